/* The choices that several forms and panes offer. Each is a FormField's `offer`. */
#pragma once

#include "ui/gtk/forms/field.h"

/* Every variant of every part file that can be read. It needs no `db`. */
GStrv offer_parts(Db *db, const Filled *filled, GError **error);

/* The default comes first. It needs no `db`. */
GStrv offer_procedures(Db *db, const Filled *filled, GError **error);

GStrv offer_suppliers(Db *db, const Filled *filled, GError **error);

/* The newest lots, and the lots that are held. */
GStrv offer_lots(Db *db, const Filled *filled, GError **error);
GStrv offer_held_lots(Db *db, const Filled *filled, GError **error);
