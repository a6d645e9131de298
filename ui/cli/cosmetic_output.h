/* Cosmetic criteria and defects, as several commands show them. */
#pragma once

#include "station/inspection/cosmetic/judge.h"
#include "ui/cli/cli.h"

#include <stdio.h>

/* Prints what an inspector can report, without the limits of the blemishes. */
void cosmetic_output_kinds(FILE *to, const Part *part);

void cosmetic_output_rules(const Part *part);

/* Each adds members to the open object. */
void cosmetic_output_criteria_json(GString *json, const Part *part);
void cosmetic_output_defect_json(GString *json, const Defect *defect);

/* Prints the outcome in capitals, and the reasons in `verdict`. */
void cosmetic_output_verdict(Outcome outcome, DefectClass defect_class,
                             const CosmeticVerdict *verdict);
ExitStatus cosmetic_output_status(Outcome outcome);
