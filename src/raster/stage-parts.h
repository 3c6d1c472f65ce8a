/* What a stage holds, for the rasteriser's own files. A part that its settings did not need is
 * NULL. */
#pragma once

#include "model/settings/settings.h"
#include "patch/patchwork.h"
#include "raster/attributes.h"
#include "raster/placed.h"
#include "raster/strips.h"
#include "raster/texture.h"

struct BurinStage {
    BurinScene *model;
    BurinScene *scene; /* the same, or folded, or painted with the answer */
    BurinAnswer *answer;
    const BurinClusters *clusters; /* of the scene's shapes, as are the attributes */
    const BurinPlaced *placed;     /* NULL unless the scene is folded */
    const BurinPatchwork *patchwork;

    BurinAttributes *attributes;
    struct BurinStageLines *lines;
    BurinTexture *environment;
    bool can_cut; /* the scene has what sections need */

    /* What each of those was made for. */
    BurinSettings answer_settings, attributes_settings, line_settings;
    char *environment_name;
};

typedef struct BurinStageLines {
    BurinEdges *edges;
    const BurinCrossings *crossings; /* NULL if they are not drawn */
    BurinStrips strips;
} BurinStageLines;
