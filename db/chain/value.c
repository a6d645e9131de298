#include "db/chain/value.h"

#include "db/core/uuid.h"

#include <string.h>

Slice slice_of(GBytes *bytes)
{
    return (Slice){g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)};
}

bool slice_equal(Slice one, Slice other)
{
    return one.size == other.size && (one.size == 0 || memcmp(one.data, other.data, one.size) == 0);
}

static void put_counted(GByteArray *out, char tag, uint64_t number)
{
    uint8_t bytes[11] = {(uint8_t)tag};
    guint size = 1;
    for (; number > 0x7f; number >>= 7)
        bytes[size++] = (uint8_t)(number | 0x80);
    bytes[size++] = (uint8_t)number;
    g_byte_array_append(out, bytes, size);
}

static void put_text(GByteArray *out, const char *text, size_t size)
{
    uint8_t packed[1 + UUID_BYTES] = {'U'};
    if (size == sizeof(Uuid) - 1 && uuid_pack(text, packed + 1)) {
        g_byte_array_append(out, packed, sizeof packed);
        return;
    }
    put_counted(out, 'T', size);
    g_byte_array_append(out, (const uint8_t *)text, (guint)size);
}

void value_put_text(GByteArray *out, const char *text)
{
    put_text(out, text, strlen(text));
}

typedef union {
    double real;
    uint64_t bits;
} Real;

void value_put(GByteArray *out, sqlite3_value *value)
{
    int type = sqlite3_value_type(value);
    if (type == SQLITE_INTEGER) {
        put_counted(out, 'I', (uint64_t)sqlite3_value_int64(value));
    } else if (type == SQLITE_FLOAT) {
        uint64_t bits = GUINT64_TO_BE((Real){sqlite3_value_double(value)}.bits);
        g_byte_array_append(out, (const uint8_t *)"R", 1);
        g_byte_array_append(out, (const uint8_t *)&bits, sizeof bits);
    } else if (type == SQLITE_TEXT) {
        const char *text = (const char *)sqlite3_value_text(value);
        put_text(out, text, (size_t)sqlite3_value_bytes(value));
    } else if (type == SQLITE_BLOB) {
        const uint8_t *data = sqlite3_value_blob(value);
        put_counted(out, 'B', (uint64_t)sqlite3_value_bytes(value));
        g_byte_array_append(out, data, (guint)sqlite3_value_bytes(value));
    } else {
        g_byte_array_append(out, (const uint8_t *)"N", 1);
    }
}

typedef struct {
    char tag; /* 0 if the value is incomplete */
    uint64_t number;
    Slice body;
} Parts;

static Parts take_apart(Slice from)
{
    if (from.size == 0 || !from.data[0] || !strchr("NIRTBU", from.data[0]))
        return (Parts){0};
    Parts parts = {.tag = (char)from.data[0]};
    size_t at = 1;
    for (bool more = strchr("ITB", parts.tag); more; more = from.data[at++] & 0x80) {
        if (at == from.size || at > 10)
            return (Parts){0};
        parts.number |= (uint64_t)(from.data[at] & 0x7f) << 7 * (at - 1);
    }
    uint64_t size = parts.tag == 'R'   ? sizeof(Real)
                    : parts.tag == 'U' ? UUID_BYTES
                    : parts.tag == 'I' ? 0
                                       : parts.number;
    parts.body = (Slice){from.data + at, size};
    return size <= from.size - at ? parts : (Parts){0};
}

bool value_take(Slice *from, Slice *value)
{
    Parts parts = take_apart(*from);
    if (!parts.tag)
        return false;
    *value = (Slice){from->data, (size_t)(parts.body.data - from->data) + parts.body.size};
    *from = (Slice){from->data + value->size, from->size - value->size};
    return true;
}

static double real_of(Slice body)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < body.size; i++)
        bits = bits << 8 | body.data[i];
    return (Real){.bits = bits}.real;
}

int value_bind(Slice value, sqlite3_stmt *statement, int index)
{
    Parts it = take_apart(value);
    switch (it.tag) {
    case 'I':
        return sqlite3_bind_int64(statement, index, (int64_t)it.number);
    case 'R':
        return sqlite3_bind_double(statement, index, real_of(it.body));
    case 'T':
        return sqlite3_bind_text64(statement, index, (const char *)it.body.data, it.body.size,
                                   SQLITE_STATIC, SQLITE_UTF8);
    case 'B':
        return sqlite3_bind_blob64(statement, index, it.body.data, it.body.size, SQLITE_STATIC);
    case 'U':
        return sqlite3_bind_text(statement, index, uuid_unpack(it.body.data).text, -1,
                                 SQLITE_TRANSIENT);
    default:
        return sqlite3_bind_null(statement, index);
    }
}

char *value_text(Slice value)
{
    Parts it = take_apart(value);
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    switch (it.tag) {
    case 'I':
        return g_strdup_printf("%" G_GINT64_FORMAT, (int64_t)it.number);
    case 'R':
        return g_strdup(g_ascii_dtostr(number, sizeof number, real_of(it.body)));
    case 'T':
        return g_utf8_make_valid((const char *)it.body.data, (gssize)it.body.size);
    case 'B':
        return g_strdup_printf("(%zu bytes)", it.body.size);
    case 'U':
        return g_strdup(uuid_unpack(it.body.data).text);
    default:
        return g_strdup("");
    }
}
