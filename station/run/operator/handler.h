/* An Operator that is reached over TCP: a pick-and-place handler, or the simulator's. Each side
 * sends one JSON object a line. */
#pragma once

#include "station/run/operator/operator.h"

#include <json-glib/json-glib.h>

/* Connects to "HOST:PORT" at the first question, and again after a failure. */
Operator *handler_new(const char *address);
void handler_free(Operator *handler);

/* Sends the line `request` and waits for the reply until `deadline`, in monotonic time. The caller
 * unrefs the result. */
JsonObject *handler_call(Operator *handler, const char *request, int64_t deadline,
                         GCancellable *cancellable, GError **error);

/* Reads one of a reply's "defects". Its `kind` is borrowed from `node`. */
bool handler_read_defect(JsonNode *node, Defect *defect);
