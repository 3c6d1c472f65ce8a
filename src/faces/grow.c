/* A candidate gathers the facets that lie on its surface, and is fitted to their corners again,
 * until it gathers no more. A corner counts as on the surface within what the fit's own
 * uncertainty allows there, so that a seed of a few facets can find a whole face. */
#include "base/sort.h"
#include "faces/search.h"

#include <string.h>

enum { MAX_ROUNDS = 14, MAX_FITTED = 64, MAX_FINALLY_FITTED = 160, MANY_FACETS = 12 };

/* The most that a fit may magnify the noise in its points. */
static const double MOST_DOUBT = 48;

/* The chord of 62 degrees, and the cosine of 50. A mesher may leave one facet wider than the rest,
 * and thin ones lean. */
static const double MOST_SPAN = 1.03, LEAST_FACING = 0.64;

/* A facet so much wider than is typical is a flat, as on a motor's shaft. */
static const double FLAT_IN_FACETS = 2.6;

/* The mesh has left a surface for good when it is this many errors away. */
static const double CLEAN_BREAK = 60;

/* Facets are alike within this ratio of their areas. */
static const double ALIKE = 3;

/* The share of its border that a band has with facets like its own. */
static const double BAND = 0.6;

/* A simpler surface is no worse within so many times the error, or so small a part of the sag. */
static const double NO_WORSE = 4, UNSEEN = 200;

/* Of the tolerance at each try, and of the loosest in all. */
static const double LOOSENING = 5, MOST_LOOSENING = 4;

/* The sag of the widest facet, as a share of the radius. */
static const double MOST_SAG = 0.064;

typedef struct {
    BurinFaceSearch *search;
    BurinSurfaceFit fit;
    double tolerance, sign, most_span;
    BURIN_ARRAY(BurinKeyed) spans; /* for each facet: its span as a float's bits, and itself */
    bool was_stopped;              /* by a facet that a better fit might take */
} Growth;

static void clear_growth(Growth *growth)
{
    burin_array_clear(&growth->spans);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Growth, clear_growth)

static double noise_of(const Growth *growth)
{
    return burin_max(growth->search->noise, burin_min(growth->fit.error, growth->tolerance));
}

static BurinVec3 corner_of(const BurinFaceSearch *search, uint32_t facet, uint32_t k)
{
    return burin_half_edge_start(search->topology, burin_facet_side(search, facet, k));
}

/* Adds those corners of a doubtful facet that are on the surface. A solid modeller that cuts a
 * facet leaves corners inside the circle: they are forgiven, if the rest still span the facet. */
static bool add_some_corners(Growth *growth, uint32_t facet, const BurinLie *lie)
{
    BurinFaceSearch *search = growth->search;
    const BurinSurface *surface = &growth->fit.surface;
    size_t first = search->points.n, n_corners = burin_facet(search, facet)->sides.n;
    double widest = 0;
    for (uint32_t k = 0; k < n_corners; k++) {
        BurinVec3 corner = corner_of(search, facet, k);
        double distance = burin_surface_distance(surface, corner), allowed = growth->tolerance;
        if (fabs(distance) > allowed && fabs(distance) < allowed + MOST_DOUBT * noise_of(growth))
            allowed += noise_of(growth) * burin_surface_fit_leverage(&growth->fit, corner);
        if (fabs(distance) <= allowed) {
            burin_array_push(&search->points, corner);
            widest = burin_max(
                widest,
                burin_vec3_distance(burin_surface_normal(surface, corner),
                                    burin_surface_normal(surface, search->points.items[first])));
        } else if (distance > 0 || !burin_surface_is_ruled(surface)) {
            return false;
        }
    }
    size_t n_on = search->points.n - first;
    return n_on == n_corners || (n_on >= 4 && widest >= 0.99 * lie->span * surface->slope.x);
}

static bool admit(Growth *growth, uint32_t facet)
{
    BurinFaceSearch *search = growth->search;
    const BurinSurface *surface = &growth->fit.surface;
    const BurinFacet *own = burin_facet(search, facet);
    double reach = growth->tolerance + MOST_DOUBT * noise_of(growth);
    if (own->sides.n > 4 && burin_surface_is_ruled(surface))
        reach += MOST_SAG * fabs(surface->radius);
    BurinLie lie = burin_facet_lie(search, facet, surface, reach);
    double furthest = burin_lie_furthest(&lie);
    if (furthest <= reach && (lie.span > growth->most_span ||
                              (!own->is_thin && growth->sign * lie.facing < LEAST_FACING)))
        return false;
    size_t n_points = search->points.n;
    if (furthest <= growth->tolerance) {
        for (uint32_t k = 0; k < own->sides.n; k++)
            burin_array_push(&search->points, corner_of(search, facet, k));
    } else if (!(furthest <= reach) || !add_some_corners(growth, facet, &lie)) {
        search->points.n = n_points;
        growth->was_stopped = true;
        return false;
    }
    burin_facet(search, facet)->n_trials++;
    search->n_trials++;
    BurinKeyed span = {.index = facet};
    memcpy(&span.key, &(float){(float)lie.span}, sizeof span.key);
    burin_array_push(&growth->spans, span);
    return true;
}

/* Each ring of a torus or a sphere is a cone, and may have been claimed as one. */
static bool may_take(const Growth *growth, uint32_t facet)
{
    const BurinFacet *own = burin_facet(growth->search, facet);
    return own->owner == BURIN_NONE || own->is_stray ||
           (burin_surface_is_doubly_curved(&growth->fit.surface) &&
            burin_surface_is_ruled(&growth->search->candidates.items[own->owner].surface));
}

/* Members get the search's `visit`, and facets that were refused the number before. */
static void gather(Growth *growth, uint32_t seed)
{
    BurinFaceSearch *search = growth->search;
    search->visit += 2;
    search->points.n = growth->spans.n = 0;
    growth->was_stopped = false;
    if (admit(growth, seed))
        burin_facet(search, seed)->visit = search->visit;
    for (size_t i = 0; i < growth->spans.n; i++) {
        uint32_t facet = growth->spans.items[i].index;
        for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++) {
            uint32_t next = burin_gentle_neighbour(search, burin_facet_side(search, facet, k));
            if (next != BURIN_NONE && burin_facet(search, next)->visit + 1 < search->visit &&
                may_take(growth, next))
                burin_facet(search, next)->visit = search->visit - !admit(growth, next);
        }
    }
}

/* At most `most` of the points, from all over. A stride would keep to one corner of each facet. */
static BurinPoints sample_of(const BurinVec3Array *points, BurinVec3 *sample, size_t most)
{
    if (points->n <= most)
        return (BurinPoints){points->items, points->n};
    for (size_t i = 0; i < most; i++) {
        double scatter = (double)((uint32_t)i * 0x9e3779b9U) / 0x1p32;
        sample[i] =
            points->items[(size_t)(((double)i + scatter) * (double)points->n / (double)most)];
    }
    return (BurinPoints){sample, most};
}

static double span_at(const Growth *growth, size_t index)
{
    float span;
    memcpy(&span, &growth->spans.items[index].key, sizeof span);
    return (double)span;
}

/* Sorts the spans, and returns the one below which lies half of the area; though never the widest,
 * as a flat may outweigh all the rest. */
static double typical_span(Growth *growth, double area)
{
    size_t n = growth->spans.n, i = 0;
    if (n > 0) {
        double low = HUGE_VAL, high = 0;
        for (size_t k = 0; k < n; k++) {
            low = burin_min(low, span_at(growth, k));
            high = burin_max(high, span_at(growth, k));
        }
        if (high < 1.01 * low)
            return high;
    }
    burin_sort_keyed(growth->spans.items, n, 31);
    for (double sum = 0; i + 2 < n; i++) {
        sum += burin_facet(growth->search, growth->spans.items[i].index)->area;
        if (2 * sum >= area)
            break;
    }
    return span_at(growth, i);
}

static uint32_t count_vertices(const BurinVec3Array *points)
{
    const BurinVec3 *seen[BURIN_PLENTY_OF_VERTICES];
    uint32_t n = 0;
    for (size_t i = 0; i < points->n && n < BURIN_PLENTY_OF_VERTICES; i++) {
        uint32_t k = n;
        const BurinVec3 *point = &points->items[i];
        while (k > 0 && (seen[k - 1]->x != point->x || seen[k - 1]->y != point->y ||
                         seen[k - 1]->z != point->z))
            k--;
        if (k == 0)
            seen[n++] = point;
    }
    return n;
}

/* The area of the facets beyond the candidate that are wholly off its surface, and yet near it. A
 * stray vertex makes none. The flood starts with those that touch it. */
static double find_drift(const Growth *growth, double near, double enough)
{
    BurinFaceSearch *search = growth->search;
    BurinIndexArray *flood = &search->flood;
    uint32_t member = search->visit;
    double area = 0;
    search->visit += 2;
    for (size_t i = 0; i < flood->n && area < enough; i++) {
        uint32_t facet = flood->items[i];
        if (burin_facet(search, facet)->visit >= member)
            continue;
        burin_facet(search, facet)->visit = search->visit;
        BurinLie lie = burin_facet_lie(search, facet, &growth->fit.surface, near);
        if (burin_lie_furthest(&lie) > near || lie.span > growth->most_span)
            continue;
        if (lie.nearest > burin_max(growth->tolerance, growth->fit.error))
            area += burin_facet(search, facet)->area;
        for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++) {
            uint32_t next = burin_gentle_neighbour(search, burin_facet_side(search, facet, k));
            if (next != BURIN_NONE)
                burin_array_push(flood, next);
        }
    }
    return area;
}

static BurinFringe fringe_of(const Growth *growth, const BurinCandidate *candidate)
{
    BurinFaceSearch *search = growth->search;
    BurinFringe fringe = {.n_vertices = count_vertices(&search->points)};
    search->flood.n = 0;
    for (size_t i = 0; i < growth->spans.n; i++) {
        uint32_t facet = growth->spans.items[i].index;
        fringe.n_triangles += burin_facet(search, facet)->triangles.n;
        for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++) {
            uint32_t side = burin_facet_side(search, facet, k);
            uint32_t next = burin_gentle_neighbour(search, side);
            if (next != BURIN_NONE && burin_facet(search, next)->visit == search->visit)
                continue;
            double length = burin_vec3_length(burin_half_edge_vector(search->topology, side));
            fringe.n_sides++;
            fringe.length += length;
            if (next == BURIN_NONE)
                continue;
            double ratio = burin_facet(search, next)->area / burin_facet(search, facet)->area;
            fringe.alike += ratio < ALIKE && ALIKE * ratio > 1 ? length : 0;
            burin_array_push(&search->flood, next);
        }
    }
    double near = CLEAN_BREAK * burin_max(candidate->error, search->noise / 4);
    near = burin_min(near, burin_max(NO_WORSE * candidate->error, 2 * candidate->sag));
    fringe.drifting = find_drift(growth, near, candidate->area / 2);
    return fringe;
}

static double area_of(const Growth *growth)
{
    double area = 0;
    for (size_t i = 0; i < growth->spans.n; i++)
        area += burin_facet(growth->search, growth->spans.items[i].index)->area;
    return area;
}

static void spread(Growth *growth, uint32_t seed)
{
    BurinFaceSearch *search = growth->search;
    BurinVec3 sample[MAX_FITTED];
    size_t n_before = 1;
    for (int round = 0; round < MAX_ROUNDS; round++) {
        gather(growth, seed);
        /* A true face grows by leaps; a free one yields a little to every new fit. */
        if (growth->spans.n <= n_before + n_before / 8 || !growth->was_stopped)
            break;
        n_before = growth->spans.n;
        growth->fit =
            burin_surface_fit(&growth->fit.surface, sample_of(&search->points, sample, MAX_FITTED),
                              0, search->noise / MOST_DOUBT);
    }
}

/* The surface with fewer parameters that is nearest to this one; free if there is none. */
static BurinSurface simplify(const BurinSurface *surface, BurinPoints points)
{
    if (surface->kind == BURIN_FACE_CONE)
        return burin_cylinder_along(surface->axis, points);
    if (surface->kind != BURIN_FACE_TORUS)
        return (BurinSurface){BURIN_FACE_FREE};
    BurinVec3 radial = burin_surface_meridian(surface, points.items[points.n / 2]).radial;
    BurinSurface options[] = {burin_cylinder_along(burin_vec3_cross(surface->axis, radial), points),
                              burin_sphere_through(points), burin_cone_about(surface, points)};
    size_t best = 0;
    for (size_t i = 1; i < G_N_ELEMENTS(options); i++)
        best = 2 * burin_surface_error(&options[i], points) <
                       burin_surface_error(&options[best], points)
                   ? i
                   : best;
    return options[best];
}

/* A parameter too many soaks up noise: a cylinder with one stray vertex passes for a slender cone.
 */
static bool try_simpler(Growth *growth, BurinPoints points, double facet_angle)
{
    BurinFaceSearch *search = growth->search;
    double sag = burin_sag(fabs(growth->fit.surface.radius), facet_angle);
    double allowed =
        burin_min(NO_WORSE * burin_max(growth->fit.error, search->noise / 2), search->loosest);
    if (growth->fit.error > search->noise / 2 || growth->spans.n < MANY_FACETS)
        allowed = burin_max(allowed, burin_min(sag, search->loosest) / UNSEEN);
    BurinSurface guess = simplify(&growth->fit.surface, points);
    if (burin_surface_error(&guess, points) > 16 * allowed)
        return false;
    BurinSurfaceFit fit = burin_surface_fit(&guess, points, 0, search->noise / MOST_DOUBT);
    if (fit.error > allowed)
        return false;
    growth->fit = fit;
    growth->tolerance = burin_max(growth->tolerance, 1.5 * fit.error);
    return true;
}

/* False if too little is left to weigh. */
static bool grow(Growth *growth, uint32_t seed, BurinCandidate *candidate)
{
    BurinFaceSearch *search = growth->search;
    const BurinFacet *first = burin_facet(search, seed);
    growth->sign =
        copysign(1, burin_vec3_dot(first->normal,
                                   burin_surface_normal(&growth->fit.surface, first->centre)));
    growth->most_span = MOST_SPAN;
    spread(growth, seed);
    if (growth->spans.n < 2)
        return false;
    double span = typical_span(growth, area_of(growth));
    if (burin_surface_is_ruled(&growth->fit.surface) &&
        span_at(growth, growth->spans.n - 1) > FLAT_IN_FACETS * span) {
        growth->most_span = FLAT_IN_FACETS * span;
        gather(growth, seed);
    }
    *candidate =
        (BurinCandidate){.sign = growth->sign,
                         .area = area_of(growth),
                         .facet_angle = 2 * asin(span / 2),
                         .members = {(uint32_t)search->members.n, (uint32_t)growth->spans.n}};
    return growth->spans.n >= 2;
}

typedef enum { SETTLED, SIMPLER, DRIFTING } Outcome;

/* How far the two axes part over the length that the points cover. */
static double tilt_between(const BurinSurface *one, const BurinSurface *other, BurinPoints points)
{
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (size_t i = 0; i < points.n; i++) {
        low = burin_min(low, burin_surface_height(one, points.items[i]));
        high = burin_max(high, burin_surface_height(one, points.items[i]));
    }
    return (high - low) * burin_vec3_length(burin_vec3_cross(one->axis, other->axis));
}

/* Some meshers divide a facet's sides without going back to the surface. If many of a loose fit's
 * points lie exactly on a surface outside the rest, and with the same direction, that is the true
 * one. */
static void tighten(const Growth *growth, BurinCandidate *candidate, BurinPoints points)
{
    enum { N_ROUNDS = 6, LEAST_SHARE = 6, LEAST_POINTS = 20, TIGHTER = 16 };
    BurinVec3 outer[MAX_FINALLY_FITTED];
    BurinSurfaceFit fit = {candidate->surface, candidate->error};
    double enough = burin_max(candidate->error / TIGHTER, growth->search->noise);
    for (int round = 0; round < N_ROUNDS && fit.error > growth->search->noise; round++) {
        size_t n = 0;
        for (size_t i = 0; i < points.n; i++) {
            if (burin_surface_distance(&fit.surface, points.items[i]) >
                -burin_max(fit.error / 4, growth->search->noise))
                outer[n++] = points.items[i];
        }
        if (n < LEAST_POINTS || n * LEAST_SHARE < points.n)
            return;
        fit = burin_surface_fit(&fit.surface, (BurinPoints){outer, n}, 0, 0);
        if (fit.error <= enough && fit.error < candidate->error &&
            tilt_between(&candidate->surface, &fit.surface, points) <
                burin_max(candidate->error / 2, enough)) {
            candidate->surface = fit.surface;
            candidate->error = fit.error;
        }
    }
}

static Outcome weigh(Growth *growth, BurinCandidate *candidate)
{
    BurinFaceSearch *search = growth->search;
    BurinVec3 sample[MAX_FINALLY_FITTED];
    BurinPoints all = {search->points.items, search->points.n};
    BurinPoints points = sample_of(&search->points, sample, MAX_FINALLY_FITTED);
    growth->fit.error = burin_surface_error(&growth->fit.surface, points);
    if (growth->fit.error > search->noise / MOST_DOUBT)
        growth->fit =
            burin_surface_fit(&growth->fit.surface, points, 0, search->noise / MOST_DOUBT);
    if (try_simpler(growth, points, candidate->facet_angle))
        return SIMPLER;
    candidate->surface = growth->fit.surface;
    candidate->error =
        points.n < all.n ? burin_surface_error(&candidate->surface, all) : growth->fit.error;
    candidate->sag = burin_sag(fabs(candidate->surface.radius), candidate->facet_angle);
    BurinFringe fringe = fringe_of(growth, candidate);
    candidate->is_band = burin_surface_is_ruled(&candidate->surface) &&
                         fringe.alike > BAND * fringe.length &&
                         fringe.n_triangles <= fringe.n_sides;
    candidate->evidence = burin_weigh_evidence(search, candidate, points, &fringe);
    if (candidate->evidence >= BURIN_EVIDENCE_STRONG && candidate->error > candidate->sag / 8 &&
        burin_surface_is_ruled(&candidate->surface))
        tighten(growth, candidate, points);
    return candidate->evidence == BURIN_EVIDENCE_NONE && fringe.drifting > 0 ? DRIFTING : SETTLED;
}

/* Many facets that prove nothing are a stretch of some free face, and no seeds in this pass; nor in
 * any looser one, if they were reached only by loosening. */
static void pass_over(const Growth *growth, bool for_good)
{
    for (size_t i = 0; i < growth->spans.n; i++) {
        BurinFacet *facet = burin_facet(growth->search, growth->spans.items[i].index);
        if (for_good)
            facet->is_hopeless = true;
        else
            facet->covered = growth->search->pass;
    }
}

void burin_grow_candidate(BurinFaceSearch *search, BurinSurfaceFit fit, uint32_t facet)
{
    g_auto(Growth) growth = {search, fit, search->tolerance};
    BurinCandidate candidate = {0};
    bool has_loosened = false;
    while (grow(&growth, facet, &candidate)) {
        Outcome outcome = weigh(&growth, &candidate);
        if (outcome == SIMPLER)
            continue;
        /* Any two rings on one axis are a weak torus, and each must still be tried as a cone. */
        bool may_be_rings = candidate.evidence == BURIN_EVIDENCE_WEAK &&
                            burin_surface_is_doubly_curved(&candidate.surface);
        if (candidate.evidence >= BURIN_EVIDENCE_STRONG ||
            (growth.spans.n > MANY_FACETS && !may_be_rings))
            pass_over(&growth, has_loosened && candidate.evidence == BURIN_EVIDENCE_NONE);
        /* What drifts may be a true face with stray vertices, which would end cleanly further on.
         */
        growth.tolerance = LOOSENING * burin_max(growth.tolerance, candidate.error);
        double most = burin_min(2 * candidate.sag, MOST_LOOSENING * search->loosest);
        if (outcome == SETTLED || growth.tolerance > 2 * most)
            break;
        has_loosened = true;
    }
    if (candidate.evidence == BURIN_EVIDENCE_NONE)
        return;
    for (size_t i = 0; i < growth.spans.n; i++)
        burin_array_push(&search->members, growth.spans.items[i].index);
    burin_array_push(&search->candidates, candidate);
}
