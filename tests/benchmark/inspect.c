/* What picking and a moving section cost, beside a frame of the million-triangle plant. */
#include "base/matrix.h"
#include "benchmark/bench.h"
#include "benchmark/models.h"
#include "inspect/measure.h"

enum { N_ROUNDS = 55, N_TRIANGLES = 1000000, REACH_PX = 8 };

typedef struct {
    const BurinScene *scene;
    const BenchOrbit *orbit;
    unsigned n_found;
} Picking;

/* All that one move of the pointer does, somewhere in the middle of the last frame. */
static void pick(void *context, unsigned round)
{
    Picking *picking = context;
    const BurinFrame *frame = &picking->orbit->frame;
    BurinViewport viewport =
        burin_viewport_new(picking->scene, &frame->camera, frame->size.width, frame->size.height);
    BurinVec2 at = burin_vec2_step(viewport.centre_px, burin_direction(137.5 * round), 4.0 * round);
    BurinSpot spot;
    g_auto(BurinMeasure) measure = {0};
    const BurinLandmarks *landmarks =
        burin_landmarks_of(picking->scene, BURIN_AUTOMATIC_CREASE, NULL);
    picking->n_found += burin_spot_under(landmarks, &viewport, at, REACH_PX, &spot) &&
                        burin_measure(&measure, &(BurinSubject){landmarks}, &spot, 1);
}

static void move_section(void *context, unsigned round)
{
    BenchOrbit *orbit = context;
    BurinBox bounds = burin_stage_scene(orbit->stage)->bounds;
    orbit->settings.model.section.offset =
        burin_vec3_lerp(bounds.min, bounds.max, (round % N_ROUNDS + 0.5) / N_ROUNDS).y;
    bench_orbit_run(orbit, round);
}

int main(void)
{
    static const char *const MODES[] = {"shaded", "hidden", "dashed"};
    g_autoptr(BurinScene) scene = bench_plant(N_TRIANGLES);
    burin_landmarks_of(scene, BURIN_AUTOMATIC_CREASE, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(MODES); i++) {
        g_autofree char *plain_options = g_strconcat("mode=", MODES[i], NULL);
        g_autofree char *cut_options = g_strconcat(plain_options, " section=y", NULL);
        g_autoptr(BenchOrbit) plain = bench_orbit_new(scene, plain_options);
        g_autoptr(BenchOrbit) cut = bench_orbit_new(scene, cut_options);
        Picking picking = {scene, plain};
        bench_orbit_run(plain, 0);
        BenchRival rivals[] = {{MODES[i], bench_orbit_run, plain},
                               {"pick", pick, &picking},
                               {"moving section", move_section, cut}};
        bench_race(rivals, G_N_ELEMENTS(rivals), N_ROUNDS);
        g_assert_cmpuint(picking.n_found, >, N_ROUNDS / 2);
        bench_print_ratio("plant 1000000", &rivals[1], &rivals[0]);
        bench_print_ratio("plant 1000000", &rivals[2], &rivals[0]);
    }
    return 0;
}
