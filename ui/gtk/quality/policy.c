/* The site policy, and the approval of procedures and parts. */
#include "station/lot/policy.h"

#include "db/users.h"
#include "station/lot/approval.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/forms/plan_fields.h"
#include "ui/gtk/quality/topics.h"
#include "ui/gtk/widgets/words.h"
#include "ui/places.h"
#include "ui/report/stored_words.h"

enum {
    MOST_MODULES_SHOWN = 10
};

static bool switch_on(Db *db, Filled *it, GError **error)
{
    return policy_switch(db, true, &it->by, error);
}

static const ActionForm ON_FORM = {
    N_("Switch On"),
    N_("Every station then tests lots only with approved files, locked plans and qualified "
       "operators."),
    SIGNED_WITH_PIN,
    .act = switch_on,
};

static bool switch_off(Db *db, Filled *it, GError **error)
{
    return policy_switch(db, false, &it->by, error);
}

static const ActionForm OFF_FORM = {
    N_("Switch Off"),
    N_("The policy is no longer enforced, and reports say so. Its entries are kept."),
    SIGNED_WITH_PIN,
    .act = switch_off,
};

static bool approve_as_shown(Db *db, Filled *it, GError **error)
{
    return approval_sign(db, it->context, &it->by, error);
}

static const ActionForm APPROVE_FORM = {
    N_("Approve"),
    N_("The files are approved exactly as this review shows them."),
    SIGNED_WITH_PIN,
    .act = approve_as_shown,
};

static bool qualify(Db *db, Filled *it, GError **error)
{
    return policy_qualify(db, it->values[0], filled_optional(it, 1), &it->by, error);
}

static const ActionForm QUALIFY_FORM = {
    N_("Qualify Operator"),
    N_("The operator may test lots. With no last day, the qualification does not expire."),
    SIGNED_WITH_PIN,
    qualify,
    .fields = {{.title = N_("Operator")},
               {N_("Last day"), .optional = true, .example = "2027-03-31"}},
};

static GStrv offer_part_files(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *it,
                              G_GNUC_UNUSED GError **error)
{
    return part_names(places()->folders);
}

static bool lock_plan(Db *db, Filled *it, GError **error)
{
    const PlanRequest request = filled_plan(it, 2);
    return policy_lock_plan(db, places()->folders, it->values[0], it->values[1], &request, &it->by,
                            error);
}

static const ActionForm LOCK_FORM = {
    N_("Lock Plan"),
    N_("Lots of this part get this procedure and plan. Approve both files first."),
    SIGNED_WITH_PIN,
    lock_plan,
    .fields = {{N_("Part"), FIELD_LIST, .usual = NO_CHOICE, .offer = offer_part_files},
               {N_("Procedure"), FIELD_LIST, .offer = offer_procedures},
               PLAN_FIELDS},
};

/* Each is its kind, a space and its name. */
static GStrv offer_entries(Db *db, G_GNUC_UNUSED const Filled *it, GError **error)
{
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    g_autoptr(GStrvBuilder) entries = g_strv_builder_new();
    for (guint i = 0; policy && i < policy->entries->len; i++) {
        const PolicyEntry *entry = &g_array_index(policy->entries, PolicyEntry, i);
        g_autofree char *text = g_strjoin(" ", entry->kind, entry->name, NULL);
        g_strv_builder_add(entries, text);
    }
    return policy ? g_strv_builder_end(entries) : NULL;
}

static const char *entry_label(const char *entry)
{
    const char *name = strchr(entry, ' ') + 1;
    g_autofree char *label =
        g_strdup_printf(g_str_has_prefix(entry, POLICY_PLAN)       ? _("Locked plan of %s")
                        : g_str_has_prefix(entry, POLICY_OPERATOR) ? _("Qualification of %s")
                                                                   : _("Approval of %s"),
                        name);
    return g_intern_string(label);
}

static bool withdraw(Db *db, Filled *it, GError **error)
{
    g_auto(GStrv) words = g_strsplit(it->values[0], " ", 2);
    return policy_withdraw(db, words[0], words[1], &it->by, error);
}

static const ActionForm WITHDRAW_FORM = {
    N_("Withdraw Entry"),
    N_("Ends an approval, a locked plan or a qualification."),
    SIGNED_WITH_PIN,
    withdraw,
    .fields = {{N_("Entry"), FIELD_LIST, .usual = NO_CHOICE, .offer = offer_entries,
                .label = entry_label}},
};

static void add_plan(Pane *pane, const PolicyEntry *plan)
{
    g_autofree char *title = plan_title(plan->scheme, plan->level, NULL);
    /* xgettext:no-c-format */
    const char *sample = plan->every_module ? _("100% inspection") : pane_sentence(pane, title);
    pane_cell_printf(pane, TONE_INK, _("Procedure %s. %s. AQL %s major and %s minor."),
                     plan->procedure, sample, number_text(plan->major_aql).text,
                     number_text(plan->minor_aql).text);
}

static void add_terms(Pane *pane, const PolicyEntry *entry)
{
    if (entry->content)
        pane_cell_printf(pane, TONE_MUTED, "%.12s", entry->content);
    else if (entry->procedure)
        add_plan(pane, entry);
    else if (!entry->last_day)
        pane_cell(pane, _("It does not expire."));
    else if (policy_has_expired(entry))
        pane_cell_printf(pane, TONE_BAD, _("It expired on %s."), entry->last_day);
    else
        pane_cell_printf(pane, TONE_INK, _("It holds until %s."), entry->last_day);
}

static void add_entries(Pane *pane, const Policy *policy, const char *kind, const char *heading)
{
    guint count = 0;
    pane_heading(pane, heading);
    pane_table(pane, (const Column[]){{NULL, 3, false}, {NULL, 4, false}, {NULL, 3, false}, {0}});
    for (guint i = 0; i < policy->entries->len; i++) {
        const PolicyEntry *entry = &g_array_index(policy->entries, PolicyEntry, i);
        if (!g_str_equal(entry->kind, kind))
            continue;
        pane_cell(pane, entry->name);
        add_terms(pane, entry);
        pane_cell_printf(pane, TONE_MUTED, "%s · %.10s", entry->user, entry->made_at);
        count++;
    }
    if (count == 0 && policy_is_on(policy))
        pane_note(pane, TONE_BAD, "%s", _("There is none, so no lot can be tested."));
    else if (count == 0)
        pane_note(pane, TONE_MUTED, "%s", _("There is none yet."));
}

static bool read_policy(Db *db, G_GNUC_UNUSED const Filled *asked, Pane *pane, GError **error)
{
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    g_autoptr(GArray) users = policy ? db_users(db, error) : NULL;
    if (!users)
        return false;
    if (policy_is_on(policy))
        pane_note(pane, TONE_GOOD, _("The site policy is on. %s switched it on on %.10s."),
                  policy->user, policy->since);
    else
        pane_note(pane, TONE_INK, "%s",
                  _("The site policy is off, and lots can be tested without it. To use it, "
                    "approve your procedures and parts, lock a plan for each part, qualify the "
                    "operators, and then switch it on."));
    if (users->len == 0) {
        pane_note(pane, TONE_WARNING, "%s", _("Add a QA user first."));
        return true;
    }
    add_entries(pane, policy, POLICY_PLAN, _("Locked plans"));
    add_entries(pane, policy, POLICY_OPERATOR, _("Qualified operators"));
    add_entries(pane, policy, POLICY_FILE, _("Approved files"));
    pane_offer(pane, &LOCK_FORM);
    pane_offer(pane, &QUALIFY_FORM);
    if (policy->entries->len > 0)
        pane_offer(pane, &WITHDRAW_FORM);
    pane_offer(pane, policy_is_on(policy) ? &OFF_FORM : &ON_FORM);
    return true;
}

const Topic POLICY_TOPIC = {N_("Site Policy"), .read = read_policy};

static void add_difference(Pane *pane, const FileChange *file)
{
    if (file->baseline == BASELINE_SHIPPED && !*file->diff) {
        pane_note(pane, TONE_MUTED, _("%s is as shipped."), file->name);
        return;
    }
    g_autofree char *heading = g_strdup_printf(file->baseline == BASELINE_NONE ? _("%s is new")
                                               : file->baseline == BASELINE_SHIPPED
                                                   ? _("%s differs from the shipped file")
                                                   : _("%s differs from the approved revision"),
                                               file->name);
    pane_heading(pane, heading);

    /* These are notes, since the end of a long table is not shown. */
    g_auto(GStrv) lines = g_strsplit(file->diff, "\n", 0);
    for (char **line = lines; *line;) {
        g_autoptr(GString) run = g_string_new(NULL);
        char sign = **line;
        for (; *line && **line == sign; line++)
            g_string_append_printf(run, "%s%s", run->len ? "\n" : "", *line);
        pane_note(pane,
                  sign == '+'   ? TONE_GOOD
                  : sign == '-' ? TONE_BAD
                                : TONE_MUTED,
                  "%s", run->str);
    }
}

static void add_replays(Pane *pane, const GPtrArray *lots)
{
    g_autoptr(GPtrArray) unknown = g_ptr_array_new();
    int decisions = 0;
    pane_heading(pane, _("Past lots, judged again from their stored readings"));
    for (guint i = 0; i < lots->len; i++) {
        const LotReplay *lot = lots->pdata[i];
        decisions += lot->before != lot->after;
        if (lot->before != lot->after || lot->modules->len > 0)
            pane_note(pane, lot->before != lot->after ? TONE_BAD : TONE_INK, "%s: %s → %s",
                      lot->lot, words_badge(DECISION_NAMES[lot->before]).text,
                      words_badge(DECISION_NAMES[lot->after]).text);
        for (guint k = 0; k < MIN(lot->modules->len, (guint)MOST_MODULES_SHOWN); k++)
            pane_note(pane, TONE_MUTED, "%s", pane_sentence(pane, lot->modules->pdata[k]));
        for (guint k = 0; k < lot->unknown->len; k++)
            if (!g_ptr_array_find_with_equal_func(unknown, lot->unknown->pdata[k], g_str_equal,
                                                  NULL))
                g_ptr_array_add(unknown, lot->unknown->pdata[k]);
    }
    pane_note(pane, TONE_INK, _("Lots judged again: %u. Decisions that would change: %d."),
              lots->len, decisions);
    if (unknown->len > 0)
        pane_heading(pane, _("Some of those lots have no reading of these"));
    for (guint i = 0; i < unknown->len; i++)
        pane_note(pane, TONE_INK, "%s", word_title(pane->document, unknown->pdata[i]));
}

static bool read_review(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    const char *names[] = {asked->values[0], filled_optional(asked, 1), NULL};
    Review *review =
        PANE_KEEP(pane, approval_review(db, places()->folders, names, error), review_free);
    if (!review)
        return false;
    if (review->files->len == 0) {
        pane_note(pane, TONE_GOOD, "%s", _("These files are approved as they are."));
        return true;
    }
    pane_list(pane, _("Limits that change"), review->limits);
    pane_list(pane, _("These approved files load a changed helper file, so they change too"),
              review->others);
    for (guint i = 0; i < review->files->len; i++)
        add_difference(pane, &g_array_index(review->files, FileChange, i));
    add_replays(pane, review->lots);
    pane_note(pane, TONE_MUTED, _("This is revision %s."), review->revision);
    pane->context = review;
    pane_offer(pane, &APPROVE_FORM);
    return true;
}

const Topic APPROVALS_TOPIC = {
    N_("Approvals"),
    read_review,
    .questions = {{N_("Part"), FIELD_LIST, .offer = offer_part_files},
                  {N_("Procedure"), FIELD_LIST, .offer = offer_procedures}},
    .can_be_saved = true,
};
