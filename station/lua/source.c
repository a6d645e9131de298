#include "station/lua/source.h"

#include "base/dots_file.h"
#include "base/image_file.h"
#include "base/text.h"
#include "station/lua/common_mistakes.h"
#include "station/lua/tokens.h"

#include <glib/gstdio.h>
#include <string.h>

#define SUFFIX ".lua"

enum {
    MAX_SOURCE_BYTES = 1 << 20,
    MAX_PICTURE_BYTES = 4 << 20,
};

Source *source_read(const char *path, const char *name, GError **error)
{
    char *text = text_read_file(path, MAX_SOURCE_BYTES, error);
    if (!text)
        return NULL;
    g_autoptr(Source) source = g_new(Source, 1);
    *source = (Source){g_strdup(path), g_strdup(name), text, tokens_split(text), NULL};
    return common_mistakes_check(source->tokens, path, error) ? g_steal_pointer(&source) : NULL;
}

static bool check_picture(const Source *source, GError **error)
{
    if (!dots_is_pbm(source->picture)) {
        g_autoptr(Image) image = image_load(source->path, error);
        return image != NULL;
    }
    Dots dots;
    g_autoptr(GError) cause = NULL;
    return dots_decode(source->picture, &dots, &cause) ||
           fail_at(error, source->path, 0, "%s", cause->message);
}

Source *source_read_picture(const char *path, const char *name, GError **error)
{
    GStatBuf status;
    char *bytes = NULL;
    gsize size = 0;
    if (g_stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        status.st_size > MAX_PICTURE_BYTES || !g_file_get_contents(path, &bytes, &size, NULL)) {
        fail_at(error, path, 0, "a picture must be a file that can be read, of %d MB at most",
                MAX_PICTURE_BYTES >> 20);
        return NULL;
    }
    GBytes *picture = g_bytes_new_take(bytes, size);
    g_autoptr(Source) source = g_new(Source, 1);
    *source = (Source){g_strdup(path), g_strdup(name),
                       g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, picture), tokens_split(""),
                       picture};
    return check_picture(source, error) ? g_steal_pointer(&source) : NULL;
}

bool source_is_picture(const char *file)
{
    const char *dot = strrchr(file, '.');
    return dot && text_index(dot, (const char *[]){".pbm", ".png", ".jpg", ".jpeg", NULL}) >= 0;
}

void source_free(Source *source)
{
    g_bytes_unref(source->picture);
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
