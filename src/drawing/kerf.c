#include "drawing/kerf.h"

/* In millimetres: how closely an ellipse or a free curve is followed, and the gap that is none. */
static const double CHORD_TOLERANCE = 0.005, SAME_PLACE = 1e-4;

enum { N_NEWTON_STEPS = 20 };

/* A line or a circular arc in its new place. */
typedef struct {
    BurinPiece piece;
    BurinVec2 corner;  /* where it ended before it was moved */
    double begin, end; /* what is kept of it */
} Moved;

typedef BURIN_ARRAY(Moved) MovedList;

static BurinVec2 to_the_right(BurinVec2 point, BurinVec2 direction, double distance)
{
    return burin_vec2_step(point, burin_vec2_perpendicular(direction), -distance);
}

/* An arc may shrink to nothing. */
static void add_moved(MovedList *list, BurinPiece piece, double distance)
{
    BurinVec2 corner = piece.to;
    if (piece.kind == BURIN_STEP_ARC) {
        double turn = copysign(1, piece.arc.sweep * burin_vec2_cross(piece.arc.u, piece.arc.v));
        double factor = 1 + turn * distance / burin_vec2_length(piece.arc.u);
        if (factor <= 0)
            return;
        piece.arc.u = burin_vec2_scale(piece.arc.u, factor);
        piece.arc.v = burin_vec2_scale(piece.arc.v, factor);
        piece = burin_arc_piece(piece.arc);
    } else {
        BurinVec2 direction = burin_piece_direction(&piece, 0);
        piece.from = to_the_right(piece.from, direction, distance);
        piece.to = to_the_right(piece.to, direction, distance);
    }
    if (piece.kind == BURIN_STEP_ARC || burin_vec2_distance(piece.from, piece.to) > SAME_PLACE)
        burin_array_push(list, (Moved){piece, corner, 0, 1});
}

static void list_moved(MovedList *list, const BurinPaths *paths, const BurinPath *path,
                       double distance)
{
    for (uint32_t i = 0; i < path->n_steps; i++) {
        BurinPiece piece = burin_paths_piece(paths, path, i);
        bool is_plain = piece.kind == BURIN_STEP_LINE ||
                        (piece.kind == BURIN_STEP_ARC && burin_arc_is_circular(&piece.arc));
        uint32_t n = is_plain ? 1 : burin_piece_n_chords(&piece, CHORD_TOLERANCE);
        for (uint32_t k = 0; k < n; k++)
            add_moved(list,
                      is_plain
                          ? piece
                          : (BurinPiece){BURIN_STEP_LINE, burin_piece_point(&piece, (double)k / n),
                                         burin_piece_point(&piece, (k + 1.0) / n)},
                      distance);
    }
}

static BurinVec2 velocity_of(const BurinPiece *piece, double t)
{
    return burin_vec2_scale(burin_piece_direction(piece, t), burin_piece_length(piece));
}

/* Cuts both back to where they cross. False if they do not. */
static bool trim(Moved *one, Moved *next)
{
    double s = 1, t = 0;
    for (int i = 0; i < N_NEWTON_STEPS; i++) {
        BurinVec2 from = burin_piece_point(&one->piece, s), to = burin_piece_point(&next->piece, t);
        if (burin_vec2_distance(from, to) < SAME_PLACE) {
            one->end = s;
            next->begin = t;
            return true;
        }
        BurinVec2 steps =
            burin_vec2_meet(from, velocity_of(&one->piece, s), to, velocity_of(&next->piece, t));
        if (!isfinite(steps.x + steps.y))
            break;
        s += steps.x;
        t += steps.y;
    }
    return false;
}

/* Whether the path went round an outer corner between them, which has opened a gap. */
static bool is_opened(const Moved *one, const Moved *next, double distance)
{
    return fabs(burin_vec2_distance(one->corner, next->piece.from) - distance) < 2 * SAME_PLACE &&
           burin_vec2_cross(burin_piece_direction(&one->piece, 1),
                            burin_piece_direction(&next->piece, 0)) >= 0;
}

/* Pieces that their neighbours overrun are dropped. Returns how many joints are then still open. */
static size_t join(MovedList *list, double distance)
{
    size_t n_open = 0;
    for (size_t n_before = 0; n_before != list->n;) {
        size_t n_kept = n_open = 0;
        n_before = list->n;
        for (size_t i = 0; i < list->n; i++) {
            Moved *one = &list->items[i], *next = &list->items[(i + 1) % list->n];
            one->end = 1;
            next->begin = 0;
            n_open += !is_opened(one, next, distance) && !trim(one, next);
        }
        for (size_t i = 0; i < list->n; i++) {
            if (list->items[i].begin < list->items[i].end)
                list->items[n_kept++] = list->items[i];
        }
        list->n = n_kept;
    }
    return n_open;
}

static void add_path(BurinPaths *paths, const MovedList *list, double distance)
{
    burin_paths_move_to(paths, burin_piece_point(&list->items[0].piece, list->items[0].begin));
    for (size_t i = 0; i < list->n; i++) {
        const Moved *one = &list->items[i], *next = &list->items[(i + 1) % list->n];
        BurinPiece kept = burin_piece_slice(&one->piece, one->begin, one->end);
        BurinVec2 onwards = burin_piece_point(&next->piece, next->begin);
        BurinVec2 from = burin_vec2_sub(kept.to, one->corner),
                  to = burin_vec2_sub(onwards, one->corner);
        burin_paths_add_piece(paths, &kept);
        if (burin_vec2_distance(kept.to, onwards) < 2 * SAME_PLACE)
            continue;
        if (is_opened(one, next, distance))
            burin_paths_arc_to(
                paths,
                (BurinArc){one->corner, from, burin_vec2_perpendicular(from), 0,
                           fabs(atan2(burin_vec2_cross(from, to), burin_vec2_dot(from, to)))});
        else
            burin_paths_line_to(paths, onwards);
    }
    burin_paths_close(paths);
}

size_t burin_paths_offset(BurinPaths *paths, double distance)
{
    g_auto(BurinPaths) moved = {0};
    MovedList list = {0};
    size_t n_narrow = 0;
    for (const BurinPath *path = paths->paths.items; path < paths->paths.items + paths->paths.n;
         path++) {
        list.n = 0;
        list_moved(&list, paths, path, distance);
        size_t n_open = join(&list, distance);
        bool is_gone = list.n == 0 || (list.n <= 2 && n_open > 0);
        n_narrow += is_gone ? 1 : n_open;
        if (!is_gone)
            add_path(&moved, &list, distance);
    }
    burin_array_clear(&list);
    burin_paths_clear(paths);
    burin_paths_take(paths, &moved);
    return n_narrow;
}
