/* The entries for a sheet's views: --detail, --derived-view and --place. Points are in the model's
 * coordinates, and offsets in paper millimetres. */
#pragma once

#include "model/settings/anchor.h"
#include "model/settings/drawing.h"

typedef struct {
    char *parent; /* the view that it enlarges */
    char *name;
    BurinVec3 at;
    double radius;
    BurinScale scale;
} BurinDetailEntry;

typedef enum {
    BURIN_DERIVED_HALF,
    BURIN_DERIVED_BROKEN_OUT,
    BURIN_DERIVED_BREAK,
    BURIN_DERIVED_OFFSET, /* this and the next add a view; the others change one */
    BURIN_DERIVED_AUXILIARY,
} BurinDerivedKind;

typedef enum {
    BURIN_HALF_AUTO,
    BURIN_HALF_LEFT,
    BURIN_HALF_RIGHT,
    BURIN_HALF_TOP,
    BURIN_HALF_BOTTOM
} BurinHalf;

enum { BURIN_MAX_WAYPOINTS = 8 };

typedef struct {
    BurinVec3 items[BURIN_MAX_WAYPOINTS];
    int n;
} BurinWaypoints;

typedef struct {
    BurinDerivedKind kind;
    char *parent, *name; /* either may be "auto" */
    BurinAnchor at;      /* a point of the cutting plane, or the face that is looked at */
    double radius;
    BurinHalf side;
    BurinWaypoints through; /* an offset section's points, or the two ends of a break */
} BurinDerivedEntry;

/* Of a view or a table. One with `at` is pinned: others are laid out round it. */
typedef struct {
    BurinVec2 offset;
    bool shown;   /* means nothing, but released documents may hold it */
    BurinVec2 at; /* NaN, or where its origin is before the offset */
    BurinScale scale;
    BurinHiddenStyle hidden;
    double sheet; /* from 1, or NaN */
} BurinPlacement;

enum { BURIN_MAX_SHEETS = 20 };

/* Has offsets in BurinPlacement. */
extern const BurinParam burin_placement_fields[];

bool burin_detail_parse(const char *text, BurinDetailEntry *entry, GError **error);
bool burin_derived_parse(const char *text, BurinDerivedEntry *entry, GError **error);

/* Returns the name of what it places, or NULL. */
char *burin_placement_parse(const char *text, BurinPlacement *placement, GError **error);

/* What the list says of `name`, or else no change. A later entry replaces an earlier one, unless
 * either has a sheet or hidden lines: then it adds to it. */
BurinPlacement burin_placement_find(const char *list, const char *name);

/* With nothing given. It borrows its texts, and so is not to be cleared. */
BurinDerivedEntry burin_derived_entry(BurinDerivedKind kind);

/* Free each with g_free(). */
char *burin_detail_format(const BurinDetailEntry *entry);
char *burin_derived_format(const BurinDerivedEntry *entry);
char *burin_placement_format(const char *name, BurinPlacement placement);

void burin_detail_clear(BurinDetailEntry *entry);
void burin_derived_clear(BurinDerivedEntry *entry);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinDetailEntry, burin_detail_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinDerivedEntry, burin_derived_clear)
