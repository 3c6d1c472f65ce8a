/* Pixels in cairo's ARGB32 layout: premultiplied sRGB in native 32-bit words, top row first. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* One made on the stack borrows its pixels, such as those of a cairo surface. */
typedef struct {
    uint32_t *pixels;
    int width, height;
    size_t stride; /* in pixels */
} BurinImage;

/* The pixels are not initialised. */
BurinImage *burin_image_new(int width, int height);
BurinImage *burin_image_ref(BurinImage *image);
void burin_image_unref(BurinImage *image);

static inline uint32_t *burin_image_row(const BurinImage *image, int y)
{
    return image->pixels + (size_t)y * image->stride;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinImage, burin_image_unref)
