/* The camera that the canvas looks through. The settings hold where it is going; this works out
 * what they leave open, and glides there. Emits `changed`. */
#pragma once

#include "app/session/session.h"
#include "model/camera.h"

#include <gtk/gtk.h>

#define BURIN_TYPE_VIEWPOINT (burin_viewpoint_get_type())
G_DECLARE_FINAL_TYPE(BurinViewpoint, burin_viewpoint, BURIN, VIEWPOINT, GObject)

/* The widget gives the picture's shape and the clock for animation. */
BurinViewpoint *burin_viewpoint_new(BurinSession *session, GtkWidget *widget);

/* These two differ during a glide. Like all that follows, they need an open scene. */
BurinCamera burin_viewpoint_get_shown(BurinViewpoint *self);
BurinCamera burin_viewpoint_get_goal(BurinViewpoint *self);
bool burin_viewpoint_is_gliding(BurinViewpoint *self);

void burin_viewpoint_move(BurinViewpoint *self, const BurinCamera *camera);
void burin_viewpoint_glide(BurinViewpoint *self, const BurinCamera *camera);

/* Glides to a picture of that height round the point, from the side that is `facing`, unless that
 * is zero. It turns no more than it must. */
void burin_viewpoint_fly_to(BurinViewpoint *self, BurinVec3 point, BurinVec3 facing, double height);

/* A move that Undo takes back, as for a typed position. */
void burin_viewpoint_edit(BurinViewpoint *self, const BurinCamera *camera);

/* The model then stays fitted, to a window or an export of any shape, until the camera moves. */
void burin_viewpoint_fit(BurinViewpoint *self);

/* Whether the whole model is in the picture. */
bool burin_viewpoint_holds_model(BurinViewpoint *self);

/* Moves to the camera; if `holding`, it stands back as far as it takes to hold the whole model. */
void burin_viewpoint_orbit_to(BurinViewpoint *self, BurinCamera camera, bool holding);

/* Glides round to the bearing, upright. */
void burin_viewpoint_turn(BurinViewpoint *self, BurinBearing bearing);

/* Glides to one of the file's cameras or a saved view. */
bool burin_viewpoint_look_through(BurinViewpoint *self, const char *name, GError **error);

/* The turntable. */
void burin_viewpoint_set_spinning(BurinViewpoint *self, bool spinning);
