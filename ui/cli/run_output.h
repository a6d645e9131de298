/* Prints a run, for people and as JSON. */
#pragma once

#include "station/session/station.h"

void run_output_heading(const Station *station);
void run_output_step(const StepResult *step);
void run_output_verdict(const Station *station, const RunResult *result);
void run_output_json(const Station *station, const RunResult *result);

/* The pieces that a stored run is shown with too. `lines` may be NULL. */
void run_output_indented(const char *lines, int depth);
void run_output_measurement(const Measurement *measurement);
void run_output_add_measurement(GString *json, const Measurement *measurement, const char *step);
