#include "model/settings/settings.h"

#include "base/i18n.h"
#include "model/settings/mark-entries.h"
#include "model/settings/view-entries.h"

static bool check_detail(const char *text, GError **error)
{
    g_auto(BurinDetailEntry) detail = {0};
    return burin_detail_parse(text, &detail, error);
}

static bool check_dimension(const char *text, GError **error)
{
    g_auto(BurinMarkEntry) mark = {0};
    return burin_mark_entry_parse(BURIN_MADE_BY_DIMENSION, text, &mark, error);
}

static bool check_note(const char *text, GError **error)
{
    g_auto(BurinMarkEntry) mark = {0};
    return burin_mark_entry_parse(BURIN_MADE_BY_NOTE, text, &mark, error);
}

static bool check_symbol(const char *text, GError **error)
{
    g_auto(BurinMarkEntry) mark = {0};
    return burin_mark_entry_parse(BURIN_MADE_BY_SYMBOL, text, &mark, error);
}

static bool check_derived_view(const char *text, GError **error)
{
    g_auto(BurinDerivedEntry) view = {0};
    return burin_derived_parse(text, &view, error);
}

/* Any words will do, but a class of ISO 2768 must be one that it has. */
static bool check_general_tolerance(const char *text, GError **error)
{
    if (!g_regex_match_simple("2768 *[-–]? *(?![-– ]|[12]\\b|[fmcv][HKL]?\\b)\\w", text,
                              G_REGEX_CASELESS, 0))
        return true;
    return burin_fail(error, BURIN_ERROR_USAGE,
                      _("ISO 2768 has the classes f, m, c and v, which H, K or L may follow"));
}

char **burin_row_cells(const char *row)
{
    char **cells = g_strsplit_set(row, "|\t", -1);
    for (char **cell = cells; *cell; cell++)
        g_strstrip(*cell);
    return cells;
}

bool burin_row_check(const char *text, guint least, guint most, const char *form, GError **error)
{
    g_auto(GStrv) cells = burin_row_cells(text);
    guint count = g_strv_length(cells);
    return (count >= least && count <= most) ||
           burin_fail(error, BURIN_ERROR_USAGE, _("expected %s"), form);
}

static bool check_own_field(const char *text, GError **error)
{
    return burin_row_check(text, 2, 2, "CAPTION | TEXT", error);
}

static bool check_revision(const char *text, GError **error)
{
    return burin_row_check(text, 1, 4, "REVISION | DATE | CHANGE | WHO", error);
}

static bool check_change(const char *text, GError **error)
{
    BurinChange change;
    g_autofree char *name = burin_change_parse(text, &change, error);
    return name != NULL;
}

static bool check_placement(const char *text, GError **error)
{
    BurinPlacement placement;
    g_autofree char *name = burin_placement_parse(text, &placement, error);
    return name != NULL;
}

#define NEEDS_TITLE_BLOCK (BURIN_NEEDS_PAPER | BURIN_NEEDS(TITLE_BLOCK))

#define TITLE_FIELD(name, field, commands, ...)                                                    \
    {                                                                                              \
        name, &burin_param_text, BURIN_AT(sheet.title_fields[field]), "", commands, "TEXT",        \
            __VA_ARGS__, .needs = NEEDS_TITLE_BLOCK                                                \
    }

const BurinParam burin_sheet_params[] = {
    {"sheet", &burin_param_choice, BURIN_AT(sheet.paper), "auto", BURIN_FOR_EVERY_SHEET,
     .help = N_("The paper; with none the page hugs the drawing, as it does unless a preset says"),
     .choices = BURIN_CHOICES("auto", "none", "A4", "A3", "A2", "A1", "A0", "letter", "tabloid",
                              "ansi-c", "ansi-d", "ansi-e"),
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"orientation", &burin_param_choice, BURIN_AT(sheet.orientation), "auto", BURIN_FOR_EVERY_SHEET,
     .help = N_("Which way up the sheet is; auto is landscape, but portrait for a patent"),
     .choices = BURIN_CHOICES("auto", "landscape", "portrait"), .needs = BURIN_NEEDS_PAPER},
    {"views", &burin_param_text, BURIN_AT(sheet.views), "", BURIN_FOR_DRAW, "LIST",
     N_("Named views, saved views, camera, sections such as y=12.5, auto for those that define "
        "the part, and design for a design patent's seven; a sheet has front,top,right,iso unless "
        "told"),
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"angle", &burin_param_choice, BURIN_AT(sheet.angle), "first", BURIN_FOR_EVERY_SHEET,
     .help = N_("How the views are arranged: first angle (ISO) or third (ASME)"),
     .choices = BURIN_CHOICES("first", "third"),
     .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(ALIGNED_VIEWS)},
    {"dimensions", &burin_param_choice, BURIN_AT(sheet.dimensioning), "preset", BURIN_FOR_DRAW,
     .help = N_("Give the sizes that define the part; of the presets, part and workshop do"),
     .choices = BURIN_CHOICES("preset", "none", "auto"), .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"centre-lines", &burin_param_choice, BURIN_AT(sheet.centre_lines), "auto", BURIN_FOR_DRAW,
     .help = N_("Mark the axes of holes and bosses; auto does in a frame or with dimensions"),
     .choices = BURIN_CHOICES("auto", "on", "off"), .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"shade-pictorial", &burin_param_flag, BURIN_AT(sheet.shaded), "off", BURIN_FOR_DRAW,
     .help = N_("Shade the isometric view and other pictorial ones"),
     .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(PICTORIAL_VIEW)},
    {"part-sheets", &burin_param_flag, BURIN_AT(sheet.with_part_sheets), "off", BURIN_FOR_DRAW,
     .help = N_("After an assembly's sheet, add one for each distinct part"),
     .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(ASSEMBLY)},
    {"stroke-letters", &burin_param_choice, BURIN_AT(sheet.stroke_letters), "auto",
     BURIN_FOR_EVERY_SHEET, .help = N_("Draw text as single strokes; auto does for a plotter"),
     .choices = BURIN_CHOICES("auto", "on", "off"),
     .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(LETTERING)},
    TITLE_FIELD("title", BURIN_FIELD_TITLE, BURIN_FOR_DRAW, N_("The title, for the title block")),
    TITLE_FIELD("number", BURIN_FIELD_NUMBER, BURIN_FOR_DRAW, N_("The drawing's number")),
    TITLE_FIELD("owner", BURIN_FIELD_OWNER, BURIN_FOR_EVERY_SHEET, N_("Whose drawing it is")),
    TITLE_FIELD("creator", BURIN_FIELD_CREATOR, BURIN_FOR_EVERY_SHEET, N_("Who made it")),
    TITLE_FIELD("approver", BURIN_FIELD_APPROVER, BURIN_FOR_EVERY_SHEET, N_("Who approved it")),
    TITLE_FIELD("date", BURIN_FIELD_DATE, BURIN_FOR_EVERY_SHEET,
                N_("Its date of issue; today takes the clock's")),
    TITLE_FIELD("document-type", BURIN_FIELD_DOCUMENT_TYPE, BURIN_FOR_EVERY_SHEET,
                N_("What kind of document it is")),
    TITLE_FIELD("sheet-number", BURIN_FIELD_SHEET_NUMBER, BURIN_FOR_DRAW,
                N_("Which sheet it is, such as 2/3")),
    TITLE_FIELD("material", BURIN_FIELD_MATERIAL, BURIN_FOR_EVERY_SHEET | BURIN_FOR_INFO,
                N_("What it is made of; one that Burin knows also gives the mass")),
    {"density", &burin_param_number, BURIN_AT(sheet.density), "auto",
     BURIN_FOR_EVERY_SHEET | BURIN_FOR_INFO, "G_PER_CM3",
     N_("For the mass; auto goes by the material"), 1e-4, 100, .needs = NEEDS_TITLE_BLOCK},
    TITLE_FIELD("finish", BURIN_FIELD_FINISH, BURIN_FOR_EVERY_SHEET,
                N_("Its coating or treatment")),
    TITLE_FIELD("general-tolerance", BURIN_FIELD_GENERAL_TOLERANCE, BURIN_FOR_EVERY_SHEET,
                N_("For sizes that have none of their own, such as ISO 2768-m"),
                .check = check_general_tolerance),
    TITLE_FIELD("revision", BURIN_FIELD_REVISION, BURIN_FOR_DRAW,
                N_("Its revision; unless given, the last of the revision table")),
    {"logo", &burin_param_text, BURIN_AT(sheet.logo), "none", BURIN_FOR_EVERY_SHEET, "FILE",
     N_("The owner’s logo, as a PNG or JPEG"), .choices = BURIN_CHOICES("none"),
     .needs = NEEDS_TITLE_BLOCK},
    {"field", &burin_param_list, BURIN_AT(sheet.own_fields), "", BURIN_FOR_EVERY_SHEET, "ROW",
     N_("Add a field to the title block: 'CAPTION | TEXT'"), .check = check_own_field,
     .needs = NEEDS_TITLE_BLOCK},
    {"revision-row", &burin_param_list, BURIN_AT(sheet.revisions), "", BURIN_FOR_DRAW, "ROW",
     N_("Add a row to the revision table: 'REVISION | DATE | CHANGE | WHO'"),
     .check = check_revision, .needs = NEEDS_TITLE_BLOCK},
    {"table-row", &burin_param_list, BURIN_AT(sheet.table), "", BURIN_FOR_DRAW, "ROW",
     N_("Add a row to a table of your own, such as a gear’s: 'CELL | CELL'"),
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"numbered-note", &burin_param_list, BURIN_AT(sheet.numbered_notes), "", BURIN_FOR_EVERY_SHEET,
     "TEXT", N_("Add a note to the numbered list"), .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"both-units", &burin_param_flag, BURIN_AT(sheet.both_units), "off", BURIN_FOR_EVERY_SHEET,
     .help = N_("Give sizes in millimetres and in inches"), .needs = BURIN_NEEDS(SIZES)},
    {"derived-view", &burin_param_list, BURIN_AT(sheet.derived_views), "", BURIN_FOR_DRAW, "ENTRY",
     N_("Add a half, offset or broken-out section, a break or an auxiliary view: 'half of=front'"),
     .check = check_derived_view, .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"detail", &burin_param_list, BURIN_AT(sheet.details), "", BURIN_FOR_DRAW, "ENTRY",
     N_("Add an enlarged view: 'VIEW at=X,Y,Z radius=R scale=5:1'"), .check = check_detail,
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"dimension", &burin_param_list, BURIN_AT(sheet.dimensions), "", BURIN_FOR_DRAW, "ENTRY",
     N_("Add a linear, angle, diameter or radius dimension: 'linear from=X,Y,Z to=X,Y,Z'"),
     .check = check_dimension, .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"note", &burin_param_list, BURIN_AT(sheet.notes), "", BURIN_FOR_DRAW, "ENTRY",
     N_("Add a note: its text, or with a leader \"'TEXT' from=X,Y,Z\""), .check = check_note,
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"symbol", &burin_param_list, BURIN_AT(sheet.symbols), "", BURIN_FOR_DRAW, "ENTRY",
     N_("Add a datum, a feature control frame or a surface finish to a face: 'datum A from=X,Y,Z'"),
     .check = check_symbol, .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"place", &burin_param_list, BURIN_AT(sheet.placements), "", BURIN_FOR_DRAW, "ENTRY",
     N_("Move a view, or give it a sheet, a scale or hidden lines of its own: 'VIEW offset=DX,DY "
        "sheet=2 scale=2:1 hidden=none'"),
     .check = check_placement, .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"adjust", &burin_param_list, BURIN_AT(sheet.adjustments), "", BURIN_FOR_DRAW, "ENTRY",
     N_("Change an automatic dimension: 'hole-6 tolerance=H7'; also thread=, text=, offset=DX,DY "
        "or shown=off"),
     .check = check_change, .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(OWN_DIMENSIONS)},
    {"tint-undefined", &burin_param_switch, BURIN_AT(sheet.tints_open), "on",
     .help = N_("Colour the faces that the sheet does not define, in the window only")},
    {"checked", &burin_param_flag, BURIN_AT(sheet.is_checked), "off",
     .help = N_("Find what is not defined even on a sheet with no automatic dimensions")},
    {"page", &burin_param_choice, BURIN_AT(sheet.page), "model",
     .help = N_("The page that the window shows"), .choices = BURIN_CHOICES("model", "sheet")},
    {NULL},
};
