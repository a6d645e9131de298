/* The frame of the lot report, and its first page: all that is needed to sign it. */
#include "ui/report/compose.h"

#include <string.h>

static const Tone DECISION_TONES[] = {
    [DECISION_PENDING] = TONE_WARNING,
    [DECISION_ACCEPT] = TONE_GOOD,
    [DECISION_REJECT] = TONE_BAD,
    [DECISION_MARGINAL] = TONE_WARNING,
};

const char *compose_time(Document *document, const char *time)
{
    return time && strlen(time) > 11 ? document_text(document, "%.10s %.5s", time, time + 11) : "–";
}

const char *compose_words(Document *document, const char *name)
{
    return g_strdelimit(g_string_chunk_insert(document->texts, name), "_", ' ');
}

const char *compose_list(Document *document, const GPtrArray *names)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < names->len; i++)
        g_string_append_printf(list, "%s%s", i ? ", " : "", (const char *)names->pdata[i]);
    return list->len ? document_text(document, "%s", list->str) : "–";
}

void compose_count(Document *document, Block *table, int count)
{
    block_add(table, document_text(document, "%d", count));
}

static void add_fact(Block *table, const char *name, const char *value)
{
    block_add_cell(table, (Cell){name, TONE_MUTED, false});
    block_add_cell(table, (Cell){value && *value ? value : "–", TONE_INK, true});
}

static const char *signed_by(Document *document, const ActionRecord *action)
{
    return document_text(document, "%s, %s", action->user, compose_time(document, action->made_at));
}

/* In groups, to be typed from paper. */
static void add_head(Document *document, Block *table, const Link *head)
{
    g_autoptr(GString) hash = g_string_new(hash_text(&head->hash).text);
    for (gssize at = (gssize)hash->len - 8; at > 0; at -= 8)
        g_string_insert_c(hash, at, ' ');
    add_fact(
        table, "Record chain",
        document_text(document, "%s, entry %" G_GINT64_FORMAT, head->chain.text, head->number));
    add_fact(table, "Its head", document_text(document, "%s", hash->str));
}

static void add_receipt(Block *table, const Receipt *receipt)
{
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        if (receipt->facts[fact])
            add_fact(table, FACT_NAMES[fact].title, receipt->facts[fact]);
    while (table->cells->len % table->count)
        block_add(table, NULL);
}

static void add_facts(Document *document, const Report *report)
{
    static const Column columns[] = {
        {.share = 15}, {.share = 35}, {.share = 15}, {.share = 35}, {0}};
    const LotRecord *lot = report->lot;
    Block *table = document_add_table(document, columns);
    add_fact(table, "Lot", lot->name);
    add_fact(table, "Supplier", lot->supplier);
    add_fact(table, "Part", lot->part);
    add_fact(table, "Date code", lot->date_code);
    add_fact(table, "Lot size", document_text(document, "%d", lot->size));
    add_fact(table, "Procedure", lot->procedure);
    add_receipt(table, report->receipt);
    add_fact(table, "Opened", compose_time(document, lot->opened_at));
    add_fact(table, "Tested",
             report->first_tested
                 ? document_text(document, "%s to %s", compose_time(document, report->first_tested),
                                 compose_time(document, report->last_tested))
                 : NULL);
    add_fact(table, "Operators", compose_list(document, report->operators));
    add_fact(table, "Stations", compose_list(document, report->stations));
    if (lot->resubmits || report->resubmitted_as) {
        add_fact(table, "Resubmission of", lot->resubmits);
        add_fact(table, "Resubmitted as", report->resubmitted_as);
    }

    const ActionRecord *closed = report->standing->closed, *fate = report->standing->disposition;
    add_fact(table, "Closed", closed ? signed_by(document, closed) : "still open");
    add_fact(table, "Disposition",
             fate ? document_text(document, "%s: %s (%s)", compose_words(document, fate->value),
                                  fate->reason, signed_by(document, fate))
                  : "none recorded");
    const ActionRecord *sorted = report->standing->sorted;
    if (sorted) {
        add_fact(table, "Sort", sorted->value);
        add_fact(table, "Sort signed", signed_by(document, sorted));
    }
    EACH(ChainHead, head, report->heads)
    add_head(document, table, &head->last);
}

static void add_class(Document *document, Block *table, const char *name, const PlanRecord *plan,
                      const ClassStanding *standing)
{
    block_add(table, name);
    block_add(table, plan->severity);
    block_add(table, document_text(document, "%s", number_text(plan->aql).text));
    const int counts[] = {plan->n, plan->ac, plan->re, standing->inspected, standing->defective};
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++)
        compose_count(document, table, counts[i]);
    block_add_cell(table, (Cell){standing->decision == DECISION_MARGINAL
                                     ? "accept, above Ac"
                                     : DECISION_NAMES[standing->decision],
                                 DECISION_TONES[standing->decision], true});
}

static void add_plan(Document *document, const Report *report)
{
    static const Column plan[] = {
        {"Class", 9, false},     {"Inspection", 12, false},
        {"AQL", 8, true},        {"Sample", 10, true},
        {"Ac", 7, true},         {"Re", 7, true},
        {"Inspected", 12, true}, {"Defective", 12, true},
        {"Result", 16, true},    {0},
    };
    static const Column counts[] = {
        {"Modules", 9, true},         {"Passed", 9, true},          {"Failed", 8, true},
        {"Outside sample", 15, true}, {"Left to test", 12, true},   {"Retests", 9, true},
        {"Voided runs", 13, true},    {"Undecided runs", 16, true}, {0},
    };
    const LotRecord *lot = report->lot;
    const Standing *standing = report->standing;
    document_add(document, BLOCK_HEADING, "Sampling plan and counts");
    document_add(
        document, BLOCK_NOTE,
        document_text(document,
                      "MIL-STD-105E single sampling, level %s, code letter %s. %s A module "
                      "counts once, by its first decided run and its worst defect.",
                      lot->level, lot->letter,
                      lot->every_module ? "100% inspection."
                      : *lot->serials   ? "The sample was drawn at random from the serial list."
                      : report->receipt->positions->len
                          ? "The sample's positions were drawn at random."
                          : "The sample is the modules tested first."));
    Block *table = document_add_table(document, plan);
    add_class(document, table, "Major", &lot->major, &standing->major);
    add_class(document, table, "Minor", &lot->minor, &standing->minor);

    table = document_add_table(document, counts);
    const int figures[] = {
        standing->passed + standing->failed,
        standing->passed,
        standing->failed,
        report->roles[ROLE_OUTSIDE_SAMPLE],
        standing->left,
        report->roles[ROLE_RETEST],
        report->roles[ROLE_VOIDED],
        report->roles[ROLE_UNDECIDED],
    };
    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
        compose_count(document, table, figures[i]);
}

static void add_instruments(Document *document, const Report *report)
{
    static const Column columns[] = {
        {"Role", 12, false},   {"Instrument", 35, false},          {"Serial number", 19, false},
        {"Driver", 11, false}, {"Calibrated, and due", 23, false}, {0},
    };
    if (report->instruments->len == 0)
        return;
    document_add(document, BLOCK_HEADING, "Instruments");
    Block *table = document_add_table(document, columns);
    for (guint i = 0; i < report->instruments->len; i++) {
        const InstrumentRecord *it = report->instruments->pdata[i];
        block_add(table, it->role);
        block_add(table, it->accuracy ? document_text(document, "%s\nAccuracy: %s", it->identity,
                                                      it->accuracy)
                                      : it->identity);
        block_add(table, *it->serial ? it->serial : "–");
        block_add(table, it->driver);
        if (it->due)
            block_add(table, document_text(document, "%s, %s", it->calibrated, it->due));
        else
            block_add(table, report_lacks_calibration(it) ? "none on record" : "–");
    }
}

static void add_notices(Document *document, const Report *report)
{
    static const Column columns[] = {{.share = 1}, {0}};
    if (report->notices->len == 0)
        return;
    document_add(document, BLOCK_HEADING, "Read before signing");
    Block *table = document_add_table(document, columns);
    for (guint i = 0; i < report->notices->len; i++)
        block_add(table, report->notices->pdata[i]);
}

static void add_signatures(Document *document)
{
    static const Column columns[] = {
        {"", 22, false}, {"Name", 28, false}, {"Signature", 34, false}, {"Date", 16, false}, {0},
    };
    static const char *const signers[] = {"Inspected by", "Approved by (QA)"};
    document_add(document, BLOCK_HEADING, "Approval");
    Block *table = document_add_table(document, columns);
    table->height = 28;
    table->whole = true;
    for (size_t i = 0; i < G_N_ELEMENTS(signers); i++)
        for (unsigned column = 0; column < table->count; column++)
            block_add(table, column == 0 ? signers[i] : NULL);
}

static void compose_decision(Document *document, const Report *report)
{
    const Standing *standing = report->standing;
    g_autofree char *word = g_ascii_strup(DECISION_NAMES[standing->decision], -1);
    Block *banner =
        document_add(document, BLOCK_BANNER,
                     document_text(document, "%s", standing->cancelled ? "CANCELLED" : word));
    banner->detail = standing->reason;
    banner->tone =
        standing->held || standing->by_todays_rules ||
                (standing->decision == DECISION_ACCEPT && standing->by_plan != DECISION_ACCEPT)
            ? TONE_WARNING
            : DECISION_TONES[standing->decision];
    add_facts(document, report);
    add_plan(document, report);
    add_instruments(document, report);
    add_notices(document, report);
    add_signatures(document);
}

Document *document_compose(const Report *report)
{
    const LotRecord *lot = report->lot;
    Document *document = document_new();
    document->title = "Lot inspection report";
    document->subject = document_text(document, "Lot %s  ·  %s%s%s", lot->name, lot->part,
                                      *lot->supplier ? "  ·  " : "", lot->supplier);
    document->footer =
        document_text(document, "Made %s by lcdqa " LCDQA_VERSION ". Times are UTC. Lot record %s",
                      compose_time(document, report->made_at), lot->uuid.text);
    if (report->simulated) {
        document->warning = "SIMULATED BENCH: not for release";
        document->stamp = "SIMULATED";
    }
    compose_decision(document, report);
    if (report->runs->len > 0) {
        document_add(document, BLOCK_NEW_PAGE, NULL);
        compose_analysis(document, report);
    }
    compose_coverage(document, report);
    compose_delivery(document, report);
    compose_evidence(document, report);
    return document;
}
