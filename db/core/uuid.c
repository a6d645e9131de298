#include "db/core/uuid.h"

#include <glib.h>
#include <sys/random.h>

Uuid uuid_new(void)
{
    uint8_t bytes[UUID_BYTES];
    if (getentropy(bytes, sizeof bytes) != 0)
        g_error("the system cannot supply random numbers");

    /* RFC 9562: 48 bits of milliseconds, the version, 12 bits of their fraction, the variant. */
    uint64_t now = (uint64_t)g_get_real_time();
    uint64_t time = now / 1000 << 16 | 0x7000 | now % 1000 * 4096 / 1000;
    for (int i = 0; i < 8; i++)
        bytes[i] = (uint8_t)(time >> (56 - 8 * i));
    bytes[8] = (bytes[8] & 0x3f) | 0x80;
    return uuid_unpack(bytes);
}

static bool follows_dash(int byte)
{
    return byte == 4 || byte == 6 || byte == 8 || byte == 10;
}

static int digit(char c)
{
    return c >= '0' && c <= '9' ? c - '0' : c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

bool uuid_pack(const char *text, uint8_t bytes[UUID_BYTES])
{
    for (int i = 0; i < UUID_BYTES; i++, text += 2) {
        if ((follows_dash(i) && *text++ != '-') || digit(text[0]) < 0 || digit(text[1]) < 0)
            return false;
        bytes[i] = (uint8_t)(digit(text[0]) * 16 + digit(text[1]));
    }
    return true;
}

Uuid uuid_unpack(const uint8_t bytes[UUID_BYTES])
{
    Uuid uuid;
    char *out = uuid.text;
    for (int i = 0; i < UUID_BYTES; i++) {
        if (follows_dash(i))
            *out++ = '-';
        *out++ = "0123456789abcdef"[bytes[i] >> 4];
        *out++ = "0123456789abcdef"[bytes[i] & 15];
    }
    *out = '\0';
    return uuid;
}
