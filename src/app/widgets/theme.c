#include "app/widgets/theme.h"

static const uint32_t WHITE = 0xffffffff, BLACK = 0xff000000;

BurinColour burin_colour_from_rgba(GdkRGBA rgba)
{
    return (BurinColour){(float)rgba.red, (float)rgba.green, (float)rgba.blue, (float)rgba.alpha};
}

GdkRGBA burin_rgba_from_colour(BurinColour colour)
{
    return (GdkRGBA){colour.red, colour.green, colour.blue, colour.alpha};
}

BurinSettings burin_settings_themed(const BurinSettings *settings, GtkWidget *widget)
{
    BurinSettings themed = *settings;
    BurinPictureSettings *picture = &themed.picture;
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    GdkRGBA paper, ink;
    if (burin_colour_pack(picture->background) != WHITE ||
        !gtk_style_context_lookup_color(style, "theme_base_color", &paper) ||
        !gtk_style_context_lookup_color(style, "theme_text_color", &ink))
        return themed;

    paper.alpha = ink.alpha = 1;
    picture->background = burin_colour_from_rgba(paper);
    /* Edges on a shaded model lie on its faces, not on the paper. */
    if (picture->mode == BURIN_MODE_SHADED)
        return themed;
    if (burin_colour_pack(picture->line_colour) == BLACK)
        picture->line_colour = burin_colour_from_rgba(ink);
    if (burin_colour_pack(picture->hidden_colour) == BLACK)
        picture->hidden_colour = burin_colour_from_rgba(ink);
    return themed;
}
