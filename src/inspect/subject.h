/* A model as it is shown, ready to be measured. A spot in the plane of its section is on the cut.
 */
#pragma once

#include "inspect/landmarks.h"

typedef struct {
    const BurinLandmarks *whole;
    const BurinLandmarks *cut; /* of what the section leaves, or NULL */
    BurinPlane plane;
} BurinSubject;

/* `plane` has a zero normal for no section. It holds references to the scenes. NULL only if the job
 * is cancelled. */
BurinSubject *burin_subject_new(const BurinScene *scene, BurinPlane plane, double crease_deg,
                                BurinJob *job);
BurinSubject *burin_subject_ref(BurinSubject *subject);
void burin_subject_unref(BurinSubject *subject);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinSubject, burin_subject_unref)
