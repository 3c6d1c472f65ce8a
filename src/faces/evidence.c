/* Whether a fit means anything. Any three rulings lie on a cylinder, as do any four that mirror
 * each other; any two rings on one axis lie on a sphere; and a short enough piece of any curve is
 * an arc.
 */
#include "faces/search.h"
#include "topology/facet-rule.h"

enum { MAX_POINTS = 96, MAX_RULED_POINTS = 28, ENOUGH_LINES = 5, ENOUGH_IF_INEXACT = 14 };

/* Over an angle a, a curve of changing curvature leaves its best circle by some 5e-3 r a³. These
 * are the shares of r a³ that a fit may be off: if it ends in a clean break, and if it drifts away.
 */
static const double STRAY_IF_CLEAN = 1e-4, STRAY_IF_SKEW = 1e-3, STRAY_IF_DRIFTING = 2e-5,
                    LEAST_DRIFTING_ANGLE = 1;

/* And the share of the radius, however far it turns. */
static const double MOST_STRAY = 4e-3;

/* The shares of its area that may drift away from any face, and from an exact one that turns far.
 */
static const double SOME_DRIFT = 0.08, MUCH_DRIFT = 0.3;

/* With more of its border on facets like its own, a ruled face may be a slice of something more. */
static const double STANDS_ALONE = 0.05;

/* With so much of it, any face may be a mere stretch of a free one, and must fit to this share of
 * its facets' sag. */
static const double SURROUNDED = 0.7, STRAY_IF_SURROUNDED = 0.125;

/* In errors: a surface must bulge more than this to be told from a plane. */
static const double LEAST_BULGE = 10;

/* The lines of corners across one way in which a surface turns. */
typedef struct {
    unsigned n_lines;
    double sweep;
    double unevenness; /* the widest gap between two, less the narrowest */
} Ruling;

static Ruling ruling_of(double *angles, size_t n, double least_gap)
{
    for (size_t i = 1; i < n; i++) {
        double angle = angles[i];
        size_t place = i;
        for (; place > 0 && angles[place - 1] > angle; place--)
            angles[place] = angles[place - 1];
        angles[place] = angle;
    }
    Ruling ruling = {0};
    double widest = 0, second = 0, narrowest = HUGE_VAL;
    for (size_t i = 0; i < n; i++) {
        double gap = angles[i] - (i > 0 ? angles[i - 1] : angles[n - 1] - 2 * G_PI);
        if (gap <= least_gap)
            continue;
        ruling.n_lines++;
        second = burin_max(second, burin_min(gap, widest));
        widest = burin_max(widest, gap);
        narrowest = burin_min(narrowest, gap);
    }
    ruling.sweep = 2 * G_PI - widest;
    ruling.unevenness = second - narrowest;
    return ruling;
}

static Ruling ruling_across(const BurinCandidate *candidate, BurinPoints points, bool round_axis,
                            double near_axis, double *radius)
{
    const BurinSurface *surface = &candidate->surface;
    BurinVec3 right = burin_vec3_perpendicular(surface->axis);
    BurinVec3 up = burin_vec3_cross(surface->axis, right);
    double angles[MAX_POINTS];
    size_t n = 0,
           n_taken = MIN(points.n, burin_surface_is_ruled(surface) ? MAX_RULED_POINTS : MAX_POINTS);
    *radius = round_axis ? 0 : surface->radius;
    for (size_t i = 0; i < n_taken; i++) {
        BurinMeridian at = burin_surface_meridian(surface, points.items[i * points.n / n_taken]);
        if (!round_axis) {
            angles[n++] = atan2(at.profile.y, at.profile.x - surface->ring_radius);
        } else if (at.profile.x > near_axis) {
            angles[n++] = atan2(burin_vec3_dot(at.radial, up), burin_vec3_dot(at.radial, right));
            *radius = burin_max(*radius, at.profile.x);
        }
    }
    return ruling_of(angles, n, burin_min(candidate->facet_angle / 20, near_axis / *radius));
}

static double extent_of(BurinPoints points)
{
    BurinBox box = burin_box_empty();
    for (size_t i = 0; i < points.n; i++)
        box = burin_box_grow(box, points.items[i]);
    return burin_box_diagonal(box);
}

/* What the points alone show. `angle` and `radius` become those of the least certain turn. */
static BurinEvidence count_lines(const BurinFaceSearch *search, const BurinCandidate *candidate,
                                 BurinPoints points, const BurinFringe *fringe, double *angle,
                                 double *radius)
{
    const BurinSurface *surface = &candidate->surface;
    /* By Euler's formula, it has vertices within it. */
    bool has_inside = fringe->n_triangles >= fringe->n_sides + 2;
    if (surface->kind == BURIN_FACE_SPHERE) {
        *radius = surface->radius;
        *angle = 2 * asin(burin_min(extent_of(points) / (2 * G_SQRT2 * *radius), 1));
        return has_inside ? BURIN_EVIDENCE_STRONG : BURIN_EVIDENCE_WEAK;
    }
    Ruling round = ruling_across(candidate, points, true, search->loosest, radius);
    *angle = round.sweep;
    if (surface->kind == BURIN_FACE_TORUS) {
        Ruling tube = ruling_across(candidate, points, false, search->loosest, radius);
        *angle = tube.sweep;
        if (fabs(surface->ring_radius) < search->loosest || MIN(round.n_lines, tube.n_lines) < 3)
            return BURIN_EVIDENCE_NONE;
        return tube.n_lines >= ENOUGH_LINES && round.n_lines >= ENOUGH_LINES - 1 && has_inside
                   ? BURIN_EVIDENCE_STRONG
                   : BURIN_EVIDENCE_WEAK;
    }
    if (candidate->facet_angle > BURIN_MOST_FACET_ANGLE || round.n_lines < 3)
        return BURIN_EVIDENCE_NONE;
    *radius *= surface->slope.x;
    if (round.n_lines >= ENOUGH_LINES)
        return BURIN_EVIDENCE_STRONG;
    bool is_even = round.unevenness * *radius < 4 * search->noise;
    if (round.n_lines == 3)
        return is_even ? BURIN_EVIDENCE_WEAK : BURIN_EVIDENCE_NONE;
    return is_even ? BURIN_EVIDENCE_EVEN : BURIN_EVIDENCE_WEAK;
}

/* Each vertex beyond the number of parameters is a test that the surface has passed. */
static BurinEvidence count_freedom(const BurinCandidate *candidate, const BurinFringe *fringe,
                                   BurinEvidence evidence)
{
    static const uint32_t N_PARAMETERS[BURIN_N_FACE_KINDS] = {3, 5, 6, 4, 7};
    enum { ENOUGH_TESTS = 4 };
    uint32_t n_parameters = N_PARAMETERS[candidate->surface.kind];
    bool is_skew = fringe->n_triangles < 2 * candidate->members.n;
    if (fringe->n_vertices < n_parameters + 2 * is_skew)
        return BURIN_EVIDENCE_NONE;
    if (evidence != BURIN_EVIDENCE_STRONG)
        return fringe->n_vertices >= n_parameters + 2 ? evidence
                                                      : MIN(evidence, BURIN_EVIDENCE_WEAK);
    if (fringe->n_vertices == BURIN_PLENTY_OF_VERTICES &&
        (!burin_surface_is_ruled(&candidate->surface) ||
         fringe->alike < STANDS_ALONE * fringe->length || fringe->n_triangles > fringe->n_sides))
        return BURIN_EVIDENCE_OVERWHELMING;
    return fringe->n_vertices >= n_parameters + ENOUGH_TESTS ? evidence : BURIN_EVIDENCE_WEAK;
}

BurinEvidence burin_weigh_evidence(const BurinFaceSearch *search, const BurinCandidate *candidate,
                                   BurinPoints points, const BurinFringe *fringe)
{
    double error = candidate->error, angle, radius;
    BurinEvidence evidence = count_lines(search, candidate, points, fringe, &angle, &radius);
    evidence = count_freedom(candidate, fringe, evidence);
    double bulge = burin_sag(radius, angle), cubed = radius * angle * angle * angle;
    if (bulge < LEAST_BULGE * burin_max(error, search->noise) ||
        error > burin_max(MOST_STRAY * radius, search->noise))
        return BURIN_EVIDENCE_NONE;
    if (fringe->drifting > burin_max(0.5 / candidate->members.n, SOME_DRIFT) * candidate->area &&
        (fringe->drifting > MUCH_DRIFT * candidate->area || angle < LEAST_DRIFTING_ANGLE ||
         error > burin_min(STRAY_IF_DRIFTING * cubed, search->noise)))
        return BURIN_EVIDENCE_NONE;
    if (error <= search->noise)
        return evidence;
    if (fringe->alike > SURROUNDED * fringe->length &&
        error > burin_max(STRAY_IF_SURROUNDED * candidate->sag, 2 * search->noise))
        return BURIN_EVIDENCE_NONE;
    /* An extruded curve has whole facets; where they are skew, the ends are approximate curves. One
     * band of a bent tube is nearly a cylinder too. */
    bool is_skew = 2 * fringe->n_triangles < 3 * candidate->members.n;
    if (!is_skew && fringe->n_vertices < ENOUGH_IF_INEXACT)
        return BURIN_EVIDENCE_NONE;
    return error <= (is_skew ? STRAY_IF_SKEW : STRAY_IF_CLEAN) * cubed &&
                   evidence >= BURIN_EVIDENCE_STRONG && !candidate->is_band
               ? evidence
               : BURIN_EVIDENCE_NONE;
}
