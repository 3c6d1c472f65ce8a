#include "app/panels/lighting-panel.h"

#include "app/canvas/input.h"
#include "app/canvas/light-handles.h"
#include "app/session/choice-labels.h"
#include "app/session/signals.h"
#include "app/widgets/record-fields.h"
#include "app/widgets/relevance.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"
#include "base/matrix.h"
#include "model/settings/light.h"

struct _BurinLightingPanel {
    GtkBox parent;
    BurinCanvas *canvas;
    BurinSession *session;
    BURIN_ARRAY(BurinLight) lights;
    bool dragging_headlight;
    GtkListBox *list;
    GtkWidget *light_fields, *target, *cone;
};

G_DEFINE_FINAL_TYPE(BurinLightingPanel, burin_lighting_panel, GTK_TYPE_BOX)

/* Negative for none. */
static int selected_index(BurinLightingPanel *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    int index = row ? gtk_list_box_row_get_index(row) : -1;
    return index < (int)self->lights.n ? index : -1;
}

static void select_light(BurinLightingPanel *self, int index)
{
    gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, index));
}

static void show_selected(BurinLightingPanel *self)
{
    int index = selected_index(self);
    gtk_widget_set_visible(self->light_fields, index >= 0);
    gtk_widget_queue_draw(GTK_WIDGET(self->canvas));
    if (index < 0)
        return;
    const BurinLight *light = &self->lights.items[index];
    burin_record_fields_show(self->light_fields, burin_light_fields, light);
    gtk_widget_set_visible(self->target, light->kind != BURIN_LIGHT_POINT);
    gtk_widget_set_visible(self->cone, light->kind == BURIN_LIGHT_SPOT);
}

static void add_row(BurinLightingPanel *self, guint index)
{
    g_autofree char *kind = burin_light_format(&self->lights.items[index]);
    kind[strcspn(kind, " ")] = '\0';
    g_autofree char *title =
        g_strdup_printf("%u. %s", index + 1, burin_choice_label("light", kind));
    GtkWidget *row = burin_removable_row_new(burin_row_label_new(title), "lights.remove", index,
                                             _("Remove this light"));
    gtk_widget_set_margin_start(row, 6);
    gtk_container_add(GTK_CONTAINER(self->list), row);
}

static void read_lights(BurinLightingPanel *self)
{
    g_auto(GStrv) entries =
        burin_list_entries(burin_session_get_settings(self->session)->picture.lights);
    guint n_lights = g_strv_length(entries);
    int selected = n_lights > self->lights.n ? (int)n_lights - 1 : selected_index(self);
    bool same_rows = n_lights == self->lights.n;
    burin_array_resize(&self->lights, n_lights);
    for (guint i = 0; i < n_lights; i++) {
        BurinLight light;
        burin_light_parse(entries[i], &light, NULL);
        same_rows = same_rows && light.kind == self->lights.items[i].kind;
        self->lights.items[i] = light;
    }
    if (!same_rows) {
        burin_container_empty(GTK_CONTAINER(self->list));
        for (guint i = 0; i < n_lights; i++)
            add_row(self, i);
        select_light(self, MIN(selected, (int)n_lights - 1));
    }
    gtk_widget_set_visible(GTK_WIDGET(self->list), n_lights > 0);
    show_selected(self);
}

static void store_light(BurinLightingPanel *self, int index, const BurinLight *light)
{
    g_autofree char *entry = burin_light_format(light);
    burin_options_set_entry(burin_session_get_options(self->session), "light", (size_t)index, entry,
                            NULL);
}

static void on_field_edited(BurinLightingPanel *self, const char *text, BurinField *field)
{
    int index = selected_index(self);
    if (index < 0)
        return;
    BurinLight light = self->lights.items[index];
    if (burin_record_fields_store(field, text, &light))
        store_light(self, index, &light);
}

/* Each new light starts in front of the model, further round than the one before. */
static void add_light(GSimpleAction *action, GVariant *kind, void *data)
{
    BurinLightingPanel *self = data;
    const BurinScene *scene = burin_session_get_scene(self->session);
    BurinLight light;
    if (!scene || !burin_light_parse(g_variant_get_string(kind, NULL), &light, NULL))
        return;
    BurinViewport viewport = burin_canvas_get_viewport(self->canvas);
    BurinVec2 round = burin_direction(40 + 100.0 * (double)self->lights.n);
    BurinVec3 direction =
        burin_vec3_scale(viewport.back, light.kind == BURIN_LIGHT_SPOT ? 2.5 : 1.2);
    direction =
        burin_vec3_step(burin_vec3_step(direction, viewport.right, round.x), viewport.up, round.y);
    light.target = burin_box_centre(scene->bounds);
    light.position = burin_vec3_step(light.target, direction, scene->radius);
    light.intensity = 0.6;
    g_autofree char *entry = burin_light_format(&light);
    burin_options_append(burin_session_get_options(self->session), "light", entry, NULL);
}

static void remove_light(GSimpleAction *action, GVariant *index, void *data)
{
    BurinLightingPanel *self = data;
    burin_options_set_entry(burin_session_get_options(self->session), "light",
                            g_variant_get_uint32(index), NULL, NULL);
}

static bool has_handles(BurinLightingPanel *self, const char *param_name)
{
    return gtk_widget_get_mapped(GTK_WIDGET(self)) &&
           !burin_why_control_is_idle(param_name, burin_session_get_scene(self->session),
                                      burin_session_get_settings(self->session));
}

static size_t count_handles(BurinLightingPanel *self)
{
    return has_handles(self, "lighting") ? self->lights.n : 0;
}

/* The headlights' key light as it stands in this view, if it has a handle now. */
static bool find_headlight(BurinLightingPanel *self, const BurinViewport *viewport,
                           BurinLight *light)
{
    const BurinPictureSettings *picture = &burin_session_get_settings(self->session)->picture;
    BurinVec2 round = burin_direction(picture->headlight_from.x),
              above = burin_direction(picture->headlight_from.y);
    BurinMatrix axes = {viewport->right, viewport->up, viewport->back};
    *light = (BurinLight){
        BURIN_LIGHT_DIRECTIONAL,
        burin_matrix_vector(&axes, burin_vec3(round.y * above.x, above.y, round.x * above.x)),
        .colour = {1, 1, 1, 1}};
    return has_handles(self, "headlight");
}

static void drag_headlight(BurinLightingPanel *self, const BurinPointer *pointer)
{
    const BurinViewport *viewport = &pointer->viewport;
    BurinLight light;
    find_headlight(self, viewport, &light);
    burin_light_handle_drag(&light, pointer);
    BurinVec3 direction = light.position;
    double across = burin_vec3_dot(direction, viewport->right),
           near = burin_vec3_dot(direction, viewport->back);
    double angles[] = {
        round(burin_degrees(atan2(across, near))),
        round(burin_degrees(atan2(burin_vec3_dot(direction, viewport->up), hypot(across, near))))};
    g_autofree char *text = burin_format_numbers(angles, ',', 2);
    burin_options_set(burin_session_get_options(self->session), "headlight-from", text, NULL);
}

static void draw_handles(void *owner, cairo_t *cr, const BurinViewport *viewport)
{
    BurinLightingPanel *self = owner;
    BurinLight headlight;
    if (find_headlight(self, viewport, &headlight))
        burin_light_handle_draw(&headlight, viewport, false, cr);
    for (size_t i = 0; i < count_handles(self); i++)
        burin_light_handle_draw(&self->lights.items[i], viewport, (int)i == selected_index(self),
                                cr);
}

static bool grab_handle(void *owner, const BurinPointer *pointer)
{
    BurinLightingPanel *self = owner;
    self->dragging_headlight = false;
    for (size_t i = count_handles(self); i-- > 0;) {
        if (burin_light_handle_holds(&self->lights.items[i], &pointer->viewport, pointer->at)) {
            select_light(self, (int)i);
            return true;
        }
    }
    BurinLight headlight;
    self->dragging_headlight =
        find_headlight(self, &pointer->viewport, &headlight) &&
        burin_light_handle_holds(&headlight, &pointer->viewport, pointer->at);
    return self->dragging_headlight;
}

static void drag_handle(void *owner, const BurinPointer *pointer)
{
    BurinLightingPanel *self = owner;
    int index = selected_index(self);
    if (self->dragging_headlight) {
        drag_headlight(self, pointer);
    } else if (index >= 0) {
        BurinLight light = self->lights.items[index];
        burin_light_handle_drag(&light, pointer);
        store_light(self, index, &light);
    }
}

GtkWidget *burin_lighting_panel_new(BurinCanvas *canvas)
{
    static const GActionEntry ACTIONS[] = {{"add", add_light, "s"}, {"remove", remove_light, "u"}};
    static const BurinCanvasTool HANDLES = {draw_handles, .grab = grab_handle, .drag = drag_handle};
    BurinLightingPanel *self = g_object_new(BURIN_TYPE_LIGHTING_PANEL, NULL);
    self->canvas = canvas;
    self->session = burin_canvas_get_session(canvas);
    burin_widget_add_actions(GTK_WIDGET(self), "lights", ACTIONS, G_N_ELEMENTS(ACTIONS));
    burin_record_fields_bind(self->light_fields, burin_light_fields, G_CALLBACK(on_field_edited),
                             GTK_WIDGET(self));
    burin_canvas_add_tool(canvas, &HANDLES, GTK_WIDGET(self));
    burin_widget_set_accessible_name(GTK_WIDGET(self->list), _("Lights"));
    burin_follow(self, "map", gtk_widget_queue_draw, canvas);
    burin_follow(self, "unmap", gtk_widget_queue_draw, canvas);
    burin_follow(self->list, "row-selected", show_selected, self);
    burin_follow(burin_session_get_options(self->session), "notify::light", read_lights, self);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    BurinLightingPanel *self = BURIN_LIGHTING_PANEL(object);
    if (self->list)
        g_signal_handlers_disconnect_by_data(self->list, self);
    self->list = NULL;
    burin_array_clear(&self->lights);
    G_OBJECT_CLASS(burin_lighting_panel_parent_class)->dispose(object);
}

static void burin_lighting_panel_class_init(BurinLightingPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("lighting-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinLightingPanel, list);
    gtk_widget_class_bind_template_child(widget_class, BurinLightingPanel, light_fields);
    gtk_widget_class_bind_template_child(widget_class, BurinLightingPanel, target);
    gtk_widget_class_bind_template_child(widget_class, BurinLightingPanel, cone);
}

static void burin_lighting_panel_init(BurinLightingPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
