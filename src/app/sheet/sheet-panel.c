#include "app/sheet/sheet-panel.h"

#include "app/session/choice-labels.h"
#include "app/session/signals.h"
#include "app/widgets/field.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"
#include "drawing/scale.h"
#include "export/template.h"
#include "model/camera.h"
#include "sheet/editing.h"
#include "sheet/views.h"

/* Each has a toggle, whose action has its name. */
static const char *const USUAL_VIEWS[] = {"front",  "top", "right",  "back", "left",
                                          "bottom", "iso", "camera", NULL};

static const char *const DERIVED_NAMES[] = {N_("Half section"), N_("Broken-out section"),
                                            N_("Break in a long part"), N_("Offset section"),
                                            N_("Auxiliary view")};

struct _BurinSheetPanel {
    GtkBox parent;
    BurinSession *session;
    BurinLiveDrawing *live;
    GtkContainer *others;
    GtkWidget *reset_button, *tint_row;
    GMenu *saved_views;
};

G_DEFINE_FINAL_TYPE(BurinSheetPanel, burin_sheet_panel, GTK_TYPE_BOX)

static const BurinSettings *settings_of(BurinSheetPanel *self)
{
    return burin_session_get_settings(self->session);
}

static GSimpleAction *action_of(BurinSheetPanel *self, const char *name)
{
    GActionGroup *actions = gtk_widget_get_action_group(GTK_WIDGET(self), "views");
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(actions), name));
}

static void switch_view(BurinSheetPanel *self, const char *name, bool on)
{
    g_auto(BurinSettings) settings = burin_settings_copy(settings_of(self));
    if (burin_views_switch(&settings, name, on))
        burin_options_edit(burin_session_get_options(self->session), &settings);
    else
        burin_activity_say(burin_session_get_activity(self->session), BURIN_MESSAGE_NOTICE,
                           _("A sheet needs at least one view"));
}

static void toggle_view(GSimpleAction *action, GVariant *state, void *self)
{
    switch_view(self, g_action_get_name(G_ACTION(action)), g_variant_get_boolean(state));
}

static void add_view(GSimpleAction *action, GVariant *name, void *self)
{
    switch_view(self, g_variant_get_string(name, NULL), true);
}

static void remove_view(GSimpleAction *action, GVariant *index, void *self)
{
    g_auto(GStrv) names = burin_view_names(settings_of(self));
    if (g_variant_get_uint32(index) < g_strv_length(names))
        switch_view(self, names[g_variant_get_uint32(index)], false);
}

static void remove_detail(GSimpleAction *action, GVariant *index, void *data)
{
    BurinSheetPanel *self = data;
    g_auto(BurinSettings) settings = burin_settings_copy(settings_of(self));
    burin_details_remove(&settings, g_variant_get_uint32(index));
    burin_options_edit(burin_session_get_options(self->session), &settings);
}

static void remove_derived(GSimpleAction *action, GVariant *index, void *data)
{
    BurinSheetPanel *self = data;
    g_auto(BurinSettings) settings = burin_settings_copy(settings_of(self));
    burin_derived_views_remove(&settings, g_variant_get_uint32(index));
    burin_options_edit(burin_session_get_options(self->session), &settings);
}

static void write_template(BurinSheetPanel *self)
{
    BurinActivity *activity = burin_session_get_activity(self->session);
    g_autoptr(GError) error = NULL;
    g_auto(BurinSettings) settings = burin_template_of_sheet(settings_of(self));
    if (burin_template_save(NULL, &settings, &error))
        burin_activity_say(
            activity, BURIN_MESSAGE_NOTICE,
            _("Every later sheet starts with this owner, logo, fields, notes and defaults"));
    else
        burin_activity_report_error(activity, error);
}

static void on_replacing_answered(BurinSheetPanel *self, int response, GtkWidget *prompt)
{
    gtk_widget_destroy(prompt);
    if (response == GTK_RESPONSE_ACCEPT)
        write_template(self);
}

static void save_template(GSimpleAction *action, GVariant *parameter, void *self)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_toplevel(self));
    g_autofree char *path = burin_template_path();
    burin_fields_finish_typing(window);
    if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
        write_template(self);
        return;
    }
    GtkWidget *prompt = gtk_message_dialog_new(
        window, GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT, GTK_MESSAGE_QUESTION,
        GTK_BUTTONS_CANCEL, _("Replace your template?"));
    gtk_dialog_add_button(GTK_DIALOG(prompt), _("_Replace"), GTK_RESPONSE_ACCEPT);
    burin_follow(prompt, "response", on_replacing_answered, self);
    gtk_widget_show(prompt);
}

static void take_template(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinSheetPanel *self = data;
    g_autoptr(GError) error = NULL;
    g_autofree char *path = burin_template_path();
    g_auto(BurinSettings) settings = burin_settings_copy(settings_of(self));
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        burin_activity_say(burin_session_get_activity(self->session), BURIN_MESSAGE_NOTICE,
                           _("No template has been saved yet"));
    else if (burin_template_apply(path, &settings, &error))
        burin_options_edit(burin_session_get_options(self->session), &settings);
    else
        burin_activity_report_error(burin_session_get_activity(self->session), error);
}

static void reset(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinSheetPanel *self = data;
    g_auto(BurinSettings) settings = burin_settings_copy(settings_of(self));
    burin_layout_reset(&settings);
    burin_options_edit(burin_session_get_options(self->session), &settings);
}

static void add_row(BurinSheetPanel *self, const char *text, const char *action, guint index)
{
    gtk_container_add(self->others, burin_removable_row_new(burin_row_label_new(text), action,
                                                            index, _("Remove the View")));
}

/* Only the sheet knows which views Burin has chosen. */
static void show_toggles(BurinSheetPanel *self)
{
    g_auto(GStrv) names = burin_view_names(settings_of(self));
    const BurinSheet *sheet = burin_live_drawing_get_sheet(self->live);
    bool is_auto = g_strv_contains((const char **)names, BURIN_AUTO_VIEWS);
    for (const char *const *usual = USUAL_VIEWS; *usual && (sheet || !is_auto); usual++) {
        bool on = is_auto ? burin_sheet_find_item(sheet, *usual) != NULL
                          : g_strv_contains((const char **)names, *usual);
        g_simple_action_set_state(action_of(self, *usual), g_variant_new_boolean(on));
    }
}

/* What a row calls an entry of the list, or NULL if it needs no row. Free with g_free(). */
static char *describe_view(const char *name)
{
    g_autofree char *plane = g_strndup(name, strcspn(name, "@"));
    BurinSection section;
    if (g_strv_contains(USUAL_VIEWS, name) || g_str_equal(name, BURIN_AUTO_VIEWS) ||
        g_str_has_prefix(name, BURIN_WITHOUT_VIEW))
        return NULL;
    if (g_str_equal(name, BURIN_EXPLODED_VIEW))
        return g_strdup(_("Exploded view"));
    return burin_is_section_name(name, &section) ? g_strdup_printf(_("Section %s"), plane)
                                                 : g_strdup(name);
}

static void list_views(BurinSheetPanel *self)
{
    g_auto(GStrv) names = burin_view_names(settings_of(self));
    show_toggles(self);
    burin_container_empty(self->others);
    for (guint i = 0; names[i]; i++) {
        g_autofree char *text = describe_view(names[i]);
        if (text)
            add_row(self, text, "views.remove", i);
    }
    g_auto(GStrv) details = burin_list_entries(settings_of(self)->sheet.details);
    for (guint i = 0; details[i]; i++) {
        g_autofree char *text = g_strdup_printf(_("Detail %u"), i + 1);
        add_row(self, text, "views.remove-detail", i);
    }
    g_auto(GStrv) derived = burin_list_entries(settings_of(self)->sheet.derived_views);
    for (guint i = 0; derived[i]; i++) {
        g_auto(BurinDerivedEntry) entry = {0};
        burin_derived_parse(derived[i], &entry, NULL);
        add_row(self, _(DERIVED_NAMES[entry.kind]), "views.remove-derived", i);
    }
}

static void offer_saved_views(BurinSheetPanel *self)
{
    g_auto(GStrv) names = burin_saved_view_names(settings_of(self));
    g_menu_remove_all(self->saved_views);
    for (char **name = names; *name; name++) {
        g_autoptr(GString) label = g_string_new(*name);
        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "views.add", "s", *name);
        /* A comma would part the name in the list of views. */
        if (!strchr(*name, ','))
            g_menu_append_item(self->saved_views, item);
    }
}

static void offer_reset(BurinSheetPanel *self)
{
    const BurinSheetSettings *sheet = &settings_of(self)->sheet;
    bool moved = *sheet->placements || strstr(sheet->views, "," BURIN_WITHOUT_VIEW) ||
                 strstr(sheet->adjustments, " offset=") || strstr(sheet->adjustments, " row=") ||
                 strstr(sheet->adjustments, " shown=");
    burin_widget_set_idle(self->reset_button,
                          moved ? NULL : _("Nothing on the sheet has been moved."));
}

static void show_choices(BurinSheetPanel *self, BurinLiveDrawing *live)
{
    if (burin_live_drawing_get_state(live) != BURIN_DRAWING_CURRENT)
        return;
    g_autofree char *scale = burin_scale_label(burin_live_drawing_get(live)->drawing->scale);
    burin_field_show_automatic(burin_field_find(GTK_WIDGET(self), "scale"), scale);
    show_toggles(self);
    const BurinSheet *sheet = burin_live_drawing_get_sheet(live);
    bool has_open = sheet && burin_verdict_is_mixed(&sheet->verdict, sheet->part->geometry);
    burin_widget_set_idle(self->tint_row,
                          has_open ? NULL : _("No face stands out as not defined."));
    if (!sheet || !sheet->style.chooses_paper)
        return;
    burin_field_show_automatic(
        burin_field_find(GTK_WIDGET(self), "sheet"),
        burin_choice_label("sheet", burin_param_find("sheet")->choices[sheet->style.paper]));
    burin_field_show_automatic(
        burin_field_find(GTK_WIDGET(self), "orientation"),
        burin_choice_label("orientation", sheet->style.portrait ? "portrait" : "landscape"));
}

GtkWidget *burin_sheet_panel_new(BurinSession *session, BurinLiveDrawing *live)
{
    static const GActionEntry ACTIONS[] = {{"add", add_view, "s"},
                                           {"remove", remove_view, "u"},
                                           {"remove-detail", remove_detail, "u"},
                                           {"remove-derived", remove_derived, "u"},
                                           {"save-template", save_template},
                                           {"take-template", take_template},
                                           {"reset", reset}};
    BurinSheetPanel *self = g_object_new(BURIN_TYPE_SHEET_PANEL, NULL);
    BurinOptions *options = burin_session_get_options(session);
    self->session = session;
    self->live = live;
    burin_widget_add_actions(GTK_WIDGET(self), "views", ACTIONS, G_N_ELEMENTS(ACTIONS));
    for (const char *const *usual = USUAL_VIEWS; *usual; usual++)
        g_action_map_add_action_entries(
            G_ACTION_MAP(gtk_widget_get_action_group(GTK_WIDGET(self), "views")),
            &(GActionEntry){*usual, .state = "false", .change_state = toggle_view}, 1, self);
    const char *const deciding[] = {"notify::views", "notify::detail", "notify::sheet",
                                    "notify::preset", "notify::derived-view"};
    for (size_t i = 0; i < G_N_ELEMENTS(deciding); i++)
        burin_follow(options, deciding[i], list_views, self);
    burin_follow(options, "notify::saved-view", offer_saved_views, self);
    burin_follow(options, "changed", offer_reset, self);
    burin_follow(live, "changed", show_choices, self);
    list_views(self);
    offer_reset(self);
    return GTK_WIDGET(self);
}

static void burin_sheet_panel_class_init(BurinSheetPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("sheet-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPanel, others);
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPanel, reset_button);
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPanel, tint_row);
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPanel, saved_views);
}

static void burin_sheet_panel_init(BurinSheetPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
