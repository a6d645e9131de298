/* A plain 8-bit picture. It always has greys, and may have its colours too. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct {
    int width, height;
    uint8_t *pixels; /* row by row from the top left, with no padding; 0 is black */
    uint8_t *rgb;    /* the same pixels with three bytes each, or NULL */
} Image;

/* Returns a black image without colours. */
Image *image_new(int width, int height);
Image *image_copy(const Image *image);
void image_free(Image *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Image, image_free)

/* Allocates the image's colour buffer, and returns the buffer. */
uint8_t *image_add_colour(Image *image);

/* The grey of a colour, by BT.601. */
static inline uint8_t image_luma(const uint8_t rgb[3])
{
    return (uint8_t)((77 * rgb[0] + 150 * rgb[1] + 29 * rgb[2] + 128) >> 8);
}

static inline size_t image_area(const Image *image)
{
    return (size_t)image->width * (size_t)image->height;
}

static inline uint8_t *image_row(const Image *image, int y)
{
    return image->pixels + (size_t)y * (size_t)image->width;
}
