/* Prints a run, for people and as JSON. */
#pragma once

#include "station/session/nest.h"
#include "ui/cli/cli.h"

void run_output_heading(const Nest *nest);
void run_output_step(const StepResult *step);
void run_output_verdict(const Nest *nest, const RunResult *result);
void run_output_json(const Nest *nest, const RunResult *result);
ExitStatus run_output_status(const RunResult *result);

/* These are also used to show a stored run. `lines` may be NULL. */
void run_output_indented(const char *lines, int depth);
void run_output_measurement(const Measurement *measurement);
void run_output_add_measurement(GString *json, const Measurement *measurement, const char *step);
