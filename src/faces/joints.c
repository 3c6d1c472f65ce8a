/* Whether two faces meet at an edge or run into each other. Their surfaces say so exactly. A free
 * face has only its facets, which lean from it by about half of what they bend among themselves. */
#include "faces/assembly.h"
#include "topology/facet-rule.h"

enum { MAX_SAMPLES = 16 };

/* Curved faces that are meant to be tangent miss it by up to a degree. Two planes never are. */
static const double SLACK = G_PI / 180;

/* Facets' lean, in their own bends. Where a mesh's free face ends is itself a guess. */
static const double LEAN_IF_GIVEN = 0.8, LEAN_IF_RECOGNISED = 1.3;

/* A border is an edge if so much of it is, as many taper away to nothing. */
static const double SHARP_SHARE = 0.25, SHARP_SHARE_IF_FREE = 0.5;

/* The largest bend within the half-edge's own face, up to `n_steps` triangles away. */
static double find_own_bend(const BurinFaces *faces, uint32_t half_edge, int n_steps)
{
    const BurinTopology *topology = faces->topology;
    double most = 0;
    for (uint32_t side = burin_next_half_edge(half_edge); side != half_edge;
         side = burin_next_half_edge(side)) {
        uint32_t twin = burin_plain_twin(topology, side);
        if (twin == BURIN_NONE || faces->face_of[twin / 3] != faces->face_of[side / 3])
            continue;
        most = burin_max(most, burin_half_edge_bend(topology, side));
        if (n_steps > 1)
            most = burin_max(most, find_own_bend(faces, twin, n_steps - 1));
    }
    return most;
}

/* Out of the material. Adds to `doubt` by how many radians it may be wrong. */
static BurinVec3 normal_beside(const BurinAssembly *assembly, uint32_t side, BurinVec3 point,
                               double *doubt)
{
    const BurinFace *face = burin_face_at(assembly->faces, side / 3);
    if (face->surface.kind != BURIN_FACE_FREE)
        return burin_face_normal(face, point);
    *doubt += find_own_bend(assembly->faces, side, 2) *
              (face->origin == BURIN_GIVEN_BY_MESH ? LEAN_IF_RECOGNISED : LEAN_IF_GIVEN);
    return burin_vec3_scale(burin_triangle_normal(assembly->faces->topology, side / 3),
                            assembly->is_cavity ? -1 : 1);
}

/* A vertex is on both surfaces, unless it is a cone's apex, which has no normal. */
static BurinVec3 point_on(const BurinFaces *faces, const BurinBorder *border, uint32_t side)
{
    BurinVec3 start = burin_half_edge_start(faces->topology, side);
    for (int k = 0; k < 2; k++) {
        const BurinSurface *surface = &faces->all.items[border->faces[k]].surface;
        if (surface->kind == BURIN_FACE_CONE &&
            burin_vec3_length(burin_surface_arm(surface, start)) < faces->topology->eps)
            return burin_half_edge_end(faces->topology, side);
    }
    return start;
}

BurinJoint burin_judge_joint(const BurinAssembly *assembly, const BurinBorder *border)
{
    const BurinFaces *faces = assembly->faces;
    if (border->faces[1] == BURIN_NONE)
        return BURIN_JOINT_OPEN;
    BurinFaceKind kinds[] = {faces->all.items[border->faces[0]].surface.kind,
                             faces->all.items[border->faces[1]].surface.kind};
    bool has_free = MAX(kinds[0], kinds[1]) == BURIN_FACE_FREE;
    double slack = MAX(kinds[0], kinds[1]) == BURIN_FACE_PLANE ? SLACK / 100 : SLACK;
    double length = 0, sharp = 0, convex = 0;
    uint32_t n = has_free ? border->edges.n : MIN(border->edges.n, MAX_SAMPLES);
    for (uint32_t i = 0; i < n; i++) {
        uint32_t side =
            faces->border_edges.items[border->edges.first + (size_t)i * border->edges.n / n];
        BurinVec3 point = point_on(faces, border, side);
        BurinVec3 run = burin_half_edge_vector(faces->topology, side);
        double doubt = 0;
        BurinVec3 one = normal_beside(assembly, side, point, &doubt);
        BurinVec3 other = normal_beside(assembly, faces->topology->twins[side], point, &doubt);
        double most = burin_min(slack + doubt, BURIN_MOST_FACET_ANGLE);
        length += burin_vec3_length(run);
        sharp += burin_vec3_distance(one, other) > 2 * sin(most / 2) ? burin_vec3_length(run) : 0;
        convex += burin_vec3_dot(burin_vec3_cross(one, other), run);
    }
    if (sharp <= (has_free ? SHARP_SHARE_IF_FREE : SHARP_SHARE) * length)
        return BURIN_JOINT_TANGENT;
    return (convex >= 0) != assembly->is_cavity ? BURIN_JOINT_CONVEX : BURIN_JOINT_CONCAVE;
}
