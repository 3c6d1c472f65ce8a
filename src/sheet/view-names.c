#include "sheet/view-names.h"

#include "drawing/style.h"
#include "model/camera.h"

#include <string.h>

char **burin_view_names(const BurinSettings *settings)
{
    const char *list = settings->sheet.views;
    BurinStyle style = burin_style_of(settings);
    if (!*list && style.defines_part)
        list = BURIN_AUTO_VIEWS;
    else if (!*list && style.of_assembly)
        list = "front,top,right," BURIN_EXPLODED_VIEW;
    else if (!*list && style.has_list)
        list = "front,top,right,iso";
    else if (!*list)
        list = style.paper == BURIN_PAPER_NONE ? "camera" : "front,top,right,iso";
    g_auto(GStrv) names = g_strsplit(list, ",", -1);
    g_auto(GStrv) saved = burin_saved_view_names(settings);
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    for (char **name = names; *name; name++) {
        if (g_str_equal(g_strstrip(*name), BURIN_DESIGN_VIEWS) &&
            !g_strv_contains((const char **)saved, *name))
            g_strv_builder_add_many(all, "iso", "front", "back", "left", "right", "top", "bottom",
                                    NULL);
        else
            g_strv_builder_add(all, *name);
    }
    return g_strv_builder_end(all);
}

bool burin_is_section_name(const char *name, BurinSection *section)
{
    g_autofree char *plane = g_strndup(name, strcspn(name, "@"));
    if (strchr(name, '@'))
        g_strdelimit(plane, " ", ',');
    return burin_section_parse(plane, section, NULL) && burin_section_is_on(section);
}
