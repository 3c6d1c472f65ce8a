/* Lines are shot along the sweep: on a grid over where the two shadows overlap, through each
 * face, however small, and just within corners, where a sliver of an overlap begins. One is blocked
 * if it leaves the mover and soon enters the other. That counts only if a ring of lines round it is
 * blocked too, so that sliding along a face or a bore does not.
 */
#include "assembly/sweep.h"

#include "base/parallel.h"

#include <stdatomic.h>

enum {
    GRID_SIDE = 32,
    MAX_FACE_LINES = 400,
    MAX_CORNER_TRIANGLES = 1000,
    N_IN_RING = 6,
    MAX_SURFACES_PASSED = 64,
    GRAIN = 64
};

/* Of the ring, as a share of what is allowed: the least at which no such strip can hold it. */
static const double RING_RADIUS = 0.6;

typedef struct {
    const BurinShape *mover, *other;
    const BurinSweep *sweep;
    double low, high; /* of the mover, along the sweep */
    BurinVec2Array lines;
    atomic_bool is_hit;
} Shooting;

BurinBox burin_shape_box_in(const BurinShape *shape, BurinVec3 offset, const BurinMatrix *frame)
{
    BurinMatrix into = burin_matrix_invert_rigid(*frame);
    BurinBox box = burin_box_empty();
    for (int corner = 0; corner < 8; corner++)
        box = burin_box_grow(
            box, burin_matrix_point(&into,
                                    burin_vec3_add(burin_box_corner(shape->box, corner), offset)));
    return box;
}

/* The next face that a line leaves the material by, or else enters it by. An open shell's are both.
 */
static BurinHit next_face(const BurinShape *shape, BurinVec3 origin, BurinVec3 along, double least,
                          double most, bool leaves)
{
    const BurinTrueMesh *mesh = shape->mesh;
    for (int i = 0; i < MAX_SURFACES_PASSED && least < most; i++) {
        BurinHit hit = burin_shape_cast(shape, origin, along, least, most);
        if (hit.triangle == BURIN_NONE)
            break;
        bool goes_out =
            burin_vec3_dot(burin_outward_normal(mesh->faces->nesting, hit.triangle), along) > 0;
        if (goes_out == leaves ||
            !mesh->topology->shells.items[burin_face_at(mesh->faces, hit.triangle)->shell]
                 .has_inside)
            return hit;
        least = hit.distance + mesh->topology->eps;
    }
    return (BurinHit){BURIN_NONE};
}

/* How far the two faces that block the line may be from true, or -1 if it is free. */
static double shoot(const Shooting *shooting, BurinVec2 line)
{
    const BurinSweep *sweep = shooting->sweep;
    const BurinTrueMesh *mesh = shooting->mover->mesh;
    BurinVec3 origin = burin_matrix_point(&sweep->frame, burin_vec3(line.x, line.y, 0)),
              along = sweep->frame.z;
    BurinVec3 own_origin = burin_vec3_sub(origin, sweep->start);
    double eps = mesh->topology->eps;
    BurinHit exit = {.distance = shooting->low - 2 * eps};
    for (int i = 0; i < MAX_SURFACES_PASSED; i++) {
        exit = next_face(shooting->mover, own_origin, along, exit.distance + eps,
                         shooting->high + eps, true);
        if (exit.triangle == BURIN_NONE)
            break;
        double slack = (double)mesh->leeways[mesh->faces->face_of[exit.triangle]].slack + 4 * eps;
        BurinHit entry =
            next_face(shooting->other, origin, along, exit.distance - sweep->allowance - 2 * slack,
                      exit.distance + sweep->length, false);
        if (entry.triangle != BURIN_NONE)
            return slack + (double)mesh->leeways[mesh->faces->face_of[entry.triangle]].slack;
    }
    return -1;
}

static void shoot_lines(void *context, size_t begin, size_t end)
{
    Shooting *shooting = context;
    for (size_t i = begin; i < end && !shooting->is_hit; i++) {
        BurinVec2 line = shooting->lines.items[i];
        double slack = shoot(shooting, line),
               radius = RING_RADIUS * (slack + shooting->sweep->allowance);
        bool is_blocked = slack >= 0;
        for (int k = 0; k < N_IN_RING && is_blocked; k++)
            is_blocked =
                shoot(shooting, burin_vec2_step(line, burin_direction(7 + 360.0 * k / N_IN_RING),
                                                radius)) >= 0;
        if (is_blocked)
            shooting->is_hit = true;
    }
}

static void aim_at_faces(Shooting *shooting, const BurinShape *shape, BurinVec3 offset,
                         BurinRect within)
{
    const BurinFaces *faces = shape->mesh->faces;
    const BurinMatrix *frame = &shooting->sweep->frame;
    BurinIndexArray numbers = {0};
    burin_shape_faces(shape, &numbers);
    for (size_t i = 0, most = shooting->lines.n + MAX_FACE_LINES;
         i < 2 * numbers.n && shooting->lines.n < most; i++) {
        BurinRange own = faces->all.items[numbers.items[i / 2]].triangles;
        uint32_t triangle = faces->triangles[own.first + i % 2 * (own.n / 2)];
        BurinVec3 point = burin_vec3_add(burin_triangle_middle(faces->topology, triangle), offset);
        BurinVec2 line = {burin_vec3_dot(point, frame->x), burin_vec3_dot(point, frame->y)};
        if (burin_rect_is_near(within, line, 0) &&
            fabs(burin_vec3_dot(burin_triangle_normal(faces->topology, triangle), frame->z)) > 0.01)
            burin_array_push(&shooting->lines, line);
    }
    burin_array_clear(&numbers);
}

static void aim_at_corners(Shooting *shooting, const BurinShape *shape, BurinVec3 offset,
                           BurinRect within)
{
    const BurinTrueMesh *mesh = shape->mesh;
    const BurinMatrix *frame = &shooting->sweep->frame;
    BurinRange range = burin_shape_triangles(shape, 0);
    for (uint32_t i = range.first; i < range.first + range.n;
         i += range.n / MAX_CORNER_TRIANGLES + 1) {
        if (fabs(burin_vec3_dot(burin_triangle_normal(mesh->topology, i), frame->z)) < 0.5)
            continue;
        BurinVec3 corner = burin_half_edge_start(mesh->topology, 3 * i + i % 3);
        double inset = 2 * (double)mesh->leeways[mesh->faces->face_of[i]].slack +
                       shooting->sweep->allowance + 16 * mesh->topology->eps;
        BurinVec3 point = burin_vec3_step(
            burin_vec3_add(corner, offset),
            burin_vec3_unit(burin_vec3_sub(burin_triangle_middle(mesh->topology, i), corner)),
            inset);
        BurinVec2 line = {burin_vec3_dot(point, frame->x), burin_vec3_dot(point, frame->y)};
        if (burin_rect_is_near(within, line, 0))
            burin_array_push(&shooting->lines, line);
    }
}

bool burin_sweep_hits(const BurinShape *mover, const BurinShape *other, const BurinSweep *sweep)
{
    BurinBox own = burin_shape_box_in(mover, sweep->start, &sweep->frame), swept = own;
    BurinBox rival = burin_shape_box_in(other, (BurinVec3){0}, &sweep->frame);
    swept.max.z += sweep->length;
    if (!burin_boxes_meet(burin_box_pad(swept, -2 * mover->mesh->topology->eps), rival))
        return false;

    BurinBox both = burin_box_overlap(swept, rival);
    BurinRect within = {burin_vec3_xy(both.min), burin_vec3_xy(both.max)};
    BurinVec2 cell = burin_vec2_scale(burin_rect_size(within), 1.0 / GRID_SIDE);
    Shooting shooting = {mover, other, sweep, own.min.z, own.max.z};
    aim_at_faces(&shooting, mover, sweep->start, within);
    aim_at_faces(&shooting, other, (BurinVec3){0}, within);
    aim_at_corners(&shooting, mover, sweep->start, within);
    aim_at_corners(&shooting, other, (BurinVec3){0}, within);

    /* Scattered, so that a wide block is found early; and no two in line, so that a narrow one is.
     */
    for (unsigned i = 0; i < GRID_SIDE * GRID_SIDE; i++) {
        unsigned place = i * 389 % (GRID_SIDE * GRID_SIDE), column = place % GRID_SIDE,
                 row = place / GRID_SIDE;
        burin_array_push(&shooting.lines,
                         burin_vec2(within.min.x + cell.x * (column + (row + 0.5) / GRID_SIDE),
                                    within.min.y + cell.y * (row + (column + 0.5) / GRID_SIDE)));
    }
    burin_parallel_ranges(shooting.lines.n, GRAIN, shoot_lines, &shooting);
    burin_array_clear(&shooting.lines);
    return shooting.is_hit;
}
