/* The VCD reader, and the inference of a sample rate from its times. */
#include "tests/fuzz/capture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_capture(data, size);
    return 0;
}
