/* Triangles into the depth and id buffers.
 *
 * Vertices are snapped to 1/256 of a pixel and coverage is decided in integers by the top-left
 * rule, so neighbours leave no crack and share no pixel. A vector of triangles is set up at a time.
 * Tiny ones are also tested in their lanes, a sample at a time. The others are filled in upright
 * strips, a vector wide, which spill into the padding of the rows. */
#include "raster/clip.h"
#include "raster/kernels/kernel.h"

enum {
    SUBPIXELS = 1 << BURIN_SUBPIXEL_BITS,
    TINY_SIDE = 4,                 /* in samples */
    SMALL_EXTENT = 1 << 14,        /* in subpixels; products of two fit 32 bits */
    WIDE_PX = 3 * BURIN_TILE_SIDE, /* a footprint of which much may be empty */
    FAR_FROM_EDGE = 1 << 30,       /* no edge function changes by this much across a canvas */

    /* The rows of a tiny triangle's samples that fill a word, with a bit for each sample and lane.
     */
    ROWS_OF_WORD = LANES > 8 ? 1 : 2,
    WORD_SIZE = ROWS_OF_WORD * TINY_SIDE * LANES,
};

typedef struct {
    float *depth;
    uint32_t *ids;
    const float *peeled; /* if set, only what is behind it is drawn */
    size_t stride;
    int last; /* pixel of a row or a column */
    bool culled;
    const uint64_t *open; /* blocks where the cluster may show */
} Canvas;

/* Wound so that the inside is where every edge function is positive. */
typedef struct {
    Ints x[3], y[3];
    Ints left, top, right, bottom; /* the samples that they may cover */
    Floats depth, per_x, per_y;    /* at the top left of those, and its gradient */
    Floats least_depth, most_depth;
    Ints ids;
} Packet;

/* The gradient of the function of edge k, which starts at corner k. */
INLINE Ints edge_per_x(const Packet *packet, int k)
{
    return packet->y[k] - packet->y[(k + 1) % 3];
}

INLINE Ints edge_per_y(const Packet *packet, int k)
{
    return packet->x[(k + 1) % 3] - packet->x[k];
}

/* -1 for an edge that does not own the samples exactly on it. */
INLINE Ints edge_bias(Ints per_x, Ints per_y)
{
    return (per_x < 0) | ((per_x == 0) & (per_y <= 0));
}

INLINE void plot(const Canvas *canvas, bool peeling, size_t place, uint32_t depth, uint32_t id)
{
    typedef uint32_t Bits __attribute__((may_alias));
    Bits *depths = (Bits *)canvas->depth;
    if (peeling && depth >= ((const Bits *)canvas->peeled)[place])
        return;
    uint64_t old = (uint64_t)depths[place] << 32 | canvas->ids[place],
             new = (uint64_t)depth << 32 | id;
    new = MAX(new, old);
    depths[place] = (uint32_t)(new >> 32);
    canvas->ids[place] = (uint32_t) new;
}

/* The edge functions at the first sample, and their gradients, in lanes of less than SMALL_EXTENT.
 */
INLINE void begin_edges(const Packet *packet, Ints lanes, Ints edges[3], Ints per_x[3],
                        Ints per_y[3])
{
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        per_x[k] = edge_per_x(packet, k) & lanes;
        per_y[k] = edge_per_y(packet, k) & lanes;
        Ints value = multiply(per_x[k], packet->left * SUBPIXELS - packet->x[k]) +
                     multiply(per_y[k], packet->top * SUBPIXELS - packet->y[k]);
        edges[k] = (value + edge_bias(per_x[k], per_y[k])) >> BURIN_SUBPIXEL_BITS;
    }
}

INLINE void draw_tiny(const Canvas *canvas, bool peeling, const Packet *packet, Ints tiny)
{
    Ints edges[3], per_x[3], per_y[3];
    begin_edges(packet, tiny, edges, per_x, per_y);
    Ints spare_columns = packet->right - packet->left,
         spare_rows = (packet->bottom - packet->top) | ~tiny;
    Ints first = multiply(packet->top, splat_int((int32_t)canvas->stride)) + packet->left;

    for (int upper = 0; upper < TINY_SIDE && sign_bits(spare_rows < upper) != (1U << LANES) - 1;
         upper += ROWS_OF_WORD) {
        uint32_t depths[WORD_SIZE], places[WORD_SIZE];
        uint64_t outside = 0;
#pragma GCC unroll 2
        for (int row = 0; row < ROWS_OF_WORD; row++) {
            Ints e0 = edges[0], e1 = edges[1], e2 = edges[2],
                 rows_left = spare_rows - (upper + row);
            Ints place = first + (upper + row) * (int32_t)canvas->stride;
            Floats depth = packet->depth + packet->per_y * (float)(upper + row);
#pragma GCC unroll 4
            for (int column = 0; column < TINY_SIDE; column++) {
                int slot = (row * TINY_SIDE + column) * LANES;
                outside |= (uint64_t)sign_bits(e0 | e1 | e2 | rows_left | (spare_columns - column))
                           << slot;
                store_ints(depths + slot, (Ints)least(most(depth + packet->per_x * (float)column,
                                                           packet->least_depth),
                                                      packet->most_depth));
                store_ints(places + slot, place + column);
                e0 += per_x[0];
                e1 += per_x[1];
                e2 += per_x[2];
            }
#pragma GCC unroll 3
            for (int k = 0; k < 3; k++)
                edges[k] += per_y[k];
        }
        for (uint64_t covered = ~outside & UINT64_MAX >> (64 - WORD_SIZE); covered;) {
            unsigned slot = (unsigned)take_bit(&covered);
            plot(canvas, peeling, places[slot], depths[slot], (uint32_t)packet->ids[slot % LANES]);
        }
    }
}

/* One triangle's depth and id, in every lane. */
typedef struct {
    Floats per_x, least_depth, most_depth;
    Ints id;
} Paint;

/* Lanes that are negative in `outside` are left as they are. */
INLINE void paint_vector(const Canvas *canvas, bool peeling, const Paint *paint, size_t place,
                         Floats depth, Ints outside)
{
    Ints new = (Ints)least(most(depth, paint->least_depth), paint->most_depth);
    if (peeling)
        outside |= new >= load_ints(canvas->peeled + place);
    keep_greater(canvas->depth + place, canvas->ids + place, new, paint->id, outside);
}

INLINE Paint paint_of(const Packet *packet, int lane)
{
    return (Paint){splat(packet->per_x[lane]), splat(packet->least_depth[lane]),
                   splat(packet->most_depth[lane]), splat_int(packet->ids[lane])};
}

INLINE bool touches_open_block(const Canvas *canvas, const Packet *packet, int lane)
{
    uint64_t open = 0;
    for (unsigned row = (unsigned)packet->top[lane] / BURIN_BLOCK_SIDE;
         row <= (unsigned)packet->bottom[lane] / BURIN_BLOCK_SIDE; row++)
        open |= canvas->open[row];
    return open & ((UINT64_C(2) << (unsigned)packet->right[lane] / BURIN_BLOCK_SIDE) -
                   (UINT64_C(1) << (unsigned)packet->left[lane] / BURIN_BLOCK_SIDE));
}

/* A triangle's edge functions, at the first sample of its box. */
typedef struct {
    int32_t values[3], per_x[3], per_y[3];
} Edges;

/* Rows `first` to `last` of the box, in a vector of columns from `x`, which count from the box too.
 */
INLINE void fill_strip(const Canvas *canvas, bool peeling, const Packet *packet, int lane,
                       const Edges *edges, int x, int first, int last)
{
    Paint paint = paint_of(packet, lane);
    Ints column = x + LANE_NUMBERS, values[3];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++)
        values[k] = edges->values[k] + edges->per_y[k] * first +
                    multiply(column, splat_int(edges->per_x[k]));
    Floats across = paint.per_x * to_floats(column), row = splat((float)first);
    Floats depth = splat(packet->depth[lane]), per_y = splat(packet->per_y[lane]);
    size_t place =
        (size_t)(packet->top[lane] + first) * canvas->stride + (size_t)(packet->left[lane] + x);
    for (int y = first; y <= last; y++, place += canvas->stride, row += 1) {
        paint_vector(canvas, peeling, &paint, place, (depth + per_y * row) + across,
                     values[0] | values[1] | values[2]);
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++)
            values[k] += edges->per_y[k];
    }
}

/* The rows that each strip may need are found for a vector of strips at a time. */
INLINE void fill_strips(const Canvas *canvas, bool peeling, const Packet *packet, int lane)
{
    const float doubt = 0.01F;
    int left = packet->left[lane], top = packet->top[lane],
        last_column = packet->right[lane] - left;
    Edges edges;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        Ints all_per_x = edge_per_x(packet, k), all_per_y = edge_per_y(packet, k);
        int64_t per_x = all_per_x[lane], per_y = all_per_y[lane];
        int64_t value = per_x * (left * SUBPIXELS - packet->x[k][lane]) +
                        per_y * (top * SUBPIXELS - packet->y[k][lane]) +
                        edge_bias(all_per_x, all_per_y)[lane];
        edges.values[k] =
            (int32_t)CLAMP(value >> BURIN_SUBPIXEL_BITS, -FAR_FROM_EDGE, FAR_FROM_EDGE);
        edges.per_x[k] = (int32_t)per_x;
        edges.per_y[k] = (int32_t)per_y;
    }
    for (int start = -(left % LANES); start <= last_column; start += LANES * LANES) {
        Ints x = start + LANES * LANE_NUMBERS;
        Floats first = {0}, last = splat((float)(packet->bottom[lane] - top));
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            Ints best = edges.values[k] +
                        multiply(x + (edges.per_x[k] > 0) * (LANES - 1), splat_int(edges.per_x[k]));
            Floats root_row = to_floats(best) * (-1 / (float)edges.per_y[k]);
            first = pick(splat_int(edges.per_y[k]) > 0, most(root_row, first), first);
            last = pick(splat_int(edges.per_y[k]) < 0, least(root_row, last), last);
        }
        Ints firsts = nearest_ints(least(first, splat(BURIN_MAX_CANVAS_SIDE)) + (0.5F - doubt)),
             lasts = nearest_ints(most(last, splat(-1)) - (0.5F - doubt));
        for (uint64_t strips = sign_bits((firsts <= lasts) & (x <= last_column)); strips;) {
            int i = take_bit(&strips);
            fill_strip(canvas, peeling, packet, lane, &edges, x[i], firsts[i], lasts[i]);
        }
    }
}

/* One strip holds all of each. */
INLINE void draw_narrow(const Canvas *canvas, bool peeling, const Packet *packet, Ints narrow)
{
    Ints values[3], per_x[3], per_y[3];
    begin_edges(packet, narrow, values, per_x, per_y);
    for (uint64_t lanes = sign_bits(narrow); lanes;) {
        int lane = take_bit(&lanes);
        if (touches_open_block(canvas, packet, lane))
            fill_strip(canvas, peeling, packet, lane,
                       &(Edges){{values[0][lane], values[1][lane], values[2][lane]},
                                {per_x[0][lane], per_x[1][lane], per_x[2][lane]},
                                {per_y[0][lane], per_y[1][lane], per_y[2][lane]}},
                       0, 0, packet->bottom[lane] - packet->top[lane]);
    }
}

INLINE void draw_larger(const Canvas *canvas, bool peeling, const Packet *packet, uint64_t lanes)
{
    while (lanes) {
        int lane = take_bit(&lanes);
        if (touches_open_block(canvas, packet, lane))
            fill_strips(canvas, peeling, packet, lane);
    }
}

/* Where floats cannot tell which way a long sliver is wound. */
static Floats exact_areas(const Ints dx[2], const Ints dy[2])
{
    Floats areas;
    for (int i = 0; i < LANES; i++)
        areas[i] = (float)((int64_t)dx[0][i] * dy[1][i] - (int64_t)dx[1][i] * dy[0][i]);
    return areas;
}

/* `corners` holds x, y and depth as project_cluster gives them. */
INLINE void draw_packet(const Canvas *canvas, bool peeling, Ints corners[3][4], Ints alive,
                        Ints ids)
{
    Ints *a = corners[0], *b = corners[1], *c = corners[2];
    Ints low_x = least_ints(least_ints(a[0], b[0]), c[0]),
         high_x = most_ints(most_ints(a[0], b[0]), c[0]);
    Ints low_y = least_ints(least_ints(a[1], b[1]), c[1]),
         high_y = most_ints(most_ints(a[1], b[1]), c[1]);
    Packet packet;
    packet.left = most_ints((low_x + (SUBPIXELS - 1)) >> BURIN_SUBPIXEL_BITS, splat_int(0));
    packet.top = most_ints((low_y + (SUBPIXELS - 1)) >> BURIN_SUBPIXEL_BITS, splat_int(0));
    packet.right = least_ints((high_x - 1) >> BURIN_SUBPIXEL_BITS, splat_int(canvas->last));
    packet.bottom = least_ints((high_y - 1) >> BURIN_SUBPIXEL_BITS, splat_int(canvas->last));
    alive &= (packet.left <= packet.right) & (packet.top <= packet.bottom);
    if (!sign_bits(alive))
        return;

    Ints dx[2] = {b[0] - a[0], c[0] - a[0]}, dy[2] = {b[1] - a[1], c[1] - a[1]};
    Floats x1 = to_floats(dx[0]), x2 = to_floats(dx[1]), y1 = to_floats(dy[0]),
           y2 = to_floats(dy[1]);
    Floats area = x1 * y2 - x2 * y1;
    if (G_UNLIKELY(sign_bits(alive & (area == 0))))
        area = pick(area == 0, exact_areas(dx, dy), area);
    Ints front = area < 0; /* y runs down */
    alive &= canvas->culled ? front : area != 0;
    if (!sign_bits(alive))
        return;

    Floats depth = (Floats)a[2], d1 = (Floats)b[2] - depth, d2 = (Floats)c[2] - depth,
           scale = 1 / area;
    Floats per_x = (d1 * y2 - d2 * y1) * scale, per_y = (d2 * x1 - d1 * x2) * scale;
    packet.depth = depth + per_x * to_floats(packet.left * SUBPIXELS - a[0]) +
                   per_y * to_floats(packet.top * SUBPIXELS - a[1]);
    packet.per_x = per_x * SUBPIXELS;
    packet.per_y = per_y * SUBPIXELS;
    packet.least_depth = least(least(depth, (Floats)b[2]), (Floats)c[2]);
    packet.most_depth = most(most(depth, (Floats)b[2]), (Floats)c[2]);
    packet.ids = ids;
    packet.x[0] = a[0];
    packet.y[0] = a[1];
    packet.x[1] = pick_ints(front, c[0], b[0]);
    packet.y[1] = pick_ints(front, c[1], b[1]);
    packet.x[2] = pick_ints(front, b[0], c[0]);
    packet.y[2] = pick_ints(front, b[1], c[1]);

    Ints small = alive & (((high_x - low_x) | (high_y - low_y)) < SMALL_EXTENT);
    Ints tiny = small & (((packet.right - packet.left) | (packet.bottom - packet.top)) < TINY_SIDE);
    Ints narrow = small & ~tiny & (packet.right - packet.left < LANES);
    if (sign_bits(tiny))
        draw_tiny(canvas, peeling, &packet, tiny);
    if (sign_bits(narrow))
        draw_narrow(canvas, peeling, &packet, narrow);
    if (sign_bits(alive & ~tiny & ~narrow))
        draw_larger(canvas, peeling, &packet, sign_bits(alive & ~tiny & ~narrow));
}

static void draw_rare_packet(const Canvas *canvas, Ints corners[3][4], Ints alive, Ints ids)
{
    draw_packet(canvas, canvas->peeled != NULL, corners, alive, ids);
}

typedef struct {
    BurinCluster cluster;
    float coordinates[3 * BURIN_CLUSTER_SIZE + LANES];
} MovedCluster;

/* An axis at a time, so that each overwrites what the last spilt. */
static const BurinCluster *move_coordinates(const BurinMove *move, const BurinCluster *cluster,
                                            MovedCluster *moved)
{
    const BurinRow *rows[] = {&move->x, &move->y, &move->z};
    size_t count = cluster->n_vertices;
    const float *x = cluster->coordinates, *y = x + count, *z = y + count;
    for (size_t axis = 0; axis < 3; axis++) {
        for (size_t i = 0; i < count; i += LANES)
            store(moved->coordinates + axis * count + i,
                  row_at(rows[axis], load(x + i), load(y + i), load(z + i)));
    }
    moved->cluster = *cluster;
    moved->cluster.coordinates = moved->coordinates;
    return &moved->cluster;
}

static void draw_clipped(const Canvas *canvas, const BurinTile *tile,
                         const BurinSurfaceLayer *layer, const BurinCluster *cluster, uint32_t id)
{
    const uint8_t *indices =
        layer->clusters->triangles.items[cluster->first_triangle + id % BURIN_CLUSTER_SIZE].corners;
    BurinPoint points[3] = {burin_cluster_vertex(cluster, indices[0]),
                            burin_cluster_vertex(cluster, indices[1]),
                            burin_cluster_vertex(cluster, indices[2])};
    BurinCanvasPoint polygon[BURIN_MAX_CLIPPED_CORNERS];
    int n_corners = burin_clip_triangle(tile, layer->transform, points, polygon);
    for (int i = 2; i < n_corners; i++) {
        const BurinCanvasPoint fan[3] = {polygon[0], polygon[i - 1], polygon[i]};
        Ints corners[3][4];
        for (int k = 0; k < 3; k++) {
            corners[k][0] = splat_int(fan[k].x);
            corners[k][1] = splat_int(fan[k].y);
            corners[k][2] = (Ints)splat(fan[k].depth);
        }
        draw_rare_packet(canvas, corners, LANE_NUMBERS == 0, splat_int((int32_t)id));
    }
}

void KERNEL(draw_cluster)(BurinTile *tile, const BurinSurfaceLayer *layer, uint32_t index)
{
    const BurinFootprint *footprint = &layer->bins.footprints.items[index];
    BurinFootprint blocks = burin_tile_blocks(tile, footprint);
    uint64_t open[BURIN_MAX_BLOCKS] = {0};
    if (!KERNEL(find_open_blocks)(tile, blocks, footprint->nearest, open))
        return;
    BurinTriangleRef first = burin_layer_triangle(layer, index);
    MovedCluster moved;
    const BurinCluster *cluster =
        first.move ? move_coordinates(first.move, first.cluster, &moved) : first.cluster;
    if (MIN(footprint->right - footprint->left, footprint->bottom - footprint->top) > WIDE_PX &&
        !(footprint->flags & BURIN_FOOTPRINT_CLIPPED) &&
        KERNEL(cluster_passes_by)(tile, layer->transform, cluster))
        return;
    for (int row = blocks.top; row <= blocks.bottom; row++)
        tile->stale[row] |= open[row];

    const BurinMeshletTriangle *triangles =
        layer->clusters->triangles.items + cluster->first_triangle;
    const Canvas canvas = {tile->depth,  tile->ids,      tile->peeling ? tile->peeled : NULL,
                           tile->stride, tile->side - 1, footprint->flags & BURIN_FOOTPRINT_CULLED,
                           open};
    IntQuad *vertices = tile->vertices;
    bool rare = KERNEL(project_cluster)(tile, layer->transform, cluster,
                                        footprint->flags & BURIN_FOOTPRINT_CLIPPED, vertices) ||
                tile->peeling;

    uint32_t first_id = layer->first_id + index * BURIN_CLUSTER_SIZE;
    for (int i = 0; i < cluster->n_triangles; i += LANES) {
        Ints corners[3][4], alive = LANE_NUMBERS < cluster->n_triangles - i,
                            ids = LANE_NUMBERS + ((int32_t)first_id + i);
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++)
            gather_quads(vertices, (const uint8_t *)(triangles + i) + k, sizeof *triangles,
                         corners[k]);
        if (G_LIKELY(!rare)) {
            draw_packet(&canvas, false, corners, alive, ids);
            continue;
        }
        Ints inside = (corners[0][3] | corners[1][3] | corners[2][3]) == 0;
        Ints crossing = ~inside & ((corners[0][3] & corners[1][3] & corners[2][3]) == 0);
        for (uint64_t lanes = sign_bits(alive & crossing); lanes;)
            draw_clipped(&canvas, tile, layer, cluster,
                         first_id + (uint32_t)(i + take_bit(&lanes)));
        Ints copy[3][4];
        draw_rare_packet(&canvas, memcpy(copy, corners, sizeof copy), alive & inside, ids);
    }
}
