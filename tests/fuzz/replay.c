/* Stands in for libFuzzer in the ordinary builds: runs a target on each file that is named. */
#include "tests/fuzz/fuzz.h"

int main(int argc, char **argv)
{
    if (argc < 2)
        g_error("%s has no seeds", argv[0]);
    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    for (int i = 1; i < argc; i++) {
        g_autofree char *data = NULL;
        g_autoptr(GError) error = NULL;
        size_t size = 0;
        if (!g_file_get_contents(argv[i], &data, &size, &error))
            g_error("%s", error->message);
        g_print("%s\n", argv[i]);
        LLVMFuzzerTestOneInput((const uint8_t *)data, size);
    }
    return 0;
}
