/* The picture that is kept with a failure. */
#pragma once

#include "base/image_file.h"
#include "station/inspection/image/inspection.h"

/* The module, straightened, with a red frame around each defect that breaks a rule and an amber one
 * around each that is harmless. Each defect is framed in a picture that shows it: all dots on, all
 * off, or a pattern. These stand one below the other, each about 1100 × 600 pixels for 128 × 64
 * dots and some 100 kB as JPEG. */
GBytes *annotate(const Inspection *inspection, const GlassVerdict *verdict, ImageFormat format,
                 GError **error);
