/* The data file of a supply or meter. */
#include "fixtures/instruments/model.h"
#include "tests/fuzz/refusal.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = fuzz_file(data, size);
    GError *error = NULL;
    g_autoptr(InstrumentModel) model = model_load(path, &error);
    if (!check_outcome(model != NULL, path, &error))
        return 0;
    for (const OutputModel *it = model->outputs; it < model->outputs + MODEL_MOST_OUTPUTS; it++)
        g_assert_true(!it->exists || (it->off && *it->is_on.command && it->figures.volts_step > 0));
    for (MeterFunction i = METER_VOLTS; i <= METER_AMPERES; i++)
        g_assert_true(!model->functions[i].select || model->functions[i].ranges[0].top > 0);
    return 0;
}
