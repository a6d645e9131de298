/* An operator who takes answers back, on procedures that need no bench. */
#include "station/actions/language.h"
#include "station/run/run.h"
#include "tests/support/files.h"

#include <sqlite3.h>

/* A yes is a pass, and a no is a failure. */
#define ASK(question, name) "measure('" name "', operator.confirm('" question "') and 0 or 1) "
#define STEP(name, body) "step('" name "', {measures = {'" name "'}}, function() " body " end)\n"
#define A STEP("status", ASK("A", "status"))
#define B STEP("ram", ASK("B", "ram"))
#define C STEP("patterns", ASK("C", "patterns"))

typedef struct {
    const char *name, *text;
    const char *answers; /* y, n, b for back, s for Stop */
    const char *asked;   /* each question, with a < if it offered to go back */
    const char *stored;  /* each step's outcome */
} Case;

static const Case CASES[] = {
    {"straight", A B C, "yyy", "A B< C< ", "pass pass pass"},
    {"yes-becomes-no", A B, "ybny", "A B< A B ", "fail pass"},
    {"one-step-only", A B C, "yybyy", "A B< C< B C< ", "pass pass pass"},
    {"within-a-step", A STEP("ram", "operator.confirm('X') " ASK("B", "ram")), "yybbyyy",
     "A X< B< X< A X< B< ", "pass pass"},
    {"not-over-a-failure", STEP("status", ASK("A", "status") "operator.confirm('X')") B, "nyy",
     "A X B ", "fail pass"},
    {"not-over-a-soak", A STEP("ram", "wait('11 s') " ASK("B", "ram")) C, "yyy", "A B C ",
     "pass pass pass"},
    {"not-caught", A STEP("ram", "pcall(operator.confirm, 'B') measure('ram', 0)"), "ybyy",
     "A B< A B< ", "pass pass"},
    {"stop-loses-nothing", A B C, "ys", "A B< ", "pass aborted skipped"},
    {"not-from-the-teardown", A "teardown(function() operator.confirm('T') end)", "yy", "A T ",
     "pass pass"},
};

typedef struct {
    Operator base;
    const char *answers;
    GString *asked;
} Person;

static bool ask(Operator *self, const Question *question, Answer *answer,
                G_GNUC_UNUSED GCancellable *cancellable, GError **error)
{
    Person *person = (Person *)self;
    g_string_append_printf(person->asked, "%s%s ", question->text,
                           question->may_go_back ? "<" : "");
    char key = *person->answers++;
    g_assert_cmpint(key, !=, '\0');
    answer->revocable = true;
    answer->yes = key == 'y';
    answer->back = key == 'b';
    return key != 's' || fail_stopped(error);
}

static int add_outcome(void *text, G_GNUC_UNUSED int count, char **values,
                       G_GNUC_UNUSED char **names)
{
    g_string_append_printf(text, "%s%s", ((GString *)text)->len ? " " : "", *values);
    return 0;
}

static void test_case(const void *data)
{
    const Case *test = data;
    g_autofree char *folder = source_path("procedures"), *db_path = scratch_path(test->name);
    g_autofree char *path = scratch_file("case.lua", test->text);
    const char *folders[] = {folder, NULL};
    g_autoptr(Part) part = part_load(folders, "PG12864A-O:white", NULL);
    g_autoptr(Procedure) procedure = procedure_load(folders, path, part, NULL);
    g_autoptr(Db) db = db_open(db_path, DB_CREATE, NULL);
    g_autoptr(GString) asked = g_string_new(NULL), stored = g_string_new(NULL);
    Person person = {{ask}, test->answers, asked};
    RunRequest request = {.db = db,
                          .serial = "SN1",
                          .procedure = procedure,
                          .attendant = &person.base,
                          .operator_name = "Ann"};
    g_autoptr(RunResult) result = run_module(&request, NULL);
    g_assert_nonnull(result);
    g_assert_cmpstr(asked->str, ==, test->asked);

    sqlite3 *reader = NULL;
    sqlite3_open_v2(db_path, &reader, SQLITE_OPEN_READONLY, NULL);
    sqlite3_exec(reader, "SELECT outcome FROM steps ORDER BY step", add_outcome, stored, NULL);
    sqlite3_close(reader);
    g_assert_cmpstr(stored->str, ==, test->stored);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *name = g_strconcat("/going-back/", CASES[i].name, NULL);
        g_test_add_data_func(name, &CASES[i], test_case);
    }
    return g_test_run();
}
