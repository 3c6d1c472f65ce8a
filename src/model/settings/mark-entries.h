/* The entries for a sheet's marks: --dimension, --note, --symbol and --adjust. Points are in the
 * model's coordinates, and offsets in paper millimetres. */
#pragma once

#include "model/settings/anchor.h"
#include "model/settings/sheet.h"
#include "model/settings/spec.h"

typedef enum {
    BURIN_MARK_LINEAR,
    BURIN_MARK_ANGLE,
    BURIN_MARK_DIAMETER,
    BURIN_MARK_RADIUS,
    BURIN_MARK_NOTE,   /* the kinds before it are dimensions */
    BURIN_MARK_SYMBOL, /* its anchors are faces */
} BurinMarkKind;

/* Who makes a mark: the sheet itself, or one of the user's lists. */
typedef enum {
    BURIN_MADE_BY_SHEET,
    BURIN_MADE_BY_DIMENSION,
    BURIN_MADE_BY_NOTE,
    BURIN_MADE_BY_SYMBOL,
    BURIN_N_MAKERS,
} BurinMaker;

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
    char *text;       /* of a note or a symbol */
    BurinSpec spec;   /* a symbol has only its unit */
} BurinMarkEntry;

/* To an automatic dimension. */
typedef struct {
    BurinVec2 offset;
    bool shown;
    BurinSpec spec;
    /* What finds it again once its size has changed: two of its faces, and how many it has. */
    BurinAnchor faces[2];
    int n_faces;
    /* How far a linear one's line lies beyond its view: above it or to its right, or negative for
     * the other side. 0 leaves that to `offset`. */
    double row;
} BurinChange;

/* The flag of a user's list, and its entries; free those with g_strfreev(). */
const char *burin_maker_list(BurinMaker maker);
char **burin_maker_entries(BurinMaker maker, const BurinSheetSettings *settings);

static inline BurinMaker burin_maker_of(BurinMarkKind kind)
{
    return kind < BURIN_MARK_NOTE    ? BURIN_MADE_BY_DIMENSION
           : kind == BURIN_MARK_NOTE ? BURIN_MADE_BY_NOTE
                                     : BURIN_MADE_BY_SYMBOL;
}

bool burin_mark_entry_parse(BurinMaker maker, const char *text, BurinMarkEntry *entry,
                            GError **error);

/* Returns the key of what it changes, or NULL. */
char *burin_change_parse(const char *text, BurinChange *change, GError **error);

/* One that changes nothing. */
BurinChange burin_change_plain(void);

/* What the list says of `key`, or else no change. A later entry replaces an earlier one, unless
 * either has a spec: then it adds to it. */
BurinChange burin_change_find(const char *list, const char *key);

/* With no anchor, in any view. It borrows its texts, and so is not to be cleared. */
BurinMarkEntry burin_mark_entry(BurinMarkKind kind);

/* Free each with g_free(). */
char *burin_mark_entry_format(const BurinMarkEntry *entry);
char *burin_change_format(const char *key, const BurinChange *change);

void burin_mark_entry_clear(BurinMarkEntry *entry);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinMarkEntry, burin_mark_entry_clear)
