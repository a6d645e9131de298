#include "station/lot/receipt_entry.h"

#include "station/lot/names.h"
#include "station/lot/position.h"
#include "station/lot/standing.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <sys/stat.h>

/* Entries that are yet to be stored. It owns all that they point to. */
typedef struct {
    GArray *entries; /* ReceiptEntry */
    GPtrArray *texts;
} EntryBatch;

static void clear_entry(void *entry)
{
    g_clear_pointer(&((ReceiptEntry *)entry)->data, g_bytes_unref);
}

static EntryBatch batch_new(void)
{
    EntryBatch batch = {g_array_new(FALSE, FALSE, sizeof(ReceiptEntry)),
                        g_ptr_array_new_with_free_func(g_free)};
    g_array_set_clear_func(batch.entries, clear_entry);
    return batch;
}

static void batch_clear(EntryBatch *batch)
{
    g_array_unref(batch->entries);
    g_ptr_array_unref(batch->texts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EntryBatch, batch_clear)

/* Takes `text`, which then lasts as long as the batch. */
static const char *keep(EntryBatch *batch, char *text)
{
    g_ptr_array_add(batch->texts, text);
    return text;
}

static void add(EntryBatch *batch, ReceiptEntry entry)
{
    g_array_append_val(batch->entries, entry);
}

static void add_check(EntryBatch *batch, const ReceiptEntry *check, const char *value,
                      const char *note)
{
    add(batch,
        (ReceiptEntry){"check", check->name, value, check->text, check->origin, .note = note});
}

static bool store(Db *db, const LotRecord *lot, const EntryBatch *batch, const char *user,
                  GError **error)
{
    g_autofree char *name = name_clean("user's name", user ? user : g_get_user_name(), error);
    if (!name || !db_add_receipt_entries(db, &lot->uuid, batch->entries, name, error))
        return false;
    g_autoptr(Standing) standing = standing_settle(db, lot, error);
    return standing != NULL;
}

static bool is_open(Db *db, const LotRecord *lot, GError **error)
{
    g_autoptr(Standing) standing = standing_read(db, lot, error);
    return standing && standing_is_open(standing, lot, error);
}

static int quantity_of(const char *text)
{
    g_autofree char *bare = g_strstrip(g_strdup(text ? text : ""));
    guint64 quantity = 0;
    g_ascii_string_to_unsigned(bare, 10, 1, G_MAXINT, &quantity, NULL);
    return (int)quantity;
}

int receipt_form_quantity(const ReceiptForm *form, Fact fact)
{
    return quantity_of(form->facts[fact]);
}

static bool add_fact(EntryBatch *batch, Fact fact, const char *text, GError **error)
{
    g_autofree char *what = g_ascii_strdown(FACT_NAMES[fact].title, -1);
    const char *value = keep(batch, name_clean(what, text, error));
    if (!value)
        return false;
    if (fact == FACT_ORDERED || fact == FACT_COUNTED) {
        if (!quantity_of(value))
            return fail(error, ERROR_INPUT, "the %s is a number of modules, not \"%s\"", what,
                        value);
        value = keep(batch, g_strdup_printf("%d", quantity_of(value)));
    }
    add(batch, (ReceiptEntry){"fact", FACT_NAMES[fact].name, .value = value});
    return true;
}

static bool add_document(EntryBatch *batch, const char *path, GError **error)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return fail_at(error, path, 0, "%s", g_strerror(errno));
    if (!S_ISREG(status.st_mode) || status.st_size == 0 || status.st_size > LARGEST_DOCUMENT)
        return fail_at(error, path, 0, "only a file of 1 byte to %d MiB can be attached",
                       LARGEST_DOCUMENT >> 20);
    char *bytes = NULL;
    gsize size = 0;
    g_autoptr(GError) cause = NULL;
    if (!g_file_get_contents(path, &bytes, &size, &cause))
        return fail(error, ERROR_INPUT, "%s", cause->message);
    add(batch, (ReceiptEntry){"document", keep(batch, g_filename_display_basename(path)),
                              keep(batch, g_strdup_printf("%zu", size)),
                              .data = g_bytes_new_take(bytes, size)});
    return true;
}

static bool add_positions(EntryBatch *batch, const LotRecord *lot, const char *packing,
                          GError **error)
{
    if (lot->serials && *lot->serials)
        return fail(error, ERROR_INPUT,
                    "the sample is drawn from the serial list, so no packing is needed");
    int smaller = MIN(lot->major.n, lot->minor.n), larger = MAX(lot->major.n, lot->minor.n);
    g_auto(GStrv) positions =
        positions_draw(packing, lot->size, smaller, smaller < lot->size ? larger : 0, error);
    for (int i = 0; positions && positions[i]; i++)
        add(batch, (ReceiptEntry){"position", keep(batch, g_strdup_printf("%d", i + 1)),
                                  .value = keep(batch, g_strdup(positions[i]))});
    return positions != NULL;
}

static bool add_form(EntryBatch *batch, const ReceiptForm *form, const LotRecord *lot,
                     GError **error)
{
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        if (form->facts[fact] && !add_fact(batch, fact, form->facts[fact], error))
            return false;
    int counted = receipt_form_quantity(form, FACT_COUNTED);
    if (counted > lot->size)
        return fail(
            error, ERROR_INPUT,
            "%d modules were counted, so a plan for a lot of %d would be too small: correct "
            "the lot's size",
            counted, lot->size);
    for (const char *const *path = form->documents; path && *path; path++)
        if (!add_document(batch, *path, error))
            return false;
    return !form->facts[FACT_PACKING] ||
           add_positions(batch, lot, form->facts[FACT_PACKING], error);
}

bool receipt_form_check(const ReceiptForm *form, const LotRecord *draft, GError **error)
{
    g_auto(EntryBatch) batch = batch_new();
    return add_form(&batch, form, draft, error);
}

/* Begins the part's checks that the lot lacks, and answers that of the quantity from new figures.
 */
static void add_checks(EntryBatch *batch, const Receipt *receipt, const Part *part,
                       const ReceiptForm *form)
{
    const char *const *given = form->facts;
    int ordered = quantity_of((given[FACT_ORDERED] ? given : receipt->facts)[FACT_ORDERED]);
    int counted = quantity_of((given[FACT_COUNTED] ? given : receipt->facts)[FACT_COUNTED]);
    bool compared = ordered && counted && (given[FACT_ORDERED] || given[FACT_COUNTED]);
    for (guint i = 0; i < part->receiving.checks->len; i++) {
        const DeliveryCheck *it = &g_array_index(part->receiving.checks, DeliveryCheck, i);
        const ReceiptEntry check = {.name = it->name, .text = it->text, .origin = it->origin};
        if (compared && g_str_equal(it->name, QUANTITY_CHECK))
            add_check(batch, &check, ordered == counted ? CHECK_PASSED : CHECK_FAILED,
                      keep(batch, g_strdup_printf(N_("%d ordered, %d counted"), ordered, counted)));
        else if (!receipt_find_check(receipt, it->name))
            add_check(batch, &check, CHECK_OPEN, NULL);
    }
}

/* A second draw would let someone choose the sample. */
static bool may_draw(Db *db, const LotRecord *lot, const Receipt *receipt, GError **error)
{
    g_autoptr(Standing) standing = standing_read(db, lot, error);
    return standing && ((!receipt->facts[FACT_PACKING] && standing->modules->len == 0) ||
                        fail(error, ERROR_INPUT,
                             "positions are drawn once, before the first module is tested"));
}

bool receipt_add(Db *db, const LotRecord *lot, const Part *part, const ReceiptForm *form,
                 GError **error)
{
    g_autoptr(Receipt) receipt = receipt_read(db, lot, error);
    g_auto(EntryBatch) batch = batch_new();
    if (!receipt || (form->facts[FACT_PACKING] && !may_draw(db, lot, receipt, error)) ||
        !add_form(&batch, form, lot, error))
        return false;
    /* Papers may come after a lot is closed, but nothing that could change its decision. */
    if (form->begins_checks || form->facts[FACT_ORDERED] || form->facts[FACT_COUNTED]) {
        if (!is_open(db, lot, error))
            return false;
        add_checks(&batch, receipt, part, form);
    }
    return batch.entries->len == 0 || store(db, lot, &batch, form->user, error);
}

static const ReceiptEntry *need_check(const Receipt *receipt, const char *name, GError **error)
{
    const ReceiptEntry *check = receipt_find_check(receipt, name);
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < receipt->checks->len; i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "; it has ",
                               g_array_index(receipt->checks, ReceiptEntry, i).name);
    if (!check)
        fail(error, ERROR_INPUT, "the delivery has no check \"%s\"%s", name, names->str);
    return check;
}

bool receipt_answer(Db *db, const LotRecord *lot, const char *name, bool passed, const char *note,
                    const char *user, GError **error)
{
    g_autofree char *clean = note ? name_clean("note", note, error) : NULL;
    return (!note || clean) &&
           receipt_answer_with_readings(db, lot, name, passed, clean, user, error);
}

bool receipt_answer_with_readings(Db *db, const LotRecord *lot, const char *name, bool passed,
                                  const char *note, const char *user, GError **error)
{
    g_autoptr(Receipt) receipt = is_open(db, lot, error) ? receipt_read(db, lot, error) : NULL;
    const ReceiptEntry *check = receipt ? need_check(receipt, name, error) : NULL;
    if (!check)
        return false;
    if (g_str_equal(check->value, CHECK_FAILED))
        return fail(error, ERROR_INPUT,
                    "the check \"%s\" has failed; if that was a mistake, QA can withdraw it with "
                    "lcdqa lot check --withdraw",
                    name);
    g_auto(EntryBatch) batch = batch_new();
    add_check(&batch, check, passed ? CHECK_PASSED : CHECK_FAILED, note);
    return store(db, lot, &batch, user, error);
}

bool receipt_withdraw(Db *db, const LotRecord *lot, const char *name, const Signature *signature,
                      GError **error)
{
    g_autoptr(Receipt) receipt = is_open(db, lot, error) ? receipt_read(db, lot, error) : NULL;
    const ReceiptEntry *check = receipt ? need_check(receipt, name, error) : NULL;
    if (!check)
        return false;
    if (!g_str_equal(check->value, CHECK_FAILED))
        return fail(error, ERROR_INPUT, "the check \"%s\" has not failed", name);
    ActionRecord action = {"withdraw_check", .lot = (char *)lot->uuid.text, .value = (char *)name,
                           .with_pin = true};
    g_auto(EntryBatch) batch = batch_new();
    add_check(&batch, check, CHECK_WITHDRAWN, NULL);
    return signature_record(db, action, signature, error) &&
           store(db, lot, &batch, signature->user, error);
}

bool receipt_carry_over(Db *db, const LotRecord *earlier, const LotRecord *lot, GError **error)
{
    g_autoptr(Receipt) receipt = receipt_read(db, earlier, error);
    if (!receipt)
        return false;
    g_auto(EntryBatch) batch = batch_new();
    for (Fact fact = FACT_ORDER; fact <= FACT_SUPPLIER_LOT; fact++)
        if (receipt->facts[fact])
            add(&batch,
                (ReceiptEntry){"fact", FACT_NAMES[fact].name, .value = receipt->facts[fact]});
    for (guint i = 0; i < receipt->checks->len; i++)
        add_check(&batch, &g_array_index(receipt->checks, ReceiptEntry, i), CHECK_OPEN, NULL);
    return batch.entries->len == 0 || store(db, lot, &batch, NULL, error);
}
