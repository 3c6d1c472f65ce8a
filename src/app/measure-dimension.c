#include "app/measure-dimension.h"

bool burin_measure_is_dimension(const BurinMeasure *measure)
{
    return measure->n_picks > 0 && measure->facts.items[0].quantity == BURIN_QUANTITY_LENGTH &&
           measure->facts.items[0].value.x > 0;
}

char *burin_dimension_of_measure(const BurinScene *scene, const BurinMeasure *measure)
{
    const BurinVec3 *ends = measure->ends;
    g_autofree char *from =
        burin_format_numbers((double[]){ends[0].x, ends[0].y, ends[0].z}, ',', 3);
    g_autofree char *to = burin_format_numbers((double[]){ends[1].x, ends[1].y, ends[1].z}, ',', 3);
    return g_strdup_printf("linear from=%s to=%s", from, to);
}
