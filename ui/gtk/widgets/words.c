#include "ui/gtk/widgets/words.h"

#include "station/analysis/history/search.h"
#include "station/analysis/report/findings.h"
#include "station/run/plain_words.h"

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
        {"held", N_("Held"), "doubtful"},    {"cancelled", N_("Cancelled"), "plain"},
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

static char *describe_failure(const RunFinding *finding)
{
    g_autoptr(GArray) defects = g_array_new(FALSE, FALSE, sizeof(Defect));
    for (guint i = 0; finding->step && i < finding->step->defects->len; i++) {
        Defect defect = stored_defect(&g_array_index(finding->step->defects, DefectRecord, i));
        g_array_append_val(defects, defect);
    }
    Limit limit;
    Measurement measurement = stored_measurement(finding->measurement, &limit);
    return plain_failure(&measurement, (const Defect *)defects->data, defects->len);
}

char *words_reason(const StoredRun *run)
{
    g_autoptr(GArray) findings = findings_of_run(run);
    g_autoptr(GString) text = g_string_new(NULL);
    const MeasurementRecord *last = NULL;
    EACH(RunFinding, finding, findings)
    {
        if (!finding->measurement)
            return gui_sentence(run->reason ?: finding->name);
        g_autofree char *line = finding->measurement == last ? NULL : describe_failure(finding);
        if (line)
            g_string_append_printf(text, "%s%s", text->len ? "\n" : "", line);
        last = finding->measurement;
    }
    return last ? g_strdup(text->str) : run->reason ? gui_sentence(run->reason) : NULL;
}

static gboolean drop_if_technical(const GMatchInfo *match, GString *result,
                                  G_GNUC_UNUSED void *data)
{
    /* A message of libsigrok's, a connection, a device's path, a host's port, or a USB ID. */
    static const char TECHNICAL[] = "libsigrok|(tcp-raw|vxi|usbtmc)/| /\\w|\\w:\\d{3,5}[)）]|"
                                    " [0-9a-f]{4}\\.[0-9a-f]{4}[)）]";
    g_autofree char *brackets = g_match_info_fetch(match, 0);
    if (!g_regex_match_simple(TECHNICAL, brackets, 0, 0))
        g_string_append(result, brackets);
    return FALSE;
}

char *words_for_operator(const char *cause)
{
    g_autoptr(GRegex) brackets = g_regex_new(" ?[(（](?:[^()（）]++|(?R))*+[)）]", 0, 0, NULL);
    g_autofree char *valid = g_utf8_make_valid(cause, -1);
    g_autofree char *bare =
        g_regex_replace_eval(brackets, valid, -1, 0, 0, drop_if_technical, NULL, NULL);
    g_auto(GStrv) lines = g_strsplit(bare ?: valid, "\n", -1);
    for (char **line = lines; *line; line++) {
        g_autofree char *plain = *line;
        *line = gui_capitalise(plain);
    }
    return g_strjoinv("\n", lines);
}

/* The actions whose words are the same whatever their value. */
static const char *action_title(const char *kind)
{
    static const char *const TITLES[][2] = {
        {"add_supplier", N_("Added the supplier")},
        {"add_user", N_("Added a QA user")},
        {"amend_serial", N_("Amended a serial")},
        {"amend_size", N_("Amended the size")},
        {"amend_supplier", N_("Amended the supplier")},
        {"approve", N_("Approved files")},
        {"approve_reduced", N_("Approved reduced inspection")},
        {"cancel", N_("Cancelled")},
        {"change_pin", N_("Changed a PIN")},
        {"close", N_("Closed")},
        {"lock_plan", N_("Locked a plan")},
        {"merge_suppliers", N_("Merged into another supplier")},
        {"qualify", N_("Qualified an operator")},
        {"remove_user", N_("Removed a QA user")},
        {"resubmit", N_("Resubmitted")},
        {"resume", N_("Resumed inspection")},
        {"serial_pattern", N_("Set the serial pattern")},
        {"sorted", N_("Ended the sort")},
        {"void", N_("Voided a run")},
        {"withdraw_check", N_("Opened a check again")},
        {"withdraw_file", N_("Withdrew an approval")},
        {"withdraw_operator", N_("Withdrew a qualification")},
        {"withdraw_plan", N_("Withdrew a locked plan")},
        {"tray_cancel", N_("Cancelled a tray")},
        {"tray_drop", N_("Dropped a module from a tray")},
        {"tray_take_out", N_("Took a tray out of the chamber")},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(TITLES); i++)
        if (g_str_equal(kind, TITLES[i][0]))
            return _(TITLES[i][1]);
    return kind;
}

char *words_action(const ActionRecord *action)
{
    const char *kind = action->kind;
    if (g_str_equal(kind, "override"))
        return g_strdup_printf(_("%s by override"), words_badge(action->value).text);
    if (g_str_equal(kind, "disposition"))
        return g_strdup_printf(_("Disposition: %s"), words_disposition(action->value, false));
    if (g_str_equal(kind, "wrong_pin"))
        return g_strdup(_("Gave a wrong PIN"));
    if (g_str_equal(kind, "policy"))
        return g_strdup(g_strcmp0(action->value, "on") == 0 ? _("Switched the site policy on")
                                                            : _("Switched the site policy off"));
    if (action->serial && action->value)
        return g_strdup_printf("%s: %s → %s", action_title(kind), action->serial, action->value);
    g_autofree char *check =
        g_str_equal(kind, "withdraw_check") ? plain_title(action->value) : NULL;
    const char *subject = check ?: action->serial ?: action->value ?: "";
    return g_strjoin(*subject ? ": " : "", action_title(kind), subject, NULL);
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
