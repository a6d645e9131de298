/* Judges a bus's timing against a part's datasheet. An interval seen as n samples of period T lies
 * between (n - 1)T and (n + 1)T, and limit_judge() is given that span. */
#pragma once

#include "station/part/part.h"
#include "station/timing/decoder.h"

/* This is more samples than any capture has. */
#define MOST_SAMPLES 1e15

typedef struct {
    const Limit *limit;     /* the part's, which also names the parameter */
    bool module_driven;     /* the module drives it; the host drives the others */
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
    bool hidden;          /* it fails only if the chip selects have the opposite polarity */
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

/* What an analyser needs in order to resolve a parameter on the fixture's bus. */
typedef struct {
    uint16_t signals; /* a bit for each Signal */
    double margin;    /* in s: how far inside its limit the time is, or is assumed to be */
} TimingNeeds;

/* Returns false if `limit` is not a timing parameter, or is one that no analyser can see. */
bool timing_needs(const Part *part, const Limit *limit, TimingNeeds *needs);

/* The report borrows from `part`. */
TimingReport *timing_judge_capture(const Part *part, const Capture *capture);

/* The same for all that `source` holds; NULL if it cannot be read to its end. */
TimingReport *timing_judge(const Part *part, EdgeSource *source, GError **error);

/* The same, and `listener` is called for each transfer. Do not trust the transfers until this
 * returns, because damage to the file may show only at its end. */
TimingReport *timing_judge_with_listener(const Part *part, EdgeSource *source,
                                         const DecoderListener *listener, GError **error);

/* The outcome is fail if any parameter failed. Otherwise it is unresolved if any parameter is
 * unresolved or no cycle was seen. Otherwise it is pass. */
Outcome timing_report_outcome(const TimingReport *report);

/* Returns the worst parameter, or NULL if none was measured. Failed parameters come first, then
 * unresolved ones. Among equals, the worst has the smallest relative margin. With `module_first`, a
 * time that the module drives comes before others of the same outcome. */
const TimingParameter *timing_report_worst(const TimingReport *report, bool module_first);

/* Returns a margin as a fraction of its limit. If the limit is 0, the sample period is used in its
 * place. */
double timing_relative_margin(double margin, double bound, double sample);

/* Formats a byte of the data lines in hex. A digit is "?" unless all its bits are among `lines`. */
ShortText timing_byte_text(unsigned byte, unsigned lines);

void timing_report_free(TimingReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TimingReport, timing_report_free)
