/* The rules of judgement, on procedures that need no bench. PG12864A-O's IDD limit, 4.3 mA at most,
 * is its datasheet's. */
#include "station/actions/language.h"
#include "station/run/run.h"
#include "tests/support/assert.h"
#include "tests/support/files.h"

#include <sqlite3.h>
#include <string.h>

/* A rehearsal's operator always says yes, so `live` marks what happens in a real run only. */
#define PRELUDE                                                    \
    "local function live() return not operator.confirm('n') end\n" \
    "local function ask(text) operator.instruct(text) end\n"       \
    "teardown(function() ask('teardown') end)\n"
#define IDD(options, body) "step('I', {measures = {'idd'}, " options "}, function() " body " end)\n"
#define GOOD "measure('idd', '4 mA') "
#define BAD "measure('idd', '4.4 mA') "
#define LIVE(body) "if live() then " body " else " GOOD " end"
#define RAM "step('R', {measures = {'ram'}}, function() ask('ram') measure('ram', 0) end)\n"
#define HOLDS(condition) \
    IDD("", "local q = quantity; " LIVE("assert(" condition ") " GOOD)), .verdict = VERDICT_PASS

typedef struct {
    const char *name, *text;
    Verdict verdict;
    const char *reason; /* a part of it */
    const char *steps;  /* as stored: outcome and attempts */
    const char *asked;
} Case;

// clang-format off
static const Case CASES[] = {
    {"on-limit", IDD("", "measure('idd', '4.3 mA')") RAM, .verdict = VERDICT_PASS, NULL, "pass1 pass1 pass1", "ram teardown "},
    {"over-limit", IDD("", "measure('idd', '4.3001 mA')") RAM, .verdict = VERDICT_FAIL, "idd is 4.3001 mA", "fail1 pass1 pass1"},
    {"unmeasured", IDD("", LIVE("")) RAM, .verdict = VERDICT_ERROR, "idd was not measured", "error1 pass1 pass1"},
    {"twice", IDD("", GOOD "if live() then " GOOD "end"), .verdict = VERDICT_ERROR, "measured already"},
    {"twice-after-failure", IDD("", BAD "if live() then pcall(measure, 'idd', '4 mA') end"), .verdict = VERDICT_FAIL},
    {"undeclared", IDD("", GOOD "if live() then measure('ram', 0) end"), .verdict = VERDICT_ERROR, "does not declare"},
    {"optional-left-out", IDD("may_measure = {'ram'}", GOOD), .verdict = VERDICT_PASS},
    {"optional-fails", IDD("may_measure = {'ram'}", GOOD "measure('ram', 1)"), .verdict = VERDICT_FAIL, "ram"},
    {"nil", IDD("", LIVE("measure('idd', nil)")), .verdict = VERDICT_ERROR, "not nil"},
    {"boolean", IDD("", LIVE("measure('idd', true)")), .verdict = VERDICT_ERROR, "not boolean"},
    {"nan", IDD("", "measure('idd', quantity('1 mA') * (0/0))"), .verdict = VERDICT_ERROR, "unresolved"},
    {"nan-count", IDD("may_measure = {'ram'}", GOOD "measure('ram', 0/0)"), .verdict = VERDICT_ERROR, "unresolved"},
    {"infinite", IDD("", "measure('idd', quantity('1 mA') / 0)"), .verdict = VERDICT_ERROR, "unresolved"},
    {"minus-infinite", IDD("may_measure = {'ram'}", GOOD "measure('ram', -math.huge)"), .verdict = VERDICT_ERROR, "unresolved"},
    {"wrong-unit", IDD("", LIVE("measure('idd', '4 mV')")), .verdict = VERDICT_ERROR, "a value in V"},
    {"no-unit", IDD("", LIVE("measure('idd', 0.004)")), .verdict = VERDICT_ERROR, "a plain number"},
    {"bound-inside", IDD("", "measure('idd', at_least('4 mA'))"), .verdict = VERDICT_ERROR, "unresolved"},
    {"bound-outside", IDD("", "measure('idd', at_least('5 mA'))"), .verdict = VERDICT_FAIL, "≥ 5 mA"},

    {"retry", "local n = 0\n" IDD("retries = 2", "n = n + 1 " GOOD "if n < 3 then give_up('flaky') end"), .verdict = VERDICT_PASS, NULL, "pass3 pass1"},
    {"retries-run-out", IDD("retries = 2", LIVE("give_up('flaky')")) RAM, .verdict = VERDICT_ERROR, "I: flaky", "error3 skipped0 pass1", "teardown "},
    {"retry-forgets", "local n = 0\n" IDD("retries = 1", "n = n + 1 if n == 1 then " GOOD "give_up('flaky') end"), .verdict = VERDICT_ERROR, "not measured"},
    {"failure-not-retried", IDD("retries = 2", BAD), .verdict = VERDICT_FAIL, NULL, "fail1 pass1"},
    {"failure-and-fault-not-retried", IDD("retries = 2", BAD "give_up('flaky')"), .verdict = VERDICT_FAIL, "ended early", "fail1 pass1"},
    {"mistake-not-retried", IDD("retries = 2", LIVE("error('oops')")), .verdict = VERDICT_ERROR, "case.lua:4: oops", "error1 pass1", "teardown "},
    {"stop-not-retried", IDD("retries = 2", "ask('stop') " GOOD), .verdict = VERDICT_ABORTED, NULL, "aborted1 pass1"},

    {"time-out", IDD("timeout = '20 ms'", GOOD "wait('1 h')") RAM, .verdict = VERDICT_ERROR, "time-out of 20 ms", "error1 skipped0 pass1", "teardown "},
    {"late-answer", IDD("timeout = '20 ms'", GOOD "ask('slow')"), .verdict = VERDICT_ERROR, "time-out"},
    {"endless-loop", IDD("", GOOD "if live() then while true do pcall(math.abs, 1) end end"), .verdict = VERDICT_ERROR, "endless loop", "error1 pass1"},
    {"pcall-lua-error", IDD("", "assert(not pcall(string.rep)) " GOOD), .verdict = VERDICT_PASS},
    {"pcall-bench-error", IDD("", "pcall(ask, 'break') " GOOD), .verdict = VERDICT_ERROR, "broken"},
    {"responds-bench-error", IDD("", "responds(ask, 'break') " GOOD), .verdict = VERDICT_ERROR, "broken"},
    {"pcall-stop", IDD("", "pcall(ask, 'stop') " GOOD) RAM, .verdict = VERDICT_ABORTED, NULL, "aborted1 skipped0 pass1", "stop teardown "},
    {"failure-then-stop", IDD("", BAD "ask('stop')") RAM, .verdict = VERDICT_FAIL, "ended early", "fail1 skipped0 pass1"},
    {"stop-on-fail", IDD("stop_on_fail = true", BAD) RAM, .verdict = VERDICT_FAIL, NULL, "fail1 skipped0 pass1", "teardown "},

    {"module-fault", IDD("retries = 2", "pcall(ask, 'dead') " GOOD), .verdict = VERDICT_FAIL, "function: dead", "fail1 pass1"},
    {"module-fault-twice", "step('A', function() ask('dead') end)\n" IDD("retries = 2, stop_on_fail = true", "ask('dead') " GOOD) RAM, .verdict = VERDICT_FAIL, NULL, "fail1 fail1 skipped0 pass1"},
    {"module-fault-ignored", IDD("", "responds(ask, 'dead') " GOOD), .verdict = VERDICT_FAIL, "function: dead"},
    {"module-fault-given-up", IDD("retries = 2", "if not responds(ask, 'dead') then give_up('again') end " GOOD), .verdict = VERDICT_ERROR, NULL, "error1 pass1"},
    {"module-fault-measured", IDD("", "measure('idd', responds(ask, 'dead') and '4 mA' or '9 mA')"), .verdict = VERDICT_FAIL, "idd is 9 mA"},

    {"sum", HOLDS("q'0.1 V' + '200 mV' == q'0.3 V' and '5.1 V' - q'5 V' == q'100 mV'")},
    {"product", HOLDS("3 * q'1.1 V' == q'3.3 V' and q'3.3 V' / 3 == q'1.1 V' and q'1 V' / '250 mV' == 4")},
    {"order", HOLDS("q'4.3 mA' <= '0.0043 A' and not (q'4.3 mA' < '0.0043 A') and -q'1 V' < '0 V'")},
    {"fields", HOLDS("q'4.3 mA'.value == 0.0043 and q'4.3 mA'.unit == 'A' and q'2 min' == q'120 s'")},
    {"text", HOLDS("'at ' .. q'0.0043 A' == 'at 4.3 mA'")},
    {"bound-order", HOLDS("at_least('5 mA') > '4 mA' and not (at_least('5 mA') <= '4 mA')")},
    {"open-order", IDD("", "if at_least('1 mA') > '4 mA' then " BAD "else " GOOD "end"), .verdict = VERDICT_ERROR, "cannot be compared"},
    {"mixed-units", IDD("", LIVE("local _ = quantity('1 V') < '2 A'")), .verdict = VERDICT_ERROR, "different units"},

    {"late-helper", IDD("", LIVE("require('late')()")), .verdict = VERDICT_PASS},
};
// clang-format on

static Db *db;
static char *db_path;
static Part *part;
static const char *folders[2];

/* The one value that `sql` gives, as another program would see it now. */
static char *query(const char *sql)
{
    sqlite3 *reader = NULL;
    sqlite3_stmt *statement = NULL;
    g_assert_cmpint(sqlite3_open_v2(db_path, &reader, SQLITE_OPEN_READONLY, NULL), ==, SQLITE_OK);
    g_assert_cmpint(sqlite3_prepare_v2(reader, sql, -1, &statement, NULL), ==, SQLITE_OK);
    g_assert_cmpint(sqlite3_step(statement), ==, SQLITE_ROW);
    char *value = g_strdup((const char *)sqlite3_column_text(statement, 0));
    sqlite3_finalize(statement);
    sqlite3_close(reader);
    return value;
}

static char *stored(const char *serial, const char *what, const char *table)
{
    g_autofree char *sql = g_strdup_printf("SELECT group_concat(%s, ' ') FROM %s WHERE run = "
                                           "(SELECT uuid FROM runs WHERE serial = '%s')",
                                           what, table, serial);
    return query(sql);
}

typedef struct {
    Operator base;
    const char *serial;
    GString *asked;
} Attendant;

/* Says no to every question, and does what each instruction says. */
static bool ask(Operator *self, const Question *question, G_GNUC_UNUSED Answer *answer,
                GCancellable *cancellable, GError **error)
{
    Attendant *script = (Attendant *)self;
    const char *text = question->text;
    if (question->kind == ASK_CONFIRM)
        return true;
    g_autofree char *steps =
        g_str_equal(text, "peek") ? stored(script->serial, "name", "steps") : NULL;
    g_string_append_printf(script->asked, "%s ", steps ? steps : text);
    if (g_str_equal(text, "slow"))
        g_usleep(30000);
    if (g_str_equal(text, "stop"))
        g_cancellable_cancel(cancellable);
    if (g_str_equal(text, "answer and stop")) {
        g_cancellable_cancel(cancellable);
        return true;
    }
    if (g_str_equal(text, "break"))
        return fail(error, ERROR_BENCH, "broken");
    if (g_str_equal(text, "dead"))
        return fail(error, ERROR_MODULE, "dead");
    return !g_cancellable_is_cancelled(cancellable) || fail_stopped(error);
}

static Procedure *load(const char *text)
{
    g_autofree char *whole = g_strconcat(PRELUDE, text, NULL);
    g_autofree char *path = scratch_file("case.lua", whole);
    g_autoptr(GError) error = NULL;
    Procedure *procedure = procedure_load(folders, path, part, &error);
    g_assert_no_error(error);
    return procedure;
}

static void expect(const Procedure *procedure, const Case *test)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GString) asked = g_string_new(NULL);
    Attendant script = {{ask}, test->name, asked};
    RunRequest request = {.db = db,
                          .serial = test->name,
                          .procedure = procedure,
                          .attendant = &script.base,
                          .operator_name = "op",
                          .cancellable = cancellable};
    g_autoptr(GError) error = NULL;
    g_autoptr(RunResult) result = run_module(&request, &error);
    g_assert_no_error(error);
    g_test_message("%s", result->reason ? result->reason : "no reason");

    g_autofree char *verdict = stored(test->name, "verdict", "verdicts");
    g_autofree char *steps = stored(test->name, "outcome || attempts", "steps");
    g_assert_cmpstr(verdict, ==, verdict_name(test->verdict));
    g_assert_cmpint(result->verdict, ==, test->verdict);
    g_assert_true(g_str_has_suffix(asked->str, "teardown "));
    if (test->reason)
        assert_text_holds(result->reason, test->reason);
    if (test->steps)
        g_assert_cmpstr(steps, ==, test->steps);
    if (test->asked)
        g_assert_cmpstr(asked->str, ==, test->asked);
}

static void test_case(const void *data)
{
    const Case *test = data;
    g_autoptr(Procedure) procedure = load(test->text);
    expect(procedure, test);
}

static void test_nothing_carries_over(void)
{
    g_autoptr(Procedure) procedure = load(
        IDD("", "assert(not rawget(_G, '_seen') and not rawget(math, 'seen') and #part.timing > 0) "
                "_seen = true; math.seen = true; part.timing = {} " GOOD));
    expect(procedure, &(Case){"first", .verdict = VERDICT_PASS});
    expect(procedure, &(Case){"second", .verdict = VERDICT_PASS});
}

static void test_steps_are_stored_as_they_end(void)
{
    g_autoptr(Procedure) procedure = load(IDD(
        "", GOOD) "step('A', function() ask('peek') end) step('B', function() ask('peek') end)");
    expect(procedure, &(Case){"peek", .verdict = VERDICT_PASS, .asked = "I I A teardown "});
}

/* The sandbox looks for Stop every few hundred instructions, wherever that falls. */
static void test_stop_between_finding_and_measuring(void)
{
    for (int padding = 0; padding < 500; padding += 80) {
        g_autofree char *serial = g_strdup_printf("padding-%d", padding);
        g_autofree char *text = g_strdup_printf(
            IDD("", "for _ = 1, %d do end ask('answer and stop') for _ = 1, 100 do end " BAD),
            padding);
        g_autoptr(Procedure) procedure = load(text);
        expect(procedure, &(Case){serial, .verdict = VERDICT_FAIL});
    }
}

static void test_sources_are_stored(void)
{
    g_autofree char *helper = scratch_file("lib/kept.lua", "return '4 mA' -- as it was loaded");
    g_autoptr(Procedure) procedure = load(IDD("", "measure('idd', require('kept')) --[[ main ]]"));
    g_free(scratch_file("lib/kept.lua", "return '9 mA'"));
    expect(procedure, &(Case){"sources", .verdict = VERDICT_PASS});
    g_autofree char *count = query("SELECT count(*) FROM (SELECT CAST(data AS TEXT) AS t FROM runs "
                                   "JOIN setup_sources USING (setup) "
                                   "JOIN contents ON hash = content WHERE serial = 'sources') "
                                   "WHERE t LIKE '%as it was loaded' OR t LIKE '%[[ main ]]%' OR t "
                                   "LIKE '%part(\"PG12864A-O\"%'");
    g_assert_cmpstr(count, ==, "3");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autofree char *shipped = source_path("procedures");
    folders[0] = shipped;
    db_path = scratch_path("runs.db");
    db = db_open(db_path, DB_CREATE, NULL);
    part = part_load(folders, "PG12864A-O:white", NULL);
    g_free(scratch_file("lib/late.lua", "return function() " GOOD "end"));

    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *path = g_strconcat("/run/", CASES[i].name, NULL);
        g_test_add_data_func(path, &CASES[i], test_case);
    }
    g_test_add_func("/run/nothing-carries-over", test_nothing_carries_over);
    g_test_add_func("/run/steps-are-stored-as-they-end", test_steps_are_stored_as_they_end);
    g_test_add_func("/run/sources-are-stored", test_sources_are_stored);
    g_test_add_func("/run/stop-between-finding-and-measuring",
                    test_stop_between_finding_and_measuring);
    int status = g_test_run();
    part_free(part);
    db_close(db);
    g_free(db_path);
    return status;
}
