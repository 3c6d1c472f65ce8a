#include "app/panels/camera-panel.h"

#include "app/session/signals.h"
#include "app/widgets/field.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

/* Laying the numbers out again for every frame of a drag would slow the drag. */
enum { REFRESH_MS = 120 };

/* A baked animation can leave thousands in a file, and each is a button. */
enum { MOST_FILE_CAMERAS = 100 };

static const BurinParam AZIMUTH = {"azimuth",      &burin_param_number,
                                   .initial = "0", .help = N_("Degrees round from the front"),
                                   -180,           180};
static const BurinParam ELEVATION = {
    "elevation", &burin_param_number, .initial = "0", .help = N_("Degrees above the horizon"), -90,
    90};
static const BurinParam EYE = {
    "eye", &burin_param_point, .initial = "0,0,0", .help = N_("Where the camera stands"), -1e30,
    1e30};
static const BurinParam TARGET = {"target",
                                  &burin_param_point,
                                  .initial = "0,0,0",
                                  .help = N_("The point that the camera looks at"),
                                  -1e30,
                                  1e30};

struct _BurinCameraPanel {
    GtkBox parent;
    BurinSession *session;
    BurinViewpoint *viewpoint;
    guint refresh_timeout;
    BurinField *azimuth, *elevation, *eye, *target;
    GtkContainer *views;
    GtkEntry *view_name;
};

G_DEFINE_FINAL_TYPE(BurinCameraPanel, burin_camera_panel, GTK_TYPE_BOX)

static void show_numbers(BurinField *field, const double *numbers, int count)
{
    g_autofree char *text = burin_format_numbers(numbers, ',', count);
    burin_field_show(field, text);
}

static void show_camera(void *data)
{
    BurinCameraPanel *self = data;
    BurinCamera camera = burin_viewpoint_get_goal(self->viewpoint);
    BurinVec3 eye = burin_camera_eye(&camera), target = camera.target;
    self->refresh_timeout = 0;
    show_numbers(self->azimuth, &camera.bearing.azimuth_deg, 1);
    show_numbers(self->elevation, &camera.bearing.elevation_deg, 1);
    show_numbers(self->eye, (double[]){eye.x, eye.y, eye.z}, 3);
    show_numbers(self->target, (double[]){target.x, target.y, target.z}, 3);
}

static void on_camera_changed(BurinCameraPanel *self)
{
    if (!self->refresh_timeout && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->refresh_timeout = g_timeout_add_once(REFRESH_MS, show_camera, self);
}

static void on_angle_edited(BurinCameraPanel *self, const char *text, BurinField *field)
{
    BurinCamera camera = burin_viewpoint_get_goal(self->viewpoint);
    BurinBearing *bearing = &camera.bearing;
    burin_parse_numbers(
        text, ',', field == self->azimuth ? &bearing->azimuth_deg : &bearing->elevation_deg, 1);
    burin_viewpoint_edit(self->viewpoint, &camera);
}

static void on_point_edited(BurinCameraPanel *self, const char *text, BurinField *field)
{
    BurinCamera camera = burin_viewpoint_get_goal(self->viewpoint);
    BurinVec3 eye = burin_camera_eye(&camera), target = camera.target;
    EYE.type->parse(&EYE, text, field == self->eye ? &eye : &target, NULL);
    if (burin_vec3_distance(eye, target) > 0) {
        burin_camera_look(&camera, eye, target);
        burin_viewpoint_edit(self->viewpoint, &camera);
    }
    on_camera_changed(self);
}

static void look_through(GSimpleAction *action, GVariant *name, void *data)
{
    BurinCameraPanel *self = data;
    g_autoptr(GError) error = NULL;
    if (!burin_viewpoint_look_through(self->viewpoint, g_variant_get_string(name, NULL), &error))
        burin_activity_report_error(burin_session_get_activity(self->session), error);
}

static guint index_of(GStrv names, const char *name)
{
    guint index = 0;
    while (names[index] && !g_str_equal(names[index], name))
        index++;
    return index;
}

/* A name that is taken gets the new camera. */
static void save_view(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinCameraPanel *self = data;
    if (!burin_session_get_scene(self->session))
        return;
    g_auto(GStrv) names = burin_saved_view_names(burin_session_get_settings(self->session));
    g_autofree char *name = g_strdup(gtk_entry_get_text(self->view_name));
    bool named = *g_strstrip(g_strdelimit(name, "\r\n", ' '));
    for (guint n = 1; !named && (n == 1 || names[index_of(names, name)]); n++) {
        g_free(name);
        name = g_strdup_printf(_("View %u"), n);
    }
    BurinCamera camera = burin_viewpoint_get_goal(self->viewpoint);
    g_autofree char *entry = burin_saved_view_format(name, &camera);
    BurinOptions *options = burin_session_get_options(self->session);
    guint index = index_of(names, name);
    if (names[index])
        burin_options_set_entry(options, "saved-view", index, entry, NULL);
    else
        burin_options_append(options, "saved-view", entry, NULL);
    gtk_entry_set_text(self->view_name, "");
}

static void remove_view(GSimpleAction *action, GVariant *index, void *data)
{
    BurinCameraPanel *self = data;
    burin_options_set_entry(burin_session_get_options(self->session), "saved-view",
                            g_variant_get_uint32(index), NULL, NULL);
}

static GtkWidget *new_view_button(const char *name, const char *tooltip)
{
    return g_object_new(GTK_TYPE_BUTTON, "visible", TRUE, "child", burin_row_label_new(name),
                        "relief", GTK_RELIEF_NONE, "tooltip-text", tooltip, "action-target",
                        g_variant_new_string(name), "action-name", "camera.look-through", NULL);
}

static void list_views(BurinCameraPanel *self)
{
    const BurinScene *scene = burin_session_get_scene(self->session);
    burin_container_empty(self->views);
    for (size_t i = 0; scene && i < MIN(scene->cameras.n, MOST_FILE_CAMERAS); i++)
        gtk_container_add(self->views,
                          new_view_button(scene->cameras.items[i].name,
                                          _("Look through this camera of the file’s")));
    g_auto(GStrv) names = burin_saved_view_names(burin_session_get_settings(self->session));
    for (guint i = 0; names[i]; i++) {
        GtkWidget *button = new_view_button(names[i], _("Go to this view"));
        gtk_container_add(self->views, burin_removable_row_new(button, "camera.remove-view", i,
                                                               _("Remove this view")));
    }
}

static void on_name_entered(BurinCameraPanel *self)
{
    save_view(NULL, NULL, self);
}

GtkWidget *burin_camera_panel_new(BurinCanvas *canvas)
{
    static const GActionEntry ACTIONS[] = {{"look-through", look_through, "s"},
                                           {"save-view", save_view},
                                           {"remove-view", remove_view, "u"}};
    BurinCameraPanel *self = g_object_new(BURIN_TYPE_CAMERA_PANEL, NULL);
    self->session = burin_canvas_get_session(canvas);
    self->viewpoint = burin_canvas_get_viewpoint(canvas);
    burin_widget_add_actions(GTK_WIDGET(self), "camera", ACTIONS, G_N_ELEMENTS(ACTIONS));
    burin_field_describe(self->azimuth, &AZIMUTH);
    burin_field_describe(self->elevation, &ELEVATION);
    burin_field_describe(self->eye, &EYE);
    burin_field_describe(self->target, &TARGET);
    burin_widget_set_accessible_name(GTK_WIDGET(self->view_name), _("Name of the view"));

    burin_follow(self->azimuth, "edited", on_angle_edited, self);
    burin_follow(self->elevation, "edited", on_angle_edited, self);
    burin_follow(self->eye, "edited", on_point_edited, self);
    burin_follow(self->target, "edited", on_point_edited, self);
    burin_follow(self->view_name, "activate", on_name_entered, self);
    burin_follow(self->viewpoint, "changed", on_camera_changed, self);
    burin_follow(self, "map", on_camera_changed, self);
    burin_follow(self->session, "scene-changed", list_views, self);
    burin_follow(burin_session_get_options(self->session), "notify::saved-view", list_views, self);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&BURIN_CAMERA_PANEL(object)->refresh_timeout, g_source_remove);
    G_OBJECT_CLASS(burin_camera_panel_parent_class)->dispose(object);
}

static void burin_camera_panel_class_init(BurinCameraPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("camera-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinCameraPanel, azimuth);
    gtk_widget_class_bind_template_child(widget_class, BurinCameraPanel, elevation);
    gtk_widget_class_bind_template_child(widget_class, BurinCameraPanel, eye);
    gtk_widget_class_bind_template_child(widget_class, BurinCameraPanel, target);
    gtk_widget_class_bind_template_child(widget_class, BurinCameraPanel, views);
    gtk_widget_class_bind_template_child(widget_class, BurinCameraPanel, view_name);
}

static void burin_camera_panel_init(BurinCameraPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
