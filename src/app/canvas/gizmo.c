#include "app/canvas/gizmo.h"

#include "base/i18n.h"

enum { SIDE_PX = 96, N_ENDS = 6, NO_END = -1 };

static const double ARM_PX = 34, BALL_PX = 9.5;

/* End i + 3 is opposite end i. */
static const struct {
    BurinBearing bearing;
    const char *name;
} ENDS[N_ENDS] = {
    {{90, 0}, N_("View from the right")}, {{180, 0}, N_("View from the back")},
    {{0, 90}, N_("View from the top")},   {{-90, 0}, N_("View from the left")},
    {{0, 0}, N_("View from the front")},  {{0, -90}, N_("View from the bottom")},
};

static const GdkRGBA AXIS_COLOURS[3] = {
    {0.88, 0.20, 0.24, 1}, {0.15, 0.64, 0.41, 1}, {0.21, 0.52, 0.89, 1}};

struct _BurinGizmo {
    GtkDrawingArea parent;
    BurinCanvas *canvas;
    int hovered;
};

G_DEFINE_FINAL_TYPE(BurinGizmo, burin_gizmo, GTK_TYPE_DRAWING_AREA)

typedef struct {
    int end;
    BurinVec2 at;
    double nearness;
} Ball;

static int by_nearness(const void *a, const void *b)
{
    const Ball *one = a, *other = b;
    if (one->nearness == other->nearness)
        return other->end - one->end;
    return one->nearness < other->nearness ? -1 : 1;
}

/* From the furthest to the nearest. */
static void place_balls(BurinGizmo *self, Ball balls[N_ENDS])
{
    BurinViewport viewport = burin_canvas_get_viewport(self->canvas);
    for (int end = 0; end < N_ENDS; end++) {
        double arm = end < 3 ? ARM_PX : -ARM_PX;
        balls[end] = (Ball){end,
                            {SIDE_PX / 2.0 + arm * burin_vec3_axis(viewport.right, end % 3),
                             SIDE_PX / 2.0 - arm * burin_vec3_axis(viewport.up, end % 3)},
                            arm * burin_vec3_axis(viewport.back, end % 3)};
    }
    qsort(balls, N_ENDS, sizeof *balls, by_nearness);
}

static void draw_letter(GtkWidget *widget, cairo_t *cr, Ball ball)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);
    g_autofree char *markup = g_strdup_printf("<span font='Bold 11px'>%c</span>", "XYZ"[ball.end]);
    pango_layout_set_markup(layout, markup, -1);
    PangoRectangle ink;
    pango_layout_get_pixel_extents(layout, &ink, NULL);
    cairo_move_to(cr, ball.at.x - ink.x - ink.width / 2.0, ball.at.y - ink.y - ink.height / 2.0);
    pango_cairo_layout_path(cr, layout);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_fill(cr);
}

static void draw_ball(BurinGizmo *self, cairo_t *cr, Ball ball)
{
    GdkRGBA colour = AXIS_COLOURS[ball.end % 3];
    bool positive = ball.end < 3, hovered = ball.end == self->hovered;
    gdk_cairo_set_source_rgba(cr, &colour);
    if (positive) {
        cairo_set_line_width(cr, 2);
        cairo_move_to(cr, SIDE_PX / 2.0, SIDE_PX / 2.0);
        cairo_line_to(cr, ball.at.x, ball.at.y);
        cairo_stroke(cr);
    }
    cairo_arc(cr, ball.at.x, ball.at.y, BALL_PX - (positive ? 1 : 3) + 2 * hovered, 0, 2 * G_PI);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke_preserve(cr);
    colour.alpha = positive || hovered ? 1 : 0.25;
    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_fill(cr);
    if (positive)
        draw_letter(GTK_WIDGET(self), cr, ball);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    BurinGizmo *self = BURIN_GIZMO(widget);
    Ball balls[N_ENDS];
    place_balls(self, balls);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    for (int i = 0; i < N_ENDS; i++)
        draw_ball(self, cr, balls[i]);
    return GDK_EVENT_PROPAGATE;
}

static int end_at(BurinGizmo *self, double x, double y)
{
    Ball balls[N_ENDS];
    place_balls(self, balls);
    for (int i = N_ENDS; i-- > 0;) {
        if (burin_vec2_distance(balls[i].at, burin_vec2(x, y)) <= BALL_PX + 2)
            return balls[i].end;
    }
    return NO_END;
}

static gboolean hover(GtkWidget *widget, int end)
{
    BurinGizmo *self = BURIN_GIZMO(widget);
    if (end != self->hovered) {
        self->hovered = end;
        gtk_widget_set_tooltip_text(widget, end == NO_END ? NULL : _(ENDS[end].name));
        gtk_widget_queue_draw(widget);
    }
    return GDK_EVENT_STOP;
}

static gboolean motion(GtkWidget *widget, GdkEventMotion *event)
{
    return hover(widget, end_at(BURIN_GIZMO(widget), event->x, event->y));
}

static gboolean leave(GtkWidget *widget, GdkEventCrossing *event)
{
    return hover(widget, NO_END);
}

static gboolean press(GtkWidget *widget, GdkEventButton *event)
{
    BurinGizmo *self = BURIN_GIZMO(widget);
    int end = end_at(self, event->x, event->y);
    if (end == NO_END || event->type != GDK_BUTTON_PRESS)
        return GDK_EVENT_STOP;
    BurinViewpoint *viewpoint = burin_canvas_get_viewpoint(self->canvas);
    BurinBearing now = burin_viewpoint_get_goal(viewpoint).bearing;
    /* The end that faces the eye hides its opposite, so it stands for that. */
    if (now.azimuth_deg == ENDS[end].bearing.azimuth_deg &&
        now.elevation_deg == ENDS[end].bearing.elevation_deg)
        end = (end + 3) % N_ENDS;
    burin_viewpoint_turn(viewpoint, ENDS[end].bearing);
    return GDK_EVENT_STOP;
}

GtkWidget *burin_gizmo_new(BurinCanvas *canvas)
{
    BurinGizmo *self = g_object_new(
        BURIN_TYPE_GIZMO, "visible", TRUE, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_END,
        "margin", 6, "width-request", SIDE_PX, "height-request", SIDE_PX, "events",
        GDK_BUTTON_PRESS_MASK | GDK_POINTER_MOTION_MASK | GDK_LEAVE_NOTIFY_MASK, NULL);
    self->canvas = canvas;
    atk_object_set_name(gtk_widget_get_accessible(GTK_WIDGET(self)), _("Axes"));
    return GTK_WIDGET(self);
}

static void burin_gizmo_class_init(BurinGizmoClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->draw = draw;
    widget_class->motion_notify_event = motion;
    widget_class->leave_notify_event = leave;
    widget_class->button_press_event = press;
}

static void burin_gizmo_init(BurinGizmo *self)
{
    self->hovered = NO_END;
}
