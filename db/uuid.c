#include "db/uuid.h"

#include <glib.h>
#include <stdint.h>
#include <sys/random.h>

Uuid uuid_new(void)
{
    uint8_t bytes[16];
    if (getentropy(bytes, sizeof bytes) != 0)
        g_error("the kernel gives no random numbers");

    /* RFC 9562: 48 bits of milliseconds, the version, 12 bits of their fraction, the variant. */
    uint64_t now = (uint64_t)g_get_real_time();
    uint64_t time = now / 1000 << 16 | 0x7000 | now % 1000 * 4096 / 1000;
    for (int i = 0; i < 8; i++)
        bytes[i] = (uint8_t)(time >> (56 - 8 * i));
    bytes[8] = (bytes[8] & 0x3f) | 0x80;

    Uuid uuid;
    char *out = uuid.text;
    for (int i = 0; i < 16; i++) {
        if (i == 4 || i == 6 || i == 8 || i == 10)
            *out++ = '-';
        *out++ = "0123456789abcdef"[bytes[i] >> 4];
        *out++ = "0123456789abcdef"[bytes[i] & 15];
    }
    *out = '\0';
    return uuid;
}
