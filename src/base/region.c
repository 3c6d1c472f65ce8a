#include "base/region.h"

/* How closely a curve is followed, and the least of a piece that is worth keeping. */
static const double TOLERANCE = 1e-3, LEAST_SHARE = 1e-9;

/* Closed polylines, with each side as its two ends. */
typedef struct {
    BurinVec2Array ends;
    BurinRect bounds;
} Sides;

static void add_sides(Sides *sides, const BurinVec2 *corners, size_t n)
{
    for (size_t i = 0; i < n; i++) {
        burin_array_push(&sides->ends, corners[i]);
        burin_array_push(&sides->ends, corners[(i + 1) % n]);
        sides->bounds = burin_rect_grow(sides->bounds, corners[i]);
    }
}

static int turn_of(BurinVec2 from, BurinVec2 to, BurinVec2 point)
{
    if ((from.y <= point.y) == (to.y <= point.y))
        return 0;
    return (burin_vec2_side(from, to, point) > 0) - (to.y < from.y);
}

bool burin_region_holds(const BurinRegion *region, BurinVec2 point)
{
    int winding = 0;
    for (size_t i = 0; i < region->n; i++)
        winding += turn_of(region->items[i], region->items[(i + 1) % region->n], point);
    return winding != 0;
}

static bool sides_hold(const Sides *sides, BurinVec2 point)
{
    int winding = 0;
    for (size_t i = 0; i < sides->ends.n; i += 2)
        winding += turn_of(sides->ends.items[i], sides->ends.items[i + 1], point);
    return winding != 0;
}

/* The parameters at which the piece crosses a side, in order, with 0 and 1 round them. */
static void find_crossings(const BurinPiece *piece, const Sides *sides, BurinDoubleArray *cuts)
{
    uint32_t n = burin_rects_meet(burin_piece_bounds(piece), sides->bounds)
                     ? burin_piece_n_chords(piece, TOLERANCE)
                     : 0;
    cuts->n = 0;
    burin_array_push(cuts, 0);
    for (uint32_t i = 0; i < n; i++) {
        BurinVec2 from = burin_piece_point(piece, (double)i / n),
                  to = burin_piece_point(piece, (i + 1.0) / n);
        for (const BurinVec2 *side = sides->ends.items; side < sides->ends.items + sides->ends.n;
             side += 2) {
            double before = burin_vec2_side(side[0], side[1], from),
                   after = burin_vec2_side(side[0], side[1], to);
            if ((before > 0) != (after > 0) && (burin_vec2_side(from, to, side[0]) > 0) !=
                                                   (burin_vec2_side(from, to, side[1]) > 0))
                burin_array_push(cuts, (i + before / (before - after)) / n);
        }
    }
    burin_array_push(cuts, 1);
    burin_array_sort(cuts, burin_compare_doubles);
}

static void trim_path(const BurinPaths *paths, const BurinPath *path, const Sides *sides,
                      bool keeps_inside, BurinPaths *kept)
{
    BurinDoubleArray cuts = {0};
    bool is_joined = false, is_whole = true;
    for (uint32_t k = 0; k < path->n_steps; k++) {
        BurinPiece piece = burin_paths_piece(paths, path, k);
        find_crossings(&piece, sides, &cuts);
        for (const double *cut = cuts.items; cut + 1 < cuts.items + cuts.n; cut++) {
            if (cut[1] - cut[0] < LEAST_SHARE)
                continue;
            bool is_kept =
                sides_hold(sides, burin_piece_point(&piece, (cut[0] + cut[1]) / 2)) == keeps_inside;
            BurinPiece slice = cuts.n > 2 ? burin_piece_slice(&piece, cut[0], cut[1]) : piece;
            if (is_kept && !is_joined)
                burin_paths_move_to(kept, slice.from);
            if (is_kept)
                burin_paths_add_piece(kept, &slice);
            is_joined = is_kept;
            is_whole &= is_kept;
        }
    }
    if (is_whole && is_joined && path->closed)
        burin_paths_close(kept);
    burin_array_clear(&cuts);
}

/* Frees the sides. */
static void trim(BurinPaths *paths, Sides *sides, bool keeps_inside)
{
    BurinPaths kept = {0};
    for (size_t i = 0; i < paths->paths.n; i++)
        trim_path(paths, &paths->paths.items[i], sides, keeps_inside, &kept);
    burin_paths_clear(paths);
    *paths = kept;
    burin_array_clear(&sides->ends);
}

void burin_paths_trim(BurinPaths *paths, const BurinRegion *region, bool keeps_inside)
{
    Sides sides = {.bounds = burin_rect_empty()};
    add_sides(&sides, region->items, region->n);
    trim(paths, &sides, keeps_inside);
}

/* The open path, not yet taken, that starts nearest to the point. */
static size_t nearest_start(const BurinPaths *paths, const bool *is_taken, size_t first,
                            BurinVec2 point)
{
    size_t best = first;
    for (size_t i = first; i < paths->paths.n; i++) {
        if (!is_taken[i] && !paths->paths.items[i].closed &&
            burin_vec2_distance(paths->paths.items[i].start, point) <
                burin_vec2_distance(paths->paths.items[best].start, point))
            best = i;
    }
    return best;
}

static void join_loops(const BurinPaths *pieces, BurinPaths *loops)
{
    g_autofree bool *is_taken = burin_alloc0(bool, pieces->paths.n + 1);
    for (size_t first = 0; first < pieces->paths.n; first++) {
        if (is_taken[first])
            continue;
        burin_paths_move_to(loops, pieces->paths.items[first].start);
        for (size_t i = first; !is_taken[i];) {
            const BurinPath *path = &pieces->paths.items[i];
            is_taken[i] = true;
            for (uint32_t k = 0; k < path->n_steps; k++) {
                BurinPiece piece = burin_paths_piece(pieces, path, k);
                burin_paths_add_piece(loops, &piece);
            }
            i = nearest_start(pieces, is_taken, first, burin_path_end(pieces, path));
        }
        burin_paths_close(loops);
    }
}

/* What is left is bounded by its own outline within the region, and by the region's within it. */
void burin_area_trim(BurinPaths *area, const BurinRegion *region, bool keeps_inside)
{
    Sides outline = {.bounds = burin_rect_empty()};
    BurinVec2Array points = {0};
    for (size_t i = 0; i < area->paths.n; i++) {
        points.n = 0;
        burin_path_flatten(area, &area->paths.items[i], TOLERANCE, &points);
        add_sides(&outline, points.items, points.n);
    }
    burin_array_clear(&points);
    g_auto(BurinPaths) border = {0};
    g_auto(BurinPaths) pieces = {0};
    burin_paths_add_polygon(&border, region->items, region->n);
    burin_paths_add_copy(&pieces, &border, border.paths.items, !keeps_inside);
    trim(&pieces, &outline, true);
    burin_paths_trim(area, region, keeps_inside);
    burin_paths_take(&pieces, area);
    join_loops(&pieces, area);
}
