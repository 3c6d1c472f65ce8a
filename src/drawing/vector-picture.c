#include "drawing/vector-picture.h"

#include "base/i18n.h"
#include "drawing/answer-key.h"
#include "drawing/hatch.h"
#include "drawing/picture-ink.h"
#include "drawing/style.h"
#include "raster/frame-geometry.h"
#include "raster/stage-parts.h"
#include "section/section.h"
#include "visibility/hidden-lines.h"

/* Lines that are nearer together than this are one line. */
static const double TOLERANCE_PX = 0.1;

/* The length of the dash that, with its round caps, is a dot. */
static const double DOT_PX = 0.01;

/* The rasteriser's least dot is one crisp pixel, and a smoothed disc this wide looks as dark. */
static const double LEAST_DOT_PX = 1.3;

/* A larger image would pass the limit that XML readers set on an attribute. */
static const double LARGEST_IMAGE_SIDE = 4096;

/* Visible lines as wide as creases are chained together, as creases. */
enum { VISIBLE_PEN = BURIN_EDGE_CREASE };

typedef struct {
    BurinDrawing *drawing;
    const BurinFrame *frame;
    BurinSettings settings; /* decided, and with steps in the frame's pixels */
    double sag_px;
    const BurinPass *pass;
} Tracer;

static unsigned merged_classes(const Tracer *tracer)
{
    const BurinPen *pens = tracer->drawing->pens;
    unsigned classes = 0;
    for (int i = 0; i < BURIN_N_EDGE_CLASSES; i++)
        classes |= (unsigned)(pens[i].width == pens[VISIBLE_PEN].width) << i;
    return classes;
}

static void add_shading(BurinDrawing *drawing, BurinRenderer *renderer, BurinFrame frame)
{
    BurinSettings bare = *frame.settings;
    bare.picture.edges = false;
    bare.picture.background.alpha = 0;
    bare.curves.control_net = bare.curves.control_points = bare.curves.show_samples = false;
    double shrink = burin_min(LARGEST_IMAGE_SIDE / MAX(frame.size.width, frame.size.height), 1);
    frame.settings = &bare;
    frame.size =
        (BurinSize){(int)ceil(frame.size.width * shrink), (int)ceil(frame.size.height * shrink)};
    frame.device_scale = shrink * (frame.device_scale > 0 ? frame.device_scale : 1);
    BurinImage *image = burin_image_new(frame.size.width, frame.size.height);
    burin_renderer_draw(renderer, &frame, image);
    burin_array_push(&drawing->insets, (BurinInset){image, {{0, 0}, drawing->size}});
}

static void choose_pens(const Tracer *tracer)
{
    const BurinInk *ink = &tracer->pass->ink;
    const BurinPictureSettings *picture = &tracer->settings.picture;
    BurinPen *pens = tracer->drawing->pens;
    BurinPen *visible = &pens[VISIBLE_PEN], *hidden = &pens[BURIN_PEN_HIDDEN];
    visible->name = "visible-edge";
    for (int i = 0; i < BURIN_N_EDGE_CLASSES; i++) {
        pens[i].width =
            (double)ink->nibs[ink->by_class ? BURIN_FIRST_CLASS_NIB + i : BURIN_PLAIN_NIB].width;
        pens[i].colour = picture->line_colour;
    }
    pens[BURIN_PEN_HATCH].colour = picture->line_colour;

    bool dotted = ink->hiding == BURIN_HIDDEN_AS_DOTS;
    double dash = dotted ? DOT_PX : (double)ink->dash;
    hidden->width = dotted ? burin_max((double)ink->dash, LEAST_DOT_PX) : (double)ink->hidden_width;
    hidden->colour = picture->hidden_colour;
    hidden->dashes = (BurinDashes){{dash, (double)ink->period - dash}, 2};
    hidden->round_caps = dotted;
    pens[BURIN_PEN_HATCH].width = (double)tracer->pass->caps.hatch_width / G_SQRT2;
    pens[BURIN_PEN_HATCH].round_caps = false;
    pens[BURIN_PEN_DOT].filled = true;
}

/* The page, and as far beyond it as a line can be and still show. */
static BurinClip page_clip(const Tracer *tracer)
{
    return (BurinClip){
        burin_rect_pad((BurinRect){{0, 0}, tracer->drawing->size}, tracer->pass->ink.apron)};
}

static BurinVec2 target_on_page(const BurinViewport *viewport)
{
    return burin_vec2(viewport->centre_px.x, viewport->height - viewport->centre_px.y);
}

/* On the same diagonals as burin_caps_hatch(), which counts them from the first pixel's centre. */
static void add_hatching(const Tracer *tracer, const BurinPolylines *contours)
{
    const BurinViewport *viewport = &tracer->pass->viewport;
    double spacing = burin_max((double)tracer->pass->caps.hatch_spacing, 2),
           first = floor(spacing / 2);
    BurinVec2 centre = viewport->centre_px, target = target_on_page(viewport);
    const BurinHatchPattern patterns[2] = {
        {45, spacing / G_SQRT2, (centre.x + centre.y - first - 1) / G_SQRT2},
        {135, spacing / G_SQRT2, (centre.x - centre.y - first) / G_SQRT2}};
    BurinProjector projector = burin_projector(&tracer->frame->camera, viewport->px_per_unit);
    BurinClip clip = {burin_rect_move(page_clip(tracer).rect, burin_vec2_scale(target, -1))};
    BurinPaths *hatching = &tracer->drawing->pens[BURIN_PEN_HATCH].paths;
    burin_hatch(hatching, contours, &projector, NULL, &clip, patterns, NULL);
    burin_paths_transform(hatching, 1, target);
}

static BurinLinework *find_lines(const Tracer *tracer, const BurinCutaway *cutaway)
{
    const BurinViewport *viewport = &tracer->pass->viewport;
    const BurinInk *ink = &tracer->pass->ink;
    double halo_px = ink->halo > 0 ? (double)(ink->halo + ink->nibs[BURIN_PLAIN_NIB].width / 2) : 0;
    BurinLikeness likeness = {viewport, ink->hiding == BURIN_HIDDEN_SHOWN, tracer->sag_px, cutaway,
                              burin_most_rounded_sag_px(tracer->pass->shaded) *
                                  tracer->pass->scale};
    BurinLineworkOptions options = {.model = &tracer->settings.model,
                                    .paper_tolerance = TOLERANCE_PX / viewport->px_per_unit,
                                    .with_hidden = ink->hiding >= BURIN_HIDDEN_AS_DOTS,
                                    .merged_classes = merged_classes(tracer),
                                    .halo = halo_px / viewport->px_per_unit,
                                    .curves = &tracer->settings.curves,
                                    .likeness = &likeness,
                                    .point_arm = BURIN_POINT_ARM_PX * tracer->pass->scale /
                                                 viewport->px_per_unit};
    return burin_linework_new(tracer->pass->scene, &tracer->frame->camera, &options,
                              tracer->frame->job);
}

static BurinLinework *find_lines_of_section(const Tracer *tracer, BurinPlane plane)
{
    const BurinScene *scene = tracer->pass->scene;
    BurinJob *job = tracer->frame->job;
    g_auto(BurinPolylines) contours = {0};
    g_autoptr(BurinScene) rest = burin_section_cut(scene, plane, BURIN_RIMS_FACETED, job);
    if (!rest || !burin_section_contours(scene, plane, BURIN_RIMS_FACETED, &contours, job))
        return NULL;
    if (tracer->pass->caps.loops.n > 0 && !tracer->pass->shaded)
        add_hatching(tracer, &contours);
    plane.offset -= burin_section_slack(scene);
    return find_lines(tracer, &(BurinCutaway){plane, rest, &contours});
}

static void place_lines(const Tracer *tracer, BurinPen *pen, BurinPaths *lines)
{
    const BurinViewport *viewport = &tracer->pass->viewport;
    BurinClip clip = page_clip(tracer);
    burin_paths_take(&pen->paths, lines);
    burin_paths_transform(&pen->paths, viewport->px_per_unit, target_on_page(viewport));
    if (!burin_rect_holds(clip.rect, burin_paths_bounds(&pen->paths)))
        burin_paths_clip(&pen->paths, &clip);
}

static void add_lines(const Tracer *tracer)
{
    const BurinScene *scene = tracer->pass->scene;
    BurinJob *job = tracer->frame->job;
    BurinPlane plane;
    bool is_cut = burin_section_plane(
        scene, &tracer->settings.model.section,
        burin_viewport_to_eye(&tracer->pass->viewport, burin_box_centre(scene->bounds)), &plane);
    g_autoptr(BurinLinework) lines =
        is_cut ? find_lines_of_section(tracer, plane) : find_lines(tracer, NULL);
    if (!lines)
        return;
    BurinPen *pens = tracer->drawing->pens, *hidden = &pens[BURIN_PEN_HIDDEN];
    for (int i = 0; i < BURIN_N_EDGE_CLASSES; i++)
        place_lines(tracer, &pens[i], &lines->visible[i]);
    place_lines(tracer, hidden, &lines->hidden);

    bool cued = tracer->settings.curves.depth_cue;
    if (!cued && hidden->paths.paths.n == 0)
        return;
    burin_job_begin(job, _("Fitting dashes"), 0);
    g_autoptr(BurinLineProbe) probe = burin_line_probe_new(tracer->pass);
    burin_pen_match_picture(hidden, tracer->drawing, probe, cued, job);
    for (int i = 0; cued && i < BURIN_N_EDGE_CLASSES; i++)
        burin_pen_match_picture(&pens[i], tracer->drawing, probe, cued, job);
}

static void add_overlay(const Tracer *tracer)
{
    const BurinPass *pass = tracer->pass;
    BurinPatchOverlay overlay = {0};
    if (pass->scene->patches.n > 0)
        burin_patch_overlay_update(&overlay, pass->scene, &pass->viewport, &tracer->settings,
                                   pass->scale, pass->job);
    for (size_t i = 0; i < overlay.n; i++) {
        const BurinOverlayItem *item = &overlay.items[i];
        BurinVec2 from = {item->ends[0].x, pass->viewport.height - item->ends[0].y};
        BurinVec2 to = {item->ends[1].x, pass->viewport.height - item->ends[1].y};
        bool is_dot = burin_vec2_distance(from, to) < DOT_PX;
        BurinPen *pen = &tracer->drawing->pens[is_dot ? BURIN_PEN_DOT : BURIN_PEN_CONTROL_NET];
        if (is_dot)
            burin_paths_add_circle(&pen->paths, from, (double)item->radius);
        else
            burin_paths_add_line(&pen->paths, from, to);
        pen->width = 2 * (double)item->radius;
        burin_array_push(&pen->colours, item->colour);
    }
    burin_array_clear(&overlay);
}

BurinDrawing *burin_vector_picture_new(BurinRenderer *renderer, const BurinFrame *frame)
{
    const BurinPictureSettings *picture = &frame->settings->picture;
    g_auto(BurinSettings) defaults = burin_settings_default();
    g_autoptr(BurinDrawing) drawing = burin_drawing_new_blank(&defaults);
    drawing->size = burin_vec2(frame->size.width, frame->size.height);
    drawing->px_per_inch = isnan(picture->dpi) ? BURIN_USUAL_PX_PER_INCH : picture->dpi;
    drawing->background = picture->background;
    if (picture->mode == BURIN_MODE_SHADED)
        add_shading(drawing, renderer, *frame);

    /* The frame is begun but never painted, in plain pixels and with a phase for every line. */
    BurinSettings measured = *frame->settings;
    measured.picture.antialias = BURIN_ANTIALIAS_OFF;
    measured.picture.occlusion = 0;
    measured.picture.ground_shadow = false;
    measured.picture.dash_method = BURIN_DASH_CHAIN;
    BurinFrame begun = *frame;
    begun.settings = &measured;
    burin_renderer_begin(renderer, &begun);

    Tracer tracer = {drawing, frame, burin_settings_for_mode(&measured),
                     .pass = burin_renderer_pass(renderer)};
    BurinCurveSettings *curves = &tracer.settings.curves;
    if (burin_steps_are_long(curves))
        tracer.sag_px = burin_step_sag_px(curves->step_max_px) * tracer.pass->scale;
    burin_scale_steps(curves, tracer.pass->scale);
    choose_pens(&tracer);
    if (burin_shows_lines(picture) && !burin_job_is_cancelled(frame->job))
        add_lines(&tracer);
    add_overlay(&tracer);
    if (burin_stage_answer(frame->stage))
        burin_draw_answer(drawing, frame->stage, &tracer.pass->viewport);
    return burin_job_is_cancelled(frame->job) ? NULL : g_steal_pointer(&drawing);
}
