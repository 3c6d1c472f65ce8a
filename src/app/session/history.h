/* Undo and redo. A step keeps the document from before and after an edit, and undoing it puts back
 * only what differs between the two, so that the camera stays where the user has since moved it. */
#pragma once

#include "model/document.h"

typedef struct BurinHistory BurinHistory;

typedef enum { BURIN_UNDO, BURIN_REDO } BurinUndoDirection;

BurinHistory *burin_history_new(void);
void burin_history_free(BurinHistory *history);
void burin_history_clear(BurinHistory *history);

/* Takes both. Quick adjustments of one value, as from a slider, merge into one step. */
void burin_history_record(BurinHistory *history, BurinDocument *before, BurinDocument *after);

/* All that is recorded from `true` to `false` is one step. */
void burin_history_group(BurinHistory *history, bool open);

bool burin_history_can_undo_or_redo(const BurinHistory *history, BurinUndoDirection direction);
void burin_history_undo_or_redo(BurinHistory *history, BurinUndoDirection direction,
                                BurinDocument *document);

/* Whether the present step is another than the one that was last saved. */
bool burin_history_is_modified(const BurinHistory *history);
void burin_history_set_modified(BurinHistory *history, bool modified);
