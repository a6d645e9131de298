/* The module's temperature during a run: the chamber, whether the station or the operator sets it;
 * the thermometer at the module, by which all is judged; and the log of both. */
#pragma once

#include "station/run/context.h"

#define ROOM_CELSIUS 25.0

bool climate_read(Run *run, GError **error); /* into run->climate.temperature */

/* Refuses a temperature outside the part's range, and does not wait. */
bool climate_set(Run *run, double celsius, GError **error);

/* Sets the chamber, waits until the module is steady there, and keeps it so for `seconds`. Only
 * time that is seen at temperature counts. What run->climate.progress covers is not done again. */
bool climate_soak(Run *run, double celsius, double seconds, GError **error);

/* Fails unless the module is at the set point now. */
bool climate_check(Run *run, GError **error);

/* Before power is applied: fails if the module is, or is about to be, too hot or cold for it. */
bool climate_allows_power(Run *run, GError **error);

/* The most that the module may be at, for derating; NAN in the room. */
double climate_hottest(const Run *run);

/* If the module has left room temperature: cuts the power, sets the chamber back and waits until
 * the module can be handled. Where that fails, `*interruption` is set or added to, and says not to
 * touch it; and unless the run was stopped, the operator is asked to see to it. */
void climate_return(Run *run, GError **interruption);
