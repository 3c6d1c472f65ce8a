#include "app/panels/inspection.h"

#include "app/canvas/input.h"
#include "app/canvas/overlay.h"
#include "app/session/lazy-result.h"
#include "app/session/signals.h"
#include "app/widgets/fact-list.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"
#include "base/matrix.h"
#include "inspect/face-facts.h"

enum { DIAMETER, DEPTH, KIND, AXIS };

enum { N_CIRCLE_STEPS = 72 };

/* The picture is at most this many times as high as the hole is large. */
static const double ROOM = 9;

struct _BurinHolesPanel {
    GtkBox parent;
    BurinCanvas *canvas;
    BurinSession *session;
    const BurinCylinders *cylinders;
    const BurinCylinder *chosen;
    GtkLabel *summary;
    GtkWidget *table;
    GtkListStore *rows;
    GtkTreeSelection *selection;
    GtkBox *facts;
};

G_DEFINE_FINAL_TYPE(BurinHolesPanel, burin_holes_panel, GTK_TYPE_BOX)

static const char *name_axis(BurinVec3 axis)
{
    static const char *const NAMES[] = {"X", "Y", "Z"};
    for (int k = 0; k < 3; k++) {
        if (fabs(burin_vec3_axis(axis, k)) > 1 - 1e-8)
            return NAMES[k];
    }
    return _("slanted");
}

static void show_holes(void *panel, const void *result)
{
    BurinHolesPanel *self = panel;
    gtk_tree_selection_unselect_all(self->selection);
    self->cylinders = NULL;
    gtk_list_store_clear(self->rows);
    self->cylinders = result;
    size_t n_holes = result ? self->cylinders->n_holes : 0;
    gtk_widget_set_visible(self->table, n_holes > 0);
    if (n_holes == 0) {
        gtk_label_set_text(self->summary,
                           result ? _("This model has no round holes.") : _("Looking for holes…"));
        return;
    }
    BurinRuler ruler = burin_session_ruler(self->session);
    g_autofree char *summary =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%zu hole, in %s. Click it to see it.",
                                    "%zu holes, in %s. Click one to see it.", n_holes),
                        n_holes, ruler.unit);
    gtk_label_set_text(self->summary, summary);
    for (size_t i = 0; i < n_holes; i++) {
        const BurinCylinder *hole = &self->cylinders->all.items[i];
        g_autofree char *diameter = burin_ruler_length(&ruler, hole->diameter);
        g_autofree char *depth = burin_ruler_length(&ruler, hole->depth);
        gtk_list_store_insert_with_values(self->rows, NULL, -1, DIAMETER, diameter, DEPTH, depth,
                                          KIND, hole->through ? _("through") : _("blind"), AXIS,
                                          name_axis(hole->axis), -1);
    }
}

/* From the end that is open, or else the one that the eye is nearer. */
static void look_at(BurinHolesPanel *self, const BurinCylinder *hole)
{
    BurinViewpoint *viewpoint = burin_canvas_get_viewpoint(self->canvas);
    BurinCamera camera = burin_viewpoint_get_goal(viewpoint);
    BurinVec3 axes[3], mouth = hole->axis;
    burin_camera_axes(&camera, axes);
    if (hole->through && burin_vec3_dot(axes[2], mouth) < 0)
        mouth = burin_vec3_scale(mouth, -1);
    burin_viewpoint_fly_to(viewpoint, hole->centre, mouth,
                           ROOM * burin_max(hole->diameter, hole->depth / 2));
}

static void on_chosen(BurinHolesPanel *self)
{
    GtkTreeIter row;
    g_auto(BurinFacts) facts = {0};
    self->chosen = NULL;
    if (self->cylinders && gtk_tree_selection_get_selected(self->selection, NULL, &row)) {
        g_autoptr(GtkTreePath) path = gtk_tree_model_get_path(GTK_TREE_MODEL(self->rows), &row);
        self->chosen = &self->cylinders->all.items[gtk_tree_path_get_indices(path)[0]];
        burin_cylinder_facts(self->chosen, &facts);
        look_at(self, self->chosen);
    }
    burin_fact_list_show(self->facts, &facts, self->session);
    gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
}

static BurinVec3 point_on(const BurinCylinder *hole, double end, double angle_deg)
{
    BurinVec2 direction = burin_vec2_scale(burin_direction(angle_deg), hole->diameter / 2);
    BurinVec3 centre = burin_vec3_step(hole->centre, hole->axis, end * hole->depth / 2);
    return burin_vec3_step(burin_vec3_step(centre, hole->middle, direction.x),
                           burin_vec3_cross(hole->axis, hole->middle), direction.y);
}

static void draw(void *owner, cairo_t *cr, const BurinViewport *viewport)
{
    BurinHolesPanel *self = owner;
    const BurinCylinder *hole = self->chosen;
    if (!hole || !gtk_widget_get_mapped(owner))
        return;
    BurinOverlay overlay = {cr, viewport, GTK_WIDGET(self->canvas)};
    double near =
        copysign(1, burin_vec3_dot(hole->axis, burin_viewport_to_eye(viewport, hole->centre)));
    BurinVec3 top = hole->centre;
    for (int is_near = 0; is_near < 2; is_near++) {
        for (int i = 0; i < N_CIRCLE_STEPS; i++) {
            double end = is_near ? near : -near, step_deg = 360.0 / N_CIRCLE_STEPS;
            BurinVec3 point = point_on(hole, end, i * step_deg);
            burin_overlay_line(&overlay, point, point_on(hole, end, (i + 1) * step_deg));
            top = burin_vec3_dot(burin_vec3_sub(point, top), viewport->up) > 0 ? point : top;
        }
        burin_overlay_stroke(&overlay, burin_accent_colour, is_near ? 2.5 : 1);
    }
    BurinRuler ruler = burin_session_ruler(self->session);
    g_autofree char *callout = burin_hole_callout(hole, &ruler);
    burin_overlay_label(&overlay, top, 20, callout, burin_accent_colour);
}

static const void *find_holes(const BurinScene *scene, BurinJob *job)
{
    return burin_scene_cylinders(scene, job);
}

GtkWidget *burin_holes_panel_new(BurinCanvas *canvas)
{
    static const BurinCanvasTool TOOL = {draw};
    BurinHolesPanel *self = g_object_new(BURIN_TYPE_HOLES_PANEL, NULL);
    self->canvas = canvas;
    self->session = burin_canvas_get_session(canvas);
    burin_canvas_add_tool(canvas, &TOOL, GTK_WIDGET(self));
    burin_lazy_result_for(GTK_WIDGET(self), self->session, find_holes, show_holes);
    burin_follow(self->selection, "changed", on_chosen, self);
    burin_follow(self, "map", gtk_widget_queue_draw, canvas);
    burin_follow(self, "unmap", gtk_widget_queue_draw, canvas);
    return GTK_WIDGET(self);
}

static void burin_holes_panel_class_init(BurinHolesPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("holes-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinHolesPanel, summary);
    gtk_widget_class_bind_template_child(widget_class, BurinHolesPanel, table);
    gtk_widget_class_bind_template_child(widget_class, BurinHolesPanel, rows);
    gtk_widget_class_bind_template_child(widget_class, BurinHolesPanel, selection);
    gtk_widget_class_bind_template_child(widget_class, BurinHolesPanel, facts);
}

static void burin_holes_panel_init(BurinHolesPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
