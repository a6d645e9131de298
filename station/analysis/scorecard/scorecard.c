#include "station/analysis/scorecard/scorecard.h"

#include "base/days.h"
#include "db/suppliers.h"
#include "station/analysis/history/search.h"
#include "station/analysis/history/trend.h"
#include "station/analysis/report/report.h"
#include "station/lot/request.h"

#include <math.h>
#include <string.h>

/* Gives each spelling of a supplier's name the one name that the list has for it. */
typedef struct {
    GPtrArray *list;   /* SupplierRecord */
    GHashTable *known; /* from spellings to names */
} Names;

static bool names_read(Names *names, Db *db, GError **error)
{
    names->known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    names->list = db_supplier_list(db, error);
    return names->list != NULL;
}

static void names_clear(Names *names)
{
    g_clear_pointer(&names->list, g_ptr_array_unref);
    g_clear_pointer(&names->known, g_hash_table_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Names, names_clear)

static const char *name_of(Names *names, const char *spelling)
{
    char *name = g_hash_table_lookup(names->known, spelling);
    if (!name) {
        const SupplierRecord *record = supplier_list_find(names->list, spelling);
        name = g_strdup(record ? record->name : spelling);
        g_hash_table_insert(names->known, g_strdup(spelling), name);
    }
    return name;
}

bool period_check(const Period *period, GError **error)
{
    return search_check_days(period->from, period->to, error);
}

static bool period_holds(const Period *period, const LotRow *lot)
{
    if (!period->from && !period->to)
        return true;
    Day day = day_of(lot->opened_at, period->zone);
    return (!period->from || strcmp(day.text, period->from) >= 0) &&
           (!period->to || strcmp(day.text, period->to) <= 0);
}

/* A lot with no run is neither real nor simulated. */
static bool is_real(const LotRow *lot)
{
    return lot->inspected > 0 && !lot->simulated;
}

static bool is_left_out(const LotRow *lot, bool any_real)
{
    return lot->resubmits || lot->cancelled || (lot->simulated && any_real);
}

static const char *keep(Scorecard *card, const char *text)
{
    return text ? g_string_chunk_insert_const(card->texts, text) : NULL;
}

static Score score_new(const char *supplier)
{
    return (Score){supplier, .causes = g_array_new(FALSE, FALSE, sizeof(Cause)),
                   .drifts = g_array_new(FALSE, FALSE, sizeof(ScoreDrift))};
}

static void score_clear(void *score)
{
    g_array_unref(((Score *)score)->causes);
    g_array_unref(((Score *)score)->drifts);
}

/* The result lasts until the next call. */
static Score *find_score(Scorecard *card, const char *supplier)
{
    EACH(Score, score, card->scores)
    if (g_str_equal(score->supplier, supplier))
        return score;
    Score score = score_new(keep(card, supplier));
    g_array_append_val(card->scores, score);
    return &g_array_index(card->scores, Score, card->scores->len - 1);
}

static void add_lot(Scorecard *card, Score *score, const LotSummary *lot)
{
    score->lots++;
    score->accepted += g_str_equal(lot->row.decision, DECISION_NAMES[DECISION_ACCEPT]);
    score->rejected += g_str_equal(lot->row.decision, DECISION_NAMES[DECISION_REJECT]);
    score->inspected += lot->row.inspected;
    score->failed += lot->row.failed;
    EACH(Cause, cause, lot->causes)
    causes_add(score->causes,
               &(Cause){keep(card, cause->name), cause->critical, cause->major, cause->minor});
}

static double mean_in(LotSummary *lot, const LotMean *wanted)
{
    const GArray *means = lot_summary_means(lot);
    EACH(LotMean, it, means)
    if (g_str_equal(it->name, wanted->name) && g_str_equal(it->unit, wanted->unit) &&
        g_str_equal(it->condition, wanted->condition))
        return it->mean;
    return NAN;
}

/* `lots` are the latest of one supplier and part, newest first. The room's temperature is no
 * property of the modules. */
static void add_drifts(Scorecard *card, Score *score, const GPtrArray *lots)
{
    LotSummary *newest = lots->pdata[0];
    const GArray *measured = lot_summary_means(newest);
    EACH(LotMean, wanted, measured)
    {
        double means[TREND_LOTS];
        size_t count = 0;
        for (guint i = lots->len; i-- > 0;) {
            means[count] = mean_in(lots->pdata[i], wanted);
            count += isnan(means[count]) ? 0 : 1;
        }
        Drift drift = drift_find(means, count);
        if ((!drift.drifting && !drift.jumped) || g_str_equal(wanted->name, "ambient"))
            continue;
        ScoreDrift found = {keep(card, newest->row.part),
                            keep(card, wanted->name),
                            keep(card, wanted->condition),
                            unit_from_symbol(wanted->unit),
                            (int)count,
                            means[0],
                            means[count - 1],
                            drift};
        g_array_append_val(score->drifts, found);
    }
}

/* The latest lots of each supplier and part. */
typedef struct {
    GHashTable *by_key;
    GPtrArray *all; /* a GPtrArray for each, in the order of their newest lots */
} Groups;

static Groups groups_new(void)
{
    return (Groups){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                    g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref)};
}

static void groups_clear(Groups *groups)
{
    g_hash_table_unref(groups->by_key);
    g_ptr_array_unref(groups->all);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Groups, groups_clear)

/* Call it for the newest lot first. Returns whether the lot is among the latest of its group. */
static bool groups_add(Groups *groups, Names *names, const LotRow *lot, const void *member)
{
    if (lot->inspected == 0)
        return false;
    g_autofree char *key = g_strconcat(name_of(names, lot->supplier), "\n", lot->part, NULL);
    GPtrArray *group = g_hash_table_lookup(groups->by_key, key);
    if (!group) {
        group = g_ptr_array_new();
        g_ptr_array_add(groups->all, group);
        g_hash_table_insert(groups->by_key, g_steal_pointer(&key), group);
    }
    if (group->len == TREND_LOTS)
        return false;
    g_ptr_array_add(group, (void *)member);
    return true;
}

static void add_lots(Scorecard *card, Names *names, const GPtrArray *summaries,
                     const Period *period)
{
    g_autoptr(GPtrArray) lots = g_ptr_array_new();
    bool any_real = false;
    for (guint i = 0; i < summaries->len; i++) {
        LotSummary *lot = summaries->pdata[i];
        if (period_holds(period, &lot->row)) {
            g_ptr_array_add(lots, lot);
            any_real |= is_real(&lot->row);
        }
    }
    g_auto(Groups) groups = groups_new();
    for (guint i = 0; i < lots->len; i++) {
        const LotSummary *lot = lots->pdata[i];
        if (is_left_out(&lot->row, any_real)) {
            card->left_out++;
            continue;
        }
        card->simulated |= lot->row.simulated;
        add_lot(card, find_score(card, name_of(names, lot->row.supplier)), lot);
        add_lot(card, &card->total, lot);
        groups_add(&groups, names, &lot->row, lot);
    }
    for (guint i = 0; i < groups.all->len; i++) {
        const GPtrArray *group = groups.all->pdata[i];
        const LotSummary *newest = group->pdata[0];
        add_drifts(card, find_score(card, name_of(names, newest->row.supplier)), group);
    }
}

static void add_requests(Scorecard *card, Names *names)
{
    for (guint i = card->requests->len; i-- > 0;) {
        const RequestRecord *request = card->requests->pdata[i];
        if (request->closed) {
            g_ptr_array_remove_index(card->requests, i);
            continue;
        }
        Score *scores[] = {find_score(card, name_of(names, request->supplier)), &card->total};
        for (size_t k = 0; k < G_N_ELEMENTS(scores); k++) {
            scores[k]->open_requests++;
            scores[k]->overdue += request_state(request, card->today) == REQUEST_OVERDUE;
        }
    }
}

static double share(double part, int whole)
{
    return whole > 0 ? decimal_round(part / whole) : NAN;
}

static void finish_score(Score *score)
{
    score->undecided = score->lots - score->accepted - score->rejected;
    score->acceptance = share(score->accepted, score->accepted + score->rejected);
    score->per_million = round(share(1e6 * score->failed, score->inspected));
    score->first_pass_yield = share(score->inspected - score->failed, score->inspected);
    causes_sort(score->causes);
}

static int by_name(const void *one, const void *other)
{
    return g_ascii_strcasecmp(((const Score *)one)->supplier, ((const Score *)other)->supplier);
}

Scorecard *scorecard_of(Db *db, const GPtrArray *summaries, const Period *period, GError **error)
{
    g_auto(Names) names = {0};
    GPtrArray *requests = period_check(period, error) && names_read(&names, db, error)
                              ? db_requests(db, NULL, error)
                              : NULL;
    if (!requests)
        return NULL;
    Scorecard *card = g_new(Scorecard, 1);
    *card = (Scorecard){.scores = g_array_new(FALSE, FALSE, sizeof(Score)),
                        .total = score_new(""),
                        .requests = requests,
                        .texts = g_string_chunk_new(1024)};
    g_array_set_clear_func(card->scores, score_clear);
    card->from = keep(card, period->from);
    card->to = keep(card, period->to);
    card->today = keep(card, day_today(period->zone).text);
    add_lots(card, &names, summaries, period);
    add_requests(card, &names);
    EACH(Score, score, card->scores)
    finish_score(score);
    finish_score(&card->total);
    g_array_sort(card->scores, by_name);
    return card;
}

/* The filter's days are those of UTC, so it takes a day more at each end. */
static LotList *list_lots(Db *db, const Period *period, GError **error)
{
    Day from = period->from ? day_add(period->from, -1) : (Day){0};
    Day to = period->to ? day_add(period->to, 1) : (Day){0};
    return search_lots(db, &(LotFilter){.from = from.text, .to = to.text}, error);
}

Scorecard *scorecard_read(Db *db, const Period *period, GError **error)
{
    g_auto(Names) names = {0};
    g_autoptr(LotList) lots = period_check(period, error) && names_read(&names, db, error)
                                  ? list_lots(db, period, error)
                                  : NULL;
    if (!lots)
        return NULL;
    bool any_real = false;
    EACH(LotRow, lot, lots->rows)
    any_real |= period_holds(period, lot) && is_real(lot);

    g_auto(Groups) groups = groups_new();
    g_autoptr(GPtrArray) summaries =
        g_ptr_array_new_with_free_func((GDestroyNotify)lot_summary_free);
    EACH(LotRow, lot, lots->rows)
    {
        if (!period_holds(period, lot))
            continue;
        bool is_latest = !is_left_out(lot, any_real) && groups_add(&groups, &names, lot, lot);
        LotSummary *summary = lot_summary_read(db, lot, is_latest, error);
        if (!summary)
            return NULL;
        g_ptr_array_add(summaries, summary);
    }
    return scorecard_of(db, summaries, period, error);
}

void scorecard_free(Scorecard *scorecard)
{
    g_array_unref(scorecard->scores);
    score_clear(&scorecard->total);
    g_ptr_array_unref(scorecard->requests);
    g_string_chunk_free(scorecard->texts);
    g_free(scorecard);
}
