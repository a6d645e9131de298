#include "base/units_file.h"

#include "base/quantity.h"
#include "base/text.h"

#include <string.h>

enum {
    MOST_BYTES = 64 * 1024
};

static bool read_line(char *line, const char *path, int number, GError **error)
{
    line[strcspn(line, "#")] = '\0';
    if (!text_check_legible(line, path, number, error))
        return false;
    if (!*g_strstrip(g_strdelimit(line, "\t", ' ')))
        return true;
    g_auto(GStrv) words = g_strsplit(line, " ", -1);
    g_autoptr(GError) cause = NULL;
    return unit_define(words[0], (const char *const *)words + 1, &cause) ||
           fail_at(error, path, number, "%s", cause->message);
}

bool units_read(const char *const *folders, GError **error)
{
    for (; *folders; folders++) {
        g_autofree char *path = g_build_filename(*folders, "units.txt", NULL);
        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            continue;
        g_autofree char *text = text_read_file(path, MOST_BYTES, error);
        if (!text)
            return false;
        g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
        for (int i = 0; lines[i]; i++)
            if (!read_line(lines[i], path, i + 1, error))
                return false;
    }
    return true;
}
