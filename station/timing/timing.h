/* Judges a bus's timing against a part's datasheet. An interval seen as n samples of period T lies
 * between (n - 1)T and (n + 1)T, and limit_judge() is given that span. */
#pragma once

#include "station/part/part.h"
#include "station/timing/decoder.h"

/* More than any capture has. */
#define MOST_SAMPLES 1e15

typedef struct {
    const Limit *limit;     /* the part's, which also names the parameter */
    bool module_driven;     /* it judges the module; the others judge whoever drives the bus */
    bool visible;           /* false for what no logic analyser can see */
    Outcome outcome;        /* never OUTCOME_RECORDED */
    Reading worst;          /* `value` is NAN if not measured */
    uint64_t violations;    /* intervals that certainly break the limit */
    double first_violation; /* when the first of them began, in s; NAN if there is none */

    /* Of the worst interval, if there is one. */
    int64_t from, to; /* in samples; `to` comes first where the time is negative */
    double bound;     /* the nearer end of the limit, or NAN */
    bool bound_is_max;
    double margin; /* how far inside `bound` it lies, in s, or NAN */

    double settling_rate; /* the sample rate that would decide it, if it is unresolved; else NAN */
    uint16_t missing;     /* a bit for each Signal that it concerns and that was not captured */
    bool hidden;          /* it fails only if the chip selects have the other polarity */
} TimingParameter;

typedef struct {
    GArray *parameters;     /* TimingParameter, one for each parameter of the part's bus */
    uint64_t writes, reads; /* whole cycles; over SPI, bytes */

    /* Cycles during reset, or in a release of under 1 ms between two resets. They are not judged.
     */
    uint64_t noise_cycles;
    uint64_t reset_edges;

    uint64_t unselected; /* strobes or clocks while no chip select was active: not judged either */
    BusTraffic traffic;
} TimingReport;

/* Whether a measurement is a time of the bus that the module does not drive. */
bool timing_judges_fixture(const char *name);

/* What it takes of an analyser to resolve a parameter on the fixture's bus. */
typedef struct {
    uint16_t signals; /* a bit for each Signal */
    double margin;    /* in s: how far inside its limit the time is, or is taken to be */
} TimingNeeds;

/* False for any other measurement, and for a parameter that no analyser can see. */
bool timing_needs(const Part *part, const Limit *limit, TimingNeeds *needs);

/* The report borrows from `part`. */
TimingReport *timing_judge_capture(const Part *part, const Capture *capture);

/* The same for all that `source` holds; NULL if it cannot be read to its end. */
TimingReport *timing_judge(const Part *part, EdgeSource *source, GError **error);

/* The same, and `listener` is called for each transfer. Do not trust the transfers until this
 * returns, because damage to the file may show only at its end. */
TimingReport *timing_judge_aloud(const Part *part, EdgeSource *source, const Listener *listener,
                                 GError **error);

/* Fail if any parameter failed; else unresolved if one is, or if no cycle was seen; else pass. */
Outcome timing_report_outcome(const TimingReport *report);

/* A failed parameter, else an unresolved one, and among those the one whose margin is the least
 * share of its limit; NULL if none was measured. With `module_first`, a time that the module drives
 * goes before others of the same outcome. */
const TimingParameter *timing_report_worst(const TimingReport *report, bool module_first);

/* A margin as a share of its limit. A limit of 0 has no shares, so a sample stands in for it. */
double timing_relative_margin(double margin, double bound, double sample);

/* A byte on the data lines in hex, with "?" for a digit that is not wholly among `lines`. */
ShortText timing_byte_text(unsigned byte, unsigned lines);

void timing_report_free(TimingReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TimingReport, timing_report_free)
