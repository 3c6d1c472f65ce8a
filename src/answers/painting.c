/* A scene of shards, coloured at their corners. */
#include "answers/shards.h"

#include "base/i18n.h"
#include "base/parallel.h"
#include "base/point-grid.h"
#include "model/surroundings.h"

enum { GRAIN = 1024, EXPECTED_POINTS = 1 << 19 };

/* A corner is coloured as this share of the way to its shard's middle is, clear of the face's edge.
 */
static const double INWARDS = 0.3;

/* What colours one vertex, on one face. */
typedef struct {
    BurinVec3 point;
    uint32_t triangle;
    uint32_t next; /* of the same vertex, plus 1 */
    uint32_t colour;
} Dab;

typedef struct {
    const BurinTrueMesh *mesh;
    BurinColourFunc colour_at;
    const void *context;
    BurinJob *job;
    BurinScene *scene;
    uint32_t *numbers; /* for each of the mesh's vertices, the scene's plus 1, or 0 */
    BurinPointGrid others;
    BURIN_ARRAY(Dab) dabs;
    BurinIndexArray first_dabs; /* for each of the scene's vertices, plus 1 */
    bool is_cavity;
} Painting;

static void clear_painting(Painting *painting)
{
    burin_scene_unref(painting->scene);
    g_free(painting->numbers);
    burin_point_grid_clear(&painting->others);
    burin_array_clear(&painting->dabs);
    burin_array_clear(&painting->first_dabs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Painting, clear_painting)

static uint32_t vertex_at(Painting *painting, uint32_t triangle, BurinVec3 point)
{
    const BurinTopology *topology = painting->mesh->topology;
    uint32_t fresh = (uint32_t)painting->scene->vertices.n, vertex = BURIN_NONE;
    for (uint32_t side = 3 * triangle; side < 3 * triangle + 3 && vertex == BURIN_NONE; side++) {
        uint32_t *number = &painting->numbers[topology->corners[side]];
        BurinVec3 corner = burin_half_edge_start(topology, side);
        if (corner.x == point.x && corner.y == point.y && corner.z == point.z)
            vertex = (*number = *number > 0 ? *number : fresh + 1) - 1;
    }
    vertex =
        vertex != BURIN_NONE ? vertex : burin_point_grid_merge(&painting->others, point, fresh);
    if (vertex == fresh) {
        burin_array_push(&painting->scene->vertices, point);
        burin_array_push(&painting->first_dabs, 0);
    }
    return vertex;
}

static uint32_t dab_at(Painting *painting, uint32_t vertex, uint32_t triangle, BurinVec3 middle)
{
    enum { MAX_FACES_TRIED = 8 };
    const uint32_t *face_of = painting->mesh->faces->face_of;
    uint32_t *first = &painting->first_dabs.items[vertex];
    for (uint32_t i = 0, dab = *first; dab > 0 && i < MAX_FACES_TRIED;
         i++, dab = painting->dabs.items[dab - 1].next) {
        if (face_of[painting->dabs.items[dab - 1].triangle] == face_of[triangle])
            return dab - 1;
    }
    burin_array_push(&painting->dabs, (Dab){burin_vec3_lerp(painting->scene->vertices.items[vertex],
                                                            middle, INWARDS),
                                            triangle, *first});
    *first = (uint32_t)painting->dabs.n;
    return *first - 1;
}

/* Its colours are the numbers of their dabs, for now. */
static void add_shard(void *context, uint32_t triangle, const BurinShard *shard)
{
    Painting *painting = context;
    BurinScene *scene = painting->scene;
    BurinVec3 middle = burin_shard_middle(shard);
    uint32_t vertices[BURIN_MAX_SHARD_CORNERS + 1], dabs[BURIN_MAX_SHARD_CORNERS + 1];
    for (int k = 0; k < shard->n_corners; k++) {
        vertices[k] = vertex_at(painting, triangle,
                                shard->corners[painting->is_cavity ? shard->n_corners - 1 - k : k]);
        dabs[k] = dab_at(painting, vertices[k], triangle, middle);
    }
    for (int k = 2; k < shard->n_corners; k++) {
        burin_array_push(&scene->triangles,
                         (BurinTriangle){{vertices[0], vertices[k - 1], vertices[k]}});
        burin_array_push(&scene->colours, (BurinTriangleColours){{dabs[0], dabs[k - 1], dabs[k]}});
        burin_array_push(&scene->triangle_faces, painting->mesh->faces->face_of[triangle]);
    }
}

static void add_objects(Painting *painting, const BurinShardGrid *grid)
{
    const BurinTrueMesh *mesh = painting->mesh;
    const BurinShell *shells = mesh->topology->shells.items;
    for (uint32_t i = 0, shell = 0; i < mesh->facets->objects.n; i++) {
        burin_scene_begin_like(painting->scene, &mesh->facets->objects.items[i],
                               mesh->facets->objects.items[i].parent);
        for (; shell < mesh->topology->shells.n && shells[shell].object == i &&
               !burin_job_is_cancelled(painting->job);
             shell++) {
            painting->others.layer = shell;
            painting->is_cavity = burin_is_cavity(mesh->faces->nesting, shell);
            for (uint32_t k = 0; k < shells[shell].triangles.n; k++)
                burin_shards_visit(grid, shells[shell].triangles.first + k, add_shard, painting);
        }
    }
}

static void mix_colours(void *context, size_t begin, size_t end)
{
    const Painting *painting = context;
    for (Dab *dab = painting->dabs.items + begin;
         dab < painting->dabs.items + end && !burin_job_is_cancelled(painting->job); dab++)
        dab->colour = painting->colour_at(painting->context, dab->triangle, dab->point);
    burin_job_advance(painting->job, end - begin);
}

BurinScene *burin_paint_mesh(const BurinTrueMesh *mesh, bool in_shards, BurinColourFunc colour_at,
                             const void *context, BurinJob *job)
{
    BurinShardGrid grid =
        in_shards ? burin_shard_grid(mesh) : (BurinShardGrid){mesh->topology, .pitch = HUGE_VAL};
    g_auto(Painting) painting = {mesh, colour_at, context, job, burin_scene_new_like(mesh->facets)};
    painting.numbers = burin_alloc0(uint32_t, mesh->topology->n_vertices);
    painting.others = burin_point_grid(mesh->facets->bounds.min, mesh->topology->eps / 64,
                                       isinf(grid.pitch) ? 1 : EXPECTED_POINTS);
    add_objects(&painting, &grid);

    burin_job_begin(job, _("Colouring the model"), painting.dabs.n);
    burin_parallel_ranges(painting.dabs.n, GRAIN, mix_colours, &painting);
    for (size_t i = 0; i < 3 * painting.scene->colours.n; i++) {
        uint32_t *colour = &painting.scene->colours.items[i / 3].at[i % 3];
        *colour = painting.dabs.items[*colour].colour;
    }
    burin_faces_hand_on(mesh->faces, painting.scene);
    burin_scene_finish(painting.scene);
    return burin_job_is_cancelled(job) ? NULL : g_steal_pointer(&painting.scene);
}
