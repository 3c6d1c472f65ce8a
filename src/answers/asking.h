/* What each kind of question fills its answer with, and paints its scene by. Private to this
 * folder. */
#pragma once

#include "answers/answer.h"
#include "assembly/parts-list.h"

typedef struct {
    const BurinScene *scene;
    const BurinSettings *settings;
    BurinColouring question;
    const BurinComponents *components;
    BurinRuler ruler;
    BurinJob *job;
} BurinAsking;

/* Each may stop short if the job is cancelled; a scene is then NULL. */
void burin_answer_parts(BurinAnswer *answer, const BurinAsking *asking);
void burin_answer_clashes(BurinAnswer *answer, const BurinAsking *asking);
void burin_answer_thickness(BurinAnswer *answer, const BurinAsking *asking);
void burin_answer_slopes(BurinAnswer *answer, const BurinAsking *asking);
void burin_answer_changes(BurinAnswer *answer, const BurinAsking *asking);

BurinScene *burin_paint_parts(const BurinAsking *asking);
BurinScene *burin_paint_clashes(const BurinAsking *asking);
BurinScene *burin_paint_thickness(const BurinAsking *asking);
BurinScene *burin_paint_slopes(const BurinAsking *asking);
BurinScene *burin_paint_changes(const BurinAsking *asking);

/* Colours that stay apart for those who cannot tell red from green. */
#define BURIN_PAINT_NEUTRAL 0xffd5d5d8U
#define BURIN_PAINT_UNJUDGED 0xff8c8c90U
#define BURIN_PAINT_RED 0xffd7191cU
#define BURIN_PAINT_ORANGE 0xfffd9a44U
#define BURIN_PAINT_YELLOW 0xfffee879U
#define BURIN_PAINT_PALE_BLUE 0xffb8e2f0U
#define BURIN_PAINT_BLUE 0xff62a5d9U
#define BURIN_PAINT_DEEP_BLUE 0xff2f5fb3U
#define BURIN_PAINT_PURPLE 0xff8e3fb0U

/* It takes `meaning`. */
static inline void burin_answer_add_key(BurinAnswer *answer, uint32_t colour, char *meaning)
{
    burin_array_push(&answer->key, (BurinKeyRow){colour, meaning});
}

/* With its unit. Free with g_free(). */
char *burin_asking_format(const BurinAsking *asking, BurinQuantity quantity, double value);

/* "at (1, 2, 3)", with the component's name if the model has several. Free with g_free(). */
char *burin_asking_place(const BurinAsking *asking, uint32_t component, BurinVec3 point);

/* Warns of those that are not closed, and is true if there are any. */
bool burin_asking_refuses_open(const BurinAsking *asking, const char *consequence);
