#include "sheet/listing.h"

#include "answers/difference-words.h"
#include "base/i18n.h"
#include "base/parallel.h"
#include "drawing/lettering.h"
#include "sheet/title-block.h"

/* In paper millimetres. */
static const double ROW_HEIGHT = 5, CELL_PADDING = 2, WIDEST_CELL = 120, HEIGHT_WITHOUT_PAPER = 250;

enum { MAX_COLUMNS = 5 };

void burin_list_add_row(BurinPart *part, const char *const *cells)
{
    if (!part->list)
        part->list = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    g_ptr_array_add(part->list, g_strdupv((char **)cells));
}

void burin_list_end(BurinPart *part, size_t n_things, BurinJob *job)
{
    if (n_things <= BURIN_MAX_LISTED)
        return;
    g_autofree char *rest = g_strdup_printf("AND %zu MORE", n_things - BURIN_MAX_LISTED);
    burin_list_add_row(part, BURIN_CHOICES("", "", rest));
    burin_job_warn(job, _("the sheet lists only the first %d of %zu items"), BURIN_MAX_LISTED,
                   n_things);
}

/* Along its axis; or else where it is seen most nearly as a long line. */
static uint32_t view_of(const BurinPart *part, const BurinDifference *difference)
{
    uint32_t best = 0;
    double most = -HUGE_VAL;
    for (uint32_t i = 0; i < part->views.n; i++) {
        const BurinView *view = &part->views.items[i];
        BurinProjector eye = burin_projector(&view->camera, 1);
        BurinVec2 seen = burin_project_direction(&eye, burin_box_size(difference->box));
        double merit = fabs(fabs(seen.x) - fabs(seen.y)) /
                           burin_max(burin_box_diagonal(difference->box), DBL_MIN) +
                       2 * fabs(burin_vec3_dot(difference->axis, eye.back)) +
                       4 * (view->kind == BURIN_VIEW_PRINCIPAL) -
                       8 * (view->offsets || view->kind == BURIN_VIEW_DETAIL);
        best = merit > most ? i : best;
        most = burin_max(most, merit);
    }
    return best;
}

bool burin_list_changes(BurinPart *part, const BurinSettings *settings, BurinJob *job,
                        GError **error)
{
    if (!part->model->former)
        return burin_fail_with(
            error, &(BurinAdvice){"preset", "changes", {{"compare-with", BURIN_CURE_ANOTHER}}},
            _("there is no earlier revision to compare with"));
    const BurinComparison *comparison =
        burin_comparison_of(part->model, settings->questions.aligns, job);
    if (!comparison)
        return burin_job_continue(job, error);
    BurinRuler ruler = burin_ruler_for(part->model, &settings->model);
    g_autofree char *former = g_filename_display_basename(settings->questions.former_path);
    g_autofree char *heading = g_strconcat("CHANGE SINCE ", former, NULL);
    burin_list_add_row(part, BURIN_CHOICES("ITEM", "AT", heading));
    for (unsigned i = 0; i < MIN(comparison->differences.n, BURIN_MAX_LISTED); i++) {
        const BurinDifference *difference = &comparison->differences.items[i];
        g_autofree char *item = g_strdup_printf("%u", i + 1),
                        *words = burin_difference_words(difference, &ruler, false);
        g_autofree char *place = burin_place_words(difference->point, difference->axis, &ruler);
        burin_list_add_row(part, BURIN_CHOICES(item, place, words));
        burin_array_push(&part->balloons, (BurinBalloon){view_of(part, difference), i + 1,
                                                         difference->point, &difference->outline});
    }
    if (comparison->differences.n == 0)
        burin_list_add_row(part, BURIN_CHOICES("", "", "NONE: THE SHAPES ARE THE SAME"));
    if (comparison->is_aligned)
        burin_list_add_row(
            part, BURIN_CHOICES("", "", "THE WHOLE HAS MOVED, AND IS COMPARED AS IF IT HAD NOT"));
    burin_list_end(part, comparison->differences.n, job);
    return true;
}

/* The left of each column, and then the list's right. The third takes what the title block's width
 * leaves. */
static size_t find_edges(const GPtrArray *rows, double edges[MAX_COLUMNS + 1])
{
    size_t n = g_strv_length(rows->pdata[0]);
    double widths[MAX_COLUMNS] = {0}, whole = 0;
    for (guint row = 0; row < rows->len; row++) {
        char **cells = rows->pdata[row];
        for (size_t i = 0; cells[i]; i++)
            widths[i] =
                burin_max(widths[i], burin_min(burin_text_width(cells[i], BURIN_SMALL_TEXT_HEIGHT),
                                               WIDEST_CELL) +
                                         2 * CELL_PADDING);
    }
    for (size_t i = 0; i < n; i++)
        whole += widths[i];
    widths[2] += burin_max(BURIN_TITLE_BLOCK_WIDTH - whole, 0);
    edges[0] = 0;
    for (size_t i = 0; i < n; i++)
        edges[i + 1] = edges[i] + widths[i];
    return n;
}

static void add_cells(BurinSheetItem *item, char *const *cells, const double *edges,
                      BurinVec2 corner)
{
    for (size_t i = 0; cells[i]; i++) {
        double height =
            BURIN_SMALL_TEXT_HEIGHT *
            burin_min(WIDEST_CELL / burin_text_width(cells[i], BURIN_SMALL_TEXT_HEIGHT), 1);
        bool is_centred = i < 2;
        if (*cells[i])
            burin_item_add_text(item, cells[i], height,
                                burin_vec2(corner.x + (is_centred ? (edges[i] + edges[i + 1]) / 2
                                                                  : edges[i] + CELL_PADDING),
                                           corner.y + ROW_HEIGHT / 2),
                                is_centred);
    }
}

/* As ISO 7573 has a list on a title block: the headings at the bottom, and the items rising from
 * those. What is too tall carries on to the left. */
void burin_draw_list(const BurinSheet *sheet, BurinSheetItem *item)
{
    const GPtrArray *rows = sheet->part->list;
    double edges[MAX_COLUMNS + 1] = {0};
    size_t n_cells = find_edges(rows, edges), n_items = rows->len - 1;
    double height = sheet->style.paper == BURIN_PAPER_NONE
                        ? HEIGHT_WITHOUT_PAPER
                        : sheet->page.area.max.y -
                              burin_max(sheet->page.title_block.max.y, sheet->page.area.min.y);
    size_t per_stack = (size_t)burin_max(height / ROW_HEIGHT - 2, 1);
    BurinPaths *lines = &item->figure.ink[BURIN_PEN_DIMENSION];
    for (size_t stack = 0; stack < MAX(burin_range_count(n_items, per_stack), 1); stack++) {
        size_t n_rows = 1 + MIN(per_stack, n_items - stack * per_stack);
        BurinRect box = {{-edges[n_cells] * (double)(stack + 1), 0},
                         {-edges[n_cells] * (double)stack, ROW_HEIGHT * (double)n_rows}};
        for (size_t row = 0; row <= n_rows; row++)
            burin_paths_add_line(lines, burin_vec2(box.min.x, ROW_HEIGHT * (double)row),
                                 burin_vec2(box.max.x, ROW_HEIGHT * (double)row));
        for (size_t i = 0; i <= n_cells; i++)
            burin_paths_add_line(lines, burin_vec2(box.min.x + edges[i], 0),
                                 burin_vec2(box.min.x + edges[i], box.max.y));
        for (size_t row = 0; row < n_rows; row++)
            add_cells(item, rows->pdata[row > 0 ? stack * per_stack + row : 0], edges,
                      burin_vec2(box.min.x, ROW_HEIGHT * (double)row));
        item->clearance.room = burin_rect_union(item->clearance.room, box);
    }
    item->clearance.body = item->clearance.room;
}
