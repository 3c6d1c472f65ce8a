#include "app/canvas/guides.h"

#include "app/canvas/measures.h"
#include "app/widgets/fact-list.h"
#include "base/i18n.h"
#include "inspect/guide-lines.h"

static const BurinColour GREY = {0.45F, 0.47F, 0.5F, 1};

typedef struct {
    const BurinOverlay *overlay;
    BurinShownModel shown;
    BurinRuler ruler;
} Guides;

/* Leaves `ends` empty. */
static void stroke(const Guides *guides, BurinVec3Array *ends, BurinColour colour, double opacity)
{
    for (size_t i = 0; i < ends->n; i += 2)
        burin_overlay_line(guides->overlay, ends->items[i], ends->items[i + 1]);
    burin_array_clear(ends);
    burin_overlay_set_colour(guides->overlay, colour, opacity);
    cairo_set_line_width(guides->overlay->cr, 1);
    cairo_stroke(guides->overlay->cr);
}

static void stroke_seen_parts(const Guides *guides, BurinVec3Array *ends, BurinColour colour,
                              double opacity)
{
    BurinVec3Array seen = {0};
    for (BurinVec3 *line = ends->items; line < ends->items + ends->n; line += 2) {
        if (burin_overlay_clip(guides->overlay, &line[0], &line[1]))
            burin_guide_seen_parts(&guides->shown, line[0], line[1], &seen);
    }
    burin_array_clear(ends);
    stroke(guides, &seen, colour, opacity);
}

static char *format_length(const Guides *guides, double length)
{
    return burin_fact_format(&(BurinFact){.quantity = BURIN_QUANTITY_LENGTH, .value = {length}},
                             &guides->ruler);
}

static void draw_grid(const Guides *guides)
{
    BurinVec3Array ends = {0};
    double step =
        burin_guide_grid(guides->shown.scene->bounds, guides->ruler.per_model_unit, &ends);
    BurinVec3 corner = ends.items[0];
    stroke_seen_parts(guides, &ends, GREY, 0.5);
    g_autofree char *length = format_length(guides, step);
    g_autofree char *label = g_strdup_printf(_("Grid: %s"), length);
    burin_overlay_label(guides->overlay, corner, -16, label, GREY);
}

static void draw_box(const Guides *guides)
{
    const BurinViewport *viewport = guides->shown.viewport;
    BurinBox box = guides->shown.scene->bounds;
    BurinVec3Array ends = {0};
    BurinVec3 places[3];
    burin_guide_box(box, viewport, &ends, places);
    stroke_seen_parts(guides, &ends, burin_accent_colour, 0.9);
    for (int axis = 0; axis < 3; axis++) {
        g_autofree char *length = format_length(guides, burin_vec3_axis(burin_box_size(box), axis));
        g_autofree char *label = g_strdup_printf("%c  %s", "XYZ"[axis], length);
        if (fabs(burin_vec3_axis(viewport->back, axis)) < 0.99)
            burin_overlay_label(guides->overlay, places[axis], 0, label, burin_accent_colour);
    }
}

static void draw_normals(const Guides *guides, bool away)
{
    BurinVec3Array ends = {0};
    burin_guide_normals(&guides->shown, away, &ends);
    stroke(guides, &ends, away ? burin_fault_colour : burin_accent_colour, 1);
}

void burin_guides_draw(BurinCanvas *canvas, const BurinOverlay *overlay)
{
    BurinSession *session = burin_canvas_get_session(canvas);
    const BurinModelSettings *settings = &burin_session_get_settings(session)->model;
    const BurinScene *scene = burin_session_get_scene(session);
    if (scene->radius == 0 ||
        !(settings->show_grid || settings->show_box || settings->show_normals))
        return;
    BurinPlane plane;
    const BurinPlane *cut = burin_canvas_get_section(canvas, &plane) ? &plane : NULL;
    Guides guides = {overlay,
                     {scene, burin_indexed_mesh_peek(scene), cut, overlay->viewport},
                     burin_session_ruler(session)};
    if (settings->show_grid)
        draw_grid(&guides);
    if (settings->show_normals) {
        draw_normals(&guides, false);
        draw_normals(&guides, true);
    }
    if (settings->show_box)
        draw_box(&guides);
}
