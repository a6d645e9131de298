/* A plain 8-bit grey picture. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct {
    int width, height;
    uint8_t *pixels; /* row by row from the top left, with no padding; 0 is black */
} Image;

/* A black one. */
Image *image_new(int width, int height);
Image *image_copy(const Image *image);
void image_free(Image *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Image, image_free)

static inline uint8_t *image_row(const Image *image, int y)
{
    return image->pixels + (size_t)y * (size_t)image->width;
}
