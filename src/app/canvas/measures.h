/* The settings' measures as they come out on the open model, and the model made ready to pick.
 * Both are worked out off the main thread, and only while they are needed. Emits `changed`. */
#pragma once

#include "app/canvas/canvas.h"
#include "inspect/measure.h"

#define BURIN_TYPE_MEASURES (burin_measures_get_type())
G_DECLARE_FINAL_TYPE(BurinMeasures, burin_measures, BURIN, MEASURES, GObject)

/* The canvas must outlive it. */
BurinMeasures *burin_measures_new(BurinCanvas *canvas);

typedef enum { BURIN_PICKING_TO_MEASURE = 1, BURIN_PICKING_TO_NAME = 2 } BurinPicking;

/* Whether the model is to be ready for that, even without a measure. */
void burin_measures_set_picking(BurinMeasures *self, BurinPicking purpose, bool picking);

/* The model as the canvas shows it, or NULL while that is not ready. */
const BurinSubject *burin_measures_get_subject(BurinMeasures *self);

/* One for each entry of the list. One that found nothing has no picks. */
const BurinMeasure *burin_measures_get_all(BurinMeasures *self, size_t *count);

/* Whether those are of the present list, so that their indices are its. */
bool burin_measures_are_current(BurinMeasures *self);

/* The plane of the section as the canvas shows it. False if there is none. */
bool burin_canvas_get_section(BurinCanvas *canvas, BurinPlane *plane);
