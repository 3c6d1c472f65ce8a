/* Lines are sorted on to tracks, by direction and then by distance from the origin. Along each
 * track, ink is wherever one of the pen's own lines is open and none of a higher pen's. */
#include "drawing/collinear.h"

#include "base/path.h"
#include "drawing/figure.h"

/* Directions are rounded to this many steps a radian: 0.01 mm over the length of a large sheet. */
static const double DIRECTION_STEPS = 1e5;

/* A shorter leftover would only be a blot. */
static const double LEAST_LEFTOVER = 0.4;

typedef struct {
    double heading, offset;
    BurinVec2 direction;
    double from, to;
    uint16_t group;
} Line;

typedef struct {
    size_t track;
    double at;
    int own, higher; /* 1 where a line opens, and -1 where it closes */
    uint16_t group;
} Event;

typedef BURIN_ARRAY(Line) Lines;
typedef BURIN_ARRAY(Event) Events;

static Line line_of(BurinVec2 from, BurinVec2 to)
{
    /* Turned to one side of a slope that no real line has. */
    const BurinVec2 side = {0.8, 0.6000001};
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(to, from));
    direction = burin_vec2_scale(direction, burin_vec2_dot(direction, side) < 0 ? -1 : 1);
    double a = burin_vec2_dot(from, direction), b = burin_vec2_dot(to, direction);
    return (Line){round(burin_vec2_cross(side, direction) * DIRECTION_STEPS),
                  burin_vec2_cross(direction, from), direction, burin_min(a, b), burin_max(a, b)};
}

static int compare_lines(const void *one, const void *other)
{
    const Line *a = one, *b = other;
    if (a->heading != b->heading)
        return burin_order(a->heading, b->heading);
    return a->offset != b->offset ? burin_order(a->offset, b->offset)
                                  : burin_order(a->from, b->from);
}

static int compare_tracks(const void *one, const void *other)
{
    const Line *a = one, *b = other;
    bool same = a->heading == b->heading && fabs(a->offset - b->offset) <= BURIN_PAPER_TOLERANCE;
    return same ? 0 : compare_lines(a, b);
}

static int compare_events(const void *one, const void *other)
{
    const Event *a = one, *b = other;
    if (a->track != b->track)
        return a->track < b->track ? -1 : 1;
    return a->at != b->at ? burin_order(a->at, b->at) : (b->own + b->higher) - (a->own + a->higher);
}

static void add_events(Events *events, size_t track, const Line *line, bool own)
{
    burin_array_push(events, (Event){track, line->from, own, !own, line->group});
    burin_array_push(events, (Event){track, line->to, -own, -!own});
}

static void add_higher(Events *events, const Lines *tracks, const BurinPaths *paths)
{
    for (const BurinPath *path = paths->paths.items; path < paths->paths.items + paths->paths.n;
         path++) {
        for (uint32_t i = 0; i < path->n_steps; i++) {
            BurinPiece piece = burin_paths_piece(paths, path, i);
            Line line = line_of(piece.from, piece.to);
            const Line *track =
                piece.kind == BURIN_STEP_LINE
                    ? bsearch(&line, tracks->items, tracks->n, sizeof line, compare_tracks)
                    : NULL;
            if (track)
                add_events(events, (size_t)(track - tracks->items), &line, false);
        }
    }
}

static void sweep(const Events *events, const Lines *tracks, BurinPaths *paths)
{
    int own = 0, higher = 0;
    double start = 0;
    uint16_t group = 0;
    for (const Event *event = events->items; event < events->items + events->n; event++) {
        bool was_ink = own > 0 && higher == 0;
        size_t n_paths = paths->paths.n;
        group = event->own > 0 ? event->group : group;
        own += event->own;
        higher += event->higher;
        bool is_ink = own > 0 && higher == 0;
        const Line *track = &tracks->items[event->track];
        BurinVec2 foot =
            burin_vec2_scale(burin_vec2_perpendicular(track->direction), track->offset);
        if (is_ink && !was_ink)
            start = event->at;
        else if (was_ink && !is_ink && event->at - start > LEAST_LEFTOVER)
            burin_paths_add_line(paths, burin_vec2_step(foot, track->direction, start),
                                 burin_vec2_step(foot, track->direction, event->at));
        burin_paths_group(paths, n_paths, group);
    }
}

void burin_drawing_drop_overlaps(BurinDrawing *drawing, BurinPenId id, unsigned higher)
{
    BurinPaths *paths = &drawing->pens[id].paths, kept = {0};
    Lines lines = {0}, tracks = {0};
    for (const BurinPath *path = paths->paths.items; path < paths->paths.items + paths->paths.n;
         path++) {
        BurinPiece piece = burin_paths_piece(paths, path, 0);
        if (path->n_steps == 1 && piece.kind == BURIN_STEP_LINE) {
            burin_array_push(&lines, line_of(piece.from, piece.to));
            burin_array_last(&lines)->group = path->group;
        } else {
            burin_paths_add_copy(&kept, paths, path, false);
        }
    }
    burin_array_sort(&lines, compare_lines);
    Events events = {0};
    for (size_t i = 0; i < lines.n; i++) {
        if (tracks.n == 0 || compare_tracks(burin_array_last(&tracks), &lines.items[i]) != 0)
            burin_array_push(&tracks, lines.items[i]);
        add_events(&events, tracks.n - 1, &lines.items[i], true);
    }
    for (int other = 0; other < BURIN_N_PENS && tracks.n > 0; other++) {
        if (higher & 1U << other)
            add_higher(&events, &tracks, &drawing->pens[other].paths);
    }
    burin_array_sort(&events, compare_events);
    sweep(&events, &tracks, &kept);
    burin_paths_clear(paths);
    *paths = kept;
    burin_array_clear(&lines);
    burin_array_clear(&tracks);
    burin_array_clear(&events);
}
