/* Pictures as files. PNG, JPEG, TIFF and BMP are read, and the first two are written. */
#pragma once

#include "base/error.h"
#include "base/image.h"

typedef enum {
    IMAGE_PNG,
    IMAGE_JPEG,
} ImageFormat;

/* Reads the greys of a file of any depth and colour, turned as its EXIF data say. What is
 * transparent becomes black. ERROR_INPUT for any other format, a damaged file, or more than 64
 * megapixels. */
Image *image_load(const char *path, GError **error);

/* The same for the contents of a file. */
Image *image_decode(GBytes *contents, GError **error);

/* `rgb` has three bytes a pixel and no padding. */
GBytes *image_encode_rgb(const uint8_t *rgb, int width, int height, ImageFormat format,
                         GError **error);
