#include "inspect/section-facts.h"

#include "base/i18n.h"

void burin_section_facts(const BurinPolylines *contours, BurinPlane plane, BurinFacts *facts)
{
    double area = 0, length = 0;
    for (size_t i = 0; i < contours->lines.n; i++) {
        const BurinPolyline *line = &contours->lines.items[i];
        const BurinVec3 *at = contours->points.items + line->first;
        for (uint32_t k = 1; k < line->n_points; k++) {
            length += burin_vec3_distance(at[k - 1], at[k]);
            if (line->closed)
                area +=
                    burin_vec3_dot(burin_triangle_cross(at[0], at[k - 1], at[k]), plane.normal) / 2;
        }
    }
    burin_facts_add(facts, "area", N_("Area"), BURIN_QUANTITY_AREA, area);
    burin_facts_add(facts, "perimeter", N_("Perimeter"), BURIN_QUANTITY_LENGTH, length);
    burin_facts_add(facts, "contours", N_("Contours"), BURIN_QUANTITY_COUNT,
                    (double)contours->lines.n);
}
