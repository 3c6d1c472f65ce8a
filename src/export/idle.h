/* Which parameters can act on a job, and why the others cannot. The command line warns of those,
 * and the window dims their controls. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

typedef struct {
    const BurinScene *scene;
    const BurinSettings *settings;
    unsigned command;   /* one BURIN_FOR_ bit */
    const char *format; /* the output's extension, or "json"; NULL if it is not chosen yet */
    bool keeps_axes;    /* the model is not stood upright */
} BurinUse;

/* A translated sentence about the first of a parameter's `needs` that is not met, or NULL. */
const char *burin_why_idle(uint64_t needs, const BurinUse *use);
