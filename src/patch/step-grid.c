#include "patch/step-grid.h"

/* With one step across it, a patch that closes on itself would vanish. */
static const double FEWEST_STEPS = 2;

/* No cell narrower than this share of a patch is halved merely to let one half take longer steps.
 */
enum { NARROWEST_ADAPTED = BURIN_CELL_ONE / 8 };

/* Speeds in pixels over the cell's whole width, along the picture's axis on which a move is longer.
 */
typedef struct {
    double fastest, slowest;
} Speed;

static Speed speed_along(const BurinNet *net, const BurinVec3 *device, int axis)
{
    size_t stride = burin_net_stride(net, axis);
    Speed speed = {0, HUGE_VAL};
    for (int row = 0; row <= net->degree[!axis]; row++) {
        const BurinVec3 *point = device + (size_t)row * burin_net_stride(net, !axis);
        for (int i = 0; i < net->degree[axis]; i++, point += stride) {
            BurinVec3 leg = burin_vec3_sub(point[stride], point[0]);
            double move = net->degree[axis] * burin_max(fabs(leg.x), fabs(leg.y));
            speed = (Speed){burin_max(speed.fastest, move), burin_min(speed.slowest, move)};
        }
    }
    return speed;
}

static bool project_net(const BurinNet *net, const BurinViewport *viewport, BurinVec3 *device)
{
    for (size_t i = 0; i < burin_net_n_points(net); i++) {
        BurinVec3 point = burin_vec4_divide(net->points[i]);
        if (viewport->perspective && !(burin_viewport_depth(viewport, point) >= viewport->near / 2))
            return false;
        device[i] = burin_viewport_project(viewport, point);
    }
    return true;
}

bool burin_step_grid_choose(BurinStepGrid *grid, const BurinNet *net, const BurinCell *cell,
                            const BurinViewport *viewport, const BurinCurveSettings *settings,
                            const double inherited[2])
{
    BurinVec4 storage[BURIN_MAX_NET_POINTS];
    BurinVec3 device[BURIN_MAX_NET_POINTS];
    BurinNet part = burin_net_part(net, burin_cell_rect(cell), storage);
    if (!project_net(&part, viewport, device))
        return false;

    const double most = settings->step_max_px;
    const double least =
        settings->stepping == BURIN_STEPPING_ADAPTIVE ? burin_least_step_px(settings) : 0;
    *grid = (BurinStepGrid){.split_axis = -1};
    bool uneven = false;
    for (int axis = 0; axis < 2; axis++) {
        Speed speed = speed_along(&part, device, axis);
        double share = burin_cell_parameter(cell->high[axis] - cell->low[axis]);
        double fewest = burin_max(FEWEST_STEPS * share, 1);
        double n = burin_max(inherited[axis], fewest);
        n = burin_max(n, exp2(ceil(log2(speed.fastest / most))));
        for (; n > fewest && speed.fastest / n < least; n /= 2)
            grid->n_doublings++;
        uneven |= n > fewest && speed.slowest / n < least;
        grid->n_steps[axis] = n;
    }
    int busier = grid->n_steps[BURIN_V] > grid->n_steps[BURIN_U];
    if (uneven && grid->n_steps[busier] > 2 &&
        cell->high[busier] - cell->low[busier] > NARROWEST_ADAPTED)
        grid->split_axis = busier;
    return true;
}
