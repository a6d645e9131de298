/* lcdqa lot receipt and lot check, and what other commands share with them. */
#include "ui/cli/receipt.h"

#include "base/text.h"
#include "station/lot/approved_files.h"
#include "station/lot/receipt_files.h"
#include "station/lot/receipt_readings.h"
#include "ui/cli/commands.h"
#include "ui/cli/lot_output.h"
#include "ui/cli/signing.h"
#include "ui/cli/terminal.h"

#include <stdio.h>
#include <string.h>

ReceiptOptions receipt_options;
static char *folder, *withdrawn;
static GStrv passed, failed, measured;

static const GOptionEntry OPTIONS[] = {
    RECEIPT_OPTIONS,
    {"save", 0, 0, G_OPTION_ARG_FILENAME, &folder, "Write the attached files there", "FOLDER"},
    {0},
};

static const GOptionEntry CHECK_OPTIONS[] = {
    {"pass", 0, 0, G_OPTION_ARG_STRING_ARRAY, &passed,
     "This check is met; \"all\" is each open one", "CHECK"},
    {"fail", 0, 0, G_OPTION_ARG_STRING_ARRAY, &failed, "This check is not met, as --reason tells",
     "CHECK"},
    {"readings", 0, 0, G_OPTION_ARG_STRING_ARRAY, &measured,
     "Answer a check with what was measured, as in \"length=93.1 93.0 92.9\"", "CHECK=LIST"},
    {"withdraw", 0, 0, G_OPTION_ARG_STRING, &withdrawn, "Open a failed check again, with a PIN",
     "CHECK"},
    {0},
};

ReceiptForm receipt_options_form(void)
{
    ReceiptForm form = {.documents = (const char *const *)receipt_options.documents};
    for (Fact fact = 0; fact < FACT_COUNT; fact++) {
        form.facts[fact] = receipt_options.facts[fact];
        form.begins_checks |= form.facts[fact] && fact != FACT_PACKING;
    }
    return form;
}

static const ReceiptEntry *entry_at(const GArray *entries, guint index)
{
    return &g_array_index(entries, ReceiptEntry, index);
}

/* Someone at the terminal who answers the checks of a lot. */
typedef struct {
    Db *db;
    const LotRecord *lot;
    const Part *part;
    const char *user;
    GCancellable *cancellable;
} CheckDialogue;

static bool answer_yes(const CheckDialogue *it, const char *check, GError **error)
{
    return receipt_answer(it->db, it->lot, check, true, readings_note_for_yes(it->part, check),
                          it->user, error);
}

static void take_reading(Readings *readings, const char *line)
{
    g_autoptr(GError) refusal = NULL;
    if (!readings_take(readings, line, true, &refusal))
        fprintf(stderr, "%s\n", refusal->message);
}

/* Asks until the answer is yes, or no with what was found, or all of the check's readings, and
 * stores that. False without an error if no answer came. */
static bool ask_check(const CheckDialogue *it, const ReceiptEntry *check, GError **error)
{
    g_autoptr(Readings) readings = readings_new(it->part, check->name, it->lot->size);
    while (!readings || !readings_are_whole(readings)) {
        bool begun = readings && readings_are_begun(readings);
        g_autofree char *next = readings ? readings_prompt(readings) : NULL;
        g_autofree char *prompt =
            begun  ? g_strdup(next)
            : next ? g_strdup_printf("%s %s [a reading, or y or n]", check->text, next)
                   : g_strdup_printf("%s [y or n]", check->text);
        g_autofree char *line = terminal_read_line(prompt, 0, it->cancellable, error);
        if (!line)
            return false;
        if (!begun && text_index(line, (const char *[]){"y", "yes", NULL}) >= 0)
            return answer_yes(it, check->name, error);
        if (text_index(line, (const char *[]){"n", "no", NULL}) < 0) {
            if (readings)
                take_reading(readings, line);
            continue;
        }
        g_autofree char *note =
            terminal_read_line("That rejects the lot. What did you find? [Enter goes back]", 0,
                               it->cancellable, error);
        if (!note || *note)
            return note &&
                   receipt_answer(it->db, it->lot, check->name, false, note, it->user, error);
    }
    return readings_answer(readings, it->db, it->lot, it->user, error);
}

bool receipt_ask(Db *db, const LotRecord *lot, const char *user, GCancellable *cancellable,
                 GError **error)
{
    g_autoptr(Receipt) receipt = receipt_read(db, lot, error);
    if (!receipt || receipt_count_checks(receipt, CHECK_OPEN) == 0)
        return receipt != NULL;
    g_autoptr(Part) part = part_load(cli_folders(), lot->part_file, error);
    for (guint i = 0; part && i < receipt->checks->len; i++) {
        const ReceiptEntry *check = entry_at(receipt->checks, i);
        if (g_str_equal(check->value, CHECK_OPEN) &&
            !ask_check(&(CheckDialogue){db, lot, part, user, cancellable}, check, error))
            return !*error;
    }
    return part != NULL;
}

static void add_author(GString *json, const ReceiptEntry *entry)
{
    json_text(json, "user", entry->user);
    json_text(json, "made_at", entry->made_at);
    json_close(json);
}

void receipt_add_json(GString *json, const Receipt *receipt)
{
    json_open(json, "receipt");
    for (Fact fact = 0; fact < FACT_COUNT; fact++) {
        bool is_number = fact == FACT_ORDERED || fact == FACT_COUNTED;
        (is_number ? json_raw : json_text)(json, FACT_NAMES[fact].name, receipt->facts[fact]);
    }
    json_open_list(json, "checks");
    for (guint i = 0; i < receipt->checks->len; i++) {
        const ReceiptEntry *check = entry_at(receipt->checks, i);
        json_open(json, NULL);
        json_text(json, "name", check->name);
        json_text(json, "text", check->text);
        json_text(json, "origin", check->origin);
        json_text(json, "result", check->value);
        json_text(json, "note", check->note);
        add_author(json, check);
    }
    json_close_list(json);
    json_open_list(json, "documents");
    for (guint i = 0; i < receipt->documents->len; i++) {
        const ReceiptEntry *document = entry_at(receipt->documents, i);
        json_open(json, NULL);
        json_text(json, "name", document->name);
        json_text(json, "sha256", document->content);
        add_author(json, document);
    }
    json_close_list(json);
    json_open_list(json, "positions");
    for (guint i = 0; i < receipt->positions->len; i++)
        json_text(json, NULL, entry_at(receipt->positions, i)->value);
    json_close_list(json);
    json_close(json);
}

void receipt_print(const LotRecord *lot, const Receipt *receipt)
{
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        if (receipt->facts[fact])
            printf("%s: %s\n", FACT_NAMES[fact].title, receipt->facts[fact]);
    for (guint i = 0; i < receipt->documents->len; i++)
        printf("Attached: %s\n", entry_at(receipt->documents, i)->name);
    if (receipt->checks->len == 0)
        printf("The delivery has not been checked: lcdqa lot check %s\n", lot->name);
    for (guint i = 0; i < receipt->checks->len; i++) {
        const ReceiptEntry *check = entry_at(receipt->checks, i);
        printf("Check %s: %s%s%s\n", check->name, check->value, check->note ? "; " : "",
               check->note ? check->note : "");
    }
    if (receipt->positions->len > 0)
        puts("Take the sample from:");
    for (guint i = 0; i < receipt->positions->len; i++)
        printf("  #%u: %s\n", i + 1, entry_at(receipt->positions, i)->value);
}

static ExitStatus save_documents(Db *db, const LotRecord *lot, GError **error)
{
    g_auto(GStrv) paths = receipt_save_files(db, lot, folder, error);
    for (char **path = paths; path && *path; path++)
        cli_print_saved(*path);
    return paths ? EXIT_DONE : EXIT_USAGE;
}

static bool add_form(Db *db, const LotRecord *lot, const ReceiptForm *form, GError **error)
{
    g_autoptr(Part) part = NULL;
    return approved_load(db, cli_folders(), lot->part_file, NULL, &part, NULL, error) &&
           receipt_add(db, lot, part, form, error);
}

static ExitStatus run_receipt(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotRecord) lot = db ? db_find_lot(db, arguments[0], error) : NULL;
    ReceiptForm form = receipt_options_form();
    form.begins_checks = false; /* a document's number may come long after the decision */
    if (!lot || !add_form(db, lot, &form, error))
        return EXIT_USAGE;
    return folder ? save_documents(db, lot, error) : lot_output(db, lot, error);
}

static bool pass_all(const CheckDialogue *it, GError **error)
{
    g_autoptr(Receipt) receipt = receipt_read(it->db, it->lot, error);
    for (guint i = 0; receipt && i < receipt->checks->len; i++) {
        const ReceiptEntry *check = entry_at(receipt->checks, i);
        if (g_str_equal(check->value, CHECK_OPEN) && !answer_yes(it, check->name, error))
            return false;
    }
    return receipt != NULL;
}

/* `option` is "CHECK=READING READING ...". */
static bool answer_readings(const CheckDialogue *it, const char *option, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(option, "=", 2);
    g_autoptr(Readings) readings =
        *option && sides[1] ? readings_new(it->part, sides[0], it->lot->size) : NULL;
    if (!readings)
        return fail(error, ERROR_INPUT,
                    "--readings %s: name a check that has bounds, as in \"length=93.1 93.0 92.9\"",
                    option);
    if (!readings_take_list(readings, sides[1], error)) {
        g_prefix_error(error, "--readings %s: ", sides[0]);
        return false;
    }
    return readings_answer(readings, it->db, it->lot, it->user, error);
}

/* Failures are stored first, so that the lot is not accepted between two answers. */
static bool answer_checks(Db *db, const LotRecord *lot, GError **error)
{
    Signature by = signing_plain(NULL);
    if (failed && !by.reason)
        return fail(error, ERROR_INPUT, "say what was found with --reason");
    g_autoptr(Part) part = part_load(cli_folders(), lot->part_file, error);
    if (!part ||
        !receipt_add(db, lot, part, &(ReceiptForm){.begins_checks = true, .user = by.user}, error))
        return false;
    const CheckDialogue checker = {db, lot, part, .user = by.user};
    for (char **name = failed; name && *name; name++)
        if (!receipt_answer(db, lot, *name, false, by.reason, by.user, error))
            return false;
    for (char **option = measured; option && *option; option++)
        if (!answer_readings(&checker, *option, error))
            return false;
    for (char **name = passed; name && *name; name++)
        if (g_str_equal(*name, "all") ? !pass_all(&checker, error)
                                      : !answer_yes(&checker, *name, error))
            return false;
    return passed || failed || measured || receipt_ask(db, lot, by.user, NULL, error);
}

static ExitStatus run_check(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotRecord) lot = db ? db_find_lot(db, arguments[0], error) : NULL;
    if (!lot)
        return EXIT_USAGE;
    if (withdrawn) {
        Signature by = signing_with_pin(NULL);
        if (!receipt_withdraw(db, lot, withdrawn, &by, error))
            return EXIT_USAGE;
    }
    bool answers = passed || failed || measured || !withdrawn;
    return !answers || answer_checks(db, lot, error) ? lot_output(db, lot, error) : EXIT_USAGE;
}

const Command command_lot_receipt = {
    .name = "lot receipt",
    .arguments = "LOT",
    .summary = "Add a delivery's numbers and files to its lot, or save those files",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = OPTIONS,
    .run = run_receipt,
};

const Command command_lot_check = {
    .name = "lot check",
    .arguments = "LOT",
    .summary = "Answer the checks of the whole delivery",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = CHECK_OPTIONS,
    .is_signed = true,
    .run = run_check,
};
