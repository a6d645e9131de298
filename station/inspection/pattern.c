#include "station/inspection/pattern.h"

#include <glib/gi18n.h>

typedef enum {
    ALL,
    CHECKER,
    BLOCKS,
    ROWS,
    COLUMNS,
    BORDER,
    LEFT_HALF,
    ADDRESS,
    WALKING_BIT,
} PatternShape;

typedef struct {
    const char *name;
    PatternShape shape;
    bool inverse;
    const char *description;
} Pattern;

static const Pattern PATTERNS[] = {
    {"all_on", ALL, false, N_("every dot on")},
    {"all_off", ALL, true, N_("every dot off")},
    {"checker", CHECKER, false, N_("a fine checker")},
    {"checker_inverse", CHECKER, true, N_("the inverse checker")},
    {"blocks", BLOCKS, false, N_("a checker of large squares")},
    {"rows", ROWS, false, N_("every other row, from the first")},
    {"rows_inverse", ROWS, true, N_("every other row, from the second")},
    {"columns", COLUMNS, false, N_("every other column, from the first")},
    {"columns_inverse", COLUMNS, true, N_("every other column, from the second")},
    {"border", BORDER, false, N_("an unbroken border, one dot wide")},
    {"left_half", LEFT_HALF, false, N_("the left half on")},
    {"right_half", LEFT_HALF, true, N_("the right half on")},
    {"address", ADDRESS, false, N_("a different byte at each address")},
    {"address_inverse", ADDRESS, true, N_("the inverse address pattern")},
    {"walking_one", WALKING_BIT, false, N_("thin diagonal lines")},
    {"walking_zero", WALKING_BIT, true, N_("thin diagonal gaps")},
};

/* The byte differs between any two columns of a page, and between any two pages of a column. So if
 * any address line or chip select is stuck, the two cells that it joins should hold different
 * bytes. */
static unsigned address_byte(int page, int x)
{
    return (unsigned)(x + page * 37 + 1) & 0xff;
}

static bool is_on(PatternShape shape, DotsSize size, int x, int y)
{
    switch (shape) {
    case ALL:
        return true;
    case CHECKER:
        return (x + y) % 2 == 0;
    case BLOCKS:
        return (x / PATTERN_BLOCK + y / PATTERN_BLOCK) % 2 == 1;
    case ROWS:
        return y % 2 == 0;
    case COLUMNS:
        return x % 2 == 0;
    case BORDER:
        return x == 0 || y == 0 || x == size.width - 1 || y == size.height - 1;
    case LEFT_HALF:
        return x < size.width / 2;
    case ADDRESS:
        return address_byte(y / 8, x) >> (y % 8) & 1;
    case WALKING_BIT:
        return x % 8 == y % 8;
    }
    return false;
}

static const Pattern *find(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(PATTERNS); i++)
        if (g_str_equal(name, PATTERNS[i].name))
            return &PATTERNS[i];
    return NULL;
}

const char *const *pattern_names(void)
{
    static const char *names[G_N_ELEMENTS(PATTERNS) + 1];
    static gsize filled;
    if (g_once_init_enter(&filled)) {
        for (size_t i = 0; i < G_N_ELEMENTS(PATTERNS); i++)
            names[i] = PATTERNS[i].name;
        g_once_init_leave(&filled, 1);
    }
    return names;
}

Dots pattern_dots(const char *name, DotsSize size)
{
    const Pattern *pattern = find(name);
    g_assert(pattern);
    Dots dots = dots_blank(size);
    for (int y = 0; y < size.height; y++)
        for (int x = 0; x < size.width; x++)
            dots_set(&dots, x, y, is_on(pattern->shape, size, x, y) != pattern->inverse);
    return dots;
}

const char *pattern_description(const char *name)
{
    const Pattern *pattern = find(name);
    return pattern ? pattern->description : name;
}
