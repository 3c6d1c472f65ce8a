/* Where models are to be found: the samples, and the desktop's list of recent files. */
#pragma once

#include "app/session/session.h"

#include <gtk/gtk.h>

typedef struct {
    const char *file_name;
    const char *title; /* marked with N_() */
} BurinSampleModel;

enum { BURIN_PATCH_SAMPLE = 2, BURIN_N_SAMPLES = 3 };
extern const BurinSampleModel burin_samples[BURIN_N_SAMPLES];

/* Free it with g_free(). */
char *burin_sample_path(const BurinSampleModel *sample);

bool burin_is_sample(const char *path);

/* Gives the button a menu of both, and adds what the session opens or saves to the recent files. */
void burin_recent_files_fill(GtkMenuButton *button, BurinSession *session);
