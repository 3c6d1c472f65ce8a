#include "drawing/drawing.h"

static bool is_on(BurinRect page, BurinVec2 point)
{
    return point.x >= page.min.x - BURIN_PAGE_GAP / 2 && point.x < page.max.x + BURIN_PAGE_GAP / 2;
}

static void copy_pen(BurinPen *copy, const BurinPen *pen, BurinRect page)
{
    *copy = (BurinPen){pen->name,   pen->layer,      pen->width, pen->colour,
                       pen->dashes, pen->round_caps, pen->filled};
    for (size_t i = 0; i < pen->paths.paths.n; i++) {
        if (!is_on(page, pen->paths.paths.items[i].start))
            continue;
        burin_paths_add_copy(&copy->paths, &pen->paths, &pen->paths.paths.items[i], false);
        if (pen->fits.n > 0)
            burin_array_push(&copy->fits, pen->fits.items[i]);
        if (pen->colours.n > 0)
            burin_array_push(&copy->colours, pen->colours.items[i]);
    }
    burin_paths_transform(&copy->paths, 1, burin_vec2(-page.min.x, 0));
}

BurinInkCount burin_drawing_count(const BurinDrawing *drawing)
{
    BurinInkCount count = {.n_labels = drawing->labels.n};
    for (int id = 0; id < BURIN_N_PENS; id++)
        count.n_paths[id] = drawing->pens[id].paths.paths.n;
    return count;
}

void burin_drawing_add_view(BurinDrawing *drawing, const BurinInkCount *since, const char *name)
{
    burin_array_push(&drawing->views, g_strdup(name));
    for (int id = 0; id < BURIN_N_PENS; id++)
        burin_paths_group(&drawing->pens[id].paths, since->n_paths[id], (uint16_t)drawing->views.n);
    for (size_t i = since->n_labels; i < drawing->labels.n; i++)
        drawing->labels.items[i].group = (uint16_t)drawing->views.n;
}

void burin_drawing_take(BurinDrawing *drawing, BurinDrawing *other, double scale, BurinVec2 offset)
{
    for (int id = 0; id < BURIN_N_PENS; id++) {
        BurinPen *pen = &other->pens[id];
        burin_paths_transform(&pen->paths, scale, offset);
        burin_paths_take(&drawing->pens[id].paths, &pen->paths);
        for (const BurinDashFit *fit = pen->fits.items; fit < pen->fits.items + pen->fits.n; fit++)
            burin_array_push(&drawing->pens[id].fits, (BurinDashFit){fit->stretch * (float)scale,
                                                                     fit->phase * (float)scale});
        pen->fits.n = 0;
    }

    /* Memory must not run out while both drawings hold a text or an image. */
    burin_array_reserve(&drawing->labels, drawing->labels.n + other->labels.n);
    burin_array_reserve(&drawing->insets, drawing->insets.n + other->insets.n);
    for (size_t i = 0; i < other->labels.n; i++) {
        BurinLabel label = other->labels.items[i];
        label.at = burin_vec2_step(offset, label.at, scale);
        label.height *= scale;
        label.width *= scale;
        burin_array_push(&drawing->labels, label);
    }
    other->labels.n = 0;
    for (const BurinInset *inset = other->insets.items;
         inset < other->insets.items + other->insets.n; inset++)
        burin_array_push(&drawing->insets,
                         (BurinInset){inset->image,
                                      {burin_vec2_step(offset, inset->rect.min, scale),
                                       burin_vec2_step(offset, inset->rect.max, scale)},
                                      inset->is_logo});
    other->insets.n = 0;
}

BurinDrawing *burin_drawing_copy_page(const BurinDrawing *drawing, unsigned page)
{
    BurinRect rect = burin_drawing_page_rect(drawing, page);
    g_autoptr(BurinDrawing) copy = g_new0(BurinDrawing, 1);
    *copy = (BurinDrawing){burin_rect_size(rect), 1, drawing->scale, drawing->px_per_inch,
                           drawing->background};
    for (size_t i = 0; i < drawing->views.n; i++)
        burin_array_push(&copy->views, g_strdup(drawing->views.items[i]));
    for (int id = 0; id < BURIN_N_PENS; id++)
        copy_pen(&copy->pens[id], &drawing->pens[id], rect);
    for (size_t i = 0; i < drawing->labels.n; i++) {
        BurinLabel label = drawing->labels.items[i];
        if (!is_on(rect, label.at))
            continue;
        label.text = g_strdup(label.text);
        label.at.x -= rect.min.x;
        burin_array_push(&copy->labels, label);
    }
    for (const BurinInset *inset = drawing->insets.items;
         inset < drawing->insets.items + drawing->insets.n; inset++) {
        if (is_on(rect, burin_rect_centre(inset->rect)))
            burin_array_push(&copy->insets,
                             (BurinInset){burin_image_ref(inset->image),
                                          burin_rect_move(inset->rect, burin_vec2(-rect.min.x, 0)),
                                          inset->is_logo});
    }
    return g_steal_pointer(&copy);
}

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
    for (size_t i = 0; i < drawing->views.n; i++)
        g_free(drawing->views.items[i]);
    burin_array_clear(&drawing->views);
    burin_array_clear(&drawing->labels);
    burin_array_clear(&drawing->insets);
    g_free(drawing);
}
