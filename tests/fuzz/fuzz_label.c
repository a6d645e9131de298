/* Lot labels, with and without a character that stands for GS. */
#include "station/lot/label.h"
#include "tests/fuzz/refusal.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const SEPARATORS[] = {NULL, "|", "§"};
    g_autofree char *text = g_strndup((const char *)data, size);
    GError *error = NULL;
    for (size_t i = 0; text && i < G_N_ELEMENTS(SEPARATORS); i++) {
        g_autoptr(Label) label = label_parse(text, SEPARATORS[i], &error);
        if (!check_outcome(label != NULL, NULL, &error))
            continue;
        g_assert_true(label_looks_like(text) && label->quantity >= 0);
        const char *names[] = {label->part, label->lot, label->date, label->order, label->delivery};
        for (size_t k = 0; k < G_N_ELEMENTS(names); k++)
            if (names[k])
                check_name(names[k]);
        check_outcome(label_check_part(label, "PG12864A-O:white,wide", &error), NULL, &error);
    }
    return 0;
}
