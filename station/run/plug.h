/* A plug is something that a run works with and that has a state of its own, such as the powered
 * module or the chamber. The sequencer knows a plug only by the hooks below, any of which may be
 * NULL. Each run has its own state for each plug, which actions reach with run_plug(). */
#pragma once

#include "db/temperatures.h"
#include "station/procedure/interpreter.h"
#include "station/run/conditions.h"

typedef struct Plug {
    size_t size; /* of the state, which starts as zeros */

    /* Before the run is stored as started. After a failure the steps are skipped, but the teardown
     * and the other hooks still run. */
    bool (*open)(void *state, Run *run, GError **error);
    void (*close)(void *state);

    /* An earlier run of this module was left unfinished. This is called first with no progress,
     * and again with that run's progress if it is resumed. */
    void (*resume)(void *state, SoakProgress progress);

    /* In the trial of one step: sets up what the steps before it would have. */
    bool (*prepare)(void *state, GError **error);

    void (*begin_stage)(void *state);
    void (*begin_attempt)(void *state, const Step *step, bool first);
    void (*end_step)(void *state);

    /* Whether it applies power. If any plug does, all are verified during waits. */
    bool (*is_live)(const void *state);

    /* Whether it has switched itself off, so that there is nothing more to measure. */
    bool (*has_tripped)(const void *state);

    /* Fails unless its instruments are still as they were set. It may be called on another thread,
     * while the run's own thread waits for the operator. */
    bool (*verify)(void *state, GError **error);

    /* Called before a failure is accepted. Fails unless everything that a reading depends on works.
     */
    bool (*prove)(void *state, GError **error);

    /* Sets those of the conditions that it applies now. */
    void (*describe)(const void *state, Conditions *conditions);

    /* After ERROR_BENCH: the paths in which the circuit was found faulty, perhaps since before the
     * run. A passing event, such as a missed reply, lies in none. */
    BenchPaths (*suspect_paths)(const void *state);

    /* After ERROR_BENCH: returns a deeper cause, if it knows one. */
    GError *(*diagnose)(void *state);

    /* After ERROR_BENCH, before a retry: restores what the step started with. */
    bool (*recover)(void *state, GError **error);

    /* Removes all power at once. */
    bool (*cut_power)(void *state, GError **error);

    /* Makes the module safe to handle, which may take a long time. If that fails, it sets or adds
     * to `*interruption`. */
    void (*release)(void *state, GError **interruption);
} Plug;

/* The plugs of one run, with their states. Each function calls that hook of every plug, in order,
 * even after one has failed; the first error is the one that is kept. */
typedef struct Plugs Plugs;

/* Borrows the NULL-terminated `list`, which may itself be NULL. */
Plugs *plugs_new(const Plug *const *list);
void plugs_free(Plugs *plugs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plugs, plugs_free)

/* `plug` must be in the list. */
void *plugs_state(const Plugs *plugs, const Plug *plug);

bool plugs_open(Plugs *plugs, Run *run, GError **error);
void plugs_resume(Plugs *plugs, SoakProgress progress);
bool plugs_prepare(Plugs *plugs, GError **error);
void plugs_begin_stage(Plugs *plugs);
void plugs_begin_attempt(Plugs *plugs, const Step *step, bool first);
void plugs_end_step(Plugs *plugs);
bool plugs_are_live(const Plugs *plugs);
bool plugs_have_tripped(const Plugs *plugs);
bool plugs_verify(Plugs *plugs, GError **error);
bool plugs_prove(Plugs *plugs, GError **error);
Conditions plugs_conditions(const Plugs *plugs);
BenchPaths plugs_suspect_paths(const Plugs *plugs);
GError *plugs_diagnose(Plugs *plugs);
bool plugs_recover(Plugs *plugs, GError **error);
bool plugs_cut_power(Plugs *plugs, GError **error);
void plugs_release(Plugs *plugs, GError **interruption);
