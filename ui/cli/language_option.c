#include "ui/cli/language_option.h"

#include "base/translation.h"

char *language_option;

const GOptionEntry LANGUAGE_OPTION[] = {
    LANGUAGE_ENTRY,
    {0},
};

bool language_option_apply(GError **error)
{
    if (language_option && !translation_check(language_option, error))
        return false;
    translation_use(language_option);
    return true;
}
