/* Tells a solid that has lost a few faces from a sheet, such as a cup or a length of pipe. */
#include "topology/mending.h"

/* The most that gaps may span, as a share of one face of a cube with the shell's volume. A single
 * missing triangle does not count, however large it is. */
static const double MOST_GAP_SHARE = 0.25;

/* The next border round the same gap, which has an end at `vertex`; BURIN_NONE if faces branch. */
static uint32_t next_border(const BurinMending *mending, uint32_t side, uint32_t vertex)
{
    for (;;) {
        side = mending->corners[side] == vertex ? burin_previous_half_edge(side)
                                                : burin_next_half_edge(side);
        if (mending->flags[side] & BURIN_HALF_EDGE_NON_MANIFOLD)
            return BURIN_NONE;
        if (mending->twins[side] == BURIN_NONE)
            return side;
        side = mending->twins[side];
    }
}

static double measure_gap(const BurinMending *mending, uint32_t first, bool *seen)
{
    const BurinVec3 *vertices = mending->scene->vertices.items;
    uint32_t vertex = mending->corners[first], n_sides = 0;
    BurinVec3 apex = vertices[vertex], cross = {0};
    for (uint32_t side = first; !seen[side]; n_sides++) {
        seen[side] = true;
        uint32_t next =
            mending->corners[side] ^ mending->corners[burin_next_half_edge(side)] ^ vertex;
        cross = burin_vec3_add(cross, burin_triangle_cross(apex, vertices[vertex], vertices[next]));
        vertex = next;
        side = next_border(mending, side, vertex);
        if (side == BURIN_NONE)
            return HUGE_VAL;
    }
    return n_sides > 3 ? burin_vec3_length(cross) / 2 : 0;
}

void burin_mending_judge_gaps(const BurinMending *mending, BurinShellOrder order,
                              BurinTopology *topology)
{
    g_autofree bool *seen = burin_alloc0(bool, 3 * (size_t)mending->n_triangles);
    for (size_t i = 0; i < topology->shells.n; i++) {
        BurinShell *shell = &topology->shells.items[i];
        if (shell->solid)
            continue;
        double diagonal = burin_box_diagonal(shell->bounds);
        double allowance = MOST_GAP_SHARE * cbrt(shell->volume * shell->volume);
        shell->has_inside &= fabs(shell->volume) > mending->eps * diagonal * diagonal;
        for (uint32_t k = 0; k < 3 * shell->triangles.n && shell->has_inside; k++) {
            uint32_t side = 3 * order.triangles[shell->triangles.first + k / 3] + k % 3;
            if (mending->twins[side] == BURIN_NONE && !seen[side])
                allowance -= measure_gap(mending, side, seen);
            shell->has_inside = allowance > 0;
        }
    }
}
