/* The borders, creases and crossings of sculpted skins, as splines. Their probes are the mesh's own
 * lines. */
#include "base/trails.h"
#include "topology/facet-rule.h"
#include "visibility/smooth-lines.h"

/* The cosine of the sharpest turn that is no corner: a pentagon's, and a little more. */
static const double LEAST_STRAIGHTNESS = 0.26;

/* How far fairing may move a knot, in the lengths of its chords; and how far apart the knots of a
 * crossing are, in facets. */
static const double ALLOWANCE = 0.25, PITCH = 0.5;

typedef struct {
    BurinSmoothLines *smooth;
    const BurinTopology *topology;
    BurinIndexArray half_edges, kinds, vertices; /* the last has two for each edge */
    uint8_t *degrees;                            /* how many lines meet at each vertex */
    BurinSpline spline;
} Fairing;

static void clear_fairing(Fairing *fairing)
{
    burin_array_clear(&fairing->half_edges);
    burin_array_clear(&fairing->kinds);
    burin_array_clear(&fairing->vertices);
    g_free(fairing->degrees);
    burin_spline_clear(&fairing->spline);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fairing, clear_fairing)

/* A fin's edge, or the one that it stands on. */
static bool is_flaw(const BurinSkinView *view, uint32_t half_edge)
{
    const BurinFaces *faces = view->edges->faces;
    if (view->edges->classes[half_edge] != BURIN_EDGE_BORDER)
        return burin_is_fin(faces, burin_face_at(faces, half_edge / 3));
    unsigned n_sheets = 0, n_fins = 0;
    uint32_t side = half_edge;
    do {
        ++*(burin_is_fin(faces, burin_face_at(faces, side / 3)) ? &n_fins : &n_sheets);
        side = faces->topology->twins[side];
    } while (side != half_edge && side != BURIN_NONE);
    return n_fins > 0 && n_sheets != 1;
}

static void list_edges(Fairing *fairing, const BurinChains *chains)
{
    const BurinSkinView *view = fairing->smooth->view;
    fairing->degrees = burin_alloc0(uint8_t, fairing->topology->n_vertices);
    for (size_t i = 0; i < chains->chain_edges.n; i++) {
        uint32_t half_edge = chains->chain_edges.items[i];
        bool is_faired = burin_edge_is_faired(view, half_edge);
        if (is_faired && is_flaw(view, half_edge))
            continue;
        for (int k = 0; k < 2; k++) {
            uint32_t vertex =
                fairing->topology->corners[k ? burin_next_half_edge(half_edge) : half_edge];
            fairing->degrees[vertex] += fairing->degrees[vertex] < UINT8_MAX;
            if (is_faired)
                burin_array_push(&fairing->vertices, vertex);
        }
        if (is_faired) {
            burin_array_push(&fairing->half_edges, half_edge);
            burin_array_push(&fairing->kinds, view->edges->classes[half_edge]);
        }
    }
}

static BurinVec3 direction_of_edge(const void *context, uint32_t end)
{
    const Fairing *fairing = context;
    const BurinVec3 *points = fairing->topology->vertices;
    return burin_vec3_unit(burin_vec3_sub(points[fairing->vertices.items[end ^ 1]],
                                          points[fairing->vertices.items[end]]));
}

/* A knot where other lines meet stays there, and is a corner sooner. */
static BurinKnot knot_between(BurinVec3 before, BurinVec3 point, BurinVec3 after, bool is_junction)
{
    BurinVec3 in = burin_vec3_sub(point, before), out = burin_vec3_sub(after, point);
    double straightness = burin_vec3_dot(burin_vec3_unit(in), burin_vec3_unit(out));
    if (is_junction)
        return (BurinKnot){point, 0, straightness < cos(BURIN_MOST_FACET_ANGLE)};
    return (BurinKnot){point, ALLOWANCE * burin_min(burin_vec3_length(in), burin_vec3_length(out))};
}

/* How the surface on one side of an edge faces the eye, at a share of the way along `leader`. */
static double facing_beside(const BurinSkinView *view, uint32_t side, double share)
{
    const BurinTopology *topology = view->edges->topology;
    if (burin_edges_skin_at(view->edges, side / 3) == BURIN_SKIN_NONE)
        return burin_vec3_dot(
            burin_triangle_normal(topology, side / 3),
            burin_viewport_to_eye(view->viewport, burin_half_edge_start(topology, side)));
    return (1 - share) * burin_skin_facing(view, side) +
           share * burin_skin_facing(view, burin_next_half_edge(side)) - BURIN_SKIN_EDGE_ON;
}

static uint8_t class_at(const BurinSmoothLines *smooth, uint32_t half_edge, double share)
{
    const BurinSkinView *view = smooth->view;
    uint8_t edge_class = view->edges->classes[half_edge];
    if (edge_class != BURIN_EDGE_CREASE || smooth->omitted_classes >> BURIN_EDGE_OUTLINE & 1)
        return edge_class;
    uint32_t twin = view->edges->topology->twins[half_edge];
    return (facing_beside(view, half_edge, share) > 0) != (facing_beside(view, twin, 1 - share) > 0)
               ? BURIN_EDGE_OUTLINE
               : edge_class;
}

static void add_edge(Fairing *fairing, uint32_t entry, BurinCubic span, bool is_last)
{
    BurinSmoothLines *smooth = fairing->smooth;
    uint32_t half_edge = fairing->half_edges.items[entry / 2];
    BurinVec3 from = fairing->topology->vertices[fairing->vertices.items[entry]];
    BurinVec3 to = fairing->topology->vertices[fairing->vertices.items[entry ^ 1]];
    float facet = (float)burin_facet_size(fairing->topology, half_edge / 3);
    int n_steps = burin_cubic_n_steps(&span, BURIN_SMOOTH_STRAY * smooth->tolerance);
    for (int i = 0; i < n_steps + is_last; i++) {
        double t = (double)i / n_steps, middle = (i + 0.5) / n_steps;
        burin_smooth_lines_add(
            smooth,
            (BurinSmoothPoint){burin_cubic_point(&span, t), burin_vec3_lerp(from, to, t), facet,
                               class_at(smooth, half_edge, entry % 2 ? 1 - middle : middle)});
    }
    const BurinVec3 *at = span.controls;
    g_hash_table_insert(smooth->spans_of_edges, GUINT_TO_POINTER(half_edge + 1),
                        GUINT_TO_POINTER(smooth->spans.n));
    burin_array_push(&smooth->spans, entry % 2 ? (BurinCubic){{at[3], at[2], at[1], at[0]}} : span);
}

static void add_trail(Fairing *fairing, const uint32_t *entries, BurinTrail trail)
{
    const BurinVec3 *points = fairing->topology->vertices;
    const uint32_t *vertices = fairing->vertices.items, n = trail.entries.n;
    BurinSpline *spline = &fairing->spline;
    spline->knots.n = 0;
    spline->closed = trail.closed;
    for (uint32_t i = 0; i < n; i++) {
        uint32_t vertex = vertices[entries[i]], before = vertices[entries[(i + n - 1) % n]];
        burin_array_push(&spline->knots, knot_between(points[before], points[vertex],
                                                      points[vertices[entries[i] ^ 1]],
                                                      fairing->degrees[vertex] > 2));
    }
    if (!trail.closed)
        burin_array_push(&spline->knots, (BurinKnot){points[vertices[entries[n - 1] ^ 1]]});
    burin_spline_fair(spline);
    burin_smooth_lines_begin(fairing->smooth, (BurinSmoothCurve){.closed = trail.closed});
    for (uint32_t i = 0; i < n; i++)
        add_edge(fairing, entries[i], burin_spline_span(spline, i), i + 1 == n);
}

void burin_smooth_lines_add_edges(BurinSmoothLines *smooth, const BurinChains *chains)
{
    g_auto(Fairing) fairing = {smooth, smooth->view->edges->topology};
    smooth->spans_of_edges = g_hash_table_new(NULL, NULL);
    list_edges(&fairing, chains);
    if (fairing.half_edges.n == 0)
        return;
    g_auto(BurinTrails) trails = burin_trails_find(
        &(BurinGraph){fairing.half_edges.n, fairing.topology->n_vertices, fairing.vertices.items,
                      fairing.kinds.items, direction_of_edge, &fairing, LEAST_STRAIGHTNESS});
    for (size_t i = 0; i < trails.trails.n; i++) {
        BurinTrail trail = trails.trails.items[i];
        add_trail(&fairing, trails.entries.items + trail.entries.first, trail);
    }
}

float *burin_sculpted_facets(const BurinScene *scene, const BurinEdges *edges)
{
    float *facets = burin_alloc0(float, scene->triangles.n);
    for (uint32_t i = 0; i < edges->topology->n_triangles; i++) {
        if (burin_edges_skin_at(edges, i) == BURIN_SKIN_SCULPTED)
            facets[edges->topology->sources[i]] = (float)burin_facet_size(edges->topology, i);
    }
    return facets;
}

/* The points of a crossing from one knot to the next, which may be the last. */
static void add_stretch(BurinSmoothLines *smooth, const BurinCubic *span, const BurinVec3 *points,
                        uint32_t n_steps, float facet)
{
    double length = 0, reached = 0;
    for (uint32_t i = 0; i < n_steps; i++)
        length += burin_vec3_distance(points[i], points[i + 1]);
    int n_in_all = burin_cubic_n_steps(span, BURIN_SMOOTH_STRAY * smooth->tolerance);
    for (uint32_t i = 0; i < n_steps; i++) {
        double share = burin_vec3_distance(points[i], points[i + 1]) / length;
        for (int k = 0, n = (int)ceil(share * n_in_all); k < n; k++)
            burin_smooth_lines_add(
                smooth, (BurinSmoothPoint){burin_cubic_point(span, reached + share * k / n),
                                           burin_vec3_lerp(points[i], points[i + 1], (double)k / n),
                                           facet, BURIN_EDGE_INTERSECTION});
        reached += share;
    }
}

/* The mean size of the finer sculpted facets along it; 0 unless most of it is on such. */
static float facet_of_crossing(const BurinCrossedPair *pairs, uint32_t n, const float *facets)
{
    float sum = 0, count = 0;
    for (uint32_t i = 0; i < n; i++) {
        float one = facets[pairs[i].triangles[0]], other = facets[pairs[i].triangles[1]];
        sum += MIN(one, other) > 0 ? MIN(one, other) : one + other;
        count += one + other > 0;
    }
    return 2 * count > (float)n ? sum / count : 0;
}

bool burin_smooth_lines_add_crossing(BurinSmoothLines *smooth, const BurinCrossings *crossings,
                                     size_t index, const float *facets)
{
    BurinPolyline line = crossings->lines.lines.items[index];
    const BurinVec3 *points = crossings->lines.points.items + line.first;
    float facet = facet_of_crossing(crossings->pairs.items + line.first, line.n_points, facets);
    g_autofree uint32_t *kept = burin_alloc0(uint32_t, line.n_points + 1);
    uint32_t n_spans = 0, last = line.n_points - 1;
    for (uint32_t i = 1; i < last; i++) {
        if (burin_min(burin_vec3_distance(points[kept[n_spans]], points[i]),
                      burin_vec3_distance(points[i], points[last])) > PITCH * (double)facet)
            kept[++n_spans] = i;
    }
    kept[++n_spans] = last;
    /* A loop that is smaller than a facet is only a corner that pokes through. */
    if (facet == 0 || (n_spans < 3 && burin_vec3_distance(points[0], points[last]) == 0))
        return facet > 0;
    g_auto(BurinSpline) spline = {.closed = line.closed};
    for (uint32_t i = 0; i < n_spans + !line.closed; i++)
        burin_array_push(&spline.knots,
                         (BurinKnot){points[kept[i]], ALLOWANCE * PITCH * (double)facet});
    burin_spline_fair(&spline);
    burin_smooth_lines_begin(smooth, (BurinSmoothCurve){.closed = line.closed});
    BurinCubic span = {0};
    for (uint32_t i = 0; i < n_spans; i++) {
        span = burin_spline_span(&spline, i);
        add_stretch(smooth, &span, points + kept[i], kept[i + 1] - kept[i], facet);
    }
    burin_smooth_lines_add(smooth, (BurinSmoothPoint){span.controls[3], points[last], facet});
    return true;
}
