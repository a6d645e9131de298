/* Judges a bus's timing against a part's datasheet. An interval seen as n samples of period T lies
 * between (n - 1)T and (n + 1)T, and limit_judge() is given that span. */
#pragma once

#include "fixtures/logic/capture.h"
#include "station/part/part.h"

typedef struct {
    const Limit *limit;  /* the part's, which also names the parameter */
    bool module_driven;  /* it judges the module; the others judge whoever drives the bus */
    bool visible;        /* false for what no logic analyser can see */
    Outcome outcome;     /* never OUTCOME_RECORDED */
    Reading worst;       /* `value` is NAN if not measured */
    uint64_t violations; /* intervals that certainly break the limit */
} TimingParameter;

typedef struct {
    GArray *parameters; /* TimingParameter, one for each parameter of the part's bus */
    uint64_t writes, reads;
} TimingReport;

/* The report borrows from `part`. */
TimingReport *timing_judge_capture(const Part *part, const Capture *capture);
void timing_report_free(TimingReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TimingReport, timing_report_free)
