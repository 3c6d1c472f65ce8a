#include "assembly/parts-list.h"
#include "assembly/solids.h"

/* A box with one corner drawn out askew, so that it has a hand. */
static void add_handed(BurinScene *scene, bool is_left)
{
    test_add_box(scene, (BurinVec3){0}, burin_vec3(10, 14, 22));
    for (BurinVec3 *at = scene->vertices.items + scene->vertices.n - 8;
         at < scene->vertices.items + scene->vertices.n; at++) {
        at->x += at->y * 0.2 + at->z * 0.1;
        at->y = (is_left ? -1 : 1) * (at->y + at->z * 0.3);
    }
    if (is_left)
        test_flip(scene, scene->triangles.n - 12, 1);
}

/* A sheared box is its own mirror image through its middle; a taper is not. */
static void taper(BurinScene *scene)
{
    for (BurinVec3 *at = scene->vertices.items + scene->vertices.n - 8;
         at < scene->vertices.items + scene->vertices.n; at++)
        *at = burin_vec3(at->x * (1 - at->z / 60), at->y * (1 - at->z / 60), at->z);
}

static void test_congruence(void)
{
    enum { N_KINDS = 6, N_PLACED = 24 };
    g_autoptr(GRand) random = g_rand_new_with_seed(g_test_rand_int());
    for (int round = 0; round < 5; round++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        int kinds[N_PLACED];
        for (int i = 0; i < N_PLACED; i++) {
            kinds[i] = g_rand_int_range(random, 0, N_KINDS);
            if (kinds[i] < 2) {
                add_handed(scene, kinds[i] == 1);
                taper(scene);
            } else if (kinds[i] < 4) {
                test_add_tube(scene, kinds[i] == 2 ? 3 : 3.1, 8, 5,
                              (uint32_t)g_rand_int_range(random, 20, 60));
            } else {
                test_add_box(scene, (BurinVec3){0}, burin_vec3(9, 9, kinds[i] == 4 ? 9 : 9.1));
            }
            BurinMatrix place = test_random_placing(random);
            place.origin = burin_vec3(80 * i, 0, 0);
            test_place(scene, place);
        }
        burin_scene_finish(scene);
        const BurinPartsList *list = burin_parts_list_of(scene, NULL);
        for (int i = 0; i < N_PLACED * N_PLACED; i++)
            g_assert_cmpint(list->part_of[i / N_PLACED] == list->part_of[i % N_PLACED], ==,
                            kinds[i / N_PLACED] == kinds[i % N_PLACED]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/parts-list/congruence", test_congruence);
    return g_test_run();
}
