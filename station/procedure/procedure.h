/* A procedure file that has been checked against one part. Its text is read once; each run gets a
 * fresh Lua state, so nothing carries over from one module to the next. */
#pragma once

#include "station/procedure/action.h"

typedef struct {
    char *name; /* "incoming" */
    Language language;
    const Part *part;
    GPtrArray *sources;     /* Source: the procedure file, then each helper file and picture */
    GStrv steps;            /* their names, for this part, with the teardown last if there is one */
    GHashTable *limits;     /* those that results borrow and the part does not have */
    GPtrArray *tray_stages; /* the interned names of the stages that have a tray's exposure */
    GPtrArray *measures;    /* Limit, borrowed: those that its steps must measure */

    /* What it may do in some branch: the names that it gives to measure(), and each Action. */
    GHashTable *measured, *actions;
    GHashTable *usual_measured, *usual_actions; /* those of them that its rehearsal came to */

    /* Of its rehearsal, each as "FILE:LINE: cause". Neither keeps the procedure from being used, as
     * a real run may take other branches. */
    GPtrArray *warnings;
    char *repetition; /* a step made one measurement twice; or NULL */
} Procedure;

/* `name` is a file in the first of `folders` that has it, or a path. Borrows `part`. Anything
 * that can be found wrong without a bench is ERROR_INPUT. */
Procedure *procedure_read(Language language, const char *const *folders, const char *name,
                          const Part *part, GError **error);

/* For the console: one that has no file and no steps. */
Procedure *procedure_new(Language language, const char *name, const Part *part);

void procedure_free(Procedure *procedure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Procedure, procedure_free)

/* Whether the procedure can make this measurement at all, with measure() or through an action, on a
 * bench that has a `camera` or has none. */
bool procedure_can_measure(const Procedure *procedure, const char *name, bool camera);

/* Whether it makes this measurement of a good module: a step requires it, or its rehearsal made it.
 * A helper file's function that no step calls does not count. */
bool procedure_usually_measures(const Procedure *procedure, const char *name, bool camera);

/* Returns `limit` under the name that it has in a stage, such as "idd@cycling". If `stage` is NULL,
 * it returns `limit` itself. */
const Limit *procedure_stage_limit(const Procedure *procedure, const char *stage,
                                   const Limit *limit);

/* A copy that lasts as long as the procedure. There is one for each name and condition. */
const Limit *procedure_keep_limit(const Procedure *procedure, const Limit *limit);

/* What procedure_check() reports besides errors. */
typedef struct {
    GStrvBuilder *unsuited; /* gets the parts that lack a measurement which it declares */
    GPtrArray *warnings;    /* gets each different one once, for the caller to free */
} ProcedureRemarks;

/* Checks a procedure against `parts`, from part_load_all(). It need not suit them all. A mistake
 * that shows only with some of the parts names them. */
bool procedure_check(Language language, const char *const *folders, const char *name,
                     const GPtrArray *parts, ProcedureRemarks remarks, GError **error);

/* Whether `name` is used as a path, and not looked up in the folders. */
bool procedure_is_path(const char *name);

/* The names of the procedures in `folders`, sorted. */
GStrv procedure_names(const char *const *folders);
