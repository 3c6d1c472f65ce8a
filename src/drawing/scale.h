/* Standard scales, and the advice for a drawing that comes out at an unlikely size. */
#pragma once

#include "base/job.h"
#include "model/settings/settings.h"

/* The largest of 1, 2 and 5 times a power of ten that is no more than `factor`. */
BurinScale burin_standard_scale(double factor);

BurinScale burin_next_smaller_scale(BurinScale scale);

/* "2:1", "1:50" or "1:7.35", to three figures. Free with g_free(). */
char *burin_scale_label(double factor);

/* Lays a drawing out at `scale` and gives the size of its page. False if it cannot. */
typedef bool (*BurinScaleTrial)(void *context, BurinScale scale, BurinVec2 *page_mm);

/* For a page that hugs its drawing: tries scales until it has the one that the settings ask for,
 * by its ratio, by fit or by a width, which is then the last one tried. At 1:1 the drawing is about
 * `guess_mm` in size, and `border_mm` more with its margins. False if a trial is. */
bool burin_scale_settle(const BurinDrawingSettings *settings, BurinVec2 guess_mm, double border_mm,
                        BurinScaleTrial trial, void *context);

/* What a message about the scene's drawing starts with. */
const char *burin_drawing_subject(const BurinScene *scene);

/* Sets the error for a drawing with no line in it, which may only be too small, and is false. */
bool burin_fail_as_empty(const BurinScene *scene, const BurinSettings *settings, double factor,
                         GError **error);

/* For a sheet, whose scale hides a wrong unit: warns if a part this small was probably in another.
 */
void burin_warn_of_unit(const BurinScene *scene, const BurinSettings *settings, double size_mm,
                        BurinJob *job);

/* Unless a drawing `size_mm` across at `factor` is from 5 mm to 5 m, warns of it with the unit or
 * scale that was probably meant, and is true. */
bool burin_warn_of_size(const BurinScene *scene, const BurinSettings *settings, double size_mm,
                        double factor, BurinJob *job);
