#include "drawing/cut-file.h"

#include "drawing/boundary.h"
#include "drawing/loops.h"
#include "drawing/plot-order.h"
#include "patch/patch-mesh.h"
#include "section/section.h"

static bool find_slice(const BurinFigureRequest *request, const BurinProjector *flat,
                       BurinSegments *segments, BurinJob *job)
{
    g_auto(BurinPolylines) contours = {0};
    if (!burin_section_contours(request->scene, *request->cut,
                                burin_rims_for(request->settings, &request->camera), &contours,
                                job))
        return false;
    for (size_t i = 0; i < contours.lines.n; i++) {
        const BurinPolyline *contour = &contours.lines.items[i];
        const BurinVec3 *points = contours.points.items + contour->first;
        for (uint32_t k = 1; contour->closed && k < contour->n_points; k++)
            burin_array_push(segments, (BurinSegment){burin_project(flat, points[k - 1]),
                                                      burin_project(flat, points[k])});
    }
    return true;
}

/* One that is seen edge-on covers nothing, and may count as either. */
static bool is_clockwise(const BurinTopology *topology, uint32_t triangle, BurinVec3 back)
{
    const uint32_t *corners = &topology->corners[3 * (size_t)triangle];
    BurinVec3 cross =
        burin_triangle_cross(topology->vertices[corners[0]], topology->vertices[corners[1]],
                             topology->vertices[corners[2]]);
    return burin_vec3_dot(cross, back) < -topology->eps * topology->eps;
}

/* The sides of every triangle, turned anticlockwise, less those that cancel their neighbours'. */
static void find_shadow(const BurinTopology *topology, const BurinProjector *flat,
                        BurinSegments *segments)
{
    g_autofree bool *clockwise = g_new(bool, topology->n_triangles);
    for (uint32_t i = 0; i < topology->n_triangles; i++)
        clockwise[i] = is_clockwise(topology, i, flat->back);
    for (uint32_t side = 0; side < 3 * topology->n_triangles; side++) {
        uint32_t twin = topology->twins[side];
        if (twin != BURIN_NONE && clockwise[twin / 3] == clockwise[side / 3] &&
            !(topology->flags[side] &
              (BURIN_HALF_EDGE_NON_MANIFOLD | BURIN_HALF_EDGE_SAME_DIRECTION)))
            continue;
        BurinVec2 from = burin_project(flat, burin_half_edge_start(topology, side));
        BurinVec2 to = burin_project(flat, burin_half_edge_end(topology, side));
        burin_array_push(segments,
                         clockwise[side / 3] ? (BurinSegment){to, from} : (BurinSegment){from, to});
    }
}

static bool is_hole(const BurinPolylines *loops, const BurinPolyline *loop)
{
    const BurinVec3 *points = loops->points.items + loop->first;
    double area = 0;
    for (uint32_t i = 2; i < loop->n_points; i++)
        area += burin_triangle_cross(points[0], points[i - 1], points[i]).z;
    return area < 0;
}

static void add_contours(BurinFigure *figure, const BurinPolylines *loops, double mm_per_unit,
                         const BurinTopology *exact)
{
    BurinProjector enlarger = {.right = {1, 0, 0}, .up = {0, 1, 0}, .back = {0, 0, 1}, mm_per_unit};
    BurinPaths groups[2] = {0};
    for (size_t i = 0; i < loops->lines.n; i++) {
        const BurinPolyline *loop = &loops->lines.items[i];
        burin_paths_add_loop(&groups[!is_hole(loops, loop)], loops, loop, &enlarger, exact);
    }
    figure->bounds = burin_paths_bounds(&groups[1]);
    figure->bounds = burin_rect_union(figure->bounds, burin_paths_bounds(&groups[0]));
    BurinVec2 tool_at = {figure->bounds.min.x, figure->bounds.max.y};
    for (int i = 0; i < 2; i++) {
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
    BurinProjector flat = burin_projector(&request->camera, 1);
    BurinSegments segments = {0};
    g_auto(BurinPolylines) loops = {0};
    if (!slice)
        find_shadow(topology, &flat, &segments);
    bool done = (!slice || find_slice(request, &flat, &segments, job)) &&
                burin_boundary_trace(&segments, topology->eps, &loops, job);
    burin_array_clear(&segments);
    add_contours(figure, &loops, request->mm_per_unit,
                 request->settings->model.arcs ? topology : NULL);
    return done;
}
