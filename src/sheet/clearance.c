#include "sheet/clearance.h"

#include "base/path.h"
#include "drawing/lettering.h"

/* The margins that a text keeps, in paper millimetres. */
static const double PAD_ALONG = 0.8, PAD_ACROSS = 0.2, TEXT_TO_TEXT = 0.6, TEXT_TO_BODY = 1;
static const double LEAST_CELL = 0.4;

/* What a cell of the ink map holds. */
enum { FAINT = 1, EDGE = 2 };

enum { MAX_CELLS_ACROSS = 1024, MAX_SLIDES = 400 };

BurinClearance burin_clearance(BurinRect body)
{
    return (BurinClearance){body, body};
}

void burin_clearance_clear(BurinClearance *clearance)
{
    burin_array_clear(&clearance->lines);
    burin_array_clear(&clearance->leaders);
    burin_array_clear(&clearance->texts);
    burin_array_clear(&clearance->rims);
    g_clear_pointer(&clearance->ink, g_free);
}

static size_t cell_index(double offset, double cell, size_t count)
{
    return (size_t)CLAMP(offset / cell, 0, (double)count - 1);
}

static void find_cell(const BurinClearance *clearance, BurinVec2 point, size_t *column, size_t *row)
{
    *column = cell_index(point.x - clearance->body.min.x, clearance->cell, clearance->n_columns);
    *row = cell_index(point.y - clearance->body.min.y, clearance->cell, clearance->n_rows);
}

static void ink_line(BurinClearance *clearance, BurinVec2 from, BurinVec2 to, uint8_t kind)
{
    size_t n = 1 + (size_t)(2 * burin_vec2_distance(from, to) / clearance->cell), column, row;
    for (size_t i = 0; i <= n; i++) {
        find_cell(clearance, burin_vec2_lerp(from, to, (double)i / (double)n), &column, &row);
        clearance->ink[row * clearance->n_columns + column] |= kind;
    }
}

void burin_clearance_map_ink(BurinClearance *clearance, const BurinFigure *figure)
{
    BurinVec2 size = burin_rect_size(clearance->body);
    clearance->cell = burin_max(LEAST_CELL, burin_max(size.x, size.y) / MAX_CELLS_ACROSS);
    clearance->n_columns = 1 + (size_t)(size.x / clearance->cell);
    clearance->n_rows = 1 + (size_t)(size.y / clearance->cell);
    g_free(clearance->ink);
    clearance->ink = burin_alloc0(uint8_t, clearance->n_columns * clearance->n_rows);
    BurinVec2Array points = {0};
    for (const BurinPaths *paths = figure->ink; paths < figure->ink + BURIN_N_PENS; paths++) {
        for (size_t i = 0; i < paths->paths.n; i++) {
            points.n = 0;
            burin_path_flatten(paths, &paths->paths.items[i], clearance->cell / 4, &points);
            for (size_t k = 1; k < points.n; k++)
                ink_line(clearance, points.items[k - 1], points.items[k],
                         paths < figure->ink + BURIN_STYLE_SHADING ? FAINT | EDGE : FAINT);
        }
    }
    burin_array_clear(&points);
}

size_t burin_clearance_count_edges(const BurinClearance *clearance, BurinSegment line)
{
    enum { CELLS_PER_CROSSING = 8 };
    double inside[2];
    if (!clearance->ink ||
        !burin_clip_line(&(BurinClip){clearance->body}, line.from, line.to, inside))
        return 0;
    double length = burin_vec2_distance(line.from, line.to) * (inside[1] - inside[0]);
    size_t n = 1 + (size_t)(1.4 * length / clearance->cell), count = 0, run = 0, column, row;
    for (size_t i = 0; i <= n; i++) {
        double share = inside[0] + (inside[1] - inside[0]) * (double)i / (double)n;
        find_cell(clearance, burin_vec2_lerp(line.from, line.to, share), &column, &row);
        run = clearance->ink[row * clearance->n_columns + column] & EDGE ? run + 1 : 0;
        count += run % CELLS_PER_CROSSING == 1;
    }
    return count;
}

static bool meets_ink(const BurinClearance *clearance, BurinRect box)
{
    if (!clearance->ink)
        return burin_rects_meet(burin_rect_pad(box, TEXT_TO_BODY), clearance->body);
    if (!burin_rects_meet(box, clearance->body))
        return false;
    size_t first_column, last_column, row, last_row;
    find_cell(clearance, box.min, &first_column, &row);
    find_cell(clearance, box.max, &last_column, &last_row);
    for (; row <= last_row; row++) {
        uint8_t any = 0;
        for (size_t column = first_column; column <= last_column; column++)
            any |= clearance->ink[row * clearance->n_columns + column];
        if (any)
            return true;
    }
    return false;
}

BurinRect burin_clearance_box_of(const BurinLabel *label)
{
    BurinLabel wider = *label;
    wider.width += 2 * (PAD_ALONG - PAD_ACROSS);
    return burin_rect_pad(burin_label_bounds(&wider), PAD_ACROSS);
}

void burin_clearance_add_line(BurinClearance *clearance, BurinSegment line)
{
    burin_array_push(&clearance->lines, line);
    clearance->room = burin_rect_grow(burin_rect_grow(clearance->room, line.from), line.to);
}

void burin_clearance_add_circle(BurinClearance *clearance, BurinVec2 centre, double radius)
{
    BurinPiece circle = burin_arc_piece((BurinArc){centre, {radius, 0}, {0, radius}, 0, 2 * G_PI});
    uint32_t n_chords = burin_piece_n_chords(&circle, PAD_ACROSS);
    for (uint32_t i = 0; i < n_chords; i++)
        burin_clearance_add_line(clearance,
                                 (BurinSegment){burin_piece_point(&circle, (double)i / n_chords),
                                                burin_piece_point(&circle, (i + 1.0) / n_chords)});
}

/* Its arc is given as chords. */
static BurinSegments lines_of(const BurinMarkInk *ink)
{
    BurinSegments lines = {0};
    for (int i = 0; i < ink->n_segments; i++)
        burin_array_push(&lines, ink->segments[i]);
    BurinPiece arc = burin_arc_piece(ink->arc);
    uint32_t n_chords = ink->arc.sweep != 0 ? burin_piece_n_chords(&arc, PAD_ACROSS) : 0;
    for (uint32_t i = 0; i < n_chords; i++)
        burin_array_push(&lines, (BurinSegment){burin_piece_point(&arc, (double)i / n_chords),
                                                burin_piece_point(&arc, (i + 1.0) / n_chords)});
    return lines;
}

void burin_clearance_add(BurinClearance *clearance, const BurinSheetMark *mark)
{
    BurinMarkInk ink = burin_mark_ink(mark);
    BurinSegments lines = lines_of(&ink);
    for (size_t i = 0; i < lines.n; i++)
        burin_clearance_add_line(clearance, lines.items[i]);
    burin_array_clear(&lines);
    for (int i = 0; i < ink.n_segments && burin_mark_has_leader(mark); i++)
        burin_array_push(&clearance->leaders, ink.segments[i]);
    for (int i = 0; i < ink.n_labels; i++)
        burin_array_push(&clearance->texts, burin_clearance_box_of(&ink.labels[i]));
    clearance->room = burin_rect_union(clearance->room, burin_mark_ink_bounds(&ink));
}

static bool crosses_box(BurinSegment line, BurinRect box)
{
    double inside[2];
    return burin_rects_meet(burin_rect_grow((BurinRect){line.from, line.from}, line.to), box) &&
           burin_clip_line(&(BurinClip){box}, line.from, line.to, inside);
}

size_t burin_clearance_count_lines(const BurinClearance *clearance, BurinRect box)
{
    size_t count = 0;
    for (size_t i = 0; i < clearance->lines.n; i++)
        count += crosses_box(clearance->lines.items[i], box);
    return count;
}

size_t burin_clearance_count_texts(const BurinClearance *clearance, BurinRect box)
{
    size_t count = 0;
    for (size_t i = 0; i < clearance->texts.n; i++)
        count += burin_rects_meet(clearance->texts.items[i], box);
    return count;
}

bool burin_clearance_allows_text(const BurinClearance *clearance, const BurinMarkInk *ink)
{
    if (ink->n_labels > 1 && meets_ink(clearance, burin_mark_text_bounds(ink)))
        return false;
    for (int i = 0; i < ink->n_labels; i++) {
        BurinRect box = burin_clearance_box_of(&ink->labels[i]);
        if (meets_ink(clearance, box) ||
            burin_clearance_count_texts(clearance, burin_rect_pad(box, TEXT_TO_TEXT)) > 0 ||
            burin_clearance_count_lines(clearance, box) > 0)
            return false;
    }
    return true;
}

/* A slanted text is judged in its own frame, as its level box would always hold its line. */
static bool crosses_label(BurinSegment line, const BurinLabel *label)
{
    BurinVec2 along = burin_direction(label->angle_deg), ends[] = {line.from, line.to};
    for (int i = 0; i < 2; i++) {
        BurinVec2 arm = burin_vec2_sub(ends[i], label->at);
        ends[i] = burin_vec2(burin_vec2_dot(along, arm), burin_vec2_cross(along, arm));
    }
    BurinRect box = {{-label->width / 2, 0}, {label->width / 2, label->height}};
    return crosses_box((BurinSegment){ends[0], ends[1]}, burin_rect_pad(box, 2 * PAD_ACROSS));
}

bool burin_clearance_allows(const BurinClearance *clearance, const BurinMarkInk *ink)
{
    if (!burin_clearance_allows_text(clearance, ink))
        return false;
    BurinSegments lines = lines_of(ink);
    bool is_clear = true;
    for (size_t i = 0; i < lines.n; i++) {
        is_clear = is_clear && (ink->is_framed || !crosses_label(lines.items[i], ink->labels));
        for (size_t k = 0; k < clearance->texts.n && is_clear; k++)
            is_clear = !crosses_box(lines.items[i], clearance->texts.items[k]);
    }
    burin_array_clear(&lines);
    return is_clear;
}

size_t burin_clearance_count_crossings(const BurinClearance *clearance, const BurinMarkInk *ink)
{
    BurinSegments lines = lines_of(ink);
    size_t count = 0;
    for (size_t i = 0; i < lines.n; i++) {
        count += burin_clearance_count_edges(clearance, lines.items[i]);
        for (size_t k = 0; k < clearance->lines.n; k++)
            count += burin_segments_cross(lines.items[i], clearance->lines.items[k]);
    }
    burin_array_clear(&lines);
    return count;
}

void burin_clearance_slide(const BurinClearance *clearance, BurinSheetMark *mark, BurinVec2 step)
{
    /* Failing all, the first place where at least its own text can be read. */
    BurinVec2 fallback = mark->at;
    bool has_fallback = false;
    for (int i = 0; i < MAX_SLIDES; i++, mark->at = burin_vec2_add(mark->at, step)) {
        BurinMarkInk ink = burin_mark_ink(mark);
        if (burin_clearance_allows(clearance, &ink))
            return;
        if (!has_fallback && (has_fallback = burin_clearance_allows_text(clearance, &ink)))
            fallback = mark->at;
    }
    mark->at = fallback;
}
