#include "app/widgets/numbers.h"

#include "app/session/signals.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"
#include "model/settings/param.h"

enum { MAX_COUNT = 3, ENTRY_CHARS = 5, UNIT_WIDTH_PX = 30 };

static const double LOGARITHMIC_RATIO = 50;
static const double SLIDER_STEPS = 100;

struct _BurinNumbers {
    GtkBox parent;
    BurinNumbersSpec spec;
    double values[MAX_COUNT];
    GtkEntry *entries[MAX_COUNT];
    GtkRange *slider;
    GtkLabel *unit;
    bool showing;
};

G_DEFINE_FINAL_TYPE(BurinNumbers, burin_numbers, GTK_TYPE_BOX)

static bool is_logarithmic(const BurinNumbersSpec *spec)
{
    return spec->slider_min > 0 && spec->slider_max >= LOGARITHMIC_RATIO * spec->slider_min;
}

static double slider_place(const BurinNumbersSpec *spec, double value)
{
    double low = spec->slider_min, high = spec->slider_max;
    if (!(value > low))
        return 0;
    return is_logarithmic(spec) ? log(value / low) / log(high / low) : (value - low) / (high - low);
}

/* A round number, so that the entry and the saved document stay readable. */
static double slider_value(const BurinNumbersSpec *spec, double place)
{
    double low = spec->slider_min, high = spec->slider_max;
    double value = is_logarithmic(spec) ? low * pow(high / low, place) : low + (high - low) * place;
    double grain = is_logarithmic(spec) ? value / 10 : (high - low) / SLIDER_STEPS;
    double exponent = floor(log10(grain));
    if (exponent >= 0 || spec->whole)
        return round(value);
    return round(value * pow(10, -exponent)) / pow(10, -exponent);
}

static char *format_value(const BurinNumbers *self, int index)
{
    double value = self->values[index], largest = 0;
    if (isnan(value))
        return g_strdup("");
    /* What rounding leaves of a zero coordinate is not worth an exponent. */
    for (int i = 0; i < self->spec.count; i++)
        largest = burin_max(fabs(self->values[i]), largest);
    if (fabs(value) <= largest * 1e-9)
        value = 0;
    /* Beside a slider there is room for fewer digits. */
    int n_digits = self->slider ? 4 : 6;
    bool is_long = fabs(value) >= pow(10, n_digits - 1) && fabs(value) < 1e9;
    return is_long ? g_strdup_printf("%.0f", value) : g_strdup_printf("%.*g", n_digits, value);
}

static void show(BurinNumbers *self)
{
    self->showing = true;
    for (int i = 0; i < self->spec.count; i++) {
        g_autofree char *text = format_value(self, i);
        gtk_entry_set_text(self->entries[i], text);
    }
    if (self->slider && !gtk_widget_has_grab(GTK_WIDGET(self->slider)) &&
        slider_value(&self->spec, gtk_range_get_value(self->slider)) != self->values[0])
        gtk_range_set_value(self->slider, slider_place(&self->spec, self->values[0]));
    self->showing = false;
}

static void edit(BurinNumbers *self, int index, double value)
{
    value = CLAMP(self->spec.whole ? round(value) : value, self->spec.min, self->spec.max);
    for (int i = 0; i < self->spec.count; i++) {
        if (i == index || isnan(value))
            self->values[i] = value;
        else if (isnan(self->values[i]))
            self->values[i] = 0;
    }
    show(self);
    g_signal_emit_by_name(self, "edited");
}

static int index_of(const BurinNumbers *self, const GtkEntry *entry)
{
    int index = 0;
    while (self->entries[index] != entry)
        index++;
    return index;
}

static void commit(BurinNumbers *self, GtkEntry *entry)
{
    int index = index_of(self, entry);
    g_autofree char *shown = format_value(self, index);
    g_autofree char *text = g_strstrip(g_strdup(gtk_entry_get_text(entry)));
    if (g_str_equal(text, shown))
        return;
    double value;
    if (!*text && self->spec.optional)
        edit(self, index, NAN);
    else if (burin_parse_numbers(g_strdelimit(text, ",", '.'), ',', &value, 1))
        edit(self, index, value);
    else
        show(self);
}

static gboolean on_focus_out(BurinNumbers *self, GdkEvent *event, GtkEntry *entry)
{
    commit(self, entry);
    return GDK_EVENT_PROPAGATE;
}

static void on_slid(BurinNumbers *self)
{
    double value = slider_value(&self->spec, gtk_range_get_value(self->slider));
    if (!self->showing && value != self->values[0])
        edit(self, 0, value);
}

static void add_slider(BurinNumbers *self, const char *name)
{
    double span = self->spec.slider_max - self->spec.slider_min;
    double step = 1 / (self->spec.whole ? burin_min(span, SLIDER_STEPS) : SLIDER_STEPS);
    GtkWidget *slider = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, step);
    g_object_set(slider, "draw-value", FALSE, "round-digits", -1, "hexpand", TRUE, "has-origin",
                 self->spec.slider_min >= 0, NULL);
    burin_widget_set_accessible_name(slider, name);
    burin_widget_ignore_wheel(slider);
    burin_follow(slider, "value-changed", on_slid, self);
    gtk_container_add(GTK_CONTAINER(self), slider);
    self->slider = GTK_RANGE(slider);
}

static void add_entry(BurinNumbers *self, GtkContainer *row, int index, const char *name)
{
    GtkWidget *entry = g_object_new(
        GTK_TYPE_ENTRY, "width-chars", ENTRY_CHARS, "max-width-chars", ENTRY_CHARS, "xalign", 1.0,
        "hexpand", !self->slider, "valign", GTK_ALIGN_CENTER, "input-purpose",
        GTK_INPUT_PURPOSE_NUMBER, "placeholder-text", self->spec.optional ? _("auto") : NULL, NULL);
    g_autofree char *part = g_strdup_printf("%s %c", name, "XYZ"[index]);
    burin_widget_set_accessible_name(entry, self->spec.count > 1 ? part : name);
    burin_follow(entry, "activate", commit, self);
    burin_follow(entry, "focus-out-event", on_focus_out, self);
    gtk_container_add(row, entry);
    self->entries[index] = GTK_ENTRY(entry);
}

GtkWidget *burin_numbers_new(BurinNumbersSpec spec, const char *name)
{
    g_return_val_if_fail(spec.count >= 1 && spec.count <= MAX_COUNT, NULL);
    BurinNumbers *self = g_object_new(BURIN_TYPE_NUMBERS, NULL);
    self->spec = spec;
    if (spec.slider_min < spec.slider_max)
        add_slider(self, name);
    GtkContainer *row = g_object_new(GTK_TYPE_BOX, NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(row)), "linked");
    for (int i = 0; i < spec.count; i++)
        add_entry(self, row, i, name);
    gtk_container_add(GTK_CONTAINER(self), GTK_WIDGET(row));
    /* As wide with no unit as with one, so that the entries of a panel line up. */
    self->unit = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "width-request", UNIT_WIDTH_PX, NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self->unit)), "unit");
    gtk_container_add(GTK_CONTAINER(self), GTK_WIDGET(self->unit));
    show(self);
    gtk_widget_show_all(GTK_WIDGET(self));
    return GTK_WIDGET(self);
}

void burin_numbers_set_unit(BurinNumbers *self, const char *symbol)
{
    if (!g_str_equal(gtk_label_get_text(self->unit), symbol))
        gtk_label_set_text(self->unit, symbol);
}

const double *burin_numbers_get(BurinNumbers *self)
{
    return self->values;
}

void burin_numbers_set(BurinNumbers *self, const double *values)
{
    for (int i = 0; i < self->spec.count; i++)
        self->values[i] = values[i];
    show(self);
}

static void burin_numbers_class_init(BurinNumbersClass *class)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "numbers");
    burin_signal_new(BURIN_TYPE_NUMBERS, "edited");
}

static void burin_numbers_init(BurinNumbers *self)
{
}
