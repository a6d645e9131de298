/* A camera's picture among the charts. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* Centred, as large as fits. A PDF or SVG holds the JPEG as it was stored. */
void photo_draw(cairo_t *cr, GBytes *jpeg, double width, double height);
