/* What a four-view sheet costs beside one view, from a scene that nothing has been derived from to
 * a written SVG; and what moving a label costs beside drawing its sheet. */
#include "benchmark/bench.h"
#include "benchmark/models.h"
#include "export/drawn-page.h"
#include "export/export.h"
#include "support/support.h"

enum { N_ROUNDS = 7, N_TRIANGLES = 100000 };

typedef struct {
    BurinSettings settings;
    const char *path;
    BURIN_ARRAY(BurinScene *) scenes; /* a new one for each run */
    size_t n_used;
} Export;

static void export(void *context, unsigned round)
{
    Export *self = context;
    g_assert_cmpuint(self->n_used, <, self->scenes.n);
    g_assert_true(burin_export_drawing(
        &(BurinExport){self->scenes.items[self->n_used++], &self->settings, self->path}, NULL,
        NULL));
}

static void race(const char *title, BurinScene *(*make)(size_t), const char *path)
{
    Export exports[] = {{test_settings("view=iso"), path},
                        {test_settings("sheet=A3"), path},
                        {test_settings("sheet=A3 dimensions=auto"), path}};
    BenchRival rivals[] = {{"one view", export, &exports[0]},
                           {"sheet", export, &exports[1]},
                           {"dimensioned sheet", export, &exports[2]}};
    const size_t n = G_N_ELEMENTS(exports);
    for (size_t i = 0; i < n * N_ROUNDS; i++)
        burin_array_push(&exports[i % n].scenes, make(N_TRIANGLES));
    bench_race(rivals, n, N_ROUNDS);
    for (size_t i = 0; i < n; i++) {
        if (i > 0)
            bench_print_ratio(title, &rivals[i], &rivals[0]);
        for (size_t k = 0; k < exports[i].scenes.n; k++)
            burin_scene_unref(exports[i].scenes.items[k]);
        burin_array_clear(&exports[i].scenes);
        burin_settings_clear(&exports[i].settings);
    }
}

typedef struct {
    BurinScene *scenes[N_ROUNDS]; /* for each round */
    BurinCache *cache;            /* NULL draws it all */
    const char *entry;            /* the option that moves the label, up to its offset */
} Move;

static void move_label(void *context, unsigned round)
{
    const Move *move = context;
    g_auto(BurinSettings) settings =
        test_settings("sheet=A3 dimensions=auto '%s offset=%u,40'", move->entry, round + 30);
    g_autoptr(BurinDrawnPage) drawn =
        burin_drawn_page_get(move->scenes[round % N_ROUNDS], &settings, move->cache, NULL, NULL);
    g_assert_nonnull(drawn);
}

/* No file is written. Drawing it again starts from a scene that has its topology and edges. */
static void race_moves(const char *title, BurinScene *(*make)(size_t))
{
    g_autoptr(BurinScene) scene = make(N_TRIANGLES);
    g_autoptr(BurinCache) cache = burin_cache_new();
    Move first = {.entry = "adjust=size-x"}, again = first;
    for (size_t i = 0; i < N_ROUNDS; i++) {
        first.scenes[i] = make(N_TRIANGLES);
        again.scenes[i] = scene;
    }
    Move label = again, note = again;
    label.cache = note.cache = cache;
    note.entry = "note=Deburr";
    move_label(&label, N_ROUNDS);
    BenchRival rivals[] = {{"drawing the sheet", move_label, &first},
                           {"drawing it again", move_label, &again},
                           {"moving a label", move_label, &label},
                           {"moving a note", move_label, &note}};
    bench_race(rivals, G_N_ELEMENTS(rivals), N_ROUNDS);
    for (size_t i = 1; i < G_N_ELEMENTS(rivals); i++)
        bench_print_ratio(title, &rivals[i], &rivals[0]);
    for (size_t i = 0; i < N_ROUNDS; i++)
        burin_scene_unref(first.scenes[i]);
}

static BurinScene *make_knot(size_t n_triangles)
{
    return bench_knot(n_triangles, NULL);
}

int main(void)
{
    g_autofree char *path = test_scratch_path("sheet.svg");
    race("knot 100000", make_knot, path);
    race("plant 100000", bench_plant, path);
    race_moves("knot 100000", make_knot);
    race_moves("plant 100000", bench_plant);
    return 0;
}
