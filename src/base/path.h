/* Plane curves made of lines, elliptical arcs and cubic Béziers, packed into shared arrays so that
 * a million of them cost two allocations. */
#pragma once

#include "base/array.h"
#include "base/piece.h"

/* From the end of the step before, or from the path's start. */
typedef struct {
    BurinVec2 end;
    BurinStepKind kind;
    uint32_t detail; /* an index into `arcs`, or that of the first of two `controls` */
} BurinStep;

typedef struct {
    BurinVec2 start;
    uint32_t first_step, n_steps;
    bool closed;    /* the last step ends at `start` */
    uint16_t group; /* its meaning is the owner's; copies keep it */
} BurinPath;

/* A zeroed one is empty. */
typedef struct {
    BURIN_ARRAY(BurinPath) paths;
    BURIN_ARRAY(BurinStep) steps;
    BURIN_ARRAY(BurinArc) arcs;
    BurinVec2Array controls;
} BurinPaths;

static inline void burin_paths_move_to(BurinPaths *paths, BurinVec2 start)
{
    burin_array_push(&paths->paths, (BurinPath){start, (uint32_t)paths->steps.n, 0});
}

static inline void burin_paths_add_step(BurinPaths *paths, BurinStep step)
{
    burin_array_push(&paths->steps, step);
    burin_array_last(&paths->paths)->n_steps++;
}

static inline void burin_paths_line_to(BurinPaths *paths, BurinVec2 end)
{
    burin_paths_add_step(paths, (BurinStep){end, BURIN_STEP_LINE, 0});
}

/* The arc starts where the path has got to. */
static inline void burin_paths_arc_to(BurinPaths *paths, BurinArc arc)
{
    BurinVec2 end = burin_arc_point(&arc, arc.start + arc.sweep);
    burin_paths_add_step(paths, (BurinStep){end, BURIN_STEP_ARC, (uint32_t)paths->arcs.n});
    burin_array_push(&paths->arcs, arc);
}

static inline void burin_paths_cubic_to(BurinPaths *paths, BurinVec2 first, BurinVec2 second,
                                        BurinVec2 end)
{
    burin_paths_add_step(paths, (BurinStep){end, BURIN_STEP_CUBIC, (uint32_t)paths->controls.n});
    burin_array_push(&paths->controls, first);
    burin_array_push(&paths->controls, second);
}

/* The path must have come back to its start, give or take rounding. */
static inline void burin_paths_close(BurinPaths *paths)
{
    BurinPath *path = burin_array_last(&paths->paths);
    path->closed = true;
    burin_array_last(&paths->steps)->end = path->start;
}

static inline BurinVec2 burin_path_end(const BurinPaths *paths, const BurinPath *path)
{
    return paths->steps.items[path->first_step + path->n_steps - 1].end;
}

/* The path's step number `i`. */
static inline BurinPiece burin_paths_piece(const BurinPaths *paths, const BurinPath *path,
                                           uint32_t i)
{
    const BurinStep *step = &paths->steps.items[path->first_step + i];
    BurinPiece piece;
    piece.kind = step->kind;
    piece.from = i > 0 ? step[-1].end : path->start;
    piece.to = step->end;
    if (step->kind == BURIN_STEP_ARC) {
        piece.arc = paths->arcs.items[step->detail];
    } else if (step->kind == BURIN_STEP_CUBIC) {
        piece.controls[0] = paths->controls.items[step->detail];
        piece.controls[1] = paths->controls.items[step->detail + 1];
    }
    return piece;
}

/* Carries the last path on; it should have got to the piece's start. */
void burin_paths_add_piece(BurinPaths *paths, const BurinPiece *piece);

/* Each of these adds one whole path. */
void burin_paths_add_line(BurinPaths *paths, BurinVec2 from, BurinVec2 to);
void burin_paths_add_polygon(BurinPaths *paths, const BurinVec2 *corners, size_t n_corners);
void burin_paths_add_rect(BurinPaths *paths, BurinRect rect);
void burin_paths_add_circle(BurinPaths *paths, BurinVec2 centre, double radius);
void burin_paths_add_copy(BurinPaths *paths, const BurinPaths *source, const BurinPath *path,
                          bool reversed);

/* A copy with the same bits. */
BurinPaths burin_paths_copy(const BurinPaths *paths);

/* Adds all of `source` and leaves it empty. Costs nothing if `paths` was empty. */
void burin_paths_take(BurinPaths *paths, BurinPaths *source);

/* Puts the paths from `first` on in a group. */
static inline void burin_paths_group(BurinPaths *paths, size_t first, uint16_t group)
{
    for (size_t i = first; i < paths->paths.n; i++)
        paths->paths.items[i].group = group;
}

/* Takes each point p to p * scale + offset. */
void burin_paths_transform(BurinPaths *paths, double scale, BurinVec2 offset);

/* Takes out the paths that are shorter. */
void burin_paths_drop_short(BurinPaths *paths, double least_length);

double burin_path_length(const BurinPaths *paths, const BurinPath *path);
BurinRect burin_path_bounds(const BurinPaths *paths, const BurinPath *path);
BurinRect burin_paths_bounds(const BurinPaths *paths);

/* Adds the corners of a polyline within `tolerance` of the path, both its ends included. */
void burin_path_flatten(const BurinPaths *paths, const BurinPath *path, double tolerance,
                        BurinVec2Array *points);

static inline void burin_paths_clear(BurinPaths *paths)
{
    burin_array_clear(&paths->paths);
    burin_array_clear(&paths->steps);
    burin_array_clear(&paths->arcs);
    burin_array_clear(&paths->controls);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinPaths, burin_paths_clear)
