#include "sheet/legend.h"

#include "base/matrix.h"
#include "drawing/lettering.h"

/* As shares of the text's height. */
static const double DEVIATION_HEIGHT = 2.5 / 3.5, STACK_GAP = 0.2, BRACKET_HEIGHT = 1.35,
                    BOX_MARGIN = 0.25, UNDERLINE_GAP = 0.18;

/* Smaller text has no room for one number over another. */
static const double LEAST_STACKED_HEIGHT = 3;

static BurinLabel *last_line(BurinLegend *legend)
{
    return &legend->lines[legend->n_lines - 1];
}

void burin_legend_add_line(BurinLegend *legend)
{
    if (legend->n_lines == BURIN_MAX_LEGEND_LINES)
        burin_legend_add_room(legend, legend->text_height, 0);
    else
        legend->lines[legend->n_lines++] =
            (BurinLabel){g_strdup(""), .height = legend->text_height};
}

BurinLegend *burin_legend_new(double text_height)
{
    BurinLegend *legend = g_atomic_rc_box_new0(BurinLegend);
    legend->text_height = text_height;
    burin_legend_add_line(legend);
    return legend;
}

BurinLegend *burin_legend_ref(const BurinLegend *legend)
{
    return g_atomic_rc_box_acquire((BurinLegend *)legend);
}

static void clear_legend(void *data)
{
    BurinLegend *legend = data;
    for (int i = 0; i < legend->n_lines; i++)
        g_free(legend->lines[i].text);
    for (size_t i = 0; i < legend->labels.n; i++)
        g_free(legend->labels.items[i].text);
    burin_array_clear(&legend->labels);
    burin_paths_clear(&legend->paths);
    burin_wording_clear(&legend->wording);
}

void burin_legend_unref(BurinLegend *legend)
{
    g_atomic_rc_box_release_full(legend, clear_legend);
}

void burin_legend_add_room(BurinLegend *legend, double width, double top)
{
    last_line(legend)->width += width;
    last_line(legend)->height = burin_max(last_line(legend)->height, top);
    burin_paths_group(&legend->paths, legend->n_claimed, (uint16_t)(legend->n_lines - 1));
    legend->n_claimed = legend->paths.paths.n;
}

void burin_legend_add_text(BurinLegend *legend, const char *text, double height, double rise)
{
    BurinLabel label = burin_label_new(text, height, BURIN_PEN_DIMENSION),
               *line = last_line(legend);
    g_autofree char *before = line->text;
    line->text = g_strconcat(before, label.text, NULL);
    label.at = burin_vec2(line->width + label.width / 2, rise);
    label.group = (uint16_t)(legend->n_lines - 1);
    burin_array_push(&legend->labels, label);
    burin_legend_add_room(legend, label.width, rise + height);
}

BurinLegend *burin_legend_of_text(const char *text, double height)
{
    BurinLegend *legend = burin_legend_new(height);
    g_auto(GStrv) lines = g_strsplit(*text ? text : " ", "\n", BURIN_MAX_LEGEND_LINES);
    for (char **line = lines; *line; line++) {
        if (line > lines)
            burin_legend_add_line(legend);
        burin_legend_add_text(legend, *line, height, 0);
    }
    return legend;
}

typedef struct {
    BurinLegend *legend;
    GString *pending; /* plain words, which make one label */
    double rise, box_start;
} Setting;

/* Blanks at its ends become room, as an SVG would drop them. */
static void set_pending(const Setting *setting)
{
    BurinLegend *legend = setting->legend;
    const char *text = setting->pending->str;
    g_autofree char *words = g_strstrip(g_strdup(text));
    if (*text == ' ')
        burin_legend_add_room(legend, burin_text_width(" ", legend->text_height), 0);
    if (*words)
        burin_legend_add_text(legend, words, legend->text_height, setting->rise);
    if (*words && g_str_has_suffix(text, " "))
        burin_legend_add_room(legend, burin_text_width(" ", legend->text_height), 0);
    g_string_truncate(setting->pending, 0);
}

/* Their digits stand over each other, though nought has no sign. */
static void set_stack(const Setting *setting, const BurinPhrase *phrase)
{
    BurinLegend *legend = setting->legend;
    double height =
        legend->text_height * (phrase->kind == BURIN_PHRASE_LIMITS ? 1 : DEVIATION_HEIGHT);
    double start = burin_legend_end(legend), end = start, signs[2];
    const char *texts[] = {phrase->text, phrase->lower};
    for (int i = 0; i < 2; i++) {
        g_autofree char *sign = g_strndup(texts[i], strspn(texts[i], "+-"));
        signs[i] = burin_text_width(sign, height);
    }
    for (int i = 0; i < 2; i++) {
        last_line(legend)->width = start + burin_max(signs[!i] - signs[i], 0);
        burin_legend_add_text(legend, texts[i], height,
                              setting->rise + (i ? 0 : height + STACK_GAP * legend->text_height));
        end = burin_max(end, burin_legend_end(legend));
    }
    last_line(legend)->width = end;
}

static void set_bracket(const Setting *setting, const BurinPhrase *phrase, const char *bracket)
{
    double height = setting->legend->text_height;
    if (phrase->is_bracketed)
        burin_legend_add_text(setting->legend, bracket, BRACKET_HEIGHT * height,
                              setting->rise + STACK_GAP * height);
}

static void set_typed(const Setting *setting, const char *text)
{
    BurinLegend *legend = setting->legend;
    double start = burin_legend_end(legend), gap = UNDERLINE_GAP * legend->text_height;
    double rise = burin_max(setting->rise, gap);
    burin_legend_add_text(legend, text, legend->text_height, rise);
    burin_paths_add_line(&legend->paths, burin_vec2(start, rise - gap),
                         burin_vec2(burin_legend_end(legend), rise - gap));
    burin_legend_add_room(legend, 0, 0);
}

static void switch_box(Setting *setting, bool opens)
{
    BurinLegend *legend = setting->legend;
    double margin = BOX_MARGIN * legend->text_height, top = legend->text_height + 2 * margin;
    set_pending(setting);
    if (opens)
        setting->box_start = burin_legend_end(legend);
    else
        burin_paths_add_rect(&legend->paths, (BurinRect){{setting->box_start, 0},
                                                         {burin_legend_end(legend) + margin, top}});
    burin_legend_add_room(legend, margin, top);
}

static void set_phrase(Setting *setting, const BurinPhrase *phrase, bool in_one_line)
{
    bool is_stack = phrase->lower && setting->legend->text_height >= LEAST_STACKED_HEIGHT;
    if (is_stack || phrase->kind == BURIN_PHRASE_TYPED ||
        (phrase->kind == BURIN_PHRASE_NEW_LINE && !in_one_line))
        set_pending(setting);
    if (is_stack) {
        set_bracket(setting, phrase, "(");
        set_stack(setting, phrase);
        set_bracket(setting, phrase, ")");
        return;
    }
    g_string_append(setting->pending, phrase->is_bracketed ? "(" : "");
    if (phrase->lower)
        g_string_append_printf(setting->pending, "%s/%s", phrase->text, phrase->lower);
    else if (phrase->kind == BURIN_PHRASE_TYPED)
        set_typed(setting, phrase->text);
    else if (phrase->kind != BURIN_PHRASE_NEW_LINE)
        g_string_append(setting->pending, phrase->text);
    else if (in_one_line)
        g_string_append_c(setting->pending, ' ');
    else
        burin_legend_add_line(setting->legend);
    g_string_append(setting->pending, phrase->is_bracketed ? ")" : "");
}

BurinLegend *burin_legend_of_wording(BurinWording *wording, double height, bool in_one_line)
{
    g_autoptr(GString) pending = g_string_new(NULL);
    Setting setting = {burin_legend_new(height), pending};
    const BurinPhrase *phrases = wording->phrases.items;
    for (size_t i = 0; i < wording->phrases.n; i++)
        setting.rise = phrases[i].is_boxed ? BOX_MARGIN * height : setting.rise;
    for (size_t i = 0; i < wording->phrases.n; i++) {
        if (phrases[i].is_boxed && (i == 0 || !phrases[i - 1].is_boxed))
            switch_box(&setting, true);
        set_phrase(&setting, &phrases[i], in_one_line || phrases[i].is_boxed);
        if (phrases[i].is_boxed && (i + 1 == wording->phrases.n || !phrases[i + 1].is_boxed))
            switch_box(&setting, false);
    }
    g_string_append(pending, wording->fault ? " ?" : "");
    set_pending(&setting);
    setting.legend->wording = *wording;
    *wording = (BurinWording){0};
    return setting.legend;
}

static BurinVec2 place_in(const BurinLabel *line, BurinVec2 point, BurinVec2 offset)
{
    BurinVec2 along = burin_direction(line->angle_deg);
    return burin_vec2_add(
        burin_vec2_step(burin_vec2_step(line->at, along, point.x - line->width / 2),
                        burin_vec2_perpendicular(along), point.y),
        offset);
}

static void draw_path(const BurinPaths *from, const BurinPath *path, const BurinLabel *line,
                      BurinVec2 offset, BurinPaths *paths)
{
    burin_paths_move_to(paths, place_in(line, path->start, offset));
    for (uint32_t i = 0; i < path->n_steps; i++) {
        BurinPiece piece = burin_paths_piece(from, path, i);
        if (piece.kind == BURIN_STEP_ARC) {
            piece.arc.centre = place_in(line, piece.arc.centre, offset);
            piece.arc.start += burin_radians(line->angle_deg);
            burin_paths_arc_to(paths, piece.arc);
        } else {
            burin_paths_line_to(paths, place_in(line, piece.to, offset));
        }
    }
    if (path->closed)
        burin_paths_close(paths);
}

void burin_legend_draw(const BurinLegend *legend, const BurinLabel *lines, BurinPenId pen,
                       BurinVec2 offset, BurinDrawing *drawing)
{
    for (size_t i = 0; i < legend->labels.n; i++) {
        BurinLabel label = legend->labels.items[i];
        const BurinLabel *line = &lines[label.group];
        burin_array_push(&drawing->labels,
                         (BurinLabel){g_strdup(label.text), pen, place_in(line, label.at, offset),
                                      label.height, label.width, line->angle_deg});
    }
    for (const BurinPath *path = legend->paths.paths.items;
         path < legend->paths.paths.items + legend->paths.paths.n; path++)
        draw_path(&legend->paths, path, &lines[path->group], offset, &drawing->pens[pen].paths);
}
