/* What the records' own words are called on the screen, in the user's language. */
#pragma once

#include "db/decisions.h"
#include "db/history.h"
#include "ui/gtk/widgets/gui.h"

typedef struct {
    const char *text, *style; /* as for badge_show() */
} Badge;

/* Of a lot's state or a run's verdict, as it is stored. */
Badge words_badge(const char *stored);

/* A failure is called by its class. */
Badge words_verdict(const StoredRun *run);

/* Why a run did not pass, one cause a line; or NULL. The caller frees it. */
char *words_reason(const StoredRun *run);

/* A translated cause as an operator is shown it: each line has a capital, and brackets that hold a
 * driver's name, address or own message are left out. The caller frees it. */
char *words_for_operator(const char *cause);

/* What was signed: "Amended the size: 480". The caller frees it. */
char *words_action(const ActionRecord *action);

const char *words_disposition(const char *stored, bool with_mnemonic);

const char *words_severity(const char *stored);

/* The first `most` of the NULL-terminated `items`, and how many more. The caller frees it. */
char *words_list(char **items, guint most);

/* "2025-03-01 08:15 UTC". The caller frees it. */
char *words_time(const char *stored);
