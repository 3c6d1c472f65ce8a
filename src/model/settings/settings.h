/* Everything that a user can choose, in one plain struct. With the models' paths it is the whole
 * of a document: the window edits one, a job gets a copy, and undo keeps old ones.
 *
 * Texts are shared by reference. A struct assignment borrows them, which suits a local variation;
 * burin_settings_copy() owns them. */
#pragma once

#include "base/print.h"
#include "model/settings/camera.h"
#include "model/settings/curves.h"
#include "model/settings/drawing.h"
#include "model/settings/model.h"
#include "model/settings/picture.h"
#include "model/settings/questions.h"
#include "model/settings/sheet.h"

typedef struct {
    BurinModelSettings model;
    BurinCameraSettings camera;
    BurinPictureSettings picture;
    BurinCurveSettings curves;
    BurinDrawingSettings drawing;
    BurinSheetSettings sheet;
    BurinQuestionSettings questions;
} BurinSettings;

#define BURIN_AT(member) offsetof(BurinSettings, member)

typedef struct {
    const char *name;
    const char *title; /* marked with N_() */
    const BurinParam *params;
} BurinParamGroup;

/* Ends with a NULL name. */
extern const BurinParamGroup burin_param_groups[];

/* Every parameter in turn, starting from NULL and ending with it. */
const BurinParam *burin_param_next(const BurinParam *param);
const BurinParam *burin_param_find(const char *name);

BurinSettings burin_settings_default(void);
BurinSettings burin_settings_copy(const BurinSettings *settings);
void burin_settings_clear(BurinSettings *settings);

/* Replaces the value, or a list's every entry. An error names the option and the value. */
bool burin_settings_set(BurinSettings *settings, const char *name, const char *text,
                        GError **error);

/* Back to its default. */
void burin_settings_reset(BurinSettings *settings, const char *name);

/* As a flag does: the same, but a list gains an entry. */
bool burin_settings_apply(BurinSettings *settings, const char *name, const char *text,
                          GError **error);

/* Free with g_free(). */
char *burin_settings_get(const BurinSettings *settings, const BurinParam *param);

/* Adds every value to the key of a cache. */
void burin_settings_add_to_key(const BurinSettings *settings, BurinBuffer *key);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinSettings, burin_settings_clear)
