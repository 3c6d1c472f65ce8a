/* A Hershey glyph is pairs of characters that count from 'R': its left and right bearings, then
 * points with y down. The pair " R" lifts the pen. */
#include "drawing/stroke-letters.h"

#include "base/i18n.h"
#include "base/matrix.h"
#include "drawing/lettering.h"

#include <string.h>

enum { BASELINE = 9, CAPITAL_HEIGHT = 21, SMALL_HEIGHT = 14, RECORD_HEADER = 8 };

static const char DOTLESS_I[] = "NVRMR[";

static const char FONT_FILE[] = "hershey-fonts/futural.jhf";

/* The signs of a drawing and the accents, which the font lacks. An accent has no width. */
static const struct {
    gunichar letter;
    const char *glyph;
} SIGNS[] = {
    {0x00b0, "KYQFOGNINKOMQNSNUMVKVIUGSFQF"},       /* degree */
    {0x00b1, "E_RHRV RJOZO RJ[Z["},                 /* plus or minus */
    {0x00d7, "I[MNWX RWNMX"},                       /* times */
    {0x00df, "H\\M[MJNGQFTGUJTMQOUQWTWXUZR[P["},    /* sharp s */
    {0x0300, "RRPFTJ"},                             /* grave */
    {0x0301, "RRTFPJ"},                             /* acute */
    {0x0302, "RRNJRFVJ"},                           /* circumflex */
    {0x0303, "RRMINGQGSIVIWG"},                     /* tilde */
    {0x0308, "RROGOI RUGUI"},                       /* diaeresis */
    {0x030a, "RRRFPHRJTHRF"},                       /* ring */
    {0x030c, "RRNFRJVF"},                           /* caron */
    {0x0327, "RRR[R]T_Pa"},                         /* cedilla */
    {0x2013, "G]JRZR"},                             /* dash */
    {0x21a7, "H\\KFYF RRFR[ RNUR[VU"},              /* depth */
    {0x2248, "G]JPMNPNTPWPZN RJVMTPTTVWVZT"},       /* about */
    {0x2300, "G]RIVJYMZQYUVXRYNXKUJQKMNJRI RXFL["}, /* diameter */
    {0x2334, "G]JMJ[Z[ZM"},                         /* counterbore */
    {0x2335, "F^IOR[[O"},                           /* countersink */
    {0x25cb, "G]RIVJYMZQYUVXRYNXKUJQKMNJRI"},       /* circle */
};

/* A record for each character from the blank on, or NULL. */
static char **load_font(void)
{
    const char *const *folders = g_get_system_data_dirs();
    for (size_t i = 0; i == 0 || folders[i - 1]; i++) {
        g_autofree char *path =
            g_build_filename(folders[i] ? folders[i] : "/usr/share", FONT_FILE, NULL);
        g_autofree char *text = NULL;
        if (g_file_get_contents(path, &text, NULL, NULL))
            return g_strsplit(text, "\n", -1);
    }
    return NULL;
}

static const char *glyph_of(char **font, gunichar letter)
{
    for (size_t i = 0; i < G_N_ELEMENTS(SIGNS); i++) {
        if (SIGNS[i].letter == letter)
            return SIGNS[i].glyph;
    }
    if (!font || letter < ' ' || letter > '~' || letter - ' ' >= g_strv_length(font))
        return NULL;
    const char *record = font[letter - ' '];
    return strlen(record) >= RECORD_HEADER + 2 ? record + RECORD_HEADER : NULL;
}

/* 0 if a glyph is missing. */
static int width_of(char **font, const char *text)
{
    int width = 0;
    for (; *text; text = g_utf8_next_char(text)) {
        const char *glyph = glyph_of(font, g_utf8_get_char(text));
        if (!glyph)
            return 0;
        width += glyph[1] - glyph[0];
    }
    return width;
}

/* `origin` is on the baseline, and `direction` and `up` are the font's units on paper. */
static void add_glyph(BurinPaths *paths, const char *glyph, BurinVec2 origin, BurinVec2 direction,
                      BurinVec2 up)
{
    BurinVec2 previous = {0};
    int n_points = 0;
    for (const char *pair = glyph + 2; pair[0] && pair[1]; pair += 2) {
        BurinVec2 point = burin_vec2_step(origin, direction, pair[0] - glyph[0]);
        point = burin_vec2_step(point, up, BASELINE - (pair[1] - 'R'));
        n_points = pair[0] == ' ' ? 0 : n_points + 1;
        if (n_points == 2)
            burin_paths_move_to(paths, previous);
        if (n_points >= 2)
            burin_paths_line_to(paths, point);
        previous = point;
    }
}

static bool is_accent_above(const char *text)
{
    const int above = 230;
    return g_unichar_combining_class(g_utf8_get_char(text)) == above;
}

/* Squeezed, if need be, into the room that the label was given. */
static void add_strokes(BurinPaths *paths, char **font, const BurinLabel *label, const char *text,
                        int width)
{
    double unit = label->height / CAPITAL_HEIGHT;
    BurinVec2 along = burin_direction(label->angle_deg);
    BurinVec2 direction = burin_vec2_scale(along, burin_min(unit, label->width / width));
    BurinVec2 up = burin_vec2_scale(burin_vec2_perpendicular(along), unit);
    BurinVec2 next = burin_vec2_step(label->at, direction, -width / 2.0), middle = next;
    int lift = 0;
    for (; *text; text = g_utf8_next_char(text)) {
        const char *glyph = *text == 'i' && is_accent_above(text + 1)
                                ? DOTLESS_I
                                : glyph_of(font, g_utf8_get_char(text));
        int advance = glyph[1] - glyph[0];
        if (advance == 0) {
            add_glyph(paths, glyph, burin_vec2_step(middle, up, is_accent_above(text) ? lift : 0),
                      direction, up);
            continue;
        }
        add_glyph(paths, glyph, next, direction, up);
        middle = burin_vec2_step(next, direction, advance / 2.0);
        next = burin_vec2_step(next, direction, advance);
        lift = g_ascii_isupper(*text) ? CAPITAL_HEIGHT - SMALL_HEIGHT : 0;
    }
}

void burin_stroke_sign(const BurinLabel *label, BurinPaths *paths)
{
    int width = width_of(NULL, label->text);
    if (width > 0)
        add_strokes(paths, NULL, label, label->text, width);
}

void burin_drawing_stroke_labels(BurinDrawing *drawing, BurinJob *job)
{
    if (drawing->labels.n == 0)
        return;
    g_auto(GStrv) font = load_font();
    if (!font)
        burin_job_warn(job,
                       _("single-stroke letters need %s, from the package hershey-fonts-data; "
                         "outlines are drawn instead"),
                       FONT_FILE);
    for (size_t i = 0; i < drawing->labels.n; i++) {
        const BurinLabel *label = &drawing->labels.items[i];
        BurinPaths *paths = &drawing->pens[label->pen].paths;
        g_autofree char *letters = g_utf8_normalize(label->text, -1, G_NORMALIZE_NFD);
        int width = width_of(font, letters);
        size_t first = paths->paths.n;
        if (width > 0)
            add_strokes(paths, font, label, letters, width);
        else
            burin_label_outline(label, paths);
        burin_paths_group(paths, first, label->group);
    }

    /* Only now, as the drawing frees them itself if memory runs out above. */
    for (size_t i = 0; i < drawing->labels.n; i++)
        g_free(drawing->labels.items[i].text);
    drawing->labels.n = 0;
}
