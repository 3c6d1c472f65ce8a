#include "sheet/drawing.h"

#include "base/i18n.h"
#include "sheet/dashes.h"
#include "sheet/figure.h"
#include "sheet/scale.h"
#include "sheet/style.h"
#include "sheet/travel.h"

/* Round a drawing that has no sheet, besides room for its widest pen. */
static const double MARGIN = 2;

/* Ordering this many paths takes no time, so it is done whether a plotter is named or not. */
enum { FEW_PATHS = 4000 };

static const char *name_of(const BurinScene *scene)
{
    return scene->paths.n > 0 ? scene->paths.items[0] : _("the scene");
}

static bool fail_as_empty(const BurinScene *scene, const BurinSettings *settings, double factor,
                          GError **error)
{
    double size = 2 * scene->radius * burin_unit_mm(scene, &settings->model) * factor;
    g_autofree char *advice = size < 1 ? burin_size_advice(scene, settings, size, factor) : NULL;
    if (advice)
        return burin_fail(error, BURIN_ERROR_CONTENT, _("%s: no line is long enough to draw: %s"),
                          name_of(scene), advice);
    return burin_fail(error, BURIN_ERROR_CONTENT, _("%s: this view has no line to draw"),
                      name_of(scene));
}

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

static bool draw_lone_view(BurinDrawing *drawing, const BurinScene *scene,
                           const BurinSettings *settings, BurinJob *job, GError **error)
{
    BurinScale scale = settings->drawing.scale;
    drawing->scale = isnan(scale.paper) ? 1 : burin_scale_factor(scale);
    BurinFigureRequest request = {
        scene, settings, drawing->pens,
        .mm_per_unit = burin_unit_mm(scene, &settings->model) * drawing->scale,
        .with_hidden = burin_style_of(settings).hidden != BURIN_HIDDEN_NONE};
    double aspect = (double)settings->picture.size.width / settings->picture.size.height;
    if (!burin_camera_from_settings(&request.camera, scene, &settings->camera, aspect, error))
        return false;
    g_auto(BurinFigure) figure = {0};
    if (!burin_figure_draw(&figure, &request, job))
        return burin_job_continue(job, error);
    if (burin_rect_is_empty(figure.bounds))
        return fail_as_empty(scene, settings, drawing->scale, error);

    BurinVec2 size = burin_rect_size(figure.bounds);
    g_autofree char *advice =
        burin_size_advice(scene, settings, burin_max(size.x, size.y), drawing->scale);
    if (advice)
        burin_job_warn(job, "%s: %s", name_of(scene), advice);
    hug(drawing, &figure);
    return true;
}

static bool finish_strokes(BurinDrawing *drawing, const BurinSettings *settings, BurinJob *job,
                           GError **error)
{
    BurinStyle style = burin_style_of(settings);
    BurinVec2 pen_at = {0, drawing->size.y};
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
    if (!draw_lone_view(drawing, scene, settings, job, error) ||
        !finish_strokes(drawing, settings, job, error))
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
    g_free(drawing);
}
