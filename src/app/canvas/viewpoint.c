#include "app/canvas/viewpoint.h"

#include "app/session/signals.h"

static const double GLIDE_US = 250e3;
static const double SPIN_DEG_PER_US = 30e-6;

/* The picture's size over that of a model which has turned as far as its edge. */
static const double HOLDING_MARGIN = 1.03;

/* A flight ends this far from straight on, so that depth shows. */
static const double OFF_AXIS_DEG = 22;

struct _BurinViewpoint {
    GObject parent;
    BurinSession *session;
    GtkWidget *widget;
    double aspect;

    /* Fitting visits every vertex, so its result is kept until something changes. */
    BurinCamera goal;
    bool goal_known;
    const BurinScene *scene; /* what `goal` was worked out for; only ever compared */
    guint n_sources;
    BurinUpAxis up;
    double explode, apart;

    BurinCamera start;
    gint64 start_us, spun_us;
    guint glide_tick, spin_tick;
};

G_DEFINE_FINAL_TYPE(BurinViewpoint, burin_viewpoint, G_TYPE_OBJECT)

static const BurinSettings *settings_of(BurinViewpoint *self)
{
    return burin_session_get_settings(self->session);
}

BurinCamera burin_viewpoint_get_goal(BurinViewpoint *self)
{
    if (self->goal_known)
        return self->goal;
    const BurinStaged *staged = burin_session_get_staged(self->session);
    BurinCameraSettings settings = burin_picture_camera(settings_of(self));
    if (!burin_camera_from_settings(&self->goal, staged->loaded->scene, &settings, self->aspect,
                                    NULL))
        self->goal = burin_camera_on_bearing(staged->loaded->scene, settings.view);
    self->goal_known = true;
    self->scene = staged->loaded->scene;
    self->n_sources = staged->loaded->sources->len;
    self->up = staged->loaded->document->settings.model.up;
    self->explode = staged->loaded->document->settings.model.explode;
    self->apart = staged->loaded->document->settings.questions.apart;
    return self->goal;
}

static double glide_progress(BurinViewpoint *self)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(self->widget);
    return clock ? (double)(gdk_frame_clock_get_frame_time(clock) - self->start_us) / GLIDE_US : 1;
}

BurinCamera burin_viewpoint_get_shown(BurinViewpoint *self)
{
    BurinCamera goal = burin_viewpoint_get_goal(self);
    if (!self->glide_tick)
        return goal;
    double t = CLAMP(glide_progress(self), 0, 1);
    return burin_camera_blend(&self->start, &goal, t * t * (3 - 2 * t));
}

bool burin_viewpoint_is_gliding(BurinViewpoint *self)
{
    return self->glide_tick != 0;
}

static gboolean on_glide_tick(GtkWidget *widget, GdkFrameClock *clock, void *data)
{
    BurinViewpoint *self = data;
    if (glide_progress(self) >= 1)
        self->glide_tick = 0;
    g_signal_emit_by_name(self, "changed");
    return self->glide_tick != 0;
}

static void stop_tick(BurinViewpoint *self, guint *tick)
{
    if (*tick)
        gtk_widget_remove_tick_callback(self->widget, *tick);
    *tick = 0;
}

static void glide_to_settings(BurinViewpoint *self, const BurinSettings *settings)
{
    gboolean animates;
    g_object_get(gtk_widget_get_settings(self->widget), "gtk-enable-animations", &animates, NULL);
    if (animates && gtk_widget_get_mapped(self->widget)) {
        self->start = burin_viewpoint_get_shown(self);
        self->start_us = gdk_frame_clock_get_frame_time(gtk_widget_get_frame_clock(self->widget));
        if (!self->glide_tick)
            self->glide_tick =
                gtk_widget_add_tick_callback(self->widget, on_glide_tick, self, NULL);
    }
    burin_options_replace(burin_session_get_options(self->session), settings);
}

static BurinSettings settings_with(BurinViewpoint *self, const BurinCamera *camera)
{
    BurinSettings settings = burin_settings_copy(settings_of(self));
    burin_camera_to_settings(camera, &settings);
    return settings;
}

void burin_viewpoint_move(BurinViewpoint *self, const BurinCamera *camera)
{
    stop_tick(self, &self->glide_tick);
    g_auto(BurinSettings) settings = settings_with(self, camera);
    burin_options_replace(burin_session_get_options(self->session), &settings);
}

bool burin_viewpoint_holds_model(BurinViewpoint *self)
{
    BurinCamera camera = burin_viewpoint_get_shown(self);
    return burin_camera_height_to_hold(&camera, burin_session_get_scene(self->session),
                                       self->aspect) <= camera.height;
}

void burin_viewpoint_orbit_to(BurinViewpoint *self, BurinCamera camera, bool holding)
{
    const BurinScene *scene = burin_session_get_scene(self->session);
    if (holding)
        camera.height =
            burin_max(camera.height,
                      HOLDING_MARGIN * burin_camera_height_to_hold(&camera, scene, self->aspect));
    burin_viewpoint_move(self, &camera);
}

void burin_viewpoint_glide(BurinViewpoint *self, const BurinCamera *camera)
{
    g_auto(BurinSettings) settings = settings_with(self, camera);
    glide_to_settings(self, &settings);
}

void burin_viewpoint_fly_to(BurinViewpoint *self, BurinVec3 point, BurinVec3 facing, double height)
{
    BurinCamera camera = burin_viewpoint_get_goal(self);
    BurinVec3 axes[3];
    burin_camera_axes(&camera, axes);
    BurinVec2 off = burin_direction(OFF_AXIS_DEG);
    BurinVec3 aside = burin_vec3_unit(burin_vec3_across(axes[2], facing));
    BurinVec3 to_eye = burin_vec3_step(burin_vec3_scale(facing, off.x), aside, off.y);
    camera.height = burin_min(height, 2 * burin_session_get_scene(self->session)->radius);
    if (burin_vec3_length(facing) > 0 && burin_vec3_dot(axes[2], facing) <= off.x)
        burin_camera_look(&camera, burin_vec3_step(point, to_eye, burin_camera_distance(&camera)),
                          point);
    camera.target = point;
    burin_viewpoint_glide(self, &camera);
}

void burin_viewpoint_edit(BurinViewpoint *self, const BurinCamera *camera)
{
    g_auto(BurinSettings) settings = settings_with(self, camera);
    burin_options_edit(burin_session_get_options(self->session), &settings);
}

static void glide_fitted(BurinViewpoint *self, const BurinCamera *camera)
{
    g_auto(BurinSettings) settings = settings_with(self, camera);
    burin_settings_set(&settings, "target", "auto", NULL);
    burin_settings_set(&settings, "view-height", "auto", NULL);
    glide_to_settings(self, &settings);
}

void burin_viewpoint_fit(BurinViewpoint *self)
{
    BurinCamera camera = burin_viewpoint_get_goal(self);
    camera.shift = burin_vec2(0, 0);
    glide_fitted(self, &camera);
}

/* Unless the user has moved in on a detail, a turn keeps the whole model in view. */
static bool shows_whole_model(BurinViewpoint *self, const BurinCamera *camera)
{
    BurinCamera fitted = *camera;
    burin_camera_fit(&fitted, burin_session_get_scene(self->session), self->aspect, false);
    return camera->height > fitted.height / 2;
}

void burin_viewpoint_turn(BurinViewpoint *self, BurinBearing bearing)
{
    BurinCamera camera = burin_viewpoint_get_goal(self);
    bool whole = shows_whole_model(self, &camera);
    camera.bearing = bearing;
    camera.roll_deg = 0;
    if (whole)
        glide_fitted(self, &camera);
    else
        burin_viewpoint_glide(self, &camera);
}

bool burin_viewpoint_look_through(BurinViewpoint *self, const char *name, GError **error)
{
    g_auto(BurinSettings) settings = burin_settings_default();
    BurinCamera camera;
    burin_settings_take(&settings, settings_of(self), burin_param_find("saved-view"));
    if (!burin_settings_set(&settings, "camera", name, error) ||
        !burin_camera_from_settings(&camera, burin_session_get_scene(self->session),
                                    &settings.camera, self->aspect, error))
        return false;
    burin_viewpoint_glide(self, &camera);
    return true;
}

static gboolean on_spin_tick(GtkWidget *widget, GdkFrameClock *clock, void *data)
{
    BurinViewpoint *self = data;
    gint64 now_us = gdk_frame_clock_get_frame_time(clock);
    if (self->spun_us && !self->glide_tick && gtk_widget_get_mapped(widget)) {
        BurinCamera camera = burin_viewpoint_get_goal(self);
        BurinBearing bearing = camera.bearing;
        double turn_deg = (double)(now_us - self->spun_us) * SPIN_DEG_PER_US;
        bearing.azimuth_deg = remainder(bearing.azimuth_deg + turn_deg, 360);
        BurinVec3 pivot = burin_box_centre(burin_session_get_scene(self->session)->bounds);
        burin_camera_orbit(&camera, pivot, bearing);
        burin_viewpoint_orbit_to(self, camera, burin_viewpoint_holds_model(self));
    }
    self->spun_us = now_us;
    return G_SOURCE_CONTINUE;
}

void burin_viewpoint_set_spinning(BurinViewpoint *self, bool spinning)
{
    stop_tick(self, &self->spin_tick);
    self->spun_us = 0;
    if (spinning)
        self->spin_tick = gtk_widget_add_tick_callback(self->widget, on_spin_tick, self, NULL);
}

static void forget_goal(BurinViewpoint *self)
{
    self->goal_known = false;
    if (burin_session_get_scene(self->session))
        g_signal_emit_by_name(self, "changed");
}

/* A name or an eye would override what the panel's other controls say, so it is spelt out. */
static void on_opened(BurinViewpoint *self)
{
    stop_tick(self, &self->glide_tick);
    forget_goal(self);
    const BurinCameraSettings *settings = &settings_of(self)->camera;
    BurinCamera camera = burin_viewpoint_get_goal(self);
    if (*settings->name || !isnan(settings->eye.x))
        burin_viewpoint_move(self, &camera);
}

/* An edit or a reload must not move the camera, even a fitted one. Another model, up axis or
 * explosion fits it anew. */
static void on_scene_changed(BurinViewpoint *self)
{
    const BurinStaged *staged = burin_session_get_staged(self->session);
    BurinCamera camera = self->goal;
    const BurinCameraSettings *settings = &settings_of(self)->camera;
    const BurinModelSettings *model = &staged->loaded->document->settings.model;
    bool was_shown = self->goal_known && self->scene != staged->loaded->scene;
    bool is_new = staged->loaded->sources->len > self->n_sources || model->up != self->up ||
                  model->explode != self->explode ||
                  staged->loaded->document->settings.questions.apart != self->apart;
    if (was_shown && is_new)
        burin_viewpoint_fit(self);
    else if (was_shown && (isnan(settings->target.x) || isnan(settings->height)))
        burin_viewpoint_move(self, &camera);
    forget_goal(self);
}

static void on_allocated(BurinViewpoint *self, const GtkAllocation *allocation)
{
    double aspect = (double)MAX(allocation->width, 1) / MAX(allocation->height, 1);
    if (aspect != self->aspect) {
        self->aspect = aspect;
        forget_goal(self);
    }
}

BurinViewpoint *burin_viewpoint_new(BurinSession *session, GtkWidget *widget)
{
    BurinViewpoint *self = g_object_new(BURIN_TYPE_VIEWPOINT, NULL);
    self->session = g_object_ref(session);
    self->widget = widget;
    for (const BurinParam *param = burin_camera_params; param->name; param++) {
        g_autofree char *signal = g_strconcat("notify::", param->name, NULL);
        burin_follow(burin_session_get_options(session), signal, forget_goal, self);
    }
    burin_follow(session, "opened", on_opened, self);
    burin_follow(session, "scene-changed", on_scene_changed, self);
    burin_follow(widget, "size-allocate", on_allocated, self);
    return self;
}

static void finalize(GObject *object)
{
    g_object_unref(BURIN_VIEWPOINT(object)->session);
    G_OBJECT_CLASS(burin_viewpoint_parent_class)->finalize(object);
}

static void burin_viewpoint_class_init(BurinViewpointClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    burin_signal_new(BURIN_TYPE_VIEWPOINT, "changed");
}

static void burin_viewpoint_init(BurinViewpoint *self)
{
    self->aspect = 1;
}
