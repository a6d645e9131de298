/* Fuzzes the .sr reader. Checksums stop a mutated archive early, so an input that is not an archive
 * is packed into a valid one. Such an input is the metadata and then the chunks, separated by form
 * feeds. */
#include "tests/fuzz/capture.h"

#include <string.h>
#include <zip.h>

static void add_entry(zip_t *zip, const char *name, const void *data, size_t size)
{
    zip_int64_t index = zip_file_add(zip, name, zip_source_buffer(zip, data, size, 0), 0);
    zip_set_file_compression(zip, (zip_uint64_t)index, size % 4 ? ZIP_CM_STORE : ZIP_CM_DEFLATE, 1);
}

static void check_packed(const uint8_t *data, size_t size)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    zip_source_keep(memory);
    add_entry(zip, "version", "2", 1);
    for (size_t at = 0, entry = 0; at < size && entry < 4; entry++) {
        const uint8_t *end = memchr(data + at, '\f', size - at);
        size_t length = end ? (size_t)(end - data) - at : size - at;
        g_autofree char *chunk = g_strdup_printf("logic-1-%zu", entry);
        add_entry(zip, entry ? chunk : "metadata", data + at, length);
        at += length + 1;
    }
    g_assert_cmpint(zip_close(zip), ==, 0);

    size_t room = 2 * size + 4096;
    g_autofree uint8_t *archive = g_malloc(room);
    zip_source_open(memory);
    check_capture(archive, (size_t)zip_source_read(memory, archive, room));
    zip_source_close(memory);
    zip_source_free(memory);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size >= 2 && memcmp(data, "PK", 2) == 0)
        check_capture(data, size);
    else
        check_packed(data, size);
    return 0;
}
