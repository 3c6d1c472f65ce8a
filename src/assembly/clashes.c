/* Every overlap has a point just behind a face of one part, or just within a line where the two
 * cross. Such points are seeds; from the most promising, the depth in both is climbed to its top.
 */
#include "assembly/clashes.h"

#include "base/i18n.h"
#include "base/parallel.h"
#include "topology/crossings.h"

/* For one pair, of each kind of seed. */
enum { MAX_SEEDS = 128, N_CLIMBED = 4, MAX_CLIMBING_STEPS = 400, N_TRIES_AT_A_LENGTH = 4 };

/* In eps: how far behind its surface a seed lies, and the least depth that is a clash. */
static const double SEED_DEPTH = 2, LEAST_DEPTH = 4;

/* A point at which two triangles cross. */
typedef struct {
    BurinPair pair;
    uint32_t order;
    BurinVec3 seed;
} Crossing;

typedef struct {
    const BurinComponents *components;
    BurinPairs pairs;
    BURIN_ARRAY(Crossing) crossings; /* pair by pair */
    BurinClash *found;               /* for each pair */
    BurinJob *job;
} Finding;

static void clear_finding(Finding *finding)
{
    burin_array_clear(&finding->pairs);
    burin_array_clear(&finding->crossings);
    g_free(finding->found);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Finding, clear_finding)

typedef struct {
    BurinVec3 point;
    double promise;
} Seed;

typedef struct {
    const BurinShape *shapes[2];
    double eps;
    Seed best[N_CLIMBED];
} Overlap;

/* The lesser of its two depths, and the way in which that grows. */
static double depth_at(const Overlap *overlap, BurinVec3 point, BurinVec3 *uphill)
{
    BurinVec3 other;
    double depth = burin_shape_depth(overlap->shapes[0], point, uphill),
           second = burin_shape_depth(overlap->shapes[1], point, &other);
    *uphill = second < depth ? other : *uphill;
    return burin_min(depth, second);
}

static void offer(Overlap *overlap, BurinVec3 point)
{
    if (!burin_shape_holds(overlap->shapes[0], point) ||
        !burin_shape_holds(overlap->shapes[1], point))
        return;
    BurinVec3 ways[2];
    double depths[] = {burin_shape_depth(overlap->shapes[0], point, &ways[0]),
                       burin_shape_depth(overlap->shapes[1], point, &ways[1])};

    /* Between two faces that look opposite ways, no point is deeper than their sum allows. */
    const double opposed = -0.9;
    Seed seed = {point, depths[0] + depths[1]};
    if (burin_vec3_dot(ways[0], ways[1]) < opposed && seed.promise < LEAST_DEPTH * overlap->eps)
        return;
    for (int i = 0; i < N_CLIMBED; i++) {
        Seed rival = overlap->best[i];
        overlap->best[i] = seed.promise > rival.promise ? seed : rival;
        seed = seed.promise > rival.promise ? rival : seed;
    }
}

typedef struct {
    const BurinTopology *topology;
    BurinBox box;
    BurinIndexArray triangles;
} Gathering;

static double gather(void *context, BurinRange triangles, double reach)
{
    Gathering *gathering = context;
    for (uint32_t i = triangles.first; i < triangles.first + triangles.n; i++) {
        BurinVec3 middle = burin_triangle_middle(gathering->topology, i);
        if (burin_boxes_meet(gathering->box, (BurinBox){middle, middle}))
            burin_array_push(&gathering->triangles, i);
    }
    return reach;
}

/* Some from each face that lies where the boxes overlap, however small it is. */
static void seed_from_faces(Overlap *overlap, const BurinShape *shape)
{
    const BurinTrueMesh *mesh = shape->mesh;
    Gathering gathering = {mesh->topology, burin_box_pad(burin_box_overlap(overlap->shapes[0]->box,
                                                                           overlap->shapes[1]->box),
                                                         overlap->eps)};
    for (uint32_t k = 0; k < shape->n_shells; k++)
        burin_subtree_search(&mesh->bvh->tree, mesh->bvh->tree.groups[shape->shells[k]],
                             gathering.box, 0, gather, &gathering);
    size_t n = gathering.triangles.n;
    g_autofree uint32_t *triangles = gathering.triangles.items;
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, n);
    for (size_t i = 0; i < n; i++)
        order[i] = (BurinKeyed){mesh->faces->face_of[triangles[i]], triangles[i]};
    burin_sort_keyed(order, n, g_bit_storage(mesh->faces->all.n));
    for (size_t i = 0, n_faces = 0; i < n; i++) {
        bool starts_face = (i == 0 || order[i].key != order[i - 1].key) && n_faces++ < MAX_SEEDS;
        if (starts_face || burin_scramble(i) % n < MAX_SEEDS)
            offer(overlap,
                  burin_vec3_step(burin_triangle_middle(mesh->topology, order[i].index),
                                  burin_outward_normal(mesh->faces->nesting, order[i].index),
                                  -SEED_DEPTH * overlap->eps));
    }
}

static void seed_from_crossings(Overlap *overlap, const Finding *finding, BurinPair pair)
{
    const Crossing *all = finding->crossings.items, *end = all + finding->crossings.n;
    const Crossing *first =
        all ? bsearch(&pair, all, finding->crossings.n, sizeof *all, burin_compare_pairs) : NULL;
    size_t n = 0;
    while (first && first > all && burin_compare_pairs(first - 1, &pair) == 0)
        first--;
    while (first && first + n < end && burin_compare_pairs(first + n, &pair) == 0)
        n++;
    for (size_t i = 0; i < n; i++) {
        if (burin_scramble(i) % n < MAX_SEEDS)
            offer(overlap, first[i].seed);
    }
}

/* Wolfe's conjugate subgradients (1975): where a step fails, the way uphill from there is mixed in,
 * which leads along the ridges that a least of several distances has. */
static double climb(const Overlap *overlap, BurinVec3 *point, double step)
{
    BurinVec3 uphill, slope;
    double depth = depth_at(overlap, *point, &uphill);
    BurinVec3 way = uphill;
    for (int i = 0, n_tries = 0; i < MAX_CLIMBING_STEPS && step > overlap->eps / 16; i++) {
        BurinVec3 next = burin_vec3_step(*point, burin_vec3_unit(way), step);
        double reached = depth_at(overlap, next, &slope);
        if (reached > depth + overlap->eps / 1024) {
            *point = next;
            depth = reached;
            way = burin_vec3_dot(way, slope) > 0
                      ? slope
                      : burin_nearest_on_segment(way, slope, (BurinVec3){0});
            uphill = slope;
            step *= 1.5;
            n_tries = 0;
        } else if (++n_tries < N_TRIES_AT_A_LENGTH) {
            way = burin_nearest_on_segment(way, slope, (BurinVec3){0});
        } else {
            way = uphill;
            step /= 3;
            n_tries = 0;
        }
    }
    return depth;
}

/* The ellipsoid method, within a ball: slower than a climb, but no ridge stops it. */
static double close_in(const Overlap *overlap, BurinVec3 *point, double depth, double radius)
{
    /* The ellipsoid is the image of the unit ball under this. */
    BurinMatrix map = {{radius, 0, 0}, {0, radius, 0}, {0, 0, radius}, *point};
    for (int i = 0; i < MAX_CLIMBING_STEPS; i++) {
        BurinVec3 uphill;
        double reached = depth_at(overlap, map.origin, &uphill);
        *point = reached > depth ? map.origin : *point;
        depth = burin_max(depth, reached);
        BurinVec3 rise = {burin_vec3_dot(map.x, uphill), burin_vec3_dot(map.y, uphill),
                          burin_vec3_dot(map.z, uphill)};
        if (reached + burin_vec3_length(rise) < depth + overlap->eps / 16)
            break;
        BurinVec3 way = burin_vec3_unit(rise), step = burin_matrix_vector(&map, way);
        const double across = sqrt(9.0 / 8), along = 0.75 - across;
        map = (BurinMatrix){burin_vec3_step(burin_vec3_scale(map.x, across), step, along * way.x),
                            burin_vec3_step(burin_vec3_scale(map.y, across), step, along * way.y),
                            burin_vec3_step(burin_vec3_scale(map.z, across), step, along * way.z),
                            burin_vec3_step(map.origin, step, 0.25)};
    }
    return depth;
}

static void refine(const Overlap *overlap, BurinClash *clash)
{
    enum { MAX_ROUNDS = 8, REACH_IN_DEPTHS = 6 };
    double before = 0;
    for (int i = 0; i < MAX_ROUNDS && clash->depth > before + overlap->eps; i++) {
        before = clash->depth;
        clash->depth = 2 * close_in(overlap, &clash->point, before / 2, REACH_IN_DEPTHS * before);
    }
}

static void examine_pair(void *context, size_t index, unsigned worker)
{
    const Finding *finding = context;
    BurinPair pair = finding->pairs.items[index];
    const BurinComponent *one = &finding->components->all.items[pair.one],
                         *other = &finding->components->all.items[pair.other];
    Overlap overlap = {{&one->shape, &other->shape}, one->shape.mesh->topology->eps};
    BurinVec3 size = burin_box_size(burin_box_overlap(one->shape.box, other->shape.box));
    double narrowest = burin_min(size.x, burin_min(size.y, size.z));
    burin_job_advance(finding->job, 1);
    if (!one->is_closed || !other->is_closed || narrowest < LEAST_DEPTH * overlap.eps ||
        burin_job_is_cancelled(finding->job))
        return;

    for (int i = 0; i < N_CLIMBED; i++)
        overlap.best[i].promise = -HUGE_VAL;
    seed_from_faces(&overlap, &one->shape);
    seed_from_faces(&overlap, &other->shape);
    seed_from_crossings(&overlap, finding, pair);
    for (Seed *seed = overlap.best; seed < overlap.best + N_CLIMBED && seed->promise > -HUGE_VAL;
         seed++) {
        double depth =
            2 * climb(&overlap, &seed->point, burin_max(seed->promise / 2, narrowest / 64));
        if (depth > burin_max(finding->found[index].depth, LEAST_DEPTH * overlap.eps))
            finding->found[index] = (BurinClash){pair, depth, seed->point};
    }
    refine(&overlap, &finding->found[index]);
}

static int compare_crossings(const void *one, const void *other)
{
    int order = burin_compare_pairs(one, other);
    return order ? order
                 : burin_order(((const Crossing *)one)->order, ((const Crossing *)other)->order);
}

static void list_crossings(Finding *finding, const BurinCrossings *crossings)
{
    const BurinTrueMesh *mesh = finding->components->mesh;
    g_autofree uint32_t *mended =
        crossings->lines.lines.n > 0 ? burin_alloc(uint32_t, mesh->facets->triangles.n) : NULL;
    for (uint32_t i = 0; mended && i < mesh->topology->n_triangles; i++)
        mended[mesh->topology->sources[i]] = i;
    for (size_t i = 0; mended && i < crossings->lines.lines.n; i++) {
        const BurinPolyline *line = &crossings->lines.lines.items[i];
        for (uint32_t k = line->first; k + 1 < line->first + line->n_points; k++) {
            uint32_t a = mended[crossings->pairs.items[k].triangles[0]],
                     b = mended[crossings->pairs.items[k].triangles[1]];
            uint32_t one = burin_component_at(finding->components, a),
                     other = burin_component_at(finding->components, b);
            BurinVec3 out = burin_vec3_add(burin_outward_normal(mesh->faces->nesting, a),
                                           burin_outward_normal(mesh->faces->nesting, b));
            BurinVec3 middle = burin_vec3_lerp(crossings->lines.points.items[k],
                                               crossings->lines.points.items[k + 1], 0.5);
            if (one != other)
                burin_array_push(
                    &finding->crossings,
                    (Crossing){{MIN(one, other), MAX(one, other)},
                               k,
                               burin_vec3_step(middle, out,
                                               -2 * SEED_DEPTH * mesh->topology->eps /
                                                   burin_max(burin_vec3_dot(out, out), 1e-4))});
        }
    }
    burin_array_sort(&finding->crossings, compare_crossings);
}

static void free_clashes(void *data)
{
    burin_array_clear((BurinClashes *)data);
    g_free(data);
}

static void *build_clashes(const BurinScene *scene, BurinJob *job)
{
    const BurinComponents *components = burin_components_of(scene, job);
    if (!components)
        return NULL;
    g_auto(Finding) finding = {components, burin_components_pair(components, 0), .job = job};
    const BurinCrossings *crossings =
        finding.pairs.n > 0 ? burin_crossings_of(components->mesh->facets, job) : NULL;
    if (crossings)
        list_crossings(&finding, crossings);
    if (crossings && crossings->incomplete)
        burin_job_warn(job, _("so many faces overlap that a clash may have been missed"));

    finding.found = burin_alloc0(BurinClash, finding.pairs.n);
    burin_job_begin(job, _("Looking for clashes"), finding.pairs.n);
    burin_parallel_for(finding.pairs.n, examine_pair, &finding);
    BurinClashes *clashes = g_new0(BurinClashes, 1);
    for (size_t i = 0; i < finding.pairs.n; i++) {
        if (finding.found[i].depth > 0)
            burin_array_push(clashes, finding.found[i]);
    }
    return clashes;
}

const BurinClashes *burin_clashes_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_clashes, free_clashes};
    return burin_scene_derive(scene, &RECIPE, job);
}

const BurinClash *burin_clash_between(const BurinClashes *clashes, uint32_t one, uint32_t other)
{
    BurinPair pair = {MIN(one, other), MAX(one, other)};
    return clashes->n > 0 ? bsearch(&pair, clashes->items, clashes->n, sizeof *clashes->items,
                                    burin_compare_pairs)
                          : NULL;
}

double burin_clearance_between(const BurinComponents *components, uint32_t one, uint32_t other,
                               BurinVec3 ends[2])
{
    const BurinComponent *a = &components->all.items[one], *b = &components->all.items[other];
    BurinClosest closest[2];
    burin_shapes_approach(&a->shape, &b->shape, closest);
    BurinSample samples[] = {
        burin_sample_at(components->mesh, closest[0].triangle, closest[0].point),
        burin_sample_at(components->mesh, closest[1].triangle, closest[1].point)};
    double gap = burin_samples_settle(&a->shape, &b->shape, samples);

    /* Facets may cross where the true surfaces have room between them, and the other way about. */
    BurinVec3 across = burin_vec3_unit(burin_vec3_sub(samples[1].point, samples[0].point));
    bool is_nested = (b->is_closed && burin_shape_holds(&b->shape, closest[0].point)) ||
                     (a->is_closed && burin_shape_holds(&a->shape, closest[1].point));
    const double facing = 0.99;
    double slope = burin_vec3_dot(across, samples[0].normal),
           other_slope = -burin_vec3_dot(across, samples[1].normal);
    bool is_clear = closest[0].distance > components->mesh->topology->eps
                        ? !is_nested && burin_min(slope, other_slope) > -facing
                        : burin_min(slope, other_slope) > facing;
    is_clear |=
        closest[0].distance > components->mesh->topology->eps && !(a->is_closed && b->is_closed);
    ends[0] = samples[0].point;
    ends[1] = is_clear && gap > components->mesh->topology->eps ? samples[1].point : ends[0];
    return burin_vec3_distance(ends[0], ends[1]);
}
