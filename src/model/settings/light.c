#include "model/settings/light.h"

#include "base/i18n.h"
#include "model/settings/entry.h"

static const char *const KINDS[] = {"directional", "point", "spot", NULL};

const BurinParam burin_light_fields[] = {
    {"position", &burin_param_point, offsetof(BurinLight, position), "0,0,1", 0, "X,Y,Z",
     N_("Where the light stands"), -1e30, 1e30},
    {"target", &burin_param_point, offsetof(BurinLight, target), "0,0,0", 0, "X,Y,Z",
     N_("What it points at"), -1e30, 1e30},
    {"colour", &burin_param_colour, offsetof(BurinLight, colour), "#ffffff", 0, "COLOUR",
     N_("Its colour")},
    {"intensity", &burin_param_number, offsetof(BurinLight, intensity), "1", 0, "AMOUNT",
     N_("Its strength"), 0, 100},
    {"hotspot", &burin_param_number, offsetof(BurinLight, hotspot_deg), "30", 0, "DEGREES",
     N_("The cone that a spot lights fully"), 0, 180},
    {"falloff", &burin_param_number, offsetof(BurinLight, falloff_deg), "45", 0, "DEGREES",
     N_("The cone outside which it gives no light"), 0, 180},
    {NULL},
};

bool burin_light_parse(const char *entry, BurinLight *light, GError **error)
{
    g_autofree char *kind = burin_entry_parse(entry, burin_light_fields, light, error);
    const BurinParam kinds = {.choices = KINDS};
    return kind && burin_param_choice.parse(&kinds, kind, &light->kind, error);
}

char *burin_light_format(const BurinLight *light)
{
    return burin_entry_format(KINDS[light->kind], burin_light_fields, light);
}
