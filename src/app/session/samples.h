/* The models that come with Burin. */
#pragma once

#include <stdbool.h>

typedef struct {
    const char *file_name;
    const char *title; /* marked with N_() */
} BurinSampleModel;

enum { BURIN_PATCH_SAMPLE = 2, BURIN_N_SAMPLES = 3 };
extern const BurinSampleModel burin_samples[BURIN_N_SAMPLES];

/* Free it with g_free(). */
char *burin_sample_path(const BurinSampleModel *sample);

bool burin_is_sample(const char *path);
