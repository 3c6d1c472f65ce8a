#include "app/panels/inspection.h"

#include "app/canvas/guides.h"
#include "app/canvas/input.h"
#include "app/session/lazy-result.h"
#include "app/session/signals.h"
#include "app/widgets/fact-list.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"
#include "inspect/health.h"

/* Up to this many of a kind are ringed too, since one short edge is easy to miss. */
enum { MAX_RINGED = 100, RING_PX = 11 };

struct _BurinHealthPanel {
    GtkBox parent;
    BurinCanvas *canvas;
    BurinSession *session;
    const BurinHealth *health;
    GtkWidget *waiting;
    GtkBox *facts, *faults;
    GtkToggleButton *highlights[BURIN_N_FAULTS];
    GtkLabel *counts[BURIN_N_FAULTS];
};

G_DEFINE_FINAL_TYPE(BurinHealthPanel, burin_health_panel, GTK_TYPE_BOX)

static void show_health(void *panel, const void *result)
{
    BurinHealthPanel *self = panel;
    const BurinHealth *health = self->health = result;
    g_auto(BurinFacts) facts = {0};
    if (health)
        burin_health_facts(health, &facts);
    burin_fact_list_show(self->facts, &facts, self->session);
    gtk_widget_set_visible(self->waiting, !health);
    for (int fault = 0; fault < BURIN_N_FAULTS; fault++) {
        bool found = health && health->n_faults[fault] > 0;
        g_autofree char *count = health ? burin_format_count(health->n_faults[fault]) : NULL;
        gtk_label_set_text(self->counts[fault], count ? count : "");
        burin_widget_set_idle(GTK_WIDGET(self->highlights[fault]),
                              found ? NULL : _("None has been found."));
        if (health && !found)
            gtk_toggle_button_set_active(self->highlights[fault], FALSE);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
}

static void ring_short_lines(const BurinOverlay *overlay, const BurinPolylines *places)
{
    for (size_t i = 0; i < places->lines.n; i++) {
        const BurinPolyline *line = &places->lines.items[i];
        BurinVec2 start, px;
        bool is_short = burin_overlay_place(overlay, places->points.items[line->first], &start);
        for (uint32_t k = 1; k < line->n_points && is_short; k++)
            is_short = burin_overlay_place(overlay, places->points.items[line->first + k], &px) &&
                       burin_vec2_distance(start, px) < RING_PX / 2.0;
        if (is_short) {
            cairo_new_sub_path(overlay->cr);
            cairo_arc(overlay->cr, start.x, start.y, RING_PX, 0, 2 * G_PI);
        }
    }
}

static void draw(void *owner, cairo_t *cr, const BurinViewport *viewport)
{
    BurinHealthPanel *self = owner;
    BurinOverlay overlay = {cr, viewport, GTK_WIDGET(self->canvas), &(BurinLabels){.n = 0}};
    burin_guides_draw(self->canvas, &overlay);
    if (!self->health || !gtk_widget_get_mapped(owner))
        return;
    for (int fault = 0; fault < BURIN_N_FAULTS; fault++) {
        if (!gtk_toggle_button_get_active(self->highlights[fault]))
            continue;
        burin_overlay_polylines(&overlay, &self->health->places[fault]);
        if (self->health->places[fault].lines.n <= MAX_RINGED)
            ring_short_lines(&overlay, &self->health->places[fault]);
        burin_overlay_stroke(&overlay, burin_fault_colour, 2);
    }
}

static void add_fault_row(BurinHealthPanel *self, BurinFault fault)
{
    GtkWidget *check =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _(burin_fault_names[fault].title), "hexpand",
                     TRUE, "tooltip-text", _("Highlight them on the model"), NULL);
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "child", check, NULL);
    self->highlights[fault] = GTK_TOGGLE_BUTTON(check);
    self->counts[fault] = g_object_new(GTK_TYPE_LABEL, "margin-end", 5, NULL);
    gtk_container_add(GTK_CONTAINER(row), GTK_WIDGET(self->counts[fault]));
    gtk_widget_show_all(row);
    gtk_container_add(GTK_CONTAINER(self->faults), row);
    burin_follow(check, "toggled", gtk_widget_queue_draw, self->canvas);
}

static const void *examine(const BurinScene *scene, BurinJob *job)
{
    return burin_health_of(scene, job);
}

GtkWidget *burin_health_panel_new(BurinCanvas *canvas)
{
    static const BurinCanvasTool TOOL = {draw};
    BurinHealthPanel *self = g_object_new(BURIN_TYPE_HEALTH_PANEL, NULL);
    self->canvas = canvas;
    self->session = burin_canvas_get_session(canvas);
    for (BurinFault fault = 0; fault < BURIN_N_FAULTS; fault++)
        add_fault_row(self, fault);
    burin_canvas_add_tool(canvas, &TOOL, GTK_WIDGET(self));
    burin_lazy_result_for(GTK_WIDGET(self), self->session, examine, show_health);
    burin_follow(self, "map", gtk_widget_queue_draw, canvas);
    burin_follow(self, "unmap", gtk_widget_queue_draw, canvas);
    return GTK_WIDGET(self);
}

static void burin_health_panel_class_init(BurinHealthPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("health-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinHealthPanel, waiting);
    gtk_widget_class_bind_template_child(widget_class, BurinHealthPanel, facts);
    gtk_widget_class_bind_template_child(widget_class, BurinHealthPanel, faults);
}

static void burin_health_panel_init(BurinHealthPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
