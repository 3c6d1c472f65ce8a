#include "raster/frame-geometry.h"

#include "patch/patch-lines.h"
#include "patch/wire-lines.h"
#include "raster/stage-parts.h"
#include "section/section.h"

/* When the model is wider than this in the picture, floats from its centre would show as steps in
 * a curve. Patches are then placed from the camera's target instead, anew each frame. */
static const double FLOAT_RADIUS_PX = 1e5;

/* Facets that sag by less look round, and so do the steps that take their place. */
static const double LEAST_SAG_PX = 0.1;

static void forget_patches(BurinFrameGeometry *geometry)
{
    g_clear_pointer(&geometry->tessellator, burin_tessellator_free);
    g_clear_pointer(&geometry->scene, burin_scene_unref);
    geometry->cluster_generation = geometry->attributes_generation = 0;
}

static const BurinTessellation *tessellate(BurinFrameGeometry *geometry,
                                           const BurinSettings *settings, bool stepped,
                                           bool lasting_frame, BurinPass *pass)
{
    if (!geometry->tessellator) {
        geometry->scene = burin_scene_ref(pass->scene);
        geometry->tessellator = burin_tessellator_new(pass->patchwork);
    }
    const BurinTessellation *tessellation =
        (stepped ? burin_tessellator_step : burin_tessellator_update)(
            geometry->tessellator, &pass->viewport, &settings->curves);
    uint64_t generation = tessellation->generation + 1;
    if (geometry->cluster_generation != generation || !lasting_frame)
        burin_clusters_from_meshlets(&geometry->patch_clusters, pass->scene, tessellation,
                                     &pass->patch_transform.frame);
    geometry->cluster_generation = lasting_frame ? generation : 0;
    if (pass->shaded && geometry->attributes_generation != generation) {
        burin_attributes_from_meshlets(&geometry->patch_attributes, pass->scene, tessellation);
        geometry->attributes_generation = generation;
    }
    return tessellation;
}

static void empty_polylines(BurinFrameGeometry *geometry)
{
    geometry->polylines.lines.n = geometry->polylines.points.n = 0;
}

/* Steps are in pixels of the settings, of which `scale` make one here. */
static BurinSettings scale_steps(const BurinSettings *settings, double scale)
{
    BurinSettings scaled = *settings;
    burin_scale_steps(&scaled.curves, scale);
    return scaled;
}

static void add_overlay(BurinFrameGeometry *geometry, const BurinSettings *settings,
                        const BurinPass *pass)
{
    BurinViewport viewport = pass->viewport;
    viewport.px_per_unit /= pass->factor;
    viewport.centre_px = burin_vec2_scale(viewport.centre_px, 1.0 / pass->factor);
    viewport.width /= pass->factor;
    viewport.height /= pass->factor;
    double scale = pass->scale / pass->factor;
    BurinSettings scaled = scale_steps(settings, scale);
    burin_patch_overlay_update(&geometry->overlay, pass->scene, &viewport, &scaled, scale,
                               pass->job);
}

static BurinFrameStats add_patches(BurinFrameGeometry *geometry, const BurinSettings *settings,
                                   const BurinPlane *cut, BurinPass *pass)
{
    const BurinViewport *viewport = &pass->viewport;
    bool lasting_frame = pass->scene->radius * viewport->px_per_unit < FLOAT_RADIUS_PX;
    if (!lasting_frame)
        pass->patch_transform = burin_transform_new(
            pass->scene, viewport,
            (BurinMatrix){viewport->right, viewport->up, viewport->back, viewport->target}, cut);

    BurinFrameStats stats = {0};
    BurinLineLayer *lines = &pass->lines[BURIN_LINES_OF_PATCHES];
    BurinSettings scaled = scale_steps(settings, pass->scale);
    scaled.curves.tolerance_px *= pass->factor;
    bool long_steps = burin_steps_are_long(&settings->curves);
    if (pass->ink.hiding != BURIN_HIDDEN_SHOWN && settings->curves.surface == BURIN_SURFACE_AFD &&
        !long_steps) {
        burin_patch_fill_prepare(
            &pass->fill, &(BurinFillOrder){pass->scene, pass->patchwork, viewport, pass->ink.apron,
                                           cut, (double)pass->mesh_transform.depth_shift,
                                           settings->curves.step_max_px,
                                           settings->picture.culling == BURIN_CULL_ON});
        lines->slack_px = BURIN_PATCH_FILL_ERROR_PX;
    } else if (pass->ink.hiding != BURIN_HIDDEN_SHOWN) {
        /* A surface that only hides lines stays true, as it does for an exact drawing of them. */
        const BurinTessellation *tessellation =
            tessellate(geometry, &scaled, long_steps && pass->shaded, lasting_frame, pass);
        pass->surfaces[BURIN_SURFACES_PATCH].clusters = &geometry->patch_clusters;
        pass->surfaces[BURIN_SURFACES_PATCH].attributes = &geometry->patch_attributes;
        lines->slack_px = (float)tessellation->error_px;
        stats.n_patch_triangles = tessellation->triangles.n;
        if (pass->shaded)
            stats.steps = tessellation->counts;
    }
    if (pass->inked) {
        empty_polylines(geometry);
        burin_patch_lines(pass->scene, viewport, &scaled, &geometry->polylines, &stats.steps,
                          pass->job);
        burin_strips_reset(&geometry->patch_strips, pass->ink.by_class);
        burin_strips_add_polylines(&geometry->patch_strips, &geometry->polylines,
                                   BURIN_EDGE_UNDRAWN, &pass->patch_transform.frame);
        lines->strips = &geometry->patch_strips;
        lines->slack_px += (float)(burin_step_sag_px(settings->curves.step_max_px) * pass->scale);
        /* A curve as wide as the scene stays within the slack of its tangent for this far. */
        lines->graze_px =
            sqrtf(4 * (float)(pass->scene->radius * viewport->px_per_unit) * lines->slack_px);
    }
    add_overlay(geometry, settings, pass);
    return stats;
}

static void add_mesh(BurinFrameGeometry *geometry, const BurinStage *stage,
                     const BurinSettings *settings, BurinPass *pass)
{
    bool wireframe = pass->ink.hiding == BURIN_HIDDEN_SHOWN;
    if (!wireframe) {
        pass->surfaces[BURIN_SURFACES_MESH].clusters = stage->clusters;
        pass->surfaces[BURIN_SURFACES_MESH].placed = stage->placed;
        pass->surfaces[BURIN_SURFACES_MESH].attributes = stage->attributes;
    }
    if (!pass->inked || !stage->lines)
        return;
    pass->lines[BURIN_LINES_OF_STAGE].strips = &stage->lines->strips;
    if (wireframe && settings->model.lines == BURIN_LINES_ALL)
        return;
    BurinRounding rounding = {stage->lines->edges, &pass->viewport, &pass->mesh_transform.frame,
                              LEAST_SAG_PX * pass->factor,
                              burin_most_rounded_sag_px(pass->shaded) * pass->scale};
    bool rounds = pass->resting && burin_rounds_circles(settings) && rounding.edges->faces;
    if (rounds)
        burin_rounding_choose_circles(&rounding);
    if (rounding.circle_of) {
        burin_strips_reset(&geometry->round_strips, pass->ink.by_class);
        burin_rounding_add_chains(&rounding, &geometry->round_strips);
        if (stage->lines->crossings)
            burin_strips_add_crossings(&geometry->round_strips, stage->lines->crossings, true,
                                       rounding.frame);
        pass->lines[BURIN_LINES_OF_STAGE].strips = &geometry->round_strips;
    }
    if (!geometry->outliner)
        geometry->outliner = burin_outliner_new();
    burin_outliner_add(geometry->outliner, stage->clusters, stage->lines->edges,
                       &pass->mesh_transform, rounds ? &rounding : NULL, &geometry->view_strips);
    g_free(rounding.circle_of);
}

/* They have no surface to show them, so they are inked in every mode. */
static void add_wires(BurinFrameGeometry *geometry, const BurinSettings *settings, BurinPass *pass,
                      BurinStepCounts *counts)
{
    BurinSettings scaled = scale_steps(settings, pass->scale);
    BurinStepper stepper = {&pass->viewport, &scaled.curves, .counts = *counts, .lifted = true};
    empty_polylines(geometry);
    burin_wire_lines(pass->scene, &stepper,
                     BURIN_POINT_ARM_PX * pass->scale / pass->viewport.px_per_unit,
                     &geometry->polylines, &geometry->polylines);
    *counts = stepper.counts;
    burin_strips_reset(&geometry->wire_strips, pass->ink.by_class);
    burin_strips_add_polylines(&geometry->wire_strips, &geometry->polylines, BURIN_EDGE_WIRE,
                               &pass->mesh_transform.frame);
    BurinLineLayer *layer = &pass->lines[BURIN_LINES_OF_WIRES];
    layer->strips = &geometry->wire_strips;
    /* A wire may lie on a patch. */
    layer->slack_px = pass->lines[BURIN_LINES_OF_PATCHES].slack_px;
}

static void add_section(BurinFrameGeometry *geometry, BurinPlane plane, BurinPass *pass)
{
    empty_polylines(geometry);
    burin_section_contours(pass->scene, plane, BURIN_RIMS_FACETED, &geometry->polylines, pass->job);
    burin_caps_update(&pass->caps, &geometry->polylines, plane, &pass->viewport,
                      &pass->mesh_transform, pass->scale);
    burin_strips_add_polylines(&geometry->cut_strips, &geometry->polylines, BURIN_EDGE_CUT,
                               &pass->mesh_transform.frame);
    pass->uncut_transform =
        burin_transform_new(pass->scene, &pass->viewport, pass->mesh_transform.frame, NULL);
    pass->lines[BURIN_LINES_OF_CUT].transform = &pass->uncut_transform;
}

static void empty_layers(BurinFrameGeometry *geometry, const BurinStage *stage, BurinPass *pass)
{
    size_t n_clusters = stage->placed ? stage->placed->clusters.n : stage->clusters->clusters.n;
    for (int i = 0; i < BURIN_N_SURFACE_LAYERS; i++) {
        bool of_patches = i == BURIN_SURFACES_PATCH;
        uint32_t first_id =
            BURIN_ID_FIRST_TRIANGLE + (of_patches ? (uint32_t)n_clusters * BURIN_CLUSTER_SIZE : 0);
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
    burin_strips_reset(&geometry->view_strips, pass->ink.by_class);
    pass->lines[BURIN_LINES_OF_VIEW].strips = &geometry->view_strips;
    burin_strips_reset(&geometry->cut_strips, pass->ink.by_class);
    pass->lines[BURIN_LINES_OF_CUT].strips = &geometry->cut_strips;
    pass->caps.loops.n = 0;
    pass->fill.swatches = NULL;
    geometry->overlay.n = 0;
}

BurinFrameStats burin_frame_geometry_update(BurinFrameGeometry *geometry, const BurinStage *stage,
                                            const BurinSettings *settings, BurinPass *pass)
{
    if (geometry->scene != pass->scene)
        forget_patches(geometry);
    pass->patchwork = stage->patchwork;
    empty_layers(geometry, stage, pass);
    BurinPlane plane, clip;
    const BurinPlane *cut = NULL;
    if (burin_section_plane(
            pass->scene, &settings->model.section,
            burin_viewport_to_eye(&pass->viewport, burin_box_centre(pass->scene->bounds)),
            &plane)) {
        /* Faces that lie in the plane must go, whatever floats make of them. */
        clip = (BurinPlane){plane.normal, plane.offset - burin_section_slack(pass->scene)};
        cut = &clip;
    }
    pass->mesh_transform = pass->patch_transform =
        burin_transform_new(pass->scene, &pass->viewport, burin_scene_frame(pass->scene), cut);
    add_mesh(geometry, stage, settings, pass);
    if (cut && stage->can_cut)
        add_section(geometry, plane, pass);
    BurinFrameStats stats = pass->scene->patches.n > 0 ? add_patches(geometry, settings, cut, pass)
                                                       : (BurinFrameStats){0};
    if (pass->scene->wires.n > 0 && !pass->depths)
        add_wires(geometry, settings, pass, &stats.steps);
    return stats;
}

void burin_frame_geometry_clear(BurinFrameGeometry *geometry)
{
    forget_patches(geometry);
    g_clear_pointer(&geometry->outliner, burin_outliner_free);
    burin_strips_clear(&geometry->round_strips);
    burin_strips_clear(&geometry->view_strips);
    burin_strips_clear(&geometry->wire_strips);
    burin_strips_clear(&geometry->patch_strips);
    burin_strips_clear(&geometry->cut_strips);
    burin_polylines_clear(&geometry->polylines);
    burin_clusters_clear(&geometry->patch_clusters);
    burin_attributes_clear(&geometry->patch_attributes);
    burin_array_clear(&geometry->overlay);
}
