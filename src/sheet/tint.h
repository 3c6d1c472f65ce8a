/* Where a sheet shows the faces that it does not define. The window colours them; no file does. */
#pragma once

#include "sheet/sheet.h"

/* Adds areas and lines on the page, to about `grain_mm`. A face that is seen edge on is a line. */
void burin_sheet_tint(const BurinSheet *sheet, double grain_mm, BurinPaths *areas,
                      BurinPaths *lines);
