/* The option --language of the commands that write documents. */
#pragma once

#include "ui/cli/cli.h"

extern const GOptionEntry LANGUAGE_OPTION[];

/* Makes this thread use the language of --language, if that was given. */
bool language_option_apply(GError **error);
