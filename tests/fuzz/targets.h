/* Each target takes any bytes as one kind of input, and carries whatever is accepted on through
 * rendering and drawing. It aborts on a broken promise; the sanitizers see the rest. */
#pragma once

#include <glib.h>

typedef struct FuzzTarget {
    const char *name;
    const char *seeds; /* files in tests/read/fixtures, between blanks */
    void (*run)(GBytes *input);
} FuzzTarget;

/* Ends with a NULL name. */
extern const FuzzTarget fuzz_targets[];

/* Call once: keeps the helper programs, which are not Burin's readers, from being run. */
void fuzz_init(void);

/* Inputs that the target accepts, as GBytes. */
GPtrArray *fuzz_seeds(const FuzzTarget *target);
