#include "station/run/operator/entry.h"

#include "base/text.h"

#include <string.h>

static bool read_number(const EntrySetup *entry, const char *typed, Answer *answer, GError **error)
{
    Quantity quantity;
    if (!quantity_parse_typed(typed, entry->unit, &quantity, error))
        return false;
    answer->number = quantity.value;
    return !entry->bounded || (quantity.value >= entry->least && quantity.value <= entry->most) ||
           fail(error, ERROR_INPUT,
                _("%s cannot be right. Check the gauge's zero and its unit, and measure again."),
                quantity_text(quantity.value, quantity.unit).text);
}

/* The words come first, as a choice may itself be a number. */
static bool read_choice(const EntrySetup *entry, const char *typed, Answer *answer, GError **error)
{
    guint count = g_strv_length((char **)entry->choices);
    guint64 number = 0;
    answer->choice = text_index(typed, entry->choices);
    if (answer->choice < 0 && g_ascii_string_to_unsigned(typed, 10, 1, count, &number, NULL))
        answer->choice = (int)number - 1;
    return answer->choice >= 0 ||
           fail(error, ERROR_INPUT, _("Choose one of the answers from 1 to %u."), count);
}

static bool read_text(const char *typed, Answer *answer, GError **error)
{
    if (!*typed || !g_utf8_validate(typed, -1, NULL))
        return fail(error, ERROR_INPUT, _("Type the answer first."));
    g_autofree char *printable = text_printable(typed);
    return g_strlcpy(answer->text, printable, sizeof answer->text) < sizeof answer->text ||
           fail(error, ERROR_INPUT, _("That answer is too long."));
}

bool entry_read(const Question *question, const char *typed, Answer *answer, GError **error)
{
    const EntrySetup *entry = &question->entry;
    g_autofree char *bare = g_strstrip(g_strdup(typed));
    if (question->kind == ASK_TEXT)
        return read_text(bare, answer, error);
    if (question->kind == ASK_CHOICE)
        return read_choice(entry, bare, answer, error);

    /* A scanner types as a caliper does. A serial of a few digits may well be a true reading. */
    if (entry->serial && strlen(bare) > 3 && g_str_equal(bare, entry->serial))
        return fail(error, ERROR_INPUT, _("That is the module's serial number, not a reading."));
    return read_number(entry, bare, answer, error);
}
