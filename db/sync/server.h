/* A connection to the central PostgreSQL on which every wait has a timeout. Failures are
 * ERROR_STORAGE, and their messages hold no password. */
#pragma once

#include "db/chain/chain.h"
#include "db/chain/value.h"

typedef struct Server Server;

/* libpq finds the server and the user from the PG* variables, or from the service "lcdqa" if those
 * name no server. `timeout` is the longest time for which the server may be silent, in s. Missing
 * or invalid settings are ERROR_INPUT. */
Server *server_connect(int timeout, GError **error);
void server_close(Server *server);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Server, server_close)

typedef struct pg_result Reply;

/* Runs one statement as one transaction. Each parameter is the bytes of a text or a bytea. */
Reply *server_ask(Server *server, const char *sql, const Slice *parameters, int count,
                  GError **error);

/* After a failure: whether the connection is broken and must be closed. */
bool server_is_lost(const Server *server);

void reply_free(Reply *reply);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Reply, reply_free)

int reply_rows(const Reply *reply);
Slice reply_bytes(const Reply *reply, int row, int column); /* of a text or bytea; NULL is empty */
int64_t reply_integer(const Reply *reply, int row, int column); /* it must not be negative */
Uuid reply_uuid(const Reply *reply, int row, int column);
Hash reply_hash(const Reply *reply, int row, int column);

static inline Slice slice_of_string(const GString *text)
{
    return (Slice){(const uint8_t *)text->str, text->len};
}
