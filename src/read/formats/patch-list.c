/* Bézier patches as bare numbers, in four dialects that only their counts tell apart:
 *   BPT         patches; then for each its two degrees and its points. The count may be missing.
 *   Newell      patches; sixteen indices for each; points; the points.
 *   CS184       patches; 48 numbers for each.
 *   point list  points; the points, sixteen to a patch. */
#include "read/formats/formats.h"

enum {
    CUBIC = 3,
    CUBIC_POINTS = 16,
    CUBIC_NUMBERS = 3 * CUBIC_POINTS,
    CS184_ROW = 12,
    MAX_NUMBERS = 4 * BURIN_MAX_PATCH_POINTS,
};

typedef struct {
    BurinReader *reader;
    BurinScanner text; /* at its start */
    BurinDoubleArray numbers;
} List;

static bool scan_item(BurinScanner *text, double *value)
{
    if (!burin_scan_coordinate(text, value))
        return false;
    burin_scan_more_on_line(text);
    if (!burin_scan_char(text, ','))
        burin_scan_char(text, ';');
    return true;
}

/* Commas are decimal marks only where no number has a point and no word has two commas. */
static char decimal_mark(BurinScanner text)
{
    while (burin_scan_more(&text)) {
        for (int n_commas = 0; !burin_is_space(*text.at) && *text.at != '#'; text.at++) {
            n_commas =
                *text.at == ';' ? 0 : n_commas + (*text.at == ',' && burin_is_digit(text.at[1]));
            if (*text.at == '.' || n_commas > 1)
                return '.';
        }
    }
    return ',';
}

/* How many numbers the next line holds; 0 if it holds anything else. */
static size_t count_line(BurinScanner *text)
{
    size_t count = 0;
    burin_scan_more(text);
    for (double value; burin_scan_more_on_line(text) && scan_item(text, &value);)
        count++;
    return burin_scan_more_on_line(text) ? 0 : count;
}

/* A count or two degrees on a line of their own, or the whole file on one line. */
bool burin_is_patch_list(const BurinReader *reader)
{
    BurinScanner head = burin_reader_head(reader, '#');
    head.mark = decimal_mark(head);
    burin_scan_more(&head);
    BurinScanner start = head;
    int64_t count;
    if (!burin_scan_integer(&start, &count) || count < 1)
        return false;
    size_t n_first = count_line(&head);
    return n_first > CS184_ROW || (n_first > 0 && n_first <= 2 && count_line(&head) > 0) ||
           (size_t)(head.at - start.at) > reader->head.n / 2 + CUBIC_NUMBERS;
}

static bool read_numbers(List *list)
{
    BurinScanner text = list->text;
    while (burin_scan_more(&text)) {
        double value;
        if (!scan_item(&text, &value))
            return burin_reader_expected(list->reader, &text, _("a number"));
        if (list->numbers.n == MAX_NUMBERS)
            return burin_reader_too_many_patches(list->reader);
        burin_array_push(&list->numbers, value);
    }
    list->reader->builder.precision = text.precision;
    return true;
}

static size_t offset_of(const List *list, size_t index)
{
    BurinScanner text = list->text;
    for (double value; burin_scan_more(&text) && index > 0; index--)
        scan_item(&text, &value);
    return burin_scan_offset(&text);
}

static bool fail_as_cut_short(const List *list)
{
    return burin_reader_fail(list->reader, offset_of(list, list->numbers.n - 1),
                             _("the file is cut short: it ends before %s"),
                             _("the last point of a patch"));
}

static bool is_count(double value, size_t most)
{
    return value >= 1 && value <= (double)most && value == floor(value);
}

static BurinVec4 point_at(const double *xyz)
{
    return (BurinVec4){xyz[0], xyz[1], xyz[2], 1};
}

static void add_patch(List *list, int degree_u, int degree_v, size_t first)
{
    BurinVec4 *points =
        burin_scene_builder_add_patch(&list->reader->builder, degree_u, degree_v, 0);
    for (int i = 0; i < (degree_u + 1) * (degree_v + 1); i++)
        points[i] = point_at(list->numbers.items + first + 3 * (size_t)i);
}

static void check_count(const List *list)
{
    size_t n_patches = list->reader->builder.scene->patches.n;
    if (list->numbers.items[0] != (double)n_patches)
        burin_reader_warn(list->reader, offset_of(list, 0),
                          _("the count here is wrong: the patches that follow number %zu"),
                          n_patches);
}

/* Where the BPT patch at `first` ends, or 0 if its degrees are no degrees. */
static size_t end_of_bpt_patch(const List *list, size_t first)
{
    const double *degrees = list->numbers.items + first;
    if (first + 2 > list->numbers.n)
        return first + 2;
    if (!is_count(degrees[0], BURIN_MAX_DEGREE) || !is_count(degrees[1], BURIN_MAX_DEGREE))
        return 0;
    return first + 2 + (size_t)(3 * (degrees[0] + 1) * (degrees[1] + 1));
}

static bool walks_as_bpt(const List *list, size_t first)
{
    do
        first = end_of_bpt_patch(list, first);
    while (first != 0 && first < list->numbers.n);
    return first == list->numbers.n;
}

static bool read_bpt(List *list, bool has_count)
{
    list->reader->builder.scene->format = "bpt";
    for (size_t first = has_count, end; first < list->numbers.n; first = end) {
        const double *degrees = list->numbers.items + first;
        end = end_of_bpt_patch(list, first);
        if (end == 0)
            return burin_reader_check_degrees(list->reader, offset_of(list, first), degrees[0],
                                              degrees[1]);
        if (end > list->numbers.n)
            return fail_as_cut_short(list);
        add_patch(list, (int)degrees[0], (int)degrees[1], first + 2);
    }
    if (has_count)
        check_count(list);
    return true;
}

/* Where Newell's count of points would be, or 0. */
static size_t place_of_point_count(const List *list)
{
    const double *numbers = list->numbers.items;
    size_t n = list->numbers.n;
    size_t place = is_count(numbers[0], n) ? 1 + CUBIC_POINTS * (size_t)numbers[0] : n;
    return place < n && is_count(numbers[place], UINT32_MAX) ? place : 0;
}

static bool read_newell(List *list)
{
    list->reader->builder.scene->format = "newell";
    const double *numbers = list->numbers.items;
    size_t place = place_of_point_count(list);
    if (place == 0)
        return burin_reader_fail(list->reader, offset_of(list, 0),
                                 _("no count of points follows this many rows of indices"));
    size_t n_points = (size_t)numbers[place], first_number = 1;
    if (place + 1 + 3 * n_points > list->numbers.n)
        return fail_as_cut_short(list);
    for (size_t i = 1; i < place; i++)
        first_number &= numbers[i] != 0;
    BurinVec4 *points = NULL;
    for (size_t i = 0; i + 1 < place; i++) {
        double number = numbers[i + 1] + 1 - (double)first_number;
        if (!is_count(number, n_points))
            return burin_reader_fail(list->reader, offset_of(list, i + 1),
                                     _("an index here is not that of one of the %zu points"),
                                     n_points);
        if (i % CUBIC_POINTS == 0)
            points = burin_scene_builder_add_patch(&list->reader->builder, CUBIC, CUBIC, 0);
        *points++ = point_at(numbers + place + 1 + 3 * ((size_t)number - 1));
    }
    return true;
}

static bool read_cubics(List *list, size_t n_columns)
{
    size_t n = list->numbers.n - 1;
    if (n % CUBIC_NUMBERS != 0 && n_columns == CS184_ROW)
        return fail_as_cut_short(list);
    if (n % CUBIC_NUMBERS != 0)
        return burin_reader_fail(list->reader, BURIN_WHOLE_FILE,
                                 _("this is a point cloud, or a list of patches that is cut short: "
                                   "its numbers do not make patches of 16 points"));
    bool counts_points = 3 * list->numbers.items[0] == (double)n;
    list->reader->builder.scene->format = counts_points ? "points" : "cs184";
    for (size_t first = 1; first < list->numbers.n; first += CUBIC_NUMBERS)
        add_patch(list, CUBIC, CUBIC, first);
    if (!counts_points)
        check_count(list);
    return true;
}

/* By the counts where they work out; otherwise by the layout, so as to name the right fault. */
static bool read_dialect(List *list)
{
    BurinScanner layout = list->text;
    size_t n_first = count_line(&layout), n_second = count_line(&layout);
    size_t place = place_of_point_count(list);
    if (place > 0 && place + 1 + 3 * (size_t)list->numbers.items[place] == list->numbers.n)
        return read_newell(list);
    if (n_first != 2 && walks_as_bpt(list, 1))
        return read_bpt(list, true);
    if (n_first == 2 || walks_as_bpt(list, 0))
        return read_bpt(list, false);
    if (n_second == 2)
        return read_bpt(list, true);
    return n_second == CUBIC_POINTS ? read_newell(list) : read_cubics(list, n_second);
}

bool burin_read_patch_list(BurinReader *reader)
{
    g_auto(BurinBuffer) text = {0};
    if (!burin_reader_load_text(reader, &text))
        return false;
    List list = {reader, burin_scanner(text.items, text.n, '#')};
    list.text.mark = decimal_mark(list.text);
    bool done = read_numbers(&list) && (list.numbers.n == 0 || read_dialect(&list));
    burin_array_clear(&list.numbers);
    return done;
}
