/* Keeps checking the bench while the run's own thread waits for an answer, which may take minutes,
 * so that a fault ends the wait. */
#pragma once

#include "fixtures/bench/bench.h"
#include "station/run/operator/operator.h"

#define VIGIL_PERIOD G_TIME_SPAN_SECOND

/* Asks as `attendant` does, and has `bench` to itself until it returns. A fault that it finds is
 * the error, whatever was answered. */
bool vigil_ask(Bench *bench, Operator *attendant, const Question *question, Answer *answer,
               GCancellable *cancellable, GError **error);
