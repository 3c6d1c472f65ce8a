/* A part is revised under its finished sheet. Each tolerance and symbol is given as the window
 * gives it, and must then follow its face or be flagged. */
#include "export/drawn-page.h"
#include "sheet/editing.h"
#include "sheet/forms.h"
#include "support/shapes.h"
#include "support/support.h"

/* A flanged bush. With no `hub`, it is only the flange. */
typedef struct {
    double bore, hub, flange, flange_height, height;
} Bush;

static BurinDrawnPage *draw(Bush bush, const BurinSettings *settings)
{
    const BurinVec2 profile[] = {{bush.bore / 2, bush.hub > 0 ? bush.height : bush.flange_height},
                                 {bush.bore / 2, 0},
                                 {bush.flange / 2, 0},
                                 {bush.flange / 2, bush.flange_height},
                                 {bush.hub / 2, bush.flange_height},
                                 {bush.hub / 2, bush.height}};
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_lathe(scene, profile, bush.hub > 0 ? 6 : 4, 48);
    burin_scene_finish(scene);
    g_autoptr(GError) error = NULL;
    BurinDrawnPage *drawn = burin_drawn_page_get(scene, settings, NULL, NULL, &error);
    g_assert_no_error(error);
    return drawn;
}

static BurinGrip find_dimension(const BurinSheet *sheet, double size)
{
    BurinGrips all = burin_sheet_grips(sheet);
    BurinGrip found = {0};
    for (const BurinGrip *grip = all.items; grip < all.items + all.n; grip++)
        found = grip->mark && fabs(grip->mark->legend->wording.plain.value - size) < 1e-4 ? *grip
                                                                                          : found;
    burin_array_clear(&all);
    g_assert_nonnull(found.mark);
    return found;
}

static void give_tolerance(const BurinSheet *sheet, double size, const char *tolerance,
                           BurinSettings *settings)
{
    BurinGrip grip = find_dimension(sheet, size);
    g_auto(BurinForm) form = burin_grip_form(sheet, grip);
    g_free(form.rows.items->value);
    form.rows.items->value = g_strdup(tolerance);
    g_assert_true(burin_form_store(&form, sheet, &(BurinGrips){&grip, 1}, settings, NULL));
}

static void give_symbol(const BurinSheet *sheet, const char *words, BurinVec3 point,
                        BurinSettings *settings)
{
    const BurinHolds *holds = burin_holds_of(sheet->part->scene, sheet->part->crease_deg, NULL);
    BurinMarkEntry entry = burin_mark_entry(BURIN_MARK_SYMBOL);
    entry.text = (char *)words;
    entry.anchors[BURIN_FROM] =
        burin_anchor_on_face(holds, burin_anchor_find_face(holds, &(BurinAnchor){point}));
    g_autofree char *text = burin_mark_entry_format(&entry);
    g_assert_true(burin_settings_apply(settings, "symbol", text, NULL));
}

static BurinSettings finish(Bush bush)
{
    BurinSettings settings = test_settings("preset=part");
    const struct {
        double size;
        const char *tolerance;
    } given[] = {{bush.bore, "H7"}, {bush.hub, "g6"}, {bush.flange, "0.3"}, {bush.height, "0.1"}};
    for (size_t i = 0; i < G_N_ELEMENTS(given); i++) {
        g_autoptr(BurinDrawnPage) drawn = draw(bush, &settings);
        give_tolerance(drawn->sheet, given[i].size, given[i].tolerance, &settings);
    }
    g_autoptr(BurinDrawnPage) drawn = draw(bush, &settings);
    give_symbol(drawn->sheet, "datum A", burin_vec3(bush.bore / 2, 0, 1), &settings);
    give_symbol(drawn->sheet, "runout 0.02 A", burin_vec3(bush.hub / 2, 0, bush.height - 1),
                &settings);
    give_symbol(drawn->sheet, "machined Ra 1.6",
                burin_vec3(bush.flange / 2 - 1, 0, bush.flange_height), &settings);
    return settings;
}

static bool says(const BurinSheet *sheet, double size, const char *words)
{
    const BurinSheetMark *mark = find_dimension(sheet, size).mark;
    const BurinWording *wording = &mark->legend->wording;
    bool is_said = false;
    for (size_t i = 0; i < wording->phrases.n; i++)
        is_said |= strstr(wording->phrases.items[i].text, words) != NULL;
    return is_said && !mark->lost;
}

/* Its face, or NULL if it is flagged. */
static const BurinFace *face_of_symbol(const BurinSheet *sheet, size_t index)
{
    g_auto(BurinUserMarks) marks = {0};
    burin_user_marks_read(&marks, sheet->part, &sheet->settings.sheet, NULL);
    return marks.items[index].lost ? NULL : marks.items[index].faces[0].face;
}

/* No two of its sizes are alike. */
static Bush random_bush(void)
{
    return (Bush){g_test_rand_int_range(8, 20), g_test_rand_int_range(24, 40),
                  g_test_rand_int_range(50, 70), g_test_rand_int_range(4, 8) + 0.25,
                  g_test_rand_int_range(20, 45) + 0.5};
}

static void test_all_follow_new_sizes(void)
{
    for (int round = 0; round < 5; round++) {
        g_auto(BurinSettings) settings = finish(random_bush());
        Bush revised = random_bush();
        g_autoptr(BurinDrawnPage) drawn = draw(revised, &settings);
        const BurinSheet *sheet = drawn->sheet;
        g_assert_cmpuint(burin_sheet_count_lost(sheet), ==, 0);
        g_assert_true(says(sheet, revised.bore, "H7") && says(sheet, revised.hub, "g6"));
        g_assert_true(says(sheet, revised.hub, revised.hub > 30 ? "0.009" : "0.007"));
        g_assert_true(says(sheet, revised.flange, "±0.3") && says(sheet, revised.height, "±0.1"));
        g_assert_cmpfloat_with_epsilon(2 * face_of_symbol(sheet, 0)->surface.radius, revised.bore,
                                       1e-4);
        g_assert_cmpfloat_with_epsilon(2 * face_of_symbol(sheet, 1)->surface.radius, revised.hub,
                                       1e-4);
        g_assert_cmpfloat_with_epsilon(face_of_symbol(sheet, 2)->surface.point.z,
                                       revised.flange_height, 1e-4);
    }
}

/* The hub goes, and the flange takes its size, which must not draw the hub's fit to it. */
static void test_what_is_gone_is_flagged(void)
{
    g_auto(BurinSettings) settings = finish((Bush){12, 30, 60, 6, 25});
    g_autoptr(BurinDrawnPage) drawn = draw((Bush){12, 0, 30, 6}, &settings);
    const BurinSheet *sheet = drawn->sheet;
    g_assert_true(says(sheet, 12, "H7"));
    g_assert_false(says(sheet, 30, "g6") || says(sheet, 6, "±0.1"));
    g_assert_null(face_of_symbol(sheet, 1));
    size_t n_kept =
        1 + says(sheet, 30, "±0.3") + !!face_of_symbol(sheet, 0) + !!face_of_symbol(sheet, 2);
    g_assert_cmpuint(n_kept + burin_sheet_count_lost(sheet), ==, 7);
}

static void test_a_fit_joins_a_call_out(void)
{
    const BurinVec2 profile[] = {{16, 2}, {16, 0}, {37, 0}, {37, 2},
                                 {24, 2}, {24, 4}, {21, 4}, {21, 2}};
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_lathe(scene, profile, G_N_ELEMENTS(profile), 48);
    burin_scene_finish(scene);
    g_auto(BurinSettings) settings = test_settings("preset=part");
    g_autoptr(BurinDrawnPage) cut = burin_drawn_page_get(scene, &settings, NULL, NULL, NULL);
    give_tolerance(cut->sheet, 42, "H7", &settings);
    burin_settings_set(&settings, "views", "front,top", NULL);
    g_autoptr(BurinDrawnPage) uncut = burin_drawn_page_get(scene, &settings, NULL, NULL, NULL);
    g_assert_true(says(uncut->sheet, 32, "+0.025"));
    g_assert_cmpuint(burin_sheet_count_lost(uncut->sheet), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/revising/new-sizes", test_all_follow_new_sizes);
    g_test_add_func("/revising/gone", test_what_is_gone_is_flagged);
    g_test_add_func("/revising/call-out", test_a_fit_joins_a_call_out);
    return g_test_run();
}
