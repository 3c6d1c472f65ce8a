#include "sheet/planned.h"

const BurinDimension *burin_next_dimension(const BurinSheet *sheet, const BurinSheetItem *item,
                                           const BurinDimension *last)
{
    const BurinPlan *plan = &sheet->part->plan;
    for (size_t i = last ? (size_t)(last - plan->dimensions.items) + 1 : 0; i < plan->dimensions.n;
         i++) {
        const BurinDimension *dimension = &plan->dimensions.items[i];
        if (sheet->is_given[i] && dimension->form != BURIN_FORM_NOTE &&
            &sheet->items.items[dimension->view] == item)
            return dimension;
    }
    return NULL;
}

BurinSheetMark burin_planned_mark(const BurinSheet *sheet, const BurinDimension *dimension,
                                  BurinMarkShape shape)
{
    BurinSheetMark mark = {shape,
                           .entry = (size_t)(dimension - sheet->part->plan.dimensions.items) + 1};
    g_strlcpy(mark.key, dimension->key, sizeof mark.key);
    burin_mark_set_legend(&mark, burin_legend_ref(burin_planned_legend(sheet, dimension)));
    mark.size = dimension->size;
    return mark;
}

BurinVec2 burin_planned_direction(const BurinSheetItem *item, const BurinDimension *dimension)
{
    BurinVec2 direction = burin_project_direction(&item->projector, dimension->direction);
    return burin_is_level_or_upright(direction) ? burin_vec2(round(direction.x), round(direction.y))
                                                : direction;
}

BurinVec2 burin_planned_start(const BurinSheetItem *item, const BurinDimension *dimension, int end,
                              BurinVec2 out)
{
    bool is_along = burin_vec2_cross(burin_planned_direction(item, dimension), out) > 0;
    return burin_project(&item->projector, dimension->ends[end].starts[is_along]);
}

/* A point of an outline is seen from just beside it. */
static bool is_covered(const BurinSheetItem *item, BurinVec3 point)
{
    const BurinView *view = item->view;
    const BurinProjector *projector = &item->projector;
    double aside = view->shown->radius / 200;
    if (burin_is_in_break(projector->gap, burin_project(projector, point)))
        return true;
    bool is_hidden = burin_view_covers(view, point);
    for (int i = 0; i < 4 && is_hidden; i++)
        is_hidden =
            !burin_view_sees(view,
                             burin_vec3_step(point, i < 2 ? projector->right : projector->up,
                                             i % 2 ? aside : -aside),
                             NULL);
    return is_hidden;
}

bool burin_planned_is_covered(const BurinSheetItem *item, const BurinDimension *dimension)
{
    int n_covered = 0;
    for (int i = 0; i < 2; i++)
        n_covered += is_covered(item, dimension->ends[i].starts[0]) &&
                     is_covered(item, dimension->ends[i].starts[1]);
    /* A diameter can do with one. */
    return n_covered > (strstr(dimension->text, "⌀") != NULL);
}

void burin_item_leave_out(const BurinSheet *sheet, BurinSheetItem *item,
                          const BurinDimension *dimension)
{
    burin_array_push(&item->left_out, (uint32_t)(dimension - sheet->part->plan.dimensions.items));
}
