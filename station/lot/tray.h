/* Where a tray stands: which modules are due, what comes next, and what its verdict is. All of it
 * is worked out from the tray's records, so it is the same after a restart and on every station.
 * docs/guides/tray.md has the rules. Moments are in seconds since 1970. */
#pragma once

#include "db/trays.h"

typedef enum {
    TRAY_LOADING,     /* modules are added by inspecting them, until the first exposure */
    TRAY_EXPOSING,    /* a station on this computer is making the current test */
    TRAY_INTERRUPTED, /* the current test is not complete, and no station here is making it */
    TRAY_RECOVERING,
    TRAY_DUE,   /* some modules are to be inspected */
    TRAY_READY, /* for its next test */
    TRAY_FINISHED,
    TRAY_CANCELLED,
} TrayPhase;

typedef enum {
    TRAY_PENDING,
    TRAY_PASS,
    TRAY_FAIL,       /* a module failed after a test */
    TRAY_INCOMPLETE, /* it has ended, and does not show that every module withstands its tests */
} TrayVerdict;

typedef enum {
    MODULE_DUE,     /* for an inspection */
    MODULE_WAITING, /* for an exposure, or for its recovery to end */
    MODULE_PASSED,  /* every inspection, after every test */
    MODULE_FAILED,
    MODULE_MISSING,  /* it went into a test, and left the tray without a result */
    MODULE_LEFT_OFF, /* it left the tray before the first test */
} TrayModuleState;

/* "loading", "pending", "due" and so on. */
extern const char *const TRAY_PHASE_NAMES[], *const TRAY_VERDICT_NAMES[],
                                                 *const TRAY_MODULE_STATE_NAMES[];

typedef struct {
    const TrayRunRecord *run; /* the one that counts; NULL until one has passed or failed */
    bool late;                /* it began after its test's deadline */
} TrayInspection;

typedef struct {
    const char *serial;
    TrayModuleState state;
    TrayInspection *inspections;  /* the first, and then one for each test */
    bool late;                    /* it passed an inspection that was late */
    const TrayActionRecord *drop; /* or NULL */
} TrayModule;

typedef struct {
    const TrayTestRecord *plan;
    const TrayRunRecord *latest;    /* its latest exposure; NULL until it has begun */
    const TrayRunRecord *logged;    /* the latest that has a temperature log, or NULL */
    const TrayRunRecord *completed; /* one that passed, and logged all of the soak time; or NULL */
    double due, deadline;           /* of the inspections after it; NAN until it is complete */
} TrayTest;

typedef struct {
    TrayRecord *record;
    double now;
    TrayPhase phase;
    TrayVerdict verdict;
    bool simulated, real; /* it has a run of that kind */

    GArray *tests;   /* TrayTest */
    int begun;       /* how many of them; the last of those is the current one */
    GArray *modules; /* TrayModule, in the order in which they were loaded */
    const TrayActionRecord *cancellation; /* or NULL */
} Tray;

/* The tray of these records, which it takes, as it stands at `now`. */
Tray *tray_new(TrayRecord *record, double now);

/* An unknown name is ERROR_INPUT. */
Tray *tray_read(Db *db, const char *name, GError **error);
void tray_free(Tray *tray);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tray, tray_free)

/* Tray: those of a lot, or with NULL all. The newest is first. */
GPtrArray *tray_read_all(Db *db, const Uuid *lot, GError **error);

static inline TrayTest *tray_test(const Tray *tray, int index)
{
    return &g_array_index(tray->tests, TrayTest, index);
}

/* The last test that has begun, or NULL. */
static inline const TrayTest *tray_current_test(const Tray *tray)
{
    return tray->begun > 0 ? tray_test(tray, tray->begun - 1) : NULL;
}

/* The test that an exposure would now begin or go on with, or NULL if there is none. */
const TrayTest *tray_next_test(const Tray *tray);

static inline TrayModule *tray_module(const Tray *tray, guint index)
{
    return &g_array_index(tray->modules, TrayModule, index);
}

/* Whether a module is still on the tray, with something to come. */
static inline bool tray_module_goes_on(const TrayModule *module)
{
    return module->state == MODULE_DUE || module->state == MODULE_WAITING;
}

static inline bool tray_has_ended(const Tray *tray)
{
    return tray->phase == TRAY_FINISHED || tray->phase == TRAY_CANCELLED;
}

/* By its serial in any letter case; or NULL. */
const TrayModule *tray_find_module(const Tray *tray, const char *serial);

int tray_count(const Tray *tray, TrayModuleState state);

/* The serials of the modules in that state, with `separator` between them, for the caller to free.
 */
char *tray_serials(const Tray *tray, TrayModuleState state, const char *separator);

/* ERROR_INPUT if this module is in the middle of a tray's tests, and so must not be tested for any
 * lot. Simulated trays concern only a `simulated` bench, and real trays only a real one. */
bool tray_check_module_is_free(Db *db, const char *part, const char *serial, bool simulated,
                               GError **error);

/* Why the tray casts doubt on its lot and what to do, for the caller to free; or NULL. */
char *tray_hold(const Tray *tray);
