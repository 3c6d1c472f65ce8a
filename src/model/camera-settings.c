/* Between a camera and the options, file cameras and saved views that describe one. */
#include "model/camera.h"

#include "base/i18n.h"
#include "model/settings/entry.h"

#include <string.h>

static const double FILM_ASPECT = 36.0 / 24;

static BurinCamera as_given(const BurinCameraSettings *settings)
{
    return (BurinCamera){settings->target, settings->view,     settings->roll_deg,
                         settings->height, settings->focal_mm, settings->projection,
                         settings->near,   settings->far,      settings->shift};
}

static bool is_same_point(BurinVec3 a, BurinVec3 b)
{
    return !(burin_vec3_distance(a, b) > 0);
}

static void fill_in(BurinCamera *camera, const BurinScene *scene, double aspect, bool with_nets)
{
    if (!isnan(camera->target.x) && !isnan(camera->height))
        return;
    BurinCamera fitted = *camera;
    burin_camera_fit(&fitted, scene, aspect, with_nets);
    if (isnan(camera->target.x))
        camera->target = fitted.target;
    if (isnan(camera->height))
        camera->height = fitted.height;
}

static bool find_named(BurinCamera *camera, const BurinScene *scene,
                       const BurinCameraSettings *settings, double aspect, GError **error)
{
    g_auto(GStrv) entries = burin_list_entries(settings->saved_views);
    g_autoptr(GString) names = g_string_new(NULL);
    for (char **entry = entries; *entry; entry++) {
        g_autofree char *name = burin_saved_view_parse(*entry, camera, NULL);
        if (g_strcmp0(name, settings->name) == 0)
            return true;
        g_string_append_printf(names, ", %s", name);
    }
    for (size_t i = 0; i < scene->cameras.n; i++) {
        const BurinFileCamera *own = &scene->cameras.items[i];
        if (is_same_point(own->eye, own->target))
            continue;
        if (strcmp(own->name, settings->name) == 0 || strcmp(settings->name, "file") == 0) {
            *camera = as_given(settings);
            camera->projection = BURIN_PERSPECTIVE;
            camera->roll_deg = own->roll_deg;
            /* The whole of its frame shows, whatever the picture's shape. */
            camera->focal_mm = CLAMP(own->focal_mm * burin_min(aspect / FILM_ASPECT, 1), 1, 1e4);
            burin_camera_look(camera, own->eye, own->target);
            return true;
        }
        g_string_append_printf(names, ", %s", own->name);
    }
    if (names->len == 0)
        return burin_fail_with(error, BURIN_AT_FAULT("camera", settings->name),
                               _("the model has no cameras or saved views"));
    return burin_fail_with(error, BURIN_AT_FAULT("camera", settings->name),
                           _("expected one of: %s"), names->str + 2);
}

bool burin_camera_from_settings(BurinCamera *camera, const BurinScene *scene,
                                const BurinCameraSettings *settings, double aspect, GError **error)
{
    *camera = as_given(settings);
    if (*settings->name) {
        if (!find_named(camera, scene, settings, aspect, error))
            return false;
    } else if (!isnan(settings->eye.x)) {
        BurinVec3 target =
            isnan(camera->target.x) ? burin_box_centre(scene->bounds) : camera->target;
        if (is_same_point(settings->eye, target))
            return burin_fail_with(error, BURIN_AT_FAULT("eye", NULL),
                                   _("the camera stands on its target"));
        burin_camera_look(camera, settings->eye, target);
    }
    fill_in(camera, scene, aspect, settings->fits_nets);

    if (settings->pitch_deg != 0 || settings->swivel_deg != 0) {
        BurinBearing turned = {camera->bearing.azimuth_deg + settings->swivel_deg,
                               camera->bearing.elevation_deg - settings->pitch_deg};
        burin_camera_orbit(camera, burin_camera_eye(camera), turned);
    }
    camera->height /= settings->zoom;
    camera->focal_mm *= settings->zoom;
    return true;
}

void burin_camera_to_settings(const BurinCamera *camera, BurinSettings *settings)
{
    burin_settings_set(settings, "camera", "", NULL);
    BurinCameraSettings *stored = &settings->camera;
    *stored = (BurinCameraSettings){.name = stored->name,
                                    .view = camera->bearing,
                                    .projection = camera->projection,
                                    .zoom = 1,
                                    .eye = {NAN, NAN, NAN},
                                    .target = camera->target,
                                    .height = camera->height,
                                    .roll_deg = remainder(camera->roll_deg, 360),
                                    .focal_mm = CLAMP(camera->focal_mm, 1, 1e4),
                                    .near = camera->near,
                                    .far = camera->far,
                                    .shift = camera->shift,
                                    .saved_views = stored->saved_views};
}

/* The options that burin_camera_to_settings() writes, and so all that a saved view needs. */
static BurinParam *new_saved_fields(void)
{
    static const char *const NAMES[] = {"view",       "target",       "view-height",
                                        "projection", "focal-length", "roll",
                                        "near",       "far",          "shift"};
    BurinParam *fields = g_new0(BurinParam, G_N_ELEMENTS(NAMES) + 1);
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++)
        fields[i] = *burin_param_find(NAMES[i]);
    return fields;
}

char *burin_saved_view_parse(const char *entry, BurinCamera *camera, GError **error)
{
    g_autofree BurinParam *fields = new_saved_fields();
    BurinSettings settings = {0};
    char *name = burin_entry_parse(entry, fields, &settings, error);
    *camera = as_given(&settings.camera);
    return name;
}

char *burin_saved_view_format(const char *name, const BurinCamera *camera)
{
    g_autofree BurinParam *fields = new_saved_fields();
    g_auto(BurinSettings) settings = burin_settings_default();
    burin_camera_to_settings(camera, &settings);
    return burin_entry_format(name, fields, &settings);
}

char **burin_saved_view_names(const BurinSettings *settings)
{
    GStrv names = burin_list_entries(settings->camera.saved_views);
    for (char **name = names; *name; name++) {
        BurinCamera camera;
        g_autofree char *entry = *name;
        *name = burin_saved_view_parse(entry, &camera, NULL);
    }
    return names;
}
