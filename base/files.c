#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

static bool write_all(int file, GBytes *data)
{
    gsize left = 0;
    const char *at = g_bytes_get_data(data, &left);
    while (left > 0) {
        ssize_t written = write(file, at, left);
        if (written < 0 && errno != EINTR)
            return false;
        at += MAX(written, 0);
        left -= (gsize)MAX(written, 0);
    }
    return fsync(file) == 0;
}

/* Not g_file_set_contents(): its messages name the temporary file, and it would put a plain file in
 * the place of a device. */
bool files_save(const char *path, GBytes *data, GError **error)
{
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return fail(error, ERROR_STORAGE, "%s cannot be written: it is not a plain file", path);

    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *draft = g_build_filename(folder, ".lcdqa-XXXXXX", NULL);
    int file = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666);
    bool saved = file >= 0 && write_all(file, data) && g_rename(draft, path) == 0;
    int cause = errno;
    if (file >= 0)
        close(file);
    if (file >= 0 && !saved)
        g_unlink(draft);
    return saved || fail(error, ERROR_STORAGE, "%s cannot be written: %s", path, g_strerror(cause));
}
