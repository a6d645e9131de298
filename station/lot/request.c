#include "station/lot/request.h"

#include "base/text.h"
#include "db/sync/state.h"
#include "station/lot/names.h"

#include <string.h>

enum {
    LONGEST_REPLY = 20000, /* characters */
    MARK_DIGITS = 6,
};

const char *const REQUEST_STATE_NAMES[] = {"waiting", "overdue", "replied", "closed", NULL};

RequestState request_state(const RequestRecord *request, const char *today)
{
    if (request->closed)
        return REQUEST_CLOSED;
    if (request->replied)
        return REQUEST_REPLIED;
    return g_strcmp0(today, request->due) > 0 ? REQUEST_OVERDUE : REQUEST_WAITING;
}

bool request_is_warranted(const Standing *standing)
{
    bool over = standing->decision != DECISION_PENDING || standing->held || standing->closed;
    return !standing->cancelled && over &&
           (standing->decision == DECISION_REJECT || standing->failed > 0);
}

static bool check_due(const char *today, const char *due, GError **error)
{
    if (!text_is_day(due))
        return fail(error, ERROR_INPUT, "\"%s\" is not a date; write it as 2025-03-31", due);
    return strcmp(due, today) >= 0 ||
           fail(error, ERROR_INPUT, "the due date, %s, has passed: today is %s", due, today);
}

/* Stations that are apart count their requests by themselves, so where there are several, the end
 * of the lot's key keeps the numbers distinct. The caller frees the result. */
static char *mark_of(Db *db, const LotRecord *lot)
{
    const char *key = lot->uuid.text;
    g_autofree char *digits = g_ascii_strup(key + strlen(key) - MARK_DIGITS, -1);
    return db_is_synced(db) ? g_strconcat("-", digits, NULL) : g_strdup("");
}

bool request_issue(Db *db, const LotRecord *lot, const char *today, const char *due,
                   const char *user, GError **error)
{
    g_autofree char *name = name_clean("user's name", user, error);
    g_autoptr(Standing) standing =
        name && check_due(today, due, error) ? standing_read(db, lot, error) : NULL;
    if (!standing)
        return false;
    if (!request_is_warranted(standing))
        return fail(error, ERROR_INPUT,
                    "lot %s needs no request: one is issued for a rejected lot, or for a finished "
                    "lot in which a module failed",
                    lot->name);
    g_autofree char *year = g_strndup(today, 4), *mark = mark_of(db, lot);
    return db_issue_request(db, &lot->uuid, year, mark, due, name, error);
}

/* Stations that were apart may each have sent a notice for the lot, and the supplier can quote the
 * number of either. The mark may be left out. */
static bool has_number(const RequestRecord *request, const char *number)
{
    size_t length = strlen(number);
    for (guint i = 0; i < request->entries->len; i++) {
        const char *own = g_array_index(request->entries, RequestEntry, i).number;
        if (own && g_ascii_strncasecmp(own, number, length) == 0 &&
            (!own[length] || (own[length] == '-' && strlen(own + length + 1) == MARK_DIGITS)))
            return true;
    }
    return false;
}

GPtrArray *request_find(Db *db, const char *number_or_lot, GError **error)
{
    g_autoptr(GPtrArray) requests = db_requests(db, NULL, error);
    if (!requests)
        return NULL;
    for (guint i = requests->len; i-- > 0;) {
        const RequestRecord *it = requests->pdata[i];
        if (!has_number(it, number_or_lot) && !g_str_equal(it->lot_name, number_or_lot))
            g_ptr_array_remove_index(requests, i);
    }
    if (requests->len == 1)
        return g_steal_pointer(&requests);
    if (requests->len == 0)
        fail(error, ERROR_INPUT,
             "there is no request with the number or the lot \"%s\"; `lcdqa request list --all` "
             "shows them all",
             number_or_lot);
    else
        fail(error, ERROR_INPUT,
             "%s could be the request of lot %s or of lot %s; name the lot instead", number_or_lot,
             ((const RequestRecord *)requests->pdata[0])->lot_name,
             ((const RequestRecord *)requests->pdata[1])->lot_name);
    return NULL;
}

static bool add_entry(Db *db, const RequestRecord *request, RequestEntry entry, GError **error)
{
    if (request->closed)
        return fail(error, ERROR_INPUT, "request %s is closed", request->number);
    g_autofree char *user = name_clean("user's name", entry.user, error);
    g_autofree char *text = g_strstrip(g_strdup(entry.text));
    entry.user = user;
    entry.text = text;
    return user && db_add_request_entry(db, &request->lot, &entry, error);
}

bool request_reply(Db *db, const RequestRecord *request, const char *reply, const char *user,
                   GError **error)
{
    if (!reply[strspn(reply, " \t\r\n")])
        return fail(error, ERROR_INPUT, "the reply is empty");
    if (!g_utf8_validate(reply, -1, NULL))
        return fail(error, ERROR_INPUT, "the reply is not UTF-8 text");
    if (g_utf8_strlen(reply, -1) > LONGEST_REPLY)
        return fail(error, ERROR_INPUT, "the reply is longer than %d characters", LONGEST_REPLY);
    return add_entry(db, request, (RequestEntry){REQUEST_REPLY, .text = reply, .user = user},
                     error);
}

bool request_remind(Db *db, const RequestRecord *request, const char *today, const char *due,
                    const Signature *signature, GError **error)
{
    RequestEntry entry = {REQUEST_REMIND, due, signature->reason, .user = signature->user};
    return check_due(today, due, error) && signature_check(signature, error) &&
           add_entry(db, request, entry, error);
}

bool request_close(Db *db, const RequestRecord *request, const Signature *signature, GError **error)
{
    RequestEntry entry = {REQUEST_CLOSE, .text = signature->reason, .user = signature->user};
    return signature_check(signature, error) && add_entry(db, request, entry, error);
}
