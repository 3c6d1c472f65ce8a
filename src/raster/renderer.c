#include "raster/renderer.h"

#include "base/parallel.h"
#include "raster/dashes.h"
#include "raster/frame-geometry.h"
#include "raster/kernels.h"
#include "raster/stage-parts.h"
#include "raster/tile-draw.h"
#include "raster/trace.h"

enum {
    FOOTPRINT_GRAIN = 512,
    RESTING_FACTOR = 3,
    APRON_STEP = BURIN_BLOCK_SIDE / 2,
    TRACE_ROWS = 16, /* of tiles, binned at a time */
};

static const double CUED_RADIUS = 0.7;

struct BurinRenderer {
    BurinPass pass;
    BurinFrameGeometry geometry;
    BurinCulling culling;
    BurinTile *tiles[BURIN_MAX_WORKERS];

    BurinRenderer *sounder; /* draws the depth maps of the next two */
    BurinOcclusion occlusion;
    BurinGround *ground;
    BurinScene *grounded; /* the scene that that is of */

    /* One tile with something on it, or a row's run of blank ones. */
    BURIN_ARRAY(BurinRange) tasks;
    size_t n_busy_tasks;
    BurinImage *image;
    int top;
};

BurinRenderer *burin_renderer_new(void)
{
    BurinRenderer *renderer = g_new0(BurinRenderer, 1);
    renderer->pass.kernels = burin_kernels_choose();
    return renderer;
}

static void free_tiles(BurinRenderer *renderer)
{
    for (int i = 0; i < BURIN_MAX_WORKERS; i++)
        g_clear_pointer(&renderer->tiles[i], burin_tile_free);
}

void burin_renderer_free(BurinRenderer *renderer)
{
    if (!renderer)
        return;
    BurinPass *pass = &renderer->pass;
    for (int i = 0; i < BURIN_N_SURFACE_LAYERS; i++)
        burin_bins_clear(&pass->surfaces[i].bins);
    for (int i = 0; i < BURIN_N_LINE_LAYERS; i++) {
        burin_bins_clear(&pass->lines[i].bins);
        g_free(pass->lines[i].phases.items);
    }
    burin_patch_fill_clear(&pass->fill);
    burin_caps_clear(&pass->caps);
    burin_lighting_clear(&pass->lighting);
    burin_ink_clear(&pass->ink);
    g_clear_pointer(&pass->trace, burin_trace_free);
    burin_frame_geometry_clear(&renderer->geometry);
    burin_renderer_free(renderer->sounder);
    burin_occlusion_clear(&renderer->occlusion);
    g_free(renderer->ground);
    burin_scene_unref(renderer->grounded);
    free_tiles(renderer);
    g_free(renderer->tasks.items);
    g_free(renderer);
}

const char *burin_renderer_simd(const BurinRenderer *renderer)
{
    return renderer->pass.kernels->name;
}

const BurinPass *burin_renderer_pass(const BurinRenderer *renderer)
{
    return &renderer->pass;
}

static bool supersamples_at_rest(const BurinPictureSettings *picture)
{
    return picture->antialias == BURIN_ANTIALIAS_ON && picture->mode == BURIN_MODE_SHADED;
}

static bool is_occluded_at_rest(const BurinPictureSettings *picture)
{
    return picture->occlusion > 0 && picture->mode == BURIN_MODE_SHADED;
}

bool burin_renderer_refines(const BurinSettings *settings, bool multisampled)
{
    BurinSettings decided = burin_settings_for_mode(settings);
    return (!multisampled && supersamples_at_rest(&settings->picture)) ||
           is_occluded_at_rest(&decided.picture) || burin_rounds_circles(&decided);
}

static int factor_for(const BurinFrame *frame)
{
    BurinAntialias antialias = frame->settings->picture.antialias;
    if (antialias >= BURIN_ANTIALIAS_2)
        return 2 + (int)(antialias - BURIN_ANTIALIAS_2);
    return !frame->moving && supersamples_at_rest(&frame->settings->picture) ? RESTING_FACTOR : 1;
}

typedef struct {
    const BurinRenderer *renderer;
    BurinSurfaceLayer *surfaces;
    BurinLineLayer *lines;
} Placing;

static BurinFootprint footprint_of_cluster(const BurinRenderer *renderer,
                                           const BurinSurfaceLayer *layer, size_t index)
{
    const BurinPass *pass = &renderer->pass;
    BurinTriangleRef first = burin_layer_triangle(layer, index);
    BurinCluster cluster =
        first.move ? burin_move_cluster(first.move, first.cluster) : *first.cluster;
    return burin_cluster_footprint(&cluster, layer->transform, renderer->culling,
                                   (BurinSize){pass->viewport.width, pass->viewport.height},
                                   pass->tiling.apron);
}

static void place_range(void *context, size_t begin, size_t end)
{
    const Placing *placing = context;
    const BurinPass *pass = &placing->renderer->pass;
    BurinSize size = {pass->viewport.width, pass->viewport.height};
    BurinSurfaceLayer *surfaces = placing->surfaces;
    BurinLineLayer *lines = placing->lines;
    for (size_t i = begin; i < end; i++) {
        if (surfaces)
            surfaces->bins.footprints.items[i] =
                footprint_of_cluster(placing->renderer, surfaces, i);
        else
            lines->bins.footprints.items[i] =
                burin_transform_bounds(lines->transform, &lines->strips->batches.items[i].bounds,
                                       size, pass->tiling.apron);
    }
}

static void find_footprints(BurinRenderer *renderer)
{
    BurinPass *pass = &renderer->pass;
    for (BurinSurfaceLayer *layer = pass->surfaces; layer < pass->surfaces + BURIN_N_SURFACE_LAYERS;
         layer++) {
        burin_array_resize(&layer->bins.footprints, burin_layer_count_clusters(layer));
        burin_parallel_ranges(layer->bins.footprints.n, FOOTPRINT_GRAIN, place_range,
                              &(Placing){renderer, .surfaces = layer});
    }
    for (BurinLineLayer *layer = pass->lines; layer < pass->lines + BURIN_N_LINE_LAYERS; layer++) {
        burin_array_resize(&layer->bins.footprints, layer->strips ? layer->strips->batches.n : 0);
        burin_parallel_ranges(layer->bins.footprints.n, FOOTPRINT_GRAIN, place_range,
                              &(Placing){renderer, .lines = layer});
    }
}

static void bin_layer(void *context, size_t task, unsigned worker)
{
    BurinPass *pass = context;
    if (task < BURIN_N_SURFACE_LAYERS)
        burin_bins_fill(&pass->surfaces[task].bins, pass->tiling, true);
    else
        burin_bins_fill(&pass->lines[task - BURIN_N_SURFACE_LAYERS].bins, pass->tiling, false);
}

/* The blank runs come last: being small, they even out the workers' shares. */
static void list_tasks(BurinRenderer *renderer)
{
    const BurinPass *pass = &renderer->pass;
    uint32_t n_columns = (uint32_t)pass->tiling.n_columns,
             n_tiles = n_columns * (uint32_t)pass->tiling.n_rows;
    renderer->tasks.n = 0;
    for (uint32_t tile = 0; tile < n_tiles; tile++) {
        if (!burin_tile_is_blank(pass, tile))
            burin_array_push(&renderer->tasks, (BurinRange){tile, 1});
    }
    renderer->n_busy_tasks = renderer->tasks.n;
    for (uint32_t tile = 0, busy = 0; renderer->image && tile < n_tiles;) {
        uint32_t next_busy =
            busy < renderer->n_busy_tasks ? renderer->tasks.items[busy].first : n_tiles;
        uint32_t end = MIN(next_busy, (tile / n_columns + 1) * n_columns);
        if (end > tile)
            burin_array_push(&renderer->tasks, (BurinRange){tile, end - tile});
        busy += end == next_busy;
        tile = end + (end == next_busy);
    }
}

static void fill_blank(const BurinRenderer *renderer, BurinRange tiles)
{
    const BurinPass *pass = &renderer->pass;
    const BurinImage *image = renderer->image;
    int side = BURIN_TILE_SIDE / pass->factor;
    int left = (int)tiles.first % pass->tiling.n_columns * side,
        right = MIN(left + (int)tiles.n * side, image->width);
    int top =
        ((int)tiles.first / pass->tiling.n_columns + pass->tiling.first_row) * side - renderer->top;
    for (int y = MAX(top, 0); y < MIN(top + side, image->height); y++)
        pass->kernels->fill(burin_image_row(image, y) + left, (size_t)(right - left),
                            pass->background);
}

static void run_task(void *context, size_t task, unsigned worker)
{
    BurinRenderer *renderer = context;
    if (burin_job_is_cancelled(renderer->pass.job))
        return;
    if (task >= renderer->n_busy_tasks) {
        fill_blank(renderer, renderer->tasks.items[task]);
        return;
    }
    if (!renderer->tiles[worker])
        renderer->tiles[worker] = burin_tile_new(renderer->pass.tiling.apron);
    burin_tile_draw(renderer->tiles[worker], &renderer->pass, renderer->tasks.items[task].first,
                    renderer->image, renderer->top);
}

static void draw_rows(BurinRenderer *renderer, int first_row, int n_rows, BurinImage *image,
                      int top)
{
    renderer->pass.tiling.first_row = first_row;
    renderer->pass.tiling.n_rows = n_rows;
    renderer->image = image;
    renderer->top = top;
    burin_parallel_for(BURIN_N_SURFACE_LAYERS + BURIN_N_LINE_LAYERS, bin_layer, &renderer->pass);
    if (renderer->pass.fill.swatches)
        burin_bins_fill(&renderer->pass.fill.bins, renderer->pass.tiling, true);
    list_tasks(renderer);
    burin_parallel_for(renderer->tasks.n, run_task, renderer);
}

static void find_dashes(BurinRenderer *renderer, BurinDashMethod method)
{
    BurinPass *pass = &renderer->pass;
    if (method == BURIN_DASH_CHAIN) {
        for (BurinLineLayer *layer = pass->lines; layer < pass->lines + BURIN_N_LINE_LAYERS;
             layer++) {
            if (layer->strips)
                burin_dashes_measure(layer, &pass->ink);
        }
        return;
    }
    pass->trace = burin_trace_new((BurinSize){pass->viewport.width, pass->viewport.height});
    int n_rows = (pass->viewport.height - 1) / BURIN_TILE_SIDE + 1;
    for (int row = 0; row < n_rows; row += TRACE_ROWS)
        draw_rows(renderer, row, MIN(TRACE_ROWS, n_rows - row), NULL, 0);
    burin_trace_decide(pass->trace, &pass->ink);
}

static uint32_t premultiply(BurinColour colour)
{
    return burin_colour_pack((BurinColour){colour.red * colour.alpha, colour.green * colour.alpha,
                                           colour.blue * colour.alpha, colour.alpha});
}

static void set_up_pass(BurinRenderer *renderer, const BurinFrame *frame,
                        const BurinSettings *settings)
{
    BurinPass *pass = &renderer->pass;
    const BurinPictureSettings *picture = &settings->picture;
    pass->scene = frame->stage->scene;
    pass->resting = !frame->moving;
    pass->factor = factor_for(frame);
    pass->scale = pass->factor * (frame->device_scale > 0 ? frame->device_scale : 1);
    pass->viewport =
        burin_viewport_new(pass->scene, &frame->camera, frame->size.width * pass->factor,
                           frame->size.height * pass->factor);
    pass->background = premultiply(picture->background);
    pass->shaded = picture->mode == BURIN_MODE_SHADED && frame->stage->attributes;
    pass->inked = burin_shows_lines(picture) || !pass->shaded;
    burin_ink_update(&pass->ink, picture, pass->scale);
    g_clear_pointer(&pass->trace, burin_trace_free);

    renderer->culling = picture->culling;
    if (pass->shaded) {
        burin_lighting_update(&pass->lighting, pass->scene, picture, &pass->viewport,
                              frame->stage->environment, frame->job);
        if (pass->lighting.translucent && renderer->culling == BURIN_CULL_AUTO)
            renderer->culling = BURIN_CULL_OFF;
    }
}

/* Over the middle of the bounding sphere, where most of a model is. */
static void cue_depth(BurinPass *pass)
{
    const BurinViewport *viewport = &pass->viewport;
    double middle = burin_viewport_depth(viewport, burin_box_centre(pass->scene->bounds));
    float depths[2];
    for (int i = 0; i < 2; i++) {
        double distance = burin_max(
            middle + (i ? CUED_RADIUS : -CUED_RADIUS) * pass->scene->radius,
            burin_max(viewport->near, viewport->perspective ? viewport->distance / 2 : -HUGE_VAL));
        depths[i] = pass->mesh_transform.depth_shift +
                    (float)burin_viewport_project(
                        viewport, burin_vec3_step(viewport->eye, viewport->back, -distance))
                        .z;
    }
    burin_ink_cue(&pass->ink, depths[0], depths[1]);
}

static void set_up_tiling(BurinRenderer *renderer)
{
    BurinPass *pass = &renderer->pass;
    bool has_lines = pass->inked || pass->lines[BURIN_LINES_OF_WIRES].strips ||
                     pass->lines[BURIN_LINES_OF_CUT].strips->batches.n > 0;
    int apron = has_lines ? (pass->ink.apron + APRON_STEP - 1) / APRON_STEP * APRON_STEP : 0;
    if (apron != pass->tiling.apron)
        free_tiles(renderer);
    pass->tiling = (BurinTiling){.n_columns = (pass->viewport.width - 1) / BURIN_TILE_SIDE + 1,
                                 .apron = apron};
}

static BurinFrameStats begin_pass(BurinRenderer *renderer, const BurinFrame *frame)
{
    BurinSettings settings = burin_settings_for_mode(frame->settings);
    renderer->pass.job = frame->job;
    set_up_pass(renderer, frame, &settings);
    BurinFrameStats stats =
        burin_frame_geometry_update(&renderer->geometry, frame->stage, &settings, &renderer->pass);
    if (settings.curves.depth_cue)
        cue_depth(&renderer->pass);
    set_up_tiling(renderer);
    find_footprints(renderer);
    if (renderer->pass.ink.hiding >= BURIN_HIDDEN_AS_DOTS)
        find_dashes(renderer, settings.picture.dash_method);
    return stats;
}

/* Draws the surfaces of a shaded frame into a map whose margin is set. */
static void draw_depths(BurinRenderer *renderer, BurinFrame frame, BurinDepthMap *map)
{
    BurinSettings bare = *frame.settings;
    bare.picture.antialias = BURIN_ANTIALIAS_OFF;
    bare.picture.edges = bare.curves.show_samples = false;
    frame.settings = &bare;
    frame.moving = true;
    if (!renderer->sounder)
        renderer->sounder = burin_renderer_new();
    BurinPass *pass = &renderer->sounder->pass;
    pass->depths = map;
    begin_pass(renderer->sounder, &frame);

    map->viewport = pass->viewport;
    map->depth_shift = pass->mesh_transform.depth_shift;
    map->stride = (size_t)frame.size.width + 2 * (size_t)map->margin;
    burin_array_resize(&map->depths,
                       map->stride * ((size_t)frame.size.height + 2 * (size_t)map->margin));
    memset(map->depths.items, 0, map->depths.n * sizeof *map->depths.items);
    draw_rows(renderer->sounder, 0, (frame.size.height - 1) / BURIN_TILE_SIDE + 1, NULL, 0);
}

static void find_occlusion(BurinRenderer *renderer, BurinFrame frame, double amount)
{
    BurinOcclusion *occlusion = &renderer->occlusion;
    BurinSize size = burin_occlusion_size(frame.size);
    frame.device_scale =
        renderer->pass.scale / renderer->pass.factor * size.height / frame.size.height;
    frame.size = size;
    occlusion->map.margin = burin_occlusion_margin(size);
    draw_depths(renderer, frame, &occlusion->map);
    burin_occlusion_update(occlusion, renderer->pass.scene, amount);
    renderer->pass.occlusion = occlusion;
}

static void make_ground(BurinRenderer *renderer, const BurinFrame *frame)
{
    BurinSettings whole = *frame->settings;
    whole.model.section = (BurinSection){0};
    whole.picture.culling = BURIN_CULL_OFF;
    BurinDepthMap underside = {0};
    const BurinScene *scene = renderer->pass.scene;
    draw_depths(renderer,
                (BurinFrame){frame->stage,
                             &whole,
                             burin_ground_camera(scene),
                             {BURIN_GROUND_SIDE, BURIN_GROUND_SIDE}},
                &underside);
    g_free(renderer->ground);
    renderer->ground = burin_ground_new(scene, &underside);
    burin_scene_unref(renderer->grounded);
    renderer->grounded = burin_scene_ref(scene);
    burin_array_clear(&underside.depths);
}

static void find_ground(BurinRenderer *renderer, const BurinFrame *frame)
{
    BurinPass *pass = &renderer->pass;
    if (renderer->grounded != pass->scene)
        make_ground(renderer, frame);
    if (pass->viewport.perspective && pass->viewport.eye.z <= renderer->ground->level)
        return;
    BurinBox box = burin_ground_box(renderer->ground);
    BurinTransform unclipped = pass->mesh_transform;
    BurinHull hull = {burin_point_in_frame(&unclipped.frame, box.min),
                      burin_point_in_frame(&unclipped.frame, box.max)};
    BurinBounds bounds = burin_hull_bounds(hull);
    for (int i = 0; i < BURIN_N_PLANES; i++)
        unclipped.planes[i] = (BurinRow){.constant = 1};
    pass->ground = renderer->ground;
    pass->ground_footprint = burin_transform_bounds(
        &unclipped, &bounds, (BurinSize){pass->viewport.width, pass->viewport.height}, 0);
}

BurinFrameStats burin_renderer_begin(BurinRenderer *renderer, const BurinFrame *frame)
{
    BurinPass *pass = &renderer->pass;
    pass->occlusion = NULL;
    pass->ground = NULL;
    BurinFrameStats stats = begin_pass(renderer, frame);
    double occlusion = burin_settings_for_mode(frame->settings).picture.occlusion;
    if (pass->shaded && pass->resting && occlusion > 0)
        find_occlusion(renderer, *frame, occlusion);
    if (pass->shaded && frame->settings->picture.ground_shadow &&
        !burin_box_is_empty(pass->scene->bounds))
        find_ground(renderer, frame);
    return stats;
}

void burin_renderer_paint(BurinRenderer *renderer, int top, BurinImage *image)
{
    int side = BURIN_TILE_SIDE / renderer->pass.factor, first_row = top / side;
    draw_rows(renderer, first_row, (top + image->height - 1) / side - first_row + 1, image, top);
    burin_patch_overlay_paint(&renderer->geometry.overlay, image, top);
}

BurinFrameStats burin_renderer_draw(BurinRenderer *renderer, const BurinFrame *frame,
                                    BurinImage *image)
{
    BurinFrameStats stats = burin_renderer_begin(renderer, frame);
    burin_renderer_paint(renderer, 0, image);
    burin_patch_fill_count(&renderer->pass.fill, &stats.steps);
    return stats;
}

typedef struct {
    BurinRenderer *renderer;
    const BurinFrame *frame;
    BurinImage *image;
    BurinFrameStats *stats;
} Attempt;

static void attempt_draw(void *context, GError **error)
{
    const Attempt *attempt = context;
    *attempt->stats = burin_renderer_draw(attempt->renderer, attempt->frame, attempt->image);
}

bool burin_renderer_try_draw(BurinRenderer **renderer, const BurinFrame *frame, BurinImage *image,
                             BurinFrameStats *stats, GError **error)
{
    if (burin_try(attempt_draw, &(Attempt){*renderer, frame, image, stats}, error))
        return true;
    burin_renderer_free(*renderer);
    *renderer = burin_renderer_new();
    return false;
}
