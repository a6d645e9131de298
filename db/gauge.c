#include "db/gauge.h"

#include "db/sql.h"

GaugeStudy *gauge_study_new(const char *name)
{
    GaugeStudy *study = g_new0(GaugeStudy, 1);
    study->uuid = uuid_new();
    study->observations = g_array_new(FALSE, FALSE, sizeof(GaugeObservation));
    study->texts = g_string_chunk_new(1024);
    study->name = gauge_study_keep(study, name);
    return study;
}

void gauge_study_free(GaugeStudy *study)
{
    g_array_unref(study->observations);
    g_string_chunk_free(study->texts);
    g_free(study);
}

const char *gauge_study_keep(GaugeStudy *study, const char *text)
{
    return text ? g_string_chunk_insert_const(study->texts, text) : NULL;
}

static void add_observations(Db *db, const Uuid *study, const GArray *observations)
{
    Uuid batch = uuid_new();
    for (guint i = 0; i < observations->len; i++) {
        const GaugeObservation *it = &g_array_index(observations, GaugeObservation, i);
        sql_run(db,
                "INSERT INTO gauge_observations (batch, position, study, module, appraiser, trial,"
                " measurement, unit, value, tolerance, passed, known_good, simulated, run)"
                " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                "sisssissddiiis", batch.text, (int)i, study->text, it->module, it->appraiser,
                it->trial, it->measurement, it->unit, it->value, it->tolerance, it->passed,
                it->known_good, it->simulated, it->run);
    }
}

bool db_add_gauge_study(Db *db, const GaugeStudy *study, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    bool taken = sql_integer(db, "SELECT 1 FROM gauge_studies WHERE name = ?", "s", study->name);
    if (!taken) {
        sql_run(db,
                "INSERT INTO gauge_studies (uuid, name, opened_at, part, procedure, modules,"
                " appraisers, trials) VALUES (?, ?, " SQL_NOW ", ?, ?, ?, ?, ?)",
                "ssssssi", study->uuid.text, study->name, study->part, study->procedure,
                study->modules, study->appraisers, study->trials);
        add_observations(db, &study->uuid, study->observations);
    }
    return sql_commit(db, error) &&
           (!taken ||
            fail(error, ERROR_INPUT, "there is already a gauge study called \"%s\"", study->name));
}

bool db_add_gauge_observations(Db *db, const Uuid *study, const GArray *observations,
                               GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    add_observations(db, study, observations);
    return sql_commit(db, error);
}

static void read_observations(Db *db, GaugeStudy *study)
{
    /* If two stations made the same trial before they synced, the first one counts. */
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT module, appraiser, trial, measurement, unit, value, tolerance, passed, known_good,"
        " simulated, run FROM gauge_observations WHERE study = ?1 AND batch IN (SELECT min(batch)"
        "  FROM gauge_observations WHERE study = ?1 GROUP BY module, appraiser, trial)"
        " ORDER BY batch, position",
        "s", study->uuid.text);
    while (rows_next(&rows)) {
        GaugeObservation it;
        it.module = rows_keep(&rows, study->texts);
        it.appraiser = rows_keep(&rows, study->texts);
        it.trial = (int)rows_integer(&rows);
        it.measurement = rows_keep(&rows, study->texts);
        it.unit = rows_keep(&rows, study->texts);
        it.value = rows_double(&rows);
        it.tolerance = rows_double(&rows);
        it.passed = rows_integer(&rows);
        it.known_good = rows_integer(&rows);
        it.simulated = rows_integer(&rows);
        it.run = rows_keep(&rows, study->texts);
        g_array_append_val(study->observations, it);
    }
}

GaugeStudy *db_read_gauge_study(Db *db, const char *name, GError **error)
{
    g_autoptr(GaugeStudy) study = gauge_study_new(name);
    g_auto(Rows) rows = sql_query(db,
                                  "SELECT uuid, opened_at, part, procedure, modules, appraisers,"
                                  " trials FROM gauge_studies WHERE name = ? ORDER BY uuid LIMIT 1",
                                  "s", name);
    if (!rows_next(&rows)) {
        if (sql_check(db, error))
            fail(error, ERROR_INPUT, "there is no gauge study called \"%s\"", name);
        return NULL;
    }
    study->uuid = rows_uuid(&rows);
    study->opened_at = rows_keep(&rows, study->texts);
    study->part = rows_keep(&rows, study->texts);
    study->procedure = rows_keep(&rows, study->texts);
    study->modules = rows_keep(&rows, study->texts);
    study->appraisers = rows_keep(&rows, study->texts);
    study->trials = (int)rows_integer(&rows);
    read_observations(db, study);
    return sql_check(db, error) ? g_steal_pointer(&study) : NULL;
}

GStrv db_list_gauge_studies(Db *db, GError **error)
{
    g_auto(GStrv) names = rows_all_texts(
        sql_query(db, "SELECT name FROM gauge_studies GROUP BY name ORDER BY min(uuid) DESC", ""));
    return sql_check(db, error) ? g_steal_pointer(&names) : NULL;
}
