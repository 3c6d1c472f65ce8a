#include "drawing/conics.h"

#include "patch/patch-mesh.h"

/* A contour may cross a facet askew, and so take a longer step than its sides do. */
static const double STEP_LEEWAY = 1.05;

/* The sine within which an axis points at the eye, or across the view. */
static const double SQUARE_ON = 1e-4;

typedef struct {
    BurinConics *conics;
    const BurinFaces *faces;
    const BurinProjector *projector;
} Gathering;

bool burin_conic_of(BurinConic *conic, const BurinCircle *circle, double step, double error,
                    const BurinProjector *projector)
{
    BurinVec2 u = burin_project_direction(projector, burin_circle_arm(circle, 0));
    BurinVec2 v = burin_project_direction(projector, burin_circle_arm(circle, G_PI / 2));
    double least = fabs(burin_vec2_cross(u, v)) / hypot(burin_vec2_length(u), burin_vec2_length(v));
    if (!(least > 16 * error))
        return false;
    u = burin_vec2_scale(u, projector->mm_per_unit);
    v = burin_vec2_scale(v, projector->mm_per_unit);
    double area = burin_vec2_cross(u, v);
    step *= STEP_LEEWAY;
    *conic = (BurinConic){{burin_project(projector, circle->centre), u, v, 0, 2 * G_PI},
                          {{v.y / area, -v.x / area}, {-u.y / area, u.x / area}},
                          step,
                          2 * error / least,
                          1 - cos(step / 2)};
    return true;
}

static void add_circle(const Gathering *gathering, BurinCircle circle, double step, double error)
{
    BurinConic conic;
    error = burin_max(error, gathering->faces->topology->eps);
    if (circle.radius > 0 && burin_conic_of(&conic, &circle, step, error, gathering->projector))
        burin_array_push(&gathering->conics->all, conic);
}

/* The most that the face turns along any of its edges. `sides` gets bit 0 if a vertex is behind the
 * plane, and bit 1 if one is in front. */
static double survey_face(const BurinFaces *faces, const BurinFace *face, BurinPlane plane,
                          unsigned *sides)
{
    double widest = 0;
    for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
        uint32_t side = burin_face_half_edge(faces, face, k);
        BurinVec3 start = burin_half_edge_start(faces->topology, side);
        BurinMeridian from = burin_surface_meridian(&face->surface, start);
        BurinVec3 end = burin_half_edge_end(faces->topology, side);
        BurinMeridian to = burin_surface_meridian(&face->surface, end);
        double height = burin_plane_distance(plane, start), eps = faces->topology->eps;
        *sides |= (height < eps) | (unsigned)(height > -eps) << 1;
        if (burin_surface_has_axis(&face->surface) && burin_min(from.profile.x, to.profile.x) > eps)
            widest = burin_max(widest, burin_vec3_distance(from.radial, to.radial));
        if (burin_surface_is_doubly_curved(&face->surface))
            widest =
                burin_max(widest, burin_vec3_distance(burin_surface_normal(&face->surface, start),
                                                      burin_surface_normal(&face->surface, end)));
    }
    return 2 * asin(burin_min(widest / 2, 1));
}

/* A torus is cut in two circles, or not in circles at all. */
static void add_cuts(const Gathering *gathering, const BurinFace *face, BurinPlane plane,
                     double step)
{
    const BurinSurface *surface = &face->surface;
    double slack = 2 * burin_max(face->error, gathering->faces->topology->eps);
    BurinVec3 side = burin_vec3_cross(plane.normal, surface->axis);
    bool is_across = burin_vec3_length(side) < SQUARE_ON;
    side = is_across ? burin_vec3_perpendicular(surface->axis) : burin_vec3_unit(side);
    for (int sign = 1; sign >= (surface->kind == BURIN_FACE_TORUS ? -1 : 1); sign -= 2) {
        double reach = surface->ring_radius * (is_across ? 1 : sign) + sign * surface->radius;
        BurinVec3 near = burin_vec3_step(
            surface->point, side, reach != 0 ? reach : gathering->faces->topology->eps / SQUARE_ON);
        BurinCircle circle = burin_circle_of_cut(surface, plane, near, slack);
        double own_step = step;
        /* The middle of such a facet sags more than its sides, and was made for a larger circle. */
        if (burin_surface_is_doubly_curved(surface))
            own_step *=
                1.2 *
                burin_max((surface->radius + fabs(surface->ring_radius) / 4) / circle.radius, 1);
        add_circle(gathering, circle, burin_min(own_step, 1), face->error);
    }
}

static void add_face(const Gathering *gathering, const BurinFace *face, const BurinPlane *plane)
{
    const BurinSurface *surface = &face->surface;
    BurinVec3 back = gathering->projector->back;
    double along = fabs(burin_vec3_dot(surface->axis, back));
    bool is_end_on = burin_vec3_length(burin_vec3_cross(surface->axis, back)) < SQUARE_ON;
    bool has_round_outline = surface->kind == BURIN_FACE_SPHERE ||
                             (is_end_on && surface->kind != BURIN_FACE_CONE) ||
                             (along < SQUARE_ON && surface->kind == BURIN_FACE_TORUS);
    if (!plane && !has_round_outline)
        return;
    BurinPlane cut = plane ? *plane : (BurinPlane){back, burin_vec3_dot(back, surface->point)};
    unsigned sides = 0;
    double step = survey_face(gathering->faces, face, cut, &sides);
    if (sides == 3 || !plane)
        add_cuts(gathering, face, cut, step);
}

static void add_rims(const Gathering *gathering)
{
    const BurinCircles *circles = &gathering->faces->circles;
    for (size_t i = 0; i < circles->circles.n; i++) {
        const BurinCircle *circle = &circles->circles.items[i];
        double widest = 0;
        for (uint32_t k = 0; k < circle->edges.n; k++) {
            BurinVec3 run = burin_half_edge_vector(
                gathering->faces->topology, circles->circle_edges.items[circle->edges.first + k]);
            widest = burin_max(widest, burin_vec3_length(burin_vec3_cross(run, circle->axis)));
        }
        add_circle(gathering, *circle,
                   burin_max(2 * asin(burin_min(widest / (2 * circle->radius), 1)),
                             circle->span / circle->n_facets),
                   circle->error);
    }
}

static BurinBox measure_conics(const void *context, BurinRange items)
{
    const BurinConics *conics = context;
    BurinBox box = burin_box_empty();
    for (uint32_t i = items.first; i < items.first + items.n; i++) {
        const BurinConic *conic = &conics->all.items[i];
        BurinArc arc = conic->arc;
        BurinVec3 centre = {arc.centre.x, arc.centre.y, 0};
        BurinVec3 reach = burin_vec3_scale(
            burin_vec3(hypot(arc.u.x, arc.v.x), hypot(arc.u.y, arc.v.y), 0), 1 + conic->slack);
        box = burin_box_union(
            box, (BurinBox){burin_vec3_sub(centre, reach), burin_vec3_add(centre, reach)});
    }
    return box;
}

static void build_tree(BurinConics *conics)
{
    size_t n = conics->all.n;
    BurinTreeGroup group = {{0, (uint32_t)n}};
    BurinBox bounds = measure_conics(conics, group.items);
    BurinMortonGrid grid = burin_morton_grid(bounds, n);
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, n);
    g_autofree uint32_t *keys = burin_alloc(uint32_t, n);
    g_autofree BurinConic *unsorted = burin_memdup(conics->all.items, n * sizeof *unsorted);
    for (uint32_t i = 0; i < n; i++) {
        BurinVec2 centre = unsorted[i].arc.centre;
        order[i] = (BurinKeyed){burin_morton_grid_key(&grid, burin_vec3(centre.x, centre.y, 0)), i};
    }
    burin_sort_keyed(order, n, grid.key_bits);
    for (size_t i = 0; i < n; i++) {
        conics->all.items[i] = unsorted[order[i].index];
        keys[i] = order[i].key;
    }
    group.centre = burin_box_centre(bounds);
    conics->tree =
        burin_box_tree_build(&(BurinTreeItems){bounds, &group, 1, keys, measure_conics, conics});
}

bool burin_conics_find(BurinConics *conics, const BurinScene *scene, const BurinPlane *plane,
                       const BurinProjector *projector, BurinJob *job)
{
    const BurinScene *facets = burin_patch_mesh_of(scene, job);
    const BurinFaces *faces = facets ? burin_faces_of(facets, job) : NULL;
    if (!faces)
        return false;
    Gathering gathering = {conics, faces, projector};
    conics->topology = faces->topology;
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++) {
        conics->has_free_faces |= face->surface.kind == BURIN_FACE_FREE;
        if (burin_surface_is_curved(&face->surface))
            add_face(&gathering, face, plane);
    }
    if (!plane)
        add_rims(&gathering);
    if (conics->all.n > 0)
        build_tree(conics);
    return true;
}

void burin_conics_clear(BurinConics *conics)
{
    burin_array_clear(&conics->all);
    burin_box_tree_clear(&conics->tree);
}

double burin_conic_misfit(const BurinConic *conic, BurinVec2 from, BurinVec2 to)
{
    BurinVec2 ends[] = {burin_conic_place(conic, from), burin_conic_place(conic, to)};
    double out[] = {burin_vec2_length(ends[0]) - 1, burin_vec2_length(ends[1]) - 1};
    double middle = burin_vec2_length(burin_vec2_lerp(ends[0], ends[1], 0.5)) - 1;
    double length = burin_vec2_distance(ends[0], ends[1]);
    /* A short edge that leaves the conic is within its sag too, but does not run along it. */
    if (burin_max(out[0], out[1]) > conic->slack ||
        burin_min(burin_min(out[0], out[1]), middle) < -conic->sag - conic->slack ||
        fabs(out[1] - out[0]) > length * conic->step + conic->slack)
        return HUGE_VAL;
    return (fabs(out[0]) + fabs(out[1])) * burin_vec2_length(conic->arc.u);
}

typedef struct {
    const BurinConics *conics;
    BurinVec2 from, to;
    const BurinConic *best;
    double least;
} Search;

static double try_conics(void *context, BurinRange items, double reach)
{
    Search *search = context;
    for (uint32_t i = items.first; i < items.first + items.n; i++) {
        const BurinConic *conic = &search->conics->all.items[i];
        double misfit = burin_conic_misfit(conic, search->from, search->to);
        search->best = misfit < search->least ? conic : search->best;
        search->least = burin_min(search->least, misfit);
    }
    return reach;
}

const BurinConic *burin_conics_along(const BurinConics *conics, BurinVec2 from, BurinVec2 to)
{
    Search search = {conics, from, to, NULL, HUGE_VAL};
    if (conics->all.n > 0)
        burin_box_tree_trace(&conics->tree, burin_vec3(from.x, from.y, 0), burin_vec3(1, 0, 0), 0,
                             0, try_conics, &search);
    return search.best;
}
