/* The dimensions, notes and symbols that a user has added. */
#pragma once

#include "sheet/found-mark.h"
#include "sheet/sheet.h"

/* Reads the lists, and warns of what is lost. A mark with neither an anchor nor a place is given
 * the index of an item of its own, after the views. It stops short if the job is cancelled. */
void burin_user_marks_read(BurinUserMarks *marks, const BurinPart *part,
                           const BurinSheetSettings *settings, BurinJob *job);
void burin_user_marks_clear(BurinUserMarks *marks);

/* Its mark in its view, at its offset or else where there is room. */
BurinSheetMark burin_user_mark_make(const BurinUserMark *user, const BurinSheet *sheet);

/* Adds the thread that it declares, if it does. */
void burin_user_mark_declare(BurinDrawnThreads *threads, const BurinUserMark *user,
                             const BurinPart *part);

/* Pushes the row of what it fixes. */
void burin_user_mark_keep(BurinRows *rows, const BurinUserMark *user, const BurinPart *part);

/* Sets `at`, clear of what the view has so far. */
void burin_user_mark_find_room(BurinSheetMark *mark, const BurinSheetItem *item);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinUserMarks, burin_user_marks_clear)
