/* Half, offset and broken-out sections, breaks and auxiliary views: the entries of --derived-view.
 */
#pragma once

#include "sheet/view-maker.h"

/* Those that are views of their own; before the views are arranged. */
bool burin_add_derived_views(const BurinViewMaker *maker, BurinJob *job, GError **error);

/* The zones and the break, once each view has its camera. */
bool burin_cut_derived_views(const BurinViewMaker *maker, BurinJob *job, GError **error);

/* What the entry at that index calls its view. Free with g_free(). */
char *burin_derived_view_name(const BurinDerivedEntry *entry, size_t index);
