/* Files that get opened by mistake, most of them because they too end in ".asc". */
#include "read/formats/formats.h"

enum { N_ROWS_PROBED = 20, MAX_COLUMNS = 12 };

/* Rows that all have the same few numbers, under perhaps a count or a heading. */
static bool is_table_of_points(BurinScanner head)
{
    size_t n_columns = 0, n_rows = 0;
    head.mark = '.';
    for (size_t line = 0; line < N_ROWS_PROBED && burin_scan_more(&head); line++) {
        size_t count = 0;
        for (double value; burin_scan_number(&head, &value); count++) {
            if (!burin_scan_char(&head, ','))
                burin_scan_char(&head, ';');
        }
        bool is_row = count >= 3 && count <= MAX_COLUMNS && !burin_scan_more_on_line(&head);
        if (line > 0 && (!is_row || (n_rows > 0 && count != n_columns)))
            return false;
        n_columns = count;
        n_rows += is_row;
        burin_scan_skip_line(&head);
    }
    return n_rows > 0;
}

const char *burin_name_foreign(const BurinReader *reader)
{
    static const struct {
        const char *start, *name;
    } SIGNATURES[] = {
        {"ncols", N_("an ESRI elevation grid")},
        {"-----begin pgp", N_("a PGP key or message")},
        {"\x89png", N_("a PNG picture")},
        {"\xff\xd8\xff", N_("a JPEG picture")},
        {"%pdf", N_("a PDF document")},
        {"<!doctype html", N_("a web page")},
        {"<html", N_("a web page")},
        {"<svg", N_("an SVG drawing")},
        {"newmtl", N_("a library of materials")},
        {"version https://git-lfs", N_("a Git LFS pointer")},
    };
    BurinScanner head = burin_reader_head(reader, '#');
    burin_scan_more(&head);
    for (size_t i = 0; i < G_N_ELEMENTS(SIGNATURES); i++) {
        if (burin_scan_has_prefix(head, SIGNATURES[i].start))
            return _(SIGNATURES[i].name);
    }
    if (burin_scan_has_prefix(head, "version 4") && burin_scan_has_line(head, "sheet"))
        return _("an LTspice schematic");
    if (burin_scan_has_line(head, "triangle"))
        return _("a list of triangles in the format of the CS580 course");
    return is_table_of_points(head) ? _("a point cloud") : NULL;
}
