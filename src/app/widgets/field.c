#include "app/widgets/field.h"

#include "app/session/signals.h"
#include "app/widgets/automatic.h"
#include "app/widgets/controls.h"
#include "app/widgets/numbers.h"
#include "app/widgets/relevance.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

enum { PROP_PARAM = 1, PROP_LABEL, PROP_SLIDER, PROP_UNIT, PROP_LIKE, N_PROPS };

/* So that the controls of every panel line up. */
enum { LABEL_WIDTH_PX = 104 };

struct _BurinField {
    GtkBox parent;
    char *props[N_PROPS];
    GtkLabel *label;
    const BurinParam *param;
    GtkWidget *control;
    BurinOptions *options;
    bool showing;
};

G_DEFINE_FINAL_TYPE(BurinField, burin_field, GTK_TYPE_BOX)

static void on_control_edited(BurinField *self)
{
    if (self->showing)
        return;
    g_autofree char *text = burin_control_get(self->control, self->param);
    g_signal_emit_by_name(self, "edited", text);
}

void burin_field_show(BurinField *self, const char *text)
{
    self->showing = true;
    burin_control_set(self->control, self->param, text);
    self->showing = false;
}

void burin_field_describe(BurinField *self, const BurinParam *param)
{
    self->param = param;
    self->control = burin_control_new(param, self->props[PROP_LABEL], self->props[PROP_SLIDER],
                                      G_CALLBACK(on_control_edited), GTK_WIDGET(self));
    if (param->type == &burin_param_point || param->type == &burin_param_list)
        g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, NULL);
    /* A small control leaves the rest of the row to the label. */
    bool small = !gtk_widget_get_hexpand(self->control);
    g_object_set(self->label, "hexpand", small, NULL);
    gtk_container_add(GTK_CONTAINER(self), self->control);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), _(param->help));
    burin_field_show(self, param->initial);
}

const BurinParam *burin_field_get_param(BurinField *self)
{
    return self->param;
}

static void show_option(BurinField *self)
{
    g_autofree char *text = burin_options_get_text(self->options, self->param->name);
    burin_field_show(self, text);
}

/* Text that the parameter refuses stays, marked and with the cause, for the user to mend. */
static void store_option(BurinField *self, const char *text)
{
    g_autoptr(GError) error = NULL;
    g_auto(BurinSettings) settings = burin_settings_copy(burin_options_get(self->options));
    if (!self->param->type->parse(self->param, text,
                                  G_STRUCT_MEMBER_P(&settings, self->param->offset), &error)) {
        burin_control_refuse(self->control, error->message);
        return;
    }
    g_signal_emit_by_name(self, "adjust", &settings);
    burin_options_edit(self->options, &settings);
    show_option(self);
}

void burin_field_bind(BurinField *self, BurinOptions *options)
{
    if (!self->props[PROP_PARAM])
        return;
    const BurinParam *param = burin_param_find(self->props[PROP_PARAM]);
    g_return_if_fail(param);
    self->options = g_object_ref(options);
    burin_field_describe(self, param);
    g_autofree char *signal = g_strconcat("notify::", param->name, NULL);
    burin_follow(options, signal, show_option, self);
    show_option(self);
    g_signal_connect(self, "edited", G_CALLBACK(store_option), NULL);
}

const BurinParam *burin_field_get_bound(BurinField *self)
{
    return self->options ? self->param : NULL;
}

/* From the word that --help has for a value. */
static const char *unit_symbol(const char *word, const char *model_unit)
{
    static const char *const SYMBOLS[][2] = {{"PX", "px"},    {"WxH", "px"},         {"MM", "mm"},
                                             {"DPI", "dpi"},  {"DEGREES", "°"},      {"AZ,EL", "°"},
                                             {"FACTOR", "×"}, {"G_PER_CM3", "g/cm³"}};
    for (size_t i = 0; word && i < G_N_ELEMENTS(SYMBOLS); i++) {
        if (g_str_equal(word, SYMBOLS[i][0]))
            return SYMBOLS[i][1];
    }
    return word && g_strv_contains(BURIN_CHOICES("UNITS", "LENGTH", "X,Y,Z"), word) ? model_unit
                                                                                    : "";
}

void burin_field_show_automatic(BurinField *self, const char *value)
{
    burin_control_show_automatic(self->control, value);
}

void burin_field_update(BurinField *self, const BurinStaged *staged, const BurinSettings *settings)
{
    const char *name = self->props[PROP_LIKE] ? self->props[PROP_LIKE] : self->props[PROP_PARAM];
    if (name)
        burin_widget_set_idle(GTK_WIDGET(self),
                              burin_why_control_is_idle(name, staged->loaded->scene, settings));
    if (BURIN_IS_NUMBERS(self->control))
        burin_numbers_set_unit(
            BURIN_NUMBERS(self->control),
            unit_symbol(self->props[PROP_UNIT] ? self->props[PROP_UNIT] : self->param->unit,
                        burin_model_unit_symbol(staged->loaded->scene, settings)));
    g_autofree char *value =
        self->options ? burin_automatic_value(self->param->name, staged, settings) : NULL;
    if (value)
        burin_field_show_automatic(self, value);
}

void burin_fields_finish_typing(GtkWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    GtkWidget *field = GTK_IS_ENTRY(focus) || GTK_IS_TEXT_VIEW(focus)
                           ? gtk_widget_get_ancestor(focus, BURIN_TYPE_FIELD)
                           : NULL;
    if (field && BURIN_FIELD(field)->param)
        g_signal_emit_by_name(focus, GTK_IS_ENTRY(focus) ? "activate" : "edited");
}

typedef struct {
    const char *name;
    BurinField *found;
} Search;

static void match(GtkWidget *widget, void *data)
{
    Search *search = data;
    const BurinParam *param = BURIN_IS_FIELD(widget) ? BURIN_FIELD(widget)->param : NULL;
    if (!search->found && param && g_str_equal(param->name, search->name))
        search->found = BURIN_FIELD(widget);
}

BurinField *burin_field_find(GtkWidget *root, const char *name)
{
    Search search = {name};
    burin_widget_walk(root, match, &search);
    return search.found;
}

static void on_added(BurinField *self, GtkWidget *child)
{
    gtk_label_set_mnemonic_widget(self->label, child);
    if (self->props[PROP_LABEL])
        burin_widget_set_accessible_name(child, self->props[PROP_LABEL]);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    BurinField *self = BURIN_FIELD(object);
    g_free(self->props[id]);
    self->props[id] = g_value_dup_string(value);
    if (id == PROP_LABEL)
        gtk_label_set_text(self->label, self->props[id]);
}

static void finalize(GObject *object)
{
    BurinField *self = BURIN_FIELD(object);
    for (int id = PROP_PARAM; id < N_PROPS; id++)
        g_free(self->props[id]);
    g_clear_object(&self->options);
    G_OBJECT_CLASS(burin_field_parent_class)->finalize(object);
}

static void burin_field_class_init(BurinFieldClass *class)
{
    static const char *const NAMES[N_PROPS] = {NULL, "param", "label", "slider", "unit", "like"};
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->set_property = set_property;
    object_class->finalize = finalize;
    for (guint id = PROP_PARAM; id < N_PROPS; id++)
        g_object_class_install_property(
            object_class, id,
            g_param_spec_string(NAMES[id], NULL, NULL, NULL,
                                G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
    g_signal_new("edited", BURIN_TYPE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
    g_signal_new("adjust", BURIN_TYPE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "field");
}

static void burin_field_init(BurinField *self)
{
    self->label = g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "xalign", 0.0, "wrap", TRUE,
                               "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1,
                               "width-request", LABEL_WIDTH_PX, NULL);
    gtk_container_add(GTK_CONTAINER(self), GTK_WIDGET(self->label));
    g_object_set(self, "visible", TRUE, "spacing", 6, NULL);
    g_signal_connect(self, "add", G_CALLBACK(on_added), NULL);
}
