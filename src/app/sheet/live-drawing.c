#include "app/sheet/live-drawing.h"

#include "app/session/signals.h"
#include "app/session/wording.h"
#include "app/session/worker.h"

struct _BurinProofs {
    GObject parent;
    BurinSession *session;
    BurinWorker *worker;
    BurinProof *proof;
    BurinProofState state;
    char *remarks;
    bool watched;
};

G_DEFINE_FINAL_TYPE(BurinProofs, burin_proofs, G_TYPE_OBJECT)

BurinProof *burin_proof_ref(BurinProof *proof)
{
    return proof ? g_atomic_rc_box_acquire(proof) : NULL;
}

static void clear_proof(void *proof)
{
    burin_drawing_free(((BurinProof *)proof)->drawing);
}

void burin_proof_unref(BurinProof *proof)
{
    if (proof)
        g_atomic_rc_box_release_full(proof, clear_proof);
}

static void *draw(const BurinWork *work, BurinJob *job, GError **error)
{
    BurinProof proof = {burin_drawing_new(work->scene, &work->settings, job, error)};
    return proof.drawing ? g_atomic_rc_box_dup(sizeof proof, &proof) : NULL;
}

static void on_drawn(void *owner, const BurinWork *work, void *proof, const GError *error)
{
    BurinProofs *self = owner;
    /* Taken here, or every edit would bring the same warnings back to the info bar. */
    g_auto(GStrv) warnings = burin_job_take_warnings(burin_worker_get_job(self->worker));
    g_autofree char *remarks = error ? g_strdup(error->message) : g_strjoinv("\n", warnings);
    g_free(self->remarks);
    self->remarks = burin_window_wording(remarks);
    if (proof) {
        burin_proof_unref(self->proof);
        self->proof = proof;
        self->state = BURIN_PROOF_CURRENT;
    } else {
        bool cancelled = g_error_matches(error, BURIN_ERROR, BURIN_ERROR_CANCELLED);
        self->state = cancelled ? BURIN_PROOF_CANCELLED : BURIN_PROOF_FAILED;
    }
    g_signal_emit_by_name(self, "changed");
}

static const BurinWorkKind DRAWING = {draw, on_drawn,
                                      .free_result = (GDestroyNotify)burin_proof_unref};

static void outdate(BurinProofs *self)
{
    const BurinScene *scene = burin_session_get_scene(self->session);
    self->state = BURIN_PROOF_OUTDATED;
    if (self->watched && scene)
        burin_worker_start(self->worker, scene, burin_session_get_settings(self->session), NULL);
    else
        burin_worker_cancel(self->worker);
    g_signal_emit_by_name(self, "changed");
}

static void on_opened(BurinProofs *self)
{
    g_clear_pointer(&self->proof, burin_proof_unref);
    *self->remarks = '\0';
    outdate(self);
}

BurinProofs *burin_proofs_new(BurinSession *session)
{
    BurinProofs *self = g_object_new(BURIN_TYPE_PROOFS, NULL);
    self->session = session;
    self->worker = burin_worker_new(&DRAWING, burin_session_get_activity(session), self);
    burin_follow(burin_session_get_options(session), "changed", outdate, self);
    burin_follow(session, "scene-changed", outdate, self);
    burin_follow(session, "opened", on_opened, self);
    return self;
}

void burin_proofs_watch(BurinProofs *self, bool watched)
{
    self->watched = watched;
    if (self->state == BURIN_PROOF_OUTDATED || self->state == BURIN_PROOF_CANCELLED)
        outdate(self);
}

BurinProof *burin_proofs_get(BurinProofs *self)
{
    return self->proof;
}

BurinProofState burin_proofs_get_state(BurinProofs *self)
{
    return self->state;
}

bool burin_proofs_are_stuck(BurinProofs *self)
{
    return self->state == BURIN_PROOF_FAILED || self->state == BURIN_PROOF_CANCELLED;
}

const char *burin_proofs_get_remarks(BurinProofs *self)
{
    return self->remarks;
}

const BurinSheet *burin_proofs_get_sheet(BurinProofs *self)
{
    return self->state == BURIN_PROOF_CURRENT ? self->proof->drawing->sheet : NULL;
}

static void finalize(GObject *object)
{
    BurinProofs *self = BURIN_PROOFS(object);
    burin_worker_free(self->worker);
    burin_proof_unref(self->proof);
    g_free(self->remarks);
    G_OBJECT_CLASS(burin_proofs_parent_class)->finalize(object);
}

static void burin_proofs_class_init(BurinProofsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    burin_signal_new(BURIN_TYPE_PROOFS, "changed");
}

static void burin_proofs_init(BurinProofs *self)
{
    self->state = BURIN_PROOF_OUTDATED;
    self->remarks = g_strdup("");
}
