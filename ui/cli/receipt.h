/* A lot's receipt at the command line: its options, its questions and its output. */
#pragma once

#include "station/lot/receipt_entry.h"
#include "ui/cli/cli.h"

#include <gio/gio.h>

/* What RECEIPT_OPTIONS were given. */
typedef struct {
    char *facts[FACT_COUNT];
    GStrv documents;
} ReceiptOptions;

extern ReceiptOptions receipt_options;

/* Rows for a command's table of options. */
// clang-format off
#define RECEIPT_FACT(name, fact, help, value) \
    {name, 0, 0, G_OPTION_ARG_STRING, &receipt_options.facts[fact], help, value}
#define RECEIPT_OPTIONS \
    RECEIPT_FACT("order", FACT_ORDER, "The number of the order", "TEXT"), \
    RECEIPT_FACT("delivery", FACT_DELIVERY, "The number of the delivery note", "TEXT"), \
    RECEIPT_FACT("supplier-lot", FACT_SUPPLIER_LOT, "The supplier's own lot code", "TEXT"), \
    RECEIPT_FACT("ordered", FACT_ORDERED, "How many were ordered for this delivery", "N"), \
    RECEIPT_FACT("counted", FACT_COUNTED, "How many were counted", "N"), \
    RECEIPT_FACT("packing", FACT_PACKING, "Draw the sample by position", "TRAYSxPLACES"), \
    {"attach", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &receipt_options.documents, \
     "Keep a certificate or a photograph with the lot", "FILE"}
// clang-format on

/* Those options as a form. Any of the delivery's numbers begins its checks. */
ReceiptForm receipt_options_form(void);

/* Asks each open check at the terminal, and stops without an error when the input ends. */
bool receipt_ask(Db *db, const LotRecord *lot, const char *user, GCancellable *cancellable,
                 GError **error);

/* Adds the member "receipt" to the open object. */
void receipt_add_json(GString *json, const Receipt *receipt);
void receipt_print(const LotRecord *lot, const Receipt *receipt);
