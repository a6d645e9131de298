#include "base/translation.h"

#include "base/leaks.h"
#include "base/paths.h"
#include "base/phrasebook.h"

#include <locale.h>
#include <stdint.h>
#include <string.h>

const UserLanguage USER_LANGUAGES[] = {
    {"en", "English"}, {"zh_CN", "简体中文"}, {"es", "Español"}, {"de", "Deutsch"}, {0},
};

enum {
    LANGUAGE_COUNT = G_N_ELEMENTS(USER_LANGUAGES) - 1
};

/* The start of a .mo file, as the gettext manual gives it. */
typedef struct {
    uint32_t magic, revision, count, originals, translations;
} MoHeader;

#define MO_MAGIC 0x950412de

/* These last as long as the program. Both stay NULL for English, and for a missing catalogue. */
static struct {
    locale_t locale;
    char *file;
    Phrasebook *book;
} loaded[LANGUAGE_COUNT];

/* It has an initial value for the linker's sake too: where all thread-local data is zero, mold 1.10
 * now and then makes a program that cannot be loaded. */
static _Thread_local const UserLanguage *current = USER_LANGUAGES;

static int find(const char *code)
{
    for (int i = 0; code && i < LANGUAGE_COUNT; i++)
        if (g_str_equal(code, USER_LANGUAGES[i].code))
            return i;
    return -1;
}

/* String `index` of the table at `table`. A plural entry holds several forms with a NUL between
 * them, and `last` is the last of these. NULL if the file is damaged. */
static const char *mo_string(const char *file, size_t size, size_t table, size_t index,
                             const char **last)
{
    uint32_t entry[2]; /* its length and its place */
    if (table + (index + 1) * sizeof entry > size)
        return NULL;
    memcpy(entry, file + table + index * sizeof entry, sizeof entry);
    if ((size_t)entry[0] + entry[1] >= size)
        return NULL;
    const char *first = file + entry[1];
    for (*last = first + entry[0]; *last > first && (*last)[-1];)
        --*last;
    return first;
}

static Phrasebook *read_phrases(const char *file, size_t size)
{
    MoHeader header = {0};
    memcpy(&header, file, MIN(size, sizeof header));
    g_autoptr(GArray) phrases = g_array_new(FALSE, FALSE, sizeof(Phrase));
    for (size_t i = 0; header.magic == MO_MAGIC && i < header.count; i++) {
        Phrase plural = {0};
        Phrase one = {mo_string(file, size, header.originals, i, &plural.english),
                      mo_string(file, size, header.translations, i, &plural.translated)};
        if (!one.english || !one.translated)
            break;
        if (*one.english)
            g_array_append_val(phrases, one);
        if (plural.english != one.english)
            g_array_append_val(phrases, plural);
    }
    return phrasebook_new((const Phrase *)(void *)phrases->data, phrases->len);
}

/* gettext goes by the name of the thread's locale, and a station seldom has these installed. So
 * the build puts a minimal locale beside each catalogue. Only messages use that locale, because
 * Lua, libsigrok and the records need a decimal point. */
static locale_t open_locale(const char *folder, const char *code)
{
    g_autofree char *before = g_strdup(g_getenv("LOCPATH"));
    locale_t base = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    g_setenv("LOCPATH", folder, TRUE);
    IGNORE_LEAKS(true); /* glibc keeps a copy of that path */
    locale_t locale = newlocale(LC_MESSAGES_MASK, code, base);
    IGNORE_LEAKS(false);
    if (before)
        g_setenv("LOCPATH", before, TRUE);
    else
        g_unsetenv("LOCPATH");
    if (!locale && base)
        freelocale(base);
    return locale;
}

static const char *read_preference(void)
{
    for (const char *const *name = g_get_language_names(); *name; name++)
        if (find(*name) >= 0)
            return USER_LANGUAGES[find(*name)].code;
    return USER_LANGUAGES[0].code;
}

static void *load(G_GNUC_UNUSED void *nothing)
{
    const char *preferred = read_preference();
    g_unsetenv("LANGUAGE"); /* it would overrule every later choice */
    g_autofree char *folder = paths_data("locale");
    bindtextdomain(TRANSLATION_DOMAIN, folder);
    bind_textdomain_codeset(TRANSLATION_DOMAIN, "UTF-8");
    textdomain(TRANSLATION_DOMAIN);
    for (int i = 1; i < LANGUAGE_COUNT; i++) {
        g_autofree char *path = g_build_filename(folder, USER_LANGUAGES[i].code, "LC_MESSAGES",
                                                 TRANSLATION_DOMAIN ".mo", NULL);
        gsize size = 0;
        if (!g_file_get_contents(path, &loaded[i].file, &size, NULL))
            continue;
        loaded[i].book = read_phrases(loaded[i].file, size);
        loaded[i].locale = open_locale(folder, USER_LANGUAGES[i].code);
    }
    return (void *)preferred;
}

const char *translation_preferred(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, load, NULL);
}

void translation_init(void)
{
    translation_preferred();
}

bool translation_check(const char *code, GError **error)
{
    g_autoptr(GString) codes = g_string_new(NULL);
    for (const UserLanguage *it = USER_LANGUAGES; it->code; it++)
        g_string_append_printf(codes, "%s%s", codes->len ? ", " : "", it->code);
    return find(code) >= 0 || fail(error, ERROR_INPUT,
                                   "there is no language \"%s\"; choose from %s", code, codes->str);
}

const char *translation_current(void)
{
    return current->code;
}

const char *translation_use(const char *code)
{
    const char *before = translation_current();
    int wanted = find(code);
    if (wanted < 0 || &USER_LANGUAGES[wanted] == current)
        return before;
    translation_init();
    current = &USER_LANGUAGES[wanted];
    uselocale(loaded[wanted].locale ? loaded[wanted].locale : LC_GLOBAL_LOCALE);
    return before;
}

char *translation_of(const char *message)
{
    const Phrasebook *book = loaded[current - USER_LANGUAGES].book;
    return book && message ? phrasebook_translate(book, message) : g_strdup(message);
}

char *translation_if_known(const char *text)
{
    const Phrasebook *book = loaded[current - USER_LANGUAGES].book;
    return book && text ? phrasebook_translate_if_known(book, text) : g_strdup(text);
}

const char *translation_source(const char *code, const char *text)
{
    const Phrasebook *book = find(code) > 0 ? loaded[find(code)].book : NULL;
    return book ? phrasebook_source(book, text) : NULL;
}
