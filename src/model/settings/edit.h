/* What a user has changed in one object: the entries of --hide, --isolate and --edit.
 *
 * An entry picks objects by name, by number from 1 as "@3", or all of them as "*". In --edit that
 * is the leading word, and the fields are burin_edit_params. Later entries override earlier ones.
 * Children follow their parents in everything. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

/* NaN, in a number or in a colour's red, is "auto": as the file has it. */
typedef struct {
    bool hidden, isolated; /* once any object is isolated, only those that are show */

    BurinColour colour, ambient, specular;
    double shininess, opacity;
    const char *image; /* interned; a path, or empty */

    /* Scaled, turned about X, Y and then Z, both about `about`, and then moved. */
    BurinVec3 scale, rotate_deg, translate;
    BurinVec3 about; /* auto is the middle of the object and its children */
} BurinEdit;

/* The fields of --edit. Their offsets are in BurinEdit. */
extern const BurinParam burin_edit_params[];

BurinEdit burin_edit_default(void);

/* Each object's own edit, without its parents'; free with g_free(). `scene` gives only the names,
 * so it may be the composed one. Warns of entries that pick nothing. */
BurinEdit *burin_edits_of(const BurinScene *scene, const BurinModelSettings *settings,
                          BurinJob *job);

/* For each object, whether the edits leave it in the scene; free with g_free(). */
bool *burin_edits_shown(const BurinScene *scene, const BurinEdit *edits);

/* Changes the edits so that the object shows, and as little else as can be. */
void burin_edits_reveal(const BurinScene *scene, BurinEdit *edits, uint32_t object);

/* Rewrites the three lists to say `edits`, which has one for each object. */
void burin_edits_store(const BurinScene *scene, const BurinEdit *edits, BurinSettings *settings);

/* For the `check` of --edit. */
bool burin_edit_check(const char *entry, GError **error);
