#include "inspect/landmarks.h"

#include "inspect/face-facts.h"

static void *build_landmarks(const BurinScene *scene, double crease_deg, BurinJob *job)
{
    const BurinFeatures *features = burin_scene_features(scene, job);
    const BurinIndexedMesh *mesh = features ? burin_indexed_mesh_of(scene, job) : NULL;
    const BurinLineIndex *lines = mesh ? burin_line_index_of(mesh->facets, crease_deg, job) : NULL;
    const BurinComponents *components = lines ? burin_components_of(scene, job) : NULL;
    if (!components)
        return NULL;
    BurinLandmarks landmarks = {mesh, mesh->bvh->topology, features, lines, components};
    return g_memdup2(&landmarks, sizeof landmarks);
}

const BurinLandmarks *burin_landmarks_of(const BurinScene *scene, double crease_deg, BurinJob *job)
{
    static const BurinRecipe RECIPE = {.build_for = build_landmarks, .free = g_free};
    return burin_scene_derive_for(scene, &RECIPE, crease_deg, job);
}

void burin_landmarks_run(const BurinLandmarks *landmarks, uint32_t half_edge, BurinVec3 ends[2])
{
    const BurinTopology *topology = landmarks->topology;
    uint32_t place = landmarks->lines->places[half_edge] - 1;
    BurinRange range =
        landmarks->lines->chains->chains.items[landmarks->lines->chain_at[place]].edges;
    const uint32_t *edges = landmarks->lines->chains->chain_edges.items + range.first;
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
            if (burin_vec3_distance(burin_nearest_on_segment(start, tip, passed[0]), passed[0]) >
                    topology->eps ||
                burin_vec3_distance(burin_nearest_on_segment(start, tip, passed[1]), passed[1]) >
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
          burin_nearest_on_segment(burin_half_edge_start(topology, half_edge),
                                   burin_half_edge_end(topology, half_edge), search->point),
          half_edge);
}

static void offer_triangle(Search *search, uint32_t triangle)
{
    BurinVec3 corners[3];
    burin_triangle_corners(search->landmarks->topology, triangle, corners);
    offer(search, burin_nearest_on_triangle(corners, search->point), 3 * triangle);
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
            if (landmarks->lines->places[side] > 0 &&
                (search->kind == BURIN_SPOT_EDGE ||
                 burin_line_index_circle(landmarks->lines, side)))
                offer_edge(search, side);
            break;
        default:
            if (side % 3 == 0 && (search->kind != BURIN_SPOT_CYLINDER ||
                                  burin_cylinder_at(landmarks->features->cylinders, side / 3)))
                offer_triangle(search, side / 3);
        }
    }
    return reach;
}

BurinNearest burin_landmarks_near_face(const BurinLandmarks *landmarks, const BurinFace *face,
                                       BurinVec3 point)
{
    Search search = {
        landmarks, BURIN_SPOT_POINT, point, {.distance = HUGE_VAL, .half_edge = BURIN_NONE}};
    for (uint32_t i = 0; i < face->triangles.n; i++)
        offer_triangle(&search, landmarks->features->faces->triangles[face->triangles.first + i]);
    return search.nearest;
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
