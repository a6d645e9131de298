/* The server's schema. It is server.sql, and one table for each record table of the migrations. */
#pragma once

/* SQL that sets a server up, or brings it up to date. The caller frees it. */
char *server_schema(void);
