/* The option --language of the commands that write documents. */
#pragma once

#include "ui/cli/cli.h"

/* The option as a list of its own, and as an entry for a list that has others. */
extern const GOptionEntry LANGUAGE_OPTION[];
extern char *language_option;
#define LANGUAGE_ENTRY                                                   \
    {                                                                    \
        "language", 0, 0, G_OPTION_ARG_STRING, &language_option,         \
            "Of the document: en (the default), zh_CN, es or de", "CODE" \
    }

/* Makes this thread use the language of --language, if that was given. */
bool language_option_apply(GError **error);
