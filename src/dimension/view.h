/* One view of a part: its camera, and what it can see. It has no scale and no place on paper. */
#pragma once

#include "base/region.h"
#include "model/projector.h"
#include "model/settings/view-entries.h"

typedef enum {
    BURIN_VIEW_PRINCIPAL,
    BURIN_VIEW_PICTORIAL,
    BURIN_VIEW_SECTION,
    BURIN_VIEW_DETAIL,
    BURIN_VIEW_AUXILIARY,
} BurinViewKind;

/* A piece of a view that is cut otherwise than the rest: half of it, a step of an offset section,
 * or what is broken out. */
typedef struct {
    BurinDerivedKind kind;
    BurinRegion region; /* along the view's right and up, from the model's origin */
    BurinScene *shown;
    bool is_cut;
    BurinPlane cut;
} BurinZone;

typedef struct {
    char *name; /* as --views, --place and the entries spell it */
    BurinViewKind kind;
    BurinCamera camera;
    bool is_automatic; /* Burin chose it, and no entry stands for it */
    BurinScene *shown; /* the scene, or what a section leaves of it */
    bool is_cut;
    BurinPlane cut;
    bool with_hidden;
    BurinVec3 *offsets;     /* of an exploded view, for each of the model's components; or NULL */
    BurinRect extent;       /* in model units about the camera's target, and never too large */
    BurinRect slant_extent; /* a pictorial view's extent across the two isometric slopes */
    bool aligned;           /* it stands in line with the front view, at this column and row */
    int column, row;
    uint32_t parent; /* the view that has its cutting line, circle or arrow; or BURIN_NONE */
    BurinVec2 step;  /* the way from its parent in which it stands in line with that; or zero */
    char letter[4];
    double detail_radius;
    BurinScale own_scale; /* NaN unless it is given one */
    BurinHiddenStyle hidden;
    BURIN_ARRAY(BurinZone) zones;
    BurinWaypoints waypoints;             /* of an offset section, in order */
    BurinVec3 steps[BURIN_MAX_WAYPOINTS]; /* where it steps to each of those but the first */
    BurinBreak gap;                       /* in model units about the camera's target */
} BurinView;

typedef BURIN_ARRAY(BurinView) BurinViews;

/* The direction that is perpendicular to the edges which slope down in an isometric view. */
#define BURIN_ISOMETRIC_SLANT ((BurinVec2){0.5, 0.8660254037844386})

/* Sets its extents. */
void burin_view_measure(BurinView *view);

/* For one of the view's scales. */
BurinProjector burin_view_projector(const BurinView *view, double mm_per_unit);

/* The zone that a point is seen in, or else the rest of the view as one. It is borrowed. */
BurinZone burin_view_zone_at(const BurinView *view, BurinVec3 point);

/* Whether the point is in the half of a section that is drawn uncut, where nothing inside shows. */
static inline bool burin_view_covers(const BurinView *view, BurinVec3 point)
{
    return view->is_cut && !burin_view_zone_at(view, point).is_cut;
}

/* Its region where a view with no break has it. Clear it with burin_array_clear(). */
BurinRegion burin_zone_on_paper(const BurinZone *zone, const BurinProjector *projector);

/* The first point of the surface that is seen in line with `point`, in a parallel view. False if
 * there is none. */
bool burin_view_hit(const BurinView *view, BurinVec3 point, BurinVec3 *hit, BurinJob *job);

/* Whether the point is in the view, and nothing stands between it and the eye. The first call may
 * index the scene, and is false if the job is cancelled. */
bool burin_view_sees(const BurinView *view, BurinVec3 point, BurinJob *job);

/* NULL if there is none. */
const BurinView *burin_views_find(const BurinViews *views, const char *name);

/* A, B and so on to Z, then AA, without the letters that pass for digits. */
void burin_name_letter(size_t index, char letter[4]);

/* How many of those letters the views have used. */
size_t burin_views_n_letters(const BurinViews *views);

void burin_views_clear(BurinViews *views);
