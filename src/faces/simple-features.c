/* The features that one face and its neighbours make: slots, bosses, fillets, chamfers and pockets.
 */
#include "base/direction.h"
#include "base/sort.h"
#include "faces/extent.h"
#include "faces/feature-search.h"

/* A slot's end goes half-way round, give or take so many degrees. */
static const double SLOT_LEEWAY_DEG = 2;

/* A chamfer is so many times longer than it is wide, and leaves each face at an angle of no less
 * than the other. Its two long borders have most of its rim. */
static const double LEAST_CHAMFER_LENGTH = 1.5, LEAST_CHAMFER_DEG = 9, LONG_BORDERS = 0.6;

static bool is_taken(const BurinFeatures *features, const BurinFace *face)
{
    return burin_feature_of_face(features, face) != NULL;
}

static bool is_slot_end(const BurinFeatures *features, const BurinCylinder *cylinder)
{
    return cylinder && cylinder->kind == BURIN_CYLINDER_FILLET &&
           fabs(cylinder->sweep_deg - 180) < SLOT_LEEWAY_DEG &&
           !is_taken(features, burin_cylinder_face(features->cylinders, cylinder, 0));
}

/* The slot's other end, beyond a wall that is tangent to both; or NULL. */
static const BurinCylinder *end_beyond(const BurinFeatures *features, const BurinFace *end,
                                       const BurinFace *wall)
{
    const BurinFaces *faces = features->faces;
    BurinVec3 middle = burin_cylinder_of_face(features->cylinders, end)->middle;
    for (uint32_t k = 0; k < wall->borders.n; k++) {
        const BurinFace *other = burin_face_neighbour(faces, wall, k);
        const BurinCylinder *cylinder = burin_cylinder_of_face(features->cylinders, other);
        if (burin_face_border(faces, wall, k)->joint == BURIN_JOINT_TANGENT && other != end &&
            is_slot_end(features, cylinder) && other->radius == end->radius &&
            other->direction == end->direction && burin_vec3_dot(cylinder->middle, middle) < 0)
            return cylinder;
    }
    return NULL;
}

static void add_slot(BurinFeatures *features, const BurinCylinder *one)
{
    const BurinFaces *faces = features->faces;
    const BurinFace *end = burin_cylinder_face(features->cylinders, one, 0), *walls[2] = {NULL};
    const BurinCylinder *other = NULL;
    for (uint32_t k = 0; k < end->borders.n; k++) {
        const BurinFace *wall = burin_face_neighbour(faces, end, k);
        const BurinCylinder *found =
            burin_face_border(faces, end, k)->joint == BURIN_JOINT_TANGENT &&
                    wall->surface.kind == BURIN_FACE_PLANE
                ? end_beyond(features, end, wall)
                : NULL;
        if (found) {
            other = found;
            walls[walls[0] != NULL] = wall;
        }
    }
    if (!other)
        return;
    BurinVec3 run = burin_surface_arm(&end->surface, other->centre);
    burin_features_begin(
        features,
        (BurinFeature){BURIN_FEATURE_SLOT,
                       .point = burin_vec3_step(burin_vec3_step(one->centre, run, 0.5), one->axis,
                                                one->length / 2),
                       .axis = one->axis, .width = one->diameter, .length = burin_vec3_length(run),
                       .depth = one->length, .through = !one->shut[0] && !one->shut[1]});
    burin_features_take_cylinder(features, one);
    burin_features_take_cylinder(features, other);
    for (int k = 0; k < 2 && walls[k]; k++)
        burin_features_take(features, walls[k]);
}

void burin_find_slots(BurinFeatures *features)
{
    for (size_t i = 0; i < features->cylinders->all.n; i++) {
        if (is_slot_end(features, &features->cylinders->all.items[i]))
            add_slot(features, &features->cylinders->all.items[i]);
    }
}

void burin_find_bosses(BurinFeatures *features)
{
    const BurinCylinders *cylinders = features->cylinders;
    for (const BurinCylinder *boss = cylinders->all.items;
         boss < cylinders->all.items + cylinders->all.n; boss++) {
        if (boss->kind != BURIN_CYLINDER_BOSS ||
            is_taken(features, burin_cylinder_face(cylinders, boss, 0)))
            continue;
        burin_features_begin(
            features,
            (BurinFeature){BURIN_FEATURE_BOSS,
                           .point = burin_vec3_step(boss->centre, boss->axis, boss->length / 2),
                           .axis = boss->axis, .width = boss->diameter, .depth = boss->length});
        burin_features_take_cylinder(features, boss);
    }
}

static bool is_blend(const BurinFeatures *features, const BurinFace *face)
{
    unsigned n_tangent = 0;
    if (!face || face->radius == BURIN_NONE || is_taken(features, face))
        return false;
    for (uint32_t k = 0; k < face->borders.n; k++)
        n_tangent += burin_face_border(features->faces, face, k)->joint == BURIN_JOINT_TANGENT;
    return n_tangent >= 2;
}

/* Blends of one radius that run into each other are one fillet. */
void burin_find_fillets(BurinFeatures *features)
{
    const BurinFaces *faces = features->faces;
    for (const BurinFace *first = faces->all.items; first < faces->all.items + faces->all.n;
         first++) {
        if (!is_blend(features, first))
            continue;
        const BurinFeature *fillet = burin_features_begin(
            features, (BurinFeature){BURIN_FEATURE_FILLET, .width = 2 * first->surface.radius});
        burin_features_take(features, first);
        for (uint32_t i = 0; i < fillet->faces.n; i++) {
            const BurinFace *face = burin_feature_face(features, fillet, i);
            for (uint32_t k = 0; k < face->borders.n; k++) {
                const BurinFace *other = burin_face_neighbour(faces, face, k);
                if (burin_face_border(faces, face, k)->joint == BURIN_JOINT_TANGENT &&
                    is_blend(features, other) && other->radius == first->radius &&
                    other->is_hollow == first->is_hollow)
                    burin_features_take(features, other);
            }
        }
    }
}

/* Fills in its two longest borders, and returns the length of all. */
static double find_longest(const BurinFaces *faces, const BurinFace *face,
                           const BurinBorder *longest[2])
{
    double perimeter = 0;
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinBorder *border = burin_face_border(faces, face, k);
        perimeter += border->length;
        for (int rank = 1; rank >= 0 && (!longest[rank] || border->length > longest[rank]->length);
             rank--) {
            longest[1] = longest[rank];
            longest[rank] = border;
        }
    }
    return perimeter;
}

/* The angle by which the surface turns at a border; 0 if the neighbour is no plane or cylinder, or
 * narrower than `width`. */
static double turn_at(const BurinFaces *faces, const BurinFace *face, const BurinBorder *border,
                      double width)
{
    const BurinFace *other = burin_face_across(faces, face, border);
    if (!other || other->surface.kind > BURIN_FACE_CYLINDER ||
        other->area < width * border->length / 2)
        return 0;
    BurinVec3 point = burin_border_point(faces, border, 0);
    return 2 * asin(burin_vec3_distance(burin_face_normal(face, point),
                                        burin_face_normal(other, point)) /
                    2);
}

static double width_between(const BurinFaces *faces, const BurinFace *face,
                            const BurinBorder *const sides[2])
{
    BurinVec3 one = burin_border_point(faces, sides[0], 0),
              other = burin_border_point(faces, sides[1], 0);
    if (face->surface.kind == BURIN_FACE_CONE)
        return fabs(burin_vec3_dot(burin_vec3_sub(other, one), face->surface.axis)) /
               face->surface.slope.x;
    BurinVec3 along = burin_vec3_unit(
        burin_vec3_sub(burin_border_point(faces, sides[0], sides[0]->edges.n), one));
    return burin_vec3_length(burin_vec3_cross(burin_vec3_sub(other, one), along));
}

/* A narrow plane or cone in place of the edge between two faces at a right angle. */
void burin_find_chamfers(BurinFeatures *features)
{
    const BurinFaces *faces = features->faces;
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++) {
        const BurinBorder *sides[2] = {NULL};
        BurinBorderCurve curve =
            face->surface.kind == BURIN_FACE_CONE ? BURIN_BORDER_CIRCLE : BURIN_BORDER_LINE;
        if ((face->surface.kind != BURIN_FACE_PLANE && face->surface.kind != BURIN_FACE_CONE) ||
            is_taken(features, face))
            continue;
        double perimeter = find_longest(faces, face, sides);
        if (!sides[1] || sides[0]->joint != sides[1]->joint || sides[0]->curve != curve ||
            sides[1]->curve != curve ||
            sides[0]->length + sides[1]->length < LONG_BORDERS * perimeter)
            continue;
        double width = width_between(faces, face, sides);
        double turns[] = {turn_at(faces, face, sides[0], width),
                          turn_at(faces, face, sides[1], width)};
        double least = burin_min(turns[0], turns[1]);
        if (least < burin_radians(LEAST_CHAMFER_DEG) ||
            sides[0]->length < LEAST_CHAMFER_LENGTH * width ||
            fabs(turns[0] + turns[1] - G_PI / 2) > BURIN_ANGLE_TOLERANCE)
            continue;
        burin_features_begin(features,
                             (BurinFeature){BURIN_FEATURE_CHAMFER, .width = width * cos(least),
                                            .angle_deg = burin_degrees(least)});
        burin_features_take(features, face);
    }
}

/* Whether the neighbour rises from a floor, at once or by a hollow fillet. */
static bool rises(const BurinFaces *faces, const BurinFace *floor, uint32_t k)
{
    BurinJoint joint = burin_face_border(faces, floor, k)->joint;
    return joint == BURIN_JOINT_CONCAVE ||
           (joint == BURIN_JOINT_TANGENT && burin_face_neighbour(faces, floor, k)->is_hollow);
}

/* The area that the floor's rising borders enclose, less that of any islands; 0 unless they close.
 */
static double walled_area(const BurinFaces *faces, const BurinFace *floor)
{
    uint64_t ends = 0; /* the vertices where they start, less those where they end, scrambled */
    double area = 0;
    for (uint32_t k = 0; k < floor->borders.n; k++) {
        const BurinBorder *border = burin_face_border(faces, floor, k);
        double way = &faces->all.items[border->faces[0]] == floor ? 1 : -1;
        for (uint32_t i = 0; rises(faces, floor, k) && i < border->edges.n; i++) {
            BurinVec3 from = burin_border_point(faces, border, i),
                      to = burin_border_point(faces, border, i + 1);
            uint32_t edge = faces->border_edges.items[border->edges.first + i];
            uint64_t step = burin_scramble(faces->topology->corners[edge]) -
                            burin_scramble(faces->topology->corners[burin_next_half_edge(edge)]);
            ends += way > 0 ? step : -step;
            area += way *
                    burin_vec3_dot(burin_triangle_cross(floor->surface.point, from, to),
                                   floor->surface.axis) /
                    2;
        }
    }
    return ends == 0 ? area : 0;
}

/* With what stands on it, if it is only a fillet. */
static double wall_height(const BurinFaces *faces, const BurinFace *floor, const BurinFace *wall,
                          bool is_fillet)
{
    double height = burin_axial_heights(faces, wall, &floor->surface).high;
    for (uint32_t k = 0; is_fillet && k < wall->borders.n; k++) {
        const BurinFace *above = burin_face_neighbour(faces, wall, k);
        if (above && above != floor &&
            burin_face_border(faces, wall, k)->joint == BURIN_JOINT_TANGENT)
            height = burin_max(height, burin_axial_heights(faces, above, &floor->surface).high);
    }
    return height;
}

/* A flat floor with walls all round. */
void burin_find_pockets(BurinFeatures *features)
{
    const BurinFaces *faces = features->faces;
    for (const BurinFace *floor = faces->all.items; floor < faces->all.items + faces->all.n;
         floor++) {
        if (floor->surface.kind != BURIN_FACE_PLANE || is_taken(features, floor) ||
            burin_is_cavity(faces->nesting, floor->shell) ||
            walled_area(faces, floor) < floor->area / 2)
            continue;
        BurinVec3 middle =
            burin_surface_nearest(&floor->surface, burin_box_centre(burin_face_box(faces, floor)));
        BurinFeature *pocket = burin_features_begin(
            features, (BurinFeature){BURIN_FEATURE_POCKET, .point = middle,
                                     .axis = floor->surface.axis, .depth = HUGE_VAL});
        burin_features_take(features, floor);
        for (uint32_t k = 0; k < floor->borders.n; k++) {
            const BurinBorder *border = burin_face_border(faces, floor, k);
            const BurinFace *wall = burin_face_neighbour(faces, floor, k);
            bool is_island = border->closed && wall && !wall->is_hollow &&
                             burin_surface_is_curved(&wall->surface);
            if (!rises(faces, floor, k) || is_island)
                continue;
            pocket->depth =
                burin_min(pocket->depth,
                          wall_height(faces, floor, wall, border->joint == BURIN_JOINT_TANGENT));
            burin_features_take(features, wall);
        }
    }
}
