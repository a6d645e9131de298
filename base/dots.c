#include "base/dots.h"

#include <glib.h>
#include <string.h>

void dots_set_byte(Dots *dots, int page, int x, uint8_t byte)
{
    int rows = dots->size.height - 8 * page;
    dots->pages[page][x] = (uint8_t)(rows < 8 ? byte & ((1 << rows) - 1) : byte);
}

GBytes *dots_pack(const Dots *dots)
{
    GByteArray *bytes = g_byte_array_new();
    for (int page = 0; page < dots_pages(dots->size); page++)
        g_byte_array_append(bytes, dots->pages[page], (guint)dots->size.width);
    return g_byte_array_free_to_bytes(bytes);
}

bool dots_unpack(DotsSize size, const uint8_t *bytes, size_t count, Dots *dots)
{
    if (!dots_inside((DotsSize){DOTS_MAX_WIDTH, DOTS_MAX_HEIGHT}, size.width - 1,
                     size.height - 1) ||
        count != (size_t)dots_pages(size) * (size_t)size.width)
        return false;
    *dots = dots_blank(size);
    for (int page = 0; page < dots_pages(size); page++)
        for (int x = 0; x < size.width; x++)
            dots_set_byte(dots, page, x, *bytes++);
    return true;
}

int dots_count(const Dots *dots)
{
    int count = 0;
    for (int page = 0; page < DOTS_MAX_PAGES; page++)
        for (int x = 0; x < DOTS_MAX_WIDTH; x++)
            count += __builtin_popcount(dots->pages[page][x]);
    return count;
}

bool dots_equal(const Dots *one, const Dots *other)
{
    return dots_same_size(one->size, other->size) &&
           memcmp(one->pages, other->pages, sizeof one->pages) == 0;
}
