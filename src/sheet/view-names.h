/* The words of --views. */
#pragma once

#include "model/settings/settings.h"

/* In --views, the views that define the part; and before a name, one of those that is left out. */
#define BURIN_AUTO_VIEWS "auto"
#define BURIN_WITHOUT_VIEW "no-"

/* In --views, the seven of a design patent. */
#define BURIN_DESIGN_VIEWS "design"

/* In --views, the model taken apart. */
#define BURIN_EXPLODED_VIEW "exploded"

/* The names in --views, or the usual ones. Free with g_strfreev(). */
char **burin_view_names(const BurinSettings *settings);

/* "y=12.5"; or "y=12.5@top", which has its line on that view. Blanks then part a normal's numbers,
 * as commas part the list. */
bool burin_is_section_name(const char *name, BurinSection *section);
