#include "base/image.h"

#include "base/array.h"

BurinImage *burin_image_new(int width, int height)
{
    BurinImage *image = g_atomic_rc_box_new(BurinImage);
    size_t n_pixels = (size_t)width * (size_t)height;
    *image = (BurinImage){burin_alloc(uint32_t, n_pixels), width, height, (size_t)width};
    return image;
}

BurinImage *burin_image_ref(BurinImage *image)
{
    return image ? g_atomic_rc_box_acquire(image) : NULL;
}

static void clear_image(void *data)
{
    BurinImage *image = data;
    g_free(image->pixels);
}

void burin_image_unref(BurinImage *image)
{
    if (image)
        g_atomic_rc_box_release_full(image, clear_image);
}
