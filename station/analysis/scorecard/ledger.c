#include "station/analysis/scorecard/ledger.h"

#include "station/analysis/history/search.h"
#include "station/analysis/report/report.h"

#include <string.h>

#define ENTRY_TYPE "(ssi" LOT_SUMMARY_TYPE ")"
#define ENTRY_FORMAT "(ssi@" LOT_SUMMARY_TYPE ")"
#define LEDGER_TYPE "(sa" ENTRY_TYPE ")"

enum {
    CHECKSUM_LENGTH = 32 /* an MD5 in hex, which comes first in the file and shows damage */
};

typedef struct {
    char *stamp, *unfinished; /* as db_lot_stamp() has them */
    int resubmissions;
    LotSummary *summary;
    GVariant *packed; /* all of the above, kept because packing thousands of lots is slow */
} Known;

struct Ledger {
    char *edition;
    GHashTable *known;    /* by the lot's UUID */
    GPtrArray *summaries; /* borrowed from those */
};

static void known_free(Known *known)
{
    g_free(known->stamp);
    g_free(known->unfinished);
    g_clear_pointer(&known->summary, lot_summary_free);
    g_clear_pointer(&known->packed, g_variant_unref);
    g_free(known);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Known, known_free)

static void remember(Ledger *ledger, Known *known)
{
    g_hash_table_replace(ledger->known, known->summary->row.uuid.text, known);
}

static GVariant *open_packed(GBytes *packed)
{
    gsize size = packed ? g_bytes_get_size(packed) : 0;
    if (size <= CHECKSUM_LENGTH)
        return NULL;
    g_autoptr(GBytes) body =
        g_bytes_new_from_bytes(packed, CHECKSUM_LENGTH, size - CHECKSUM_LENGTH);
    g_autofree char *checksum = g_compute_checksum_for_bytes(G_CHECKSUM_MD5, body);
    if (memcmp(checksum, g_bytes_get_data(packed, NULL), CHECKSUM_LENGTH) != 0)
        return NULL;
    return g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(LEDGER_TYPE), body, FALSE));
}

Ledger *ledger_new(GBytes *packed, const char *edition)
{
    Ledger *ledger = g_new(Ledger, 1);
    *ledger = (Ledger){
        g_strconcat(LEDGER_TYPE, edition, NULL),
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)known_free),
        g_ptr_array_new(),
    };
    g_autoptr(GVariant) whole = open_packed(packed);
    g_autoptr(GVariantIter) entries = NULL;
    const char *written = NULL;
    if (whole)
        g_variant_get(whole, "(&sa" ENTRY_TYPE ")", &written, &entries);
    if (g_strcmp0(written, ledger->edition) != 0)
        return ledger;
    for (Known known; (known.packed = g_variant_iter_next_value(entries));) {
        g_autoptr(GVariant) summary = NULL;
        g_variant_get(known.packed, ENTRY_FORMAT, &known.stamp, &known.unfinished,
                      &known.resubmissions, &summary);
        known.summary = lot_summary_unpack(summary);
        remember(ledger, g_memdup2(&known, sizeof known));
    }
    return ledger;
}

GBytes *ledger_pack(const Ledger *ledger)
{
    GVariantBuilder entries;
    g_variant_builder_init(&entries, G_VARIANT_TYPE("a" ENTRY_TYPE));
    for (guint i = 0; i < ledger->summaries->len; i++) {
        const LotSummary *summary = ledger->summaries->pdata[i];
        const Known *it = g_hash_table_lookup(ledger->known, summary->row.uuid.text);
        g_variant_builder_add_value(&entries, it->packed);
    }
    g_autoptr(GVariant) whole =
        g_variant_ref_sink(g_variant_new(LEDGER_TYPE, ledger->edition, &entries));
    const guchar *body = g_variant_get_data(whole);
    gsize size = g_variant_get_size(whole);
    g_autofree char *checksum = g_compute_checksum_for_data(G_CHECKSUM_MD5, body, size);
    return g_string_free_to_bytes(
        g_string_append_len(g_string_new(checksum), (const char *)body, (gssize)size));
}

void ledger_free(Ledger *ledger)
{
    g_free(ledger->edition);
    g_hash_table_unref(ledger->known);
    g_ptr_array_unref(ledger->summaries);
    g_free(ledger);
}

static bool check_current(Db *db, const Known *known, const LotKey *key, bool *current,
                          GError **error)
{
    *current = false;
    if (!known || known->resubmissions != key->resubmissions)
        return true;
    g_autofree char *stamp = db_lot_stamp(db, &key->uuid, known->unfinished, error);
    *current = g_strcmp0(stamp, known->stamp) == 0;
    return stamp != NULL;
}

/* The stamp is taken before the lot is read, so whatever is added meanwhile shows next time. */
static Known *read_lot(Db *db, const LotKey *key, GError **error)
{
    g_autoptr(Known) known = g_new0(Known, 1);
    known->resubmissions = key->resubmissions;
    db_begin_snapshot(db);
    known->unfinished = db_unfinished_runs(db, &key->uuid, error);
    known->stamp =
        known->unfinished ? db_lot_stamp(db, &key->uuid, known->unfinished, error) : NULL;
    db_end_snapshot(db);
    g_autoptr(LotList) list =
        known->stamp ? search_lots(db, &(LotFilter){.uuid = key->uuid.text}, error) : NULL;
    if (list && list->rows->len == 0)
        fail(error, ERROR_STORAGE, "the lot with the key %s has lost its plan", key->uuid.text);
    else if (list)
        known->summary = lot_summary_read(db, &g_array_index(list->rows, LotRow, 0), true, error);
    if (!known->summary)
        return NULL;
    known->packed =
        g_variant_ref_sink(g_variant_new(ENTRY_FORMAT, known->stamp, known->unfinished,
                                         known->resubmissions, lot_summary_pack(known->summary)));
    return g_steal_pointer(&known);
}

int ledger_update(Ledger *ledger, Db *db, const LedgerHooks *hooks, int most, GError **error)
{
    g_ptr_array_set_size(ledger->summaries, 0);
    g_autoptr(GArray) keys = db_lot_keys(db, error);
    if (!keys)
        return -1;
    int published = 0;
    EACH(LotKey, key, keys)
    {
        Known *known = g_hash_table_lookup(ledger->known, key->uuid.text);
        bool current = true;
        if (published < most && !check_current(db, known, key, &current, error))
            return -1;
        if (published < most && !(current && hooks->has_files(&known->summary->row, hooks->data))) {
            g_autoptr(Known) fresh = read_lot(db, key, error);
            if (!fresh || !hooks->publish(&fresh->summary->row, hooks->data, error))
                return -1;
            known = g_steal_pointer(&fresh);
            remember(ledger, known);
            published++;
        }
        if (known)
            g_ptr_array_add(ledger->summaries, known->summary);
    }
    return published;
}

const GPtrArray *ledger_summaries(const Ledger *ledger)
{
    return ledger->summaries;
}
