/* Two revisions, face by face, while their differences are being found. Private to this folder. */
#pragma once

#include "answers/differences.h"
#include "assembly/parts-list.h"
#include "faces/features.h"

typedef struct {
    bool is_kept; /* some of it lies on the other revision, facing the same way */
    bool is_told; /* a difference accounts for it */
    double deviation;
    BurinVec3 furthest;
} BurinFaceFate;

typedef struct {
    const BurinComponents *components;
    const BurinFeatures *features;
    const BurinFaces *faces;
    BurinShape whole;
    BurinFaceFate *fates;
} BurinRevision;

enum { BURIN_OLD, BURIN_NEW };

typedef struct {
    BurinRevision sides[2];
    double tolerance; /* of a length */
    BurinComparison *comparison;
    BurinJob *job;
} BurinRevisions;

/* Its surface is another. A face that is only cut shorter, or carried on further, has merely
 * followed its neighbours. */
static inline bool burin_face_awaits_telling(const BurinRevision *side, uint32_t face)
{
    const BurinFaceFate *fate = &side->fates[face];
    return !fate->is_told && fate->deviation > 0 &&
           (!fate->is_kept || !side->whole.mesh->leeways[face].is_exact);
}

/* Past this many pairs, features and faces are not matched one with another. */
enum { BURIN_MAX_PAIRS = 20000000 };

/* With no numbers yet. */
BurinDifference burin_difference(BurinDifferenceKind kind, const char *feature, BurinVec3 point);

/* Adds it, with the outline and the box of those faces. */
void burin_revisions_tell(const BurinRevisions *revisions, BurinDifference difference, int side,
                          const uint32_t *faces, size_t n_faces);

void burin_revision_mark_told(const BurinRevision *side, const uint32_t *faces, size_t n_faces);

/* The stages, in order. Each takes the faces that it can account for. */
void burin_tell_parts(const BurinRevisions *revisions);
void burin_tell_features(const BurinRevisions *revisions);
void burin_tell_faces(const BurinRevisions *revisions);
