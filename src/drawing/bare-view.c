#include "drawing/bare-view.h"

#include "base/i18n.h"
#include "drawing/cut-file.h"
#include "drawing/flat-plates.h"
#include "drawing/scale.h"
#include "drawing/style.h"
#include "model/extent.h"
#include "model/projector.h"
#include "section/section.h"

/* Round a drawing that has no sheet, besides room for its widest pen. */
static const double MARGIN = 2;

typedef struct {
    BurinDrawing *drawing;
    const BurinScene *scene;
    const BurinSettings *settings;
    BurinCache *cache;
    BurinJob *job;
    GError **error;
    BurinFigure figure;
} Trial;

/* A drawing of a given width is to fill it, so it gets only the room that its pens need. */
static double margin_of(const Trial *trial)
{
    bool tight = !isnan(trial->settings->drawing.width) &&
                 trial->settings->drawing.cut_file == BURIN_CUT_NONE;
    double margin = tight ? 0 : MARGIN;
    for (int id = 0; id < BURIN_N_PENS; id++) {
        if (tight ? id <= BURIN_PEN_HIDDEN : trial->figure.ink[id].paths.n > 0)
            margin = burin_max(margin, trial->drawing->pens[id].width / (tight ? 2 : 1));
    }
    return margin;
}

static bool looks_along_an_axis(const BurinCamera *camera)
{
    BurinVec3 back = burin_projector(camera, 1).back;
    return burin_max(fabs(back.x), burin_max(fabs(back.y), fabs(back.z))) > 1 - 1e-12;
}

/* A cut file is seen face on, or it would not be true to size: along a slice's normal, or else
 * along the axis that the camera looks along, or else from above. */
static void aim_cut_file(BurinFigureRequest *request, BurinPlane *plane)
{
    const BurinSettings *settings = request->settings;
    if (settings->drawing.cut_file == BURIN_CUT_SLICE && !request->cut) {
        burin_section_plane(request->scene, &(BurinSection){{0, 0, 1}, NAN}, burin_vec3(0, 0, 1),
                            plane);
        request->cut = plane;
    }
    if (settings->drawing.cut_file == BURIN_CUT_SLICE)
        request->camera = burin_camera_facing(request->scene, plane->normal);
    else if (!looks_along_an_axis(&request->camera))
        request->camera = burin_camera_facing(request->scene, burin_vec3(0, 0, 1));
    request->camera.projection = BURIN_ORTHO;
    request->camera.target = burin_box_centre(request->scene->bounds);
}

static bool draw_lone_figure(BurinFigure *figure, BurinFigureRequest request, BurinJob *job,
                             GError **error)
{
    const BurinSettings *settings = request.settings;
    BurinCutFile cut_file = settings->drawing.cut_file;
    BurinStyle style = burin_style_of(settings);
    BurinPlane plane;
    if (!burin_drawing_camera(&request.camera, request.scene, settings, error))
        return false;
    if (burin_section_plane(request.scene, &settings->model.section,
                            burin_projector(&request.camera, 1).back, &plane))
        request.cut = &plane;
    if (cut_file != BURIN_CUT_NONE)
        aim_cut_file(&request, &plane);
    g_autoptr(BurinScene) shown =
        request.cut && cut_file != BURIN_CUT_SLICE
            ? burin_figure_cut(request.scene, plane, burin_rims_for(settings, &request.camera),
                               request.cache, job)
            : burin_scene_ref(request.scene);
    request.shown = shown;
    request.with_hidden =
        style.hidden != BURIN_HIDDEN_NONE && (!request.cut || style.hidden_on_request);
    figure->bounds = burin_rect_empty();
    bool has_pen = cut_file == BURIN_CUT_NONE || request.pens[BURIN_EDGE_CUT].width > 0;
    if (has_pen && shown && shown->triangles.n + shown->patches.n + shown->wires.n > 0)
        (cut_file == BURIN_CUT_NONE ? burin_figure_draw : burin_cut_file_draw)(figure, &request,
                                                                               job);
    if (!burin_job_continue(job, error))
        return false;
    if (has_pen && burin_rect_is_empty(figure->bounds) && cut_file == BURIN_CUT_SLICE)
        return burin_fail(error, BURIN_ERROR_CONTENT,
                          _("%s: the plane cuts no solid, so there is no contour"),
                          burin_drawing_subject(request.scene));
    return true;
}

static bool draw_flat_plates(Trial *trial, const BurinFigureRequest *request)
{
    trial->figure.bounds = burin_rect_empty();
    burin_flat_plates_draw(&trial->figure, &trial->drawing->labels, request, trial->job);
    if (!burin_job_continue(trial->job, trial->error))
        return false;
    return !burin_rect_is_empty(trial->figure.bounds) ||
           burin_fail(
               trial->error, BURIN_ERROR_CONTENT,
               _("%s: no part is a closed plate, with two flat sides and thinner than it is wide"),
               burin_drawing_subject(trial->scene));
}

static bool try_scale(void *context, BurinScale scale, BurinVec2 *page_mm)
{
    Trial *trial = context;
    double factor = trial->drawing->scale = burin_scale_factor(scale);
    BurinFigureRequest request = {
        trial->scene, .settings = trial->settings, .pens = trial->drawing->pens,
        .mm_per_unit = burin_unit_mm(trial->scene, &trial->settings->model) * factor,
        .cache = trial->cache};
    burin_figure_clear(&trial->figure);
    if (!(trial->settings->drawing.cut_file == BURIN_CUT_FLAT
              ? draw_flat_plates(trial, &request)
              : draw_lone_figure(&trial->figure, request, trial->job, trial->error)))
        return false;
    if (burin_rect_is_empty(trial->figure.bounds))
        return burin_fail_as_empty(trial->scene, trial->settings, factor, trial->error);
    *page_mm = burin_rect_size(burin_rect_pad(trial->figure.bounds, margin_of(trial)));
    return true;
}

BurinVec2 burin_bare_view_size_mm(const BurinScene *scene, const BurinSettings *settings)
{
    BurinCamera camera;
    if (!burin_drawing_camera(&camera, scene, settings, NULL))
        return burin_vec2(0, 0);
    BurinVec3 axes[3];
    burin_camera_axes(&camera, axes);
    BurinVec3 size = burin_box_size(burin_scene_extent(scene, camera.target, axes));
    return burin_vec2_scale(burin_vec3_xy(size), burin_unit_mm(scene, &settings->model));
}

static bool settle_scale(Trial *trial)
{
    const BurinDrawingSettings *asked = &trial->settings->drawing;
    BurinVec2 page;
    if (asked->cut_file != BURIN_CUT_NONE) {
        if (burin_scale_is_fit(asked->scale) || fabs(burin_scale_factor(asked->scale) - 1) > 0)
            burin_job_warn_with(trial->job, BURIN_AT_FAULT("scale", NULL),
                                _("a cut file is always 1:1"));
        return try_scale(trial, (BurinScale){1, 1}, &page);
    }
    bool needs_size = burin_scale_is_fit(asked->scale) || !isnan(asked->width);
    BurinVec2 guess =
        needs_size ? burin_bare_view_size_mm(trial->scene, trial->settings) : burin_vec2(0, 0);
    return burin_scale_settle(asked, guess, 2 * margin_of(trial), try_scale, trial);
}

bool burin_bare_view_draw(BurinDrawing *drawing, const BurinScene *scene,
                          const BurinSettings *settings, BurinCache *cache, BurinJob *job,
                          GError **error)
{
    Trial trial = {drawing, scene, settings, cache, job, error};
    bool drawn = settle_scale(&trial);
    if (drawn) {
        BurinVec2 size = burin_rect_size(trial.figure.bounds);
        burin_warn_of_size(scene, settings, burin_max(size.x, size.y), drawing->scale, job);
        BurinRect page = burin_rect_pad(trial.figure.bounds, margin_of(&trial));
        drawing->size = burin_rect_size(page);
        burin_figure_place(&trial.figure, drawing, burin_vec2_scale(page.min, -1));
        for (size_t i = 0; i < drawing->labels.n; i++)
            drawing->labels.items[i].at = burin_vec2_sub(drawing->labels.items[i].at, page.min);
    }
    burin_figure_clear(&trial.figure);
    return drawn;
}
