/* Whole jobs, with memory running out at one allocation after another. */
#include "compose/loader.h"
#include "drawing/drawing.h"
#include "export/export.h"
#include "support/scenes.h"
#include "support/support.h"

#include <glib/gstdio.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* A job that runs out of memory leaks what only a plain variable holds, as base/memory.h says. */
__attribute__((visibility("default"))) int __lsan_is_turned_off(void)
{
    return 1;
}
#endif

typedef struct {
    const char *model, *settings, *output;
    BurinExportFunc export;
} Case;

static const Case CASES[] = {
    {"data/samples/part.asc", "preset=workshop views=front,top,x=43,iso shade-pictorial=on",
     "sheet.svg", burin_export_drawing},
    {"data/samples/part.asc", "preset=plot sheet=A4", "plot.svg", burin_export_drawing},
    {"data/samples/part.asc", "cut-file=slice", "slice.dxf", burin_export_drawing},
    {"data/samples/part.asc", "pen-halo=1 explode-dashes=on dpi=20", "haloes.png",
     burin_export_drawing},
    {"data/samples/part.asc", "mode=dashed size=200x150 section=x", "dashed.png",
     burin_export_picture},
    {"tests/read/fixtures/box.obj", "size=200x150 edges=on explode=1", "shaded.svg",
     burin_export_picture},
    {"tests/read/fixtures/arch.bpt", "view=30,20", "patches.svg", burin_export_drawing},
    {"tests/read/fixtures/arch.rib", "size=200x150 edges=on", "patches.png", burin_export_picture},
    {"tests/read/fixtures/box.stl", "up=y", "mesh.asc", burin_export_mesh},
};

typedef struct {
    const Case *job;
    char *model, *output;
    BurinSettings settings;
    BurinLoaded *loaded; /* kept from one attempt to the next, as the window keeps it */
} Trial;

static void run_job(void *context, GError **error)
{
    Trial *trial = context;
    if (!trial->loaded)
        trial->loaded =
            burin_load((char *[]){trial->model, NULL}, &trial->settings, NULL, NULL, error);
    if (trial->loaded)
        trial->job->export(&(BurinExport){trial->loaded->scene, &trial->settings, trial->output,
                                          trial->loaded->cache},
                           NULL, error);
}

static GBytes *finish_job(Trial *trial)
{
    g_autoptr(GError) error = NULL;
    run_job(trial, &error);
    g_assert_no_error(error);
    char *bytes;
    size_t size;
    g_assert_true(g_file_get_contents(trial->output, &bytes, &size, NULL));
    g_assert_no_errno(g_unlink(trial->output));
    g_clear_pointer(&trial->loaded, burin_loaded_unref);
    return g_bytes_new_take(bytes, size);
}

static void test_job(const void *data)
{
    const Case *job = data;
    g_autofree char *model = g_build_filename(g_getenv("BURIN_SOURCE_DIR"), job->model, NULL);
    g_autofree char *output = test_scratch_path(job->output);
    g_auto(BurinSettings) settings = test_settings("%s", job->settings);
    Trial trial = {job, model, output, settings};
    burin_memory_fail_after(G_MAXINT);
    g_autoptr(GBytes) wanted = finish_job(&trial);
    long n_allocations = G_MAXINT - burin_memory_fail_after(-1), n_failures = 0;
    int n_trials = g_test_slow() ? 1000 : 40;
    for (int i = 0; i < n_trials; i++) {
        g_autoptr(GError) error = NULL;
        burin_memory_fail_after(
            (long)((i + g_test_rand_double()) * (double)n_allocations / n_trials));
        burin_try(run_job, &trial, &error);
        if (burin_memory_fail_after(-1) < 0) {
            g_assert_error(error, BURIN_ERROR, BURIN_ERROR_MEMORY);
            g_assert_false(g_file_test(output, G_FILE_TEST_EXISTS));
            n_failures++;
        }
        g_autoptr(GBytes) found = finish_job(&trial);
        g_assert_true(g_bytes_equal(found, wanted));
    }
    g_assert_cmpint(n_failures, >, n_trials / 2);
}

static void take_drawing(void *pair, GError **error)
{
    BurinDrawing **drawings = pair;
    burin_drawing_take(drawings[0], drawings[1], 1, burin_vec2(0, 0));
}

/* There are enough labels for an array to grow more than once. */
static void test_a_label_has_one_owner(void)
{
    enum { N_LABELS = 100 };
    bool is_done = false;
    for (long n_allowed = 0; !is_done; n_allowed++) {
        g_autoptr(BurinDrawing) page = g_new0(BurinDrawing, 1), frame = g_new0(BurinDrawing, 1);
        for (int i = 0; i < N_LABELS; i++)
            burin_array_push(&frame->labels, (BurinLabel){g_strdup("A")});
        burin_memory_fail_after(n_allowed);
        is_done = burin_try(take_drawing, (BurinDrawing *[]){page, frame}, NULL);
        burin_memory_fail_after(-1);
        g_assert_cmpuint(page->labels.n + frame->labels.n, ==, N_LABELS);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *name = g_strconcat("/memory/", CASES[i].output, NULL);
        g_test_add_data_func(name, &CASES[i], test_job);
    }
    g_test_add_func("/memory/a-label-has-one-owner", test_a_label_has_one_owner);
    return g_test_run();
}
