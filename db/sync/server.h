/* A connection to the central PostgreSQL on which every wait has a timeout. Failures are
 * ERROR_STORAGE, and their messages hold no password. */
#pragma once

#include "db/chain/chain.h"
#include "db/chain/value.h"

typedef struct Server Server;

/* libpq says which server and who we are: by the PG* variables or, if they name no server, by the
 * service "lcdqa". `patience` is the seconds for which the server may be silent. Settings that
 * libpq cannot read, or none, are ERROR_INPUT. */
Server *server_connect(int patience, GError **error);
void server_close(Server *server);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Server, server_close)

typedef struct pg_result Reply;

/* One statement, which is one transaction. Parameters are the bytes of a text or a bytea. */
Reply *server_ask(Server *server, const char *sql, const Slice *parameters, int count,
                  GError **error);

/* After a failure: whether the connection is broken and must be closed. */
bool server_is_lost(const Server *server);

void reply_free(Reply *reply);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Reply, reply_free)

int reply_rows(const Reply *reply);
Slice reply_bytes(const Reply *reply, int row, int column); /* of a text or bytea; NULL is empty */
int64_t reply_integer(const Reply *reply, int row, int column); /* one that is not negative */
Uuid reply_uuid(const Reply *reply, int row, int column);
Hash reply_hash(const Reply *reply, int row, int column);

static inline Slice slice_of_string(const GString *text)
{
    return (Slice){(const uint8_t *)text->str, text->len};
}
