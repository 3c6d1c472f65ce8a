#include "drawing/editable.h"

void burin_editable_clear(BurinEditable *editable)
{
    burin_drawing_free(editable->model);
    burin_drawing_free(editable->paper);
    for (size_t i = 0; i < editable->hatched.n; i++)
        burin_paths_clear(&editable->hatched.items[i].outline);
    for (size_t i = 0; i < editable->dimensions.n; i++)
        burin_drawing_free(editable->dimensions.items[i].picture);
    burin_array_clear(&editable->hatched);
    burin_array_clear(&editable->dimensions);
    burin_array_clear(&editable->viewports);
}
