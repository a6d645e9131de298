/* The LCD's drive voltage as a knob with positions from 0: steps of 50 mV on a module that is
 * driven from outside, the electronic volume on one that makes its own. */
#pragma once

#include "station/plugs/module.h"

int drive_top(const Part *part);

/* The top position on this bench. Any above it gives the same voltage, as the supply stays below
 * the rating by its error. */
int drive_reach(const PoweredModule *module);

/* The part's starting point. */
int drive_start(const Part *part);

/* Where the knob was left in this run, or else drive_start(). */
int drive_position(const PoweredModule *module);

/* The number of positions that change the drive by about 4 %, which lowers the contrast by about a
 * tenth. */
int drive_stride(const Part *part);

/* "12.5 V", or "volume 32". */
ShortText drive_text(const Part *part, int position);

bool drive_set(PoweredModule *module, int position, GError **error);

/* Sets the present position, if the module takes its drive from outside and has none now. */
bool drive_connect(PoweredModule *module, GError **error);

/* After drive_set: ERROR_MODULE if a module that makes its own drive has not half of it. Over SPI
 * this is the only check that the module works without looking at the glass. */
bool drive_confirm(PoweredModule *module, GError **error);

/* The subject of the instruction to set the drive by hand. drive_set() does nothing on such a
 * bench. */
#define TASK_POTENTIOMETER "potentiometer"
