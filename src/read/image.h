/* PNG and JPEG pictures, told apart by their content. */
#pragma once

#include "base/error.h"
#include "base/image.h"

/* `name` starts the message of an error. */
BurinImage *burin_decode_image(const char *bytes, size_t size, const char *name, GError **error);
