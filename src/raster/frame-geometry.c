#include "raster/frame-geometry.h"

#include "raster/stage-parts.h"
#include "section/section.h"

/* When the model is wider than this in the picture, floats from its centre would show as steps in
 * a curve. Patches are then placed from the camera's target instead, anew each frame. */
static const double FLOAT_RADIUS_PX = 1e5;

static void forget_patches(BurinScenery *scenery)
{
    g_clear_pointer(&scenery->tessellator, burin_tessellator_free);
    g_clear_pointer(&scenery->scene, burin_scene_unref);
    scenery->cluster_generation = scenery->skin_generation = 0;
}

static const BurinTessellation *tessellate(BurinScenery *scenery, const BurinSettings *settings,
                                           bool stepped, bool lasting_frame, BurinPass *pass)
{
    if (!scenery->tessellator) {
        scenery->scene = burin_scene_ref(pass->scene);
        scenery->tessellator = burin_tessellator_new(pass->scene);
    }
    const BurinTessellation *tessellation =
        (stepped ? burin_tessellator_step
                 : burin_tessellator_update)(scenery->tessellator, &pass->view, &settings->curves);
    uint64_t generation = tessellation->generation + 1;
    if (scenery->cluster_generation != generation || !lasting_frame)
        burin_clusters_from_pieces(&scenery->patch_clusters, pass->scene, tessellation,
                                   &pass->patch_transform.frame);
    scenery->cluster_generation = lasting_frame ? generation : 0;
    if (pass->shaded && scenery->skin_generation != generation) {
        burin_skin_from_pieces(&scenery->patch_skin, pass->scene, tessellation);
        scenery->skin_generation = generation;
    }
    return tessellation;
}

static void empty_polylines(BurinScenery *scenery)
{
    scenery->polylines.lines.n = scenery->polylines.points.n = 0;
}

/* Steps are in pixels of the settings, of which `scale` make one here. */
static BurinSettings scale_steps(const BurinSettings *settings, double scale)
{
    BurinSettings scaled = *settings;
    burin_scale_steps(&scaled.curves, scale);
    return scaled;
}

static void add_overlay(BurinScenery *scenery, const BurinSettings *settings, const BurinPass *pass)
{
    BurinView view = pass->view;
    view.px_per_unit /= pass->factor;
    view.centre_px = burin_vec2_scale(view.centre_px, 1.0 / pass->factor);
    view.width /= pass->factor;
    view.height /= pass->factor;
    double scale = pass->scale / pass->factor;
    BurinSettings scaled = scale_steps(settings, scale);
    burin_patch_overlay_update(&scenery->overlay, pass->scene, &view, &scaled, scale);
}

static BurinFrameStats add_patches(BurinScenery *scenery, const BurinSettings *settings,
                                   const BurinPlane *cut, BurinPass *pass)
{
    const BurinView *view = &pass->view;
    bool lasting_frame = pass->scene->radius * view->px_per_unit < FLOAT_RADIUS_PX;
    if (!lasting_frame)
        pass->patch_transform = burin_transform_new(
            pass->scene, view, (BurinMatrix){view->right, view->up, view->back, view->target}, cut);

    BurinFrameStats stats = {0};
    BurinLineLayer *lines = &pass->lines[BURIN_LINES_OF_PATCHES];
    BurinSettings scaled = scale_steps(settings, pass->scale);
    scaled.curves.tolerance_px *= pass->factor;
    bool long_steps = burin_steps_are_long(&settings->curves);
    if (pass->ink.hiding != BURIN_HIDDEN_SHOWN && settings->curves.surface == BURIN_SURFACE_AFD &&
        !long_steps) {
        burin_patch_fill_prepare(&pass->fill,
                                 &(BurinFillOrder){pass->scene, view, pass->ink.apron, cut,
                                                   (double)pass->mesh_transform.depth_shift,
                                                   settings->curves.step_max_px,
                                                   settings->picture.culling == BURIN_CULL_ON});
        lines->slack_px = BURIN_PATCH_FILL_ERROR_PX;
    } else if (pass->ink.hiding != BURIN_HIDDEN_SHOWN) {
        /* A surface that only hides lines stays true, as it does for an exact drawing of them. */
        const BurinTessellation *tessellation =
            tessellate(scenery, &scaled, long_steps && pass->shaded, lasting_frame, pass);
        pass->surfaces[BURIN_SURFACES_PATCH].clusters = &scenery->patch_clusters;
        pass->surfaces[BURIN_SURFACES_PATCH].skin = &scenery->patch_skin;
        lines->slack_px = (float)tessellation->error_px;
        stats.n_patch_triangles = tessellation->triangles.n;
        if (pass->shaded)
            stats.steps = tessellation->counts;
    }
    if (pass->inked) {
        empty_polylines(scenery);
        burin_patch_lines(pass->scene, view, &scaled, &scenery->polylines, &stats.steps);
        burin_strips_reset(&scenery->patch_strips);
        burin_strips_add_polylines(&scenery->patch_strips, &scenery->polylines,
                                   &pass->patch_transform.frame);
        lines->strips = &scenery->patch_strips;
        lines->slack_px += (float)(burin_step_sag_px(settings->curves.step_max_px) * pass->scale);
        /* A curve as wide as the scene stays within the slack of its tangent for this far. */
        lines->graze_px =
            sqrtf(4 * (float)(pass->scene->radius * view->px_per_unit) * lines->slack_px);
    }
    add_overlay(scenery, settings, pass);
    return stats;
}

static void add_mesh(BurinScenery *scenery, const BurinStage *stage, const BurinSettings *settings,
                     BurinPass *pass)
{
    bool wireframe = pass->ink.hiding == BURIN_HIDDEN_SHOWN;
    if (!wireframe) {
        pass->surfaces[BURIN_SURFACES_MESH].clusters = stage->clusters;
        pass->surfaces[BURIN_SURFACES_MESH].skin = stage->skin;
    }
    if (!pass->inked || !stage->lines)
        return;
    pass->lines[BURIN_LINES_OF_STAGE].strips = &stage->lines->strips;
    if (wireframe && settings->model.lines == BURIN_LINES_ALL)
        return;
    if (!scenery->outliner)
        scenery->outliner = burin_outliner_new();
    burin_outliner_add(scenery->outliner, pass->scene, stage->lines->features,
                       &pass->mesh_transform, &scenery->view_strips);
}

static void add_section(BurinScenery *scenery, BurinPlane plane, BurinPass *pass)
{
    empty_polylines(scenery);
    burin_section_contours(pass->scene, plane, BURIN_RIMS_FACETED, &scenery->polylines, pass->job);
    burin_caps_update(&pass->caps, &scenery->polylines, plane, &pass->view, &pass->mesh_transform,
                      pass->scale);
    burin_strips_add_polylines(&scenery->cut_strips, &scenery->polylines,
                               &pass->mesh_transform.frame);
    pass->uncut_transform =
        burin_transform_new(pass->scene, &pass->view, pass->mesh_transform.frame, NULL);
    pass->lines[BURIN_LINES_OF_CUT].transform = &pass->uncut_transform;
}

static void empty_layers(BurinScenery *scenery, const BurinStage *stage, BurinPass *pass)
{
    for (int i = 0; i < BURIN_N_SURFACE_LAYERS; i++) {
        bool of_patches = i == BURIN_SURFACES_PATCH;
        uint32_t first_id =
            BURIN_ID_FIRST_TRIANGLE +
            (of_patches ? (uint32_t)stage->clusters->clusters.n * BURIN_CLUSTER_SIZE : 0);
        pass->surfaces[i] = (BurinSurfaceLayer){.transform = of_patches ? &pass->patch_transform
                                                                        : &pass->mesh_transform,
                                                .first_id = first_id,
                                                .bins = pass->surfaces[i].bins};
    }
    for (int i = 0; i < BURIN_N_LINE_LAYERS; i++) {
        BurinLineLayer *layer = &pass->lines[i];
        *layer = (BurinLineLayer){.transform = i == BURIN_LINES_OF_PATCHES ? &pass->patch_transform
                                                                           : &pass->mesh_transform,
                                  .phases = layer->phases,
                                  .bins = layer->bins};
        layer->phases.n = 0;
    }
    burin_strips_reset(&scenery->view_strips);
    pass->lines[BURIN_LINES_OF_VIEW].strips = &scenery->view_strips;
    burin_strips_reset(&scenery->cut_strips);
    pass->lines[BURIN_LINES_OF_CUT].strips = &scenery->cut_strips;
    pass->caps.loops.n = 0;
    pass->fill.swatches = NULL;
    scenery->overlay.n = 0;
}

BurinFrameStats burin_scenery_update(BurinScenery *scenery, const BurinStage *stage,
                                     const BurinSettings *settings, BurinPass *pass)
{
    if (scenery->scene != pass->scene)
        forget_patches(scenery);
    empty_layers(scenery, stage, pass);
    BurinPlane plane, clip;
    const BurinPlane *cut = NULL;
    if (burin_section_plane(pass->scene, &settings->model.section,
                            burin_view_to_eye(&pass->view, burin_box_centre(pass->scene->bounds)),
                            &plane)) {
        /* Faces that lie in the plane must go, whatever floats make of them. */
        clip = (BurinPlane){plane.normal, plane.offset - burin_section_slack(pass->scene)};
        cut = &clip;
    }
    pass->mesh_transform = pass->patch_transform =
        burin_transform_new(pass->scene, &pass->view, burin_scene_frame(pass->scene), cut);
    add_mesh(scenery, stage, settings, pass);
    if (cut && stage->can_cut)
        add_section(scenery, plane, pass);
    return pass->scene->patches.n > 0 ? add_patches(scenery, settings, cut, pass)
                                      : (BurinFrameStats){0};
}

void burin_scenery_clear(BurinScenery *scenery)
{
    forget_patches(scenery);
    g_clear_pointer(&scenery->outliner, burin_outliner_free);
    burin_strips_clear(&scenery->view_strips);
    burin_strips_clear(&scenery->patch_strips);
    burin_strips_clear(&scenery->cut_strips);
    burin_polylines_clear(&scenery->polylines);
    burin_clusters_clear(&scenery->patch_clusters);
    burin_skin_clear(&scenery->patch_skin);
    burin_array_clear(&scenery->overlay);
}
