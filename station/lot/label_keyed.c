/* Distributors' QR codes of keys and values: LCSC's "{pm:PART,qty:120,...}", with or without
 * quotes, and TME's "QTY:120 PN:PART ...". */
#include "station/lot/label_format.h"

#include <string.h>

static const struct {
    const char *key;
    LabelField field;
} KEYS[] = {
    {"pm", FIELD_PART},  {"MPN", FIELD_PART}, {"PN", FIELD_OTHER_PART}, {"QTY", FIELD_QUANTITY},
    {"on", FIELD_ORDER}, {"PO", FIELD_ORDER}, {"LOT", FIELD_LOT},       {"DC", FIELD_DATE},
};

/* A quantity tells a box from a module. */
static bool recognises(const char *text)
{
    return g_regex_match_simple("(^|[{, ])\"?qty\"?:", text, G_REGEX_CASELESS, 0);
}

static bool read_label(const char *text, G_GNUC_UNUSED const char *separator, LabelFields *fields,
                       GError **error)
{
    g_auto(GStrv) pairs = g_strsplit_set(text, *text == '{' ? "{,}" : " ", -1);
    for (char **pair = pairs; *pair; pair++) {
        char *colon = strchr(g_strdelimit(*pair, "\"", ' '), ':');
        if (!colon)
            continue;
        *colon = '\0';
        const char *key = g_strstrip(*pair), *value = g_strstrip(colon + 1);
        for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++)
            if (g_ascii_strcasecmp(key, KEYS[i].key) == 0 &&
                !label_keep(fields, KEYS[i].field, key, value, error))
                return false;
    }
    return true;
}

const LabelFormat LABEL_KEYED = {recognises, read_label};
