#include "ui/cli/language_option.h"

#include "base/translation.h"

static char *language;

const GOptionEntry LANGUAGE_OPTION[] = {
    {"language", 0, 0, G_OPTION_ARG_STRING, &language, "en (the default), zh_CN, es or de", "CODE"},
    {0},
};

bool language_option_apply(GError **error)
{
    if (language && !translation_check(language, error))
        return false;
    translation_use(language);
    return true;
}
