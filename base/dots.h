/* One bit for each dot of a display of any size, laid out as display controllers keep their RAM.
 * A Dots is a plain value: copy it by assignment, and compare it with dots_equal(). */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct _GBytes GBytes; // NOLINT: the firmware includes this file, and has no GLib

enum {
    DOTS_MAX_WIDTH = 256,
    DOTS_MAX_HEIGHT = 128,
    DOTS_MAX_PAGES = DOTS_MAX_HEIGHT / 8,
};

/* The number of columns and rows of a display. */
typedef struct {
    int width, height;
} DotsSize;

/* The size that is meant where a part file, a stored run or a request states none. */
#define DOTS_DEFAULT_SIZE ((DotsSize){128, 64})

/* Dot (0, 0) is at the top left. A page is eight rows, and bit 0 of a byte is the top one. The
 * last page may have fewer rows. Every bit outside `size` is 0. */
typedef struct {
    DotsSize size;
    uint8_t pages[DOTS_MAX_PAGES][DOTS_MAX_WIDTH];
} Dots;

static inline bool dots_same_size(DotsSize one, DotsSize other)
{
    return one.width == other.width && one.height == other.height;
}

/* The number of dots of a display. */
static inline int dots_total(DotsSize size)
{
    return size.width * size.height;
}

static inline int dots_pages(DotsSize size)
{
    return (size.height + 7) / 8;
}

static inline bool dots_inside(DotsSize size, int x, int y)
{
    return x >= 0 && y >= 0 && x < size.width && y < size.height;
}

/* A display with every dot off. */
static inline Dots dots_blank(DotsSize size)
{
    return (Dots){.size = size};
}

/* These two need a dot that is inside the display. */
static inline bool dots_get(const Dots *dots, int x, int y)
{
    return dots->pages[y / 8][x] >> (y % 8) & 1;
}

static inline void dots_set(Dots *dots, int x, int y, bool on)
{
    uint8_t *byte = &dots->pages[y / 8][x];
    *byte = (uint8_t)(on ? *byte | 1 << (y % 8) : *byte & ~(1 << (y % 8)));
}

/* Sets one column of a page from a byte of RAM. Bits below the display's last row are dropped. */
void dots_set_byte(Dots *dots, int page, int x, uint8_t byte);

/* The display's own bytes, page by page, and back. dots_unpack() is false for a size that is not
 * possible, or a `count` of bytes that does not suit it. */
GBytes *dots_pack(const Dots *dots);
bool dots_unpack(DotsSize size, const uint8_t *bytes, size_t count, Dots *dots);

/* The number of dots that are on. */
int dots_count(const Dots *dots);

/* Whether the sizes and all the dots are the same. */
bool dots_equal(const Dots *one, const Dots *other);
