#include "station/analysis/gauge/study_file.h"

#include "base/table.h"
#include "base/text.h"
#include "station/analysis/gauge/results.h"
#include "station/lot/names.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    MOST_ROWS = 5000
};

enum {
    COLUMN_MODULE,
    COLUMN_APPRAISER,
    COLUMN_TRIAL,
    COLUMN_VALUE,
    COLUMN_VERDICT,
    COLUMN_KNOWN,
};

static const TableColumn COLUMNS[] = {
    {.names = "part|module|serial|sample"},
    {.names = "appraiser|operator|inspector"},
    {"trial|replicate|repeat", .optional = true},
    {"value|measurement|reading", .optional = true},
    {"result|results|verdict|rating", .optional = true},
    {"reference|known|standard", .optional = true},
    {0},
};

bool gauge_read_verdict(const char *word, bool *passed)
{
    static const char *const GOOD[] = {"pass", "good", "ok", "accept", "yes", "go", "1", NULL};
    static const char *const BAD[] = {"fail", "bad", "ng", "reject", "no", "no-go", "0", NULL};
    *passed = text_index(word, GOOD) >= 0;
    return *passed || text_index(word, BAD) >= 0;
}

static bool read_verdict(const Table *table, const TableRow *row, unsigned column, bool *passed,
                         GError **error)
{
    const char *word = table_text(table, row, column);
    return gauge_read_verdict(word, passed) ||
           fail_at(error, table->path, row->line, "the %s \"%s\" is neither pass nor fail",
                   column == COLUMN_KNOWN ? "reference" : "result", word);
}

/* Names that look alike are one name, spelt as it was first. */
static const char *read_name(GaugeStudy *study, const Table *table, const TableRow *row,
                             unsigned column, GError **error)
{
    const char *name = table_text(table, row, column);
    const char *what = column == COLUMN_MODULE ? "part" : "appraiser";
    if (!*name) {
        fail_at(error, table->path, row->line, "the %s is missing", what);
        return NULL;
    }
    g_autoptr(GHashTable) tried = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < study->observations->len; i++) {
        const GaugeObservation *it = &g_array_index(study->observations, GaugeObservation, i);
        const char *earlier = column == COLUMN_MODULE ? it->module : it->appraiser;
        if (g_hash_table_add(tried, (char *)earlier) && names_look_alike(earlier, name))
            return earlier;
    }
    g_autoptr(GError) cause = NULL;
    g_autofree char *clean = name_clean(what, name, &cause);
    if (!clean) {
        fail_at(error, table->path, row->line, "%s", cause->message);
        return NULL;
    }
    return text_check_legible(name, table->path, row->line, error) ? gauge_study_keep(study, name)
                                                                   : NULL;
}

/* Without a number of its own, a trial follows the earlier ones of its module and appraiser. */
static bool read_trial(const GaugeStudy *study, const Table *table, const TableRow *row,
                       GaugeObservation *it, GError **error)
{
    double stated = 0;
    if (*table_text(table, row, COLUMN_TRIAL)) {
        if (!table_number(table, row, COLUMN_TRIAL, &stated, error))
            return false;
        if (stated < 1 || stated > MOST_ROWS || stated != floor(stated))
            return fail_at(error, table->path, row->line, "a trial is a whole number from 1");
    }
    it->trial = 1;
    for (guint i = 0; i < study->observations->len; i++) {
        const GaugeObservation *other = &g_array_index(study->observations, GaugeObservation, i);
        if (other->module != it->module)
            continue;
        if (other->known_good != it->known_good)
            return fail_at(error, table->path, row->line,
                           "part %s has another reference in an earlier line", it->module);
        if (other->appraiser == it->appraiser && other->trial == stated)
            return fail_at(error, table->path, row->line,
                           "trial %d of part %s by %s is in an earlier line too", other->trial,
                           it->module, it->appraiser);
        if (other->appraiser == it->appraiser)
            it->trial = MAX(it->trial, other->trial + 1);
    }
    it->trial = stated > 0 ? (int)stated : it->trial;
    return true;
}

/* `it` has what all rows have in common. */
static bool read_row(GaugeStudy *study, const Table *table, const TableRow *row,
                     GaugeObservation it, GError **error)
{
    bool verdicts = !it.measurement;
    bool read = (it.module = read_name(study, table, row, COLUMN_MODULE, error)) &&
                (it.appraiser = read_name(study, table, row, COLUMN_APPRAISER, error)) &&
                (verdicts ? read_verdict(table, row, COLUMN_VERDICT, &it.passed, error) &&
                                read_verdict(table, row, COLUMN_KNOWN, &it.known_good, error)
                          : table_number(table, row, COLUMN_VALUE, &it.value, error)) &&
                read_trial(study, table, row, &it, error);
    if (read)
        g_array_append_val(study->observations, it);
    return read;
}

static bool has_column(const Table *table, unsigned column)
{
    return *table_text(table, table->header, column);
}

static bool read_rows(GaugeStudy *study, const Table *table, Unit unit, double tolerance,
                      GError **error)
{
    bool verdicts = !has_column(table, COLUMN_VALUE);
    GaugeObservation common = {.measurement = verdicts ? NULL : "value",
                               .unit = unit_symbol(unit),
                               .value = NAN,
                               .tolerance = tolerance};
    if (verdicts && !(has_column(table, COLUMN_VERDICT) && has_column(table, COLUMN_KNOWN)))
        return fail_at(error, table->path, table->header->line,
                       "a study needs the column \"value\", or both \"result\" and \"reference\"");
    if (table->rows->len == 0 || table->rows->len > MOST_ROWS)
        return fail_at(error, table->path, 0, "a study has from 1 to %d rows", MOST_ROWS);
    for (guint i = 0; i < table->rows->len; i++)
        if (!read_row(study, table, table->rows->pdata[i], common, error))
            return false;

    g_autoptr(GaugeResults) results = gauge_results_new(study);
    const char *why_not =
        verdicts ? NULL : g_array_index(results->measurements, GaugeMeasurement, 0).why_not;
    return !why_not || fail_at(error, table->path, 0, "%s", why_not);
}

/* The unit in a heading such as "Value (mA)", as it is spelt there; or "". The caller frees it. */
static char *unit_of_values(const Table *table, Unit *unit)
{
    g_autofree char *pattern =
        g_strdup_printf("^(?:%s)[ _/(\\[]+(?:in )?([^])]+)[])]?$", COLUMNS[COLUMN_VALUE].names);
    g_autoptr(GRegex) heading = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    for (char **cell = table->header->cells; *cell; cell++) {
        g_autoptr(GMatchInfo) found = NULL;
        g_autofree char *spelling =
            g_regex_match(heading, *cell, 0, &found) ? g_match_info_fetch(found, 1) : NULL;
        Quantity one;
        if (spelling && unit_parse(spelling, &one)) {
            *unit = one.unit;
            return g_steal_pointer(&spelling);
        }
    }
    return g_strdup("");
}

static bool read_tolerance(const char *text, const char *spelling, double *tolerance,
                           GError **error)
{
    Quantity it = {NAN, UNIT_NONE};
    bool read = !text || (quantity_parse_typed(text, spelling, &it, NULL) && it.value > 0);
    *tolerance = it.value;
    return read || fail(error, ERROR_INPUT,
                        N_("the tolerance is a number above 0, such as 1.1. It can have a unit if "
                           "the heading of the values has one, as in \"Value (mm)\""));
}

GaugeStudy *gauge_file_read(const char *path, const char *name, const char *tolerance_text,
                            GError **error)
{
    TableColumn columns[G_N_ELEMENTS(COLUMNS)];
    memcpy(columns, COLUMNS, sizeof columns);
    g_autoptr(Table) first_look = table_read(path, COLUMNS, error);
    if (!first_look)
        return NULL;
    Unit *unit = &columns[COLUMN_VALUE].unit;
    g_autofree char *spelling = unit_of_values(first_look, unit);
    double tolerance = NAN;
    g_autoptr(Table) table = read_tolerance(tolerance_text, spelling, &tolerance, error)
                                 ? table_read(path, columns, error)
                                 : NULL;
    g_autoptr(GaugeStudy) study = gauge_study_new(name);
    return table && read_rows(study, table, *unit, tolerance, error) ? g_steal_pointer(&study)
                                                                     : NULL;
}
