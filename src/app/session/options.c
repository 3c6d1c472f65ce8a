#include "app/session/options.h"

#include "app/session/signals.h"
#include "model/document.h"

struct _BurinOptions {
    GObject parent;
    BurinSettings settings;
};

G_DEFINE_FINAL_TYPE(BurinOptions, burin_options, G_TYPE_OBJECT)

static bool is_switch(const BurinParam *param)
{
    return param->type == &burin_param_switch || param->type == &burin_param_flag;
}

BurinOptions *burin_options_new(void)
{
    return g_object_new(BURIN_TYPE_OPTIONS, NULL);
}

const BurinSettings *burin_options_get(BurinOptions *self)
{
    return &self->settings;
}

char *burin_options_get_text(BurinOptions *self, const char *name)
{
    return burin_settings_get(&self->settings, burin_param_find(name));
}

bool burin_options_is_default(BurinOptions *self, const char *name)
{
    const BurinParam *param = burin_param_find(name);
    g_auto(BurinSettings) other = burin_settings_copy(&self->settings);
    burin_settings_reset(&other, name);
    return !burin_settings_differ(&self->settings, &other, param);
}

static void change(BurinOptions *self, const BurinSettings *settings, bool is_edit)
{
    g_auto(BurinSettings) before = self->settings;
    self->settings = burin_settings_copy(settings);

    bool changed = false;
    g_object_freeze_notify(G_OBJECT(self));
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        if (burin_settings_differ(&before, &self->settings, param)) {
            g_object_notify(G_OBJECT(self), param->name);
            changed = true;
        }
    }
    if (changed && is_edit)
        g_signal_emit_by_name(self, "edited", &before);
    g_object_thaw_notify(G_OBJECT(self));
    if (changed)
        g_signal_emit_by_name(self, "changed");
}

void burin_options_edit(BurinOptions *self, const BurinSettings *settings)
{
    g_auto(BurinSettings) amended = burin_settings_copy(settings);
    g_signal_emit_by_name(self, "amend", &amended);
    change(self, &amended, true);
}

void burin_options_replace(BurinOptions *self, const BurinSettings *settings)
{
    change(self, settings, false);
}

bool burin_options_set(BurinOptions *self, const char *name, const char *text, GError **error)
{
    g_auto(BurinSettings) settings = burin_settings_copy(&self->settings);
    if (!burin_settings_set(&settings, name, text, error))
        return false;
    burin_options_edit(self, &settings);
    return true;
}

bool burin_options_append(BurinOptions *self, const char *name, const char *entry, GError **error)
{
    g_auto(BurinSettings) settings = burin_settings_copy(&self->settings);
    if (!burin_settings_apply(&settings, name, entry, error))
        return false;
    burin_options_edit(self, &settings);
    return true;
}

bool burin_options_set_entry(BurinOptions *self, const char *name, size_t index, const char *entry,
                             GError **error)
{
    g_autofree char *old_list = burin_options_get_text(self, name);
    g_auto(GStrv) entries = burin_list_entries(old_list);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (size_t i = 0; entries[i]; i++) {
        if (i != index || entry)
            g_strv_builder_add(builder, i == index ? entry : entries[i]);
    }
    g_auto(GStrv) kept = g_strv_builder_end(builder);
    g_autofree char *list = g_strjoinv("\n", kept);
    return burin_options_set(self, name, list, error);
}

void burin_options_add_actions(BurinOptions *self, GActionMap *map)
{
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        if (is_switch(param) || param->type == &burin_param_choice) {
            g_autoptr(GPropertyAction) action =
                g_property_action_new(param->name, self, param->name);
            g_action_map_add_action(map, G_ACTION(action));
        }
    }
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_autofree char *text = burin_options_get_text(BURIN_OPTIONS(object), spec->name);
    if (G_VALUE_HOLDS_BOOLEAN(value))
        g_value_set_boolean(value, g_str_equal(text, "on"));
    else
        g_value_set_string(value, text);
}

/* A value that the parameter does not take changes nothing. */
static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    const char *text = NULL;
    if (G_VALUE_HOLDS_BOOLEAN(value))
        text = g_value_get_boolean(value) ? "on" : "off";
    else
        text = g_value_get_string(value);
    if (text)
        burin_options_set(BURIN_OPTIONS(object), spec->name, text, NULL);
}

static void finalize(GObject *object)
{
    burin_settings_clear(&BURIN_OPTIONS(object)->settings);
    G_OBJECT_CLASS(burin_options_parent_class)->finalize(object);
}

static GParamSpec *spec_of(const BurinParam *param)
{
    GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
    if (is_switch(param))
        return g_param_spec_boolean(param->name, NULL, param->help,
                                    g_str_equal(param->initial, "on"), flags);
    return g_param_spec_string(param->name, NULL, param->help, param->initial, flags);
}

static void burin_options_class_init(BurinOptionsClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_property;
    object_class->set_property = set_property;
    object_class->finalize = finalize;

    guint id = 1;
    for (const BurinParam *param = NULL; (param = burin_param_next(param));)
        g_object_class_install_property(object_class, id++, spec_of(param));
    g_signal_new("edited", BURIN_TYPE_OPTIONS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
    g_signal_new("amend", BURIN_TYPE_OPTIONS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
    burin_signal_new(BURIN_TYPE_OPTIONS, "changed");
}

static void burin_options_init(BurinOptions *self)
{
    self->settings = burin_settings_default();
}
