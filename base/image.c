#include "base/image.h"

#include <string.h>

Image *image_new(int width, int height)
{
    Image *image = g_new(Image, 1);
    *image = (Image){width, height, g_malloc0_n((size_t)width, (size_t)height), NULL};
    return image;
}

Image *image_copy(const Image *image)
{
    Image *copy = image_new(image->width, image->height);
    memcpy(copy->pixels, image->pixels, image_area(image));
    copy->rgb = g_memdup2(image->rgb, 3 * image_area(image));
    return copy;
}

void image_free(Image *image)
{
    if (!image)
        return;
    g_free(image->pixels);
    g_free(image->rgb);
    g_free(image);
}

uint8_t *image_add_colour(Image *image)
{
    if (!image->rgb)
        image->rgb = g_malloc0_n(image_area(image), 3);
    return image->rgb;
}
