/* The small parts that several documents are made of. */
#include "ui/report/compose.h"

#include "base/days.h"
#include "station/lot/request.h"
#include "station/run/plain_words.h"

#include <math.h>
#include <string.h>

const char *compose_time(Document *document, const char *time)
{
    g_autoptr(GDateTime) stored = time ? g_date_time_new_from_iso8601(time, NULL) : NULL;
    g_autoptr(GDateTime) local =
        stored ? g_date_time_to_timezone(stored, document->letterhead->zone) : NULL;
    return local ? document_take(document, g_date_time_format(local, "%F %R %Z")) : "–";
}

const char *compose_time_span(Document *document, const char *first, const char *last)
{
    const char *from = compose_time(document, first), *to = compose_time(document, last);
    if (!first || !last || g_str_equal(from, to))
        return from;
    size_t day = strlen("2025-03-01 "), minute = strlen("2025-03-01 08:00");
    if (strncmp(from, to, day) == 0 && g_str_equal(from + minute, to + minute)) {
        from = document_take(document, g_strndup(from, minute));
        to += day;
    }
    return document_text(document, _("%s to %s"), from, to);
}

const char *compose_zone(Document *document)
{
    GTimeZone *zone = document->letterhead->zone;
    const char *name = g_time_zone_get_identifier(zone);
    g_autoptr(GDateTime) now = g_date_time_new_now(zone);
    g_autofree char *offset = g_date_time_format(now, "%:z");
    return g_str_has_suffix(name, "UTC") ? "UTC"
                                         : document_text(document, "%s (UTC%s)", name, offset);
}

const char *compose_figure(Document *document, double value, Unit unit, int digits)
{
    if (!isfinite(value))
        return "–";
    char format[8], rounded[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(format, sizeof format, "%%.%dg", digits);
    g_ascii_formatd(rounded, sizeof rounded, format, value);
    return document_text(document, "%s", quantity_text(g_ascii_strtod(rounded, NULL), unit).text);
}

const char *compose_bounds(Document *document, const LimitRecord *limit, Unit unit)
{
    const char *bounds = document_take(document, plain_bounds(limit->min, limit->max, unit));
    return *bounds ? bounds : word_for(document, "no_limit");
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

void compose_chart(Document *document, Chart chart, double height)
{
    Block *block = document_add(document, BLOCK_CHARTS, NULL);
    block->charts[block->count++] = chart;
    block->height = height;
}

Block *compose_facts(Document *document)
{
    static const Column columns[] = {
        {.share = 18}, {.share = 32}, {.share = 18}, {.share = 32}, {0}};
    return document_add_table(document, columns);
}

void compose_fact(Block *table, const char *name, const char *value)
{
    block_add_cell(table, (Cell){name, TONE_MUTED, false});
    block_add_cell(table, (Cell){value && *value ? value : "–", TONE_INK, true});
}

void compose_wide_fact(Document *document, const char *name, const char *value)
{
    static const Column columns[] = {{.share = 18}, {.share = 82}, {0}};
    compose_fact(document_add_table(document, columns), name, value);
}

void compose_delivery_facts(Document *document, Block *table, const Report *report)
{
    static const char *const TITLES[FACT_COUNT] = {
        [FACT_ORDER] = N_("Order"),
        [FACT_DELIVERY] = N_("Delivery note"),
        [FACT_SUPPLIER_LOT] = N_("Supplier's lot"),
        [FACT_ORDERED] = N_("Quantity ordered"),
        [FACT_COUNTED] = N_("Quantity counted"),
        [FACT_PACKING] = N_("Packing"),
    };
    const LotRecord *lot = report->lot;
    compose_fact(table, _("Lot"), lot->name);
    compose_fact(table, _("Supplier"), lot->supplier);
    compose_fact(table, _("Part"), lot->part);
    compose_fact(table, _("Lot size"), document_text(document, "%d", lot->size));
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        if (report->receipt->facts[fact] || fact == FACT_ORDER)
            compose_fact(table, _(TITLES[fact]), report->receipt->facts[fact]);
    if (lot->date_code)
        compose_fact(table, _("Date code"), lot->date_code);
}

void compose_signatures(Document *document, const char *const *signers)
{
    static const Column columns[] = {
        {"", 22, false},
        {N_("Name"), 28, false},
        {N_("Signature"), 34, false},
        {N_("Date"), 16, false},
        {0},
    };
    Block *table = document_add_table(document, columns);
    table->height = 28;
    table->whole = true;
    for (; *signers; signers++) {
        block_add(table, *signers);
        block_end_row(table);
    }
}

void compose_simulated(Document *document)
{
    document->warning = _("SIMULATED BENCH: not for release");
    document->stamp = _("SIMULATED");
}

void compose_footer(Document *document, const char *made)
{
    document->footer = document_text(document, _("Made %s by lcdqa %s. Times are in %s."), made,
                                     LCDQA_VERSION, compose_zone(document));
}

Document *compose_lot_document(const Report *report, const Letterhead *letterhead, Form form)
{
    const LotRecord *lot = report->lot;
    Document *document = document_new();
    document_set_letterhead(document, letterhead, form);
    document->subject =
        document_text(document, "%s  ·  %s%s%s", document_text(document, _("Lot %s"), lot->name),
                      lot->part, *lot->supplier ? "  ·  " : "", lot->supplier);
    compose_footer(document, compose_time(document, report->made_at));
    if (report->simulated)
        compose_simulated(document);
    return document;
}

void compose_requests(Document *document, const GPtrArray *requests)
{
    static const Column columns[] = {
        {N_("Request"), 21, false},
        {N_("Supplier"), 24, false},
        {N_("Lot"), 18, false},
        {N_("Issued"), 12, false},
        {N_("Reply due"), 12, false},
        {N_("State"), 13, false},
        {0},
    };
    GTimeZone *zone = document->letterhead->zone;
    Day today = day_today(zone);
    Block *table = document_add_table(document, columns);
    for (guint i = 0; i < requests->len; i++) {
        const RequestRecord *it = requests->pdata[i];
        RequestState state = request_state(it, today.text);
        bool late = state == REQUEST_OVERDUE;
        block_add(table, it->number);
        block_add(table, it->supplier);
        block_add(table, it->lot_name);
        block_add(table, document_text(document, "%s", day_of(it->issued_at, zone).text));
        block_add(table, it->due);
        block_add_cell(table, (Cell){word_for(document, REQUEST_STATE_NAMES[state]),
                                     late ? TONE_BAD : TONE_INK, late});
    }
}

void compose_request_entries(Document *document, const RequestRecord *request)
{
    static const Column columns[] = {
        {N_("When"), 20, false},      {N_("Who"), 13, false},    {N_("Action"), 13, false},
        {N_("Reply due"), 12, false}, {N_("Detail"), 42, false}, {0},
    };
    Block *table = document_add_table(document, columns);
    EACH(RequestEntry, it, request->entries)
    {
        block_add(table, compose_time(document, it->made_at));
        block_add(table, it->user);
        block_add(table, word_for(document, it->kind));
        block_add(table, it->due);
        block_add(table, it->number ? it->number : it->text);
    }
}
