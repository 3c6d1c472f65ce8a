#include "visibility/lines.h"

#include "base/parallel.h"
#include "visibility/smooth-lines.h"

enum { GRAIN = 1 << 14 };

/* The sine of one degree. A face that is further from the line of sight is never edge-on, however
 * thin its picture. */
static const double MOST_EDGE_ON_COSINE = 0.01745;

typedef struct {
    const BurinMeshLines *mesh;
    const BurinViewport *viewport;
    int8_t *facings;           /* for each triangle: 1 towards the eye, -1 away, 0 edge-on */
    BurinIndexArray *outlines; /* for each range of triangles */
} Scan;

static bool is_edge_on(const BurinTopology *topology, uint32_t triangle, BurinVec3 to_eye,
                       double cosine)
{
    BurinVec3 sides[3];
    double longest = 0, deepest = 0, length = 0;
    for (uint32_t k = 0; k < 3; k++) {
        sides[k] = burin_half_edge_vector(topology, 3 * triangle + k);
        longest = burin_max(longest, burin_vec3_length(burin_vec3_cross(sides[k], to_eye)));
        deepest = burin_max(deepest, fabs(burin_vec3_dot(sides[k], to_eye)));
        length = burin_max(length, burin_vec3_length(sides[k]));
    }
    /* Rounding turns a thin facet about its length, so the degree is one of that turn. */
    if (cosine * length > MOST_EDGE_ON_COSINE * longest + topology->eps)
        return false;
    if (topology->flags[3 * triangle] & BURIN_HALF_EDGE_OF_SLIVER)
        return cosine * deepest <= topology->eps;
    return fabs(burin_vec3_dot(burin_vec3_cross(sides[0], sides[1]), to_eye)) <=
           topology->eps * longest;
}

static void find_facings(void *context, size_t begin, size_t end)
{
    const Scan scan = *(Scan *)context;
    const BurinTopology topology = *scan.mesh->topology;
    const BurinViewport viewport = *scan.viewport;
    for (uint32_t triangle = (uint32_t)begin; triangle < end; triangle++) {
        BurinVec3 to_eye = viewport.back;
        if (viewport.perspective)
            to_eye = burin_vec3_unit(
                burin_vec3_sub(viewport.eye, burin_half_edge_start(&topology, 3 * triangle)));
        double cosine = burin_vec3_dot(burin_triangle_normal(&topology, triangle), to_eye);
        scan.facings[triangle] = (int8_t)(cosine > 0 ? 1 : -1);
        if (fabs(cosine) < MOST_EDGE_ON_COSINE &&
            is_edge_on(&topology, triangle, to_eye, fabs(cosine)))
            scan.facings[triangle] = 0;
    }
}

static inline bool turns_away(const BurinTopology *topology, const int8_t *facings, uint32_t at)
{
    int sign = topology->flags[at] & BURIN_HALF_EDGE_SAME_DIRECTION ? -1 : 1;
    return facings[at / 3] != sign * facings[topology->twins[at] / 3];
}

/* Whether an outline at this smooth edge is found on the surface, and not on its facets. */
static inline bool is_covered(const BurinMeshLines *mesh, uint32_t half_edge)
{
    return burin_skins_cover(mesh->skins, half_edge) ||
           burin_true_outlines_cover(mesh->outlines, half_edge);
}

static void find_outlines(void *context, size_t begin, size_t end)
{
    const Scan scan = *(Scan *)context;
    const BurinTopology topology = *scan.mesh->topology;
    const uint8_t *classes = scan.mesh->edges->classes;
    for (uint32_t at = 3 * (uint32_t)begin; at < 3 * end; at++)
        if (topology.twins[at] != BURIN_NONE && turns_away(&topology, scan.facings, at) &&
            classes[at] == BURIN_EDGE_UNDRAWN && topology.twins[at] < at &&
            !is_covered(scan.mesh, at))
            burin_array_push(&scan.outlines[begin / GRAIN], at);
}

static bool is_omitted(const BurinMeshLines *mesh, BurinEdgeClass edge_class)
{
    return mesh->omitted_classes >> edge_class & 1;
}

/* Returns the vertex at its far end. */
static uint32_t add_edge(BurinLineArray *lines, const Scan *scan, uint32_t half_edge, uint32_t from,
                         BurinLine line)
{
    const BurinTopology *topology = scan->mesh->topology;
    uint32_t to = burin_half_edge_across(topology, half_edge, from);
    line.ends[0] = &topology->vertices[from];
    line.ends[1] = &topology->vertices[to];
    line.half_edge = half_edge;
    line.edge_class = scan->mesh->edges->classes[half_edge];
    if (line.edge_class > BURIN_EDGE_BORDER && !is_omitted(scan->mesh, BURIN_EDGE_OUTLINE) &&
        turns_away(topology, scan->facings, half_edge) &&
        (line.edge_class == BURIN_EDGE_CREASE || !is_covered(scan->mesh, half_edge)))
        line.edge_class = BURIN_EDGE_OUTLINE;
    if (!is_omitted(scan->mesh, line.edge_class))
        burin_array_push(lines, line);
    return to;
}

static void add_circles(BurinLineArray *lines, const Scan *scan, bool *added)
{
    const BurinCircles *circles = scan->mesh->circles;
    const BurinVec3 *vertices = scan->mesh->topology->vertices;
    for (uint32_t i = 0; i < circles->circles.n; i++) {
        const BurinCircle *circle = &circles->circles.items[i];
        BurinLine line = {.circle = i};
        for (uint32_t k = 0, from = circle->first_vertex, to; k < circle->edges.n; k++, from = to) {
            uint32_t half_edge = circles->circle_edges.items[circle->edges.first + k];
            to = add_edge(lines, scan, half_edge, from, line);
            BurinVec3 across =
                burin_vec3_cross(burin_vec3_sub(vertices[to], vertices[from]), circle->axis);
            line.turned += (float)(burin_vec3_length(across) / circle->radius);
            added[half_edge] = true;
        }
    }
}

static void add_chains(BurinLineArray *lines, const Scan *scan)
{
    const BurinMeshLines *mesh = scan->mesh;
    g_autofree bool *added = burin_alloc0(bool, 3 * (size_t)mesh->topology->n_triangles);
    if (mesh->circles)
        add_circles(lines, scan, added);
    for (size_t i = 0; i < mesh->chains->chains.n; i++) {
        const BurinChain *chain = &mesh->chains->chains.items[i];
        for (uint32_t k = 0, from = chain->first_vertex; k < chain->edges.n; k++) {
            uint32_t half_edge = mesh->chains->chain_edges.items[chain->edges.first + k];
            if (!added[half_edge] && !burin_edge_is_faired(mesh->skins, half_edge))
                add_edge(lines, scan, half_edge, from, (BurinLine){.circle = BURIN_NONE});
            from = burin_half_edge_across(mesh->topology, half_edge, from);
        }
    }
}

void burin_lines_add_mesh(BurinLineArray *lines, const BurinMeshLines *mesh,
                          const BurinViewport *viewport)
{
    size_t n = mesh->topology->n_triangles, n_ranges = burin_range_count(n, GRAIN);
    g_autofree int8_t *facings = burin_alloc(int8_t, n);
    g_autofree BurinIndexArray *outlines = burin_alloc0(BurinIndexArray, n_ranges);
    Scan scan = {mesh, viewport, facings, outlines};
    burin_parallel_ranges(n, GRAIN, find_facings, &scan);
    if (!is_omitted(mesh, BURIN_EDGE_OUTLINE) && mesh->outlines->edges)
        burin_true_outlines_find(mesh->outlines, facings);
    if (!is_omitted(mesh, BURIN_EDGE_OUTLINE))
        burin_parallel_ranges(n, GRAIN, find_outlines, &scan);

    size_t n_lines = lines->n + mesh->chains->chain_edges.n + mesh->outlines->steps.n;
    for (size_t i = 0; i < n_ranges; i++)
        n_lines += outlines[i].n;
    burin_array_reserve(lines, n_lines);
    add_chains(lines, &scan);
    for (size_t i = 0; i < n_ranges; i++) {
        for (size_t k = 0; k < outlines[i].n; k++) {
            uint32_t half_edge = outlines[i].items[k];
            add_edge(lines, &scan, half_edge, mesh->topology->corners[half_edge],
                     (BurinLine){.circle = BURIN_NONE});
        }
        burin_array_clear(&outlines[i]);
    }
    burin_true_outlines_add_lines(mesh->outlines, lines);
}

void burin_lines_add_polyline(BurinLineArray *lines, const BurinPolylines *polylines, size_t index,
                              BurinLine pattern)
{
    BurinPolyline polyline = polylines->lines.items[index];
    pattern.half_edge = pattern.circle = BURIN_NONE;
    for (uint32_t i = 1; i < polyline.n_points; i++) {
        pattern.ends[0] = &polylines->points.items[polyline.first + i - 1];
        pattern.ends[1] = &polylines->points.items[polyline.first + i];
        burin_array_push(lines, pattern);
    }
}
