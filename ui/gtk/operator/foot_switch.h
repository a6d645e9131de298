/* A foot switch acts as a keyboard with one key, which --foot-switch names. */
#pragma once

#include <glib.h>
#include <stdbool.h>

extern const GOptionEntry FOOT_SWITCH_OPTIONS[];

bool foot_switch_sent(unsigned keyval);
