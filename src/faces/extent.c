#include "faces/extent.h"

#include <stdlib.h>

typedef struct {
    double start, end;
} Span;

static int compare_spans(const void *a, const void *b)
{
    return burin_order(((const Span *)a)->start, ((const Span *)b)->start);
}

/* The angle that the spans cover, and the middle of their widest gap. */
static double unite_spans(Span *spans, size_t n_spans, double least_gap, double *gap_middle)
{
    qsort(spans, n_spans, sizeof *spans, compare_spans);
    double reach = -HUGE_VAL, covered = 2 * G_PI, widest = 0;
    for (size_t i = 0; i < n_spans; i++)
        reach = burin_max(reach, spans[i].end - 2 * G_PI);
    *gap_middle = G_PI;
    for (size_t i = 0; i < n_spans; i++) {
        double gap = spans[i].start - reach;
        if (gap > least_gap)
            covered -= gap;
        if (gap > burin_max(widest, least_gap)) {
            widest = gap;
            *gap_middle = reach + gap / 2;
        }
        reach = burin_max(reach, spans[i].end);
    }
    return covered;
}

/* A corner on the axis has no angle. */
static Span span_of(const BurinTopology *topology, uint32_t triangle, const BurinSurface *about,
                    double *radius)
{
    Span span = {HUGE_VAL, -HUGE_VAL};
    for (uint32_t k = 0; k < 3; k++) {
        BurinVec3 arm =
            burin_vec3_sub(burin_half_edge_start(topology, 3 * triangle + k), about->point);
        BurinVec2 seen = burin_vec3_seen_along(arm, about->axis);
        if (burin_vec2_length(seen) < topology->eps)
            continue;
        *radius = burin_max(*radius, burin_vec2_length(seen));
        double angle = atan2(seen.y, seen.x);
        if (span.start <= span.end && fabs(angle - span.start) > G_PI)
            angle -= copysign(2 * G_PI, angle - span.start);
        span = (Span){burin_min(span.start, angle), burin_max(span.end, angle)};
    }
    if (span.start > span.end)
        return (Span){0};
    return span.start < -G_PI ? (Span){span.start + 2 * G_PI, span.end + 2 * G_PI} : span;
}

BurinAxialExtent burin_axial_heights(const BurinFaces *faces, const BurinFace *face,
                                     const BurinSurface *about)
{
    BurinAxialExtent extent = {HUGE_VAL, -HUGE_VAL};
    for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
        double height = burin_surface_height(about, burin_face_vertex(faces, face, k));
        extent.low = burin_min(extent.low, height);
        extent.high = burin_max(extent.high, height);
    }
    return extent;
}

BurinAxialExtent burin_axial_extent(const BurinFaces *faces, const uint32_t *numbers,
                                    size_t n_faces, const BurinSurface *about)
{
    BurinAxialExtent extent = {HUGE_VAL, -HUGE_VAL};
    BURIN_ARRAY(Span) spans = {0};
    double radius = faces->topology->eps, slack = faces->topology->eps, gap = 0;
    for (size_t i = 0; i < n_faces; i++) {
        const BurinFace *face = &faces->all.items[numbers[i]];
        BurinAxialExtent own = burin_axial_heights(faces, face, about);
        extent.low = burin_min(extent.low, own.low);
        extent.high = burin_max(extent.high, own.high);
        slack = burin_max(slack, face->error);
        for (uint32_t k = 0; k < face->triangles.n; k++) {
            Span span = span_of(faces->topology, faces->triangles[face->triangles.first + k], about,
                                &radius);
            extent.widest = burin_max(extent.widest, span.end - span.start);
            burin_array_push(&spans, span);
        }
    }
    if (spans.n > 0)
        extent.sweep = unite_spans(spans.items, spans.n, 2 * slack / radius, &gap);
    burin_array_clear(&spans);
    BurinVec3 right = burin_vec3_perpendicular(about->axis);
    extent.middle = burin_vec3_step(burin_vec3_scale(right, -cos(gap)),
                                    burin_vec3_cross(about->axis, right), -sin(gap));
    return extent;
}

BurinBox burin_face_box(const BurinFaces *faces, const BurinFace *face)
{
    BurinBox box = burin_box_empty();
    for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++)
        box = burin_box_grow(box, burin_face_vertex(faces, face, k));
    return box;
}

void burin_face_outline(const BurinFaces *faces, const BurinFace *face, BurinPolylines *outline)
{
    enum { MOST_POINTS = 40000 };
    for (uint32_t k = 0; k < face->borders.n && outline->points.n < MOST_POINTS; k++) {
        const BurinBorder *border = burin_face_border(faces, face, k);
        burin_polylines_begin(outline, 0);
        for (uint32_t i = 0; i <= border->edges.n; i++)
            burin_polylines_add(outline, burin_border_point(faces, border, i));
    }
}

double burin_face_mesh_area(const BurinFaces *faces, const BurinFace *face)
{
    double area = 0;
    for (uint32_t i = 0; i < face->triangles.n; i++)
        area += burin_vec3_length(
            burin_cross_of(faces->topology, faces->triangles[face->triangles.first + i]));
    return area / 2;
}

BurinVec3 burin_face_centroid(const BurinFaces *faces, const BurinFace *face, BurinVec3 *normal)
{
    BurinVec3 moment = {0}, sum = {0};
    double area = 0;
    for (uint32_t i = 0; i < face->triangles.n; i++) {
        uint32_t triangle = faces->triangles[face->triangles.first + i];
        BurinVec3 cross = burin_cross_of(faces->topology, triangle);
        double weight = burin_vec3_length(cross) + (double)G_MINFLOAT;
        moment = burin_vec3_step(moment, burin_triangle_middle(faces->topology, triangle), weight);
        sum = burin_vec3_add(sum, cross);
        area += weight;
    }
    if (normal)
        *normal = burin_vec3_scale(sum, 1 / area);
    return burin_vec3_scale(moment, 1 / area);
}

/* Whether the point of a face's surface lies over one of its triangles. */
static bool is_over(const BurinFaces *faces, const BurinFace *face, BurinVec3 point)
{
    BurinVec3 normal = burin_surface_normal(&face->surface, point);
    for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k += 3) {
        uint32_t first = burin_face_half_edge(faces, face, k);
        double least = HUGE_VAL, most = -HUGE_VAL;
        for (uint32_t side = first; side < first + 3; side++) {
            double turn = burin_vec3_dot(
                normal, burin_triangle_cross(point, burin_half_edge_start(faces->topology, side),
                                             burin_half_edge_end(faces->topology, side)));
            least = burin_min(least, turn);
            most = burin_max(most, turn);
        }
        double depth = burin_vec3_dot(
            burin_vec3_sub(point, burin_half_edge_start(faces->topology, first)), normal);
        if ((least >= 0 || most <= 0) && fabs(depth) < face->surface.radius / 4)
            return true;
    }
    return false;
}

static bool find_crown_of_face(const BurinFaces *faces, const BurinFace *face, BurinVec3 direction,
                               BurinVec3 *crown)
{
    const BurinSurface *surface = &face->surface;
    if (!burin_surface_is_doubly_curved(surface) || face->is_hollow)
        return false;
    BurinVec3 aside =
        burin_vec3_step(direction, surface->axis, -burin_vec3_dot(direction, surface->axis));
    /* Along its axis, a whole ring of a torus is the crown. */
    if (burin_vec3_length(aside) < 1e-9)
        aside = burin_surface_arm(
            surface,
            burin_triangle_middle(faces->topology, faces->triangles[face->triangles.first]));
    *crown = burin_vec3_step(
        burin_vec3_step(surface->point, burin_vec3_unit(aside), surface->ring_radius), direction,
        surface->radius);
    return is_over(faces, face, *crown);
}

void burin_visit_crowns(const BurinFaces *faces, BurinVec3 direction, BurinCrownFunc visit,
                        void *context)
{
    BurinVec3 crown;
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++) {
        if (find_crown_of_face(faces, face, direction, &crown))
            visit(context, face, crown);
    }
    for (size_t i = 0; i < faces->borders.n; i++) {
        const BurinBorder *border = &faces->borders.items[i];
        const BurinFace *face = &faces->all.items[border->faces[0]];
        if (!burin_surface_is_curved(&face->surface) && border->faces[1] != BURIN_NONE)
            face = &faces->all.items[border->faces[1]];
        for (uint32_t k = 0; k < border->circles.n; k++) {
            const BurinCircle *circle = &faces->circles.circles.items[border->circles.first + k];
            double angle = atan2(burin_vec3_dot(burin_circle_arm(circle, G_PI / 2), direction),
                                 burin_vec3_dot(burin_circle_arm(circle, 0), direction));
            if ((angle < 0 ? angle + 2 * G_PI : angle) <= circle->span)
                visit(context, face, burin_circle_point(circle, angle));
        }
    }
}
