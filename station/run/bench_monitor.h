/* Keeps checking the bench while the run's own thread waits for an answer, which may take minutes,
 * so that a fault ends the wait. */
#pragma once

#include "station/run/operator/operator.h"
#include "station/run/plug.h"

#define BENCH_MONITOR_PERIOD G_TIME_SPAN_SECOND

/* Asks as `attendant` does, and verifies `plugs` on another thread until it returns. A fault that
 * it finds is the error, whatever was answered. */
bool bench_monitor_ask(Plugs *plugs, Operator *attendant, const Question *question, Answer *answer,
                       GCancellable *cancellable, GError **error);
