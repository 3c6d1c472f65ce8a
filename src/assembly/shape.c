#include "assembly/shape.h"

#include "base/direction.h"

/* As a share of a solid's diagonal: how closely CAD programs mesh it, where Burin cannot tell. */
static const double USUAL_CHORD = 3e-4;

/* Faces whose axes differ by less, as a sine, may be the same face. */
static const double SAME_SLOPE = 1e-3;

BurinShape burin_whole_shape(const BurinTrueMesh *mesh)
{
    return (BurinShape){mesh, NULL, (uint32_t)mesh->topology->shells.n, mesh->facets->bounds};
}

void burin_shape_faces(const BurinShape *shape, BurinIndexArray *faces)
{
    const BurinFaces *all = shape->mesh->faces;
    for (uint32_t k = 0; k < shape->n_shells; k++) {
        uint32_t shell = burin_shape_shell(shape, k),
                 face = all->face_of[burin_shape_triangles(shape, k).first];
        while (face > 0 && all->all.items[face - 1].shell == shell)
            face--;
        for (; face < all->all.n && all->all.items[face].shell == shell; face++)
            burin_array_push(faces, face);
    }
}

BurinBox burin_shape_extent(const BurinShape *shape, const BurinMatrix *frame)
{
    BurinMatrix into = burin_matrix_invert_rigid(*frame);
    BurinBox box = burin_box_empty();
    for (uint32_t k = 0; k < shape->n_shells; k++) {
        BurinRange range = burin_shape_triangles(shape, k);
        for (uint32_t i = 3 * range.first; i < 3 * (range.first + range.n); i++)
            box = burin_box_grow(
                box, burin_matrix_point(&into, burin_half_edge_start(shape->mesh->topology, i)));
    }
    return box;
}

static uint32_t count_subtrees(const BurinShape *shape)
{
    return shape->shells ? shape->n_shells : 1;
}

static BurinSubtree subtree_of(const BurinShape *shape, uint32_t k)
{
    return shape->shells ? shape->mesh->bvh->tree.groups[shape->shells[k]] : BURIN_WHOLE_TREE;
}

BurinHit burin_shape_cast(const BurinShape *shape, BurinVec3 origin, BurinVec3 direction,
                          double least, double most)
{
    BurinHit first = {BURIN_NONE, most};
    for (uint32_t k = 0; k < count_subtrees(shape); k++) {
        BurinHit hit = burin_bvh_cast_in(shape->mesh->bvh, subtree_of(shape, k), origin, direction,
                                         least, first.distance);
        first = hit.triangle != BURIN_NONE ? hit : first;
    }
    return first;
}

/* Shell by shell, as the solids of one shape may touch each other. */
bool burin_shape_holds(const BurinShape *shape, BurinVec3 point)
{
    const BurinTrueMesh *mesh = shape->mesh;
    int winding = 0;
    for (uint32_t k = 0; k < shape->n_shells; k++) {
        uint32_t shell = burin_shape_shell(shape, k);
        if (!burin_boxes_meet(mesh->topology->shells.items[shell].bounds, (BurinBox){point, point}))
            continue;
        BurinHit hit = burin_bvh_cast_in(mesh->bvh, mesh->bvh->tree.groups[shell], point,
                                         BURIN_ASKEW, 0, HUGE_VAL);
        if (hit.triangle != BURIN_NONE &&
            burin_vec3_dot(burin_triangle_normal(mesh->topology, hit.triangle), BURIN_ASKEW) > 0)
            winding += burin_is_cavity(mesh->faces->nesting, shell) ? -1 : 1;
    }
    return winding > 0;
}

/* A search for the triangle with the least score. A score is below the distance by no more than the
 * leeway of the triangle, which is taken to be about that of the best so far. */
typedef struct Search Search;
struct Search {
    const BurinTrueMesh *mesh;
    BurinVec3 point;
    double (*score)(const Search *search, BurinClosest *closest); /* NULL for the distance */
    double margin, enough;
    double least;
    BurinClosest closest;

    /* For a deviation. */
    const BurinFace *face;
    bool is_exact;
    BurinVec3 axis;
    double sag, slack, chord;
};

static double leeway_about(const BurinTrueMesh *mesh, uint32_t triangle)
{
    const BurinFaceLeeway *leeway = &mesh->leeways[mesh->faces->face_of[triangle]];
    return leeway->is_exact ? (double)leeway->slack : 2 * (double)mesh->sags[triangle];
}

static double score_triangles(void *context, BurinRange triangles, double reach)
{
    Search *search = context;
    const BurinTopology *topology = search->mesh->topology;
    for (uint32_t i = triangles.first; i < triangles.first + triangles.n; i++) {
        BurinVec3 corners[3];
        burin_triangle_corners(topology, i, corners);
        double height = burin_vec3_dot(burin_vec3_sub(search->point, corners[0]),
                                       burin_triangle_normal(topology, i));
        if (fabs(height) > search->least + search->margin + topology->eps &&
            !(topology->flags[3 * i] & BURIN_HALF_EDGE_OF_SLIVER))
            continue;
        BurinVec3 foot = burin_nearest_on_triangle(corners, search->point);
        BurinClosest closest = {foot, burin_vec3_distance(foot, search->point), i};
        if (!(closest.distance < search->least + search->margin))
            continue;
        double score = search->score ? search->score(search, &closest) : closest.distance;
        if (!(score < search->least))
            continue;
        search->closest = closest;
        search->least = score;
        search->margin =
            search->score ? search->slack + search->chord + leeway_about(search->mesh, i) : 0;
        if (score <= search->enough)
            return -1;
    }
    return burin_max(search->least + search->margin, 0);
}

static void run_search(Search *search, const BurinShape *shape)
{
    for (uint32_t k = 0; k < count_subtrees(shape) && search->least > search->enough; k++)
        burin_subtree_search(&shape->mesh->bvh->tree, subtree_of(shape, k),
                             (BurinBox){search->point, search->point},
                             search->least + search->margin, score_triangles, search);
}

BurinClosest burin_shape_closest(const BurinShape *shape, BurinVec3 point, double reach)
{
    Search search = {shape->mesh, point, .least = reach, {point, reach, BURIN_NONE}};
    run_search(&search, shape);
    return search.closest;
}

static double score_depth(const Search *search, BurinClosest *closest)
{
    const BurinTrueMesh *mesh = search->mesh;
    const BurinFace *face = burin_face_at(mesh->faces, closest->triangle);
    double sag = (double)mesh->sags[closest->triangle];
    if (!mesh->leeways[mesh->faces->face_of[closest->triangle]].is_exact)
        return closest->distance - sag;
    double below =
        burin_surface_distance(&face->surface, search->point) * (face->is_hollow ? 1 : -1);
    return (sag > 0 ? burin_max(below, closest->distance - sag) : closest->distance) - face->error;
}

double burin_shape_depth(const BurinShape *shape, BurinVec3 point, BurinVec3 *inwards)
{
    bool is_inside = burin_shape_holds(shape, point);
    Search search = {shape->mesh, point, is_inside ? score_depth : NULL, 0, -HUGE_VAL, HUGE_VAL};
    run_search(&search, shape);
    BurinVec3 arm = burin_vec3_unit(burin_vec3_sub(point, search.closest.point));
    BurinVec3 normal = burin_sample_at(shape->mesh, search.closest.triangle, point).normal;

    /* Over a facet, the true surface tells the way better. */
    bool is_over =
        search.closest.distance <=
        2 * (double)shape->mesh->sags[search.closest.triangle] + shape->mesh->topology->eps;
    *inwards = burin_vec3_scale(is_over ? normal : arm, is_over || !is_inside ? -1 : 1);
    return is_inside ? search.least : -search.least;
}

/* By how much the sample lies further off than facets account for. Two faces with the same kind of
 * formula are compared by that; of any other two, either may be the other meshed coarsely. */
static double score_deviation(const Search *search, BurinClosest *closest)
{
    const BurinTrueMesh *mesh = search->mesh;
    const BurinFace *face = burin_face_at(mesh->faces, closest->triangle);
    const BurinFaceLeeway *leeway = &mesh->leeways[mesh->faces->face_of[closest->triangle]];
    double off = leeway->is_exact ? fabs(burin_surface_distance(&face->surface, search->point)) : 0;
    double beyond = closest->distance - search->slack -
                    (double)(leeway->is_exact ? leeway->slack : mesh->sags[closest->triangle]);
    double distance = closest->distance;
    closest->distance = leeway->is_exact && off >= beyond ? off : distance;
    if (leeway->is_exact && search->is_exact && face->surface.kind == search->face->surface.kind &&
        (face->surface.kind == BURIN_FACE_SPHERE ||
         burin_vec3_length(burin_vec3_cross(face->surface.axis, search->axis)) < SAME_SLOPE))
        return burin_max(off - face->error - search->face->error, beyond);

    double sag = search->sag + (double)(face->surface.kind == BURIN_FACE_PLANE
                                            ? leeway->sag
                                            : mesh->sags[closest->triangle]);
    return burin_max(burin_min(off, distance) - sag, beyond) - search->chord;
}

BurinClosest burin_shape_deviation(const BurinShape *shape, const BurinTrueMesh *other,
                                   BurinSample sample, uint32_t hint)
{
    const BurinFaceLeeway *leeway = &other->leeways[other->faces->face_of[sample.triangle]];
    const BurinFace *face = burin_face_at(other->faces, sample.triangle);
    double slack = leeway->is_exact ? (double)leeway->slack : sample.sag;
    Search search = {shape->mesh,
                     sample.point,
                     score_deviation,
                     0,
                     2 * (shape->mesh->topology->eps + other->topology->eps),
                     HUGE_VAL,
                     {sample.point, HUGE_VAL, BURIN_NONE},
                     face,
                     leeway->is_exact,
                     sample.axis,
                     sample.sag,
                     slack,
                     USUAL_CHORD *
                         burin_box_diagonal(other->topology->shells.items[face->shell].bounds)};
    if (hint != BURIN_NONE)
        score_triangles(&search, (BurinRange){hint, 1}, 0);
    run_search(&search, shape);
    search.closest.distance = search.least <= search.enough ? 0 : search.closest.distance;
    return search.closest;
}
