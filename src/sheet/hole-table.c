/* The table of tagged holes: a row for each, and each size once. */
#include "base/parallel.h"
#include "drawing/lettering.h"
#include "sheet/annotate.h"
#include "sheet/planned.h"

/* The table's spacing, in paper millimetres. */
static const double ROW_HEIGHT = 4.6, CELL_PADDING = 1.5, COLUMN_GAP = 3;

static const char *const HEADINGS[] = {"HOLE", "X", "Y", "SIZE"};
static const char FOOTNOTE[] = "X, Y FROM ○ IN THE SAME VIEW";

enum { N_FIELDS = G_N_ELEMENTS(HEADINGS), SIZE_FIELD = N_FIELDS - 1 };

typedef struct {
    char *cells[SIZE_FIELD];
    const BurinDimension *kind; /* the tag that has its size */
    bool is_first;              /* of that kind */
} Row;

typedef struct {
    const BurinSheet *sheet;
    BurinSheetItem *item;
    BURIN_ARRAY(Row) rows;
    double edges[N_FIELDS + 1];
} Table;

static void add_cells(const Table *table, const char *const *cells, int n_cells, BurinVec2 top_left)
{
    for (int i = 0; i < n_cells; i++) {
        double x = i == SIZE_FIELD ? table->edges[i] + CELL_PADDING
                                   : (table->edges[i] + table->edges[i + 1]) / 2;
        burin_item_add_text(table->item, cells[i], BURIN_SMALL_TEXT_HEIGHT,
                            burin_vec2(top_left.x + x, top_left.y - ROW_HEIGHT / 2),
                            i != SIZE_FIELD);
    }
}

static void add_row(const Table *table, const Row *row, BurinVec2 top_left, bool with_size)
{
    add_cells(table, (const char *const *)row->cells, SIZE_FIELD, top_left);
    burin_paths_add_line(&table->item->figure.ink[BURIN_PEN_DIMENSION], top_left,
                         burin_vec2(top_left.x + table->edges[SIZE_FIELD + with_size], top_left.y));
    if (!with_size)
        return;
    BurinSheetMark mark = burin_planned_mark(table->sheet, row->kind, BURIN_SHAPE_TEXT);
    mark.at = burin_vec2(top_left.x + table->edges[SIZE_FIELD] + CELL_PADDING +
                             burin_mark_first_line(&mark)->width / 2,
                         top_left.y - ROW_HEIGHT / 2);
    burin_item_add_mark(table->item, &mark);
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
    add_cells(table, HEADINGS, N_FIELDS, burin_vec2(left, 0));
    /* A size that runs on from the column before is said again. */
    for (size_t row = first; row < end; row++)
        add_row(table, &table->rows.items[row],
                burin_vec2(left, -ROW_HEIGHT * (double)(row - first + 1)),
                row == first || table->rows.items[row].is_first);
    table->item->clearance.room = burin_rect_union(table->item->clearance.room, box);
}

static Row row_of(const BurinPart *part, const BurinDimension *tag)
{
    BurinProjector projector = burin_projector(&part->views.items[tag->view].camera, 1);
    BurinVec2 place =
        burin_project_direction(&projector, burin_vec3_sub(tag->rims->centre, part->plan.origin));
    Row row = {{g_malloc(BURIN_MAX_KEY), burin_length_text(&part->lengths, "", place.x),
                burin_length_text(&part->lengths, "", place.y)},
               tag,
               tag->text != NULL};
    burin_name_tag(part, tag, row.cells[0]);
    while (!row.kind->text)
        row.kind--;
    return row;
}

void burin_draw_hole_table(const BurinSheet *sheet, BurinSheetItem *item, double height)
{
    const BurinPlan *plan = &sheet->part->plan;
    Table table = {sheet, item};
    for (size_t i = 0; i < plan->dimensions.n; i++) {
        if (plan->dimensions.items[i].form == BURIN_FORM_TAG)
            burin_array_push(&table.rows, row_of(sheet->part, &plan->dimensions.items[i]));
    }
    size_t n_rows = table.rows.n;
    for (int i = 0; i < N_FIELDS; i++) {
        double width = burin_text_width(HEADINGS[i], BURIN_SMALL_TEXT_HEIGHT);
        for (const Row *row = table.rows.items; row < table.rows.items + n_rows; row++)
            width = burin_max(
                width, i == SIZE_FIELD ? burin_planned_legend(sheet, row->kind)->lines[0].width
                                       : burin_text_width(row->cells[i], BURIN_SMALL_TEXT_HEIGHT));
        table.edges[i + 1] = table.edges[i] + width + 2 * CELL_PADDING;
    }

    size_t n_columns =
        burin_range_count(n_rows, (size_t)CLAMP(height / ROW_HEIGHT - 2, 1, (double)n_rows));
    size_t per_column = burin_range_count(n_rows, n_columns);
    for (size_t column = 0; column * per_column < n_rows; column++)
        add_column(&table, column * per_column, MIN((column + 1) * per_column, n_rows),
                   (double)column * (table.edges[N_FIELDS] + COLUMN_GAP));
    const double footnote_height = 1.8;
    burin_item_add_text(item, FOOTNOTE, footnote_height,
                        burin_vec2(0, item->clearance.room.min.y - ROW_HEIGHT / 2), false);
    item->clearance.body = item->clearance.room;
    for (size_t i = 0; i < n_rows * SIZE_FIELD; i++)
        g_free(table.rows.items[i / SIZE_FIELD].cells[i % SIZE_FIELD]);
    burin_array_clear(&table.rows);
}
