#include "model/settings/spot.h"

#include "base/i18n.h"
#include "base/print.h"

const char *const burin_spot_kinds[] = {"auto", "point",    "vertex", "edge", "face",
                                        "rim",  "cylinder", "wall",   "part", NULL};

/* Far short of where the squares of the numbers would overflow. */
static const double FURTHEST = 1e30;

static bool parse_spot(const char *word, BurinSpot *spot)
{
    static const BurinParam KIND = {.type = &burin_param_choice, .choices = burin_spot_kinds};
    const char *colon = strchr(word, ':');
    g_autofree char *kind = colon ? g_strndup(word, (size_t)(colon - word)) : g_strdup("auto");
    double at[3];
    if (!KIND.type->parse(&KIND, kind, &spot->kind, NULL) ||
        !burin_parse_numbers(colon ? colon + 1 : word, ',', at, 3))
        return false;
    spot->point = burin_vec3(at[0], at[1], at[2]);
    return burin_vec3_length(spot->point) < FURTHEST;
}

int burin_spots_parse(const char *entry, BurinSpot spots[2], GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(entry, " \t", -1);
    int n_spots = 0;
    bool valid = true;
    for (char **word = words; *word && valid; word++) {
        if (**word)
            valid = n_spots < 2 && parse_spot(*word, &spots[n_spots++]);
    }
    if (valid && n_spots > 0)
        return n_spots;
    g_autofree char *kinds = g_strjoinv(", ", (char **)burin_spot_kinds + 1);
    burin_error_set(error, BURIN_ERROR_USAGE,
                    _("expected one or two of X,Y,Z or KIND:X,Y,Z, where KIND is one of: %s"),
                    kinds);
    return 0;
}

char *burin_spots_format(const BurinSpot *spots, int n_spots, double precision)
{
    int decimals = (int)CLAMP(ceil(-log10(precision)), 0, BURIN_MAX_DECIMALS);
    BurinBuffer entry = {0};
    for (int i = 0; i < n_spots; i++) {
        burin_print_format(&entry, "%s%s", i > 0 ? " " : "", burin_spot_kinds[spots[i].kind]);
        for (int axis = 0; axis < 3; axis++) {
            burin_print_char(&entry, axis == 0 ? ':' : ',');
            burin_print_fixed(&entry, burin_vec3_axis(spots[i].point, axis), decimals);
        }
    }
    burin_print_char(&entry, '\0');
    return entry.items;
}
