/* How files become a scene, and which of its edges are lines. */
#pragma once

#include "model/scene.h"
#include "model/settings/param.h"
#include "model/settings/section.h"

/* The crease angle where it is automatic, but there are no true faces to go by. */
#define BURIN_USUAL_CREASE_DEG 30

/* The setting for creases that follow the true faces. */
#define BURIN_AUTOMATIC_CREASE ((double)NAN)

typedef enum {
    BURIN_UNIT_AUTO,
    BURIN_UNIT_MM,
    BURIN_UNIT_CM,
    BURIN_UNIT_M,
    BURIN_UNIT_IN
} BurinUnit;

typedef enum {
    BURIN_LINES_AUTO,
    BURIN_LINES_FEATURE,
    BURIN_LINES_ALL,
    BURIN_LINES_FILE
} BurinLines;

typedef struct {
    BurinUpAxis up;
    BurinUnit units, shown_units;
    bool wire_bodies;
    double crease_deg;
    BurinLines lines;
    bool arcs;
    bool intersections;
    bool tangent_edges;
    bool colour_borders;
    /* No parameters: a first picture goes by the usual angle, and does not wait; and a scene that
     * will only be drawn shaded need not be unfolded. */
    bool without_faces, may_stay_folded;
    BurinSection section;

    char *hidden, *isolated, *edits; /* lists; see model/settings/edit.h */
    double explode;

    char *measures; /* a list; see model/settings/spot.h */
    bool show_box, show_grid, show_normals;
} BurinModelSettings;

extern const BurinParam burin_model_params[];

static inline double burin_crease_deg(double setting)
{
    return isnan(setting) ? BURIN_USUAL_CREASE_DEG : setting;
}

/* BURIN_UNIT_AUTO is a millimetre. */
double burin_length_of_unit_mm(BurinUnit unit);

/* The length of one model unit. */
double burin_unit_mm(const BurinScene *scene, const BurinModelSettings *settings);
