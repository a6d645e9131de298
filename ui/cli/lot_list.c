/* Across lots: lcdqa lot list and lcdqa trend. */
#include "station/analysis/history/search.h"
#include "station/analysis/history/trend.h"
#include "ui/cli/commands.h"
#include "ui/cli/text_table.h"

#include <math.h>
#include <stdio.h>

static LotFilter filter = {.limit = 50};
static int trend_lots = TREND_LOTS;

static const GOptionEntry PART_OPTION[] = {
    {"part", 0, 0, G_OPTION_ARG_STRING, &filter.part,
     "Only this part; with no options, all its variants", "PART"},
    {0},
};

static const GOptionEntry LIST_OPTIONS[] = {
    {"supplier", 0, 0, G_OPTION_ARG_STRING, &filter.supplier, "Only from this supplier", "NAME"},
    {"from", 0, 0, G_OPTION_ARG_STRING, &filter.from, "Opened on this day (UTC) or later",
     "YYYY-MM-DD"},
    {"to", 0, 0, G_OPTION_ARG_STRING, &filter.to, "Opened on this day (UTC) or earlier",
     "YYYY-MM-DD"},
    {"decision", 0, 0, G_OPTION_ARG_STRING, &filter.decision,
     "accept, reject, pending, held or cancelled", "WORD"},
    {"search", 0, 0, G_OPTION_ARG_STRING, &filter.search,
     "A piece of the lot's name, supplier or part, a whole serial, or a tag's code", "TEXT"},
    {"limit", 0, 0, G_OPTION_ARG_INT, &filter.limit,
     "How many of the newest lots to list (50); 0 for all", "N"},
    {0},
};

static const GOptionEntry TREND_OPTIONS[] = {
    {"lots", 0, 0, G_OPTION_ARG_INT, &trend_lots,
     "How many of the newest lots of each part to use (20); 0 for all", "N"},
    {0},
};

static void add_lot(GString *json, const LotRow *lot)
{
    json_open(json, NULL);
    json_text(json, "lot", lot->name);
    json_text(json, "supplier", lot->supplier);
    json_text(json, "part", lot->part);
    json_text(json, "opened_at", lot->opened_at);
    json_integer(json, "size", lot->size);
    json_integer(json, "inspected", lot->inspected);
    json_integer(json, "failed", lot->failed);
    json_number(json, "defect_rate", lot_defect_rate(lot));
    json_text(json, "decision", lot->decision);
    json_bool(json, "closed", lot->closed);
    json_text(json, "disposition", lot->disposition);
    json_text(json, "resubmits", lot->resubmits);
    json_bool(json, "simulated", lot->simulated);
    json_bool(json, "held", lot->held);
    json_bool(json, "cancelled", lot->cancelled);
    json_close(json);
}

static ShortText percent_text(double share)
{
    ShortText it = {"–"};
    if (isfinite(share))
        g_snprintf(it.text, sizeof it.text, "%.1f%%", share * 100);
    return it;
}

#define OUTCOME_HEADINGS "Size", "Inspected", "Failed", "Rate", "Decision"

static void add_outcome(TextTable *table, const LotRow *lot)
{
    text_table_add(table, "%d", lot->size);
    text_table_add(table, "%d", lot->inspected);
    text_table_add(table, "%d", lot->failed);
    text_table_add(table, "%s", percent_text(lot_defect_rate(lot)).text);
    text_table_add(table, "%s%s%s%s%s%s%s", lot_row_state(lot),
                   lot->closed && !lot->cancelled ? ", closed" : "", lot->disposition ? ", " : "",
                   lot->disposition ? lot->disposition : "", lot->resubmits ? ", resubmits " : "",
                   lot->resubmits ? lot->resubmits : "", lot->simulated ? " (SIMULATED)" : "");
}

static void print_list(const LotList *list)
{
    TextTable *table = text_table_new(
        (const char *[]){"Opened", "Lot", "Supplier", "Part", OUTCOME_HEADINGS, NULL});
    for (guint i = 0; i < list->rows->len; i++) {
        const LotRow *lot = &g_array_index(list->rows, LotRow, i);
        text_table_add(table, "%.10s", lot->opened_at);
        text_table_add(table, "%s", lot->name);
        text_table_add(table, "%s", lot->supplier);
        text_table_add(table, "%s", lot->part);
        add_outcome(table, lot);
    }
    text_table_print(table, 0);
    if ((int)list->rows->len < list->matching)
        printf("The newest %u of %d lots; --limit 0 shows all.\n", list->rows->len, list->matching);
}

static ExitStatus run_list(G_GNUC_UNUSED char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotList) list = db ? search_lots(db, &filter, error) : NULL;
    if (!list)
        return EXIT_USAGE;
    for (guint i = 0; cli.json && i < list->rows->len; i++) {
        GString *json = g_string_new(NULL);
        add_lot(json, &g_array_index(list->rows, LotRow, i));
        cli_print_json(json);
    }
    if (cli.json && (int)list->rows->len < list->matching)
        fprintf(stderr, "lcdqa: these are the newest %u of %d lots; --limit 0 shows all\n",
                list->rows->len, list->matching);
    if (!cli.json && list->matching == 0)
        puts("No lot matches.");
    else if (!cli.json)
        print_list(list);
    return EXIT_DONE;
}

static void add_measurement(GString *json, const Trend *trend, const MeasurementTrend *it)
{
    json_open(json, NULL);
    json_text(json, "name", it->name);
    json_text(json, "unit", unit_symbol(it->unit));
    json_text(json, "condition", it->condition);
    json_number(json, "min", it->min);
    json_number(json, "max", it->max);
    json_integer(json, "failed", it->failed);
    json_number(json, "slope", it->drift.slope);
    json_bool(json, "drifting", it->drift.drifting);
    json_bool(json, "jumped", it->drift.jumped);
    json_open_list(json, "lots");
    for (guint i = 0; i < trend->lots->rows->len; i++) {
        json_open(json, NULL);
        json_text(json, "lot", trend_lot(trend, i)->name);
        json_integer(json, "n", (int64_t)it->lots[i].count);
        json_number(json, "mean", it->lots[i].mean);
        json_number(json, "sigma", it->lots[i].sigma);
        json_close(json);
    }
    json_close_list(json);
    json_close(json);
}

static void print_trend_json(const Trend *trend)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "supplier", trend_lot(trend, 0)->supplier);
    json_text(json, "part", trend_lot(trend, 0)->part);
    json_integer(json, "lots_on_record", trend->lots->matching);
    json_integer(json, "accepted", trend->accepted);
    json_integer(json, "rejected", trend->rejected);
    json_integer(json, "pending", trend->pending);
    json_number(json, "acceptance", trend->acceptance);
    json_integer(json, "inspected", trend->inspected);
    json_integer(json, "failed", trend->failed);
    json_number(json, "defect_rate", trend->defect_rate);
    json_bool(json, "simulated", trend->simulated);
    json_open_list(json, "lots");
    for (guint i = 0; i < trend->lots->rows->len; i++)
        add_lot(json, trend_lot(trend, i));
    json_close_list(json);
    json_open_list(json, "measurements");
    for (guint i = 0; i < trend->measurements->len; i++)
        add_measurement(json, trend, trend->measurements->pdata[i]);
    json_close_list(json);
    json_close(json);
    cli_print_json(json);
}

/* `digits` is a format of one number, such as "%.4g". */
static ShortText rounded_text(double value, const char *digits, Unit unit)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(number, sizeof number, digits, value);
    return isfinite(value) ? quantity_text(g_ascii_strtod(number, NULL), unit) : (ShortText){"–"};
}

/* Adds the lots' means as a row of bars, scaled from the lowest to the highest, and then the first
 * and the last mean. */
static void add_means(TextTable *table, const MeasurementTrend *it, guint count)
{
    static const char *const BARS[] = {"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    double low = NAN, high = NAN, first = NAN, last = NAN;
    for (guint i = 0; i < count; i++) {
        low = fmin(low, it->lots[i].mean);
        high = fmax(high, it->lots[i].mean);
        first = isnan(first) ? it->lots[i].mean : first;
        last = isnan(it->lots[i].mean) ? last : it->lots[i].mean;
    }
    g_autoptr(GString) bars = g_string_new(NULL);
    for (guint i = count - MIN(count, 2 * TREND_LOTS); i < count; i++) {
        double height = high > low ? (it->lots[i].mean - low) / (high - low) : 0;
        g_string_append(bars, isnan(it->lots[i].mean) ? " " : BARS[lround(height * 7)]);
    }
    text_table_add(table, "%s", rounded_text(first, "%.4g", it->unit).text);
    text_table_add(table, "%s", bars->str);
    text_table_add(table, "%s", rounded_text(last, "%.4g", it->unit).text);
}

static void add_drift(TextTable *table, const MeasurementTrend *it)
{
    const Drift *drift = &it->drift;
    if (drift->drifting)
        text_table_add(table, "%s %s a lot%s", drift->slope > 0 ? "RISING" : "FALLING",
                       rounded_text(fabs(drift->slope), "%.2g", it->unit).text,
                       drift->jumped ? ", and JUMPED" : "");
    else
        text_table_add(table, "%s",
                       drift->jumped         ? "JUMPED in the last lot"
                       : isnan(drift->slope) ? "too few lots"
                                             : "none found");
}

static bool has_same_name(const Trend *trend, const MeasurementTrend *it)
{
    for (guint i = 0; i < trend->measurements->len; i++) {
        const MeasurementTrend *other = trend->measurements->pdata[i];
        if (other != it && g_str_equal(other->name, it->name))
            return true;
    }
    return false;
}

static void print_measurements(const Trend *trend)
{
    TextTable *table = text_table_new((const char *[]){
        "Measurement", "Limits", "Failed", "First mean", "By lot", "Last mean", "Drift", NULL});
    for (guint i = 0; i < trend->measurements->len; i++) {
        const MeasurementTrend *it = trend->measurements->pdata[i];
        text_table_add(table, has_same_name(trend, it) ? "%s (%s)" : "%s", it->name, it->condition);
        text_table_add(table, "%s", bounds_text(it->min, it->max, it->unit).text);
        text_table_add(table, "%d", it->failed);
        for (int blank = 0; it->counts_faults && blank < 4; blank++)
            text_table_add(table, "%s", "");
        if (!it->counts_faults) {
            add_means(table, it, trend->lots->rows->len);
            add_drift(table, it);
        }
    }
    putchar('\n');
    text_table_print(table, 2);
}

static void print_trend(const Trend *trend)
{
    printf("%s from %s, the latest %u of %d lots%s\n", trend_lot(trend, 0)->part,
           trend_lot(trend, 0)->supplier, trend->lots->rows->len, trend->lots->matching,
           trend->simulated ? " (SIMULATED bench)" : "");
    printf("Acceptance %s: %d accepted, %d rejected, %d pending\n",
           percent_text(trend->acceptance).text, trend->accepted, trend->rejected, trend->pending);
    printf("Defect rate %s: %d failed of %d inspected\n\n", percent_text(trend->defect_rate).text,
           trend->failed, trend->inspected);
    TextTable *table = text_table_new((const char *[]){"Opened", "Lot", OUTCOME_HEADINGS, NULL});
    for (guint i = 0; i < trend->lots->rows->len; i++) {
        text_table_add(table, "%.10s", trend_lot(trend, i)->opened_at);
        text_table_add(table, "%s", trend_lot(trend, i)->name);
        add_outcome(table, trend_lot(trend, i));
    }
    text_table_print(table, 2);
    if (trend->measurements->len > 0)
        print_measurements(trend);
}

static ExitStatus run_trend(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(GPtrArray) trends =
        db ? trend_read(db, arguments[0], filter.part, trend_lots, error) : NULL;
    for (guint i = 0; trends && i < trends->len; i++) {
        if (i > 0 && !cli.json)
            putchar('\n');
        (cli.json ? print_trend_json : print_trend)(trends->pdata[i]);
    }
    return trends ? EXIT_DONE : EXIT_USAGE;
}

const Command command_lot_list = {
    .name = "lot list",
    .arguments = "",
    .summary = "List lots, newest first",
    .options = LIST_OPTIONS,
    .shared_options = PART_OPTION,
    .run = run_list,
};

const Command command_trend = {
    .name = "trend",
    .arguments = "SUPPLIER",
    .summary = "Show a supplier's acceptance, defect rate and drift across lots",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = TREND_OPTIONS,
    .shared_options = PART_OPTION,
    .run = run_trend,
};
