#include "station/session/check.h"

#include "station/actions/language.h"
#include "station/lua/tokens.h"
#include "station/session/readiness.h"

void checker_clear(Checker *checker)
{
    g_clear_pointer(&checker->parts, g_ptr_array_unref);
}

const GPtrArray *checker_parts(Checker *checker)
{
    if (!checker->parts)
        checker->parts = part_load_all(checker->folders);
    return checker->parts;
}

/* A part file calls part(); in a procedure, `part` is a table. */
static bool describes_part(const Source *source)
{
    g_autoptr(GArray) globals = tokens_globals(source->tokens);
    for (guint i = 0; i < globals->len; i++) {
        const Token *name = g_array_index(globals, Global, i).token, *next = name + 1;
        if ((g_str_equal(name->text, "part") || g_str_equal(name->text, "pinout")) &&
            (token_is(next, "(") || token_is(next, "{") || next->kind == TOKEN_STRING))
            return true;
    }
    return false;
}

static bool is_helper(const char *path)
{
    g_autofree char *whole = g_canonicalize_filename(path, NULL);
    g_autofree char *folder = g_path_get_dirname(whole);
    return g_str_has_suffix(folder, "/lib");
}

static bool check_part(const char *const *folders, const char *path, GError **error)
{
    g_auto(GStrv) variants = part_variants(folders, path, error);
    for (char **variant = variants; variant && *variant; variant++) {
        g_autoptr(Part) part = part_load(folders, *variant, error);
        if (!part)
            return false;
    }
    return variants != NULL;
}

/* A part file with a mistake is left out of a procedure's check, so the procedure may be blamed for
 * a measurement that only that file has. */
static void warn_of_broken_parts(const char *const *folders, GPtrArray *warnings)
{
    g_auto(GStrv) site = g_strdupv((char **)folders);
    g_clear_pointer(&site[g_strv_length(site) - 1], g_free); /* the last is the shipped folder */
    g_auto(GStrv) names = part_names((const char *const *)site);
    for (char **name = names; *name; name++) {
        g_autoptr(GError) mistake = NULL;
        if (!check_part(folders, *name, &mistake))
            g_ptr_array_add(warnings, g_strdup(mistake->message));
    }
}

static bool check_lua(Checker *checker, const char *path, CheckReport *report,
                      ProcedureRemarks remarks, GError **error)
{
    const char *const *folders = checker->folders;
    report->kind = "procedure";
    g_autoptr(Source) source = source_read(path, path, error);
    if (!source)
        return false;
    if (is_helper(path))
        return fail_at(error, path, 0,
                       "a helper file is checked with the procedure or part file that requires it");
    if (describes_part(source)) {
        report->kind = "part";
        return check_part(folders, path, error);
    }
    if (procedure_check(STATION_LANGUAGE, folders, path, checker_parts(checker), remarks, error))
        return true;
    warn_of_broken_parts(folders, remarks.warnings);
    return false;
}

static bool check_bench(const char *const *folders, const char *path, CheckReport *report,
                        GError **error)
{
    report->kind = "bench";
    g_autoptr(Reference) reference = NULL;
    g_autoptr(BenchFile) file = readiness_load(path, folders, &reference, error);
    return file != NULL;
}

static bool check_model(const char *path, CheckReport *report, GError **error)
{
    report->kind = "instrument";
    g_autoptr(InstrumentModel) model = model_load(path, error);
    return model != NULL;
}

bool check_file(Checker *checker, const char *path, CheckReport *report, GError **error)
{
    g_autoptr(GStrvBuilder) unsuited = g_strv_builder_new();
    GPtrArray *warnings = g_ptr_array_new();
    bool valid = source_is_lua(path)   ? check_lua(checker, path, report,
                                                   (ProcedureRemarks){unsuited, warnings}, error)
                 : model_is_file(path) ? check_model(path, report, error)
                                       : check_bench(checker->folders, path, report, error);
    report->unsuited = g_strv_builder_end(unsuited);
    g_ptr_array_add(warnings, NULL);
    report->warnings = (GStrv)g_ptr_array_free(warnings, FALSE);
    return valid;
}
