#include "sheet/tracing.h"

/* In paper millimetres. A change between two samples is found by halving. */
static const double STEP = 0.5;
enum { MOST_SAMPLES = 400, N_HALVINGS = 8 };

static BurinVec2 find_change(BurinVec2 holds, BurinVec2 fails, BurinTraceTest test,
                             const void *context)
{
    for (int i = 0; i < N_HALVINGS; i++) {
        BurinVec2 middle = burin_vec2_lerp(holds, fails, 0.5);
        *(test(context, middle) ? &holds : &fails) = middle;
    }
    return holds;
}

void burin_trace_where(BurinPaths *paths, const BurinVec2 *points, size_t n_points,
                       BurinTraceTest test, const void *context)
{
    BurinVec2 last = points[0];
    bool is_down = test(context, last);
    if (is_down)
        burin_paths_move_to(paths, last);
    for (size_t i = 1; i < n_points; i++) {
        int n =
            (int)CLAMP(ceil(burin_vec2_distance(points[i - 1], points[i]) / STEP), 1, MOST_SAMPLES);
        for (int k = 1; k <= n; k++) {
            BurinVec2 point = burin_vec2_lerp(points[i - 1], points[i], (double)k / n);
            bool holds = test(context, point);
            if (holds && !is_down)
                burin_paths_move_to(paths, find_change(point, last, test, context));
            if (!holds && is_down)
                burin_paths_line_to(paths, find_change(last, point, test, context));
            if (holds && k == n)
                burin_paths_line_to(paths, point);
            is_down = holds;
            last = point;
        }
    }
}
