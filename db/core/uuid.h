/* The UUIDs that are the keys of records. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    UUID_BYTES = 16
};

typedef struct {
    char text[37];
} Uuid;

/* Makes a version 7 UUID. It starts with the time, so new records go at the end of their
 * indexes. */
Uuid uuid_new(void);

/* False unless `text` starts with a UUID in lower case. */
bool uuid_pack(const char *text, uint8_t bytes[UUID_BYTES]);
Uuid uuid_unpack(const uint8_t bytes[UUID_BYTES]);
