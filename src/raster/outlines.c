#include "raster/outlines.h"

#include "base/parallel.h"

enum { GRAIN = 32 };

/* The sine below which a face is edge-on, and so does not look at the eye. It keeps rounding from
 * splitting a flat face in an axis view. */
static const float EDGE_ON = 2e-6F;

/* A half-edge of the face that looks at the eye. */
typedef struct {
    BurinPoint start, end;
    uint32_t half_edge;
    uint32_t next; /* a half-edge at first, then an index; BURIN_NONE at the end of a line */
    bool follows, taken;
} Edge;

typedef BURIN_ARRAY(Edge) Edges;

struct BurinOutliner {
    BURIN_ARRAY(Edges) parts;
    Edges edges;
    BurinIndexArray first_edges; /* for each triangle; only those with edges are filled in */
    BurinPointArray points;

    const BurinTopology *topology;
    const BurinClusters *clusters;
    const uint8_t *classes;
    unsigned open_classes; /* a bit for each class of edge that can be a silhouette */
    const BurinTransform *transform;
    const BurinRounding *rounding;
};

BurinOutliner *burin_outliner_new(void)
{
    return g_new0(BurinOutliner, 1);
}

void burin_outliner_free(BurinOutliner *outliner)
{
    for (size_t i = 0; i < outliner->parts.n; i++)
        g_free(outliner->parts.items[i].items);
    g_free(outliner->parts.items);
    g_free(outliner->edges.items);
    g_free(outliner->first_edges.items);
    g_free(outliner->points.items);
    g_free(outliner);
}

static inline bool looks_at_eye(const BurinOutliner *outliner, uint32_t triangle, bool perspective)
{
    const BurinTopology *topology = outliner->topology;
    BurinRow eye = outliner->transform->eye;
    BurinNormal normal = topology->normals[triangle];
    if (!perspective)
        return normal.x * eye.x + normal.y * eye.y + normal.z * eye.z > EDGE_ON;
    BurinVec3 corner = burin_vec3_sub(topology->vertices[topology->corners[3 * (size_t)triangle]],
                                      outliner->transform->frame.origin);
    return normal.x * (eye.x - (float)corner.x) + normal.y * (eye.y - (float)corner.y) +
               normal.z * (eye.z - (float)corner.z) >
           0;
}

static inline bool is_plain(const BurinTopology *topology, uint32_t half_edge)
{
    return topology->twins[half_edge] != BURIN_NONE &&
           !(topology->flags[half_edge] &
             (BURIN_HALF_EDGE_NON_MANIFOLD | BURIN_HALF_EDGE_SAME_DIRECTION));
}

/* Turns about the edge's end, over faces that look at the eye, to where they stop. */
static inline uint32_t find_next(const BurinOutliner *outliner, uint32_t half_edge,
                                 bool perspective)
{
    const BurinTopology *topology = outliner->topology;
    for (uint32_t next = burin_next_half_edge(half_edge); is_plain(topology, next);
         next = burin_next_half_edge(topology->twins[next])) {
        if (!looks_at_eye(outliner, topology->twins[next] / 3, perspective))
            return outliner->open_classes >> outliner->classes[next] & 1 ? next : BURIN_NONE;
    }
    return BURIN_NONE;
}

static inline void search_cluster(const BurinOutliner *outliner, const BurinCluster *cluster,
                                  Edges *found, bool perspective)
{
    const BurinTopology *topology = outliner->topology;
    uint32_t first = cluster->first_triangle;

    /* Two passes of compaction without branches: facing changes too often to predict. */
    uint32_t facing[BURIN_CLUSTER_SIZE + 1], candidates[3 * BURIN_CLUSTER_SIZE + 1];
    size_t n_facing = 0, n_candidates = 0;
    for (uint32_t triangle = first; triangle < first + cluster->n_triangles; triangle++) {
        facing[n_facing] = triangle;
        n_facing += looks_at_eye(outliner, triangle, perspective);
    }
    for (size_t i = 0; i < n_facing; i++) {
#pragma GCC unroll 3
        for (uint32_t k = 0; k < 3; k++) {
            uint32_t half_edge = 3 * facing[i] + k, twin = topology->twins[half_edge];
            candidates[n_candidates] = half_edge;
            n_candidates +=
                (outliner->open_classes >> outliner->classes[half_edge] & 1) &
                !looks_at_eye(outliner, (twin == BURIN_NONE ? half_edge : twin) / 3, perspective);
        }
    }

    const uint32_t *circle_of = outliner->rounding ? outliner->rounding->circle_of : NULL;
    for (size_t i = 0; i < n_candidates; i++) {
        uint32_t half_edge = candidates[i];
        const uint8_t *corners = outliner->clusters->triangles.items[half_edge / 3].corners;
        if (is_plain(topology, half_edge) && !(circle_of && circle_of[half_edge]))
            burin_array_push(found,
                             (Edge){burin_cluster_vertex(cluster, corners[half_edge % 3]),
                                    burin_cluster_vertex(cluster, corners[(half_edge + 1) % 3]),
                                    half_edge, find_next(outliner, half_edge, perspective)});
    }
}

__attribute__((flatten)) static void search_range(void *context, size_t begin, size_t end)
{
    const BurinOutliner *outliner = context;
    Edges found = outliner->parts.items[begin / GRAIN];
    found.n = 0;
    for (size_t i = begin; i < end; i++) {
        const BurinCluster *cluster = &outliner->clusters->clusters.items[i];
        if (burin_cluster_facing(cluster, outliner->transform) != BURIN_FACES_MIXED)
            continue;
        if (outliner->transform->perspective)
            search_cluster(outliner, cluster, &found, true);
        else
            search_cluster(outliner, cluster, &found, false);
    }
    outliner->parts.items[begin / GRAIN] = found;
}

static void join_parts(BurinOutliner *outliner, size_t n_parts)
{
    size_t n_edges = 0;
    for (size_t i = 0; i < n_parts; i++)
        n_edges += outliner->parts.items[i].n;
    burin_array_resize(&outliner->edges, n_edges);
    burin_array_resize(&outliner->first_edges, outliner->topology->n_triangles);

    /* Backwards, so that a triangle is left with its first edge. */
    for (size_t i = n_parts; i-- > 0;) {
        const Edges *part = &outliner->parts.items[i];
        for (size_t k = part->n; k-- > 0;) {
            outliner->edges.items[--n_edges] = part->items[k];
            outliner->first_edges.items[part->items[k].half_edge / 3] = (uint32_t)n_edges;
        }
    }
}

static void link_edges(BurinOutliner *outliner)
{
    Edge *edges = outliner->edges.items;
    size_t n_edges = outliner->edges.n;
    for (Edge *edge = edges; edge < edges + n_edges; edge++) {
        if (edge->next == BURIN_NONE)
            continue;
        /* A cone may by rounding have ruled out the next edge's cluster, so the search is bounded.
         */
        size_t index = outliner->first_edges.items[edge->next / 3], last = MIN(index + 3, n_edges);
        while (index < last && edges[index].half_edge != edge->next)
            index++;
        edge->next = index < last ? (uint32_t)index : BURIN_NONE;
        if (index < last)
            edges[index].follows = true;
    }
}

static uint32_t find_top(const BurinOutliner *outliner, uint32_t start)
{
    const Edge *edges = outliner->edges.items;
    const BurinTransform *transform = outliner->transform;
    uint32_t top = start, index = start;
    float least_y = HUGE_VALF;
    do {
        float y = burin_row_at(transform->y, edges[index].start);
        if (transform->perspective)
            y /= MAX(burin_row_at(transform->w, edges[index].start), transform->least_w);
        top = y < least_y ? index : top;
        least_y = MIN(y, least_y);
        index = edges[index].next;
    } while (index != start);
    return top;
}

static void add_line(BurinOutliner *outliner, uint32_t start, bool loop, BurinStrips *strips)
{
    Edge *edges = outliner->edges.items;
    BurinPoint *points = outliner->points.items;
    size_t n_points = 0;
    float slack_px = 0;
    points[n_points++] = edges[start].start;
    for (uint32_t index = start; index != BURIN_NONE && !edges[index].taken;
         index = edges[index].next) {
        edges[index].taken = true;
        points[n_points++] = edges[index].end;
        float own = outliner->rounding
                        ? burin_rounding_move_ruling(outliner->rounding, edges[index].half_edge,
                                                     points + n_points - 2)
                        : 0;
        slack_px = n_points == 2 ? own : MAX(slack_px, own);
    }
    strips->kind.slack_px = slack_px;
    burin_strips_add(strips, points, n_points, loop);
}

void burin_outliner_add(BurinOutliner *outliner, const BurinClusters *clusters,
                        const BurinEdges *edges, const BurinTransform *transform,
                        const BurinRounding *rounding, BurinStrips *strips)
{
    strips->kind.nib = burin_strips_nib(strips, BURIN_EDGE_OUTLINE);
    outliner->open_classes = 1U << BURIN_EDGE_UNDRAWN;
    if (strips->by_class)
        outliner->open_classes |= 1U << BURIN_EDGE_CREASE | 1U << BURIN_EDGE_TANGENT |
                                  1U << BURIN_EDGE_COLOUR | 1U << BURIN_EDGE_MESH;
    outliner->rounding = rounding;
    outliner->topology = edges->topology;
    outliner->clusters = clusters;
    outliner->classes = edges->classes;
    outliner->transform = transform;
    size_t n_parts = burin_range_count(outliner->clusters->clusters.n, GRAIN);
    while (outliner->parts.n < n_parts)
        burin_array_push(&outliner->parts, (Edges){0});
    burin_parallel_ranges(outliner->clusters->clusters.n, GRAIN, search_range, outliner);
    join_parts(outliner, n_parts);
    link_edges(outliner);

    const Edge *found = outliner->edges.items;
    burin_array_reserve(&outliner->points, outliner->edges.n + 1);
    for (uint32_t i = 0; i < outliner->edges.n; i++) {
        if (!found[i].follows)
            add_line(outliner, i, false, strips);
    }
    for (uint32_t i = 0; i < outliner->edges.n; i++) {
        if (!found[i].taken)
            add_line(outliner, find_top(outliner, i), true, strips);
    }
}
