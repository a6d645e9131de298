#include "ui/gtk/widgets/words.h"

Badge words_badge(const char *stored)
{
    static const struct {
        const char *stored, *text, *style;
    } BADGES[] = {
        {"accept", N_("Accepted"), "good"},  {"reject", N_("Rejected"), "bad"},
        {"pending", N_("Pending"), "plain"}, {"pass", N_("Pass"), "good"},
        {"critical", N_("Critical"), "bad"}, {"major", N_("Major"), "bad"},
        {"minor", N_("Minor"), "bad"},       {"marginal", N_("Accepted, above Ac"), "doubtful"},
        {"error", N_("Error"), "doubtful"},  {"aborted", N_("Stopped"), "plain"},
        {"running", N_("Running"), "plain"}, {"interrupted", N_("Interrupted"), "plain"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(BADGES); i++)
        if (g_str_equal(stored, BADGES[i].stored))
            return (Badge){_(BADGES[i].text), BADGES[i].style};
    return (Badge){stored, "plain"};
}

Badge words_verdict(const StoredRun *run)
{
    return words_badge(run->defect_class ? run->defect_class : run->verdict);
}

const char *words_disposition(const char *stored, bool with_mnemonic)
{
    if (g_str_equal(stored, "return"))
        return with_mnemonic ? _("_Return to supplier") : _("Return to supplier");
    if (g_str_equal(stored, "sort"))
        return with_mnemonic ? _("_Sort") : _("Sort");
    return with_mnemonic ? _("_Use as is") : _("Use as is");
}

const char *words_severity(const char *stored)
{
    static const char *const NAMES[] = {NC_("inspection", "reduced"), NC_("inspection", "normal"),
                                        NC_("inspection", "tightened"), NULL};
    return g_strv_contains(NAMES, stored) ? g_dpgettext2(NULL, "inspection", stored) : stored;
}

char *words_list(char **items, guint most)
{
    guint count = g_strv_length(items);
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < MIN(count, most); i++)
        g_string_append_printf(list, "%s%s", i ? ", " : "", items[i]);
    if (count > most)
        g_string_append_printf(g_string_append_c(list, ' '), _("and %d more"), (int)(count - most));
    return g_string_free(list, FALSE);
}

char *words_time(const char *stored)
{
    return g_strdup_printf("%.10s %.5s UTC", stored, stored + strnlen(stored, 11));
}
