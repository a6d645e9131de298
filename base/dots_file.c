#include "base/dots_file.h"

#include "base/image_file.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <string.h>

static const char PNG_SIGNATURE[] = "\x89PNG\r\n\x1a\n";

enum {
    PNG_WIDTH_AT = 16, /* in the first chunk, and followed by the height */
    PNG_HEADER_BYTES = 24,
};

typedef struct {
    const uint8_t *at, *end;
} PbmCursor;

static bool start(int64_t width, int64_t height, Dots *dots, GError **error)
{
    if (width < 1 || height < 1)
        return fail(error, ERROR_INPUT, "the picture does not state its size");
    if (width > DOTS_MAX_WIDTH || height > DOTS_MAX_HEIGHT)
        return fail(error, ERROR_INPUT,
                    "the picture has %d × %d pixels, and a display has %d × %d dots at most",
                    (int)MIN(width, G_MAXINT), (int)MIN(height, G_MAXINT), DOTS_MAX_WIDTH,
                    DOTS_MAX_HEIGHT);
    *dots = dots_blank((DotsSize){(int)width, (int)height});
    return true;
}

/* Passes over white space, and over comments, which run from "#" to the end of the line. */
static void skip_blanks(PbmCursor *cursor)
{
    for (bool in_comment = false; cursor->at < cursor->end; cursor->at++) {
        in_comment =
            *cursor->at == '#' || (in_comment && *cursor->at != '\n' && *cursor->at != '\r');
        if (!in_comment && !g_ascii_isspace(*cursor->at))
            return;
    }
}

static int64_t take_number(PbmCursor *cursor)
{
    int64_t number = 0;
    for (skip_blanks(cursor); cursor->at < cursor->end && g_ascii_isdigit(*cursor->at);
         cursor->at++)
        number = MIN(number * 10 + (*cursor->at - '0'), G_MAXINT);
    return number;
}

static bool decode_pbm(PbmCursor cursor, Dots *dots, GError **error)
{
    bool packed = cursor.at[1] == '4';
    cursor.at += 2;
    int64_t width = take_number(&cursor);
    if (!start(width, take_number(&cursor), dots, error))
        return false;
    ptrdiff_t stride = (dots->size.width + 7) / 8;
    if (packed && cursor.end - cursor.at < 1 + stride * dots->size.height)
        return fail(error, ERROR_INPUT, "the picture is cut short");
    const uint8_t *rows = cursor.at + packed;
    for (int y = 0; y < dots->size.height; y++) {
        for (int x = 0; packed && x < dots->size.width; x++)
            dots_set(dots, x, y, rows[y * stride + x / 8] >> (7 - x % 8) & 1);
        for (int x = 0; !packed && x < dots->size.width; x++) {
            skip_blanks(&cursor);
            if (cursor.at == cursor.end || (*cursor.at != '0' && *cursor.at != '1'))
                return fail(error, ERROR_INPUT, "the picture has no 0 or 1 for the dot %d,%d", x,
                            y);
            dots_set(dots, x, y, *cursor.at++ == '1');
        }
    }
    skip_blanks(&cursor);
    return packed || cursor.at == cursor.end ||
           fail(error, ERROR_INPUT, "the picture has more dots than the %d × %d that it states",
                dots->size.width, dots->size.height);
}

static int64_t big_endian(const uint8_t *bytes)
{
    return (int64_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

static bool decode_png(GBytes *file, Dots *dots, GError **error)
{
    const uint8_t *size = (const uint8_t *)g_bytes_get_data(file, NULL) + PNG_WIDTH_AT;
    if (!start(big_endian(size), big_endian(size + 4), dots, error))
        return false;
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type("png", NULL);
    bool written = loader && gdk_pixbuf_loader_write_bytes(loader, file, NULL);
    bool closed = loader && gdk_pixbuf_loader_close(loader, NULL);
    const GdkPixbuf *pixbuf = written && closed ? gdk_pixbuf_loader_get_pixbuf(loader) : NULL;

    /* The loader does not notice that a file ends early. */
    bool whole = memmem(g_bytes_get_data(file, NULL), g_bytes_get_size(file), "IEND", 4);
    if (!pixbuf || !whole || gdk_pixbuf_get_width(pixbuf) != dots->size.width ||
        gdk_pixbuf_get_height(pixbuf) != dots->size.height)
        return fail(error, ERROR_INPUT, "the picture is damaged");

    int channels = gdk_pixbuf_get_n_channels(pixbuf);
    for (int y = 0; y < dots->size.height; y++) {
        const guint8 *pixel =
            gdk_pixbuf_read_pixels(pixbuf) + (ptrdiff_t)y * gdk_pixbuf_get_rowstride(pixbuf);
        for (int x = 0; x < dots->size.width; x++, pixel += channels) {
            double darkness = 1 - (0.299 * pixel[0] + 0.587 * pixel[1] + 0.114 * pixel[2]) / 255;
            dots_set(dots, x, y, darkness * (channels == 4 ? pixel[3] / 255.0 : 1) > 0.5);
        }
    }
    return true;
}

bool dots_is_pbm(GBytes *file)
{
    size_t size = 0;
    const char *bytes = g_bytes_get_data(file, &size);
    return size > 2 && bytes[0] == 'P' && (bytes[1] == '1' || bytes[1] == '4');
}

bool dots_decode(GBytes *file, Dots *dots, GError **error)
{
    size_t size = 0;
    const uint8_t *bytes = g_bytes_get_data(file, &size);
    if (dots_is_pbm(file))
        return decode_pbm((PbmCursor){bytes, bytes + size}, dots, error);
    if (size >= PNG_HEADER_BYTES && memcmp(bytes, PNG_SIGNATURE, strlen(PNG_SIGNATURE)) == 0)
        return decode_png(file, dots, error);
    return fail(error, ERROR_INPUT, "a picture for the display must be a PBM or a PNG");
}

GBytes *dots_encode_png(const Dots *dots, int zoom, GError **error)
{
    int width = dots->size.width * zoom, height = dots->size.height * zoom;
    g_autofree uint8_t *rgb = g_malloc_n((size_t)width * (size_t)height, 3);
    uint8_t *pixel = rgb;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++, pixel += 3)
            memset(pixel, dots_get(dots, x / zoom, y / zoom) ? 0 : UINT8_MAX, 3);
    return image_encode_rgb(rgb, width, height, IMAGE_PNG, error);
}
