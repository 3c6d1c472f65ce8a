#include "write/svg.h"

#include "base/path.h"
#include "drawing/lettering.h"
#include "drawing/paint.h"
#include "drawing/stroke-letters.h"
#include "drawing/style.h"

#include <string.h>

enum {
    DECIMALS = 4,
    FINE_DECIMALS = 6, /* for what is multiplied: a dash by its count, a tilt by a radius */
    STEPS_PER_TASK = 8192,
    EVERY_GROUP = UINT16_MAX + 1,
};

/* A reader finds an arc's centre from its ends, which goes badly near half a turn, and for an
 * ellipse so thin that rounding is a large share of its width. */
static const double MAX_SWEEP = 2.1;
static const double LEAST_MINOR_RADIUS = 0.2;
static const double CUBIC_TOLERANCE = 2e-4;

typedef struct {
    BurinOutput *output;
    const BurinDrawing *drawing;
    const BurinPen *pen; /* the one being printed */
    unsigned group;      /* likewise, or EVERY_GROUP */
    char **view_ids;     /* for each view */
    BurinJob *job;
    BurinBuffer text;
} Svg;

static void print_attribute(BurinBuffer *text, const char *name, double value)
{
    burin_print_char(text, ' ');
    burin_print(text, name);
    burin_print(text, "=\"");
    burin_print_fixed(text, value, DECIMALS);
    burin_print_char(text, '"');
}

static void print_point(const Svg *svg, BurinBuffer *text, char lead, BurinVec2 point)
{
    burin_print_char(text, lead);
    burin_print_fixed(text, point.x, DECIMALS);
    burin_print_char(text, ' ');
    burin_print_fixed(text, svg->drawing->size.y - point.y, DECIMALS);
}

static void print_cubic(const Svg *svg, BurinBuffer *text, const BurinPiece *cubic)
{
    print_point(svg, text, 'C', cubic->controls[0]);
    print_point(svg, text, ' ', cubic->controls[1]);
    print_point(svg, text, ' ', cubic->to);
}

static void print_arc(const Svg *svg, BurinBuffer *text, const BurinPiece *piece)
{
    BurinArc arc = burin_arc_on_axes(piece->arc);
    double minor = burin_vec2_length(arc.v);
    bool thin = minor < LEAST_MINOR_RADIUS && !burin_arc_is_circular(&arc);
    uint32_t n = thin ? burin_arc_n_cubics(&arc, CUBIC_TOLERANCE)
                      : (uint32_t)(fabs(arc.sweep) / MAX_SWEEP) + 1;
    for (uint32_t i = 0; i < n; i++) {
        BurinPiece slice = burin_piece_slice(piece, (double)i / n, (i + 1.0) / n);
        if (thin) {
            slice = burin_piece_as_cubic(&slice);
            print_cubic(svg, text, &slice);
            continue;
        }
        burin_print_char(text, 'A');
        burin_print_fixed(text, burin_vec2_length(arc.u), DECIMALS);
        burin_print_char(text, ' ');
        burin_print_fixed(text, minor, DECIMALS);
        burin_print_char(text, ' ');
        burin_print_fixed(text, -burin_degrees(atan2(arc.u.y, arc.u.x)), FINE_DECIMALS);
        burin_print(text, arc.sweep > 0 ? " 0 0" : " 0 1");
        print_point(svg, text, ' ', slice.to);
    }
}

static void print_turn(const Svg *svg, BurinBuffer *text, double angle_deg, BurinVec2 pivot)
{
    if (fabs(angle_deg) < pow(10, -FINE_DECIMALS))
        return;
    burin_print(text, " transform=\"rotate(");
    burin_print_fixed(text, -angle_deg, FINE_DECIMALS);
    print_point(svg, text, ' ', pivot);
    burin_print(text, ")\"");
}

static void print_paint(BurinBuffer *text, const char *name, BurinColour colour)
{
    burin_print_format(text, " %s=\"#%06x\"", name, burin_colour_pack(colour) & 0xffffff);
    if (colour.alpha < 1) {
        g_autofree char *opacity = g_strconcat(name, "-opacity", NULL);
        print_attribute(text, opacity, (double)colour.alpha);
    }
}

static void end_element(const Svg *svg, BurinBuffer *text, size_t index)
{
    const BurinPen *pen = svg->pen;
    if (pen->colours.n > 0)
        print_paint(text, pen->filled ? "fill" : "stroke", pen->colours.items[index]);
    burin_print(text, "/>\n");
}

static void print_ellipse(const Svg *svg, BurinBuffer *text, BurinArc arc)
{
    arc = burin_arc_on_axes(arc);
    bool circular = burin_arc_is_circular(&arc);
    burin_print(text, circular ? "<circle" : "<ellipse");
    print_attribute(text, "cx", arc.centre.x);
    print_attribute(text, "cy", svg->drawing->size.y - arc.centre.y);
    print_attribute(text, circular ? "r" : "rx", burin_vec2_length(arc.u));
    if (!circular) {
        print_attribute(text, "ry", burin_vec2_length(arc.v));
        print_turn(svg, text, burin_degrees(atan2(arc.u.y, arc.u.x)), arc.centre);
    }
}

static void print_dashes(BurinBuffer *text, const BurinDashes *dashes, BurinDashFit fit)
{
    burin_print(text, " stroke-dasharray=");
    for (int i = 0; i < dashes->n; i++) {
        burin_print_char(text, i == 0 ? '"' : ' ');
        burin_print_fixed(text, dashes->lengths[i] * (double)fit.stretch, FINE_DECIMALS);
    }
    burin_print_char(text, '"');
    if (fit.phase > 0)
        print_attribute(text, "stroke-dashoffset", (double)fit.phase);
}

static void print_path(const Svg *svg, BurinBuffer *text, size_t index)
{
    const BurinPen *pen = svg->pen;
    const BurinPath *path = &pen->paths.paths.items[index];
    BurinPiece piece = burin_paths_piece(&pen->paths, path, 0);
    if (piece.kind == BURIN_STEP_ARC && path->n_steps == 1 && pen->dashes.n == 0 &&
        burin_arc_is_whole(&piece.arc)) {
        print_ellipse(svg, text, piece.arc);
        end_element(svg, text, index);
        return;
    }
    burin_print(text, "<path d=\"");
    print_point(svg, text, 'M', path->start);
    for (uint32_t i = 0; i < path->n_steps; i++) {
        piece = burin_paths_piece(&pen->paths, path, i);
        if (piece.kind == BURIN_STEP_ARC)
            print_arc(svg, text, &piece);
        else if (piece.kind == BURIN_STEP_CUBIC)
            print_cubic(svg, text, &piece);
        else if (!path->closed || i + 1 < path->n_steps)
            print_point(svg, text, 'L', piece.to);
    }
    if (path->closed)
        burin_print_char(text, 'Z');
    burin_print_char(text, '"');
    if (pen->dashes.n > 0)
        print_dashes(text, &pen->dashes, pen->fits.items[index]);
    end_element(svg, text, index);
}

static bool is_in_group(const Svg *svg, unsigned group)
{
    return svg->group == EVERY_GROUP || svg->group == group;
}

static void print_paths(void *context, size_t begin, size_t end, BurinBuffer *text)
{
    const Svg *svg = context;
    for (size_t i = begin; i < end; i++) {
        if (is_in_group(svg, svg->pen->paths.paths.items[i].group))
            print_path(svg, text, i);
    }
}

/* Few fonts have these. Each is drawn as a shape, and stays in its text unpainted. */
static const char *const SIGNS[] = {"⌴", "⌵", "↧"};
static const double SIGN_HEIGHT = 10; /* which suits the default stroke, 1 wide */

/* An index into SIGNS, or -1. */
static int sign_at(const char *text)
{
    for (int i = 0; i < (int)G_N_ELEMENTS(SIGNS); i++) {
        if (g_str_has_prefix(text, SIGNS[i]))
            return i;
    }
    return -1;
}

/* The end of the sign, or of the letters between signs, at `text`. */
static const char *end_of_run(const char *text)
{
    if (sign_at(text) >= 0)
        return g_utf8_next_char(text);
    while (*text && sign_at(text) < 0)
        text++;
    return text;
}

/* Its outline in the font, or else plain strokes. It stands centred on the origin. */
static void print_sign_shape(Svg *svg, size_t sign)
{
    g_auto(BurinPaths) paths = {0};
    BurinLabel label = burin_label_new(SIGNS[sign], SIGN_HEIGHT, BURIN_PEN_DIMENSION);
    bool is_in_font = burin_label_is_legible(&label);
    (is_in_font ? burin_label_outline : burin_stroke_sign)(&label, &paths);
    g_free(label.text);
    burin_print_format(&svg->text, "<defs><path id=\"sign-%zu\" %s d=\"", sign,
                       is_in_font ? "stroke=\"none\"" : "fill=\"none\" stroke-linecap=\"round\"");
    for (const BurinPath *path = paths.paths.items; path < paths.paths.items + paths.paths.n;
         path++) {
        for (uint32_t i = 0; i <= path->n_steps; i++) {
            BurinVec2 at = i == 0 ? path->start : paths.steps.items[path->first_step + i - 1].end;
            print_point(svg, &svg->text, i == 0 ? 'M' : 'L',
                        burin_vec2(at.x, at.y + svg->drawing->size.y));
        }
    }
    burin_print(&svg->text, "\"/></defs>\n");
}

static void print_sign_shapes(Svg *svg)
{
    for (size_t sign = 0; sign < G_N_ELEMENTS(SIGNS); sign++) {
        size_t i = 0;
        while (i < svg->drawing->labels.n &&
               !strstr(svg->drawing->labels.items[i].text, SIGNS[sign]))
            i++;
        if (i < svg->drawing->labels.n)
            print_sign_shape(svg, sign);
    }
}

static void print_sign(const Svg *svg, BurinBuffer *text, const BurinLabel *label, int sign,
                       double x)
{
    g_autofree char *across = burin_format_fixed(x, DECIMALS);
    g_autofree char *down = burin_format_fixed(svg->drawing->size.y - label->at.y, DECIMALS);
    g_autofree char *height = burin_format_fixed(label->height / SIGN_HEIGHT, DECIMALS);
    burin_print(text, "<g");
    print_paint(text, "stroke", svg->pen->colour);
    print_turn(svg, text, label->angle_deg, label->at);
    burin_print_format(
        text, "><use xlink:href=\"#sign-%d\" transform=\"translate(%s %s) scale(%s)\"/></g>\n",
        sign, across, down, height);
}

/* Each run has its own place, so that the signs keep theirs in whatever font the reader has. */
static void print_runs(Svg *svg, const BurinLabel *label, BurinBuffer *signs)
{
    double x = label->at.x - label->width / 2;
    double squeeze = label->width / burin_text_width(label->text, label->height);
    for (const char *at = label->text, *end; *at; at = end) {
        end = end_of_run(at);
        g_autofree char *run = g_strndup(at, (size_t)(end - at));
        g_autofree char *escaped = g_markup_escape_text(run, -1);
        double width = squeeze * burin_text_width(run, label->height);
        burin_print(&svg->text, "<tspan");
        print_attribute(&svg->text, "x", x + width / 2);
        print_attribute(&svg->text, "textLength", width);
        burin_print_format(&svg->text, " %s>%s</tspan>",
                           sign_at(at) >= 0 ? "fill=\"none\"" : "lengthAdjust=\"spacingAndGlyphs\"",
                           escaped);
        if (sign_at(at) >= 0)
            print_sign(svg, signs, label, sign_at(at), x + width / 2);
        x += width;
    }
}

static void print_label(Svg *svg, const BurinLabel *label)
{
    BurinBuffer *text = &svg->text;
    g_auto(BurinBuffer) signs = {0};
    burin_print(text, "<text");
    print_attribute(text, "x", label->at.x);
    print_attribute(text, "y", svg->drawing->size.y - label->at.y);
    print_attribute(text, "font-size", burin_font_size(label->height));
    print_turn(svg, text, label->angle_deg, label->at);
    burin_print_char(text, '>');
    if (sign_at(label->text) >= 0 || *end_of_run(label->text)) {
        print_runs(svg, label, &signs);
    } else {
        g_autofree char *escaped = g_markup_escape_text(label->text, -1);
        burin_print(text, escaped);
    }
    burin_print(text, "</text>\n");
    burin_print_bytes(text, signs.items, signs.n);
}

static void print_labels(Svg *svg, BurinPenId id)
{
    bool any = false;
    for (size_t i = 0; i < svg->drawing->labels.n; i++) {
        const BurinLabel *label = &svg->drawing->labels.items[i];
        if (label->pen != id || !is_in_group(svg, label->group))
            continue;
        if (!any) {
            burin_print(&svg->text,
                        "<g font-family=\"" BURIN_FONT_FAMILY
                        ", 'Liberation Sans Narrow', 'Arial Narrow', "
                        "'DejaVu Sans Condensed', sans-serif\" "
                        "style=\"font-feature-settings:'kern' 0,'liga' 0\" "
                        "text-anchor=\"middle\" xml:space=\"preserve\" stroke=\"none\"");
            print_paint(&svg->text, "fill", svg->pen->colour);
            burin_print(&svg->text, ">\n");
        }
        any = true;
        print_label(svg, label);
    }
    if (any)
        burin_print(&svg->text, "</g>\n");
}

static void print_pen(Svg *svg, BurinPenId id)
{
    const BurinPen *pen = svg->pen = &svg->drawing->pens[id];
    BurinBuffer *text = &svg->text;
    if (svg->group == EVERY_GROUP)
        burin_print_format(text, "<g id=\"%s\" class=\"%s\"", pen->name,
                           burin_layer_name(pen->layer));
    else if (svg->group > 0)
        burin_print_format(text, "<g id=\"%s.%s\" class=\"%s\"", svg->view_ids[svg->group - 1],
                           pen->name, pen->name);
    else
        burin_print_format(text, "<g id=\"%s\"", pen->name);
    print_paint(text, pen->filled ? "fill" : "stroke", pen->colour);
    if (!pen->filled) {
        print_attribute(text, "stroke-width", pen->width);
        burin_print_format(text, " stroke-linecap=\"%s\" stroke-linejoin=\"round\" fill=\"none\"",
                           pen->round_caps ? "round" : "butt");
    }
    burin_print(text, ">\n");
    burin_output_drain(svg->output, text);
    size_t n_paths = pen->paths.paths.n;
    burin_output_parallel(svg->output, n_paths,
                          STEPS_PER_TASK * n_paths / (pen->paths.steps.n + 1) + 1, print_paths, svg,
                          svg->job);
    print_labels(svg, id);
    burin_print(text, "</g>\n");
}

/* A bit for each pen of the layer that has anything in the present group. */
static uint32_t pens_of_group(const Svg *svg, BurinLayer layer)
{
    const BurinDrawing *drawing = svg->drawing;
    uint32_t used = 0, of_layer = 0;
    for (size_t i = 0; i < drawing->labels.n; i++)
        used |= (uint32_t)is_in_group(svg, drawing->labels.items[i].group)
                << drawing->labels.items[i].pen;
    for (BurinPenId id = 0; id < BURIN_N_PENS; id++) {
        const BurinPaths *paths = &drawing->pens[id].paths;
        of_layer |= (uint32_t)(drawing->pens[id].layer == layer) << id;
        for (size_t i = 0; i < paths->paths.n && (of_layer & ~used) >> id & 1; i++)
            used |= (uint32_t)is_in_group(svg, paths->paths.items[i].group) << id;
    }
    return used & of_layer;
}

static void print_group(Svg *svg, BurinLayer layer)
{
    uint32_t pens = pens_of_group(svg, layer);
    if (pens && svg->group > 0) {
        g_autofree char *name = g_markup_escape_text(svg->drawing->views.items[svg->group - 1], -1);
        burin_print_format(&svg->text, "<g id=\"%s.%s\" inkscape:label=\"%s\">\n",
                           svg->view_ids[svg->group - 1], burin_layer_name(layer), name);
    }
    for (uint32_t left = pens; left; left &= left - 1)
        print_pen(svg, (BurinPenId)__builtin_ctz(left));
    if (pens && svg->group > 0)
        burin_print(&svg->text, "</g>\n");
}

/* A view's name is a user's text, and an id must be plain and the only one of its kind. */
static char **make_view_ids(const BurinDrawing *drawing)
{
    char **ids = g_new0(char *, drawing->views.n + 1);
    for (size_t i = 0; i < drawing->views.n; i++) {
        const char *name = drawing->views.items[i];
        bool is_plain = g_ascii_isalpha(*name) &&
                        !name[strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-")] &&
                        !g_strv_contains((const char **)ids, name);
        ids[i] = is_plain ? g_strdup(name) : g_strdup_printf("view_%zu", i + 1);
    }
    return ids;
}

static void print_layers(Svg *svg)
{
    g_auto(GStrv) ids = make_view_ids(svg->drawing);
    svg->view_ids = ids;
    for (BurinLayer layer = 0; layer < BURIN_N_LAYERS; layer++) {
        svg->group = EVERY_GROUP;
        if (!pens_of_group(svg, layer))
            continue;
        burin_print_format(&svg->text,
                           "<g id=\"%s\" inkscape:groupmode=\"layer\" inkscape:label=\"%s\">\n",
                           burin_layer_name(layer), burin_layer_name(layer));
        for (svg->group = 0; svg->group <= svg->drawing->views.n; svg->group++)
            print_group(svg, layer);
        burin_print(&svg->text, "</g>\n");
    }
}

static void print_pen_layers(Svg *svg)
{
    int numbers[BURIN_N_PENS];
    int n_pens = burin_drawing_number_pens(svg->drawing, numbers);
    for (int number = 1; number <= n_pens; number++) {
        BurinPenId id = 0;
        while (numbers[id] != number)
            id++;
        g_autofree char *width = burin_format_fixed(svg->drawing->pens[id].width, DECIMALS);
        g_autofree char *colour = burin_colour_format(svg->drawing->pens[id].colour);
        burin_print_format(&svg->text,
                           "<g id=\"pen%d\" inkscape:groupmode=\"layer\" "
                           "inkscape:label=\"%d (%s mm, %s)\">\n",
                           number, number, width, colour);
        for (; id < BURIN_N_PENS; id++) {
            if (numbers[id] == number)
                print_pen(svg, id);
        }
        burin_print(&svg->text, "</g>\n");
    }
}

static cairo_status_t gather_bytes(void *buffer, const unsigned char *bytes, unsigned size)
{
    burin_print_bytes(buffer, bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

static void print_inset(Svg *svg, const BurinInset *inset)
{
    g_auto(BurinBuffer) png = {0};
    cairo_surface_t *surface = burin_image_surface(inset->image);
    cairo_surface_write_to_png_stream(surface, gather_bytes, &png);
    cairo_surface_destroy(surface);
    g_autofree char *encoded = g_base64_encode((const guchar *)png.items, png.n);

    BurinBuffer *text = &svg->text;
    burin_print(text, "<image preserveAspectRatio=\"none\"");
    print_attribute(text, "x", inset->rect.min.x);
    print_attribute(text, "y", svg->drawing->size.y - inset->rect.max.y);
    print_attribute(text, "width", burin_rect_size(inset->rect).x);
    print_attribute(text, "height", burin_rect_size(inset->rect).y);
    burin_print_format(text, " xlink:href=\"data:image/png;base64,%s\"/>\n", encoded);
}

static void print_background(Svg *svg)
{
    burin_print(&svg->text, "<rect id=\"background\"");
    print_attribute(&svg->text, "width", svg->drawing->size.x);
    print_attribute(&svg->text, "height", svg->drawing->size.y);
    print_paint(&svg->text, "fill", svg->drawing->background);
    burin_print(&svg->text, "/>\n");
}

/* A length with no unit is in pixels. */
static char *format_side(const BurinDrawing *drawing, double side)
{
    bool in_pixels = drawing->px_per_inch == BURIN_USUAL_PX_PER_INCH;
    g_autofree char *number =
        burin_format_fixed(side * (in_pixels ? 1 : burin_drawing_unit_mm(drawing)), DECIMALS);
    return g_strconcat(number, in_pixels ? "" : "mm", NULL);
}

void burin_write_svg(BurinOutput *output, const BurinDrawing *drawing, bool pen_layers,
                     BurinJob *job)
{
    Svg svg = {output, drawing, .group = EVERY_GROUP, .job = job};
    g_autofree char *width = burin_format_fixed(drawing->size.x, DECIMALS);
    g_autofree char *height = burin_format_fixed(drawing->size.y, DECIMALS);
    g_autofree char *shown_width = format_side(drawing, drawing->size.x);
    g_autofree char *shown_height = format_side(drawing, drawing->size.y);
    burin_print_format(&svg.text,
                       "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                       "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                       "xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
                       "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" "
                       "version=\"1.1\" width=\"%s\" height=\"%s\" viewBox=\"0 0 %s %s\">\n",
                       shown_width, shown_height, width, height);
    print_sign_shapes(&svg);
    if (drawing->background.alpha > 0)
        print_background(&svg);
    for (size_t i = 0; i < drawing->insets.n; i++)
        print_inset(&svg, &drawing->insets.items[i]);
    if (pen_layers)
        print_pen_layers(&svg);
    else
        print_layers(&svg);
    burin_print(&svg.text, "</svg>\n");
    burin_output_drain(output, &svg.text);
    burin_array_clear(&svg.text);
}
