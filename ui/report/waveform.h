/* Draws an excerpt of the bus: its lines, the worst interval, and where the limit lies. */
#pragma once

#include "station/timing/excerpt.h"
#include "ui/report/canvas.h"

/* The size at which the type has its usual size. It grows and shrinks with the drawing. */
enum {
    WAVEFORM_WIDTH = 511,
    WAVEFORM_HEIGHT = 170,
};

/* Draws from the origin of `cr`, with no background. */
void waveform_draw(cairo_t *cr, const Palette *palette, const Excerpt *excerpt, double width,
                   double height);

/* The same with type of the usual size, whatever the room. */
void waveform_draw_unscaled(cairo_t *cr, const Palette *palette, const Excerpt *excerpt,
                            double width, double height);

/* "e_high is 432 ns ± 8 ns; the limit is ≥ 450 ns: fail". The caller frees it. */
char *waveform_caption(const Excerpt *excerpt);
