/* Gives the circuit that lcdqa-sim solves to ngspice. */
#pragma once

#include "fixtures/sim/bench/circuit.h"

/* A deck with the circuit's files and present parameters. The caller adds the sources for the coils
 * and for bus_driven, and the commands. */
GString *ngspice_begin(const SimCircuit *circuit);

/* Gives the numbers of each line of ngspice's output that starts with "@". */
GArray *ngspice_run(const GString *deck);
