/* What a model is asked: whether it can be made, what has changed, and how it comes apart. */
#pragma once

#include "model/settings/param.h"

typedef struct {
    char *former_path; /* or "none" */
    bool aligns;
    double least_wall_mm;
    double least_draft_deg, most_overhang_deg;
    BurinVec3 direction;  /* of any length but 0 */
    char *part_materials; /* a list of rows */
    double apart;
    char *pulls; /* a list */
} BurinQuestionSettings;

extern const BurinParam burin_question_params[];

/* NULL if the model is compared with nothing. */
static inline const char *burin_former_path(const BurinQuestionSettings *settings)
{
    return *settings->former_path && !g_str_equal(settings->former_path, "none")
               ? settings->former_path
               : NULL;
}

/* An entry of --pull: "X,Y,Z by=12". */
typedef struct {
    BurinVec3 at; /* on the part, in the assembled model */
    double by;
} BurinPull;

bool burin_pull_parse(const char *entry, BurinPull *pull, GError **error);

/* Free with g_free(). */
char *burin_pull_format(BurinPull pull);
