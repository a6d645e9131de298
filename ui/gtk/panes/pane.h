/* A page of things to read, with the actions that go with them. A Topic says what a page asks and
 * how it is read; a Pane is what one reading gave. pane_view.h shows them. */
#pragma once

#include "ui/gtk/forms/form.h"
#include "ui/gtk/panes/pane_view.h"
#include "ui/report/document.h"

enum {
    MOST_QUESTIONS = 6
};

typedef struct {
    Document *document;
    GPtrArray *forms; /* ActionForm: the actions that are offered */
    void *context;    /* for those */
    GArray *kept;
} Pane;

/* Its texts are not yet translated. */
struct Topic {
    const char *title;

    /* Off the main thread, and in the user's language. It adds to the pane's document. The values
     * of `asked` answer the questions; the first two become the forms' subject and detail. */
    bool (*read)(Db *db, const Filled *asked, Pane *pane, GError **error);

    FormField questions[MOST_QUESTIONS + 1];
    bool without_db;
    bool can_be_saved; /* as PDF or HTML */
};

Pane *pane_new(const char *title);
void pane_free(Pane *pane);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pane, pane_free)

/* Keeps `data`, which may be NULL, for as long as the document that borrows from it. */
void *pane_keep(Pane *pane, void *data, GDestroyNotify free_data);
#define PANE_KEEP(pane, data, free_data) pane_keep(pane, data, (GDestroyNotify)(free_data))

/* Puts a whole document in the place of the pane's own. */
void pane_take(Pane *pane, Document *document);

void pane_offer(Pane *pane, const ActionForm *form);

/* These copy their text. */
void pane_heading(Pane *pane, const char *text);
void pane_note(Pane *pane, Tone tone, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* A heading, and a note for each of the station's English `sentences`; nothing if there is none. */
void pane_list(Pane *pane, const char *heading, const GPtrArray *sentences);

/* Begins a table, whose titles it translates. The two below add a cell to the newest table. */
void pane_table(Pane *pane, const Column *columns);
void pane_cell(Pane *pane, const char *text);
void pane_cell_printf(Pane *pane, Tone tone, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* An English message of the station's as the screen shows it. It lasts as long as the pane. */
const char *pane_sentence(Pane *pane, const char *message);

/* Saves the document of the Pane that is its context. */
extern const ActionForm SAVE_PANE_FORM;
