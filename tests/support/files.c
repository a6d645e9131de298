#include "tests/support/files.h"

#include "tests/support/assert.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *scratch;

static int remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status,
                        G_GNUC_UNUSED int type, G_GNUC_UNUSED struct FTW *walk)
{
    return remove(path);
}

static void remove_scratch(void)
{
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    g_free(scratch);
}

char *scratch_path(const char *name)
{
    if (!scratch) {
        scratch = g_dir_make_tmp("lcdqa-test-XXXXXX", NULL);
        g_assert_nonnull(scratch);
        atexit(remove_scratch);
    }
    return g_build_filename(scratch, name, NULL);
}

char *scratch_bytes(const char *name, const void *bytes, size_t size)
{
    char *path = scratch_path(name);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    /* The file is removed first. With any flag GLib waits for the disk, and with none GLib 2.74
     * does not truncate a longer file. */
    remove(path);
    g_assert_true(
        g_file_set_contents_full(path, bytes, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    return path;
}

char *scratch_file(const char *name, const char *text)
{
    return scratch_bytes(name, text, strlen(text));
}

char *source_path(const char *name)
{
    return g_build_filename(SOURCE_DIR, name, NULL);
}

char *reference_path(const char *name)
{
    g_autofree char *path = g_build_filename(SOURCE_DIR, "..", "shared", name, NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    test_skip("the reference data is absent");
    return NULL;
}
