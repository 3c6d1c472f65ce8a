#include "sheet/figure.h"

#include "sheet/style.h"
#include "visibility/linework.h"

static BurinLinework *find_lines(const BurinFigureRequest *request, BurinJob *job)
{
    const BurinDrawingSettings *chosen = &request->settings->drawing;
    const BurinPenChoice *tangent = &chosen->edge_pens[BURIN_EDGE_TANGENT];
    BurinModelSettings model = request->settings->model;
    model.tangent_edges |= tangent->coloured || !isnan(tangent->width);
    BurinLineworkOptions options = {.model = &model,
                                    .paper_tolerance = BURIN_PAPER_TOLERANCE / request->mm_per_unit,
                                    .with_hidden = request->with_hidden,
                                    .halo = chosen->halo / request->mm_per_unit,
                                    .curves = &request->settings->curves};
    for (int id = 0; id < BURIN_N_EDGE_CLASSES; id++) {
        if (request->pens[id].width == 0)
            options.omitted_classes |= 1U << id;
        else if (burin_pens_match(&request->pens[id], &request->pens[BURIN_EDGE_CREASE]))
            options.merged_classes |= 1U << id;
    }
    return burin_linework_new(request->scene, &request->camera, &options, job);
}

/* A perspective has no natural edge, as the camera may stand among the things that it sees. */
static void crop_to_picture(BurinFigure *figure, const BurinFigureRequest *request)
{
    BurinSize size = request->settings->picture.size;
    double height = request->camera.height * request->mm_per_unit;
    BurinVec2 centre = burin_vec2_scale(request->camera.shift, height);
    BurinVec2 half = burin_vec2(height * size.width / size.height / 2, height / 2);
    BurinClip frame = {{burin_vec2_sub(centre, half), burin_vec2_add(centre, half)}};
    if (!burin_rect_holds(frame.rect, figure->bounds))
        burin_figure_clip(figure, &frame);
}

bool burin_figure_draw(BurinFigure *figure, const BurinFigureRequest *request, BurinJob *job)
{
    g_autoptr(BurinLinework) lines = find_lines(request, job);
    if (!lines)
        return false;
    for (int id = 0; id < BURIN_N_EDGE_CLASSES; id++)
        burin_paths_take(&figure->ink[id], &lines->visible[id]);
    burin_paths_take(&figure->ink[BURIN_PEN_HIDDEN], &lines->hidden);
    for (int id = 0; id < BURIN_N_PENS && request->mm_per_unit != 1; id++)
        burin_paths_transform(&figure->ink[id], request->mm_per_unit, burin_vec2(0, 0));
    figure->bounds = (BurinRect){burin_vec2_scale(lines->bounds.min, request->mm_per_unit),
                                 burin_vec2_scale(lines->bounds.max, request->mm_per_unit)};
    if (request->camera.projection == BURIN_PERSPECTIVE)
        crop_to_picture(figure, request);
    return true;
}

void burin_figure_clip(BurinFigure *figure, const BurinClip *clip)
{
    figure->bounds = burin_rect_empty();
    for (int id = 0; id < BURIN_N_PENS; id++) {
        burin_paths_clip(&figure->ink[id], clip);
        figure->bounds = burin_rect_union(figure->bounds, burin_paths_bounds(&figure->ink[id]));
    }
}

void burin_figure_place(BurinFigure *figure, BurinDrawing *drawing, BurinVec2 at)
{
    for (int id = 0; id < BURIN_N_PENS; id++) {
        burin_paths_transform(&figure->ink[id], 1, at);
        burin_paths_take(&drawing->pens[id].paths, &figure->ink[id]);
    }
}

void burin_figure_clear(BurinFigure *figure)
{
    for (int id = 0; id < BURIN_N_PENS; id++)
        burin_paths_clear(&figure->ink[id]);
}
