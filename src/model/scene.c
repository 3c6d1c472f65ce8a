#include "model/scene.h"

/* A thread that waits for another's work looks this often whether its own job is cancelled. */
enum { POLL_US = 10000 };

/* One derived thing. No lock is held while it is built, so one recipe can use another. */
typedef struct Derived {
    const BurinRecipe *recipe;
    double variant;
    bool is_being_built;
    void *value;
    struct Derived *next;
} Derived;

struct BurinMemo {
    GMutex lock;
    GCond built;
    Derived *first;
};

BurinScene *burin_scene_new(void)
{
    g_autoptr(BurinScene) scene = g_atomic_rc_box_new0(BurinScene);
    scene->format = "";
    scene->memo = g_new0(struct BurinMemo, 1);
    g_mutex_init(&scene->memo->lock);
    g_cond_init(&scene->memo->built);
    scene->cache = burin_cache_new();
    burin_scene_add_material(scene, "", (BurinColour){0.8F, 0.8F, 0.8F, 1});
    return g_steal_pointer(&scene);
}

uint32_t burin_scene_add_material(BurinScene *scene, const char *name, BurinColour colour)
{
    BurinMaterial material = {NULL, colour, colour, {0.5F, 0.5F, 0.5F, 1}, 32, NULL};
    burin_array_push(&scene->materials, material);
    burin_array_last(&scene->materials)->name = g_utf8_make_valid(name, -1);
    return (uint32_t)scene->materials.n - 1;
}

BurinScene *burin_scene_ref(const BurinScene *scene)
{
    return scene ? g_atomic_rc_box_acquire((BurinScene *)scene) : NULL;
}

static void free_memo(struct BurinMemo *memo)
{
    while (memo->first) {
        Derived *derived = memo->first;
        memo->first = derived->next;
        if (derived->value)
            derived->recipe->free(derived->value);
        g_free(derived);
    }
    g_cond_clear(&memo->built);
    g_mutex_clear(&memo->lock);
    g_free(memo);
}

static void clear_scene(void *data)
{
    BurinScene *scene = data;
    burin_cache_unref(scene->cache);
    free_memo(scene->memo);
    burin_scene_unref(scene->shapes);
    burin_scene_unref(scene->folded);
    burin_scene_unref(scene->assembled);
    burin_scene_unref(scene->former);
    for (size_t i = 0; i < scene->paths.n; i++)
        g_free(scene->paths.items[i]);
    for (size_t i = 0; i < scene->side_files.n; i++)
        g_free(scene->side_files.items[i]);
    for (size_t i = 0; i < scene->objects.n; i++)
        g_free(scene->objects.items[i].name);
    for (size_t i = 0; i < scene->cameras.n; i++)
        g_free(scene->cameras.items[i].name);
    for (size_t i = 0; i < scene->materials.n; i++) {
        g_free(scene->materials.items[i].name);
        burin_image_unref(scene->materials.items[i].texture);
    }
    void *arrays[] = {
        scene->paths.items,      scene->objects.items,        scene->vertices.items,
        scene->triangles.items,  scene->sides.items,          scene->triangle_materials.items,
        scene->smoothing.items,  scene->triangle_faces.items, scene->uvs.items,
        scene->colours.items,    scene->patches.items,        scene->patch_points.items,
        scene->materials.items,  scene->lights.items,         scene->cameras.items,
        scene->side_files.items, scene->given_faces.items,    scene->normals.items,
        scene->wires.items,      scene->wire_points.items,    scene->instances.items};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_free(arrays[i]);
}

void burin_scene_unref(BurinScene *scene)
{
    if (scene)
        g_atomic_rc_box_release_full(scene, clear_scene);
}

/* The memo must be locked. */
static Derived *find_derived(struct BurinMemo *memo, const BurinRecipe *recipe, double variant)
{
    Derived *derived = memo->first;
    while (derived && (derived->recipe != recipe || !burin_are_same(derived->variant, variant)))
        derived = derived->next;
    if (!derived)
        derived = memo->first =
            g_memdup2(&(Derived){recipe, variant, .next = memo->first}, sizeof *derived);
    return derived;
}

/* The right to build one thing, while others wait for it. */
typedef struct {
    struct BurinMemo *memo;
    Derived *derived; /* NULL if it was not to be had */
    void *value;
} Claim;

/* Also when memory runs out. */
static void end_claim(Claim *claim)
{
    if (!claim->derived)
        return;
    g_mutex_lock(&claim->memo->lock);
    claim->derived->value = claim->value;
    claim->derived->is_being_built = false;
    g_cond_broadcast(&claim->memo->built);
    g_mutex_unlock(&claim->memo->lock);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Claim, end_claim)

static Claim stake_claim(struct BurinMemo *memo, const BurinRecipe *recipe, double variant,
                         BurinJob *job)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&memo->lock);
    Derived *derived = find_derived(memo, recipe, variant);
    while (derived->is_being_built && !burin_job_is_cancelled(job))
        g_cond_wait_until(&memo->built, &memo->lock, g_get_monotonic_time() + POLL_US);
    if (derived->value || burin_job_is_cancelled(job))
        return (Claim){.value = derived->value};
    derived->is_being_built = true;
    return (Claim){memo, derived};
}

const void *burin_scene_derive_for(const BurinScene *scene, const BurinRecipe *recipe, double value,
                                   BurinJob *job)
{
    g_auto(Claim) claim = stake_claim(scene->memo, recipe, value, job);
    if (!claim.derived)
        return claim.value;
    claim.value = recipe->build ? recipe->build(scene, job) : recipe->build_for(scene, value, job);
    /* Work that was cancelled at its very end may have stopped short. */
    if (claim.value && burin_job_is_cancelled(job))
        recipe->free(g_steal_pointer(&claim.value));
    return claim.value;
}

const void *burin_scene_derive(const BurinScene *scene, const BurinRecipe *recipe, BurinJob *job)
{
    return burin_scene_derive_for(scene, recipe, 0, job);
}

const void *burin_scene_peek_for(const BurinScene *scene, const BurinRecipe *recipe, double value)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&scene->memo->lock);
    return find_derived(scene->memo, recipe, value)->value;
}

const void *burin_scene_peek(const BurinScene *scene, const BurinRecipe *recipe)
{
    return burin_scene_peek_for(scene, recipe, 0);
}

/* Empty objects start where the next one does, so the last that starts in time holds it. */
uint32_t burin_scene_object_of_triangle(const BurinScene *scene, uint32_t triangle)
{
    size_t low = 0, high = scene->objects.n;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (scene->objects.items[middle].triangles.first <= triangle)
            low = middle;
        else
            high = middle;
    }
    return (uint32_t)low;
}
