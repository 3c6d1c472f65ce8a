#include "inspect/landmarks.h"

/* The lines that a drawing shows by default, and those where fillets run out. */
static const BurinModelSettings LINES = {
    .crease_deg = 30, .lines = BURIN_LINES_FEATURE, .arcs = true, .tangent_edges = true};

static void index_lines(BurinLandmarks *landmarks)
{
    const BurinChains *chains = landmarks->chains;
    const BurinCircles *circles = landmarks->circles;
    landmarks->places = g_new0(uint32_t, 3 * (size_t)landmarks->topology->n_triangles);
    landmarks->chain_at = g_new(uint32_t, chains->chain_edges.n);
    landmarks->circle_at = g_new(uint32_t, chains->chain_edges.n);
    for (uint32_t chain = 0; chain < chains->chains.n; chain++) {
        BurinRange edges = chains->chains.items[chain].edges;
        for (uint32_t place = edges.first; place < edges.first + edges.n; place++) {
            landmarks->chain_at[place] = chain;
            landmarks->circle_at[place] = BURIN_NONE;
            for (uint32_t at = chains->chain_edges.items[place];
                 at != BURIN_NONE && landmarks->places[at] == 0;
                 at = landmarks->topology->twins[at])
                landmarks->places[at] = place + 1;
        }
    }
    for (uint32_t circle = 0; circle < circles->circles.n; circle++) {
        BurinRange edges = circles->circles.items[circle].edges;
        for (uint32_t i = edges.first; i < edges.first + edges.n; i++)
            landmarks->circle_at[landmarks->places[circles->circle_edges.items[i]] - 1] = circle;
    }
}

static void *build_landmarks(const BurinScene *scene, BurinJob *job)
{
    const BurinCylinders *cylinders = burin_cylinders_of(scene, job);
    const BurinIndexedMesh *mesh = cylinders ? burin_indexed_mesh_of(scene, job) : NULL;
    BurinEdges *edges = mesh ? burin_edges_get(mesh->facets, &LINES, job) : NULL;
    if (!edges)
        return NULL;
    BurinLandmarks *landmarks = g_new(BurinLandmarks, 1);
    *landmarks = (BurinLandmarks){mesh,  edges->topology,           cylinders,
                                  edges, burin_edges_chains(edges), burin_edges_circles(edges)};
    index_lines(landmarks);
    return landmarks;
}

static void free_landmarks(void *data)
{
    BurinLandmarks *landmarks = data;
    burin_edges_unref(landmarks->edges);
    g_free(landmarks->places);
    g_free(landmarks->chain_at);
    g_free(landmarks->circle_at);
    g_free(landmarks);
}

const BurinLandmarks *burin_landmarks_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_landmarks, free_landmarks};
    return burin_scene_derive(scene, &RECIPE, job);
}

const BurinCircle *burin_landmarks_circle(const BurinLandmarks *landmarks, uint32_t half_edge)
{
    uint32_t place = landmarks->places[half_edge];
    uint32_t circle = place > 0 ? landmarks->circle_at[place - 1] : BURIN_NONE;
    return circle != BURIN_NONE ? &landmarks->circles->circles.items[circle] : NULL;
}

static BurinVec3 nearest_on_segment(BurinVec3 start, BurinVec3 end, BurinVec3 point)
{
    BurinVec3 along = burin_vec3_sub(end, start);
    double t = burin_vec3_dot(burin_vec3_sub(point, start), along) / burin_vec3_dot(along, along);
    return burin_vec3_step(start, along, t > 0 ? burin_min(t, 1) : 0);
}

void burin_landmarks_run(const BurinLandmarks *landmarks, uint32_t half_edge, BurinVec3 ends[2])
{
    const BurinTopology *topology = landmarks->topology;
    uint32_t place = landmarks->places[half_edge] - 1;
    BurinRange range = landmarks->chains->chains.items[landmarks->chain_at[place]].edges;
    const uint32_t *edges = landmarks->chains->chain_edges.items + range.first;
    uint32_t tips[] = {topology->corners[half_edge],
                       topology->corners[burin_next_half_edge(half_edge)]};
    BurinVec3 held[] = {topology->vertices[tips[0]], topology->vertices[tips[1]]};
    for (int direction = 0; direction < 2; direction++) {
        for (uint32_t step = 1; step < range.n; step++) {
            uint32_t edge =
                edges[(place - range.first + (direction ? step : range.n - step)) % range.n];
            uint32_t from = topology->corners[edge],
                     to = topology->corners[burin_next_half_edge(edge)];
            int end = tips[1] == from || tips[1] == to;
            if (tips[end] != from && tips[end] != to)
                break;
            uint32_t next = burin_half_edge_across(topology, edge, tips[end]);
            BurinVec3 start = topology->vertices[tips[!end]], tip = topology->vertices[next];
            BurinVec3 passed[] = {topology->vertices[tips[end]], held[end]};
            if (burin_vec3_distance(nearest_on_segment(start, tip, passed[0]), passed[0]) >
                    topology->eps ||
                burin_vec3_distance(nearest_on_segment(start, tip, passed[1]), passed[1]) >
                    topology->eps)
                break;
            tips[end] = next;
        }
    }
    ends[0] = topology->vertices[tips[0]];
    ends[1] = topology->vertices[tips[1]];
}

typedef struct {
    const BurinLandmarks *landmarks;
    BurinSpotKind kind;
    BurinVec3 point;
    BurinNearest nearest;
} Search;

static void offer(Search *search, BurinVec3 point, uint32_t half_edge)
{
    double distance = burin_vec3_distance(point, search->point);
    if (distance < search->nearest.distance)
        search->nearest = (BurinNearest){point, distance, half_edge};
}

static void offer_edge(Search *search, uint32_t half_edge)
{
    const BurinTopology *topology = search->landmarks->topology;
    offer(search,
          nearest_on_segment(burin_half_edge_start(topology, half_edge),
                             burin_half_edge_end(topology, half_edge), search->point),
          half_edge);
}

static void offer_triangle(Search *search, uint32_t triangle)
{
    const BurinTopology *topology = search->landmarks->topology;
    BurinVec3 normal = burin_vec3_unit(burin_cross_of(topology, triangle)), corner = {0};
    bool above_inside = true;
    for (uint32_t side = 3 * triangle; side < 3 * triangle + 3; side++) {
        corner = burin_half_edge_start(topology, side);
        BurinVec3 turn =
            burin_triangle_cross(corner, burin_half_edge_end(topology, side), search->point);
        if (burin_vec3_dot(turn, normal) <= 0) {
            above_inside = false;
            offer_edge(search, side);
        }
    }
    double height = burin_vec3_dot(burin_vec3_sub(search->point, corner), normal);
    if (above_inside)
        offer(search, burin_vec3_step(search->point, normal, -height), 3 * triangle);
}

static double visit(void *context, BurinRange triangles, double reach)
{
    Search *search = context;
    const BurinLandmarks *landmarks = search->landmarks;
    for (uint32_t side = 3 * triangles.first; side < 3 * (triangles.first + triangles.n); side++) {
        switch (search->kind) {
        case BURIN_SPOT_VERTEX:
            offer(search, burin_half_edge_start(landmarks->topology, side), side);
            break;
        case BURIN_SPOT_EDGE:
        case BURIN_SPOT_RIM:
            if (landmarks->places[side] > 0 &&
                (search->kind == BURIN_SPOT_EDGE || burin_landmarks_circle(landmarks, side)))
                offer_edge(search, side);
            break;
        default:
            if (side % 3 == 0 && (search->kind != BURIN_SPOT_CYLINDER ||
                                  burin_cylinder_at(landmarks->cylinders, side / 3)))
                offer_triangle(search, side / 3);
        }
    }
    return reach;
}

BurinNearest burin_landmarks_near(const BurinLandmarks *landmarks, BurinSpotKind kind,
                                  BurinVec3 point, double reach)
{
    /* An unbounded search widens from here, as what it looks for is usually close. */
    enum { FIRST_REACH_IN_EPS = 64, WIDENING = 4 };
    const BurinScene *scene = landmarks->mesh->scene;
    double whole =
        2 * (burin_vec3_distance(point, burin_box_centre(scene->bounds)) + scene->radius);
    double radius = isinf(reach) ? FIRST_REACH_IN_EPS * landmarks->topology->eps : reach;
    for (;; radius *= WIDENING) {
        Search search = {landmarks, kind, point, {.distance = radius, .half_edge = BURIN_NONE}};
        burin_box_tree_trace(&landmarks->mesh->bvh->tree, point, burin_vec3(1, 0, 0), 0, radius,
                             visit, &search);
        if (search.nearest.half_edge != BURIN_NONE || radius >= burin_min(reach, whole))
            return search.nearest;
    }
}
