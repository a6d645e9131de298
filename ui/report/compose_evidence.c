/* The sections on how the lot was inspected, which are the evidence in a dispute. */
#include "ui/report/compose.h"

#include "station/lot/qa.h"
#include "station/run/plain_words.h"

#include <string.h>

enum {
    MOST_SERIALS = 12, /* named by a remark */
    MOST_SUBJECTS = 10,
    MOST_FINDINGS = 6, /* of a run that does not count */
};

static void add_instruments(Document *document, const Report *report)
{
    static const Column columns[] = {
        {N_("Role"), 12, false},
        {N_("Instrument"), 35, false},
        {N_("Serial number"), 19, false},
        {N_("Driver"), 11, false},
        {N_("Calibrated, and due"), 23, false},
        {0},
    };
    if (report->instruments->len == 0)
        return;
    document_add(document, BLOCK_HEADING, _("Instruments"));
    Block *table = document_add_table(document, columns);
    for (guint i = 0; i < report->instruments->len; i++) {
        const InstrumentRecord *it = report->instruments->pdata[i];
        block_add(table, word_for(document, it->role));
        block_add(table, it->accuracy ? document_text(document, _("%s\nAccuracy: %s"), it->identity,
                                                      word_if_known(document, it->accuracy))
                                      : it->identity);
        block_add(table, *it->serial ? it->serial : "–");
        block_add(table, it->driver);
        if (it->due)
            block_add(table, document_text(document, "%s, %s", it->calibrated, it->due));
        else
            block_add(table, report_lacks_calibration(it) ? _("none on record") : "–");
    }
}

/* The hash is in groups, to be typed from paper. */
void compose_fingerprints(Document *document, const char *title, const Uuid *record,
                          const GArray *heads)
{
    static const Column columns[] = {{.share = 25}, {.share = 75}, {0}};
    document_add(document, BLOCK_HEADING, _("Record fingerprint"));
    document_add(
        document, BLOCK_NOTE,
        _("A fingerprint stands for all the records of one station up to that entry. "
          "`lcdqa verify --fingerprint FINGERPRINT` shows whether any of them has been changed "
          "since this report was made."))
        ->keep = true;
    Block *table = document_add_table(document, columns);
    table->whole = true;
    compose_fact(table, title, record->text);
    EACH(ChainHead, it, heads)
    {
        GString *hash = g_string_new(hash_text(&it->last.hash).text);
        for (gssize at = (gssize)hash->len - 8; at > 0; at -= 8)
            g_string_insert_c(hash, at, ' ');
        compose_fact(table, _("Station's records"),
                     document_text(document, _("%s, entry %.0f"), it->last.chain.text,
                                   (double)it->last.number));
        compose_fact(table, _("Fingerprint"), document_take(document, g_string_free(hash, FALSE)));
    }
}

static void add_request(Document *document, const Report *report)
{
    if (report->requests->len == 0)
        return;
    const RequestRecord *request = report->requests->pdata[0];
    document_add(document, BLOCK_HEADING,
                 document_text(document, _("Corrective action request %s"), request->number));
    compose_request_entries(document, request);
}

/* What a run that failed has found, in plain words, or else why it did not pass. May be NULL. */
static const char *run_reason(Document *document, const StoredRun *run)
{
    g_autoptr(GArray) findings = findings_of_run(run);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < MIN(findings->len, MOST_FINDINGS); i++)
        g_string_append_printf(text, "%s%s", i ? "\n" : "",
                               finding_sentence(document, &g_array_index(findings, RunFinding, i)));
    if (findings->len > MOST_FINDINGS)
        g_string_append(text, "\n…");
    return text->len > 0 ? document_text(document, "%s", text->str)
                         : word_translated(document, run->reason);
}

static void add_other_runs(Document *document, const Report *report)
{
    static const Column columns[] = {
        {N_("Module"), 17, false},
        {N_("Started"), 19, false},
        {N_("Operator"), 12, false},
        {N_("Verdict"), 11, false},
        {N_("Left out as"), 11, false},
        {N_("Reason"), 34, false},
        {0},
    };
    Block *table = NULL;
    EACH(ReportRun, run, report->runs)
    {
        const StoredRun *stored = run->stored;
        if (run->stands)
            continue;
        if (!table) {
            document_add(document, BLOCK_HEADING, _("Runs that do not count"));
            table = document_add_table(document, columns);
        }
        block_add(table, stored->serial);
        block_add(table, compose_time(document, stored->started_at));
        block_add(table, stored->operator_name);
        block_add_cell(table, (Cell){word_for(document, stored->verdict),
                                     run->failed ? TONE_BAD : TONE_INK, run->failed});
        block_add(table, word_for(document, RUN_ROLE_NAMES[run->role]));
        const char *reason = run_reason(document, stored);
        block_add(table, stored->void_reason
                             ? document_text(document, "%s%sQA: %s", reason ? reason : "",
                                             reason ? "\n" : "", stored->void_reason)
                             : reason);
    }
}

static void add_actions(Document *document, const Report *report)
{
    static const Column columns[] = {
        {N_("When"), 19, false},    {N_("Who"), 14, false},    {N_("Action"), 12, false},
        {N_("Subject"), 17, false}, {N_("Reason"), 42, false}, {0},
    };
    if (report->standing->actions->len == 0)
        return;
    document_add(document, BLOCK_HEADING, _("Actions by QA"));
    Block *table = document_add_table(document, columns);
    EACH(ActionRecord, action, report->standing->actions)
    {
        block_add(table, compose_time(document, action->made_at));
        block_add(table, action->user);
        block_add(table, word_for(document, action->kind));
        g_autofree char *subject = action_subject(action);
        block_add(table, action->serial ? document_text(document, "%s", subject)
                                        : word_for(document, subject));
        block_add(table, g_str_equal(action->reason, QA_USUAL_CLOSING) ? _(QA_USUAL_CLOSING)
                                                                       : action->reason);
    }
}

static const char *modules_text(Document *document, const Report *report, const Remark *remark)
{
    guint count = remark->serials->len;
    guint all = (guint)(report->standing->passed + report->standing->failed);
    if (count == all)
        return document_text(document, _("all %u"), all);
    return count <= MOST_SERIALS ? compose_list(document, remark->serials)
                                 : document_text(document, _("%u of %u"), count, all);
}

static bool differ_only_in_subject(const Remark *one, const Remark *other)
{
    return one->kind == other->kind && g_str_equal(one->detail, other->detail) &&
           one->serials->len == other->serials->len &&
           memcmp(one->serials->pdata, other->serials->pdata, one->serials->len * sizeof(char *)) ==
               0;
}

/* Adds one row for the remark at `first` and all that are like it, and puts them in `done`. A
 * reliability test would otherwise repeat each remark for each of its stages. */
static void add_remark(Document *document, Block *table, const Report *report, guint first,
                       GHashTable *done)
{
    const Remark *remark = report->remarks->pdata[first];
    g_autoptr(GPtrArray) titles = g_ptr_array_new();
    for (guint i = first; i < report->remarks->len; i++) {
        Remark *it = report->remarks->pdata[i];
        if (!differ_only_in_subject(remark, it))
            continue;
        g_hash_table_add(done, it);
        bool of_limit = it->kind == REMARK_HOUSE_LIMIT || it->kind == REMARK_NO_LIMIT;
        g_autofree char *name = g_strndup(it->subject, strcspn(it->subject, of_limit ? "@" : ""));
        const char *title = word_title(document, name);
        if (!g_ptr_array_find_with_equal_func(titles, title, g_str_equal, NULL))
            g_ptr_array_add(titles, (char *)title);
    }
    bool is_typed = remark->kind == REMARK_WAIVED || remark->kind == REMARK_NO_LIMIT;
    block_add(table, word_for(document, REMARK_NAMES[remark->kind]));
    block_add(table, document_take(document, plain_list(titles, MOST_SUBJECTS)));
    block_add(table, (is_typed ? word_if_known : word_translated)(document, remark->detail));
    block_add(table, modules_text(document, report, remark));
}

static void add_remarks(Document *document, const Report *report)
{
    static const Column columns[] = {
        {N_("Kind"), 13, false},
        {N_("Subject"), 32, false},
        {N_("Detail"), 38, false},
        {N_("Modules"), 17, false},
        {0},
    };
    if (report->remarks->len == 0)
        return;
    document_add(document, BLOCK_HEADING, _("What the decision rests on"));
    Block *table = document_add_table(document, columns);
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < report->remarks->len; i++)
        if (!g_hash_table_contains(done, report->remarks->pdata[i]))
            add_remark(document, table, report, i, done);
}

static void add_setups(Document *document, const Report *report)
{
    static const Column columns[] = {{N_("File"), 36, false}, {N_("SHA-256"), 64, false}, {0}};
    if (report->setups->len > 0)
        document_add(document, BLOCK_HEADING, _("Procedure and part files"));
    int number = 0;
    EACH(ReportSetup, setup, report->setups)
    {
        const StoredSetup *stored = setup->stored;
        document_add(document, BLOCK_SUBHEADING, document_text(document, _("Setup %d"), ++number))
            ->detail = document_text(
            document, _("%s on %s%s  ·  lcdqa %s  ·  runs: %d, %s"), stored->procedure,
            stored->station, stored->simulated ? _(" (simulated)") : "", stored->software,
            setup->runs, compose_time_span(document, setup->first, setup->last));
        Block *table = document_add_table(document, columns);
        EACH(SourceHash, source, stored->sources)
        {
            block_add(table, source->name);
            block_add_cell(table, (Cell){source->hash, TONE_MUTED, false});
        }
    }
}

static void add_passed(Document *document, const Report *report, RunRole role, const char *heading)
{
    g_autoptr(GPtrArray) serials = g_ptr_array_new();
    EACH(ReportRun, run, report->runs)
    if (run->role == role && !run->failed)
        g_ptr_array_add(serials, (char *)run->stored->serial);
    if (serials->len == 0)
        return;
    document_add(document, BLOCK_HEADING,
                 document_text(document, "%s (%u)", heading, serials->len));
    static const Column grid[] = {{.share = 1}, {.share = 1}, {.share = 1}, {.share = 1},
                                  {.share = 1}, {.share = 1}, {0}};
    Block *table = document_add_table(document, grid);
    for (guint i = 0; i < serials->len; i++)
        block_add(table, serials->pdata[i]);
}

void compose_evidence(Document *document, const Report *report)
{
    compose_attachments(document, report);
    add_other_runs(document, report);
    add_actions(document, report);
    add_request(document, report);
    add_remarks(document, report);
    add_instruments(document, report);
    add_setups(document, report);
    add_passed(document, report, ROLE_COUNTS, _("Modules of the sample that passed"));
    add_passed(document, report, ROLE_OUTSIDE_SAMPLE, _("Modules outside the sample that passed"));
    compose_fingerprints(document, _("Lot record"), &report->lot->uuid, report->heads);
}
