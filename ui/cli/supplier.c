/* lcdqa supplier list, add, merge and serials. */
#include "station/lot/supplier.h"

#include "ui/cli/commands.h"
#include "ui/cli/signing.h"

#include <stdio.h>

static void print_json(const GPtrArray *list)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_open_list(json, "suppliers");
    for (guint i = 0; i < list->len; i++) {
        const SupplierRecord *supplier = list->pdata[i];
        json_open(json, NULL);
        json_text(json, "name", supplier->name);
        json_open_list(json, "spellings");
        for (guint k = 0; k < supplier->spellings->len; k++)
            json_text(json, NULL, supplier->spellings->pdata[k]);
        json_close_list(json);
        json_text(json, "serial_pattern", supplier->serial_pattern);
        json_close(json);
    }
    json_close_list(json);
    json_close(json);
    cli_print_json(json);
}

static void print_text(const GPtrArray *list)
{
    if (list->len == 0)
        puts("No supplier is listed yet.");
    for (guint i = 0; i < list->len; i++) {
        const SupplierRecord *supplier = list->pdata[i];
        puts(supplier->name);
        for (guint k = 0; k < supplier->spellings->len; k++)
            if (!g_str_equal(supplier->spellings->pdata[k], supplier->name))
                printf("  also: %s\n", (const char *)supplier->spellings->pdata[k]);
        if (supplier->serial_pattern)
            printf("  serials: %s\n", supplier->serial_pattern);
    }
}

static ExitStatus show_list(Db *db, GError **error)
{
    g_autoptr(GPtrArray) list = db_supplier_list(db, error);
    if (!list)
        return EXIT_UNDECIDED;
    (cli.json ? print_json : print_text)(list);
    return EXIT_DONE;
}

static ExitStatus run_list(G_GNUC_UNUSED char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    return db ? show_list(db, error) : EXIT_USAGE;
}

static ExitStatus run_add(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_CREATE, error);
    Signature by = signing_plain(NULL);
    return db && supplier_add(db, arguments[0], &by, error) ? show_list(db, error) : EXIT_USAGE;
}

typedef bool SupplierAction(Db *db, const char *name, const char *value, const Signature *signature,
                            GError **error);

static ExitStatus act(SupplierAction *action, char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    if (!db)
        return EXIT_USAGE;
    Signature by = signing_with_pin(NULL);
    return action(db, arguments[0], arguments[1], &by, error) ? show_list(db, error) : EXIT_USAGE;
}

static ExitStatus run_merge(char **arguments, GError **error)
{
    return act(supplier_merge, arguments, error);
}

static ExitStatus run_serials(char **arguments, GError **error)
{
    return act(supplier_set_pattern, arguments, error);
}

const Command command_supplier_list = {
    .name = "supplier list",
    .arguments = "",
    .summary = "List the suppliers, with their other spellings",
    .run = run_list,
};

const Command command_supplier_add = {
    .name = "supplier add",
    .arguments = "NAME",
    .summary = "List a supplier before its first lot",
    .min_arguments = 1,
    .max_arguments = 1,
    .is_signed = true,
    .run = run_add,
};

const Command command_supplier_merge = {
    .name = "supplier merge",
    .arguments = "NAME INTO --reason TEXT",
    .summary = "Make one name another spelling of a supplier, with a PIN",
    .min_arguments = 2,
    .max_arguments = 2,
    .is_signed = true,
    .run = run_merge,
};

const Command command_supplier_serials = {
    .name = "supplier serials",
    .arguments = "NAME PATTERN --reason TEXT",
    .summary = "Set the pattern of a supplier's serials, with a PIN",
    .min_arguments = 2,
    .max_arguments = 2,
    .is_signed = true,
    .run = run_serials,
};
