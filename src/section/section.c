#include "section/section.h"

#include "base/i18n.h"
#include "section/contour.h"

/* Shares of the diagonal. The least is well above the rasteriser's floats, and the most keeps a
 * file of round numbers from losing its thin walls. */
static const double LEAST_SLACK = 4e-6, MOST_SLACK = 1e-5;

/* How far a plane moves in from the far side of a scene, in slacks, so as to keep something. */
static const double SLIVER = 3;

/* Decides the side where the plane is seen edge on: the one that the isometric view would. */
static const BurinVec3 USUAL_EYE = {1, -1.001, 1.0001};

double burin_section_slack(const BurinScene *scene)
{
    double diagonal = burin_box_diagonal(scene->bounds);
    return CLAMP(2 * scene->rounding, LEAST_SLACK * diagonal, MOST_SLACK * diagonal);
}

bool burin_section_plane(const BurinScene *scene, const BurinSection *section, BurinVec3 to_eye,
                         BurinPlane *plane)
{
    if (!burin_section_is_on(section))
        return false;
    BurinVec3 normal = burin_vec3_unit(section->normal);
    double offset = isnan(section->offset) ? burin_vec3_dot(normal, burin_box_centre(scene->bounds))
                                           : section->offset / burin_vec3_length(section->normal);
    double facing = burin_vec3_dot(normal, burin_vec3_unit(to_eye));
    if (fabs(facing) < 1e-9)
        facing = burin_vec3_dot(normal, USUAL_EYE);
    if (section->side != BURIN_SIDE_NEAR)
        facing = section->side == BURIN_SIDE_POSITIVE ? 1 : -1;
    double sign = facing < 0 ? -1 : 1;
    *plane = (BurinPlane){burin_vec3_scale(normal, sign), offset * sign};

    /* A plane on the face that a part stands on is asking for its footprint. */
    double lowest = HUGE_VAL, slack = burin_section_slack(scene);
    for (int corner = 0; corner < 8; corner++)
        lowest = burin_min(lowest,
                           burin_plane_distance(*plane, burin_box_corner(scene->bounds, corner)));
    if (fabs(lowest) <= slack)
        plane->offset += lowest + SLIVER * slack;
    return true;
}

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
    bool all_closed = true;
    for (size_t i = 0; i < walked->all.n; i++) {
        add_contour(contours, walked, &walked->all.items[i]);
        all_closed &= walked->all.items[i].closed;
    }
    if (!all_closed)
        burin_job_warn(job, _("the section cuts a mesh that is not closed: that cut is outlined, "
                              "but not hatched"));
    return true;
}

void burin_section_facts(const BurinPolylines *contours, BurinPlane plane, BurinFacts *facts)
{
    double area = 0, length = 0;
    for (size_t i = 0; i < contours->lines.n; i++) {
        const BurinPolyline *line = &contours->lines.items[i];
        const BurinVec3 *at = contours->points.items + line->first;
        for (uint32_t k = 1; k < line->n_points; k++) {
            length += burin_vec3_distance(at[k - 1], at[k]);
            if (line->closed)
                area +=
                    burin_vec3_dot(burin_triangle_cross(at[0], at[k - 1], at[k]), plane.normal) / 2;
        }
    }
    burin_facts_add(facts, "area", N_("Area"), BURIN_QUANTITY_AREA, area);
    burin_facts_add(facts, "perimeter", N_("Perimeter"), BURIN_QUANTITY_LENGTH, length);
    burin_facts_add(facts, "contours", N_("Contours"), BURIN_QUANTITY_COUNT,
                    (double)contours->lines.n);
}
