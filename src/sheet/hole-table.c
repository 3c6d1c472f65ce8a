/* The table of tagged holes: a row for each, and each size once. */
#include "base/parallel.h"
#include "drawing/lettering.h"
#include "sheet/annotate.h"

#include <string.h>

/* The table's spacing, in paper millimetres. */
static const double ROW_HEIGHT = 4.6, CELL_PADDING = 1.5, COLUMN_GAP = 3;

static const char *const HEADINGS[] = {"HOLE", "X", "Y", "SIZE"};
static const char FOOTNOTE[] = "X, Y FROM ○ IN THE SAME VIEW";

enum { N_FIELDS = G_N_ELEMENTS(HEADINGS), SIZE_FIELD = N_FIELDS - 1 };

typedef struct {
    BurinSheetItem *item;
    char *(*cells)[N_FIELDS]; /* for each row; a size is NULL where it is that of the row before */
    double edges[N_FIELDS + 1];
} Table;

static void add_text(const Table *table, const char *text, double height, BurinVec2 at,
                     bool centred)
{
    BurinSheetMark mark = {BURIN_SHAPE_TEXT};
    burin_mark_set_text(&mark, text, height);
    mark.at = burin_vec2(at.x + (centred ? 0 : mark.lines[0].width / 2), at.y);
    burin_item_add_mark(table->item, &mark);
}

static void add_row(const Table *table, const char *const *cells, BurinVec2 top_left, bool ruled)
{
    for (int i = 0; i < N_FIELDS; i++) {
        double x = i == SIZE_FIELD ? table->edges[i] + CELL_PADDING
                                   : (table->edges[i] + table->edges[i + 1]) / 2;
        if (cells[i])
            add_text(table, cells[i], BURIN_SMALL_TEXT_HEIGHT,
                     burin_vec2(top_left.x + x, top_left.y - ROW_HEIGHT / 2), i != SIZE_FIELD);
    }
    if (ruled)
        burin_paths_add_line(
            &table->item->figure.ink[BURIN_PEN_DIMENSION], top_left,
            burin_vec2(top_left.x + table->edges[N_FIELDS - !cells[SIZE_FIELD]], top_left.y));
}

static void add_column(const Table *table, size_t first, size_t end, double left)
{
    BurinPaths *lines = &table->item->figure.ink[BURIN_PEN_DIMENSION];
    BurinRect box = {{left, -ROW_HEIGHT * (double)(end - first + 1)},
                     {left + table->edges[N_FIELDS], 0}};
    burin_paths_add_rect(lines, box);
    for (int i = 1; i < N_FIELDS; i++)
        burin_paths_add_line(lines, burin_vec2(left + table->edges[i], box.min.y),
                             burin_vec2(left + table->edges[i], 0));
    add_row(table, HEADINGS, burin_vec2(left, 0), false);
    for (size_t row = first; row < end; row++) {
        const char *cells[N_FIELDS];
        memcpy(cells, table->cells[row], sizeof cells);
        /* A size that runs on from the column before is said again. */
        for (size_t above = row; row == first && !cells[SIZE_FIELD];)
            cells[SIZE_FIELD] = table->cells[--above][SIZE_FIELD];
        add_row(table, cells, burin_vec2(left, -ROW_HEIGHT * (double)(row - first + 1)), true);
    }
    table->item->clearance.room = burin_rect_union(table->item->clearance.room, box);
}

static void fill_row(const BurinPart *part, const BurinDimension *tag, char *cells[N_FIELDS])
{
    BurinProjector projector = burin_projector(&part->views.items[tag->view].camera, 1);
    BurinVec2 place =
        burin_project_direction(&projector, burin_vec3_sub(tag->rims->centre, part->plan.origin));
    cells[0] = g_malloc(BURIN_MAX_KEY);
    burin_name_tag(part, tag, cells[0]);
    cells[1] = burin_length_text(&part->lengths, "", place.x);
    cells[2] = burin_length_text(&part->lengths, "", place.y);
    cells[SIZE_FIELD] = tag->text ? g_strdelimit(g_strdup(tag->text), "\n", ' ') : NULL;
}

void burin_draw_hole_table(const BurinSheet *sheet, BurinSheetItem *item, double height)
{
    const BurinPlan *plan = &sheet->part->plan;
    size_t n_rows = 0;
    Table table = {item, g_malloc_n(plan->dimensions.n, sizeof *table.cells)};
    for (size_t i = 0; i < plan->dimensions.n; i++) {
        if (plan->dimensions.items[i].form == BURIN_FORM_TAG)
            fill_row(sheet->part, &plan->dimensions.items[i], table.cells[n_rows++]);
    }
    for (int i = 0; i < N_FIELDS; i++) {
        double width = burin_text_width(HEADINGS[i], BURIN_SMALL_TEXT_HEIGHT);
        for (size_t row = 0; row < n_rows; row++) {
            if (table.cells[row][i])
                width = burin_max(width,
                                  burin_text_width(table.cells[row][i], BURIN_SMALL_TEXT_HEIGHT));
        }
        table.edges[i + 1] = table.edges[i] + width + 2 * CELL_PADDING;
    }

    size_t n_columns =
        burin_range_count(n_rows, (size_t)CLAMP(height / ROW_HEIGHT - 2, 1, (double)n_rows));
    size_t per_column = burin_range_count(n_rows, n_columns);
    for (size_t column = 0; column * per_column < n_rows; column++)
        add_column(&table, column * per_column, MIN((column + 1) * per_column, n_rows),
                   (double)column * (table.edges[N_FIELDS] + COLUMN_GAP));
    const double footnote_height = 1.8;
    add_text(&table, FOOTNOTE, footnote_height,
             burin_vec2(0, item->clearance.room.min.y - ROW_HEIGHT / 2), false);
    item->clearance.body = item->clearance.room;
    for (size_t i = 0; i < n_rows * N_FIELDS; i++)
        g_free(table.cells[i / N_FIELDS][i % N_FIELDS]);
    g_free(table.cells);
}
