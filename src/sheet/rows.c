#include "sheet/packing.h"

/* Between figures, in paper millimetres. */
static const double LEAST_GAP = 8;

typedef struct {
    size_t end; /* its first block is the end of the row before */
    double width, low, high;
} Row;

/* Returns how many there are, or 0 if a block is too wide. */
static size_t break_rows(const BurinBlock *blocks, size_t n, double width, size_t most, Row *rows)
{
    size_t n_rows = 0;
    for (size_t first = 0; first < n; first = rows[n_rows++].end) {
        Row row = {first, 0, HUGE_VAL, -HUGE_VAL};
        for (; row.end < MIN(n, first + most); row.end++) {
            BurinRect room =
                burin_rect_is_empty(blocks[row.end].room) ? (BurinRect){0} : blocks[row.end].room;
            if (row.width + burin_rect_size(room).x + LEAST_GAP * (double)(row.end - first) > width)
                break;
            row = (Row){row.end, row.width + burin_rect_size(room).x,
                        burin_min(row.low, room.min.y), burin_max(row.high, room.max.y)};
        }
        if (row.end == first)
            return 0;
        rows[n_rows] = row;
    }
    return n_rows;
}

/* What is to spare goes half to the outside, and half between the `n`. Returns the two gaps. */
static BurinVec2 share_out(double spare, size_t n)
{
    double n_gaps = (double)n - 1, between = n > 1 ? burin_max(spare / (double)n, LEAST_GAP) : 0;
    return burin_vec2((spare - between * n_gaps) / 2, between);
}

static void place_rows(BurinBlock *blocks, const Row *rows, size_t n_rows, BurinRect area,
                       double spare)
{
    BurinVec2 down = share_out(spare, n_rows);
    double top = area.max.y - down.x;
    for (size_t i = 0, first = 0; i < n_rows; first = rows[i++].end) {
        BurinVec2 across = share_out(burin_rect_size(area).x - rows[i].width, rows[i].end - first);
        double left = area.min.x + across.x;
        for (size_t k = first; k < rows[i].end; k++) {
            BurinRect room = burin_rect_is_empty(blocks[k].room) ? (BurinRect){0} : blocks[k].room;
            blocks[k].at = burin_vec2(left - room.min.x, top - rows[i].high);
            left += burin_rect_size(room).x + across.y;
        }
        top -= rows[i].high - rows[i].low + down.y;
    }
}

bool burin_pack_in_rows(BurinBlock *blocks, size_t n_blocks, BurinRect area)
{
    g_autofree Row *rows = g_new(Row, n_blocks);
    for (size_t most = 1; most <= n_blocks; most++) {
        size_t n_rows = break_rows(blocks, n_blocks, burin_rect_size(area).x, most, rows);
        double spare = burin_rect_size(area).y;
        for (size_t i = 0; i < n_rows; i++)
            spare -= rows[i].high - rows[i].low;
        if (n_rows > 0 && spare >= LEAST_GAP * (double)(n_rows - 1)) {
            place_rows(blocks, rows, n_rows, area, spare);
            return true;
        }
    }
    return false;
}
