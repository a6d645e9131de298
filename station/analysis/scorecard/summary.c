#include "station/analysis/scorecard/summary.h"

#include "db/receipts.h"
#include "station/analysis/report/report.h"

static const char *keep(LotSummary *summary, const char *text)
{
    return text ? g_string_chunk_insert(summary->texts, text) : NULL;
}

static LotSummary *summary_new(const LotRow *row, const char *order)
{
    LotSummary *it = g_new(LotSummary, 1);
    *it = (LotSummary){*row,
                       order,
                       g_array_new(FALSE, FALSE, sizeof(Cause)),
                       g_array_new(FALSE, FALSE, sizeof(LotMean)),
                       g_string_chunk_new(512),
                       NULL};
    const char **texts[] = {&it->row.name,      &it->row.supplier,   &it->row.part,
                            &it->row.opened_at, &it->row.decision,   &it->row.disposition,
                            &it->row.resubmits, &it->row.decided_at, &it->order};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        *texts[i] = keep(it, *texts[i]);
    return it;
}

void lot_summary_free(LotSummary *summary)
{
    g_array_unref(summary->causes);
    g_array_unref(summary->means);
    g_clear_pointer(&summary->packed_means, g_variant_unref);
    g_string_chunk_free(summary->texts);
    g_free(summary);
}

static bool read_order(Db *db, LotSummary *it, GError **error)
{
    g_autoptr(GArray) facts = db_receipt_entries(db, &it->row.uuid, "fact", it->texts, error);
    if (!facts)
        return false;
    EACH(ReceiptEntry, fact, facts)
    if (g_str_equal(fact->name, FACT_NAMES[FACT_ORDER].name))
        it->order = fact->value;
    return true;
}

static bool read_causes(Db *db, LotSummary *it, GError **error)
{
    g_autoptr(History) history = db_lot_failures(db, &it->row.uuid, error);
    if (!history)
        return false;
    EACH(StoredRun, run, history->runs)
    causes_add_run(it->causes, run);
    EACH(Cause, cause, it->causes)
    cause->name = keep(it, cause->name);
    return true;
}

static bool read_means(Db *db, LotSummary *it, GError **error)
{
    g_autoptr(GArray) means = db_lot_means(db, &it->row.uuid, it->texts, error);
    if (!means)
        return false;
    EACH(LotMean, mean, means)
    if (!report_is_fixture_time(mean->name))
        g_array_append_vals(it->means, mean, 1);
    return true;
}

LotSummary *lot_summary_read(Db *db, const LotRow *row, bool with_means, GError **error)
{
    g_autoptr(LotSummary) it = summary_new(row, NULL);
    bool read = read_order(db, it, error) && (row->failed == 0 || read_causes(db, it, error)) &&
                (!with_means || read_means(db, it, error));
    return read ? g_steal_pointer(&it) : NULL;
}

const GArray *lot_summary_means(LotSummary *summary)
{
    g_autoptr(GVariant) packed = g_steal_pointer(&summary->packed_means);
    for (gsize i = 0; packed && i < g_variant_n_children(packed); i++) {
        LotMean mean;
        g_variant_get_child(packed, i, "(&s&s&sd)", &mean.name, &mean.condition, &mean.unit,
                            &mean.mean);
        mean = (LotMean){keep(summary, mean.name), keep(summary, mean.condition),
                         keep(summary, mean.unit), mean.mean};
        g_array_append_val(summary->means, mean);
    }
    return summary->means;
}

GVariant *lot_summary_pack(LotSummary *summary)
{
    GVariantBuilder causes, means;
    g_variant_builder_init(&causes, G_VARIANT_TYPE("a(siii)"));
    EACH(Cause, it, summary->causes)
    g_variant_builder_add(&causes, "(siii)", it->name, it->critical, it->major, it->minor);
    g_variant_builder_init(&means, G_VARIANT_TYPE("a(sssd)"));
    const GArray *all = lot_summary_means(summary);
    EACH(LotMean, it, all)
    g_variant_builder_add(&means, "(sssd)", it->name, it->condition, it->unit, it->mean);
    const LotRow *row = &summary->row;
    return g_variant_new(LOT_SUMMARY_TYPE, row->uuid.text, row->name, row->supplier, row->part,
                         row->opened_at, row->decision, row->disposition, row->resubmits,
                         summary->order, row->size, row->inspected, row->failed, row->closed,
                         row->cancelled, row->simulated, row->held, &causes, &means);
}

LotSummary *lot_summary_unpack(GVariant *packed)
{
    LotRow row = {0};
    const char *uuid = NULL, *order = NULL;
    gboolean closed = FALSE, cancelled = FALSE, simulated = FALSE, held = FALSE;
    g_autoptr(GVariantIter) causes = NULL;
    GVariant *means = NULL;
    g_variant_get(packed, "(&s&s&s&s&s&sm&sm&sm&siiibbbba(siii)@a(sssd))", &uuid, &row.name,
                  &row.supplier, &row.part, &row.opened_at, &row.decision, &row.disposition,
                  &row.resubmits, &order, &row.size, &row.inspected, &row.failed, &closed,
                  &cancelled, &simulated, &held, &causes, &means);
    g_strlcpy(row.uuid.text, uuid, sizeof row.uuid.text);
    row.closed = closed;
    row.cancelled = cancelled;
    row.simulated = simulated;
    row.held = held;
    LotSummary *it = summary_new(&row, order);
    for (Cause cause; g_variant_iter_next(causes, "(&siii)", &cause.name, &cause.critical,
                                          &cause.major, &cause.minor);) {
        cause.name = keep(it, cause.name);
        g_array_append_val(it->causes, cause);
    }
    it->packed_means = means;
    return it;
}
