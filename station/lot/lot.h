/* Opens lots, and says which modules belong to one. */
#pragma once

#include "db/lots.h"
#include "station/lot/label.h"
#include "station/lot/receipt_entry.h"
#include "station/lot/sampling/plan.h"

#define DEFAULT_PROCEDURE "incoming"

enum {
    LARGEST_LOT = 10000000
};

/* A lot as someone describes it. A field that was not given is NULL or 0. */
typedef struct {
    const char *name;
    const char *part;
    const char *procedure;
    const char *supplier;
    int size;
    const char *serials; /* the path of a serial list, whose length is the size if none is given */
    const Label *label;  /* gives the name, part and size if those are not given */
    PlanRequest plan;
    const char *severity; /* only a stricter one than is due */
    ReceiptForm receipt;  /* intake_store() stores it; its counted quantity may give the size */
    gboolean off_plan; /* not the plan that the site policy locks, so QA will have to decide it */
    const char *bench; /* the path of the bench file at hand: see sample_due() */
} LotForm;

/* Checks the form, the part, the procedure and the serial list, and stores nothing. `db` gives
 * the site policy, and is NULL if there is no database yet. */
LotRecord *lot_draft(Db *db, const char *const *folders, const LotForm *form, GError **error);

/* Fixes the plan of the form's draft within the site policy, and draws its sample. */
bool lot_plan(Db *db, LotRecord *draft, const LotForm *form, GError **error);

/* As lot_plan(), and stores the lot, whole or not at all.
 * Returns the lot as stored. */
LotRecord *lot_open(Db *db, LotRecord *draft, const LotForm *form, GError **error);

/* Opens a lot that submits `earlier` again, and takes from that whatever the form leaves out. Under
 * the site policy, the procedure and the plan come from the part's locked plan instead. */
LotRecord *lot_resubmit(Db *db, const char *const *folders, const LotRecord *earlier,
                        const LotForm *form, GError **error);
