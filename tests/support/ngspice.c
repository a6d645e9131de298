#include "tests/support/ngspice.h"

#include "tests/support/files.h"

#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

GString *ngspice_begin(const SimCircuit *circuit)
{
    g_autofree char *models = source_path("fixtures/circuit/models.lib");
    GString *deck = g_string_new(
        "Test of the fixture\n.options rshunt=1e11 reltol=1e-4 abstol=1e-8 vntol=1e-5\n");
    const SimConditions *conditions = &circuit->conditions;
    for (int i = 0; SIM_PARAMETERS[i]; i++) {
        /* ngspice 44 takes 0 Ω as 1 pΩ, and then loses the current through it in rounding. */
        double least = g_str_has_suffix(SIM_PARAMETERS[i], "_ohms") ? 1e-3 : -INFINITY;
        g_string_append_printf(deck, ".param %s=%.12g\n", SIM_PARAMETERS[i],
                               CLAMP(conditions->parameters[i], least, 1e12));
    }
    g_string_append_printf(deck, ".include \"%s\"\n", models);
    for (int i = 0; circuit->files[i]; i++)
        if (conditions->files >> i & 1)
            g_string_append(deck, sim_netlist_text(circuit->files[i]));
    return g_string_append(deck, ".global bus_driven\n");
}

GArray *ngspice_run(const GString *deck)
{
    g_autofree char *path = NULL, *output = NULL, *errors = NULL;
    g_close(g_file_open_tmp("lcdqa-XXXXXX.cir", &path, NULL), NULL);
    g_assert_true(g_file_set_contents(path, deck->str, -1, NULL));
    const char *argv[] = {"ngspice", "-n", "-b", path, NULL};
    g_autoptr(GError) error = NULL;
    g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, &errors, NULL,
                 &error);
    g_assert_no_error(error);
    if (strstr(errors, "rror") || strstr(errors, "aborted") || strstr(errors, "no such"))
        g_error("ngspice could not solve %s: %.2000s", path, errors);
    g_unlink(path);

    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
    for (char *at = strstr(output, "\n@"); at; at = strstr(at, "\n@")) {
        at += 2;
        for (char *end = NULL; *at == ' ' && at[1] != '\n'; at = end) {
            double number = g_ascii_strtod(at, &end);
            g_assert_true(end > at);
            g_array_append_val(numbers, number);
        }
    }
    return numbers;
}
