#include "ui/gtk/panes/pane.h"

#include "ui/gtk/forms/offers.h"
#include "ui/report/save.h"

typedef struct {
    void *data;
    GDestroyNotify free_data;
} Kept;

Pane *pane_new(const char *title)
{
    Pane pane = {document_new(), g_ptr_array_new(), NULL, g_array_new(FALSE, FALSE, sizeof(Kept))};
    pane.document->title = document_text(pane.document, "%s", title);
    pane.document->subject = "";
    pane.document->footer = "lcdqa " LCDQA_VERSION;
    return g_memdup2(&pane, sizeof pane);
}

/* What was kept later may borrow from what was kept before. */
void pane_free(Pane *pane)
{
    document_free(pane->document);
    for (guint i = pane->kept->len; i-- > 0;)
        g_array_index(pane->kept, Kept, i).free_data(g_array_index(pane->kept, Kept, i).data);
    g_array_unref(pane->kept);
    g_ptr_array_unref(pane->forms);
    g_free(pane);
}

void *pane_keep(Pane *pane, void *data, GDestroyNotify free_data)
{
    if (data)
        g_array_append_vals(pane->kept, &(Kept){data, free_data}, 1);
    return data;
}

void pane_take(Pane *pane, Document *document)
{
    document_free(pane->document);
    pane->document = document;
}

void pane_offer(Pane *pane, const ActionForm *form)
{
    g_ptr_array_add(pane->forms, (ActionForm *)form);
}

void pane_heading(Pane *pane, const char *text)
{
    document_add(pane->document, BLOCK_HEADING, document_text(pane->document, "%s", text));
}

void pane_note(Pane *pane, Tone tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = pane_keep(pane, g_strdup_vprintf(format, arguments), g_free);
    va_end(arguments);
    document_add(pane->document, BLOCK_NOTE, text)->tone = tone;
}

const char *pane_sentence(Pane *pane, const char *message)
{
    return pane_keep(pane, gui_sentence(message), g_free);
}

void pane_list(Pane *pane, const char *heading, const GPtrArray *sentences)
{
    if (sentences->len > 0)
        pane_heading(pane, heading);
    for (guint i = 0; i < sentences->len; i++)
        pane_note(pane, TONE_INK, "%s", pane_sentence(pane, sentences->pdata[i]));
}

void pane_table(Pane *pane, const Column *columns)
{
    document_add_table(pane->document, columns);
}

void pane_cell_printf(Pane *pane, Tone tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = pane_keep(pane, g_strdup_vprintf(format, arguments), g_free);
    va_end(arguments);
    GPtrArray *blocks = pane->document->blocks;
    block_add_cell(blocks->pdata[blocks->len - 1], (Cell){text, .tone = tone});
}

void pane_cell(Pane *pane, const char *text)
{
    pane_cell_printf(pane, TONE_INK, "%s", text ?: "");
}

static bool save(G_GNUC_UNUSED Db *db, Filled *it, GError **error)
{
    g_autoptr(Letterhead) letterhead = letterhead_read(error);
    if (!letterhead)
        return false;
    Document document = *((const Pane *)it->context)->document;
    document.letterhead = letterhead;
    return document_save(&document,
                         filled_new_path(it, it->values[1], document.title, it->values[0]), error);
}

const ActionForm SAVE_PANE_FORM = {
    N_("Save Page"),
    N_("The page gets a name of its own in the folder, so no file is replaced."),
    .act = save,
    .fields = {FORMAT_FIELD("pdf", "html"), FOLDER_FIELD},
};
