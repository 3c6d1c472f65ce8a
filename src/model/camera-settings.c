/* Between a camera and the options, file cameras and saved views that describe one. */
#include "model/camera.h"

#include "base/i18n.h"

#include <string.h>

/* What burin_camera_to_settings() writes, and so all that a saved view needs. */
static const char *const SAVED_OPTIONS[] = {"view",         "target", "view-height", "projection",
                                            "focal-length", "roll",   "near",        "far",
                                            "shift",        NULL};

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

static void fill_in(BurinCamera *camera, const BurinScene *scene, double aspect)
{
    if (!isnan(camera->target.x) && !isnan(camera->height))
        return;
    BurinCamera fitted = *camera;
    burin_camera_fit(&fitted, scene, aspect);
    if (isnan(camera->target.x))
        camera->target = fitted.target;
    if (isnan(camera->height))
        camera->height = fitted.height;
}

static bool find_named(BurinCamera *camera, const BurinScene *scene,
                       const BurinCameraSettings *settings, GError **error)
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
            camera->focal_mm = CLAMP(own->focal_mm, 1, 1e4);
            burin_camera_look(camera, own->eye, own->target);
            return true;
        }
        g_string_append_printf(names, ", %s", own->name);
    }
    if (names->len == 0)
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("--camera %s: the model has no cameras or saved views"),
                          settings->name);
    return burin_fail(error, BURIN_ERROR_USAGE, _("--camera %s: expected one of: %s"),
                      settings->name, names->str + 2);
}

bool burin_camera_from_settings(BurinCamera *camera, const BurinScene *scene,
                                const BurinCameraSettings *settings, double aspect, GError **error)
{
    *camera = as_given(settings);
    if (*settings->name) {
        if (!find_named(camera, scene, settings, error))
            return false;
    } else if (!isnan(settings->eye.x)) {
        BurinVec3 target =
            isnan(camera->target.x) ? burin_box_centre(scene->bounds) : camera->target;
        if (is_same_point(settings->eye, target))
            return burin_fail(error, BURIN_ERROR_USAGE,
                              _("--eye: the camera stands on its target"));
        burin_camera_look(camera, settings->eye, target);
    }
    fill_in(camera, scene, aspect);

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

char *burin_saved_view_parse(const char *entry, BurinCamera *camera, GError **error)
{
    g_auto(GStrv) words = NULL;
    if (!g_shell_parse_argv(entry, NULL, &words, NULL)) {
        burin_error_set(error, BURIN_ERROR_USAGE,
                        _("expected a name, then camera options as FLAG=VALUE"));
        return NULL;
    }
    g_auto(BurinSettings) settings = burin_settings_default();
    for (char **word = words + 1; *word; word++) {
        g_auto(GStrv) parts = g_strsplit(*word, "=", 2);
        if (g_strv_length(parts) != 2 || !g_strv_contains(SAVED_OPTIONS, parts[0])) {
            g_autofree char *options = g_strjoinv(", ", (char **)SAVED_OPTIONS);
            burin_error_set(error, BURIN_ERROR_USAGE, _("expected FLAG=VALUE for one of: %s"),
                            options);
            return NULL;
        }
        if (!burin_settings_set(&settings, parts[0], parts[1], error))
            return NULL;
    }
    *camera = as_given(&settings.camera);
    return g_strdup(words[0]);
}

char *burin_saved_view_format(const char *name, const BurinCamera *camera)
{
    g_auto(BurinSettings) settings = burin_settings_default();
    burin_camera_to_settings(camera, &settings);
    g_autofree char *quoted = g_shell_quote(name);
    GString *entry = g_string_new(quoted);
    for (const char *const *option = SAVED_OPTIONS; *option; option++) {
        const BurinParam *param = burin_param_find(*option);
        g_autofree char *value = burin_settings_get(&settings, param);
        if (strcmp(value, param->initial) != 0)
            g_string_append_printf(entry, " %s=%s", *option, value);
    }
    return g_string_free(entry, FALSE);
}
