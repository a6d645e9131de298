/* The module's temperature during one run: the chamber, whether the station or the operator sets
 * it; the thermometer at the module, by which everything is judged; and the log of both.
 *
 * While the module is away from room temperature, the session keeps it from being powered outside
 * its operating range. At the end of the run it cuts the power, sets the chamber back and waits
 * until the module can be handled.
 *
 * The exposure of a tray is a run too. It has no module in the fixture, and uses a TrayBench. */
#pragma once

#include "station/run/context.h"

typedef struct ChamberSession ChamberSession;

/* It must come after MODULE_PLUG, except in a tray's exposure. */
extern const Plug CHAMBER_PLUG;

static inline ChamberSession *chamber_of(const Run *run)
{
    return run_plug(run, &CHAMBER_PLUG);
}

/* Reads the thermometer at the module. */
bool chamber_session_read(ChamberSession *session, double *celsius, GError **error);

/* Refuses a temperature outside the part's range, and does not wait. */
bool chamber_session_set(ChamberSession *session, double celsius, GError **error);

/* Sets the chamber, waits until the module is steady there, and keeps it so for `seconds`. Only the
 * time that is measured at that temperature counts. What a resumable step did in an earlier attempt
 * or run is not done again. */
bool chamber_session_soak(ChamberSession *session, double celsius, double seconds, GError **error);

/* Fails unless the module is at the set point now. That withdraws the failures of the step. */
bool chamber_session_check(ChamberSession *session, GError **error);
