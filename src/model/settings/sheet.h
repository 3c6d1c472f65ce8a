/* What goes on a drawing sheet, and where. */
#pragma once

#include "model/settings/param.h"

typedef enum {
    BURIN_PAPER_AUTO,
    BURIN_PAPER_NONE,
    BURIN_PAPER_A4,
    BURIN_PAPER_A3,
    BURIN_PAPER_A2,
    BURIN_PAPER_A1,
    BURIN_PAPER_A0,
    BURIN_PAPER_LETTER,
    BURIN_PAPER_TABLOID,
    BURIN_PAPER_ANSI_C,
    BURIN_PAPER_ANSI_D,
    BURIN_PAPER_ANSI_E,
} BurinPaper;

typedef enum { BURIN_ORIENTATION_AUTO, BURIN_LANDSCAPE, BURIN_PORTRAIT } BurinOrientation;

typedef enum { BURIN_FIRST_ANGLE, BURIN_THIRD_ANGLE } BurinAngle;

typedef enum {
    BURIN_DIMENSIONS_BY_PRESET,
    BURIN_DIMENSIONS_NONE,
    BURIN_DIMENSIONS_AUTO
} BurinDimensioning;

typedef enum {
    BURIN_FIELD_TITLE,
    BURIN_FIELD_NUMBER,
    BURIN_FIELD_OWNER,
    BURIN_FIELD_CREATOR,
    BURIN_FIELD_APPROVER,
    BURIN_FIELD_DATE,
    BURIN_FIELD_DOCUMENT_TYPE,
    BURIN_FIELD_SHEET_NUMBER,
    BURIN_FIELD_MATERIAL,
    BURIN_FIELD_FINISH,
    BURIN_FIELD_GENERAL_TOLERANCE,
    BURIN_FIELD_REVISION,
    BURIN_N_TITLE_FIELDS,
} BurinTitleField;

typedef struct {
    BurinPaper paper;
    BurinOrientation orientation;
    char *views; /* names with commas between them; empty for the usual ones */
    BurinAngle angle;
    BurinDimensioning dimensioning;
    BurinAutoSwitch centre_lines;
    BurinAutoSwitch stroke_letters;
    bool shaded;
    bool tints_open; /* the window colours what is not defined */
    bool is_checked; /* for what it leaves open, even with no dimensions of its own */
    char *title_fields[BURIN_N_TITLE_FIELDS];
    double density; /* in g/cm³; NaN goes by the material */
    char *logo;
    bool both_units;
    bool with_part_sheets;

    /* Lists of rows, with | between their cells; and of notes. */
    char *own_fields, *revisions, *table, *numbered_notes;

    /* Lists; see mark-entries.h and view-entries.h. */
    char *details;
    char *derived_views;
    char *symbols;
    char *dimensions;
    char *notes;
    char *placements;
    char *adjustments;
    enum { BURIN_PAGE_MODEL, BURIN_PAGE_SHEET } page;
} BurinSheetSettings;

/* NULL if there is no logo. */
static inline const char *burin_logo_path(const BurinSheetSettings *settings)
{
    return *settings->logo && !g_str_equal(settings->logo, "none") ? settings->logo : NULL;
}

extern const BurinParam burin_sheet_params[];

/* The cells of a row, without the blanks round them. Free with g_strfreev(). */
char **burin_row_cells(const char *row);

/* Fails unless it has from `least` to `most` cells; `form` says what they are. */
bool burin_row_check(const char *text, guint least, guint most, const char *form, GError **error);
