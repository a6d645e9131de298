/* Judges the fixture with no module in it: its supply wiring, relays, meter leads, bus lines and
 * analyser channels. Each finding names one cause; with several faults at once the later findings
 * may name the wrong one, so correct the first finding first. */
#pragma once

#include "fixtures/bench/bench.h"

typedef struct {
    const char *name;    /* "relays" */
    bool made;           /* false if an earlier finding ruled it out */
    GPtrArray *findings; /* sentences */
} SelfCheck;

typedef enum {
    CHECK_ADAPTER,
    CHECK_SUPPLY,
    CHECK_RELAYS,
    CHECK_LINES,
    SELF_CHECKS,
} SelfCheckKind;

typedef struct {
    SelfCheck checks[SELF_CHECKS];
    int adapter; /* the ID that is fitted, or 0 */
} SelfTest;

/* Connects the bench, and leaves it off. NULL if a module is seated (ERROR_INPUT) or an instrument
 * fails. */
SelfTest *self_test_run(const BenchFile *file, Bench *bench, GError **error);
bool self_test_passed(const SelfTest *test);
void self_test_free(SelfTest *test);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SelfTest, self_test_free)

/* For the checks' own files. Each is false only if an instrument failed. */
void self_check_find(SelfCheck *check, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool self_check_relays(Bench *bench, double zero_amperes, SelfCheck *check, bool *vdd_sound,
                       GError **error);
bool self_check_starter(Bench *bench, bool has_supply, SelfTest *test, GError **error);
bool self_check_channels(Bench *bench, SelfCheck *check, GError **error);
bool self_check_pull_ups(Bench *bench, SelfCheck *check, GError **error);
