/* One scan on its way through a nest's worker: first it is admitted, and then it is tested. */
#pragma once

#include "ui/gtk/operator/banner.h"
#include "ui/gtk/operator/worker.h"

typedef struct {
    /* The caller sets these. */
    Worker *worker;
    char *serial, *operator_name;
    bool numbered; /* it is the next module without a serial, whatever its number is by now */
    bool by_eye;
    GCancellable *stop;

    /* The worker's tasks set these. */
    char *admitted; /* the serial as it will be stored */
    bool files_changed;
    Refusal refusal; /* what an error would be */
    char *retest;    /* the question to ask first, or NULL */
    RunResult *result;

    /* The main thread keeps these up to date. */
    char *notice;
    int64_t attended_at; /* when the operator last had something to do */
    bool is_long;        /* it has a soak, which one key must not throw away */
    double celsius;      /* of the module, or NAN */
} Attempt;

void attempt_free(Attempt *attempt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Attempt, attempt_free)

/* These run on the worker's thread. */
bool attempt_admit(Attempt *attempt, Nest *nest, GError **error);
bool attempt_test(Attempt *attempt, Nest *nest, GError **error);
