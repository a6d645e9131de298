/* Record keys. */
#pragma once

typedef struct {
    char text[37];
} Uuid;

/* A version 7 UUID: it starts with the time, so new records land at the end of their indexes. */
Uuid uuid_new(void);
