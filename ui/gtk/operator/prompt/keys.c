/* What a press of a key, or a touch on its button, does at the prompt. */
#include "ui/gtk/operator/prompt/private.h"

/* Makes `owed` final. It is given at the next update. */
static void commit(LcdqaPrompt *self)
{
    self->confirming = false;
    self->owing = true;
    slide_show_answered(&self->show, self->owed.yes, g_get_monotonic_time());
    if (self->kind == ASK_PATTERN && !self->owed.back && lcdqa_dot_panel_keep_marks(self->dots))
        self->show.playing = false;
}

/* Turns the key into an answer, and asks once more if that answer may fail the module. */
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
    Choices it = prompt_choices(self);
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

/* Maps capitals and the number pad to the plain keys. */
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
    /* It does not end a key's repeat. */
    bool modifier = keyval >= GDK_KEY_Shift_L && keyval <= GDK_KEY_Hyper_R;
    if (modifier || state & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK))
        return false;
    keyval = plain(keyval);
    if (has_field(self)) {
        bool ends =
            (keyval == GDK_KEY_Return || keyval == GDK_KEY_Tab) && lcdqa_prompt_takes_text(self);
        if (ends)
            prompt_enter(self);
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
    prompt_update(self);
    return handled || (live && keyval == GDK_KEY_space);
}
