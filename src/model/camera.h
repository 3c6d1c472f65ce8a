/* A camera with nothing left to "auto", and the moves that a user makes with it. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

typedef struct {
    BurinVec3 target;
    BurinBearing bearing; /* from the target to the eye */
    double roll_deg;
    double height;   /* what the picture spans at the target, in model units */
    double focal_mm; /* with `height`, fixes how far away the eye is, in either projection */
    BurinProjection projection;
    double near, far; /* from the eye; NaN clips nothing */
    BurinVec2 shift;  /* in picture heights */
} BurinCamera;

/* Fits what the settings leave open to a picture `aspect` times as wide as high. Fails only for a
 * camera name that is not there, or an eye on its target. */
bool burin_camera_from_settings(BurinCamera *camera, const BurinScene *scene,
                                const BurinCameraSettings *settings, double aspect, GError **error);

/* Stores it so that burin_camera_from_settings() gives it back exactly. */
void burin_camera_to_settings(const BurinCamera *camera, BurinSettings *settings);

/* An orthographic camera on `bearing` that holds the scene's bounding sphere. */
BurinCamera burin_camera_on_bearing(const BurinScene *scene, BurinBearing bearing);

/* Screen right, screen up and towards the eye. Exact in axis views. */
void burin_camera_axes(const BurinCamera *camera, BurinVec3 axes[3]);
double burin_camera_distance(const BurinCamera *camera);
BurinVec3 burin_camera_eye(const BurinCamera *camera);

/* Keeps the lens. The points must differ. */
void burin_camera_look(BurinCamera *camera, BurinVec3 eye, BurinVec3 target);

/* Centres the scene and fills the picture with it, less a margin. */
void burin_camera_fit(BurinCamera *camera, const BurinScene *scene, double aspect, bool with_nets);

/* The least height at which the picture holds the whole scene, about the same target. */
double burin_camera_height_to_hold(const BurinCamera *camera, const BurinScene *scene,
                                   double aspect);

/* The height that holds the scene's bounding sphere, less a margin, from every side. */
double burin_camera_height_for_sphere(const BurinScene *scene, const BurinCameraSettings *settings,
                                      double aspect);

/* Turns to `bearing` while `pivot` stays where it is on the screen. */
void burin_camera_orbit(BurinCamera *camera, BurinVec3 pivot, BurinBearing bearing);

/* Moves in by `factor` while `pivot` stays where it is on the screen. */
void burin_camera_dolly(BurinCamera *camera, BurinVec3 pivot, double factor);

/* Moves the picture's content right and up, in picture heights. */
void burin_camera_pan(BurinCamera *camera, BurinVec2 move);

/* Part of the way from one to the other, by the shorter turn. */
BurinCamera burin_camera_blend(const BurinCamera *from, const BurinCamera *to, double t);

/* Adds all of it to the key of a cache. */
void burin_camera_add_to_key(const BurinCamera *camera, BurinBuffer *key);

/* An entry of --saved-view: a shell-quoted name, then camera options as FLAG=VALUE. Parsing returns
 * the name, or NULL. Free either result with g_free(). */
char *burin_saved_view_parse(const char *entry, BurinCamera *camera, GError **error);
char *burin_saved_view_format(const char *name, const BurinCamera *camera);

/* The names of the saved views; free with g_strfreev(). */
char **burin_saved_view_names(const BurinSettings *settings);

/* The camera's settings for a picture, whose fit takes in the control nets if they show. */
static inline BurinCameraSettings burin_picture_camera(const BurinSettings *settings)
{
    BurinCameraSettings camera = settings->camera;
    camera.fits_nets = settings->curves.control_net || settings->curves.control_points;
    return camera;
}
