/* One view of the model as ink, before it has a place on a page. */
#pragma once

#include "base/region.h"
#include "drawing/clip.h"
#include "drawing/drawing.h"
#include "drawing/hatch.h"
#include "model/camera.h"
#include "section/section.h"

/* Lines that are nearer together than this on paper are one line. */
#define BURIN_PAPER_TOLERANCE 0.01

typedef struct {
    const BurinScene *scene;
    const BurinScene *shown; /* the scene, or what `cut` leaves of it */
    const BurinPlane *cut;   /* or NULL */
    const BurinSettings *settings;
    const BurinPen *pens;
    BurinCamera camera;
    double mm_per_unit; /* on paper */
    bool with_hidden;
    const BurinClip *clip; /* or NULL */
    BurinCache *cache;     /* keeps the figure for the next drawing of this scene; or NULL */
    bool is_pictorial;     /* on a sheet, where nothing is measured from it */
} BurinFigureRequest;

/* Ink in paper millimetres from the camera's target. A zeroed one is empty. */
typedef struct {
    BurinPaths ink[BURIN_N_PENS];
    BurinRect bounds;
    BurinHatchedAreas hatched;
} BurinFigure;

/* The settings' camera, fitted to the picture that they describe. */
bool burin_drawing_camera(BurinCamera *camera, const BurinScene *scene,
                          const BurinSettings *settings, GError **error);

/* A parallel one on the scene's middle, that looks from `to_eye`. */
BurinCamera burin_camera_facing(const BurinScene *scene, BurinVec3 to_eye);

/* burin_section_cut(), kept in `cache` unless that is NULL. */
BurinScene *burin_figure_cut(const BurinScene *scene, BurinPlane plane, BurinRims rims,
                             BurinCache *cache, BurinJob *job);

/* False only if the job is cancelled. */
bool burin_figure_draw(BurinFigure *figure, const BurinFigureRequest *request, BurinJob *job);

BurinFigure burin_figure_copy(const BurinFigure *figure);

/* Keeps what lies inside the region, or else outside. */
void burin_figure_trim(BurinFigure *figure, const BurinRegion *region, bool keeps_inside);

/* Adds all of `other`, moved by `offset`, and leaves that empty. */
void burin_figure_take(BurinFigure *figure, BurinFigure *other, BurinVec2 offset);

/* Moves its ink into the drawing, with its origin at `at`. */
void burin_figure_place(BurinFigure *figure, BurinDrawing *drawing, BurinVec2 at);

void burin_figure_clear(BurinFigure *figure);

/* Only a parallel view draws true arcs. */
static inline BurinRims burin_rims_for(const BurinSettings *settings, const BurinCamera *camera)
{
    return settings->model.arcs && camera->projection == BURIN_ORTHO ? BURIN_RIMS_ROUND
                                                                     : BURIN_RIMS_FACETED;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinFigure, burin_figure_clear)
