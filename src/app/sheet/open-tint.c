#include "app/sheet/open-tint.h"

#include "app/canvas/input.h"
#include "app/canvas/overlay.h"
#include "app/session/signals.h"
#include "dimension/open-faces.h"
#include "sheet/tint.h"

static const BurinColour OPEN_COLOUR = {1, 0.47F, 0, 1};
static const double OPACITY = 0.45, LINE_PX = 5;

static const char CANVAS[] = "burin-open-tint-canvas", LIVE[] = "burin-open-tint-live";

static void draw(void *owner, cairo_t *cr, const BurinViewport *viewport)
{
    BurinCanvas *canvas = g_object_get_data(owner, CANVAS);
    BurinSession *session = burin_canvas_get_session(canvas);
    const BurinSettings *settings = burin_session_get_settings(session);
    const BurinStaged *staged = burin_session_get_staged(session);
    const BurinDrawnPage *drawn = burin_live_drawing_get(g_object_get_data(owner, LIVE));
    const BurinSheet *sheet = drawn ? drawn->sheet : NULL;
    if (!sheet || sheet->verdict.n_open == 0 || !staged ||
        sheet->part->model != staged->loaded->scene || !settings->sheet.tints_open ||
        !burin_style_of(settings).dimensions || burin_section_is_on(&settings->model.section))
        return;
    BurinVec3 eye = viewport->perspective ? viewport->eye : viewport->back;
    BurinVec3Array corners = {0};
    burin_see_open_faces(sheet->part->geometry, &sheet->verdict,
                         &(BurinGaze){{eye.x, eye.y, eye.z, viewport->perspective},
                                      HUGE_VAL,
                                      1 / viewport->px_per_unit},
                         &corners);
    burin_overlay_tint(&(BurinOverlay){cr, viewport, GTK_WIDGET(canvas)}, &corners, OPEN_COLOUR,
                       OPACITY);
    burin_array_clear(&corners);
}

void burin_canvas_add_open_tint(BurinCanvas *canvas, BurinLiveDrawing *live, GtkWidget *owner)
{
    static const BurinCanvasTool TOOL = {draw};
    g_object_set_data(G_OBJECT(owner), CANVAS, canvas);
    g_object_set_data_full(G_OBJECT(owner), LIVE, g_object_ref(live), g_object_unref);
    burin_canvas_add_tool(canvas, &TOOL, owner);
    burin_follow(live, "changed", gtk_widget_queue_draw, canvas);
}

static void trace(cairo_t *cr, const BurinPaths *paths, double height)
{
    for (const BurinPath *path = paths->paths.items; path < paths->paths.items + paths->paths.n;
         path++) {
        cairo_move_to(cr, path->start.x, height - path->start.y);
        for (uint32_t i = 0; i < path->n_steps; i++) {
            BurinVec2 end = paths->steps.items[path->first_step + i].end;
            cairo_line_to(cr, end.x, height - end.y);
        }
    }
}

void burin_paper_tint(const BurinDrawnPage *drawn, cairo_surface_t *picture, BurinPlacing placing)
{
    if (!drawn->sheet || !drawn->sheet->settings.sheet.tints_open)
        return;
    g_auto(BurinPaths) areas = {0};
    g_auto(BurinPaths) lines = {0};
    burin_sheet_tint(drawn->sheet, 1 / placing.px_per_mm, &areas, &lines);
    cairo_t *cr = cairo_create(picture);
    cairo_translate(cr, placing.corner_px.x, placing.corner_px.y);
    cairo_scale(cr, placing.px_per_mm, placing.px_per_mm);
    /* The ink stays black under it. */
    cairo_set_operator(cr, CAIRO_OPERATOR_MULTIPLY);
    cairo_set_source_rgba(cr, (double)OPEN_COLOUR.red, (double)OPEN_COLOUR.green,
                          (double)OPEN_COLOUR.blue, OPACITY);
    trace(cr, &areas, drawn->drawing->size.y);
    cairo_fill(cr);
    trace(cr, &lines, drawn->drawing->size.y);
    cairo_set_line_width(cr, LINE_PX / placing.px_per_mm);
    cairo_stroke(cr);
    cairo_destroy(cr);
}
