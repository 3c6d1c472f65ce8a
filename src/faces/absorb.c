/* Not every facet of a face has its corners on the surface. A solid modeller cuts through facets,
 * the curve where two faces of a CAD model cross is only an approximation, and meshers leave
 * slivers that lean any way. */
#include "faces/search.h"

/* A facet with more is judged only once: the end of a rod borders on every facet of its side. */
enum { MANY_SIDES = 64 };

/* A stray corner lies within this share of a facet's sag, and a cut one within the other. */
static const double STRAY_IN_SAGS = 0.4, CUT_IN_SAGS = 2.2;

/* Whether the facet lies in the plane of the one that would come after `member`. */
static bool is_part_facet(const BurinFaceSearch *search, const BurinCandidate *face,
                          uint32_t member, uint32_t facet)
{
    const BurinSurface *surface = &face->surface;
    double offsets[2], tilts[2];
    for (int i = 0; i < 2; i++) {
        const BurinFacet *own = burin_facet(search, i ? facet : member);
        offsets[i] = burin_vec3_dot(burin_vec3_sub(own->centre, surface->point), own->normal);
        tilts[i] = burin_vec3_dot(own->normal, surface->axis);
    }
    /* The facets of a face that is beyond doubt may have been rounded after they were cut. */
    double slack = 4 * burin_max(face->error, search->noise) +
                   (face->evidence == BURIN_EVIDENCE_OVERWHELMING ? face->sag / 4 : 0);
    return burin_surface_is_ruled(surface) && fabs(tilts[0] - tilts[1]) < face->facet_angle / 20 &&
           fabs(offsets[0] - offsets[1]) < slack;
}

static unsigned count_sides_on(BurinFaceSearch *search, uint32_t facet, uint32_t owner)
{
    unsigned n = 0;
    for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++) {
        uint32_t next = burin_facet_across(search, burin_facet_side(search, facet, k));
        n += next != BURIN_NONE && burin_facet(search, next)->owner == owner;
    }
    return n;
}

static bool belongs(BurinFaceSearch *search, uint32_t member, uint32_t facet, bool is_gentle)
{
    uint32_t owner = burin_facet(search, member)->owner;
    const BurinCandidate *face = &search->candidates.items[owner];
    double on = burin_max(2 * face->error, search->noise), reach = CUT_IN_SAGS * face->sag + on;
    BurinLie lie = burin_facet_lie(search, facet, &face->surface, reach);
    double furthest = burin_lie_furthest(&lie);
    if (!(furthest <= reach) || lie.span > 2.6 * face->facet_angle)
        return false;
    double lean = acos(burin_min(face->sign * lie.facing, 1));
    if (is_gentle && lie.high <= on && lean < face->facet_angle &&
        (is_part_facet(search, face, member, facet) ||
         (face->surface.kind == BURIN_FACE_SPHERE && burin_facet(search, facet)->sides.n > 4)))
        return true;
    if (furthest > burin_max(on, burin_min(STRAY_IN_SAGS * face->sag, search->loosest)))
        return false;
    const BurinFacet *own = burin_facet(search, facet);
    if (own->is_thin || (own->triangles.n == 1 && furthest <= on) ||
        (is_gentle && lie.nearest <= on && (own->triangles.n == 1 || lean < lie.span / 4)))
        return true;
    return 2 * count_sides_on(search, facet, owner) > burin_facet(search, facet)->sides.n;
}

void burin_absorb_facets(BurinFaceSearch *search, uint32_t candidate)
{
    BurinIndexArray *queue = &search->flood;
    BurinRange members = search->candidates.items[candidate].members;
    queue->n = 0;
    search->visit += 2;
    for (uint32_t i = members.first; i < members.first + members.n; i++) {
        if (burin_facet(search, search->members.items[i])->owner == candidate)
            burin_array_push(queue, search->members.items[i]);
    }
    for (size_t i = 0; i < queue->n; i++) {
        uint32_t member = queue->items[i];
        for (uint32_t k = 0; k < burin_facet(search, member)->sides.n; k++) {
            uint32_t side = burin_facet_side(search, member, k),
                     next = burin_facet_across(search, side);
            if (next == BURIN_NONE || burin_facet(search, next)->owner != BURIN_NONE ||
                burin_facet(search, next)->visit == search->visit)
                continue;
            if (burin_facet(search, next)->sides.n > MANY_SIDES)
                burin_facet(search, next)->visit = search->visit;
            if (!belongs(search, member, next, search->links[side] == BURIN_LINK_GENTLE))
                continue;
            burin_facet(search, next)->owner = candidate;
            burin_facet(search, next)->is_stray = true;
            burin_array_push(queue, next);
        }
    }
}
