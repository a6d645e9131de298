/* Remembers which state of each lot has been published, with its summary, so that a later run of
 * the program finds the few lots that have changed without reading the others. */
#pragma once

#include "station/analysis/scorecard/summary.h"

typedef struct Ledger Ledger;

/* `packed` is from ledger_pack(), or NULL. The ledger is empty if that is damaged, or is of another
 * `edition`: a text that names all else on which the published files depend. */
Ledger *ledger_new(GBytes *packed, const char *edition);
GBytes *ledger_pack(const Ledger *ledger);
void ledger_free(Ledger *ledger);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ledger, ledger_free)

typedef struct {
    bool (*has_files)(const LotRow *lot, void *data);
    bool (*publish)(const LotRow *lot, void *data, GError **error);
    void *data;
} LedgerHooks;

/* Publishes the lots that are new, have changed or have lost their files, newest first, and at
 * most `most` of them. Returns how many that were, or -1. No transaction is open during a hook. */
int ledger_update(Ledger *ledger, Db *db, const LedgerHooks *hooks, int most, GError **error);

/* LotSummary, newest first, of the lots that are published as of the last update. */
const GPtrArray *ledger_summaries(const Ledger *ledger);
