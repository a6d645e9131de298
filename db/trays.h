/* Trays, with their tests and a summary of each of their runs. Temperatures are in °C, durations
 * in seconds, and moments in seconds since 1970. A number that does not exist is NAN. */
#pragma once

#include "db/decisions.h"

#define TRAY_DROP "tray_drop"
#define TRAY_TAKE_OUT "tray_take_out"
#define TRAY_CANCEL "tray_cancel"

typedef struct {
    const char *name, *text, *origin;
    double low, high; /* of its soaks; NAN if the operator does the test elsewhere */
    double duration;  /* of all the soaks at those two temperatures */
    double recovery, inspect_within;
} TrayTestRecord;

typedef struct {
    Uuid uuid;
    const char *test;    /* NULL for a module's first inspection */
    const char *serial;  /* of the module that an inspection is of */
    const char *modules; /* those that an exposure is of, one a line; NULL for an inspection */
    double time_scale;
    bool simulated;

    bool passed, running;
    bool failed; /* its verdict is "fail", or it has none and had found a failure */
    double started, ended;

    /* Of an exposure. */
    bool has_log;
    double last_soak; /* when it last logged the tray in a soak */
    double soaked;    /* at the test's temperatures, with the runs that it resumed */
} TrayRunRecord;

typedef struct {
    const char *kind, *serial, *user, *reason, *made_at;
} TrayActionRecord;

/* It owns all that it points to. */
typedef struct {
    Uuid uuid, lot;
    const char *name, *lot_name, *procedure, *user, *opened_at;
    bool monitor;    /* its lot's decision does not wait for it */
    bool in_chamber; /* as db_tray_in_chamber() means it */

    GArray *tests;   /* TrayTestRecord, in their order */
    GArray *runs;    /* TrayRunRecord, oldest first */
    GArray *actions; /* TrayActionRecord, oldest first */
    GStringChunk *texts;
} TrayRecord;

TrayRecord *tray_record_new(void);
void tray_record_free(TrayRecord *tray);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrayRecord, tray_record_free)

/* Stores the tray and its tests. A name that is taken is ERROR_INPUT. */
bool db_add_tray(Db *db, const TrayRecord *tray, GError **error);

/* `serial` is NULL unless the action concerns one module. */
bool db_add_tray_action(Db *db, const Uuid *tray, const ActionRecord *action, const char *serial,
                        GError **error);

/* An unknown name is ERROR_INPUT. */
TrayRecord *db_find_tray(Db *db, const char *name, GError **error);

/* The names of a lot's trays, or with NULL of all trays. The newest is first. */
GStrv db_tray_names(Db *db, const Uuid *lot, GError **error);

/* The names of the trays on which a module of this part was inspected under this serial, whatever
 * the case of A to Z. */
GStrv db_trays_of_module(Db *db, const char *part, const char *serial, GError **error);

/* The name of the tray that is in this chamber, or "", for the caller to free. A tray is there from
 * the start of an exposure until it is taken out or one of its modules is inspected. */
char *db_tray_in_chamber(Db *db, const char *chamber, GError **error);
