/* Where a plane cuts a scene. The plane's normal is a unit vector towards the side that is removed.
 * A face that lies in the plane counts as removed: it is capped if there is material behind it. */
#pragma once

#include "base/polylines.h"
#include "inspect/facts.h"

/* Where the plane meets a faceted circle: on the facet, or on the true arc that a drawing shows. */
typedef enum { BURIN_RIMS_FACETED, BURIN_RIMS_ROUND } BurinRims;

/* The plane of `section` that removes the side towards `to_eye`; if that is zero or lies in the
 * plane, the side that the isometric view sees. A side that the section names overrules both. False
 * if there is no section. */
bool burin_section_plane(const BurinScene *scene, const BurinSection *section, BurinVec3 to_eye,
                         BurinPlane *plane);

/* What lies nearer the plane than this is in it. To clip, keep what is further behind. */
double burin_section_slack(const BurinScene *scene);

/* Appends the contours, tagged with their bodies, and with no point in the middle of a straight
 * run. One is `closed` only where it bounds a solid, and then runs anticlockwise about the normal
 * round material: fill by non-zero winding, as solids may overlap. Quick once burin_rays_prepare()
 * has run. Warns of contours that bound no solid. False only if the job is cancelled. */
bool burin_section_contours(const BurinScene *scene, BurinPlane plane, BurinRims rims,
                            BurinPolylines *contours, BurinJob *job);

/* Appends the area of the closed ones, and the length and number of all. */
void burin_section_facts(const BurinPolylines *contours, BurinPlane plane, BurinFacts *facts);

/* What is left of the scene, with its solids capped, and its patches as triangles.
 * Objects keep their indices. NULL only if the job is cancelled. */
BurinScene *burin_section_cut(const BurinScene *scene, BurinPlane plane, BurinRims rims,
                              BurinJob *job);
