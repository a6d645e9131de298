/* The headers that a file of db/ needs to read and add records. */
#pragma once

#include "db/chain/transaction.h"
#include "db/db.h"
