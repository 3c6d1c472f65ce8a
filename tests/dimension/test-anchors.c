/* A dimension is tied to one model, as the window ties it, and then drawn on a changed one. */
#include "dimension/anchors.h"
#include "export/drawn-page.h"
#include "support/shapes.h"
#include "support/support.h"

/* A plate with rings standing on it, the second twice as wide as the first. */
typedef struct {
    double width;
    double ring_xs[3]; /* 0 for none */
    double bore;
    BurinVec3 shift;
} Part;

static const Part FIRST = {80, {15, 60}, 6};

static BurinScene *make(Part part)
{
    BurinScene *scene = burin_scene_new();
    test_add_box(scene, part.shift, burin_vec3_add(part.shift, burin_vec3(part.width, 50, 6)));
    for (int i = 0; i < 3 && part.ring_xs[i] > 0; i++) {
        double radius = part.bore / 2 * (i == 1 ? 2 : 1);
        test_add_tube(scene, radius, radius + 1.5, 5, 24);
        test_place(scene, burin_matrix_translation(
                              burin_vec3_add(part.shift, burin_vec3(part.ring_xs[i], 25, 6))));
    }
    burin_scene_finish(scene);
    return scene;
}

static char *tie(BurinMarkKind kind, BurinAnchor from, const BurinAnchor *to)
{
    g_autoptr(BurinScene) scene = make(FIRST);
    BurinMarkEntry entry = burin_mark_entry(kind);
    entry.anchors[BURIN_FROM] = burin_anchor_at(burin_holds_of(scene, BURIN_USUAL_CREASE_DEG, NULL),
                                                from.point, from.radius);
    if (to)
        entry.anchors[BURIN_TO] = burin_anchor_at(
            burin_holds_of(scene, BURIN_USUAL_CREASE_DEG, NULL), to->point, to->radius);
    return burin_mark_entry_format(&entry);
}

/* A lost dimension ends in a question mark, has the red pen and is warned of. */
static void assert_reads(const char *entry, Part part, const char *wanted)
{
    g_autoptr(BurinScene) scene = make(part);
    g_auto(BurinSettings) settings = test_settings("views=top 'dimension=%s'", entry);
    g_autoptr(BurinJob) job = burin_job_new();
    g_autoptr(BurinDrawnPage) drawn = burin_drawn_page_get(scene, &settings, NULL, job, NULL);
    const BurinDrawing *drawing = drawn->drawing;
    g_auto(GStrv) warnings = test_take_warnings(job);
    bool lost = g_str_has_suffix(wanted, "?");
    g_assert_cmpuint(drawing->labels.n, ==, 1);
    g_assert_cmpstr(drawing->labels.items[0].text, ==, wanted);
    g_assert_cmpint(drawing->labels.items[0].pen, ==, lost ? BURIN_PEN_LOST : BURIN_PEN_DIMENSION);
    g_assert_cmpuint(g_strv_length(warnings), ==, lost);
}

static const BurinAnchor SMALL_RIM = {{15, 25, 11}, 3}, LARGE_RIM = {{60, 25, 11}, 6};

static void test_corners_follow(void)
{
    g_autofree char *entry =
        tie(BURIN_MARK_LINEAR, (BurinAnchor){{0, 0, 6}}, &(BurinAnchor){{80, 0, 6}});
    assert_reads(entry, FIRST, "80");
    assert_reads(entry, (Part){95.5, {15, 60}, 6}, "95.5");
    assert_reads(entry, (Part){70, {0}}, "70");
    /* The left corner comes to stand where the right one was. */
    assert_reads(entry, (Part){90, {15, 60}, 6, {80, 0, 0}}, "90");
}

static void test_circles_follow(void)
{
    g_autofree char *pitch = tie(BURIN_MARK_LINEAR, SMALL_RIM, &LARGE_RIM);
    g_autofree char *size = tie(BURIN_MARK_DIAMETER, LARGE_RIM, NULL);
    assert_reads(pitch, FIRST, "45");
    assert_reads(pitch, (Part){80, {12, 64}, 6}, "52");
    assert_reads(size, (Part){80, {15, 60}, 7}, "⌀14");
    assert_reads(size, (Part){80, {12, 64}, 5, {3, -200, 1}}, "⌀10");
    /* What has not moved is found whatever else has come. */
    assert_reads(pitch, (Part){80, {15, 60, 35}, 6}, "45");
}

static void test_lost_anchors_are_flagged(void)
{
    g_autofree char *pitch = tie(BURIN_MARK_LINEAR, SMALL_RIM, &LARGE_RIM);
    g_autofree char *size = tie(BURIN_MARK_DIAMETER, LARGE_RIM, NULL);
    assert_reads(pitch, (Part){80, {15}, 6}, "45 ?");
    assert_reads(size, (Part){80, {15}, 6}, "⌀12 ?");
    assert_reads(size, (Part){80, {0}}, "⌀12 ?");
    /* Moved among more than there were, or past its neighbour, it could be any of them. */
    assert_reads(pitch, (Part){80, {15, 62, 35}, 6}, "45 ?");
    assert_reads(size, (Part){80, {62, 20}, 6}, "⌀12 ?");
}

static void test_typed_points_stay(void)
{
    const char *entry = "linear from=0,0,6 to=80,0,6";
    assert_reads(entry, FIRST, "80");
    assert_reads(entry, (Part){70, {0}}, "80 ?");
    assert_reads("diameter from=15,25,11", FIRST, "⌀6");
    assert_reads("diameter from=16,25,11", FIRST, "⌀ ?");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/anchors/corners-follow", test_corners_follow);
    g_test_add_func("/anchors/circles-follow", test_circles_follow);
    g_test_add_func("/anchors/lost-anchors-are-flagged", test_lost_anchors_are_flagged);
    g_test_add_func("/anchors/typed-points-stay", test_typed_points_stay);
    return g_test_run();
}
