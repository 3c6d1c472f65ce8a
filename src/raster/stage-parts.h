/* What a stage holds, for the rasteriser's own files. A part that its settings did not need is
 * NULL. */
#pragma once

#include "raster/attributes.h"
#include "raster/clusters.h"
#include "raster/stage.h"
#include "raster/strips.h"
#include "raster/texture.h"

struct BurinStage {
    BurinScene *scene;
    const BurinClusters *clusters;

    BurinAttributes *attributes;
    struct BurinStageLines *lines;
    BurinTexture *environment;
    bool can_cut; /* the scene has what sections need */

    /* What each of those was made for. */
    BurinSettings attributes_settings, line_settings;
    char *environment_name;
};

typedef struct BurinStageLines {
    BurinEdges *edges;
    BurinStrips strips;
} BurinStageLines;

/* The settings with `model.lines` decided. It borrows their texts. */
BurinSettings burin_settings_for_mode(const BurinSettings *settings);

static inline bool burin_shows_lines(const BurinPictureSettings *picture)
{
    return picture->mode != BURIN_MODE_SHADED || picture->edges;
}
