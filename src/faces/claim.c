/* Candidates overlap: each ring of a torus is also a cone. The one that explains the most facets,
 * with the fewest parameters, has them. */
#include "base/sort.h"
#include "faces/search.h"

/* Tangent surfaces differ in direction by rounding, and by no more than this share of a facet. */
static const double TANGENT_IN_FACETS = 0.004, TANGENT_IN_NOISES = 8;

/* What each tenfold error takes from the worth of a candidate's facets. */
static const double DISCOUNT = 0.15;

static uint32_t member_of(const BurinFaceSearch *search, const BurinCandidate *candidate,
                          uint32_t i)
{
    return search->members.items[candidate->members.first + i];
}

static BurinCandidate *owner_of(const BurinFaceSearch *search, uint32_t facet)
{
    uint32_t owner = burin_facet(search, facet)->owner;
    return owner != BURIN_NONE ? &search->candidates.items[owner] : NULL;
}

static void mark_members(BurinFaceSearch *search, const BurinCandidate *candidate)
{
    search->visit += 2;
    for (uint32_t i = 0; i < candidate->members.n; i++)
        burin_facet(search, member_of(search, candidate, i))->visit = search->visit;
}

static bool is_tangent_along(const BurinFaceSearch *search, const BurinCandidate *candidate,
                             uint32_t facet, uint32_t side, uint32_t next)
{
    const BurinCandidate *other = owner_of(search, next);
    double length = burin_vec3_length(burin_half_edge_vector(search->topology, side));
    double width = burin_min(burin_facet(search, facet)->area / length, length);
    double slack =
        TANGENT_IN_FACETS * candidate->facet_angle + TANGENT_IN_NOISES * search->noise / width;
    for (int end = 0; end < 2; end++) {
        BurinVec3 point =
            burin_half_edge_start(search->topology, end ? burin_next_half_edge(side) : side);
        BurinVec3 normal = other ? burin_surface_normal(&other->surface, point)
                                 : burin_facet(search, next)->normal;
        if (burin_vec3_length(
                burin_vec3_cross(normal, burin_surface_normal(&candidate->surface, point))) >
            burin_min(slack, candidate->facet_angle / 8))
            return false;
    }
    return true;
}

static bool share_an_axis(const BurinFaceSearch *search, const BurinCandidate *candidate,
                          const BurinSurface *other)
{
    const BurinSurface *own = &candidate->surface;
    double slack = 8 * search->noise / (candidate->facet_angle * candidate->facet_angle);
    return burin_surface_has_axis(own) && burin_surface_has_axis(other) &&
           burin_vec3_length(burin_vec3_cross(own->axis, other->axis)) < 1e-3 &&
           burin_vec3_length(burin_surface_arm(other, own->point)) <
               burin_min(slack, 1e-3 * fabs(own->radius));
}

/* A neighbour that is tangent to it, or a face on its axis, is too much for chance. */
static bool has_support(BurinFaceSearch *search, const BurinCandidate *candidate)
{
    enum { MAX_AXES_TRIED = 256 };
    mark_members(search, candidate);
    for (uint32_t i = 0; i < candidate->members.n; i++) {
        uint32_t facet = member_of(search, candidate, i);
        for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++) {
            uint32_t side = burin_facet_side(search, facet, k),
                     next = burin_facet_across(search, side);
            if (next != BURIN_NONE && burin_facet(search, next)->visit != search->visit &&
                search->links[side] == BURIN_LINK_GENTLE &&
                is_tangent_along(search, candidate, facet, side, next))
                return true;
        }
    }
    for (size_t i = 0, n_tried = 0; burin_surface_is_ruled(&candidate->surface) &&
                                    i < search->candidates.n && n_tried < MAX_AXES_TRIED;
         i++) {
        const BurinCandidate *other = &search->candidates.items[i];
        n_tried += other->has_claimed;
        if (other->has_claimed && share_an_axis(search, candidate, &other->surface))
            return true;
    }
    return false;
}

/* Whether the candidate holds a ruled face, and so explains that too. */
static bool outdoes(BurinFaceSearch *search, const BurinCandidate *candidate,
                    const BurinCandidate *owner)
{
    if (!burin_surface_is_doubly_curved(&candidate->surface) ||
        !burin_surface_is_ruled(&owner->surface) || owner->members.n >= candidate->members.n)
        return false;
    uint32_t n_held = 0;
    for (uint32_t i = 0; i < owner->members.n; i++)
        n_held += burin_facet(search, member_of(search, owner, i))->visit == search->visit;
    return candidate->evidence >= BURIN_EVIDENCE_STRONG ? 2 * n_held > owner->members.n
                                                        : n_held == owner->members.n;
}

/* A strong candidate may lose some facets at its border to a larger one; a weak one needs all. */
static bool is_available(BurinFaceSearch *search, const BurinCandidate *candidate)
{
    mark_members(search, candidate);
    BurinCandidate *last = NULL;
    uint32_t n_lost = 0;
    for (uint32_t i = 0; i < candidate->members.n; i++) {
        BurinCandidate *owner = owner_of(search, member_of(search, candidate, i));
        if (owner && owner != last)
            owner->is_outdone = outdoes(search, candidate, last = owner);
        n_lost += owner && !owner->is_outdone;
    }
    return candidate->evidence >= BURIN_EVIDENCE_STRONG ? 2 * n_lost < candidate->members.n
                                                        : n_lost == 0;
}

static void release(BurinFaceSearch *search, uint32_t index)
{
    BurinCandidate *candidate = &search->candidates.items[index];
    BurinIndexArray *flood = &search->flood;
    candidate->has_claimed = false;
    flood->n = 0;
    for (uint32_t i = 0; i < candidate->members.n; i++)
        burin_array_push(flood, member_of(search, candidate, i));
    for (size_t i = 0; i < flood->n; i++) {
        uint32_t facet = flood->items[i];
        if (facet == BURIN_NONE || burin_facet(search, facet)->owner != index)
            continue;
        burin_facet(search, facet)->owner = BURIN_NONE;
        burin_facet(search, facet)->is_stray = false;
        for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++) {
            uint32_t next = burin_facet_across(search, burin_facet_side(search, facet, k));
            burin_array_push(flood, next);
        }
    }
}

static void claim(BurinFaceSearch *search, uint32_t index)
{
    BurinCandidate *candidate = &search->candidates.items[index];
    candidate->has_claimed = true;
    for (uint32_t i = 0; i < candidate->members.n; i++) {
        uint32_t facet = member_of(search, candidate, i);
        BurinCandidate *owner = owner_of(search, facet);
        if (owner && !owner->is_outdone && !burin_facet(search, facet)->is_stray)
            continue;
        if (owner && owner->is_outdone)
            release(search, burin_facet(search, facet)->owner);
        burin_facet(search, facet)->is_stray = false;
        burin_facet(search, facet)->owner = index;
        /* With a new axis beside them, the neighbours are worth another try. */
        for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++) {
            uint32_t next = burin_facet_across(search, burin_facet_side(search, facet, k));
            if (next != BURIN_NONE)
                burin_facet(search, next)->least_error = 0;
        }
    }
    burin_absorb_facets(search, index);
}

static bool claim_all(BurinFaceSearch *search, const BurinKeyed *order, size_t n,
                      BurinEvidence least, bool needs_support)
{
    bool has_changed = false;
    for (size_t i = 0; i < n; i++) {
        const BurinCandidate *candidate = &search->candidates.items[order[i].index];
        if (candidate->has_claimed || candidate->evidence < least ||
            !is_available(search, candidate) || (needs_support && !has_support(search, candidate)))
            continue;
        claim(search, order[i].index);
        has_changed = true;
    }
    return has_changed;
}

/* Lower is better: more facets, discounted for a loose fit, and then fewer parameters. */
static uint32_t rank_of(const BurinFaceSearch *search, const BurinCandidate *candidate)
{
    enum { KIND_BITS = 3, STEPS = 8, MOST = (1 << 28) - 1 };
    double looseness = log10(burin_max(candidate->error / search->noise, 1));
    double worth = STEPS * candidate->members.n / (1 + DISCOUNT * looseness);
    return (MOST - (uint32_t)burin_min(worth, MOST)) << KIND_BITS | candidate->surface.kind;
}

void burin_claim_facets(BurinFaceSearch *search, size_t first, BurinEvidence least)
{
    enum { MAX_ROUNDS = 4 };
    size_t n = search->candidates.n - first;
    if (n == 0)
        return;
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, n);
    for (size_t i = 0; i < n; i++)
        order[i] = (BurinKeyed){rank_of(search, &search->candidates.items[first + i]),
                                (uint32_t)(first + i)};
    burin_sort_keyed(order, n, 31);
    claim_all(search, order, n, MAX(least, BURIN_EVIDENCE_STRONG), false);
    for (int round = 0; least < BURIN_EVIDENCE_STRONG && round < MAX_ROUNDS; round++) {
        if (!claim_all(search, order, n, BURIN_EVIDENCE_WEAK, true) &&
            !claim_all(search, order, n, BURIN_EVIDENCE_EVEN, false))
            break;
    }
}
