/* A finished sheet, taken apart for a CAD program. */
#pragma once

#include "drawing/editable.h"
#include "sheet/sheet.h"

/* Of one of its pages. It borrows from the sheet. */
BurinEditable burin_sheet_editable(const BurinSheet *sheet, unsigned page, BurinJob *job);
