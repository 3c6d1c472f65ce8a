/* Where a section's plane lies. Its normal is a unit vector towards the side that is removed. A
 * face that lies in the plane counts as removed: it is capped if there is material behind it. */
#pragma once

#include "model/scene.h"
#include "model/settings/section.h"

/* Where the plane meets a faceted circle: on the facet, or on the true arc that a drawing shows. */
typedef enum { BURIN_RIMS_FACETED, BURIN_RIMS_ROUND } BurinRims;

/* The plane of `section` that removes the side towards `to_eye`; if that is zero or lies in the
 * plane, the side that the isometric view sees. A side that the section names overrules both. False
 * if there is no section. */
bool burin_section_plane(const BurinScene *scene, const BurinSection *section, BurinVec3 to_eye,
                         BurinPlane *plane);

/* What lies nearer the plane than this is in it. To clip, keep what is further behind. */
double burin_section_slack(const BurinScene *scene);
