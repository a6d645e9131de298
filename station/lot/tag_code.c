#include "station/lot/tag_code.h"

#include "db/tagged.h"
#include "station/lot/names.h"

#include <string.h>

static const char *const PREFIXES[] = {[TAG_LOT] = "lcdqa-lot-", [TAG_MODULE] = "lcdqa-module-"};

char *tag_code(TagKind kind, const Uuid *key)
{
    g_autofree char *code = g_strconcat(PREFIXES[kind], key->text, NULL);
    return g_ascii_strup(code, -1);
}

static TagKind read_code(const char *scan, Uuid *key)
{
    g_autofree char *clean = serial_clean(scan, NULL);
    g_autofree char *code = g_ascii_strdown(clean ? clean : "", -1);
    for (TagKind kind = TAG_LOT; kind <= TAG_MODULE; kind++) {
        if (g_str_has_prefix(code, PREFIXES[kind])) {
            g_strlcpy(key->text, code + strlen(PREFIXES[kind]), sizeof key->text);
            return kind;
        }
    }
    return TAG_NONE;
}

TagKind tag_kind(const char *scan)
{
    return read_code(scan, &(Uuid){0});
}

static bool find(Db *db, const Uuid *key, char **lot, char **serial, GError **error)
{
    return db_find_tagged(db, key->text, lot, serial, error) &&
           (*lot || fail(error, ERROR_INPUT,
                         "this station has no record of that tag: scan it again, or sync with the "
                         "station that printed it"));
}

char *tag_to_lot(Db *db, const char *scan, GError **error)
{
    Uuid key;
    if (read_code(scan, &key) == TAG_NONE)
        return g_strdup(scan);
    g_autofree char *lot = NULL, *serial = NULL;
    return find(db, &key, &lot, &serial, error) ? g_steal_pointer(&lot) : NULL;
}

char *tag_to_serial(Db *db, const char *scan, GError **error)
{
    Uuid key;
    if (read_code(scan, &key) == TAG_NONE)
        return g_strdup(scan);
    g_autofree char *lot = NULL, *serial = NULL;
    if (find(db, &key, &lot, &serial, error) && !serial)
        fail(error, ERROR_INPUT, "that is the tag of lot %s, not a serial: scan the module", lot);
    return g_steal_pointer(&serial);
}
