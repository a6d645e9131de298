/* Prints a lot's plan, counts and decision, for people and as JSON. */
#pragma once

#include "station/lot/standing.h"
#include "ui/cli/cli.h"

ExitStatus lot_output(Db *db, const LotRecord *lot, GError **error);

/* "Lot L1: REJECT. 2 of 37 with a major defect, reaching Re 2." */
void lot_output_decision(const LotRecord *lot, const Standing *standing);
