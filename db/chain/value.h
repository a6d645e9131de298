/* The bytes that stand for an SQL value in the chain. Hashes depend on them: they never change.
 *
 * A tag, then: N null, nothing; I an integer, in LEB128; R a real, 8 bytes of IEEE 754, big-endian;
 * T a text and B a blob, a length in LEB128 and the bytes; U a text that is a UUID in lower case,
 * its 16 bytes. */
#pragma once

#include <glib.h>
#include <sqlite3.h>
#include <stdbool.h>
#include <stdint.h>

/* A range of bytes that something else owns. */
typedef struct {
    const uint8_t *data;
    size_t size;
} Slice;

Slice slice_of(GBytes *bytes);
bool slice_equal(Slice one, Slice other);

void value_put(GByteArray *out, sqlite3_value *value);
void value_put_text(GByteArray *out, const char *text);

/* Takes the first value off `from` and puts it in `value`. Returns false if there is no complete
 * value. */
bool value_take(Slice *from, Slice *value);

/* These two need a value from value_take(). */
int value_bind(Slice value, sqlite3_stmt *statement, int index);
char *value_text(Slice value); /* for people; the caller frees it */
