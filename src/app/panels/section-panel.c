#include "app/panels/inspection.h"

#include "app/canvas/input.h"
#include "app/canvas/measures.h"
#include "app/canvas/section-handle.h"
#include "app/session/signals.h"
#include "app/session/worker.h"
#include "app/widgets/automatic.h"
#include "app/widgets/fact-list.h"
#include "app/widgets/numbers.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"
#include "inspect/section-facts.h"
#include "section/section.h"

/* A dragged plane stops at round numbers, of which there are at least this many across the model.
 */
enum { LEAST_STOPS = 500 };

struct _BurinSectionPanel {
    GtkBox parent;
    BurinCanvas *canvas;
    BurinSession *session;
    BurinWorker *worker;
    GSimpleAction *choice;
    bool showing; /* the controls are being set, not used */

    bool lit;
    BurinPlane grabbed;
    BurinVec2 grabbed_at;

    GtkWidget *controls, *open_mesh;
    GtkContainer *position_field, *normal_field;
    BurinNumbers *position, *normal;
    GtkAdjustment *share;
    GtkBox *facts;
};

G_DEFINE_FINAL_TYPE(BurinSectionPanel, burin_section_panel, GTK_TYPE_BOX)

typedef struct {
    BurinFacts facts;
    bool is_open;
} Reading;

static BurinSection section_of(BurinSectionPanel *self)
{
    return burin_session_get_settings(self->session)->model.section;
}

static void set_section(BurinSectionPanel *self, BurinSection section)
{
    g_autofree char *text = burin_section_format(&section);
    burin_options_set(burin_session_get_options(self->session), "section", text, NULL);
}

/* The offsets at which the plane first and last touches the scene's box. */
static BurinVec2 range_of(BurinSectionPanel *self)
{
    BurinBox box = burin_session_get_scene(self->session)->bounds;
    BurinVec2 range = {HUGE_VAL, -HUGE_VAL};
    for (int corner = 0; corner < 8; corner++) {
        double offset = burin_vec3_dot(section_of(self).normal, burin_box_corner(box, corner));
        range = burin_vec2(burin_min(range.x, offset), burin_max(range.y, offset));
    }
    return range;
}

static double offset_of(BurinSectionPanel *self)
{
    BurinVec2 range = range_of(self);
    return isnan(section_of(self).offset) ? (range.x + range.y) / 2 : section_of(self).offset;
}

static void slide_to(BurinSectionPanel *self, double offset)
{
    BurinVec2 range = range_of(self);
    double digits = ceil(-log10((range.y - range.x) / LEAST_STOPS));
    if (isfinite(digits))
        offset = round(offset * pow(10, digits)) / pow(10, digits);
    set_section(self, (BurinSection){section_of(self).normal, CLAMP(offset, range.x, range.y)});
}

static void *read_section(const BurinWork *work, BurinJob *job, GError **error)
{
    g_auto(BurinPolylines) contours = {0};
    const BurinPlane *plane = work->data;
    if (!burin_section_contours(work->scene, *plane, BURIN_RIMS_FACETED, &contours, job))
        return NULL;
    Reading *reading = g_new0(Reading, 1);
    burin_section_facts(&contours, *plane, &reading->facts);
    for (size_t i = 0; i < contours.lines.n; i++)
        reading->is_open |= !contours.lines.items[i].closed;
    return reading;
}

static void free_reading(void *data)
{
    burin_facts_clear(&((Reading *)data)->facts);
    g_free(data);
}

static void show_reading(void *owner, const BurinWork *work, void *result, const GError *error)
{
    BurinSectionPanel *self = owner;
    Reading *reading = result;
    if (!reading)
        return;
    burin_fact_list_show(self->facts, &reading->facts, self->session);
    gtk_widget_set_visible(self->open_mesh, reading->is_open);
    free_reading(reading);
}

static void show_section(BurinSectionPanel *self)
{
    BurinSection section = section_of(self);
    BurinPlane plane;
    bool is_on = burin_canvas_get_section(self->canvas, &plane);
    g_autofree char *name = burin_section_format(&(BurinSection){section.normal, NAN});
    g_simple_action_set_state(self->choice, g_variant_new_string(strchr(name, ',') ? "any" : name));
    gtk_widget_set_visible(self->controls, is_on);
    gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
    if (!is_on || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    BurinVec2 range = range_of(self);
    double offset = offset_of(self);
    self->showing = true;
    burin_numbers_set(self->position, &offset);
    burin_numbers_set_unit(self->position,
                           burin_model_unit_symbol(burin_session_get_scene(self->session),
                                                   burin_session_get_settings(self->session)));
    burin_numbers_set(self->normal,
                      (double[]){section.normal.x, section.normal.y, section.normal.z});
    gtk_adjustment_set_value(self->share,
                             range.y > range.x ? (offset - range.x) / (range.y - range.x) : 0);
    self->showing = false;
    burin_worker_start(self->worker, burin_session_get_scene(self->session),
                       burin_session_get_settings(self->session), g_memdup2(&plane, sizeof plane));
}

/* "none", an axis, or "any" for the plane that faces the eye. */
static void choose(GSimpleAction *action, GVariant *name, void *data)
{
    BurinSectionPanel *self = data;
    BurinSection section = {.offset = NAN};
    if (!burin_session_get_scene(self->session))
        return;
    if (!burin_section_parse(g_variant_get_string(name, NULL), &section, NULL)) {
        BurinVec3 back = burin_vec3_scale(burin_canvas_get_viewport(self->canvas).back, 1000);
        section.normal =
            burin_vec3(round(back.x) / 1000, round(back.y) / 1000, round(back.z) / 1000);
    }
    set_section(self, section);
    show_section(self);
}

static void flip(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinSectionPanel *self = data;
    BurinPlane plane;
    if (burin_canvas_get_section(self->canvas, &plane))
        burin_options_set(burin_session_get_options(self->session), "section-side",
                          burin_vec3_dot(plane.normal, section_of(self).normal) > 0 ? "negative"
                                                                                    : "positive",
                          NULL);
}

static void on_slid(BurinSectionPanel *self)
{
    if (self->showing || !burin_session_get_scene(self->session))
        return;
    BurinVec2 range = range_of(self);
    slide_to(self, range.x + (range.y - range.x) * gtk_adjustment_get_value(self->share));
}

static void on_position_typed(BurinSectionPanel *self)
{
    set_section(self, (BurinSection){section_of(self).normal, *burin_numbers_get(self->position)});
}

/* The plane turns about its handle. */
static void on_normal_typed(BurinSectionPanel *self)
{
    const double *parts = burin_numbers_get(self->normal);
    BurinVec3 normal = {parts[0], parts[1], parts[2]};
    BurinPlane plane;
    if (burin_vec3_length(normal) == 0 || !burin_canvas_get_section(self->canvas, &plane))
        return;
    BurinVec3 pivot = burin_section_handle_place(burin_session_get_scene(self->session), plane);
    set_section(self, (BurinSection){normal, burin_vec3_dot(normal, pivot)});
}

static bool shown_plane(BurinSectionPanel *self, BurinPlane *plane)
{
    return gtk_widget_get_mapped(GTK_WIDGET(self)) && burin_canvas_get_section(self->canvas, plane);
}

static void draw(void *owner, cairo_t *cr, const BurinViewport *viewport)
{
    BurinSectionPanel *self = owner;
    BurinPlane plane;
    if (shown_plane(self, &plane))
        burin_section_handle_draw(&(BurinOverlay){cr, viewport},
                                  burin_session_get_scene(self->session), plane, self->lit);
}

static void hover(void *owner, const BurinPointer *pointer)
{
    BurinSectionPanel *self = owner;
    bool lit =
        pointer && shown_plane(self, &self->grabbed) &&
        burin_section_handle_holds(burin_session_get_scene(self->session), self->grabbed, pointer);
    if (lit != self->lit)
        gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
    self->lit = lit;
}

static bool grab(void *owner, const BurinPointer *pointer)
{
    BurinSectionPanel *self = owner;
    hover(self, pointer);
    self->grabbed_at = pointer->at;
    return self->lit;
}

static void drag(void *owner, const BurinPointer *pointer)
{
    BurinSectionPanel *self = owner;
    double undo_or_redo = burin_section_handle_distance(
        burin_session_get_scene(self->session), self->grabbed, &pointer->viewport,
        burin_vec2_sub(pointer->at, self->grabbed_at));
    slide_to(self, (self->grabbed.offset + undo_or_redo) *
                       burin_vec3_dot(section_of(self).normal, self->grabbed.normal));
}

static BurinNumbers *add_numbers(BurinSectionPanel *self, GtkContainer *field, int count,
                                 const char *name, void (*on_edited)(BurinSectionPanel *))
{
    GtkWidget *numbers = burin_numbers_new((BurinNumbersSpec){count, -1e29, 1e29}, name);
    gtk_container_add(field, numbers);
    burin_follow(numbers, "edited", on_edited, self);
    return BURIN_NUMBERS(numbers);
}

GtkWidget *burin_section_panel_new(BurinCanvas *canvas)
{
    static const BurinCanvasTool TOOL = {draw, hover, .grab = grab, .drag = drag};
    static const BurinWorkKind READING = {read_section, show_reading,  g_free,
                                          free_reading, .quiet = true, .finishes = true};
    static const GActionEntry ACTIONS[] = {{"plane", choose, "s", "'none'"}, {"flip", flip}};
    BurinSectionPanel *self = g_object_new(BURIN_TYPE_SECTION_PANEL, NULL);
    self->canvas = canvas;
    self->session = burin_canvas_get_session(canvas);
    self->worker = burin_worker_new(&READING, burin_session_get_activity(self->session), self);
    self->position = add_numbers(self, self->position_field, 1, _("Position"), on_position_typed);
    self->normal = add_numbers(self, self->normal_field, 3, _("Normal"), on_normal_typed);
    burin_canvas_add_tool(canvas, &TOOL, GTK_WIDGET(self));
    burin_widget_add_actions(GTK_WIDGET(self), "section", ACTIONS, G_N_ELEMENTS(ACTIONS));
    GActionGroup *actions = gtk_widget_get_action_group(GTK_WIDGET(self), "section");
    self->choice = G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(actions), "plane"));

    BurinOptions *options = burin_session_get_options(self->session);
    burin_follow(options, "notify::section", show_section, self);
    burin_follow(options, "notify::section-side", show_section, self);
    burin_follow(options, "notify::units", show_section, self);
    burin_follow(options, "notify::shown-units", show_section, self);
    burin_follow(self->session, "scene-changed", show_section, self);
    burin_follow(self->share, "value-changed", on_slid, self);
    g_signal_connect_after(self, "map", G_CALLBACK(show_section), NULL);
    burin_follow(self, "unmap", gtk_widget_queue_draw, canvas);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    g_clear_pointer(&BURIN_SECTION_PANEL(object)->worker, burin_worker_free);
    G_OBJECT_CLASS(burin_section_panel_parent_class)->dispose(object);
}

static void burin_section_panel_class_init(BurinSectionPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("section-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinSectionPanel, controls);
    gtk_widget_class_bind_template_child(widget_class, BurinSectionPanel, open_mesh);
    gtk_widget_class_bind_template_child(widget_class, BurinSectionPanel, position_field);
    gtk_widget_class_bind_template_child(widget_class, BurinSectionPanel, normal_field);
    gtk_widget_class_bind_template_child(widget_class, BurinSectionPanel, share);
    gtk_widget_class_bind_template_child(widget_class, BurinSectionPanel, facts);
}

static void burin_section_panel_init(BurinSectionPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
