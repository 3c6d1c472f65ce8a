/* A facet that no curved face has claimed is a plane, or one of the many that make up a free face.
 * The latter show as runs: neighbours of a like size that keep bending gently the same way. So do
 * the rings of a vase, though each is a perfect cone. */
#include "base/direction.h"
#include "faces/search.h"

enum { FEW_TRIANGLES = 4 };

/* Neighbours are alike within this ratio of their areas. Rings have to be more so, since a designer
 * may well put one taper after another. */
static const double ALIKE = 3.2, RINGS_ALIKE = 2;

/* Bends are alike within this ratio. Nobody designs a run of bends with a lesser sine than the
 * other. */
static const float BENDS_ALIKE = 2.5F, SLIGHT_BEND = 0.06F;

static const float STEEP_BEND = 0.25F;

/* A face that fits only loosely may have so much of its border on free faces. */
static const double MOST_FREE_BORDER = 0.3;

/* A candidate that has facets, as this file sees it. */
typedef struct {
    double area;
    uint32_t n_triangles;
    BurinRange neighbours;
    bool is_sure; /* it is no facet of a free face, whatever its neighbours are */
    bool is_curving, is_free;
    uint32_t host; /* the candidate whose face it is part of; mostly itself */
    uint32_t piece;
} Standing;

typedef struct {
    uint32_t candidate; /* BURIN_NONE for a free face that was settled before */
    uint32_t side;
    double area;
    bool is_gentle;
    float bend; /* its sine: positive if convex, and 0 if it is tangent */
} Neighbour;

typedef struct {
    BurinFaceSearch *search;
    bool is_organic; /* free faces have most of the shell, so small flat ones are there by chance */
    Standing *standings;
    BURIN_ARRAY(Neighbour) neighbours;
} Sorting;

static void clear_sorting(Sorting *sorting)
{
    g_free(sorting->standings);
    burin_array_clear(&sorting->neighbours);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sorting, clear_sorting)

/* Lists each candidate's facets afresh, now that each facet has one owner. */
static void list_members(BurinFaceSearch *search)
{
    BurinCandidate *candidates = search->candidates.items;
    for (size_t i = 0; i < search->candidates.n; i++)
        candidates[i].members.n = 0;
    for (uint32_t i = 0; i < search->facets.n; i++)
        candidates[burin_facet(search, i)->owner].members.n++;
    uint32_t first = 0;
    for (size_t i = 0; i < search->candidates.n; i++) {
        first += candidates[i].members.n;
        candidates[i].members = (BurinRange){first - candidates[i].members.n, 0};
    }
    burin_array_resize(&search->members, search->facets.n);
    for (uint32_t i = 0; i < search->facets.n; i++) {
        BurinRange *members = &candidates[burin_facet(search, i)->owner].members;
        search->members.items[members->first + members->n++] = i;
    }
}

static float bend_between(const BurinFaceSearch *search, const BurinCandidate *one,
                          const BurinCandidate *other, uint32_t side)
{
    BurinVec3 point = burin_half_edge_start(search->topology, side);
    BurinVec3 cross = burin_vec3_cross(burin_surface_normal(&one->surface, point),
                                       burin_surface_normal(&other->surface, point));
    if (burin_vec3_length(cross) < burin_max(one->facet_angle, other->facet_angle) / 100)
        return 0;
    double turn = burin_vec3_dot(cross, burin_half_edge_vector(search->topology, side));
    return (float)copysign(burin_vec3_length(cross), turn * one->sign * other->sign);
}

/* `met` has, for each candidate, the last that it was a neighbour of. */
static void meet_across(Sorting *sorting, uint32_t index, uint32_t side, uint32_t *met)
{
    BurinFaceSearch *search = sorting->search;
    if (search->links[side] == BURIN_LINK_NONE)
        return;
    uint32_t facet = burin_facet_across(search, side);
    Neighbour neighbour = {BURIN_NONE, side, .is_gentle = search->links[side] == BURIN_LINK_GENTLE};
    if (facet == BURIN_NONE) {
        double eps = search->topology->eps;
        neighbour.area = (double)search->areas[search->topology->twins[side] / 3] * eps * eps;
    } else {
        neighbour.candidate = burin_facet(search, facet)->owner;
        if (neighbour.candidate == index || met[neighbour.candidate] == index + 1)
            return;
        met[neighbour.candidate] = index + 1;
        neighbour.area = sorting->standings[neighbour.candidate].area;
        if (neighbour.is_gentle)
            neighbour.bend = bend_between(search, &search->candidates.items[index],
                                          &search->candidates.items[neighbour.candidate], side);
    }
    burin_array_push(&sorting->neighbours, neighbour);
}

static void list_neighbours(Sorting *sorting)
{
    BurinFaceSearch *search = sorting->search;
    for (uint32_t i = 0; i < search->facets.n; i++) {
        const BurinFacet *facet = burin_facet(search, i);
        sorting->standings[facet->owner].area += facet->area;
        sorting->standings[facet->owner].n_triangles += facet->triangles.n;
    }
    g_autofree uint32_t *met = burin_alloc0(uint32_t, search->candidates.n);
    for (uint32_t i = 0; i < search->candidates.n; i++) {
        BurinRange members = search->candidates.items[i].members;
        uint32_t first = (uint32_t)sorting->neighbours.n;
        for (uint32_t m = members.first; m < members.first + members.n; m++) {
            uint32_t facet = search->members.items[m];
            for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++)
                meet_across(sorting, i, burin_facet_side(search, facet, k), met);
        }
        sorting->standings[i].neighbours =
            (BurinRange){first, (uint32_t)sorting->neighbours.n - first};
    }
}

static const Neighbour *neighbour_of(const Sorting *sorting, uint32_t index, uint32_t k)
{
    return &sorting->neighbours.items[sorting->standings[index].neighbours.first + k];
}

static bool is_plane(const Sorting *sorting, uint32_t index)
{
    return sorting->search->candidates.items[index].surface.kind == BURIN_FACE_PLANE;
}

/* Any three points are in a plane, so one triangle is no evidence of it. */
static bool is_lone(const Sorting *sorting, uint32_t index)
{
    const BurinCandidate *candidate = &sorting->search->candidates.items[index];
    return is_plane(sorting, index) &&
           (sorting->standings[index].n_triangles == 1 ||
            (sorting->standings[index].n_triangles == 2 && candidate->members.n == 2));
}

static bool are_alike(double one, double other, double ratio)
{
    return one < ratio * other && other < ratio * one;
}

/* Whether the two could be facets, or bands, of one free face. */
static bool runs_on(const Sorting *sorting, uint32_t index, const Neighbour *neighbour)
{
    uint32_t other = neighbour->candidate;
    if (other == BURIN_NONE || !neighbour->is_gentle || sorting->standings[other].is_sure ||
        is_plane(sorting, index) != is_plane(sorting, other))
        return false;
    const Standing *own = &sorting->standings[index];
    const BurinCandidate *one = &sorting->search->candidates.items[index];
    const BurinCandidate *next = &sorting->search->candidates.items[other];
    if (is_plane(sorting, index))
        return (is_lone(sorting, index) && is_lone(sorting, other)) ||
               are_alike(own->area, neighbour->area,
                         fabsf(neighbour->bend) < SLIGHT_BEND ? ALIKE * ALIKE : ALIKE);
    if (burin_are_parallel(one->surface.axis, next->surface.axis) &&
        burin_vec3_length(burin_surface_arm(&one->surface, next->surface.point)) <
            sorting->search->noise * 8)
        return neighbour->bend != 0 && are_alike(own->area, neighbour->area, RINGS_ALIKE);
    return one->is_band && next->is_band;
}

static bool is_sure(const Sorting *sorting, uint32_t index)
{
    bool is_tangent = false;
    for (uint32_t k = 0; is_plane(sorting, index) && k < sorting->standings[index].neighbours.n;
         k++) {
        const Neighbour *neighbour = neighbour_of(sorting, index, k);
        if (!neighbour->is_gentle || neighbour->candidate == BURIN_NONE)
            continue;
        if (!is_plane(sorting, neighbour->candidate))
            is_tangent |= neighbour->bend == 0;
        else if (fabsf(neighbour->bend) < SLIGHT_BEND / 2 &&
                 are_alike(neighbour->area, sorting->standings[index].area, ALIKE * ALIKE))
            return false;
    }
    return is_tangent ||
           burin_surface_is_doubly_curved(&sorting->search->candidates.items[index].surface);
}

/* Whether it runs on to two neighbours, with much the same bend. */
static bool is_curving(const Sorting *sorting, uint32_t index)
{
    enum { MAX_BENDS = 8 };
    float bends[MAX_BENDS];
    unsigned n = 0;
    bool is_any = is_lone(sorting, index);
    for (uint32_t k = 0; !sorting->standings[index].is_sure &&
                         k < sorting->standings[index].neighbours.n && n < MAX_BENDS;
         k++) {
        const Neighbour *neighbour = neighbour_of(sorting, index, k);
        if (!runs_on(sorting, index, neighbour))
            continue;
        for (unsigned i = 0; i < n; i++) {
            float least = MIN(fabsf(bends[i]), fabsf(neighbour->bend)),
                  most = MAX(fabsf(bends[i]), fabsf(neighbour->bend));
            if (most < SLIGHT_BEND ||
                (bends[i] * neighbour->bend > 0 && most < BENDS_ALIKE * least) || is_any)
                return true;
        }
        bends[n++] = neighbour->bend;
    }
    return false;
}

/* Whether a free neighbour draws the candidate in. Noise can fold a scan sharply anywhere. */
static bool is_drawn_in(const Sorting *sorting, uint32_t index, const Neighbour *neighbour)
{
    const Standing *own = &sorting->standings[index];
    uint32_t other = neighbour->candidate;
    if (other != BURIN_NONE && !sorting->standings[other].is_free)
        return false;
    if (sorting->is_organic &&
        (is_plane(sorting, index)
             ? own->n_triangles <= 2 * FEW_TRIANGLES && own->area < ALIKE * ALIKE * neighbour->area
             : sorting->search->candidates.items[index].is_band))
        return true;
    if (own->is_sure)
        return false;
    if (is_lone(sorting, index) && neighbour->is_gentle)
        return true;
    if (is_lone(sorting, index))
        return own->area < ALIKE * neighbour->area &&
               (other == BURIN_NONE || is_lone(sorting, other));
    if (!is_plane(sorting, index))
        return runs_on(sorting, index, neighbour) ||
               (neighbour->is_gentle && sorting->search->candidates.items[index].is_band &&
                (other == BURIN_NONE || is_lone(sorting, other)));
    return neighbour->is_gentle && own->area < ALIKE * neighbour->area &&
           (own->n_triangles <= FEW_TRIANGLES ||
            (other != BURIN_NONE && fabsf(neighbour->bend) < SLIGHT_BEND && own->is_curving));
}

/* Two facets in a row that curve make a free face. With steep bends it takes three, since a corner
 * that is bevelled twice is no curve. */
static bool starts_free(const Sorting *sorting, uint32_t index)
{
    unsigned n_needed = 2;
    for (uint32_t k = 0; k < sorting->standings[index].neighbours.n; k++) {
        const Neighbour *neighbour = neighbour_of(sorting, index, k);
        if (is_drawn_in(sorting, index, neighbour))
            return true;
        if (!sorting->standings[index].is_curving || !runs_on(sorting, index, neighbour) ||
            !sorting->standings[neighbour->candidate].is_curving)
            continue;
        if (--n_needed == 0 || fabsf(neighbour->bend) < STEEP_BEND || is_lone(sorting, index))
            return true;
    }
    return false;
}

static void find_free(Sorting *sorting)
{
    BurinIndexArray *queue = &sorting->search->flood;
    Standing *standings = sorting->standings;
    size_t n = sorting->search->candidates.n;
    queue->n = 0;
    for (uint32_t i = 0; i < n; i++) {
        if ((standings[i].is_free = standings[i].is_free || starts_free(sorting, i)))
            burin_array_push(queue, i);
    }
    for (size_t i = 0; i < queue->n; i++) {
        uint32_t index = queue->items[i];
        for (uint32_t k = 0; k < standings[index].neighbours.n; k++) {
            Neighbour back = *neighbour_of(sorting, index, k);
            uint32_t other = back.candidate;
            back.candidate = index;
            back.area = standings[index].area;
            if (other != BURIN_NONE && !standings[other].is_free &&
                (standings[other].is_free = is_drawn_in(sorting, other, &back)))
                burin_array_push(queue, other);
        }
    }
}

/* The share of a candidate's border along which it runs gently into free faces. */
static double free_share(const Sorting *sorting, uint32_t index)
{
    BurinFaceSearch *search = sorting->search;
    BurinRange members = search->candidates.items[index].members;
    double length = 0, shared = 0;
    for (uint32_t m = members.first; m < members.first + members.n; m++) {
        uint32_t facet = search->members.items[m];
        for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++) {
            uint32_t side = burin_facet_side(search, facet, k),
                     next = burin_facet_across(search, side);
            uint32_t other = next != BURIN_NONE ? burin_facet(search, next)->owner : BURIN_NONE;
            double run = burin_vec3_length(burin_half_edge_vector(search->topology, side));
            length += other != index ? run : 0;
            if (other != index && search->links[side] == BURIN_LINK_GENTLE &&
                (other == BURIN_NONE || sorting->standings[other].is_free))
                shared += run;
        }
    }
    return shared / length;
}

/* A short stretch of a blend that changes slowly is nearly a cylinder, or a torus. */
static bool free_loose_fits(Sorting *sorting)
{
    const BurinFaceSearch *search = sorting->search;
    bool has_changed = false;
    for (uint32_t i = 0; i < search->candidates.n; i++) {
        const BurinCandidate *candidate = &search->candidates.items[i];
        if (candidate->members.n > 0 && !is_plane(sorting, i) && !sorting->standings[i].is_free &&
            candidate->error > search->noise && free_share(sorting, i) > MOST_FREE_BORDER)
            has_changed = sorting->standings[i].is_free = true;
    }
    return has_changed;
}

static bool is_mostly_free(const Sorting *sorting)
{
    double balance = sorting->search->free_area;
    for (size_t i = 0; i < sorting->search->candidates.n; i++)
        balance += sorting->standings[i].is_free ? sorting->standings[i].area
                                                 : -sorting->standings[i].area;
    return balance > 0;
}

/* A scrap that bends gently off a curved face is a part of that, if it lies near it; and a lone
 * triangle is else of some face that was not recognised. Returns the face, or the scrap itself. */
static uint32_t settle_scrap(Sorting *sorting, uint32_t index)
{
    BurinFaceSearch *search = sorting->search;
    Standing *own = &sorting->standings[index];
    BurinRange members = search->candidates.items[index].members;
    bool is_beside_curve = false;
    for (uint32_t k = 0; k < own->neighbours.n; k++) {
        const Neighbour *neighbour = neighbour_of(sorting, index, k);
        uint32_t other = neighbour->candidate;
        other = other != BURIN_NONE ? sorting->standings[other].host : other;
        if (!neighbour->is_gentle || other == BURIN_NONE || sorting->standings[other].is_free)
            continue;
        is_beside_curve |= is_lone(sorting, other) && fabsf(neighbour->bend) < STEEP_BEND;
        if (is_plane(sorting, other))
            continue;
        const BurinCandidate *face = &search->candidates.items[other];
        double reach = burin_min(2 * face->sag, 4 * search->loosest), furthest = 0, span = 0;
        for (uint32_t m = members.first; m < members.first + members.n; m++) {
            BurinLie lie = burin_facet_lie(search, search->members.items[m], &face->surface, reach);
            furthest = burin_max(furthest, burin_lie_furthest(&lie));
            span = burin_max(span, lie.span);
        }
        if (furthest <= reach && span <= 2 * face->facet_angle)
            return other;
        is_beside_curve = true;
    }
    own->is_free = is_beside_curve && is_lone(sorting, index) && !own->is_sure;
    return index;
}

static void settle_scraps(Sorting *sorting)
{
    enum { N_ROUNDS = 3 };
    size_t n = sorting->search->candidates.n;
    for (uint32_t i = 0; i < n; i++)
        sorting->standings[i].host = i;
    for (int round = 0; round < N_ROUNDS; round++) {
        for (uint32_t i = 0; i < n; i++) {
            Standing *own = &sorting->standings[i];
            if (is_plane(sorting, i) && !own->is_free && own->host == i &&
                (is_lone(sorting, i) || (!own->is_sure && own->n_triangles <= FEW_TRIANGLES)))
                own->host = settle_scrap(sorting, i);
        }
    }
}

static void make_pieces(const Sorting *sorting)
{
    BurinFaceSearch *search = sorting->search;
    for (uint32_t i = 0; i < search->candidates.n; i++) {
        const BurinCandidate *candidate = &search->candidates.items[i];
        if (candidate->members.n == 0)
            continue;
        bool is_free = sorting->standings[i].is_free;
        BurinGivenFace face = {is_free ? (BurinSurface){BURIN_FACE_FREE} : candidate->surface,
                               BURIN_GIVEN_BY_MESH, .error = is_free ? 0 : candidate->error};
        uint32_t piece = burin_add_piece(search, face);
        sorting->standings[i].piece = piece;
        if (sorting->standings[i].host != i)
            burin_join_pieces(search, piece, sorting->standings[sorting->standings[i].host].piece);
        for (uint32_t m = 0; m < candidate->members.n; m++) {
            BurinRange triangles =
                burin_facet(search, search->members.items[candidate->members.first + m])->triangles;
            for (uint32_t t = triangles.first; t < triangles.first + triangles.n; t++)
                search->piece_of[search->triangles.items[t]] = piece;
        }
    }
}

/* Free neighbours are one face unless they meet at a sharp edge that more than noise has made. */
static void join_free(const Sorting *sorting)
{
    BurinFaceSearch *search = sorting->search;
    for (uint32_t i = 0; i < search->candidates.n; i++) {
        const Standing *own = &sorting->standings[i];
        bool is_loose = is_lone(sorting, i);
        for (uint32_t k = 0; k < own->neighbours.n; k++)
            is_loose &= !neighbour_of(sorting, i, k)->is_gentle ||
                        neighbour_of(sorting, i, k)->candidate == BURIN_NONE;
        for (uint32_t k = 0; own->is_free && k < own->neighbours.n; k++) {
            const Neighbour *other = neighbour_of(sorting, i, k);
            if (other->candidate != BURIN_NONE && !sorting->standings[other->candidate].is_free)
                continue;
            if (other->is_gentle || is_loose ||
                (other->candidate == BURIN_NONE && is_drawn_in(sorting, i, other)))
                burin_join_pieces(search, search->piece_of[other->side / 3],
                                  search->piece_of[search->topology->twins[other->side] / 3]);
        }
    }
}

void burin_settle_leftovers(BurinFaceSearch *search)
{
    list_members(search);
    g_auto(Sorting) sorting = {search, false, burin_alloc0(Standing, search->candidates.n)};
    list_neighbours(&sorting);
    for (uint32_t i = 0; i < search->candidates.n; i++)
        sorting.standings[i].is_sure = is_sure(&sorting, i);
    for (uint32_t i = 0; i < search->candidates.n; i++)
        sorting.standings[i].is_curving = is_curving(&sorting, i);
    find_free(&sorting);
    if (free_loose_fits(&sorting))
        find_free(&sorting);
    if ((sorting.is_organic = is_mostly_free(&sorting)))
        find_free(&sorting);
    settle_scraps(&sorting);
    make_pieces(&sorting);
    join_free(&sorting);
}
