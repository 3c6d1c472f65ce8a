/* What a file holds that its scene will not, gathered by kind so that each kind makes one warning.
 */
#pragma once

#include "base/array.h"

typedef struct {
    char *kind;
    size_t count;
    GPtrArray *names; /* the first that differ, up to one more than are quoted */
} BurinOmission;

typedef BURIN_ARRAY(BurinOmission) BurinOmissions;

/* `kind` is a translated plural, "hidden objects". `name` may be NULL or empty. */
void burin_omissions_add(BurinOmissions *omissions, const char *kind, const char *name,
                         size_t count);

/* "KIND, left out: COUNT (NAMES)"; free with g_free(). */
char *burin_omission_describe(const BurinOmission *omission);

void burin_omissions_clear(BurinOmissions *omissions);
