#include "ui/report/stored_words.h"

#include "station/analysis/history/search.h"
#include "station/run/plain_words.h"

#include <math.h>
#include <string.h>

#define CONTEXT "record"

static const char *const WORDS[][2] = {
    {"critical", NC_("record", "critical")},
    {"major", NC_("record", "major")},
    {"minor", NC_("record", "minor")},
    {"accept", NC_("record", "accept")},
    {"reject", NC_("record", "reject")},
    {"pending", NC_("record", "pending")},
    {"reduced", NC_("record", "reduced")},
    {"normal", NC_("record", "normal")},
    {"tightened", NC_("record", "tightened")},
    {"pass", NC_("record", "pass")},
    {"fail", NC_("record", "fail")},
    {"error", NC_("record", "error")},
    {"aborted", NC_("record", "aborted")},
    {"running", NC_("record", "running")},
    {"interrupted", NC_("record", "interrupted")},
    {"retest", NC_("record", "retest")},
    {"voided", NC_("record", "voided")},
    {"undecided", NC_("record", "undecided")},
    {"open", NC_("record", "open")},
    {"return", NC_("record", "return to supplier")},
    {"sort", NC_("record", "sort")},
    {"use_as_is", NC_("record", "use as is")},
    {"waived", NC_("record", "waived")},
    {"not_measured", NC_("record", "not measured")},
    {"not_tested", NC_("record", "not tested")},
    {"unresolved", NC_("record", "unresolved")},
    {"marginal", NC_("record", "marginal")},
    {"house_limit", NC_("record", "house limit")},
    {"no_limit", NC_("record", "no limit")},
    {"changed_limit", NC_("record", "changed limit")},
    {"void", NC_("record", "void")},
    {"close", NC_("record", "close")},
    {"cancel", NC_("record", "cancel")},
    {"override", NC_("record", "override")},
    {"disposition", NC_("record", "disposition")},
    {"resubmit", NC_("record", "resubmit")},
    {"sorted", NC_("record", "sorted")},
    {"amend_size", NC_("record", "amend size")},
    {"amend_serial", NC_("record", "amend serial")},
    {"amend_supplier", NC_("record", "amend supplier")},
    {"supply", NC_("record", "supply")},
    {"meter", NC_("record", "meter")},
    {"analyser", NC_("record", "analyser")},
    {"controller", NC_("record", "controller")},
    {"camera", NC_("record", "camera")},
    {"chamber", NC_("record", "chamber")},
    {"thermometer", NC_("record", "thermometer")},
    {"tray thermometer", NC_("record", "tray thermometer")},
    {"tray_drop", NC_("record", "drop from tray")},
    {"tray_take_out", NC_("record", "take tray out")},
    {"tray_cancel", NC_("record", "cancel tray")},
    {"issue", NC_("record", "issued")},
    {"remind", NC_("record", "new due date")},
    {"reply", NC_("record", "reply")},
    {"waiting", NC_("record", "waiting")},
    {"overdue", NC_("record", "overdue")},
    {"replied", NC_("record", "replied")},
    {"closed", NC_("record", "closed")},
    {"too few values", NC_("record", "too few values")},
    {"no spread", NC_("record", "no spread")},
    {"no limit", NC_("record", "no limit")},
};

const char *word_for(Document *document, const char *stored)
{
    for (size_t i = 0; i < G_N_ELEMENTS(WORDS); i++)
        if (g_strcmp0(stored, WORDS[i][0]) == 0)
            return g_dpgettext2(NULL, CONTEXT, WORDS[i][1]);
    return stored ? g_strdelimit(g_string_chunk_insert(document->texts, stored), "_", ' ') : NULL;
}

const char *word_translated(Document *document, const char *message)
{
    return document_take(document, translation_of(message));
}

const char *word_if_known(Document *document, const char *text)
{
    return document_take(document, translation_if_known(text));
}

const char *word_title(Document *document, const char *name)
{
    return document_take(document, plain_title(name));
}

Cell word_of_state(const char *state)
{
    static const struct {
        const char *state, *word;
        Tone tone;
    } STATES[] = {
        {"pending", NC_("lot", "PENDING"), TONE_WARNING},
        {"accept", NC_("lot", "ACCEPT"), TONE_GOOD},
        {"reject", NC_("lot", "REJECT"), TONE_BAD},
        {"held", NC_("lot", "HELD"), TONE_WARNING},
        {"cancelled", NC_("lot", "CANCELLED"), TONE_MUTED},
    };
    size_t i = G_N_ELEMENTS(STATES) - 1;
    while (i > 0 && !g_str_equal(state, STATES[i].state))
        i--;
    return (Cell){g_dpgettext2(NULL, "lot", STATES[i].word), STATES[i].tone, true};
}

const char *report_state(const Report *report)
{
    const Standing *it = report->standing;
    return lot_row_state(&(LotRow){
        .decision = DECISION_NAMES[it->decision], .cancelled = it->cancelled, .held = it->held});
}

const char *finding_clause(Document *document, const RunFinding *finding)
{
    /* A cosmetic rule is stored as "NAME (ORIGIN)". */
    const char *rule = finding->defect ? finding->defect->rule : NULL;
    const char *bracket = rule && g_str_has_suffix(rule, ")") ? strchr(rule, '(') : NULL;
    if (bracket)
        return word_if_known(document,
                             document_take(document, g_strndup(bracket + 1, strlen(bracket) - 2)));
    return word_if_known(document, finding->measurement ? report_judged(finding->measurement).origin
                                                        : "house");
}

static char *describe(const RunFinding *finding)
{
    if (!finding->measurement)
        return finding->step && finding->step->notes ? translation_if_known(finding->step->notes)
                                                     : translation_of(finding->run->reason);
    Limit limit;
    Measurement measurement = stored_measurement(finding->measurement, &limit);
    if (!finding->defect)
        return plain_measurement(&measurement);
    Defect defect = stored_defect(finding->defect);
    bool is_blemish = isnan(finding->defect->x) && isnan(finding->defect->y);
    return is_blemish && g_str_has_prefix(limit.name, "cosmetic")
               ? plain_failure(&measurement, &defect, 1)
               : plain_defect(&defect);
}

const char *finding_sentence(Document *document, const RunFinding *finding)
{
    g_autofree char *sentence = describe(finding);
    if (!sentence)
        return word_title(document, finding->name);

    /* The clause has a column of its own. Chinese has its own brackets. */
    g_autofree char *clause = g_regex_escape_string(finding_clause(document, finding), -1);
    g_autofree char *pattern = g_strdup_printf(" ?[(（]%s[)）]$", clause);
    g_autoptr(GRegex) cited = g_regex_new(pattern, 0, 0, NULL);
    char *bare = cited ? g_regex_replace_literal(cited, sentence, -1, 0, "", 0, NULL) : NULL;
    return document_take(document, bare ? bare : g_steal_pointer(&sentence));
}
