#include "app/widgets/controls.h"

#include "app/session/choice-labels.h"
#include "app/session/signals.h"
#include "app/widgets/image-button.h"
#include "app/widgets/lines-box.h"
#include "app/widgets/numbers.h"
#include "app/widgets/theme.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

/* A parameter with a wider range than this has no natural ends for a slider. */
static const double WIDEST_SLIDER = 1e4;

static bool has_unit(const BurinParam *param, const char *unit)
{
    return g_strcmp0(param->unit, unit) == 0;
}

static bool is_optional(const BurinParam *param)
{
    return g_str_equal(param->initial, "auto");
}

bool burin_param_can_be_automatic(const BurinParam *param)
{
    return is_optional(param) || g_str_equal(param->initial, "preset");
}

static int count_numbers(const BurinParam *param)
{
    if (param->type == &burin_param_number || param->type == &burin_param_integer)
        return 1;
    if (param->type == &burin_param_pair || has_unit(param, "WxH"))
        return 2;
    return param->type == &burin_param_point ? 3 : 0;
}

static char separator_of(const BurinParam *param)
{
    return has_unit(param, "WxH") ? 'x' : ',';
}

static GtkWidget *new_numbers(const BurinParam *param, const char *name, const char *slider)
{
    BurinNumbersSpec spec = {count_numbers(param), param->min, param->max,
                             .whole = param->type == &burin_param_integer || has_unit(param, "N"),
                             .optional = is_optional(param)};
    double span[2] = {0, 0};
    if (has_unit(param, "WxH"))
        spec = (BurinNumbersSpec){2, 1, BURIN_MAX_PICTURE_SIDE, .whole = true};
    else if (slider)
        burin_parse_numbers(slider, ',', span, 2);
    else if (spec.count == 1 && !spec.optional && param->max - param->min <= WIDEST_SLIDER)
        memcpy(span, (double[]){param->min, param->max}, sizeof span);
    spec.slider_min = span[0];
    spec.slider_max = span[1];
    return burin_numbers_new(spec, name);
}

static GtkWidget *new_choice(const BurinParam *param)
{
    GtkComboBoxText *combo = burin_combo_new();
    for (const char *const *choice = param->choices; *choice; choice++)
        gtk_combo_box_text_append(combo, *choice, burin_choice_label(param->name, *choice));
    return GTK_WIDGET(combo);
}

static gboolean activate_entry(GtkWidget *entry)
{
    g_signal_emit_by_name(entry, "activate");
    return GDK_EVENT_PROPAGATE;
}

GtkWidget *burin_control_new(const BurinParam *param, const char *name, const char *slider,
                             GCallback changed, GtkWidget *field)
{
    GtkWidget *control;
    const char *signal;
    if (param->type == &burin_param_switch || param->type == &burin_param_flag) {
        control = gtk_switch_new();
        signal = "notify::active";
    } else if (has_unit(param, "COLOUR")) {
        control = g_object_new(GTK_TYPE_COLOR_BUTTON, "use-alpha",
                               param->type == &burin_param_colour, "title", name, NULL);
        signal = "color-set";
    } else if (param->type == &burin_param_choice) {
        control = new_choice(param);
        signal = "changed";
    } else if (count_numbers(param) > 0) {
        control = new_numbers(param, name, slider);
        signal = "edited";
    } else if (param->type == &burin_param_list) {
        control = g_object_new(BURIN_TYPE_LINES_BOX, NULL);
        signal = "edited";
    } else if (has_unit(param, "FILE")) {
        control = burin_image_button_new(name, param->choices);
        signal = "edited";
    } else {
        control = g_object_new(GTK_TYPE_ENTRY, "width-chars", 6, "placeholder-text",
                               is_optional(param) ? _("auto") : NULL, NULL);
        g_signal_connect(control, "focus-out-event", G_CALLBACK(activate_entry), NULL);
        signal = "activate";
    }
    burin_follow(control, signal, changed, field);
    bool small = GTK_IS_SWITCH(control) || GTK_IS_COLOR_BUTTON(control);
    g_object_set(control, "visible", TRUE, "hexpand", !small, "valign", GTK_ALIGN_CENTER, NULL);
    return control;
}

char *burin_control_get(GtkWidget *control, const BurinParam *param)
{
    if (GTK_IS_SWITCH(control))
        return g_strdup(gtk_switch_get_active(GTK_SWITCH(control)) ? "on" : "off");
    if (GTK_IS_COMBO_BOX(control))
        return g_strdup(gtk_combo_box_get_active_id(GTK_COMBO_BOX(control)));
    if (GTK_IS_ENTRY(control)) {
        const char *text = gtk_entry_get_text(GTK_ENTRY(control));
        return g_strdup(!*text && is_optional(param) ? "auto" : text);
    }
    if (BURIN_IS_LINES_BOX(control))
        return burin_lines_box_get(BURIN_LINES_BOX(control));
    if (BURIN_IS_IMAGE_BUTTON(control))
        return g_strdup(burin_image_button_get(BURIN_IMAGE_BUTTON(control)));
    if (GTK_IS_COLOR_BUTTON(control)) {
        GdkRGBA rgba;
        gtk_color_chooser_get_rgba(GTK_COLOR_CHOOSER(control), &rgba);
        return burin_colour_format(burin_colour_from_rgba(rgba));
    }
    const double *values = burin_numbers_get(BURIN_NUMBERS(control));
    if (isnan(values[0]))
        return g_strdup("auto");
    return burin_format_numbers(values, separator_of(param), count_numbers(param));
}

void burin_control_set(GtkWidget *control, const BurinParam *param, const char *text)
{
    BurinColour colour;
    if (GTK_IS_SWITCH(control)) {
        gtk_switch_set_active(GTK_SWITCH(control), g_str_equal(text, "on"));
    } else if (GTK_IS_COMBO_BOX(control)) {
        gtk_combo_box_set_active_id(GTK_COMBO_BOX(control), text);
    } else if (GTK_IS_ENTRY(control)) {
        gtk_entry_set_text(GTK_ENTRY(control),
                           is_optional(param) && g_str_equal(text, "auto") ? "" : text);
        burin_control_refuse(control, NULL);
    } else if (BURIN_IS_LINES_BOX(control)) {
        burin_lines_box_set(BURIN_LINES_BOX(control), text);
        burin_control_refuse(control, NULL);
    } else if (BURIN_IS_IMAGE_BUTTON(control)) {
        burin_image_button_set(BURIN_IMAGE_BUTTON(control), text);
    } else if (BURIN_IS_NUMBERS(control)) {
        double values[3] = {NAN, NAN, NAN};
        if (!g_str_equal(text, "auto"))
            burin_parse_numbers(text, separator_of(param), values, count_numbers(param));
        burin_numbers_set(BURIN_NUMBERS(control), values);
    } else if (burin_colour_parse(text, &colour)) {
        GdkRGBA rgba = burin_rgba_from_colour(colour);
        gtk_color_chooser_set_rgba(GTK_COLOR_CHOOSER(control), &rgba);
    }
}

static void set_placeholder(GtkWidget *widget, void *text)
{
    if (GTK_IS_ENTRY(widget) &&
        g_strcmp0(gtk_entry_get_placeholder_text(GTK_ENTRY(widget)), text) != 0) {
        gtk_entry_set_placeholder_text(GTK_ENTRY(widget), text);
        gtk_widget_queue_draw(widget);
    }
}

void burin_control_show_automatic(GtkWidget *control, const char *value)
{
    if (!GTK_IS_COMBO_BOX(control)) {
        burin_widget_walk(control, set_placeholder, (void *)value);
        return;
    }
    GtkTreeModel *rows = gtk_combo_box_get_model(GTK_COMBO_BOX(control));
    GtkTreeIter first;
    g_autofree char *shown = NULL, *label = g_strdup_printf(_("Auto: %s"), value);
    gtk_tree_model_get_iter_first(rows, &first);
    gtk_tree_model_get(rows, &first, 0, &shown, -1);
    if (!g_str_equal(shown, label))
        gtk_list_store_set(GTK_LIST_STORE(rows), &first, 0, label, -1);
}

void burin_control_refuse(GtkWidget *control, const char *cause)
{
    if (!GTK_IS_ENTRY(control) && !BURIN_IS_LINES_BOX(control))
        return;
    if (GTK_IS_ENTRY(control))
        gtk_entry_set_icon_from_icon_name(GTK_ENTRY(control), GTK_ENTRY_ICON_SECONDARY,
                                          cause ? "dialog-warning-symbolic" : NULL);
    g_autofree char *valid = cause ? g_utf8_make_valid(cause, -1) : NULL;
    gtk_widget_set_tooltip_text(control, valid);
    GtkStyleContext *style = gtk_widget_get_style_context(control);
    (cause ? gtk_style_context_add_class : gtk_style_context_remove_class)(style, "error");
}
