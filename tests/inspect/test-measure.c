#include "inspect/measure.h"
#include "section/section.h"
#include "support/parts.h"
#include "support/patches.h"
#include "support/support.h"

static BurinMeasure take(const BurinSubject *subject, const char *entry, BurinMatrix placing)
{
    BurinSpot spots[2];
    int n_spots = burin_spots_parse(entry, spots, NULL);
    g_assert_cmpint(n_spots, >, 0);
    for (int i = 0; i < n_spots; i++)
        spots[i].point = burin_matrix_point(&placing, spots[i].point);
    BurinMeasure measure;
    g_assert_true(burin_measure(&measure, subject, spots, n_spots));
    return measure;
}

static double value_of(const BurinSubject *subject, const char *entry, const char *key)
{
    g_auto(BurinMeasure) measure = take(subject, entry, burin_matrix_identity());
    return test_fact(&measure.facts, key).x;
}

static void test_bracket(void)
{
    const struct {
        const char *entry, *key;
        double value;
    } cases[] = {
        {"0,-30,10", "length", 86},
        {"0,-30,5", "area", 860},
        {"rim:48,18,10", "diameter", 11},
        {"rim:52,27,0", "radius", 12},
        {"0,12,45", "diameter", 22},
        {"cylinder:0,16,70", "radius", 22},
        {"rim:-48,-18,10 rim:48,-18,10", "pitch", 86},
        {"cylinder:-43,-18,2 rim:-48,18,10", "pitch", 36},
        {"rim:48,18,10 rim:43,18,0", "distance", 10},
        {"face:0,-30,5 face:0,30,5", "distance", 60},
        {"face:0,-30,5 face:20,0,10", "angle", 90},
        {"face:0,-1.5,17.5 face:20,0,10", "angle", 180 - burin_degrees(atan2(15, 23))},
        {"edge:4,-1.5,17.5 edge:4,-1.5,10", "angle", burin_degrees(atan2(15, 23))},
        {"edge:4,-1.5,17.5 face:20,0,10", "angle", burin_degrees(atan2(15, 23))},
        {"cylinder:0,12,45 face:0,0,0", "distance", 45},
        {"rim:48,18,10 edge:0,-30,10", "distance", 48},
        {"edge:0,-30,0 edge:0,30,10", "distance", hypot(60, 10)},
        {"4,-13,10 -4,10,25", "distance", sqrt(64 + 529 + 225)},
        {"wall:20,-10,10", "thickness", 10},
        {"wall:0.7,5,62", "thickness", 6},
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int round = 0; round < 4; round++) {
        BurinMatrix placing = round == 0 ? burin_matrix_identity() : test_random_placing(random);
        g_autoptr(BurinScene) scene = test_bearing_bracket(placing);
        for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
            g_test_message("%s", cases[i].entry);
            g_auto(BurinMeasure) measure =
                take(&(BurinSubject){burin_landmarks_of(scene, BURIN_USUAL_CREASE_DEG, NULL)},
                     cases[i].entry, placing);
            g_assert_cmpstr(measure.facts.items[0].key, ==, cases[i].key);
            assert_near(measure.facts.items[0].value.x, cases[i].value, 2e-3);
        }
    }
}

static void test_on_a_cut(void)
{
    g_autoptr(BurinScene) scene = test_bearing_bracket(burin_matrix_identity());
    BurinPlane plane = {{0, -1, 0}, 18};
    g_autoptr(BurinSubject) subject = burin_subject_new(scene, plane, BURIN_USUAL_CREASE_DEG, NULL);
    assert_near(value_of(subject, "face:50,-18,3", "area"), 8.7 * 6 + 6.5 * 4, 1e-3);
    assert_near(value_of(subject, "edge:46.3,-18,3 edge:39.7,-18,3", "distance"), 6.6, 1e-4);
    assert_near(value_of(subject, "edge:55,0,10", "length"), 36, 1e-4);
}

static BurinViewport view_of(const BurinScene *scene, const char *options)
{
    g_auto(BurinSettings) settings = test_settings("%s", options);
    BurinCamera camera;
    g_assert_true(burin_camera_from_settings(&camera, scene, &settings.camera, 4.0 / 3, NULL));
    return burin_viewport_new(scene, &camera, 1200, 900);
}

static BurinSpot spot_near(const BurinScene *scene, const BurinViewport *viewport, BurinVec3 point,
                           double right_px, double down_px)
{
    BurinVec3 seen = burin_viewport_project(viewport, point);
    BurinSpot spot = {BURIN_SPOT_AUTO};
    burin_spot_under(burin_landmarks_of(scene, BURIN_USUAL_CREASE_DEG, NULL), viewport,
                     burin_vec2(seen.x + right_px, seen.y + down_px), 8, &spot);
    return spot;
}

static void test_pointing(const void *options)
{
    g_autoptr(BurinScene) scene = test_bearing_bracket(burin_matrix_identity());
    BurinViewport viewport = view_of(scene, options);
    BurinSpot corner = spot_near(scene, &viewport, burin_vec3(4, -13, 10), 2, 2);
    g_assert_cmpint(corner.kind, ==, BURIN_SPOT_VERTEX);
    assert_same_point(corner.point, burin_vec3(4, -13, 10), 1e-9);
    g_assert_cmpint(spot_near(scene, &viewport, burin_vec3(20, -20, 10), 0, 0).kind, ==,
                    BURIN_SPOT_FACE);
    g_assert_cmpint(spot_near(scene, &viewport, burin_vec3(17, 6, 45), 0, 0).kind, ==,
                    BURIN_SPOT_CYLINDER);

    /* From either side of an outline, and never the line that lies behind a face. */
    for (int down_px = -4; down_px <= 4; down_px += 8) {
        g_assert_cmpint(spot_near(scene, &viewport, burin_vec3(0, -30, 0), 0, down_px).kind, ==,
                        BURIN_SPOT_EDGE);
        BurinSpot rim = spot_near(scene, &viewport, burin_vec3(46.89, -21.89, 10), 0, down_px);
        g_assert_cmpint(rim.kind, ==, BURIN_SPOT_RIM);
        assert_near(rim.point.z, 10, 1e-9);
    }
    g_assert_cmpint(spot_near(scene, &viewport, burin_vec3(0, -30, 0), 0, 30).kind, ==,
                    BURIN_SPOT_AUTO);
    g_assert_cmpfloat(spot_near(scene, &viewport, burin_vec3(40, 30, 0), 0, 0).point.z, >, 1);
}

static void test_on_patches(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_sphere(scene, burin_vec3(1, 2, 3), 5);
    burin_scene_finish(scene);
    BurinViewport viewport = view_of(scene, "view=20,25");
    for (int i = -5; i <= 5; i++) {
        g_auto(BurinPick) pick = {0};
        burin_pick(&pick, burin_landmarks_of(scene, BURIN_USUAL_CREASE_DEG, NULL),
                   spot_near(scene, &viewport, burin_vec3(1, 2, 3), 37 * i, 53 * i));
        g_assert_cmpint(pick.spot.kind, ==, BURIN_SPOT_FACE);
        assert_near(test_fact(&pick.facts, "radius").x, 5, 1e-9);
        g_auto(BurinPick) point = {0};
        burin_pick(&point, burin_landmarks_of(scene, BURIN_USUAL_CREASE_DEG, NULL),
                   (BurinSpot){BURIN_SPOT_AUTO, pick.spot.point});
        g_assert_cmpint(point.spot.kind, ==, BURIN_SPOT_POINT);
        BurinVec3 arm = burin_vec3_sub(point.origin, burin_vec3(1, 2, 3));
        assert_same_point(burin_vec3_scale(test_fact(&point.facts, "normal"), 5), arm, 1e-9);
    }
    assert_near(value_of(&(BurinSubject){burin_landmarks_of(scene, BURIN_USUAL_CREASE_DEG, NULL)},
                         "wall:4,5,7", "thickness"),
                10, 1e-6);
}

static void test_flat_face_of_several_patches(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_cylinder(scene, burin_vec3(0, 0, 0), 10, 12, true);
    burin_scene_finish(scene);
    assert_near(value_of(&(BurinSubject){burin_landmarks_of(scene, BURIN_USUAL_CREASE_DEG, NULL)},
                         "face:5,1,12", "area"),
                100 * G_PI, 0.2);
}

static void test_nothing_of_the_kind(void)
{
    g_autoptr(BurinScene) box = burin_scene_new(), empty = burin_scene_new();
    test_add_box(box, burin_vec3(0, 0, 0), burin_vec3(1, 1, 1));
    burin_scene_finish(box);
    burin_scene_finish(empty);
    BurinMeasure measure;
    BurinSpot spots[] = {{BURIN_SPOT_FACE, {1e20, 0, 0}}, {BURIN_SPOT_RIM}};
    g_assert_false(burin_measure(
        &measure, &(BurinSubject){burin_landmarks_of(box, BURIN_USUAL_CREASE_DEG, NULL)}, spots,
        2));
    g_assert_false(burin_measure(
        &measure, &(BurinSubject){burin_landmarks_of(empty, BURIN_USUAL_CREASE_DEG, NULL)}, spots,
        1));
}

static void test_labels(void)
{
    static const char *const CASES[][3] = {
        {"units=mm", "0,12,45", "⌀22.00 mm"},
        {"shown-units=in", "0,12,45", "⌀0.866 in"},
        {"units=cm shown-units=mm", "0,-30,5", "86000.00 mm²"},
        {"units=m", "rim:52,27,0", "R12.00 m"},
        {"units=mm", "4,-13,10", "4.00, -13.00, 10.00 mm"},
        {"units=in", "face:0,-30,5 face:20,0,10", "90.00°"},
    };
    g_autoptr(BurinScene) scene = test_bearing_bracket(burin_matrix_identity());
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(BurinSettings) settings = test_settings("%s", CASES[i][0]);
        BurinRuler ruler = burin_ruler_for(scene, &settings.model);
        g_auto(BurinMeasure) measure =
            take(&(BurinSubject){burin_landmarks_of(scene, BURIN_USUAL_CREASE_DEG, NULL)},
                 CASES[i][1], burin_matrix_identity());
        g_autofree char *label = burin_measure_label(&measure, &ruler);
        g_assert_cmpstr(label, ==, CASES[i][2]);
    }
}

static void test_decimal_comma(void)
{
    BurinRuler ruler = {"mm", 1, 5, .decimal_comma = true};
    BurinFact point = {.quantity = BURIN_QUANTITY_POINT, .value = {1.5, -2, 0.125}};
    g_autofree char *shown = burin_fact_format(&point, &ruler);
    g_autofree char *copied = burin_fact_digits(&point, &ruler);
    g_autofree char *length = burin_ruler_length(&ruler, 1.5);
    g_assert_cmpstr(shown, ==, "1,500; -2,000; 0,125 mm");
    g_assert_cmpstr(copied, ==, "1.5, -2, 0.125");
    g_assert_cmpstr(length, ==, "1,500");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/measure/bracket", test_bracket);
    g_test_add_func("/measure/on-a-cut", test_on_a_cut);
    g_test_add_data_func("/measure/pointing/ortho", "view=iso", test_pointing);
    g_test_add_data_func("/measure/pointing/perspective", "projection=perspective", test_pointing);
    g_test_add_func("/measure/on-patches", test_on_patches);
    g_test_add_func("/measure/face-of-patches", test_flat_face_of_several_patches);
    g_test_add_func("/measure/nothing-of-the-kind", test_nothing_of_the_kind);
    g_test_add_func("/measure/labels", test_labels);
    g_test_add_func("/measure/decimal-comma", test_decimal_comma);
    return g_test_run();
}
