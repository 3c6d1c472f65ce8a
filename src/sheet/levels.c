#include "sheet/levels.h"

#include "curve/patch-mesh.h"
#include "inspect/cylinders.h"
#include "sheet/projector.h"
#include "topology/topology.h"

/* A face is worth a dimension from this share of the part's cross-section on. */
static const double LEAST_AREA = 0.05;

/* Of the part's size: nearer to an end than this, its dimension's lines would run together. */
static const double LEAST_APART = 0.01;

/* Of the scene's radius. */
static const double PROBE_HEIGHT = 1e-3;

typedef struct {
    BurinLevel level;
    double largest_triangle;
} Face;

static void reach_end(BurinLevel *end, int sign, double at, BurinBox extent, double tolerance)
{
    if (sign * (at - end->at) > tolerance)
        end->extent = burin_box_empty();
    if (sign * (at - end->at) >= -tolerance)
        end->extent = burin_box_union(end->extent, extent);
    end->at = sign * burin_max(sign * at, sign * end->at);
}

static void find_ends(BurinLevels *levels, int axis, const BurinScene *scene, double tolerance)
{
    const BurinScene *mesh = burin_patch_mesh_of(scene, NULL);
    const BurinCylinders *cylinders = burin_cylinders_of(scene, NULL);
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
        BurinVec3 out = burin_vec3_scale(burin_axis_way(axis), sign);
        for (size_t i = cylinders->n_holes; i < cylinders->all.n; i++) {
            const BurinCylinder *round = &cylinders->all.items[i];
            if (round->kind == BURIN_CYLINDER_FILLET || !burin_are_square(round->axis, out) ||
                burin_vec3_dot(round->middle, out) < cos(burin_radians(round->sweep_deg / 2)))
                continue;
            BurinVec3 crown = burin_vec3_step(round->centre, out, round->diameter / 2);
            BurinVec3 one = burin_vec3_step(crown, round->axis, round->depth / 2);
            BurinBox line = burin_box_grow((BurinBox){one, one}, burin_vec3_lerp(one, crown, 2));
            reach_end(end, sign, burin_vec3_axis(crown, axis), line, tolerance);
        }
    }
}

static void add_triangle(Face *face, const BurinTopology *topology, uint32_t triangle, double lift)
{
    BurinVec3 corners[3];
    for (uint32_t k = 0; k < 3; k++) {
        corners[k] = burin_half_edge_start(topology, 3 * triangle + k);
        face->level.extent = burin_box_grow(face->level.extent, corners[k]);
    }
    double area = burin_vec3_length(burin_triangle_cross(corners[0], corners[1], corners[2])) / 2;
    face->level.area += area;
    if (area > face->largest_triangle) {
        BurinVec3 middle =
            burin_vec3_lerp(burin_vec3_lerp(corners[0], corners[1], 0.5), corners[2], 1.0 / 3);
        face->largest_triangle = area;
        face->level.probe =
            burin_vec3_step(middle, burin_triangle_normal(topology, triangle), lift);
    }
}

/* Keyed by their heights, in steps of the resolution. */
static GHashTable *gather_faces(const BurinScene *scene, int axis, double resolution)
{
    const double flat = 1 - 1e-6;
    const BurinTopology *topology = burin_topology_of(burin_patch_mesh_of(scene, NULL), NULL);
    GHashTable *faces = g_hash_table_new_full(g_double_hash, g_double_equal, g_free, g_free);
    for (uint32_t i = 0; i < topology->n_triangles; i++) {
        if (fabs(burin_vec3_axis(burin_triangle_normal(topology, i), axis)) < flat)
            continue;
        double at = burin_vec3_axis(burin_half_edge_start(topology, 3 * i), axis);
        /* The odd offset keeps round numbers, with their noise, away from the keys' borders. */
        double key = floor(at / resolution + 0.37) + 0.0;
        Face *face = g_hash_table_lookup(faces, &key);
        if (!face) {
            face = g_memdup2(&(Face){{at, burin_box_empty()}}, sizeof *face);
            g_hash_table_insert(faces, g_memdup2(&key, sizeof key), face);
        }
        add_triangle(face, topology, i, PROBE_HEIGHT * scene->radius);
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
        if (!hole->through && burin_are_parallel(hole->axis, burin_axis_way(axis)) &&
            fabs(burin_vec3_axis(floor, axis) - at) < resolution)
            area += G_PI * hole->diameter * hole->diameter / 4;
    }
    return area;
}

static int compare_faces(const void *one, const void *other)
{
    const BurinLevel *a = one, *b = other;
    return a->area != b->area ? burin_order(b->area, a->area) : burin_order(a->at, b->at);
}

static void find_steps(BurinLevels *levels, int axis, const BurinScene *scene, double resolution)
{
    BurinVec3 size = burin_box_size(scene->bounds);
    double least_apart = burin_max(3 * resolution, LEAST_APART * burin_vec3_axis(size, axis));
    double least_area =
        LEAST_AREA * burin_vec3_axis(size, (axis + 1) % 3) * burin_vec3_axis(size, (axis + 2) % 3);
    g_autoptr(GHashTable) faces = gather_faces(scene, axis, resolution);
    g_autoptr(GList) sorted = g_list_sort(g_hash_table_get_values(faces), compare_faces);
    levels->n_steps = 0;
    for (GList *link = sorted; link && levels->n_steps < BURIN_MAX_STEPS; link = link->next) {
        const BurinLevel *level = link->data;
        if (level->area <= least_area)
            break;
        bool is_new = level->at - levels->ends[0].at > least_apart &&
                      levels->ends[1].at - level->at > least_apart;
        for (int i = 0; i < levels->n_steps; i++)
            is_new = is_new && fabs(level->at - levels->steps[i].at) > least_apart;
        if (is_new && level->area - area_of_floors(burin_cylinders_of(scene, NULL), axis, level->at,
                                                   resolution) >
                          least_area)
            levels->steps[levels->n_steps++] = *level;
    }
}

void burin_levels_find(BurinLevels levels[3], const BurinScene *scene, const BurinLengths *lengths)
{
    double resolution = burin_lengths_resolution(lengths);
    for (int axis = 0; axis < 3; axis++) {
        find_ends(&levels[axis], axis, scene, resolution / 4);
        find_steps(&levels[axis], axis, scene, resolution);
    }
}
