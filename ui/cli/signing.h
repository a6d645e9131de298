/* The options of a command that someone signs, and the prompts for PINs. */
#pragma once

#include "db/lots.h"
#include "station/lot/signature.h"
#include "ui/cli/cli.h"

extern const GOptionEntry SIGNATURE_OPTIONS[];

/* The user is --user, or else `usual`, or else the login name. The reason is --reason. */
Signature signing_plain(const char *usual);

/* The same, and asks for that user's PIN, which is valid until the next call. */
Signature signing_with_pin(const char *usual);

/* Reads a PIN from the terminal without echo, or from the next line of standard input. The caller
 * frees it. Returns NULL at the end of the input. */
char *signing_read_pin(const char *prompt, const char *user);

typedef bool LotAction(Db *db, const LotRecord *lot, const char *argument,
                       const Signature *signature, GError **error);

/* Signs an action on the lot of the first argument, and shows the lot as it then stands. */
ExitStatus signing_act(LotAction *action, bool needs_pin, char **arguments, GError **error);
