#include "station/lot/intake.h"

#include "station/lot/names.h"
#include "station/lot/sample.h"
#include "station/part/part.h"

void lot_preview_free(LotPreview *preview)
{
    g_clear_pointer(&preview->lot, lot_record_free);
    g_clear_pointer(&preview->standing, standing_free);
    g_free(preview->adapter);
    g_free(preview);
}

/* Leaves `*lot` NULL if there is none. Two suppliers may use one lot number, so a label must name
 * the part of the lot that it finds. */
static bool find_existing(Db *db, const LotForm *form, LotRecord **lot, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autofree char *name = form->name ? name_clean("lot's name", form->name, NULL) : NULL;
    *lot = name ? db_find_lot(db, name, &cause) : NULL;
    if (cause && !error_is(cause, ERROR_INPUT)) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return false;
    }
    if (!*lot || !form->label || label_check_part(form->label, (*lot)->part, error))
        return true;
    g_prefix_error(error, "there is already a lot \"%s\", and ", name);
    return false;
}

LotPreview *intake_preview(Db *db, const char *const *folders, const LotForm *form, GError **error)
{
    g_autoptr(LotPreview) it = g_new0(LotPreview, 1);
    if (!find_existing(db, form, &it->lot, error))
        return NULL;
    if (it->lot) {
        it->standing = standing_read(db, it->lot, error);
        if (!it->standing || !standing_is_open(it->standing, it->lot, error))
            return NULL;
    } else {
        it->lot = lot_draft(folders, form, error);
        if (!it->lot || !sample_plan(db, it->lot, &form->plan, form->severity, error))
            return NULL;
    }
    g_autoptr(Part) part = part_load(folders, it->lot->part_file, error);
    if (!part)
        return NULL;
    it->adapter = g_strdup(part->adapter_name);
    it->adapter_number = part->setup.adapter;
    return g_steal_pointer(&it);
}

GPtrArray *intake_unfinished(Db *db, int most, GError **error)
{
    g_auto(GStrv) names = db_unfinished_lots(db, most, error);
    g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)lot_preview_free);
    for (char **name = names; name && *name; name++) {
        LotPreview *it = g_new0(LotPreview, 1);
        g_ptr_array_add(all, it);
        it->lot = db_find_lot(db, *name, error);
        it->standing = it->lot ? standing_read(db, it->lot, error) : NULL;
        if (!it->standing)
            return NULL;
    }
    return names ? g_steal_pointer(&all) : NULL;
}

GStrv intake_operators(Db *db, int most, GError **error)
{
    return db_recent_operators(db, most, error);
}

LotRecord *intake_open(Db *db, const char *const *folders, const LotForm *form, GError **error)
{
    g_autoptr(LotPreview) it = intake_preview(db, folders, form, error);
    if (!it)
        return NULL;
    return it->standing ? g_steal_pointer(&it->lot) : lot_open(db, it->lot, form, error);
}
