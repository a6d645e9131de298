/* Finished English messages go in, and must come out as gettext would have made them. */
#include "base/phrasebook.h"
#include "base/translation.h"
#include "tests/support/files.h"

#include <string.h>

static const Phrase GERMAN[] = {
    {"Patterns", "Muster"},
    {"meter", "Messgerät"},
    {"the %s does not answer: check its cable", "%s antwortet nicht: Kabel prüfen"},
    {"module %s is not in lot %s", "im Los %2$s fehlt Modul %1$s"},
    {"cannot open %s: %s", "%s lässt sich nicht öffnen: %s"},
    {"%d of %d failed, or %.1f %%", "%d von %d ausgefallen, also %.1f %%"},
    {", within Ac %d", ", innerhalb von Ac %d"},
    {"%s to %s", "%s bis %s"},
    {"Wipe the glass.", "Glas abwischen."},
    {"%s against %s", "%s über %s"},
    {"%s failed", "%s fiel durch"},
    {"%s (%s)", "%s [%s]"},
    {"Lot %s", "Los %s"},
    {", %.1f mm", "，%.1f 毫米"},
    {"Only these values fail: %s.", "Nur dies fällt durch: %s."},
    {"Cancelled by %s (%s), for good.", "Von %s endgültig storniert (%s)."},
    {"there is no pattern \"%s\"", "es gibt kein Muster „%s“"},
    {"Module %s had failed in lot %s. QA decides.", "%s fiel in %s durch. Die QS entscheidet."},
    {"Module %s had been in the lot %s. QA decides.", "%s war in %s. Die QS entscheidet."},
    {"the fixture cannot measure %s", "die Vorrichtung misst %s nicht"},
};

static void test_messages(void)
{
    static const char *const CASES[][2] = {
        {"Patterns: the meter does not answer: check its cable",
         "Muster: Messgerät antwortet nicht: Kabel prüfen"},
        {"module SN7 is not in lot Patterns", "im Los Patterns fehlt Modul SN7"},
        {"Module 100%s is not in lot L. Wipe the glass.",
         "Im Los L fehlt Modul 100%s. Glas abwischen."},
        {"cannot open a.ini: the meter does not answer: check its cable",
         "a.ini lässt sich nicht öffnen: Messgerät antwortet nicht: Kabel prüfen"},
        {"2 of 8 failed, or 25.0 %\nPatterns", "2 von 8 ausgefallen, also 25.0 %\nMuster"},
        {"two of 8 failed, or 25.0 %", "two of 8 failed, or 25.0 %"},
        {"unknown; Patterns; unknown. ", "unknown; Muster; unknown. "},
        {": . , \n\n.", ": . , \n\n."},
        {"Patterns, within Ac 2.", "Muster, innerhalb von Ac 2."},
        {"it failed to start", "it failed to start"},
        {"Only these values fail: ≥ 1 V. Wipe the glass.",
         "Nur dies fällt durch: ≥ 1 V. Glas abwischen."},
        {"", ""},

        /* A clause is translated whole or not at all. */
        {"Patterns, unknown: meter", "Patterns, unknown: Messgerät"},
        {"the fixture cannot measure meter, or anything",
         "die Vorrichtung misst meter, or anything nicht"},

        /* A loose format takes only values and known messages. */
        {"3.2 mA to 4.3 mA", "3.2 mA bis 4.3 mA"},
        {"1 V to 2 V (meter)", "1 V bis 2 V [Messgerät]"},
        {"meter failed", "Messgerät fiel durch"},
        {"Lot L-7", "Los L-7"},
        {"92.5 mm to 93.5 mm", "92.5 毫米 bis 93.5 毫米"},
        {"Lot size", "Lot size"},
        {"These modules failed", "These modules failed"},
        {"The strobe is 500 ns, against the sheet's", "The strobe is 500 ns, against the sheet's"},
        {"leakage against ground", "leakage against ground"},

        /* Names, and what is in quotes, stay as they were typed. */
        {"module meter is not in lot meter", "im Los meter fehlt Modul meter"},
        {"there is no pattern \"meter\"", "es gibt kein Muster „meter“"},
        {"Cancelled by J. Smith (Wipe the glass. Patterns: meter), for good. Wipe the glass.",
         "Von J. Smith endgültig storniert (Wipe the glass. Patterns: meter). Glas abwischen."},
        {"Module A had been in the lot B. QA decides. Module C had failed in lot D. QA decides.",
         "A war in B. Die QS entscheidet. C fiel in D durch. Die QS entscheidet."},
    };
    g_autoptr(Phrasebook) book = phrasebook_new(GERMAN, G_N_ELEMENTS(GERMAN));
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *translated = phrasebook_translate(book, CASES[i][0]);
        g_assert_cmpstr(translated, ==, CASES[i][1]);
    }
    g_assert_cmpstr(phrasebook_source(book, "Muster"), ==, "Patterns");
}

static void test_users_text(void)
{
    g_autoptr(Phrasebook) book = phrasebook_new(GERMAN, G_N_ELEMENTS(GERMAN));
    g_autofree char *text =
        phrasebook_translate_if_known(book, "Wipe the glass. Then call Bo.\nWipe the glass.");
    g_assert_cmpstr(text, ==, "Wipe the glass. Then call Bo.\nGlas abwischen.");

    /* This can be divided in more ways than could ever be tried. */
    g_autoptr(GString) line = g_string_new(NULL);
    while (line->len < 900)
        g_string_append(line, "1 V to ");
    g_autofree char *same = phrasebook_translate(book, g_string_append(line, "ground")->str);
    g_assert_cmpstr(same, ==, line->str);
}

static gboolean put_sample(const GMatchInfo *found, GString *out, void *next)
{
    g_autofree char *place = g_match_info_fetch(found, 1), *kind = g_match_info_fetch(found, 2);
    int number = *place ? (int)g_ascii_strtoll(place, NULL, 10) : (*(int *)next += *kind != '%');
    if (*kind == '%')
        g_string_append_c(out, '%');
    else
        g_string_append_printf(out, *kind == 's' ? "X-%d" : "%d", number);
    return FALSE;
}

/* The format, printed with "X-1" or 1 for its first argument, and so on. The caller frees it. */
static char *sample_of(const char *format)
{
    g_autoptr(GRegex) conversion = g_regex_new("%(?:(\\d+)\\$)?[-+0-9.lhz]*([a-zX%])", 0, 0, NULL);
    return g_regex_replace_eval(conversion, format, -1, 0, 0, put_sample, &(int){0}, NULL);
}

/* Whatever else is in the catalogue, each format's message is matched by that format, or by one
 * that prints the same, as "%d" and "%u" do. */
static void test_no_format_takes_anothers_message(void)
{
    g_autofree char *path = source_path("ui/po/zh_CN.po"), *catalogue = NULL;
    g_assert_true(g_file_get_contents(path, &catalogue, NULL, NULL));
    g_autoptr(GRegex) entry =
        g_regex_new("^#, c-format\nmsgid \"(.*[a-z]{2}.*)\"\nmsgstr", G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) found = NULL;
    g_autoptr(GHashTable) right = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) found_pairs = g_ptr_array_new_with_free_func(g_free);
    translation_use("zh_CN");
    for (g_regex_match(entry, catalogue, 0, &found); g_match_info_matches(found);
         g_match_info_next(found, NULL)) {
        g_autofree char *escaped = g_match_info_fetch(found, 1), *format = g_strcompress(escaped);
        if (strstr(format, "%s%") || strchr(format, '\n') || strstr(format, "%<"))
            continue; /* where one argument ends is not clear, or it is never matched */
        g_autofree char *english = sample_of(format), *expected = sample_of(_(format));
        g_autofree char *translated = translation_of(english);
        g_hash_table_add(right, g_strjoin(" => ", english, expected, NULL));
        g_ptr_array_add(found_pairs, g_strjoin(" => ", english, translated, NULL));
    }
    translation_use("en");
    g_assert_cmpuint(found_pairs->len, >, 400);
    for (guint i = 0; i < found_pairs->len; i++)
        g_assert_cmpstr(g_hash_table_lookup(right, found_pairs->pdata[i]), ==,
                        found_pairs->pdata[i]);
}

static void *stopped(G_GNUC_UNUSED void *data)
{
    return (void *)_("stopped by the operator");
}

static void test_one_thread_only(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_cmpstr(translation_use("zh_CN"), ==, "en");
    fail_stopped(&error);
    g_autofree char *shown = translation_of(error->message);
    g_assert_cmpstr(error->message, ==, "stopped by the operator");
    g_assert_cmpstr(shown, !=, error->message);
    g_assert_cmpstr(shown, ==, stopped(NULL));
    g_assert_cmpstr(g_thread_join(g_thread_new(NULL, stopped, NULL)), ==, error->message);

    translation_use("de");
    g_autofree char *number = g_strdup_printf("%.1f", 0.5);
    g_assert_cmpstr(number, ==, "0.5");
    g_assert_cmpstr(stopped(NULL), !=, shown);
    translation_use("en");
    g_assert_cmpstr(stopped(NULL), ==, error->message);
    g_assert_false(translation_check("fr", NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/phrasebook/messages", test_messages);
    g_test_add_func("/phrasebook/users-text", test_users_text);
    g_test_add_func("/translation/catalogue", test_no_format_takes_anothers_message);
    g_test_add_func("/translation/one-thread-only", test_one_thread_only);
    return g_test_run();
}
