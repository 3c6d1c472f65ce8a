/* The drawing that an export would write, kept up to date off the main thread while it is watched.
 * Emits `changed` when there is a new one, and when the one there is falls out of date. */
#pragma once

#include "app/session/session.h"
#include "export/drawn-page.h"

typedef enum {
    BURIN_DRAWING_CURRENT,
    BURIN_DRAWING_OUTDATED,
    BURIN_DRAWING_FAILED,
    BURIN_DRAWING_CANCELLED,
} BurinLiveDrawingState;

#define BURIN_TYPE_LIVE_DRAWING (burin_live_drawing_get_type())
G_DECLARE_FINAL_TYPE(BurinLiveDrawing, burin_live_drawing, BURIN, LIVE_DRAWING, GObject)

BurinLiveDrawing *burin_live_drawing_new(BurinSession *session);

/* Watching again also tries a cancelled one again. */
void burin_live_drawing_watch(BurinLiveDrawing *self, bool watched);

/* The last good one of this work, or NULL. */
BurinDrawnPage *burin_live_drawing_get(BurinLiveDrawing *self);
BurinLiveDrawingState burin_live_drawing_get_state(BurinLiveDrawing *self);

/* Whether that is not what the settings ask for, and no other is on its way. */
bool burin_live_drawing_is_stuck(BurinLiveDrawing *self);

/* Why the last try failed, or else its warnings; may be empty. */
const GPtrArray *burin_live_drawing_get_messages(BurinLiveDrawing *self);

/* Its sheet if that is of the present settings, so that it may be edited; or else NULL. */
const BurinSheet *burin_live_drawing_get_sheet(BurinLiveDrawing *self);
