#include "model/settings/settings.h"

#include "base/i18n.h"
#include "model/camera.h"

static const struct {
    const char *name;
    BurinBearing bearing;
} NAMED_VIEWS[] = {
    {"front", {0, 0}},
    {"right", {90, 0}},
    {"back", {180, 0}},
    {"left", {-90, 0}},
    {"top", {0, 90}},
    {"bottom", {0, -90}},
    {"iso", {45, BURIN_ISOMETRIC_DEG}},
};

bool burin_bearing_parse(const char *text, BurinBearing *bearing)
{
    for (size_t i = 0; i < G_N_ELEMENTS(NAMED_VIEWS); i++) {
        if (g_ascii_strcasecmp(text, NAMED_VIEWS[i].name) == 0) {
            *bearing = NAMED_VIEWS[i].bearing;
            return true;
        }
    }
    double angles[2];
    if (!burin_parse_numbers(text, ',', angles, 2))
        return false;
    *bearing = (BurinBearing){angles[0], angles[1]};
    return true;
}

static char *format_view(const BurinParam *param, const void *value)
{
    BurinBearing bearing = *(const BurinBearing *)value;
    for (size_t i = 0; i < G_N_ELEMENTS(NAMED_VIEWS); i++) {
        BurinBearing named = NAMED_VIEWS[i].bearing;
        if (named.azimuth_deg == bearing.azimuth_deg &&
            named.elevation_deg == bearing.elevation_deg)
            return g_strdup(NAMED_VIEWS[i].name);
    }
    return burin_format_numbers((double[]){bearing.azimuth_deg, bearing.elevation_deg}, ',', 2);
}

static bool parse_view(const BurinParam *param, const char *text, void *value, GError **error)
{
    if (!burin_bearing_parse(text, value))
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("expected AZIMUTH,ELEVATION in degrees, or one of: %s"),
                          "front, right, back, left, top, bottom, iso");
    return true;
}

static bool check_saved_view(const char *text, GError **error)
{
    BurinCamera camera;
    g_autofree char *name = burin_saved_view_parse(text, &camera, error);
    return name != NULL;
}

static const BurinParamType VIEW = {parse_view, format_view};

const BurinParam burin_camera_params[] = {
    {"view", &VIEW, BURIN_AT(camera.view), "iso", BURIN_FOR_VIEWS, "AZ,EL",
     N_("Where the eye is, in degrees; or front, right, back, left, top, bottom, iso"),
     .needs = BURIN_NEEDS(CAMERA_VIEW)},
    {"projection", &burin_param_choice, BURIN_AT(camera.projection), "ortho", BURIN_FOR_VIEWS,
     .help = N_("Parallel or converging"), .choices = BURIN_CHOICES("ortho", "perspective"),
     .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(CAMERA_VIEW)},
    {"zoom", &burin_param_number, BURIN_AT(camera.zoom), "1", BURIN_FOR_RENDER, "FACTOR",
     N_("Magnify, without moving the eye"), 1e-3, 1e7},
    {"eye", &burin_param_point, BURIN_AT(camera.eye), "auto", BURIN_FOR_VIEWS, "X,Y,Z",
     N_("The camera's position, which then decides the view and its height"), -1e30, 1e30,
     .needs = BURIN_NEEDS(CAMERA_VIEW)},
    {"target", &burin_param_point, BURIN_AT(camera.target), "auto", BURIN_FOR_VIEWS, "X,Y,Z",
     N_("The point that the camera looks at"), -1e30, 1e30, .needs = BURIN_NEEDS(CAMERA_VIEW)},
    {"view-height", &burin_param_number, BURIN_AT(camera.height), "auto", BURIN_FOR_VIEWS, "UNITS",
     N_("How much the picture shows from bottom to top, at the target"), 1e-30, 1e30,
     .needs = BURIN_NEEDS(CAMERA_VIEW)},
    {"roll", &burin_param_number, BURIN_AT(camera.roll_deg), "0", BURIN_FOR_VIEWS, "DEGREES",
     N_("Turn the picture anticlockwise"), -360, 360, .needs = BURIN_NEEDS(CAMERA_VIEW)},
    {"pitch", &burin_param_number, BURIN_AT(camera.pitch_deg), "0", BURIN_FOR_VIEWS, "DEGREES",
     N_("Tilt the camera up where it stands"), -180, 180, .needs = BURIN_NEEDS(CAMERA_VIEW)},
    {"swivel", &burin_param_number, BURIN_AT(camera.swivel_deg), "0", BURIN_FOR_VIEWS, "DEGREES",
     N_("Turn the camera left where it stands"), -360, 360, .needs = BURIN_NEEDS(CAMERA_VIEW)},
    {"focal-length", &burin_param_number, BURIN_AT(camera.focal_mm), "50", BURIN_FOR_VIEWS, "MM",
     N_("The lens, for a frame 24 mm high"), 1, 1e4,
     .needs = BURIN_NEEDS(PERSPECTIVE) | BURIN_NEEDS(CAMERA_VIEW)},
    {"near", &burin_param_number, BURIN_AT(camera.near), "auto", BURIN_FOR_VIEWS, "UNITS",
     N_("Leave out what is nearer the eye than this"), 0, 1e30, .needs = BURIN_NEEDS(CAMERA_VIEW)},
    {"far", &burin_param_number, BURIN_AT(camera.far), "auto", BURIN_FOR_VIEWS, "UNITS",
     N_("Leave out what is further from the eye than this"), 0, 1e30,
     .needs = BURIN_NEEDS(CAMERA_VIEW)},
    {"shift", &burin_param_pair, BURIN_AT(camera.shift), "0,0", BURIN_FOR_RENDER, "X,Y",
     N_("Shift the lens right and up, in picture heights; with a level camera, verticals stay "
        "vertical"),
     -10, 10},
    {"camera", &burin_param_text, BURIN_AT(camera.name), "", BURIN_FOR_VIEWS, "NAME",
     N_("Look through one of the file's cameras or a saved view; file is the file's first"),
     .needs = BURIN_NEEDS(CAMERA_VIEW)},
    {"saved-view", &burin_param_list, BURIN_AT(camera.saved_views), "", BURIN_FOR_VIEWS,
     "'NAME FLAG=VALUE...'", N_("Give a name to a set of camera options"),
     .check = check_saved_view},
    {NULL},
};
