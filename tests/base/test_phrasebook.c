/* Finished English messages go in, and must come out as gettext would have made them. */
#include "base/phrasebook.h"
#include "base/translation.h"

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
        {"unknown; Patterns, unknown. ", "unknown; Muster, unknown. "},
        {": . , \n\n.", ": . , \n\n."},
        {"Patterns, within Ac 2.", "Muster, innerhalb von Ac 2."},
        {"it failed to start", "it failed to start"},
        {"", ""},
    };
    g_autoptr(Phrasebook) book = phrasebook_new(GERMAN, G_N_ELEMENTS(GERMAN));
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *translated = phrasebook_translate(book, CASES[i][0]);
        g_assert_cmpstr(translated, ==, CASES[i][1]);
    }
    g_assert_cmpstr(phrasebook_source(book, "Muster"), ==, "Patterns");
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
    g_test_add_func("/translation/one-thread-only", test_one_thread_only);
    return g_test_run();
}
