#include "topology/runs.h"

#include "base/sort.h"
#include "model/scene-copy.h"
#include "model/surroundings.h"
#include "topology/topology.h"

/* Fewer are the two sides of a sheet. */
enum { LEAST_TRIANGLES = 4 };

/* In a sum of these, an edge cancels with its twin. */
static uint64_t hash_sides(const BurinTriangle *triangle)
{
    uint64_t sum = 0;
    for (int k = 0; k < 3; k++) {
        uint64_t from = triangle->corners[k], to = triangle->corners[(k + 1) % 3];
        sum += burin_scramble(burin_scramble(from << 32 | to)) -
               burin_scramble(burin_scramble(to << 32 | from));
    }
    return sum;
}

/* For each number of triangles, the greatest lesser number that leaves the same edges open, or
 * BURIN_NONE: those between the two close. Free with g_free(). */
static uint32_t *find_starts(const BurinTriangle *triangles, uint32_t n)
{
    g_autofree uint64_t *sums = burin_alloc0(uint64_t, n + 1);
    g_autofree BurinKeyed *order = burin_alloc0(BurinKeyed, n + 1);
    for (uint32_t i = 1; i <= n; i++) {
        sums[i] = sums[i - 1] + hash_sides(&triangles[i - 1]);
        order[i] = (BurinKeyed){(uint32_t)(sums[i] >> 32), i};
    }
    burin_sort_keyed(order, n + 1, 32);
    uint32_t *starts = burin_alloc(uint32_t, n + 1);
    for (uint32_t i = 0; i <= n; i++) {
        uint32_t k = i;
        while (k > 0 && order[k - 1].key == order[i].key &&
               sums[order[k - 1].index] != sums[order[i].index])
            k--;
        starts[order[i].index] =
            k > 0 && order[k - 1].key == order[i].key ? order[k - 1].index : BURIN_NONE;
    }
    return starts;
}

/* Returns how many runs it has, counting as one whatever does not close. */
static size_t copy_object(BurinScene *scene, const BurinScene *source, const BurinObject *object)
{
    g_autofree uint32_t *starts =
        find_starts(source->triangles.items + object->triangles.first, object->triangles.n);
    g_autofree uint32_t *waiting = burin_alloc(uint32_t, object->triangles.n);
    BurinMatrix same = burin_matrix_identity();
    size_t n_waiting = 0, n_runs = 0;
    burin_scene_begin_like(scene, object, object->parent);
    for (uint32_t i = 1; i <= object->triangles.n; i++) {
        waiting[n_waiting++] = object->triangles.first + i - 1;
        size_t first = n_waiting;
        while (starts[i] != BURIN_NONE && first > 0 &&
               waiting[first - 1] >= object->triangles.first + starts[i])
            first--;
        if (n_waiting - first < LEAST_TRIANGLES)
            continue;
        burin_scene_copy_triangles(scene, source, waiting + first, n_waiting - first, &same);
        n_waiting = first;
        n_runs++;
    }
    if (n_waiting > 0)
        burin_scene_copy_triangles(scene, source, waiting, n_waiting, &same);
    return n_runs + (n_waiting > 0);
}

static size_t count_solids(const BurinTopology *topology)
{
    size_t count = 0;
    for (size_t i = 0; i < topology->shells.n; i++)
        count += topology->shells.items[i].solid;
    return count;
}

typedef struct {
    BurinScene *scene; /* NULL for the source itself */
} Parted;

static void *part_runs(const BurinScene *source, BurinJob *job)
{
    const BurinTopology *topology = burin_topology_of(source, job);
    if (!topology)
        return NULL;
    g_autoptr(BurinScene) scene = NULL;
    bool has_several = false;
    if (topology->repairs.repeated.n > 0 ||
        (topology->n_non_manifold_edges > 0 && count_solids(topology) < topology->shells.n)) {
        scene = burin_scene_new_like(source);
        for (size_t i = 0; i < source->objects.n; i++)
            has_several |= copy_object(scene, source, &source->objects.items[i]) > 1;
        burin_scene_finish(scene);
    }
    const BurinTopology *parted = has_several ? burin_topology_of(scene, job) : NULL;
    Parted result = {
        parted && count_solids(parted) > count_solids(topology) ? g_steal_pointer(&scene) : NULL};
    return g_memdup2(&result, sizeof result);
}

static void free_parted(void *data)
{
    burin_scene_unref(((Parted *)data)->scene);
    g_free(data);
}

const BurinScene *burin_runs_parted(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {part_runs, free_parted};
    const Parted *parted = burin_scene_derive(scene, &RECIPE, job);
    return !parted ? NULL : parted->scene ? parted->scene : scene;
}
