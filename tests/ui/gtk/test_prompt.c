/* From keys and touches to answers. */
#include "station/inspection/pattern.h"
#include "tests/support/files.h"
#include "tests/support/own_display.h"
#include "ui/gtk/operator/prompt/glass.h"
#include "ui/gtk/operator/prompt/prompt.h"

#include <math.h>

typedef struct {
    GtkWidget *window;
    LcdqaPrompt *prompt;
    Part *part;
    Answer answer; /* the latest */
    int answers;
    Question question; /* the latest, which comes again after a move of the cursor */
    Dots dots;
    Answer pointed;
} Desk;

static void answered(LcdqaPrompt *prompt G_GNUC_UNUSED, const Answer *answer, Desk *desk)
{
    *(answer->pointing ? &desk->pointed : &desk->answer) = *answer;
    desk->answers += !answer->pointing;
}

static void pause_ms(int ms)
{
    g_usleep((gulong)ms * 1000);
    while (g_main_context_iteration(NULL, FALSE))
        continue;
}

static Part *load(const char *name)
{
    g_autofree char *folder = source_path("procedures");
    Part *part = part_load((const char *[]){folder, NULL}, name, NULL);
    g_assert_nonnull(part);
    return part;
}

static void set_up(Desk *desk, const void *data G_GNUC_UNUSED)
{
    desk->part = load("PG12864LRS-ANN-H");
    desk->prompt = LCDQA_PROMPT(lcdqa_prompt_new());
    desk->window = g_object_new(GTK_TYPE_WINDOW, "child", desk->prompt, "default-width", 620,
                                "default-height", 380, NULL);
    g_signal_connect(desk->prompt, "answered", G_CALLBACK(answered), desk);
    gtk_window_present(GTK_WINDOW(desk->window));
    while (!gtk_widget_get_mapped(GTK_WIDGET(desk->prompt)))
        g_main_context_iteration(NULL, TRUE);
}

static void tear_down(Desk *desk, const void *data G_GNUC_UNUSED)
{
    gtk_window_destroy(GTK_WINDOW(desk->window));
    g_clear_pointer(&desk->part, part_free);
}

static void ask(Desk *desk, Question question)
{
    question.text = "Well?";
    desk->question = question;
    lcdqa_prompt_show(desk->prompt, &question, desk->part);
}

/* Names of keys, between spaces; "^" holds Shift, and "-" is a pause. The prompt must fit its place
 * in every state. */
static void press(Desk *desk, const char *keys)
{
    g_auto(GStrv) names = g_strsplit(keys, " ", -1);
    for (char **name = names; *name; name++) {
        bool shift = **name == '^';
        if (**name == '-')
            pause_ms(710);
        else
            lcdqa_prompt_handle_key(desk->prompt, gdk_keyval_from_name(*name + shift),
                                    shift ? GDK_SHIFT_MASK : 0);
        if (desk->pointed.pointing) {
            desk->pointed.pointing = false;
            desk->question.continues = true;
            ask(desk, desk->question);
        }
    }
    int height = 0, width = 0;
    GtkWidget *widget = GTK_WIDGET(desk->prompt);
    gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    g_assert_cmpint(width, <=, 620);
    gtk_widget_measure(widget, GTK_ORIENTATION_VERTICAL, 620, &height, NULL, NULL, NULL);
    g_assert_cmpint(height, <=, 380);
}

static void ask_and_look(Desk *desk, Question question)
{
    ask(desk, question);
    pause_ms(710);
}

static void show_pattern(Desk *desk, const char *name)
{
    Dots dots = pattern_dots(name, DOTS_DEFAULT_SIZE);
    ask_and_look(desk, (Question){.kind = ASK_PATTERN, .dots = &dots});
}

/* One of a series of three. */
static void ask_number(Desk *desk, const char *name, int number)
{
    desk->dots = pattern_dots(name, DOTS_DEFAULT_SIZE);
    ask(desk, (Question){.kind = ASK_PATTERN,
                         .dots = &desk->dots,
                         .number = number,
                         .count = 3,
                         .continues = number > 1,
                         .may_go_back = number > 1});
}

static bool shows(Desk *desk, const char *text)
{
    return find_label(GTK_WIDGET(desk->prompt), text) != NULL;
}

static void touch(Desk *desk, const char *text)
{
    GtkWidget *button =
        gtk_widget_get_ancestor(find_label(GTK_WIDGET(desk->prompt), text), GTK_TYPE_BUTTON);
    g_assert_true(button && gtk_widget_is_sensitive(button));
    g_signal_emit_by_name(button, "clicked");
}

static void test_yes_and_no(Desk *desk, const void *data G_GNUC_UNUSED)
{
    ask_and_look(desk, (Question){.kind = ASK_CONFIRM});
    g_assert_false(gtk_widget_child_focus(desk->window, GTK_DIR_TAB_FORWARD));
    press(desk, "Return KP_Enter Tab y w");
    g_assert_false(lcdqa_prompt_handle_key(desk->prompt, GDK_KEY_space, GDK_CONTROL_MASK));
    g_assert_cmpint(desk->answers, ==, 0);
    press(desk, "- N space"); /* a No must be confirmed, and not at once */
    g_assert_cmpint(desk->answers, ==, 0);
    press(desk, "- space");
    g_assert_cmpint(desk->answers, ==, 1);
    g_assert_false(desk->answer.yes);

    ask_and_look(desk, (Question){.kind = ASK_CONFIRM});
    touch(desk, "Yes");
    g_assert_true(desk->answer.yes);

    ask_and_look(desk, (Question){.kind = ASK_INSTRUCT, .notice = true});
    press(desk, "space");
    ask_and_look(desk, (Question){.kind = ASK_INSTRUCT});
    lcdqa_prompt_clear(desk->prompt);
    press(desk, "space");
    g_assert_cmpint(desk->answers, ==, 2);
}

static void test_held_key(Desk *desk, const void *data G_GNUC_UNUSED)
{
    Dots dots = {0};
    show_pattern(desk, "all_on");
    press(desk, "space");
    g_assert_true(desk->answer.yes);
    ask(desk, (Question){.kind = ASK_PATTERN, .dots = &dots});

    /* A bounce, the wait before a key repeats, and its repeats. */
    static const int PAUSES[] = {0, 500, 40, 40, 300, 40};
    for (size_t i = 0; i < G_N_ELEMENTS(PAUSES); i++) {
        pause_ms(PAUSES[i]);
        press(desk, "Shift_L space");
        g_assert_cmpint(desk->answers, ==, 1);
    }
    pause_ms(710);
    press(desk, "space");
    g_assert_cmpint(desk->answers, ==, 2);
}

static void test_unseen(Desk *desk, const void *data G_GNUC_UNUSED)
{
    ask(desk, (Question){.kind = ASK_CONFIRM});
    press(desk, "space n");
    gtk_widget_set_visible(GTK_WIDGET(desk->prompt), FALSE);
    pause_ms(710);
    lcdqa_prompt_handle_key(desk->prompt, GDK_KEY_n, 0);
    gtk_widget_set_visible(GTK_WIDGET(desk->prompt), TRUE);
    press(desk, "space");
    g_assert_cmpint(desk->answers, ==, 0);
}

static void test_marks(Desk *desk, const void *data G_GNUC_UNUSED)
{
    show_pattern(desk, "all_on");
    press(desk, "n space"); /* with nothing marked, this is neither yes nor no */
    g_assert_cmpint(desk->answers, ==, 0);
    press(desk, "^Left ^Left KP_Right Up d Down d d c BackSpace space - space"); /* from 64, 32 */
    g_assert_false(desk->answer.yes);
    g_assert_cmpint(dots_count(&desk->answer.wrong), ==, 1);
    g_assert_true(dots_get(&desk->answer.wrong, 49, 31));

    show_pattern(desk, "checker");
    press(desk, "n ^Up ^Up ^Up ^Up ^Up");
    touch(desk, "Mark row");
    touch(desk, "Report the marks");
    pause_ms(710);
    touch(desk, "Yes, I am sure");
    g_assert_cmpint(dots_count(&desk->answer.wrong), ==, 64);
    g_assert_true(dots_get(&desk->answer.wrong, 0, 0) != dots_get(&desk->answer.wrong, 1, 0));

    show_pattern(desk, "all_off");
    press(desk, "n c space - space");
    g_assert_cmpint(dots_count(&desk->answer.wrong), ==, 64);
    g_assert_true(dots_get(&desk->answer.wrong, 49, 63));

    show_pattern(desk, "all_on");
    press(desk, "n w - space");
    g_assert_cmpint(desk->answers, ==, 4);
    g_assert_false(desk->answer.yes);
    g_assert_cmpint(dots_count(&desk->answer.wrong), ==, 0);

    show_pattern(desk, "all_on");
    press(desk, "n BackSpace space");
    g_assert_true(desk->answer.yes);
}

static void test_early_touches(Desk *desk, const void *data G_GNUC_UNUSED)
{
    static const int PERIODS[] = {200, 500};
    for (size_t i = 0; i < G_N_ELEMENTS(PERIODS); i++) {
        ask(desk, (Question){.kind = ASK_CONFIRM});
        for (int touches = 0; touches < 6; touches++) {
            touch(desk, "Yes");
            pause_ms(PERIODS[i]);
        }
        g_assert_cmpint(desk->answers, ==, 0);
        g_assert_true(shows(desk, "Too fast. Look at the module, then press once."));
    }
    press(desk, "- space");
    g_assert_cmpint(desk->answers, ==, 1);
}

/* A scanner so slow that the window takes each character for a person's. */
static void test_slow_scans(Desk *desk, const void *data G_GNUC_UNUSED)
{
    static const char *const SCANS[] = {"SN24W0001", "NW01 2", "ND7 1 2", "A 1"};
    for (size_t i = 0; i < G_N_ELEMENTS(SCANS); i++) {
        for (int gap = 150; gap < 700; gap += 250) {
            show_pattern(desk, "all_on");
            for (const char *at = SCANS[i]; *at; at++) {
                lcdqa_prompt_handle_key(desk->prompt, (unsigned)*at, 0);
                pause_ms(gap);
            }
            g_assert_cmpint(desk->answers, ==, 0);
            g_assert_false(shows(desk, "Yes, I am sure"));
        }
    }
}

static void test_slide_show(Desk *desk, const void *data G_GNUC_UNUSED)
{
    ask_number(desk, "all_on", 1);
    g_assert_true(shows(desk, "Pattern 1 of 3. Well?"));
    pause_ms(5000); /* nobody is known to be watching */
    g_assert_cmpint(desk->answers, ==, 0);
    press(desk, "space");
    ask_number(desk, "all_off", 2);
    pause_ms(1400);
    g_assert_cmpint(desk->answers, ==, 1);
    pause_ms(200);
    g_assert_true(desk->answers == 2 && desk->answer.yes);

    ask_number(desk, "checker", 3);
    pause_ms(14000);
    g_assert_true(desk->answers == 2 && shows(desk, "Yes, all were right"));
    pause_ms(2000); /* they have gone, and may have missed the second */
    g_assert_true(desk->answer.back == 1 && !desk->answer.yes);
    ask_number(desk, "all_off", 2);
    pause_ms(5000);
    g_assert_cmpint(desk->answers, ==, 3);
    press(desk, "BackSpace");
    g_assert_true(desk->answers == 4 && desk->answer.back == 1);
}

static void test_marks_carry_over(Desk *desk, const void *data G_GNUC_UNUSED)
{
    ask_number(desk, "checker", 1);
    press(desk, "- n Left");
    g_assert_true(desk->pointed.x == 63 && desk->pointed.y == 32);
    press(desk, "c space - BackSpace"); /* not confirmed */
    g_assert_cmpint(desk->answers, ==, 0);
    press(desk, "space - space");
    g_assert_cmpint(dots_count(&desk->answer.wrong), ==, 32);

    ask_number(desk, "all_off", 2);
    pause_ms(5000); /* a faulty module is not played through */
    g_assert_cmpint(desk->answers, ==, 1);
    press(desk, "space");
    g_assert_true(desk->answers == 2 && desk->answer.yes);
    ask_number(desk, "all_on", 3);
    press(desk, "- space");
    g_assert_true(!desk->answer.yes && dots_count(&desk->answer.wrong) == 64);

    ask_number(desk, "all_on", 1); /* the next module */
    press(desk, "- space");
    g_assert_true(desk->answer.yes);
}

/* Asks again, once the drive has made the latest move. */
static void turn(Desk *desk)
{
    ask(desk, (Question){.kind = ASK_CONTRAST,
                         .continues = true,
                         .top = 60,
                         .position = desk->question.position + desk->answer.steps});
}

static void test_contrast(Desk *desk, const void *data G_GNUC_UNUSED)
{
    const Question first = {.kind = ASK_CONTRAST, .first = true, .position = 30, .top = 60};
    ask_and_look(desk, first);
    press(desk, "w - Right"); /* nobody can call it blank without a move */
    g_assert_cmpint(desk->answer.steps, ==, 1);
    press(desk, "Up Up Left"); /* while the drive moves */
    g_assert_cmpint(desk->answers, ==, 1);
    turn(desk);
    g_assert_cmpint(desk->answer.steps, ==, 9);
    press(desk, "Left space");
    turn(desk);
    turn(desk);
    g_assert_true(shows(desk, "Drive: 39 of 60"));
    g_assert_true(desk->answers == 4 && desk->answer.steps == 0 && !desk->answer.blank);

    /* Space alone shows both sides first, and chooses nothing meanwhile. */
    ask_and_look(desk, first);
    press(desk, "space");
    static const int MOVES[] = {-5, 10, -5};
    for (size_t i = 0; i < G_N_ELEMENTS(MOVES); i++) {
        g_assert_cmpint(desk->answer.steps, ==, MOVES[i]);
        turn(desk);
        press(desk, "- space");
        pause_ms(200);
    }
    g_assert_true(desk->answers == 8 && desk->answer.steps == 0);

    ask_and_look(desk, first);
    press(desk, "Down");
    turn(desk);
    press(desk, "w - space");
    g_assert_true(desk->answer.blank);
}

static void test_cosmetics(Desk *desk, const void *data G_GNUC_UNUSED)
{
    Defect spot = defect_blemish("clear_spot", 0.2, 0.1, 30, 12);
    ask_and_look(desk, (Question){.kind = ASK_COSMETIC, .found = &spot, .found_count = 1});
    g_assert_true(shows(desk, "The camera has found: Sharp-edged spot of 0.2 × 0.1 mm"));
    g_assert_true(shows(desk, "Damage: The glass is cracked or leaks · "
                              "A pin, pad or the flex is broken or torn"));
    press(desk, "space");
    g_assert_true(desk->answer.yes && desk->answer.defect_count == 0);

    ask_and_look(desk, (Question){.kind = ASK_COSMETIC});
    g_clear_pointer(&desk->part, part_free); /* the prompt has its own copy */
    press(desk, "n space");
    touch(desk, "Blemish on the glass");
    touch(desk, "Scratch");
    press(desk, "2 period period 5 9 BackSpace space 0 space"); /* it has no place yet */
    press(desk, "^Left Down space");                            /* and a width of 0 is refused */
    press(desk, "comma KP_0 8 space");
    press(desk, "space"); /* a double press reports nothing */
    g_assert_cmpint(desk->answers, ==, 1);

    for (int twice = 0; twice < 2; twice++) {
        press(desk, "n");
        touch(desk, "Frame");
        touch(desk, "The top of the frame is rusty or cracked");
    }
    press(desk, "n a a 1 w Up space BackSpace BackSpace"); /* added, and taken back once */
    press(desk, "n b b period 3 w space n");
    touch(desk, "Components"); /* the longest texts */
    press(desk, "BackSpace b");
    press(desk, "BackSpace n BackSpace Up space - space");
    const Defect *defects = desk->answer.defects;
    g_assert_false(desk->answer.yes);
    g_assert_cmpuint(desk->answer.defect_count, ==, 3);
    g_assert_cmpstr(defects[0].kind, ==, "scratch");
    g_assert_true(defects[0].length_mm == 2.5 && defects[0].width_mm == 0.08);
    g_assert_true(defects[0].x_mm == 31 &&
                  defects[0].y_mm == 20.5); /* from the middle of 72 × 40 */
    g_assert_cmpstr(defects[1].kind, ==, "frame_rust");
    g_assert_cmpstr(defects[2].kind, ==, "solder_ball");
    g_assert_true(defects[2].width_mm == 0.3 && isnan(defects[2].x_mm));
}

/* The middle of each dot is drawn as that dot, and a touch there finds it. */
static void test_glass(const void *name)
{
    g_autoptr(Part) part = load(name);
    Glass glass = glass_of(part);
    GlassFrame smallest = glass_fit(&glass, 260, 132); /* a dot of one pixel would be missed */
    g_assert_true(smallest.pitch_x == 2 && smallest.pitch_y == 2);
    Dots dots = pattern_dots("address", DOTS_DEFAULT_SIZE);
    Sight sight = glass_at_best(&dots);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 620, 270);
    cairo_t *cr = cairo_create(image);
    GlassFrame frame = glass_fit(&glass, 620, 270);
    glass_draw(cr, &glass, &frame, &sight);
    cairo_surface_flush(image);
    const uint32_t *pixels = (const uint32_t *)cairo_image_surface_get_data(image);
    bool light_image = g_str_has_prefix(name, "WG");
    for (int y = 0; y < dots.size.height; y++) {
        for (int x = 0; x < dots.size.width; x++) {
            int across = (int)(frame.left + (x + 0.5) * frame.pitch_x);
            int down = (int)(frame.top + (y + 0.5) * frame.pitch_y);
            bool light = (pixels[down * 620 + across] >> 8 & 0xFF) > 128;
            Spot spot = glass_spot_at(&frame, across, down);
            g_assert_true(light == (dots_get(&dots, x, y) == light_image));
            g_assert_true(spot.x == x && spot.y == y);
        }
    }
    cairo_destroy(cr);
    cairo_surface_destroy(image);
}

int main(int argc, char **argv)
{
    own_display_init(&argc, &argv, NULL);
    g_test_add("/prompt/yes-and-no", Desk, NULL, set_up, test_yes_and_no, tear_down);
    g_test_add("/prompt/held-key", Desk, NULL, set_up, test_held_key, tear_down);
    g_test_add("/prompt/unseen", Desk, NULL, set_up, test_unseen, tear_down);
    g_test_add("/prompt/marks", Desk, NULL, set_up, test_marks, tear_down);
    g_test_add("/prompt/early-touches", Desk, NULL, set_up, test_early_touches, tear_down);
    g_test_add("/prompt/slow-scans", Desk, NULL, set_up, test_slow_scans, tear_down);
    g_test_add("/prompt/slide-show", Desk, NULL, set_up, test_slide_show, tear_down);
    g_test_add("/prompt/carry-over", Desk, NULL, set_up, test_marks_carry_over, tear_down);
    g_test_add("/prompt/contrast", Desk, NULL, set_up, test_contrast, tear_down);
    g_test_add("/prompt/cosmetics", Desk, NULL, set_up, test_cosmetics, tear_down);
    g_test_add_data_func("/glass/positive", "PCOG12864R2-O:spi", test_glass);
    g_test_add_data_func("/glass/negative", "WG12864A-TMC-V", test_glass);
    return g_test_run();
}
