#include "app/sheet/sheet-canvas.h"

#include "app/canvas/overlay.h"
#include "app/session/signals.h"
#include "app/session/worker.h"
#include "app/sheet/open-tint.h"
#include "app/sheet/paper.h"
#include "app/widgets/context-menu.h"
#include "app/widgets/gestures.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

static const double MARGIN_PX = 14, REACH_PX = 7, KEY_PAN_PX = 40;

/* Times the fitted size. The greatest keeps a page within the range of cairo's numbers. */
static const double LEAST_ZOOM = 0.5, GREATEST_ZOOM = 500;

static const double STUCK_OPACITY = 0.35;

typedef struct {
    BurinDrawnPage *drawn;
    BurinPlacing placing;
    BurinVec2 size_px;
    int scale;
} Shot;

struct _BurinSheetCanvas {
    GtkDrawingArea parent;
    BurinLiveDrawing *live;
    BurinWorker *painter;
    const BurinSheetTool *tool;
    void *owner;
    const char *cursor;

    double zoom;
    BurinVec2
        focus; /* the point in the middle, in page pitches and heights from the top left corner */
    Shot asked;
    cairo_surface_t *picture;
    BurinPlacing painted;

    guint button; /* the one that is down, or 0 */
    bool taken;
    BurinVec2 pressed_px, last_px;
};

G_DEFINE_FINAL_TYPE(BurinSheetCanvas, burin_sheet_canvas, GTK_TYPE_DRAWING_AREA)

static const BurinDrawing *drawing_of(BurinSheetCanvas *self)
{
    return self->asked.drawn ? self->asked.drawn->drawing : NULL;
}

static bool has_tool(BurinSheetCanvas *self)
{
    return self->tool && self->asked.drawn && self->asked.drawn->sheet &&
           !burin_live_drawing_is_stuck(self->live);
}

static BurinVec2 size_of(BurinSheetCanvas *self)
{
    return burin_vec2(gtk_widget_get_allocated_width(GTK_WIDGET(self)),
                      gtk_widget_get_allocated_height(GTK_WIDGET(self)));
}

static BurinVec2 page_size(BurinSheetCanvas *self)
{
    return burin_rect_size(burin_drawing_page_rect(drawing_of(self), 0));
}

static unsigned count_pages(BurinSheetCanvas *self)
{
    return drawing_of(self) ? MAX(drawing_of(self)->n_pages, 1) : 1;
}

double burin_sheet_canvas_get_px_per_mm(BurinSheetCanvas *self)
{
    BurinVec2 room = {burin_max(size_of(self).x - 2 * MARGIN_PX, 1),
                      burin_max(size_of(self).y - 2 * MARGIN_PX, 1)};
    return self->zoom * burin_scale_to_fit(page_size(self), room);
}

static BurinVec2 page_px(BurinSheetCanvas *self)
{
    return burin_vec2_scale(burin_vec2_add(page_size(self), burin_vec2(BURIN_PAGE_GAP, 0)),
                            burin_sheet_canvas_get_px_per_mm(self));
}

/* On whole pixels, so that a picture that is only panned stays sharp. */
static BurinPlacing placing_of(BurinSheetCanvas *self)
{
    double half_gap_px = BURIN_PAGE_GAP / 2 * burin_sheet_canvas_get_px_per_mm(self);
    return (BurinPlacing){
        {round(size_of(self).x / 2 - self->focus.x * page_px(self).x + half_gap_px),
         round(size_of(self).y / 2 - self->focus.y * page_px(self).y)},
        burin_sheet_canvas_get_px_per_mm(self)};
}

BurinVec2 burin_sheet_canvas_to_px(BurinSheetCanvas *self, BurinVec2 point)
{
    BurinPlacing placing = placing_of(self);
    point.y = drawing_of(self)->size.y - point.y;
    return burin_vec2_step(placing.corner_px, point, placing.px_per_mm);
}

BurinVec2 burin_sheet_canvas_to_page(BurinSheetCanvas *self, BurinVec2 px)
{
    BurinPlacing placing = placing_of(self);
    BurinVec2 down = burin_vec2_scale(burin_vec2_sub(px, placing.corner_px), 1 / placing.px_per_mm);
    return burin_vec2(down.x, drawing_of(self)->size.y - down.y);
}

double burin_sheet_canvas_get_reach(BurinSheetCanvas *self)
{
    return REACH_PX / burin_sheet_canvas_get_px_per_mm(self);
}

static void *paint(const BurinWork *work, BurinJob *job, GError **error)
{
    const Shot *shot = work->data;
    BurinPlacing dense = {burin_vec2_scale(shot->placing.corner_px, shot->scale),
                          shot->placing.px_per_mm * shot->scale};
    cairo_surface_t *picture = burin_paper_paint(
        shot->drawn->drawing, burin_vec2_scale(shot->size_px, shot->scale), dense, job);
    burin_paper_tint(shot->drawn, picture, dense);
    cairo_surface_set_device_scale(picture, shot->scale, shot->scale);
    return picture;
}

static void on_painted(void *owner, const BurinWork *work, void *picture, const GError *error)
{
    BurinSheetCanvas *self = owner;
    g_clear_pointer(&self->picture, cairo_surface_destroy);
    self->picture = picture;
    self->painted = ((const Shot *)work->data)->placing;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void free_shot(void *shot)
{
    burin_drawn_page_unref(((Shot *)shot)->drawn);
    g_free(shot);
}

static const BurinWorkKind PAINTING = {paint,         on_painted,
                                       free_shot,     (GDestroyNotify)cairo_surface_destroy,
                                       .quiet = true, .finishes = true};

static void repaint(BurinSheetCanvas *self)
{
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (!drawing_of(self))
        return;
    self->asked = (Shot){burin_drawn_page_ref(self->asked.drawn), placing_of(self), size_of(self),
                         gtk_widget_get_scale_factor(GTK_WIDGET(self))};
    g_auto(BurinSettings) none = burin_settings_default();
    burin_worker_start(self->painter, NULL, &none, g_memdup2(&self->asked, sizeof self->asked));
    g_signal_emit_by_name(self, "moved");
}

static void pan(BurinSheetCanvas *self, BurinVec2 move_px)
{
    self->focus =
        burin_vec2(CLAMP(self->focus.x - move_px.x / page_px(self).x, 0, count_pages(self)),
                   CLAMP(self->focus.y - move_px.y / page_px(self).y, 0, 1));
    repaint(self);
}

static void zoom_at(void *canvas, BurinVec2 at_px, double factor)
{
    BurinSheetCanvas *self = canvas;
    if (!drawing_of(self))
        return;
    double zoom = CLAMP(self->zoom * factor, LEAST_ZOOM / count_pages(self), GREATEST_ZOOM);
    double growth = zoom / self->zoom - 1;
    self->zoom = zoom;
    pan(self, burin_vec2_scale(burin_vec2_step(at_px, size_of(self), -0.5), -growth));
}

void burin_sheet_canvas_zoom(BurinSheetCanvas *self, double factor)
{
    zoom_at(self, burin_zoom_centre(GTK_WIDGET(self)), factor);
}

unsigned burin_sheet_canvas_get_page(BurinSheetCanvas *self)
{
    return MIN((unsigned)self->focus.x, count_pages(self) - 1);
}

void burin_sheet_canvas_turn_to(BurinSheetCanvas *self, unsigned page)
{
    self->zoom = 1;
    self->focus = burin_vec2(page + 0.5, 0.5);
    repaint(self);
}

void burin_sheet_canvas_fit(BurinSheetCanvas *self)
{
    burin_sheet_canvas_turn_to(self, burin_sheet_canvas_get_page(self));
}

GdkRectangle burin_sheet_canvas_reveal(BurinSheetCanvas *self, BurinRect part)
{
    BurinVec2 size = size_of(self), middle = burin_rect_centre(part);
    BurinVec2 px = burin_sheet_canvas_to_px(self, middle);
    if (!burin_rect_holds((BurinRect){{0, 0}, size}, (BurinRect){px, px})) {
        if (self->zoom == 1)
            burin_sheet_canvas_turn_to(
                self, (unsigned)CLAMP(middle.x / (page_size(self).x + BURIN_PAGE_GAP), 0,
                                      count_pages(self) - 1));
        else
            pan(self, burin_vec2_step(burin_vec2_scale(size, 0.5), px, -1));
    }
    BurinVec2 low = burin_sheet_canvas_to_px(self, part.min),
              high = burin_sheet_canvas_to_px(self, part.max);
    int left = (int)CLAMP(low.x, 0, size.x), top = (int)CLAMP(high.y, 0, size.y);
    return (GdkRectangle){left, top, (int)CLAMP(high.x, 0, size.x) - left + 1,
                          (int)CLAMP(low.y, 0, size.y) - top + 1};
}

static void show_cursor(BurinSheetCanvas *self)
{
    GdkWindow *window = gtk_widget_get_window(GTK_WIDGET(self));
    if (!window)
        return;
    const char *name = self->button && !self->taken ? "grabbing" : self->cursor;
    if (burin_live_drawing_get_state(self->live) == BURIN_DRAWING_OUTDATED)
        name = "progress";
    g_autoptr(GdkCursor) cursor = gdk_cursor_new_from_name(gdk_window_get_display(window), name);
    gdk_window_set_cursor(window, cursor);
}

static void end_press(BurinSheetCanvas *self)
{
    bool was_taken = self->taken;
    self->button = 0;
    self->taken = false;
    if (was_taken && has_tool(self) && self->tool->release)
        self->tool->release(self->owner);
    show_cursor(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void burin_sheet_canvas_set_tool(BurinSheetCanvas *self, const BurinSheetTool *tool, void *owner,
                                 const char *cursor)
{
    self->cursor = cursor;
    end_press(self);
    self->tool = tool;
    self->owner = owner;
}

static void on_live_drawing_changed(BurinSheetCanvas *self)
{
    BurinDrawnPage *drawn = burin_live_drawing_get(self->live);
    show_cursor(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (drawn == self->asked.drawn)
        return;
    burin_drawn_page_unref(self->asked.drawn);
    self->asked.drawn = burin_drawn_page_ref(drawn);
    if (drawn && self->focus.x > count_pages(self))
        burin_sheet_canvas_fit(self);
    if (drawn) {
        repaint(self);
        return;
    }
    burin_worker_cancel(self->painter);
    g_clear_pointer(&self->picture, cairo_surface_destroy);
    burin_sheet_canvas_fit(self);
}

static gboolean button_press(GtkWidget *widget, GdkEventButton *event)
{
    BurinSheetCanvas *self = BURIN_SHEET_CANVAS(widget);
    if (event->type == GDK_2BUTTON_PRESS && self->taken && has_tool(self) && self->tool->open &&
        !(event->state & GDK_CONTROL_MASK)) {
        end_press(self);
        self->tool->open(self->owner);
    }
    if (event->type != GDK_BUTTON_PRESS || self->button || event->button > GDK_BUTTON_SECONDARY)
        return GDK_EVENT_PROPAGATE;
    gtk_widget_grab_focus(widget);
    self->button = event->button;
    self->pressed_px = self->last_px = burin_vec2(event->x, event->y);
    self->taken = has_tool(self) && event->button == GDK_BUTTON_PRIMARY &&
                  !(event->state & GDK_SHIFT_MASK) &&
                  self->tool->press(self->owner, burin_sheet_canvas_to_page(self, self->last_px),
                                    event->state & GDK_CONTROL_MASK);
    show_cursor(self);
    gtk_widget_queue_draw(widget);
    g_signal_emit_by_name(self, "used");
    return GDK_EVENT_STOP;
}

static gboolean button_release(GtkWidget *widget, GdkEventButton *event)
{
    BurinSheetCanvas *self = BURIN_SHEET_CANVAS(widget);
    BurinVec2 px = {event->x, event->y};
    if (event->button != self->button)
        return GDK_EVENT_STOP;
    end_press(self);
    g_signal_emit_by_name(self, "used");
    if (event->button == GDK_BUTTON_SECONDARY &&
        burin_vec2_distance(px, self->pressed_px) < BURIN_CLICK_PX)
        g_signal_emit_by_name(self, "context", &px);
    return GDK_EVENT_STOP;
}

static gboolean motion_notify(GtkWidget *widget, GdkEventMotion *event)
{
    BurinSheetCanvas *self = BURIN_SHEET_CANVAS(widget);
    BurinVec2 px = {event->x, event->y};
    if (self->button && !self->taken && drawing_of(self)) {
        pan(self, burin_vec2_sub(px, self->last_px));
    } else if (has_tool(self)) {
        BurinVec2 point = burin_sheet_canvas_to_page(self, px);
        self->tool->move(self->owner, &point);
    }
    self->last_px = px;
    return GDK_EVENT_STOP;
}

static gboolean leave_notify(GtkWidget *widget, GdkEventCrossing *event)
{
    BurinSheetCanvas *self = BURIN_SHEET_CANVAS(widget);
    if (has_tool(self) && !self->button)
        self->tool->move(self->owner, NULL);
    return GDK_EVENT_PROPAGATE;
}

/* A dialog takes the release that would have ended a drag. */
static void grab_notify(GtkWidget *widget, gboolean unshadowed)
{
    if (!unshadowed && BURIN_SHEET_CANVAS(widget)->button)
        end_press(BURIN_SHEET_CANVAS(widget));
}

static gboolean key_press(GtkWidget *widget, GdkEventKey *event)
{
    BurinSheetCanvas *self = BURIN_SHEET_CANVAS(widget);
    BurinVec2 direction;
    if (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK))
        return GDK_EVENT_PROPAGATE;
    if (has_tool(self) && self->tool->key(self->owner, event)) {
        gtk_widget_queue_draw(widget);
        g_signal_emit_by_name(self, "used");
    } else if (drawing_of(self) && burin_arrow_direction(event, &direction)) {
        pan(self, burin_vec2_scale(direction, KEY_PAN_PX));
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

static void draw_picture(BurinSheetCanvas *self, cairo_t *cr, BurinPlacing placing)
{
    double stretch = placing.px_per_mm / self->painted.px_per_mm;
    cairo_save(cr);
    cairo_translate(cr, placing.corner_px.x, placing.corner_px.y);
    cairo_scale(cr, stretch, stretch);
    cairo_set_source_surface(cr, self->picture, -self->painted.corner_px.x,
                             -self->painted.corner_px.y);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_paint_with_alpha(cr, burin_live_drawing_is_stuck(self->live) ? STUCK_OPACITY : 1);
    cairo_restore(cr);
}

static BurinDrawing *new_overlay(BurinSheetCanvas *self, BurinColour colour)
{
    g_auto(BurinSettings) plain = burin_settings_default();
    BurinDrawing *overlay = burin_drawing_new_blank(&plain);
    overlay->size = drawing_of(self)->size;
    for (BurinPen *pen = overlay->pens; pen < overlay->pens + BURIN_N_PENS; pen++) {
        pen->colour = colour;
        pen->width = burin_max(pen->width, 1.5 / burin_sheet_canvas_get_px_per_mm(self));
    }
    return overlay;
}

static void draw_tool(BurinSheetCanvas *self, cairo_t *cr, BurinPlacing placing)
{
    g_autoptr(BurinDrawing) taken = new_overlay(self, burin_accent_colour);
    g_autoptr(BurinDrawing) hovered = new_overlay(self, burin_hover_colour);
    self->tool->draw(self->owner, taken, hovered);
    burin_paper_ink(hovered, cr, placing, NULL);
    burin_paper_ink(taken, cr, placing, NULL);
}

static void draw_page(BurinSheetCanvas *self, cairo_t *cr, BurinPlacing placing, BurinRect page)
{
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(self));
    BurinVec2 size = size_of(self);
    /* The shadow is costly, so the page is cut down to a little more than what shows. */
    BurinVec2 start = burin_vec2_step(placing.corner_px, page.min, placing.px_per_mm);
    BurinVec2 end = burin_vec2_step(placing.corner_px, page.max, placing.px_per_mm);
    BurinVec2 low = {burin_max(round(start.x), -MARGIN_PX), burin_max(start.y, -MARGIN_PX)};
    BurinVec2 span = {round(burin_min(end.x, size.x + MARGIN_PX)) - low.x,
                      round(burin_min(end.y, size.y + MARGIN_PX)) - low.y};
    if (span.x <= 0)
        return;
    gtk_style_context_save(style);
    gtk_style_context_add_class(style, "paper");
    gtk_render_background(style, cr, low.x, low.y, span.x, span.y);
    gtk_style_context_restore(style);
    cairo_save(cr);
    cairo_rectangle(cr, low.x, low.y, span.x, span.y);
    cairo_clip(cr);
    draw_picture(self, cr, placing);
    cairo_restore(cr);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    BurinSheetCanvas *self = BURIN_SHEET_CANVAS(widget);
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    BurinVec2 size = size_of(self);
    gtk_render_background(style, cr, 0, 0, size.x, size.y);
    if (!self->picture)
        return GDK_EVENT_PROPAGATE;
    BurinPlacing placing = placing_of(self);
    for (unsigned page = 0; page < count_pages(self); page++)
        draw_page(self, cr, placing, burin_drawing_page_rect(drawing_of(self), page));
    if (has_tool(self))
        draw_tool(self, cr, placing);
    if (gtk_widget_has_visible_focus(widget))
        gtk_render_focus(style, cr, 0, 0, size.x, size.y);
    return GDK_EVENT_PROPAGATE;
}

static void size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    BurinSheetCanvas *self = BURIN_SHEET_CANVAS(widget);
    GTK_WIDGET_CLASS(burin_sheet_canvas_parent_class)->size_allocate(widget, allocation);
    if (burin_vec2_distance(self->asked.size_px, size_of(self)) > 0)
        repaint(self);
}

BurinSheetCanvas *burin_sheet_canvas_new(BurinLiveDrawing *live, BurinActivity *activity)
{
    BurinSheetCanvas *self = g_object_new(BURIN_TYPE_SHEET_CANVAS, "visible", TRUE, "expand", TRUE,
                                          "can-focus", TRUE, NULL);
    self->live = g_object_ref(live);
    self->painter = burin_worker_new(&PAINTING, activity, self);
    burin_follow(live, "changed", on_live_drawing_changed, self);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(repaint), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(end_press), NULL);
    return self;
}

static void dispose(GObject *object)
{
    BurinSheetCanvas *self = BURIN_SHEET_CANVAS(object);
    /* First, as it unmaps. */
    G_OBJECT_CLASS(burin_sheet_canvas_parent_class)->dispose(object);
    g_clear_pointer(&self->painter, burin_worker_free);
    g_clear_pointer(&self->asked.drawn, burin_drawn_page_unref);
    g_clear_pointer(&self->picture, cairo_surface_destroy);
    g_clear_object(&self->live);
}

static void burin_sheet_canvas_class_init(BurinSheetCanvasClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->button_press_event = button_press;
    widget_class->button_release_event = button_release;
    widget_class->motion_notify_event = motion_notify;
    widget_class->leave_notify_event = leave_notify;
    widget_class->grab_notify = grab_notify;
    widget_class->key_press_event = key_press;
    widget_class->size_allocate = size_allocate;
    widget_class->draw = draw;
    gtk_widget_class_set_css_name(widget_class, "sheet-canvas");
    burin_signal_new(BURIN_TYPE_SHEET_CANVAS, "used");
    burin_signal_new(BURIN_TYPE_SHEET_CANVAS, "moved");
    burin_context_signal_new(BURIN_TYPE_SHEET_CANVAS);
}

static void burin_sheet_canvas_init(BurinSheetCanvas *self)
{
    self->cursor = "default";
    burin_sheet_canvas_fit(self);
    burin_widget_take_pointer(GTK_WIDGET(self), zoom_at, self);
    burin_widget_set_accessible_name(GTK_WIDGET(self), _("Drawing sheet"));
}
