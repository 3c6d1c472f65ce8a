#include "answers/slopes.h"

#include "answers/shards.h"
#include "base/i18n.h"
#include "base/parallel.h"

enum { GRAIN = 2048 };

/* A face that was designed at just the limit passes, however it is rounded. */
static const double LEEWAY_DEG = 0.005;

BurinSlopeRule burin_slope_rule(const BurinComponents *components,
                                const BurinQuestionSettings *settings, bool of_overhang)
{
    BurinSlopeRule rule = {components, of_overhang, burin_vec3_unit(settings->direction),
                           of_overhang ? settings->most_overhang_deg : settings->least_draft_deg,
                           burin_alloc(double, components->all.n)};
    BurinMatrix frame = burin_matrix_frame((BurinVec3){0}, rule.direction, (BurinVec3){0});
    for (size_t i = 0; i < components->all.n; i++)
        rule.beds[i] = burin_shape_extent(&components->all.items[i].shape, &frame).min.z;
    return rule;
}

void burin_slope_rule_clear(BurinSlopeRule *rule)
{
    g_clear_pointer(&rule->beds, g_free);
}

/* The ray starts clear of the facets, so that it does not graze its own wall. */
static bool is_shaded(const BurinShape *shape, BurinSample sample, BurinVec3 way)
{
    const BurinTrueMesh *mesh = shape->mesh;
    const BurinFaceLeeway *leeway = &mesh->leeways[mesh->faces->face_of[sample.triangle]];
    double clear = 8 * mesh->topology->eps +
                   (double)(leeway->is_exact ? leeway->slack : mesh->sags[sample.triangle]);
    BurinVec3 start = burin_vec3_step(sample.point, sample.normal, clear);
    BurinHit hit = burin_shape_cast(shape, start, way, 0, HUGE_VAL);
    return hit.triangle != BURIN_NONE &&
           burin_vec3_dot(burin_outward_normal(mesh->faces->nesting, hit.triangle), way) < 0;
}

BurinSlope burin_slope_at(const BurinSlopeRule *rule, uint32_t triangle, BurinVec3 point,
                          double *angle_deg)
{
    const BurinTrueMesh *mesh = rule->components->mesh;
    uint32_t index = burin_component_at(rule->components, triangle);
    const BurinShape *shape = &rule->components->all.items[index].shape;
    BurinSample sample = burin_sample_at(mesh, triangle, point);
    double rise_deg =
        burin_degrees(asin(CLAMP(burin_vec3_dot(sample.normal, rule->direction), -1, 1)));
    *angle_deg = rule->of_overhang ? -rise_deg : fabs(rise_deg);
    if (!burin_bounds_solid(rule->components, triangle))
        return BURIN_SLOPE_OPEN;
    if (rule->of_overhang && *angle_deg <= rule->limit_deg + LEEWAY_DEG)
        return BURIN_SLOPE_GOOD;
    if (rule->of_overhang)
        return burin_vec3_dot(point, rule->direction) < rule->beds[index] + 8 * mesh->topology->eps
                   ? BURIN_SLOPE_GOOD_BACK
                   : BURIN_SLOPE_STEEP;

    bool is_steep = *angle_deg < rule->limit_deg - LEEWAY_DEG;
    BurinVec3 way = burin_vec3_scale(rule->direction, rise_deg < 0 ? -1 : 1);
    if (is_shaded(shape, sample, way) &&
        (*angle_deg > LEEWAY_DEG || is_shaded(shape, sample, burin_vec3_scale(way, -1))))
        return BURIN_SLOPE_UNDERCUT;
    return is_steep ? BURIN_SLOPE_STEEP : rise_deg < 0 ? BURIN_SLOPE_GOOD_BACK : BURIN_SLOPE_GOOD;
}

typedef struct {
    const BurinSlopeRule *rule;
    BurinShardGrid grid;
    BurinSlopeFaults *found; /* for each task */
    BurinJob *job;
} Scan;

typedef struct {
    const BurinSlopeRule *rule;
    BurinSlopeFaults *faults;
} Tally;

/* They come face by face, so its own is one of the last two, if it has one yet. */
static void add_fault(const Tally *tally, BurinSlopeFault fault)
{
    BurinSlopeFaults *faults = tally->faults;
    for (size_t i = faults->n - MIN(faults->n, 2); i < faults->n; i++) {
        BurinSlopeFault *own = &faults->items[i];
        if (own->face != fault.face || own->slope != fault.slope)
            continue;
        own->area += fault.area;
        own->middle = burin_vec3_lerp(own->middle, fault.middle, fault.area / own->area);
        if (burin_vec3_distance(fault.point, own->middle) <
            burin_vec3_distance(own->point, own->middle)) {
            own->point = fault.point;
            own->triangle = fault.triangle;
        }
        own->angle_deg =
            (tally->rule->of_overhang ? burin_max : burin_min)(own->angle_deg, fault.angle_deg);
        return;
    }
    burin_array_push(faults, fault);
}

static void judge_shard(void *context, uint32_t triangle, const BurinShard *shard)
{
    const Tally *tally = context;
    BurinSlopeFault fault = {tally->rule->components->mesh->faces->face_of[triangle],
                             .area = burin_shard_area(shard), .middle = burin_shard_middle(shard),
                             burin_shard_middle(shard), triangle};
    fault.slope = burin_slope_at(tally->rule, triangle, fault.point, &fault.angle_deg);
    if (fault.slope >= BURIN_SLOPE_STEEP && fault.area > 0)
        add_fault(tally, fault);
}

static void scan_range(void *context, size_t begin, size_t end)
{
    const Scan *scan = context;
    for (size_t i = begin; i < end && !burin_job_is_cancelled(scan->job); i++)
        burin_shards_visit(&scan->grid, scan->rule->components->mesh->faces->triangles[i],
                           judge_shard, &(Tally){scan->rule, &scan->found[begin / GRAIN]});
    burin_job_advance(scan->job, end - begin);
}

static int compare_faults(const void *one, const void *other)
{
    const BurinSlopeFault *a = one, *b = other;
    return (float)a->area != (float)b->area
               ? burin_order(b->area, a->area)
               : burin_order(2 * a->face + a->slope, 2 * b->face + b->slope);
}

BurinSlopeFaults burin_slope_faults(const BurinSlopeRule *rule, BurinJob *job)
{
    const BurinTrueMesh *mesh = rule->components->mesh;
    size_t n_tasks = burin_range_count(mesh->topology->n_triangles, GRAIN);
    g_autofree BurinSlopeFaults *found = burin_alloc0(BurinSlopeFaults, n_tasks);
    burin_job_begin(job, _("Measuring slopes"), mesh->topology->n_triangles);
    burin_parallel_ranges(mesh->topology->n_triangles, GRAIN, scan_range,
                          &(Scan){rule, burin_shard_grid(mesh), found, job});

    BurinSlopeFaults faults = {0};
    for (size_t i = 0; i < n_tasks; i++) {
        for (size_t k = 0; k < found[i].n; k++)
            add_fault(&(Tally){rule, &faults}, found[i].items[k]);
        burin_array_clear(&found[i]);
    }
    burin_array_sort(&faults, compare_faults);
    return faults;
}
