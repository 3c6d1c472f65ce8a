#include "drawing/drawing.h"

void burin_drawing_free(BurinDrawing *drawing)
{
    if (!drawing)
        return;
    for (int id = 0; id < BURIN_N_PENS; id++) {
        burin_paths_clear(&drawing->pens[id].paths);
        burin_array_clear(&drawing->pens[id].fits);
        burin_array_clear(&drawing->pens[id].colours);
    }
    for (size_t i = 0; i < drawing->labels.n; i++)
        g_free(drawing->labels.items[i].text);
    for (size_t i = 0; i < drawing->insets.n; i++)
        burin_image_unref(drawing->insets.items[i].image);
    burin_array_clear(&drawing->labels);
    burin_array_clear(&drawing->insets);
    g_free(drawing);
}
