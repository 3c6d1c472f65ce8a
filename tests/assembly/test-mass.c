#include "assembly/mass.h"
#include "assembly/solids.h"

/* Its volume, and the integrals of x², y² and z² about its centre. */
static double closed_form(const Solid *solid, BurinVec3 *squares)
{
    BurinVec3 size = solid->size;
    if (solid->kind == BLOCK) {
        double volume = size.x * size.y * size.z;
        *squares = burin_vec3_scale(burin_vec3(size.x * size.x, size.y * size.y, size.z * size.z),
                                    volume / 12);
        return volume;
    }
    double inner = test_polygon_area(size.x, solid->n_sides),
           outer = test_polygon_area(size.y, solid->n_sides);
    double across = size.z * (outer * size.y * size.y - inner * size.x * size.x) *
                    (2 + cos(2 * G_PI / solid->n_sides)) / 12;
    *squares = burin_vec3(across, across, (outer - inner) * pow(size.z, 3) / 12);
    return (outer - inner) * size.z;
}

static BurinVec3 centre_of(const Solid *solid)
{
    return burin_vec3_step(solid->place.origin, solid->place.z, solid->size.z / 2);
}

/* Of unit density, about a line, by the parallel axis theorem. */
static double moment_about(const Solid *solid, BurinVec3 through, BurinVec3 axis)
{
    BurinVec3 squares;
    double volume = closed_form(solid, &squares),
           arm = burin_vec3_length(
               burin_vec3_across(burin_vec3_sub(centre_of(solid), through), axis));
    return volume * arm * arm + squares.x * (1 - pow(burin_vec3_dot(solid->place.x, axis), 2)) +
           squares.y * (1 - pow(burin_vec3_dot(solid->place.y, axis), 2)) +
           squares.z * (1 - pow(burin_vec3_dot(solid->place.z, axis), 2));
}

static void test_random_assemblies(void)
{
    enum { N_SOLIDS = 4 };
    const double densities[N_SOLIDS] = {2.5e-3, 8e-3, 2.5e-3, 1.25e-3}; /* g/mm³ */
    g_autoptr(GRand) random = g_rand_new_with_seed(g_test_rand_int());
    g_auto(BurinSettings) settings = test_settings("density=2.5 'part-material=2 | 8\n4 | 1.25'");
    for (int round = 0; round < 20; round++) {
        g_auto(Solids) solids = {0};
        BurinVec3 sum = {0}, squares, axis = test_random_direction(random);
        double mass = 0, moment = 0, found = 0;
        for (int i = 0; i < N_SOLIDS; i++) {
            double least = g_rand_double_range(random, 1, 9);
            Solid solid = {i % 2 ? TUBE : BLOCK,
                           {least, 2 * least, g_rand_double_range(random, 1, 30)},
                           test_random_placing(random),
                           (uint32_t)g_rand_int_range(random, 5, 40)};
            solid.place.origin.x += 300 * i;
            burin_array_push(&solids, solid);
            mass += densities[i] * closed_form(&solid, &squares);
            sum = burin_vec3_step(sum, centre_of(&solid),
                                  densities[i] * closed_form(&solid, &squares));
        }
        BurinVec3 centre = burin_vec3_scale(sum, 1 / mass);
        g_autoptr(BurinScene) scene = solids_scene(&solids);
        g_auto(BurinMasses) masses =
            burin_masses_find(burin_parts_list_of(scene, NULL), &settings, NULL);
        assert_near(masses.whole.amount, mass, 1e-9 * mass);
        assert_same_point(masses.whole.centre, centre, 1e-7);
        for (int part = 0; part <= N_SOLIDS; part++) {
            bool is_whole = part == N_SOLIDS;
            BurinTensor inertia =
                burin_inertia_of(is_whole ? &masses.whole : &masses.parts.items[part].moments, 1);
            found = 0;
            for (int k = 0; k < 9; k++)
                found += inertia.at[k / 3][k % 3] * burin_vec3_axis(axis, k / 3) *
                         burin_vec3_axis(axis, k % 3);
            const Solid *solid = &solids.items[part % N_SOLIDS];
            assert_near(found,
                        is_whole ? moment
                                 : densities[part] * moment_about(solid, centre_of(solid), axis),
                        1e-7 * found);
            moment += densities[part % N_SOLIDS] * moment_about(solid, centre, axis);
        }
    }
}

static void test_units(void)
{
    Solid cube = {BLOCK, {1, 1, 1}, burin_matrix_identity()};
    g_autoptr(BurinScene) scene = solids_scene(&(Solids){&cube, 1});
    g_auto(BurinSettings) settings = test_settings("density=2 units=in");
    g_auto(BurinMasses) masses =
        burin_masses_find(burin_parts_list_of(scene, NULL), &settings, NULL);
    double grams = 2 * pow(2.54, 3);
    assert_near(masses.whole.amount, grams, 1e-9);
    assert_near(burin_inertia_of(&masses.whole, masses.unit_mm).at[0][0], grams * 25.4 * 25.4 / 6,
                1e-6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mass/random-assemblies", test_random_assemblies);
    g_test_add_func("/mass/units", test_units);
    return g_test_run();
}
