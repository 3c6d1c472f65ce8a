/* The course of recognition in one shell. Faces that the file gives come first. Large smooth
 * regions in which a few probes find nothing are free. The rest is searched, at the file's own
 * rounding and then more loosely. Seeds are taken in an order that the triangles' shapes alone
 * decide. */
#include "base/sort.h"
#include "faces/search.h"

#include <string.h>

enum { N_PASSES = 4, LEAST_PROBED = 600, N_PROBES = 12, SEEDS_OF_GIVEN_FACE = 4, LOOK_AHEAD = 6 };

/* A facet that so many surfaces have tried and failed with is no seed: this bounds the work. */
enum { MOST_TRIALS = 12 };

/* After so many seeds have failed, only promising ones are tried; and then none. Each success
 * makes up for the first number. */
enum { PATIENCE = 200, MOST_FAILURES = 4000 };

/* Likewise for the trials of facets that failed seeds have led to in a pass. */
enum { BUDGET = 200000 };

/* On a fine free face each probe wanders far before it fails. They may try a quarter as many facets
 * as their region has triangles, and at least this many. */
enum { LEAST_PROBING_BUDGET = 5000 };

/* The least noise and the loosest tolerance, as shares of the shell's diagonal. */
static const double LEAST_NOISE = 4e-8, LOOSEST = 2.5e-4;

/* Half a last place in each of three coordinates, and as much again for the fit. */
static const double NOISE_IN_LAST_PLACES = 1.5;

/* A facet that is so much larger than its neighbours is a true plane. */
enum { MUCH_LARGER = 12 };

/* For a region to be searched because of it, it must have this share of the region too. */
static const double LEAST_PROBED_PLANE = 0.002;

typedef BURIN_ARRAY(BurinKeyed) Order;

void burin_face_search_clear(BurinFaceSearch *search)
{
    burin_array_clear(&search->facets);
    burin_array_clear(&search->triangles);
    burin_array_clear(&search->sides);
    burin_array_clear(&search->candidates);
    burin_array_clear(&search->members);
    burin_array_clear(&search->pieces);
    burin_array_clear(&search->flood);
    burin_array_clear(&search->region);
    burin_array_clear(&search->points);
}

uint32_t burin_add_piece(BurinFaceSearch *search, BurinGivenFace given)
{
    burin_array_push(&search->pieces, (BurinFacePiece){given, (uint32_t)search->pieces.n});
    return (uint32_t)search->pieces.n - 1;
}

uint32_t burin_piece_root(BurinFaceSearch *search, uint32_t piece)
{
    BurinFacePiece *pieces = search->pieces.items;
    while (pieces[piece].joined != piece)
        piece = pieces[piece].joined = pieces[pieces[piece].joined].joined;
    return piece;
}

void burin_join_pieces(BurinFaceSearch *search, uint32_t one, uint32_t other)
{
    one = burin_piece_root(search, one);
    other = burin_piece_root(search, other);
    search->pieces.items[MAX(one, other)].joined = MIN(one, other);
}

static uint32_t hash_of(const BurinTopology *topology, uint32_t triangle)
{
    uint64_t sum = 0;
    for (uint32_t k = 0; k < 3; k++) {
        BurinVec3 at = burin_half_edge_start(topology, 3 * triangle + k);
        double mixed = at.x + 0.754877666 * at.y + 0.569840291 * at.z;
        uint64_t bits;
        memcpy(&bits, &mixed, sizeof bits);
        sum += burin_scramble(bits);
    }
    return (uint32_t)(sum >> 32);
}

static uint32_t bits_of_area(const BurinFaceSearch *search, uint32_t triangle)
{
    uint32_t bits;
    memcpy(&bits, &search->areas[triangle], sizeof bits);
    return bits;
}

/* Roughly by falling area. Keys are below 2^12. */
static uint32_t rank_of(const BurinFaceSearch *search, uint32_t triangle)
{
    return ~bits_of_area(search, triangle) >> 19 & 0xfff;
}

static BurinKeyed by_size(const BurinFaceSearch *search, uint32_t triangle)
{
    return (BurinKeyed){rank_of(search, triangle) << 20 | hash_of(search->topology, triangle) >> 12,
                        triangle};
}

static uint32_t facet_at(BurinFaceSearch *search, uint32_t triangle)
{
    uint32_t facet = search->facet_of[triangle];
    return facet == BURIN_NONE ? burin_facet_new(search, triangle) : facet;
}

/* Sets the search back to having no facets. */
static void forget_facets(BurinFaceSearch *search)
{
    for (size_t i = 0; i < search->triangles.n; i++) {
        uint32_t *facet = &search->facet_of[search->triangles.items[i]];
        *facet = *facet == BURIN_NO_FACET ? *facet : BURIN_NONE;
    }
    search->facets.n = search->triangles.n = search->sides.n = 0;
    search->candidates.n = search->members.n = 0;
}

static void begin_pass(BurinFaceSearch *search, int pass)
{
    search->pass = (uint8_t)pass;
    search->tolerance = search->noise;
    if (pass > 1)
        search->tolerance *= pow(search->loosest / search->noise, (pass - 1.0) / (N_PASSES - 1));
}

/* A spline or a patch is of another kind only if the whole of it is. */
static void recognise_given(BurinFaceSearch *search, const BurinKeyed *triangles, size_t n,
                            BurinGivenFace *given)
{
    for (size_t i = 0; i < MIN(n, SEEDS_OF_GIVEN_FACE); i++) {
        uint32_t index = facet_at(search, triangles[i * n / SEEDS_OF_GIVEN_FACE].index);
        const BurinFacet *facet = burin_facet(search, index);
        if (facet->triangles.n == n && n > 1) {
            given->surface = (BurinSurface){BURIN_FACE_PLANE, facet->centre, facet->normal};
            return;
        }
        for (int pass = 1; pass < N_PASSES; pass++) {
            begin_pass(search, pass);
            if (pass == 1 ||
                (double)burin_facet(search, index)->least_error * search->size < search->tolerance)
                burin_propose_surfaces(search, index);
        }
    }
    for (size_t i = 0; i < search->candidates.n; i++) {
        const BurinCandidate *candidate = &search->candidates.items[i];
        size_t n_held = 0;
        for (uint32_t k = 0; k < candidate->members.n; k++)
            n_held += burin_facet(search, search->members.items[candidate->members.first + k])
                          ->triangles.n;
        if (n_held == n && candidate->evidence >= BURIN_EVIDENCE_EVEN) {
            given->surface = candidate->surface;
            given->error = candidate->error;
            return;
        }
    }
}

/* Leaves in `region` the triangles that links of at least that kind join to `first`, and gives them
 * a piece. */
static void gather_region(BurinFaceSearch *search, uint32_t first, uint32_t piece, BurinLink least)
{
    const uint32_t *twins = search->topology->twins;
    uint32_t *flood = search->region.items, *piece_of = search->piece_of;
    size_t n = 0;
    flood[n++] = first;
    piece_of[first] = piece;
    for (size_t i = 0; i < n; i++) {
        for (uint32_t side = 3 * flood[i]; side < 3 * flood[i] + 3; side++) {
            if (search->links[side] >= least && piece_of[twins[side] / 3] == BURIN_NONE) {
                piece_of[twins[side] / 3] = piece;
                flood[n++] = twins[side] / 3;
            }
        }
    }
    search->region.n = n;
}

/* A section may have cut one into several. */
static void take_given_faces(BurinFaceSearch *search, Order *order)
{
    const BurinScene *scene = search->scene;
    order->n = 0;
    for (uint32_t t = search->shell.first; t < search->shell.first + search->shell.n; t++) {
        uint32_t face = scene->triangle_faces.items[search->topology->sources[t]];
        if (face != BURIN_NONE)
            burin_array_push(order, (BurinKeyed){face, t});
    }
    burin_sort_keyed(order->items, order->n, g_bit_storage(scene->given_faces.n));
    for (size_t first = 0, end = 0; first < order->n; first = end) {
        BurinKeyed *triangles = order->items + first;
        while (end < order->n && order->items[end].key == triangles->key)
            end++;
        BurinGivenFace given = scene->given_faces.items[triangles->key];
        if (given.surface.kind == BURIN_FACE_FREE && given.origin != BURIN_GIVEN_BY_MESH) {
            for (size_t i = 0; i < end - first; i++)
                triangles[i] = by_size(search, triangles[i].index);
            burin_sort_keyed(triangles, end - first, 32);
            recognise_given(search, triangles, end - first, &given);
            forget_facets(search);
        }
        for (size_t i = 0; i < end - first; i++) {
            search->facet_of[triangles[i].index] = BURIN_NO_FACET;
            if (search->piece_of[triangles[i].index] != BURIN_NONE)
                continue;
            gather_region(search, triangles[i].index, (uint32_t)search->pieces.n, BURIN_LINK_SHARP);
            given.area = search->region.n == end - first ? given.area : 0;
            burin_add_piece(search, given);
        }
    }
}

static bool is_true_plane(BurinFaceSearch *search, uint32_t facet)
{
    double largest = 0;
    for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++) {
        uint32_t side = burin_facet_side(search, facet, k);
        uint32_t next = burin_gentle_neighbour(search, side);
        largest =
            next != BURIN_NONE ? burin_max(largest, burin_facet(search, next)->area) : largest;
    }
    return burin_facet(search, facet)->area > MUCH_LARGER * largest;
}

/* Keeps the N_PROBES least keys, in order. */
static void offer_probe(BurinKeyed *probes, BurinKeyed probe)
{
    for (int i = N_PROBES - 1; i >= 0 && probe.key < probes[i].key; i--) {
        if (i + 1 < N_PROBES)
            probes[i + 1] = probes[i];
        probes[i] = probe;
    }
}

/* Probes the largest triangles, where planes and cylinders are, and as many from anywhere. */
static bool shows_a_face(BurinFaceSearch *search, const uint32_t *triangles, size_t n, double area)
{
    enum { MANY_TRIANGLES = 50000, THINNING = 16 };
    BurinKeyed probes[2][N_PROBES];
    memset(probes, 0xff, sizeof probes);
    for (size_t i = 0; i < n; i++) {
        uint32_t triangle = triangles[i];
        if (rank_of(search, triangle) <= probes[0][N_PROBES - 1].key >> 20)
            offer_probe(probes[0], by_size(search, triangle));
        /* Hashing corners is slow, and an area's own bits thin the triangles out first. */
        if (n < MANY_TRIANGLES || burin_scramble(bits_of_area(search, triangle)) % THINNING == 0)
            offer_probe(probes[1], (BurinKeyed){hash_of(search->topology, triangle), triangle});
    }
    bool found = false;
    size_t budget = CLAMP(n / 4, LEAST_PROBING_BUDGET, BUDGET);
    search->n_trials = 0;
    for (int pass = 1; pass < N_PASSES && !found; pass++) {
        begin_pass(search, pass);
        for (int i = 0; i < 2 * N_PROBES && !found; i++) {
            if (probes[i % 2][i / 2].index == BURIN_NONE)
                continue;
            uint32_t facet = facet_at(search, probes[i % 2][i / 2].index);
            const BurinFacet *own = burin_facet(search, facet);
            if (own->covered || own->is_hopeless ||
                (double)own->least_error * search->size > search->tolerance)
                continue;
            found = (own->area > LEAST_PROBED_PLANE * area && is_true_plane(search, facet)) ||
                    ((i < 2 || search->n_trials <= budget) &&
                     burin_propose_surfaces(search, facet) >= BURIN_EVIDENCE_STRONG);
        }
    }
    forget_facets(search);
    return found;
}

static void set_aside_free_regions(BurinFaceSearch *search)
{
    for (uint32_t t = search->shell.first; t < search->shell.first + search->shell.n; t++) {
        if (search->piece_of[t] != BURIN_NONE)
            continue;
        gather_region(search, t, (uint32_t)search->pieces.n, BURIN_LINK_GENTLE);
        const BurinIndexArray *region = &search->region;
        double area = 0;
        for (size_t i = 0; region->n >= LEAST_PROBED && i < region->n; i++)
            area += (double)search->areas[region->items[i]] * search->topology->eps *
                    search->topology->eps;
        if (region->n < LEAST_PROBED || shows_a_face(search, region->items, region->n, area))
            continue;
        burin_add_piece(search, (BurinGivenFace){{BURIN_FACE_FREE}, BURIN_GIVEN_BY_MESH});
        search->free_area += area;
        for (size_t i = 0; i < region->n; i++)
            search->facet_of[region->items[i]] = BURIN_NO_FACET;
    }
}

/* Triangles of a size lie anywhere in memory. gcc would drop a call that only prefetches. */
__attribute__((always_inline)) static inline void fetch_ahead(const BurinFaceSearch *search,
                                                              size_t soon, size_t later)
{
    const BurinTopology *topology = search->topology;
    __builtin_prefetch(search->facet_of + later);
    __builtin_prefetch(topology->corners + 3 * later);
    __builtin_prefetch(topology->twins + 3 * later);
    if (search->facet_of[soon] != BURIN_NONE)
        return;
    __builtin_prefetch(search->links + 3 * soon);
    __builtin_prefetch(search->areas + soon);
    for (size_t side = 3 * soon; side < 3 * soon + 3; side++) {
        __builtin_prefetch(topology->vertices + topology->corners[side]);
        if (topology->twins[side] != BURIN_NONE) {
            __builtin_prefetch(topology->corners + topology->twins[side]);
            __builtin_prefetch(topology->twins + topology->twins[side]);
            __builtin_prefetch(search->facet_of + topology->twins[side] / 3);
        }
    }
}

static void make_facets(BurinFaceSearch *search, Order *order)
{
    order->n = 0;
    for (uint32_t t = search->shell.first; t < search->shell.first + search->shell.n; t++) {
        if (search->facet_of[t] == BURIN_NONE)
            burin_array_push(order, by_size(search, t));
    }
    burin_sort_keyed(order->items, order->n, 32);
    for (size_t i = 0; i < order->n; i++) {
        if (i + 2 * LOOK_AHEAD < order->n)
            fetch_ahead(search, order->items[i + LOOK_AHEAD].index,
                        order->items[i + 2 * LOOK_AHEAD].index);
        facet_at(search, order->items[i].index);
    }
}

/* Whether it is at the rim of what is still to be explained, or has shown that it can be flat. */
static bool is_promising(BurinFaceSearch *search, uint32_t facet)
{
    if (search->pass > 1)
        return burin_facet(search, facet)->least_error == 0;
    for (uint32_t k = 0; k < burin_facet(search, facet)->sides.n; k++) {
        uint32_t next = burin_gentle_neighbour(search, burin_facet_side(search, facet, k));
        if (next != BURIN_NONE && burin_facet(search, next)->owner != BURIN_NONE)
            return true;
    }
    return burin_facet(search, facet)->triangles.n > 1;
}

static bool is_seed(const BurinFaceSearch *search, const BurinFacet *facet)
{
    return facet->owner == BURIN_NONE && facet->covered != search->pass &&
           facet->n_trials < MOST_TRIALS && (search->pass == 1 || !facet->is_hopeless) &&
           (double)facet->least_error * search->size <= search->tolerance;
}

static void run_pass(BurinFaceSearch *search)
{
    unsigned n_failures = 0;
    size_t n_wasted = 0, budget = search->pass == 1 ? 2 * (BUDGET + search->facets.n) : BUDGET;
    for (uint32_t i = 0; i < search->facets.n; i++)
        burin_facet(search, i)->n_trials = 0;
    for (uint32_t i = 0; i < search->facets.n && n_failures < MOST_FAILURES; i++) {
        if (n_wasted > budget)
            return;
        if (!is_seed(search, burin_facet(search, i)) ||
            ((n_failures > PATIENCE || 2 * n_wasted > budget) && !is_promising(search, i)) ||
            is_true_plane(search, i))
            continue;
        if (burin_job_is_cancelled(search->job))
            return;
        size_t first = search->candidates.n;
        search->n_trials = 0;
        BurinEvidence evidence = burin_propose_surfaces(search, i);
        n_wasted += evidence < BURIN_EVIDENCE_STRONG ? search->n_trials : 0;
        n_failures = evidence >= BURIN_EVIDENCE_STRONG ? n_failures - MIN(n_failures, PATIENCE)
                                                       : n_failures + 1;
        if (evidence == BURIN_EVIDENCE_OVERWHELMING)
            burin_claim_facets(search, first, evidence);
    }
}

void burin_begin_shell(BurinFaceSearch *search, const BurinShell *shell)
{
    search->shell = shell->triangles;
    search->free_area = 0;
    search->size = burin_max(burin_box_diagonal(shell->bounds), search->topology->eps);
    search->loosest = LOOSEST * search->size;
    search->noise =
        CLAMP(NOISE_IN_LAST_PLACES * search->rounding, LEAST_NOISE * search->size, search->loosest);
    search->facets.n = search->triangles.n = search->sides.n = 0;
    search->candidates.n = search->members.n = search->pieces.n = 0;
}

void burin_recognise_shell(BurinFaceSearch *search)
{
    memset(search->facet_of + search->shell.first, 0xff, search->shell.n * sizeof(uint32_t));
    memset(search->piece_of + search->shell.first, 0xff, search->shell.n * sizeof(uint32_t));
    burin_array_reserve(&search->region, search->shell.n);
    Order order = {0};
    if (search->scene->triangle_faces.n > 0)
        take_given_faces(search, &order);
    if (search->shell.n >= LEAST_PROBED)
        set_aside_free_regions(search);
    make_facets(search, &order);
    burin_array_clear(&order);
    for (int pass = 1; pass <= N_PASSES; pass++) {
        begin_pass(search, pass);
        run_pass(search);
        if (pass == N_PASSES - 1)
            burin_claim_facets(search, 0, BURIN_EVIDENCE_STRONG);
    }
    burin_claim_facets(search, 0, BURIN_EVIDENCE_WEAK);
    burin_claim_planes(search);
    burin_settle_leftovers(search);
}
