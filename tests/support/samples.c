#include "tests/support/samples.h"

Part *shipped_part(const char *name)
{
    g_autoptr(GError) error = NULL;
    Part *part = part_load((const char *[]){SOURCE_DIR "/procedures", NULL}, name, &error);
    g_assert_no_error(error);
    return part;
}

RunRecord bare_run_record(const Uuid *lot, const char *serial)
{
    static GArray *none;
    if (!none)
        none = g_array_new(FALSE, FALSE, 1);
    return (RunRecord){.lot = lot,
                       .serial = serial,
                       .operator_name = "op",
                       .station = "bench",
                       .part = "P",
                       .procedure = "p",
                       .sources = none,
                       .instruments = none,
                       .waivers = none};
}
