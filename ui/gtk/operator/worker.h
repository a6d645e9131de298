/* The one thread that owns the Station, so that no instrument or Lua runs on the main thread.
 *
 * Jobs run in the order given. The worker stands still while any of its callbacks runs on the main
 * thread, so a callback may read all that it is handed, and the Station, without a copy or a lock;
 * it keeps no pointer into them. What needs no bench (a search, a report) belongs on a GTask with a
 * Db of its own, where it need not wait for a soak to end. */
#pragma once

#include "station/session/station.h"

/* On the worker's thread. */
typedef bool (*WorkerJob)(Station *station, void *data, GError **error);

/* On the main thread. `station` is NULL, and the job was not run, if the database or the bench file
 * could not be opened; the next job tries again. */
typedef void (*WorkerDone)(const Station *station, void *data, const GError *error);

void worker_submit(WorkerJob job, WorkerDone done, void *data);

/* Runs the main loop until the jobs have ended, and powers the bench off. */
void worker_finish(void);

/* What the main thread is told of a run. */
typedef struct {
    RunListener listener;

    /* The question stays valid until this is called with NULL. A notice is not withdrawn. */
    void (*asked)(const Question *question, void *data);
} RunWatcher;

/* For a job's request: they pass everything on to `watcher`, on the main thread. */
RunListener worker_listener(const RunWatcher *watcher);
Operator *worker_person(const RunWatcher *watcher);

/* Answers the open question, if there is one. */
void worker_answer(const Answer *answer);
