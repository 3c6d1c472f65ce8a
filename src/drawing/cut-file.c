#include "drawing/cut-file.h"

#include "base/i18n.h"
#include "base/print.h"
#include "drawing/boundary.h"
#include "drawing/kerf.h"
#include "drawing/loops.h"
#include "drawing/plot-order.h"
#include "drawing/seams.h"
#include "drawing/silhouette.h"
#include "patch/patch-mesh.h"
#include "section/section.h"
#include "topology/nesting.h"
#include "topology/topology.h"

/* What is to be cut out of each object. */
typedef struct {
    const BurinScene *mesh;
    const BurinTopology *topology;
    BurinProjector flat;
    BurinSegments *outlines; /* for each object */
    BurinJob *job;
} Cutting;

static void clear_cutting(Cutting *cutting)
{
    for (size_t i = 0; i < cutting->mesh->objects.n; i++)
        burin_array_clear(&cutting->outlines[i]);
    g_free(cutting->outlines);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cutting, clear_cutting)

static void warn_of_missed(const Cutting *cutting, const BurinNesting *nesting, const bool *is_met)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    size_t n_missed = 0;
    for (uint32_t i = 0, last = BURIN_NONE; i < cutting->topology->shells.n; i++) {
        uint32_t object = cutting->topology->shells.items[i].object;
        if (is_met[i] || burin_is_cavity(nesting, i))
            continue;
        n_missed++;
        if (object != last)
            g_ptr_array_add(names, cutting->mesh->objects.items[object].name);
        last = object;
    }
    g_autofree char *quoted = burin_quote_names(names);
    if (n_missed > 0)
        burin_job_warn(cutting->job, _("parts that the slice misses, left out: %zu (%s)"), n_missed,
                       quoted);
}

static bool find_slice(const Cutting *cutting, const BurinFigureRequest *request)
{
    const BurinTopology *topology = cutting->topology;
    const BurinNesting *nesting = burin_nesting_of(cutting->mesh, cutting->job);
    g_auto(BurinPolylines) contours = {0};
    if (!nesting || !burin_section_contours(request->scene, *request->cut,
                                            burin_rims_for(request->settings, &request->camera),
                                            &contours, cutting->job))
        return false;
    g_autofree bool *is_met = burin_alloc0(bool, topology->shells.n);
    for (size_t i = 0; i < contours.lines.n; i++) {
        const BurinPolyline *contour = &contours.lines.items[i];
        const BurinVec3 *points = contours.points.items + contour->first;
        is_met[contour->tag] = true;
        for (uint32_t k = 1; contour->closed && k < contour->n_points; k++)
            burin_array_push(&cutting->outlines[topology->shells.items[contour->tag].object],
                             (BurinSegment){burin_project(&cutting->flat, points[k - 1]),
                                            burin_project(&cutting->flat, points[k])});
    }
    warn_of_missed(cutting, nesting, is_met);
    return true;
}

static void find_shadow(const Cutting *cutting)
{
    const BurinTopology *topology = cutting->topology;
    for (size_t i = 0; i < topology->shells.n; i++) {
        const BurinShell *shell = &topology->shells.items[i];
        burin_silhouette_add(&cutting->outlines[shell->object], topology, shell->triangles,
                             &cutting->flat, cutting->job);
    }
}

/* Negative for a hole. */
static double area_of(const BurinPolylines *loops, const BurinPolyline *loop)
{
    const BurinVec3 *points = loops->points.items + loop->first;
    double area = 0;
    for (uint32_t i = 2; i < loop->n_points; i++)
        area += burin_triangle_cross(points[0], points[i - 1], points[i]).z / 2;
    return area;
}

static double total_area(const BurinPolylines *loops)
{
    double area = 0;
    for (size_t i = 0; i < loops->lines.n; i++)
        area += area_of(loops, &loops->lines.items[i]);
    return area;
}

/* Objects that lie edge to edge are cut apart. Where any overlap, they are taken for one piece. */
static bool find_seams(const Cutting *cutting, const BurinPolylines *whole, BurinPolylines *seams)
{
    double eps = cutting->topology->eps, perimeter = 0;
    g_auto(BurinPolylines) loops = {0};
    for (uint32_t i = 0; i < cutting->mesh->objects.n; i++) {
        size_t first = loops.lines.n;
        if (cutting->outlines[i].n > 0 &&
            !burin_boundary_trace(&cutting->outlines[i], eps, &loops, cutting->job))
            return false;
        for (size_t k = first; k < loops.lines.n; k++)
            loops.lines.items[k].tag = i;
        for (size_t k = 0; k < cutting->outlines[i].n; k++)
            perimeter += burin_vec2_distance(cutting->outlines[i].items[k].from,
                                             cutting->outlines[i].items[k].to);
    }
    if (total_area(&loops) - total_area(whole) > eps * perimeter)
        burin_job_warn(cutting->job, _("objects that overlap or touch are merged into one piece"));
    else
        burin_seams_find(&loops, eps, seams);
    return true;
}

static bool trace(const Cutting *cutting, BurinPolylines *loops, BurinPolylines *seams)
{
    BurinSegments all = {0};
    size_t n_objects = 0;
    for (size_t i = 0; i < cutting->mesh->objects.n; i++) {
        n_objects += cutting->outlines[i].n > 0;
        for (size_t k = 0; k < cutting->outlines[i].n; k++)
            burin_array_push(&all, cutting->outlines[i].items[k]);
    }
    bool done = burin_boundary_trace(&all, cutting->topology->eps, loops, cutting->job);
    burin_array_clear(&all);
    return done && (n_objects < 2 || find_seams(cutting, loops, seams));
}

/* Holes and seams come first, while the pieces are still held. */
static void add_contours(BurinFigure *figure, const BurinPolylines *loops,
                         const BurinPolylines *seams, const BurinFigureRequest *request,
                         const BurinConics *exact, BurinJob *job)
{
    BurinProjector enlarger = {
        .right = {1, 0, 0}, .up = {0, 1, 0}, .back = {0, 0, 1}, request->mm_per_unit};
    enum { HOLES, SEAMS, OUTSIDES, N_GROUPS };
    BurinPaths groups[N_GROUPS] = {0};
    for (size_t i = 0; i < loops->lines.n; i++) {
        const BurinPolyline *loop = &loops->lines.items[i];
        burin_paths_add_loop(&groups[area_of(loops, loop) < 0 ? HOLES : OUTSIDES], loops, loop,
                             &enlarger, exact);
    }
    for (size_t i = 0; i < seams->lines.n; i++) {
        const BurinPolyline *seam = &seams->lines.items[i];
        if (seam->closed)
            burin_paths_add_loop(&groups[SEAMS], seams, seam, &enlarger, exact);
        for (uint32_t k = 0; !seam->closed && k < seam->n_points; k++)
            (k == 0 ? burin_paths_move_to : burin_paths_line_to)(
                &groups[SEAMS], burin_project(&enlarger, seams->points.items[seam->first + k]));
    }
    double kerf = request->settings->drawing.kerf;
    if (kerf > 0 && burin_paths_offset(&groups[HOLES], kerf / 2) +
                            burin_paths_offset(&groups[OUTSIDES], kerf / 2) >
                        0)
        burin_job_warn_with(job, BURIN_AT_FAULT("kerf", NULL),
                            _("holes and slits that are narrower than it are left uncut"));
    if (kerf > 0 && seams->lines.n > 0)
        burin_job_warn_with(
            job, BURIN_AT_FAULT("kerf", NULL),
            _("objects that lie edge to edge share one cut, and each loses half of it"));
    figure->bounds =
        burin_rect_union(burin_paths_bounds(&groups[OUTSIDES]), burin_paths_bounds(&groups[HOLES]));
    BurinVec2 tool_at = {figure->bounds.min.x, figure->bounds.max.y};
    for (int i = 0; i < N_GROUPS; i++) {
        tool_at = burin_paths_shorten_travel(&groups[i], tool_at);
        burin_paths_take(&figure->ink[BURIN_EDGE_CUT], &groups[i]);
    }
}

bool burin_cut_file_draw(BurinFigure *figure, const BurinFigureRequest *request, BurinJob *job)
{
    bool slice = request->settings->drawing.cut_file == BURIN_CUT_SLICE;
    const BurinScene *mesh = burin_patch_mesh_of(slice ? request->scene : request->shown, job);
    const BurinTopology *topology = mesh ? burin_topology_of(mesh, job) : NULL;
    if (!topology)
        return false;
    g_auto(Cutting) cutting = {mesh, topology, burin_projector(&request->camera, 1),
                               burin_alloc0(BurinSegments, mesh->objects.n), job};
    g_auto(BurinPolylines) loops = {0};
    g_auto(BurinPolylines) seams = {0};
    if (!slice)
        find_shadow(&cutting);
    bool done = (!slice || find_slice(&cutting, request)) && trace(&cutting, &loops, &seams);
    g_auto(BurinConics) conics = {0};
    BurinProjector paper = burin_projector(&request->camera, request->mm_per_unit);
    bool is_exact = request->settings->model.arcs && paper.distance == 0 &&
                    burin_conics_find(&conics, mesh, slice ? request->cut : NULL, &paper, job);
    add_contours(figure, &loops, &seams, request, is_exact ? &conics : NULL, job);
    return done;
}
