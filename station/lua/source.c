#include "station/lua/source.h"

#include "base/text.h"

enum {
    MAX_SOURCE_BYTES = 1 << 20
};

Source *source_read(const char *path, const char *name, GError **error)
{
    char *text = text_read_file(path, MAX_SOURCE_BYTES, error);
    if (!text)
        return NULL;
    Source *source = g_new(Source, 1);
    *source = (Source){g_strdup(path), g_strdup(name), text};
    return source;
}

void source_free(Source *source)
{
    g_free(source->path);
    g_free(source->name);
    g_free(source->text);
    g_free(source);
}
