#include "faces/skins.h"

#include "faces/hints.h"

/* A shell is sculpted if free faces have this share of its area. A plane with less than the second
 * share may be only a facet of them. */
static const double SCULPTED_SHARE = 0.6, FACET_SHARE = 0.02;
enum { MOST_TRIANGLES_OF_FACET = 4 };

/* The cosine within which planes are square to each other, as only a designer makes them. */
static const double SQUARE = 0.003;

/* A shell is angular if these shares of the length of its edges bend by over 75 degrees, or by over
 * 110. It is then a few facets that are meant as such, as in an old game's car. */
static const struct {
    double share, flatness;
} FOLDS[2] = {{0.16, 0.26}, {0.03, -0.34}};

/* A triangle is coarse if a side is this many times its size, or bends by over 20 degrees; and a
 * part's mesh is if those have this share of its free faces' area. */
static const double SLIVER = 3, FINE_FLATNESS = 0.94, COARSE_SHARE = 0.1;

enum { MOST_SAMPLES = 3000 };

typedef struct {
    const BurinScene *scene;
    const BurinFaces *faces;
    const BurinFace *first, *end; /* of one shell */
    double area;
    bool is_trusted; /* its file does not call square corners smooth */
} Shell;

static bool is_free(const BurinFace *face)
{
    return face->surface.kind == BURIN_FACE_FREE;
}

static bool are_square(const BurinFace *one, const BurinFace *other)
{
    return other && one->surface.kind == BURIN_FACE_PLANE &&
           other->surface.kind == BURIN_FACE_PLANE &&
           fabs(burin_vec3_dot(one->surface.axis, other->surface.axis)) < SQUARE;
}

/* Whether the one is a cylinder, and the other its flat end. */
static bool is_capped_by(const BurinFace *one, const BurinFace *other)
{
    return other && one->surface.kind == BURIN_FACE_CYLINDER &&
           other->surface.kind == BURIN_FACE_PLANE &&
           burin_vec3_length(burin_vec3_cross(one->surface.axis, other->surface.axis)) < SQUARE;
}

static uint32_t first_edge(const BurinFaces *faces, const BurinBorder *border)
{
    return faces->border_edges.items[border->edges.first];
}

static bool is_called_smooth(const Shell *shell, const BurinBorder *border)
{
    return border->joint != BURIN_JOINT_OPEN &&
           burin_hint_at(shell->scene, shell->faces->topology, first_edge(shell->faces, border)) ==
               BURIN_HINT_SMOOTH;
}

/* Converters put a whole cube or shaft in one smoothing group. */
static bool has_sound_hints(const Shell *shell)
{
    for (const BurinFace *face = shell->first; face < shell->end; face++) {
        for (uint32_t k = 0; k < face->borders.n; k++) {
            const BurinFace *other = burin_face_neighbour(shell->faces, face, k);
            if ((are_square(face, other) || is_capped_by(face, other)) &&
                is_called_smooth(shell, burin_face_border(shell->faces, face, k)))
                return false;
        }
    }
    return true;
}

/* Whether the file says that a face is one facet, or one ring of facets, of something round. */
static bool is_called_facet(const Shell *shell, const BurinFace *face)
{
    size_t n_rim_edges = 0;
    for (uint32_t k = 0; shell->is_trusted && k < face->borders.n; k++)
        n_rim_edges += burin_face_border(shell->faces, face, k)->edges.n;
    if (!shell->is_trusted || is_free(face) ||
        face->triangles.n > (face->surface.kind == BURIN_FACE_PLANE ? 2 : n_rim_edges))
        return false;
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinBorder *border = burin_face_border(shell->faces, face, k);
        if (border->joint != BURIN_JOINT_TANGENT && is_called_smooth(shell, border) &&
            burin_half_edge_flatness(shell->faces->topology, first_edge(shell->faces, border)) >
                BURIN_LEAST_FLATNESS_OF_FACETS)
            return true;
    }
    return false;
}

/* A free face that is a mere strip between others, as a gear's flank is, counts for nothing. */
static bool is_sculpted(const Shell *shell)
{
    double area = 0;
    size_t n_triangles = 0, n_rim_edges = 0;
    for (const BurinFace *face = shell->first; face < shell->end; face++) {
        if (face->origin != BURIN_GIVEN_BY_MESH || !(is_free(face) || is_called_facet(shell, face)))
            continue;
        area += face->area;
        n_triangles += face->triangles.n;
        for (uint32_t k = 0; k < face->borders.n; k++) {
            const BurinFace *other = burin_face_neighbour(shell->faces, face, k);
            if (other && !is_free(other) && other->triangles.n > MOST_TRIANGLES_OF_FACET)
                n_rim_edges += burin_face_border(shell->faces, face, k)->edges.n;
        }
    }
    return area > SCULPTED_SHARE * shell->area && 2 * n_rim_edges < n_triangles;
}

static bool is_angular(const Shell *shell)
{
    const BurinTopology *topology = shell->faces->topology;
    BurinRange range = topology->shells.items[shell->first->shell].triangles;
    double folded[2] = {0, 0}, all = 0;
    for (uint32_t i = 0; i < 3 * range.n; i += 3 * (range.n / MOST_SAMPLES) + 1) {
        uint32_t side = 3 * range.first + i;
        if (topology->twins[side] == BURIN_NONE ||
            burin_hint_at(shell->scene, topology, side) == BURIN_HINT_SHARP)
            continue;
        double length = burin_vec3_length(burin_half_edge_vector(topology, side));
        all += length;
        for (int k = 0; k < 2; k++)
            folded[k] += burin_half_edge_flatness(topology, side) < FOLDS[k].flatness ? length : 0;
    }
    return folded[0] > FOLDS[0].share * all || folded[1] > FOLDS[1].share * all;
}

/* Normals that are averaged over slivers, or over sharp bends, would put an outline astray. A part
 * cannot afford that, so its free faces are skins only if few of their triangles are like that. */
static bool is_finely_meshed(const Shell *shell)
{
    const BurinFaces *faces = shell->faces;
    double areas[2] = {0, 0};
    for (const BurinFace *face = shell->first; face < shell->end; face++) {
        uint32_t stride = face->triangles.n / MOST_SAMPLES + 1;
        for (uint32_t i = 0; is_free(face) && i < face->triangles.n; i += stride) {
            uint32_t triangle = faces->triangles[face->triangles.first + i];
            double size = burin_facet_size(faces->topology, triangle);
            bool is_coarse = false;
            for (uint32_t side = 3 * triangle; side < 3 * triangle + 3; side++) {
                uint32_t twin = faces->topology->twins[side];
                double flatness =
                    twin != BURIN_NONE ? burin_half_edge_flatness(faces->topology, side) : 1;
                is_coarse |= burin_vec3_length(burin_half_edge_vector(faces->topology, side)) >
                                 SLIVER * size ||
                             (flatness < FINE_FLATNESS && burin_face_at(faces, twin / 3) == face);
            }
            areas[is_coarse] += size * size * stride;
        }
    }
    return areas[1] <= COARSE_SHARE * (areas[0] + areas[1]);
}

/* Whether a face of a sculpted shell has a formula only by chance. */
static bool is_accident(const Shell *shell, const BurinFace *face)
{
    bool blends = false;
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinFace *other = burin_face_neighbour(shell->faces, face, k);
        if (are_square(face, other))
            return false;
        blends |= other && is_free(other) &&
                  burin_face_border(shell->faces, face, k)->joint == BURIN_JOINT_TANGENT;
    }
    return face->surface.kind != BURIN_FACE_PLANE ? blends
                                                  : face->triangles.n <= MOST_TRIANGLES_OF_FACET &&
                                                        face->area < FACET_SHARE * shell->area;
}

/* Returns whether any of its faces is free or a skin. */
static bool judge_shell(const Shell *shell, uint8_t *skins)
{
    bool is_sculpture = is_sculpted(shell), has_any = false;
    bool is_smooth = !is_sculpture || !is_angular(shell);
    bool is_fine = is_smooth && is_finely_meshed(shell);
    for (const BurinFace *face = shell->first; face < shell->end; face++, skins++) {
        *skins = is_fine && is_free(face) ? BURIN_SKIN_DESIGNED : BURIN_SKIN_NONE;
        if (is_smooth && face->origin == BURIN_GIVEN_BY_MESH &&
            ((is_sculpture && (is_free(face) || is_accident(shell, face))) ||
             is_called_facet(shell, face)))
            *skins = BURIN_SKIN_SCULPTED;
        has_any |= *skins != BURIN_SKIN_NONE || is_free(face);
    }
    return has_any;
}

/* Scans have stray triangles that stand on an edge of their surface. */
static void adopt_fins(const BurinFaces *faces, uint8_t *skins)
{
    const BurinTopology *topology = faces->topology;
    for (size_t i = 0; i < faces->all.n && topology->n_non_manifold_edges > 0; i++) {
        const BurinFace *face = &faces->all.items[i];
        for (size_t k = 0; burin_is_fin(faces, face) && k < 3 * (size_t)face->triangles.n; k++) {
            uint32_t twin = topology->twins[burin_face_half_edge(faces, face, k)];
            if (twin != BURIN_NONE && skins[faces->face_of[twin / 3]] == BURIN_SKIN_SCULPTED)
                skins[i] = BURIN_SKIN_SCULPTED;
        }
    }
}

uint8_t *burin_skins_find(const BurinScene *scene, const BurinFaces *faces)
{
    g_autofree uint8_t *skins = burin_alloc(uint8_t, faces->all.n + 1);
    const BurinFace *all = faces->all.items;
    bool has_any = false;
    for (size_t first = 0, end = 0; first < faces->all.n; first = end) {
        Shell shell = {scene, faces, all + first};
        for (; end < faces->all.n && all[end].shell == all[first].shell; end++)
            shell.area += all[end].origin != BURIN_GIVEN_BY_CAP ? all[end].area : 0;
        shell.end = all + end;
        shell.is_trusted = burin_scene_has_hints(scene) && has_sound_hints(&shell);
        has_any |= judge_shell(&shell, skins + first);
    }
    adopt_fins(faces, skins);
    return has_any ? g_steal_pointer(&skins) : NULL;
}
