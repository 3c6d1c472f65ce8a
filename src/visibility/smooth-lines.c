#include "visibility/smooth-lines.h"

static bool is_in_view(const BurinViewport *viewport, const BurinSmoothPoint *point)
{
    const double depths[2] = {burin_viewport_depth(viewport, point->point),
                              burin_viewport_depth(viewport, point->probe)};
    return !viewport->perspective || burin_min(depths[0], depths[1]) > 0;
}

void burin_smooth_lines_finish(BurinSmoothLines *smooth, BurinLineArray *lines)
{
    smooth->first_line = (uint32_t)lines->n;
    for (size_t i = 0; i < smooth->curves.n; i++) {
        const BurinSmoothCurve *curve = &smooth->curves.items[i];
        for (uint32_t k = curve->points.first; k + 1 < curve->points.first + curve->points.n; k++) {
            const BurinSmoothPoint *from = &smooth->points.items[k], *to = from + 1;
            if (smooth->omitted_classes >> from->edge_class & 1 ||
                !is_in_view(smooth->view->viewport, from) ||
                !is_in_view(smooth->view->viewport, to))
                continue;
            burin_array_push(lines, (BurinLine){{&from->point, &to->point},
                                                BURIN_NONE,
                                                BURIN_NONE,
                                                .edge_class = from->edge_class,

                                                .is_buried = curve->is_buried,
                                                .of_curve = true,
                                                .is_smooth = true});
            burin_array_push(&smooth->starts, k);
        }
    }
}

void burin_smooth_lines_clear(BurinSmoothLines *smooth)
{
    burin_array_clear(&smooth->curves);
    burin_array_clear(&smooth->points);
    burin_array_clear(&smooth->spans);
    burin_array_clear(&smooth->starts);
    g_clear_pointer(&smooth->spans_of_edges, g_hash_table_unref);
}
