#include "drawing/figure.h"

#include "assembly/kinds.h"
#include "base/i18n.h"
#include "base/matrix.h"
#include "drawing/hatch.h"
#include "drawing/scale.h"
#include "drawing/style.h"
#include "patch/indexed-mesh.h"
#include "section/section.h"
#include "visibility/hidden-lines.h"

/* A cut is as large as the scene, and a figure as its drawing. */
enum { KEPT_CUTS = 4, KEPT_FIGURES = 16 };

/* The share of its length that a dash may be squeezed to. */
static const double LEAST_DASH = 0.5;

/* In pen widths. It stands in where only skins' runs are dropped, so that new dashes need no new
 * lines. */
static const double USUAL_DASH = 6;

/* In pen widths, of the cross that marks a point. */
static const double POINT_ARM = 2;

typedef struct {
    const BurinScene *scene;
    BurinPlane plane;
    BurinRims rims;
} CutRequest;

/* All that the hidden-line remover is told of the settings. It is part of a key, so it has no
 * padding. */
typedef struct {
    double crease_deg, isocurves, halo_mm, pen_mm, dash_mm;
    BurinLines lines;
    BurinLineShading shading;
    unsigned omitted_classes, merged_classes;
    bool arcs, intersections, tangent_edges, with_hidden, tells_depth, thins_crowds, of_assembly,
        unused;
} Lines;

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

static void *cut_scene(const void *data, BurinJob *job, GError **error)
{
    const CutRequest *request = data;
    return burin_section_cut(request->scene, request->plane, request->rims, job);
}

BurinScene *burin_figure_cut(const BurinScene *scene, BurinPlane plane, BurinRims rims,
                             BurinCache *cache, BurinJob *job)
{
    static const BurinCacheKind CUTS = {cut_scene, (GDestroyNotify)burin_scene_unref, KEPT_CUTS};
    g_auto(BurinBuffer) key = {0};
    burin_key_add(&key, scene->has_plain_threads);
    burin_key_add(&key, plane);
    burin_key_add(&key, rims);
    return burin_cache_get(cache, &CUTS, &key, &(CutRequest){scene, plane, rims}, job, NULL);
}

static Lines choose_lines(const BurinFigureRequest *request)
{
    const BurinModelSettings *model = &request->settings->model;
    const BurinDrawingSettings *chosen = &request->settings->drawing;
    const BurinPenChoice *tangent = &chosen->edge_pens[BURIN_EDGE_TANGENT];
    BurinStyle style = burin_style_of(request->settings);
    const BurinDashes *dashes = &request->pens[BURIN_PEN_HIDDEN].dashes;
    Lines lines = {model->crease_deg,
                   request->settings->curves.isocurves,
                   chosen->halo,
                   style.width,
                   dashes->n > 0 ? dashes->lengths[0] : 0,
                   model->lines,
                   style.shading,
                   .arcs = model->arcs,
                   .intersections = model->intersections,
                   .tangent_edges =
                       model->tangent_edges || tangent->coloured || !isnan(tangent->width),
                   .with_hidden = request->with_hidden,
                   .tells_depth = style.tells_depth && request->pens[BURIN_EDGE_OUTLINE].width > 0,
                   .thins_crowds = style.thins_crowds ||
                                   (request->is_pictorial && chosen->thinning == BURIN_AUTO),
                   .of_assembly = style.of_assembly};
    if (!lines.thins_crowds)
        lines.dash_mm = style.hidden == BURIN_HIDDEN_DASHED ? USUAL_DASH * style.width : 0;
    for (int id = 0; id < BURIN_N_EDGE_CLASSES; id++) {
        if (request->pens[id].width == 0)
            lines.omitted_classes |= 1U << id;
        else if (burin_pens_match(&request->pens[id], &request->pens[BURIN_EDGE_CREASE]))
            lines.merged_classes |= 1U << id;
    }
    return lines;
}

static BurinLinework *find_lines(const BurinFigureRequest *request, BurinJob *job)
{
    Lines lines = choose_lines(request);
    BurinModelSettings model = {.crease_deg = lines.crease_deg,
                                .lines = lines.lines,
                                .arcs = lines.arcs,
                                .intersections = lines.intersections,
                                .tangent_edges = lines.tangent_edges,
                                .colour_borders =
                                    !(lines.omitted_classes >> BURIN_EDGE_COLOUR & 1)};
    BurinCurveSettings curves = {.isocurves = lines.isocurves};
    BurinLineworkOptions options = {&model,
                                    BURIN_PAPER_TOLERANCE / request->mm_per_unit,
                                    lines.with_hidden,
                                    lines.omitted_classes,
                                    lines.merged_classes,
                                    lines.halo_mm / request->mm_per_unit,
                                    &curves,
                                    .artistry = {lines.pen_mm / request->mm_per_unit,
                                                 LEAST_DASH * lines.dash_mm / request->mm_per_unit,
                                                 lines.tells_depth, lines.thins_crowds,
                                                 lines.shading},
                                    POINT_ARM * lines.pen_mm / request->mm_per_unit};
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

static void trim_hatched_to_circle(BurinFigure *figure, BurinRect square)
{
    enum { N_SIDES = 180 };
    BurinRegion circle = {0};
    for (int i = 0; i < N_SIDES; i++)
        burin_array_push(&circle, burin_vec2_step(burin_rect_centre(square),
                                                  burin_direction(360.0 * i / N_SIDES),
                                                  burin_rect_size(square).x / 2));
    for (size_t i = 0; i < figure->hatched.n; i++)
        burin_area_trim(&figure->hatched.items[i].outline, &circle, true);
    burin_array_clear(&circle);
}

/* ISO 128 leaves shafts and fasteners unhatched where they are cut along their length. */
static bool spare_fasteners(BurinPolylines *contours, const BurinFigureRequest *request,
                            BurinJob *job)
{
    const BurinComponents *components = burin_components_of(request->scene, job);
    const BurinIndexedMesh *cut = burin_indexed_mesh_of(request->scene, job);
    if (!components || !cut)
        return false;
    const BurinTopology *topology = cut->bvh->topology;
    for (BurinPolyline *line = contours->lines.items;
         line < contours->lines.items + contours->lines.n && components->all.n > 1; line++) {
        /* Components may be of another mesh than the contours' shells. */
        uint32_t triangle = topology->shells.items[line->tag].triangles.first;
        BurinVec3 axis,
            within = burin_vec3_step(burin_triangle_middle(topology, triangle),
                                     burin_triangle_normal(topology, triangle), -4 * topology->eps);
        uint32_t index = topology == components->mesh->topology
                             ? components->of_shell[line->tag]
                             : burin_component_near(components, within);
        if (burin_is_shaft_or_fastener(&components->all.items[index], &axis) &&
            fabs(burin_vec3_dot(axis, request->cut->normal)) < 0.1)
            line->closed = false;
    }
    return true;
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
    if (burin_style_of(request->settings).of_assembly && !spare_fasteners(&contours, request, job))
        return false;
    if (contours.lines.n == 0)
        burin_job_warn(job, _("%s: the section's plane cuts nothing"),
                       burin_drawing_subject(request->scene));
    g_auto(BurinConics) conics = {0};
    bool is_exact = parallel && request->settings->model.arcs;
    if (is_exact && !burin_conics_find(&conics, request->scene, request->cut, &projector, job))
        return false;
    if (facing > 0)
        burin_hatch(&figure->ink[BURIN_PEN_HATCH], &contours, &projector, is_exact ? &conics : NULL,
                    clip, NULL, &figure->hatched);
    if (clip && clip->round)
        trim_hatched_to_circle(figure, clip->rect);
    return true;
}

static bool draw_figure(BurinFigure *figure, const BurinFigureRequest *request, BurinJob *job)
{
    g_autoptr(BurinLinework) lines = find_lines(request, job);
    if (!lines)
        return false;
    for (int id = 0; id < BURIN_N_VISIBLE_STYLES; id++)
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

static void unref_figure(void *figure)
{
    g_atomic_rc_box_release_full(figure, (GDestroyNotify)burin_figure_clear);
}

static void *build_figure(const void *request, BurinJob *job, GError **error)
{
    BurinFigure *figure = g_atomic_rc_box_new0(BurinFigure);
    if (!draw_figure(figure, request, job))
        g_clear_pointer(&figure, unref_figure);
    return figure;
}

static BurinBuffer key_of(const BurinFigureRequest *request)
{
    BurinBuffer key = {0};
    Lines lines = choose_lines(request);
    BurinPlane cut = request->cut ? *request->cut : (BurinPlane){0};
    BurinClip clip = request->clip ? *request->clip : (BurinClip){0};
    if (request->camera.projection == BURIN_PERSPECTIVE)
        clip = frame_of_picture(request);
    burin_key_add(&key, request->scene->has_plain_threads);
    burin_camera_add_to_key(&request->camera, &key);
    burin_key_add(&key, request->mm_per_unit);
    burin_key_add(&key, lines);
    burin_key_add(&key, cut);
    burin_key_add(&key, clip.rect);
    burin_key_add(&key, clip.round);
    return key;
}

bool burin_figure_draw(BurinFigure *figure, const BurinFigureRequest *request, BurinJob *job)
{
    static const BurinCacheKind FIGURES = {build_figure, unref_figure, KEPT_FIGURES};
    if (!request->cache)
        return draw_figure(figure, request, job);
    g_auto(BurinBuffer) key = key_of(request);
    BurinFigure *kept = burin_cache_get(request->cache, &FIGURES, &key, request, job, NULL);
    if (!kept)
        return false;
    *figure = burin_figure_copy(kept);
    unref_figure(kept);
    return true;
}

BurinFigure burin_figure_copy(const BurinFigure *figure)
{
    BurinFigure copy = {.bounds = figure->bounds};
    for (int id = 0; id < BURIN_N_PENS; id++)
        copy.ink[id] = burin_paths_copy(&figure->ink[id]);
    for (const BurinHatchedArea *area = figure->hatched.items;
         area < figure->hatched.items + figure->hatched.n; area++)
        burin_array_push(&copy.hatched,
                         (BurinHatchedArea){burin_paths_copy(&area->outline), area->pattern});
    return copy;
}

void burin_figure_trim(BurinFigure *figure, const BurinRegion *region, bool keeps_inside)
{
    figure->bounds = burin_rect_empty();
    for (int id = 0; id < BURIN_N_PENS; id++) {
        burin_paths_trim(&figure->ink[id], region, keeps_inside);
        figure->bounds = burin_rect_union(figure->bounds, burin_paths_bounds(&figure->ink[id]));
    }
    for (size_t i = 0; i < figure->hatched.n; i++)
        burin_area_trim(&figure->hatched.items[i].outline, region, keeps_inside);
}

void burin_figure_take(BurinFigure *figure, BurinFigure *other, BurinVec2 offset)
{
    figure->bounds = burin_rect_union(figure->bounds, burin_rect_move(other->bounds, offset));
    for (int id = 0; id < BURIN_N_PENS; id++) {
        burin_paths_transform(&other->ink[id], 1, offset);
        burin_paths_take(&figure->ink[id], &other->ink[id]);
    }
    for (size_t i = 0; i < other->hatched.n; i++) {
        burin_paths_transform(&other->hatched.items[i].outline, 1, offset);
        burin_array_push(&figure->hatched, other->hatched.items[i]);
    }
    burin_array_clear(&other->hatched);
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
    for (size_t i = 0; i < figure->hatched.n; i++)
        burin_paths_clear(&figure->hatched.items[i].outline);
    burin_array_clear(&figure->hatched);
}
