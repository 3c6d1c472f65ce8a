#include "drawing/figure.h"

#include "base/i18n.h"
#include "drawing/hatch.h"
#include "drawing/scale.h"
#include "drawing/style.h"
#include "patch/indexed-mesh.h"
#include "section/section.h"
#include "visibility/hidden-lines.h"

bool burin_drawing_camera(BurinCamera *camera, const BurinScene *scene,
                          const BurinSettings *settings, GError **error)
{
    double aspect = (double)settings->picture.size.width / settings->picture.size.height;
    return burin_camera_from_settings(camera, scene, &settings->camera, aspect, error);
}

BurinCamera burin_camera_facing(const BurinScene *scene, BurinVec3 to_eye)
{
    BurinCamera looking = {.focal_mm = 1};
    burin_camera_look(&looking, to_eye, burin_vec3(0, 0, 0));
    return burin_camera_on_bearing(scene, looking.bearing);
}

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
    return burin_linework_new(request->shown, &request->camera, &options, job);
}

/* A perspective has no natural edge, as the camera may stand among the things that it sees. */
static BurinClip frame_of_picture(const BurinFigureRequest *request)
{
    BurinSize size = request->settings->picture.size;
    double height = request->camera.height * request->mm_per_unit;
    BurinVec2 half = burin_vec2(height * size.width / size.height / 2, height / 2);
    return (BurinClip){burin_rect_move((BurinRect){burin_vec2_scale(half, -1), half},
                                       burin_vec2_scale(request->camera.shift, height))};
}

static void clip_figure(BurinFigure *figure, const BurinClip *clip)
{
    if (!clip->round && burin_rect_holds(clip->rect, figure->bounds))
        return;
    figure->bounds = burin_rect_empty();
    for (int id = 0; id < BURIN_N_PENS; id++) {
        burin_paths_clip(&figure->ink[id], clip);
        figure->bounds = burin_rect_union(figure->bounds, burin_paths_bounds(&figure->ink[id]));
    }
}

/* Nothing can hide a cut face from an eye on the side that was removed. */
static bool hatch_cut(BurinFigure *figure, const BurinFigureRequest *request, const BurinClip *clip,
                      BurinJob *job)
{
    BurinProjector projector = burin_projector(&request->camera, request->mm_per_unit);
    bool parallel = projector.distance == 0;
    double facing = parallel
                        ? burin_vec3_dot(projector.back, request->cut->normal)
                        : burin_plane_distance(*request->cut, burin_camera_eye(&request->camera));
    g_auto(BurinPolylines) contours = {0};
    if (!burin_section_contours(request->scene, *request->cut,
                                burin_rims_for(request->settings, &request->camera), &contours,
                                job))
        return false;
    if (contours.lines.n == 0)
        burin_job_warn(job, _("%s: the section's plane cuts nothing"),
                       burin_drawing_subject(request->scene));
    const BurinIndexedMesh *mesh = burin_indexed_mesh_of(request->scene, job);
    if (!mesh)
        return false;
    const BurinTopology *exact = mesh->bvh->topology;
    if (facing > 0)
        burin_hatch(&figure->ink[BURIN_PEN_HATCH], &contours, &projector,
                    parallel && request->settings->model.arcs ? exact : NULL, clip, NULL);
    return true;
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
    BurinClip frame = frame_of_picture(request);
    const BurinClip *clip =
        request->camera.projection == BURIN_PERSPECTIVE ? &frame : request->clip;
    if (clip)
        clip_figure(figure, clip);
    return !request->cut || hatch_cut(figure, request, clip, job);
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
