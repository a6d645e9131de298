#include "db/chain/manifest.h"

static const uint8_t DITTO = '=';

bool manifest_next(Slice *manifest, ManifestRow *row)
{
    if (manifest->size == 0)
        return false;
    int known = row->keys ? 1 + row->keys + row->labels : 0;
    row->keys = manifest->data[0] % 16;
    row->labels = manifest->data[0] / 16;
    if (row->keys < 1 || row->keys > MOST_KEYS || row->labels > MOST_LABELS)
        return false;
    Slice rest = {manifest->data + 1, manifest->size - 1};
    for (int i = 0; i <= row->keys + row->labels; i++) {
        if (i < known && rest.size > 0 && rest.data[0] == DITTO)
            rest = (Slice){rest.data + 1, rest.size - 1};
        else if (!value_take(&rest, &row->values[i]))
            return false;
    }
    *manifest = rest;
    return true;
}

ManifestWriter *manifest_writer_new(void)
{
    ManifestWriter *writer = g_new(ManifestWriter, 1);
    *writer = (ManifestWriter){g_byte_array_new(), g_byte_array_new(), g_byte_array_new()};
    return writer;
}

void manifest_writer_free(ManifestWriter *writer)
{
    g_byte_array_unref(writer->bytes);
    g_byte_array_unref(writer->last);
    g_byte_array_unref(writer->next);
    g_free(writer);
}

void manifest_clear(ManifestWriter *writer)
{
    g_byte_array_set_size(writer->bytes, 0);
    g_byte_array_set_size(writer->last, 0);
}

void manifest_add(ManifestWriter *writer, const RecordTable *table, sqlite3_value *const *marks)
{
    GByteArray *row = g_byte_array_set_size(writer->next, 0);
    value_put_text(row, table->name);
    for (int i = 0; i < table->keys + table->labels; i++)
        value_put(row, marks[i]);

    g_byte_array_append(writer->bytes, &(uint8_t){(uint8_t)(16 * table->labels + table->keys)}, 1);
    Slice these = {row->data, row->len}, those = {writer->last->data, writer->last->len};
    for (Slice value, before; value_take(&these, &value);) {
        if (value_take(&those, &before) && slice_equal(value, before))
            value = (Slice){&DITTO, 1};
        g_byte_array_append(writer->bytes, value.data, (guint)value.size);
    }
    writer->next = writer->last;
    writer->last = row;
}
