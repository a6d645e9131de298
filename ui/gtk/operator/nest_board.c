#include "ui/gtk/operator/nest_board.h"

#include "station/lot/names.h"
#include "station/session/next_nest.h"
#include "ui/gtk/operator/nest_tile.h"
#include "ui/gtk/operator/stop_question.h"
#include "ui/gtk/widgets/shell.h"

/* After the board has turned to another nest by itself, that nest takes no answer until nothing has
 * been pressed for so long. A press that was meant for the nest before then does nothing. */
#define GUARD_TIME G_TIME_SPAN_SECOND

/* A nest that the operator has chosen stays for so long, although another is asking. */
#define CHOICE_TIME (15 * G_TIME_SPAN_SECOND)

/* A verdict stays for so long; the short time holds if another nest is asking. */
#define VERDICT_TIME (4500 * G_TIME_SPAN_MILLISECOND)
#define SHORT_VERDICT_TIME (1500 * G_TIME_SPAN_MILLISECOND)

enum {
    REFRESH_MS = 200
};

struct _LcdqaNestBoard {
    GtkBox parent;
    GtkBox *tile_row;
    GtkWidget *chamber_bar;
    GtkStack *stack;

    NestWorkers *nests;
    int count; /* of the nests, as of the last reset */
    bool hands_off;
    LcdqaRunView *views[MOST_NESTS + 1]; /* by number; NULL until there has been such a nest */
    LcdqaNestTile *tiles[MOST_NESTS + 1];
    NextNest next;
    StopQuestion stop_question;

    int shown;
    int64_t chosen_at;  /* when the operator chose the nest that is shown; 0 if they did not */
    int64_t verdict_at; /* when that nest last gave a verdict */
    int64_t guard_ends; /* 0 once that nest takes answers */
    int64_t next_at;    /* when the key for the next module was last pressed */
    bool must_choose;   /* a scan was refused until the operator chooses a nest */
    int traced_mark;
    guint timer;
};

G_DEFINE_FINAL_TYPE(LcdqaNestBoard, lcdqa_nest_board, GTK_TYPE_BOX)

static bool has_several(LcdqaNestBoard *self)
{
    return self->count > 1;
}

static RunViewState state_of(LcdqaNestBoard *self, int nest)
{
    return lcdqa_run_view_state(self->views[nest]);
}

static int asking_nest(LcdqaNestBoard *self)
{
    return question_queue_first(nest_group_questions(self->nests->group));
}

static void set_guard(LcdqaNestBoard *self, int64_t ends)
{
    bool lifted = self->guard_ends && !ends;
    self->guard_ends = ends;
    lcdqa_run_view_set_guarded(self->views[self->shown], ends != 0);
    if (lifted)
        gui_trace("nest %d takes answers", self->shown);
}

static void turn_to(LcdqaNestBoard *self, int nest, bool guarded)
{
    bool turns = nest != self->shown;
    self->shown = nest;
    self->chosen_at = self->verdict_at = 0;
    gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->views[nest]));
    if (turns)
        gui_trace("nest %d shown", nest);
    set_guard(self, guarded ? g_get_monotonic_time() + GUARD_TIME : 0);
}

/* Turns to the nest that needs the operator, unless they are busy with the one that is shown. */
static void follow_work(LcdqaNestBoard *self)
{
    int64_t now = g_get_monotonic_time();
    int asking = asking_nest(self), wanted = asking ? asking : self->next.marked;
    bool by_choice = self->chosen_at && (!asking || now < self->chosen_at + CHOICE_TIME);
    bool by_verdict =
        self->verdict_at && now < self->verdict_at + (asking ? SHORT_VERDICT_TIME : VERDICT_TIME);
    bool held = by_choice || by_verdict;
    if (wanted && wanted != self->shown && !held && !state_of(self, self->shown).typing)
        turn_to(self, wanted, true);
    else if (self->guard_ends && now >= self->guard_ends)
        set_guard(self, 0);
}

/* The operator is reading a free nest's verdict, and may or may not put the next module there. */
static bool is_only_looking(LcdqaNestBoard *self)
{
    return self->chosen_at && self->shown != self->next.marked &&
           self->next.nests[self->shown].free;
}

static NestWant want_of(LcdqaNestBoard *self, int nest, const RunViewState *state)
{
    if (!state->work)
        return NEST_WANTS_LOT;
    if (state->attempt && question_queue_is_waiting(nest_group_questions(self->nests->group), nest))
        return NEST_WANTS_TURN;
    if (state->attempt)
        return state->asking && asking_nest(self) == nest ? NEST_WANTS_ANSWER : NEST_WANTS_NOTHING;
    if (!self->next.nests[nest].free)
        return NEST_WANTS_CHAMBER_SHUT;
    if (!self->next.marked ||
        (is_only_looking(self) && (nest == self->shown || nest == self->next.marked)))
        return NEST_WANTS_CHOICE;
    return nest == self->next.marked ? NEST_WANTS_MODULE : NEST_WANTS_NOTHING;
}

static void find_free_nests(LcdqaNestBoard *self)
{
    for (int i = 1; i <= self->count; i++) {
        RunViewState state = state_of(self, i);
        bool free = state.work && !state.attempt && nest_group_may_load(self->nests->group, i);
        self->next.nests[i].work = g_quark_from_string(state.work);
        next_nest_set_free(&self->next, i, free, state.broken);
    }
}

static void refresh(LcdqaNestBoard *self)
{
    if (!has_several(self))
        return;
    find_free_nests(self);
    follow_work(self);
    bool works_differ = lcdqa_nest_board_at_work(self) & ~lcdqa_nest_board_alike(self);
    for (int i = 1; i <= self->count; i++) {
        RunViewState state = state_of(self, i);
        lcdqa_nest_tile_show(self->tiles[i], &state, works_differ, want_of(self, i, &state),
                             i == self->shown);
    }
    bool awaits = nest_group_chamber_awaits_modules(self->nests->group) &&
                  !state_of(self, self->shown).asking;
    if (awaits && !gtk_widget_get_visible(self->chamber_bar))
        gui_trace("chamber awaits modules");
    gtk_widget_set_visible(self->chamber_bar, awaits);
    if (self->traced_mark != self->next.marked)
        gui_trace("next nest %d", self->traced_mark = self->next.marked);
}

static gboolean refresh_again(void *self)
{
    refresh(self);
    return G_SOURCE_CONTINUE;
}

static void choose(LcdqaNestBoard *self, int nest)
{
    RunViewState state = state_of(self, nest);
    if (!state.work) {
        g_signal_emit_by_name(self, "lot-wanted", nest);
        return;
    }

    /* A module that has had its verdict may still be in the nest, so one press only shows that. */
    bool uses = state.banner.mark == MARK_SCAN || state.seated || nest == self->shown ||
                nest == self->next.marked || !self->next.marked || self->must_choose;
    self->must_choose = false;
    turn_to(self, nest, false);
    self->chosen_at = nest == asking_nest(self) ? 0 : g_get_monotonic_time();
    if (uses)
        next_nest_choose(&self->next, nest);
    refresh(self);
}

/* The operator's choice of a nest holds the page only until that nest asks or ends its test. */
static void end_choice(LcdqaNestBoard *self, int nest)
{
    if (nest == self->shown)
        self->chosen_at = 0;
}

static void view_changed(int nest, RunViewEvent event, const Nest *its, void *data)
{
    LcdqaNestBoard *self = data;
    RunViewState state = state_of(self, nest);
    find_free_nests(self);
    if (event == RUN_VIEW_SEAT_READ && state.seated && !self->next.nests[nest].seated)
        self->chosen_at = 0;
    if (event == RUN_VIEW_SEAT_READ)
        next_nest_set_seated(&self->next, nest, state.seated);
    if (event == RUN_VIEW_ASKED) {
        end_choice(self, nest);
        g_signal_emit_by_name(self, "changed");
    }
    for (int i = 1; i <= self->count; i++) {
        if (i != nest && event == RUN_VIEW_SEAT_SWITCHED)
            lcdqa_run_view_start_when_seated(self->views[i], state.starts_when_seated);
        if (i != nest && event == RUN_VIEW_LOT_CHANGED)
            lcdqa_run_view_follow(self->views[i], its, state.attempt);
    }
    refresh(self);
}

static void attempt_ended(int nest, const Attempt *attempt, const Nest *its, void *data)
{
    LcdqaNestBoard *self = data;
    stop_question_forget(&self->stop_question, attempt);
    find_free_nests(self);
    if (attempt->result)
        next_nest_note_tested(&self->next, nest, attempt->result->serial);
    else if (!g_cancellable_is_cancelled(attempt->stop))
        next_nest_prefer(&self->next, nest);
    end_choice(self, nest);
    if (nest == self->shown && attempt->result)
        self->verdict_at = g_get_monotonic_time();
    for (int i = 1; i <= self->count; i++) {
        if (i != nest)
            lcdqa_run_view_follow(self->views[i], its, attempt);
    }
    shell_set_testing(self, lcdqa_nest_board_testing(self) != 0);
    g_signal_emit_by_name(self, "changed");
    refresh(self);
}

/* The nest that is testing this module, or 0. */
static int nest_with(LcdqaNestBoard *self, const char *serial)
{
    g_autofree char *clean = serial ? serial_clean(serial, NULL) : NULL;
    for (int i = 1; i <= self->count; i++) {
        const Attempt *attempt = state_of(self, i).attempt;
        if (clean && attempt && g_utf8_validate(attempt->serial, -1, NULL) &&
            names_look_alike(attempt->serial, clean))
            return i;
    }
    return 0;
}

/* The nest of several that is to take this scan. If there is none, it is 0 and a toast says why. */
static int route_scan(LcdqaNestBoard *self, const char *serial)
{
    bool for_question = state_of(self, self->shown).wants_text;
    for (int i = 1; i <= self->count; i++)
        for_question |= state_of(self, i).just_read;
    int holder = nest_with(self, serial);
    int nest = is_only_looking(self) ? 0 : next_nest_for(&self->next, serial);
    self->must_choose = !nest && !holder && !for_question && next_nest_any_is_free(&self->next);
    if (nest && !holder && !for_question)
        return nest;
    g_autofree char *held = g_strdup_printf(_("Scan ignored: it is in nest %d."), holder);
    const char *no_nest = self->must_choose
                              ? _("Choose the nest that the module is in, and scan it again.")
                              : _("Scan ignored: no nest is free.");
    shell_toast(self, holder         ? held
                      : for_question ? _("Scan ignored: it may have been meant for a question.")
                                     : no_nest);
    return 0;
}

void lcdqa_nest_board_test(LcdqaNestBoard *self, int nest, const char *serial)
{
    if (serial && lcdqa_run_view_take_reading(self->views[self->shown], serial))
        return;
    if (!nest)
        nest = has_several(self) ? route_scan(self, serial) : 1;
    bool busy = nest && state_of(self, nest).attempt;
    if (busy && !nest_with(self, serial))
        shell_toast(self, _("Scan ignored: finish this module first."));
    if (!nest || busy) {
        gui_trace("ignored %s", serial ? serial : "the next module");
        return;
    }
    if (has_several(self))
        gui_trace("nest %d starts", nest);
    lcdqa_run_view_test(self->views[nest], serial);
    self->chosen_at = 0;
    shell_set_testing(self, true);
    g_signal_emit_by_name(self, "changed");
    refresh(self);
}

bool lcdqa_nest_board_expects_scan(LcdqaNestBoard *self)
{
    return has_several(self) && next_nest_any_is_free(&self->next);
}

static bool ask_to_stop(LcdqaNestBoard *self, unsigned nests, bool closing)
{
    const Attempt *attempts[MOST_NESTS];
    int count = 0;
    for (int i = 1; i <= self->count; i++) {
        if (nests & NEST_BIT(i) && state_of(self, i).attempt)
            attempts[count++] = state_of(self, i).attempt;
    }
    return stop_question_ask(&self->stop_question, GTK_WIDGET(self), attempts, count, closing);
}

bool lcdqa_nest_board_ask_to_stop(LcdqaNestBoard *self, bool closing)
{
    return ask_to_stop(self, ~0U, closing);
}

static void start_chamber(LcdqaNestBoard *self)
{
    if (gtk_widget_get_visible(self->chamber_bar))
        nest_group_start_chamber(self->nests->group);
    refresh(self);
}

static bool take_shortcut(LcdqaNestBoard *self, unsigned keyval)
{
    int nest = (int)keyval - GDK_KEY_0;
    if (nest >= 1 && nest <= self->count)
        choose(self, nest);
    else if (keyval == GDK_KEY_g)
        start_chamber(self);
    else if (keyval == GDK_KEY_s && !self->guard_ends)
        ask_to_stop(self, NEST_BIT(self->shown), false);
    else
        return false;
    return true;
}

static void prolong_guard(LcdqaNestBoard *self)
{
    if (!self->guard_ends)
        return;
    self->guard_ends = g_get_monotonic_time() + GUARD_TIME;
    gui_trace("guarded");
}

bool lcdqa_nest_board_key(LcdqaNestBoard *self, unsigned keyval, GdkModifierType state)
{
    if (!has_several(self) || state & GDK_ALT_MASK)
        return lcdqa_run_view_key(self->views[self->shown], keyval, state);
    if (state & GDK_CONTROL_MASK && take_shortcut(self, gdk_keyval_to_lower(keyval)))
        return true;
    bool for_delivery = keyval >= GDK_KEY_F4 && keyval <= GDK_KEY_F6;
    bool for_window = keyval == GDK_KEY_F1 || keyval == GDK_KEY_F10 || keyval == GDK_KEY_F11;
    if (self->guard_ends && !for_window && (for_delivery || state_of(self, self->shown).attempt)) {
        prolong_guard(self);
        return true;
    }
    if (keyval != GDK_KEY_F4)
        return lcdqa_run_view_key(self->views[self->shown], keyval, state);

    /* A key that is held must not start one free nest after another. */
    int64_t last = self->next_at;
    self->next_at = g_get_monotonic_time();
    if (self->next_at < last + GUARD_TIME)
        return true;
    if (self->next.marked && !is_only_looking(self))
        return lcdqa_run_view_key(self->views[self->next.marked], keyval, state);
    if (next_nest_any_is_free(&self->next))
        shell_toast(self, _("Choose the nest that the module is in first."));
    return true;
}

unsigned lcdqa_nest_board_testing(LcdqaNestBoard *self)
{
    unsigned nests = 0;
    for (int i = 1; i <= self->count; i++)
        nests |= state_of(self, i).attempt ? NEST_BIT(i) : 0;
    return nests;
}

bool lcdqa_nest_board_is_asking(LcdqaNestBoard *self)
{
    int nest = asking_nest(self);
    return nest && state_of(self, nest).asking;
}

unsigned lcdqa_nest_board_at_work(LcdqaNestBoard *self)
{
    unsigned nests = 0;
    for (int i = 1; i <= self->count; i++)
        nests |= state_of(self, i).work ? NEST_BIT(i) : 0;
    return nests;
}

unsigned lcdqa_nest_board_alike(LcdqaNestBoard *self)
{
    unsigned nests = 0;
    for (int i = 1; i <= self->count; i++) {
        const char *work = state_of(self, i).work;
        nests |= !work || g_strcmp0(work, state_of(self, self->shown).work) == 0 ? NEST_BIT(i) : 0;
    }
    return nests;
}

LcdqaRunView *lcdqa_nest_board_view(LcdqaNestBoard *self, int nest)
{
    return self->views[nest];
}

void lcdqa_nest_board_begin(LcdqaNestBoard *self, int nest, const char *operator_name)
{
    for (int i = 1; i <= self->count; i++)
        lcdqa_run_view_set_operator(self->views[i], operator_name);
    find_free_nests(self);
    next_nest_prefer(&self->next, nest);
    turn_to(self, nest, false);
    shell_set_testing(self, lcdqa_nest_board_testing(self) != 0);
    refresh(self);
}

static void act(GtkWidget *widget, const char *action, GVariant *nest)
{
    LcdqaNestBoard *self = LCDQA_NEST_BOARD(widget);
    if (g_str_equal(action, "board.choose"))
        choose(self, g_variant_get_int32(nest));
    else if (!self->guard_ends)
        ask_to_stop(self, NEST_BIT(self->shown), false);
}

static void add_nest(LcdqaNestBoard *self, int nest)
{
    RunViewListener listener = {view_changed, attempt_ended, self};
    self->views[nest] =
        lcdqa_run_view_new(self->nests->workers[nest], nest, self->hands_off, listener);
    gtk_stack_add_child(self->stack, GTK_WIDGET(self->views[nest]));
    self->tiles[nest] = lcdqa_nest_tile_new(nest);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->tiles[nest]), "i", nest);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->tiles[nest]), "board.choose");
    gtk_box_append(self->tile_row, GTK_WIDGET(self->tiles[nest]));
}

void lcdqa_nest_board_reset(LcdqaNestBoard *self)
{
    self->count = self->nests->count;
    for (int i = 1; i <= MOST_NESTS; i++) {
        if (i <= self->count && !self->views[i])
            add_nest(self, i);
        if (!self->views[i])
            continue;
        lcdqa_run_view_end(self->views[i], NULL);
        gtk_widget_set_visible(GTK_WIDGET(self->tiles[i]), i <= self->count);
    }
    next_nest_clear(&self->next);
    self->shown = 1;
    turn_to(self, 1, false);
    gtk_widget_set_visible(GTK_WIDGET(self->tile_row), has_several(self));
    g_clear_handle_id(&self->timer, g_source_remove);
    if (has_several(self))
        self->timer = g_timeout_add(REFRESH_MS, refresh_again, self);
}

void lcdqa_nest_board_finish(LcdqaNestBoard *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    for (int i = 1; i <= self->count; i++) {
        const Attempt *attempt = state_of(self, i).attempt;
        if (attempt)
            g_cancellable_cancel(attempt->stop);
    }
}

LcdqaNestBoard *lcdqa_nest_board_new(NestWorkers *nests, bool hands_off)
{
    LcdqaNestBoard *self = g_object_new(LCDQA_TYPE_NEST_BOARD, NULL);
    self->nests = nests;
    self->hands_off = hands_off;
    lcdqa_nest_board_reset(self);
    return self;
}

static void finalize(GObject *object)
{
    next_nest_clear(&LCDQA_NEST_BOARD(object)->next);
    stop_question_clear(&LCDQA_NEST_BOARD(object)->stop_question);
    G_OBJECT_CLASS(lcdqa_nest_board_parent_class)->finalize(object);
}

static void lcdqa_nest_board_class_init(LcdqaNestBoardClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", LCDQA_TYPE_NEST_BOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("lot-wanted", LCDQA_TYPE_NEST_BOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_INT);
    gtk_widget_class_install_action(widget, "board.choose", "i", act);
    gtk_widget_class_install_action(widget, "board.stop-shown", NULL, act);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/nest_board.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaNestBoard, tile_row);
    gtk_widget_class_bind_template_child(widget, LcdqaNestBoard, chamber_bar);
    gtk_widget_class_bind_template_child(widget, LcdqaNestBoard, stack);
    gtk_widget_class_bind_template_callback(widget, start_chamber);
    gtk_widget_class_bind_template_callback(widget, prolong_guard);
}

static void lcdqa_nest_board_init(LcdqaNestBoard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
