/* Lists the unfinished lots, previews the lot that a form or a label would open, and opens a lot
 * with its receipt. */
#pragma once

#include "station/lot/lot.h"
#include "station/lot/standing.h"

typedef struct {
    LotRecord *lot;
    Standing *standing; /* NULL unless the lot exists already */
    char *adapter;      /* what to fit, for the operator; NULL in a list */
    int adapter_number;
    char *notice; /* a warning about the supplier's name or the size, or NULL */
} LotPreview;

/* The lot that has the form's name, or else the one that the form would open, with its plan. */
LotPreview *intake_preview(Db *db, const char *const *folders, const LotForm *form, GError **error);
void lot_preview_free(LotPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotPreview, lot_preview_free)

/* LotPreview: the newest lots that are neither decided nor closed. */
GPtrArray *intake_unfinished(Db *db, int most, GError **error);

/* The names of the recent operators, the latest first. */
GStrv intake_operators(Db *db, int most, GError **error);

/* Opens the form's lot unless it exists, and returns it either way. */
LotRecord *intake_open(Db *db, const char *const *folders, const LotForm *form, GError **error);

/* As lot_open(), under the supplier's listed name and with the form's receipt, to which the label
 * adds its numbers. `*notice` gets the same warning as LotPreview.notice. */
LotRecord *intake_store(Db *db, const char *const *folders, LotRecord *draft, const LotForm *form,
                        char **notice, GError **error);
