#include "model/settings/anchor.h"

#include "base/i18n.h"

#include <string.h>

enum { N_SAME_KIND_NUMBERS = 6 };

static bool parse_same_kind(const char *text, BurinAnchor *anchor)
{
    double numbers[N_SAME_KIND_NUMBERS];
    if (!burin_parse_numbers(text, ',', numbers, N_SAME_KIND_NUMBERS))
        return false;
    for (int i = 0; i < N_SAME_KIND_NUMBERS; i++) {
        if (numbers[i] < 0 || numbers[i] > UINT32_MAX || (i >= 2 && numbers[i] >= numbers[1]))
            return false;
    }
    anchor->same_kind.shape = (uint32_t)numbers[0];
    anchor->same_kind.n_alike = (uint32_t)numbers[1];
    for (int i = 0; i < 4; i++)
        anchor->same_kind.ranks[i] = (uint32_t)numbers[2 + i];
    return true;
}

static bool parse_anchor(const BurinParam *param, const char *text, void *value, GError **error)
{
    BurinAnchor anchor = BURIN_NO_ANCHOR;
    if (strcmp(text, "none") != 0) {
        g_auto(GStrv) parts = g_strsplit(text, "@", 2);
        double numbers[4] = {0};
        bool valid = parts[0] &&
                     (burin_parse_numbers(parts[0], ',', numbers, 3) ||
                      burin_parse_numbers(parts[0], ',', numbers, 4)) &&
                     numbers[3] >= 0 && (!parts[1] || parse_same_kind(parts[1], &anchor));
        for (int i = 0; i < 4; i++)
            valid = valid && fabs(numbers[i]) <= BURIN_FARTHEST;
        if (!valid)
            return burin_fail(error, BURIN_ERROR_USAGE,
                              _("expected X,Y,Z, or X,Y,Z,RADIUS for a circle"));
        anchor.point = burin_vec3(numbers[0], numbers[1], numbers[2]);
        anchor.radius = numbers[3];
    }
    *(BurinAnchor *)value = anchor;
    return true;
}

static char *format_anchor(const BurinParam *param, const void *value)
{
    const BurinAnchor *anchor = value;
    if (!burin_anchor_is_set(anchor))
        return g_strdup("none");
    double numbers[] = {anchor->point.x, anchor->point.y, anchor->point.z, anchor->radius};
    g_autofree char *place = burin_format_numbers(numbers, ',', anchor->radius > 0 ? 4 : 3);
    const uint32_t *ranks = anchor->same_kind.ranks;
    if (anchor->same_kind.n_alike == 0)
        return g_steal_pointer(&place);
    return g_strdup_printf("%s@%u,%u,%u,%u,%u,%u", place, anchor->same_kind.shape,
                           anchor->same_kind.n_alike, ranks[0], ranks[1], ranks[2], ranks[3]);
}

const BurinParamType burin_param_anchor = {parse_anchor, format_anchor};
