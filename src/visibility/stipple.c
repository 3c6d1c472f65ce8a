/* Each cell of a grid has one place for a dot, and one darkness from which it gets it. Both follow
 * from the cell's number alone, and neighbours' thresholds differ widely, so dots never clump. */
#include "base/parallel.h"
#include "visibility/shading.h"

/* In pen widths: the side of a cell, and the length of the stroke that is a dot. */
static const double PITCH = 1.9, DOT = 0.03;

/* A larger drawing gets larger cells. */
static const double MOST_CELLS = 1e6;

/* The share of cells that get a dot in full shadow; and the most on a flat face, which is all of
 * one darkness. */
static const double DENSEST = 0.85, DENSEST_FLAT = 0.3;

/* A mesh may stand out beyond its smooth outline where its cosine to the eye is below this. */
static const double NEAR_OUTLINE = 0.6;

typedef struct {
    BurinRuns *runs;
    const BurinOccluders *occluders;
    const BurinSkinView *skins;
    bool on_all_faces;
    double pitch;
    int64_t first[2], n_columns;
    BurinVec2Array *rows;
} Stippling;

static BurinVec3 skin_normal_at(const BurinSkinView *skins, uint32_t triangle, BurinVec3 point)
{
    const BurinTopology *topology = skins->edges->topology;
    BurinVec3 sum = {0};
    for (uint32_t side = 3 * triangle; side < 3 * triangle + 3; side++)
        sum = burin_vec3_step(
            sum, burin_corner_normal(skins->normals->corners, burin_previous_half_edge(side)),
            burin_vec3_length(burin_triangle_cross(point, burin_half_edge_start(topology, side),
                                                   burin_half_edge_end(topology, side))));
    return burin_vec3_unit(sum);
}

static bool is_beyond_outline(const Stippling *stippling, BurinVec2 at, BurinVec3 normal,
                              double facet)
{
    const BurinViewport *viewport = stippling->occluders->viewport;
    BurinVec2 way = burin_vec2_scale(
        burin_vec2_unit(burin_vec3_xy(burin_viewport_turn(viewport, normal))), facet);
    return !burin_runs_bar(stippling->runs, at, way) &&
           burin_sees_background(stippling->occluders, burin_vec2_add(at, way));
}

static double density_of(double darkness)
{
    return DENSEST * darkness * darkness;
}

/* The share of cells that get a dot, where a line of sight meets the mesh. */
static double density_on_mesh(const Stippling *stippling, BurinVec2 at, BurinRay ray, BurinHit hit)
{
    const BurinEdges *edges = stippling->skins->edges;
    const BurinFace *face = edges->faces ? burin_face_at(edges->faces, hit.triangle) : NULL;
    BurinVec3 point = burin_vec3_step(ray.origin, ray.direction, hit.distance),
              to_eye = burin_vec3_scale(ray.direction, -1);
    BurinVec3 normal = burin_triangle_normal(edges->topology, hit.triangle);
    bool is_skin = burin_edges_skin_at(edges, hit.triangle) != BURIN_SKIN_NONE;
    BurinFaceKind kind = face && !is_skin ? face->surface.kind : BURIN_FACE_FREE;
    if ((face && face->origin == BURIN_GIVEN_BY_CAP) ||
        (!stippling->on_all_faces && kind <= BURIN_FACE_CONE))
        return 0;
    if (is_skin && stippling->skins->normals) {
        normal = skin_normal_at(stippling->skins, hit.triangle, point);
        if (fabs(burin_vec3_dot(normal, to_eye)) < NEAR_OUTLINE &&
            is_beyond_outline(stippling, at, normal,
                              burin_facet_size(edges->topology, hit.triangle)))
            return 0;
    } else if (kind != BURIN_FACE_FREE) {
        normal = burin_face_normal(face, point);
    }
    double density = density_of(burin_darkness(stippling->occluders->viewport, normal, to_eye));
    return kind == BURIN_FACE_PLANE ? density * DENSEST_FLAT : density;
}

static double density_at(const Stippling *stippling, BurinVec2 at)
{
    const BurinOccluders *occluders = stippling->occluders;
    BurinRay ray = burin_viewport_sight(occluders->viewport, at);
    BurinHit nearest = {BURIN_NONE, HUGE_VAL};
    size_t body = 0;
    for (size_t i = 0; i < occluders->n_bodies; i++) {
        BurinHit hit =
            burin_bvh_cast(occluders->bodies[i], ray.origin, ray.direction, 0, nearest.distance);
        body = hit.triangle != BURIN_NONE ? i : body;
        nearest = hit.triangle != BURIN_NONE ? hit : nearest;
    }
    if (nearest.triangle == BURIN_NONE)
        return 0;
    if (body == 0)
        return density_on_mesh(stippling, at, ray, nearest);
    /* The triangles that stand in for patches are far finer than the dots. */
    return density_of(
        burin_darkness(occluders->viewport,
                       burin_triangle_normal(occluders->bodies[body]->topology, nearest.triangle),
                       burin_vec3_scale(ray.direction, -1)));
}

static void stipple_row(void *context, size_t index, unsigned worker)
{
    /* The powers of the plastic number, whose multiples spread most evenly (Roberts, 2018). */
    const double steps[2] = {0.7548776662466927, 0.5698402909980532}, jitter = 0.7;
    const Stippling *stippling = context;
    int64_t row = stippling->first[1] + (int64_t)index;
    for (int64_t column = stippling->first[0]; column < stippling->first[0] + stippling->n_columns;
         column++) {
        double threshold = steps[0] * (double)column + steps[1] * (double)row;
        threshold -= floor(threshold);
        uint64_t bits = burin_scramble(burin_scramble((uint64_t)row) + (uint64_t)column);
        BurinVec2 at = {(double)column + jitter * (double)(bits >> 48) / 65536,
                        (double)row + jitter * (double)(bits >> 32 & 65535) / 65536};
        at = burin_vec2_scale(at, stippling->pitch);
        if (threshold < DENSEST && threshold < density_at(stippling, at))
            burin_array_push(&stippling->rows[index], at);
    }
}

void burin_stipple(BurinPaths *dots, const BurinStrokes *strokes, const BurinOccluders *occluders,
                   const BurinSkinView *skins, const BurinArtistry *artistry)
{
    g_auto(BurinRuns) runs = burin_runs_new(strokes, BURIN_LINE_STYLES);
    if (runs.runs.n == 0)
        return;
    burin_runs_index(&runs);
    double pitch =
        burin_max(PITCH * artistry->pen_width, burin_runs_size(&runs) / sqrt(MOST_CELLS));
    BurinVec2 low = burin_vec2_scale(runs.bounds.min, 1 / pitch),
              size = burin_vec2_scale(burin_rect_size(runs.bounds), 1 / pitch);
    size_t n_rows = (size_t)size.y + 2;
    g_autofree BurinVec2Array *rows = burin_alloc0(BurinVec2Array, n_rows);
    Stippling stippling = {&runs,
                           occluders,
                           skins,
                           artistry->shading == BURIN_LINE_SHADING_STIPPLE,
                           pitch,
                           {(int64_t)floor(low.x), (int64_t)floor(low.y)},
                           (int64_t)size.x + 2,
                           rows};
    burin_parallel_for(n_rows, stipple_row, &stippling);
    for (size_t i = 0; i < n_rows; i++) {
        for (size_t k = 0; k < rows[i].n; k++)
            burin_paths_add_line(
                dots, rows[i].items[k],
                burin_vec2(rows[i].items[k].x + DOT * artistry->pen_width, rows[i].items[k].y));
        burin_array_clear(&rows[i]);
    }
}
