/* What a file of db/ needs to read and add records: statements, and transactions that are chained.
 */
#pragma once

#include "db/chain/transaction.h"
#include "db/db.h"
