/* One bit for each dot of a 128 × 64 display, laid out as both controllers keep their RAM. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    DOTS_WIDTH = 128,
    DOTS_HEIGHT = 64,
    DOTS_PAGES = DOTS_HEIGHT / 8,
};

/* Dot (0, 0) is at the top left. Bit 0 of a byte is the top row of its page. */
typedef struct {
    uint8_t pages[DOTS_PAGES][DOTS_WIDTH];
} Dots;

static inline bool dots_get(const Dots *dots, int x, int y)
{
    return dots->pages[y / 8][x] >> (y % 8) & 1;
}

static inline void dots_set(Dots *dots, int x, int y, bool on)
{
    uint8_t *byte = &dots->pages[y / 8][x];
    *byte = (uint8_t)(on ? *byte | 1 << (y % 8) : *byte & ~(1 << (y % 8)));
}

static inline int dots_count(const Dots *dots)
{
    int count = 0;
    for (int page = 0; page < DOTS_PAGES; page++)
        for (int x = 0; x < DOTS_WIDTH; x++)
            count += __builtin_popcount(dots->pages[page][x]);
    return count;
}
