#include "station/lua/source.h"

#include "base/text.h"
#include "station/lua/common_mistakes.h"
#include "station/lua/tokens.h"

#include <string.h>

#define SUFFIX ".lua"

enum {
    MAX_SOURCE_BYTES = 1 << 20
};

Source *source_read(const char *path, const char *name, GError **error)
{
    char *text = text_read_file(path, MAX_SOURCE_BYTES, error);
    if (!text)
        return NULL;
    g_autoptr(Source) source = g_new(Source, 1);
    *source = (Source){g_strdup(path), g_strdup(name), text, tokens_split(text)};
    return common_mistakes_check(source->tokens, path, error) ? g_steal_pointer(&source) : NULL;
}

void source_free(Source *source)
{
    g_free(source->path);
    g_free(source->name);
    g_free(source->text);
    g_array_unref(source->tokens);
    g_free(source);
}

static int compare_names(const void *a, const void *b)
{
    return g_ascii_strcasecmp(*(char *const *)a, *(char *const *)b);
}

static gboolean same_name(const void *a, const void *b)
{
    return g_ascii_strcasecmp(a, b) == 0;
}

bool source_is_lua(const char *file)
{
    const char *dot = strrchr(file, '.');
    return dot && same_name(dot, SUFFIX);
}

char *source_stem(const char *file)
{
    return g_strndup(file, strlen(file) - (source_is_lua(file) ? strlen(SUFFIX) : 0));
}

static char *join(const char *folder, const char *subfolder)
{
    return g_build_filename(folder, g_str_equal(subfolder, ".") ? NULL : subfolder, NULL);
}

GStrv source_names(const char *const *folders, const char *subfolder)
{
    GPtrArray *names = g_ptr_array_new();
    for (; *folders; folders++) {
        g_autofree char *folder = join(*folders, subfolder);
        g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
        for (const char *file; files && (file = g_dir_read_name(files));) {
            if (*file == '.' || !source_is_lua(file))
                continue;
            g_autofree char *name = source_stem(file);
            if (!g_ptr_array_find_with_equal_func(names, name, same_name, NULL))
                g_ptr_array_add(names, g_steal_pointer(&name));
        }
    }
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

char *source_find(const char *const *folders, const char *subfolder, const char *name)
{
    g_autofree char *wanted = g_strconcat(name, SUFFIX, NULL);
    for (; *folders; folders++) {
        g_autofree char *folder = join(*folders, subfolder);
        g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
        for (const char *file; files && (file = g_dir_read_name(files));)
            if (same_name(file, wanted))
                return g_build_filename(folder, file, NULL);
    }
    return NULL;
}
