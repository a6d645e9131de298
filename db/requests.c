#include "db/requests.h"

#include "db/sql.h"

#define INSERT_ENTRY \
    "INSERT INTO request_entries (uuid, lot, kind, number, due, text, user, made_at, tick) "
#define NEXT_TICK "max(" SQL_TICK ", (SELECT coalesce(max(tick), 0) + 1 FROM request_entries))"

bool db_issue_request(Db *db, const Uuid *lot, const char *year, const char *mark, const char *due,
                      const char *user, GError **error)
{
    g_autofree char *prefix = g_strdup_printf("CAR-%s-", year);
    Uuid uuid = uuid_new();
    sql_begin(db, SURVIVE_POWER_LOSS);
    sql_run(db,
            INSERT_ENTRY
            "SELECT ?1, ?2, '" REQUEST_ISSUE "', ?3 || printf('%04d',"
            " (SELECT coalesce(max(CAST(substr(number, length(?3) + 1) AS INTEGER)), 0) + 1"
            "  FROM request_entries WHERE instr(number, ?3) = 1)) || ?6,"
            " ?4, NULL, ?5, " SQL_NOW ", " NEXT_TICK
            " WHERE NOT EXISTS (SELECT 1 FROM request_entries WHERE lot = ?2)",
            "ssssss", uuid.text, lot->text, prefix, due, user, mark);
    return sql_commit(db, error);
}

bool db_add_request_entry(Db *db, const Uuid *lot, const RequestEntry *entry, GError **error)
{
    Uuid uuid = uuid_new();
    sql_begin(db, SURVIVE_POWER_LOSS);
    sql_run(db, INSERT_ENTRY "VALUES (?, ?, ?, NULL, ?, ?, ?, " SQL_NOW ", " NEXT_TICK ")",
            "ssssss", uuid.text, lot->text, entry->kind, entry->due, entry->text, entry->user);
    return sql_commit(db, error);
}

static void free_request(void *record)
{
    RequestRecord *request = record;
    g_array_unref(request->entries);
    g_string_chunk_free(request->texts);
    g_free(request);
}

static void read_entries(Db *db, RequestRecord *request)
{
    g_auto(Rows) rows = sql_query(db,
                                  "SELECT kind, due, text, user, made_at, number"
                                  " FROM request_entries WHERE lot = ? ORDER BY tick, uuid",
                                  "s", request->lot.text);
    while (rows_next(&rows)) {
        RequestEntry entry;
        entry.kind = rows_keep(&rows, request->texts);
        entry.due = rows_keep(&rows, request->texts);
        entry.text = rows_keep(&rows, request->texts);
        entry.user = rows_keep(&rows, request->texts);
        entry.made_at = rows_keep(&rows, request->texts);
        entry.number = rows_keep(&rows, request->texts);
        g_array_append_val(request->entries, entry);
        if (!request->number) {
            request->number = entry.number;
            request->issued_at = entry.made_at;
            request->issued_by = entry.user;
        } else if (g_str_equal(entry.kind, REQUEST_ISSUE)) {
            continue;
        }
        request->due = entry.due ? entry.due : request->due;
        request->replied =
            !entry.due && (request->replied || g_str_equal(entry.kind, REQUEST_REPLY));
        request->closed |= g_str_equal(entry.kind, REQUEST_CLOSE);
    }
}

GPtrArray *db_requests(Db *db, const Uuid *lot, GError **error)
{
    g_autoptr(GPtrArray) requests = g_ptr_array_new_with_free_func(free_request);
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT uuid, name, supplier, part FROM (SELECT lot, min(tick) AS issued"
                  "  FROM request_entries WHERE ?1 IS NULL OR lot = ?1 GROUP BY lot)"
                  " CROSS JOIN named_lots ON uuid = lot ORDER BY issued, uuid",
                  "s", lot ? lot->text : NULL);
    while (rows_next(&rows)) {
        RequestRecord *request = g_new0(RequestRecord, 1);
        request->entries = g_array_new(FALSE, FALSE, sizeof(RequestEntry));
        request->texts = g_string_chunk_new(256);
        request->lot = rows_uuid(&rows);
        request->lot_name = rows_keep(&rows, request->texts);
        request->supplier = rows_keep(&rows, request->texts);
        request->part = rows_keep(&rows, request->texts);
        read_entries(db, request);
        g_ptr_array_add(requests, request);
    }
    return sql_check(db, error) ? g_steal_pointer(&requests) : NULL;
}
