/* The prompt as a widget: it takes each question, and gives each answer when it is due. */
#include "ui/gtk/operator/prompt/private.h"

G_DEFINE_FINAL_TYPE(LcdqaPrompt, lcdqa_prompt, GTK_TYPE_BOX)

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

/* Gives the next answer that is due. Moves of the drive go before the answer that chooses it. */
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

static gboolean time_is_up(void *data)
{
    LCDQA_PROMPT(data)->timer = 0;
    prompt_update(data);
    return G_SOURCE_REMOVE;
}

void prompt_update(LcdqaPrompt *self)
{
    int64_t now = g_get_monotonic_time();
    if (self->waiting)
        give_next(self, now);
    prompt_draw(self, now);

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
    prompt_update(self);
}

/* A reading that arrives just as the question appears is dropped: it comes from a second press of
 * the gauge's button for the question before. */
void prompt_enter(LcdqaPrompt *self)
{
    Answer answer = {0};
    if (g_get_monotonic_time() < pace_ready_at(&self->pace, GDK_KEY_VoidSymbol))
        lcdqa_entry_panel_type(self->entry, "");
    else if (self->waiting && lcdqa_entry_panel_read(self->entry, &answer))
        give(self, &answer, false);
    prompt_update(self);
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
        prompt_enter(self);
}

static void button_pressed(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *keyval)
{
    lcdqa_prompt_handle_key(LCDQA_PROMPT(widget), g_variant_get_uint32(keyval), 0);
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
    self->may_go_back = question->may_go_back && !has_field(self); /* Backspace edits it */
    self->returning = false;
    self->has_picture = question->picture != NULL;
    lcdqa_entry_panel_show(self->entry, question);
    prompt_arrange(self);
    prompt_update(self);
    lcdqa_prompt_takes_text(self);
}

void lcdqa_prompt_clear(LcdqaPrompt *self)
{
    self->showing = self->waiting = self->returning = self->confirming = self->has_picture = false;
    lcdqa_entry_panel_show(self->entry, NULL);
    g_clear_pointer(&self->question, g_free);
    prompt_arrange(self);
    prompt_update(self);
}

/* A question that came while another page was up has not been seen yet. */
static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(lcdqa_prompt_parent_class)->map(widget);
    LCDQA_PROMPT(widget)->pace.shown_at = g_get_monotonic_time();
    prompt_update(LCDQA_PROMPT(widget));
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
    gtk_widget_class_bind_template_callback_full(widget, "entered", G_CALLBACK(prompt_enter));
    gtk_widget_class_bind_template_callback_full(widget, "update", G_CALLBACK(prompt_update));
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
