#include "station/analysis/history/search.h"

#include "base/text.h"
#include "station/lot/names.h"
#include "station/lot/standing.h"
#include "station/lot/tag_code.h"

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

bool search_check_days(const char *from, const char *to, GError **error)
{
    if (!check_day(from, error) || !check_day(to, error))
        return false;
    return !from || !to || g_strcmp0(from, to) <= 0 ||
           fail(error, ERROR_INPUT, "the first day, %s, is after the last, %s", from, to);
}

static const char *const STATES[] = {"accept", "reject", "pending", "held", "cancelled", NULL};

static bool check_filter(LotFilter *filter, GError **error)
{
    if (!search_check_days(filter->from, filter->to, error))
        return false;
    if (filter->limit < 0)
        return fail(error, ERROR_INPUT, "the number of lots cannot be negative");
    if (!filter->decision)
        return true;
    int state = text_index(filter->decision, STATES);
    if (state < 0)
        return fail(
            error, ERROR_INPUT,
            "a decision is pending, accept or reject, or else held or cancelled, not \"%s\"",
            filter->decision);
    filter->decision = STATES[state];
    return true;
}

const char *lot_row_state(const LotRow *lot)
{
    return lot->cancelled ? "cancelled" : lot->held ? "held" : lot->decision;
}

/* A hold is not stored, but follows from the lot's records. */
static bool mark_held(Db *db, LotRow *row, GError **error)
{
    if (row->cancelled || !g_str_equal(row->decision, DECISION_NAMES[DECISION_PENDING]))
        return true;
    g_autoptr(LotRecord) lot = db_find_lot(db, row->name, error);
    g_autoptr(Standing) standing = lot ? standing_read(db, lot, error) : NULL;
    row->held = standing && standing->held;
    return standing != NULL;
}

/* Held and cancelled lots are stored as pending, so they are picked from all of those. */
static LotList *list_lots(Db *db, LotFilter filter, GError **error)
{
    const char *state = filter.decision;
    guint limit = (guint)filter.limit;
    bool picking = state && text_index(state, DECISION_NAMES) < 0;
    if (picking) {
        filter.decision = DECISION_NAMES[DECISION_PENDING];
        filter.limit = 0;
    }
    g_autoptr(LotList) list = db_list_lots(db, &filter, error);
    for (guint i = list ? list->rows->len : 0; i-- > 0;) {
        LotRow *row = &g_array_index(list->rows, LotRow, i);
        if (!mark_held(db, row, error))
            return NULL;
        if (picking && !g_str_equal(lot_row_state(row), state)) {
            g_array_remove_index(list->rows, i);
            list->matching--;
        }
    }
    if (list && limit > 0 && list->rows->len > limit)
        g_array_set_size(list->rows, limit);
    return g_steal_pointer(&list);
}

static bool search_for_tag(Db *db, LotFilter *filter, GStringChunk *texts, GError **error)
{
    g_autofree char *name = tag_to_lot(db, filter->search, error);
    g_autoptr(LotRecord) lot = name ? db_find_lot(db, name, error) : NULL;
    filter->search = NULL;
    filter->uuid = lot ? g_string_chunk_insert(texts, lot->uuid.text) : NULL;
    return lot != NULL;
}

LotList *search_lots(Db *db, const LotFilter *typed, GError **error)
{
    g_autoptr(GStringChunk) texts = g_string_chunk_new(256);
    LotFilter filter = *typed;
    const char **fields[] = {&filter.supplier, &filter.part,     &filter.from,
                             &filter.to,       &filter.decision, &filter.search};
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        *fields[i] = trimmed(texts, *fields[i]);
    if (filter.search && tag_kind(filter.search) && !search_for_tag(db, &filter, texts, error))
        return NULL;
    if (!filter.uuid)
        standing_settle_interrupted(db, NULL); /* this may fail, as the file may be read-only */
    return check_filter(&filter, error) ? list_lots(db, filter, error) : NULL;
}

History *search_serial(Db *db, const char *serial, GError **error)
{
    g_autofree char *meant = tag_to_serial(db, serial, error);
    g_autofree char *clean = meant ? name_clean("serial", meant, error) : NULL;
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
                     .defect_class = defect_class_from_name(of->defect_class)};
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
    it.rule_class = defect_class_from_name(record->defect_class);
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
