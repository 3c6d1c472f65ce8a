/* The drawing that the settings ask for: one view on a page that hugs it, a cut file or a sheet. */
#pragma once

#include "sheet/sheet.h"

/* It never changes, and threads may share it. */
typedef struct {
    BurinDrawing *drawing;
    BurinSheet *sheet; /* NULL for a bare view or a cut file */
} BurinDrawnPage;

/* A new reference. One with no line in it is an error. `cache`, which may be NULL, belongs to this
 * scene, and spares whatever work an earlier call has done. */
BurinDrawnPage *burin_drawn_page_get(const BurinScene *scene, const BurinSettings *settings,
                                     BurinCache *cache, BurinJob *job, GError **error);

/* Both take NULL. */
BurinDrawnPage *burin_drawn_page_ref(BurinDrawnPage *drawn);
void burin_drawn_page_unref(BurinDrawnPage *drawn);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinDrawnPage, burin_drawn_page_unref)
