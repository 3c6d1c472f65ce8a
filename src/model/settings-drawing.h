/* How exact line drawings are put on paper. Lengths are paper millimetres. */
#pragma once

#include "model/param.h"

typedef enum {
    BURIN_HIDDEN_DASHED,
    BURIN_HIDDEN_DOTTED,
    BURIN_HIDDEN_SOLID,
    BURIN_HIDDEN_NONE
} BurinHiddenStyle;

typedef struct {
    BurinHiddenStyle hidden;
} BurinDrawingSettings;

extern const BurinParam burin_drawing_params[];
