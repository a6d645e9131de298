/* The options of a command that someone signs, and the asking for PINs. */
#pragma once

#include "db/lots.h"
#include "station/lot/signature.h"
#include "ui/cli/cli.h"

extern const GOptionEntry SIGNATURE_OPTIONS[];

/* From --user, or else `usual`, or else the login name; and from --reason. */
Signature signing_plain(const char *usual);

/* The same with that user's PIN, which lasts until the next call. */
Signature signing_with_pin(const char *usual);

/* From the terminal without echo, or the next line of standard input; the caller frees it. NULL at
 * the end of the input. */
char *signing_read_pin(const char *prompt, const char *user);

typedef bool LotAction(Db *db, const LotRecord *lot, const char *argument,
                       const Signature *signature, GError **error);

/* Signs an action on the lot of the first argument, and shows the lot as it then stands. */
ExitStatus signing_act(LotAction *action, bool needs_pin, char **arguments, GError **error);
