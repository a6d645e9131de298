/* QA's corrections: lcdqa lot void, amend, cancel and sorted. */
#include "station/lot/amend.h"
#include "station/lot/supplier.h"
#include "ui/cli/commands.h"
#include "ui/cli/signing.h"

static gboolean whole_module;
static int size, released = -1, scrapped = -1;
static char *mistyped, *right, *supplier;

static const GOptionEntry VOID_OPTIONS[] = {
    {"module", 0, 0, G_OPTION_ARG_NONE, &whole_module,
     "Void every run of the module, so that another takes its place", NULL},
    {0},
};

static const GOptionEntry AMEND_OPTIONS[] = {
    {"size", 0, 0, G_OPTION_ARG_INT, &size, "The true number of modules in the lot", "N"},
    {"supplier", 0, 0, G_OPTION_ARG_STRING, &supplier, "Who really sent the lot", "NAME"},
    {"serial", 0, 0, G_OPTION_ARG_STRING, &mistyped, "A serial that was mistyped", "SERIAL"},
    {"to", 0, 0, G_OPTION_ARG_STRING, &right, "What that serial should be", "SERIAL"},
    {0},
};

static const GOptionEntry SORTED_OPTIONS[] = {
    {"released", 0, 0, G_OPTION_ARG_INT, &released, "How many modules go into stock", "N"},
    {"scrapped", 0, 0, G_OPTION_ARG_INT, &scrapped, "How many modules are scrapped", "N"},
    {0},
};

static bool amend(Db *db, const LotRecord *lot, G_GNUC_UNUSED const char *argument,
                  const Signature *by, GError **error)
{
    if (supplier)
        return supplier_amend_lot(db, lot, supplier, by, error);
    return mistyped ? qa_amend_serial(db, lot, mistyped, right, by, error)
                    : qa_amend_size(db, lot, size, by, error);
}

static bool cancel(Db *db, const LotRecord *lot, G_GNUC_UNUSED const char *argument,
                   const Signature *by, GError **error)
{
    return qa_cancel(db, lot, by, error);
}

static bool end_sort(Db *db, const LotRecord *lot, G_GNUC_UNUSED const char *argument,
                     const Signature *by, GError **error)
{
    return qa_end_sort(db, lot, released, scrapped, by, error);
}

static ExitStatus run_void(char **arguments, GError **error)
{
    return signing_act(whole_module ? qa_void_module : qa_void, true, arguments, error);
}

static ExitStatus run_amend(char **arguments, GError **error)
{
    if ((size != 0) + (supplier != NULL) + (mistyped != NULL) == 1 && !mistyped == !right)
        return signing_act(amend, true, arguments, error);
    fail(error, ERROR_INPUT,
         "amend one thing at a time: give --size N, --supplier NAME, or --serial OLD --to NEW");
    return EXIT_USAGE;
}

static ExitStatus run_cancel(char **arguments, GError **error)
{
    return signing_act(cancel, true, arguments, error);
}

static ExitStatus run_sorted(char **arguments, GError **error)
{
    return signing_act(end_sort, true, arguments, error);
}

const Command command_lot_void = {
    .name = "lot void",
    .arguments = "LOT SERIAL --reason TEXT",
    .summary = "Void the run that counts for a module, or the whole module",
    .min_arguments = 2,
    .max_arguments = 2,
    .options = VOID_OPTIONS,
    .is_signed = true,
    .run = run_void,
};

const Command command_lot_amend = {
    .name = "lot amend",
    .arguments = "LOT --size N | --supplier NAME | --serial OLD --to NEW --reason TEXT",
    .summary = "Correct a lot's records, with a QA user's PIN",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = AMEND_OPTIONS,
    .is_signed = true,
    .run = run_amend,
};

const Command command_lot_cancel = {
    .name = "lot cancel",
    .arguments = "LOT --reason TEXT",
    .summary = "Cancel a lot that was opened by mistake, with a QA user's PIN",
    .min_arguments = 1,
    .max_arguments = 1,
    .is_signed = true,
    .run = run_cancel,
};

const Command command_lot_sorted = {
    .name = "lot sorted",
    .arguments = "LOT --released N --scrapped N --reason TEXT",
    .summary = "End a sort with its quantities, with a QA user's PIN",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = SORTED_OPTIONS,
    .is_signed = true,
    .run = run_sorted,
};
