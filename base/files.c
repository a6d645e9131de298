#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

static bool cannot_write(const char *path, const char *cause, GError **error)
{
    return fail(error, ERROR_STORAGE, "%s cannot be written: %s", path, cause);
}

/* g_file_set_contents() is not used, because its messages name the temporary file, and it would
 * replace a device with a regular file. */
Draft *draft_new(const char *path, GError **error)
{
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        cannot_write(path, "it is not a plain file", error);
        return NULL;
    }
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".lcdqa-XXXXXX", NULL);
    int file = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    FILE *stream = file >= 0 ? fdopen(file, "w") : NULL;
    if (!stream) {
        cannot_write(path, g_strerror(errno), error);
        if (file >= 0 && close(file) == 0)
            g_unlink(temporary);
        return NULL;
    }
    Draft *draft = g_new(Draft, 1);
    *draft = (Draft){stream, g_strdup(path), g_steal_pointer(&temporary)};
    return draft;
}

static bool reaches_disk(Draft *draft, GError **error)
{
    return (fflush(draft->stream) == 0 && !ferror(draft->stream) &&
            fsync(fileno(draft->stream)) == 0) ||
           cannot_write(draft->path, g_strerror(errno), error);
}

bool draft_keep(Draft *draft, GError **error)
{
    if (!reaches_disk(draft, error))
        return false;
    if (g_rename(draft->temporary, draft->path) != 0)
        return cannot_write(draft->path, g_strerror(errno), error);
    g_clear_pointer(&draft->temporary, g_free);
    return true;
}

void draft_free(Draft *draft)
{
    fclose(draft->stream);
    if (draft->temporary)
        g_unlink(draft->temporary);
    g_free(draft->temporary);
    g_free(draft->path);
    g_free(draft);
}

static Draft *draft_of(const char *path, GBytes *data, GError **error)
{
    Draft *draft = draft_new(path, error);
    if (draft && g_bytes_get_size(data) > 0)
        fwrite(g_bytes_get_data(data, NULL), 1, g_bytes_get_size(data), draft->stream);
    return draft;
}

bool files_save(const char *path, GBytes *data, GError **error)
{
    g_autoptr(Draft) draft = draft_of(path, data, error);
    return draft && draft_keep(draft, error);
}

bool files_try_saving(const char *path, GBytes *data, GError **error)
{
    g_autoptr(Draft) draft = draft_of(path, data, error);
    if (!draft || !reaches_disk(draft, error))
        return false;
    GStatBuf unused; /* a name that is too long shows here */
    return g_stat(path, &unused) == 0 || errno == ENOENT ||
           cannot_write(path, g_strerror(errno), error);
}

bool files_are_same(const char *one, const char *other)
{
    GStatBuf a, b;
    if (g_stat(one, &a) == 0 && g_stat(other, &b) == 0)
        return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
    g_autofree char *full = g_canonicalize_filename(one, NULL);
    g_autofree char *other_full = g_canonicalize_filename(other, NULL);
    return g_str_equal(full, other_full);
}

char *files_fresh_path(const char *folder, const char *name, const char *extension)
{
    enum {
        MOST_BYTES = 200 /* of the 255 that a file name may have */
    };
    g_autofree char *stem = g_strndup(*name ? name : "_", MOST_BYTES);
    const char *end = NULL;
    g_utf8_validate(stem, -1, &end);
    stem[end - stem] = '\0';
    for (char *c = stem; *c; c++)
        if (g_ascii_iscntrl(*c) || strchr("/\\:*?\"<>|", *c) || (c == stem && strchr(".- ", *c)))
            *c = '_';

    char *path = g_strdup_printf("%s/%s.%s", folder, stem, extension);
    for (int copy = 2; g_file_test(path, G_FILE_TEST_EXISTS); copy++) {
        g_free(path);
        path = g_strdup_printf("%s/%s (%d).%s", folder, stem, copy, extension);
    }
    return path;
}
