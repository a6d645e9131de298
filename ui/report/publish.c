#include "ui/report/publish.h"

#include "base/files.h"
#include "station/analysis/history/search.h"
#include "station/analysis/scorecard/ledger.h"
#include "ui/report/compose.h"
#include "ui/report/decision_file.h"
#include "ui/report/scorecard.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#define LEDGER_FILE ".lcdqa-published"

enum {
    LOTS_AT_A_TIME = 250, /* then the index and the ledger are saved, so that little work is lost */
    LONGEST_STEM = 40,
    KEY_DIGITS = 12,
};

typedef struct {
    Db *db;
    const char *folder;
    const Letterhead *letterhead;
    GHashTable *present; /* the files of lots that the folder has, as "lots/NAME.html" */
    Published *published;
} Site;

/* A name that any file system and any URL can hold. The end of the lot's key keeps it unique, and
 * it stays the same when sync gives the lot's name a suffix. The caller frees it. */
static char *lot_file(const char *subfolder, const LotRow *lot, const char *extension)
{
    const char *key = lot->uuid.text + strlen(lot->uuid.text) - KEY_DIGITS;
    char stem[LONGEST_STEM + 1] = "";
    for (size_t i = 0; i < LONGEST_STEM && lot->name[i] && lot->name[i] != '~'; i++)
        stem[i] =
            g_ascii_isalnum(lot->name[i]) || (i > 0 && lot->name[i] == '-') ? lot->name[i] : '_';
    return g_strconcat(subfolder, "/", stem, "-", key, extension, NULL);
}

static char *page_file(const LotRow *lot)
{
    return lot_file("lots", lot, ".html");
}

static char *json_file(const LotRow *lot)
{
    return lot_file("decisions", lot, ".json");
}

static GBytes *read_file(const Site *site, const char *name)
{
    g_autofree char *path = g_build_filename(site->folder, name, NULL);
    char *data = NULL;
    gsize size = 0;
    return g_file_get_contents(path, &data, &size, NULL) ? g_bytes_new_take(data, size) : NULL;
}

/* Takes `data`, which is NULL if `error` is already set. A file that is right is left alone. */
static bool put_file(Site *site, const char *name, GBytes *data, GError **error)
{
    g_autoptr(GBytes) wanted = data;
    g_autoptr(GBytes) found = wanted ? read_file(site, name) : NULL;
    if (!wanted || (found && g_bytes_equal(found, wanted)))
        return wanted != NULL;
    g_autofree char *path = g_build_filename(site->folder, name, NULL);
    site->published->written++;
    return files_save(path, wanted, error);
}

static bool make_folder(const char *path, GError **error)
{
    return g_mkdir(path, 0777) == 0 || errno == EEXIST ||
           fail(error, ERROR_STORAGE, "%s cannot be made: %s", path, g_strerror(errno));
}

/* On a file share, one listing is much faster than a check of each file. */
static bool list_subfolder(Site *site, const char *subfolder, GError **error)
{
    g_autofree char *path = g_build_filename(site->folder, subfolder, NULL);
    if (!make_folder(path, error))
        return false;
    g_autoptr(GDir) listing = g_dir_open(path, 0, NULL);
    if (!listing)
        return fail(error, ERROR_STORAGE, "%s cannot be read as a folder", path);
    for (const char *name; (name = g_dir_read_name(listing));)
        g_hash_table_add(site->present, g_strconcat(subfolder, "/", name, NULL));
    return true;
}

static bool has_files(const LotRow *lot, void *data)
{
    const Site *site = data;
    g_autofree char *page = page_file(lot), *json = json_file(lot);
    return g_hash_table_contains(site->present, page) && g_hash_table_contains(site->present, json);
}

static void add_links(Document *document, const char *root)
{
    document->links[0] = (WebLink){_("All lots"), document_text(document, "%sindex.html", root)};
    document->links[1] =
        (WebLink){_("Supplier scorecard"), document_text(document, "%sscorecard.html", root)};
}

/* The page comes first, because the JSON points to it. */
static bool publish_lot(const LotRow *lot, void *data, GError **error)
{
    Site *site = data;
    g_autoptr(Report) report = report_read(site->db, lot->name, error);
    if (!report)
        return false;
    g_autoptr(Document) document = document_compose(report, site->letterhead);
    add_links(document, "../");
    g_autofree char *page = page_file(lot), *json = json_file(lot);
    if (!put_file(site, page, document_to_html(document, error), error) ||
        !put_file(site, json, decision_file(report, lot->decided_at, page), error))
        return false;
    g_hash_table_add(site->present, g_steal_pointer(&page));
    g_hash_table_add(site->present, g_steal_pointer(&json));
    return true;
}

static void add_index_row(Document *document, Block *table, const LotSummary *summary)
{
    const LotRow *lot = &summary->row;
    Cell state = word_of_state(lot_row_state(lot));
    if (lot->simulated)
        state.text = document_text(document, "%s\n%s", state.text, _("SIMULATED"));
    block_add(table, compose_time(document, lot->opened_at));
    block_add(table, lot->name);
    g_ptr_array_add(table->urls, page_file(lot));
    block_add(table, lot->supplier);
    block_add(table, lot->part);
    block_add(table, summary->order);
    block_add(table, document_text(document, "%d / %d", lot->failed, lot->inspected));
    block_add_cell(table, state);
    block_add(table, word_for(document, lot->disposition));
}

static Document *compose_index(const Site *site, const GPtrArray *summaries)
{
    static const Column columns[] = {
        {N_("Opened"), 12, false},
        {N_("Lot"), 14, false},
        {N_("Supplier"), 16, false},
        {N_("Part"), 17, false},
        {N_("Order"), 11, false},
        {N_("Failed / inspected"), 10, true},
        {N_("Decision"), 12, false},
        {N_("Disposition"), 11, false},
        {0},
    };
    Document *document = document_new();
    document->letterhead = site->letterhead;
    document->title = _("Incoming inspection");
    document->subject = document_text(document, _("Lots on record: %u"), summaries->len);
    document->search = _("Search by lot, supplier, part, order or decision");
    Block *table = document_add_table(document, columns);
    table->urls = g_ptr_array_new_with_free_func(g_free);
    table->linked = 1;
    for (guint i = 0; i < summaries->len; i++)
        add_index_row(document, table, summaries->pdata[i]);
    return document;
}

/* These pages say nothing of when they were made, so that they change only with the records. */
static bool put_overview(Site *site, const char *name, Document *document, GError **error)
{
    add_links(document, "");
    document->footer = document_text(document, _("Published by lcdqa %s."), LCDQA_VERSION);
    return put_file(site, name, document_to_html(document, error), error);
}

static bool put_overviews(Site *site, const GPtrArray *summaries, const Period *period,
                          GError **error)
{
    g_autoptr(Scorecard) card = scorecard_of(site->db, summaries, period, error);
    if (!card)
        return false;
    g_autoptr(Document) scores = scorecard_compose(card, site->letterhead);
    g_autoptr(Document) index = compose_index(site, summaries);
    return put_overview(site, "scorecard.html", scores, error) &&
           put_overview(site, "index.html", index, error);
}

/* All that a lot's page depends on besides its records. The caller frees it. */
static char *edition_of(const Letterhead *it)
{
    GString *edition = g_string_new(LCDQA_VERSION);
    g_autofree char *logo =
        it->logo ? g_compute_checksum_for_bytes(G_CHECKSUM_MD5, it->logo) : NULL;
    const char *parts[] = {translation_current(),  it->name, it->address,
                           it->forms[FORM_REPORT], logo,     g_time_zone_get_identifier(it->zone)};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        g_string_append_printf(edition, "\n%s", parts[i] ? parts[i] : "");
    return g_string_free(edition, FALSE);
}

bool publish_site(Db *db, const char *folder, const char *from, Published *published,
                  GError **error)
{
    *published = (Published){0};
    g_autoptr(Letterhead) letterhead = letterhead_read(error);
    if (!letterhead)
        return false;
    g_autoptr(GHashTable) present = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Site site = {db, folder, letterhead, present, published};
    Period period = {from, NULL, letterhead->zone};
    if (!period_check(&period, error) || !make_folder(folder, error) ||
        !list_subfolder(&site, "lots", error) || !list_subfolder(&site, "decisions", error))
        return false;

    g_autofree char *edition = edition_of(letterhead);
    g_autoptr(GBytes) packed = read_file(&site, LEDGER_FILE);
    g_autoptr(Ledger) ledger = ledger_new(packed, edition);
    LedgerHooks hooks = {has_files, publish_lot, &site};
    for (int updated = LOTS_AT_A_TIME; updated == LOTS_AT_A_TIME;) {
        updated = ledger_update(ledger, db, &hooks, LOTS_AT_A_TIME, error);
        if (updated < 0 || !put_overviews(&site, ledger_summaries(ledger), &period, error) ||
            (updated > 0 && !put_file(&site, LEDGER_FILE, ledger_pack(ledger), error)))
            return false;
        published->updated += updated;
    }
    published->lots = (int)ledger_summaries(ledger)->len;
    return true;
}
