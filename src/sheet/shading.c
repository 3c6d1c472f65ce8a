#include "sheet/shading.h"

#include "raster/renderer.h"

/* The lines on top hide its edges, so it needs no more. */
static const double PIXELS_PER_MM = 8, GREATEST_SIDE = 3000;

/* Pale enough for black lines and a photocopier. */
static const double AMBIENT = 0.5, HEADLIGHT = 0.75;
static const BurinColour PAPER_GREY = {0.86F, 0.88F, 0.91F, 1};

void burin_shade_view(BurinDrawing *drawing, const BurinSheetItem *item,
                      const BurinSettings *settings, BurinJob *job)
{
    BurinVec2 size = burin_rect_size(item->clearance.body),
              centre = burin_rect_centre(item->clearance.body);
    double pixel = burin_max(1 / PIXELS_PER_MM, burin_max(size.x, size.y) / GREATEST_SIDE);
    g_auto(BurinSettings) plain = burin_settings_default();
    BurinSettings pale = plain;
    pale.model = settings->model;
    pale.model.section = plain.model.section;
    pale.picture.background.alpha = 0;
    pale.picture.colour = PAPER_GREY;
    pale.picture.ambient = AMBIENT;
    pale.picture.headlight = HEADLIGHT;
    g_autoptr(BurinStage) stage = burin_stage_new(item->view->shown, &pale, NULL, job);
    if (!stage)
        return;

    BurinFrame frame = {stage,
                        &pale,
                        item->view->camera,
                        {1 + (int)(size.x / pixel), 1 + (int)(size.y / pixel)},
                        .job = job};
    BurinVec2 half = {frame.size.width * pixel / 2, frame.size.height * pixel / 2};
    /* The same eye, through a frame that is cut down to the view's lines. */
    frame.camera.height = 2 * half.y / item->projector.mm_per_unit;
    frame.camera.focal_mm *= item->view->camera.height / frame.camera.height;
    frame.camera.shift = burin_vec2_scale(centre, 1 / (2 * half.y));
    BurinImage *image = burin_image_new(frame.size.width, frame.size.height);
    g_autoptr(BurinRenderer) renderer = burin_renderer_new();
    burin_renderer_draw(renderer, &frame, image);
    centre = burin_vec2_add(centre, item->at);
    burin_array_push(
        &drawing->insets,
        (BurinInset){image, {burin_vec2_sub(centre, half), burin_vec2_add(centre, half)}});
}
