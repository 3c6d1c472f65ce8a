#include "app/canvas/face-hover.h"

#include "app/canvas/input.h"
#include "app/canvas/measure-overlay.h"
#include "app/session/signals.h"
#include "app/widgets/fact-list.h"

/* As long as a tooltip waits, so that a pointer on its way elsewhere sets nothing flashing. */
enum { REST_MS = 400 };

static const char KEY[] = "burin-face-hover";

typedef struct {
    BurinCanvas *canvas;
    BurinMeasures *measures;
    BurinPointer pointer;
    guint timeout;
    bool is_resting;
    BurinMeasure face;
} Hover;

static Hover *hover_of(void *rival)
{
    return g_object_get_data(rival, KEY);
}

static void show_face(GtkWidget *rival)
{
    Hover *self = hover_of(rival);
    if (!self)
        return;
    const BurinSubject *subject =
        self->is_resting ? burin_measures_get_subject(self->measures) : NULL;
    bool was_shown = self->face.n_picks > 0;
    burin_measure_clear(&self->face);
    const BurinLandmarks *shown = NULL;
    if (subject)
        shown = subject->cut ? subject->cut : subject->whole;
    BurinSpot spot;
    if (shown && burin_spot_under(shown, &self->pointer.viewport, self->pointer.at, 0, &spot) &&
        (spot.kind == BURIN_SPOT_FACE || spot.kind == BURIN_SPOT_CYLINDER))
        burin_measure(&self->face, &(BurinSubject){shown}, &spot, 1);
    if (was_shown || self->face.n_picks > 0)
        gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
}

static void on_rested(void *rival)
{
    Hover *self = hover_of(rival);
    self->timeout = 0;
    self->is_resting = true;
    burin_measures_set_picking(self->measures, BURIN_PICKING_TO_NAME, true);
    show_face(rival);
}

static void stop(GtkWidget *rival)
{
    Hover *self = hover_of(rival);
    if (!self)
        return;
    g_clear_handle_id(&self->timeout, g_source_remove);
    self->is_resting = false;
    show_face(rival);
    burin_measures_set_picking(self->measures, BURIN_PICKING_TO_NAME, false);
}

/* Once one face is named, the next follows at once. */
static void hover(void *rival, const BurinPointer *pointer)
{
    Hover *self = hover_of(rival);
    if (!pointer || gtk_widget_get_mapped(rival)) {
        stop(rival);
        return;
    }
    self->pointer = *pointer;
    self->is_resting = self->face.n_picks > 0;
    show_face(rival);
    g_clear_handle_id(&self->timeout, g_source_remove);
    if (self->face.n_picks == 0)
        self->timeout = g_timeout_add_once(REST_MS, on_rested, rival);
}

static void draw(void *rival, cairo_t *cr, const BurinViewport *viewport)
{
    Hover *self = hover_of(rival);
    BurinOverlay overlay = {cr, viewport, GTK_WIDGET(self->canvas), &(BurinLabels){.n = 0}};
    BurinRuler ruler = burin_session_ruler(burin_canvas_get_session(self->canvas));
    burin_measure_draw_name(&overlay, &self->face, &ruler);
}

static void free_hover(void *data)
{
    Hover *self = data;
    g_clear_handle_id(&self->timeout, g_source_remove);
    burin_measure_clear(&self->face);
    g_free(self);
}

static void on_destroyed(GtkWidget *rival)
{
    g_object_set_data(G_OBJECT(rival), KEY, NULL);
}

void burin_canvas_add_face_hover(BurinCanvas *canvas, BurinMeasures *measures, GtkWidget *rival)
{
    static const BurinCanvasTool TOOL = {draw, hover};
    g_object_set_data_full(G_OBJECT(rival), KEY,
                           g_memdup2(&(Hover){canvas, measures}, sizeof(Hover)), free_hover);
    burin_canvas_add_tool(canvas, &TOOL, rival);
    burin_follow(measures, "changed", show_face, rival);
    burin_follow(burin_canvas_get_viewpoint(canvas), "changed", stop, rival);
    burin_follow(burin_canvas_get_session(canvas), "scene-changed", stop, rival);
    burin_follow(rival, "map", stop, rival);
    g_signal_connect(rival, "destroy", G_CALLBACK(on_destroyed), NULL);
}
