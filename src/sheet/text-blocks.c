#include "sheet/text-blocks.h"

#include "drawing/lettering.h"

/* In paper millimetres. */
static const double NOTE_WIDTH = 105, NOTE_PITCH = 5.6, NOTE_INDENT = 7;
static const double ROW_HEIGHT = 5, CELL_PADDING = 1.5;

/* As --place calls them. */
static const char NOTES_NAME[] = "notes", TABLE_NAME[] = "table";

const char *burin_text_block_param(const BurinSheetItem *item)
{
    if (item->view)
        return NULL;
    return item->name == NOTES_NAME   ? "numbered-note"
           : item->name == TABLE_NAME ? "table-row"
                                      : NULL;
}

void burin_add_text_blocks(BurinSheet *sheet)
{
    if (*sheet->settings.sheet.numbered_notes)
        burin_sheet_add_text_item(sheet, NOTES_NAME);
    if (*sheet->settings.sheet.table)
        burin_sheet_add_text_item(sheet, TABLE_NAME);
}

/* Breaks it at blanks. Returns where the next line goes. */
static double add_wrapped(BurinSheetItem *item, const char *text, double y)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    g_autoptr(GString) line = g_string_new(NULL);
    for (char **word = words; *word; word++) {
        g_string_append_printf(line, "%s%s", line->len > 0 ? " " : "", *word);
        g_autofree char *longer = word[1] ? g_strconcat(line->str, " ", word[1], NULL) : NULL;
        if (longer && burin_text_width(longer, BURIN_TEXT_HEIGHT) <= NOTE_WIDTH)
            continue;
        burin_item_add_text(item, line->str, BURIN_TEXT_HEIGHT, burin_vec2(NOTE_INDENT, y), false);
        g_string_truncate(line, 0);
        y -= NOTE_PITCH;
    }
    return y;
}

static void draw_notes(BurinSheetItem *item, const char *list)
{
    g_auto(GStrv) notes = burin_list_entries(list);
    double y = -NOTE_PITCH;
    unsigned count = 0;
    burin_item_add_text(item, "NOTES", BURIN_TEXT_HEIGHT, burin_vec2(0, 0), false);
    for (char **note = notes; *note; note++) {
        if (!*g_strstrip(*note))
            continue;
        g_autofree char *number = g_strdup_printf("%u.", ++count);
        burin_item_add_text(item, number, BURIN_TEXT_HEIGHT, burin_vec2(0, y), false);
        y = add_wrapped(item, *note, y);
    }
}

/* The left of each column, and then the table's right. A row of one cell is a heading, and spans
 * all. */
static BurinDoubleArray find_edges(char *const *rows)
{
    BurinDoubleArray edges = {0};
    double heading = 0;
    burin_array_push(&edges, 0);
    for (char *const *row = rows; *row; row++) {
        g_auto(GStrv) cells = burin_row_cells(*row);
        for (size_t i = 0; cells[i]; i++) {
            double width = burin_text_width(cells[i], BURIN_SMALL_TEXT_HEIGHT) + 2 * CELL_PADDING;
            if (i + 1 == edges.n)
                burin_array_push(&edges, 0);
            double *widest = cells[1] ? &edges.items[i + 1] : &heading;
            *widest = burin_max(*widest, width);
        }
    }
    for (size_t i = 1; i < edges.n; i++)
        edges.items[i] += edges.items[i - 1];
    *burin_array_last(&edges) = burin_max(*burin_array_last(&edges), heading);
    return edges;
}

static void draw_table(BurinSheetItem *item, const char *list)
{
    g_auto(GStrv) rows = burin_list_entries(list);
    BurinDoubleArray edges = find_edges(rows);
    BurinPaths *lines = &item->figure.ink[BURIN_PEN_DIMENSION];
    BurinRect box = {{0, 0}, {*burin_array_last(&edges), 0}};
    for (char **row = rows; *row; row++) {
        g_auto(GStrv) cells = burin_row_cells(*row);
        double top = box.min.y;
        bool is_heading = g_strv_length(cells) < 2;
        box.min.y -= ROW_HEIGHT;
        if (row > rows)
            burin_paths_add_line(lines, burin_vec2(0, top), burin_vec2(box.max.x, top));
        for (size_t i = 1; i + 1 < edges.n && !is_heading; i++)
            burin_paths_add_line(lines, burin_vec2(edges.items[i], top),
                                 burin_vec2(edges.items[i], box.min.y));
        for (size_t i = 0; cells[i]; i++) {
            BurinVec2 at = {is_heading ? box.max.x / 2 : edges.items[i] + CELL_PADDING,
                            top - ROW_HEIGHT / 2};
            if (*cells[i])
                burin_item_add_text(item, cells[i], BURIN_SMALL_TEXT_HEIGHT, at, is_heading);
        }
    }
    burin_paths_add_rect(lines, box);
    item->clearance.room = box;
    burin_array_clear(&edges);
}

void burin_draw_text_block(const BurinSheet *sheet, BurinSheetItem *item)
{
    if (!burin_text_block_param(item))
        return;
    if (item->name == NOTES_NAME)
        draw_notes(item, sheet->settings.sheet.numbered_notes);
    else
        draw_table(item, sheet->settings.sheet.table);
    item->clearance.body = item->clearance.room;
}
