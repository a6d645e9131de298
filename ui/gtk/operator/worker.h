/* A thread that owns one Nest, so that no instrument and no Lua runs on the main thread.
 *
 * Tasks run in the order given. The worker stands still while any of its callbacks runs on the main
 * thread, so a callback may read all that it is handed, and the Nest, without a copy or a lock; it
 * keeps no pointer into them. What needs no bench (a search, a report) belongs on a GTask with a Db
 * of its own, where it need not wait for a soak to end. */
#pragma once

#include "station/session/nest.h"
#include "ui/gtk/widgets/gui.h"

typedef struct Worker Worker;

/* Opens nothing until its first task. It serves `owner` and the widgets inside it. */
Worker *worker_new(const char *bench_path, GtkWidget *owner);

/* Runs the main loop until the tasks have ended, powers the bench off, and frees the worker. */
void worker_finish(Worker *worker);

/* Closes its nest. From then on it opens the bench at `bench_path`, as nest `number` of `group`
 * unless that is NULL. With no path it must be given no task. */
void worker_assign(Worker *worker, const char *bench_path, NestGroup *group, int number);

/* Whether a task is waiting or running. */
bool worker_is_busy(const Worker *worker);

/* The worker of the nearest owner that holds `widget`. */
Worker *worker_of(gpointer widget);

/* Lets it serve the widgets inside `widget` too. */
void worker_share(Worker *worker, GtkWidget *widget);

/* Runs on the worker's thread. */
typedef bool (*WorkerTask)(Nest *nest, void *data, GError **error);

/* Runs on the main thread. `nest` is NULL, and the task was not run, if the database or the bench
 * file could not be opened. The next task tries again. A task need not have one. */
typedef void (*WorkerDone)(const Nest *nest, void *data, const GError *error);

void worker_submit(Worker *worker, WorkerTask task, WorkerDone done, void *data);

/* Frees the nest first, and with it the bench, and runs the task with no nest. The next task of the
 * other kind reads the bench file again. */
void worker_submit_closed(Worker *worker, WorkerTask task, WorkerDone done, void *data);

/* What the main thread is told of a run. */
typedef struct {
    RunListener listener;

    /* The question stays valid until this is called with NULL. A notice is not withdrawn. */
    void (*asked)(const Question *question, void *data);
} RunWatcher;

/* Says who is told of the worker's runs. No run may be under way. */
void worker_watch(Worker *worker, RunWatcher watcher);

/* For a task's TestRequest. They pass everything on to the watcher, on the main thread. */
RunListener worker_listener(Worker *worker);
Operator *worker_person(Worker *worker);

/* Answers this worker's open question, if there is one. */
void worker_answer(Worker *worker, const Answer *answer);
