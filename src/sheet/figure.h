/* One view of the model as ink, before it has a place on a page. */
#pragma once

#include "model/camera.h"
#include "sheet/clip.h"
#include "sheet/drawing.h"

/* Lines that are nearer together than this on paper are one line. */
#define BURIN_PAPER_TOLERANCE 0.01

typedef struct {
    const BurinScene *scene;
    const BurinSettings *settings;
    const BurinPen *pens;
    BurinCamera camera;
    double mm_per_unit; /* on paper */
    bool with_hidden;
} BurinFigureRequest;

/* In paper millimetres from the camera's target. A zeroed one is empty. */
typedef struct {
    BurinPaths ink[BURIN_N_PENS];
    BurinRect bounds;
} BurinFigure;

/* False only if the job is cancelled. */
bool burin_figure_draw(BurinFigure *figure, const BurinFigureRequest *request, BurinJob *job);

void burin_figure_clip(BurinFigure *figure, const BurinClip *clip);

/* Moves its ink into the drawing, with its origin at `at`. */
void burin_figure_place(BurinFigure *figure, BurinDrawing *drawing, BurinVec2 at);

void burin_figure_clear(BurinFigure *figure);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinFigure, burin_figure_clear)
