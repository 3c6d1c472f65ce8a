#include "app/panels/curves-panel.h"

#include "app/session/samples.h"
#include "app/session/signals.h"
#include "app/widgets/field.h"
#include "app/widgets/widgets.h"
#include "raster/patch-overlay.h"

/* A number that changes faster cannot be read. */
enum { REFRESH_MS = 120 };

struct _BurinCurvesPanel {
    GtkBox parent;
    BurinCanvas *canvas;
    guint refresh_timeout;
    GtkWidget *no_patches, *sample;
    BurinField *least, *greatest;
    GtkLabel *steps, *halvings, *doublings, *triangles, *key;
};

G_DEFINE_FINAL_TYPE(BurinCurvesPanel, burin_curves_panel, GTK_TYPE_BOX)

static void show_count(GtkLabel *label, uint64_t count)
{
    g_autofree char *text = burin_format_count(count);
    gtk_label_set_text(label, text);
}

/* The samples' colours, from the shortest step to the longest. */
static void show_key(BurinCurvesPanel *self)
{
    const BurinSettings *settings =
        burin_session_get_settings(burin_canvas_get_session(self->canvas));
    BurinCurveSettings curves = burin_curve_settings_decided(&settings->curves);
    double least = burin_least_step_px(&curves);
    g_autoptr(GString) markup = g_string_new(NULL);
    for (int i = 0; i < 3; i++)
        g_string_append_printf(markup, "<span foreground='#%06x'>●</span> %.3g%s",
                               burin_colour_pack(burin_step_colour(i / 2.0)) & 0xffffff,
                               least + (curves.step_max_px - least) * i / 2, i < 2 ? "  " : " px");
    gtk_label_set_markup(self->key, markup->str);
}

/* Only an adaptive step is doubled, and only if that leaves it within the greatest. So the least
 * step switches that on, and each limit pushes the other. */
static void push_greatest(BurinField *field, BurinSettings *settings)
{
    BurinCurveSettings *curves = &settings->curves;
    curves->stepping = BURIN_STEPPING_ADAPTIVE;
    curves->step_max_px = burin_max(curves->step_max_px, 2 * curves->step_min_px);
}

static void push_least(BurinField *field, BurinSettings *settings)
{
    settings->curves.step_min_px = burin_least_step_px(&settings->curves);
}

static void show_counts(void *data)
{
    BurinCurvesPanel *self = data;
    BurinFrameStats stats = burin_canvas_get_stats(self->canvas);
    self->refresh_timeout = 0;
    show_key(self);
    show_count(self->steps, stats.steps.n_steps);
    show_count(self->halvings, stats.steps.n_halvings);
    show_count(self->doublings, stats.steps.n_doublings);
    show_count(self->triangles, stats.n_patch_triangles);
}

static void on_drawn(BurinCurvesPanel *self)
{
    if (!self->refresh_timeout && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->refresh_timeout = g_timeout_add_once(REFRESH_MS, show_counts, self);
}

static void on_scene_changed(BurinCurvesPanel *self, BurinSession *session)
{
    gtk_widget_set_visible(self->no_patches, burin_session_get_scene(session)->patches.n == 0);
}

GtkWidget *burin_curves_panel_new(BurinCanvas *canvas)
{
    BurinCurvesPanel *self = g_object_new(BURIN_TYPE_CURVES_PANEL, NULL);
    self->canvas = canvas;
    burin_follow(canvas, "drawn", on_drawn, self);
    burin_follow(self, "map", on_drawn, self);
    burin_follow(burin_canvas_get_session(canvas), "scene-changed", on_scene_changed, self);
    g_signal_connect(self->least, "adjust", G_CALLBACK(push_greatest), NULL);
    g_signal_connect(self->greatest, "adjust", G_CALLBACK(push_least), NULL);
    g_autofree char *path = burin_sample_path(&burin_samples[BURIN_PATCH_SAMPLE]);
    g_object_set(self->sample, "action-target",
                 g_variant_new_bytestring_array((const char *[]){path}, 1), "action-name",
                 "win.open-paths", NULL);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&BURIN_CURVES_PANEL(object)->refresh_timeout, g_source_remove);
    G_OBJECT_CLASS(burin_curves_panel_parent_class)->dispose(object);
}

static void burin_curves_panel_class_init(BurinCurvesPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("curves-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinCurvesPanel, no_patches);
    gtk_widget_class_bind_template_child(widget_class, BurinCurvesPanel, steps);
    gtk_widget_class_bind_template_child(widget_class, BurinCurvesPanel, sample);
    gtk_widget_class_bind_template_child(widget_class, BurinCurvesPanel, least);
    gtk_widget_class_bind_template_child(widget_class, BurinCurvesPanel, greatest);
    gtk_widget_class_bind_template_child(widget_class, BurinCurvesPanel, key);
    gtk_widget_class_bind_template_child(widget_class, BurinCurvesPanel, halvings);
    gtk_widget_class_bind_template_child(widget_class, BurinCurvesPanel, doublings);
    gtk_widget_class_bind_template_child(widget_class, BurinCurvesPanel, triangles);
}

static void burin_curves_panel_init(BurinCurvesPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
