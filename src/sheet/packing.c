/* The aligned blocks move as one item, and each other block is an item of its own. Items are pushed
 * against the edges and each other, with backtracking, at the widest gap that lets them all in;
 * then each is moved to the middle of the room that it has. */
#include "sheet/packing.h"

#include "model/scene.h"

/* The gaps between blocks, in paper millimetres. */
static const double LEAST_GAP = 6, USUAL_GAP = 20, GREATEST_GAP = 70;
static const double EDGE_GAP = 0.5; /* of the gap between blocks */
static const double ROUNDING = 1e-6;

enum { GAP_HALVINGS = 6, MAX_TRIALS = 20000, N_RELAXATIONS = 12, FARTHEST_COLUMN = 2 };

typedef struct {
    BurinRange parts;
    BurinVec2 at;
    int held_axis; /* along which it is in line with a pinned block, or -1 */
} Item;

typedef struct {
    BurinBlock **order;        /* see rank_of() */
    size_t n_blocks, n_pinned; /* the pinned ones come after the others */
    BurinRect area;
    const BurinRect *obstacles;
    double gap;
    BURIN_ARRAY(Item) items;
    BURIN_ARRAY(BurinRect)
    parts; /* where they are now: the obstacles and pins, and then item by item */
    int trials_left;
} Packing;

static double along(BurinVec2 point, int axis)
{
    return axis ? point.y : point.x;
}

static BurinVec2 on_axis(double length, int axis)
{
    return axis ? burin_vec2(0, length) : burin_vec2(length, 0);
}

static bool overlap_along(BurinRect a, BurinRect b, int axis, double gap)
{
    return along(a.min, axis) < along(b.max, axis) + gap - ROUNDING &&
           along(b.min, axis) < along(a.max, axis) + gap - ROUNDING;
}

static bool is_in_cross(const BurinBlock *block)
{
    return !block->is_pinned && (block->aligned || (block->leader && block->leader->aligned &&
                                                    !block->leader->is_pinned));
}

/* Each goes outwards until it is clear of those before it. The middle is kept free even when there
 * is no front view, so that the others stand where a reader expects them. */
static BurinVec2 place_in_cross(const Packing *packing, size_t index)
{
    const BurinBlock *block = packing->order[index];
    BurinVec2 step = block->aligned ? burin_vec2(block->column, block->row) : block->step;
    BurinVec2 start = block->aligned ? burin_vec2(0, 0) : block->leader->at;
    int axis = step.y != 0;
    double place = along(step, axis);
    BurinRect room = burin_rect_move(block->room, start);
    double near_side = place > 0 ? -along(room.min, axis) : along(room.max, axis);
    double distance = place == 0 ? 0 : burin_max(near_side + packing->gap / 2, 0);
    for (size_t k = 0; k < index; k++) {
        BurinRect other = burin_rect_move(packing->order[k]->room, packing->order[k]->at);
        double far_side = place > 0 ? along(other.max, axis) : -along(other.min, axis);
        bool is_front = k == 0 && block->aligned;
        if (is_front || overlap_along(room, other, !axis, packing->gap))
            distance = burin_max(distance, far_side + packing->gap + near_side);
    }
    return burin_vec2_add(start, on_axis(place > 0 ? distance : -distance, axis));
}

static void add_parts(Packing *packing, const BurinBlock *block)
{
    for (int k = 0; k < MAX(block->n_parts, 1); k++)
        burin_array_push(
            &packing->parts,
            burin_rect_move(block->n_parts ? block->parts[k] : block->room, block->at));
}

/* Leaves each block's `at` as its place within its item. */
static void form_items(Packing *packing, double gap)
{
    packing->gap = gap;
    packing->items.n = packing->parts.n = 0;
    for (int i = 0; i < 2; i++)
        burin_array_push(&packing->parts,
                         burin_rect_pad(packing->obstacles[i], (EDGE_GAP - 1) * gap));
    for (size_t i = packing->n_blocks; i < packing->n_blocks + packing->n_pinned; i++)
        add_parts(packing, packing->order[i]);
    for (size_t i = 0; i < packing->n_blocks; i++) {
        BurinBlock *block = packing->order[i];
        bool is_held = block->leader && block->leader->is_pinned;
        block->at = is_held ? block->leader->at : burin_vec2(0, 0);
        if (is_in_cross(block))
            block->at = place_in_cross(packing, i);
        if (i == 0 || !is_in_cross(block))
            burin_array_push(&packing->items,
                             (Item){{(uint32_t)packing->parts.n, 0},
                                    .held_axis = is_held ? block->step.x != 0 : -1});
        add_parts(packing, block);
        burin_array_last(&packing->items)->parts.n += (uint32_t)MAX(block->n_parts, 1);
    }
}

static BurinRect *parts_of(const Packing *packing, const Item *item)
{
    return packing->parts.items + item->parts.first;
}

static void move_item(const Packing *packing, Item *item, BurinVec2 move)
{
    item->at = burin_vec2_add(item->at, move);
    for (uint32_t i = 0; i < item->parts.n; i++)
        parts_of(packing, item)[i] = burin_rect_move(parts_of(packing, item)[i], move);
}

static BurinRect bounds_of(const Packing *packing, const Item *item)
{
    BurinRect bounds = burin_rect_empty();
    for (uint32_t i = 0; i < item->parts.n; i++)
        bounds = burin_rect_union(bounds, parts_of(packing, item)[i]);
    return bounds;
}

/* The least and the greatest move along an axis that keep the item in the area. */
static void find_range(const Packing *packing, const Item *item, int axis, double range[2])
{
    BurinRect bounds = bounds_of(packing, item);
    BurinRect area = burin_rect_pad(packing->area, -EDGE_GAP * packing->gap);
    range[0] = along(area.min, axis) - along(bounds.min, axis);
    range[1] = along(area.max, axis) - along(bounds.max, axis);
    if (axis == item->held_axis) {
        range[0] = burin_max(range[0], 0);
        range[1] = burin_min(range[1], 0);
    }
}

/* The two moves along an axis that bring a part up against another, from before and from beyond. */
static void find_contacts(const Packing *packing, BurinRect part, BurinRect other, int axis,
                          double moves[2])
{
    moves[0] = along(other.min, axis) - packing->gap - along(part.max, axis);
    moves[1] = along(other.max, axis) + packing->gap - along(part.min, axis);
}

static bool would_be_clear(const Packing *packing, const Item *item, BurinVec2 move)
{
    for (uint32_t i = 0; i < item->parts.n; i++) {
        BurinRect part = burin_rect_move(parts_of(packing, item)[i], move);
        for (const BurinRect *other = packing->parts.items; other < parts_of(packing, item);
             other++) {
            if (overlap_along(part, *other, 0, packing->gap) &&
                overlap_along(part, *other, 1, packing->gap))
                return false;
        }
    }
    return true;
}

/* The first item tries the top left first, and the others the top right. */
static BurinDoubleArray find_stops(const Packing *packing, const Item *item, int axis)
{
    BurinDoubleArray stops = {0};
    double range[2], moves[2];
    find_range(packing, item, axis, range);
    if (range[0] > range[1])
        return stops;
    bool from_least = axis == 0 && item == packing->items.items;
    burin_array_push(&stops, range[!from_least]);
    burin_array_push(&stops, range[from_least]);
    for (uint32_t i = 0; i < item->parts.n; i++) {
        for (const BurinRect *other = packing->parts.items; other < parts_of(packing, item);
             other++) {
            find_contacts(packing, parts_of(packing, item)[i], *other, axis, moves);
            for (int side = 0; side < 2; side++) {
                if (moves[side] > range[0] && moves[side] < range[1])
                    burin_array_push(&stops, moves[side]);
            }
        }
    }
    return stops;
}

static bool place_from(Packing *packing, Item *item)
{
    if (item == packing->items.items + packing->items.n)
        return true;
    BurinDoubleArray xs = find_stops(packing, item, 0), ys = find_stops(packing, item, 1);
    bool placed = false;
    for (size_t i = 0; i < xs.n * ys.n && !placed && packing->trials_left-- > 0; i++) {
        BurinVec2 move = {xs.items[i / ys.n], ys.items[i % ys.n]};
        if (!would_be_clear(packing, item, move))
            continue;
        move_item(packing, item, move);
        placed = place_from(packing, item + 1);
        if (!placed)
            move_item(packing, item, burin_vec2_scale(move, -1));
    }
    burin_array_clear(&xs);
    burin_array_clear(&ys);
    return placed;
}

static bool fits_with_gap(Packing *packing, double gap)
{
    form_items(packing, gap);
    packing->trials_left = MAX_TRIALS;
    return place_from(packing, packing->items.items);
}

static void centre_item(const Packing *packing, Item *item, int axis)
{
    double range[2], moves[2];
    find_range(packing, item, axis, range);
    const BurinRect *own = parts_of(packing, item), *own_end = own + item->parts.n;
    for (const BurinRect *part = own; part < own_end; part++) {
        for (const BurinRect *other = packing->parts.items;
             other < packing->parts.items + packing->parts.n; other++) {
            if ((other >= own && other < own_end) ||
                !overlap_along(*part, *other, !axis, packing->gap))
                continue;
            find_contacts(packing, *part, *other, axis, moves);
            if (moves[0] + moves[1] > 0)
                range[1] = burin_min(range[1], moves[0]);
            else
                range[0] = burin_max(range[0], moves[1]);
        }
    }
    move_item(packing, item, on_axis((range[0] + range[1]) / 2, axis));
}

/* The cross from its middle out; those that are in line with a pin; and then the largest first. */
static double rank_of(const BurinBlock *block)
{
    if (block->is_pinned)
        return HUGE_VAL;
    if (block->aligned)
        return block->row != 0 ? FARTHEST_COLUMN + 1 : abs(block->column);
    BurinVec2 size = burin_rect_size(block->room);
    if (block->leader)
        return FARTHEST_COLUMN + (is_in_cross(block) ? 2 : 3);
    return FARTHEST_COLUMN + 4 + 1 / (1 + size.x * size.y);
}

static int compare_blocks(const void *one, const void *other)
{
    const BurinBlock *a = *(BurinBlock *const *)one, *b = *(BurinBlock *const *)other;
    return rank_of(a) != rank_of(b) ? burin_order(rank_of(a), rank_of(b)) : (a > b) - (a < b);
}

static bool spread_over_area(Packing *packing)
{
    if (!fits_with_gap(packing, LEAST_GAP))
        return false;
    double good = LEAST_GAP, bad = GREATEST_GAP;
    for (int i = 0; i < GAP_HALVINGS; i++) {
        double gap = (good + bad) / 2;
        *(fits_with_gap(packing, gap) ? &good : &bad) = gap;
    }
    fits_with_gap(packing, good);
    for (int round = 0; round < 2 * N_RELAXATIONS; round++) {
        for (size_t i = 0; i < packing->items.n; i++)
            centre_item(packing, &packing->items.items[i], round % 2);
    }
    return true;
}

static void line_up(Packing *packing)
{
    form_items(packing, USUAL_GAP);
    for (Item *item = packing->items.items + 1; item < packing->items.items + packing->items.n;
         item++) {
        BurinRect before = bounds_of(packing, item - 1), own = bounds_of(packing, item);
        move_item(packing, item,
                  burin_vec2(before.max.x + USUAL_GAP - own.min.x,
                             burin_rect_centre(before).y - burin_rect_centre(own).y));
    }
}

bool burin_pack(BurinBlock *blocks, size_t n_blocks, const BurinRect *area,
                const BurinRect obstacles[2])
{
    g_autofree BurinBlock **order = burin_alloc(BurinBlock *, n_blocks);
    Packing packing = {order, n_blocks, .obstacles = obstacles};
    for (size_t i = 0; i < n_blocks; i++) {
        order[i] = &blocks[i];
        packing.n_pinned += blocks[i].is_pinned;
    }
    packing.n_blocks -= packing.n_pinned;
    qsort(order, n_blocks, sizeof *order, compare_blocks);
    bool fits = true;
    if (area) {
        packing.area = *area;
        fits = spread_over_area(&packing);
    } else {
        line_up(&packing);
    }
    const Item *item = packing.items.items;
    for (size_t i = 0; i < packing.n_blocks; i++) {
        item += i > 0 && !is_in_cross(order[i]);
        order[i]->at = burin_vec2_add(order[i]->at, item->at);
    }
    burin_array_clear(&packing.items);
    burin_array_clear(&packing.parts);
    return fits;
}
