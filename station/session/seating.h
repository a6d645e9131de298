/* The change from one module to the next, which the adapter's seat switch shows. A handler machine
 * is trusted to have changed the module, and so is the operator on a bench without a switch. */
#pragma once

#include "station/session/bench_session.h"

/* Whether the switch is what tells of a change of module on this bench. */
bool seating_is_sensed(const BenchSession *session);

/* Notes that the module in the seat has just been tested as `serial`. */
void seating_note(BenchSession *session, const char *serial);

/* ERROR_INPUT if the module in the seat was tested under another serial, and has not left it. */
bool seating_check(BenchSession *session, const char *serial, GError **error);

/* Sets `*seated` if a module is seated that has not just been tested. It comes in as the last call
 * left it, or false. The bench is connected when such a module is first seen. */
bool seating_read(BenchSession *session, bool *seated, GError **error);

/* The same, and if there is such a module, waits a moment to see that the operator has finished
 * pressing it in. */
bool seating_poll(BenchSession *session, bool *ready, GError **error);
