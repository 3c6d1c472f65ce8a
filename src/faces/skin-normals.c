#include "faces/skin-normals.h"

#include "base/box-tree.h"

#include <string.h>

enum { N_SAMPLES = 2000, MOST_PASSES = 16 };

/* Noise is measured as the angle between a facet and the mean of its corners' normals. Each radian
 * of it takes this many passes of averaging, and stands out by this many facets. */
static const double PASSES_PER_RADIAN = 60, HEIGHT_PER_RADIAN = 3;

/* A coarse mesh looks just as noisy, so no more than this share of a shell is averaged over. */
static const double MOST_BLUR = 0.01;

static void pack(BurinCornerNormals *corners, uint32_t corner, BurinVec3 unit)
{
    burin_normal_pack((BurinNormal){(float)unit.x, (float)unit.y, (float)unit.z},
                      corners[corner / 3].at[corner % 3]);
}

/* Returns the number of passes that the shell needs. */
static int measure_noise(const BurinEdges *edges, const BurinCornerNormals *corners,
                         const BurinShell *shell, BurinRoughness *roughness)
{
    const BurinTopology *topology = edges->topology;
    double angles = 0, areas = 0, n_samples = 0;
    for (uint32_t i = 0; i < shell->triangles.n; i += shell->triangles.n / N_SAMPLES + 1) {
        uint32_t triangle = shell->triangles.first + i;
        if (burin_edges_skin_at(edges, triangle) != BURIN_SKIN_SCULPTED)
            continue;
        BurinVec3 sum = {0};
        for (uint32_t k = 0; k < 3; k++)
            sum = burin_vec3_add(sum, burin_corner_normal(corners, 3 * triangle + k));
        angles +=
            burin_vec3_distance(burin_vec3_unit(sum), burin_triangle_normal(topology, triangle));
        areas += pow(burin_facet_size(topology, triangle), 2);
        n_samples++;
    }
    if (!(areas > 0))
        return 0;
    double reach = MOST_BLUR * burin_box_diagonal(shell->bounds) / sqrt(areas / n_samples);
    double wanted = burin_min(PASSES_PER_RADIAN * angles / n_samples, 2 * reach * reach);
    int n_passes = (int)burin_min(wanted, MOST_PASSES);
    if (n_passes > 0)
        *roughness = (BurinRoughness){(float)(HEIGHT_PER_RADIAN * angles / n_samples),
                                      sqrtf((float)n_passes / 2)};
    return n_passes;
}

/* A normal for each vertex, which is zero where a line passes. */
typedef struct {
    const BurinEdges *edges;
    BurinCornerNormals *corners;
    BurinFloat4 *now, *next;
} Blurring;

static void blur_once(Blurring *blurring, BurinRange triangles, BurinRange vertices)
{
    const uint32_t *corners = blurring->edges->topology->corners + 3 * (size_t)triangles.first;
    BurinFloat4 *now = blurring->now, *next = blurring->next;
    memset(next + vertices.first, 0, vertices.n * sizeof *next);
    for (size_t i = 0; i < 3 * (size_t)triangles.n; i += 3) {
        BurinFloat4 mean = (now[corners[i]] + now[corners[i + 1]] + now[corners[i + 2]]) / 18;
        next[corners[i]] += mean;
        next[corners[i + 1]] += mean;
        next[corners[i + 2]] += mean;
    }
    for (size_t i = vertices.first; i < vertices.first + vertices.n; i++)
        now[i] = now[i][3] > 0 ? next[i] / next[i][3] : (BurinFloat4){0};
}

static void blur_shell(Blurring *blurring, BurinRange triangles, int n_passes)
{
    const BurinEdges *edges = blurring->edges;
    const uint32_t *vertices = edges->topology->corners;
    uint32_t first = 3 * triangles.first, end = first + 3 * triangles.n, low = BURIN_NONE, high = 0;
    for (uint32_t at = first; at < end; at++) {
        const int16_t *normal = blurring->corners[at / 3].at[at % 3];
        blurring->now[vertices[at]] = (BurinFloat4){normal[0], normal[1], normal[2], 1};
        low = MIN(low, vertices[at]);
        high = MAX(high, vertices[at]);
    }
    for (uint32_t at = first; at < end; at++) {
        if (edges->classes[at] == BURIN_EDGE_CREASE || edges->classes[at] == BURIN_EDGE_CUT)
            blurring->now[vertices[at]] = (BurinFloat4){0};
    }
    for (int pass = 0; pass < n_passes; pass++)
        blur_once(blurring, triangles, (BurinRange){low, high + 1 - low});
    for (uint32_t at = first; at < end; at++) {
        BurinFloat4 sum = blurring->now[vertices[at]];
        float length = sqrtf(sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2]);
        if (length > 0)
            burin_normal_pack((BurinNormal){sum[0] / length, sum[1] / length, sum[2] / length},
                              blurring->corners[at / 3].at[at % 3]);
    }
}

static void remove_noise(BurinSkinNormals *normals, const BurinEdges *edges)
{
    const BurinTopology *topology = edges->topology;
    g_autofree BurinFloat4 *room = NULL;
    for (size_t i = 0; i < topology->shells.n; i++) {
        const BurinShell *shell = &topology->shells.items[i];
        int n_passes = measure_noise(edges, normals->corners, shell, &normals->roughness[i]);
        if (n_passes == 0)
            continue;
        room = room ? room : burin_alloc0(BurinFloat4, 2 * (size_t)topology->n_vertices);
        blur_shell(&(Blurring){edges, normals->corners, room, room + topology->n_vertices},
                   shell->triangles, n_passes);
    }
}

/* Sets the corners that smooth edges join to the start of `side`, going round from it. */
static void set_fan(BurinCornerNormals *corners, const BurinEdges *edges, uint32_t side,
                    const BurinSurface *surface)
{
    BurinVec3 normal = burin_surface_normal(surface, burin_half_edge_start(edges->topology, side));
    double agreement = burin_vec3_dot(normal, burin_corner_normal(corners, side));
    if (!(fabs(agreement) > G_SQRT2 / 2))
        return;
    normal = burin_vec3_scale(normal, copysign(1, agreement));
    for (int way = 0; way < 2; way++) {
        uint32_t at = side;
        do {
            pack(corners, at, normal);
            uint32_t exit = way ? burin_previous_half_edge(at) : at;
            if (!burin_edges_is_smooth(edges, exit))
                break;
            at = edges->topology->twins[exit];
            at = way ? at : burin_next_half_edge(at);
        } while (at != side);
    }
}

/* Where a skin runs out into a face with a formula, both outlines must cross at one place. */
static void follow_neighbours(BurinCornerNormals *corners, const BurinEdges *edges)
{
    const BurinFaces *faces = edges->faces;
    for (size_t i = 0; i < faces->borders.n; i++) {
        const BurinBorder *border = &faces->borders.items[i];
        if (border->joint == BURIN_JOINT_OPEN ||
            !edges->skins[border->faces[0]] == !edges->skins[border->faces[1]])
            continue;
        const BurinFace *exact = &faces->all.items[border->faces[!!edges->skins[border->faces[0]]]];
        for (uint32_t k = 0; k < border->edges.n; k++) {
            uint32_t side = faces->border_edges.items[border->edges.first + k];
            if (!burin_edges_is_smooth(edges, side) || exact->surface.kind == BURIN_FACE_FREE)
                continue;
            set_fan(corners, edges, side, &exact->surface);
            if (k + 1 == border->edges.n)
                set_fan(corners, edges, burin_next_half_edge(side), &exact->surface);
        }
    }
}

static void free_normals(void *data)
{
    BurinSkinNormals *normals = data;
    g_free(normals->corners);
    g_free(normals->roughness);
    g_free(normals);
}

typedef BurinSkinNormals Unfinished;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Unfinished, free_normals)

static void *find_normals(const BurinScene *scene, BurinJob *job)
{
    BurinModelSettings usual = {
        .crease_deg = BURIN_AUTOMATIC_CREASE, .arcs = true, .colour_borders = true};
    g_autoptr(BurinEdges) edges = burin_edges_get(scene, &usual, job);
    if (!edges)
        return NULL;
    g_autoptr(Unfinished) normals = g_new0(BurinSkinNormals, 1);
    normals->corners = burin_alloc(BurinCornerNormals, edges->topology->n_triangles);
    normals->roughness = burin_alloc0(BurinRoughness, edges->topology->shells.n);
    burin_smooth_normals_by_class(normals->corners, edges);
    remove_noise(normals, edges);
    follow_neighbours(normals->corners, edges);
    return g_steal_pointer(&normals);
}

const BurinSkinNormals *burin_skin_normals_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {find_normals, free_normals};
    return burin_scene_derive(scene, &RECIPE, job);
}
