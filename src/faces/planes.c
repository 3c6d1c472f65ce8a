/* Gives every facet that no curved face has claimed to a plane, which may be its own alone. */
#include "faces/search.h"

/* A mesh that was moved after it was rounded has more noise than it shows. Facets that bend by less
 * than this chord, and stay within this share of the loosest tolerance, are one plane. */
static const double FLAT_BEND = 2e-3, FLAT_IN_LOOSEST = 0.1;

/* Such a plane must end in bends that are so many times greater. */
static const double CLEAN_BREAK = 8;

/* How far facets that have tilted may have strayed from the plane that they make. */
static const double WHOLE_PLANE_IN_NOISES = 16;

/* Leaves in `flood` the facets that make one plane with the first. Returns the plane's error. */
static double gather_plane(BurinFaceSearch *search, uint32_t first, const BurinSurface *plane)
{
    BurinIndexArray *flood = &search->flood;
    double reach = burin_max(FLAT_IN_LOOSEST * search->loosest, 2 * search->noise);
    double error = 0, nearest_miss = HUGE_VAL;
    search->visit += 2;
    flood->n = 0;
    burin_array_push(flood, first);
    burin_facet(search, first)->visit = search->visit;
    for (size_t i = 0; i < flood->n; i++) {
        for (uint32_t k = 0; k < burin_facet(search, flood->items[i])->sides.n; k++) {
            uint32_t side = burin_facet_side(search, flood->items[i], k);
            uint32_t next = burin_facet_across(search, side);
            BurinFacet *facet = next != BURIN_NONE ? burin_facet(search, next) : NULL;
            if (!facet || facet->owner != BURIN_NONE || facet->visit == search->visit ||
                (search->links[side] != BURIN_LINK_GENTLE && !facet->is_thin))
                continue;
            BurinLie lie = burin_facet_lie(search, next, plane, CLEAN_BREAK * reach);
            double furthest = burin_lie_furthest(&lie);
            bool is_flat = furthest <= 2 * search->noise || facet->is_thin ||
                           burin_vec3_distance(facet->normal, plane->axis) <
                               FLAT_BEND + 4 * error / sqrt(facet->area);
            if (furthest > reach || !is_flat) {
                nearest_miss = burin_min(nearest_miss, furthest);
                continue;
            }
            error = burin_max(error, furthest);
            facet->visit = search->visit;
            burin_array_push(flood, next);
        }
    }
    if (error > 2 * search->noise && nearest_miss < CLEAN_BREAK * error) {
        for (size_t i = 0; i < flood->n; i++)
            burin_facet(search, flood->items[i])->covered = UINT8_MAX;
        flood->n = 1;
        return 0;
    }
    return error;
}

/* Leaves in `flood` the unclaimed facets that join the first gently, and returns their mean plane.
 */
static BurinSurface gather_leftovers(BurinFaceSearch *search, uint32_t first)
{
    BurinIndexArray *flood = &search->flood;
    BurinVec3 origin = burin_facet(search, first)->centre, moment = {0}, normal = {0};
    double area = 0;
    flood->n = 0;
    burin_array_push(flood, first);
    burin_facet(search, first)->visit = search->visit;
    for (size_t i = 0; i < flood->n; i++) {
        const BurinFacet *own = burin_facet(search, flood->items[i]);
        area += own->area;
        moment = burin_vec3_step(moment, burin_vec3_sub(own->centre, origin), own->area);
        normal = burin_vec3_step(normal, own->normal, own->area);
        for (uint32_t k = 0; k < own->sides.n; k++) {
            uint32_t next =
                burin_gentle_neighbour(search, burin_facet_side(search, flood->items[i], k));
            if (next != BURIN_NONE && burin_facet(search, next)->owner == BURIN_NONE &&
                burin_facet(search, next)->visit != search->visit) {
                burin_facet(search, next)->visit = search->visit;
                burin_array_push(flood, next);
            }
        }
    }
    return (BurinSurface){BURIN_FACE_PLANE, burin_vec3_step(origin, moment, 1 / area),
                          burin_vec3_unit(normal)};
}

/* Where a fine fillet leaves a plane by less than the noise, facets tilt into it and the plane
 * falls apart. All that is left between curved faces is then tried as one. */
static void add_whole_planes(BurinFaceSearch *search)
{
    double reach = WHOLE_PLANE_IN_NOISES * search->noise;
    search->visit += 2;
    for (uint32_t i = 0; i < search->facets.n; i++) {
        if (burin_facet(search, i)->owner != BURIN_NONE ||
            burin_facet(search, i)->visit == search->visit)
            continue;
        BurinCandidate plane = {gather_leftovers(search, i), 1, .has_claimed = true};
        if (search->flood.n < 2 || !burin_surface_is_valid(&plane.surface))
            continue;
        for (size_t k = 0; k < search->flood.n && plane.error <= reach; k++) {
            BurinLie lie = burin_facet_lie(search, search->flood.items[k], &plane.surface, reach);
            plane.error = burin_max(plane.error, burin_lie_furthest(&lie));
        }
        if (plane.error > reach)
            continue;
        for (size_t k = 0; k < search->flood.n; k++)
            burin_facet(search, search->flood.items[k])->owner = (uint32_t)search->candidates.n;
        burin_array_push(&search->candidates, plane);
    }
}

static void add_planes(BurinFaceSearch *search)
{
    for (uint32_t i = 0; i < search->facets.n; i++) {
        const BurinFacet *facet = burin_facet(search, i);
        if (facet->owner != BURIN_NONE)
            continue;
        BurinCandidate plane = {
            {BURIN_FACE_PLANE, facet->centre, facet->normal}, 1, .has_claimed = true};
        burin_facet(search, i)->owner = (uint32_t)search->candidates.n;
        if (facet->covered != UINT8_MAX) {
            plane.error = gather_plane(search, i, &plane.surface);
            for (size_t k = 0; k < search->flood.n; k++)
                burin_facet(search, search->flood.items[k])->owner = (uint32_t)search->candidates.n;
        }
        burin_array_push(&search->candidates, plane);
    }
}

void burin_claim_planes(BurinFaceSearch *search)
{
    add_whole_planes(search);
    add_planes(search);
}
