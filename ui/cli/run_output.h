/* Prints a run, for people and as JSON. */
#pragma once

#include "station/station.h"

void run_output_heading(const Station *station);
void run_output_step(const StepResult *step);
void run_output_verdict(const Station *station, const RunResult *result);
void run_output_json(const Station *station, const RunResult *result);
