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
    const char *image;       /* interned; a path, or empty */
    const char *environment; /* interned; as --environment takes it, or "auto" */
    double reflection;

    const char *parent_name; /* interned: "auto" for the file's, "none", or what picks one object */
    uint32_t parent;         /* that it comes to, or BURIN_NONE; no object is its own ancestor */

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

/* The `n` objects, each after its parent; free with g_free(). */
uint32_t *burin_edits_order(const BurinEdit *edits, size_t n);

/* Whether the object is `other`, or one of its ancestors. `other` may be BURIN_NONE. */
bool burin_edits_holds(const BurinEdit *edits, uint32_t object, uint32_t other);

/* `parent` may be BURIN_NONE. None of the objects may hold it. */
void burin_edits_set_parent(const BurinScene *scene, BurinEdit *edits, const uint32_t *objects,
                            size_t n_objects, uint32_t parent);

/* For each object, whether the edits leave it in the scene; free with g_free(). */
bool *burin_edits_shown(const BurinScene *scene, const BurinEdit *edits);

/* Changes the edits so that the object shows, and as little else as can be. */
void burin_edits_reveal(const BurinScene *scene, BurinEdit *edits, uint32_t object);

/* Rewrites the three lists to say `edits`, which has one for each object. */
void burin_edits_store(const BurinScene *scene, const BurinEdit *edits, BurinSettings *settings);

/* For the `check` of --edit. */
bool burin_edit_check(const char *entry, GError **error);
