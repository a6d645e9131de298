#include "db/sync/server.h"

#include <errno.h>
#include <libpq-fe.h>
#include <poll.h>
#include <string.h>

enum {
    MOST_PARAMETERS = 3,
    BINARY = 1,
};

struct Server {
    PGconn *connection;
    int timeout;
};

/* libpq never prints a value that it knows to be a password. It does print a host or a database
 * name into which someone pasted a whole connection string. */
static bool fail_with(GError **error, ErrorCode code, const char *what, const char *message)
{
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    g_autoptr(GRegex) secret =
        g_regex_new("(password\\s*=|://|\"(?=[^\"\\s]*:[^\"\\s]*@)).*", G_REGEX_CASELESS, 0, NULL);
    g_autofree char *safe = g_regex_replace(secret, valid, -1, 0, "\\1…", 0, NULL);
    return fail(error, code, "%s: %s", what, g_strchomp(g_strdelimit(safe, "\n", '\0')));
}

static bool fail_lost(Server *server, GError **error)
{
    return fail_with(error, ERROR_STORAGE, "the connection to the server was lost",
                     PQerrorMessage(server->connection));
}

static bool names_a_server(void)
{
    static const char *const variables[] = {"PGHOST", "PGHOSTADDR", "PGDATABASE", "PGSERVICE"};
    for (size_t i = 0; i < G_N_ELEMENTS(variables); i++)
        if (g_getenv(variables[i]) && *g_getenv(variables[i]))
            return true;
    return false;
}

static void ignore_notice(G_GNUC_UNUSED void *data, G_GNUC_UNUSED const char *message)
{
}

Server *server_connect(int timeout, GError **error)
{
    g_autofree char *seconds = g_strdup_printf("%d", timeout);
    const char *const keys[] = {"connect_timeout", "client_encoding", "fallback_application_name",
                                "service", NULL};
    const char *const values[] = {seconds, "UTF8", "lcdqa", names_a_server() ? NULL : "lcdqa",
                                  NULL};
    g_autoptr(Server) server = g_new(Server, 1);
    *server = (Server){PQconnectdbParams(keys, values, 0), timeout};
    if (!PQdb(server->connection)) {
        fail_with(error, ERROR_INPUT,
                  "name the server in ~/.pg_service.conf, or by PGHOST and PGDATABASE",
                  PQerrorMessage(server->connection));
        return NULL;
    }
    if (PQstatus(server->connection) != CONNECTION_OK ||
        PQsetnonblocking(server->connection, 1) != 0) {
        fail_with(error, ERROR_STORAGE, "cannot reach the server",
                  PQerrorMessage(server->connection));
        return NULL;
    }
    PQsetNoticeProcessor(server->connection, ignore_notice, NULL);

    /* The server uses the same timeout, so that an abandoned statement holds no locks. */
    g_autofree char *limit = g_strdup_printf("SET statement_timeout = '%ds'", timeout);
    g_autoptr(Reply) reply = server_ask(server, limit, NULL, 0, error);
    return reply ? g_steal_pointer(&server) : NULL;
}

void server_close(Server *server)
{
    PQfinish(server->connection);
    g_free(server);
}

/* Waits until PQgetResult() would not block. */
static bool await_result(Server *server, GError **error)
{
    while (true) {
        int unsent = PQflush(server->connection);
        if (unsent < 0)
            return fail_lost(server, error);
        if (!unsent && !PQisBusy(server->connection))
            return true;
        struct pollfd socket = {PQsocket(server->connection), POLLIN | (unsent ? POLLOUT : 0), 0};
        int ready = poll(&socket, 1, server->timeout * 1000);
        if (ready == 0)
            return fail(error, ERROR_STORAGE, "the server has not answered for %d s",
                        server->timeout);
        if ((ready < 0 && errno != EINTR) || !PQconsumeInput(server->connection))
            return fail_lost(server, error);
    }
}

static bool is_good(const Reply *reply)
{
    return PQresultStatus(reply) == PGRES_TUPLES_OK || PQresultStatus(reply) == PGRES_COMMAND_OK;
}

static bool explain(Server *server, const Reply *reply, GError **error)
{
    const char *state = PQresultErrorField(reply, PG_DIAG_SQLSTATE);
    const char *message = PQresultErrorField(reply, PG_DIAG_MESSAGE_PRIMARY);
    if (!state || !message)
        return fail_lost(server, error);
    if (g_str_equal(state, "42P01")) /* undefined_table */
        return fail(error, ERROR_STORAGE,
                    "the server's database is not set up; run the SQL from `lcdqa sync "
                    "--server-sql` on it");
    if (g_str_equal(state, "42501")) /* insufficient_privilege */
        return fail_with(error, ERROR_STORAGE, "this role must be a member of lcdqa_station",
                         message);
    return fail_with(error, ERROR_STORAGE, "the server says", message);
}

Reply *server_ask(Server *server, const char *sql, const Slice *parameters, int count,
                  GError **error)
{
    const char *values[MOST_PARAMETERS];
    int sizes[MOST_PARAMETERS], formats[MOST_PARAMETERS];
    g_assert(count <= MOST_PARAMETERS);
    for (int i = 0; i < count; i++) {
        values[i] = (const char *)parameters[i].data;
        sizes[i] = (int)parameters[i].size;
        formats[i] = BINARY;
    }
    if (!PQsendQueryParams(server->connection, sql, count, NULL, values, sizes, formats, BINARY)) {
        fail_lost(server, error);
        return NULL;
    }

    /* The commit comes after the statement's own result, and may fail too. */
    g_autoptr(Reply) reply = NULL;
    g_autoptr(GError) silence = NULL;
    for (Reply *next; await_result(server, &silence) && (next = PQgetResult(server->connection));) {
        bool keep = reply && !is_good(reply);
        PQclear(keep ? next : reply);
        reply = keep ? reply : next;
    }
    if (reply && !is_good(reply))
        explain(server, reply, error);
    else if (silence)
        g_propagate_error(error, g_steal_pointer(&silence));
    else
        return g_steal_pointer(&reply);
    return NULL;
}

bool server_is_lost(const Server *server)
{
    return PQtransactionStatus(server->connection) != PQTRANS_IDLE;
}

void reply_free(Reply *reply)
{
    PQclear(reply);
}

int reply_rows(const Reply *reply)
{
    return PQntuples(reply);
}

Slice reply_bytes(const Reply *reply, int row, int column)
{
    return (Slice){(const uint8_t *)PQgetvalue(reply, row, column),
                   (size_t)PQgetlength(reply, row, column)};
}

int64_t reply_integer(const Reply *reply, int row, int column)
{
    Slice bytes = reply_bytes(reply, row, column);
    uint64_t number = 0;
    for (size_t i = 0; i < bytes.size; i++)
        number = number << 8 | bytes.data[i];
    return (int64_t)(number & G_MAXINT64);
}

Uuid reply_uuid(const Reply *reply, int row, int column)
{
    Slice bytes = reply_bytes(reply, row, column);
    return bytes.size == UUID_BYTES ? uuid_unpack(bytes.data) : (Uuid){""};
}

Hash reply_hash(const Reply *reply, int row, int column)
{
    Hash hash = {0};
    Slice bytes = reply_bytes(reply, row, column);
    if (bytes.size == sizeof hash)
        memcpy(&hash, bytes.data, sizeof hash);
    return hash;
}
