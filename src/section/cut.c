/* burin_section_cut(): clips the topology's triangles and fills the closed contours, on the same
 * vertices, so that a solid stays one. */
#include "section/section.h"

#include "faces/faces.h"
#include "model/surroundings.h"
#include "patch/wire-lines.h"
#include "section/contour-cap.h"

#include <string.h>

typedef struct {
    const BurinScene *source;
    const BurinTopology *topology;
    const BurinContours *contours;
    const BurinFaces *faces;
    BurinScene *scene;
    uint32_t *numbers;     /* for each of the source's vertices, the scene's plus 1, or 0 */
    GHashTable *crossings; /* the same for each crossed edge, by its two vertices */
} Cut;

/* A corner of a clipped triangle: a kept vertex, given twice, or a crossed edge. */
typedef struct {
    BurinCrossedEdge at;
    uint8_t side; /* the BURIN_SIDE_ bits of the side that starts here */
} Corner;

static bool is_own_vertex(const Cut *cut, BurinCrossedEdge at)
{
    return at.kept == at.removed || burin_contours_touch(cut->contours, at);
}

static bool is_same_place(const Cut *cut, BurinCrossedEdge one, BurinCrossedEdge other)
{
    return one.removed == other.removed && (one.kept == other.kept || is_own_vertex(cut, one));
}

/* Made at first use, since every vertex of a scene must belong to a triangle. */
static uint32_t vertex_at(Cut *cut, BurinCrossedEdge at)
{
    uint32_t *number = &cut->numbers[at.removed];
    if (!is_own_vertex(cut, at)) {
        struct {
            uint64_t key;
            uint32_t number;
        } entry = {burin_crossed_edge_key(at)}, *found;
        found = g_hash_table_lookup(cut->crossings, &entry);
        if (!found) {
            found = g_memdup2(&entry, sizeof entry);
            g_hash_table_add(cut->crossings, found);
        }
        number = &found->number;
    }
    if (*number == 0) {
        burin_array_push(&cut->scene->vertices, at.kept == at.removed
                                                    ? cut->topology->vertices[at.kept]
                                                    : burin_contours_point(cut->contours, at));
        *number = (uint32_t)cut->scene->vertices.n;
    }
    return *number - 1;
}

/* `like` is the topology's triangle that gives it its looks, and its face unless it is of a cap. */
static void add_triangle(Cut *cut, const Corner corners[3], uint32_t like, bool is_cap)
{
    const BurinScene *source = cut->source;
    BurinScene *scene = cut->scene;
    for (int k = 0; k < 3; k++) {
        if (is_same_place(cut, corners[k].at, corners[(k + 1) % 3].at))
            return;
    }
    BurinTriangle triangle;
    unsigned sides = 0;
    for (int k = 0; k < 3; k++) {
        triangle.corners[k] = vertex_at(cut, corners[k].at);
        sides |= (unsigned)corners[k].side << k;
    }
    burin_array_push(&scene->triangles, triangle);
    burin_array_push(&scene->sides, (uint8_t)sides);
    burin_array_push(&scene->triangle_faces,
                     is_cap ? (uint32_t)cut->faces->all.n : cut->faces->face_of[like]);
    if (source->triangle_materials.n > 0)
        burin_array_push(&scene->triangle_materials,
                         source->triangle_materials.items[cut->topology->sources[like]]);
}

static uint8_t side_bits(const BurinTopology *topology, uint32_t half_edge)
{
    uint8_t flags = topology->flags[half_edge];
    return (flags & BURIN_HALF_EDGE_OF_POLYGON ? BURIN_SIDE_OF_POLYGON : 0) |
           (flags & BURIN_HALF_EDGE_FLAGGED ? BURIN_SIDE_FLAGGED : 0);
}

static void clip_triangle(Cut *cut, uint32_t triangle, bool reverse)
{
    const uint8_t drawn = BURIN_SIDE_OF_POLYGON | BURIN_SIDE_FLAGGED;
    const uint32_t *vertices = cut->topology->corners + 3 * triangle;
    Corner corners[4];
    int n = 0;
    for (uint32_t i = 0; i < 3; i++) {
        uint32_t k = reverse ? 2 - i : i, next = (k + (reverse ? 2 : 1)) % 3;
        uint32_t from = vertices[k], to = vertices[next];
        uint8_t side = side_bits(cut->topology, 3 * triangle + (reverse ? next : k));
        bool kept = burin_contours_keep(cut->contours, from);
        if (kept)
            corners[n++] = (Corner){{from, from}, side};
        if (kept != burin_contours_keep(cut->contours, to))
            corners[n++] = kept ? (Corner){{from, to}, drawn} : (Corner){{to, from}, side};
    }
    for (int k = 0; n == 4 && k < 4; k++) {
        if (is_same_place(cut, corners[k].at, corners[(k + 1) % 4].at))
            memmove(corners + k, corners + k + 1, (size_t)(--n - k) * sizeof *corners);
    }
    if (n == 3)
        add_triangle(cut, corners, triangle, false);
    if (n == 4) {
        add_triangle(cut, (Corner[]){corners[0], corners[1], {corners[2].at}}, triangle, false);
        add_triangle(cut, (Corner[]){{corners[0].at}, corners[2], corners[3]}, triangle, false);
    }
}

static void add_cap(Cut *cut, const BurinKeyed *loops, size_t n_loops)
{
    const BurinContours *contours = cut->contours;
    g_auto(BurinCap) cap = burin_contours_cap(contours, loops, n_loops);
    uint32_t first = contours->all.items[loops[n_loops - 1].index].edges.first;
    uint32_t like = contours->edges.items[first] / 3;
    const BurinCrossedEdge *edges = cap.edges.items;
    for (size_t i = 0; i < cap.corners.n; i += 3) {
        const uint32_t *at = cap.corners.items + i;
        add_triangle(cut, (Corner[]){{edges[at[0]]}, {edges[at[1]]}, {edges[at[2]]}}, like, true);
    }
}

/* `whole` has the wires, which its facets lack. */
static void cut_objects(Cut *cut, const BurinScene *whole, BurinPlane plane, BurinJob *job)
{
    const BurinTopology *topology = cut->topology;
    g_autofree BurinKeyed *loops = burin_contours_by_body(cut->contours);
    const BurinKeyed *loop = loops;
    uint32_t shell = 0;
    for (uint32_t i = 0; i < cut->source->objects.n && !burin_job_is_cancelled(job); i++) {
        const BurinObject *object = &cut->source->objects.items[i];
        burin_scene_begin_like(cut->scene, object, object->parent);
        burin_wires_cut(cut->scene, whole, whole->objects.items[i].wires, plane);
        for (; shell < topology->shells.n && topology->shells.items[shell].object == i; shell++) {
            BurinRange triangles = topology->shells.items[shell].triangles;
            bool is_cavity = burin_is_cavity(cut->contours->nesting, shell);
            for (uint32_t k = 0; k < triangles.n; k++)
                clip_triangle(cut, triangles.first + k, is_cavity);
            size_t n_loops = 0;
            while (loop[n_loops].key == shell)
                n_loops++;
            if (n_loops > 0)
                add_cap(cut, loop, n_loops);
            loop += n_loops;
        }
    }
}

/* A cut leaves vertices inside facets, and scraps that would not be known again. The caps come
 * last. */
static void hand_on_faces(BurinScene *scene, const BurinFaces *faces, BurinPlane plane)
{
    burin_faces_hand_on(faces, scene);
    BurinSurface cap = {BURIN_FACE_PLANE, burin_vec3_scale(plane.normal, plane.offset),
                        plane.normal};
    burin_array_push(&scene->given_faces, (BurinGivenFace){cap, BURIN_GIVEN_BY_CAP});
}

BurinScene *burin_section_cut(const BurinScene *scene, BurinPlane plane, BurinRims rims,
                              BurinJob *job)
{
    g_autoptr(BurinContours) contours = burin_contours_new(scene, plane, rims, job);
    const BurinFaces *faces = contours ? burin_faces_of(contours->facets, job) : NULL;
    if (!faces)
        return NULL;
    const BurinScene *facets = contours->facets;
    g_autoptr(BurinScene) result = burin_scene_new_like(facets);
    g_autofree uint32_t *numbers = burin_alloc0(uint32_t, facets->vertices.n);
    g_autoptr(GHashTable) crossings =
        g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    cut_objects(
        &(Cut){facets, contours->nesting->topology, contours, faces, result, numbers, crossings},
        scene, plane, job);
    hand_on_faces(result, faces, plane);
    burin_scene_finish(result);
    return burin_job_is_cancelled(job) ? NULL : g_steal_pointer(&result);
}
