#include "base/image.h"

#include <string.h>

Image *image_new(int width, int height)
{
    Image *image = g_new(Image, 1);
    *image = (Image){width, height, g_malloc0_n((size_t)width, (size_t)height)};
    return image;
}

Image *image_copy(const Image *image)
{
    Image *copy = image_new(image->width, image->height);
    memcpy(copy->pixels, image->pixels, (size_t)image->width * (size_t)image->height);
    return copy;
}

void image_free(Image *image)
{
    if (image)
        g_free(image->pixels);
    g_free(image);
}
