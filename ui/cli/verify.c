/* lcdqa verify: checks the records against their hash chains. */
#include "db/chain/verify.h"
#include "db/db.h"
#include "ui/cli/commands.h"

#include <stdio.h>

static char **heads;

static const GOptionEntry OPTIONS[] = {
    {"fingerprint", 0, 0, G_OPTION_ARG_STRING_ARRAY, &heads,
     "Also check the record fingerprint that an earlier report printed", "HASH"},
    {"head", 0, 0, G_OPTION_ARG_STRING_ARRAY, &heads, "The same as --fingerprint", "HASH"},
    {0},
};

static void show_finding(const AuditFinding *finding, void *json)
{
    if (!json) {
        cli_print_cell(finding->kind, 9);
        puts(finding->text);
        return;
    }
    json_open(json, NULL);
    json_text(json, "kind", finding->kind);
    json_text(json, "table", finding->table);
    json_text(json, "key", finding->key);
    json_text(json, "lot", finding->lot);
    json_text(json, "serial", finding->serial);
    json_text(json, "text", finding->text);
    json_close(json);
}

static void finish_json(GString *json, const Verified *verified, const GArray *chains)
{
    json_close_list(json);
    json_text(json, "verdict", verified->findings ? "fail" : "pass");
    json_integer(json, "entries", verified->entries);
    json_integer(json, "rows", verified->rows);
    json_open_list(json, "chains");
    for (guint i = 0; i < chains->len; i++) {
        const ChainHead *head = &g_array_index(chains, ChainHead, i);
        json_open(json, NULL);
        json_text(json, "chain", head->last.chain.text);
        json_bool(json, "own", head->own);
        json_integer(json, "entries", head->last.number);
        json_text(json, "head", hash_text(&head->last.hash).text);
        json_close(json);
    }
    json_close_list(json);
    json_close(json);
    cli_print_json(json);
}

static void show_summary(const Verified *verified, const GArray *chains)
{
    if (verified->findings) {
        printf("%s is NOT as it was written: %" G_GINT64_FORMAT " finding%s.\n", cli.db,
               verified->findings, verified->findings == 1 ? "" : "s");
        return;
    }
    printf("%s is intact: %" G_GINT64_FORMAT " rows in %" G_GINT64_FORMAT " entries.\n", cli.db,
           verified->rows, verified->entries);
    for (guint i = 0; i < chains->len; i++) {
        const ChainHead *head = &g_array_index(chains, ChainHead, i);
        printf("Chain %s%s, entry %" G_GINT64_FORMAT ":\n  %s\n", head->last.chain.text,
               head->own ? " (written here)" : "", head->last.number,
               hash_text(&head->last.hash).text);
    }
    puts(heads ? "All records up to the given fingerprint are unchanged."
               : "To check that the chain was not cut short or rebuilt, give --fingerprint from an "
                 "earlier report.");
}

static ExitStatus run(G_GNUC_UNUSED char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(GArray) chains = db ? db_chain_heads(db, error) : NULL;
    g_autoptr(GString) json = cli.json ? g_string_new(NULL) : NULL;
    if (json) {
        json_open(json, NULL);
        json_open_list(json, "findings");
    }
    Verified verified;
    if (!chains || !db_verify(db, heads, show_finding, json, &verified, error))
        return EXIT_UNDECIDED;
    if (json)
        finish_json(g_steal_pointer(&json), &verified, chains);
    else
        show_summary(&verified, chains);
    return verified.findings ? EXIT_FAIL : EXIT_DONE;
}

const Command command_verify = {
    .name = "verify",
    .arguments = "",
    .summary = "Check that no record was edited, deleted or inserted",
    .options = OPTIONS,
    .run = run,
};
