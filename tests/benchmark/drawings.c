/* What an exact drawing costs, stage by stage, and how that grows with the model. The arguments
 * NAME and SIZE pick one model, and "smooth" the cost of smooth lines. */
#include "benchmark/bench.h"
#include "benchmark/models.h"
#include "support/shapes.h"
#include "support/support.h"
#include "topology/bvh.h"
#include "topology/crossings.h"
#include "visibility/hidden-lines.h"

#include <stdio.h>

enum { N_ROUNDS = 3, MOST_TRIANGLES = 1000000, MOST_AWKWARD = 100000 };

typedef BurinScene *(*MakeScene)(size_t size);

typedef struct {
    double topology, tree, crossings, view, all;
} Times;

static double lap_ms(gint64 *since)
{
    gint64 start = *since;
    *since = g_get_monotonic_time();
    return (double)(*since - start) / 1000;
}

/* As on a sheet where the model is 300 mm across. */
static void draw(const BurinScene *scene, const char *words)
{
    g_auto(BurinSettings) settings = test_settings("%s", words);
    BurinCamera camera = burin_camera_on_bearing(scene, (BurinBearing){45, 35.264389682754654});
    BurinLineworkOptions options = {&settings.model, scene->radius / 15000, true,
                                    .curves = &settings.curves};
    burin_linework_free(burin_linework_new(scene, &camera, &options, NULL));
}

/* Each round has a new scene, so that nothing derived is carried over. */
static Times time_drawing(MakeScene make, size_t size, int n_rounds, const char *words)
{
    Times best = {.all = HUGE_VAL};
    for (int round = 0; round < n_rounds; round++) {
        g_autoptr(BurinScene) scene = make(size);
        gint64 clock = g_get_monotonic_time();
        Times times;
        burin_topology_of(scene, NULL);
        times.topology = lap_ms(&clock);
        burin_bvh_of(scene, NULL);
        times.tree = lap_ms(&clock);
        burin_crossings_of(scene, NULL);
        times.crossings = lap_ms(&clock);
        draw(scene, words);
        times.view = lap_ms(&clock);
        times.all = times.topology + times.tree + times.crossings + times.view;
        best = times.all < best.all ? times : best;
    }
    return best;
}

static void report_growth(const char *name, MakeScene make, size_t size, int n_rounds)
{
    Times small = time_drawing(make, size / 10, n_rounds, "crease=auto"),
          large = time_drawing(make, size, n_rounds, "crease=auto");
    printf("%-12s %8zu: topology %6.0f, tree %5.0f, crossings %6.0f, view %6.0f ms; %5.1fx a tenth "
           "of it\n",
           name, size, large.topology, large.tree, large.crossings, large.view,
           large.all / small.all);
    fflush(stdout);
}

static BurinScene *make_knot(size_t size)
{
    return bench_knot(size, NULL);
}

/* Beside the facets' own lines, for which no faces are needed. */
static void report_smoothness(size_t size)
{
    Times smooth = time_drawing(make_knot, size, N_ROUNDS, "crease=auto"),
          faceted = time_drawing(make_knot, size, N_ROUNDS, "crease=30 arcs=off");
    printf("smooth lines %8zu: %.0f ms, %.2fx the facets' own\n", size, smooth.all,
           smooth.all / faceted.all);
}

static BurinScene *finished(BurinScene *scene)
{
    burin_scene_finish(scene);
    return scene;
}

static BurinScene *make_one_edge(size_t size)
{
    BurinScene *scene = burin_scene_new();
    burin_scene_begin_object(scene, "book", BURIN_NONE);
    burin_array_push(&scene->vertices, burin_vec3(0, 0, -1));
    burin_array_push(&scene->vertices, burin_vec3(0, 0, 1));
    for (uint32_t i = 0; i < size; i++) {
        BurinVec2 tip = burin_direction(360.0 * i / (double)size);
        burin_array_push(&scene->vertices, burin_vec3(tip.x, tip.y, 0));
        burin_array_push(&scene->triangles, (BurinTriangle){{0, 1, i + 2}});
    }
    return finished(scene);
}

static BurinScene *make_one_spot(size_t size)
{
    BurinScene *scene = burin_scene_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    burin_scene_begin_object(scene, "heap", BURIN_NONE);
    for (uint32_t i = 0; i < 3 * size; i++) {
        BurinVec3 point = {0};
        point.x = g_rand_double(random);
        point.y = g_rand_double(random);
        point.z = g_rand_double(random);
        burin_array_push(&scene->vertices, point);
        if (i % 3 == 2)
            burin_array_push(&scene->triangles, (BurinTriangle){{i - 2, i - 1, i}});
    }
    return finished(scene);
}

static BurinScene *make_boxes(size_t size, double pitch)
{
    BurinScene *scene = burin_scene_new();
    size_t side = (size_t)ceil(cbrt((double)size));
    for (size_t i = 0; i < size; i++) {
        size_t row = i / side, layer = row / side;
        BurinVec3 low = burin_vec3_scale(
            burin_vec3((double)(i % side), (double)(row % side), (double)layer), pitch);
        test_add_box(scene, low, burin_vec3_add(low, burin_vec3(1, 1, 1)));
    }
    return finished(scene);
}

static BurinScene *make_objects(size_t size)
{
    return make_boxes(size, 1.3);
}

static BurinScene *make_copies(size_t size)
{
    return make_boxes(size / 12, 0);
}

static BurinScene *make_disc(size_t size)
{
    BurinScene *scene = burin_scene_new();
    test_add_tube(scene, 0, 10, 1, (uint32_t)size / 4);
    test_place(scene, burin_matrix_rotation(burin_vec3(1, 2, 3), 40));
    return finished(scene);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        MakeScene make;
        bool awkward;
    } MODELS[] = {
        {"knot", make_knot},
        {"plant", bench_plant},
        {"objects", make_objects, true},
        {"copies", make_copies, true},
        {"one-corner", make_disc, true},
        {"one-edge", make_one_edge, true},
        {"one-spot", make_one_spot, true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(MODELS); i++) {
        if (argc > 1 && !g_str_equal(argv[1], MODELS[i].name))
            continue;
        size_t size = MODELS[i].awkward ? MOST_AWKWARD : MOST_TRIANGLES;
        size = argc > 2 ? g_ascii_strtoull(argv[2], NULL, 10) : size;
        report_growth(MODELS[i].name, MODELS[i].make, size, MODELS[i].awkward ? 1 : N_ROUNDS);
    }
    for (size_t size = MOST_TRIANGLES / 100;
         size <= MOST_TRIANGLES && (argc == 1 || g_str_equal(argv[1], "smooth")); size *= 10)
        report_smoothness(size);
    return 0;
}
