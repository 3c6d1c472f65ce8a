/* Where two shapes come nearest to each other. */
#include "assembly/shape.h"

#include "topology/triangle-crossing.h"

/* Steps from one true surface to the other and back. Each is cheap, and gains only a little where
 * the two curve alike. */
enum { N_BOUNCES = 400 };

typedef struct {
    const BurinTopology *topology;
    double least;
    BurinClosest *ends;
} Approach;

static bool is_round(const BurinTrueMesh *mesh, uint32_t triangle)
{
    return mesh->leeways[mesh->faces->face_of[triangle]].is_exact &&
           burin_face_at(mesh->faces, triangle)->surface.kind != BURIN_FACE_PLANE;
}

static void offer(Approach *approach, uint32_t one, BurinVec3 from, uint32_t other, BurinVec3 to)
{
    double gap = burin_vec3_distance(from, to);
    if (gap >= approach->least)
        return;
    approach->least = gap;
    approach->ends[0] = (BurinClosest){from, gap, one};
    approach->ends[1] = (BurinClosest){to, gap, other};
}

/* The point of the side from `start` to `end` that is nearest to a line. */
static BurinVec3 nearest_to_line(BurinVec3 start, BurinVec3 end, BurinVec3 through,
                                 BurinVec3 onwards)
{
    BurinVec3 axis = burin_vec3_unit(burin_vec3_sub(onwards, through));
    BurinVec3 along = burin_vec3_across(burin_vec3_sub(end, start), axis);
    double t = burin_vec3_dot(burin_vec3_sub(through, start), along) / burin_vec3_dot(along, along);
    return burin_vec3_lerp(start, end, t > 0 ? burin_min(t, 1) : 0);
}

/* Whether all three points lie further than the gap to one side of the triangle's plane. */
static bool is_clear_of(const Approach *approach, uint32_t triangle, BurinVec3 corner,
                        const BurinVec3 points[3])
{
    BurinVec3 normal = burin_triangle_normal(approach->topology, triangle);
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (int k = 0; k < 3; k++) {
        double height = burin_vec3_dot(normal, burin_vec3_sub(points[k], corner));
        low = burin_min(low, height);
        high = burin_max(high, height);
    }
    return burin_max(low, -high) > approach->least - approach->topology->eps;
}

static void approach_triangles(Approach *approach, uint32_t one, uint32_t other)
{
    BurinVec3 a[3], b[3], crossing[2];
    burin_triangle_corners(approach->topology, one, a);
    burin_triangle_corners(approach->topology, other, b);
    if (is_clear_of(approach, one, a[0], b) || is_clear_of(approach, other, b[0], a))
        return;
    if (burin_triangles_cross(approach->topology, one, other, crossing))
        offer(approach, one, crossing[0], other, crossing[0]);
    for (int i = 0; i < 3; i++) {
        offer(approach, one, a[i], other, burin_nearest_on_triangle(b, a[i]));
        offer(approach, one, burin_nearest_on_triangle(a, b[i]), other, b[i]);
        for (int k = 0; k < 3; k++) {
            BurinVec3 from = nearest_to_line(a[i], a[(i + 1) % 3], b[k], b[(k + 1) % 3]);
            offer(approach, one, from, other, burin_nearest_on_segment(b[k], b[(k + 1) % 3], from));
        }
    }
}

/* Once they touch, nothing is nearer. */
static double reach_of(const Approach *approach)
{
    return approach->least <= approach->topology->eps ? -1
                                                      : approach->least - approach->topology->eps;
}

static double approach_leaves(void *context, BurinRange one, BurinRange other, double reach)
{
    for (uint32_t i = 0; i < one.n * other.n && reach_of(context) >= 0; i++)
        approach_triangles(context, one.first + i / other.n, other.first + i % other.n);
    return reach_of(context);
}

typedef struct {
    const BurinTrueMesh *mesh;
    BurinClosest *end;
} Rounding;

/* A point of a rim belongs to the round face, which alone knows where the rim truly runs. */
static double prefer_round(void *context, BurinRange triangles, double reach)
{
    const Rounding *rounding = context;
    BurinClosest *end = rounding->end;
    for (uint32_t i = triangles.first; i < triangles.first + triangles.n; i++) {
        BurinVec3 corners[3];
        burin_triangle_corners(rounding->mesh->topology, i, corners);
        if (!is_round(rounding->mesh, end->triangle) && is_round(rounding->mesh, i) &&
            burin_vec3_distance(burin_nearest_on_triangle(corners, end->point), end->point) <=
                reach)
            end->triangle = i;
    }
    return reach;
}

void burin_shapes_approach(const BurinShape *one, const BurinShape *other, BurinClosest ends[2])
{
    const BurinBoxTree *tree = &one->mesh->bvh->tree;
    Approach approach = {one->mesh->topology, HUGE_VAL, ends};
    for (uint32_t i = 0; i < one->n_shells; i++) {
        for (uint32_t k = 0; k < other->n_shells; k++)
            burin_subtrees_search(tree, tree->groups[burin_shape_shell(one, i)],
                                  tree->groups[burin_shape_shell(other, k)], reach_of(&approach),
                                  approach_leaves, &approach);
    }
    for (int i = 0; i < 2; i++)
        burin_subtree_search(tree,
                             tree->groups[burin_face_at(one->mesh->faces, ends[i].triangle)->shell],
                             (BurinBox){ends[i].point, ends[i].point}, approach.topology->eps,
                             prefer_round, &(Rounding){one->mesh, &ends[i]});
}

static bool is_on_face(const BurinShape *shape, BurinSample sample)
{
    const BurinTrueMesh *mesh = shape->mesh;
    uint32_t face = mesh->faces->face_of[sample.triangle];
    double reach = (is_round(mesh, sample.triangle) ? (double)mesh->leeways[face].sag : 0) +
                   mesh->faces->all.items[face].error;
    return burin_shape_closest(shape, sample.point, reach + 2 * mesh->topology->eps).triangle !=
           BURIN_NONE;
}

double burin_samples_settle(const BurinShape *one, const BurinShape *other, BurinSample ends[2])
{
    const BurinTrueMesh *mesh = one->mesh;
    BurinSample moved[2] = {ends[0], ends[1]};
    bool are_exact = mesh->leeways[mesh->faces->face_of[ends[0].triangle]].is_exact &&
                     mesh->leeways[mesh->faces->face_of[ends[1].triangle]].is_exact;
    if (are_exact && (is_round(mesh, ends[0].triangle) || is_round(mesh, ends[1].triangle))) {
        for (int i = 0; i < N_BOUNCES; i++)
            moved[i % 2].point = burin_surface_nearest(
                &burin_face_at(mesh->faces, ends[i % 2].triangle)->surface, moved[1 - i % 2].point);
        if (is_on_face(one, moved[0]) && is_on_face(other, moved[1])) {
            for (int i = 0; i < 2; i++)
                ends[i] = burin_sample_at(mesh, moved[i].triangle, moved[i].point);
        }
    }
    return burin_vec3_distance(ends[0].point, ends[1].point);
}
