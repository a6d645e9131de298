/* Which failures are the module's. The sequencer runs here with a made-up language and plug, in
 * which a procedure can make the bench break at any point. PG12864A-O's IDD limit, 4.3 mA at most
 * at a VDD of 5 V, and its VDD range of 4.5 to 5.5 V are its datasheet's. */
#include "station/procedure/arguments.h"
#include "station/procedure/values.h"
#include "station/run/context.h"
#include "tests/support/files.h"

#include <math.h>
#include <sqlite3.h>

typedef struct {
    bool unsound;       /* the next proof fails */
    BenchPaths suspect; /* of the latest fault */
    double vdd;
} FakeBench;

static char *db_path;
static char *at_crash; /* what the database said of the module when crash() was called */

static bool prove(void *state, GError **error)
{
    const FakeBench *bench = state;
    return !bench->unsound || fail(error, ERROR_BENCH, "unsound");
}

static BenchPaths suspect_paths(const void *state)
{
    const FakeBench *bench = state;
    return bench->suspect;
}

static void describe(const void *state, Conditions *conditions)
{
    const FakeBench *bench = state;
    conditions->vdd = bench->vdd > 0 ? bench->vdd : NAN;
}

static const Plug FAKE_PLUG = {sizeof(FakeBench), .prove = prove, .describe = describe,
                               .suspect_paths = suspect_paths};

static FakeBench *fake(const Run *run)
{
    return run_plug(run, &FAKE_PLUG);
}

static char *query(const char *sql, const char *serial)
{
    sqlite3 *reader = NULL;
    sqlite3_stmt *statement = NULL;
    g_assert_cmpint(sqlite3_open_v2(db_path, &reader, SQLITE_OPEN_READONLY, NULL), ==, SQLITE_OK);
    g_assert_cmpint(sqlite3_prepare_v2(reader, sql, -1, &statement, NULL), ==, SQLITE_OK);
    sqlite3_bind_text(statement, 1, serial, -1, SQLITE_STATIC);
    const unsigned char *text =
        sqlite3_step(statement) == SQLITE_ROW ? sqlite3_column_text(statement, 0) : NULL;
    char *value = g_strdup(text ? (const char *)text : "");
    sqlite3_finalize(statement);
    sqlite3_close(reader);
    return value;
}

/* Another program sees now what it would see after a kill. */
static bool crash(Run *run, G_GNUC_UNUSED Call *call, G_GNUC_UNUSED GError **error)
{
    g_free(at_crash);
    at_crash = query("SELECT class FROM qa_runs WHERE serial = ?", run->request->serial);
    return true;
}

static bool give(G_GNUC_UNUSED Run *run, Call *call, G_GNUC_UNUSED GError **error)
{
    call->reading = reading_exact(call->arguments[0].number, call->reading.unit);
    if (call->arguments[1].given) {
        g_strlcpy(call->detail, "seen", sizeof call->detail);
        call->defect_class = defect_class_from_name(call->arguments[1].text);
    }
    return true;
}

static bool give_then_stop(Run *run, Call *call, GError **error)
{
    return give(run, call, error) && fail_stopped(error);
}

static bool set_vdd(Run *run, Call *call, G_GNUC_UNUSED GError **error)
{
    fake(run)->vdd = call->arguments[0].number;
    return true;
}

/* As a timing capture does when the fixture's strobe is too short. */
static bool break_timing(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    Measurement strobe = {part_limit(run->part, "e_high"), reading_exact(1e-7, UNIT_SECOND),
                          OUTCOME_FAIL, .required = true, .of_fixture = true};
    return run_record(run, strobe, error);
}

static bool happen(Run *run, Call *call, GError **error)
{
    const char *what = call->arguments[0].text;
    if (g_str_equal(what, "stop"))
        return fail_stopped(error);
    if (g_str_equal(what, "silence"))
        return fail(error, ERROR_MODULE, "no answer");
    fake(run)->unsound = g_str_equal(what, "unsound");
    fake(run)->suspect = g_str_equal(what, "meter")       ? PATH_ALL
                         : g_str_equal(what, "led route") ? PATH_BACKLIGHT
                                                          : 0;
    return fake(run)->unsound || fail(error, ERROR_BENCH, "%s broke", what);
}

static void read_number(lua_State *lua, int index, Argument *argument)
{
    argument->number = values_check(lua, index).value;
}

static const ArgumentType NUMBER = {"Amount", .read = read_number};

#define VALUE .benchless = true, .takes = {{"value", &NUMBER}, {"class", &ARGUMENT_TEXT, true}}

static const Action ACTIONS[] = {
    {"current", give, VALUE, GIVES_READING, UNIT_AMPERE, .immune_to = PATH_BUS | PATH_BACKLIGHT},
    {"ram", give, VALUE, GIVES_READING, .counts = "ram"},
    {"dots", give, VALUE, GIVES_READING, .counts = "patterns"},
    {"dots_then_stop", give_then_stop, VALUE, GIVES_READING, .counts = "patterns"},
    {"vdd", set_vdd, VALUE},
    {"break_timing", break_timing, .benchless = true},
    {"happen", happen, .takes = {{"what", &ARGUMENT_TEXT}}, .benchless = true},
    {"crash", crash, .benchless = true},
    {0},
};

#define STEP(name, options, body) "step('" name "', {" options "}, function() " body " end)\n"
#define IDD(value) STEP("I", "measures = {'idd'}", "measure('idd', current('" value "'))")
#define RAM(count) STEP("R", "measures = {'ram'}", "measure('ram', ram(" #count "))")
#define DO(body) STEP("D", "retries = 1", body)

typedef struct {
    const char *name, *text;
    const char *verdict; /* with the class and "cut short", as stored */
    const char *failed;  /* the stored measurements that failed */
    const char
        *at_crash; /* the class for which it counts at the last crash(), or in the teardown */
} Case;

// clang-format off
static const Case CASES[] = {
    {"good", IDD("4 mA") RAM(0), "pass", "", ""},
    {"crash-in-the-step", STEP("I", "measures = {'idd'}", "measure('idd', current('9 mA')) crash()"), "fail major", "idd", "major"},
    {"crash-before-measure", IDD("4 mA") STEP("R", "measures = {'ram'}", "local n = ram(2) crash() measure('ram', n)"), "fail major", "ram", "major"},
    {"unproved", DO("happen('unsound')") IDD("9 mA"), "error", "", ""},
    {"unproved-count", IDD("4 mA") STEP("D", "", "happen('unsound') ram(2)"), "error", "", ""},

    {"unmeasured", IDD("4 mA") DO("ram(2)"), "fail major", "ram", "major"},
    {"unmeasured-minor", IDD("4 mA") DO("dots(1, 'minor')"), "fail minor", "patterns", "minor"},
    {"unmeasured-worst", IDD("4 mA") DO("dots(1, 'minor') dots(2, 'major') dots(3, 'minor') dots(0)"), "fail major", "patterns", "major"},
    {"measured-as-zero", IDD("4 mA") STEP("R", "measures = {'ram'}", "ram(2) measure('ram', 0)"), "fail major", "ram_unmeasured", "major"},
    {"measured-by-another-step", DO("ram(2)") RAM(0), "fail major", "ram_unmeasured", "major"},
    {"hidden-by-a-minor", STEP("P", "measures = {'patterns'}", "ram(5) measure('patterns', dots(1, 'minor'))"), "fail major", "patterns ram", "major"},
    {"hidden-by-a-larger-count", STEP("P", "measures = {'patterns'}", "dots(2, 'major') measure('patterns', dots(3, 'minor'))"), "fail major", "patterns patterns_unmeasured", "major"},
    {"until-it-passes", STEP("R", "measures = {'ram'}", "local n = ram(2) n = ram(0) measure('ram', n)"), "fail major", "ram_unmeasured", "major"},
    {"margin", IDD("4 mA") DO("vdd('4.4 V') ram(2)"), "pass", "", ""},
    {"edge-of-range", IDD("4 mA") DO("vdd('4.5 V') ram(2)"), "fail major", "ram", "major"},

    {"stop-before-measure", STEP("R", "measures = {'ram'}", "local n = ram(2) happen('stop') measure('ram', n)"), "fail major cut short", "ram", "major"},
    {"stop-while-counting", STEP("P", "measures = {'patterns'}", "measure('patterns', dots_then_stop(1, 'minor'))"), "fail minor cut short", "patterns", "minor"},
    {"stop-after-a-minor", STEP("P", "measures = {'patterns'}", "measure('patterns', dots(1, 'minor'))") DO("happen('stop')") IDD("9 mA"), "fail minor cut short", "patterns", "minor"},
    {"stop-after-silence", IDD("4 mA") DO("responds(happen, 'silence') happen('stop')"), "fail major cut short", "function", "major"},
    {"no-second-chance", "local n = 2\n" STEP("R", "measures = {'ram'}, retries = 2", "local seen = ram(n) if n > 0 then n = 0 happen('link') end measure('ram', seen)"), "fail major cut short", "ram", "major"},

    {"link-breaks-later", IDD("9 mA") DO("happen('link')"), "fail major cut short", "idd", "major"},
    {"other-path-faulty", IDD("9 mA") DO("happen('led route')"), "fail major cut short", "idd", "major"},
    {"meter-found-faulty", IDD("9 mA") DO("happen('meter')"), "error", "idd", ""},
    {"count-withdrawn", IDD("4 mA") DO("ram(2) happen('meter')"), "error", "ram", ""},
    {"silence-withdrawn", IDD("4 mA") STEP("S", "", "happen('silence')") DO("happen('meter')"), "error", "function", ""},
    {"bad-timing-alone", IDD("4 mA") DO("break_timing()"), "error", "e_high", ""},
    {"bad-timing-after-ram", RAM(2) DO("break_timing()"), "error", "ram e_high", ""},
    {"bad-timing-before-ram", DO("break_timing()") RAM(2), "error", "e_high ram", ""},
    {"bad-timing-and-idd", IDD("9 mA") DO("break_timing()"), "fail major", "idd e_high", "major"},
    {"bad-timing-in-one-step", STEP("I", "measures = {'idd'}", "ram(0) break_timing() measure('idd', current('9 mA'))"), "fail major", "e_high idd", "major"},
    {"only-the-sound-class", RAM(2) STEP("I", "measures = {'idd'}", "measure('idd', current('9 mA'), 'x', 'minor')") DO("break_timing()"), "fail minor cut short", "ram idd e_high", "minor"},
};
// clang-format on

static Db *db;
static Part *part;
static const char *folders[2];

static void run_text(const char *serial, const char *text)
{
    static const Action *const language[] = {ACTIONS, NULL};
    static const Plug *const plugs[] = {&FAKE_PLUG, NULL};
    g_autofree char *whole =
        g_strconcat(text, strstr(text, "crash()") ? "" : "teardown(function() crash() end)", NULL);
    g_autofree char *path = scratch_file("case.lua", whole);
    g_autoptr(GError) error = NULL;
    g_autoptr(Procedure) procedure = procedure_read(language, folders, path, part, &error);
    g_assert_no_error(error);
    RunRequest request = {db, .serial = serial, .procedure = procedure, .plugs = plugs,
                          .operator_name = "op"};
    g_autoptr(RunResult) result = run_module(&request, &error);
    g_assert_no_error(error);
    g_test_message("%s", result->reason ? result->reason : "no reason");
}

#define MEASUREMENTS                                                             \
    " FROM measurements AS m JOIN limits ON limits.hash = m.\"limit\" JOIN runs" \
    " ON runs.uuid = m.run WHERE serial = ?"

static void test_case(const void *data)
{
    const Case *test = data;
    run_text(test->name, test->text);
    g_autofree char *verdict =
        query("SELECT verdict || ifnull(' ' || class, '') || iif(cut_short, ' cut short', '')"
              " FROM verdicts JOIN runs ON uuid = run WHERE serial = ?",
              test->name);
    g_autofree char *failed = query("SELECT group_concat(name, ' ') FROM (SELECT name" MEASUREMENTS
                                    " AND verdict = 'fail' ORDER BY step, position)",
                                    test->name);
    g_autofree char *counted = g_steal_pointer(&at_crash);
    g_assert_cmpstr(verdict, ==, test->verdict);
    g_assert_cmpstr(failed, ==, test->failed);
    g_assert_cmpstr(counted, ==, test->at_crash);
}

static void expect_condition(const char *serial, const char *body, const char *expected)
{
    g_autofree char *text = g_strdup_printf(STEP("I", "measures = {'idd'}", "%s"), body);
    run_text(serial, text);
    g_clear_pointer(&at_crash, g_free);
    g_autofree char *condition = query("SELECT condition" MEASUREMENTS, serial);
    g_assert_cmpstr(condition, ==, expected);
}

static void test_condition_on_record(void)
{
    expect_condition("stated", "vdd('5 V') measure('idd', current('4 mA'))", "VDD = 5 V");
    expect_condition("lower", "vdd('4.5 V') local i = current('4 mA') vdd('5 V') measure('idd', i)",
                     "VDD = 4.5 V (the limit is stated for VDD = 5 V)");
    expect_condition("later", "vdd('5 V') local i = current('4 mA') vdd('4.5 V') measure('idd', i)",
                     "VDD = 5 V");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_autofree char *shipped = source_path("procedures");
    folders[0] = shipped;
    db_path = scratch_path("runs.db");
    db = db_open(db_path, DB_CREATE, NULL);
    part = part_load(folders, "PG12864A-O:white", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *path = g_strconcat("/failures/", CASES[i].name, NULL);
        g_test_add_data_func(path, &CASES[i], test_case);
    }
    g_test_add_func("/failures/condition-on-record", test_condition_on_record);
    int status = g_test_run();
    part_free(part);
    db_close(db);
    g_free(db_path);
    return status;
}
