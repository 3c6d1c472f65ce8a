#include "app/sheet/sheet-page.h"

#include "app/session/signals.h"
#include "app/session/wording.h"
#include "app/sheet/add-tool.h"
#include "app/sheet/open-tint.h"
#include "app/sheet/paper.h"
#include "app/sheet/printing.h"
#include "app/sheet/select-tool.h"
#include "app/sheet/sheet-tabs.h"
#include "app/sheet/tool-buttons.h"
#include "app/widgets/context-menu.h"
#include "app/widgets/cure-buttons.h"
#include "app/widgets/gestures.h"
#include "app/widgets/widgets.h"
#include "app/window/clipboard.h"
#include "base/i18n.h"
#include "drawing/scale.h"

/* An A4 sheet at about 200 pixels an inch. */
static const double COPY_SIDE_PX = 2400;

struct _BurinSheetPage {
    GtkBox parent;
    BurinWindow *window;
    BurinSession *session;
    BurinLiveDrawing *live;
    BurinSheetCanvas *canvas;
    BurinFormPopover *popover;
    BurinSelectTool *select_tool;
    BurinAddTool *add_tool;
    BurinWorker *copier;
    bool print_waits;

    GtkWidget *tools, *tabs, *remark_bar, *warning_icon, *cures, *lay_out_button, *retry_button;
    GtkLabel *hint, *remark;
};

G_DEFINE_FINAL_TYPE(BurinSheetPage, burin_sheet_page, GTK_TYPE_BOX)

static bool shows_sheet(BurinSheetPage *self)
{
    BurinDrawnPage *drawn = burin_live_drawing_get(self->live);
    return drawn && drawn->sheet && !burin_live_drawing_is_stuck(self->live);
}

static void show_tools(BurinSheetPage *self)
{
    const char *hint = burin_add_tool_get_hint(self->add_tool);
    hint = hint ? hint : burin_select_tool_get_hint(self->select_tool);
    gtk_label_set_text(self->hint, shows_sheet(self) ? hint : "");
    burin_widget_set_idle(self->tools, shows_sheet(self) ? NULL : _("These tools need a sheet"));
    const BurinGrips *selected = burin_select_tool_get(self->select_tool);
    burin_widget_enable_action(GTK_WIDGET(self), "page.delete", selected->n > 0);
    burin_widget_enable_action(GTK_WIDGET(self), "page.edit", selected->n > 0);
    burin_widget_enable_action(GTK_WIDGET(self), "page.align", selected->n > 1);
}

/* The bar has room for two lines, and what is in red matters most. */
static char *remark_on(BurinSheetPage *self)
{
    const BurinSheet *sheet = burin_live_drawing_get_sheet(self->live);
    unsigned n_lost = sheet ? (unsigned)burin_sheet_count_lost(sheet) : 0;
    g_autofree char *all = burin_word_all_for_window(burin_live_drawing_get_messages(self->live));
    if (n_lost == 0)
        return g_steal_pointer(&all);
    return g_strdup_printf(
        ngettext("%u dimension, symbol or note, in red, no longer suits the model. %s",
                 "%u dimensions, symbols or notes, in red, no longer suit the model. %s", n_lost),
        n_lost, all);
}

static char *describe_bare(const BurinDrawnPage *drawn)
{
    if (!drawn)
        return g_strdup(_("The drawing is not on a sheet yet"));
    g_autofree char *scale = burin_scale_label(drawn->drawing->scale);
    return g_strdup_printf(_("The drawing is not on a sheet yet: %.0f × %.0f mm, at %s"),
                           drawn->drawing->size.x, drawn->drawing->size.y, scale);
}

static void show_remark(BurinSheetPage *self)
{
    BurinLiveDrawingState state = burin_live_drawing_get_state(self->live);
    /* The bar stays as it is until there is news, or each edit would make the page jump. */
    if (state == BURIN_DRAWING_OUTDATED && burin_live_drawing_get(self->live))
        return;
    g_autofree char *remark = remark_on(self);
    g_autofree char *size = describe_bare(burin_live_drawing_get(self->live));
    const char *text = remark;
    const BurinSettings *settings = burin_session_get_settings(self->session);
    bool is_cut_file = settings->drawing.cut_file != BURIN_CUT_NONE;
    bool lacks_paper = burin_style_of(settings).paper == BURIN_PAPER_NONE &&
                       (settings->sheet.paper == BURIN_PAPER_AUTO || !burin_wants_sheet(settings));
    bool is_bare = is_cut_file || lacks_paper;
    if (state == BURIN_DRAWING_CANCELLED)
        text = _("The drawing is not up to date");
    else if (is_bare && !*remark)
        text = is_cut_file ? _("This is a cut file, with no frame or dimensions") : size;
    gtk_label_set_text(self->remark, text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->remark), text);
    gtk_widget_set_visible(self->warning_icon, *remark);
    burin_cure_buttons_show(self->cures, burin_live_drawing_get_messages(self->live),
                            burin_session_get_options(self->session));
    gtk_widget_set_visible(self->lay_out_button, is_bare);
    gtk_widget_set_visible(self->retry_button, state == BURIN_DRAWING_CANCELLED);
    gtk_widget_set_visible(self->remark_bar, *text);
}

static void print_when_ready(BurinSheetPage *self)
{
    BurinLiveDrawingState state = burin_live_drawing_get_state(self->live);
    if (!self->print_waits || state == BURIN_DRAWING_OUTDATED)
        return;
    self->print_waits = false;
    g_autofree char *path = burin_window_suggest_path(self->window, ".pdf");
    g_autofree char *name = burin_path_stem(path);
    if (state == BURIN_DRAWING_CURRENT)
        burin_printing_run(burin_live_drawing_get(self->live),
                           burin_session_get_activity(self->session), GTK_WINDOW(self->window),
                           name);
}

static void on_live_drawing_changed(BurinSheetPage *self)
{
    burin_add_tool_update(self->add_tool);
    burin_select_tool_update(self->select_tool);
    show_tools(self);
    show_remark(self);
    print_when_ready(self);
}

static void turn_to(BurinSheetPage *self)
{
    g_action_group_change_action_state(G_ACTION_GROUP(self->window), "page",
                                       g_variant_new_string("sheet"));
}

static void use_tool(BurinSheetPage *self, const char *name)
{
    bool adds = burin_add_tool_begin(self->add_tool, name);
    if (adds)
        burin_sheet_canvas_set_tool(self->canvas, &burin_add_tool, self->add_tool, "crosshair");
    else
        burin_sheet_canvas_set_tool(self->canvas, &burin_select_tool, self->select_tool, "default");
    burin_select_tool_clear(self->select_tool);
    burin_tool_buttons_show(GTK_CONTAINER(self->tools), name);
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->window), "tool")),
        g_variant_new_string(adds ? name : "select"));
    show_tools(self);
}

static void choose_tool(GSimpleAction *action, GVariant *name, void *data)
{
    BurinSheetPage *self = data;
    turn_to(self);
    use_tool(self, g_variant_get_string(name, NULL));
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void print(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinSheetPage *self = data;
    turn_to(self);
    self->print_waits = true;
    print_when_ready(self);
}

static void fit(GSimpleAction *action, GVariant *parameter, void *data)
{
    burin_sheet_canvas_fit(BURIN_SHEET_PAGE(data)->canvas);
}

static void zoom(GSimpleAction *action, GVariant *parameter, void *data)
{
    bool in = g_str_equal(g_action_get_name(G_ACTION(action)), "zoom-in");
    burin_sheet_canvas_zoom(BURIN_SHEET_PAGE(data)->canvas,
                            in ? BURIN_ZOOM_PER_KEY : 1 / BURIN_ZOOM_PER_KEY);
}

static void *paint_copy(const BurinWork *work, BurinJob *job, GError **error)
{
    return burin_paper_paint_whole(((const BurinDrawnPage *)work->data)->drawing,
                                   burin_vec2(COPY_SIDE_PX, COPY_SIDE_PX), job);
}

static const BurinWorkKind COPYING = {paint_copy, burin_clipboard_take_picture,
                                      (GDestroyNotify)burin_drawn_page_unref,
                                      (GDestroyNotify)cairo_surface_destroy};

static void copy(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinSheetPage *self = data;
    if (burin_live_drawing_get(self->live))
        burin_worker_start(self->copier, NULL, burin_session_get_settings(self->session),
                           burin_drawn_page_ref(burin_live_drawing_get(self->live)));
}

static void lay_out(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinSheetPage *self = data;
    BurinSettings settings = *burin_session_get_settings(self->session);
    settings.drawing.cut_file = BURIN_CUT_NONE;
    if (settings.drawing.preset == BURIN_PRESET_NONE)
        settings.drawing.preset = BURIN_PRESET_PART;
    bool is_letter = g_str_equal(gtk_paper_size_get_default(), GTK_PAPER_NAME_LETTER);
    bool lacks_paper =
        settings.sheet.paper == BURIN_PAPER_AUTO || settings.sheet.paper == BURIN_PAPER_NONE;
    /* A part or a list chooses its own. Any other is named, so that it stays when the style is
     * changed. */
    if (lacks_paper &&
        (settings.drawing.preset == BURIN_PRESET_PART || burin_style_of(&settings).has_list))
        settings.sheet.paper = BURIN_PAPER_AUTO;
    else if (lacks_paper)
        settings.sheet.paper = is_letter ? BURIN_PAPER_LETTER : BURIN_PAPER_A4;
    burin_options_edit(burin_session_get_options(self->session), &settings);
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void retry(GSimpleAction *action, GVariant *parameter, void *data)
{
    burin_live_drawing_watch(BURIN_SHEET_PAGE(data)->live, true);
}

static void command_selection(GSimpleAction *action, GVariant *parameter, void *data)
{
    const char *name = g_action_get_name(G_ACTION(action));
    burin_select_tool_command(BURIN_SHEET_PAGE(data)->select_tool,
                              g_str_equal(name, "edit")    ? BURIN_SELECTION_EDIT
                              : g_str_equal(name, "align") ? BURIN_SELECTION_ALIGN
                                                           : BURIN_SELECTION_DELETE);
}

static void send(GSimpleAction *action, GVariant *page, void *data)
{
    burin_select_tool_send(BURIN_SHEET_PAGE(data)->select_tool, g_variant_get_uint32(page));
}

/* For a view or a table: every other sheet, and one more. */
static void offer_sheets(BurinSheetPage *self, GMenu *menu)
{
    const BurinGrips *selected = burin_select_tool_get(self->select_tool);
    const BurinSheet *sheet = burin_live_drawing_get_sheet(self->live);
    if (!sheet || sheet->style.paper == BURIN_PAPER_NONE || selected->n == 0 ||
        !burin_grip_is_whole(selected->items[0]))
        return;
    for (unsigned page = 0; page < MIN(sheet->n_pages + 1, BURIN_MAX_SHEETS); page++) {
        g_autofree char *label = page < sheet->n_pages
                                     ? g_strdup_printf(_("Move to Sheet %u"), page + 1)
                                     : g_strdup(_("Move to a _New Sheet"));
        g_autofree char *action = g_strdup_printf("page.send(uint32 %u)", page);
        if (page != selected->items->item->page)
            g_menu_append(menu, label, action);
    }
}

static void show_menu(void *data, const BurinVec2 *at)
{
    BurinSheetPage *self = data;
    if (burin_add_tool_get_hint(self->add_tool))
        use_tool(self, "select");
    if (shows_sheet(self))
        burin_select_tool_point_at(self->select_tool,
                                   burin_sheet_canvas_to_page(self->canvas, *at));
    show_tools(self);
    g_autoptr(GtkBuilder) menus = gtk_builder_new_from_resource(BURIN_RESOURCE("menus.ui"));
    offer_sheets(self, G_MENU(gtk_builder_get_object(menus, "sheets")));
    burin_context_menu_show_model(GTK_WIDGET(self->canvas),
                                  G_MENU_MODEL(gtk_builder_get_object(menus, "sheet")), *at);
}

static gboolean key_press(GtkWidget *widget, GdkEventKey *event)
{
    BurinSheetPage *self = BURIN_SHEET_PAGE(widget);
    GdkModifierType held = event->state & gtk_accelerator_get_default_mod_mask();
    if (event->keyval == GDK_KEY_Escape && burin_add_tool_get_hint(self->add_tool)) {
        use_tool(self, "select");
        gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    } else if (held == GDK_CONTROL_MASK && gdk_keyval_to_lower(event->keyval) == GDK_KEY_l) {
        burin_select_tool_command(self->select_tool, BURIN_SELECTION_ALIGN);
    } else if (held == GDK_MOD1_MASK &&
               (event->keyval == GDK_KEY_Page_Down || event->keyval == GDK_KEY_Page_Up)) {
        burin_sheet_tabs_step(BURIN_SHEET_TABS(self->tabs),
                              event->keyval == GDK_KEY_Page_Down ? 1 : -1);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

static void on_shown_or_hidden(BurinSheetPage *self)
{
    bool shown = gtk_widget_get_mapped(GTK_WIDGET(self));
    if (!self->live || gtk_widget_in_destruction(GTK_WIDGET(self->window)))
        return;
    self->print_waits = false;
    burin_live_drawing_watch(self->live, shown);
    if (!shown)
        return;
    /* A turning model would never let the drawing finish. */
    g_action_group_change_action_state(G_ACTION_GROUP(self->window), "turntable",
                                       g_variant_new_boolean(FALSE));
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

GtkWidget *burin_sheet_page_new(BurinWindow *window)
{
    static const GActionEntry OF_WINDOW[] = {{"tool", NULL, "s", "'select'", choose_tool},
                                             {"print", print}};
    static const GActionEntry OF_PAGE[] = {{"fit", fit},
                                           {"zoom-in", zoom},
                                           {"zoom-out", zoom},
                                           {"copy", copy},
                                           {"lay-out", lay_out},
                                           {"retry", retry},
                                           {"delete", command_selection},
                                           {"edit", command_selection},
                                           {"align", command_selection},
                                           {"send", send, "u"}};
    BurinSheetPage *self = g_object_new(BURIN_TYPE_SHEET_PAGE, NULL);
    self->window = window;
    self->session = burin_window_get_session(window);
    BurinActivity *activity = burin_session_get_activity(self->session);
    self->live = burin_live_drawing_new(self->session);
    self->canvas = burin_sheet_canvas_new(self->live, activity);
    self->popover = g_object_ref(burin_form_popover_new(self->session, self->canvas));
    self->select_tool =
        burin_select_tool_new(self->session, self->live, self->canvas, self->popover);
    self->add_tool = burin_add_tool_new(self->session, self->live, self->canvas, self->popover);
    self->copier = burin_worker_new(&COPYING, activity, window);
    gtk_container_add_with_properties(GTK_CONTAINER(self), GTK_WIDGET(self->canvas), "position", 1,
                                      NULL);
    self->tabs = burin_sheet_tabs_new(self->live, self->canvas);
    /* Beside the hint, so that the page keeps its size when they appear. */
    gtk_container_add_with_properties(GTK_CONTAINER(gtk_widget_get_parent(GTK_WIDGET(self->hint))),
                                      self->tabs, "position", 0, NULL);
    burin_window_add_model_actions(window, OF_WINDOW, G_N_ELEMENTS(OF_WINDOW), self);
    burin_widget_add_actions(GTK_WIDGET(self), "page", OF_PAGE, G_N_ELEMENTS(OF_PAGE));
    use_tool(self, "select");
    burin_canvas_add_open_tint(burin_window_get_canvas(window), self->live, GTK_WIDGET(self));

    burin_follow(self->live, "changed", on_live_drawing_changed, self);
    burin_follow(self->canvas, "used", show_tools, self);
    burin_widget_on_context(GTK_WIDGET(self->canvas), show_menu, self);
    g_signal_connect_after(self, "map", G_CALLBACK(on_shown_or_hidden), NULL);
    g_signal_connect_after(self, "unmap", G_CALLBACK(on_shown_or_hidden), NULL);
    return GTK_WIDGET(self);
}

BurinLiveDrawing *burin_sheet_page_get_live_drawing(BurinSheetPage *self)
{
    return self->live;
}

static void dispose(GObject *object)
{
    BurinSheetPage *self = BURIN_SHEET_PAGE(object);
    if (self->live)
        burin_sheet_canvas_set_tool(self->canvas, NULL, NULL, "default");
    g_clear_pointer(&self->select_tool, burin_select_tool_free);
    g_clear_pointer(&self->add_tool, burin_add_tool_free);
    g_clear_pointer(&self->copier, burin_worker_free);
    g_clear_object(&self->popover);
    g_clear_object(&self->live);
    G_OBJECT_CLASS(burin_sheet_page_parent_class)->dispose(object);
}

static void burin_sheet_page_class_init(BurinSheetPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->key_press_event = key_press;
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("sheet-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPage, tools);
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPage, hint);
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPage, remark_bar);
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPage, warning_icon);
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPage, remark);
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPage, cures);
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPage, lay_out_button);
    gtk_widget_class_bind_template_child(widget_class, BurinSheetPage, retry_button);
}

static void burin_sheet_page_init(BurinSheetPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    burin_tool_buttons_add(GTK_CONTAINER(self->tools));
}
