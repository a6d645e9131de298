/* Transactions, for db/ alone. Each becomes an entry of the hash chain. */
#pragma once

#include "db/core/schema.h"

typedef enum {
    SURVIVE_CRASH,      /* is quick, and survives a crash of this program */
    SURVIVE_POWER_LOSS, /* waits until this and all earlier commits are on the disk */
} Durability;

/* Records can be added only between these. sql_commit() rolls back if anything failed. */
void sql_begin(Db *db, Durability durability);
bool sql_commit(Db *db, GError **error);
