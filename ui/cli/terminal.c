#include "ui/cli/terminal.h"

#include "base/text.h"
#include "station/inspection/cosmetic/defect_list.h"
#include "station/inspection/defect.h"
#include "station/lot/names.h"
#include "station/run/operator/entry.h"
#include "ui/cli/cosmetic_output.h"

#include <errno.h>
#include <glib-unix.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum {
    LONGEST_LINE = 4096,
    MOST_STEPS = 100,
};

static gboolean cancel(void *cancellable)
{
    g_cancellable_cancel(cancellable);
    return G_SOURCE_CONTINUE;
}

static int was_told_to_end;

static gboolean cancel_and_end(void *cancellable)
{
    g_atomic_int_set(&was_told_to_end, true);
    return cancel(cancellable);
}

bool terminal_must_end(void)
{
    return g_atomic_int_get(&was_told_to_end);
}

static void *watch_signals(void *context)
{
    for (;;)
        g_main_context_iteration(context, TRUE);
    return NULL;
}

GCancellable *terminal_interrupt(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    GCancellable *cancellable = g_cancellable_new();
    GMainContext *context = g_main_context_new();
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
        g_autoptr(GSource) source = g_unix_signal_source_new(signals[i]);
        g_source_set_callback(source, signals[i] == SIGINT ? cancel : cancel_and_end, cancellable,
                              NULL);
        g_source_attach(source, context);
    }
    g_thread_unref(g_thread_new("signals", watch_signals, context));
    return cancellable;
}

static bool await_input(int64_t deadline, GCancellable *cancellable, GError **error)
{
    GPollFD watched[2] = {{.fd = STDIN_FILENO, .events = G_IO_IN}};
    bool cancels = g_cancellable_make_pollfd(cancellable, &watched[1]);
    int ready;
    do {
        int64_t left = (MAX(deadline - g_get_monotonic_time(), 0) + 999) / 1000;
        ready = g_poll(watched, cancels ? 2 : 1, deadline ? (int)MIN(left, G_MAXINT) : -1);
    } while (ready < 0 && errno == EINTR);
    if (cancels)
        g_cancellable_release_fd(cancellable);
    if (g_cancellable_is_cancelled(cancellable))
        return fail_stopped(error);
    return ready > 0 || fail(error, ERROR_BENCH, "no answer came in time");
}

/* A line of a script that did not answer a skippable question, and is to be read again. */
static struct {
    char text[LONGEST_LINE + 2];
    size_t next;
} unread;

static void put_back(const char *line)
{
    g_autofree char *rest = g_strdup(unread.text + unread.next);
    g_snprintf(unread.text, sizeof unread.text, "%s\n%s", line, rest);
    unread.next = 0;
}

/* Reads up to one of the characters of `ends`, a byte at a time, so that nothing waits unseen in a
 * buffer. The line feed after a carriage return or tab that ended a scan belongs to that scan. */
static char *read_until(const char *ends, const char *prompt, int64_t deadline,
                        GCancellable *cancellable, GError **error)
{
    static bool feed_may_follow;
    fflush(stdout);
    if (prompt)
        fprintf(stderr, "%s ", prompt);
    g_autoptr(GString) line = g_string_new(NULL);
    char byte = 0;
    ssize_t count = 1;
    bool ended = false;
    while (count == 1 && !ended &&
           (unread.text[unread.next] || await_input(deadline, cancellable, error))) {
        if (unread.text[unread.next])
            byte = unread.text[unread.next++];
        else
            count = read(STDIN_FILENO, &byte, 1);
        bool left_over = feed_may_follow && byte == '\n';
        ended = count == 1 && byte && strchr(ends, byte) && !left_over;
        feed_may_follow = ended && byte != '\n' && !isatty(STDIN_FILENO);
        if (count == 1 && byte && line->len < LONGEST_LINE)
            g_string_append_c(line, byte);
    }
    if (prompt && (!ended || byte != '\n' || !isatty(STDIN_FILENO)))
        fputc('\n', stderr);
    bool whole = ended || (count == 0 && line->len > 0);
    return whole ? g_strstrip(g_string_free(g_steal_pointer(&line), FALSE)) : NULL;
}

char *terminal_read_line(const char *prompt, int64_t deadline, GCancellable *cancellable,
                         GError **error)
{
    return read_until("\n", prompt, deadline, cancellable, error);
}

/* A scanner or a gauge may end what it types with a tab or a carriage return. */
static char *read_typed(const char *prompt, int64_t deadline, GCancellable *cancellable,
                        GError **error)
{
    /* A terminal holds its input back until a line ends, so a tab is made an end too. */
    struct termios usual;
    bool is_terminal = tcgetattr(STDIN_FILENO, &usual) == 0;
    if (is_terminal) {
        struct termios scanning = usual;
        scanning.c_cc[VEOL] = '\t';
        tcsetattr(STDIN_FILENO, TCSANOW, &scanning);
    }
    char *scan = read_until("\n\r\t", prompt, deadline, cancellable, error);
    if (is_terminal)
        tcsetattr(STDIN_FILENO, TCSANOW, &usual);
    return scan;
}

char *terminal_read_scan(const char *prompt, GCancellable *cancellable, GError **error)
{
    return read_typed(prompt, 0, cancellable, error);
}

static bool read_yes_or_no(const char *line, Answer *answer)
{
    int word = text_index(line, (const char *[]){"y", "yes", "n", "no", NULL});
    answer->yes = word == 0 || word == 1;
    return word >= 0;
}

static bool read_number(const char *text, int least, int most, int *number)
{
    gint64 value = 0;
    bool read = g_ascii_string_to_signed(text, 10, least, most, &value, NULL);
    *number = (int)value;
    return read;
}

/* "12,30" is a dot, "*,5" a row and "7,*" a column. */
static bool mark(const char *place, const Dots *shown, Dots *wrong)
{
    g_auto(GStrv) pair = g_strsplit(place, ",", -1);
    if (g_strv_length(pair) != 2)
        return false;
    bool row = g_str_equal(pair[0], "*"), column = g_str_equal(pair[1], "*");
    int at_x = WHOLE_LINE, at_y = WHOLE_LINE;
    if ((!row && !read_number(pair[0], 0, shown->size.width - 1, &at_x)) ||
        (!column && !read_number(pair[1], 0, shown->size.height - 1, &at_y)))
        return false;
    wrong_dots_mark(wrong, shown, at_x, at_y);
    return true;
}

static bool read_pattern(const char *line, const Dots *shown, Answer *answer)
{
    if (read_yes_or_no(line, answer))
        return true;
    g_auto(GStrv) places = g_strsplit(line, " ", -1);
    for (char **place = places; *place; place++)
        if (**place && !mark(*place, shown, &answer->wrong))
            return false;
    return *line;
}

static bool read_contrast(const char *line, Answer *answer)
{
    int length = (int)strlen(line);
    answer->blank = g_ascii_strcasecmp(line, "blank") == 0;
    if (answer->blank || length == 0)
        return true;
    if (line[strspn(line, "+")] == '\0' || line[strspn(line, "-")] == '\0') {
        answer->steps = *line == '+' ? length : -length;
        return true;
    }
    return (*line == '+' || *line == '-') &&
           read_number(line, -MOST_STEPS, MOST_STEPS, &answer->steps);
}

/* Reads "y", or defects separated by semicolons. A bare "n" lists the kinds to choose from. */
static bool read_defects(const char *line, const Part *part, Answer *answer, GError **error)
{
    if (g_str_equal(line, "?") || read_yes_or_no(line, answer)) {
        if (!answer->yes)
            cosmetic_output_kinds(stderr, part);
        return answer->yes || fail(error, ERROR_INPUT, "name all that you see, on one line");
    }
    g_auto(GStrv) entries = g_strsplit(line, ";", -1);
    for (char **entry = entries; *entry; entry++) {
        if (!*g_strstrip(*entry))
            continue;
        if (answer->defect_count == MOST_DEFECTS)
            return fail(error, ERROR_INPUT, "name the worst %d defects", MOST_DEFECTS);
        if (!defect_list_parse_one(part, *entry, &answer->defects[answer->defect_count++], error))
            return false;
    }
    return answer->defect_count > 0;
}

static bool is_serial(const char *scan, const char *serial)
{
    g_autofree char *clean = serial_clean(scan, NULL);
    return clean && names_look_alike(clean, serial);
}

/* Nothing that a scanner sends is an answer, except a text or the serial that is being asked for.
 */
static bool read_answer(const Question *question, const char *line, Answer *answer, GError **error)
{
    *answer = (Answer){0};
    if (entry_is_asked(question->kind))
        return entry_read(question, line, answer, error);
    switch (question->kind) {
    case ASK_CONFIRM:
        return read_yes_or_no(line, answer);
    case ASK_PATTERN:
        return read_pattern(line, question->dots, answer);
    case ASK_CONTRAST:
        return read_contrast(line, answer);
    case ASK_COSMETIC:
        return read_defects(line, question->part, answer, error);
    case ASK_LOAD:
        return !*line || is_serial(line, question->subject);
    default:
        return !*line;
    }
}

static const char *hint(QuestionKind kind)
{
    switch (kind) {
    case ASK_CONFIRM:
        return "y or n";
    case ASK_PATTERN:
        return "y, n, or the wrong places: X,Y for a dot, *,Y for a row, X,* for a column";
    case ASK_CONTRAST:
        return "+, -, +5 or -5 to move; Enter when it is best; blank if nothing shows";
    case ASK_COSMETIC:
        return "y; ? for the list; or what you see, in mm: KIND LENGTHxWIDTH X,Y; KIND ...";
    case ASK_CHOICE:
        return "its number or its words";
    case ASK_TEXT:
        return "type it or scan it";
    default:
        return "Enter when done";
    }
}

/* The question with all that helps to answer it, for the caller to free. */
static char *write_prompt(const Question *question)
{
    GString *prompt = g_string_new(NULL);
    if (question->picture_path)
        g_string_append_printf(prompt, "See the picture %s\n", question->picture_path);
    g_string_append(prompt, question->text);
    const EntrySetup *entry = &question->entry;
    for (int i = 0; entry->choices && entry->choices[i]; i++)
        g_string_append_printf(prompt, "\n  %d  %s%s", i + 1, entry->choices[i],
                               entry->choices[i + 1] ? "" : "\n");
    if (question->kind == ASK_NUMBER)
        g_string_append_printf(prompt, " [a number%s%s]", *entry->unit ? " in " : "", entry->unit);
    else
        g_string_append_printf(prompt, " [%s]", hint(question->kind));
    return g_string_free(prompt, FALSE);
}

static bool ask(G_GNUC_UNUSED Operator *self, const Question *question, Answer *answer,
                GCancellable *cancellable, GError **error)
{
    if (question->notice) {
        fprintf(stderr, "%s\n", question->text);
        return true;
    }
    /* What was typed before the question was shown is not an answer to it. */
    if (question->kind != ASK_CONTRAST || question->first)
        tcflush(STDIN_FILENO, TCIFLUSH);

    g_autofree char *prompt = write_prompt(question);
    for (;;) {
        g_autoptr(GError) cause = NULL;
        g_autofree char *line = (entry_is_asked(question->kind) ? read_typed : terminal_read_line)(
            prompt, question->deadline, cancellable, &cause);
        if (cause) {
            g_propagate_error(error, g_steal_pointer(&cause));
            return false;
        }
        if (line && read_answer(question, line, answer, &cause))
            return true;
        if (question->skippable && !isatty(STDIN_FILENO)) {
            fprintf(stderr,
                    "The input has no answer to this question, so its check is left out.\n");
            if (line)
                put_back(line);
            *answer = (Answer){.skipped = true};
            return true;
        }
        if (!line)
            return fail(error, ERROR_BENCH, "the input ended with nobody to answer \"%s\"",
                        question->text);
        fprintf(stderr, "%s\n", cause ? cause->message : "That is not an answer to this question.");
    }
}

Operator *terminal_operator(void)
{
    static Operator terminal = {ask};
    return &terminal;
}
