#include "ui/gtk/operator/start.h"

#include "station/lot/intake.h"
#include "ui/gtk/operator/nest_workers.h"
#include "ui/gtk/operator/preferences.h"
#include "ui/gtk/widgets/drop_down.h"
#include "ui/gtk/widgets/mark.h"
#include "ui/gtk/widgets/retranslate.h"
#include "ui/gtk/widgets/roles.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/gtk/widgets/words.h"

enum {
    MOST_OPERATORS = 3,
    MOST_LOTS = 20,
};

struct _LcdqaStart {
    GtkBox parent;
    GtkEditable *operator_name;
    GtkBox *operators, *instruments, *lots, *lots_column;
    GtkWidget *check;
    GtkDropDown *language;
    LcdqaLotForm *form;
    bool picked;   /* a language was chosen before anybody was named */
    bool unopened; /* a nest could not be opened at the last check */

    unsigned free_nests; /* a set of NEST_BIT() */
    unsigned check_number;
    int unchecked;     /* nests that the latest check is still waiting for */
    char *first_fault; /* that it has found, or NULL */
};

G_DEFINE_FINAL_TYPE(LcdqaStart, lcdqa_start, GTK_TYPE_BOX)

typedef struct {
    LcdqaStart *self;
    GStrv operators;
    GPtrArray *lots; /* LotPreview */
} Records;

/* The check of one nest's bench. */
typedef struct {
    LcdqaStart *self;
    unsigned number; /* only the latest check is shown */
    int nest;        /* 0 if there is only one */
    GtkBox *rows;
} BenchCheck;

static void add_instrument(GtkBox *rows, StatusMark mark, const char *title, const char *text)
{
    GtkBox *row = gui_add_box(rows, GTK_ORIENTATION_HORIZONTAL, "instrument");
    lcdqa_mark_add(row, mark);
    GtkBox *lines = gui_add_box(row, GTK_ORIENTATION_VERTICAL, "");
    gui_add_label(lines, title, "heading");
    g_autofree char *sentence = text ? gui_sentence(text) : NULL;

    /* What an instrument calls itself, and what its driver says, is for engineers. */
    g_autofree char *plain = sentence && mark != MARK_PASS ? words_for_operator(sentence) : NULL;
    gtk_widget_set_tooltip_text(GTK_WIDGET(row), sentence);
    gui_add_label(lines, plain, "");
}

static bool connect_bench(Nest *nest, G_GNUC_UNUSED void *data, GError **error)
{
    return bench_session_connect(nest->session, error);
}

/* One of several nests gets a line of its own, and only its faults are listed. */
static void list_instruments(const BenchCheck *check, const Nest *nest, const GError *error)
{
    g_autofree char *name = g_strdup_printf(_("Nest %d"), check->nest);
    gui_empty(check->rows);
    if (check->nest)
        add_instrument(check->rows, error ? MARK_ERROR : MARK_PASS, name, NULL);
    if (error && (!nest || !error_is(error, ERROR_BENCH))) {
        add_instrument(check->rows, MARK_ERROR, _("The station cannot start"), error->message);
        return;
    }
    g_assert(nest); /* without one, there is an error */
    g_autoptr(GArray) all = bench_session_readiness(nest->session);
    for (guint i = 0; i < all->len; i++) {
        const Readiness *it = &g_array_index(all, Readiness, i);
        if (!check->nest || !it->ready)
            add_instrument(check->rows, it->ready ? MARK_PASS : MARK_ERROR, role_title(it->role),
                           it->text);
    }
}

static void bench_checked(const Nest *nest, void *data, const GError *error)
{
    g_autofree BenchCheck *check = data;
    LcdqaStart *self = check->self;
    if (check->number != self->check_number)
        return;
    list_instruments(check, nest, error);
    self->unopened |= !nest;
    if (error && !self->first_fault)
        self->first_fault = g_strdup(error->message);
    if (--self->unchecked > 0)
        return;
    gtk_widget_set_sensitive(self->check, true);
    g_autofree char *fault = g_steal_pointer(&self->first_fault);
    gui_trace("start %s", fault ? fault : "ready");
}

static void choose_operator(LcdqaStart *self, GtkButton *button)
{
    lcdqa_start_set_operator(self, gtk_button_get_label(button));
    lcdqa_start_focus(self);
}

static void add_operator(LcdqaStart *self, const char *name)
{
    GtkWidget *button = gtk_button_new_with_label(name);
    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                            PANGO_ELLIPSIZE_END);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(choose_operator), self);
    gtk_box_append(self->operators, button);
}

static void add_lot(LcdqaStart *self, const LotRecord *lot, const Standing *standing)
{
    int tested = standing->sample - standing->left;
    g_autofree char *progress = g_strdup_printf(_("%d of %d tested"), tested, standing->sample);
    GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gui_add_label(lines, lot->name, "heading");
    gui_add_label(lines, lot->part, "small");
    gui_add_label(lines, lot->supplier, "small");
    gtk_box_append(GTK_BOX(lines), g_object_new(GTK_TYPE_PROGRESS_BAR, "fraction",
                                                (double)tested / standing->sample, NULL));
    gui_add_label(lines, progress, "small dim-label");

    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", lines, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", lot->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "test.lot");
    gui_set_class(button, "card", true);
    gui_set_class(button, "lot", true);
    gui_name(button, lot->name);
    gtk_box_append(self->lots, button);
}

static bool read_records(Nest *nest, void *data, GError **error)
{
    Records *records = data;
    records->operators = intake_operators(nest->session->db, MOST_OPERATORS, error);
    if (records->operators)
        records->lots = intake_unfinished(nest->session->db, MOST_LOTS, error);
    return records->lots != NULL;
}

static void records_read(const Nest *nest, void *data, const GError *error)
{
    g_autofree Records *records = data;
    g_auto(GStrv) operators = records->operators;
    g_autoptr(GPtrArray) lots = records->lots;
    LcdqaStart *self = records->self;
    if (nest)
        shell_name_bench(self, bench_file_name(nest->session->file),
                         bench_file_simulated(nest->session->file));

    gui_empty(self->operators);
    for (char **name = operators; name && *name; name++)
        add_operator(self, *name);
    gtk_widget_set_visible(GTK_WIDGET(self->operators), operators && *operators);

    gui_empty(self->lots);
    for (guint i = 0; lots && i < lots->len; i++) {
        const LotPreview *it = lots->pdata[i];
        add_lot(self, it->lot, it->standing);
    }
    if (nest && (!lots || lots->len == 0))
        gui_add_label(self->lots, error ? error->message : _("None is waiting."), "dim-label");
}

static void check_bench(LcdqaStart *self)
{
    const NestWorkers *nests = nest_workers_of(self);
    gtk_widget_set_sensitive(self->check, false);
    gui_empty(self->instruments);
    g_clear_pointer(&self->first_fault, g_free);
    self->check_number++;
    self->unchecked = 0;
    self->unopened = false;
    for (int i = 1; i <= nests->count; i++) {
        if (!(self->free_nests & NEST_BIT(i)))
            continue;
        BenchCheck check = {self, self->check_number, nests->count > 1 ? i : 0,
                            gui_add_box(self->instruments, GTK_ORIENTATION_VERTICAL, "")};
        add_instrument(check.rows, MARK_WAITING, _("Checking the instruments…"), NULL);
        self->unchecked++;
        worker_submit(nests->workers[i], connect_bench, bench_checked,
                      g_memdup2(&check, sizeof check));
    }
}

static void list_records(LcdqaStart *self)
{
    worker_submit(worker_of(self), read_records, records_read,
                  g_memdup2(&(Records){.self = self}, sizeof(Records)));
}

void lcdqa_start_refresh(LcdqaStart *self, unsigned free_nests)
{
    self->free_nests = free_nests;
    list_records(self);
    lcdqa_lot_form_reset(self->form);
    check_bench(self);
}

/* The form may still show an error that has now been corrected. */
static void check_again(LcdqaStart *self)
{
    if (self->unopened) {
        lcdqa_start_refresh(self, self->free_nests);
    } else {
        check_bench(self);
        lcdqa_lot_form_preview(self->form);
    }
}

void lcdqa_start_add_above_lots(LcdqaStart *self, GtkWidget *widget)
{
    gtk_box_prepend(self->lots_column, widget);
}

LcdqaLotForm *lcdqa_start_form(LcdqaStart *self)
{
    return self->form;
}

const char *lcdqa_start_operator(LcdqaStart *self)
{
    const char *name = gtk_editable_get_text(self->operator_name);
    return name + strspn(name, " ");
}

void lcdqa_start_set_operator(LcdqaStart *self, const char *name)
{
    gtk_editable_set_text(self->operator_name, name);
}

void lcdqa_start_focus(LcdqaStart *self)
{
    gtk_widget_grab_focus(*lcdqa_start_operator(self) ? GTK_WIDGET(self->form)
                                                      : GTK_WIDGET(self->operator_name));
}

static void remember_language(LcdqaStart *self)
{
    g_autoptr(GError) error = NULL;
    if (!preferences_set_language(lcdqa_start_operator(self), translation_current(), &error))
        shell_toast(self, error->message);
}

static void use_language(LcdqaStart *self, const char *code)
{
    if (g_str_equal(code, translation_current()))
        return;
    retranslate(GTK_WIDGET(self), code);
    for (guint i = 0; USER_LANGUAGES[i].code; i++)
        if (g_str_equal(USER_LANGUAGES[i].code, translation_current()))
            gtk_drop_down_set_selected(self->language, i);
    list_records(self);
    check_bench(self);
    lcdqa_lot_form_preview(self->form);
}

static void language_chosen(LcdqaStart *self)
{
    const char *code = USER_LANGUAGES[gtk_drop_down_get_selected(self->language)].code;
    if (g_str_equal(code, translation_current()))
        return;
    use_language(self, code);
    self->picked = !*lcdqa_start_operator(self);
    remember_language(self);
}

/* The key is the same in every language, so that anybody can find their own. */
static gboolean next_language(GtkWidget *widget, G_GNUC_UNUSED GVariant *nothing,
                              G_GNUC_UNUSED void *data)
{
    GtkDropDown *language = LCDQA_START(widget)->language;
    guint next = gtk_drop_down_get_selected(language) + 1;
    gtk_drop_down_set_selected(language, USER_LANGUAGES[next].code ? next : 0);
    return TRUE;
}

void lcdqa_start_settle_language(LcdqaStart *self)
{
    g_autofree char *code = preferences_language(lcdqa_start_operator(self));
    if (self->picked || !code)
        remember_language(self);
    self->picked = false;
}

/* A name that has chosen no language keeps the one that is shown. */
static void operator_changed(LcdqaStart *self)
{
    lcdqa_lot_form_set_operator(self->form, lcdqa_start_operator(self));
    g_autofree char *code = preferences_language(lcdqa_start_operator(self));
    if (code && !self->picked)
        use_language(self, code);
}

static void lot_chosen(LcdqaStart *self, const char *name)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "test.lot", "s", name);
}

static void lcdqa_start_class_init(LcdqaStartClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_add_binding(widget, GDK_KEY_F3, 0, next_language, NULL);
    g_type_ensure(LCDQA_TYPE_LOT_FORM);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/start.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaStart, operator_name);
    gtk_widget_class_bind_template_child(widget, LcdqaStart, operators);
    gtk_widget_class_bind_template_child(widget, LcdqaStart, instruments);
    gtk_widget_class_bind_template_child(widget, LcdqaStart, lots);
    gtk_widget_class_bind_template_child(widget, LcdqaStart, lots_column);
    gtk_widget_class_bind_template_child(widget, LcdqaStart, check);
    gtk_widget_class_bind_template_child(widget, LcdqaStart, language);
    gtk_widget_class_bind_template_child(widget, LcdqaStart, form);
    gtk_widget_class_bind_template_callback(widget, operator_changed);
    gtk_widget_class_bind_template_callback(widget, lcdqa_start_focus);
    gtk_widget_class_bind_template_callback(widget, check_again);
    gtk_widget_class_bind_template_callback(widget, lot_chosen);
}

static void lcdqa_start_init(LcdqaStart *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    gtk_drop_down_set_model(self->language, G_LIST_MODEL(names));
    for (guint i = 0; USER_LANGUAGES[i].code; i++) {
        gtk_string_list_append(names, USER_LANGUAGES[i].name);
        if (g_str_equal(USER_LANGUAGES[i].code, translation_current()))
            gtk_drop_down_set_selected(self->language, i);
    }
    drop_down_steer(self->language);
    g_signal_connect_swapped(self->language, "notify::selected", G_CALLBACK(language_chosen), self);
}
