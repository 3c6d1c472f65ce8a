/* A scene made ready for the rasteriser: clusters, smooth normals and line strips. Building one is
 * the slow part of a first picture, so the window does it off the main thread. It never changes,
 * and threads share it. */
#pragma once

#include "answers/answer.h"
#include "model/scene.h"
#include "model/settings/settings.h"

typedef struct BurinStage BurinStage;

/* Builds only what the settings need, and keeps what still holds of `previous`, which may be NULL.
 * The scene may be folded only if the settings allow. NULL only if the job is cancelled. */
BurinStage *burin_stage_new(const BurinScene *scene, const BurinSettings *settings,
                            const BurinStage *previous, BurinJob *job);
BurinStage *burin_stage_ref(const BurinStage *stage);
void burin_stage_unref(BurinStage *stage);

const BurinScene *burin_stage_scene(const BurinStage *stage);

/* What its colours say, or NULL if they answer no question. */
const BurinAnswer *burin_stage_answer(const BurinStage *stage);

/* Whether it has all that the settings need. One that has not still draws, as best it can. */
bool burin_stage_suits(const BurinStage *stage, const BurinScene *scene,
                       const BurinSettings *settings);

/* Whether a folded scene can be drawn as it is. Nothing is then made anew when its objects move. */
bool burin_draws_folded(const BurinSettings *settings);

/* The scene whose geometry a stage would be made of: this one, or the shapes that it has come from.
 */
const BurinScene *burin_stage_source(const BurinScene *scene, const BurinSettings *settings);

/* The settings with `model.lines` and `picture.occlusion` decided. It borrows their texts. */
BurinSettings burin_settings_for_mode(const BurinSettings *settings);

static inline bool burin_shows_lines(const BurinPictureSettings *picture)
{
    return picture->mode != BURIN_MODE_SHADED || picture->edges;
}

/* Whether a resting picture may draw circles in place of their facets. The settings are decided. */
static inline bool burin_rounds_circles(const BurinSettings *settings)
{
    return burin_shows_lines(&settings->picture) && settings->model.arcs &&
           !settings->model.without_faces && settings->model.lines == BURIN_LINES_FEATURE;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinStage, burin_stage_unref)
