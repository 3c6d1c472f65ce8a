/* A drawing that reuses earlier work is the one that would be drawn afresh, and does not repeat
 * that work. */
#include "export/drawn-page.h"
#include "export/export.h"
#include "support/shapes.h"
#include "support/support.h"

/* Its bounds are the same with or without the hole. */
static BurinScene *new_ring(double hole_radius)
{
    BurinScene *scene = burin_scene_new();
    test_add_tube(scene, hole_radius, 20, 12, 24);
    burin_scene_finish(scene);
    return scene;
}

/* The SVG or the error, and then the warnings. */
static char *draw(const BurinScene *scene, const BurinSettings *settings, BurinCache *cache)
{
    g_autofree char *path = test_scratch_path("sheet.svg");
    g_autofree char *text = NULL;
    g_autoptr(BurinJob) job = burin_job_new();
    g_autoptr(GError) error = NULL;
    if (burin_export_drawing(&(BurinExport){scene, settings, path, cache}, job, &error))
        g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    else
        text = burin_word_with_flags(error);
    g_auto(GStrv) warnings = test_take_warnings(job);
    g_autofree char *said = g_strjoinv("\n", warnings);
    return g_strconcat(text, said, NULL);
}

static void test_same_as_afresh(void)
{
    static const char *const EDITS[][2] = {
        {"adjust", "size-z offset=4,9"},
        {"adjust", ""},
        {"place", "top offset=0,-5"},
        {"place", ""},
        {"note", "Deburr"},
        {"note", "Deburr offset=40,40"},
        {"note", "Here from=20,0,12"},
        {"dimension", "diameter from=0,0,12,8"},
        {"dimension", "diameter from=0,0,12,8 offset=30,9"},
        {"dimension", "linear from=1,2,3 to=90,2,3"},
        {"dimension", ""},
        {"section", "y=0"},
        {"section", "y=3"},
        {"section", "none"},
        {"detail", "top at=8,0,12 radius=4"},
        {"detail", "top at=8,0,12 radius=6"},
        {"detail", ""},
        {"views", "front,top"},
        {"views", "top,camera"},
        {"views", ""},
        {"preset", "workshop"},
        {"preset", "none"},
        {"preset", "patent"},
        {"scale", "1:2"},
        {"scale", "20:1"},
        {"scale", "auto"},
        {"crease", "10"},
        {"crease", "30"},
        {"arcs", "off"},
        {"arcs", "on"},
        {"lines", "all"},
        {"lines", "auto"},
        {"hidden", "none"},
        {"hidden", "auto"},
        {"pen-halo", "1"},
        {"pen-halo", "0"},
        {"outline-pen", "off"},
        {"outline-pen", "auto"},
        {"projection", "perspective"},
        {"projection", "ortho"},
        {"zoom", "3"},
        {"size", "300x900"},
        {"view", "right"},
    };
    g_autoptr(BurinScene) scene = new_ring(8);
    g_autoptr(BurinCache) cache = burin_cache_new();
    g_auto(BurinSettings) settings = test_settings("preset=workshop");
    for (int i = 0; i < 300; i++) {
        const char *const *edit = EDITS[g_test_rand_int_range(0, G_N_ELEMENTS(EDITS))];
        g_autoptr(GError) error = NULL;
        burin_settings_set(&settings, edit[0], edit[1], &error);
        g_assert_no_error(error);
        g_autofree char *kept = draw(scene, &settings, cache);
        g_autofree char *fresh = draw(scene, &settings, NULL);
        if (!g_str_equal(kept, fresh))
            g_error("they differ after edit %d, %s=%s", i, edit[0], edit[1]);
    }
}

/* The later drawing is given a ring without its hole, so whatever is found again loses the hole. */
static void assert_reuses(const char *first, const char *edit)
{
    g_autoptr(BurinScene) ring = new_ring(8);
    g_autoptr(BurinScene) disc = new_ring(0);
    g_autoptr(BurinCache) cache = burin_cache_new();
    g_auto(BurinSettings) before = test_settings("%s", first);
    g_auto(BurinSettings) after = test_settings("%s %s", first, edit);
    g_autofree char *unedited = draw(ring, &before, cache);
    g_autofree char *kept = draw(disc, &after, cache);
    g_autofree char *of_ring = draw(ring, &after, NULL);
    g_autofree char *of_disc = draw(disc, &after, NULL);
    g_assert_true(g_str_equal(kept, of_ring));
    g_assert_false(g_str_equal(kept, of_disc));
    g_assert_false(g_str_equal(kept, unedited));
}

static void test_moves_keep_the_layout(void)
{
    assert_reuses("preset=workshop", "'adjust=size-z offset=4,9'");
    assert_reuses("preset=workshop section=y", "'place=top offset=0,-5'");
    assert_reuses("preset=workshop", "'note=Deburr offset=40,40'");
}

static void test_edits_keep_the_lines(void)
{
    assert_reuses("sheet=A4 centre-lines=off", "title=Ring");
    assert_reuses("sheet=A4 centre-lines=off section=y", "pen-colour=blue");
    assert_reuses("view=iso", "pen-dash=5");
}

static void test_same_settings_keep_the_page(void)
{
    g_autoptr(BurinScene) scene = new_ring(8);
    g_autoptr(BurinCache) cache = burin_cache_new();
    g_auto(BurinSettings) settings = test_settings("preset=workshop");
    g_autoptr(BurinDrawnPage) preview = burin_drawn_page_get(scene, &settings, cache, NULL, NULL);
    g_autoptr(BurinDrawnPage) export = burin_drawn_page_get(scene, &settings, cache, NULL, NULL);
    g_assert_true(preview && export == preview);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reuse/same-as-afresh", test_same_as_afresh);
    g_test_add_func("/reuse/moves-keep-the-layout", test_moves_keep_the_layout);
    g_test_add_func("/reuse/edits-keep-the-lines", test_edits_keep_the_lines);
    g_test_add_func("/reuse/same-settings-keep-the-page", test_same_settings_keep_the_page);
    return g_test_run();
}
