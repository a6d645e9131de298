#include "station/analysis/history/search.h"
#include "station/analysis/history/trend.h"
#include "tests/support/files.h"
#include "tests/support/populate.h"

#include <math.h>

static Db *open_new(const char *name)
{
    g_autofree char *path = scratch_path(name);
    return db_open(path, DB_CREATE, NULL);
}

#define ADD(db, ...) lot_record_free(populate_lot(db, &(MadeUpLot){__VA_ARGS__}))

static void lists(Db *db, LotFilter filter, const char *expected)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LotList) list = search_lots(db, &filter, &error);
    g_autoptr(GString) names = g_string_new(error_is(error, ERROR_INPUT) ? "refused" : "");
    for (guint i = 0; list && i < list->rows->len; i++)
        g_string_append(names, g_array_index(list->rows, LotRow, i).name);
    g_assert_cmpstr(names->str, ==, expected);
}

static void test_filters(void)
{
    g_autoptr(Db) db = open_new("filters.db");
    ADD(db, "1", "Acme", "P:white", 5, .opened_on = "2025-01-31");
    ADD(db, "2", "Acme", "P", 5, .opened_on = "2025-02-01", .failing = 1);
    ADD(db, "3", "晶联讯 100%", "PX", 5, .opened_on = "2025-02-28", .tested = 1);
    ADD(db, "4", NULL, "P:none", 5, .opened_on = "2025-03-01");

    lists(db, (LotFilter){.supplier = " "}, "4321");
    lists(db, (LotFilter){.limit = 2}, "43");
    lists(db, (LotFilter){.supplier = " ACME "}, "21");
    lists(db, (LotFilter){.supplier = "Acm"}, "");
    lists(db, (LotFilter){.part = "p"}, "421");
    lists(db, (LotFilter){.part = "P", .exact_part = true}, "2");
    lists(db, (LotFilter){.part = "P:white"}, "1");
    lists(db, (LotFilter){.from = "2025-02-01", .to = "2025-02-28"}, "32");
    lists(db, (LotFilter){.decision = "Accept"}, "41");
    lists(db, (LotFilter){.decision = "pending"}, "3");
    lists(db, (LotFilter){"Acme", .decision = "accept", .limit = 1}, "1");
    lists(db, (LotFilter){.search = "CM"}, "21");
    lists(db, (LotFilter){.search = "联"}, "3");
    lists(db, (LotFilter){.search = "%"}, "3");
    lists(db, (LotFilter){.search = "4-0002"}, "4");

    const char *days[] = {"2025-02-30", "2025-2-1", "20250201", "01/02/2025", "2025-W05-6"};
    for (size_t i = 0; i < G_N_ELEMENTS(days); i++)
        lists(db, (LotFilter){.to = days[i]}, "refused");
    lists(db, (LotFilter){.from = "2025-03-01", .to = "2025-02-01"}, "refused");
    lists(db, (LotFilter){.decision = "marginal"}, "refused");
    lists(db, (LotFilter){.limit = -1}, "refused");
}

static void test_rates(void)
{
    g_autoptr(Db) db = open_new("rates.db");
    ADD(db, "old", "Acme", .size = 5, .failing = 1);
    ADD(db, "1", "Acme", .size = 5, .troubled = 1);
    ADD(db, "2", "Acme", .size = 5, .failing = 1, .troubled = 1);
    ADD(db, "3", "Acme", .size = 8);
    ADD(db, "4", "Acme", .size = 5, .tested = 2);
    ADD(db, "other part", "Acme", "Z", .size = 5, .failing = 1);
    ADD(db, "other supplier", "Bolt", .size = 5, .failing = 1);
    g_autoptr(LotRecord) again = db_find_lot(db, "2", NULL);
    again->resubmits = again->name;
    again->name = g_strdup("2R");
    g_assert_true(db_add_lot(db, again, NULL));

    g_autoptr(GPtrArray) trends = trend_read(db, "acme", NULL, 5, NULL);
    g_assert_cmpuint(trends->len, ==, 2);
    const Trend *trend = trends->pdata[0];
    g_assert_cmpstr(trend_lot(trend, 0)->name, ==, "1");
    g_assert_cmpstr(trend_lot(trend, 4)->resubmits, ==, "2");
    g_assert_cmpint(trend->lots->matching, ==, 6);
    g_assert_cmpint(trend->pending, ==, 1);
    g_assert_cmpfloat_with_epsilon(trend->acceptance, 2.0 / 3, 1e-12);
    g_assert_cmpfloat(trend->defect_rate, ==, 0.25);
    int failed = 0;
    for (guint i = 0; i < trend->measurements->len; i++) {
        const MeasurementTrend *it = trend->measurements->pdata[i];
        g_assert_cmpuint(it->lots[1].count, ==, 5); /* retests are left out */
        g_assert_true(isnan(it->drift.slope));
        failed += it->failed;
    }
    g_assert_cmpint(failed, ==, 5);
}

static void test_planted_drift(void)
{
    g_autoptr(Db) db = open_new("drift.db");
    for (guint32 i = 0; i < 10; i++) {
        g_autofree char *name = g_strdup_printf("L%u", i);
        ADD(db, name, "Acme", .size = 20, .seed = i, .idd_shift = -25e-6 * i);
    }
    g_autoptr(GPtrArray) trends = trend_read(db, "Acme", "PG12864A-O", 0, NULL);
    const Trend *trend = trends->pdata[0];
    for (guint i = 0; i < trend->measurements->len; i++) {
        const MeasurementTrend *it = trend->measurements->pdata[i];
        g_assert_cmpint(it->drift.drifting, ==, g_str_equal(it->name, "idd"));
        if (it->drift.drifting)
            g_assert_cmpfloat_with_epsilon(it->drift.slope, -25e-6, 6e-6);
    }
}

/* With five values t must pass 12.924. The residuals 1, -2, 0, 2, -1 give the slope a standard
 * error of √(10 / 3 / 10), so it must pass 7.46. After -1, 1, -1, 1 the last value must pass 12.924
 * × √(4 / 3) × √(5 / 4) = 16.68. */
static void test_thresholds(void)
{
    g_assert_false(drift_find((double[]){1, 7.4 - 2, 14.8, 22.2 + 2, 29.6 - 1}, 5).drifting);
    g_assert_true(drift_find((double[]){1, 7.5 - 2, 15, 22.5 + 2, 30 - 1}, 5).drifting);
    g_assert_false(drift_find((double[]){-1, 1, -1, 1, 16.6}, 5).jumped);
    g_assert_true(drift_find((double[]){-1, 1, NAN, -1, 1, -16.8}, 6).jumped);
    Drift flat = drift_find((double[]){0.3, 0.3, 0.3, 0.3, 0.1 + 0.2}, 5);
    g_assert_true(flat.slope == 0 && !flat.drifting && !flat.jumped);
    g_assert_false(drift_find((double[]){1, 2, 3, 4}, 4).drifting);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/trend/filters", test_filters);
    g_test_add_func("/trend/rates", test_rates);
    g_test_add_func("/trend/planted-drift", test_planted_drift);
    g_test_add_func("/trend/thresholds", test_thresholds);
    return g_test_run();
}
