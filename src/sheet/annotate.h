/* The stages that annotate one view at its scale, in the order in which they take their room. Each
 * adds to the view's figure or marks, and to its clearance. */
#pragma once

#include "dimension/plan.h"
#include "sheet/sheet.h"

/* Centre marks on holes and bosses that are seen end on, and centre lines along the rest. */
void burin_draw_centre_lines(BurinSheetItem *item, const BurinBores *bores, const BurinPlan *plan,
                             BurinJob *job);

/* The cutting lines and circles of the sections and details that are taken from it. */
void burin_draw_references(const BurinSheet *sheet, BurinSheetItem *item);

/* Linear dimensions in rows outside it, the shortest nearest. */
void burin_place_linear_dimensions(const BurinSheet *sheet, BurinSheetItem *item,
                                   const BurinPlan *plan);

/* The letters of its references, once the dimensions' lines are known. */
void burin_letter_references(const BurinSheet *sheet, BurinSheetItem *item);

/* Each returns how many it found no room for. Tags need the figure to have been drawn. */
size_t burin_place_call_outs(const BurinSheet *sheet, BurinSheetItem *item, const BurinPlan *plan);
size_t burin_place_tags(const BurinSheet *sheet, BurinSheetItem *item, const BurinPlan *plan);

/* "A–A", "B (5:1)" or "FIG. 2", where it needs one. */
void burin_place_caption(const BurinSheet *sheet, BurinSheetItem *item);

/* Fills an item with the plan's tags, in as many columns as keep it within `height`. */
void burin_draw_hole_table(const BurinSheet *sheet, BurinSheetItem *item, const BurinPlan *plan,
                           double height);
