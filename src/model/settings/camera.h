/* The camera as a user describes it; camera.h works out the rest. NaN stands for "auto". */
#pragma once

#include "model/settings/param.h"

/* The elevation at which all three axes look alike. */
#define BURIN_ISOMETRIC_DEG 35.264389682754654

typedef enum { BURIN_ORTHO, BURIN_PERSPECTIVE } BurinProjection;

typedef struct {
    double azimuth_deg, elevation_deg;
} BurinBearing;

typedef struct {
    char *name; /* a camera of the file's or a saved view, in place of the rest; or empty */
    BurinBearing view;
    BurinProjection projection;
    double zoom;
    BurinVec3 eye, target;
    double height;
    double roll_deg, pitch_deg, swivel_deg;
    double focal_mm;
    double near, far;
    BurinVec2 shift;
    char *saved_views; /* a list; see burin_saved_view_parse() */
    bool fits_nets;    /* no parameter; see burin_picture_camera() */
} BurinCameraSettings;

extern const BurinParam burin_camera_params[];

/* "front", "iso" and the like, or "AZ,EL". */
bool burin_bearing_parse(const char *text, BurinBearing *bearing);
