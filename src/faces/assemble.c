/* Neighbouring pieces of one surface are one face: CAD programs write a hole as two halves. */
#include "faces/assembly.h"
#include "faces/extent.h"

#include <string.h>

/* Surfaces whose normals differ by more than this are two, however small their pieces. */
static const double SAME_NORMAL = 0.01;

typedef struct {
    double area, true_area;
    uint32_t n_triangles, triangle; /* any one, and among the largest */
    uint32_t largest;               /* of the pieces that have been joined to it */
    uint32_t refused;               /* the last piece that it was found not to match, plus 1 */
    uint32_t face;
    BurinBox box;
} Tally;

/* Fills the tallies of the pieces as they are, and the rim. */
static void survey(BurinAssembly *assembly, Tally *tallies)
{
    const BurinFaceSearch *search = &assembly->search;
    const BurinTopology topology = *search->topology;
    const uint32_t *piece_of = search->piece_of;
    assembly->rim.n = 0;
    for (uint32_t t = search->shell.first; t < search->shell.first + search->shell.n; t++) {
        Tally *tally = &tallies[piece_of[t]];
        if (tally->n_triangles++ == 0 || search->areas[t] > search->areas[tally->triangle])
            tally->triangle = t;
        tally->area += (double)search->areas[t];
        for (uint32_t side = 3 * t; side < 3 * t + 3; side++) {
            uint32_t twin = burin_plain_twin(&topology, side);
            if (twin == BURIN_NONE || piece_of[twin / 3] != piece_of[t])
                burin_array_push(&assembly->rim, side);
        }
    }
    for (size_t i = 0; i < search->pieces.n; i++) {
        tallies[i].area *= topology.eps * topology.eps;
        tallies[i].box = burin_box_empty();
    }
    for (size_t i = 0; i < assembly->rim.n; i++) {
        Tally *tally = &tallies[piece_of[assembly->rim.items[i] / 3]];
        tally->box =
            burin_box_grow(tally->box, burin_half_edge_start(&topology, assembly->rim.items[i]));
    }
}

/* 1 if the piece's triangles are wound as its surface's normal points, or -1. */
static double sign_of(const BurinTopology *topology, const BurinSurface *surface,
                      const Tally *tally)
{
    return copysign(
        1, burin_vec3_dot(
               burin_triangle_normal(topology, tally->triangle),
               burin_surface_normal(surface, burin_triangle_middle(topology, tally->triangle))));
}

/* Compares the two where the lesser one is: at its surface's points nearest to its box's corners.
 */
static bool are_one_surface(const BurinFaceSearch *search, const Tally *tallies, uint32_t greater,
                            uint32_t lesser)
{
    const BurinFacePiece *a = &search->pieces.items[greater], *b = &search->pieces.items[lesser];
    const BurinSurface *one = &a->given.surface, *other = &b->given.surface;
    if (one->kind != other->kind || one->kind == BURIN_FACE_FREE ||
        (a->given.origin == BURIN_GIVEN_BY_CAP) != (b->given.origin == BURIN_GIVEN_BY_CAP))
        return false;
    double slack = 4 * burin_max(search->noise, a->given.error + b->given.error);
    double sign = sign_of(search->topology, one, &tallies[greater]) *
                  sign_of(search->topology, other, &tallies[lesser]);
    for (int corner = 0; corner < 8; corner++) {
        BurinVec3 point =
            burin_surface_nearest(other, burin_box_corner(tallies[lesser].box, corner));
        BurinVec3 gap = burin_vec3_step(burin_surface_normal(one, point),
                                        burin_surface_normal(other, point), -sign);
        if (fabs(burin_surface_distance(one, point)) >
                slack + fabs(burin_surface_distance(other, point)) ||
            burin_vec3_length(gap) > SAME_NORMAL)
            return false;
    }
    return true;
}

static void join_alike(BurinAssembly *assembly, Tally *tallies)
{
    BurinFaceSearch *search = &assembly->search;
    for (size_t i = 0; i < assembly->rim.n; i++) {
        uint32_t side = assembly->rim.items[i], twin = burin_plain_twin(search->topology, side);
        if (twin == BURIN_NONE)
            continue;
        uint32_t one = search->piece_of[side / 3], other = search->piece_of[twin / 3];
        if (tallies[one].area < tallies[other].area || tallies[other].refused == one + 1 ||
            burin_piece_root(search, one) == burin_piece_root(search, other))
            continue;
        if (are_one_surface(search, tallies, one, other))
            burin_join_pieces(search, one, other);
        else
            tallies[other].refused = one + 1;
    }
}

/* Adds each piece's tally to its root's, and lists the roots with the largest first. */
static void sum_up(BurinAssembly *assembly, Tally *tallies, Tally *sums)
{
    BurinFaceSearch *search = &assembly->search;
    for (uint32_t i = 0; i < search->pieces.n; i++) {
        uint32_t root = burin_piece_root(search, i);
        Tally *sum = &sums[root];
        if (root == i || tallies[i].area > tallies[sum->largest].area)
            sum->largest = i;
        double true_area = search->pieces.items[i].given.area;
        sum->area += tallies[i].area;
        sum->true_area += true_area > 0 ? true_area : tallies[i].area;
        sum->n_triangles += tallies[i].n_triangles;
    }
    assembly->order.n = 0;
    for (uint32_t i = 0; i < search->pieces.n; i++) {
        uint32_t bits;
        memcpy(&bits, &(float){(float)(sums[i].area / (search->size * search->size))}, sizeof bits);
        if (sums[i].n_triangles > 0)
            burin_array_push(&assembly->order, (BurinKeyed){~bits >> 10, i});
    }
    burin_sort_keyed(assembly->order.items, assembly->order.n, 22);
}

static void add_faces(BurinAssembly *assembly, const Tally *tallies, Tally *sums)
{
    const BurinFaceSearch *search = &assembly->search;
    uint32_t first = search->shell.first;
    for (size_t i = 0; i < assembly->order.n; i++) {
        Tally *sum = &sums[assembly->order.items[i].index];
        const BurinFacePiece *piece = &search->pieces.items[sum->largest];
        BurinFace face = {
            piece->given.surface,        piece->given.origin,
            .shell = assembly->shell,    .area = piece->given.area > 0 ? sum->true_area : 0,
            .error = piece->given.error, .triangles = {first}};
        if (face.surface.kind != BURIN_FACE_FREE)
            face.is_hollow = (sign_of(search->topology, &face.surface, &tallies[sum->largest]) <
                              0) != assembly->is_cavity;
        if (face.surface.kind == BURIN_FACE_PLANE && face.is_hollow) {
            face.surface.axis = burin_vec3_scale(face.surface.axis, -1);
            face.is_hollow = false;
        }
        sum->face = (uint32_t)assembly->faces->all.n;
        burin_array_push(&assembly->faces->all, face);
        first += sum->n_triangles;
    }
}

void burin_assemble_faces(BurinAssembly *assembly)
{
    BurinFaceSearch *search = &assembly->search;
    BurinFaces *faces = assembly->faces;
    g_autofree Tally *tallies = burin_alloc0(Tally, 2 * search->pieces.n);
    Tally *sums = tallies + search->pieces.n;
    survey(assembly, tallies);
    join_alike(assembly, tallies);
    sum_up(assembly, tallies, sums);
    add_faces(assembly, tallies, sums);
    for (uint32_t i = 0; i < search->pieces.n; i++)
        tallies[i].face = sums[burin_piece_root(search, i)].face;
    for (uint32_t t = search->shell.first; t < search->shell.first + search->shell.n; t++) {
        uint32_t number = faces->face_of[t] = tallies[search->piece_of[t]].face;
        BurinRange *triangles = &faces->all.items[number].triangles;
        faces->triangles[triangles->first + triangles->n++] = t;
    }
    for (size_t i = 0; i < assembly->order.n; i++) {
        BurinFace *face = &faces->all.items[assembly->first_face + i];
        if (face->area == 0)
            face->area = face->surface.kind == BURIN_FACE_PLANE
                             ? burin_face_mesh_area(faces, face)
                             : sums[assembly->order.items[i].index].area;
    }
}
