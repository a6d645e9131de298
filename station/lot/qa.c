#include "station/lot/qa.h"

#include "base/text.h"
#include "station/lot/names.h"
#include "station/lot/policy.h"
#include "station/lot/sample.h"
#include "station/lot/standing.h"

#include <glib/gi18n.h>

const char *const DISPOSITIONS[] = {"return", "sort", "use_as_is", NULL};

static ActionRecord on_lot(const char *kind, const LotRecord *lot)
{
    return (ActionRecord){.kind = (char *)kind, .lot = (char *)lot->uuid.text};
}

static Standing *read_open(Db *db, const LotRecord *lot, GError **error)
{
    g_autoptr(Standing) standing = standing_settle(db, lot, error);
    return standing && standing_is_open(standing, lot, error) ? g_steal_pointer(&standing) : NULL;
}

static Standing *read_finished(Db *db, const LotRecord *lot, bool or_held, GError **error)
{
    g_autoptr(Standing) standing = standing_settle(db, lot, error);
    if (!standing || standing->decision != DECISION_PENDING || standing->closed ||
        (or_held && standing->held))
        return g_steal_pointer(&standing);
    fail(error, ERROR_INPUT,
         standing->held ? "lot %s is held; QA must first decide it, with `lcdqa lot override`"
                        : "lot %s is still being inspected; finish or close it first",
         lot->name);
    return NULL;
}

bool qa_override(Db *db, const LotRecord *lot, const char *decision, const Signature *signature,
                 GError **error)
{
    int wanted = text_index(decision, DECISION_NAMES);
    if (wanted != DECISION_ACCEPT && wanted != DECISION_REJECT)
        return fail(error, ERROR_INPUT, "an override is accept or reject, not \"%s\"", decision);
    g_autoptr(Standing) standing = read_finished(db, lot, true, error);
    if (!standing || (standing->cancelled && !standing_is_open(standing, lot, error)))
        return false;
    if (standing->decision == (Decision)wanted)
        return fail(error, ERROR_INPUT,
                    wanted == DECISION_ACCEPT ? N_("lot %s is already accepted")
                                              : N_("lot %s is already rejected"),
                    lot->name);
    ActionRecord action = on_lot("override", lot);
    action.value = (char *)DECISION_NAMES[wanted];
    action.with_pin = true;
    return signature_record(db, action, signature, error) &&
           standing_settle_related(db, lot->name, error);
}

bool qa_close(Db *db, const LotRecord *lot, const Signature *signature, GError **error)
{
    g_autoptr(Standing) standing = read_open(db, lot, error);
    if (!standing)
        return false;
    if (!signature->reason && standing->decision == DECISION_PENDING)
        return fail(error, ERROR_INPUT, "lot %s is undecided, so closing it needs a reason",
                    lot->name);
    Signature whole = *signature;
    whole.reason = whole.reason ? whole.reason : QA_USUAL_CLOSING;
    return signature_record(db, on_lot("close", lot), &whole, error);
}

static int find_disposition(const char *disposition)
{
    g_autofree char *word = g_strdelimit(g_strdup(disposition), "- ", '_');
    return text_index(word, DISPOSITIONS);
}

bool qa_disposition_needs_pin(Db *db, const char *disposition)
{
    if (find_disposition(disposition) != find_disposition("use_as_is"))
        return false;
    g_autoptr(Policy) policy = db_policy(db, NULL, NULL);
    return !policy || policy_is_on(policy);
}

bool qa_dispose(Db *db, const LotRecord *lot, const char *disposition, const Signature *signature,
                GError **error)
{
    int index = find_disposition(disposition);
    if (index < 0)
        return fail(error, ERROR_INPUT, "a disposition is return, sort or use-as-is, not \"%s\"",
                    disposition);
    g_autoptr(Standing) standing = read_finished(db, lot, false, error);
    if (!standing)
        return false;
    ActionRecord action = on_lot("disposition", lot);
    action.value = (char *)DISPOSITIONS[index];
    action.with_pin = qa_disposition_needs_pin(db, disposition);
    return signature_record(db, action, signature, error);
}

LotRecord *qa_resubmit(Db *db, const char *const *folders, const LotRecord *earlier,
                       const LotForm *form, const Signature *signature, GError **error)
{
    ActionRecord action = on_lot("resubmit", earlier);
    g_autoptr(LotRecord) lot =
        signature_check(signature, error) ? lot_resubmit(db, folders, earlier, form, error) : NULL;
    action.value = lot ? lot->name : NULL;
    return lot && signature_record(db, action, signature, error) ? g_steal_pointer(&lot) : NULL;
}

static ActionRecord on_supplier(const char *kind, const char *supplier, const char *part)
{
    return (ActionRecord){
        .kind = (char *)kind, .supplier = (char *)supplier, .part = (char *)part, .with_pin = true};
}

bool qa_approve_reduced(Db *db, const char *supplier, const char *part, const Signature *signature,
                        GError **error)
{
    Due due;
    if (!sample_due(db, supplier, part, false, &due, error))
        return false;
    if (switching_may_reduce(&due.major) || switching_may_reduce(&due.minor))
        return signature_record(db, on_supplier("approve_reduced", supplier, part), signature,
                                error);
    const char *severity = severity_name(due.major.severity);
    if (due.major.scheme == SCHEME_C0)
        return fail(error, ERROR_INPUT, "the c = 0 plans have no reduced inspection");
    if (due.major.scheme == SCHEME_ISO_2859)
        return fail(error, ERROR_INPUT,
                    "reduced inspection needs a switching score of 30 on normal; %s is on %s for "
                    "%s, with %d",
                    supplier, severity, part, due.major.score);
    return fail(error, ERROR_INPUT,
                "reduced inspection needs 10 lots in a row accepted on normal; %s is on %s for "
                "%s, with %d",
                supplier, severity, part, due.major.accepted_in_a_row);
}

bool qa_resume(Db *db, const char *supplier, const char *part, const Signature *signature,
               GError **error)
{
    Due due;
    if (!sample_due(db, supplier, part, false, &due, error))
        return false;
    if (MAX(due.major.severity, due.minor.severity) != SEVERITY_DISCONTINUED)
        return fail(error, ERROR_INPUT, "inspection of %s from %s is not discontinued", part,
                    supplier);
    return signature_record(db, on_supplier("resume", supplier, part), signature, error);
}
