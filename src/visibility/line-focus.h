/* The cells of patches that curves pass through. Only there does it matter to a drawing just where
 * the surface is: its outlines and borders, behind which lines vanish, are curves too. */
#pragma once

#include "base/box-tree.h"
#include "base/polylines.h"
#include "patch/layout.h"

typedef struct {
    BurinFocus focus;
    const BurinPolylines *curves;
    double margin;
    BurinBoxTree tree; /* of the steps, each under the number of its first point */
} BurinLineFocus;

/* It borrows the curves. */
BurinLineFocus burin_line_focus_new(const BurinPolylines *curves, BurinBox bounds, double margin,
                                    double elsewhere);

static inline void burin_line_focus_clear(BurinLineFocus *focus)
{
    burin_box_tree_clear(&focus->tree);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinLineFocus, burin_line_focus_clear)
