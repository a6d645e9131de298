#include "ui/gtk/widgets/retranslate.h"

/* A text as this file last set it. Two English texts may share a translation, so the English one is
 * remembered where it is known. */
typedef struct {
    const char *english, *shown; /* interned */
} Wording;

static void reword(GtkWidget *widget, const char *property, const char *old_language)
{
    g_autofree char *text = NULL, *key = g_strconcat("lcdqa-wording-", property, NULL);
    g_object_get(widget, property, &text, NULL);
    if (!text || !*text)
        return;
    const Wording *known = g_object_get_data(G_OBJECT(widget), key);
    const char *english = known && g_str_equal(known->shown, text) ? known->english
                          : g_str_equal(old_language, "en")
                              ? text
                              : translation_source(old_language, text);
    if (!english || g_str_equal(_(english), text))
        return;
    Wording now = {g_intern_string(english), g_intern_string(_(english))};
    g_object_set_data_full(G_OBJECT(widget), key, g_memdup2(&now, sizeof now), g_free);
    g_object_set(widget, property, now.shown, NULL);
}

/* Lists show records, whose names are never translated. */
static void reword_all(GtkWidget *widget, const char *old_language)
{
    if (GTK_IS_LIST_VIEW(widget))
        return;
    reword(widget, "tooltip-text", old_language);
    if (GTK_IS_LABEL(widget))
        reword(widget, "label", old_language);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        reword_all(child, old_language);
}

void retranslate(GtkWidget *widget, const char *code)
{
    const char *old_language = translation_use(code);
    if (g_str_equal(old_language, translation_current()))
        return;
    reword_all(GTK_WIDGET(gtk_widget_get_root(widget)), old_language);
    gui_trace("language %s", translation_current());
}
