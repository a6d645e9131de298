/* Interprets the statements of a part file, and refuses a file that could damage a module or pass a
 * bad one. Each function fills in more of the Part, and needs those above it to have run. The first
 * error is kept in the script's `error`. */
#pragma once

#include "station/part/part.h"
#include "station/part/script.h"

/* Reads the name, controller, adapter, pinout and geometry. */
void describe_module(Part *part, Script *script);

/* For describe_module(), once the size is known: the chips, their selects and their glass. */
void describe_controller(DisplaySetup *display, Script *script);

/* Reads the limits and figures. It also reads how the backlight is driven, because that decides
 * which limits apply. */
void describe_limits(Part *part, Script *script);

/* Reads the ratings and waivers. Then it reads the values that the bench will apply, which must lie
 * within the ratings. */
void describe_drive(Part *part, Script *script);

/* Reads the supply voltages for which the timing limits are stated. */
void describe_timing_vdd(Part *part, Script *script);

/* Reads the blemishes, the cosmetic rules and the checklist. */
void describe_cosmetics(Part *part, Script *script);

/* Reads the reliability tests, which must lie within the temperature ranges. */
void describe_stresses(Part *part, Script *script);

/* Reads the order codes, the pattern of serials, and the checks of a whole delivery. */
void describe_receiving(Part *part, Script *script);

/* Finds which limits and checks of the delivery judge each figure. It also adds the sizes of the
 * glass to the figures. */
void describe_coverage(Part *part, Script *script);
