#include "model/settings/settings.h"

#include "base/i18n.h"
#include "model/settings/anchor.h"
#include "model/settings/entry.h"

static const BurinParam PULL_FIELDS[] = {
    {"by", &burin_param_number, offsetof(BurinPull, by), "0", .min = -BURIN_FARTHEST,
     BURIN_FARTHEST},
    {NULL},
};

bool burin_pull_parse(const char *entry, BurinPull *pull, GError **error)
{
    static const BurinParam PLACE = {.initial = "", .min = -BURIN_FARTHEST, BURIN_FARTHEST};
    g_autofree char *head = burin_entry_parse(entry, PULL_FIELDS, pull, error);
    return head && burin_param_point.parse(&PLACE, head, &pull->at, error);
}

char *burin_pull_format(BurinPull pull)
{
    g_autofree char *head =
        burin_format_numbers((double[]){pull.at.x, pull.at.y, pull.at.z}, ',', 3);
    return burin_entry_format(head, PULL_FIELDS, &pull);
}

static bool check_pull(const char *entry, GError **error)
{
    return burin_pull_parse(entry, &(BurinPull){.by = 0}, error);
}

static bool check_part_material(const char *entry, GError **error)
{
    return burin_row_check(entry, 2, 2, "PART | MATERIAL", error);
}

static const char *const AXES[] = {"z", "-z", "y", "-y", "x", "-x", NULL};

static BurinVec3 direction_of_axis(int index)
{
    return burin_vec3_scale(burin_axis_direction(2 - index / 2), index % 2 ? -1 : 1);
}

static bool parse_direction(const BurinParam *param, const char *text, void *value, GError **error)
{
    double parts[3] = {0};
    BurinVec3 direction = burin_parse_numbers(text, ',', parts, 3)
                              ? burin_vec3(parts[0], parts[1], parts[2])
                              : (BurinVec3){0};
    for (int i = 0; AXES[i]; i++)
        direction = g_ascii_strcasecmp(text + (*text == '+'), AXES[i]) == 0 ? direction_of_axis(i)
                                                                            : direction;
    if (!isnormal(burin_vec3_length(direction)))
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("expected an axis, such as z or -y, or a direction as X,Y,Z"));
    *(BurinVec3 *)value = direction;
    return true;
}

static char *format_direction(const BurinParam *param, const void *value)
{
    for (int i = 0; AXES[i]; i++) {
        if (burin_vec3_distance(*(const BurinVec3 *)value, direction_of_axis(i)) == 0)
            return g_strdup(AXES[i]);
    }
    return burin_param_point.format(param, value);
}

static const BurinParamType DIRECTION = {parse_direction, format_direction};

enum { FOR_ANSWERS = BURIN_FOR_INFO | BURIN_FOR_RENDER };

const BurinParam burin_question_params[] = {
    {"compare-with", &burin_param_text, BURIN_AT(questions.former_path), "none", BURIN_FOR_VIEWS,
     "FILE", N_("An earlier revision of the model"), .choices = BURIN_CHOICES("none")},
    {"align", &burin_param_switch, BURIN_AT(questions.aligns), "on",
     BURIN_FOR_VIEWS | BURIN_FOR_COMPARE,
     .help = N_("Lay the earlier revision on the later one, if the whole of it has moved"),
     .needs = BURIN_NEEDS(FORMER)},
    {"least-wall", &burin_param_number, BURIN_AT(questions.least_wall_mm), "1", FOR_ANSWERS, "MM",
     N_("A wall that is thinner than this is too thin"), 1e-4, 1e5},
    {"least-draft", &burin_param_number, BURIN_AT(questions.least_draft_deg), "1", FOR_ANSWERS,
     "DEGREES", N_("A face that leans by less than this would stick in its mould"), 0.01, 45},
    {"most-overhang", &burin_param_number, BURIN_AT(questions.most_overhang_deg), "45", FOR_ANSWERS,
     "DEGREES", N_("A face that leans out by more than this needs support to be printed"), 0, 89},
    {"direction", &DIRECTION, BURIN_AT(questions.direction), "z", FOR_ANSWERS, "AXIS",
     N_("The way in which a mould opens or a print grows: an axis, such as -y, or X,Y,Z")},
    {"part-material", &burin_param_list, BURIN_AT(questions.part_materials), "",
     BURIN_FOR_INFO | BURIN_FOR_DRAW, "ROW",
     N_("Give a part, by its name or its item number, a material or a density of its own: 'PART | "
        "MATERIAL'"),
     .check = check_part_material},
    {"take-apart", &burin_param_number, BURIN_AT(questions.apart), "0", BURIN_FOR_ALL, "AMOUNT",
     N_("Take the parts off one by one, the way that they really come apart; 1 is all of them"), 0,
     1},
    {"pull", &burin_param_list, BURIN_AT(questions.pulls), "", BURIN_FOR_ALL, "ENTRY",
     N_("Take the part at a point further out than it would go, or less far: 'X,Y,Z by=12'"),
     .check = check_pull},
    {NULL},
};
