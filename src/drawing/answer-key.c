#include "drawing/answer-key.h"

#include "drawing/lettering.h"
#include "drawing/style.h"
#include "inspect/ray.h"

/* In heights of the text. */
static const double PADDING = 0.6, ROW_PITCH = 1.9, SWATCH = 1.4, RING = 0.8, LEAD = 3,
                    LINE_WIDTH = 0.12;

/* The text's height, as a share of the picture's shorter side and at the least. */
static const double TEXT_SHARE = 1.0 / 64, LEAST_TEXT_PX = 8;

static const BurinColour PLATE = {1, 1, 1, 0.88F};

typedef struct {
    BurinDrawing *drawing;
    double height;
    BURIN_ARRAY(BurinRect) taken;
} Lettering;

static BurinDrawing *new_overlay(BurinVec2 size)
{
    g_auto(BurinSettings) defaults = burin_settings_default();
    BurinDrawing *drawing = burin_drawing_new_blank(&defaults);
    drawing->size = size;
    return drawing;
}

static void fill(BurinDrawing *drawing, BurinRect rect, BurinColour colour)
{
    BurinPen *pen = &drawing->pens[BURIN_PEN_DOT];
    pen->filled = true;
    burin_paths_add_rect(&pen->paths, rect);
    burin_array_push(&pen->colours, colour);
}

/* From the left end of its baseline. */
static void add_text(BurinDrawing *drawing, const char *text, double height, BurinVec2 at)
{
    BurinLabel label = burin_label_new(text, height, BURIN_PEN_DIMENSION);
    label.at = burin_vec2(at.x + label.width / 2, at.y);
    burin_array_push(&drawing->labels, label);
}

/* In the top left corner. */
static BurinRect room_of_key(const BurinDrawing *drawing, const BurinAnswer *answer, double text_px)
{
    double width = burin_text_width(answer->key_title, text_px), margin = PADDING * text_px;
    for (size_t i = 0; i < answer->key.n; i++)
        width = burin_max(width, SWATCH * text_px + margin +
                                     burin_text_width(answer->key.items[i].meaning, text_px));
    double height = (ROW_PITCH * (double)answer->key.n + 1) * text_px;
    return (BurinRect){{margin, drawing->size.y - height - 3 * margin},
                       {width + 3 * margin, drawing->size.y - margin}};
}

static void add_key(BurinDrawing *drawing, const BurinAnswer *answer, double text_px,
                    BurinRect room)
{
    double indent = (SWATCH + PADDING) * text_px;
    BurinVec2 at = {room.min.x + PADDING * text_px, room.max.y - (PADDING + 1) * text_px};
    fill(drawing, room, PLATE);
    add_text(drawing, answer->key_title, text_px, at);
    for (const BurinKeyRow *row = answer->key.items; row < answer->key.items + answer->key.n;
         row++) {
        at.y -= ROW_PITCH * text_px;
        BurinVec2 corner = {at.x, at.y + (1 - SWATCH) / 2 * text_px};
        fill(drawing,
             (BurinRect){corner, {corner.x + SWATCH * text_px, corner.y + SWATCH * text_px}},
             burin_colour_unpack(row->colour));
        add_text(drawing, row->meaning, text_px, burin_vec2(at.x + indent, at.y));
    }
}

BurinDrawing *burin_answer_key_new(const BurinStage *stage, BurinVec2 size, double text_px)
{
    const BurinAnswer *answer = burin_stage_answer(stage);
    if (!answer || answer->key.n == 0)
        return NULL;
    BurinDrawing *drawing = new_overlay(size);
    add_key(drawing, answer, text_px, room_of_key(drawing, answer, text_px));
    return drawing;
}

static void add_plate(Lettering *lettering, const char *text, double height, BurinRect plate)
{
    fill(lettering->drawing, plate, PLATE);
    add_text(lettering->drawing, text, height, burin_rect_pad(plate, -PADDING * height).min);
    burin_array_push(&lettering->taken, plate);
}

static BurinRect plate_at(BurinVec2 corner, BurinVec2 size)
{
    return (BurinRect){corner, burin_vec2_add(corner, size)};
}

static bool is_free(const Lettering *lettering, BurinRect plate)
{
    for (size_t i = 0; i < lettering->taken.n; i++) {
        if (burin_rects_meet(plate, lettering->taken.items[i]))
            return false;
    }
    return burin_rect_holds((BurinRect){{0, 0}, lettering->drawing->size}, plate);
}

/* Its label goes to the nearest free diagonal, outwards if it can. */
static void add_label(Lettering *lettering, const char *text, BurinVec2 at)
{
    enum { MAX_RINGS = 12 };
    double height = lettering->height;
    BurinVec2 size = {burin_text_width(text, height) + 2 * PADDING * height,
                      (1 + 2 * PADDING) * height};
    BurinVec2 out = burin_vec2_step(at, lettering->drawing->size, -0.5);
    for (int i = 0; i < 4 * MAX_RINGS; i++) {
        int ring = i / 4;
        BurinVec2 way = {copysign(G_SQRT2 / 2, i & 2 ? -out.x : out.x),
                         copysign(G_SQRT2 / 2, i & 1 ? -out.y : out.y)};
        BurinVec2 end = burin_vec2_step(at, way, (ring + 1) * LEAD * height);
        BurinRect plate =
            plate_at(burin_vec2(end.x - (way.x < 0) * size.x, end.y - (way.y < 0) * size.y), size);
        if (!is_free(lettering, plate))
            continue;
        burin_paths_add_line(&lettering->drawing->pens[BURIN_PEN_DIMENSION].paths,
                             burin_vec2_step(at, way, RING * height), end);
        burin_paths_add_rect(&lettering->drawing->pens[BURIN_PEN_DIMENSION].paths, plate);
        add_plate(lettering, text, height, plate);
        return;
    }
}

static bool place(const BurinViewport *viewport, BurinVec3 point, BurinVec2 *at)
{
    BurinVec3 px = burin_viewport_project(viewport, point);
    *at = burin_vec2(px.x, viewport->height - px.y);
    return burin_viewport_depth(viewport, point) > viewport->near &&
           burin_rect_is_near((BurinRect){{0, 0}, {viewport->width, viewport->height}}, *at, 0);
}

/* In the corner where it covers the fewest of the model's vertices, of those over the summary. */
static void place_key(Lettering *lettering, const BurinStage *stage, const BurinViewport *viewport)
{
    enum { N_SAMPLES = 2000 };
    const BurinVec3Array *points = &burin_stage_scene(stage)->vertices;
    BurinRect first = room_of_key(lettering->drawing, burin_stage_answer(stage), lettering->height),
              best = first;
    BurinVec2 across = {lettering->drawing->size.x - first.min.x - first.max.x,
                        burin_min((1 + 4 * PADDING) * lettering->height - first.min.y, 0)};
    size_t fewest = SIZE_MAX;
    for (int corner = 0; corner < 4; corner++) {
        BurinRect room = burin_rect_move(
            first, burin_vec2(corner & 1 ? across.x : 0, corner & 2 ? across.y : 0));
        size_t n_covered = 0;
        BurinVec2 at;
        for (size_t i = 0; i < points->n; i += points->n / N_SAMPLES + 1)
            n_covered += place(viewport, points->items[i], &at) &&
                         burin_rect_is_near(room, at, 2 * lettering->height);
        best = n_covered < fewest ? room : best;
        fewest = MIN(fewest, n_covered);
    }
    add_key(lettering->drawing, burin_stage_answer(stage), lettering->height, best);
    burin_array_push(&lettering->taken, best);
}

/* It is broken, like a hidden line, where the model covers the finding. */
static void add_ring(Lettering *lettering, const BurinScene *scene, const BurinViewport *viewport,
                     const BurinFinding *finding, BurinVec2 at)
{
    enum { N_DASHES = 6 };
    BurinPaths *paths = &lettering->drawing->pens[BURIN_PEN_DIMENSION].paths;
    double radius = RING * lettering->height;
    BurinRayHit hit;
    bool is_covered =
        burin_ray_cast(burin_indexed_mesh_of(scene, NULL),
                       burin_viewport_ray(viewport, burin_vec2(at.x, viewport->height - at.y)),
                       NULL, &hit) &&
        burin_vec3_dot(burin_vec3_sub(hit.point, finding->point),
                       burin_viewport_to_eye(viewport, finding->point)) >
            radius / viewport->px_per_unit;
    for (int i = 0; i < N_DASHES && is_covered; i++)
        burin_paths_add_line(
            paths, burin_vec2_step(at, burin_direction(360.0 * i / N_DASHES), radius),
            burin_vec2_step(at, burin_direction(360.0 * (i + 0.55) / N_DASHES), radius));
    if (!is_covered)
        burin_paths_add_circle(paths, at, radius);
    burin_array_push(&lettering->taken, burin_rect_pad((BurinRect){at, at}, radius));
}

void burin_draw_answer(BurinDrawing *drawing, const BurinStage *stage,
                       const BurinViewport *viewport)
{
    const BurinAnswer *answer = burin_stage_answer(stage);
    double height =
        burin_max(TEXT_SHARE * burin_min(drawing->size.x, drawing->size.y), LEAST_TEXT_PX);
    Lettering lettering = {drawing, height};
    drawing->pens[BURIN_PEN_DIMENSION].width = LINE_WIDTH * height;
    if (answer->key.n > 0)
        place_key(&lettering, stage, viewport);

    double shrink = burin_min((drawing->size.x - 4 * PADDING * height) /
                                  burin_text_width(answer->summary, height),
                              1),
           small = shrink * height;
    if (small > 0)
        add_plate(
            &lettering, answer->summary, small,
            plate_at(burin_vec2(PADDING * height, PADDING * height),
                     burin_vec2(burin_text_width(answer->summary, small) + 2 * PADDING * small,
                                (1 + 2 * PADDING) * small)));

    /* Every ring has its room before any label takes that. */
    for (size_t turn = 0; turn < 2 * answer->findings.n; turn++) {
        const BurinFinding *finding = &answer->findings.items[turn % answer->findings.n];
        BurinVec2 at;
        if (!finding->label || !place(viewport, finding->point, &at))
            continue;
        if (turn < answer->findings.n)
            add_ring(&lettering, burin_stage_scene(stage), viewport, finding, at);
        else
            add_label(&lettering, finding->label, at);
    }
    burin_array_clear(&lettering.taken);
}

BurinDrawing *burin_answer_overlay_new(const BurinFrame *frame)
{
    if (!burin_stage_answer(frame->stage))
        return NULL;
    BurinViewport viewport = burin_viewport_new(burin_stage_scene(frame->stage), &frame->camera,
                                                frame->size.width, frame->size.height);
    BurinDrawing *drawing = new_overlay(burin_vec2(frame->size.width, frame->size.height));
    burin_draw_answer(drawing, frame->stage, &viewport);
    return drawing;
}
