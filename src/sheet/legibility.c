#include "sheet/legibility.h"

/* In paper millimetres. The part is to be at least so long, and longer for each dimension in its
 * busiest view; but nothing asks for more than the last, or half as much again if it is slender. */
static const double LEAST_LENGTH = 40, LENGTH_PER_DIMENSION = 2.4, GREATEST_LENGTH = 150;

/* All but the finest few of the dimensioned features are to be at least so large. */
static const double LEAST_FEATURE = 2.2, FINEST_SHARE = 0.2;

double burin_legible_factor(const BurinSheet *sheet)
{
    const BurinPart *part = sheet->part;
    const BurinPlan *plan = &part->plan;
    size_t counts[BURIN_MAX_EYES] = {0}, most = 0;
    BurinDoubleArray sizes = {0};
    for (const BurinDimension *dimension = plan->dimensions.items;
         dimension < plan->dimensions.items + plan->dimensions.n; dimension++) {
        if (dimension->form == BURIN_FORM_NOTE ||
            part->views.items[dimension->view].kind == BURIN_VIEW_DETAIL)
            continue;
        counts[dimension->view]++;
        most = MAX(most, counts[dimension->view]);
        double size = dimension->feature_size;
        if (dimension->kind == BURIN_DIMENSION_HOLE || dimension->kind == BURIN_DIMENSION_SIZE)
            size = dimension->size;
        if (size > 0 && dimension->kind != BURIN_DIMENSION_RADIUS &&
            dimension->kind != BURIN_DIMENSION_CHAMFER)
            burin_array_push(&sizes, size);
    }
    burin_array_sort(&sizes, burin_compare_doubles);
    double length = LEAST_LENGTH + LENGTH_PER_DIMENSION * (double)most, size = part->geometry->size;
    if (sizes.n > 0)
        length = burin_max(length, LEAST_FEATURE * size /
                                       sizes.items[(size_t)(FINEST_SHARE * (double)sizes.n)]);
    burin_array_clear(&sizes);
    double girth = burin_geometry_span(part->geometry, 0) + burin_geometry_span(part->geometry, 1) +
                   burin_geometry_span(part->geometry, 2) - size;
    return burin_min(length, GREATEST_LENGTH * (girth < size / 2 ? 1.5 : 1)) /
           (size * burin_sheet_unit_mm(sheet));
}
