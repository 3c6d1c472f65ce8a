/* Which points of a part's edges a view shows as visible lines. Nothing is drawn or cut to find
 * out: a ray from each point says how far it is in the open, which answers for every section in
 * that direction. */
#pragma once

#include "dimension/geometry.h"

/* A vertex stands for a silhouette if its radius leans no further from that than this cosine. */
#define BURIN_ON_SILHOUETTE 0.95

/* A parallel view, or one that is being thought of. */
typedef struct {
    BurinVec3 right, up, back; /* `back` points at the eye */
    double cut;                /* what lies further along `back` is cut away; infinite for none */
    double cost;               /* how unwelcome a dimension is in it; infinite if it takes none */
    bool is_pictorial;
} BurinEye;

enum { BURIN_MAX_EYES = 64 };

typedef BURIN_ARRAY(BurinEye) BurinEyes;

typedef struct BurinSight BurinSight;

BurinSight *burin_sight_new(const BurinGeometry *geometry);
void burin_sight_free(BurinSight *sight);

static inline bool burin_eye_is_cut(const BurinEye *eye)
{
    return isfinite(eye->cut);
}

/* Whether it is a section that holds the line through `point` along `direction`. */
static inline bool burin_eye_cuts_along(const BurinEye *eye, BurinVec3 point, BurinVec3 direction,
                                        double slack)
{
    return burin_are_square(eye->back, direction) &&
           fabs(burin_vec3_dot(point, eye->back) - eye->cut) < slack;
}

/* For a point that is outside the material. */
bool burin_see_point(const BurinSight *sight, const BurinEye *eye, BurinVec3 point);

/* Each of these gives a few points that are seen, which last until the next call. */
const BurinVec3Array *burin_see_border(BurinSight *sight, const BurinEye *eye,
                                       const BurinBorder *border);
const BurinVec3Array *burin_see_face(BurinSight *sight, const BurinEye *eye,
                                     const BurinElement *element);

/* A point in the face's midst that is seen. False if it finds none. */
bool burin_see_midst(const BurinSight *sight, const BurinEye *eye, const BurinElement *element,
                     BurinVec3 *point);

/* The ends of the line that is seen of a flat face edge on, or of a turned one from the side. That
 * has two sides, -1 and 1. False if it is not seen so. */
bool burin_see_profile(BurinSight *sight, const BurinEye *eye, const BurinElement *element,
                       int side, BurinVec3 ends[2]);

/* The two points that lie least and furthest along a direction. There must be some. */
void burin_points_span(const BurinVec3Array *points, BurinVec3 direction, BurinVec3 ends[2]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinSight, burin_sight_free)
