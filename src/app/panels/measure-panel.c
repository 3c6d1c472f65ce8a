/* A click adds a measure of one thing. The next click turns that into a measure between the two,
 * unless Escape, a click beside the model or another tool comes first. */
#include "app/panels/inspection.h"

#include "app/canvas/face-hover.h"
#include "app/canvas/input.h"
#include "app/canvas/measure-overlay.h"
#include "app/canvas/measures.h"
#include "app/panels/measure-dimension.h"
#include "app/session/signals.h"
#include "app/widgets/fact-list.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

static const double REACH_PX = 7;

/* How finely a spot is written down, as a share of the scene's diagonal. */
static const double SPOT_PRECISION = 1e-7;

/* Older measures are still on the model; more cards than this would stall the window. */
enum { MAX_CARDS = 50 };

struct _BurinMeasurePanel {
    GtkBox parent;
    BurinCanvas *canvas;
    BurinSession *session;
    BurinMeasures *measures;
    BurinWorker *keeper;
    BurinMeasure hovered;
    char *open_entry; /* the last entry, while a second pick would join it */
    GtkToggleButton *wall, *clearance;
    GtkLabel *hint;
    GtkWidget *clear;
    GtkContainer *cards;
};

G_DEFINE_FINAL_TYPE(BurinMeasurePanel, burin_measure_panel, GTK_TYPE_BOX)

static BurinOptions *options_of(BurinMeasurePanel *self)
{
    return burin_session_get_options(self->session);
}

/* Its index, or -1 if there is none or it has been undone. */
static int find_open_entry(BurinMeasurePanel *self)
{
    g_auto(GStrv) entries = burin_list_entries(burin_options_get(options_of(self))->model.measures);
    int last = (int)g_strv_length(entries) - 1;
    return last >= 0 && g_strcmp0(entries[last], self->open_entry) == 0 ? last : -1;
}

static void show_hint(BurinMeasurePanel *self)
{
    const char *hint = find_open_entry(self) >= 0
                           ? _("Click a second thing for the distance, angle or pitch, or press "
                               "Escape to keep this one alone.")
                           : _("Click a corner, an edge, a face, a rim or a cylinder.");
    if (gtk_toggle_button_get_active(self->clearance))
        hint = find_open_entry(self) >= 0 ? _("Click the other part.")
                                          : _("Click two parts for the least gap between them.");
    gtk_label_set_text(self->hint, gtk_toggle_button_get_active(self->wall)
                                       ? _("Click a surface for the thickness behind it.")
                                       : hint);
}

static void close_entry(BurinMeasurePanel *self)
{
    g_clear_pointer(&self->open_entry, g_free);
    burin_measure_clear(&self->hovered);
    show_hint(self);
    gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
}

/* The spots that a click would measure: how many, or 0 beside the model. */
static int find_spots(BurinMeasurePanel *self, const BurinSubject *subject,
                      const BurinPointer *pointer, BurinSpot spots[2])
{
    bool of_wall = gtk_toggle_button_get_active(self->wall);
    bool of_part = gtk_toggle_button_get_active(self->clearance);
    int n_spots = find_open_entry(self) >= 0 ? burin_spots_parse(self->open_entry, spots, NULL) : 0;
    if (!burin_spot_under(subject->cut ? subject->cut : subject->whole, &pointer->viewport,
                          pointer->at, of_wall || of_part ? 0 : REACH_PX, &spots[n_spots]))
        return 0;
    if (of_wall || of_part)
        spots[n_spots].kind = of_wall ? BURIN_SPOT_WALL : BURIN_SPOT_PART;
    return n_spots + 1;
}

static const BurinSubject *active_subject(BurinMeasurePanel *self)
{
    return gtk_widget_get_mapped(GTK_WIDGET(self)) ? burin_measures_get_subject(self->measures)
                                                   : NULL;
}

static void hover(void *owner, const BurinPointer *pointer)
{
    BurinMeasurePanel *self = owner;
    const BurinSubject *subject = pointer ? active_subject(self) : NULL;
    BurinSpot spots[2];
    int n_spots = subject ? find_spots(self, subject, pointer, spots) : 0;
    if (n_spots > 0 || self->hovered.n_picks > 0)
        gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
    burin_measure_clear(&self->hovered);
    /* A clearance takes too long to follow the pointer. */
    if (n_spots > 0 && spots[0].kind != BURIN_SPOT_PART)
        burin_measure(&self->hovered, subject, spots, n_spots);
}

static bool click(void *owner, const BurinPointer *pointer)
{
    BurinMeasurePanel *self = owner;
    const BurinSubject *subject = active_subject(self);
    if (!subject)
        return gtk_widget_get_mapped(GTK_WIDGET(self));
    BurinSpot spots[2];
    int n_spots = find_spots(self, subject, pointer, spots), open = find_open_entry(self);
    g_autofree char *entry = burin_spots_format(
        spots, n_spots, SPOT_PRECISION * burin_box_diagonal(subject->whole->mesh->scene->bounds));
    close_entry(self);
    if (n_spots == 2)
        burin_options_set_entry(options_of(self), "measure", (size_t)open, entry, NULL);
    if (n_spots == 1)
        burin_options_append(options_of(self), "measure", entry, NULL);
    if (n_spots == 1 && spots[0].kind != BURIN_SPOT_WALL)
        self->open_entry = g_steal_pointer(&entry);
    show_hint(self);
    return true;
}

static bool on_key(void *owner, const GdkEventKey *event)
{
    if (event->keyval != GDK_KEY_Escape || find_open_entry(owner) < 0)
        return false;
    close_entry(owner);
    return true;
}

static void draw(void *owner, cairo_t *cr, const BurinViewport *viewport)
{
    BurinMeasurePanel *self = owner;
    BurinOverlay overlay = {cr, viewport, GTK_WIDGET(self->canvas), &(BurinLabels){.n = 0}};
    BurinRuler ruler = burin_session_ruler(self->session);
    size_t count;
    const BurinMeasure *measures = burin_measures_get_all(self->measures, &count);
    for (size_t i = 0; i < count; i++)
        burin_measure_draw(&overlay, &measures[i], &ruler, burin_accent_colour, false);
    burin_measure_draw(&overlay, &self->hovered, &ruler, burin_hover_colour, true);
}

static void remove_measure(GSimpleAction *action, GVariant *index, void *data)
{
    BurinMeasurePanel *self = data;
    if (burin_measures_are_current(self->measures))
        burin_options_set_entry(options_of(self), "measure", g_variant_get_uint32(index), NULL,
                                NULL);
}

static void keep_measure(GSimpleAction *action, GVariant *index, void *data)
{
    BurinMeasurePanel *self = data;
    size_t count;
    const BurinMeasure *measures = burin_measures_get_all(self->measures, &count);
    BurinMarkEntry entry;
    if (g_variant_get_uint32(index) < count &&
        burin_dimension_of_measure(&measures[g_variant_get_uint32(index)], &entry))
        burin_worker_start(self->keeper, burin_session_get_scene(self->session),
                           burin_session_get_settings(self->session),
                           g_memdup2(&entry, sizeof entry));
}

static void remove_all(GSimpleAction *action, GVariant *parameter, void *data)
{
    burin_options_set(options_of(data), "measure", "", NULL);
}

static void add_typed(BurinMeasurePanel *self, GtkEntry *entry)
{
    g_autoptr(GError) error = NULL;
    if (gtk_entry_get_text_length(entry) == 0)
        return;
    if (burin_options_append(options_of(self), "measure", gtk_entry_get_text(entry), &error))
        gtk_entry_set_text(entry, "");
    else
        burin_activity_report_error(burin_session_get_activity(self->session), error);
}

static void add_button(GtkWidget *box, const char *icon, const char *tooltip, const char *action,
                       size_t index)
{
    GtkWidget *button = burin_icon_button_new(icon, tooltip);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", (guint32)index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
    gtk_container_add(GTK_CONTAINER(box), button);
}

static void add_card(BurinMeasurePanel *self, const BurinMeasure *measure, size_t index)
{
    g_autofree char *title =
        measure->n_picks > 0 ? burin_measure_title(measure) : g_strdup(_("Not on this model"));
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "label", title, "xalign", 0.0,
                                    "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *header = g_object_new(GTK_TYPE_BOX, "visible", TRUE, "child", label, NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(header), "heading");
    BurinMarkEntry dimension;
    if (burin_dimension_of_measure(measure, &dimension))
        add_button(header, "document-edit-symbolic", _("Keep as a Dimension on the Sheet"),
                   "measure.keep", index);
    add_button(header, "edit-delete-symbolic", _("Remove the Measure"), "measure.remove", index);
    GtkBox *facts =
        g_object_new(GTK_TYPE_BOX, "visible", TRUE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    burin_fact_list_show(facts, &measure->facts, self->session);
    gtk_container_add(self->cards, header);
    gtk_container_add(self->cards, GTK_WIDGET(facts));
}

static void show_measures(BurinMeasurePanel *self)
{
    size_t count;
    const BurinMeasure *measures = burin_measures_get_all(self->measures, &count);
    burin_container_empty(self->cards);
    for (size_t i = count; i > 0 && count - i < MAX_CARDS; i--)
        add_card(self, &measures[i - 1], i - 1);
    gtk_widget_set_visible(self->clear, count > 1);
    show_hint(self);
    gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
}

static void on_shown_or_hidden(BurinMeasurePanel *self)
{
    if (!self->measures || gtk_widget_in_destruction(gtk_widget_get_toplevel(GTK_WIDGET(self))))
        return;
    close_entry(self);
    burin_measures_set_picking(self->measures, BURIN_PICKING_TO_MEASURE,
                               gtk_widget_get_mapped(GTK_WIDGET(self)));
}

GtkWidget *burin_measure_panel_new(BurinCanvas *canvas)
{
    static const BurinCanvasTool TOOL = {draw, hover, click, .key = on_key};
    static const GActionEntry ACTIONS[] = {
        {"remove", remove_measure, "u"}, {"keep", keep_measure, "u"}, {"clear", remove_all}};
    BurinMeasurePanel *self = g_object_new(BURIN_TYPE_MEASURE_PANEL, NULL);
    self->canvas = canvas;
    self->session = burin_canvas_get_session(canvas);
    self->measures = burin_measures_new(canvas);
    self->keeper = burin_worker_new(&burin_keeping_of_dimension,
                                    burin_session_get_activity(self->session), self->session);
    burin_canvas_add_tool(canvas, &TOOL, GTK_WIDGET(self));
    burin_canvas_add_face_hover(canvas, self->measures, GTK_WIDGET(self));
    burin_widget_add_actions(GTK_WIDGET(self), "measure", ACTIONS, G_N_ELEMENTS(ACTIONS));
    burin_follow(self->measures, "changed", show_measures, self);
    burin_follow(options_of(self), "notify::units", show_measures, self);
    burin_follow(options_of(self), "notify::shown-units", show_measures, self);
    burin_follow(self->session, "scene-changed", close_entry, self);
    burin_follow(self->wall, "toggled", close_entry, self);
    burin_follow(self->clearance, "toggled", close_entry, self);
    g_signal_connect_after(self, "map", G_CALLBACK(on_shown_or_hidden), NULL);
    g_signal_connect_after(self, "unmap", G_CALLBACK(on_shown_or_hidden), NULL);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    BurinMeasurePanel *self = BURIN_MEASURE_PANEL(object);
    g_clear_object(&self->measures);
    g_clear_pointer(&self->keeper, burin_worker_free);
    g_clear_pointer(&self->open_entry, g_free);
    burin_measure_clear(&self->hovered);
    G_OBJECT_CLASS(burin_measure_panel_parent_class)->dispose(object);
}

static void burin_measure_panel_class_init(BurinMeasurePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("measure-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinMeasurePanel, wall);
    gtk_widget_class_bind_template_child(widget_class, BurinMeasurePanel, clearance);
    gtk_widget_class_bind_template_child(widget_class, BurinMeasurePanel, hint);
    gtk_widget_class_bind_template_child(widget_class, BurinMeasurePanel, clear);
    gtk_widget_class_bind_template_child(widget_class, BurinMeasurePanel, cards);
    gtk_widget_class_bind_template_callback(widget_class, add_typed);
}

static void burin_measure_panel_init(BurinMeasurePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
