/* Where models are to be found: the samples, and the desktop's list of recent files. */
#pragma once

#include "app/session.h"

#include <gtk/gtk.h>

typedef struct {
    const char *file_name;
    const char *title; /* marked with N_() */
} BurinSample;

enum { BURIN_N_SAMPLES = 3 };
extern const BurinSample burin_samples[BURIN_N_SAMPLES];

/* A folder of the program's own, from the build folder or the prefix that it runs in, wherever that
 * has been moved to. Free either result with g_free(). */
char *burin_own_folder(const char *in_build, const char *in_prefix);
char *burin_sample_path(const BurinSample *sample);

bool burin_is_sample(const char *path);

/* Gives the button a menu of both, and adds what the session opens or saves to the recent files. */
void burin_places_fill(GtkMenuButton *button, BurinSession *session);
