#include "db/suppliers.h"

#include "base/json.h"
#include "base/text.h"
#include "db/sql.h"

#include <string.h>

static const char *const LEGAL_FORMS[] = {
    "co",           "company",  "corp",     "corporation", "inc", "incorporated", "ltd",
    "limited",      "llc",      "plc",      "pte",         "pty", "pvt",          "gmbh",
    "kg",           "ag",       "sa",       "srl",         "bv",  "kk",           "股份有限公司",
    "有限责任公司", "有限公司", "株式会社", NULL,
};

/* The name in lower case, with one space for each run of spaces and punctuation. Full stops are
 * dropped, so that "S.A." is one word. */
static GString *words_of(const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *lower = g_utf8_casefold(valid, -1);
    g_autofree char *plain = g_utf8_normalize(lower, -1, G_NORMALIZE_NFKD);
    GString *words = g_string_new(NULL);
    for (const char *at = plain; at && *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        bool accent = character >= 0x300 && character <= 0x36f;
        if (accent || character == '.' || text_is_invisible(character))
            continue;
        if (g_unichar_isalnum(character) || g_unichar_ismark(character))
            g_string_append_unichar(words, character);
        else if (words->len > 0 && words->str[words->len - 1] != ' ')
            g_string_append_c(words, ' ');
    }
    return words;
}

static bool drop_legal_form(GString *words)
{
    g_string_truncate(words, strlen(g_strchomp(words->str)));
    for (const char *const *form = LEGAL_FORMS; *form; form++) {
        if (words->len <= strlen(*form) || !g_str_has_suffix(words->str, *form))
            continue;
        size_t start = words->len - strlen(*form);
        if (words->str[start - 1] == ' ' || !g_str_is_ascii(*form)) {
            g_string_truncate(words, start);
            return true;
        }
    }
    return false;
}

/* What all spellings of one name have in common. */
static char *key_of(const char *name)
{
    GString *words = words_of(name);
    while (drop_legal_form(words))
        continue;
    g_string_replace(words, " ", "", 0);
    if (words->len == 0)
        g_string_assign(words, name);
    return g_string_free(words, FALSE);
}

static void supplier_free(void *data)
{
    SupplierRecord *supplier = data;
    g_free(supplier->name);
    g_ptr_array_unref(supplier->spellings);
    g_free(supplier->serial_pattern);
    g_free(supplier);
}

typedef struct {
    GPtrArray *list;    /* SupplierRecord */
    GHashTable *by_key; /* the same, under the key of each spelling */
} Directory;

/* Finds or adds the supplier, and notes the spelling. */
static SupplierRecord *enter(Directory *directory, const char *name)
{
    g_autofree char *key = key_of(name);
    SupplierRecord *supplier = g_hash_table_lookup(directory->by_key, key);
    if (!supplier) {
        supplier = g_new(SupplierRecord, 1);
        *supplier = (SupplierRecord){g_strdup(name), g_ptr_array_new_with_free_func(g_free), NULL};
        g_ptr_array_add(directory->list, supplier);
        g_hash_table_insert(directory->by_key, g_steal_pointer(&key), supplier);
    }
    if (!g_ptr_array_find_with_equal_func(supplier->spellings, name, g_str_equal, NULL))
        g_ptr_array_add(supplier->spellings, g_strdup(name));
    return supplier;
}

static void merge(Directory *directory, SupplierRecord *from, SupplierRecord *into)
{
    if (from == into)
        return;
    for (guint i = 0; i < from->spellings->len; i++) {
        g_hash_table_insert(directory->by_key, key_of(from->spellings->pdata[i]), into);
        g_ptr_array_add(into->spellings, g_strdup(from->spellings->pdata[i]));
    }
    if (!into->serial_pattern)
        into->serial_pattern = g_steal_pointer(&from->serial_pattern);
    g_ptr_array_remove(directory->list, from);
}

static int by_name(const void *one, const void *other)
{
    return g_ascii_strcasecmp((*(SupplierRecord *const *)one)->name,
                              (*(SupplierRecord *const *)other)->name);
}

static GPtrArray *read_list(Db *db)
{
    g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Directory directory = {g_ptr_array_new_with_free_func(supplier_free), by_key};
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT supplier, '', '', min(tick) FROM lots WHERE supplier != '' GROUP BY supplier"
        " UNION ALL SELECT supplier, kind, coalesce(value, ''), tick FROM actions"
        " WHERE lot IS NULL AND supplier != ''"
        " UNION ALL SELECT value, kind, '', tick FROM actions"
        " WHERE kind = '" ACTION_AMEND_SUPPLIER "' ORDER BY 4, 1",
        "");
    while (rows_next(&rows)) {
        SupplierRecord *supplier = enter(&directory, rows_text(&rows));
        const char *kind = rows_text(&rows), *value = rows_text(&rows);
        if (g_str_equal(kind, ACTION_MERGE_SUPPLIERS)) {
            merge(&directory, supplier, enter(&directory, value));
        } else if (g_str_equal(kind, ACTION_SERIAL_PATTERN)) {
            g_free(supplier->serial_pattern);
            supplier->serial_pattern = *value ? g_strdup(value) : NULL;
        }
    }
    g_ptr_array_sort(directory.list, by_name);
    return directory.list;
}

GPtrArray *db_supplier_list(Db *db, GError **error)
{
    g_autoptr(GPtrArray) list = read_list(db);
    return sql_check(db, error) ? g_steal_pointer(&list) : NULL;
}

const SupplierRecord *supplier_list_find(const GPtrArray *list, const char *name)
{
    g_autofree char *wanted = key_of(name);
    for (guint i = 0; i < list->len; i++) {
        const SupplierRecord *supplier = list->pdata[i];
        for (guint k = 0; k < supplier->spellings->len; k++) {
            g_autofree char *key = key_of(supplier->spellings->pdata[k]);
            if (g_str_equal(key, wanted))
                return supplier;
        }
    }
    return NULL;
}

char *db_supplier_spellings(Db *db, const char *name)
{
    if (!name)
        return NULL;
    g_autoptr(GPtrArray) list = read_list(db);
    const SupplierRecord *supplier = supplier_list_find(list, name);
    GString *json = g_string_new(NULL);
    json_open_list(json, NULL);
    json_text(json, NULL, name);
    for (guint i = 0; supplier && i < supplier->spellings->len; i++)
        json_text(json, NULL, supplier->spellings->pdata[i]);
    json_close_list(json);
    return g_string_free(json, FALSE);
}
