#include "faces/cylinders.h"

#include "faces/extent.h"

#include <stdlib.h>

/* A teardrop for printing keeps 270 degrees of its circle, and the end of a slot 180. */
static const double LEAST_HOLE_DEG = 255;

/* The share of a rim that a floor must cover. It is clearly over half, since many a hole ends
 * exactly half open. */
static const double LEAST_FLOOR = 0.53, LEAST_HALF_FLOOR = 0.4;

/* An axis that is nearer a coordinate plane than this is in it. */
static const double AXIS_NOISE = 1e-6;

/* A face of a cylinder, by its place on its axis. */
typedef struct {
    const BurinFace *face;
    double low, high;
} Stretch;

/* One end of a line between two facets. */
typedef struct {
    double angle, height;
} Place;

typedef BURIN_ARRAY(Place) Places;

static int compare_places(const void *a, const void *b)
{
    return burin_order(((const Place *)a)->angle, ((const Place *)b)->angle);
}

static Place place_of(const BurinSurface *surface, BurinVec3 point)
{
    BurinVec2 seen = burin_vec3_seen_along(burin_vec3_sub(point, surface->point), surface->axis);
    return (Place){atan2(seen.y, seen.x), burin_surface_height(surface, point)};
}

/* Lists the ends of the lines between facets, by angle. False if some do not follow the axis. */
static bool list_rulings(const BurinCylinders *cylinders, const BurinCylinder *cylinder,
                         double near, Places *places)
{
    const BurinFaces *faces = cylinders->faces;
    const BurinTopology *topology = faces->topology;
    const BurinSurface *surface = &burin_cylinder_face(cylinders, cylinder, 0)->surface;
    places->n = 0;
    for (uint32_t i = 0; i < cylinder->faces.n; i++) {
        const BurinFace *face = burin_cylinder_face(cylinders, cylinder, i);
        for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
            uint32_t side = burin_face_half_edge(faces, face, k), twin = topology->twins[side];
            if (twin > side || burin_face_at(faces, twin / 3) != face ||
                burin_vec3_distance(burin_triangle_normal(topology, side / 3),
                                    burin_triangle_normal(topology, twin / 3)) < near)
                continue;
            Place start = place_of(surface, burin_half_edge_start(topology, side));
            Place end = place_of(surface, burin_half_edge_end(topology, side));
            if (fabs(remainder(end.angle - start.angle, 2 * G_PI)) > near)
                return false;
            burin_array_push(places, start);
            burin_array_push(places, (Place){start.angle, end.height});
        }
    }
    burin_array_sort(places, compare_places);
    return places->n > 0;
}

/* A prism has as many facets as lines between them, and with slanted ends it is as deep as the
 * longest of those. Other meshes have no facets as such: the widest triangle stands for one. */
static void measure_facets(const BurinCylinders *cylinders, BurinCylinder *cylinder, double widest)
{
    double near = widest / 20, longest = 0;
    Places places = {0};
    if (!list_rulings(cylinders, cylinder, near, &places)) {
        cylinder->n_facets = (uint32_t)lround(burin_radians(cylinder->sweep_deg) / widest);
        places.n = 0;
    }
    const Place *at = places.items;
    if (places.n > 0)
        cylinder->n_facets = (uint32_t)((cylinder->sweep_deg < 360) -
                                        (at[places.n - 1].angle - at[0].angle > 2 * G_PI - near));
    for (size_t first = 0, end = 0; first < places.n; first = end) {
        double low = HUGE_VAL, high = -HUGE_VAL;
        for (; end < places.n && at[end].angle - at[first].angle <= near; end++) {
            low = burin_min(low, at[end].height);
            high = burin_max(high, at[end].height);
        }
        longest = burin_max(longest, high - low);
        cylinder->n_facets++;
    }
    double slack = 2 * burin_max(cylinders->faces->topology->eps, cylinder->fit_error);
    if (cylinder->through && places.n > 0 && longest < cylinder->depth - slack)
        cylinder->depth = longest;
    burin_array_clear(&places);
}

/* For each end, the share of its rim that is an inside corner. */
static void find_floors(const BurinCylinders *cylinders, const BurinCylinder *cylinder,
                        const BurinFace *face, double shares[2])
{
    const BurinFaces *faces = cylinders->faces;
    const BurinTopology *topology = faces->topology;
    bool in_cavity = burin_is_cavity(faces->nesting, face->shell);
    double rim_length = cylinder->diameter / 2 * burin_radians(cylinder->sweep_deg);
    for (uint32_t i = 0; i < face->borders.n; i++) {
        const BurinBorder *border = burin_face_border(faces, face, i);
        for (uint32_t k = 0; border->joint != BURIN_JOINT_OPEN && k < border->edges.n; k++) {
            uint32_t side = faces->border_edges.items[border->edges.first + k];
            side = burin_face_at(faces, side / 3) == face ? side : topology->twins[side];
            BurinVec3 away = burin_half_edge_outwards(topology, side);
            BurinVec3 beyond = burin_triangle_normal(topology, topology->twins[side] / 3);
            double rim = burin_vec3_dot(away, cylinder->axis);
            bool is_inside_corner = border->joint == BURIN_JOINT_TANGENT
                                        ? (burin_vec3_dot(beyond, away) < 0) != in_cavity
                                        : border->joint == BURIN_JOINT_CONCAVE;
            shares[rim > 0] += is_inside_corner ? fabs(rim) / rim_length : 0;
        }
    }
}

static void judge_ends(const BurinCylinders *cylinders, BurinCylinder *cylinder)
{
    double shares[2] = {0};
    for (uint32_t i = 0; i < cylinder->faces.n; i++)
        find_floors(cylinders, cylinder, burin_cylinder_face(cylinders, cylinder, i), shares);
    cylinder->through =
        cylinder->kind == BURIN_CYLINDER_HOLE && burin_max(shares[0], shares[1]) <= LEAST_FLOOR;
    double least = cylinder->through ? LEAST_HALF_FLOOR : LEAST_FLOOR;
    const bool shut[2] = {shares[0] > least, shares[1] > least};
    cylinder->half_shut = cylinder->through && shut[0] != shut[1];

    double parts[] = {cylinder->axis.x, cylinder->axis.y, cylinder->axis.z}, largest = 0;
    for (int k = 0; k < 3; k++) {
        parts[k] = fabs(parts[k]) < AXIS_NOISE ? 0 : parts[k];
        largest = fabs(parts[k]) > fabs(largest) + AXIS_NOISE ? parts[k] : largest;
    }
    bool turn_round = shut[0] == shut[1] ? largest < 0 : shut[1];
    cylinder->axis = burin_vec3_scale(burin_vec3_unit(burin_vec3(parts[0], parts[1], parts[2])),
                                      turn_round ? -1 : 1);
    for (int end = 0; end < 2; end++)
        cylinder->shut[end] = shares[end != turn_round] > LEAST_FLOOR;
}

/* False, adding nothing, if several faces do not go round together. */
static bool add_cylinder(BurinCylinders *cylinders, const Stretch *stretches, size_t n)
{
    const BurinFaces *faces = cylinders->faces;
    const BurinFace *face = stretches[0].face;
    BurinCylinder cylinder = {.axis = face->surface.axis,
                              .diameter = 2 * face->surface.radius,
                              .object = faces->topology->shells.items[face->shell].object,
                              .faces = {(uint32_t)cylinders->face_numbers.n, (uint32_t)n}};
    for (size_t i = 0; i < n; i++) {
        burin_array_push(&cylinders->face_numbers, burin_face_number(faces, stretches[i].face));
        cylinder.fit_error = burin_max(cylinder.fit_error, stretches[i].face->error);
    }
    BurinAxialExtent extent = burin_axial_extent(
        faces, cylinders->face_numbers.items + cylinder.faces.first, n, &face->surface);
    cylinder.centre =
        burin_vec3_step(face->surface.point, cylinder.axis, (extent.low + extent.high) / 2);
    cylinder.depth = cylinder.length = extent.high - extent.low;
    cylinder.middle = extent.middle;
    cylinder.sweep_deg = burin_degrees(extent.sweep);
    if (cylinder.sweep_deg >= LEAST_HOLE_DEG) {
        cylinder.kind = face->is_hollow ? BURIN_CYLINDER_HOLE : BURIN_CYLINDER_BOSS;
    } else if (n == 1 && extent.widest > 0) {
        cylinder.kind = face->is_hollow ? BURIN_CYLINDER_FILLET : BURIN_CYLINDER_ROUND;
    } else {
        cylinders->face_numbers.n = cylinder.faces.first;
        return false;
    }
    judge_ends(cylinders, &cylinder);
    measure_facets(cylinders, &cylinder, extent.widest);
    burin_array_push(&cylinders->all, cylinder);
    cylinders->n_holes += cylinder.kind == BURIN_CYLINDER_HOLE;
    return true;
}

static int compare_surfaces(const BurinFace *one, const BurinFace *other)
{
    if (one->axis != other->axis)
        return one->axis < other->axis ? -1 : 1;
    if (one->radius != other->radius)
        return one->radius < other->radius ? -1 : 1;
    return one->is_hollow - other->is_hollow;
}

static int compare_stretches(const void *a, const void *b)
{
    const Stretch *one = a, *other = b;
    int order = compare_surfaces(one->face, other->face);
    order = order ? order : burin_order(one->low, other->low);
    return order ? order : (one->face > other->face) - (one->face < other->face);
}

/* Faces of one surface belong together where their heights overlap. */
static void add_cylinders(BurinCylinders *cylinders, BurinJob *job)
{
    const BurinFaces *faces = cylinders->faces;
    g_autofree Stretch *stretches = burin_alloc(Stretch, faces->all.n + 1);
    size_t n = 0;
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++) {
        if (face->surface.kind != BURIN_FACE_CYLINDER)
            continue;
        BurinAxialExtent extent =
            burin_axial_heights(faces, face, &faces->all.items[face->axis].surface);
        stretches[n++] = (Stretch){face, extent.low, extent.high};
    }
    qsort(stretches, n, sizeof *stretches, compare_stretches);
    for (size_t first = 0, end = 1; first < n && !burin_job_is_cancelled(job); first = end++) {
        double reach = stretches[first].high;
        for (; end < n && compare_surfaces(stretches[first].face, stretches[end].face) == 0 &&
               stretches[end].low < reach - 4 * faces->topology->eps;
             end++)
            reach = burin_max(reach, stretches[end].high);
        if (add_cylinder(cylinders, stretches + first, end - first) || end - first == 1)
            continue;
        for (size_t i = first; i < end; i++)
            add_cylinder(cylinders, stretches + i, 1);
    }
}

/* Sizes are compared in steps of `grain`, so that noise does not part equal holes. */
static int compare_cylinders(const void *a, const void *b, void *grain)
{
    double keys[2][6];
    for (int i = 0; i < 2; i++) {
        const BurinCylinder *cylinder = i == 0 ? a : b;
        double sizes[] = {cylinder->diameter, cylinder->depth, cylinder->centre.x,
                          cylinder->centre.y, cylinder->centre.z};
        keys[i][0] = cylinder->kind;
        for (int k = 0; k < 5; k++)
            keys[i][k + 1] = round(sizes[k] / *(double *)grain);
    }
    for (int k = 0; k < 6; k++) {
        if (keys[0][k] != keys[1][k])
            return keys[0][k] < keys[1][k] ? -1 : 1;
    }
    return ((const BurinCylinder *)a)->faces.first < ((const BurinCylinder *)b)->faces.first ? -1
                                                                                             : 1;
}

static void put_in_order(BurinCylinders *cylinders)
{
    double grain = pow(10, ceil(log10(10 * cylinders->faces->topology->eps)));
    if (cylinders->all.n > 0)
        qsort_r(cylinders->all.items, cylinders->all.n, sizeof *cylinders->all.items,
                compare_cylinders, &grain);
    for (uint32_t i = 0; i < cylinders->all.n; i++) {
        BurinRange range = cylinders->all.items[i].faces;
        for (uint32_t k = 0; k < range.n; k++)
            cylinders->owners[cylinders->face_numbers.items[range.first + k]] = i + 1;
    }
}

static void free_cylinders(void *data)
{
    BurinCylinders *cylinders = data;
    burin_array_clear(&cylinders->all);
    burin_array_clear(&cylinders->face_numbers);
    g_free(cylinders->owners);
    g_free(cylinders);
}

static void *build_cylinders(const BurinScene *scene, BurinJob *job)
{
    const BurinFaces *faces = burin_faces_of(scene, job);
    if (!faces)
        return NULL;
    BurinCylinders *cylinders = g_new0(BurinCylinders, 1);
    cylinders->faces = faces;
    cylinders->owners = burin_alloc0(uint32_t, faces->all.n);
    add_cylinders(cylinders, job);
    put_in_order(cylinders);
    return cylinders;
}

const BurinCylinders *burin_cylinders_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_cylinders, free_cylinders};
    return burin_scene_derive(scene, &RECIPE, job);
}
