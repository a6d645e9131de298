/* Pictures of one bit a dot, as files. */
#pragma once

#include "base/dots.h"
#include "base/error.h"

/* Reads a PBM (P1 or P4) or a PNG, whatever its name says. A dark pixel is a dot that is on, and a
 * light or transparent one is off. The error (ERROR_INPUT) names no file. */
bool dots_decode(GBytes *file, Dots *dots, GError **error);

/* Whether a file begins as a PBM does. */
bool dots_is_pbm(GBytes *file);

/* Black on white, with `zoom` pixels each way for a dot. */
GBytes *dots_encode_png(const Dots *dots, int zoom, GError **error);
