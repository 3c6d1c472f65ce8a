#include "sheet/view-names.h"

#include "drawing/style.h"

#include <string.h>

char **burin_view_names(const BurinSettings *settings)
{
    const char *list = settings->sheet.views;
    BurinStyle style = burin_style_of(settings);
    if (!*list && style.defines_part)
        list = BURIN_AUTO_VIEWS;
    else if (!*list)
        list = style.paper == BURIN_PAPER_NONE ? "camera" : "front,top,right,iso";
    char **names = g_strsplit(list, ",", -1);
    for (char **name = names; *name; name++)
        g_strstrip(*name);
    return names;
}

bool burin_is_section_name(const char *name, BurinSection *section)
{
    g_autofree char *plane = g_strndup(name, strcspn(name, "@"));
    if (strchr(name, '@'))
        g_strdelimit(plane, " ", ',');
    return burin_section_parse(plane, section, NULL) && burin_section_is_on(section);
}
