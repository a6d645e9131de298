#include "station/lot/receipt.h"

const FactName FACT_NAMES[FACT_COUNT] = {
    [FACT_ORDER] = {"order", "Order"},
    [FACT_DELIVERY] = {"delivery", "Delivery note"},
    [FACT_SUPPLIER_LOT] = {"supplier_lot", "Supplier's lot"},
    [FACT_ORDERED] = {"ordered", "Quantity ordered"},
    [FACT_COUNTED] = {"counted", "Quantity counted"},
    [FACT_PACKING] = {"packing", "Packing"},
};

void receipt_free(Receipt *receipt)
{
    g_clear_pointer(&receipt->checks, g_array_unref);
    g_clear_pointer(&receipt->documents, g_array_unref);
    g_clear_pointer(&receipt->positions, g_array_unref);
    g_string_chunk_free(receipt->texts);
    g_free(receipt);
}

static ReceiptEntry *find(const GArray *entries, const char *name)
{
    for (guint i = 0; i < entries->len; i++)
        if (g_str_equal(g_array_index(entries, ReceiptEntry, i).name, name))
            return &g_array_index(entries, ReceiptEntry, i);
    return NULL;
}

/* Stations that are apart may each begin or answer a check. An "open" never replaces an answer, and
 * a "pass" never replaces a failure. */
static void apply(ReceiptEntry *check, const ReceiptEntry *later)
{
    if (g_str_equal(later->value, CHECK_WITHDRAWN)) {
        *check = *later;
        check->value = CHECK_OPEN;
    } else if (!g_str_equal(later->value, CHECK_OPEN) && !g_str_equal(check->value, CHECK_FAILED)) {
        *check = *later;
    }
}

static GArray *read_checks(Db *db, const LotRecord *lot, GStringChunk *texts, GError **error)
{
    g_autoptr(GArray) entries = db_receipt_entries(db, &lot->uuid, "check", texts, error);
    if (!entries)
        return NULL;
    GArray *checks = g_array_new(FALSE, FALSE, sizeof(ReceiptEntry));
    for (guint i = 0; i < entries->len; i++) {
        const ReceiptEntry *entry = &g_array_index(entries, ReceiptEntry, i);
        if (!find(checks, entry->name))
            g_array_append_vals(checks, entry, 1);
        apply(find(checks, entry->name), entry);
    }
    return checks;
}

Receipt *receipt_read(Db *db, const LotRecord *lot, GError **error)
{
    g_autoptr(Receipt) receipt = g_new0(Receipt, 1);
    GStringChunk *texts = receipt->texts = g_string_chunk_new(1024);
    g_autoptr(GArray) facts = db_receipt_entries(db, &lot->uuid, "fact", texts, error);
    if (!facts || !(receipt->checks = read_checks(db, lot, texts, error)) ||
        !(receipt->documents = db_receipt_entries(db, &lot->uuid, "document", texts, error)) ||
        !(receipt->positions = db_receipt_entries(db, &lot->uuid, "position", texts, error)))
        return NULL;
    for (guint i = 0; i < facts->len; i++)
        for (Fact fact = 0; fact < FACT_COUNT; fact++)
            if (g_str_equal(g_array_index(facts, ReceiptEntry, i).name, FACT_NAMES[fact].name))
                receipt->facts[fact] = g_array_index(facts, ReceiptEntry, i).value;
    return g_steal_pointer(&receipt);
}

const ReceiptEntry *receipt_find_check(const Receipt *receipt, const char *name)
{
    return find(receipt->checks, name);
}

int receipt_count_checks(const Receipt *receipt, const char *value)
{
    int count = 0;
    for (guint i = 0; i < receipt->checks->len; i++)
        count += g_str_equal(g_array_index(receipt->checks, ReceiptEntry, i).value, value);
    return count;
}

const char *receipt_position(const Receipt *receipt, int number)
{
    return number >= 1 && (guint)number <= receipt->positions->len
               ? g_array_index(receipt->positions, ReceiptEntry, number - 1).value
               : NULL;
}

bool delivery_findings(Db *db, const LotRecord *lot, GPtrArray *open, GPtrArray *faults,
                       GError **error)
{
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1024);
    g_autoptr(GArray) checks = read_checks(db, lot, texts, error);
    for (guint i = 0; checks && i < checks->len; i++) {
        const ReceiptEntry *check = &g_array_index(checks, ReceiptEntry, i);
        g_autofree char *name = g_strdelimit(g_strdup(check->name), "_", ' ');
        if (g_str_equal(check->value, CHECK_OPEN))
            g_ptr_array_add(open, g_steal_pointer(&name));
        else if (g_str_equal(check->value, CHECK_FAILED))
            g_ptr_array_add(faults, check->note ? g_strdup_printf("%s (%s)", name, check->note)
                                                : g_steal_pointer(&name));
    }
    return checks != NULL;
}
