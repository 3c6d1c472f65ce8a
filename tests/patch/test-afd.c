#include "patch/afd.h"
#include "support/patches.h"
#include "support/support.h"

/* x and y are pixels, and the eye is 1000 away along z. */
static BurinViewport flat_view(int side, bool perspective)
{
    return (BurinViewport){{1, 0, 0},    {0, -1, 0},  {0, 0, 1}, {0, 0, 0},
                           {0, 0, 1000}, perspective, 1000,      perspective ? 100 : -1e6,
                           1e6,          1,           {0, 0},    side,
                           side};
}

static void test_published_example(void)
{
    BurinDifferences state = burin_differences_of((const BurinVec4[]){{1}, {4}, {-2}, {7}});
    burin_differences_halve(&state);
    burin_differences_halve(&state);
    burin_differences_step(&state);
    g_assert_cmpfloat(state.d[0].x, ==, 1.9375);
    burin_differences_step(&state);
    burin_differences_double(&state);
    burin_differences_step(&state);
    g_assert_cmpfloat(state.d[0].x, ==, 7);
}

static BurinBezier random_curve(GRand *random, int degree, double side, bool rational)
{
    BurinBezier curve = {degree};
    for (int i = 0; i <= degree; i++) {
        BurinVec3 point = {g_rand_double_range(random, 0.2, 0.8) * side,
                           g_rand_double_range(random, 0.2, 0.8) * side,
                           g_rand_double_range(random, -100, 100)};
        curve.points[i] =
            burin_vec4_weighted(point, rational ? g_rand_double_range(random, 0.2, 5) : 1);
    }
    return curve;
}

static BurinVec3 true_point(const BurinViewport *viewport, const BurinBezier *curve, double t)
{
    return burin_viewport_project(
        viewport, burin_vec4_divide(test_curve_point(curve->points, curve->degree, t)));
}

/* Follows the curve by de Casteljau's construction, in the steps that the samples say they took.
 * Steps that stayed within a pixel left no sample, so it goes on until it has caught up. */
static double worst_drift_px(const BurinStepper *stepper, const BurinBezier *curve)
{
    double t = 0, worst = 0;
    for (size_t i = 1; i < stepper->samples.n; i++) {
        const BurinCurveSample *sample = &stepper->samples.items[i];
        double step = ldexp(1, -sample->level), drift = HUGE_VAL, from = floor(t / step) * step;
        for (int n = 1; n < 1000 && drift > 0.01; n++) {
            t = from + n * step;
            drift = burin_vec3_distance(true_point(stepper->viewport, curve, t), sample->device);
        }
        worst = MAX(worst, drift);
    }
    return worst;
}

static void check_pixels(const BurinCurveSamples *samples)
{
    for (size_t i = 1; i < samples->n; i++) {
        BurinVec3 a = samples->items[i - 1].device, b = samples->items[i].device;
        g_assert_cmpfloat(MAX(fabs(floor(a.x) - floor(b.x)), fabs(floor(a.y) - floor(b.y))), ==, 1);
    }
}

static void check_walk(const BurinViewport *viewport, const BurinBezier *curve,
                       double least_length_px)
{
    g_auto(BurinSettings) settings = burin_settings_default();
    BurinStepper stepper = {viewport, &settings.curves};
    burin_stepper_add(&stepper, curve);
    g_assert_cmpfloat(stepper.samples.n, >, least_length_px);
    check_pixels(&stepper.samples);
    g_assert_cmpfloat(worst_drift_px(&stepper, curve), <, 0.01);
    g_assert_cmpfloat(burin_vec3_distance(burin_array_last(&stepper.samples)->device,
                                          true_point(viewport, curve, 1)),
                      <, 1e-9);
    burin_array_clear(&stepper.samples);
}

static void test_random_curves(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 124; i++) {
        BurinViewport viewport = flat_view(1000, i / 31 % 2);
        BurinBezier curve = random_curve(random, 1 + i % 31, 1000, i / 62);
        check_walk(&viewport, &curve, 2);
    }
}

static void test_long_curve(void)
{
    BurinViewport viewport = flat_view(200000, false);
    BurinBezier curve = {3,
                         {{0, 0, 0, 1}, {150000, 0, 0, 1}, {0, 90000, 0, 1}, {99000, 99000, 0, 1}}};
    check_walk(&viewport, &curve, 100000);
}

static void test_zero_weight(void)
{
    BurinViewport viewport = flat_view(1000, false);
    BurinBezier half_circle = {2, {{100, 500, 0, 1}, {0, 400, 0, 0}, {900, 500, 0, 1}}};
    check_walk(&viewport, &half_circle, 1000);
}

static void test_near_plane_and_poles(void)
{
    BurinViewport viewport = flat_view(1000, true);
    g_auto(BurinSettings) settings = burin_settings_default();
    BurinStepper stepper = {&viewport, &settings.curves};
    /* It passes behind the eye and comes back. */
    burin_stepper_add(&stepper,
                      &(BurinBezier){2, {{10, 10, 0, 1}, {20, 30, 4000, 1}, {50, 10, 0, 1}}});
    int n_runs = 0;
    for (size_t i = 0; i < stepper.samples.n; i++) {
        n_runs += stepper.samples.items[i].starts;
        for (size_t k = 0; k < 2 && i > 0 && stepper.samples.items[i].starts; k++) {
            BurinVec3 point =
                burin_viewport_unproject(&viewport, stepper.samples.items[i - k].device);
            g_assert_cmpfloat_with_epsilon(burin_viewport_depth(&viewport, point), viewport.near,
                                           1e-4);
        }
    }
    g_assert_cmpint(n_runs, ==, 2);

    /* Both branches of the hyperbola xy = 10000, the second with negative weights. */
    viewport = flat_view(1000, false);
    viewport.centre_px = burin_vec2(500, 500);
    stepper.samples.n = 0;
    burin_stepper_add(
        &stepper, &(BurinBezier){2, {{100, 100, 0, 1}, {-200, 100, 0, -0.5}, {400, 100, 0, -2}}});
    int n_on_branch[2] = {0, 0};
    for (size_t i = 0; i < stepper.samples.n; i++) {
        BurinVec3 point = burin_viewport_unproject(&viewport, stepper.samples.items[i].device);
        if (fabs(point.x) < 500 && fabs(point.y) < 500) {
            g_assert_cmpfloat_with_epsilon(point.x * point.y, 10000, 1e-3);
            n_on_branch[point.x > 0]++;
        }
    }
    g_assert_cmpint(MIN(n_on_branch[0], n_on_branch[1]), >, 300);
    g_assert_cmpuint(stepper.samples.n, <, 5000);
    burin_array_clear(&stepper.samples);
}

static BurinStepCounts count_steps(const char *options)
{
    BurinViewport viewport = flat_view(1000, false);
    g_auto(BurinSettings) settings = test_settings("%s", options);
    BurinStepper stepper = {&viewport, &settings.curves};
    burin_stepper_add(
        &stepper,
        &(BurinBezier){3, {{0, 0, 0, 1}, {300, 0, 0, 1}, {0, 10, 0, 1}, {300, 10, 0, 1}}});
    burin_array_clear(&stepper.samples);
    return stepper.counts;
}

static void test_step_settings(void)
{
    BurinStepCounts adaptive = count_steps("stepping=adaptive");
    BurinStepCounts uniform = count_steps("stepping=uniform");
    g_assert_cmpuint(adaptive.n_halvings, >, 0);
    g_assert_cmpuint(adaptive.n_doublings, >, 0);
    g_assert_cmpuint(uniform.n_halvings + uniform.n_doublings, ==, 0);
    g_assert_cmpuint(uniform.n_steps, >, 2 * adaptive.n_steps);
    g_assert_cmpuint(count_steps("step-min=20 step-max=40").n_steps, <, adaptive.n_steps / 20);
    /* A least step above the greatest gives way to it. */
    g_assert_cmpuint(count_steps("step-min=20 step-max=1").n_steps, >=, 300);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/afd/published-example", test_published_example);
    g_test_add_func("/afd/random-curves", test_random_curves);
    g_test_add_func("/afd/long-curve", test_long_curve);
    g_test_add_func("/afd/zero-weight", test_zero_weight);
    g_test_add_func("/afd/near-plane-and-poles", test_near_plane_and_poles);
    g_test_add_func("/afd/settings", test_step_settings);
    return g_test_run();
}
