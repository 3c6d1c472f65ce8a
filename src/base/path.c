#include "base/path.h"

#include "base/parallel.h"

enum { TRANSFORM_GRAIN = 1 << 16 };

void burin_paths_add_piece(BurinPaths *paths, const BurinPiece *piece)
{
    if (piece->kind == BURIN_STEP_LINE) {
        burin_paths_line_to(paths, piece->to);
    } else if (piece->kind == BURIN_STEP_CUBIC) {
        burin_paths_cubic_to(paths, piece->controls[0], piece->controls[1], piece->to);
    } else {
        burin_paths_add_step(paths,
                             (BurinStep){piece->to, BURIN_STEP_ARC, (uint32_t)paths->arcs.n});
        burin_array_push(&paths->arcs, piece->arc);
    }
}

void burin_paths_add_line(BurinPaths *paths, BurinVec2 from, BurinVec2 to)
{
    burin_paths_move_to(paths, from);
    burin_paths_line_to(paths, to);
}

void burin_paths_add_polygon(BurinPaths *paths, const BurinVec2 *corners, size_t n_corners)
{
    burin_paths_move_to(paths, corners[0]);
    for (size_t i = 1; i <= n_corners; i++)
        burin_paths_line_to(paths, corners[i % n_corners]);
    burin_paths_close(paths);
}

void burin_paths_add_rect(BurinPaths *paths, BurinRect rect)
{
    BurinVec2 corners[] = {rect.min, {rect.max.x, rect.min.y}, rect.max, {rect.min.x, rect.max.y}};
    burin_paths_add_polygon(paths, corners, G_N_ELEMENTS(corners));
}

void burin_paths_add_circle(BurinPaths *paths, BurinVec2 centre, double radius)
{
    BurinPiece circle = burin_circle_piece(centre, radius, 0, 2 * G_PI);
    burin_paths_move_to(paths, circle.from);
    burin_paths_add_piece(paths, &circle);
    burin_paths_close(paths);
}

void burin_paths_add_copy(BurinPaths *paths, const BurinPaths *source, const BurinPath *path,
                          bool reversed)
{
    burin_paths_move_to(paths, reversed ? burin_path_end(source, path) : path->start);
    for (uint32_t i = 0; i < path->n_steps; i++) {
        BurinPiece piece = burin_paths_piece(source, path, reversed ? path->n_steps - 1 - i : i);
        if (reversed)
            piece = burin_piece_slice(&piece, 1, 0);
        burin_paths_add_piece(paths, &piece);
    }
    burin_array_last(&paths->paths)->closed = path->closed;
    burin_array_last(&paths->paths)->group = path->group;
}

BurinPaths burin_paths_copy(const BurinPaths *paths)
{
    BurinPaths copy;
    burin_array_init_copy(&copy.paths, &paths->paths);
    burin_array_init_copy(&copy.steps, &paths->steps);
    burin_array_init_copy(&copy.arcs, &paths->arcs);
    burin_array_init_copy(&copy.controls, &paths->controls);
    return copy;
}

void burin_paths_take(BurinPaths *paths, BurinPaths *source)
{
    if (paths->paths.n == 0) {
        burin_paths_clear(paths);
        *paths = *source;
        *source = (BurinPaths){0};
        return;
    }
    for (size_t i = 0; i < source->paths.n; i++)
        burin_paths_add_copy(paths, source, &source->paths.items[i], false);
    burin_paths_clear(source);
}

typedef struct {
    BurinPaths *paths;
    double scale;
    BurinVec2 offset;
} Transform;

static void move_point(const Transform *transform, BurinVec2 *point)
{
    *point = burin_vec2_step(transform->offset, *point, transform->scale);
}

/* The range is one of indices into each of the four arrays, as far as that reaches. */
static void transform_range(void *context, size_t begin, size_t end)
{
    const Transform *transform = context;
    BurinPaths *paths = transform->paths;
    for (size_t i = begin; i < MIN(end, paths->paths.n); i++)
        move_point(transform, &paths->paths.items[i].start);
    for (size_t i = begin; i < MIN(end, paths->steps.n); i++)
        move_point(transform, &paths->steps.items[i].end);
    for (size_t i = begin; i < MIN(end, paths->controls.n); i++)
        move_point(transform, &paths->controls.items[i]);
    for (size_t i = begin; i < MIN(end, paths->arcs.n); i++) {
        BurinArc *arc = &paths->arcs.items[i];
        move_point(transform, &arc->centre);
        arc->u = burin_vec2_scale(arc->u, transform->scale);
        arc->v = burin_vec2_scale(arc->v, transform->scale);
    }
}

void burin_paths_transform(BurinPaths *paths, double scale, BurinVec2 offset)
{
    size_t longest = MAX(paths->steps.n, paths->controls.n);
    burin_parallel_ranges(MAX(longest, paths->arcs.n), TRANSFORM_GRAIN, transform_range,
                          &(Transform){paths, scale, offset});
}

double burin_path_length(const BurinPaths *paths, const BurinPath *path)
{
    double length = 0;
    for (uint32_t i = 0; i < path->n_steps; i++) {
        BurinPiece piece = burin_paths_piece(paths, path, i);
        length += burin_piece_length(&piece);
    }
    return length;
}

BurinRect burin_path_bounds(const BurinPaths *paths, const BurinPath *path)
{
    BurinRect bounds = {path->start, path->start};
    for (uint32_t i = 0; i < path->n_steps; i++) {
        BurinPiece piece = burin_paths_piece(paths, path, i);
        bounds = piece.kind == BURIN_STEP_LINE
                     ? burin_rect_grow(bounds, piece.to)
                     : burin_rect_union(bounds, burin_piece_bounds(&piece));
    }
    return bounds;
}

BurinRect burin_paths_bounds(const BurinPaths *paths)
{
    BurinRect bounds = burin_rect_empty();
    for (size_t i = 0; i < paths->paths.n; i++)
        bounds = burin_rect_union(bounds, burin_path_bounds(paths, &paths->paths.items[i]));
    return bounds;
}

void burin_path_flatten(const BurinPaths *paths, const BurinPath *path, double tolerance,
                        BurinVec2Array *points)
{
    burin_array_push(points, path->start);
    for (uint32_t i = 0; i < path->n_steps; i++) {
        BurinPiece piece = burin_paths_piece(paths, path, i);
        uint32_t n_chords = burin_piece_n_chords(&piece, tolerance);
        for (uint32_t k = 1; k <= n_chords; k++)
            burin_array_push(points, burin_piece_point(&piece, (double)k / n_chords));
    }
}

void burin_paths_drop_short(BurinPaths *paths, double least_length)
{
    BurinPaths kept = {0};
    for (size_t i = 0; i < paths->paths.n; i++) {
        if (burin_path_length(paths, &paths->paths.items[i]) >= least_length)
            burin_paths_add_copy(&kept, paths, &paths->paths.items[i], false);
    }
    burin_paths_clear(paths);
    *paths = kept;
}
