/* Leaders to the largest regions that no dimension defines, so that the note about them is not the
 * reader's only clue. */
#include "dimension/planner.h"

enum { MAX_FLAGS = 6 };

/* Marks the open faces that hang together with the first. */
static void flood(const BurinGeometry *geometry, const BurinElement *first, bool *is_open)
{
    BurinIndexArray waiting = {0};
    is_open[first->index] = false;
    burin_array_push(&waiting, first->index);
    while (waiting.n > 0) {
        const BurinFace *face = &geometry->faces->all.items[waiting.items[--waiting.n]];
        for (uint32_t k = 0; k < face->borders.n; k++) {
            const BurinFace *other = burin_face_neighbour(geometry->faces, face, k);
            uint32_t number = other ? burin_face_number(geometry->faces, other) : first->index;
            if (is_open[number])
                burin_array_push(&waiting, number);
            is_open[number] = false;
        }
    }
    burin_array_clear(&waiting);
}

static bool give_flag(BurinPlanner *planner, const BurinElement *element, size_t number)
{
    BurinDimension dimension = {
        BURIN_DIMENSION_FLAG,          BURIN_FORM_CALL_OUT, .size = (double)number,
        .rims = {{.sweep = 2 * G_PI}}, .n_rims = 1,         .face = element->index};
    double penalties[BURIN_MAX_EYES];
    for (size_t view = 0; view < planner->n_eyes; view++) {
        const BurinEye *eye = &planner->eyes[view];
        bool is_seen = isfinite(eye->cost) &&
                       burin_see_midst(planner->sight, eye, element, &dimension.rims->centre);
        penalties[view] = is_seen ? !eye->is_pictorial : HUGE_VAL;
    }
    dimension.view = burin_planner_choose(planner, penalties);
    if (dimension.view == BURIN_NONE)
        return false;
    burin_see_midst(planner->sight, &planner->eyes[dimension.view], element,
                    &dimension.rims->centre);
    dimension.text = g_strdup("NOT DEFINED");
    burin_planner_give(planner, dimension);
    return true;
}

void burin_plan_flags(BurinPlanner *planner)
{
    const BurinGeometry *geometry = planner->geometry;
    if (planner->needs || planner->planning->is_short_of_room)
        return;
    g_autofree bool *is_open = burin_alloc(bool, geometry->elements.n + 1);
    size_t n_open = 0, n_flags = 0;
    burin_each_element (element, geometry) {
        is_open[element->index] = !burin_element_is_fixed(element, &planner->rank);
        n_open += is_open[element->index];
    }
    bool has_lettering = false;
    burin_each_element (element, geometry) {
        bool is_letter = element->exemption == BURIN_EXEMPT_LETTERING;
        if (n_open == geometry->elements.n || n_flags == MAX_FLAGS || !is_open[element->index] ||
            (is_letter && has_lettering) || !give_flag(planner, element, n_flags + 1))
            continue;
        n_flags++;
        has_lettering |= is_letter;
        flood(geometry, element, is_open);
    }
}
