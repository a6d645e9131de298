#include "ui/gtk/widgets/text.h"

void text_append(GtkBox *box, const char *style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gui_add_label(box, g_strchomp(text), style ? style : "");
}

GtkBox *text_card(GtkBox *box, const char *title)
{
    GtkBox *card = gui_add_box(box, GTK_ORIENTATION_VERTICAL, "card");
    gui_set_class(card, "padded", true);
    gui_set_class(card, "spaced", true);
    text_append(card, "name", "%s", title);
    return card;
}

void text_status(AdwStatusPage *page, const char *title, const char *description)
{
    g_autofree char *valid = g_utf8_make_valid(description ? description : "", -1);
    g_autofree char *markup = g_markup_escape_text(valid, -1);
    adw_status_page_set_title(page, title);
    adw_status_page_set_description(page, markup);
}
