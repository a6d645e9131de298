/* Work that needs no bench and must not hold up the window: searches, reports and file checks. Each
 * job gets a thread of its own, so none waits for a soak to end. */
#pragma once

#include "db/db.h"

#include <gio/gio.h>

typedef struct {
    /* Off the main thread. `db` is a connection for this job alone, or NULL without `needs_db`. */
    bool (*work)(Db *db, void *data, GError **error);

    /* On the main thread. `owner` is kept alive until then. */
    void (*done)(void *owner, void *data, const GError *error);

    GDestroyNotify free; /* of `data`, last of all; or NULL */
    bool needs_db;
} BackgroundJob;

/* `latest` is NULL, or a field of `owner` that starts as NULL and is NULL whenever no job is
 * pending. Of the jobs that share such a field, only the newest has `done` called, so an old result
 * never replaces a new one. */
void background_start(const BackgroundJob *job, void *owner, void *data, GCancellable **latest);

/* The pending job, if there is one, will not have `done` called. */
void background_forget(GCancellable **latest);

/* Runs the main loop until the jobs have ended, so that none is cut off while it writes. */
void background_finish(void);
