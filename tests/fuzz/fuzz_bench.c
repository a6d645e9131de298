/* The bench file. It is only read: nothing that it names is opened. */
#include "fixtures/bench/file.h"
#include "tests/fuzz/refusal.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = fuzz_file(data, size);
    GError *error = NULL;
    g_autoptr(BenchFile) file = bench_file_load(path, &error);
    if (!check_outcome(file != NULL, path, &error))
        return 0;
    g_assert_true(*bench_file_name(file) && *bench_file_port(file));
    g_assert_true(bench_file_simulated(file) || bench_file_time_scale(file) == 1);
    const InstrumentSetup *supply = bench_file_instrument(file, ROLE_SUPPLY);
    if (supply->outputs[OUTPUT_VOP])
        g_assert_cmpstr(supply->outputs[OUTPUT_VOP], !=, supply->outputs[OUTPUT_VDD]);
    const InstrumentSetup *analyser = bench_file_instrument(file, ROLE_ANALYSER);
    g_assert_true(analyser->rate > 0 && analyser->channels.count <= ANALYSER_MAX_CHANNELS);
    return 0;
}
