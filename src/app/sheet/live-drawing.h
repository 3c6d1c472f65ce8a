/* The drawing that an export would write, kept up to date off the main thread while it is watched.
 * Emits `changed` when there is a new one, and when the one there is falls out of date. */
#pragma once

#include "app/session/session.h"
#include "sheet/sheet.h"

/* A drawing that the main thread and workers share. */
typedef struct {
    BurinDrawing *drawing;
} BurinProof;

/* Both take NULL. */
BurinProof *burin_proof_ref(BurinProof *proof);
void burin_proof_unref(BurinProof *proof);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinProof, burin_proof_unref)

typedef enum {
    BURIN_PROOF_CURRENT,
    BURIN_PROOF_OUTDATED,
    BURIN_PROOF_FAILED,
    BURIN_PROOF_CANCELLED,
} BurinProofState;

#define BURIN_TYPE_PROOFS (burin_proofs_get_type())
G_DECLARE_FINAL_TYPE(BurinProofs, burin_proofs, BURIN, PROOFS, GObject)

BurinProofs *burin_proofs_new(BurinSession *session);

/* Watching again also tries a cancelled one again. */
void burin_proofs_watch(BurinProofs *self, bool watched);

/* The last good one of this work, or NULL. */
BurinProof *burin_proofs_get(BurinProofs *self);
BurinProofState burin_proofs_get_state(BurinProofs *self);

/* Whether that is not what the settings ask for, and no other is on its way. */
bool burin_proofs_are_stuck(BurinProofs *self);

/* Why the last try failed, or else its warnings; may be empty. */
const char *burin_proofs_get_remarks(BurinProofs *self);

/* Its sheet if that is of the present settings, so that it may be edited; or else NULL. */
const BurinSheet *burin_proofs_get_sheet(BurinProofs *self);
