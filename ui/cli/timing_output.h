/* What lcdqa timing prints, and the rows of its list of transfers. */
#pragma once

#include "station/timing/timing.h"

#include <stdio.h>

/* As text, or as JSON with --json. */
void print_timing(const Part *part, const EdgeSource *source, const TimingReport *report);

/* Returns names such as "D0 D1 RS". `signals` has a bit for each Signal. The caller frees the
 * result. */
char *signal_names(Bus bus, unsigned signals);

typedef struct {
    FILE *stream;
    uint16_t missing;    /* as in BusTraffic */
    unsigned data_lines; /* the bits of a byte that were captured */
} TransferList;

/* Writes the header, and returns a listener that writes the rows. `list` must outlive it. */
DecoderListener transfer_list_start(TransferList *list);
