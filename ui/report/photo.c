#include "ui/report/photo.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <math.h>
#include <stdbool.h>

static cairo_surface_t *surface_of(const GdkPixbuf *pixbuf)
{
    int width = gdk_pixbuf_get_width(pixbuf), height = gdk_pixbuf_get_height(pixbuf);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    unsigned char *data = cairo_image_surface_get_data(surface);
    for (ptrdiff_t y = 0; data && y < height; y++) {
        const guint8 *from = gdk_pixbuf_read_pixels(pixbuf) + y * gdk_pixbuf_get_rowstride(pixbuf);
        guint32 *to = (guint32 *)(data + y * cairo_image_surface_get_stride(surface));
        for (int x = 0; x < width; x++, from += 3)
            to[x] = (guint32)(from[0] << 16 | from[1] << 8 | from[2]);
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}

void photo_draw(cairo_t *cr, GBytes *jpeg, double width, double height)
{
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type("jpeg", NULL);
    bool read = loader && gdk_pixbuf_loader_write_bytes(loader, jpeg, NULL);
    if (!loader || !gdk_pixbuf_loader_close(loader, NULL) || !read)
        return;
    GdkPixbuf *pixbuf = gdk_pixbuf_loader_get_pixbuf(loader);
    cairo_surface_t *surface = surface_of(pixbuf);
    cairo_surface_set_mime_data(surface, CAIRO_MIME_TYPE_JPEG, g_bytes_get_data(jpeg, NULL),
                                g_bytes_get_size(jpeg), (cairo_destroy_func_t)g_bytes_unref,
                                g_bytes_ref(jpeg));

    double across = gdk_pixbuf_get_width(pixbuf), down = gdk_pixbuf_get_height(pixbuf);
    double zoom = fmin(width / across, height / down);
    cairo_save(cr);
    cairo_translate(cr, (width - zoom * across) / 2, (height - zoom * down) / 2);
    cairo_scale(cr, zoom, zoom);
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(surface);
}
