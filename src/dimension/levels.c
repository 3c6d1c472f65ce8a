#include "dimension/levels.h"

#include "base/direction.h"
#include "faces/extent.h"

/* A face is worth a dimension from this share of the part's cross-section on. */
static const double LEAST_AREA = 0.05;

/* A step nearer to an end than this share of the part's size would have its dimension's lines run
 * together. */
static const double LEAST_APART = 0.01;

/* The cosine of a tilt that no size would show. */
static const double LEAST_LEVEL = 1 - 1e-8;

/* How far a probe stands off its face, as a share of the scene's radius. */
static const double PROBE_HEIGHT = 1e-3;

/* How far a probe lies in from its corner, as a share of the distance to the triangle's middle. */
static const double PROBE_INSET = 0.1;

typedef struct {
    BurinStepFace step;
    double signed_area;
    double reaches[BURIN_N_PROBES];
} Face;

/* One end of the part, while the crowns of its curved faces push it out. */
typedef struct {
    BurinLevel *end;
    int axis, sign;
    double tolerance;
} Reach;

static void reach_crown(void *context, const BurinFace *face, BurinVec3 crown)
{
    const Reach *reach = context;
    BurinLevel *end = reach->end;
    double beyond = reach->sign * (burin_vec3_axis(crown, reach->axis) - end->at);
    if (beyond > reach->tolerance)
        end->extent = burin_box_empty();
    if (beyond >= -reach->tolerance)
        end->extent = burin_box_grow(end->extent, crown);
    end->at += reach->sign * burin_max(beyond, 0);
}

static void find_ends(BurinLevels *levels, int axis, const BurinScene *mesh,
                      const BurinCylinders *cylinders, double tolerance)
{
    for (int side = 0; side < 2; side++) {
        int sign = side ? 1 : -1;
        BurinLevel *end = &levels->ends[side];
        *end = (BurinLevel){burin_vec3_axis(side ? mesh->bounds.max : mesh->bounds.min, axis),
                            burin_box_empty()};
        for (size_t i = 0; i < mesh->vertices.n; i++) {
            BurinVec3 vertex = mesh->vertices.items[i];
            if (fabs(burin_vec3_axis(vertex, axis) - end->at) <= tolerance)
                end->extent = burin_box_grow(end->extent, vertex);
        }
        BurinVec3 out = burin_vec3_scale(burin_axis_direction(axis), sign);
        burin_visit_crowns(cylinders->faces, out, reach_crown,
                           &(Reach){end, axis, sign, tolerance});
    }
}

/* Each way across the axis, leaning a little to one side and then to the other. */
static BurinVec3 probe_direction(int axis, int index)
{
    const double lean = 1e-3;
    BurinVec3 direction =
        burin_vec3_scale(burin_axis_direction((axis + 1 + index / 4) % 3), index & 2 ? 1 : -1);
    return burin_vec3_step(direction, burin_axis_direction((axis + 2 - index / 4) % 3),
                           index & 1 ? lean : -lean);
}

static void add_triangle(Face *face, const BurinTopology *topology, uint32_t triangle, int axis,
                         double lift)
{
    BurinStepFace *step = &face->step;
    BurinVec3 corners[3], normal = burin_triangle_normal(topology, triangle);
    for (uint32_t k = 0; k < 3; k++)
        corners[k] = burin_half_edge_start(topology, 3 * triangle + k);
    BurinVec3 middle =
        burin_vec3_lerp(burin_vec3_lerp(corners[0], corners[1], 0.5), corners[2], 1.0 / 3);
    for (int k = 0; k < 3; k++) {
        step->level.extent = burin_box_grow(step->level.extent, corners[k]);
        for (int i = 0; i < BURIN_N_PROBES; i++) {
            double reach = burin_vec3_dot(corners[k], probe_direction(axis, i));
            if ((step->area > 0 || k > 0) && reach <= face->reaches[i])
                continue;
            face->reaches[i] = reach;
            step->corners[i] = corners[k];
            step->probes[i] =
                burin_vec3_step(burin_vec3_lerp(corners[k], middle, PROBE_INSET), normal, lift);
        }
    }
    double area = burin_vec3_length(burin_triangle_cross(corners[0], corners[1], corners[2])) / 2;
    step->area += area;
    face->signed_area += area * burin_vec3_axis(normal, axis);
    step->facing = face->signed_area < 0 ? -1 : 1;
}

/* Keyed by their heights, in steps of the resolution. */
static GHashTable *gather_faces(const BurinIndexedMesh *mesh, const BurinCylinders *cylinders,
                                int axis, double resolution)
{
    const BurinTopology *topology = mesh->bvh->topology;
    GHashTable *faces = g_hash_table_new_full(g_double_hash, g_double_equal, g_free, g_free);
    for (uint32_t i = 0; i < topology->n_triangles; i++) {
        const BurinSurface *surface = &burin_face_at(cylinders->faces, i)->surface;
        if (surface->kind != BURIN_FACE_PLANE ||
            fabs(burin_vec3_axis(surface->axis, axis)) < LEAST_LEVEL)
            continue;
        double at = burin_vec3_axis(burin_half_edge_start(topology, 3 * i), axis);
        /* The odd offset keeps round numbers, with their noise, away from the keys' borders. */
        double key = floor(at / resolution + 0.37) + 0.0;
        Face *face = g_hash_table_lookup(faces, &key);
        if (!face) {
            face = g_memdup2(&(Face){{{at, burin_box_empty()}}}, sizeof *face);
            g_hash_table_insert(faces, g_memdup2(&key, sizeof key), face);
        }
        add_triangle(face, topology, i, axis, PROBE_HEIGHT * mesh->scene->radius);
    }
    return faces;
}

static double area_of_floors(const BurinCylinders *cylinders, int axis, double at,
                             double resolution)
{
    double area = 0;
    for (size_t i = 0; i < cylinders->n_holes; i++) {
        const BurinCylinder *hole = &cylinders->all.items[i];
        BurinVec3 floor = burin_vec3_step(hole->centre, hole->axis, -hole->depth / 2);
        if (!hole->through && burin_are_parallel(hole->axis, burin_axis_direction(axis)) &&
            fabs(burin_vec3_axis(floor, axis) - at) < resolution)
            area += G_PI * hole->diameter * hole->diameter / 4;
    }
    return area;
}

static int compare_faces(const void *one, const void *other)
{
    const BurinStepFace *a = one, *b = other;
    return a->area != b->area ? burin_order(b->area, a->area)
                              : burin_order(a->level.at, b->level.at);
}

static void find_steps(BurinLevels *levels, int axis, const BurinIndexedMesh *mesh,
                       const BurinCylinders *cylinders, double resolution)
{
    BurinVec3 size = burin_box_size(mesh->scene->bounds);
    double least_apart = burin_max(3 * resolution, LEAST_APART * burin_vec3_axis(size, axis));
    double least_area =
        LEAST_AREA * burin_vec3_axis(size, (axis + 1) % 3) * burin_vec3_axis(size, (axis + 2) % 3);
    g_autoptr(GHashTable) faces = gather_faces(mesh, cylinders, axis, resolution);
    g_autoptr(GList) sorted = g_list_sort(g_hash_table_get_values(faces), compare_faces);
    levels->n_steps = 0;
    for (GList *link = sorted; link && levels->n_steps < BURIN_MAX_STEPS; link = link->next) {
        const BurinStepFace *step = link->data;
        double at = step->level.at;
        if (step->area <= least_area)
            break;
        bool is_new =
            at - levels->ends[0].at > least_apart && levels->ends[1].at - at > least_apart;
        for (int i = 0; i < levels->n_steps; i++)
            is_new = is_new && fabs(at - levels->steps[i].level.at) > least_apart;
        if (is_new && step->area - area_of_floors(cylinders, axis, at, resolution) > least_area)
            levels->steps[levels->n_steps++] = *step;
    }
}

BurinLevels burin_levels_find(int axis, const BurinIndexedMesh *mesh,
                              const BurinCylinders *cylinders, const BurinLengths *lengths)
{
    BurinLevels levels = {0};
    double resolution = burin_lengths_resolution(lengths);
    find_ends(&levels, axis, mesh->facets, cylinders, resolution / 4);
    find_steps(&levels, axis, mesh, cylinders, resolution);
    return levels;
}
