#include "section/section.h"

#include "base/i18n.h"
#include "section/contour.h"

/* `heading` is the first point after the last corner. Testing it too keeps a gentle curve from
 * being straightened a step at a time. */
static void add_corner(BurinPolylines *lines, BurinVec3 point, BurinVec3 *heading, double eps)
{
    uint32_t n_points = burin_array_last(&lines->lines)->n_points;
    BurinVec3 *last = n_points > 0 ? burin_array_last(&lines->points) : NULL;
    if (last && burin_vec3_distance(*last, point) <= eps)
        return;
    if (n_points > 1 && burin_is_between(last[-1], *last, point, eps) &&
        burin_is_between(last[-1], *heading, point, eps)) {
        *last = point;
        return;
    }
    burin_polylines_add(lines, point);
    *heading = point;
}

/* The walk may have started anywhere, also in the middle of a straight run. */
static void close_loop(BurinPolylines *lines, double eps)
{
    BurinPolyline *line = burin_array_last(&lines->lines);
    BurinVec3 *points = lines->points.items + line->first;
    uint32_t n = line->n_points;
    if (n > 4 && burin_is_between(points[n - 2], points[0], points[1], eps)) {
        points[0] = points[n - 2];
        line->n_points--;
        lines->points.n--;
    }
    points[line->n_points - 1] = points[0];
}

static void add_contour(BurinPolylines *lines, const BurinContours *contours,
                        const BurinContour *contour)
{
    const BurinTopology *topology = contours->nesting->topology;
    const uint32_t *edges = contours->edges.items + contour->edges.first;
    BurinVec3 heading = {0};
    burin_polylines_begin(lines, contours->nesting->bodies[contour->shell]);
    for (uint32_t i = 0; i < contour->edges.n + contour->loops; i++) {
        BurinCrossedEdge edge = burin_contours_edge(contours, edges[i < contour->edges.n ? i : 0]);
        add_corner(lines, burin_contours_point(contours, edge), &heading, topology->eps);
    }
    if (contour->loops)
        close_loop(lines, topology->eps);

    /* Where the plane only grazes a corner or an edge, nothing is cut. */
    BurinPolyline *line = burin_array_last(&lines->lines);
    line->closed = contour->closed;
    if (line->n_points < (contour->closed ? 4 : 2)) {
        lines->points.n = line->first;
        lines->lines.n--;
    }
}

bool burin_section_contours(const BurinScene *scene, BurinPlane plane, BurinRims rims,
                            BurinPolylines *contours, BurinJob *job)
{
    g_autoptr(BurinContours) walked = burin_contours_new(scene, plane, rims, job);
    if (!walked)
        return false;
    bool all_closed = true, has_gaps = false;
    for (size_t i = 0; i < walked->all.n; i++) {
        const BurinContour *contour = &walked->all.items[i];
        add_contour(contours, walked, contour);
        all_closed &= contour->closed;
        has_gaps |=
            contour->closed && !walked->nesting->topology->shells.items[contour->shell].solid;
    }
    if (has_gaps)
        burin_job_warn(
            job,
            _("the mesh has small gaps away from the section, and is cut as if it were closed"));
    if (!all_closed)
        burin_job_warn(job, _("the section cuts a mesh that is not closed: that cut is outlined, "
                              "but neither hatched nor put in a cut file"));
    return true;
}
