/* An operator at the far end of a TCP connection, one JSON object a line each way: a pick-and-place
 * handler, or the simulator's. */
#pragma once

#include "station/operator/operator.h"

/* Connects to "HOST:PORT" at the first question, and again after a failure. */
Operator *handler_new(const char *address);
void handler_free(Operator *handler);
