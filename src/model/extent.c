#include "model/extent.h"

/* Along each side of a patch. The gaps between them hide under a hundredth of its size. */
enum { N_SAMPLES = 17 };

enum { N_WIRE_SAMPLES = 129, VERTICES_PER_RUN = 256 };

static BurinVec4 de_casteljau(const BurinVec4 *points, size_t stride, int degree, double t)
{
    BurinVec4 level[BURIN_MAX_DEGREE + 1] = {points[0]};
    for (int i = 1; i <= degree; i++)
        level[i] = points[(size_t)i * stride];
    for (int n = degree; n > 0; n--) {
        for (int i = 0; i < n; i++) {
            BurinVec4 a = level[i], b = level[i + 1];
            level[i] = (BurinVec4){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t,
                                   a.z + (b.z - a.z) * t, a.w + (b.w - a.w) * t};
        }
    }
    return level[0];
}

static void visit_patch(const BurinPatch *patch, const BurinVec4 *points, BurinPointsFunc visit,
                        void *context)
{
    BurinVec3 samples[N_SAMPLES * N_SAMPLES];
    size_t n_samples = 0;
    for (int i = 0; i < N_SAMPLES; i++) {
        BurinVec4 row[BURIN_MAX_DEGREE + 1];
        for (int u = 0; u <= patch->degree_u; u++)
            row[u] = de_casteljau(points + u, patch->degree_u + 1U, patch->degree_v,
                                  i / (N_SAMPLES - 1.0));
        for (int j = 0; j < N_SAMPLES; j++) {
            BurinVec4 p = de_casteljau(row, 1, patch->degree_u, j / (N_SAMPLES - 1.0));
            BurinVec3 sample = {p.x / p.w, p.y / p.w, p.z / p.w};
            if (isfinite(sample.x + sample.y + sample.z))
                samples[n_samples++] = sample;
        }
    }
    visit(context, samples, n_samples);
}

static void visit_wire(const BurinScene *scene, const BurinWire *wire, BurinPointsFunc visit,
                       void *context)
{
    BurinVec3 samples[N_WIRE_SAMPLES];
    int n_samples = wire->degree > 1 ? N_WIRE_SAMPLES : 2;
    for (int i = 0; i < n_samples; i++) {
        BurinVec4 p = de_casteljau(scene->wire_points.items + wire->first_point, 1, wire->degree,
                                   i / (n_samples - 1.0));
        samples[i] = burin_vec3(p.x / p.w, p.y / p.w, p.z / p.w);
    }
    visit(context, samples, (size_t)n_samples);
}

static void visit_curved(const BurinScene *scene, BurinPointsFunc visit, void *context)
{
    for (size_t i = 0; i < scene->patches.n; i++) {
        const BurinPatch *patch = &scene->patches.items[i];
        visit_patch(patch, scene->patch_points.items + patch->first_point, visit, context);
    }
    for (size_t i = 0; i < scene->wires.n; i++)
        visit_wire(scene, &scene->wires.items[i], visit, context);
}

static void visit_placed(const BurinScene *scene, const BurinInstance *instance,
                         BurinPointsFunc visit, void *context)
{
    if (instance->shape == BURIN_NONE)
        return;
    BurinRange range = scene->shapes->objects.items[instance->shape].vertices;
    const BurinVec3 *vertices = scene->shapes->vertices.items + range.first;
    for (size_t first = 0; first < range.n; first += VERTICES_PER_RUN) {
        BurinVec3 points[VERTICES_PER_RUN];
        size_t n = MIN(range.n - first, VERTICES_PER_RUN);
        for (size_t i = 0; i < n; i++)
            points[i] = burin_matrix_point(&instance->matrix, vertices[first + i]);
        visit(context, points, n);
    }
}

/* One vertex of each comes first, so that the extremes are nearly known from the start. */
static void visit_outer_placed(const BurinScene *scene, BurinPointsFunc visit, BurinHoldsFunc holds,
                               void *context)
{
    const BurinScene *shapes = scene->shapes;
    const BurinBox *boxes = burin_object_boxes(shapes);
    for (size_t turn = 0; turn < 2 * scene->instances.n; turn++) {
        const BurinInstance *instance = &scene->instances.items[turn % scene->instances.n];
        if (instance->shape == BURIN_NONE)
            continue;
        BurinVec3 corners[8];
        if (turn < scene->instances.n) {
            uint32_t vertex = shapes->objects.items[instance->shape].vertices.first;
            corners[0] = burin_matrix_point(&instance->matrix, shapes->vertices.items[vertex]);
            visit(context, corners, 1);
            continue;
        }
        for (int k = 0; k < 8; k++)
            corners[k] =
                burin_matrix_point(&instance->matrix, burin_box_corner(boxes[instance->shape], k));
        if (!holds(context, corners))
            visit_placed(scene, instance, visit, context);
    }
}

void burin_scene_visit_points(const BurinScene *scene, BurinPointsFunc visit, void *context)
{
    for (size_t i = 0; i < scene->instances.n; i++)
        visit_placed(scene, &scene->instances.items[i], visit, context);
    visit(context, scene->vertices.items, scene->vertices.n);
    visit_curved(scene, visit, context);
}

void burin_scene_visit_nets(const BurinScene *scene, BurinPointsFunc visit, void *context)
{
    for (size_t i = 0; i < scene->patch_points.n; i++) {
        BurinVec4 p = scene->patch_points.items[i];
        if (p.w != 0)
            visit(context, &(BurinVec3){p.x / p.w, p.y / p.w, p.z / p.w}, 1);
    }
}

static void *box_runs(const BurinScene *scene, BurinJob *job)
{
    BurinBox *boxes = burin_alloc(BurinBox, scene->vertices.n / VERTICES_PER_RUN + 1);
    for (size_t i = 0; i < scene->vertices.n; i++) {
        BurinBox *box = &boxes[i / VERTICES_PER_RUN];
        *box = burin_box_grow(i % VERTICES_PER_RUN ? *box : burin_box_empty(),
                              scene->vertices.items[i]);
    }
    return boxes;
}

void burin_scene_visit_outer_points(const BurinScene *scene, BurinPointsFunc visit,
                                    BurinHoldsFunc holds, void *context)
{
    if (scene->shapes || scene->folded) {
        visit_outer_placed(scene->shapes ? scene : scene->folded, visit, holds, context);
        return;
    }
    static const BurinRecipe RUNS = {box_runs, g_free};
    const BurinBox *boxes = burin_scene_derive(scene, &RUNS, NULL);
    const BurinVec3 *vertices = scene->vertices.items;
    size_t n = scene->vertices.n;
    /* One vertex of each run comes first, so that the extremes are nearly known from the start. */
    for (size_t first = 0; first < n; first += VERTICES_PER_RUN)
        visit(context, vertices + first, 1);
    for (size_t first = 0; first < n; first += VERTICES_PER_RUN) {
        BurinVec3 corners[8];
        for (int k = 0; k < 8; k++)
            corners[k] = burin_box_corner(boxes[first / VERTICES_PER_RUN], k);
        if (!holds(context, corners))
            visit(context, vertices + first, MIN(n - first, VERTICES_PER_RUN));
    }
    visit_curved(scene, visit, context);
}

typedef struct {
    BurinVec3 origin, axes[3];
    BurinBox box;
    double reach_squared;
} Scan;

static void grow_box(void *context, const BurinVec3 *points, size_t n_points)
{
    Scan scan = *(Scan *)context;
    for (size_t i = 0; i < n_points; i++) {
        BurinVec3 arm = burin_vec3_sub(points[i], scan.origin);
        scan.box = burin_box_grow(scan.box, burin_vec3(burin_vec3_dot(arm, scan.axes[0]),
                                                       burin_vec3_dot(arm, scan.axes[1]),
                                                       burin_vec3_dot(arm, scan.axes[2])));
    }
    *(Scan *)context = scan;
}

static void grow_reach(void *context, const BurinVec3 *points, size_t n_points)
{
    Scan scan = *(Scan *)context;
    for (size_t i = 0; i < n_points; i++) {
        BurinVec3 arm = burin_vec3_sub(points[i], scan.origin);
        scan.reach_squared = burin_max(scan.reach_squared, burin_vec3_dot(arm, arm));
    }
    *(Scan *)context = scan;
}

static bool box_holds(const void *context, const BurinVec3 corners[8])
{
    const Scan *scan = context;
    Scan wider = *scan;
    grow_box(&wider, corners, 8);
    return burin_vec3_distance(wider.box.min, scan->box.min) == 0 &&
           burin_vec3_distance(wider.box.max, scan->box.max) == 0;
}

static bool reach_holds(const void *context, const BurinVec3 corners[8])
{
    const Scan *scan = context;
    Scan wider = *scan;
    grow_reach(&wider, corners, 8);
    return wider.reach_squared == scan->reach_squared;
}

/* Boxing a scene's own vertices would take as long as visiting them. */
static void scan_scene(const BurinScene *scene, BurinPointsFunc visit, BurinHoldsFunc holds,
                       Scan *scan)
{
    if (scene->shapes)
        visit_outer_placed(scene, visit, holds, scan);
    else
        burin_scene_visit_points(scene, visit, scan);
}

BurinBox burin_scene_extent(const BurinScene *scene, BurinVec3 origin, const BurinVec3 axes[3])
{
    Scan scan = {origin, {axes[0], axes[1], axes[2]}, burin_box_empty(), 0};
    scan_scene(scene, grow_box, box_holds, &scan);
    return scan.box;
}

double burin_scene_reach(const BurinScene *scene, BurinVec3 centre)
{
    Scan scan = {.origin = centre};
    scan_scene(scene, grow_reach, reach_holds, &scan);
    return sqrt(scan.reach_squared);
}

BurinBox burin_wires_box(const BurinScene *scene, BurinRange wires)
{
    Scan scan = {.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, burin_box_empty()};
    for (uint32_t i = 0; i < wires.n; i++)
        visit_wire(scene, &scene->wires.items[wires.first + i], grow_box, &scan);
    return scan.box;
}

BurinBox burin_object_box(const BurinScene *scene, const BurinObject *object)
{
    if (scene->shapes) {
        Scan scan = {.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, burin_box_empty()};
        visit_placed(scene, &scene->instances.items[object - scene->objects.items], grow_box,
                     &scan);
        return scan.box;
    }
    BurinBox box = burin_wires_box(scene, object->wires);
    for (uint32_t i = 0; i < object->vertices.n; i++)
        box = burin_box_grow(box, scene->vertices.items[object->vertices.first + i]);
    for (uint32_t i = 0; i < object->patches.n; i++) {
        const BurinPatch *patch = &scene->patches.items[object->patches.first + i];
        for (size_t k = 0; k < burin_patch_n_points(patch); k++) {
            BurinVec4 p = scene->patch_points.items[patch->first_point + k];
            if (p.w != 0)
                box = burin_box_grow(box, burin_vec3(p.x / p.w, p.y / p.w, p.z / p.w));
        }
    }
    return box;
}

static void *box_objects(const BurinScene *scene, BurinJob *job)
{
    BurinBox *boxes = burin_alloc(BurinBox, scene->objects.n + 1);
    for (size_t i = 0; i < scene->objects.n; i++)
        boxes[i] = burin_object_box(scene, &scene->objects.items[i]);
    return boxes;
}

const BurinBox *burin_object_boxes(const BurinScene *scene)
{
    static const BurinRecipe BOXES = {box_objects, g_free};
    return burin_scene_derive(scene, &BOXES, NULL);
}
