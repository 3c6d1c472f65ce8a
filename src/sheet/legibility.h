/* The least scale at which a part's dimensions can be read. */
#pragma once

#include "sheet/sheet.h"

/* As paper length over real length. */
double burin_legible_factor(const BurinSheet *sheet);
