/* What a designer would call a mesh's faces: holes, slots, pockets and the like, and the patterns
 * that they stand in. A face is part of one feature at the most. */
#pragma once

#include "faces/cylinders.h"

typedef enum {
    BURIN_FEATURE_THREAD,
    BURIN_FEATURE_HOLE,
    BURIN_FEATURE_KNURL, /* also the teeth of a gear or a pulley */
    BURIN_FEATURE_SLOT,
    BURIN_FEATURE_BOSS,
    BURIN_FEATURE_FILLET, /* hollow or not */
    BURIN_FEATURE_CHAMFER,
    BURIN_FEATURE_POCKET,
    BURIN_N_FEATURE_KINDS,
} BurinFeatureKind;

/* What lies beyond one end of a hole's cylinder, on the same axis. Angles are whole openings. */
typedef struct {
    double reach; /* along the axis, to the flat face that it runs out into; not a drill's point */
    double cone_diameter, cone_angle_deg; /* of a countersink, at its wide end; or 0 */
    double round_radius;                  /* of a rounded mouth or floor; or 0 */
    double point_angle_deg;  /* of a drill's point, or of a cone down to the next step */
    double crossed_diameter; /* of another hole that it opens into; or 0 */
} BurinStepEnd;

/* One diameter of a hole. Heights are along the hole's axis, from its mouth, so none is positive.
 */
typedef struct {
    const BurinCylinder *cylinder;
    double low, high;
    BurinStepEnd ends[2];
    bool is_groove; /* no drill could reach it */
} BurinHoleStep;

typedef struct {
    BurinFeatureKind kind;
    BurinRange faces; /* in BurinFeatures.face_numbers */
    /* The middle of a hole's or a slot's mouth, a boss's free end or a pocket's floor, and the
     * direction out of it; or a point of a thread's or a knurl's axis, and that. */
    BurinVec3 point, axis;
    double width;     /* a diameter, also a fillet's; a slot's width; a chamfer's longer leg */
    double length;    /* between a slot's centres; a thread's lead, negative if it is left-handed */
    double depth;     /* along the axis */
    double angle_deg; /* a chamfer's, to the face of that leg */
    uint32_t count;   /* how often a knurl repeats */
    bool through;
    bool ends_in_bore; /* a hole that is neither through nor blind */
    BurinRange steps;  /* a hole's, in BurinFeatures.steps, from its floor up */
} BurinFeature;

typedef enum { BURIN_PATTERN_ROW, BURIN_PATTERN_GRID, BURIN_PATTERN_CIRCLE } BurinPatternKind;

/* Features that are alike and evenly spaced. */
typedef struct {
    BurinPatternKind kind;
    BurinRange members; /* in BurinFeatures.members */
    BurinVec3 centre, axis;
    uint32_t counts[2];   /* along each of `pitches`; a row's or a circle's second is 1 */
    BurinVec3 pitches[2]; /* a circle's first is the arm to one of its members */
} BurinPattern;

typedef struct {
    const BurinFaces *faces;
    const BurinCylinders *cylinders;
    BURIN_ARRAY(BurinFeature) all; /* by kind */
    BURIN_ARRAY(BurinHoleStep) steps;
    BURIN_ARRAY(BurinPattern) patterns;
    BurinIndexArray face_numbers, members;
    uint32_t *owners; /* for each face, its feature's index plus 1, or 0 */
} BurinFeatures;

/* For a scene without patches. Lives as long as it does. NULL only if the job is cancelled. */
const BurinFeatures *burin_features_of(const BurinScene *scene, BurinJob *job);

/* The one that a face is part of, or NULL. */
static inline const BurinFeature *burin_feature_of_face(const BurinFeatures *features,
                                                        const BurinFace *face)
{
    uint32_t owner = face ? features->owners[burin_face_number(features->faces, face)] : 0;
    return owner > 0 ? &features->all.items[owner - 1] : NULL;
}

static inline const BurinFace *burin_feature_face(const BurinFeatures *features,
                                                  const BurinFeature *feature, uint32_t k)
{
    return &features->faces->all.items[features->face_numbers.items[feature->faces.first + k]];
}

static inline const BurinHoleStep *burin_hole_step(const BurinFeatures *features,
                                                   const BurinFeature *hole, uint32_t k)
{
    return &features->steps.items[hole->steps.first + k];
}

static inline const BurinFeature *burin_pattern_member(const BurinFeatures *features,
                                                       const BurinPattern *pattern, uint32_t k)
{
    return &features->all.items[features->members.items[pattern->members.first + k]];
}

/* Whether the face is one of the many of a thread or a knurl, whose own sizes mean nothing. */
static inline bool burin_face_is_texture(const BurinFeatures *features, const BurinFace *face)
{
    const BurinFeature *feature = burin_feature_of_face(features, face);
    return feature &&
           (feature->kind == BURIN_FEATURE_THREAD || feature->kind == BURIN_FEATURE_KNURL);
}
