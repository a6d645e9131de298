#include "ui/gtk/setup/manual_view.h"

#include "station/inspection/pattern.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/operator/nest_choice.h"
#include "ui/gtk/setup/camera_panel.h"
#include "ui/gtk/setup/pages.h"
#include "ui/gtk/widgets/background.h"
#include "ui/places.h"

G_DECLARE_FINAL_TYPE(LcdqaManualView, lcdqa_manual_view, LCDQA, MANUAL_VIEW, GtkBox)

enum {
    READING_PAUSE_MS = 500,
    PICTURE_PAUSE_MS = 200,
};

/* One turn of the worker. The main thread leaves it alone while `busy` is set. */
typedef struct {
    char *part;    /* that is to be loaded, or NULL */
    Manual *fresh; /* what that gave */
    ManualSetting setting;
    bool applies; /* the setting has changed */
    GArray *readings;
    Aiming aiming;
} ManualTurn;

struct _LcdqaManualView {
    GtkBox parent;
    GtkWidget *part, *pattern, *power, *vdd, *drive, *backlight;
    GtkGrid *controls;
    GtkLabel *drive_text, *trouble;
    GtkBox *readings;
    LcdqaCameraPanel *camera; /* NULL unless it aims */

    Worker *worker; /* of the nest that the last turn was for */
    Manual *manual; /* or NULL */
    ManualTurn turn;
    bool on, busy, part_changed, setting_changed;
    guint timer;
};

G_DEFINE_FINAL_TYPE(LcdqaManualView, lcdqa_manual_view, GTK_TYPE_BOX)

static void take_next_turn(LcdqaManualView *self);

static bool take_turn(Nest *nest, void *data, GError **error)
{
    LcdqaManualView *self = data;
    ManualTurn *turn = &self->turn;
    if (turn->applies && self->manual &&
        !manual_apply(self->manual, nest->session, &turn->setting, error))
        return false;
    if (turn->part)
        return (turn->fresh = manual_new(places()->folders, turn->part, error)) != NULL;
    if (!turn->setting.power)
        return true;
    if (self->camera)
        return aiming_step(&turn->aiming, self->manual, nest->session, error);
    return (turn->readings = manual_read(self->manual, nest->session, error)) != NULL;
}

static void show_power(LcdqaManualView *self, bool on)
{
    self->on = on;
    gtk_button_set_label(GTK_BUTTON(self->power), on ? _("Switch _Off") : _("Switch _On"));
    gui_set_class(self->power, "destructive-action", on);
    gui_set_class(self->power, "suggested-action", !on);
}

static void take_part(LcdqaManualView *self, Manual *manual)
{
    g_clear_pointer(&self->manual, manual_free);
    if (!manual)
        return;
    const Part *part = manual_part(manual);
    ManualSetting first = manual_first_setting(manual);
    gtk_spin_button_set_range(GTK_SPIN_BUTTON(self->vdd), part->vdd.min, part->vdd.max);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(self->vdd), first.vdd);
    gtk_range_set_range(GTK_RANGE(self->drive), 0, MAX(manual_top_drive(manual), 1));
    gtk_range_set_value(GTK_RANGE(self->drive), first.drive);
    gtk_label_set_text(self->drive_text, manual_drive_text(manual, first.drive).text);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->backlight), first.backlight);
    gtk_widget_set_sensitive(self->backlight, first.backlight);
    field_set_value(self->pattern, first.pattern);
    self->manual = manual; /* last, so that the above count as no change */
    gui_trace("manual %s", part->full_name);
}

static void show_readings(LcdqaManualView *self, const GArray *readings)
{
    g_autoptr(GString) all = g_string_new(NULL);
    gui_empty(self->readings);
    for (guint i = 0; readings && i < readings->len; i++) {
        const ManualReading *it = &g_array_index(readings, ManualReading, i);
        ShortText value = quantity_text(it->value.value, it->value.unit);
        GtkBox *row = gui_add_box(self->readings, GTK_ORIENTATION_HORIZONTAL, "spaced");
        gtk_widget_set_hexpand(GTK_WIDGET(gui_add_label(row, _(it->title), "")), TRUE);
        gtk_label_set_wrap(gui_add_label(row, value.text, "reading"), FALSE);
        g_string_append_printf(all, " %s=%s;", it->title, value.text);
    }
    if (readings)
        gui_trace("readings%s", all->str);
    else
        gui_add_label(self->readings, _("The module is switched off."), "dim-label");
}

static void show_abilities(LcdqaManualView *self, const BenchSession *session)
{
    gtk_widget_set_sensitive(self->vdd, manual_can_set_vdd(session));
    gtk_widget_set_sensitive(self->drive, manual_can_set_drive(session));
    if (!manual_can_set_drive(session))
        gtk_label_set_text(self->drive_text, _("Potentiometer"));
}

static gboolean pause_ended(void *data)
{
    LCDQA_MANUAL_VIEW(data)->timer = 0;
    take_next_turn(data);
    return G_SOURCE_REMOVE;
}

static void turn_ended(const Nest *nest, void *data, const GError *error)
{
    LcdqaManualView *self = data;
    ManualTurn *turn = &self->turn;
    g_autoptr(GArray) readings = g_steal_pointer(&turn->readings);
    g_autofree char *part = g_steal_pointer(&turn->part);
    g_autofree char *sentence = error ? gui_sentence(error->message) : NULL;
    self->busy = false;
    if (error) {
        show_power(self, false);
        turn->setting.power = false;
    }
    if (error || turn->applies || part)
        gui_show_text(self->trouble, sentence);
    if (part)
        take_part(self, g_steal_pointer(&turn->fresh));
    if (nest)
        show_abilities(self, nest->session);
    if (error || !turn->setting.power) {
        aiming_clear(&turn->aiming);
        if (error || !part)
            gui_trace("manual off%s%s", error ? ": " : "", error ? error->message : "");
    }
    if (self->camera)
        lcdqa_camera_panel_show(self->camera, &turn->aiming);
    else
        show_readings(self, readings);

    if (self->part_changed || self->setting_changed)
        take_next_turn(self);
    else if (self->on)
        self->timer =
            g_timeout_add(self->camera ? PICTURE_PAUSE_MS : READING_PAUSE_MS, pause_ended, self);
}

static void take_next_turn(LcdqaManualView *self)
{
    ManualTurn *turn = &self->turn;
    if (self->busy)
        return;
    g_clear_handle_id(&self->timer, g_source_remove);

    /* One nest is switched off before another is used. */
    if (!turn->setting.power) {
        self->worker = worker_of(self);
    } else if (self->worker != worker_of(self)) {
        show_power(self, false);
        self->setting_changed = true;
    }
    g_autofree char *pattern = field_value(self->pattern);
    turn->part = self->part_changed ? field_value(self->part) : NULL;
    turn->applies = self->setting_changed;
    turn->setting = (ManualSetting){
        .power = self->on && self->manual && !turn->part,
        .backlight = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->backlight)),
        .vdd = decimal_round(gtk_spin_button_get_value(GTK_SPIN_BUTTON(self->vdd))),
        .drive = (int)gtk_range_get_value(GTK_RANGE(self->drive)),
        .pattern = self->camera ? "all_off" : g_intern_string(pattern),
    };
    if (turn->applies)
        aiming_clear(&turn->aiming);

    /* A press of Switch On waits for its part. */
    self->setting_changed = turn->part && self->on;
    self->part_changed = false;
    self->busy = true;
    worker_submit(self->worker, take_turn, turn_ended, self);
}

static void set_power(LcdqaManualView *self, bool on)
{
    if (on == self->on)
        return;
    show_power(self, on);
    self->part_changed |= on && !self->manual;
    self->setting_changed = true;
    take_next_turn(self);
}

static void toggle_power(LcdqaManualView *self)
{
    set_power(self, !self->on);
}

static void switch_off(LcdqaManualView *self)
{
    set_power(self, false);
}

static void change_setting(LcdqaManualView *self)
{
    if (!self->manual)
        return;
    int drive = (int)gtk_range_get_value(GTK_RANGE(self->drive));
    gtk_label_set_text(self->drive_text, manual_drive_text(self->manual, drive).text);
    self->setting_changed |= self->on;
    if (self->on)
        take_next_turn(self);
}

static void change_part(LcdqaManualView *self)
{
    self->part_changed = true;
    self->setting_changed |= self->on;
    show_power(self, false);
    take_next_turn(self);
}

static bool list_parts(Db *db, void *data, GError **error)
{
    return (*(GStrv *)data = offer_parts(db, NULL, error)) != NULL;
}

static void parts_listed(void *owner, void *data, G_GNUC_UNUSED const GError *error)
{
    LcdqaManualView *self = owner;
    g_auto(GStrv) parts = *(GStrv *)data;
    field_offer(self->part, parts);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) && !self->on)
        change_part(self);
}

/* The part files may have been edited since the view was last shown. */
static void come_into_view(LcdqaManualView *self)
{
    static const BackgroundJob JOB = {list_parts, parts_listed, g_free, .needs_db = false};
    background_start(&JOB, self, g_new0(GStrv, 1), NULL);
}

static gboolean escape(GtkWidget *widget, G_GNUC_UNUSED GVariant *arguments,
                       G_GNUC_UNUSED void *data)
{
    switch_off(LCDQA_MANUAL_VIEW(widget));
    return TRUE;
}

static GtkWidget *add_control(LcdqaManualView *self, int row, const char *title, GtkWidget *control)
{
    gtk_grid_attach(self->controls,
                    g_object_new(GTK_TYPE_LABEL, "label", title, "use-underline", TRUE,
                                 "mnemonic-widget", control, "xalign", 0.0F, NULL),
                    0, row, 1, 1);
    gtk_grid_attach(self->controls, control, 1, row, 1, 1);
    return control;
}

static const char *pattern_label(const char *name)
{
    g_autofree char *label = gui_sentence(pattern_description(name));
    return g_intern_string(label);
}

/* While it aims, the pattern, VDD and the backlight are as an inspection has them. */
static void add_controls(LcdqaManualView *self, bool aims)
{
    static const FormField PART = {N_("Part"), .kind = FIELD_LIST};
    static const FormField PATTERN = {N_("Pattern"), FIELD_LIST, .label = pattern_label};
    self->part = add_control(self, 0, _("_Part"), field_new(&PART, G_CALLBACK(change_part), self));
    self->drive = add_control(self, 1, _("_Drive"),
                              gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 1));
    self->vdd =
        add_control(self, 2, _("_VDD in volts"), gtk_spin_button_new_with_range(0, 1, 0.05));
    self->pattern =
        add_control(self, 3, _("P_attern"), field_new(&PATTERN, G_CALLBACK(change_setting), self));
    self->backlight = add_control(self, 4, _("Back_light"), gtk_check_button_new());
    field_offer(self->pattern, (GStrv)pattern_names());
    gtk_range_set_round_digits(GTK_RANGE(self->drive), 0);
    gtk_range_set_increments(GTK_RANGE(self->drive), 1, 5);
    g_signal_connect_swapped(self->drive, "value-changed", G_CALLBACK(change_setting), self);
    g_signal_connect_swapped(self->vdd, "value-changed", G_CALLBACK(change_setting), self);
    g_signal_connect_swapped(self->backlight, "toggled", G_CALLBACK(change_setting), self);
    for (int i = 0; aims && i < 6; i++)
        gtk_widget_set_visible(gtk_grid_get_child_at(self->controls, i % 2, 2 + i / 2), FALSE);

    self->power = gtk_button_new_with_mnemonic("");
    g_signal_connect_swapped(self->power, "clicked", G_CALLBACK(toggle_power), self);
    gtk_grid_attach(self->controls, self->power, 2, 0, 1, 1);
    self->drive_text = g_object_new(GTK_TYPE_LABEL, "width-chars", 12, NULL);
    gtk_grid_attach(self->controls, GTK_WIDGET(self->drive_text), 2, 1, 1, 1);
    show_power(self, false);
}

GtkWidget *manual_view_new(bool aims)
{
    LcdqaManualView *self = g_object_new(lcdqa_manual_view_get_type(), NULL);
    gui_add_label(self,
                  aims ? _("Skip this step if there is no camera. Seat a good module, choose its "
                           "part and switch it on. Then adjust the camera until all is good.")
                       : _("Choose the part that is seated before you switch it on. Its ratings "
                           "hold here too. Nothing is judged or stored."),
                  "");
    self->controls =
        g_object_new(GTK_TYPE_GRID, "css-classes", (const char *[]){"fields", NULL}, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->controls));
    add_controls(self, aims);
    self->trouble = gui_add_label(self, NULL, "error");
    if (aims) {
        self->camera = g_object_new(LCDQA_TYPE_CAMERA_PANEL, NULL);
        gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->camera));
    } else {
        self->readings = gui_add_box(self, GTK_ORIENTATION_VERTICAL, "card choice");
        show_readings(self, NULL);
    }
    return GTK_WIDGET(self);
}

static void nest_chosen(LcdqaNestChoice *choice, LcdqaManualView *view)
{
    worker_share(nest_workers_of(view)->workers[lcdqa_nest_choice_first(choice)], GTK_WIDGET(view));
    change_part(view);
}

/* The page begins with the first nest each time, since Setup may have removed the others. */
static void offer_nests(LcdqaManualView *view, LcdqaNestChoice *choice)
{
    NestWorkers *nests = nest_workers_of(view);
    nest_workers_reload(nests, NULL); /* the test page tells of a mistake */
    lcdqa_nest_choice_show(choice, nests->count, NEST_BIT(1), ~0U);
    worker_share(nests->workers[1], GTK_WIDGET(view));
}

GtkWidget *manual_page_new(void)
{
    GtkWidget *column =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "css-classes",
                     (const char *[]){"inset", "spaced", NULL}, NULL);
    gui_add_label(column, _("Manual Control"), "headline");
    LcdqaNestChoice *choice = lcdqa_nest_choice_new(false);
    GtkWidget *view = manual_view_new(false);
    g_signal_connect(choice, "changed", G_CALLBACK(nest_chosen), view);
    g_signal_connect(view, "map", G_CALLBACK(offer_nests), choice);
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(choice));
    gtk_box_append(GTK_BOX(column), view);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "child",
                        column, "css-classes", (const char *[]){"browse", NULL}, NULL);
}

static void finalize(GObject *object)
{
    LcdqaManualView *self = LCDQA_MANUAL_VIEW(object);
    g_clear_pointer(&self->manual, manual_free);
    aiming_clear(&self->turn.aiming);
    G_OBJECT_CLASS(lcdqa_manual_view_parent_class)->finalize(object);
}

static void lcdqa_manual_view_class_init(LcdqaManualViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void lcdqa_manual_view_init(LcdqaManualView *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    gui_set_class(self, "spaced", true);
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_set_scope(GTK_SHORTCUT_CONTROLLER(keys), GTK_SHORTCUT_SCOPE_GLOBAL);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                         gtk_callback_action_new(escape, NULL, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    g_signal_connect_after(self, "map", G_CALLBACK(come_into_view), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(switch_off), NULL);
}
