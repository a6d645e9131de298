#include "ui/cli/signing.h"

#include "ui/cli/lot_output.h"

#include <signal.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

static char *given_user, *given_reason;

const GOptionEntry SIGNATURE_OPTIONS[] = {
    {"reason", 0, 0, G_OPTION_ARG_STRING, &given_reason, "The reason, which is recorded", "TEXT"},
    {"user", 0, 0, G_OPTION_ARG_STRING, &given_user, "Who signs (your login name)", "NAME"},
    {0},
};

Signature signing_plain(const char *usual)
{
    usual = usual ? usual : g_get_user_name();
    return (Signature){given_user ? given_user : usual, .reason = given_reason};
}

Signature signing_with_pin(const char *usual)
{
    static char *pin;
    Signature signature = signing_plain(usual);
    g_free(pin);
    signature.pin = pin = signing_read_pin("PIN of", signature.user);
    return signature;
}

static struct termios echoing;

static void restore_and_end(int number)
{
    tcsetattr(STDIN_FILENO, TCSANOW, &echoing);
    raise(number);
}

char *signing_read_pin(const char *prompt, const char *user)
{
    bool typed = tcgetattr(STDIN_FILENO, &echoing) == 0;
    if (typed) {
        sigaction(SIGINT,
                  &(struct sigaction){.sa_handler = restore_and_end, .sa_flags = (int)SA_RESETHAND},
                  NULL);
        struct termios silent = echoing;
        silent.c_lflag = (silent.c_lflag & ~(tcflag_t)ECHO) | ECHONL;
        tcsetattr(STDIN_FILENO, TCSAFLUSH, &silent);
        fprintf(stderr, "%s %s: ", prompt, user);
    }
    g_autofree char *line = NULL;
    bool read = getline(&line, &(size_t){0}, stdin) > 0;
    if (typed)
        tcsetattr(STDIN_FILENO, TCSANOW, &echoing);
    return read ? g_strdup(g_strstrip(line)) : NULL;
}

ExitStatus signing_act(LotAction *action, bool needs_pin, char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotRecord) lot = db ? db_find_lot(db, arguments[0], error) : NULL;
    if (!lot)
        return EXIT_USAGE;
    Signature by = needs_pin ? signing_with_pin(NULL) : signing_plain(NULL);
    return action(db, lot, arguments[1], &by, error) ? lot_output(db, lot, error) : EXIT_USAGE;
}
