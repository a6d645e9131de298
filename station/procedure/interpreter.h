/* One Lua state in which a procedure has declared its steps. With an Executor it drives the bench.
 * Without one it is a rehearsal (a dry run), in which every action returns a harmless placeholder.
 */
#pragma once

#include "station/lua/sandbox.h"
#include "station/procedure/curve.h"
#include "station/procedure/procedure.h"

/* What a step is to a tray. */
typedef enum {
    STEP_INSPECTION, /* it is done to each module */
    STEP_EXPOSURE,   /* it is done once, to the whole tray */
    STEP_RECOVERY,   /* it is left out, and the tray waits for the test's recovery time instead */
} StepOnTray;

typedef struct {
    char *name;        /* starts with the name of its stage, if it has one */
    const char *stage; /* interned, or NULL */
    const Source *source;
    int line;
    GPtrArray *measures;    /* Limit, borrowed: each must be made */
    GPtrArray *may_measure; /* Limit, borrowed */
    double timeout;         /* in s, or 0 for the default */
    int retries;
    bool stop_on_fail;
    bool resumable;
    StepOnTray on_tray;
    bool cut_short; /* its rehearsal ended early because of a placeholder result */
    int body;       /* in Lua's registry */
} Step;

/* The inputs and the findings of a rehearsal. */
typedef struct {
    const char *const *folders;
    /* Every measurement name of every part, NULL-terminated. It is filled when it is first
     * needed. */
    GPtrArray *known;
    GPtrArray *made;     /* Limit, borrowed: those that this step has measured */
    char **repetition;   /* the procedure's */
    bool computes_names; /* some call of measure() has a name that is not a string literal */
    bool unsuited;       /* the error is a known measurement that this part does not have */
    int calls;           /* of actions, in this step */
    double celsius;      /* the latest temperature that was given to an action */
} Rehearsal;

/* Fills an empty `known` from an array of Part. */
void rehearsal_learn_names(GPtrArray *known, const GPtrArray *parts);

/* What carries out the calls of a procedure in a real run. */
typedef struct {
    Run *run;
    GCancellable *cancellable;
    bool (*perform)(Run *run, const Action *action, Call *call, GError **error);

    /* Judges and records `reading`. `detail` may be NULL, and `rule_class` DEFECT_NONE. */
    bool (*measure)(Run *run, const Limit *limit, Reading reading, const char *detail,
                    DefectClass rule_class, Outcome *outcome, GError **error);

    /* The reading that was recorded under this name, or NULL. */
    const Reading *(*find)(const Run *run, const char *name);

    /* Takes a fault of the module that the procedure has caught with responds(). False if the
     * bench turns out to be at fault instead. */
    bool (*caught)(Run *run, GError *fault, GError **error);

    /* Sets the conditions under which the point's value was read. */
    void (*describe_point)(Run *run, CurvePoint *point);

    /* As `measure`, for a curve that has a point. */
    bool (*measure_curve)(Run *run, const Limit *limit, Curve *curve, const char *detail,
                          DefectClass rule_class, Outcome *outcome, GError **error);
} Executor;

typedef struct {
    const Procedure *procedure;
    Sandbox *sandbox;
    GPtrArray *steps;  /* Step */
    Step *teardown;    /* or NULL */
    const char *stage; /* of the steps that are being declared */
    const Step *current;
    Executor executor;    /* zeros in a rehearsal */
    Rehearsal *rehearsal; /* NULL in a run */
} Interpreter;

Interpreter *interpreter_load(const Procedure *procedure, Executor executor, GError **error);
Interpreter *interpreter_load_rehearsal(const Procedure *procedure, Rehearsal *rehearsal,
                                        GError **error);

/* For the console: one with no steps, which reads helper files and pictures from `folders`. */
Interpreter *interpreter_new(const Procedure *procedure, Executor executor,
                             const char *const *folders);

void interpreter_free(Interpreter *interpreter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Interpreter, interpreter_free)

bool interpreter_call(Interpreter *interpreter, const Step *step, GError **error);

/* Returns NULL if some part has the measurement `name`. Otherwise returns an error message, which
 * the caller frees. */
char *interpreter_misspelt(Interpreter *interpreter, const char *name);
