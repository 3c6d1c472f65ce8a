/* Where a corner of one subpatch lies in the middle of another's open side, the second must be
 * split in two. The split makes a new corner on its far side, so it runs on through the subpatches
 * beyond.
 */
#include "patch/joining.h"

#include <stdlib.h>
#include <string.h>

enum {
    N_SIDE_STEPS = 16,
    N_NEWTON_STEPS = 8,
    MAX_SPLITS = 64, /* each way across one patch */
    /* Corners that one side is compared with. More are found only among loose sheets in a heap. */
    MAX_CANDIDATES = 1024,
};

/* Splits this near each other, or a patch's side, in the parameter, are one. */
static const double LEAST_WIDTH = 1e-4;

/* A unit vector that rows of corners are unlikely to be perpendicular to. */
static const BurinVec3 SWEEP = {0.48, 0.6, 0.64};

typedef struct {
    double key; /* along SWEEP */
    BurinVec3 point;
} Corner;

typedef BURIN_ARRAY(Corner) Corners;

/* A split that enters a subpatch through a side, at that subpatch's own parameter. */
typedef struct {
    uint32_t side;
    double t;
} Entry;

typedef BURIN_ARRAY(Entry) Entries;

static int compare_corners(const void *a, const void *b)
{
    double first = ((const Corner *)a)->key, second = ((const Corner *)b)->key;
    return (first > second) - (first < second);
}

static Corners list_open_corners(const BurinPatchwork *patchwork, BurinRange subpatches)
{
    Corners corners = {0};
    for (uint32_t side = 4 * subpatches.first; side < 4 * (subpatches.first + subpatches.n);
         side++) {
        for (uint32_t k = 0; k < 2 && burin_side_is_open(patchwork, side); k++) {
            BurinVec3 point = patchwork->subpatches[side / 4].corners[(side + k) % 4];
            if (burin_vec3_is_finite(point))
                burin_array_push(&corners, (Corner){burin_vec3_dot(point, SWEEP), point});
        }
    }
    if (corners.n > 1)
        qsort(corners.items, corners.n, sizeof *corners.items, compare_corners);
    return corners;
}

static size_t first_corner_from(const Corners *corners, double key)
{
    size_t low = 0, high = corners->n;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (corners->items[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Moves `t` to the side's nearest place to the point, and returns how near that is. */
static double find_foot(const BurinSubpatch *subpatch, uint32_t side, BurinVec3 point, double *t)
{
    double distance = HUGE_VAL;
    for (int i = 0; i < N_NEWTON_STEPS; i++) {
        BurinSurfacePoint here = burin_net_point(&subpatch->net, burin_side_place(side, *t));
        BurinVec3 direction = burin_side_axis(side) == BURIN_U ? here.du : here.dv;
        BurinVec3 miss = burin_vec3_sub(point, here.position);
        distance = burin_vec3_length(miss);
        *t = burin_min(
            burin_max(*t + burin_vec3_dot(miss, direction) / burin_vec3_dot(direction, direction),
                      0),
            1);
    }
    return distance;
}

static void find_entries(const BurinPatchwork *patchwork, uint32_t side, const Corners *corners,
                         Entries *entries)
{
    const BurinSubpatch *subpatch = &patchwork->subpatches[side / 4];
    BurinVec3 points[N_SIDE_STEPS + 1];
    double low = HUGE_VAL, high = -HUGE_VAL, longest = 0, eps = patchwork->eps;
    for (int i = 0; i <= N_SIDE_STEPS; i++) {
        points[i] =
            burin_net_point(&subpatch->net, burin_side_place(side, (double)i / N_SIDE_STEPS))
                .position;
        low = burin_min(low, burin_vec3_dot(points[i], SWEEP));
        high = burin_max(high, burin_vec3_dot(points[i], SWEEP));
        longest = burin_max(longest, burin_vec3_distance(points[i], points[MAX(i - 1, 0)]));
    }
    size_t first = first_corner_from(corners, low - longest),
           end = first_corner_from(corners, high + longest);
    for (size_t k = first; k < end && end - first <= MAX_CANDIDATES; k++) {
        BurinVec3 point = corners->items[k].point;
        double nearest = longest, t = NAN;
        for (int i = 1; i < N_SIDE_STEPS; i++) {
            double distance = burin_vec3_distance(point, points[i]);
            t = distance < nearest ? (double)i / N_SIDE_STEPS : t;
            nearest = burin_min(distance, nearest);
        }
        if (!isnan(t) && burin_vec3_distance(point, points[0]) > 2 * eps &&
            burin_vec3_distance(point, points[N_SIDE_STEPS]) > 2 * eps &&
            find_foot(subpatch, side, point, &t) <= eps)
            burin_array_push(entries, (Entry){side, t});
    }
}

/* False if there is one there already, or no room for more. */
static bool add_split(BurinDoubleArray *splits, double at)
{
    size_t place = 0;
    while (place < splits->n && splits->items[place] < at)
        place++;
    double before = place > 0 ? splits->items[place - 1] : 0,
           after = place < splits->n ? splits->items[place] : 1;
    if (splits->n == MAX_SPLITS || at - before < LEAST_WIDTH || after - at < LEAST_WIDTH)
        return false;
    burin_array_push(splits, at);
    memmove(splits->items + place + 1, splits->items + place, (splits->n - 1 - place) * sizeof at);
    splits->items[place] = at;
    return true;
}

/* Passes a split along `axis` of a patch on to the subpatches beyond each that it crosses. */
static void run_on(const BurinPatchwork *patchwork, BurinRange subpatches, int axis, double at,
                   Entries *entries)
{
    for (uint32_t side = 4 * subpatches.first + (uint32_t)axis;
         side < 4 * (subpatches.first + subpatches.n); side += 2) {
        const BurinSide *own = burin_patchwork_side(patchwork, side);
        BurinRect part = patchwork->subpatches[side / 4].part;
        double t = axis == BURIN_U ? (at - part.min.x) / (part.max.x - part.min.x)
                                   : (at - part.min.y) / (part.max.y - part.min.y);
        bool reversed = own->reversed != burin_patchwork_side(patchwork, own->next)->reversed;
        if (t > 0 && t < 1 && own->next != side)
            burin_array_push(entries, (Entry){own->next, reversed ? 1 - t : t});
    }
}

size_t burin_subpatches_find_splits(const BurinPatchwork *patchwork, BurinRange subpatches,
                                    BurinPatchSplits *splits)
{
    Corners corners = list_open_corners(patchwork, subpatches);
    Entries entries = {0};
    for (uint32_t side = 4 * subpatches.first; side < 4 * (subpatches.first + subpatches.n);
         side++) {
        if (burin_side_is_open(patchwork, side))
            find_entries(patchwork, side, &corners, &entries);
    }
    size_t n_added = 0;
    while (entries.n > 0) {
        Entry entry = entries.items[--entries.n];
        const BurinSubpatch *subpatch = &patchwork->subpatches[entry.side / 4];
        int axis = burin_side_axis(entry.side);
        BurinVec2 place = burin_subpatch_to_patch(subpatch, burin_vec2(entry.t, entry.t));
        double at = axis == BURIN_U ? place.x : place.y;
        if (add_split(&splits[subpatch->patch].at[axis], at)) {
            run_on(patchwork, patchwork->patches[subpatch->patch].subpatches, axis, at, &entries);
            n_added++;
        }
    }
    burin_array_clear(&corners);
    burin_array_clear(&entries);
    return n_added;
}
