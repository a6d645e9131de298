/* This writes the rows itself, one lot in each transaction. db/runs.h would take its times from the
 * clock, and wait for the disk after each run. */
#include "tests/support/populate.h"

#include "db/sql.h"
#include "station/lot/standing.h"

#include <math.h>

enum {
    RUN_MS = 40000
};
static const int64_t FIRST_MS = 1736150400000; /* 2025-01-06 08:00 UTC */
static const double SAMPLE_PERIOD = 10e-9;
#define TIME(parameter) "strftime('%Y-%m-%dT%H:%M:%fZ', " parameter " / 1000.0, 'unixepoch')"

typedef struct {
    const char *step; /* NULL: as the row above */
    const char *name, *unit;
    double min, max;
    double mean, sigma, resolution; /* a mean of NAN is not measured */
    const char *condition, *origin;
} Model;

#define SECTION(number) "PG12864A-O §" number
#define BUS(name, min, max, mean, sigma) \
    name, "s", min, max, mean, sigma, 10e-9, "VDD = 4.5 to 5.5 V", SECTION("10.1")
static const Model MODELS[] = {
    {"Power-up", "power_up", "", NAN, 0, 0, 0, 1, "shorts at a current-limited power-up", "house"},
    {"Reset and status", "status", "", NAN, 0, 0, 0, 1, "wrong status bits after reset", "house"},
    {"Supply current", "idd", "A", 3.2e-3, 4.3e-3, 3.85e-3, 8e-5, 1e-6, "VDD = 5 V", SECTION("5")},
    {"Display RAM", "ram", "", NAN, 0, 0, 0, 1, "read-back errors", "house"},
    {"Backlight", "led_vf", "V", 3.8, 4.3, 4.02, 0.04, 1e-3, "120 mA", SECTION("5")},
    {"Bus timing", BUS("e_cycle", 1000e-9, NAN, 2000e-9, 0)},
    {NULL, BUS("e_high", 450e-9, NAN, 750e-9, 4e-9)},
    {NULL, BUS("e_low", 450e-9, NAN, 1250e-9, 4e-9)},
    {NULL, BUS("address_setup", 140e-9, NAN, 310e-9, 4e-9)},
    {NULL, BUS("address_hold", 10e-9, NAN, 190e-9, 4e-9)},
    {NULL, BUS("data_setup", 200e-9, NAN, 880e-9, 4e-9)},
    {NULL, BUS("data_hold", 10e-9, NAN, 250e-9, 4e-9)},
    {NULL, BUS("read_delay", NAN, 320e-9, 210e-9, 16e-9)},
    {NULL, BUS("read_hold", 20e-9, NAN, NAN, 0)},
    {NULL, BUS("edge_time", NAN, 25e-9, NAN, 0)},
    {"Vop", "ambient", "°C", NAN, NAN, 24, 0.6, 0.1, "beside the module", "house"},
    {NULL, "vop", "V", 10.8, 13.6, 12.6, 0.17, 0.01, "25 °C", SECTION("5")},
    {"Patterns", "patterns", "", NAN, 0, 0, 0, 1, "wrong dots in the test patterns", "house"},
    {"Cosmetics", "cosmetic", "", NAN, 0, 0, 0, 1, "cosmetic rules broken", SECTION("12")},
};

typedef struct {
    const char *measurement;
    double value;
    const char *defect_class, *detail;
    const char *dot, *blemish, *rule;
} Fault;

static const Fault FAULTS[] = {
    {"idd", 4.46e-3, "major", .detail = NULL},
    {"ram", 12, "major", .detail = "at 4.5 V, bit 3 of page 2 reads 0"},
    {"patterns", 1, "major", "a missing dot", .dot = "missing_dot"},
    {"patterns", 1, "major", "a stuck dot", .dot = "stuck_dot"},
    {"cosmetic", 1, "minor", "a clear spot over 0.3 mm", NULL, "clear_spot", "clear spots"},
    {"cosmetic", 1, "minor", "a clear spot over 0.3 mm", NULL, "clear_spot", "clear spots"},
    {"cosmetic", 1, "minor", "a bubble over 1.5 mm", NULL, "bubble", "bubbles"},
};

typedef struct {
    Db *db;
    const MadeUpLot *lot;
    GRand *random;
    int64_t now;
    Uuid uuid, run;
    char setup[33], limits[G_N_ELEMENTS(MODELS)][33];
} Writer;

static void make_key(char key[33], const char *text)
{
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    g_strlcpy(key, hash, 33);
}

static void add_setup(Writer *it, const char *part)
{
    for (size_t i = 0; i < G_N_ELEMENTS(MODELS); i++) {
        const Model *model = &MODELS[i];
        make_key(it->limits[i], model->name);
        sql_run(
            it->db,
            "INSERT OR IGNORE INTO limits (hash, name, unit, min, max, condition, origin, class)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, 'major')",
            "sssddss", it->limits[i], model->name, model->unit, model->min, model->max,
            model->condition, model->origin);
    }
    make_key(it->setup, part);
    if (!sql_run(
            it->db,
            "INSERT OR IGNORE INTO setups (hash, station, simulated, software, part, procedure,"
            " viewing_width, viewing_height, active_width, active_height)"
            " VALUES (?, 'Bench 1', 1, '" LCDQA_VERSION "', ?, 'incoming', 72, 40, 66.52, 33.24)",
            "ss", it->setup, part))
        return;
    g_autoptr(GBytes) text = g_bytes_new_static("-- made up\n", 11);
    g_autofree char *hash = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, text);
    sql_run(it->db, "INSERT OR IGNORE INTO contents (hash, data) VALUES (?, ?)", "sb", hash, text);
    sql_run(it->db,
            "INSERT INTO setup_sources (setup, position, name, content)"
            " VALUES (?, 0, 'incoming.lua', ?)",
            "ss", it->setup, hash);
    sql_run(it->db,
            "INSERT INTO setup_instruments (setup, role, driver, identity, serial) VALUES"
            " (?1, 'supply', 'scpi-pps', 'Rigol DP832', 'DP8A0001'),"
            " (?1, 'meter', 'scpi-dmm', 'Agilent 34410A', 'MY470002'),"
            " (?1, 'analyser', 'beaglelogic', 'BeagleLogic', '')",
            "s", it->setup);
}

/* Returns the size of the sample. */
static int add_lot(Writer *it, const char *part)
{
    const MadeUpLot *lot = it->lot;
    Plan plan;
    g_assert_true(plan_find(lot->size, &(PlanRequest){.every_module = lot->every_module},
                            SEVERITY_NORMAL, SEVERITY_NORMAL, &plan, NULL));
    sql_run(
        it->db,
        "INSERT INTO lots (uuid, name, part, part_file, procedure, size, supplier, level, letter,"
        " every_module, opened_at, tick)"
        " VALUES (?1, ?2, ?3, ?3, 'incoming', ?4, ?5, ?6, ?7, ?8, " TIME("?9") ", ?9)",
        "sssisssil", it->uuid.text, lot->name, part, lot->size, lot->supplier ? lot->supplier : "",
        plan.level, plan.letter, lot->every_module, it->now);
    for (int i = 0; i < 2; i++) {
        const ClassPlan *of = i ? &plan.minor : &plan.major;
        sql_run(it->db,
                "INSERT INTO lot_plans (lot, class, aql, severity, n, ac, re)"
                " VALUES (?, ?, ?, 'normal', ?, ?, ?)",
                "ssdiii", it->uuid.text, i ? "minor" : "major", of->aql, of->n, of->ac, of->re);
    }
    return MAX(plan.major.n, plan.minor.n);
}

/* The values are nearly normal, and never beyond 4.3 sigma, so a good module does not fail by
 * chance. */
static double draw(Writer *it, const Model *model)
{
    double sum = -3;
    for (int i = 0; i < 6 && model->sigma > 0; i++)
        sum += g_rand_int(it->random) / (double)G_MAXUINT32;
    double value = model->mean + sum * G_SQRT2 * model->sigma;
    if (g_str_equal(model->name, "idd"))
        value = CLAMP(value + it->lot->idd_shift, model->min, model->max);
    return round(value / model->resolution) / round(1 / model->resolution);
}

static void add_defect(Writer *it, int step, const char *dot, const char *blemish, double size,
                       const char *rule)
{
    double x = g_rand_int_range(it->random, 0, 128), y = g_rand_int_range(it->random, 0, 64);
    sql_run(it->db,
            "INSERT INTO defects (run, step, position, kind, x, y, x_mm, y_mm, length_mm, width_mm,"
            " rule) VALUES (?1, ?2, 0, ?3, ?4, ?5, round(?6, 1), round(?7, 1), ?8, ?8, ?9)",
            "sisddddds", it->run.text, step, dot ? dot : blemish, dot ? x : NAN, dot ? y : NAN,
            dot ? NAN : 3 + x * 0.52, dot ? NAN : 3.6 + y * 0.52, dot ? NAN : size, rule);
}

static void add_measurement(Writer *it, int step, int position, size_t index, const Fault *fault)
{
    const Model *model = &MODELS[index];
    double value = fault ? fault->value : draw(it, model);
    double span = g_str_equal(model->unit, "s") ? SAMPLE_PERIOD : NAN;
    const char *verdict = fault                                    ? "fail"
                          : isnan(value)                           ? "not_measured"
                          : isnan(model->min) && isnan(model->max) ? "recorded"
                                                                   : "pass";
    sql_run(it->db,
            "INSERT INTO measurements (run, step, position, \"limit\", value, low, high, verdict,"
            " detail, class) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            "siisdddsss", it->run.text, step, position, it->limits[index], value, value - span,
            value + span, verdict, fault ? fault->detail : NULL,
            fault ? fault->defect_class : NULL);
    if (fault && (fault->dot || fault->blemish))
        add_defect(it, step, fault->dot, fault->blemish,
                   g_strcmp0(fault->blemish, "bubble") == 0 ? 1.8 : 0.4, fault->rule);
    else if (index + 1 == G_N_ELEMENTS(MODELS) && g_rand_double(it->random) < it->lot->failing)
        add_defect(it, step, NULL, "clear_spot", 0.1, NULL);
}

static void commit(Db *db)
{
    g_autoptr(GError) error = NULL;
    sql_commit(db, &error);
    g_assert_no_error(error);
}

static void next_entry(Writer *it)
{
    if (it->lot->step_by_step) {
        commit(it->db);
        sql_begin(it->db, SURVIVE_CRASH);
    }
}

static void add_step(Writer *it, int step, const char *name, const char *outcome)
{
    next_entry(it);
    sql_run(it->db,
            "INSERT INTO steps (run, step, name, outcome, attempts, seconds)"
            " VALUES (?, ?, ?, ?, 1, 2.5)",
            "siss", it->run.text, step, name, outcome);
}

static void add_verdict(Writer *it, const char *verdict, const char *defect_class,
                        const char *reason)
{
    next_entry(it);
    sql_run(it->db,
            "INSERT INTO verdicts (run, verdict, class, reason, ended_at)"
            " VALUES (?, ?, ?, ?, " TIME("?") ")",
            "ssssl", it->run.text, verdict, defect_class, reason, it->now + RUN_MS * 3 / 4);
}

static void start_run(Writer *it, const char *serial)
{
    next_entry(it);
    it->run = uuid_new();
    it->now += RUN_MS;
    bool early = it->now / 3600000 % 24 < 12;
    sql_run(it->db,
            "INSERT INTO runs (uuid, lot, serial, operator, setup, started_at, tick)"
            " VALUES (?, ?, ?, ?, ?, " TIME("?6") ", ?6)",
            "sssssl", it->run.text, it->uuid.text, serial, early ? "shift-a" : "shift-b", it->setup,
            it->now);
}

static void add_decided_run(Writer *it, const char *serial, const Fault *fault)
{
    start_run(it, serial);
    int step = -1, position = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(MODELS); i++) {
        /* Each measurement that can fail has a step to itself. */
        bool fails = fault && g_str_equal(fault->measurement, MODELS[i].name);
        if (MODELS[i].step) {
            add_step(it, ++step, MODELS[i].step, fails ? "fail" : "pass");
            position = 0;
        }
        add_measurement(it, step, position++, i, fails ? fault : NULL);
    }
    g_autofree char *reason =
        fault ? g_strdup_printf("%s: %s", fault->measurement,
                                fault->detail ? fault->detail : "above its maximum")
              : NULL;
    add_verdict(it, fault ? "fail" : "pass", fault ? fault->defect_class : NULL, reason);
}

static void add_module(Writer *it, const char *serial)
{
    enum {
        NONE = -1,
        ERRS,
        INTERRUPTED,
        RETESTED,
        TROUBLES
    };
    const Fault *fault = g_rand_double(it->random) < it->lot->failing
                             ? &FAULTS[g_rand_int_range(it->random, 0, G_N_ELEMENTS(FAULTS))]
                             : NULL;
    int trouble = g_rand_double(it->random) < it->lot->troubled
                      ? g_rand_int_range(it->random, 0, TROUBLES)
                      : NONE;
    if (trouble == ERRS || trouble == INTERRUPTED)
        start_run(it, serial);
    if (trouble == ERRS) {
        add_step(it, 0, MODELS[0].step, "error");
        add_verdict(it, "error", NULL, "the supply does not answer");
    }
    add_decided_run(it, serial, fault);
    if (trouble == RETESTED)
        add_decided_run(it, serial, NULL);
}

static LotRecord *settle(Writer *it)
{
    g_autoptr(GError) error = NULL;
    LotRecord *lot = db_find_lot(it->db, it->lot->name, &error);
    g_autoptr(Standing) standing = lot ? standing_read(it->db, lot, &error) : NULL;
    g_assert_no_error(error);
    Uuid uuid = uuid_new();
    if (standing && standing->decision != DECISION_PENDING)
        sql_run(it->db,
                "INSERT INTO decisions (uuid, lot, decision, major, minor, made_at, tick)"
                " VALUES (?, ?, ?, ?, ?, " TIME("?6") ", ?6)",
                "sssssl", uuid.text, it->uuid.text, DECISION_NAMES[standing->decision],
                DECISION_NAMES[standing->major.decision], DECISION_NAMES[standing->minor.decision],
                it->now + RUN_MS);
    return lot;
}

LotRecord *populate_lot(Db *db, const MadeUpLot *lot)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(lot->seed);
    Writer it = {db, lot, random, .uuid = uuid_new()};
    const char *part = lot->part ? lot->part : "PG12864A-O:white";

    sql_begin(db, SURVIVE_CRASH);
    it.now = sql_integer(db,
                         "SELECT coalesce(unixepoch(?, '+8 hours') * 1000,"
                         " (SELECT max(tick) FROM runs) + 2 * ?, ?)",
                         "sil", lot->opened_on, RUN_MS, FIRST_MS);
    add_setup(&it, part);
    int sample = add_lot(&it, part);
    int given = lot->serials ? (int)g_strv_length((char **)lot->serials) : 0;
    for (int i = 0; i < (lot->tested ? lot->tested : sample); i++) {
        g_autofree char *serial = g_strdup_printf("%s-%04d", lot->name, i + 1);
        add_module(&it, i < given ? lot->serials[i] : serial);
    }
    LotRecord *stored = settle(&it);
    commit(db);
    return stored;
}
