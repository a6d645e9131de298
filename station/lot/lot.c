#include "station/lot/lot.h"

#include "station/lot/names.h"
#include "station/procedure/procedure.h"

#include <string.h>

enum {
    LARGEST_LOT = 10000000
};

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
        return fail(error, ERROR_INPUT, "a lot needs a %s", form->name ? "part" : "name");
    if (form->size < 1 || form->size > LARGEST_LOT)
        return fail(error, ERROR_INPUT, "a lot needs a size, from 1 to %d", LARGEST_LOT);
    lot->size = form->size;
    lot->supplier = form->supplier && *form->supplier
                        ? name_clean("supplier", form->supplier, error)
                        : g_strdup("");
    lot->name = lot->supplier ? name_clean("lot's name", form->name, error) : NULL;
    return lot->name != NULL;
}

static bool fill_files(LotRecord *lot, const char *const *folders, const LotForm *form,
                       GError **error)
{
    const char *name = form->procedure ? form->procedure : DEFAULT_PROCEDURE;
    g_autoptr(Part) part = part_load(folders, form->part, error);
    g_autoptr(Procedure) procedure = part ? procedure_load(folders, name, part, error) : NULL;
    if (!procedure)
        return false;
    lot->part = g_strdup(part->full_name);
    lot->part_file = part_reference(form->part, part);
    lot->procedure =
        procedure_is_path(name) ? g_canonicalize_filename(name, NULL) : g_strdup(procedure->name);
    return true;
}

LotRecord *lot_open(Db *db, const char *const *folders, const LotForm *form, GError **error)
{
    g_autoptr(LotRecord) lot = g_new0(LotRecord, 1);
    if (!fill_names(lot, form, error) || !fill_files(lot, folders, form, error) ||
        !db_add_lot(db, lot, error))
        return NULL;
    return db_find_lot(db, lot->name, error);
}

bool lot_admits(const LotRecord *lot, const char *serial, GError **error)
{
    if (*lot->serials && !g_strv_contains((const char *const *)lot->serials, serial))
        return fail(error, ERROR_INPUT, "\"%s\" is not on the serial list of lot %s", serial,
                    lot->name);
    return true;
}
