/* Judges a past lot's stored readings and blemishes by another revision of its part and procedure,
 * to show what that revision would have done. It stores nothing. */
#pragma once

#include "station/lot/standing.h"
#include "station/procedure/procedure.h"

typedef struct {
    char *lot;

    /* By the plan and today's rules for a lot, without QA's overrides and the site policy. */
    Decision before, after;

    /* A sentence for each module that would have had another verdict or class. */
    GPtrArray *modules;

    /* The measurements that the revision requires, and that no run of the lot made. It could have
     * failed modules for those too. */
    GPtrArray *unknown;
} LotReplay;

/* The revision is `procedure`, with its part. */
LotReplay *lot_replay(Db *db, const LotRecord *lot, const Procedure *procedure, GError **error);
void lot_replay_free(LotReplay *replay);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotReplay, lot_replay_free)
