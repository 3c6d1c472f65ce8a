/* The runs' ends go into a hash table by the cell of a fine grid that they lie in; then each vertex
 * of the solid paths looks there. Every match is marked, so the order of the table does not show.
 */
#include "drawing/run-ends.h"

#include "base/parallel.h"
#include "base/path.h"

enum { GRAIN = 4096 };

/* How near an end a vertex must be, and the side of a grid cell, in paper millimetres. A cell is a
 * few times the reach, so that most searches stay in one. */
static const double REACH = 0.011, CELL = 0.1;

/* Within about 20 degrees, which allows for the facets of a curve. */
static const double IN_LINE_COSINE = 0.94;

/* End 2i is the start of run i, and end 2i + 1 its finish. */
typedef struct {
    const BurinPaths *runs;
    const double *lengths;
    double least_length;
    uint32_t *slots; /* an end's number plus one, or 0 */
    size_t mask;
    uint8_t *found;
    const BurinPaths *solid;
} Ends;

/* The grid is set off, or it would pass through all the points with round coordinates. */
static int64_t cell_of(double coordinate)
{
    const double farthest = 1e17, offset = 0.37;
    return (int64_t)floor(CLAMP(coordinate * (1 / CELL) + offset, -farthest, farthest));
}

static size_t first_slot(const Ends *ends, int64_t x, int64_t y)
{
    uint64_t hash = ((uint64_t)x * 0x9e3779b97f4a7c15 ^ (uint64_t)y) * 0xc2b2ae3d27d4eb4f;
    return (hash >> 32) & ends->mask;
}

static BurinVec2 point_of(const Ends *ends, uint32_t end)
{
    const BurinPath *run = &ends->runs->paths.items[end / 2];
    return end % 2 ? burin_path_end(ends->runs, run) : run->start;
}

/* The direction in which a piece leaves its end at t. */
static BurinVec2 leaving(const BurinPiece *piece, double t)
{
    return burin_vec2_scale(burin_piece_direction(piece, t), t == 0 ? 1 : -1);
}

static bool takes_part(const Ends *ends, size_t run)
{
    return ends->lengths[run] >= ends->least_length && !ends->runs->paths.items[run].closed;
}

static void insert_range(void *context, size_t begin, size_t end)
{
    const Ends *ends = context;
    for (uint32_t i = 2 * (uint32_t)begin; i < 2 * end; i++) {
        if (!takes_part(ends, i / 2))
            continue;
        BurinVec2 point = point_of(ends, i);
        size_t slot = first_slot(ends, cell_of(point.x), cell_of(point.y));
        while (!g_atomic_int_compare_and_exchange(&ends->slots[slot], 0, i + 1))
            slot = (slot + 1) & ends->mask;
    }
}

static void mark_if_in_line(const Ends *ends, uint32_t end, const BurinPath *path, uint32_t vertex)
{
    const BurinPath *run = &ends->runs->paths.items[end / 2];
    BurinPiece piece = burin_paths_piece(ends->runs, run, end % 2 ? run->n_steps - 1 : 0);
    BurinVec2 onward = leaving(&piece, end % 2);
    for (uint32_t step = vertex > 0 ? vertex - 1 : 0; step <= vertex && step < path->n_steps;
         step++) {
        piece = burin_paths_piece(ends->solid, path, step);
        if (burin_vec2_dot(leaving(&piece, vertex - step), onward) < -IN_LINE_COSINE)
            __atomic_fetch_or(&ends->found[end / 2], 1 << end % 2, __ATOMIC_RELAXED);
    }
}

static void visit_vertex(const Ends *ends, const BurinPath *path, uint32_t vertex)
{
    BurinVec2 point =
        vertex > 0 ? ends->solid->steps.items[path->first_step + vertex - 1].end : path->start;
    int64_t last_x = cell_of(point.x + REACH), last_y = cell_of(point.y + REACH);
    for (int64_t x = cell_of(point.x - REACH); x <= last_x; x++) {
        for (int64_t y = cell_of(point.y - REACH); y <= last_y; y++) {
            for (size_t slot = first_slot(ends, x, y); ends->slots[slot];
                 slot = (slot + 1) & ends->mask) {
                uint32_t end = ends->slots[slot] - 1;
                if (burin_vec2_distance(point_of(ends, end), point) <= REACH)
                    mark_if_in_line(ends, end, path, vertex);
            }
        }
    }
}

static void visit_range(void *context, size_t begin, size_t end)
{
    const Ends *ends = context;
    for (size_t i = begin; i < end; i++) {
        const BurinPath *path = &ends->solid->paths.items[i];
        for (uint32_t vertex = 0; vertex <= path->n_steps; vertex++)
            visit_vertex(ends, path, vertex);
    }
}

uint8_t *burin_find_continued_ends(const BurinPaths *runs, const double *lengths,
                                   double least_length, const BurinPen *solid, size_t n_solid)
{
    Ends ends = {runs, lengths, least_length, .found = burin_alloc0(uint8_t, runs->paths.n)};
    size_t n_ends = 0;
    for (size_t i = 0; i < runs->paths.n; i++)
        n_ends += takes_part(&ends, i) ? 2 : 0;
    if (n_ends == 0 || n_solid == 0)
        return ends.found;

    /* At most a quarter full: most searches find nothing, and should stop at once. */
    ends.mask = ((size_t)4 << g_bit_storage(n_ends)) - 1;
    G_GNUC_UNUSED g_autofree uint32_t *slots = ends.slots = burin_alloc0(uint32_t, ends.mask + 1);
    burin_parallel_ranges(runs->paths.n, GRAIN, insert_range, &ends);
    for (size_t i = 0; i < n_solid; i++) {
        ends.solid = &solid[i].paths;
        burin_parallel_ranges(ends.solid->paths.n, GRAIN, visit_range, &ends);
    }
    return ends.found;
}
