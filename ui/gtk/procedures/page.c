#include "ui/gtk/procedures/page.h"

#include "station/session/catalogue.h"
#include "ui/gtk/panes/pane_view.h"
#include "ui/gtk/procedures/part_pane.h"
#include "ui/gtk/procedures/trial_form.h"
#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/row_list.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/gtk/widgets/text.h"
#include "ui/places.h"

enum {
    LOOK_EVERY_MS = 500,
    LINES_AROUND = 4,
};

struct _LcdqaProceduresPage {
    GtkBox parent;
    LcdqaRowList *list;
    GtkStack *stack;
    AdwStatusPage *nothing;
    GtkWidget *file, *mistake;
    GtkLabel *count, *name, *state, *path, *place, *cause;
    GtkBox *listing, *notes;
    LcdqaTrialForm *trial;
    GtkWidget *part;

    GPtrArray *entries;   /* CatalogueEntry */
    const char *language; /* in which they are listed */
    char *fingerprint;
    GCancellable *looking;
    guint timer;
};

G_DEFINE_FINAL_TYPE(LcdqaProceduresPage, lcdqa_procedures_page, GTK_TYPE_BOX)

static const char *const KINDS[] = {
    [FILE_PROCEDURE] = N_("Procedure"), [FILE_PART] = N_("Part"), [FILE_HELPER] = N_("Helper")};

/* It stays the same when a site's copy takes the place of a shipped file. */
static char *key_of(const CatalogueEntry *entry)
{
    return g_strdup_printf("%s %s", KINDS[entry->kind], entry->name);
}

static const CatalogueEntry *chosen_entry(LcdqaProceduresPage *self)
{
    for (guint i = 0; self->entries && i < self->entries->len; i++) {
        g_autofree char *key = key_of(self->entries->pdata[i]);
        if (g_strcmp0(key, lcdqa_row_list_chosen(self->list)) == 0)
            return self->entries->pdata[i];
    }
    return NULL;
}

/* A helper file is checked only as far as other files use it, so it is never shown as checked. */
static Row state_of(const CatalogueEntry *entry)
{
    if (entry->mistake)
        return (Row){.badge = _("Mistake"), .style = "bad"};
    return entry->kind == FILE_HELPER ? (Row){.badge = "", .style = "none"}
                                      : (Row){.badge = _("Checked"), .style = "good"};
}

static void show_mistake(LcdqaProceduresPage *self, const Mistake *mistake)
{
    g_autofree char *file = g_filename_display_basename(mistake->path);
    if (mistake->line)
        gui_printf(self->place, _("%s, line %d"), file, mistake->line);
    else
        gtk_label_set_text(self->place, file);
    gui_show_text(self->cause, mistake->cause);
    gui_empty(self->listing);
    int last = mistake->lines ? (int)g_strv_length(mistake->lines) : 0;
    for (int line = MAX(mistake->line - LINES_AROUND, 1);
         mistake->lines && line <= MIN(mistake->line + LINES_AROUND, last); line++)
        text_append(self->listing, line == mistake->line ? "culprit" : NULL, "%s%4d  %.400s",
                    line == mistake->line ? ">" : " ", line, mistake->lines[line - 1]);
    gui_trace("mistake %s:%d: %s", file, mistake->line,
              mistake->lines ? mistake->lines[mistake->line - 1] : "");
}

static void note_list(LcdqaProceduresPage *self, const char *title, GStrv lines)
{
    if (!lines || !*lines)
        return;
    g_autofree char *list = g_strjoinv("\n", lines);
    text_append(self->notes, "name", "%s", title);
    text_append(self->notes, NULL, "%s", list);
}

static void show_notes(LcdqaProceduresPage *self, const CatalogueEntry *entry)
{
    gui_empty(self->notes);
    note_list(self, _("Warnings"), entry->warnings);
    if (entry->kind == FILE_PROCEDURE && !entry->mistake)
        note_list(self, _("It cannot test"), entry->unsuited);
    if (entry->kind == FILE_HELPER)
        text_append(self->notes, NULL, "%s",
                    _("A helper file is checked with each procedure or part that requires it."));
    if (entry->shipped)
        text_append(self->notes, "detail",
                    _("This file came with lcdqa. To keep your changes through an upgrade, save a "
                      "copy under %s; it takes this one’s place."),
                    places()->folders[0]);
}

static void show_chosen(LcdqaProceduresPage *self)
{
    const CatalogueEntry *entry = chosen_entry(self);
    gtk_stack_set_visible_child(self->stack, entry ? self->file : GTK_WIDGET(self->nothing));
    if (!entry)
        return;
    gui_show_text(self->name, entry->name);
    gui_show_text(self->path, entry->path);
    badge_show(self->state, state_of(entry).badge, state_of(entry).style);
    gtk_widget_set_visible(self->mistake, entry->mistake != NULL);
    if (entry->mistake)
        show_mistake(self, entry->mistake);
    show_notes(self, entry);
    bool describes = entry->kind == FILE_PART && !entry->mistake;
    if (describes)
        lcdqa_pane_view_set_subject(LCDQA_PANE_VIEW(self->part), entry->name);
    gtk_widget_set_visible(self->part, describes);
    bool can_try = entry->kind == FILE_PROCEDURE && !entry->mistake && *entry->parts;
    lcdqa_trial_form_offer(self->trial, can_try ? entry->name : NULL, entry->parts);
    gui_trace("file %s", lcdqa_row_list_chosen(self->list));
}

static void show_entries(LcdqaProceduresPage *self)
{
    g_autofree char *first_wrong = NULL;
    guint wrong = 0;
    self->language = translation_current();
    for (guint i = 0; i < self->entries->len; i++) {
        const CatalogueEntry *entry = self->entries->pdata[i];
        g_autofree char *key = key_of(entry), *name = g_utf8_make_valid(entry->name, -1);
        g_autofree char *detail = g_strdup_printf("%s · %s", _(KINDS[entry->kind]),
                                                  entry->shipped ? _("shipped") : _("this site’s"));
        Row state = state_of(entry);
        lcdqa_row_list_add(self->list, (Row){key, name, detail, state.badge, state.style});
        if (entry->mistake && wrong++ == 0)
            first_wrong = g_steal_pointer(&key);
    }
    lcdqa_row_list_show(self->list);
    if (wrong && !chosen_entry(self)->mistake)
        lcdqa_row_list_choose(self->list, first_wrong);

    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *time = g_date_time_format(now, "%T");
    if (wrong)
        gui_printf(
            self->count,
            ngettext("%u file with a mistake, at %s", "%u files with mistakes, at %s", wrong),
            wrong, time);
    else
        gui_printf(self->count, _("No mistakes, at %s"), time);
    text_status(self->nothing, _("No Procedures or Parts"), places()->folders[0]);
    gui_trace("checked, %u wrong", wrong);
    show_chosen(self);
}

typedef struct {
    char *fingerprint;
    GPtrArray *entries; /* NULL if nothing has changed */
} Look;

static void look_free(void *data)
{
    g_autofree Look *look = data;
    g_free(look->fingerprint);
    g_clear_pointer(&look->entries, g_ptr_array_unref);
}

/* The fingerprint is taken first, so that a save during the check is noticed the next time. */
static bool read_files(G_GNUC_UNUSED Db *db, void *data, G_GNUC_UNUSED GError **error)
{
    Look *look = data;
    g_autofree char *known = look->fingerprint;
    look->fingerprint = catalogue_fingerprint(places()->folders);
    if (g_strcmp0(known, look->fingerprint) != 0)
        look->entries = catalogue_read(places()->folders);
    return true;
}

static void forget_files(LcdqaProceduresPage *self)
{
    g_clear_pointer(&self->entries, g_ptr_array_unref);
    g_clear_pointer(&self->fingerprint, g_free);
}

static void take_files(void *owner, void *data, G_GNUC_UNUSED const GError *error)
{
    LcdqaProceduresPage *self = owner;
    Look *look = data;
    if (!look->entries)
        return;
    forget_files(self);
    self->entries = g_steal_pointer(&look->entries);
    self->fingerprint = g_steal_pointer(&look->fingerprint);
    show_entries(self);
}

static gboolean look(void *data)
{
    static const BackgroundJob JOB = {read_files, take_files, look_free, .needs_db = false};
    LcdqaProceduresPage *self = data;
    if (!self->looking)
        background_start(&JOB, self,
                         g_memdup2(&(Look){g_strdup(self->fingerprint), NULL}, sizeof(Look)),
                         &self->looking);
    return G_SOURCE_CONTINUE;
}

static void start_looking(LcdqaProceduresPage *self)
{
    if (self->entries && self->language != translation_current())
        show_entries(self);
    self->timer = g_timeout_add(LOOK_EVERY_MS, look, self);
    look(self);
}

static void stop_looking(LcdqaProceduresPage *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
}

/* Opens the file that holds the mistake, where there is one. */
static void open_editor(LcdqaProceduresPage *self)
{
    const CatalogueEntry *entry = chosen_entry(self);
    g_autoptr(GFile) file =
        g_file_new_for_path(entry->mistake ? entry->mistake->path : entry->path);
    g_autoptr(GAppInfo) editor = g_app_info_get_default_for_type("text/x-lua", FALSE);
    if (!editor)
        editor = g_app_info_get_default_for_type("text/plain", FALSE);
    g_autoptr(GError) error = NULL;
    if (!editor)
        shell_toast(self, _("This PC has no text editor set up"));
    else if (!g_app_info_launch(editor, &(GList){.data = file}, NULL, &error))
        shell_toast(self, error->message);
}

static void finalize(GObject *object)
{
    forget_files(LCDQA_PROCEDURES_PAGE(object));
    G_OBJECT_CLASS(lcdqa_procedures_page_parent_class)->finalize(object);
}

static void lcdqa_procedures_page_class_init(LcdqaProceduresPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(LCDQA_TYPE_ROW_LIST);
    g_type_ensure(LCDQA_TYPE_TRIAL_FORM);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("procedures/page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, list);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, stack);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, nothing);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, file);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, mistake);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, count);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, name);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, state);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, path);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, place);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, cause);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, listing);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, notes);
    gtk_widget_class_bind_template_child(widget, LcdqaProceduresPage, trial);
    gtk_widget_class_bind_template_callback(widget, show_chosen);
    gtk_widget_class_bind_template_callback(widget, start_looking);
    gtk_widget_class_bind_template_callback(widget, stop_looking);
    gtk_widget_class_bind_template_callback(widget, open_editor);
}

static void lcdqa_procedures_page_init(LcdqaProceduresPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->part = lcdqa_pane_view_new(&PART_TOPIC);
    gtk_widget_set_visible(self->part, FALSE);
    gtk_box_insert_child_after(GTK_BOX(gtk_widget_get_parent(self->mistake)), self->part,
                               self->mistake);
}
