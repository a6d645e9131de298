#include "station/lot/admission.h"

#include "base/text.h"
#include "db/serials.h"
#include "db/suppliers.h"
#include "db/sync/state.h"
#include "station/lot/names.h"
#include "station/lot/order_code.h"
#include "station/lot/receipt.h"
#include "station/lot/tag_code.h"

#include <string.h>

/* Shorter names of lots and papers are too likely to be serials as well. */
enum {
    SHORTEST_TELLING_NAME = 4
};

#define MARK_CHARACTERS "23456789ABCDEFGHJKLMNPQRSTUVWXYZ"
#define MARK_FORM "-XXXX"

/* The member of `known` that is `serial`, or else the first that looks like it; or NULL. */
static const char *spelling_in(GStrv known, const char *serial)
{
    if (g_strv_contains((const char *const *)known, serial))
        return serial;
    for (; *known; known++)
        if (names_look_alike(*known, serial))
            return *known;
    return NULL;
}

/* As db_lot_serials(), with those of `others` that are not among them. `others` may be NULL. */
static GStrv lot_serials(Db *db, const LotRecord *lot, SerialSet set, GStrv others, GError **error)
{
    g_auto(GStrv) stored = db_lot_serials(db, &lot->uuid, set, error);
    if (!stored || !others || !*others)
        return g_steal_pointer(&stored);
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    g_strv_builder_addv(all, (const char **)stored);
    for (; *others; others++)
        if (!spelling_in(stored, *others))
            g_strv_builder_add(all, *others);
    return g_strv_builder_end(all);
}

/* The number of a module that the station has numbered in this lot, or 0. */
static int number_of(const LotRecord *lot, const char *serial)
{
    const char *mark = strrchr(serial, '#');
    g_autofree char *name = mark ? g_strndup(serial, (size_t)(mark - serial)) : NULL;
    if (!name || !names_look_alike(name, lot->name))
        return 0;
    g_autofree char *digits = g_strndup(mark + 1, strcspn(mark + 1, "-"));
    size_t rest = strlen(mark + 1) - strlen(digits);
    guint64 number = 0;
    if (rest == 0 || rest == strlen(MARK_FORM))
        g_ascii_string_to_unsigned(digits, 10, 1, G_MAXINT - 1, &number, NULL);
    return (int)number;
}

/* Whether a serial that the station has numbered ends in a random mark. */
static bool has_mark(const char *serial)
{
    return strchr(strrchr(serial, '#'), '-') != NULL;
}

/* Returns this program's random mark. Each program draws its own, so that not even a restored or
 * copied database repeats one. */
static const char *own_mark(void)
{
    static char mark[] = MARK_FORM;
    static gsize drawn;
    if (g_once_init_enter(&drawn)) {
        for (char *at = mark + 1; *at; at++)
            *at = MARK_CHARACTERS[g_random_int_range(0, sizeof MARK_CHARACTERS - 1)];
        g_once_init_leave(&drawn, 1);
    }
    return mark;
}

static char *numbered(Db *db, const LotRecord *lot, int number)
{
    return g_strdup_printf("%s#%d%s", lot->name, number, db_is_synced(db) ? own_mark() : "");
}

/* One more than the highest number in use. A voided module keeps its number. */
static int next_number(const LotRecord *lot, GStrv measured)
{
    int highest = 0;
    for (; *measured; measured++)
        highest = MAX(highest, number_of(lot, *measured));
    return highest + 1;
}

static bool is_digits(const char *text)
{
    return !text[strspn(text, "0123456789")];
}

/* Fails if the scan is some other code that is found at a bench, such as a badge or a label. A bare
 * number may be a lot's name and a serial alike, so only this lot's own numbers are refused. */
static bool check_other_codes(Db *db, const LotRecord *lot, const Part *part, const char *serial,
                              const char *operator_name, GError **error)
{
    bool by_lot = false, by_person = false;
    g_autoptr(Receipt) receipt = receipt_read(db, lot, error);
    if (!receipt || !db_name_is_taken(db, serial, &by_lot, &by_person, error))
        return false;
    bool telling = strlen(serial) >= SHORTEST_TELLING_NAME;
    const char *what = NULL;
    for (Fact fact = FACT_ORDER; telling && fact <= FACT_SUPPLIER_LOT; fact++)
        if (receipt->facts[fact] && names_look_alike(receipt->facts[fact], serial))
            what = "a number from the papers of the delivery";
    if (names_look_alike(lot->name, serial) ? telling || !is_digits(serial)
                                            : by_lot && telling && !is_digits(serial))
        what = "the name of a lot";
    if (names_look_alike(part->name, serial) || order_code_fits(part, serial))
        what = "the part number";
    if ((by_person && (telling || !is_digits(serial))) ||
        (operator_name && names_look_alike(operator_name, serial)))
        what = "a person's name or badge";
    return !what ||
           fail(error, ERROR_INPUT, "\"%s\" is %s, not a serial: scan the module", serial, what);
}

/* The supplier's pattern goes before the part's, since a distributor may use labels of its own. */
static bool check_pattern(Db *db, const LotRecord *lot, const Part *part, const char *serial,
                          GError **error)
{
    g_autoptr(GPtrArray) suppliers = db_supplier_list(db, error);
    if (!suppliers)
        return false;
    const SupplierRecord *supplier = supplier_list_find(suppliers, lot->supplier);
    bool suppliers_own = supplier && supplier->serial_pattern;
    const char *pattern = suppliers_own ? supplier->serial_pattern : part->receiving.serial_pattern;
    return !pattern || text_fits_pattern(serial, pattern) ||
           fail(error, ERROR_INPUT, "\"%s\" does not look like a serial of %s, whose pattern is %s",
                serial, suppliers_own ? supplier->name : part->name, pattern);
}

/* The serial of a module that is new to the lot, as it was spelt in an earlier lot if it was. */
static char *own_serial(Db *db, const LotRecord *lot, const Part *part, const char *serial,
                        const char *operator_name, GError **error)
{
    if (!check_other_codes(db, lot, part, serial, operator_name, error) ||
        !check_pattern(db, lot, part, serial, error))
        return NULL;
    g_auto(GStrv) spellings = db_serial_spellings(db, lot->part, serial, error);
    return spellings ? g_strdup(*spellings ? spelling_in(spellings, serial) : serial) : NULL;
}

static char *new_module(Db *db, const LotRecord *lot, const Part *part, GStrv others,
                        const char *serial, const char *operator_name, GError **error)
{
    g_auto(GStrv) measured = lot_serials(db, lot, SERIALS_MEASURED, others, error);
    if (!measured)
        return NULL;
    int number = number_of(lot, serial), next = next_number(lot, measured);
    if (!number)
        return own_serial(db, lot, part, serial, operator_name, error);
    const char *voided = spelling_in(measured, serial);
    g_autofree char *fresh = voided ? g_strdup(voided) : numbered(db, lot, number);
    if (number <= next && (!has_mark(serial) || names_look_alike(fresh, serial)))
        return g_steal_pointer(&fresh);
    fail(error, ERROR_INPUT, "lot %s has no module %s; the next is #%d", lot->name,
         strrchr(serial, '#'), next);
    return NULL;
}

/* A number alone stands for the module that has it with a mark, unless several have. The caller
 * frees the result. */
static char *with_mark(Db *db, const LotRecord *lot, const char *serial, GError **error)
{
    int number = number_of(lot, serial);
    if (!number || has_mark(serial))
        return g_strdup(serial);
    g_auto(GStrv) measured = db_lot_serials(db, &lot->uuid, SERIALS_MEASURED, error);
    if (!measured || spelling_in(measured, serial))
        return measured ? g_strdup(serial) : NULL;
    const char *found = NULL;
    for (char **known = measured; *known; known++) {
        if (number_of(lot, *known) != number)
            continue;
        if (found) {
            fail(error, ERROR_INPUT, "Two modules have the number %d. Type %s or %s.", number,
                 strrchr(found, '#'), strrchr(*known, '#'));
            return NULL;
        }
        found = *known;
    }
    return g_strdup(found ?: serial);
}

static char *identify_unlisted(Db *db, const LotRecord *lot, const Part *part, GStrv others,
                               const char *serial, const char *operator_name, GError **error)
{
    g_auto(GStrv) held = lot_serials(db, lot, SERIALS_NOT_VOID, others, error);
    if (!held)
        return NULL;
    const char *known = spelling_in(held, serial);
    if (known)
        return g_strdup(known);
    g_autofree char *fresh = new_module(db, lot, part, others, serial, operator_name, error);
    if (!fresh || g_strv_length(held) < (guint)lot->size)
        return g_steal_pointer(&fresh);
    fail(error, ERROR_INPUT,
         "lot %s has %d modules, and \"%s\" would be one more: if the size or an earlier serial is "
         "wrong, QA can amend it",
         lot->name, lot->size, fresh);
    return NULL;
}

char *admission_identify(Db *db, const LotRecord *lot, const Part *part, GStrv in_other_nests,
                         const char *scan, const char *operator_name, GError **error)
{
    g_autofree char *meant = tag_to_serial(db, scan, error);
    if (!meant)
        return NULL;
    g_autofree char *serial = serial_clean(meant, NULL);
    const char *listed = serial ? spelling_in(lot->serials, serial) : NULL;
    if (listed)
        return g_strdup(listed);
    if (label_looks_like(scan)) {
        fail(error, ERROR_INPUT, "that is the label of a box, not a serial: scan the module");
        return NULL;
    }
    if (!serial)
        return serial_clean(scan, error);
    if (*lot->serials) {
        fail(error, ERROR_INPUT, "\"%s\" is not on the serial list of lot %s", serial, lot->name);
        return NULL;
    }
    g_autofree char *in_full = g_strconcat(lot->name, serial, NULL);
    g_autofree char *whole = with_mark(db, lot, number_of(lot, in_full) ? in_full : serial, error);
    return whole ? identify_unlisted(db, lot, part, in_other_nests, whole, operator_name, error)
                 : NULL;
}

NextModule *admission_next(Db *db, const LotRecord *lot, GStrv in_other_nests, GError **error)
{
    if (*lot->serials) {
        fail(error, ERROR_INPUT, "lot %s has a serial list, so its modules must be scanned",
             lot->name);
        return NULL;
    }
    g_auto(GStrv) measured = lot_serials(db, lot, SERIALS_MEASURED, in_other_nests, error);
    g_autoptr(Receipt) receipt = measured ? receipt_read(db, lot, error) : NULL;
    if (!receipt)
        return NULL;
    int number = next_number(lot, measured), count = (int)g_strv_length(measured);
    bool unmarked = true;
    for (char **serial = measured; *serial; serial++)
        unmarked = unmarked && number_of(lot, *serial);
    NextModule *next = g_new(NextModule, 1);
    *next = (NextModule){numbered(db, lot, number), g_strdup(receipt_position(receipt, count + 1)),
                         .offered = unmarked && count < lot->size};
    return next;
}

void next_module_free(NextModule *next)
{
    g_free(next->serial);
    g_free(next->position);
    g_free(next);
}
