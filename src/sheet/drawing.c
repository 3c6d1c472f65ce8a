#include "sheet/drawing.h"

#include "base/i18n.h"
#include "inspect/section.h"
#include "sheet/cut-file.h"
#include "sheet/dashes.h"
#include "sheet/lettering.h"
#include "sheet/scale.h"
#include "sheet/sheet.h"
#include "sheet/stroke-letters.h"
#include "sheet/travel.h"

/* Round a drawing that has no sheet, besides room for its widest pen. */
static const double MARGIN = 2;

/* Ordering this many paths takes no time, so it is done whether a plotter is named or not. */
enum { FEW_PATHS = 4000 };

static void hug(BurinDrawing *drawing, BurinFigure *figure)
{
    double margin = MARGIN;
    for (int id = 0; id < BURIN_N_PENS; id++) {
        if (figure->ink[id].paths.n > 0)
            margin = burin_max(margin, drawing->pens[id].width);
    }
    BurinRect page = burin_rect_pad(figure->bounds, margin);
    drawing->size = burin_rect_size(page);
    burin_figure_place(figure, drawing, burin_vec2_scale(page.min, -1));
}

static bool looks_along_an_axis(const BurinCamera *camera)
{
    BurinVec3 back = burin_projector(camera, 1).back;
    return burin_max(fabs(back.x), burin_max(fabs(back.y), fabs(back.z))) > 1 - 1e-12;
}

/* A cut file is seen square on, or it would not be true to size: along a slice's normal, or else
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
            ? burin_section_cut(request.scene, plane, burin_rims_for(settings, &request.camera),
                                job)
            : burin_scene_ref(request.scene);
    request.shown = shown;
    request.with_hidden =
        style.hidden != BURIN_HIDDEN_NONE && (!request.cut || style.hidden_on_request);
    figure->bounds = burin_rect_empty();
    bool has_pen = cut_file == BURIN_CUT_NONE || request.pens[BURIN_EDGE_CUT].width > 0;
    if (has_pen && shown && shown->triangles.n + shown->patches.n > 0)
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

static bool draw_without_sheet(BurinDrawing *drawing, const BurinScene *scene,
                               const BurinSettings *settings, BurinJob *job, GError **error)
{
    BurinScale scale = settings->drawing.scale;
    drawing->scale = isnan(scale.paper) ? 1 : burin_scale_factor(scale);
    if (settings->drawing.cut_file != BURIN_CUT_NONE && drawing->scale != 1) {
        burin_job_warn(job, _("--scale: a cut file is always 1:1"));
        drawing->scale = 1;
    }
    BurinFigureRequest request = {scene, .settings = settings, .pens = drawing->pens,
                                  .mm_per_unit =
                                      burin_unit_mm(scene, &settings->model) * drawing->scale};
    g_auto(BurinFigure) figure = {0};
    if (!draw_lone_figure(&figure, request, job, error))
        return false;
    if (burin_rect_is_empty(figure.bounds))
        return burin_fail_as_empty(scene, settings, drawing->scale, error);

    BurinVec2 size = burin_rect_size(figure.bounds);
    g_autofree char *advice =
        burin_size_advice(scene, settings, burin_max(size.x, size.y), drawing->scale);
    if (advice)
        burin_job_warn(job, "%s: %s", burin_drawing_subject(scene), advice);
    hug(drawing, &figure);
    return true;
}

static bool finish_strokes(BurinDrawing *drawing, const BurinSettings *settings, BurinJob *job,
                           GError **error)
{
    BurinStyle style = burin_style_of(settings);
    BurinVec2 pen_at = {0, drawing->size.y};
    for (size_t i = 0; i < drawing->labels.n; i++) {
        if (!burin_label_is_legible(&drawing->labels.items[i]))
            burin_job_warn(job, _("no installed font has all the letters of “%s”"),
                           drawing->labels.items[i].text);
    }
    if (style.stroke_letters)
        burin_drawing_stroke_labels(drawing, job);
    burin_job_begin(job, _("Fitting dashes"), BURIN_N_PENS);
    for (int id = 0; id < BURIN_N_PENS; id++) {
        BurinPen *pen = &drawing->pens[id];
        if (style.explode_dashes || style.pen_layers || pen->paths.paths.n <= FEW_PATHS)
            pen_at = burin_paths_shorten_travel(&pen->paths, pen_at);
        burin_pen_fit_dashes(pen, drawing->pens, id == BURIN_PEN_HIDDEN ? BURIN_N_EDGE_CLASSES : 0);
        if (!burin_job_continue(job, error) ||
            (style.explode_dashes && !burin_pen_explode_dashes(pen, error)))
            return false;
        burin_job_advance(job, 1);
    }
    return true;
}

BurinDrawing *burin_drawing_new(const BurinScene *scene, const BurinSettings *settings,
                                BurinJob *job, GError **error)
{
    g_autoptr(BurinDrawing) drawing = burin_drawing_new_blank(settings);
    bool is_cut_file = settings->drawing.cut_file != BURIN_CUT_NONE;
    bool on_sheet = !is_cut_file && burin_wants_sheet(settings);
    if (!(on_sheet ? burin_sheet_draw : draw_without_sheet)(drawing, scene, settings, job, error) ||
        (!is_cut_file && !finish_strokes(drawing, settings, job, error)))
        return NULL;
    return g_steal_pointer(&drawing);
}

void burin_drawing_free(BurinDrawing *drawing)
{
    if (!drawing)
        return;
    for (int id = 0; id < BURIN_N_PENS; id++) {
        burin_paths_clear(&drawing->pens[id].paths);
        burin_array_clear(&drawing->pens[id].fits);
    }
    for (size_t i = 0; i < drawing->labels.n; i++)
        g_free(drawing->labels.items[i].text);
    for (size_t i = 0; i < drawing->insets.n; i++)
        burin_image_unref(drawing->insets.items[i].image);
    burin_array_clear(&drawing->labels);
    burin_array_clear(&drawing->insets);
    g_clear_pointer(&drawing->sheet, burin_sheet_free);
    g_free(drawing);
}
