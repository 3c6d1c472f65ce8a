#include "patch/seam.h"

/* Three things decide a seam's class, each by its sign. */
typedef enum { FIRST_SUBPATCHES_EYE, SECOND_SUBPATCHES_EYE, IS_CREASED, N_TESTS } Test;

/* Faces that meet at just the crease angle are smooth along the whole seam, not here and there. */
static const double CREASE_SLACK_DEG = 0.01;

/* The shortest stretch of a seam's parameter that counts. Where a smooth surface's outline crosses
 * a seam, the two subpatches turn at once. */
static const double LEAST_STRETCH = 1e-7;

typedef struct {
    BurinCurvePen *pen;
    const BurinPatchwork *patchwork;
    uint32_t side;
    BurinVec4 eye;
    double crease_cosine;
    BurinEdgeClass smooth;
    Test sought;
} Seam;

static double test_value(const Seam *seam, const BurinSeamSample *sample, Test test)
{
    if (test != IS_CREASED)
        return burin_facing(sample->planes[test], seam->eye);
    return seam->crease_cosine - burin_vec3_dot(sample->planes[0].normal, sample->planes[1].normal);
}

static double sought_value(void *context, double t)
{
    const Seam *seam = context;
    BurinSeamSample sample = burin_seam_sample(seam->patchwork, seam->side, t);
    return test_value(seam, &sample, seam->sought);
}

static BurinEdgeClass class_of(const Seam *seam, const bool passed[N_TESTS])
{
    if (passed[FIRST_SUBPATCHES_EYE] != passed[SECOND_SUBPATCHES_EYE])
        return BURIN_EDGE_OUTLINE;
    return passed[IS_CREASED] ? BURIN_EDGE_CREASE : seam->smooth;
}

static void draw_stretch(const Seam *seam, double from, double to, BurinEdgeClass edge_class)
{
    if (edge_class == BURIN_EDGE_UNDRAWN || to - from < LEAST_STRETCH)
        return;
    BurinBezier curve;
    burin_side_curve(seam->patchwork, seam->side, &curve);
    burin_bezier_trim(&curve, from, to);
    burin_curve_pen_add(seam->pen, &curve);
    burin_curve_pen_lift(seam->pen, edge_class);
}

/* Where each test changes between two samples, or infinity. */
static void find_changes(Seam *seam, const BurinSeamSample *from, const BurinSeamSample *to,
                         double changes[N_TESTS])
{
    for (seam->sought = 0; seam->sought < N_TESTS; seam->sought++) {
        BurinBracketEnd a = {from->t, test_value(seam, from, seam->sought)};
        BurinBracketEnd b = {to->t, test_value(seam, to, seam->sought)};
        changes[seam->sought] =
            (a.value > 0) == (b.value > 0) ? HUGE_VAL : burin_find_root(sought_value, seam, a, b);
    }
}

static Test earliest(const double changes[N_TESTS])
{
    Test first = 0;
    for (Test test = 1; test < N_TESTS; test++)
        first = changes[test] < changes[first] ? test : first;
    return first;
}

static void draw_shared(Seam *seam, const BurinSeamSample *samples, size_t n_samples)
{
    bool passed[N_TESTS];
    for (Test test = 0; test < N_TESTS; test++)
        passed[test] = test_value(seam, &samples[0], test) > 0;
    double start = 0;
    for (size_t i = 1; i < n_samples; i++) {
        double changes[N_TESTS];
        find_changes(seam, &samples[i - 1], &samples[i], changes);
        for (Test test; isfinite(changes[test = earliest(changes)]); changes[test] = HUGE_VAL) {
            BurinEdgeClass before = class_of(seam, passed);
            passed[test] = !passed[test];
            if (class_of(seam, passed) != before) {
                draw_stretch(seam, start, changes[test], before);
                start = changes[test];
            }
        }
    }
    draw_stretch(seam, start, 1, class_of(seam, passed));
}

void burin_draw_seam(BurinCurvePen *pen, const BurinPatchwork *patchwork, const BurinGuide *guides,
                     uint32_t side, double crease_deg, BurinEdgeClass smooth)
{
    Seam seam = {pen,
                 patchwork,
                 side,
                 burin_eye_of(pen->stepper.viewport),
                 cos(burin_radians(burin_min(crease_deg + CREASE_SLACK_DEG, 180))),
                 smooth};
    const BurinGuide *guide = &guides[side / 4];
    if (guide->seams[side % 4].n > 0)
        draw_shared(&seam, guide->seams[side % 4].items, guide->seams[side % 4].n);
    else
        draw_stretch(&seam, 0, 1, BURIN_EDGE_BORDER);
}
