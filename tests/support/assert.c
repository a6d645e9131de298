#include "tests/support/assert.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    EXIT_SKIPPED = 77
};

void assert_text_holds_at(const char *file, int line, const char *text, const char *words)
{
    if (!text || !strstr(text, words))
        g_error("%s:%d: expected \"%s\" in: %s", file, line, words, text ? text : "(nothing)");
}

static void exit_as_skipped(int status, G_GNUC_UNUSED void *data)
{
    (void)fflush(NULL);
    if (status == EXIT_SUCCESS)
        _exit(EXIT_SKIPPED);
}

void test_skip(const char *reason)
{
    g_test_skip(reason);
    on_exit(exit_as_skipped, NULL);
}
