/* Serial lists and defect lists, and under them the reading of tables, text and quantities. */
#include "base/text.h"
#include "station/inspection/cosmetic/defect_list.h"
#include "station/lot/serial_list.h"
#include "tests/fuzz/refusal.h"

#include <math.h>
#include <string.h>

static void check_serials(const char *path)
{
    GError *error = NULL;
    g_auto(GStrv) serials = serial_list_read(path, &error);
    if (!check_outcome(serials != NULL, path, &error))
        return;
    g_assert_nonnull(*serials);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (char **serial = serials; *serial; serial++) {
        check_name(*serial);
        g_assert_null(strstr(*serial, TEXT_ILLEGIBLE));
        g_assert_true(g_hash_table_add(seen, *serial));
    }
}

static void check_defects(const char *path)
{
    static Part *part;
    GError *error = NULL;
    if (!part)
        part = part_load((const char *const[]){PROCEDURES_DIR, NULL}, "PG12864A-O:white", &error);
    g_assert_no_error(error);

    g_autoptr(GArray) defects = g_array_new(FALSE, FALSE, sizeof(Defect));
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(int));
    if (!check_outcome(defect_list_read(part, path, defects, lines, &error), path, &error))
        return;
    g_assert_cmpuint(defects->len, ==, lines->len);
    for (guint i = 0; i < defects->len; i++) {
        const Defect *defect = &g_array_index(defects, Defect, i);
        const DefectKind *kind = cosmetics_kind(&part->cosmetics, defect->kind);
        g_assert_nonnull(kind);
        g_assert_true(!kind->needs_length ||
                      (isfinite(defect->length_mm) && defect->length_mm >= 0));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = fuzz_file(data, size);
    check_serials(path);
    check_defects(path);
    return 0;
}
