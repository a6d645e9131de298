#include "base/image_file.h"

#include <errno.h>
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_MEGAPIXELS = 64,
    CHUNK = 1 << 16,
};

typedef struct {
    bool too_large;
    int height, rows_done;
    uint32_t recent; /* the last four bytes */
    int open_jpegs;  /* a JPEG can have a thumbnail JPEG inside it */
    bool jpeg_ended;
} Progress;

static void on_size(GdkPixbufLoader *loader, int width, int height, Progress *progress)
{
    progress->height = height;
    progress->too_large = (double)width * height > MOST_MEGAPIXELS * 1e6;
    if (progress->too_large)
        gdk_pixbuf_loader_set_size(loader, 0, 0); /* this stops the loader before it allocates */
}

static void on_rows(GdkPixbufLoader *loader G_GNUC_UNUSED, int x G_GNUC_UNUSED, int y,
                    int width G_GNUC_UNUSED, int height, Progress *progress)
{
    progress->rows_done = MAX(progress->rows_done, y + height);
}

/* The loader fills the missing part of a truncated JPEG with grey, and reports no error. */
static bool feed(GdkPixbufLoader *loader, const uint8_t *chunk, size_t size, Progress *progress,
                 GError **error)
{
    for (size_t i = 0; i < size && !progress->jpeg_ended; i++) {
        progress->recent = progress->recent << 8 | chunk[i];
        progress->open_jpegs += (progress->recent & 0xffffff) == 0xffd8ff;
        if ((progress->recent & 0xffff) == 0xffd9)
            progress->jpeg_ended = --progress->open_jpegs <= 0;
    }
    return gdk_pixbuf_loader_write(loader, chunk, size, error);
}

static const char *type_of(const uint8_t *start, size_t size)
{
    if (size >= 4 && memcmp(start, "\x89PNG", 4) == 0)
        return "png";
    if (size >= 4 && (memcmp(start, "II*\0", 4) == 0 || memcmp(start, "MM\0*", 4) == 0))
        return "tiff";
    if (size >= 6 && memcmp(start, "BM", 2) == 0)
        return "bmp";
    return size >= 3 && memcmp(start, "\xff\xd8\xff", 3) == 0 ? "jpeg" : NULL;
}

/* The size that a BMP states for itself. Its loader leaves the rows of a short file black. */
static size_t stated_size(const char *type, const uint8_t *start)
{
    uint32_t size = 0;
    if (g_str_equal(type, "bmp"))
        memcpy(&size, start + 2, sizeof size);
    return GUINT32_FROM_LE(size);
}

static GdkPixbuf *decode(FILE *file, const char *path, GError **error)
{
    g_autofree uint8_t *chunk = g_malloc(CHUNK);
    size_t size = fread(chunk, 1, CHUNK, file);
    const char *type = type_of(chunk, size);
    if (!type) {
        fail_at(error, path, 0, "%s",
                ferror(file) ? g_strerror(errno) : "it is not a PNG, JPEG, TIFF or BMP picture");
        return NULL;
    }
    g_autoptr(GError) cause = NULL;
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type(type, &cause);
    Progress progress = {.jpeg_ended = !g_str_equal(type, "jpeg")};
    size_t stated = stated_size(type, chunk);
    if (loader) {
        g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), &progress);
        g_signal_connect(loader, "area-updated", G_CALLBACK(on_rows), &progress);
        while (size > 0 && feed(loader, chunk, size, &progress, &cause))
            size = fread(chunk, 1, CHUNK, file);
        gdk_pixbuf_loader_close(loader, cause ? NULL : &cause);
    }
    GdkPixbuf *pixbuf = cause ? NULL : gdk_pixbuf_loader_get_pixbuf(loader);
    if (progress.too_large)
        fail_at(error, path, 0, "the picture has more than %d megapixels", MOST_MEGAPIXELS);
    else if (!pixbuf || progress.rows_done < progress.height || !progress.jpeg_ended ||
             (size_t)ftell(file) < stated)
        fail_at(error, path, 0, "the picture is damaged: %s",
                cause ? cause->message : "it ends too soon");
    else
        return gdk_pixbuf_apply_embedded_orientation(pixbuf);
    return NULL;
}

/* Closes `file`, which is NULL if it could not be opened. */
static Image *read_greys(FILE *file, const char *path, GError **error)
{
    if (!file) {
        fail_at(error, path, 0, "%s", g_strerror(errno));
        return NULL;
    }
    g_autoptr(GdkPixbuf) pixbuf = decode(file, path, error);
    fclose(file);
    if (!pixbuf)
        return NULL;

    Image *image = image_new(gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf));
    int channels = gdk_pixbuf_get_n_channels(pixbuf);
    for (int y = 0; y < image->height; y++) {
        const uint8_t *from =
            gdk_pixbuf_read_pixels(pixbuf) + (ptrdiff_t)y * gdk_pixbuf_get_rowstride(pixbuf);
        uint8_t *to = image_row(image, y);
        for (int x = 0; x < image->width; x++, from += channels) {
            int luma = image_luma(from);
            to[x] = (uint8_t)(channels == 4 ? luma * from[3] / 255 : luma);
        }
    }
    return image;
}

Image *image_load(const char *path, GError **error)
{
    return read_greys(fopen(path, "rbe"), path, error);
}

Image *image_decode(GBytes *contents, GError **error)
{
    gsize size = 0;
    const void *data = g_bytes_get_data(contents, &size);
    return read_greys(fmemopen((void *)data, size, "rb"), "a picture in memory", error);
}

GBytes *image_encode_rgb(const uint8_t *rgb, int width, int height, ImageFormat format,
                         GError **error)
{
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new_from_data(rgb, GDK_COLORSPACE_RGB, FALSE, 8, width,
                                                           height, 3 * width, NULL, NULL);
    g_autoptr(GError) cause = NULL;
    char *data = NULL;
    size_t size = 0;
    bool png = format == IMAGE_PNG;
    if (gdk_pixbuf_save_to_buffer(pixbuf, &data, &size, png ? "png" : "jpeg", &cause,
                                  png ? "compression" : "quality", png ? "3" : "80", NULL))
        return g_bytes_new_take(data, size);
    fail(error, ERROR_STORAGE, "cannot encode a picture: %s", cause->message);
    return NULL;
}
