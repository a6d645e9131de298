/* Judges a bus's timing against a part's datasheet. An interval seen as n samples of period T lies
 * between (n - 1)T and (n + 1)T, and limit_judge() is given that span. */
#pragma once

#include "fixtures/logic/edges.h"
#include "station/part/part.h"

typedef struct {
    const Limit *limit;     /* the part's, which also names the parameter */
    bool module_driven;     /* it judges the module; the others judge whoever drives the bus */
    bool visible;           /* false for what no logic analyser can see */
    Outcome outcome;        /* never OUTCOME_RECORDED */
    Reading worst;          /* `value` is NAN if not measured */
    uint64_t violations;    /* intervals that certainly break the limit */
    double first_violation; /* when the first of them began, in s; NAN if there is none */
} TimingParameter;

typedef struct {
    GArray *parameters;     /* TimingParameter, one for each parameter of the part's bus */
    uint64_t writes, reads; /* whole cycles; over SPI, bytes */

    /* Cycles during reset, or in a release of under 1 ms between two resets. They are not judged.
     */
    uint64_t noise_cycles;
    uint64_t reset_edges;
} TimingReport;

/* The report borrows from `part`. */
TimingReport *timing_judge_capture(const Part *part, const Capture *capture);

/* The same for all that `source` holds; NULL if it cannot be read to its end. */
TimingReport *timing_judge(const Part *part, EdgeSource *source, GError **error);

/* Fail if any parameter failed; else unresolved if one is, or if no cycle was seen; else pass. */
Outcome timing_report_outcome(const TimingReport *report);

void timing_report_free(TimingReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TimingReport, timing_report_free)
