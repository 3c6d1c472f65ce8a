/* From a builder to a scene that later stages can trust. */
#include "base/parallel.h"
#include "model/folding.h"
#include "model/surroundings.h"
#include "read/read-limits.h"
#include "read/scene-builder.h"
#include "read/triangulate.h"

#include <stdatomic.h>

enum {
    TRIANGLES_PER_TASK = 1 << 14,
    FIRST_SIDE = BURIN_SIDE_OF_POLYGON,
    LAST_SIDE = BURIN_SIDE_OF_POLYGON << 2,
    /* Fewer decimals were typed, or cut for being zeros, more often than they were rounded to. */
    MIN_ROUNDED_DECIMALS = 4,
};

/* A last place coarser than this share of the model is not believed to be rounding. */
static const double MAX_ROUNDING = 1e-4;

static void pad_attributes(BurinScene *scene)
{
    size_t n = scene->triangles.n;
    burin_array_pad(&scene->sides, scene->sides.n ? n : 0, BURIN_ALL_SIDES);
    burin_array_pad(&scene->triangle_materials, scene->triangle_materials.n ? n : 0, 0);
    burin_array_pad(&scene->smoothing, scene->smoothing.n ? n : 0, 0);
    burin_array_pad(&scene->triangle_faces, scene->triangle_faces.n ? n : 0, 0xff);
    burin_array_pad(&scene->uvs, scene->uvs.n ? n : 0, 0);
    burin_array_pad(&scene->colours, scene->colours.n ? n : 0, 0);
    burin_array_pad(&scene->normals, scene->normals.n ? n : 0, 0);
}

/* What a face says of its corners outranks what their vertices say. */
static void spread_vertex_attributes(BurinSceneBuilder *builder)
{
    BurinScene *scene = builder->scene;
    size_t n = scene->triangles.n;
    if (builder->vertex_uvs.n > 0 && scene->uvs.n == 0) {
        burin_array_pad(&builder->vertex_uvs, scene->vertices.n, 0);
        burin_array_resize(&scene->uvs, n);
        for (size_t i = 0; i < 3 * n; i++) {
            BurinUv uv = builder->vertex_uvs.items[scene->triangles.items[i / 3].corners[i % 3]];
            scene->uvs.items[i / 3].at[i % 3][0] = uv.u;
            scene->uvs.items[i / 3].at[i % 3][1] = uv.v;
        }
    }
    if (builder->vertex_normals.n > 0) {
        burin_array_pad(&builder->vertex_normals, scene->vertices.n, 0);
        burin_array_resize(&scene->normals, n);
        for (size_t i = 0; i < 3 * n; i++)
            scene->normals.items[i / 3].at[i % 3] =
                builder->vertex_normals.items[scene->triangles.items[i / 3].corners[i % 3]];
    }
    if (builder->vertex_colours.n > 0) {
        burin_array_pad(&builder->vertex_colours, scene->vertices.n, 0);
        burin_array_pad(&scene->colours, n, 0);
        for (size_t i = 0; i < 3 * n; i++) {
            uint32_t *colour = &scene->colours.items[i / 3].at[i % 3];
            if (*colour == 0)
                *colour =
                    builder->vertex_colours.items[scene->triangles.items[i / 3].corners[i % 3]];
        }
    }
}

static bool is_usable(BurinVec3 point)
{
    return fabs(point.x) <= BURIN_MAX_COORDINATE && fabs(point.y) <= BURIN_MAX_COORDINATE &&
           fabs(point.z) <= BURIN_MAX_COORDINATE;
}

/* Where corner `corner` of a polygon stands in its fan. */
typedef struct {
    size_t triangle, k;
} FanPlace;

static FanPlace fan_place(size_t corner)
{
    return corner < 2 ? (FanPlace){0, corner} : (FanPlace){corner - 2, 2};
}

/* `items` holds three values of `size` bytes for each triangle of the fan. */
static void rearrange_corners(void *items, size_t size, const BurinTriangle *cut, size_t n)
{
    g_autofree char *fan = burin_memdup(items, 3 * n * size);
    for (size_t i = 0; i < 3 * n; i++) {
        FanPlace place = fan_place(cut[i / 3].corners[i % 3]);
        memcpy((char *)items + i * size, fan + (3 * place.triangle + place.k) * size, size);
    }
}

static bool recut_fan(BurinScene *scene, size_t first, const BurinVec3Array *points)
{
    size_t n = points->n - 2;
    g_autofree BurinTriangle *cut = burin_alloc(BurinTriangle, n);
    bool is_simple = burin_triangulate(points->items, points->n, cut);
    rearrange_corners(scene->triangles.items + first, sizeof(uint32_t), cut, n);
    if (scene->uvs.n > 0)
        rearrange_corners(scene->uvs.items + first, sizeof(BurinUv), cut, n);
    if (scene->normals.n > 0)
        rearrange_corners(scene->normals.items + first, sizeof(uint32_t), cut, n);
    for (size_t t = 0; t < n; t++) {
        unsigned sides = 0;
        for (int k = 0; k < 3; k++)
            sides |= (unsigned)((cut[t].corners[k] + 1) % points->n == cut[t].corners[(k + 1) % 3])
                     << k;
        scene->sides.items[first + t] =
            (uint8_t)(sides * (BURIN_SIDE_OF_POLYGON | BURIN_SIDE_FLAGGED));
    }
    return is_simple;
}

typedef struct {
    BurinScene *scene;
    const uint8_t *fan_sides; /* a copy, since a polygon may reach into the next task's range */
    atomic_size_t n_tangled;
} Recutting;

/* A fan runs from a triangle that has the polygon's first side to one that has its last. */
static void recut_range(void *context, size_t begin, size_t end)
{
    Recutting *work = context;
    BurinScene *scene = work->scene;
    BurinVec3Array points = {0};
    for (size_t first = begin; first < end; first++) {
        if ((work->fan_sides[first] & (FIRST_SIDE | LAST_SIDE)) != FIRST_SIDE)
            continue;
        size_t n_points = 4;
        while (!(work->fan_sides[first + n_points - 3] & LAST_SIDE))
            n_points++;
        burin_array_resize(&points, n_points);
        bool usable = true;
        for (size_t i = 0; i < n_points; i++) {
            FanPlace place = fan_place(i);
            uint32_t vertex = scene->triangles.items[first + place.triangle].corners[place.k];
            points.items[i] = scene->vertices.items[vertex];
            usable &= is_usable(points.items[i]);
        }
        if (usable && !burin_polygon_suits_fan(points.items, n_points) &&
            !recut_fan(scene, first, &points))
            work->n_tangled++;
    }
    burin_array_clear(&points);
}

static size_t triangulate_polygons(BurinScene *scene)
{
    g_autofree uint8_t *fan_sides = burin_memdup(scene->sides.items, scene->sides.n);
    Recutting work = {scene, fan_sides};
    burin_parallel_ranges(scene->triangles.n, TRIANGLES_PER_TASK, recut_range, &work);
    return work.n_tangled;
}

static bool all_vertices_usable(const BurinScene *scene)
{
    for (size_t i = 0; i < scene->vertices.n; i++) {
        if (!is_usable(scene->vertices.items[i]))
            return false;
    }
    return true;
}

#define MOVE_ITEM(array, to, from)                                                                 \
    ((void)((array).n > 0 && ((array).items[to] = (array).items[from], 1)))
#define SHORTEN(array, count) ((array).n = MIN((array).n, count))

static void move_triangle(BurinScene *scene, size_t to, size_t from)
{
    MOVE_ITEM(scene->triangles, to, from);
    MOVE_ITEM(scene->sides, to, from);
    MOVE_ITEM(scene->triangle_materials, to, from);
    MOVE_ITEM(scene->smoothing, to, from);
    MOVE_ITEM(scene->triangle_faces, to, from);
    MOVE_ITEM(scene->uvs, to, from);
    MOVE_ITEM(scene->colours, to, from);
    MOVE_ITEM(scene->normals, to, from);
}

static size_t drop_unusable_triangles(BurinSceneBuilder *builder)
{
    BurinScene *scene = builder->scene;
    if (all_vertices_usable(scene))
        return 0;
    size_t n_kept = 0, n_before = scene->triangles.n;
    for (size_t part = 0; part < builder->parts.n; part++) {
        BurinRange range = burin_scene_builder_triangles(builder, part);
        builder->parts.items[part].first_triangle = n_kept;
        for (size_t t = range.first; t < range.first + range.n; t++) {
            const uint32_t *corners = scene->triangles.items[t].corners;
            const BurinVec3 *at = scene->vertices.items;
            if (is_usable(at[corners[0]]) && is_usable(at[corners[1]]) && is_usable(at[corners[2]]))
                move_triangle(scene, n_kept++, t);
        }
    }
    SHORTEN(scene->triangles, n_kept);
    SHORTEN(scene->sides, n_kept);
    SHORTEN(scene->triangle_materials, n_kept);
    SHORTEN(scene->smoothing, n_kept);
    SHORTEN(scene->triangle_faces, n_kept);
    SHORTEN(scene->uvs, n_kept);
    SHORTEN(scene->colours, n_kept);
    SHORTEN(scene->normals, n_kept);
    builder->is_compact = false;
    return n_before - n_kept;
}

static size_t end_of_patches(const BurinSceneBuilder *builder, size_t part)
{
    return part + 1 < builder->parts.n ? builder->parts.items[part + 1].first_patch
                                       : builder->scene->patches.n;
}

static bool is_usable_patch(const BurinVec4 *points, size_t n_points)
{
    bool has_weight = false;
    for (size_t i = 0; i < n_points; i++) {
        BurinVec4 p = points[i];
        double unweight = p.w == 0 ? 1 : 1 / p.w;
        BurinVec3 weighted = burin_vec3(p.x, p.y, p.z);
        if (!is_usable(weighted) || !is_usable(burin_vec3_scale(weighted, unweight)) ||
            !is_usable(burin_vec3(p.w, unweight, 0)))
            return false;
        has_weight |= p.w != 0;
    }
    return has_weight;
}

static size_t drop_unusable_patches(BurinSceneBuilder *builder)
{
    BurinScene *scene = builder->scene;
    size_t n_kept = 0, n_points_kept = 0, n_before = scene->patches.n;
    for (size_t part = 0, i = 0; part < builder->parts.n; part++) {
        builder->parts.items[part].first_patch = n_kept;
        for (; i < end_of_patches(builder, part); i++) {
            BurinPatch patch = scene->patches.items[i];
            const BurinVec4 *points = scene->patch_points.items + patch.first_point;
            size_t n_points = burin_patch_n_points(&patch);
            if (!is_usable_patch(points, n_points))
                continue;
            memmove(scene->patch_points.items + n_points_kept, points, n_points * sizeof *points);
            patch.first_point = (uint32_t)n_points_kept;
            scene->patches.items[n_kept++] = patch;
            n_points_kept += n_points;
        }
    }
    scene->patches.n = n_kept;
    scene->patch_points.n = n_points_kept;
    return n_before - n_kept;
}

static BurinRange wires_of(const BurinSceneBuilder *builder, size_t part)
{
    size_t first = builder->parts.items[part].first_wire;
    size_t end = part + 1 < builder->parts.n ? builder->parts.items[part + 1].first_wire
                                             : builder->scene->wires.n;
    return (BurinRange){(uint32_t)first, (uint32_t)(end - first)};
}

static bool is_usable_wire(const BurinVec4 *points, int degree)
{
    for (int i = 0; i <= degree; i++) {
        if (!(points[i].w > 0))
            return false;
    }
    return is_usable_patch(points, (size_t)degree + 1);
}

/* What a part holds, or those below it do. */
typedef enum { HOLDS_NOTHING, HOLDS_WIRES, HOLDS_FACES } Holding;

static uint8_t *find_holdings(const BurinSceneBuilder *builder)
{
    const BurinScene *scene = builder->scene;
    uint8_t *holdings = burin_alloc0(uint8_t, builder->parts.n);
    for (size_t i = builder->parts.n; i-- > 0;) {
        const BurinPendingObject *part = &builder->parts.items[i];
        BurinRange wires = wires_of(builder, i);
        for (uint32_t k = wires.first; k < wires.first + wires.n && !holdings[i]; k++)
            holdings[i] =
                is_usable_wire(scene->wire_points.items + scene->wires.items[k].first_point,
                               scene->wires.items[k].degree);
        size_t shape = part->copy ? builder->copies.items[part->copy - 1].shape : i;
        if (burin_scene_builder_triangles(builder, shape).n > 0 ||
            end_of_patches(builder, i) > part->first_patch)
            holdings[i] = HOLDS_FACES;
        if (part->parent != BURIN_NONE)
            holdings[part->parent] = MAX(holdings[part->parent], holdings[i]);
    }
    return holdings;
}

/* Objects of wires alone come last, so that the numbers of the others do not depend on them. */
static void make_objects(BurinSceneBuilder *builder, const char *default_name,
                         uint32_t *object_of_part)
{
    BurinScene *scene = builder->scene;
    size_t n_parts = builder->parts.n;
    g_autofree uint8_t *holdings = find_holdings(builder);
    memset(object_of_part, 0xff, n_parts * sizeof *object_of_part);
    g_autofree uint32_t *n_children = burin_alloc0(uint32_t, n_parts);
    for (size_t i = 0; i < n_parts; i++) {
        if (holdings[i] != HOLDS_NOTHING && builder->parts.items[i].parent != BURIN_NONE)
            n_children[builder->parts.items[i].parent]++;
    }
    for (size_t turn = 0; turn < 2 * n_parts; turn++) {
        size_t i = turn % n_parts;
        BurinPendingObject *part = &builder->parts.items[i];
        if (holdings[i] != (turn < n_parts ? HOLDS_FACES : HOLDS_WIRES))
            continue;
        object_of_part[i] = (uint32_t)scene->objects.n;
        bool is_body =
            !part->name && part->parent != BURIN_NONE && n_children[i] == 0 &&
            (n_children[part->parent] == 1 ||
             (scene->given_faces.n > 0 && builder->parts.items[part->parent].parent != BURIN_NONE));
        BurinObject object = {part->name ? g_steal_pointer(&part->name) : g_strdup(default_name),
                              part->parent == BURIN_NONE ? BURIN_NONE
                                                         : object_of_part[part->parent],
                              .triangles = {(uint32_t)scene->triangles.n},
                              .patches = {(uint32_t)scene->patches.n},
                              .solid = part->solid,
                              .wires = wires_of(builder, i),
                              .is_body = is_body};
        if (holdings[i] == HOLDS_FACES) {
            object.triangles = burin_scene_builder_triangles(builder, i);
            object.patches =
                (BurinRange){(uint32_t)part->first_patch,
                             (uint32_t)(end_of_patches(builder, i) - part->first_patch)};
        }
        burin_array_push(&scene->objects, object);
    }
}

/* Puts the usable wires in the order of their objects, and returns how many others there were. */
static size_t share_out_wires(BurinScene *scene)
{
    size_t n_before = scene->wires.n;
    g_autofree BurinWire *wires = g_steal_pointer(&scene->wires.items);
    g_autofree BurinVec4 *points = g_steal_pointer(&scene->wire_points.items);
    burin_array_clear(&scene->wires);
    burin_array_clear(&scene->wire_points);
    for (size_t i = 0; i < scene->objects.n; i++) {
        BurinRange *range = &scene->objects.items[i].wires;
        uint32_t first = (uint32_t)scene->wires.n;
        bool may_continue = false;
        for (uint32_t k = range->first; k < range->first + range->n; k++) {
            bool is_kept = is_usable_wire(points + wires[k].first_point, wires[k].degree);
            if (is_kept)
                burin_scene_add_wire(scene, points + wires[k].first_point, wires[k].degree,
                                     may_continue && wires[k].continues);
            may_continue = is_kept;
        }
        *range = (BurinRange){first, (uint32_t)scene->wires.n - first};
    }
    return n_before - scene->wires.n;
}

static bool uses_every_vertex(const BurinScene *scene)
{
    g_autofree bool *is_used = burin_alloc0(bool, scene->vertices.n + 1);
    for (size_t t = 0; t < scene->triangles.n; t++) {
        BurinTriangle triangle = scene->triangles.items[t];
        is_used[triangle.corners[0]] = is_used[triangle.corners[1]] = is_used[triangle.corners[2]] =
            true;
    }
    return memchr(is_used, false, scene->vertices.n) == NULL;
}

/* Gives each object the vertices that it uses, in the order it uses them. */
static void share_out_vertices(BurinScene *scene)
{
    BurinVec3Array pool = scene->vertices, own = {0};
    g_autofree uint32_t *numbers = burin_alloc0(uint32_t, pool.n); /* the new index, plus one */
    burin_array_reserve(&own, MIN(pool.n, 3 * scene->triangles.n));
    for (size_t i = 0; i < scene->objects.n; i++) {
        BurinObject *object = &scene->objects.items[i];
        uint32_t first = (uint32_t)own.n;
        for (size_t t = 0; t < object->triangles.n; t++) {
            uint32_t *corners = scene->triangles.items[object->triangles.first + t].corners;
            for (int k = 0; k < 3; k++) {
                if (numbers[corners[k]] <= first) {
                    burin_array_push(&own, pool.items[corners[k]]);
                    numbers[corners[k]] = (uint32_t)own.n;
                }
                corners[k] = numbers[corners[k]] - 1;
            }
        }
        object->vertices = (BurinRange){first, (uint32_t)own.n - first};
    }
    scene->vertices = own;
    burin_array_clear(&pool);
}

static double rounding_of(const BurinSceneBuilder *builder)
{
    BurinBox box = builder->scene->bounds;
    double largest = 0;
    for (int axis = 0; axis < 3; axis++)
        largest =
            fmax(largest, fmax(-burin_vec3_axis(box.min, axis), burin_vec3_axis(box.max, axis)));
    int exponent;
    frexp(largest, &exponent);
    double of_float = ldexp(1, exponent - FLT_MANT_DIG);
    bool is_text = builder->precision.longest > 0;
    if (!is_text && builder->is_single_precision)
        return of_float;

    double believable = MAX_ROUNDING * burin_box_diagonal(box);
    double rounding = ldexp(1, exponent - DBL_MANT_DIG);
    if (builder->is_single_precision && of_float <= believable)
        rounding = of_float;
    if (builder->precision.decimals >= MIN_ROUNDED_DECIMALS) {
        double printed = burin_precision_last_place(builder->precision, largest);
        rounding = fmax(rounding, fmin(printed, believable));
    }
    return rounding;
}

/* The scene so far, in which the copies are empty, becomes the shapes. */
static void fold(BurinSceneBuilder *builder, const uint32_t *object_of_part)
{
    g_autoptr(BurinScene) shapes = g_steal_pointer(&builder->scene);
    g_autofree uint32_t *copies = burin_alloc0(uint32_t, shapes->objects.n + 1);
    for (size_t i = 0; i < builder->parts.n; i++) {
        if (object_of_part[i] != BURIN_NONE)
            copies[object_of_part[i]] = builder->parts.items[i].copy;
    }
    builder->scene = burin_scene_new_like(shapes);
    for (uint32_t i = 0; i < shapes->objects.n; i++) {
        BurinInstance instance = {i, burin_matrix_identity()};
        if (copies[i]) {
            instance = builder->copies.items[copies[i] - 1];
            instance.shape = object_of_part[instance.shape];
        }
        burin_scene_begin_like(builder->scene, &shapes->objects.items[i],
                               shapes->objects.items[i].parent);
        if (instance.shape != BURIN_NONE)
            burin_scene_place_object(builder->scene, shapes, instance.shape, &instance.matrix);
    }
    builder->scene = burin_scene_finish_placing(g_steal_pointer(&builder->scene));
    builder->scene->rounding = fmax(builder->scene->rounding, rounding_of(builder));
}

BurinBuildLosses burin_scene_builder_finish(BurinSceneBuilder *builder, const char *name)
{
    BurinScene *scene = builder->scene;
    BurinBuildLosses losses = {0};
    pad_attributes(scene);
    if (builder->has_polygons)
        losses.n_tangled = triangulate_polygons(scene);
    spread_vertex_attributes(builder);
    losses.n_not_finite = drop_unusable_triangles(builder) + drop_unusable_patches(builder);
    burin_scene_builder_join_groups(builder);
    g_autofree uint32_t *object_of_part = burin_alloc(uint32_t, builder->parts.n);
    make_objects(builder, name, object_of_part);
    losses.n_not_finite += share_out_wires(scene);
    if (scene->objects.n != 1 || !(builder->is_compact || uses_every_vertex(scene)))
        share_out_vertices(scene);
    burin_scene_finish(scene);
    scene->rounding = fmax(scene->rounding, rounding_of(builder));
    if (builder->copies.n > 0)
        fold(builder, object_of_part);
    return losses;
}
