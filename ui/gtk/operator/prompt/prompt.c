#include "ui/gtk/operator/prompt/prompt.h"

#include "ui/gtk/operator/prompt/contrast_panel.h"
#include "ui/gtk/operator/prompt/defect_panel.h"
#include "ui/gtk/operator/prompt/dot_panel.h"
#include "ui/gtk/operator/prompt/entry_panel.h"
#include "ui/gtk/operator/prompt/key_button.h"
#include "ui/gtk/operator/prompt/pace.h"
#include "ui/gtk/operator/prompt/slide_show.h"
#include "ui/gtk/widgets/gui.h"

struct _LcdqaPrompt {
    GtkBox parent;
    GtkLabel *text, *hint;
    GtkWidget *foot;
    LcdqaContrastPanel *contrast;
    LcdqaDotPanel *dots;
    LcdqaDefectPanel *defects;
    LcdqaEntryPanel *entry;
    LcdqaKeyButton *back, *no, *worst, *yes;

    QuestionKind kind;
    char *question; /* translated */
    bool may_go_back, no_is_harmless, has_picture;
    bool showing;    /* a question that is no notice, answered or not */
    bool waiting;    /* for its answer */
    bool returning;  /* it comes again, once the drive or the module's cursor has moved */
    bool confirming; /* `owed` may fail the module, so the operator is asked once more */
    bool owing;      /* `owed` is to be given as soon as the question is back */
    Answer owed;
    Spot cursor; /* that the module shows */

    Pace pace;
    Press last_press;
    bool ready; /* Space would answer */
    SlideShow show;
    guint timer;
};

G_DEFINE_FINAL_TYPE(LcdqaPrompt, lcdqa_prompt, GTK_TYPE_BOX)

static bool is_asking(LcdqaPrompt *self, QuestionKind kind)
{
    return self->showing && self->kind == kind;
}

static bool has_field(LcdqaPrompt *self)
{
    return is_asking(self, ASK_NUMBER) || is_asking(self, ASK_TEXT);
}

static bool takes_keys(LcdqaPrompt *self)
{
    return self->waiting || (self->showing && self->returning && !self->owing);
}

static Choices pattern_choices(LcdqaPrompt *self)
{
    bool marked = lcdqa_dot_panel_new_marks(self->dots) > 0;
    if (lcdqa_dot_panel_is_marking(self->dots))
        return (Choices){.back = marked ? _("Undo") : _("Back"),
                         .worst = marked ? NULL : _("Wrong all over"),
                         .yes = _("Report the marks"),
                         .yes_waits = !marked,
                         .yes_reports = true};
    if (lcdqa_dot_panel_has_marks(self->dots))
        return (Choices){.no = _("No, mark more"), .yes = _("Yes, apart from the marks")};
    bool ends_show = self->show.first_unproven && self->show.number == self->show.count;
    return (Choices){.no = _("No, mark faults"),
                     .yes = ends_show ? _("Yes, all were right") : _("Yes")};
}

/* What the question itself offers. Where it has no use for Backspace, that goes back one answer. */
static Choices choices(LcdqaPrompt *self)
{
    if (self->confirming)
        return (Choices){
            .back = _("No, change it"), .yes = _("Yes, I am sure"), .yes_reports = true};
    switch (self->kind) {
    case ASK_CONFIRM:
        return (Choices){.no = _("No"), .yes = _("Yes")};
    case ASK_CONTRAST:
        return (Choices){.worst = _("Nothing ever shows"),
                         .worst_waits = !lcdqa_contrast_panel_has_moved(self->contrast),
                         .yes = _("This is the best"),
                         .yes_waits = lcdqa_contrast_panel_is_comparing(self->contrast)};
    case ASK_PATTERN:
        return pattern_choices(self);
    case ASK_COSMETIC:
        return defect_form_choices(lcdqa_defect_panel_form(self->defects));
    case ASK_CHOICE:
        return (Choices){0};
    default:
        return (Choices){.yes = _("Done")};
    }
}

static const char *heading(LcdqaPrompt *self)
{
    if (self->confirming)
        return self->kind == ASK_PATTERN || self->kind == ASK_CONTRAST
                   ? _("This answer fails the module. Are you sure?")
                   : _("This answer may fail the module. Are you sure?");
    if (is_asking(self, ASK_COSMETIC) &&
        lcdqa_defect_panel_form(self->defects)->stage != FORM_OVERVIEW)
        return NULL; /* a form in progress has a heading of its own */
    const char *advice =
        is_asking(self, ASK_CONTRAST) ? lcdqa_contrast_panel_advice(self->contrast) : NULL;
    return advice ? advice : self->question;
}

static const char *hint(LcdqaPrompt *self)
{
    if (self->last_press == PRESS_STRAY)
        return _("Those keys were ignored. Was that a scan?");
    if (self->last_press == PRESS_HASTY)
        return _("Too fast. Look at the module, then press once.");
    if (self->confirming)
        return self->kind == ASK_CONFIRM ? self->question : NULL;
    if (!is_asking(self, ASK_PATTERN) || self->show.count == 0 ||
        lcdqa_dot_panel_is_marking(self->dots))
        return NULL;
    return slide_show_is_playing(&self->show)
               ? _("The patterns change by themselves. Say No to stop at one.")
               : " "; /* the picture keeps its size */
}

static void offer(LcdqaKeyButton *button, const char *text, bool live)
{
    gtk_widget_set_visible(GTK_WIDGET(button), text != NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(button), live);
    if (text)
        lcdqa_key_button_set_text(button, text);
}

/* A button that is not ready yet only looks so. It has to take a touch, which starts the wait again
 * as a key does. */
static void draw_state(LcdqaPrompt *self, int64_t now)
{
    Choices it = choices(self);
    bool live = takes_keys(self), was_ready = self->ready;
    self->ready = live && !it.yes_waits && now >= pace_ready_at(&self->pace, GDK_KEY_space);
    offer(self->back, it.back || !self->may_go_back ? it.back : _("Go back"), live);
    offer(self->no, it.no, live);
    offer(self->worst, it.worst, live && !it.worst_waits);
    offer(self->yes, it.yes, true);
    gui_set_class(self->yes, "waits", !self->ready);
    gui_set_class(self->yes, "suggested-action", !it.yes_reports);
    gui_set_class(self->yes, "destructive-action", it.yes_reports);
    gui_show_text(self->text, heading(self));
    gui_set_class(self->text, "error", self->confirming);
    gui_show_text(self->hint, self->showing ? hint(self) : NULL);
    gui_set_class(self->hint, "warning", self->last_press != PRESS_CONSIDERED);
    gtk_widget_set_sensitive(GTK_WIDGET(self->dots), !self->confirming);
    gtk_widget_set_sensitive(GTK_WIDGET(self->contrast), !self->confirming);
    if (self->ready && !was_ready)
        gui_trace("prompt ready");
}

static void give(LcdqaPrompt *self, Answer *answer, bool returning)
{
    self->waiting = false;
    self->returning = returning;
    answer->revocable = self->kind != ASK_INSTRUCT && self->kind != ASK_CHAMBER;
    g_signal_emit_by_name(self, "answered", answer);
}

/* When the slide show acts by itself, or 0. */
static int64_t show_due(LcdqaPrompt *self)
{
    if (!self->waiting || self->kind != ASK_PATTERN || lcdqa_dot_panel_is_marking(self->dots))
        return 0;
    return slide_show_due(&self->show, MAX(self->pace.shown_at, self->pace.pressed_at));
}

/* Gives whatever is due. Moves go first, so that the drive chosen is the one that they lead to. */
static void give_next(LcdqaPrompt *self, int64_t now)
{
    bool in_series = self->kind == ASK_PATTERN && self->show.count > 0;
    Spot cursor = lcdqa_dot_panel_cursor(self->dots);
    Answer answer = {0};
    if (self->kind == ASK_CONTRAST)
        answer.steps = lcdqa_contrast_panel_take_move(self->contrast);
    if (answer.steps != 0) {
        give(self, &answer, true);
    } else if (self->owing) {
        self->owing = false;
        give(self, &self->owed, false);
    } else if (in_series && (cursor.x != self->cursor.x || cursor.y != self->cursor.y)) {
        self->cursor = cursor;
        give(self, &(Answer){.pointing = true, .x = cursor.x, .y = cursor.y}, true);
    } else if (show_due(self) && now >= show_due(self)) {
        slide_show_advance(&self->show, &answer, now);
        give(self, &answer, false);
    }
}

static void update(LcdqaPrompt *self);

static gboolean time_is_up(void *data)
{
    LCDQA_PROMPT(data)->timer = 0;
    update(data);
    return G_SOURCE_REMOVE;
}

static void update(LcdqaPrompt *self)
{
    int64_t now = g_get_monotonic_time();
    if (self->waiting)
        give_next(self, now);
    draw_state(self, now);

    int64_t ready = pace_ready_at(&self->pace, GDK_KEY_space);
    int64_t next = ready > now ? ready : show_due(self);
    g_clear_handle_id(&self->timer, g_source_remove);
    if (takes_keys(self) && next > now)
        self->timer =
            g_timeout_add((guint)((next - now) / G_TIME_SPAN_MILLISECOND) + 1, time_is_up, self);
}

/* The operator needs a moment to see each side of a comparison. */
static void contrast_changed(LcdqaPrompt *self)
{
    if (!is_asking(self, ASK_CONTRAST))
        return;
    self->pace.shown_at = g_get_monotonic_time();
    update(self);
}

/* A reading that comes with the question is a second press of the gauge's button, for the last one.
 */
static void entered(LcdqaPrompt *self)
{
    Answer answer = {0};
    if (g_get_monotonic_time() < pace_ready_at(&self->pace, GDK_KEY_VoidSymbol))
        lcdqa_entry_panel_type(self->entry, "");
    else if (self->waiting && lcdqa_entry_panel_read(self->entry, &answer))
        give(self, &answer, false);
    update(self);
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

static void commit(LcdqaPrompt *self)
{
    self->confirming = false;
    self->owing = true;
    slide_show_answered(&self->show, self->owed.yes, g_get_monotonic_time());
    if (self->kind == ASK_PATTERN && !self->owed.back && lcdqa_dot_panel_keep_marks(self->dots))
        self->show.playing = false;
}

static void conclude(LcdqaPrompt *self, unsigned keyval)
{
    Answer *answer = &self->owed;
    *answer = (Answer){.yes = keyval == GDK_KEY_space};
    if (self->kind == ASK_CONTRAST && answer->yes && lcdqa_contrast_panel_compare(self->contrast))
        return;
    answer->blank = self->kind == ASK_CONTRAST && !answer->yes;
    if (self->kind == ASK_COSMETIC) {
        *answer = lcdqa_defect_panel_form(self->defects)->answer;
        answer->yes = answer->defect_count == 0;
    }
    self->confirming = !answer->yes && !self->no_is_harmless;
    if (self->kind == ASK_PATTERN && answer->yes) {
        lcdqa_dot_panel_wrong_dots(self->dots, &answer->wrong);
        answer->yes = dots_count(&answer->wrong) == 0;
        self->confirming = lcdqa_dot_panel_new_marks(self->dots) > 0;
    }
    if (self->confirming) {
        self->pace.shown_at = g_get_monotonic_time();
        gui_trace("confirming");
    } else {
        commit(self);
    }
}

/* Whether the key would end the question, or its confirmation. */
static bool answers(LcdqaPrompt *self, unsigned keyval)
{
    Choices it = choices(self);
    bool in_form = self->kind == ASK_COSMETIC &&
                   lcdqa_defect_panel_form(self->defects)->stage != FORM_OVERVIEW;
    return (keyval == GDK_KEY_space && !in_form && it.yes && !it.yes_waits) ||
           lcdqa_entry_panel_choice(self->entry, keyval) >= 0 ||
           (keyval == GDK_KEY_w && it.worst && !it.worst_waits) ||
           (keyval == GDK_KEY_n && self->kind == ASK_CONFIRM && !self->confirming) ||
           (keyval == GDK_KEY_BackSpace && !it.back && self->may_go_back);
}

static void answer_with(LcdqaPrompt *self, unsigned keyval)
{
    bool at_once = keyval == GDK_KEY_BackSpace || self->kind == ASK_CHOICE;
    if (at_once)
        self->owed = (Answer){.back = keyval == GDK_KEY_BackSpace,
                              .choice = lcdqa_entry_panel_choice(self->entry, keyval)};
    if (at_once || self->confirming)
        commit(self);
    else
        conclude(self, keyval);
}

/* False if the key means nothing here. */
static bool act(LcdqaPrompt *self, unsigned keyval, bool shift, Press press)
{
    self->last_press = answers(self, keyval) ? press : PRESS_CONSIDERED;
    if (answers(self, keyval)) {
        if (press == PRESS_CONSIDERED)
            answer_with(self, keyval);
        else
            gui_trace("too fast");
        return true;
    }
    if (self->confirming) {
        self->confirming = keyval != GDK_KEY_BackSpace;
        return !self->confirming;
    }
    if (self->kind == ASK_COSMETIC)
        return lcdqa_defect_panel_handle_key(self->defects, keyval, shift,
                                             press == PRESS_CONSIDERED);
    if (self->kind == ASK_PATTERN)
        return lcdqa_dot_panel_handle_key(self->dots, keyval, shift);
    return self->kind == ASK_CONTRAST && lcdqa_contrast_panel_handle_key(self->contrast, keyval);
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
    if (has_field(self)) {
        bool ends =
            (keyval == GDK_KEY_Return || keyval == GDK_KEY_Tab) && lcdqa_prompt_takes_text(self);
        if (ends)
            entered(self);
        return ends;
    }
    int64_t now = g_get_monotonic_time();
    Press press = pace_press(&self->pace, keyval, now);
    bool live = takes_keys(self) && gtk_widget_get_mapped(GTK_WIDGET(self));
    bool handled = live && press != PRESS_STRAY && act(self, keyval, state & GDK_SHIFT_MASK, press);

    /* A scan may have begun before the question came. Whatever its first keys began is undone. */
    bool types = keyval < 128 && g_ascii_isgraph(keyval);
    if (press == PRESS_STRAY || (types && !handled && (live || !self->showing))) {
        pace_stray(&self->pace, now);
        self->confirming = false;
        self->last_press = PRESS_STRAY;
    }
    update(self);
    return handled || (live && keyval == GDK_KEY_space);
}

static void button_pressed(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *keyval)
{
    lcdqa_prompt_handle_key(LCDQA_PROMPT(widget), g_variant_get_uint32(keyval), 0);
}

static void show_only(LcdqaPrompt *self)
{
    bool pattern = is_asking(self, ASK_PATTERN), contrast = is_asking(self, ASK_CONTRAST);
    bool cosmetic = is_asking(self, ASK_COSMETIC);
    bool alone = !pattern && !contrast && !cosmetic && !self->has_picture;
    gtk_widget_set_can_focus(GTK_WIDGET(self), has_field(self));
    lcdqa_key_button_set_key(self->yes, has_field(self) ? GDK_KEY_Return : GDK_KEY_space);
    gtk_widget_set_visible(GTK_WIDGET(self->defects), cosmetic);
    gtk_widget_set_visible(GTK_WIDGET(self->dots), pattern);
    gtk_widget_set_visible(GTK_WIDGET(self->contrast), contrast);
    gtk_widget_set_visible(self->foot, self->showing);
    gtk_widget_set_vexpand(GTK_WIDGET(self->text), alone);
    gui_set_class(self->text, "alone", alone);
    update(self);
}

static char *word_question(const Question *question)
{
    g_autofree char *text = gui_sentence(question->text);
    return question->count > 0
               ? g_strdup_printf(_("Pattern %d of %d. %s"), question->number, question->count, text)
               : g_steal_pointer(&text);
}

static void begin_question(LcdqaPrompt *self, const Question *question, const Glass *glass,
                           const Part *part)
{
    self->showing = self->waiting = self->confirming = self->owing = false;
    self->kind = question->kind;
    self->no_is_harmless = g_strcmp0(question->subject, PROMPT_HARMLESS) == 0;
    self->pace.shown_at = g_get_monotonic_time();
    self->last_press = PRESS_CONSIDERED;
    self->ready = false;
    self->cursor = NO_SPOT;
    slide_show_next(&self->show, question, self->pace.shown_at);
    self->show.playing &= gtk_widget_get_mapped(GTK_WIDGET(self));
    if (question->kind == ASK_PATTERN)
        lcdqa_dot_panel_show(self->dots, glass, question->dots, question->continues);
    if (question->kind == ASK_COSMETIC)
        lcdqa_defect_panel_show(self->defects, part, question->found, question->found_count);
    if (question->count > 0)
        gui_trace("pattern %d of %d", question->number, question->count);
}

void lcdqa_prompt_show(LcdqaPrompt *self, const Question *question, const Part *part)
{
    Glass glass = glass_of(part);
    if (!self->returning || !question->continues)
        begin_question(self, question, &glass, part);
    if (question->kind == ASK_CONTRAST)
        lcdqa_contrast_panel_show(self->contrast, &glass, question);
    g_free(self->question);
    self->question = word_question(question);
    self->showing = self->waiting = !question->notice;
    self->may_go_back = question->may_go_back && !has_field(self); /* its Backspace deletes */
    self->returning = false;
    self->has_picture = question->picture != NULL;
    lcdqa_entry_panel_show(self->entry, question);
    show_only(self);
    lcdqa_prompt_takes_text(self);
}

void lcdqa_prompt_clear(LcdqaPrompt *self)
{
    self->showing = self->waiting = self->returning = self->confirming = self->has_picture = false;
    lcdqa_entry_panel_show(self->entry, NULL);
    g_clear_pointer(&self->question, g_free);
    show_only(self);
}

/* A question that came while another page was up has not been seen yet. */
static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(lcdqa_prompt_parent_class)->map(widget);
    LCDQA_PROMPT(widget)->pace.shown_at = g_get_monotonic_time();
    update(LCDQA_PROMPT(widget));
}

static void unmap(GtkWidget *widget)
{
    LcdqaPrompt *self = LCDQA_PROMPT(widget);
    self->show.playing &= !self->showing;
    GTK_WIDGET_CLASS(lcdqa_prompt_parent_class)->unmap(widget);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&LCDQA_PROMPT(object)->timer, g_source_remove);
    g_clear_pointer(&LCDQA_PROMPT(object)->question, g_free);
    G_OBJECT_CLASS(lcdqa_prompt_parent_class)->dispose(object);
}

static void lcdqa_prompt_class_init(LcdqaPromptClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget->map = map;
    widget->unmap = unmap;
    g_signal_new("answered", LCDQA_TYPE_PROMPT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
    gtk_widget_class_install_action(widget, "prompt.key", "u", button_pressed);
    g_type_ensure(LCDQA_TYPE_CONTRAST_PANEL);
    g_type_ensure(LCDQA_TYPE_DEFECT_PANEL);
    g_type_ensure(LCDQA_TYPE_DOT_PANEL);
    g_type_ensure(LCDQA_TYPE_ENTRY_PANEL);
    g_type_ensure(LCDQA_TYPE_KEY_BUTTON);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/prompt/prompt.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, text);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, contrast);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, hint);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, foot);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, dots);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, defects);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, back);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, no);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, worst);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, yes);
    gtk_widget_class_bind_template_child(widget, LcdqaPrompt, entry);
    gtk_widget_class_bind_template_callback(widget, entered);
    gtk_widget_class_bind_template_callback(widget, update);
    gtk_widget_class_bind_template_callback(widget, contrast_changed);
}

static void lcdqa_prompt_init(LcdqaPrompt *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcdqa_prompt_clear(self);
}

GtkWidget *lcdqa_prompt_new(void)
{
    return g_object_new(LCDQA_TYPE_PROMPT, NULL);
}
