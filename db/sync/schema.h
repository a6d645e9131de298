/* The server's schema: server.sql, with a table for each record table that the migrations make. */
#pragma once

/* SQL that sets a server up, or brings it up to date. The caller frees it. */
char *server_schema(void);
