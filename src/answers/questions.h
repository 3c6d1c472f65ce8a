/* Asks a question of a model. */
#pragma once

#include "answers/answer.h"

/* A new reference; the scene keeps the last few. NULL only if the job is cancelled. */
BurinAnswer *burin_answer_get(const BurinScene *scene, const BurinSettings *settings,
                              BurinColouring question, BurinJob *job);

/* The scene in the colours of that answer's key, likewise. */
BurinScene *burin_answer_paint(const BurinScene *scene, const BurinSettings *settings,
                               BurinColouring question, BurinJob *job);

/* Whether any question would be answered otherwise under one than under the other. */
bool burin_answers_differ(const BurinSettings *one, const BurinSettings *other);
