/* The corrective action request that goes to a supplier with a lot's notice, and what becomes of
 * it. Days are of the site's calendar, written as 2025-03-31. Refusals are ERROR_INPUT. */
#pragma once

#include "db/requests.h"
#include "station/lot/signature.h"
#include "station/lot/standing.h"

typedef enum {
    REQUEST_WAITING, /* for the supplier's reply */
    REQUEST_OVERDUE, /* still waiting, after the day on which it was due */
    REQUEST_REPLIED, /* and waiting for QA */
    REQUEST_CLOSED,
} RequestState;

extern const char *const REQUEST_STATE_NAMES[]; /* "waiting", "overdue", "replied", "closed" */

RequestState request_state(const RequestRecord *request, const char *today);

/* Whether the supplier has something to correct: the lot is rejected, or its inspection is over
 * and a module failed. */
bool request_is_warranted(const Standing *standing);

/* Gives the lot its request. One that it has already stays as it is. */
bool request_issue(Db *db, const LotRecord *lot, const char *today, const char *due,
                   const char *user, GError **error);

/* The RequestRecord with this number, or of the lot of this name, as the one member of an array. */
GPtrArray *request_find(Db *db, const char *number_or_lot, GError **error);

/* `reply` is the supplier's answer, and may have many lines. */
bool request_reply(Db *db, const RequestRecord *request, const char *reply, const char *user,
                   GError **error);

/* Sets a new due date, to give more time or to ask for a better reply. */
bool request_remind(Db *db, const RequestRecord *request, const char *today, const char *due,
                    const Signature *signature, GError **error);

bool request_close(Db *db, const RequestRecord *request, const Signature *signature,
                   GError **error);
