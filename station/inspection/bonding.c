#include "station/inspection/bonding.h"

#include <glib.h>
#include <stdlib.h>

/* A misplacement must leave fewer than one in this many of the wrong dots unexplained. */
enum {
    CLEARLY_BETTER = 6
};

Dots bonding_picture(DotsSize size)
{
    Dots dots = dots_blank(size);
    for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++) {
            int column = 8 * x / size.width, row = 8 * y / size.height;
            bool frame = x == 0 || y == 0 || x == size.width - 1 || y == size.height - 1;
            bool stem = column == 2 && row >= 1 && row <= 6;
            bool arms = column >= 2 && ((row == 1 && column <= 5) || (row == 3 && column <= 4));
            dots_set(&dots, x, y, frame || stem || arms);
        }
    }
    return dots;
}

/* Counts no further than `enough`. RAM beyond the picture was not written, and may hold anything.
 */
static int count_wrong(const Dots *sent, const Dots *seen, const Dots *known, int lines,
                       Misplacement by, int enough)
{
    DotsSize size = sent->size;
    int wrong = 0;
    for (int y = 0; y < size.height && wrong < enough; y++) {
        int from_y = ((by.upside_down ? size.height - 1 - y : y) + by.down) % lines;
        for (int x = 0; x < size.width; x++) {
            int from_x = (by.mirrored ? size.width - 1 - x : x) + by.right;
            wrong += dots_get(known, x, y) && dots_inside(size, from_x, from_y) &&
                     dots_get(seen, x, y) != dots_get(sent, from_x, from_y);
        }
    }
    return wrong;
}

static int spare_columns(const DisplaySetup *setup)
{
    return setup->chip->columns - display_chip_width(setup, 0);
}

bool bonding_match(const DisplaySetup *setup, const Dots *seen, const Dots *known,
                   Misplacement *found)
{
    Dots sent = bonding_picture(setup->size);
    int lines = setup->chip->lines, offset = setup->glass.column_offset;
    int as_sent = count_wrong(&sent, seen, known, lines, (Misplacement){0}, G_MAXINT);
    if (as_sent < setup->size.height)
        return false;

    int fewest = as_sent / CLEARLY_BETTER;
    bool matched = false;
    for (int mirrors = 0; mirrors < 4; mirrors++) {
        for (int right = -offset; right <= spare_columns(setup) - offset; right++) {
            for (int down = 0; down < lines; down++) {
                Misplacement tried = {mirrors & 1, mirrors & 2, right, .down = down};
                int wrong = count_wrong(&sent, seen, known, lines, tried, fewest);
                if (wrong >= fewest)
                    continue;
                fewest = wrong;
                *found = tried;
                matched = true;
            }
        }
    }
    return matched;
}

G_GNUC_PRINTF(2, 3) static void add_item(GString *list, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_append(list, list->len ? " and " : "");
    g_string_append_vprintf(list, format, arguments);
    va_end(arguments);
}

char *bonding_advice(const DisplaySetup *setup, Misplacement it)
{
    const GlassSetup *glass = &setup->glass;
    g_autoptr(GString) looks = g_string_new(NULL);
    g_autoptr(GString) keys = g_string_new(NULL);
    if (it.mirrored) {
        add_item(looks, "mirrored left to right");
        add_item(keys, "reverse_columns = %s", glass->reverse_columns ? "false" : "true");
    }
    if (it.upside_down) {
        add_item(looks, "mirrored top to bottom");
        add_item(keys, "reverse_rows = %s", glass->reverse_rows ? "false" : "true");
    }

    /* Reversing the columns counts the offset from the chip's other end. */
    int offset = glass->column_offset + it.right;
    offset = it.mirrored ? spare_columns(setup) - offset : offset;
    if (it.shifted_unmeasured) {
        add_item(looks, "shifted sideways");
        add_item(keys, "the column_offset from 0 to %d that fits", spare_columns(setup));
    } else if (it.right != 0) {
        add_item(looks, "shifted sideways by %d of its columns", abs(it.right));
    }
    if (!it.shifted_unmeasured && offset != glass->column_offset)
        add_item(keys, "column_offset = %d", offset);

    int lines = setup->chip->lines;
    int start = (it.upside_down ? it.down - glass->start_line : glass->start_line - it.down);
    start = (start + lines) % lines;
    if (it.down != 0)
        add_item(looks, "shifted up by %d of its rows", it.down);
    if (start != glass->start_line)
        add_item(keys, "start_line = %d", start);

    return g_strdup_printf("the picture is whole, but %s. If every module shows this, an engineer "
                           "must set %s in the part file's glass(). If others do not, this module "
                           "is of another kind",
                           looks->str, keys->str);
}
