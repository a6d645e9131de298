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

/* The parts that the supplier who is the first value has sent. */
GStrv offer_sent_parts(Db *db, const Filled *filled, GError **error);

/* The fields of a form that saves a document. A format's value is its file name extension, and a
 * language's is the code for translation_use(). */
// clang-format off
#define FOLDER_FIELD {N_("Folder"), .kind = FIELD_FOLDER}
#define FORMAT_FIELD(...) \
    {N_("Format"), FIELD_RADIO, .usual = "pdf", \
     .choices = (const char *const[]){__VA_ARGS__, NULL}, .label = format_label}
#define LANGUAGE_FIELD \
    {N_("Language"), FIELD_LIST, .offer = offer_languages, .label = language_label}
// clang-format on

/* For those macros. */
GStrv offer_languages(Db *db, const Filled *filled, GError **error);
const char *language_label(const char *code);
const char *format_label(const char *extension);
