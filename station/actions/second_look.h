/* Closer looks at a glass whose first result may be misread. A good module never needs them. */
#pragma once

#include "station/plugs/module.h"

/* Before many wrong dots are blamed on a module whose glass may be bonded in several ways:
 * ERROR_INPUT, with the keys to change, if its picture is only shifted or mirrored. The step's
 * defects are then dropped, and so is the count in `call`. */
bool look_for_misplacement(Run *run, Call *call, GError **error);

/* With the drive at the top of its range, where it is left: whether the contrast is clearly better
 * there than a little lower. */
bool look_for_rising_contrast(Run *run, bool *rising, GError **error);
