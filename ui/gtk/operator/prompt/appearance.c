/* What the prompt shows in each of its states: the heading, the hint, the panel and the buttons. */
#include "ui/gtk/operator/prompt/private.h"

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

Choices prompt_choices(LcdqaPrompt *self)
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
void prompt_draw(LcdqaPrompt *self, int64_t now)
{
    Choices it = prompt_choices(self);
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

void prompt_arrange(LcdqaPrompt *self)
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
}
