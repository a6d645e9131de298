#include "base/dots.h"

#include <string.h>

void dots_set_byte(Dots *dots, int page, int x, uint8_t byte)
{
    int rows = dots->size.height - 8 * page;
    dots->pages[page][x] = rows < 8 ? (uint8_t)(byte & ((1 << rows) - 1)) : byte;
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
