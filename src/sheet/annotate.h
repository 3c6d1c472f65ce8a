/* The stages that annotate one view at its scale, in the order in which they take their room. Each
 * adds to the view's figure or marks, and to its clearance. Those that place dimensions take the
 * ones that the sheet gives, and note in the item any that they find no room for. */
#pragma once

#include "sheet/sheet.h"

/* Centre marks on holes and bosses that are seen end on, centre lines along the rest and where the
 * part is symmetric, and the lines that dimensions lean on. */
void burin_draw_centre_lines(const BurinSheet *sheet, BurinSheetItem *item, BurinJob *job);
void burin_draw_aids(const BurinSheet *sheet, BurinSheetItem *item);

/* The cutting lines, circles and arrows of the views that are taken from it. */
void burin_draw_references(const BurinSheet *sheet, BurinSheetItem *item);

/* Level and upright dimensions: in rows outside it, the shortest nearest, and then ordinates. */
void burin_place_linear_dimensions(const BurinSheet *sheet, BurinSheetItem *item);

/* The letters of its references, once the dimensions' lines are known. */
void burin_letter_references(const BurinSheet *sheet, BurinSheetItem *item);

/* Angles and slanted dimensions, which stand by their faces. */
void burin_place_inner_dimensions(const BurinSheet *sheet, BurinSheetItem *item);

void burin_place_call_outs(const BurinSheet *sheet, BurinSheetItem *item);
void burin_place_tags(const BurinSheet *sheet, BurinSheetItem *item);

/* "A–A", "B (5:1)" or "FIG. 2", where it needs one. */
void burin_place_caption(const BurinSheet *sheet, BurinSheetItem *item);

/* Fills an item with the sheet's tags, in as many columns as keep it within `height`. */
void burin_draw_hole_table(const BurinSheet *sheet, BurinSheetItem *item, double height);

/* "B3", for one of the plan's tags. */
void burin_name_tag(const BurinPart *part, const BurinDimension *tag, char name[BURIN_MAX_KEY]);
