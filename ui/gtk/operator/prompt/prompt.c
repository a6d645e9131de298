#include "ui/gtk/operator/prompt/prompt.h"

#include "station/inspection/pattern.h"
#include "ui/gtk/operator/prompt/defect_panel.h"
#include "ui/gtk/operator/prompt/dot_panel.h"
#include "ui/gtk/operator/prompt/entry_panel.h"
#include "ui/gtk/operator/prompt/key_button.h"
#include "ui/gtk/widgets/words.h"

enum {
    LOOK_MS = 400,  /* the glass settles in 250 ms, and then someone has to see it */
    QUIET_MS = 700, /* longer than a held key takes to repeat: 660 ms in X, 500 ms in GNOME */
    COARSE_STEPS = 5,
    SAMPLE_DOTS = 12,
};

struct _LcdqaPrompt {
    GtkBox parent;
    GtkLabel *text;
    GtkWidget *contrast, *too_little, *best, *too_much, *foot;
    LcdqaDotPanel *dots;
    LcdqaDefectPanel *defects;
    LcdqaEntryPanel *entry;
    LcdqaKeyButton *back, *no, *worst, *yes;

    QuestionKind kind;
    Glass glass;
    bool showing; /* a question that is no notice, answered or not */
    bool waiting; /* for its answer */
    bool has_picture;

    int64_t shown_at, pressed_at;
    unsigned pressed; /* the last key */
    guint timer;

    bool moved;  /* the drive, in this search */
    Answer owed; /* what was pressed while the drive was moving; `yes` chooses this setting */
};

G_DEFINE_FINAL_TYPE(LcdqaPrompt, lcdqa_prompt, GTK_TYPE_BOX)

static Choices choices(LcdqaPrompt *self)
{
    switch (self->kind) {
    case ASK_CONFIRM:
        return (Choices){.no = _("No"), .yes = _("Yes")};
    case ASK_CONTRAST:
        return (Choices){.worst = _("Nothing ever shows"),
                         .worst_waits = !self->moved,
                         .yes = _("This is the best")};
    case ASK_PATTERN:
        if (!lcdqa_dot_panel_is_marking(self->dots))
            return (Choices){.no = _("No, mark faults"), .yes = _("Yes")};
        bool marked = lcdqa_dot_panel_marks(self->dots, NULL) > 0;
        return (Choices){.back = marked ? _("Undo") : _("Back"),
                         .worst = marked ? NULL : _("Wrong all over"),
                         .yes = _("Report the marks"),
                         .yes_waits = !marked,
                         .yes_reports = true};
    case ASK_COSMETIC:
        return defect_form_choices(lcdqa_defect_panel_form(self->defects));
    case ASK_CHOICE:
        return (Choices){0};
    default:
        return (Choices){.yes = _("Done")};
    }
}

/* How long until `keyval` would be a considered answer, in µs. */
static int64_t time_to_wait(LcdqaPrompt *self, unsigned keyval)
{
    int64_t ready = self->shown_at + LOOK_MS * G_TIME_SPAN_MILLISECOND;
    if (keyval == self->pressed)
        ready = MAX(ready, self->pressed_at + QUIET_MS * G_TIME_SPAN_MILLISECOND);
    return MAX(ready - g_get_monotonic_time(), 0);
}

static bool takes_keys(LcdqaPrompt *self)
{
    return self->waiting || (self->showing && self->kind == ASK_CONTRAST);
}

static bool has_field(LcdqaPrompt *self)
{
    return self->showing && (self->kind == ASK_NUMBER || self->kind == ASK_TEXT);
}

static void offer(LcdqaKeyButton *button, const char *text, bool ready)
{
    gtk_widget_set_visible(GTK_WIDGET(button), text != NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(button), ready);
    if (text)
        lcdqa_key_button_set_text(button, text);
}

static void refresh(void *data);

static gboolean time_is_up(void *data)
{
    LCDQA_PROMPT(data)->timer = 0;
    refresh(data);
    return G_SOURCE_REMOVE;
}

static void refresh(void *data)
{
    LcdqaPrompt *self = data;
    Choices now = choices(self);
    bool live = takes_keys(self);
    int64_t wait = time_to_wait(self, GDK_KEY_space);
    bool was_ready = gtk_widget_get_sensitive(GTK_WIDGET(self->yes));
    bool ready = live && wait == 0 && !now.yes_waits;
    offer(self->back, now.back, live);
    offer(self->no, now.no, live);
    offer(self->worst, now.worst, live && !now.worst_waits);
    offer(self->yes, now.yes, ready);
    gui_set_class(self->yes, "suggested-action", !now.yes_reports);
    gui_set_class(self->yes, "destructive-action", now.yes_reports);
    /* A form in progress has a heading of its own. */
    gtk_widget_set_visible(GTK_WIDGET(self->text),
                           !self->showing || self->kind != ASK_COSMETIC ||
                               lcdqa_defect_panel_form(self->defects)->stage == FORM_OVERVIEW);
    if (ready && !was_ready)
        gui_trace("prompt ready");

    g_clear_handle_id(&self->timer, g_source_remove);
    if (live && wait > 0)
        self->timer = g_timeout_add((guint)(wait / G_TIME_SPAN_MILLISECOND) + 1, time_is_up, self);
}

static void give(LcdqaPrompt *self, const Answer *answer)
{
    self->waiting = false;
    g_signal_emit_by_name(self, "answered", answer);
}

/* A reading that comes with the question is a second press of the gauge's button, for the last one.
 */
static void entered(LcdqaPrompt *self)
{
    Answer answer = {0};
    if (time_to_wait(self, GDK_KEY_VoidSymbol) > 0)
        lcdqa_entry_panel_type(self->entry, "");
    else if (self->waiting && lcdqa_entry_panel_read(self->entry, &answer))
        give(self, &answer);
    refresh(self);
}

bool lcdqa_prompt_takes_text(LcdqaPrompt *self)
{
    bool takes = has_field(self) && gtk_widget_get_mapped(GTK_WIDGET(self));
    if (takes)
        lcdqa_entry_panel_focus(self->entry);
    return takes;
}

void lcdqa_prompt_take_text(LcdqaPrompt *self, const char *text, bool ended)
{
    lcdqa_entry_panel_type(self->entry, text);
    if (ended)
        entered(self);
}

/* Moves go first, so that the setting chosen is the one that they lead to. */
static void pay(LcdqaPrompt *self)
{
    Answer *owed = &self->owed;
    if (!self->waiting || (owed->steps == 0 && !owed->yes && !owed->blank))
        return;
    Answer answer = {.steps = owed->steps, .blank = owed->steps == 0 && owed->blank};
    if (owed->steps == 0)
        owed->yes = owed->blank = false;
    owed->steps = 0;
    give(self, &answer);
}

static bool move_drive(LcdqaPrompt *self, unsigned keyval)
{
    int size = keyval == GDK_KEY_Up || keyval == GDK_KEY_Down      ? COARSE_STEPS
               : keyval == GDK_KEY_Left || keyval == GDK_KEY_Right ? 1
                                                                   : 0;
    if (size == 0)
        return false;
    self->owed.steps += keyval == GDK_KEY_Up || keyval == GDK_KEY_Right ? size : -size;
    self->owed.yes = self->owed.blank = false;
    self->moved = true;
    pay(self);
    return true;
}

static void conclude(LcdqaPrompt *self, unsigned keyval)
{
    Answer answer = {.yes = keyval == GDK_KEY_space};
    if (self->kind == ASK_CONTRAST) {
        self->owed.yes = answer.yes;
        self->owed.blank = !answer.yes;
        pay(self);
        return;
    }
    if (self->kind == ASK_PATTERN && lcdqa_dot_panel_marks(self->dots, &answer.wrong) > 0)
        answer.yes = false;
    if (self->kind == ASK_COSMETIC) {
        answer = lcdqa_defect_panel_form(self->defects)->answer;
        answer.yes = answer.defect_count == 0;
    }
    give(self, &answer);
}

static bool act(LcdqaPrompt *self, unsigned keyval, bool shift, bool considered)
{
    if (has_field(self)) {
        bool ends = keyval == GDK_KEY_Return || keyval == GDK_KEY_Tab;
        if (ends)
            entered(self);
        return ends;
    }
    int choice = lcdqa_entry_panel_choice(self->entry, keyval);
    if (choice >= 0 && considered)
        give(self, &(Answer){.choice = choice});
    if (choice >= 0)
        return true;
    if (self->kind == ASK_COSMETIC &&
        (keyval != GDK_KEY_space || lcdqa_defect_panel_form(self->defects)->stage != FORM_OVERVIEW))
        return lcdqa_defect_panel_handle_key(self->defects, keyval, shift, considered) ||
               keyval == GDK_KEY_space;
    Choices now = choices(self);
    bool answers = (keyval == GDK_KEY_space && now.yes && !now.yes_waits) ||
                   (keyval == GDK_KEY_w && now.worst && !now.worst_waits) ||
                   (keyval == GDK_KEY_n && self->kind == ASK_CONFIRM);
    if (answers && considered)
        conclude(self, keyval);
    if (answers || keyval == GDK_KEY_space)
        return true;
    if (self->kind == ASK_PATTERN)
        return lcdqa_dot_panel_handle_key(self->dots, keyval, shift);
    return self->kind == ASK_CONTRAST && move_drive(self, keyval);
}

/* Capitals and the number pad mean what the plain keys do. */
static unsigned plain(unsigned keyval)
{
    if (keyval >= GDK_KEY_KP_Left && keyval <= GDK_KEY_KP_Down)
        return keyval - GDK_KEY_KP_Left + GDK_KEY_Left;
    gunichar character = gdk_keyval_to_unicode(keyval);
    return character < 128 && g_ascii_isgraph(character)
               ? gdk_unicode_to_keyval(g_unichar_tolower(character))
               : keyval;
}

bool lcdqa_prompt_handle_key(LcdqaPrompt *self, unsigned keyval, GdkModifierType state)
{
    bool modifier = keyval >= GDK_KEY_Shift_L && keyval <= GDK_KEY_Hyper_R; /* it ends no repeat */
    if (modifier || state & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK))
        return false;
    keyval = plain(keyval);
    bool considered = time_to_wait(self, keyval) == 0;
    self->pressed = keyval;
    self->pressed_at = g_get_monotonic_time();
    bool handled = takes_keys(self) && gtk_widget_get_mapped(GTK_WIDGET(self)) &&
                   act(self, keyval, state & GDK_SHIFT_MASK, considered);
    refresh(self);
    return handled;
}

static void button_pressed(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *keyval)
{
    lcdqa_prompt_handle_key(LCDQA_PROMPT(widget), g_variant_get_uint32(keyval), 0);
}

static void show_only(LcdqaPrompt *self, const char *text)
{
    bool pattern = self->showing && self->kind == ASK_PATTERN;
    bool contrast = self->showing && self->kind == ASK_CONTRAST;
    bool cosmetic = self->showing && self->kind == ASK_COSMETIC;
    bool alone = !pattern && !contrast && !cosmetic && !self->has_picture;
    gtk_widget_set_can_focus(GTK_WIDGET(self), has_field(self));
    lcdqa_key_button_set_key(self->yes, has_field(self) ? GDK_KEY_Return : GDK_KEY_space);
    gtk_label_set_text(self->text, text);
    gtk_widget_set_visible(GTK_WIDGET(self->defects), cosmetic);
    gtk_widget_set_visible(GTK_WIDGET(self->dots), pattern);
    gtk_widget_set_visible(self->contrast, contrast);
    gtk_widget_set_visible(self->foot, self->showing);
    gtk_widget_set_vexpand(GTK_WIDGET(self->text), alone);
    gui_set_class(self->text, "alone", alone);
    refresh(self);
}

void lcdqa_prompt_show(LcdqaPrompt *self, const Question *question, const Part *part)
{
    bool goes_on = question->kind == ASK_CONTRAST && !question->first && self->kind == ASK_CONTRAST;
    self->kind = question->kind;
    self->showing = self->waiting = !question->notice;
    self->glass = glass_of(part);
    if (!goes_on) {
        self->shown_at = g_get_monotonic_time();
        self->owed = (Answer){0};
        self->moved = false;
        gtk_widget_queue_draw(self->too_little);
        gtk_widget_queue_draw(self->best);
        gtk_widget_queue_draw(self->too_much);
    }
    if (question->kind == ASK_PATTERN)
        lcdqa_dot_panel_show(self->dots, &self->glass, question->dots);
    if (question->kind == ASK_COSMETIC)
        lcdqa_defect_panel_show(self->defects, part);
    g_autofree char *text = question->kind == ASK_PATTERN && question->subject
                                ? g_strdup_printf(_("Does the glass show %s?"),
                                                  _(pattern_description(question->subject)))
                                : gui_sentence(question->text);
    self->has_picture = question->picture != NULL;
    lcdqa_entry_panel_show(self->entry, question);
    show_only(self, text);
    lcdqa_prompt_takes_text(self);
    pay(self);
}

void lcdqa_prompt_clear(LcdqaPrompt *self)
{
    self->showing = self->waiting = self->has_picture = false;
    lcdqa_entry_panel_show(self->entry, NULL);
    show_only(self, "");
}

static void draw_sample(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    LcdqaPrompt *self = data;
    Sight sight = {.contrast = GTK_WIDGET(area) == self->best ? 1 : 0.55,
                   .overdriven = GTK_WIDGET(area) == self->too_much,
                   .light = 1};
    sight.dots = pattern_dots("checker", self->glass.size);
    Spot middle = {self->glass.size.width / 2, self->glass.size.height / 2};
    GlassFrame frame = glass_magnify(&self->glass, width, height, middle, SAMPLE_DOTS);
    glass_draw(cr, &self->glass, &frame, &sight);
}

/* A question that came while another page was up has not been seen yet. */
static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(lcdqa_prompt_parent_class)->map(widget);
    LCDQA_PROMPT(widget)->shown_at = g_get_monotonic_time();
    refresh(widget);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&LCDQA_PROMPT(object)->timer, g_source_remove);
    G_OBJECT_CLASS(lcdqa_prompt_parent_class)->dispose(object);
}

static void lcdqa_prompt_class_init(LcdqaPromptClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget->map = map;
    g_signal_new("answered", LCDQA_TYPE_PROMPT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
    gtk_widget_class_install_action(widget, "prompt.key", "u", button_pressed);
    g_type_ensure(LCDQA_TYPE_DEFECT_PANEL);
    g_type_ensure(LCDQA_TYPE_DOT_PANEL);
    g_type_ensure(LCDQA_TYPE_ENTRY_PANEL);
    g_type_ensure(LCDQA_TYPE_KEY_BUTTON);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/prompt/prompt.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, text);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, contrast);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, too_little);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, best);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, too_much);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, foot);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, dots);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, defects);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, back);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, no);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, worst);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, yes);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, entry);
    gtk_widget_class_bind_template_callback(widget, entered);
    gtk_widget_class_bind_template_callback(widget, refresh);
}

static void lcdqa_prompt_init(LcdqaPrompt *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkWidget *samples[] = {self->too_little, self->best, self->too_much};
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++)
        gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(samples[i]), draw_sample, self, NULL);
    lcdqa_prompt_clear(self);
}

GtkWidget *lcdqa_prompt_new(void)
{
    return g_object_new(LCDQA_TYPE_PROMPT, NULL);
}
