/* Adding views to a part that stands in some pose. */
#pragma once

#include "dimension/part.h"
#include "drawing/style.h"

typedef struct {
    BurinPart *part;
    const BurinSettings *settings;
    BurinStyle style;
    BurinCache *cache;
    BurinMatrix pose; /* see burin_choose_views() */
} BurinViewMaker;

enum { BURIN_N_PRINCIPALS = 6 };

/* Where each principal view stands in third angle. First angle has them the other way about. */
extern const struct BurinPrincipal {
    const char *name;
    BurinBearing bearing;
    int column, row;
} burin_principals[BURIN_N_PRINCIPALS];

/* The side of the posed part from which a section is seen: the front, the right or above. */
static inline BurinVec3 burin_usual_side(const BurinViewMaker *maker)
{
    return burin_matrix_vector(&maker->pose, burin_vec3(1, -1, 1));
}

/* On a bearing about the posed part. */
BurinCamera burin_posed_camera(const BurinViewMaker *maker, BurinBearing bearing);

/* From `back`, with the posed part upright, or else with its front at the bottom. */
BurinCamera burin_posed_camera_facing(const BurinViewMaker *maker, BurinVec3 back);

/* The same with `up`, which is square to it. */
BurinCamera burin_camera_with_axes(const BurinScene *scene, BurinVec3 up, BurinVec3 back);

/* An index into burin_principals, or -1. */
int burin_principal_of(const BurinViewMaker *maker, const BurinCamera *camera);

/* Pointers to the other views outlive none of these. */
BurinView *burin_add_view(const BurinViewMaker *maker, const char *name, BurinCamera camera);
BurinView *burin_add_detail(const BurinViewMaker *maker, const char *name, uint32_t parent,
                            BurinVec3 centre, double radius);

/* Takes away what lies before its `cut`. */
bool burin_cut_view(const BurinViewMaker *maker, BurinView *view, BurinJob *job, GError **error);
