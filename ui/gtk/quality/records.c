/* The audit trail, and checking, backing up and syncing the records. */
#include "db/backup.h"
#include "db/chain/verify.h"
#include "db/decisions.h"
#include "db/lots.h"
#include "station/lot/sync.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/quality/topics.h"
#include "ui/gtk/widgets/words.h"
#include "ui/places.h"
#include "ui/report/stored_words.h"

enum {
    SYNC_PATIENCE_SECONDS = 10
};

static bool read_audit(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    const char *name = filled_optional(asked, 0);
    g_autoptr(LotRecord) lot = name ? db_find_lot(db, name, error) : NULL;
    g_autoptr(GArray) actions =
        name && !lot ? NULL : db_actions(db, lot ? &lot->uuid : NULL, error);
    if (!actions)
        return false;
    pane_table(pane, (const Column[]){{N_("When"), 2, false},
                                      {N_("Who"), 2, false},
                                      {N_("Lot or supplier"), 2, false},
                                      {N_("Action"), 4, false},
                                      {N_("Why"), 3, false},
                                      {0}});
    for (guint i = actions->len; i-- > 0;) {
        const ActionRecord *action = &g_array_index(actions, ActionRecord, i);
        g_autofree char *when = words_time(action->made_at), *what = words_action(action);
        pane_cell(pane, when);
        pane_cell_printf(pane, TONE_INK, action->with_pin ? _("%s, with PIN") : "%s", action->user);
        pane_cell_printf(pane, TONE_INK, "%s%s%s", action->lot_name ?: action->supplier ?: "",
                         action->part ? "\n" : "", action->part ?: "");
        pane_cell(pane, what);
        pane_cell(pane, word_if_known(pane->document, action->reason));
    }
    if (actions->len == 0)
        pane_note(pane, TONE_MUTED, "%s", _("Nothing has been signed."));
    return true;
}

const Topic AUDIT_TOPIC = {
    N_("Audit Trail"),
    read_audit,
    .questions = {{N_("Only this lot"), .optional = true}},
    .can_be_saved = true,
};

static bool back_up(Db *db, Filled *it, GError **error)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *name = g_date_time_format(now, "lcdqa %F");
    return db_backup(db, filled_new_path(it, it->values[0], name, "db"), error);
}

static const ActionForm BACKUP_FORM = {
    N_("Back Up"),
    N_("Copies all of the records as they are at one moment. Testing can go on meanwhile."),
    .act = back_up,
    .fields = {FOLDER_FIELD},
};

static void note_finding(const AuditFinding *finding, void *lines)
{
    g_string_append_printf(lines, "%s\n", finding->text);
}

/* The check reads every record, so it runs only when it is asked for. */
static bool verify(Db *db, Filled *it, GError **error)
{
    g_autoptr(GString) findings = g_string_new(NULL);
    char *heads[] = {it->values[0], NULL};
    Verified verified;
    if (!db_verify(db, **heads ? heads : NULL, note_finding, findings, &verified, error))
        return false;
    if (verified.findings > 0) {
        g_autofree char *first = g_utf8_make_valid(findings->str, MIN((gssize)findings->len, 600));
        return fail(error, ERROR_INPUT,
                    _("The records are NOT as they were written. “lcdqa verify” lists all %d "
                      "findings. The first are:\n%s"),
                    (int)verified.findings, g_strchomp(first));
    }
    it->news = g_strdup_printf(_("All %d records are intact."), (int)verified.rows);
    return true;
}

static const ActionForm VERIFY_FORM = {
    N_("Check the Records"),
    N_("Checks that no record was edited, deleted or added afterwards. With the record fingerprint "
       "of an old report, it also rules out that the records were cut short or written anew."),
    .act = verify,
    .fields = {{N_("Record fingerprint"), .optional = true}},
};

static bool sync_once(G_GNUC_UNUSED Db *db, Filled *it, GError **error)
{
    g_autoptr(Syncer) syncer = syncer_new(places()->db, SYNC_PATIENCE_SECONDS);
    SyncTraffic traffic;
    if (!syncer_round(syncer, &traffic, error))
        return false;
    it->news = g_strdup_printf(_("Entries sent: %d. Received: %d."), (int)traffic.sent,
                               (int)traffic.received);
    return true;
}

static const ActionForm SYNC_FORM = {
    N_("Sync Now"),
    N_("Sends this station’s new records to the server, and fetches those of the other stations. "
       "The server must be set up first, as guides/stations.md in the manual tells."),
    .act = sync_once,
};

static void add_sync_state(Pane *pane, const SyncState *state)
{
    pane_heading(pane, _("Other stations"));
    if (!state->in_use) {
        pane_note(pane, TONE_MUTED, "%s", _("These records have never been synced."));
        return;
    }
    g_autofree char *when = *state->synced_at ? words_time(state->synced_at) : NULL;
    pane_note(pane, TONE_INK, _("Last synced: %s"), when ?: "–");
    pane_note(pane, state->waiting_runs ? TONE_WARNING : TONE_INK,
              _("Runs to send: %d. Entries to fetch: %d."), (int)state->waiting_runs,
              (int)state->incoming_entries);
    if (state->problem)
        pane_note(pane, TONE_BAD, "%s", pane_sentence(pane, state->problem));
    if (sync_health(state) == SYNC_STOPPED)
        pane_note(pane, TONE_WARNING, "%s",
                  _("The sync service is not running. Runs are kept here until it is."));
}

static bool read_records(Db *db, G_GNUC_UNUSED const Filled *asked, Pane *pane, GError **error)
{
    g_autoptr(GArray) chains = db_chain_heads(db, error);
    g_autoptr(SyncState) sync = chains ? db_sync_state(db, error) : NULL;
    if (!sync)
        return false;
    pane_note(pane, TONE_INK, _("The records are in %s."), places()->db);
    pane_table(pane, (const Column[]){{N_("Written"), 2, false},
                                      {N_("Entries"), 1, true},
                                      {N_("Record fingerprint"), 6, false},
                                      {0}});
    for (guint i = 0; i < chains->len; i++) {
        const ChainHead *head = &g_array_index(chains, ChainHead, i);
        pane_cell(pane, head->own ? _("At this station") : _("At another station"));
        pane_cell_printf(pane, TONE_INK, "%" G_GINT64_FORMAT, head->last.number);
        pane_cell(pane, hash_text(&head->last.hash).text);
    }
    add_sync_state(pane, sync);
    pane_offer(pane, &VERIFY_FORM);
    pane_offer(pane, &BACKUP_FORM);
    pane_offer(pane, &SYNC_FORM);
    return true;
}

const Topic RECORDS_TOPIC = {N_("Records"), .read = read_records};
