#include "station/analysis/history/search.h"

#include "base/text.h"
#include "station/lot/names.h"
#include "station/lot/standing.h"

#include <math.h>

static const char *trimmed(GStringChunk *texts, const char *text)
{
    const char *rest = g_strstrip(g_string_chunk_insert(texts, text ? text : ""));
    return *rest ? rest : NULL;
}

static bool check_day(const char *day, GError **error)
{
    return !day || text_is_day(day) ||
           fail(error, ERROR_INPUT, "\"%s\" is not a date; write it as 2025-03-31", day);
}

static bool check_filter(LotFilter *filter, GError **error)
{
    if (!check_day(filter->from, error) || !check_day(filter->to, error))
        return false;
    if (filter->from && filter->to && g_strcmp0(filter->from, filter->to) > 0)
        return fail(error, ERROR_INPUT, "the first day, %s, is after the last, %s", filter->from,
                    filter->to);
    if (filter->limit < 0)
        return fail(error, ERROR_INPUT, "the number of lots cannot be negative");
    if (!filter->decision)
        return true;
    int decision = text_index(filter->decision, DECISION_NAMES);
    if (decision < 0 || decision == DECISION_MARGINAL)
        return fail(error, ERROR_INPUT, "a decision is pending, accept or reject, not \"%s\"",
                    filter->decision);
    filter->decision = DECISION_NAMES[decision];
    return true;
}

LotList *search_lots(Db *db, const LotFilter *typed, GError **error)
{
    g_autoptr(GStringChunk) texts = g_string_chunk_new(256);
    LotFilter filter = *typed;
    const char **fields[] = {&filter.supplier, &filter.part,     &filter.from,
                             &filter.to,       &filter.decision, &filter.search};
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        *fields[i] = trimmed(texts, *fields[i]);
    standing_settle_interrupted(db, NULL); /* which a read-only file refuses */
    return check_filter(&filter, error) ? db_list_lots(db, &filter, error) : NULL;
}

History *search_serial(Db *db, const char *serial, GError **error)
{
    g_autofree char *clean = name_clean("serial", serial, error);
    g_autoptr(History) history = clean ? db_serial_history(db, clean, error) : NULL;
    if (history && history->runs->len == 0) {
        fail(error, ERROR_INPUT, "no module with the serial \"%s\" has been tested", clean);
        return NULL;
    }
    return g_steal_pointer(&history);
}

Measurement stored_measurement(const MeasurementRecord *record, Limit *limit)
{
    const LimitRecord *of = &record->limit;
    *limit = (Limit){(char *)of->name,
                     unit_from_symbol(of->unit),
                     of->min,
                     of->typical,
                     of->max,
                     of->floor,
                     of->ceiling,
                     (char *)of->condition,
                     (char *)of->origin,
                     .defect_class =
                         g_str_equal(of->defect_class, "minor") ? DEFECT_MINOR : DEFECT_MAJOR};
    Measurement it = {limit,
                      {record->value, record->low, record->high, limit->unit},
                      .detail = (char *)record->detail,
                      .uncertainty = record->uncertainty,
                      .marginal = record->marginal};
    if (isnan(record->low) && isnan(record->high))
        it.reading = reading_exact(record->value, limit->unit);
    while (it.outcome < OUTCOME_NOT_MEASURED &&
           !g_str_equal(outcome_name(it.outcome), record->verdict))
        it.outcome++;
    if (record->defect_class)
        it.rule_class = g_str_equal(record->defect_class, "minor") ? DEFECT_MINOR : DEFECT_MAJOR;
    return it;
}

Defect stored_defect(const DefectRecord *record)
{
    Defect it = defect_blemish(record->kind, record->length_mm, record->width_mm, record->x_mm,
                               record->y_mm);
    it.x = isnan(record->x) ? WHOLE_LINE : (int)record->x;
    it.y = isnan(record->y) ? WHOLE_LINE : (int)record->y;
    it.rule = record->rule;
    return it;
}
