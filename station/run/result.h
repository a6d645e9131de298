/* The result of testing one module. It borrows its limits from the Part. */
#pragma once

#include "db/core/uuid.h"
#include "fixtures/bench/paths.h"
#include "station/inspection/defect.h"
#include "station/part/limit.h"

typedef enum {
    VERDICT_PASS,
    VERDICT_FAIL,
    VERDICT_ERROR, /* the station could not decide */
    VERDICT_ABORTED,
    VERDICT_SKIPPED, /* of a step only */
} Verdict;

const char *verdict_name(Verdict verdict);

typedef struct {
    const Limit *limit;
    Reading reading;
    Outcome outcome;
    bool required;
    bool of_fixture;        /* it judges the fixture, not the module */
    char *detail;           /* or NULL */
    DefectClass rule_class; /* the class of the rule that it broke, if that is not its limit */
    double uncertainty;     /* the instrument's ± uncertainty at this value; 0 if not known */
    bool marginal;          /* a limit lies within the uncertainty */
    BenchPaths paths;       /* the paths of the bench on which it depends */
    bool withdrawn;         /* it failed, but a fault of the bench may have caused that */
    bool own_gauge; /* it comes from another gauge, so the meter's accuracy does not apply */
} Measurement;

/* DEFECT_NONE unless it failed. */
DefectClass measurement_class(const Measurement *measurement);

/* "4.4 mA", "≥ 13.5 V", or "–" where nothing was read. */
ShortText measurement_value_text(const Measurement *measurement);

/* Gives the bounds by which it was judged. The house's floor or ceiling is given only if the value
 * is outside it. */
void measurement_bounds(const Measurement *measurement, double *min, double *max,
                        const char **origin);

typedef struct {
    char *name;
    Verdict verdict;
    int attempts;
    double seconds;
    GString *notes;       /* one a line */
    GArray *measurements; /* Measurement */
    GArray *defects;      /* Defect */
    GArray *attachments;  /* AttachmentRecord, with an interned name and a reference to its data */
} StepResult;

#define CAPTURE_ATTACHMENT "capture.sr"
#define PICTURE_ATTACHMENT "glass.jpg"
#define EXCERPT_ATTACHMENT "excerpt" /* for excerpt_unpack() */

/* Whether `name` is one of those, or a curve. The procedure itself made any other attachment. */
bool attachment_is_stations(const char *name);

StepResult *step_result_new(const char *name);

/* Takes ownership of `data`, which replaces any attachment of that name. */
void step_result_attach(StepResult *step, const char *name, GBytes *data);

void step_result_note(StepResult *step, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Returns fail, error or pass, from the step's measurements alone. */
Verdict step_result_judge(const StepResult *step);

typedef struct {
    Uuid uuid;
    char *serial;
    bool reference; /* a check of the bench, with its reference module */
    bool exposure;  /* of a tray, which passes with nothing measured */
    bool one_step;  /* the trial of one step, which may pass with nothing measured */
    Verdict verdict;
    DefectClass defect_class; /* the worst, if it failed */
    bool procedure_at_fault;  /* a step ended on a mistake in the procedure, which a retest would
                                 repeat */
    bool cut_short;           /* it ended before every defect had been looked for */
    char *reason;             /* why it did not pass, one cause a line; or NULL */
    GPtrArray *waived;        /* the names of what this bench cannot measure, and need not */
    GPtrArray *steps;         /* StepResult */
} RunResult;

RunResult *run_result_new(const char *serial);
void run_result_free(RunResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RunResult, run_result_free)

/* NULL unless the measurement has been made. */
const Measurement *run_result_find(const RunResult *result, const char *name);

/* The names of its marginal measurements, for the caller to free; NULL if it has none. */
char *run_result_marginals(const RunResult *result);

/* The same for the names that are waived. */
char *run_result_waived(const RunResult *result);

/* Borrowed; NULL if no step has kept one of that name. */
GBytes *run_result_attachment(const RunResult *result, const char *name);

/* Sets the verdict, class and reason from the steps and from `interruption`, which is the error
 * that ended the run early, or NULL. */
void run_result_decide(RunResult *result, const GError *interruption);
