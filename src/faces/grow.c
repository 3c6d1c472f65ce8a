/* A candidate gathers the facets that lie on its surface, and is fitted to their corners again,
 * until it gathers no more. A corner counts as on the surface within what the fit's own
 * uncertainty allows there, so that a seed of a few facets can find a whole face. */
#include "base/sort.h"
#include "faces/search.h"

#include <string.h>

enum { MAX_ROUNDS = 14, MAX_FITTED = 96, MAX_FINALLY_FITTED = 512 };

/* The most tolerances that uncertainty may add up to. */
static const double MOST_DOUBT = 48;

/* The chord of 62 degrees, and the cosine of 50. A mesher may leave one facet wider than the rest,
 * and thin ones lean. */
static const double MOST_SPAN = 1.03, LEAST_FACING = 0.64;

/* A facet so much wider than is typical is a flat, as on a motor's shaft. */
static const double FLAT_IN_FACETS = 2.6;

/* The mesh has left a surface for good when it is this many errors away. */
static const double CLEAN_BREAK = 30;

/* Facets are alike within this ratio of their areas. */
static const double ALIKE = 3;

/* The sag of the widest facet, as a share of the radius. */
static const double MOST_SAG = 0.064;

typedef struct {
    BurinFaceSearch *search;
    BurinSurfaceFit fit;
    double sign, most_span;
    BURIN_ARRAY(BurinKeyed) spans; /* for each facet: its span as a float's bits, and itself */
    bool was_stopped;              /* by a facet that a better fit might take */
} Growth;

static void clear_growth(Growth *growth)
{
    burin_array_clear(&growth->spans);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Growth, clear_growth)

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
        double distance = burin_surface_distance(surface, corner), doubt = 1;
        if (fabs(distance) > search->tolerance && fabs(distance) < MOST_DOUBT * search->tolerance)
            doubt += burin_surface_fit_leverage(&growth->fit, corner);
        if (fabs(distance) <= doubt * search->tolerance) {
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
    double reach = MOST_DOUBT * search->tolerance;
    if (own->sides.n > 4 && burin_surface_is_ruled(surface))
        reach += MOST_SAG * fabs(surface->radius);
    BurinLie lie = burin_facet_lie(search, facet, surface, reach);
    double furthest = burin_max(-lie.low, lie.high);
    if (furthest <= reach && (lie.span > growth->most_span ||
                              (!own->is_thin && growth->sign * lie.facing < LEAST_FACING)))
        return false;
    size_t n_points = search->points.n;
    if (furthest <= search->tolerance) {
        for (uint32_t k = 0; k < own->sides.n; k++)
            burin_array_push(&search->points, corner_of(search, facet, k));
    } else if (!(furthest <= reach) || !add_some_corners(growth, facet, &lie)) {
        search->points.n = n_points;
        growth->was_stopped = true;
        return false;
    }
    BurinKeyed span = {.index = facet};
    memcpy(&span.key, &(float){(float)lie.span}, sizeof span.key);
    burin_array_push(&growth->spans, span);
    return true;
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
            uint32_t side = burin_facet_side(search, facet, k);
            uint32_t next = search->links[side] == BURIN_LINK_GENTLE
                                ? burin_facet_across(search, side)
                                : BURIN_NONE;
            if (next != BURIN_NONE && burin_facet(search, next)->visit + 1 < search->visit &&
                burin_facet(search, next)->owner == BURIN_NONE)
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

static BurinFringe fringe_of(const Growth *growth, double error)
{
    BurinFaceSearch *search = growth->search;
    double clean = CLEAN_BREAK * burin_max(error, search->noise / 4);
    BurinFringe fringe = {0};
    for (size_t i = 0; i < growth->spans.n; i++) {
        uint32_t facet = growth->spans.items[i].index;
        fringe.n_triangles += burin_facet(search, facet)->triangles.n;
        for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++) {
            uint32_t side = burin_facet_side(search, facet, k);
            uint32_t next = search->links[side] == BURIN_LINK_GENTLE
                                ? burin_facet_across(search, side)
                                : BURIN_NONE;
            if (next != BURIN_NONE && burin_facet(search, next)->visit == search->visit)
                continue;
            double length = burin_vec3_length(burin_half_edge_vector(search->topology, side));
            fringe.n_sides++;
            fringe.length += length;
            if (next == BURIN_NONE || burin_facet(search, next)->owner != BURIN_NONE)
                continue;
            BurinLie lie = burin_facet_lie(search, next, &growth->fit.surface, clean);
            double furthest = burin_max(-lie.low, lie.high);
            double ratio = burin_facet(search, next)->area / burin_facet(search, facet)->area;
            fringe.drifting += furthest > search->tolerance && furthest < clean ? length : 0;
            fringe.alike += ratio < ALIKE && ALIKE * ratio > 1 ? length : 0;
        }
    }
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
        if (growth->spans.n <= n_before || !growth->was_stopped)
            break;
        n_before = growth->spans.n;
        growth->fit =
            burin_surface_fit(&growth->fit.surface, sample_of(&search->points, sample, MAX_FITTED),
                              0, search->noise / MOST_DOUBT);
    }
}

static void cover(const Growth *growth)
{
    for (size_t i = 0; i < growth->spans.n; i++)
        burin_facet(growth->search, growth->spans.items[i].index)->covered = growth->search->pass;
}

static void weigh(Growth *growth, BurinCandidate *candidate)
{
    /* More than so many facets that drift are a stretch of some free face, and no seeds. */
    enum { MANY_FACETS = 16 };
    BurinFaceSearch *search = growth->search;
    BurinVec3 sample[MAX_FINALLY_FITTED];
    BurinPoints all = {search->points.items, search->points.n};
    BurinPoints points = sample_of(&search->points, sample, MAX_FINALLY_FITTED);
    growth->fit = burin_surface_fit(&growth->fit.surface, points, 0, search->noise / MOST_DOUBT);
    candidate->surface = growth->fit.surface;
    candidate->error =
        points.n < all.n ? burin_surface_error(&candidate->surface, all) : growth->fit.error;
    BurinFringe fringe = fringe_of(growth, candidate->error);
    candidate->evidence = burin_weigh_evidence(search, candidate, points, &fringe);
    if (candidate->evidence == BURIN_EVIDENCE_STRONG ||
        (growth->spans.n > MANY_FACETS && 2 * fringe.drifting > fringe.length))
        cover(growth);
}

size_t burin_grow_candidate(BurinFaceSearch *search, BurinSurfaceFit fit, uint32_t facet)
{
    const BurinFacet *seed = burin_facet(search, facet);
    double facing = burin_vec3_dot(seed->normal, burin_surface_normal(&fit.surface, seed->centre));
    g_auto(Growth) growth = {search, fit, facing < 0 ? -1 : 1, MOST_SPAN};
    spread(&growth, facet);
    if (growth.spans.n < 2)
        return 0;
    double span = typical_span(&growth, area_of(&growth));
    if (burin_surface_is_ruled(&fit.surface) &&
        span_at(&growth, growth.spans.n - 1) > FLAT_IN_FACETS * span) {
        growth.most_span = FLAT_IN_FACETS * span;
        gather(&growth, facet);
        if (growth.spans.n < 2)
            return 0;
    }
    BurinCandidate candidate = {.sign = growth.sign,
                                .area = area_of(&growth),
                                .facet_angle = 2 * asin(span / 2),
                                .members = {(uint32_t)search->members.n, (uint32_t)growth.spans.n}};
    weigh(&growth, &candidate);
    if (candidate.evidence == BURIN_EVIDENCE_NONE)
        return growth.spans.n;
    candidate.sag = fabs(candidate.surface.radius) * (1 - cos(candidate.facet_angle / 2));
    for (size_t i = 0; i < growth.spans.n; i++)
        burin_array_push(&search->members, growth.spans.items[i].index);
    burin_array_push(&search->candidates, candidate);
    return growth.spans.n;
}
