#include "inspect/subject.h"

#include "section/section.h"

static const BurinLandmarks *hold_landmarks(const BurinScene *scene, double crease_deg,
                                            BurinJob *job)
{
    const BurinLandmarks *landmarks = scene ? burin_landmarks_of(scene, crease_deg, job) : NULL;
    if (landmarks)
        burin_scene_ref(scene);
    return landmarks;
}

static void release_landmarks(const BurinLandmarks *landmarks)
{
    if (landmarks)
        burin_scene_unref((BurinScene *)landmarks->mesh->scene);
}

BurinSubject *burin_subject_new(const BurinScene *scene, BurinPlane plane, double crease_deg,
                                BurinJob *job)
{
    g_autoptr(BurinSubject) subject = g_atomic_rc_box_new0(BurinSubject);
    *subject = (BurinSubject){hold_landmarks(scene, crease_deg, job), .plane = plane};
    if (burin_vec3_length(plane.normal) > 0) {
        g_autoptr(BurinScene) cut = burin_section_cut(scene, plane, BURIN_RIMS_FACETED, job);
        subject->cut = hold_landmarks(cut, crease_deg, job);
    }
    return burin_job_is_cancelled(job) ? NULL : g_steal_pointer(&subject);
}

BurinSubject *burin_subject_ref(BurinSubject *subject)
{
    return g_atomic_rc_box_acquire(subject);
}

static void clear_subject(void *data)
{
    const BurinSubject *subject = data;
    release_landmarks(subject->whole);
    release_landmarks(subject->cut);
}

void burin_subject_unref(BurinSubject *subject)
{
    g_atomic_rc_box_release_full(subject, clear_subject);
}
