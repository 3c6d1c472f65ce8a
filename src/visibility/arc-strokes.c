/* Arcs as fine strokes, and back again, for the stages that know only strokes. */
#include "visibility/primitives.h"

void burin_primitives_to_strokes(BurinPrimitives *primitives, BurinStrokes *strokes,
                                 double tolerance)
{
    for (size_t i = 0; i < primitives->primitives.n; i++) {
        const BurinPrimitive *arc = &primitives->primitives.items[i];
        const BurinEllipse *ellipse = &primitives->ellipses.items[arc->ellipse];
        BurinPiece piece = burin_arc_piece(
            (BurinArc){ellipse->centre, ellipse->u, ellipse->v, arc->start, arc->sweep});
        /* A chord must stand for less than half a turn, however small. */
        uint32_t n = MAX(burin_piece_n_chords(&piece, tolerance), (uint32_t)arc->sweep + 1);
        BurinVec2 from = piece.from;
        for (uint32_t k = 1; k <= n; k++) {
            BurinVec2 to = burin_piece_point(&piece, (double)k / n);
            burin_array_push(strokes,
                             (BurinStroke){{from, to},
                                           BURIN_NONE,
                                           {BURIN_NONE, BURIN_NONE},
                                           arc->style & 15U,
                                           (BURIN_TRACK_ELLIPSE + arc->ellipse) & 0xfffffffU});
            from = to;
        }
    }
    primitives->primitives.n = 0;
}

void burin_primitives_take_arcs(BurinPrimitives *primitives, BurinStrokes *strokes)
{
    size_t n_kept = 0;
    for (size_t i = 0; i < strokes->n; i++) {
        BurinStroke stroke = strokes->items[i];
        if (stroke.line != BURIN_NONE) {
            strokes->items[n_kept++] = stroke;
            continue;
        }
        BurinPrimitive arc = {.ellipse = stroke.track - BURIN_TRACK_ELLIPSE, .style = stroke.style};
        const BurinEllipse *ellipse = &primitives->ellipses.items[arc.ellipse];
        arc.start = burin_ellipse_angle(ellipse, stroke.ends[0]);
        arc.sweep = remainder(burin_ellipse_angle(ellipse, stroke.ends[1]) - arc.start, 2 * G_PI);
        for (int k = 0; k < 2; k++)
            arc.ends[k] = burin_ellipse_point(ellipse, arc.start + k * arc.sweep);
        BurinPrimitive *last =
            primitives->primitives.n > 0 ? burin_array_last(&primitives->primitives) : NULL;
        if (last && last->ellipse == arc.ellipse && last->style == arc.style &&
            fabs(remainder(last->start + last->sweep - arc.start, 2 * G_PI)) < 1e-7) {
            last->sweep += arc.sweep;
            last->ends[1] = arc.ends[1];
        } else if (arc.sweep > 0) {
            burin_array_push(&primitives->primitives, arc);
        }
    }
    strokes->n = n_kept;
}
