#include "inspect/pick.h"

#include "assembly/components.h"
#include "base/i18n.h"
#include "faces/extent.h"
#include "inspect/face-facts.h"
#include "inspect/ray.h"
#include "inspect/snap.h"

/* How near a corner or a line a typed point must be to mean it, as a share of the diagonal. */
static const double TYPED_REACH = 1e-3;

/* Drawn this finely, a circle shows no corner on any screen. */
static const double CIRCLE_STEP_DEG = 3;

/* A larger face would stall the window, and gets its outline alone. */
enum { MAX_TINTED = 20000 };

static void add_face(BurinPick *pick, const BurinFace *face)
{
    const BurinFaces *faces = pick->features->faces;
    bool reverse = burin_is_cavity(faces->nesting, face->shell);
    for (size_t k = 0; face->triangles.n <= MAX_TINTED && k < 3 * (size_t)face->triangles.n; k++)
        burin_array_push(&pick->surface,
                         burin_face_vertex(faces, face, reverse ? k + 2 - 2 * (k % 3) : k));
    burin_face_outline(faces, face, &pick->outline);
}

static void take_point(BurinPick *pick, const BurinLandmarks *landmarks, uint32_t triangle)
{
    BurinRayHit surface = burin_surface_at(landmarks->mesh, triangle, pick->spot.point);
    bool is_vertex = pick->spot.kind == BURIN_SPOT_VERTEX;
    pick->origin = pick->spot.point = is_vertex ? pick->spot.point : surface.point;
    burin_facts_add_vector(&pick->facts, "position", N_("Position"), BURIN_QUANTITY_POINT,
                           pick->origin);
    if (!is_vertex)
        burin_facts_add_vector(&pick->facts, "normal", N_("Normal"), BURIN_QUANTITY_DIRECTION,
                               surface.normal);
}

static void take_edge(BurinPick *pick, const BurinLandmarks *landmarks, uint32_t half_edge)
{
    BurinVec3 *ends = pick->ends;
    burin_landmarks_run(landmarks, half_edge, ends);
    pick->origin = pick->spot.point;
    pick->direction = burin_vec3_unit(burin_vec3_sub(ends[1], ends[0]));
    burin_polylines_add_line(&pick->outline, ends[0], ends[1]);
    burin_facts_add(&pick->facts, "length", N_("Length"), BURIN_QUANTITY_LENGTH,
                    burin_vec3_distance(ends[0], ends[1]));
    burin_facts_add_vector(&pick->facts, "from", N_("From"), BURIN_QUANTITY_POINT, ends[0]);
    burin_facts_add_vector(&pick->facts, "to", N_("To"), BURIN_QUANTITY_POINT, ends[1]);
}

/* On the true surface or the patch that a facet stands for. */
static BurinRayHit true_surface(const BurinLandmarks *landmarks, uint32_t triangle, BurinVec3 point)
{
    BurinRayHit surface = burin_surface_at(landmarks->mesh, triangle, point);
    const BurinFace *face = burin_face_at(landmarks->features->faces, triangle);
    if (face->surface.kind != BURIN_FACE_FREE && face->origin != BURIN_GIVEN_BY_PATCH) {
        surface.point = burin_surface_nearest(&face->surface, point);
        surface.normal = burin_face_normal(face, point);
    }
    return surface;
}

static void take_face(BurinPick *pick, const BurinLandmarks *landmarks, uint32_t triangle)
{
    const BurinFace *face = pick->face = burin_face_at(landmarks->features->faces, triangle);
    const BurinSurface *surface = &face->surface;
    BurinVec3 normal = true_surface(landmarks, triangle, pick->spot.point).normal;
    add_face(pick, face);
    pick->origin = pick->spot.point;
    pick->direction = normal;
    if (burin_surface_is_curved(surface)) {
        pick->origin = burin_surface_is_ruled(surface) ? burin_surface_foot(surface, pick->origin)
                                                       : surface->point;
        pick->direction = surface->axis;
    }
    burin_facts_add(&pick->facts, "area", N_("Area"), BURIN_QUANTITY_AREA, face->area);
    if (burin_surface_is_curved(surface))
        burin_surface_facts(face, &pick->facts);
    burin_facts_add_vector(&pick->facts, "normal", N_("Normal"), BURIN_QUANTITY_DIRECTION, normal);
    burin_facts_add_vector(&pick->facts, "position", N_("Position"), BURIN_QUANTITY_POINT,
                           pick->spot.point);
}

/* The radius through the spot, carried on across if the thing goes round. */
static void span_round(BurinPick *pick, double radius, bool goes_round)
{
    BurinVec3 arm = burin_surface_arm(
        &(BurinSurface){.point = pick->origin, .axis = pick->direction}, pick->spot.point);
    BurinVec3 middle = burin_vec3_sub(pick->spot.point, arm), outwards = burin_vec3_unit(arm);
    pick->radius = radius;
    pick->is_arc = !goes_round;
    pick->ends[0] = burin_vec3_step(middle, outwards, goes_round ? -radius : 0);
    pick->ends[1] = burin_vec3_step(middle, outwards, radius);
}

static void take_rim(BurinPick *pick, const BurinCircle *circle)
{
    pick->origin = circle->centre;
    pick->direction = circle->axis;
    span_round(pick, circle->radius, circle->closed);
    int n_steps = (int)ceil(burin_degrees(circle->span) / CIRCLE_STEP_DEG);
    burin_polylines_begin(&pick->outline, 0);
    for (int i = 0; i <= n_steps; i++)
        burin_polylines_add(&pick->outline, burin_circle_point(circle, circle->span * i / n_steps));

    BurinFacts *facts = &pick->facts;
    if (!circle->closed)
        burin_facts_add(facts, "radius", N_("Radius"), BURIN_QUANTITY_LENGTH, circle->radius);
    burin_facts_add(facts, "diameter", N_("Diameter"), BURIN_QUANTITY_LENGTH, 2 * circle->radius);
    burin_facts_add_vector(facts, "centre", N_("Centre"), BURIN_QUANTITY_POINT, circle->centre);
    burin_facts_add_vector(facts, "axis", N_("Axis"), BURIN_QUANTITY_DIRECTION, circle->axis);
    burin_facts_add(facts, "sweep", N_("Sweep"), BURIN_QUANTITY_ANGLE, burin_degrees(circle->span));
    burin_facts_add(facts, "facets", N_("Facets"), BURIN_QUANTITY_COUNT, circle->n_facets);
    burin_facts_add(facts, "fit_error", N_("Fit error"), BURIN_QUANTITY_ERROR, circle->error);
}

static void take_cylinder(BurinPick *pick, uint32_t triangle)
{
    const BurinCylinders *cylinders = pick->features->cylinders;
    const BurinCylinder *cylinder = burin_cylinder_at(cylinders, triangle);
    pick->face = burin_face_at(cylinders->faces, triangle);
    pick->origin = cylinder->centre;
    pick->direction = cylinder->axis;
    pick->depth = cylinder->depth;
    span_round(pick, cylinder->diameter / 2,
               cylinder->kind == BURIN_CYLINDER_HOLE || cylinder->kind == BURIN_CYLINDER_BOSS);
    for (uint32_t k = 0; k < cylinder->faces.n; k++)
        add_face(pick, burin_cylinder_face(cylinders, cylinder, k));
    burin_cylinder_facts(cylinder, &pick->facts);
}

/* The next face of the same object, which other objects may have run into. */
static BurinHit far_side(const BurinLandmarks *landmarks, BurinRay ray, uint32_t object)
{
    enum { MAX_SURFACES_PASSED = 64 };
    const BurinTopology *topology = landmarks->topology;
    BurinHit hit = {0};
    for (int i = 0; i < MAX_SURFACES_PASSED; i++) {
        hit = burin_bvh_cast(landmarks->mesh->bvh, ray.origin, ray.direction,
                             hit.distance + (i == 0 ? topology->eps : topology->eps / 1024),
                             HUGE_VAL);
        if (hit.triangle == BURIN_NONE ||
            topology->shells.items[burin_shell_of_triangle(topology, hit.triangle)].object ==
                object)
            return hit;
    }
    return (BurinHit){BURIN_NONE};
}

static void take_wall(BurinPick *pick, const BurinLandmarks *landmarks, uint32_t triangle)
{
    enum { NEWTON_STEPS = 3 };
    static const double GRAZING = 0.1;
    BurinRayHit near = true_surface(landmarks, triangle, pick->spot.point);
    BurinRay ray = {pick->spot.point, burin_vec3_scale(near.normal, -1)};
    BurinHit hit = far_side(landmarks, ray, near.object);
    pick->origin = pick->ends[0] = pick->ends[1] = near.point;
    pick->direction = ray.direction;
    double thickness = NAN;
    if (hit.triangle != BURIN_NONE) {
        BurinVec3 end = burin_vec3_step(ray.origin, ray.direction, hit.distance);
        for (int i = 0; i < NEWTON_STEPS; i++) {
            BurinRayHit far = true_surface(landmarks, hit.triangle, end);
            double slope = burin_vec3_dot(far.normal, ray.direction);
            if (fabs(slope) > GRAZING)
                end = burin_vec3_step(
                    near.point, ray.direction,
                    burin_vec3_dot(burin_vec3_sub(far.point, near.point), far.normal) / slope);
        }
        pick->ends[1] = end;
        thickness = burin_vec3_distance(near.point, end);
    }
    burin_polylines_add_line(&pick->outline, pick->ends[0], pick->ends[1]);
    burin_facts_add(&pick->facts, "thickness", N_("Thickness"), BURIN_QUANTITY_LENGTH, thickness);
    burin_facts_add_vector(&pick->facts, "position", N_("Position"), BURIN_QUANTITY_POINT,
                           near.point);
}

static void take_part(BurinPick *pick, const BurinLandmarks *landmarks)
{
    pick->components = landmarks->components;
    pick->component = burin_component_near(pick->components, pick->spot.point);
    const BurinComponent *component = &pick->components->all.items[pick->component];
    pick->origin = pick->ends[0] = pick->ends[1] = pick->spot.point;
    burin_polylines_add_box(&pick->outline, component->shape.box);
    burin_facts_add(&pick->facts, "volume", N_("Volume"), BURIN_QUANTITY_VOLUME, component->volume);
    burin_facts_add_vector(&pick->facts, "size", N_("Size"), BURIN_QUANTITY_SIZE,
                           burin_box_size(component->shape.box));
}

bool burin_pick(BurinPick *pick, const BurinLandmarks *landmarks, BurinSpot spot)
{
    BurinNearest nearest = burin_landmarks_near(landmarks, spot.kind, spot.point, HUGE_VAL);
    *pick =
        (BurinPick){{spot.kind, nearest.point}, nearest.distance, .features = landmarks->features};
    if (nearest.half_edge == BURIN_NONE)
        return false;
    uint32_t triangle = nearest.half_edge / 3;
    switch (spot.kind) {
    case BURIN_SPOT_AUTO:
        return burin_pick(
            pick, landmarks,
            burin_snap(landmarks, nearest,
                       TYPED_REACH * burin_box_diagonal(landmarks->mesh->scene->bounds)));
    case BURIN_SPOT_POINT:
    case BURIN_SPOT_VERTEX:
        take_point(pick, landmarks, triangle);
        break;
    case BURIN_SPOT_EDGE:
        take_edge(pick, landmarks, nearest.half_edge);
        break;
    case BURIN_SPOT_FACE:
        take_face(pick, landmarks, triangle);
        break;
    case BURIN_SPOT_RIM:
        take_rim(pick, burin_line_index_circle(landmarks->lines, nearest.half_edge));
        break;
    case BURIN_SPOT_CYLINDER:
        take_cylinder(pick, triangle);
        break;
    case BURIN_SPOT_WALL:
        take_wall(pick, landmarks, triangle);
        break;
    case BURIN_SPOT_PART:
        take_part(pick, landmarks);
        break;
    }
    return true;
}

void burin_pick_clear(BurinPick *pick)
{
    burin_facts_clear(&pick->facts);
    burin_polylines_clear(&pick->outline);
    burin_array_clear(&pick->surface);
}
