/* The entries of a sheet's lists: --dimension, --note, --detail, --place and --adjust. Points are
 * in the model's coordinates, and offsets in paper millimetres. */
#pragma once

#include "model/settings/drawing.h"

/* A point or a circle of the model, and what finds it again once the model has changed.
 * Spelt X,Y,Z or X,Y,Z,RADIUS; then, if it is known, @ and the six numbers of `same_kind`. */
typedef struct {
    BurinVec3 point; /* NaN if there is none */
    double radius;   /* 0 for a point */
    struct {
        uint32_t shape;    /* the directions of its edges or its axis */
        uint32_t n_alike;  /* how many have that shape; 0 if this is not known */
        uint32_t ranks[4]; /* how many of those are lower in x, y, z and radius */
    } same_kind;
} BurinAnchor;

typedef enum {
    BURIN_MARK_LINEAR,
    BURIN_MARK_ANGLE,
    BURIN_MARK_DIAMETER,
    BURIN_MARK_RADIUS,
    BURIN_MARK_NOTE, /* stays last: the dimensions before it index the tables of sheet-entries.c */
} BurinMarkKind;

typedef enum {
    BURIN_ALONG_X,
    BURIN_ALONG_Y,
    BURIN_ALONG_Z,
    BURIN_ALONG_VIEW, /* the distance as the view shows it */
    BURIN_ALONG_AUTO, /* the true distance */
} BurinAlong;

enum { BURIN_FROM, BURIN_TO, BURIN_VERTEX, BURIN_N_ANCHORS };

/* A zeroed one may be parsed into and cleared. */
typedef struct {
    BurinMarkKind kind;
    char *view; /* "auto", or any name that is not on the sheet, takes the one that shows it best */
    BurinAnchor anchors[BURIN_N_ANCHORS];
    BurinAlong along;
    BurinVec2 offset; /* of its text from its anchors, or from the page's corner; NaN finds room */
    char *text;       /* of a note */
} BurinMarkEntry;

typedef struct {
    char *parent; /* the view that it enlarges */
    char *name;
    BurinVec3 at;
    double radius;
    BurinScale scale;
} BurinDetailEntry;

/* To an automatic dimension. */
typedef struct {
    BurinVec2 offset;
    bool shown;
} BurinChange;

/* Of a view or a table. One with `at` is pinned: others are laid out round it. */
typedef struct {
    BurinVec2 offset;
    bool shown;   /* means nothing, but released documents may hold it */
    BurinVec2 at; /* NaN, or where its origin is before the offset */
    BurinScale scale;
} BurinPlacement;

bool burin_dimension_parse(const char *text, BurinMarkEntry *entry, GError **error);
bool burin_note_parse(const char *text, BurinMarkEntry *entry, GError **error);
bool burin_detail_parse(const char *text, BurinDetailEntry *entry, GError **error);

/* Both return the name of what it changes, or NULL. */
char *burin_placement_parse(const char *text, BurinPlacement *placement, GError **error);
char *burin_change_parse(const char *text, BurinChange *change, GError **error);

/* What the list's last entry for `name` says, or else no change. */
BurinChange burin_change_find(const char *list, const char *name);
BurinPlacement burin_placement_find(const char *list, const char *name);

/* With no anchor, in any view. It borrows its texts, and so is not to be cleared. */
BurinMarkEntry burin_mark_entry(BurinMarkKind kind);

/* Free each with g_free(). */
char *burin_mark_entry_format(const BurinMarkEntry *entry);
char *burin_detail_format(const BurinDetailEntry *entry);
char *burin_change_format(const char *name, BurinChange change);
char *burin_placement_format(const char *name, BurinPlacement placement);

void burin_mark_entry_clear(BurinMarkEntry *entry);
void burin_detail_clear(BurinDetailEntry *entry);

/* To a hundredth of a millimetre, which keeps a dragged entry short. */
static inline BurinVec2 burin_tidy_offset(BurinVec2 offset)
{
    return burin_vec2(round(offset.x * 100) / 100, round(offset.y * 100) / 100);
}

static inline bool burin_anchor_is_set(const BurinAnchor *anchor)
{
    return !isnan(anchor->point.x);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinMarkEntry, burin_mark_entry_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinDetailEntry, burin_detail_clear)
