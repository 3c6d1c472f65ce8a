#include "visibility/cells.h"

#include "base/parallel.h"

#include <float.h>

/* A cell with more shreds than this does its halves as two tasks. */
enum { TASK_SIZE = 1 << 13 };

/* Long strokes that all cross each other multiply with each split. A cell is sorted by direction
 * instead once it has had its share of the shreds that may be made, or is too small to split. */
static const float SHREDS_OF_STROKE = 8, SPARE_SHREDS = 4e6F, LEAST_SIDE_IN_MARGINS = 8;

typedef struct {
    BurinCells cells;
    BurinCellFunc visit;
    BurinJob *job;
} Walk;

typedef struct {
    float min[2], max[2];
} Box;

typedef struct {
    const Walk *walk;
    Box box;
    float allowance; /* how many times over its shreds may yet multiply */
    bool crowded;    /* the last split did little to thin it out */
    BurinShred *shreds;
    size_t n_shreds;
    BurinTrims *trims;
} Cell;

static void visit_cell(Cell cell);

static uint32_t rank_of(const BurinStroke *stroke)
{
    return 2U * stroke->style + (stroke->track < BURIN_TRACK_ELLIPSE);
}

/* Sixteen bits of direction, then sixteen of distance from the cell's corner. */
static uint32_t line_key(const Cell *cell, const BurinShred *shred)
{
    const BurinStroke *stroke = &cell->walk->cells.strokes->items[shred->stroke];
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(stroke->ends[1], stroke->ends[0]));
    if (direction.y < 0 || (direction.y == 0 && direction.x < 0))
        direction = burin_vec2_scale(direction, -1);
    BurinVec2 arm = {(double)(shred->ends[0][0] - cell->box.min[0]),
                     (double)(shred->ends[0][1] - cell->box.min[1])};
    double reach = (double)(cell->box.max[0] - cell->box.min[0] + cell->box.max[1] -
                            cell->box.min[1] + 4 * cell->walk->cells.margin);
    double offset = CLAMP(burin_vec2_cross(direction, arm) / reach, -1, 1);
    uint32_t angle = (uint32_t)(atan2(direction.y, direction.x) / G_PI * UINT16_MAX + 0.5);
    return angle << 16 | (uint32_t)((offset + 1) / 2 * UINT16_MAX);
}

/* Visits overlapping runs of shreds that lie on nearly the same line. */
static void visit_by_direction(const Cell *cell)
{
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, cell->n_shreds);
    for (uint32_t i = 0; i < cell->n_shreds; i++)
        order[i] = (BurinKeyed){line_key(cell, &cell->shreds[i]), i};
    burin_sort_keyed(order, cell->n_shreds, 32);
    for (size_t first = 0; first < cell->n_shreds; first += BURIN_CELL_CAPACITY * 3 / 4) {
        size_t n = MIN(BURIN_CELL_CAPACITY, cell->n_shreds - first);
        BurinKeyed run[BURIN_CELL_CAPACITY];
        BurinShred shreds[BURIN_CELL_CAPACITY];
        for (size_t i = 0; i < n; i++)
            run[i] = (BurinKeyed){order[first + i].index};
        burin_sort_keyed(run, n, 32);
        for (size_t i = 0; i < n; i++)
            shreds[i] = cell->shreds[run[i].key];
        cell->walk->visit(&cell->walk->cells, shreds, n, cell->trims);
    }
}

/* Moves the end that lies beyond `wall` back to it. */
static inline void trim(BurinShred *part, const BurinShred *whole, int axis, int end, float wall)
{
    const float *moved = whole->ends[end], *fixed = whole->ends[!end];
    float share = (wall - fixed[axis]) / (moved[axis] - fixed[axis]);
    part->ends[end][!axis] = fixed[!axis] + (moved[!axis] - fixed[!axis]) * share;
    part->ends[end][axis] = wall;
}

/* The low half stays in the cell's own array. */
static void share_out(const Cell *cell, int axis, Cell halves[2])
{
    float middle = (cell->box.min[axis] + cell->box.max[axis]) / 2;
    float low_wall = middle + cell->walk->cells.margin,
          high_wall = middle - cell->walk->cells.margin;
    BurinShred *low = halves[0].shreds, *high = halves[1].shreds;
    for (size_t i = 0; i < cell->n_shreds; i++) {
        BurinShred shred = cell->shreds[i];
        float start = cell->shreds[i].ends[0][axis], end = cell->shreds[i].ends[1][axis];
        bool in_low = MIN(start, end) <= low_wall, in_high = MAX(start, end) >= high_wall;
        *low = *high = shred;
        if (G_UNLIKELY(in_low & in_high)) {
            if (MAX(start, end) > low_wall)
                trim(low, &shred, axis, end > start, low_wall);
            if (MIN(start, end) < high_wall)
                trim(high, &shred, axis, end < start, high_wall);
        }
        low += in_low;
        high += in_high;
    }
    halves[0].n_shreds = (size_t)(low - halves[0].shreds);
    halves[1].n_shreds = (size_t)(high - halves[1].shreds);
    halves[0].box.max[axis] = halves[1].box.min[axis] = middle;
}

static void visit_half(void *context, size_t half, unsigned worker)
{
    visit_cell(((Cell *)context)[half]);
}

static void split_cell(const Cell *cell, int axis)
{
    g_autofree BurinShred *high = burin_alloc(BurinShred, cell->n_shreds);
    Cell halves[2] = {*cell, *cell};
    halves[1].shreds = high;
    share_out(cell, axis, halves);
    for (int i = 0; i < 2; i++) {
        halves[i].allowance /=
            (float)(halves[0].n_shreds + halves[1].n_shreds) / (float)cell->n_shreds;
        halves[i].crowded = MIN(halves[0].n_shreds, halves[1].n_shreds) > cell->n_shreds * 3 / 4;
    }
    if (cell->n_shreds <= TASK_SIZE) {
        visit_cell(halves[0]);
        visit_cell(halves[1]);
    } else if (!burin_job_is_cancelled(cell->walk->job)) {
        BurinTrims later = {0};
        halves[1].trims = &later;
        burin_parallel_for(2, visit_half, halves);
        for (size_t i = 0; i < later.n; i++)
            burin_array_push(cell->trims, later.items[i]);
        burin_array_clear(&later);
    }
}

static void visit_cell(Cell cell)
{
    const Walk *walk = cell.walk;
    if (cell.n_shreds <= BURIN_CELL_CAPACITY || cell.crowded) {
        cell.n_shreds = walk->visit(&walk->cells, cell.shreds, cell.n_shreds, cell.trims);
        if (cell.n_shreds <= BURIN_CELL_CAPACITY)
            return;
    }
    float width = cell.box.max[0] - cell.box.min[0], height = cell.box.max[1] - cell.box.min[1];
    if (cell.allowance < 1 || MAX(width, height) < LEAST_SIDE_IN_MARGINS * walk->cells.margin)
        visit_by_direction(&cell);
    else
        split_cell(&cell, height > width);
}

static BurinShred *shred_by_rank(const BurinStrokes *strokes, BurinVec2 origin)
{
    size_t places[2 * BURIN_N_STYLES + 1] = {0};
    for (size_t i = 0; i < strokes->n; i++)
        places[rank_of(&strokes->items[i]) + 1]++;
    for (size_t rank = 1; rank < G_N_ELEMENTS(places); rank++)
        places[rank] += places[rank - 1];
    BurinShred *shreds = burin_alloc(BurinShred, strokes->n);
    for (uint32_t i = 0; i < strokes->n; i++) {
        BurinVec2 start = burin_vec2_sub(strokes->items[i].ends[0], origin);
        BurinVec2 end = burin_vec2_sub(strokes->items[i].ends[1], origin);
        shreds[places[rank_of(&strokes->items[i])]++] =
            (BurinShred){{{(float)start.x, (float)start.y}, {(float)end.x, (float)end.y}}, i};
    }
    return shreds;
}

BurinTrims burin_cells_visit(const BurinStrokes *strokes, double margin, BurinCellFunc visit,
                             const void *context, BurinJob *job)
{
    BurinTrims trims = {0};
    if (strokes->n == 0)
        return trims;
    BurinRect bounds = burin_rect_empty();
    for (size_t i = 0; i < strokes->n; i++)
        bounds = burin_rect_grow(burin_rect_grow(bounds, strokes->items[i].ends[0]),
                                 strokes->items[i].ends[1]);
    BurinVec2 origin = burin_rect_centre(bounds), half = burin_vec2_sub(bounds.max, origin);
    margin += 4 * (double)FLT_EPSILON * burin_max(half.x, half.y);

    Walk walk = {{strokes, origin, (float)margin, context}, visit, job};
    g_autofree BurinShred *shreds = shred_by_rank(strokes, origin);
    Box box = {{(float)-half.x, (float)-half.y}, {(float)half.x, (float)half.y}};
    float allowance = SHREDS_OF_STROKE + SPARE_SHREDS / (float)strokes->n;
    visit_cell((Cell){&walk, box, allowance, false, shreds, strokes->n, &trims});
    return trims;
}
