#include "station/lot/lot.h"

#include "station/actions/language.h"
#include "station/lot/approved_files.h"
#include "station/lot/names.h"
#include "station/lot/order_code.h"
#include "station/lot/policy.h"
#include "station/lot/sample.h"
#include "station/lot/serial_list.h"
#include "station/lot/standing.h"

#include <string.h>

/* A file given by its path must be found again from any other folder. */
static char *part_reference(const char *given, const Part *part)
{
    const Source *file = part->sources->pdata[0];
    const char *options = strchr(part->full_name, ':');
    bool by_path = g_str_has_prefix(given, file->path);
    g_autofree char *base = g_path_get_basename(file->path);
    g_autofree char *name = by_path ? g_canonicalize_filename(file->path, NULL) : source_stem(base);
    return g_strconcat(name, options, NULL);
}

static bool fill_names(LotRecord *lot, const LotForm *form, GError **error)
{
    if (!form->name || !form->part)
        return fail(error, ERROR_INPUT, "a lot needs a %s%s", form->name ? "part" : "name",
                    form->label ? ", and the label does not have one" : "");
    if (form->size < 1 || form->size > LARGEST_LOT)
        return fail(error, ERROR_INPUT, "a lot needs a size, from 1 to %d", LARGEST_LOT);
    if (lot->serials && g_strv_length(lot->serials) > (unsigned)form->size)
        return fail_at(error, form->serials, 0, "%u serials are listed, but the lot's size is %d",
                       g_strv_length(lot->serials), form->size);
    lot->size = form->size;
    lot->date_code = g_strdup(form->label ? form->label->date : NULL);
    lot->supplier = form->supplier && *form->supplier
                        ? name_clean("supplier", form->supplier, error)
                        : g_strdup("");
    lot->name = lot->supplier ? name_clean("lot's name", form->name, error) : NULL;
    return lot->name != NULL;
}

/* `policy` is NULL unless it is on. The files are then stored by their approved names, which every
 * station knows. */
static bool load_files(LotRecord *lot, const Policy *policy, const char *const *folders,
                       const LotForm *form, GError **error)
{
    g_autoptr(Part) part = part_load(folders, form->part, error);
    const PolicyEntry *locked = part && policy ? policy_plan(policy, part->name) : NULL;
    const char *name = form->procedure ?: locked ? locked->procedure : DEFAULT_PROCEDURE;
    g_autoptr(Procedure) procedure = part ? procedure_load(folders, name, part, error) : NULL;
    if (!procedure || (form->label && !order_code_check(form->label, part, error)) ||
        (policy && !approved_check(policy, procedure, error)))
        return false;
    g_autofree char *reference = part_reference(form->part, part);
    lot->part = g_strdup(part->full_name);
    lot->part_file = policy ? approved_name(reference) : g_strdup(reference);
    lot->procedure = procedure_is_path(name) && !policy ? g_canonicalize_filename(name, NULL)
                                                        : g_strdup(procedure->name);
    return true;
}

static bool fill_files(LotRecord *lot, Db *db, const char *const *folders, const LotForm *form,
                       GError **error)
{
    g_autoptr(Policy) policy = db ? db_policy(db, NULL, error) : NULL;
    if (db && !policy)
        return false;
    if (!policy || !policy_is_on(policy))
        return load_files(lot, NULL, folders, form, error);
    g_auto(GStrv) all = approved_write(db, policy, NULL, folders, error);
    return all && load_files(lot, policy, (const char *const *)all, form, error);
}

/* A label may be that of one box among several, so the counted quantity is preferred to the
 * label's. */
static LotForm completed(LotForm form, GStrv serials)
{
    const int sizes[] = {
        receipt_form_quantity(&form.receipt, FACT_COUNTED),
        form.label ? form.label->quantity : 0,
        serials ? (int)g_strv_length(serials) : 0,
        receipt_form_quantity(&form.receipt, FACT_ORDERED),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(sizes) && !form.size; i++)
        form.size = sizes[i];
    if (form.label && !form.name)
        form.name = form.label->lot;
    return form;
}

LotRecord *lot_draft(Db *db, const char *const *folders, const LotForm *form, GError **error)
{
    g_autoptr(LotRecord) lot = g_new0(LotRecord, 1);
    lot->serials = form->serials ? serial_list_read(form->serials, error) : NULL;
    if (form->serials && !lot->serials)
        return NULL;
    LotForm whole = completed(*form, lot->serials);
    g_autofree char *part = order_code_choose(form->label, form->part);
    whole.part = part;
    if (!fill_names(lot, &whole, error) || !fill_files(lot, db, folders, &whole, error) ||
        !plan_find(lot->size, &form->plan, SEVERITY_NORMAL, SEVERITY_NORMAL, &(Plan){0}, error))
        return NULL;
    return g_steal_pointer(&lot);
}

bool lot_plan(Db *db, LotRecord *draft, const LotForm *form, GError **error)
{
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    if (!policy)
        return false;
    PlanRequest request = form->plan;
    policy_complete_request(policy, draft->part, &request);
    return sample_plan(db, draft, &request, form->severity, sample_bench_is_real(form->bench),
                       error) &&
           (form->off_plan || policy_admits_lot(policy, draft, error));
}

LotRecord *lot_open(Db *db, LotRecord *draft, const LotForm *form, GError **error)
{
    if (!lot_plan(db, draft, form, error) || !db_add_lot(db, draft, error))
        return NULL;
    return db_find_lot(db, draft->name, error);
}

static bool may_resubmit(Db *db, const LotRecord *lot, GError **error)
{
    g_autoptr(Standing) standing = standing_settle(db, lot, error);
    if (standing && standing->decision != DECISION_REJECT && !standing->closed)
        return fail(error, ERROR_INPUT,
                    "lot %s is neither rejected nor closed, so it cannot be submitted again",
                    lot->name);
    return standing != NULL;
}

LotRecord *lot_resubmit(Db *db, const char *const *folders, const LotRecord *earlier,
                        const LotForm *form, GError **error)
{
    ShortText major = number_text(earlier->major.aql), minor = number_text(earlier->minor.aql);
    bool same_modules = !form->size && !form->serials;
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    if (!policy)
        return NULL;
    g_autofree char *approved_part = approved_name(earlier->part_file);
    LotForm whole = *form;
    whole.part = policy_is_on(policy) ? approved_part : earlier->part_file;
    whole.supplier = earlier->supplier;
    whole.size = same_modules ? earlier->size : form->size;
    if (!policy_is_on(policy)) {
        whole.procedure = form->procedure ?: earlier->procedure;
        whole.plan.scheme = form->plan.scheme ?: earlier->scheme;
        if (!form->plan.level && *earlier->level && scheme_named(whole.plan.scheme) != SCHEME_C0)
            whole.plan.level = earlier->level;
        whole.plan.major = form->plan.major ?: major.text;
        whole.plan.minor = form->plan.minor ?: minor.text;
    }

    g_autoptr(LotRecord) draft =
        may_resubmit(db, earlier, error) ? lot_draft(db, folders, &whole, error) : NULL;
    if (!draft)
        return NULL;
    draft->date_code = g_strdup(earlier->date_code);
    draft->resubmits = g_strdup(earlier->name);
    if (same_modules)
        draft->serials = g_strdupv(earlier->serials);
    g_autoptr(LotRecord) lot = lot_open(db, draft, &whole, error);
    return lot && receipt_carry_over(db, earlier, lot, error) ? g_steal_pointer(&lot) : NULL;
}
