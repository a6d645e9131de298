/* How a function of the procedure language is described. Its row says what it takes and gives,
 * which is all that is needed to check a procedure without a bench. The rows are in
 * station/actions/, and the functions that they name know nothing of Lua. */
#pragma once

#include "fixtures/bench/paths.h"
#include "station/part/part.h"

typedef struct lua_State lua_State;
typedef struct Run Run; /* station/run/context.h; nothing in this folder looks inside */

/* An argument as an action receives it. Its type says which fields are set. Whatever they point to
 * lasts until the action returns. */
typedef struct {
    bool given; /* false if an optional argument was left out */
    double number;
    Unit unit;
    const char *text;
    const char *const *texts; /* NULL-terminated */
    const void *data;         /* anything else, from arguments_allocate() */
} Argument;

/* A kind of argument. The common ones are in arguments.h; a file of actions may define its own. */
typedef struct {
    const char *annotation; /* its type for LuaLS, such as "string" */

    /* Reads the value at the absolute `index`, and raises a Lua error if it is wrong. It is also
     * given the literals of branches that are never run for this part. It may leave values on the
     * stack. */
    void (*read)(lua_State *lua, int index, Argument *argument);

    /* Optional. In a rehearsal, fails if a call that is really made would harm this part. */
    bool (*suits)(const Part *part, const Argument *argument, GError **error);
} ArgumentType;

typedef struct {
    const char *name;
    const ArgumentType *type;
    bool optional;
} Parameter;

enum {
    MOST_PARAMETERS = 4
};

typedef enum {
    GIVES_NOTHING,
    GIVES_BOOL,
    GIVES_READING, /* in the row's unit or an ARGUMENT_UNIT's, with its detail and its class */
    GIVES_TEXT,    /* the call's `detail` */
    GIVES_BYTES,   /* as a list of numbers */
} Gives;

/* One call of an action: its arguments, and the place for its results. */
typedef struct {
    Argument arguments[MOST_PARAMETERS];

    bool yes;
    Reading reading;
    char detail[2000];
    DefectClass defect_class; /* of the worst rule that was broken, if rules were applied */
    double uncertainty;       /* of a reading by an `own_gauge`; 0 if none is on record */
    uint8_t bytes[UINT8_MAX];
    size_t byte_count;
} Call;

typedef struct {
    const char *name; /* "meter.supply_current" */
    bool (*run)(Run *run, Call *call, GError **error);
    Parameter takes[MOST_PARAMETERS];
    Gives gives;
    Unit unit;
    bool benchless;    /* it works without a bench */
    bool on_tray;      /* it works in a tray's exposure, which has only the chamber */
    bool needs_camera; /* without one it does nothing */
    bool ends_step;    /* it never returns */
    bool own_gauge;    /* what it gives does not come from the bench's meter */

    /* Optional. In a rehearsal, sets a result that suits the arguments. */
    void (*stand_in)(Call *call);

    /* For an action that records measurements by itself: whether `name` is one of them. */
    bool (*measures)(const char *name);

    /* For an action that counts faults: the name of the part's limit for that count. The module
     * fails that limit even if the procedure does not measure it. */
    const char *counts;

    /* The paths in which a fault of the bench cannot affect its result. If in doubt, leave it out.
     */
    BenchPaths immune_to;

    /* What it does, in Markdown. `./dev api` puts this in the reference and the annotations. */
    const char *about;
} Action;

/* The paths on which an action's result depends. */
static inline BenchPaths action_paths(const Action *action)
{
    return PATH_ALL & ~action->immune_to;
}

/* Every action that a procedure can call: a NULL-terminated list of tables, each of which ends with
 * a row of zeros. */
typedef const Action *const *Language;
