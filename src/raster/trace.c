#include "raster/trace.h"

#include "raster/bins.h"

/* Below BLANK a pixel is undecided, and holds its length in LENGTH_UNITs. */
enum { NO_LINE = 0, LENGTH_UNIT = 128, BLANK = 254, INKED = 255 };

struct BurinTrace {
    BurinSize size;
    int n_columns;
    size_t n_tiles;
    uint8_t **tiles; /* NULL where there is no hidden line */
};

typedef struct {
    BurinTracePoint point;
    float distance; /* into the pattern, where the line enters the pixel */
} Visit;

typedef BURIN_ARRAY(Visit) Visits;

/* The four that come later in scan order are first. */
static const BurinTracePoint NEIGHBOURS[8] = {{1, 0},  {-1, 1}, {0, 1},  {1, 1},
                                              {-1, 0}, {1, -1}, {0, -1}, {-1, -1}};

BurinTrace *burin_trace_new(BurinSize size)
{
    BurinTrace *trace = g_new(BurinTrace, 1);
    int n_columns = (size.width - 1) / BURIN_TILE_SIDE + 1;
    size_t n_tiles = (size_t)n_columns * (size_t)((size.height - 1) / BURIN_TILE_SIDE + 1);
    *trace = (BurinTrace){size, n_columns, n_tiles, burin_alloc0(uint8_t *, n_tiles)};
    return trace;
}

void burin_trace_free(BurinTrace *trace)
{
    for (size_t i = 0; i < trace->n_tiles; i++)
        g_free(trace->tiles[i]);
    g_free(trace->tiles);
    g_free(trace);
}

static uint8_t **tile_at(const BurinTrace *trace, BurinTracePoint point)
{
    if (point.x < 0 || point.y < 0 || point.x >= trace->size.width || point.y >= trace->size.height)
        return NULL;
    return &trace->tiles[point.y / BURIN_TILE_SIDE * trace->n_columns + point.x / BURIN_TILE_SIDE];
}

static uint8_t *pixel_at(const BurinTrace *trace, BurinTracePoint point)
{
    uint8_t **tile = tile_at(trace, point);
    return tile && *tile
               ? *tile + point.y % BURIN_TILE_SIDE * BURIN_TILE_SIDE + point.x % BURIN_TILE_SIDE
               : NULL;
}

void burin_trace_note(BurinTrace *trace, BurinTracePoint point, float length)
{
    uint8_t **tile = tile_at(trace, point);
    if (!tile)
        return;
    if (!*tile)
        *tile = burin_allocate0(BURIN_TILE_SIDE * BURIN_TILE_SIDE, 1);
    *pixel_at(trace, point) = (uint8_t)lrintf(length * LENGTH_UNIT);
}

bool burin_trace_is_inked(const BurinTrace *trace, BurinTracePoint point)
{
    const uint8_t *pixel = pixel_at(trace, point);
    return pixel && *pixel == INKED;
}

static BurinTracePoint beside(BurinTracePoint point, int neighbour)
{
    return (BurinTracePoint){point.x + NEIGHBOURS[neighbour].x, point.y + NEIGHBOURS[neighbour].y};
}

static uint8_t *undecided_at(const BurinTrace *trace, BurinTracePoint point)
{
    uint8_t *pixel = pixel_at(trace, point);
    return pixel && *pixel != NO_LINE && *pixel < BLANK ? pixel : NULL;
}

static void place_dot(BurinTrace *trace, BurinTracePoint point)
{
    *pixel_at(trace, point) = INKED;
    for (int i = 0; i < 4; i++) {
        uint8_t *next = undecided_at(trace, beside(point, i));
        if (next)
            *next = BLANK;
    }
}

static void decide_pixel(uint8_t *pixel, Visit visit, const BurinInk *ink, Visits *pending)
{
    float length = (float)*pixel / LENGTH_UNIT;
    *pixel =
        fmodf(visit.distance + length / 2, ink->period) < MAX(ink->dash, length) ? INKED : BLANK;
    burin_array_push(pending, (Visit){visit.point, fmodf(visit.distance + length, ink->period)});
}

static void follow_line(BurinTrace *trace, BurinTracePoint start, const BurinInk *ink,
                        Visits *pending)
{
    /* Where the scan meets a line in its middle, each way gets half of one dash. */
    int n_directions = 0;
    for (int i = 0; i < 4; i++)
        n_directions += undecided_at(trace, beside(start, i)) != NULL;
    decide_pixel(pixel_at(trace, start), (Visit){start, n_directions > 1 ? (ink->dash - 1) / 2 : 0},
                 ink, pending);
    while (pending->n > 0) {
        Visit visit = pending->items[--pending->n];
        for (int i = 0; i < 8; i++) {
            BurinTracePoint point = beside(visit.point, i);
            uint8_t *next = undecided_at(trace, point);
            if (next)
                decide_pixel(next, (Visit){point, visit.distance}, ink, pending);
        }
    }
}

void burin_trace_decide(BurinTrace *trace, const BurinInk *ink)
{
    /* The published dots are every other pixel; wider ones need measuring, as dashes do. */
    bool alternate = ink->hiding == BURIN_HIDDEN_AS_DOTS && ink->dash <= 1;
    Visits pending = {0};
    for (int y = 0; y < trace->size.height; y++) {
        for (int left = 0; left < trace->size.width; left += BURIN_TILE_SIDE) {
            const uint8_t *row = pixel_at(trace, (BurinTracePoint){left, y});
            for (int x = 0; row && x < BURIN_TILE_SIDE; x++) {
                if (row[x] == NO_LINE || row[x] >= BLANK)
                    continue;
                if (alternate)
                    place_dot(trace, (BurinTracePoint){left + x, y});
                else
                    follow_line(trace, (BurinTracePoint){left + x, y}, ink, &pending);
            }
        }
    }
    g_free(pending.items);
}
