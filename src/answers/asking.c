#include "answers/asking.h"

#include "answers/difference-words.h"
#include "base/i18n.h"

char *burin_asking_format(const BurinAsking *asking, BurinQuantity quantity, double value)
{
    if (quantity == BURIN_QUANTITY_AREA)
        return burin_fact_format(&(BurinFact){.quantity = quantity, .value = {value}},
                                 &asking->ruler);
    g_autofree char *digits = burin_ruler_brief(&asking->ruler, quantity, value);

    /* What would be rounded away is still no nothing. */
    g_autofree char *finer = burin_ruler_brief(&asking->ruler, BURIN_QUANTITY_ERROR, value);
    if (quantity == BURIN_QUANTITY_ANGLE)
        return g_strconcat(digits, "°", NULL);
    return g_strconcat(g_str_equal(digits, "0") ? finer : digits, " ", asking->ruler.unit, NULL);
}

char *burin_asking_place(const BurinAsking *asking, uint32_t component, BurinVec3 point)
{
    const BurinPartsList *list = asking->components->all.n > 1 && component != BURIN_NONE
                                     ? burin_parts_list_of(asking->scene, asking->job)
                                     : NULL;
    g_autofree char *place = burin_place_words(point, (BurinVec3){0}, &asking->ruler);
    return list ? g_strdup_printf(_("in “%s” at %s"), burin_component_name(list, component), place)
                : g_strdup_printf(_("at %s"), place);
}

bool burin_asking_refuses_open(const BurinAsking *asking, const char *consequence)
{
    bool has_open = false;
    for (size_t i = 0; i < asking->components->all.n; i++)
        has_open |= !asking->components->all.items[i].is_closed;
    const BurinPartsList *list = has_open ? burin_parts_list_of(asking->scene, asking->job) : NULL;
    if (list)
        burin_warn_of_open_parts(list, consequence, asking->job);
    return has_open;
}
