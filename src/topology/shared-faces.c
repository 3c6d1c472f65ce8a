/* Solids that touch along whole faces, in a file that cannot keep them apart. Round each edge of
 * such a face, the triangles are sorted by angle, and those with material between them become
 * twins. */
#include "topology/mending.h"

#include <stdlib.h>

enum { MAX_RING = 16 };

/* However small its triangles are, a gap wider than this many radians is one. */
static const double MOST_SLACK = 0.01;

static guint hash_corners(const void *key)
{
    const uint32_t *at = key;
    return (at[0] + at[1] + at[2]) * 0x9e3779b1U ^ at[0] * at[1] * at[2];
}

/* Whether two triangles have the same corners, in the same order round them. */
static gboolean are_same_corners(const void *one, const void *other)
{
    const uint32_t *a = one, *b = other;
    int k = a[0] == b[0] ? 0 : a[0] == b[1] ? 1 : 2;
    return a[0] == b[k] && a[1] == b[(k + 1) % 3] && a[2] == b[(k + 2) % 3];
}

/* For each triangle that stays, one that was dropped as its repeat but faces the other way; or 0.
 * NULL if there are none, or so many that the whole mesh is merely double-sided. */
static uint32_t *find_backs(const BurinMending *mending)
{
    g_autoptr(GHashTable) repeats = g_hash_table_new(hash_corners, are_same_corners);
    for (uint32_t t = 0; t < mending->n_triangles; t++) {
        if ((mending->flags[3 * t] & BURIN_HALF_EDGE_DROPPED) == BURIN_HALF_EDGE_REPEATED)
            g_hash_table_insert(repeats, (void *)(mending->corners + 3 * t), GUINT_TO_POINTER(t));
    }
    if (g_hash_table_size(repeats) == 0)
        return NULL;
    g_autofree uint32_t *backs = burin_alloc0(uint32_t, mending->n_triangles);
    size_t n_single = 0;
    for (uint32_t t = 0; t < mending->n_triangles; t++) {
        const uint32_t *at = mending->corners + 3 * t;
        if (mending->flags[3 * t] & BURIN_HALF_EDGE_DROPPED)
            continue;
        backs[t] =
            GPOINTER_TO_UINT(g_hash_table_lookup(repeats, (uint32_t[]){at[0], at[2], at[1]}));
        n_single += backs[t] == 0;
    }
    return n_single > 0 ? g_steal_pointer(&backs) : NULL;
}

/* Lists the two-sided triangles that join `seed`, and the backs of them. They are a wall between
 * solids if they end only where more faces meet. */
static bool gather_wall(const BurinMending *mending, uint32_t *backs, uint32_t seed,
                        BurinIndexArray *wall)
{
    bool meets_faces = false, ends_elsewhere = false;
    wall->n = 0;
    burin_array_push(wall, seed);
    burin_array_push(wall, backs[seed]);
    backs[seed] = BURIN_NONE;
    for (size_t i = 0; i < wall->n; i += 2) {
        for (uint32_t side = 3 * wall->items[i]; side < 3 * wall->items[i] + 3; side++) {
            uint32_t twin = mending->twins[side];
            if (mending->flags[side] & BURIN_HALF_EDGE_NON_MANIFOLD) {
                meets_faces = true;
            } else if (twin == BURIN_NONE || backs[twin / 3] == 0) {
                ends_elsewhere = true;
            } else if (backs[twin / 3] != BURIN_NONE) {
                burin_array_push(wall, twin / 3);
                burin_array_push(wall, backs[twin / 3]);
                backs[twin / 3] = BURIN_NONE;
            }
        }
    }
    return meets_faces && !ends_elsewhere;
}

static bool restore_walls(BurinMending *mending)
{
    g_autofree uint32_t *backs = find_backs(mending);
    BurinIndexArray wall = {0};
    bool changed = false;
    for (uint32_t t = 0; backs && t < mending->n_triangles; t++) {
        if (backs[t] == 0 || backs[t] == BURIN_NONE || !gather_wall(mending, backs, t, &wall))
            continue;
        for (size_t i = 1; i < wall.n; i += 2) {
            for (uint32_t side = 3 * wall.items[i]; side < 3 * wall.items[i] + 3; side++)
                mending->flags[side] ^= BURIN_HALF_EDGE_REPEATED | BURIN_HALF_EDGE_SHARED;
        }
        changed = true;
    }
    burin_array_clear(&wall);
    return changed;
}

/* A triangle, seen along one of its edges. */
typedef struct {
    uint32_t half_edge;
    bool closes; /* its material lies at lesser angles */
    double angle, slack;
} Blade;

/* Where two lie together, the one that closes a solid comes before the one that opens the next. */
static double rank_of(const Blade *blade)
{
    double angle = blade->angle + (blade->closes ? -blade->slack : blade->slack);
    return angle - 2 * G_PI * floor(angle / (2 * G_PI));
}

static int compare_blades(const void *one, const void *other)
{
    return burin_order(rank_of(one), rank_of(other));
}

/* Returns how many, or 0 for too many. */
static size_t measure_ring(const BurinMending *mending, uint32_t first, Blade blades[MAX_RING])
{
    const BurinVec3 *vertices = mending->scene->vertices.items;
    BurinVec3 start = vertices[mending->corners[first]];
    BurinVec3 along = burin_vec3_unit(
        burin_vec3_sub(vertices[mending->corners[burin_next_half_edge(first)]], start));
    size_t n = 0;
    for (uint32_t at = first; n == 0 || at != first; at = mending->twins[at]) {
        if (n == MAX_RING)
            return 0;
        BurinVec3 arm =
            burin_vec3_sub(vertices[mending->corners[burin_previous_half_edge(at)]], start);
        BurinVec2 tip = burin_vec3_seen_along(arm, along);
        blades[n++] =
            (Blade){at, mending->corners[at] == mending->corners[first], atan2(tip.y, tip.x),
                    burin_min(mending->eps / burin_vec2_length(tip), MOST_SLACK)};
    }
    qsort(blades, n, sizeof *blades, compare_blades);
    return n;
}

/* Solids that meet only along an edge stay a ring: that is a fault to tell of. */
static bool split_ring(const BurinMending *mending, uint32_t first)
{
    Blade blades[MAX_RING];
    size_t n = measure_ring(mending, first, blades);
    bool shares_face = false;
    for (size_t i = 0; i < n; i++) {
        const Blade *blade = &blades[i], *next = &blades[(i + 1) % n];
        if (blade->closes == next->closes)
            return false;
        shares_face |= blade->closes && fabs(remainder(next->angle - blade->angle, 2 * G_PI)) <=
                                            blade->slack + next->slack;
    }
    for (size_t i = 0; i < n && shares_face; i++) {
        uint32_t half_edge = blades[i].half_edge;
        mending->twins[half_edge] = blades[(blades[i].closes ? i + n - 1 : i + 1) % n].half_edge;
        mending->flags[half_edge] &= (uint8_t)~BURIN_HALF_EDGE_NON_MANIFOLD;
    }
    return shares_face;
}

void burin_mending_part_solids(BurinMending *mending)
{
    if (restore_walls(mending))
        burin_mending_pair(mending);
    for (uint32_t half_edge = 0; half_edge < 3 * mending->n_triangles; half_edge++) {
        if (mending->flags[half_edge] & BURIN_HALF_EDGE_NON_MANIFOLD)
            mending->n_non_manifold_edges -= split_ring(mending, half_edge);
    }
}
