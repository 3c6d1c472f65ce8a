/* Faces, cylinders and features in numbers and in words. Free each text with g_free(). */
#pragma once

#include "faces/features.h"
#include "inspect/facts.h"

/* As JSON names them. */
extern const char *const burin_face_kinds[BURIN_N_FACE_KINDS];
extern const char *const burin_feature_kinds[BURIN_N_FEATURE_KINDS];
extern const char *const burin_pattern_kinds[];

/* Those of the scene's triangles and patches. NULL only if the job is cancelled. */
const BurinCylinders *burin_scene_cylinders(const BurinScene *scene, BurinJob *job);
const BurinFeatures *burin_scene_features(const BurinScene *scene, BurinJob *job);

/* Each of these appends the thing's facts, the chief one first. */
void burin_surface_facts(const BurinFace *face, BurinFacts *facts);
void burin_cylinder_facts(const BurinCylinder *cylinder, BurinFacts *facts);
void burin_feature_facts(const BurinFeature *feature, BurinFacts *facts);
void burin_pattern_facts(const BurinPattern *pattern, BurinFacts *facts);

/* "cylinder ⌀6.6, 12 deep" */
char *burin_face_name(const BurinFeatures *features, const BurinFace *face,
                      const BurinRuler *ruler);

/* "hole ⌀6.6 through, counterbore ⌀11" */
char *burin_feature_name(const BurinFeatures *features, const BurinFeature *feature,
                         const BurinRuler *ruler);

/* "grid of 2 × 3, 20 and 15 apart" */
char *burin_pattern_name(const BurinPattern *pattern, const BurinRuler *ruler);

/* "⌀6.60 × 4.00 through" */
char *burin_hole_callout(const BurinCylinder *hole, const BurinRuler *ruler);
