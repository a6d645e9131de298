/* Gives a part file's statements their meaning, and refuses a file that could harm a module or
 * pass a bad one. Each step fills in more of the Part and relies on those before it; complaints go
 * to the script's `error`. */
#pragma once

#include "station/part/part.h"
#include "station/part/script.h"

/* Name, controller, adapter, pinout and geometry. */
void describe_module(Part *part, Script *script);

/* For describe_module(), once the size is known: the chips, their selects and their glass. */
void describe_controller(DisplaySetup *display, Script *script);

/* Limits and figures. The backlight's kind of drive is read here, as it decides which apply. */
void describe_limits(Part *part, Script *script);

/* Ratings and waivers, then all that the bench will apply, which must lie within them. */
void describe_drive(Part *part, Script *script);

/* The supply voltages for which the timing limits are stated. */
void describe_timing_vdd(Part *part, Script *script);

/* Blemishes, rules and the checklist. */
void describe_cosmetics(Part *part, Script *script);

/* The reliability tests, which must lie within the temperature ranges. */
void describe_stresses(Part *part, Script *script);

/* Order codes, the pattern of serials, and the checks of a whole delivery. */
void describe_receiving(Part *part, Script *script);

/* What judges each figure, once the limits and the checks of the delivery are known. It also adds
 * the sizes of the glass to the figures. */
void describe_coverage(Part *part, Script *script);
