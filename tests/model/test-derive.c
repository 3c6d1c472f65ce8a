/* Whatever is derived from a scene can be cancelled, and then derived again. */
#include "dimension/anchors.h"
#include "export/drawn-page.h"
#include "inspect/health.h"
#include "patch/guide.h"
#include "patch/patch-crossings.h"
#include "support/patches.h"
#include "support/shapes.h"
#include "support/support.h"

static BurinScene *new_model(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_tube(scene, 4, 10, 8, 24);
    test_add_patch_sphere(scene, burin_vec3(9, 0, 8), 3);
    burin_scene_finish(scene);
    return scene;
}

static const void *line_index_of(const BurinScene *scene, BurinJob *job)
{
    return burin_line_index_of(scene, BURIN_USUAL_CREASE_DEG, job);
}

static const void *holds_of(const BurinScene *scene, BurinJob *job)
{
    return burin_holds_of(scene, BURIN_USUAL_CREASE_DEG, job);
}

static void test_cancelled_is_not_kept(void)
{
    typedef const void *(*Derive)(const BurinScene *scene, BurinJob *job);
    const Derive all[] = {(Derive)burin_topology_of,     (Derive)burin_patchwork_of,
                          (Derive)burin_guides_of,       (Derive)burin_patch_crossings_of,
                          (Derive)burin_indexed_mesh_of, line_index_of,
                          (Derive)burin_health_of,       holds_of};
    g_autoptr(BurinJob) job = burin_job_new();
    burin_job_cancel(job);
    for (size_t i = 0; i < G_N_ELEMENTS(all); i++) {
        g_autoptr(BurinScene) scene = new_model();
        g_assert_null(all[i](scene, job));
        const void *derived = all[i](scene, NULL);
        g_assert_nonnull(derived);
        g_assert_true(all[i](scene, job) == derived);
    }
}

static GAsyncQueue *started, *released;

static void *build_slowly(const BurinScene *scene, BurinJob *job)
{
    g_async_queue_push(started, &started);
    g_async_queue_pop(released);
    return g_malloc(1);
}

static const BurinRecipe SLOW = {build_slowly, g_free};

static void *derive_slowly(void *scene)
{
    return (void *)burin_scene_derive(scene, &SLOW, NULL);
}

static void test_waiting_can_be_cancelled(void)
{
    g_autoptr(BurinScene) scene = new_model();
    g_autoptr(BurinJob) job = burin_job_new();
    started = g_async_queue_new();
    released = g_async_queue_new();
    GThread *thread = g_thread_new(NULL, derive_slowly, scene);
    g_async_queue_pop(started);
    burin_job_cancel(job);
    g_assert_null(burin_scene_derive(scene, &SLOW, job));
    g_async_queue_push(released, &released);
    const void *awaited = burin_scene_derive(scene, &SLOW, NULL);
    g_assert_true(awaited && g_thread_join(thread) == awaited);
}

typedef struct {
    BurinJob *job;
    gulong delay_us;
} Canceller;

static void *cancel_later(void *data)
{
    const Canceller *canceller = data;
    g_usleep(canceller->delay_us);
    burin_job_cancel(canceller->job);
    return NULL;
}

static size_t count_steps(const BurinDrawing *drawing)
{
    size_t count = drawing->labels.n;
    for (int id = 0; id < BURIN_N_PENS; id++)
        count += drawing->pens[id].paths.steps.n;
    return count;
}

static void test_cancelled_at_any_time(void)
{
    enum { N_TRIES = 16 };
    g_auto(BurinSettings) settings =
        test_settings("preset=workshop section=y views=front,iso scale=1:2");
    g_autoptr(BurinScene) whole = new_model();
    gint64 start_us = g_get_monotonic_time();
    g_autoptr(BurinDrawnPage) wanted = burin_drawn_page_get(whole, &settings, NULL, NULL, NULL);
    gint32 all_us = (gint32)(g_get_monotonic_time() - start_us);
    for (int i = 0; i < N_TRIES; i++) {
        g_autoptr(BurinScene) scene = new_model();
        g_autoptr(BurinCache) cache = burin_cache_new();
        g_autoptr(BurinJob) job = burin_job_new();
        g_autoptr(GError) error = NULL;
        Canceller canceller = {job, (gulong)g_test_rand_int_range(0, all_us)};
        GThread *thread = g_thread_new(NULL, cancel_later, &canceller);
        g_autoptr(BurinDrawnPage) first =
            burin_drawn_page_get(scene, &settings, cache, job, &error);
        g_thread_join(thread);
        g_assert_true(first ? !error : g_error_matches(error, BURIN_ERROR, BURIN_ERROR_CANCELLED));
        g_autoptr(BurinDrawnPage) again = burin_drawn_page_get(scene, &settings, cache, NULL, NULL);
        g_assert_cmpuint(count_steps(again->drawing), ==, count_steps(wanted->drawing));
    }
}

static void test_edges_are_kept(void)
{
    g_autoptr(BurinScene) scene = new_model();
    g_auto(BurinSettings) plain = burin_settings_default();
    g_auto(BurinSettings) alike = test_settings("lines=feature intersections=off");
    g_auto(BurinSettings) other = test_settings("crease=10 arcs=off");
    g_autoptr(BurinEdges) first = burin_edges_get(scene, &plain.model, NULL);
    g_autoptr(BurinEdges) finer = burin_edges_get(scene, &other.model, NULL);
    g_autoptr(BurinEdges) again = burin_edges_get(scene, &alike.model, NULL);
    g_assert_true(again == first);
    g_assert_true(burin_edges_chains(again) == burin_edges_chains(first));
    g_assert_cmpuint(burin_edges_chains(first)->chains.n, ==, 4);
    g_assert_cmpuint(burin_edges_chains(finer)->chains.n, ==, 4 + 2 * 24);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/derive/cancelled-is-not-kept", test_cancelled_is_not_kept);
    g_test_add_func("/derive/waiting-can-be-cancelled", test_waiting_can_be_cancelled);
    g_test_add_func("/derive/cancelled-at-any-time", test_cancelled_at_any_time);
    g_test_add_func("/derive/edges-are-kept", test_edges_are_kept);
    return g_test_run();
}
