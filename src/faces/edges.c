/* With a crease angle, an edge is a line if it bends by more. Without one, it is if two faces meet
 * there; inside a free face the usual angle decides, and then faces/skins.h has the last word. */
#include "faces/edges.h"

#include "base/parallel.h"
#include "faces/colour-borders.h"
#include "topology/facet-rule.h"
#include "topology/topology.h"

enum { GRAIN = 1 << 14 };

/* Edges that bend by just the crease angle, as a twelve-sided bar's do, must all get one answer
 * whatever the file's rounding. */
static const double CREASE_SLACK_DEG = 0.25;

/* The cosine of 80 degrees. A file's face is smooth as a rule, so a lesser bend inside one is only
 * coarse meshing. */
static const double FLATNESS_OF_FOLD = 0.1736;

/* The sine within which two lines between facets are parallel, and the share by which their bends
 * may differ. */
static const double PARALLEL = 0.3, EVEN_BENDS = 0.15;

/* All that the classes depend on. */
typedef struct {
    const BurinScene *scene;
    double crease_deg;
    uint8_t mesh_flag; /* smooth edges that have it are drawn */
    bool arcs, tangent_edges, with_faces, colour_borders;
} Request;

typedef struct {
    Request request;
    BurinEdges *edges;
    double least_flatness;
} Classing;

/* Whether the far side of the half-edge's facet is parallel to it and bends just as it does. */
static bool is_repeated(const BurinTopology *topology, uint32_t half_edge)
{
    BurinVec3 along = burin_vec3_unit(burin_half_edge_vector(topology, half_edge));
    BurinVec3 before = burin_triangle_normal(topology, topology->twins[half_edge] / 3);
    double bend = burin_half_edge_bend(topology, half_edge);
    for (uint32_t side = burin_next_half_edge(half_edge); side != half_edge;
         side = burin_next_half_edge(side)) {
        uint32_t twin = topology->twins[side];
        if (twin == BURIN_NONE || burin_half_edge_bend(topology, side) > bend / 2)
            continue;
        for (uint32_t far = burin_next_half_edge(twin); far != twin;
             far = burin_next_half_edge(far)) {
            BurinVec3 run = burin_vec3_unit(burin_half_edge_vector(topology, far));
            if (topology->twins[far] != BURIN_NONE &&
                burin_vec3_length(burin_vec3_cross(run, along)) < PARALLEL &&
                fabs(burin_half_edge_bend(topology, far) - bend) < EVEN_BENDS * bend &&
                burin_vec3_dot(before, burin_triangle_normal(topology, topology->twins[far] / 3)) <
                    cos(1.5 * bend))
                return true;
        }
    }
    return false;
}

/* For an edge that bends by more than the crease angle. */
static bool is_facet_line(const Classing *classing, uint32_t half_edge, double flatness)
{
    const BurinFaces *faces = classing->edges->faces;
    uint32_t twin = classing->edges->topology->twins[half_edge];
    if (!faces || faces->face_of[half_edge / 3] != faces->face_of[twin / 3])
        return false;
    const BurinFace *face = burin_face_at(faces, half_edge / 3);
    if (face->origin != BURIN_GIVEN_BY_MESH)
        return face->surface.kind != BURIN_FACE_FREE || flatness > FLATNESS_OF_FOLD;
    if (face->surface.kind != BURIN_FACE_FREE)
        return classing->request.arcs;
    return classing->request.arcs && flatness >= cos(BURIN_MOST_FACET_ANGLE) &&
           classing->least_flatness <= cos(burin_radians(BURIN_USUAL_CREASE_DEG)) &&
           is_repeated(faces->topology, half_edge) && is_repeated(faces->topology, twin);
}

static void class_by_bend(void *context, size_t begin, size_t end)
{
    const Classing classing = *(Classing *)context;
    const BurinTopology topology = *classing.edges->topology;
    uint8_t *classes = classing.edges->classes;
    for (uint32_t at = 3 * (uint32_t)begin; at < 3 * end; at++) {
        if (topology.twins[at] == BURIN_NONE || topology.flags[at] & BURIN_HALF_EDGE_NON_MANIFOLD) {
            classes[at] = BURIN_EDGE_BORDER;
            continue;
        }
        double flatness = burin_half_edge_flatness(&topology, at);
        bool creased =
            flatness < classing.least_flatness && !is_facet_line(&classing, at, flatness);
        classes[at] = creased ? BURIN_EDGE_CREASE : BURIN_EDGE_UNDRAWN;
    }
}

/* The class of one of the border's edges, which has that of its bend so far. */
static uint8_t class_on_border(const Classing *classing, const BurinBorder *border, uint32_t edge)
{
    const BurinFace *one = &classing->edges->faces->all.items[border->faces[0]];
    const BurinFace *other = &classing->edges->faces->all.items[border->faces[1]];
    uint8_t by_bend = classing->edges->classes[edge];
    if (one->origin == BURIN_GIVEN_BY_CAP || other->origin == BURIN_GIVEN_BY_CAP)
        return BURIN_EDGE_CUT;
    bool is_automatic = isnan(classing->request.crease_deg);
    bool is_exact = is_automatic && MAX(one->surface.kind, other->surface.kind) != BURIN_FACE_FREE;
    if (border->joint != BURIN_JOINT_TANGENT)
        return is_automatic || one->origin != BURIN_GIVEN_BY_MESH ? BURIN_EDGE_CREASE : by_bend;
    if (by_bend == BURIN_EDGE_CREASE && !is_exact)
        return by_bend;
    return classing->request.tangent_edges ? BURIN_EDGE_TANGENT : BURIN_EDGE_UNDRAWN;
}

static void class_borders(void *context, size_t begin, size_t end)
{
    const Classing *classing = context;
    const BurinFaces *faces = classing->edges->faces;
    uint8_t *classes = classing->edges->classes;
    for (const BurinBorder *border = faces->borders.items + begin;
         border < faces->borders.items + end; border++) {
        for (uint32_t k = 0; border->joint != BURIN_JOINT_OPEN && k < border->edges.n; k++) {
            uint32_t edge = faces->border_edges.items[border->edges.first + k];
            classes[edge] = classes[faces->topology->twins[edge]] =
                class_on_border(classing, border, edge);
        }
    }
}

static void class_mesh_lines(void *context, size_t begin, size_t end)
{
    const Classing *classing = context;
    const uint8_t *flags = classing->edges->topology->flags;
    uint8_t *classes = classing->edges->classes;
    for (size_t at = 3 * begin; at < 3 * end; at++) {
        if (classes[at] == BURIN_EDGE_UNDRAWN && flags[at] & classing->request.mesh_flag)
            classes[at] = BURIN_EDGE_MESH;
    }
}

static uint8_t mesh_flag(BurinLines lines)
{
    if (lines == BURIN_LINES_ALL)
        return BURIN_HALF_EDGE_OF_POLYGON;
    return lines == BURIN_LINES_FILE ? BURIN_HALF_EDGE_FLAGGED : 0;
}

bool burin_edges_need_faces(const BurinScene *scene, const BurinModelSettings *settings)
{
    return !settings->without_faces && (isnan(settings->crease_deg) || settings->arcs ||
                                        settings->tangent_edges || scene->triangle_faces.n > 0);
}

static void *class_edges(const void *data, BurinJob *job, GError **error)
{
    const Request *request = data;
    g_autoptr(BurinEdges) edges = g_atomic_rc_box_new0(BurinEdges);
    edges->topology = burin_topology_of(request->scene, job);
    if (request->with_faces)
        edges->faces = burin_faces_of(request->scene, job);
    if (burin_job_is_cancelled(job))
        return NULL;
    edges->classes = burin_alloc(uint8_t, 3 * (size_t)edges->topology->n_triangles);
    double crease_deg = burin_crease_deg(request->crease_deg) + CREASE_SLACK_DEG;
    Classing classing = {*request, edges, crease_deg < 180 ? cos(burin_radians(crease_deg)) : -2};
    burin_parallel_ranges(edges->topology->n_triangles, GRAIN, class_by_bend, &classing);
    if (edges->faces)
        burin_parallel_ranges(edges->faces->borders.n, GRAIN / 32, class_borders, &classing);
    if (edges->faces && isnan(request->crease_deg))
        edges->skins = burin_skins_find(request->scene, edges->faces);
    if (edges->skins)
        burin_skins_judge_creases(request->scene, edges->faces, edges->skins, edges->classes);
    if (request->colour_borders)
        burin_class_colour_borders(request->scene, edges->topology, edges->classes);
    if (request->mesh_flag)
        burin_parallel_ranges(edges->topology->n_triangles, GRAIN, class_mesh_lines, &classing);
    return g_steal_pointer(&edges);
}

BurinEdges *burin_edges_get(const BurinScene *scene, const BurinModelSettings *settings,
                            BurinJob *job)
{
    /* Shading, the canvas's lines, a drawing and picking may each want their own. */
    static const BurinCacheKind EDGES = {class_edges, (GDestroyNotify)burin_edges_unref, 4};
    Request request = {scene,
                       settings->crease_deg,
                       mesh_flag(settings->lines),
                       settings->arcs,
                       settings->tangent_edges,
                       burin_edges_need_faces(scene, settings),
                       settings->colour_borders && isnan(settings->crease_deg)};
    g_auto(BurinBuffer) key = {0};
    burin_key_add(&key, request.crease_deg);
    burin_key_add(&key, request.mesh_flag);
    burin_key_add(&key, request.arcs);
    burin_key_add(&key, request.with_faces);
    burin_key_add(&key, request.tangent_edges);
    burin_key_add(&key, request.colour_borders);
    return burin_cache_get(scene->cache, &EDGES, &key, &request, job, NULL);
}

static void clear_edges(void *data)
{
    BurinEdges *edges = data;
    g_free(edges->classes);
    g_free(edges->skins);
    g_mutex_clear(&edges->chains_lock);
    burin_chains_free(edges->chains);
}

void burin_edges_unref(BurinEdges *edges)
{
    if (edges)
        g_atomic_rc_box_release_full(edges, clear_edges);
}

const BurinChains *burin_edges_chains(BurinEdges *edges)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&edges->chains_lock);
    if (!edges->chains)
        edges->chains = burin_chains_new(edges->topology, edges->classes);
    return edges->chains;
}

bool burin_edges_draw_circle(const BurinEdges *edges, const BurinCircle *circle)
{
    const uint32_t *own = edges->faces->circles.circle_edges.items + circle->edges.first;
    for (uint32_t k = 0; k < circle->edges.n; k++) {
        if (edges->classes[own[k]] >= BURIN_EDGE_MESH)
            return false;
    }
    return true;
}

bool burin_edges_have_skins(const BurinEdges *edges)
{
    for (size_t i = 0; edges->skins && i < edges->faces->all.n; i++) {
        if (edges->skins[i] != BURIN_SKIN_NONE)
            return true;
    }
    return false;
}
