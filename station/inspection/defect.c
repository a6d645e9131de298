#include "station/inspection/defect.h"

#include "base/quantity.h"

#include <math.h>

enum {
    MOST_DESCRIBED = 4
};

void wrong_dots_mark(Dots *wrong, const Dots *expected, int x, int y)
{
    DotsSize size = wrong->size = expected->size;
    int left = MAX(x, 0), right = x == WHOLE_LINE ? size.width - 1 : x;
    int top = MAX(y, 0), bottom = y == WHOLE_LINE ? size.height - 1 : y;
    bool some_on = false;
    for (y = top; y <= bottom; y++)
        for (x = left; x <= right; x++)
            some_on |= dots_get(expected, x, y);
    for (y = top; y <= bottom; y++)
        for (x = left; x <= right; x++)
            if (dots_get(expected, x, y) == some_on)
                dots_set(wrong, x, y, true);
}

Defect defect_blemish(const char *kind, double length_mm, double width_mm, double x_mm, double y_mm)
{
    return (Defect){kind, WHOLE_LINE, WHOLE_LINE, length_mm, width_mm, x_mm, y_mm, NULL};
}

void wrong_dots_add(WrongDots *found, const Dots *expected, const Dots *wrong)
{
    DotsSize size = found->missing.size = found->stuck.size = expected->size;
    for (int y = 0; y < size.height; y++)
        for (int x = 0; x < size.width; x++)
            if (dots_get(wrong, x, y))
                dots_set(dots_get(expected, x, y) ? &found->missing : &found->stuck, x, y, true);
}

int wrong_dots_count(const WrongDots *found)
{
    DotsSize size = found->missing.size;
    int count = 0;
    for (int y = 0; y < size.height; y++)
        for (int x = 0; x < size.width; x++)
            count += dots_get(&found->missing, x, y) || dots_get(&found->stuck, x, y);
    return count;
}

static void add(GArray *defects, const char *kind, int x, int y)
{
    Defect defect = {kind, x, y, NAN, NAN, NAN, NAN, NULL};
    g_array_append_val(defects, defect);
}

void dots_list(const Dots *dots, DotKinds kinds, GArray *defects)
{
    DotsSize size = dots->size;
    int in_column[DOTS_MAX_WIDTH] = {0}, in_row[DOTS_MAX_HEIGHT] = {0};
    for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++) {
            in_column[x] += dots_get(dots, x, y);
            in_row[y] += dots_get(dots, x, y);
        }
    }
    for (int x = 0; x < size.width; x++)
        if (in_column[x] == size.height)
            add(defects, kinds.column, x, WHOLE_LINE);

    bool all = dots_count(dots) == dots_total(size);
    for (int y = 0; y < size.height && !all; y++) {
        if (in_row[y] == size.width)
            add(defects, kinds.row, WHOLE_LINE, y);
        for (int x = 0; x < size.width && in_row[y] < size.width; x++)
            if (dots_get(dots, x, y) && in_column[x] < size.height)
                add(defects, kinds.dot, x, y);
    }
}

void wrong_dots_list(const WrongDots *found, GArray *defects)
{
    dots_list(&found->missing, (DotKinds){"missing_dot", "missing_row", "missing_column"}, defects);
    dots_list(&found->stuck, (DotKinds){"stuck_dot", "stuck_row", "stuck_column"}, defects);
}

Sections sections_of(DotsSize size)
{
    if (size.width == 3 * 64)
        return (Sections){3, 64, "dead_third", "swapped_thirds"};
    if (size.width == 4 * 64)
        return (Sections){4, 64, "dead_quarter", "swapped_quarters"};
    return (Sections){2, size.width / 2, "dead_half", "swapped_halves"};
}

static void describe_blemish(GString *text, const Defect *defect)
{
    ShortText length = number_text(defect->length_mm), width = number_text(defect->width_mm);
    if (!isnan(defect->length_mm) && !isnan(defect->width_mm))
        g_string_append_printf(text, " %s × %s mm", length.text, width.text);
    else if (!isnan(defect->length_mm))
        g_string_append_printf(text, " %s mm long", length.text);
    else if (!isnan(defect->width_mm))
        g_string_append_printf(text, " %s mm wide", width.text);
    if (!isnan(defect->x_mm))
        g_string_append_printf(text, " at %s, %s mm", number_text(defect->x_mm).text,
                               number_text(defect->y_mm).text);
}

char *defects_describe(const Defect *defects, size_t count)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < MIN(count, (size_t)MOST_DESCRIBED); i++) {
        const Defect *defect = &defects[i];
        g_string_append_printf(text, "%s%s", i > 0 ? "; " : "", defect->kind);
        if (defect->x == WHOLE_LINE && defect->y == WHOLE_LINE)
            describe_blemish(text, defect);
        else if (defect->x == WHOLE_LINE || defect->y == WHOLE_LINE)
            g_string_append_printf(text, " %d", MAX(defect->x, defect->y));
        else
            g_string_append_printf(text, " at %d,%d", defect->x, defect->y);
    }
    if (count > MOST_DESCRIBED)
        g_string_append_printf(text, "; and %zu more", count - MOST_DESCRIBED);
    return g_strdelimit(g_string_free(text, FALSE), "_", ' ');
}
