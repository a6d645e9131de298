/* Cosmetic criteria and defects, as several commands show them. */
#pragma once

#include "station/glass/defect.h"
#include "station/part/part.h"

#include <stdio.h>

/* What an inspector can report, without the limits of the blemishes. */
void cosmetic_output_kinds(FILE *to, const Part *part);

void cosmetic_output_rules(const Part *part);

/* Each adds members to the open object. */
void cosmetic_output_criteria_json(GString *json, const Part *part);
void cosmetic_output_defect_json(GString *json, const Defect *defect);
