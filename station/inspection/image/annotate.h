/* The picture that is kept with a failure. */
#pragma once

#include "base/image_file.h"
#include "station/inspection/image/inspection.h"

/* The module as `picture` shows it, straightened, with a red frame around each defect that breaks a
 * rule and an amber one around each that is harmless. About 1100 × 600 pixels; some 100 kB as JPEG.
 */
GBytes *annotate(const Grid *grid, const Image *picture, const GlassVerdict *verdict,
                 ImageFormat format, GError **error);
