/* A binary file shows nothing of the text that it was converted from, nor of the grid that its
 * modeller snapped to. Its coordinates do. */
#include "faces/search.h"

/* A step that is coarser than this share of the model is the designer's own round numbers. */
static const double COARSEST = 2e-4;

enum { SIGNIFICANT_DIGITS = 6 };

static double sixth_digit(double value)
{
    return pow(10, floor(log10(fabs(value))) + 1 - SIGNIFICANT_DIGITS);
}

/* A step of 0 stands for six significant digits. */
static bool are_multiples(const BurinScene *scene, double step)
{
    for (size_t i = 0; i < 3 * scene->vertices.n; i++) {
        double value = burin_vec3_axis(scene->vertices.items[i / 3], (int)(i % 3));
        double own = step > 0 || value == 0 ? step : sixth_digit(value);
        if (own > 0 && fabs(value - own * nearbyint(value / own)) > 0x1p-23 * fabs(value))
            return false;
    }
    return true;
}

double burin_true_rounding(const BurinScene *scene)
{
    static const double STEPS[] = {0.1, 0.01, 1e-3, 0x1p-10, 1e-4, 1e-5, 1e-6};
    double most = COARSEST * burin_box_diagonal(scene->bounds), reach = 0,
           rounding = scene->rounding;
    for (int corner = 0; corner < 8; corner += 7) {
        BurinVec3 at = burin_box_corner(scene->bounds, corner);
        reach = burin_max(reach, burin_max(fabs(at.x), burin_max(fabs(at.y), fabs(at.z))));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(STEPS) && STEPS[i] > 2 * scene->rounding; i++) {
        if (!are_multiples(scene, STEPS[i]))
            continue;
        if (STEPS[i] > most)
            return rounding;
        rounding = STEPS[i];
        break;
    }
    if (reach > 0 && sixth_digit(reach) > rounding && sixth_digit(reach) <= most &&
        are_multiples(scene, 0))
        return sixth_digit(reach);
    return rounding;
}
