#include "app/canvas/measure-overlay.h"

static const double TINT_OPACITY = 0.28;

static const double OUTLINE_PX = 2, LINE_PX = 1.5, ARROW_PX = 9, LABEL_RISE_PX = 20;

/* A shorter line would be hidden by a label on its middle. */
static const double LEAST_LABELLED_PX = 130;

static void draw_pick(const BurinOverlay *overlay, const BurinPick *pick, BurinColour colour,
                      bool tinted)
{
    if (tinted)
        burin_overlay_tint(overlay, &pick->surface, colour, TINT_OPACITY);
    burin_overlay_polylines(overlay, &pick->outline);
    burin_overlay_stroke(overlay, colour, OUTLINE_PX);
    BurinSpotKind kind = pick->spot.kind;
    if (kind != BURIN_SPOT_EDGE && kind != BURIN_SPOT_CYLINDER && kind != BURIN_SPOT_FACE)
        burin_overlay_dot(overlay, pick->origin, colour);
}

static void add_arrowhead(cairo_t *cr, BurinVec2 tip, BurinVec2 tail)
{
    BurinVec2 back = burin_vec2_scale(burin_vec2_unit(burin_vec2_sub(tail, tip)), ARROW_PX);
    for (int side = -1; side <= 1; side += 2) {
        BurinVec2 barb = burin_vec2_step(back, burin_vec2_perpendicular(back), side / 3.0);
        cairo_move_to(cr, tip.x, tip.y);
        cairo_rel_line_to(cr, barb.x, barb.y);
    }
}

/* Where an end lies on a face's plane or an edge's line, but away from what was picked. */
static void draw_extensions(const BurinOverlay *overlay, const BurinMeasure *measure,
                            BurinColour colour)
{
    for (int k = 0; k < 2; k++) {
        const BurinPick *pick = &measure->picks[k];
        burin_overlay_line(overlay, pick->origin, measure->ends[k]);
    }
    cairo_set_dash(overlay->cr, (double[]){3, 5}, 2, 0);
    burin_overlay_stroke(overlay, colour, 1);
    cairo_set_dash(overlay->cr, NULL, 0, 0);
}

void burin_measure_draw(const BurinOverlay *overlay, const BurinMeasure *measure,
                        const BurinRuler *ruler, BurinColour colour, bool tinted)
{
    if (measure->n_picks == 0)
        return;
    for (int k = 0; k < measure->n_picks; k++)
        draw_pick(overlay, &measure->picks[k], colour, tinted);
    bool is_angle = measure->facts.items[0].quantity == BURIN_QUANTITY_ANGLE;
    if (measure->n_picks == 2 && !is_angle)
        draw_extensions(overlay, measure, colour);

    BurinVec3 from = measure->ends[0], to = measure->ends[1];
    BurinVec2 start, end;
    bool start_shows = burin_overlay_place(overlay, from, &start);
    bool end_shows = burin_overlay_place(overlay, to, &end);
    double length_px = burin_vec2_distance(start, end);
    burin_overlay_line(overlay, from, to);
    if (start_shows && end_shows && !is_angle && length_px > 3 * ARROW_PX) {
        add_arrowhead(overlay->cr, start, end);
        add_arrowhead(overlay->cr, end, start);
    }
    burin_overlay_stroke(overlay, colour, LINE_PX);

    g_autofree char *label = (tinted ? burin_measure_name : burin_measure_label)(measure, ruler);
    double rise_px = length_px > LEAST_LABELLED_PX ? 0 : LABEL_RISE_PX + fabs(start.y - end.y) / 2;
    if (burin_overlay_clip(overlay, &from, &to))
        burin_overlay_label(overlay, burin_vec3_lerp(from, to, 0.5), rise_px, label, colour);
}

void burin_measure_draw_name(const BurinOverlay *overlay, const BurinMeasure *measure,
                             const BurinRuler *ruler)
{
    if (measure->n_picks == 0)
        return;
    draw_pick(overlay, &measure->picks[0], burin_hover_colour, true);
    g_autofree char *name = burin_measure_name(measure, ruler);
    burin_overlay_label(overlay, measure->picks[0].spot.point, LABEL_RISE_PX, name,
                        burin_hover_colour);
}
