#include "drawing/clip.h"

#include "base/path.h"

/* How far from the clip's border a curve may be cut, as a share of the clip's width. */
static const double TOLERANCE = 2e-5;

static void narrow(double from, double to, double low, double high, double inside[2])
{
    if (from == to) {
        if (from < low || from > high)
            inside[1] = -1;
        return;
    }
    double first = (low - from) / (to - from), second = (high - from) / (to - from);
    inside[0] = burin_max(inside[0], burin_min(first, second));
    inside[1] = burin_min(inside[1], burin_max(first, second));
}

bool burin_clip_line(const BurinClip *clip, BurinVec2 from, BurinVec2 to, double inside[2])
{
    inside[0] = 0;
    inside[1] = 1;
    if (!clip->round) {
        narrow(from.x, to.x, clip->rect.min.x, clip->rect.max.x, inside);
        narrow(from.y, to.y, clip->rect.min.y, clip->rect.max.y, inside);
        return inside[0] < inside[1];
    }
    double radius = burin_rect_size(clip->rect).x / 2;
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(to, from));
    BurinVec2 arm = burin_vec2_sub(burin_rect_centre(clip->rect), from);
    double along = burin_vec2_dot(arm, direction), aside = burin_vec2_cross(arm, direction);
    if (fabs(aside) >= radius || burin_vec2_distance(from, to) == 0)
        return false;
    double half_chord = sqrt(radius * radius - aside * aside);
    narrow(0, burin_vec2_distance(from, to), along - half_chord, along + half_chord, inside);
    return inside[0] < inside[1];
}

/* `joined` says whether the last kept path has got to the piece's start, and then to its end. */
static void keep(BurinPaths *kept, const BurinPiece *piece, double begin, double end, bool *joined)
{
    BurinPiece slice = burin_piece_slice(piece, begin, end);
    if (!*joined || begin > 0)
        burin_paths_move_to(kept, slice.from);
    burin_paths_add_piece(kept, &slice);
    *joined = end == 1;
}

static void clip_piece(BurinPaths *kept, const BurinPiece *piece, const BurinClip *clip,
                       bool *joined)
{
    uint32_t n = burin_piece_n_chords(piece, TOLERANCE * burin_rect_size(clip->rect).x);
    double begin = -1, end = -1, inside[2];
    for (uint32_t i = 0; i < n; i++) {
        if (!burin_clip_line(clip, burin_piece_point(piece, (double)i / n),
                             burin_piece_point(piece, (i + 1.0) / n), inside))
            continue;
        if ((i + inside[0]) / n != end) {
            if (end >= 0)
                keep(kept, piece, begin, end, joined);
            begin = (i + inside[0]) / n;
        }
        end = (i + inside[1]) / n;
    }
    if (end >= 0)
        keep(kept, piece, begin, end, joined);
    else
        *joined = false;
}

void burin_paths_clip(BurinPaths *paths, const BurinClip *clip)
{
    BurinPaths kept = {0};
    for (size_t i = 0; i < paths->paths.n; i++) {
        const BurinPath *path = &paths->paths.items[i];
        size_t n_before = kept.paths.n;
        bool joined = false;
        for (uint32_t k = 0; k < path->n_steps; k++) {
            BurinPiece piece = burin_paths_piece(paths, path, k);
            clip_piece(&kept, &piece, clip, &joined);
        }
        if (path->closed && joined && kept.paths.n == n_before + 1 &&
            burin_vec2_distance(burin_array_last(&kept.paths)->start, path->start) == 0)
            burin_paths_close(&kept);
    }
    burin_paths_clear(paths);
    *paths = kept;
}
