/* Metric and unified screw threads: their names, their sizes and their tap drills. */
#pragma once

#include "base/error.h"

enum { BURIN_MAX_THREAD_NAME = 48 };

/* A zeroed one is no thread. */
typedef struct {
    char name[BURIN_MAX_THREAD_NAME]; /* as a drawing writes it: "M8×1-6H", "1/4-20 UNC LH" */
    double major_mm, pitch_mm;
    enum {
        BURIN_THREAD_EITHER,
        BURIN_THREAD_INTERNAL,
        BURIN_THREAD_EXTERNAL
    } side; /* by its class */
} BurinThread;

/* Takes a name as people type it. The message gives only the cause. */
bool burin_thread_parse(const char *text, BurinThread *thread, GError **error);

/* That of a nut's crests. */
static inline double burin_thread_minor_mm(const BurinThread *thread)
{
    return thread->major_mm - 1.0825 * thread->pitch_mm;
}

/* Whether a model could show the thread as a cylinder of that diameter. */
bool burin_thread_suits(const BurinThread *thread, double diameter_mm);

/* The usual thread whose tap drill that hole is, or that a shaft of that diameter takes. False if
 * there is none. */
bool burin_thread_suggest(BurinThread *thread, double diameter_mm, bool is_hole,
                          bool prefers_inches);

/* The usual thread with those sizes, as a model has them; its name has its pitch. `lead_mm` is
 * negative for a left hand. False if there is none. */
bool burin_thread_identify(BurinThread *thread, double major_mm, double lead_mm);
