/* Points go in one by one, and sides are flipped until no circle holds a point (Lawson 1977). The
 * boundary is then won by flipping the sides that cross it (Sloan 1993). Side 3t + k of triangle t
 * leaves its corner k. */
#include "read/delaunay.h"

/* The corners of a frame round the region come before its points. */
enum { FRAME = 4, STEPS = 1 << 28 };

enum { FIXED = 1, PARTS_REGION = 2 /* it is a boundary side an odd number of times */ };

typedef struct {
    int32_t x, y;
    uint32_t side;     /* one that leaves it */
    uint32_t stand_in; /* itself, unless an earlier point is in its place */
} Point;

typedef struct {
    uint32_t from, twin;
    uint8_t marks;
    bool is_inside;
} Side;

struct BurinDelaunay {
    BURIN_ARRAY(Point) points;
    BURIN_ARRAY(Side) sides;
    BurinIndexArray doubtful, crossing;
    BurinVec2 origin;
    double scale;
    uint32_t last_side, dice;
};

static uint32_t after(uint32_t side)
{
    return side % 3 == 2 ? side - 2 : side + 1;
}

static uint32_t before(uint32_t side)
{
    return side % 3 == 0 ? side + 2 : side - 1;
}

static uint32_t from_of(const BurinDelaunay *mesh, uint32_t side)
{
    return mesh->sides.items[side].from;
}

static Point start_of(const BurinDelaunay *mesh, uint32_t side)
{
    return mesh->points.items[from_of(mesh, side)];
}

static int64_t turn(Point a, Point b, Point c)
{
    return (int64_t)(b.x - a.x) * (c.y - a.y) - (int64_t)(b.y - a.y) * (c.x - a.x);
}

static double distance_squared(Point a, Point b)
{
    return (double)(a.x - b.x) * (a.x - b.x) + (double)(a.y - b.y) * (a.y - b.y);
}

/* False where rounding leaves a doubt, so that no side is ever flipped back. */
static bool circle_holds(Point a, Point b, Point c, Point point)
{
    double terms[] = {distance_squared(a, point) * (double)turn(point, b, c),
                      distance_squared(b, point) * (double)turn(point, c, a),
                      distance_squared(c, point) * (double)turn(point, a, b)};
    return terms[0] + terms[1] + terms[2] >
           1e-14 * (fabs(terms[0]) + fabs(terms[1]) + fabs(terms[2]));
}

/* Gives `value` the number `side`, and tells its twin and its start. */
static void put(BurinDelaunay *mesh, uint32_t side, Side value)
{
    mesh->sides.items[side] = value;
    mesh->points.items[value.from].side = side;
    if (value.twin != BURIN_NONE)
        mesh->sides.items[value.twin].twin = side;
}

/* The new diagonal is then the side after `side`, which keeps only its start. */
static void flip(BurinDelaunay *mesh, uint32_t side)
{
    const Side *sides = mesh->sides.items;
    uint32_t twin = sides[side].twin;
    Side near = sides[after(side)], far = sides[after(twin)];
    put(mesh, side, far);
    put(mesh, twin, near);
    put(mesh, after(side), (Side){sides[before(twin)].from, after(twin), 0, near.is_inside});
    put(mesh, after(twin), (Side){sides[before(side)].from, after(side), 0, near.is_inside});
}

static bool is_worse_diagonal(const BurinDelaunay *mesh, uint32_t side)
{
    Side own = mesh->sides.items[side];
    return own.twin != BURIN_NONE && !own.marks &&
           circle_holds(start_of(mesh, side), start_of(mesh, after(side)),
                        start_of(mesh, before(side)), start_of(mesh, before(own.twin)));
}

static void settle(BurinDelaunay *mesh)
{
    while (mesh->doubtful.n > 0) {
        uint32_t side = mesh->doubtful.items[--mesh->doubtful.n];
        if (!is_worse_diagonal(mesh, side))
            continue;
        uint32_t twin = mesh->sides.items[side].twin;
        flip(mesh, side);
        const uint32_t around[] = {side, before(side), twin, before(twin)};
        for (size_t i = 0; i < G_N_ELEMENTS(around); i++)
            burin_array_push(&mesh->doubtful, around[i]);
    }
}

/* A side of the triangle that holds the point: the one that it lies on, if any. The walk throws
 * dice, since a fixed rule can go round in circles. */
static uint32_t locate(BurinDelaunay *mesh, Point point)
{
    for (uint32_t side = mesh->last_side;;) {
        mesh->dice = mesh->dice * 1664525 + 1013904223;
        side = side - side % 3 + (mesh->dice >> 16) % 3;
        uint32_t touched = side, k = 0;
        for (; k < 3; k++, side = after(side)) {
            int64_t left = turn(start_of(mesh, side), start_of(mesh, after(side)), point);
            if (left < 0)
                break;
            touched = left == 0 ? side : touched;
        }
        if (k == 3)
            return mesh->last_side = touched;
        side = mesh->sides.items[side].twin;
    }
}

/* Makes three triangles of one. If the point is on `side`, the flat one is flipped away. */
static void split(BurinDelaunay *mesh, uint32_t side, uint32_t point)
{
    uint32_t first = (uint32_t)mesh->sides.n;
    burin_array_resize(&mesh->sides, first + 6);
    const Side *sides = mesh->sides.items;
    const Side outer[] = {sides[side], sides[after(side)], sides[before(side)]};
    const uint32_t bases[] = {side, first, first + 3};
    for (size_t k = 0; k < 3; k++) {
        bool is_inside = outer[k].is_inside;
        put(mesh, bases[k], outer[k]);
        put(mesh, after(bases[k]),
            (Side){outer[(k + 1) % 3].from, before(bases[(k + 1) % 3]), 0, is_inside});
        put(mesh, before(bases[k]), (Side){point, after(bases[(k + 2) % 3]), 0, is_inside});
        burin_array_push(&mesh->doubtful, bases[k]);
    }
    if (turn(start_of(mesh, side), start_of(mesh, after(side)), mesh->points.items[point]) == 0) {
        flip(mesh, side);
        burin_array_push(&mesh->doubtful, before(outer[0].twin));
    }
    settle(mesh);
}

static Point rounded(const BurinDelaunay *mesh, BurinVec2 at, size_t number)
{
    return (Point){(int32_t)lrint((at.x - mesh->origin.x) * mesh->scale),
                   (int32_t)lrint((at.y - mesh->origin.y) * mesh->scale), 0, (uint32_t)number};
}

static void insert_boundary_point(BurinDelaunay *mesh, uint32_t number)
{
    Point *point = &mesh->points.items[number];
    uint32_t side = locate(mesh, *point);
    for (size_t k = 0; k < 3; k++, side = after(side)) {
        if (distance_squared(start_of(mesh, side), *point) == 0) {
            point->stand_in = from_of(mesh, side);
            return;
        }
    }
    split(mesh, side, number);
}

static uint32_t next_around(const BurinDelaunay *mesh, uint32_t side)
{
    return mesh->sides.items[before(side)].twin;
}

/* It goes round both ends in step, since either may be the hub of a great fan. Corners of the
 * frame cannot be gone round. */
static uint32_t find_side(const BurinDelaunay *mesh, uint32_t from, uint32_t to)
{
    uint32_t first = mesh->points.items[from].side, first_back = mesh->points.items[to].side;
    uint32_t side = first, back = first_back;
    for (;;) {
        if (from_of(mesh, after(side)) == to)
            return side;
        if (from_of(mesh, after(back)) == from)
            return mesh->sides.items[back].twin;
        if (from >= FRAME && (side = next_around(mesh, side)) == first)
            return BURIN_NONE;
        if (to >= FRAME && (back = next_around(mesh, back)) == first_back)
            return BURIN_NONE;
    }
}

/* Lists the ends of the sides that cross the line. False if it meets the boundary or a point. */
static bool list_crossing(BurinDelaunay *mesh, uint32_t from, uint32_t to)
{
    Point start = mesh->points.items[from], end = mesh->points.items[to];
    uint32_t side = start.side;
    while (turn(start, end, start_of(mesh, after(side))) >= 0 ||
           turn(start, end, start_of(mesh, before(side))) <= 0) {
        side = next_around(mesh, side);
        if (side == start.side)
            return false;
    }
    for (side = after(side);;) {
        if (mesh->sides.items[side].marks)
            return false;
        burin_array_push(&mesh->crossing, from_of(mesh, side));
        burin_array_push(&mesh->crossing, from_of(mesh, after(side)));
        side = mesh->sides.items[side].twin;
        int64_t left = turn(start, end, start_of(mesh, before(side)));
        if (left == 0)
            return from_of(mesh, before(side)) == to;
        side = left > 0 ? after(side) : before(side);
    }
}

static bool separates(Point from, Point to, Point one, Point other)
{
    int64_t first = turn(from, to, one), second = turn(from, to, other);
    return (first > 0 && second < 0) || (first < 0 && second > 0);
}

/* A side that cannot be flipped yet, or that still crosses, waits for the next round. */
static void flip_crossing(BurinDelaunay *mesh, Point start, Point end)
{
    while (mesh->crossing.n > 0) {
        uint32_t *ends = mesh->crossing.items;
        size_t n_kept = 0;
        for (size_t i = 0; i < mesh->crossing.n; i += 2) {
            uint32_t side = find_side(mesh, ends[i], ends[i + 1]);
            uint32_t twin = mesh->sides.items[side].twin;
            if (separates(start_of(mesh, before(side)), start_of(mesh, before(twin)),
                          start_of(mesh, side), start_of(mesh, twin))) {
                flip(mesh, side);
                for (uint32_t k = 0; k < 3; k++) {
                    burin_array_push(&mesh->doubtful, side - side % 3 + k);
                    burin_array_push(&mesh->doubtful, twin - twin % 3 + k);
                }
                side = after(side);
            }
            if (separates(start, end, start_of(mesh, side), start_of(mesh, after(side)))) {
                ends[n_kept++] = from_of(mesh, side);
                ends[n_kept++] = from_of(mesh, after(side));
            }
        }
        mesh->crossing.n = n_kept;
    }
}

static bool fix_side(BurinDelaunay *mesh, uint32_t from, uint32_t to)
{
    if (from == to)
        return true;
    uint32_t side = find_side(mesh, from, to);
    if (side == BURIN_NONE) {
        if (!list_crossing(mesh, from, to))
            return false;
        flip_crossing(mesh, mesh->points.items[from], mesh->points.items[to]);
        side = find_side(mesh, from, to);
    }
    Side *own = &mesh->sides.items[side];
    mesh->sides.items[own->twin].marks = own->marks = (own->marks | FIXED) ^ PARTS_REGION;
    settle(mesh);
    return true;
}

static void mark_inside(BurinDelaunay *mesh)
{
    Side *sides = mesh->sides.items;
    g_autofree bool *is_reached = burin_alloc0(bool, mesh->sides.n / 3);
    BurinIndexArray *waiting = &mesh->doubtful;
    burin_array_push(waiting, mesh->points.items[0].side / 3);
    is_reached[waiting->items[0]] = true;
    while (waiting->n > 0) {
        const Side *own = sides + 3 * (size_t)waiting->items[--waiting->n];
        for (size_t k = 0; k < 3; k++) {
            size_t beyond = own[k].twin / 3;
            if (own[k].twin == BURIN_NONE || is_reached[beyond])
                continue;
            is_reached[beyond] = true;
            for (size_t i = 3 * beyond; i < 3 * beyond + 3; i++)
                sides[i].is_inside = own->is_inside != ((own[k].marks & PARTS_REGION) != 0);
            burin_array_push(waiting, (uint32_t)beyond);
        }
    }
}

static bool lay_frame(BurinDelaunay *mesh, const BurinVec2 *points, size_t n_points)
{
    BurinVec2 low = points[0], high = points[0];
    for (size_t i = 0; i < n_points; i++) {
        if (!isfinite(points[i].x + points[i].y))
            return false;
        low = (BurinVec2){MIN(low.x, points[i].x), MIN(low.y, points[i].y)};
        high = (BurinVec2){MAX(high.x, points[i].x), MAX(high.y, points[i].y)};
    }
    mesh->origin = low;
    mesh->scale = STEPS / MAX(high.x - low.x, high.y - low.y);
    if (!isnormal(mesh->scale))
        return false;
    for (uint32_t i = 0; i < FRAME; i++)
        burin_array_push(&mesh->points, (Point){i == 1 || i == 2 ? 2 * STEPS : -STEPS,
                                                i >= 2 ? 2 * STEPS : -STEPS, 0, i});
    static const Side HALVES[] = {{0, BURIN_NONE}, {1, BURIN_NONE}, {2, 3},
                                  {0, 2},          {2, BURIN_NONE}, {3, BURIN_NONE}};
    burin_array_resize(&mesh->sides, G_N_ELEMENTS(HALVES));
    for (uint32_t i = 0; i < G_N_ELEMENTS(HALVES); i++)
        put(mesh, i, HALVES[i]);
    return true;
}

BurinDelaunay *burin_delaunay_new(const BurinVec2 *points, const uint32_t *next, size_t n_points)
{
    g_autoptr(BurinDelaunay) mesh = g_new0(BurinDelaunay, 1);
    if (n_points < 3 || !lay_frame(mesh, points, n_points))
        return NULL;
    for (size_t i = 0; i < n_points; i++)
        burin_array_push(&mesh->points, rounded(mesh, points[i], FRAME + i));
    burin_array_reserve(&mesh->sides, 6 * n_points + 6);

    /* Taken in order along a line, each point would flip a whole fan. Each round halves the gaps.
     */
    const Point *placed = mesh->points.items + FRAME;
    insert_boundary_point(mesh, FRAME);
    for (size_t gap = (size_t)1 << g_bit_storage(n_points); gap > 0; gap /= 2) {
        for (size_t i = gap; i < n_points; i += 2 * gap) {
            mesh->last_side = mesh->points.items[placed[i - gap].stand_in].side;
            insert_boundary_point(mesh, FRAME + (uint32_t)i);
        }
    }
    for (size_t i = 0; i < n_points; i++) {
        if (!fix_side(mesh, placed[i].stand_in, placed[next[i]].stand_in))
            return NULL;
    }
    mark_inside(mesh);
    return g_steal_pointer(&mesh);
}

void burin_delaunay_free(BurinDelaunay *mesh)
{
    burin_array_clear(&mesh->points);
    burin_array_clear(&mesh->sides);
    burin_array_clear(&mesh->doubtful);
    burin_array_clear(&mesh->crossing);
    g_free(mesh);
}

uint32_t burin_delaunay_stand_in(const BurinDelaunay *mesh, uint32_t point)
{
    return mesh->points.items[FRAME + point].stand_in - FRAME;
}

bool burin_delaunay_add(BurinDelaunay *mesh, BurinVec2 at, double clearance)
{
    double x = (at.x - mesh->origin.x) * mesh->scale, y = (at.y - mesh->origin.y) * mesh->scale;
    if (!(x > 0 && x < STEPS && y > 0 && y < STEPS))
        return false;
    Point point = rounded(mesh, at, mesh->points.n);
    uint32_t side = locate(mesh, point);
    double least = clearance * mesh->scale * clearance * mesh->scale;
    for (size_t k = 0; k < 3; k++, side = after(side)) {
        Side own = mesh->sides.items[side];
        Point from = start_of(mesh, side), to = start_of(mesh, after(side));
        double area = (double)turn(from, to, point);
        if (!own.is_inside || distance_squared(from, point) <= least ||
            (own.marks && area * area <= least * distance_squared(from, to)))
            return false;
    }
    burin_array_push(&mesh->points, point);
    split(mesh, side, point.stand_in);
    return true;
}

bool burin_delaunay_visit_side(BurinDelaunay *mesh, uint32_t from, uint32_t to)
{
    uint32_t side = find_side(mesh, FRAME + from, FRAME + to);
    if (side != BURIN_NONE)
        mesh->last_side = side;
    return side != BURIN_NONE && mesh->sides.items[side].is_inside;
}

void burin_delaunay_list_sides(const BurinDelaunay *mesh, uint32_t first, BurinIndexArray *ends)
{
    for (uint32_t i = 0; i < mesh->sides.n; i++) {
        Side side = mesh->sides.items[i];
        uint32_t to = from_of(mesh, after(i));
        if (side.is_inside && !side.marks && side.from < to && to >= FRAME + first) {
            burin_array_push(ends, side.from - FRAME);
            burin_array_push(ends, to - FRAME);
        }
    }
}

void burin_delaunay_list_triangles(const BurinDelaunay *mesh, BurinIndexArray *corners)
{
    for (size_t i = 0; i < mesh->sides.n; i++) {
        if (mesh->sides.items[i].is_inside)
            burin_array_push(corners, mesh->sides.items[i].from - FRAME);
    }
}
