#include "station/session/bench_draft.h"

#include "base/files.h"
#include "base/ini_text.h"
#include "base/text.h"
#include "fixtures/controller/controller.h"
#include "fixtures/controller/flash.h"
#include "station/session/nest_group.h"
#include "station/session/readiness.h"

#include <glib/gstdio.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_FILE = 64 * 1024
};

static const char *const SUPPLIES[] = {"supply", "supply 2", "supply 3", NULL};
static const char *const OUTPUTS[] = {"vop", "vdd", "backlight", NULL};

BenchDraft *bench_draft_new(const char *path, const char *const *folders)
{
    BenchDraft draft = {g_strdup(path), folders, .text = g_string_new(NULL)};
    return g_memdup2(&draft, sizeof draft);
}

void bench_draft_free(BenchDraft *draft)
{
    g_free(draft->path);
    g_string_free(draft->text, TRUE);
    g_free(draft->problem);
    g_free(draft);
}

char *bench_draft_get(const BenchDraft *draft, const char *section, const char *key)
{
    return ini_text_get(draft->text->str, section, key);
}

bool bench_draft_has(const BenchDraft *draft, const char *section)
{
    return ini_text_has(draft->text->str, section);
}

/* Why the file at `path` is not a valid bench file, without the file's name and line; or NULL. */
static char *find_problem(const BenchDraft *draft, const char *path)
{
    Reference *reference = NULL;
    g_autoptr(GError) cause = NULL;
    g_autoptr(BenchFile) file = readiness_load(path, draft->folders, &reference, &cause);
    g_clear_pointer(&reference, reference_free);
    if (file)
        return NULL;
    const char *text = cause->message;
    if (g_str_has_prefix(text, path))
        text += strlen(path) + strspn(text + strlen(path), ":0123456789");
    return g_strchug(g_strdup(text));
}

bool bench_draft_reload(BenchDraft *draft, GError **error)
{
    if (draft->unsaved)
        return true;
    bool exists = g_file_test(draft->path, G_FILE_TEST_EXISTS);
    g_autofree char *text = exists ? text_read_file(draft->path, LARGEST_FILE, error) : NULL;
    if (exists && !text)
        return false;
    g_string_assign(draft->text, text ? text : "");
    g_free(draft->problem);
    draft->problem = exists ? find_problem(draft, draft->path) : g_strdup("there is no file yet");
    return true;
}

static bool write_text(const char *path, const GString *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text->str, text->len);
    return files_save(path, bytes, error);
}

/* The text is tried beside the file, where the site's instrument data files are found too. */
static bool try_text(const BenchDraft *draft, const GString *text, char **problem, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(draft->path);
    g_mkdir_with_parents(folder, 0777); /* writing says so if that failed */
    g_autofree char *trial = files_fresh_path(folder, "bench draft", "tmp");
    if (!write_text(trial, text, error))
        return false;
    *problem = find_problem(draft, trial);
    g_unlink(trial);
    return true;
}

static bool has_output(const GString *text, const char *supply)
{
    for (const char *const *output = OUTPUTS; *output; output++) {
        g_autofree char *number = ini_text_get(text->str, supply, *output);
        if (number)
            return true;
    }
    return false;
}

static void take_output(GString *text, const BenchSetting *given)
{
    for (const char *const *supply = SUPPLIES; *supply; supply++) {
        g_autofree char *number = ini_text_get(text->str, *supply, given->key);
        if (!number || g_str_equal(*supply, given->section))
            continue;
        ini_text_set(text, *supply, given->key, NULL, NULL);
        if (!has_output(text, *supply))
            ini_text_remove(text, *supply);
    }
}

static bool apply(GString *text, const BenchSetting *settings, GError **error)
{
    for (const BenchSetting *it = settings; it->section; it++) {
        if (!it->key)
            ini_text_remove(text, it->section);
        else if (!ini_text_set(text, it->section, it->key, it->value, error))
            return false;
        else if (it->value && *it->value && g_strv_contains(SUPPLIES, it->section) &&
                 g_strv_contains(OUTPUTS, it->key))
            take_output(text, it);
    }
    return true;
}

static bool change(BenchDraft *draft, const BenchSetting *settings, bool may_wait, GError **error)
{
    if (!bench_draft_reload(draft, error))
        return false;
    if (strstr(draft->text->str, TEXT_ILLEGIBLE))
        return fail_at(error, draft->path, 0,
                       "some of its characters would be lost: save it as UTF-8 first");
    g_autoptr(GString) text = g_string_new(draft->text->str);
    g_autofree char *problem = NULL;
    if (!apply(text, settings, error) || !try_text(draft, text, &problem, error))
        return false;
    if (problem && !draft->problem && !may_wait)
        return fail(error, ERROR_INPUT, "%s", problem);

    /* A link to the file stays a link. */
    g_autofree char *target = realpath(draft->path, NULL);
    if (!problem && !write_text(target ? target : draft->path, text, error))
        return false;
    g_string_assign(draft->text, text->str);
    draft->unsaved = problem != NULL;
    g_free(draft->problem);
    draft->problem = g_steal_pointer(&problem);
    return true;
}

bool bench_draft_change(BenchDraft *draft, const BenchSetting *settings, GError **error)
{
    return change(draft, settings, false, error);
}

bool bench_draft_is_starter(const BenchDraft *draft)
{
    g_autofree char *fixture = bench_draft_get(draft, "bench", "fixture");
    return fixture && g_ascii_strcasecmp(fixture, "starter") == 0;
}

bool bench_draft_choose_fixture(BenchDraft *draft, bool starter, GError **error)
{
    if (!bench_draft_reload(draft, error))
        return false;
    g_autofree char *name = bench_draft_get(draft, "bench", "name");
    if (!name)
        name = draft->nest ? g_strdup_printf("%s, nest %d", g_get_host_name(), draft->nest)
                           : g_strdup(g_get_host_name());
    const BenchSetting settings[] = {
        {"bench", "name", name},
        {"bench", "fixture", starter ? "starter" : NULL},
        {0},
    };
    return change(draft, settings, true, error);
}

/* The names in `other_nests`, for the caller to free. Returns NULL if the file is not valid. */
static GPtrArray *read_other_nests(BenchDraft *first, GError **error)
{
    if (!bench_draft_reload(first, error))
        return NULL;
    if (first->problem) {
        fail(error, ERROR_INPUT, "set up the first nest before you add or remove another");
        return NULL;
    }
    g_autofree char *list = bench_draft_get(first, "bench", "other_nests");
    g_auto(GStrv) split = g_strsplit(list ? list : "", ",", 0);
    GPtrArray *names = g_ptr_array_new_null_terminated(MOST_NESTS, g_free, TRUE);
    for (char **name = split; *name; name++)
        if (*g_strstrip(*name))
            g_ptr_array_add(names, g_strdup(*name));
    return names;
}

static bool write_other_nests(BenchDraft *first, const GPtrArray *names, GError **error)
{
    g_autofree char *list = names->len > 0 ? g_strjoinv(", ", (char **)names->pdata) : NULL;
    return bench_draft_change(first, (BenchSetting[]){{"bench", "other_nests", list}, {0}}, error);
}

bool bench_draft_add_nest(BenchDraft *first, GError **error)
{
    g_autoptr(GPtrArray) names = read_other_nests(first, error);
    if (!names)
        return false;
    if (names->len + 1 >= MOST_NESTS)
        return fail(error, ERROR_INPUT, "a station has at most %d nests", MOST_NESTS);
    g_autofree char *own = g_path_get_basename(first->path);
    for (guint number = names->len + 2;; number++) {
        g_autofree char *name = g_strdup_printf("nest-%u.ini", number);
        if (g_str_equal(name, own) ||
            g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
            continue;
        g_ptr_array_add(names, g_steal_pointer(&name));
        return write_other_nests(first, names, error);
    }
}

bool bench_draft_remove_nest(BenchDraft *first, GError **error)
{
    g_autoptr(GPtrArray) names = read_other_nests(first, error);
    if (names && names->len > 0)
        g_ptr_array_remove_index(names, names->len - 1);
    return names && write_other_nests(first, names, error);
}

static char *read_known(const char *known_bench)
{
    char *text = known_bench ? text_read_file(known_bench, LARGEST_FILE, NULL) : NULL;
    return text ? text : g_strdup("");
}

static bool is_simulated(const char *text)
{
    g_autofree char *word = ini_text_get(text, "bench", "simulated");
    return word && text_index(word, (const char *const[]){"true", "yes", NULL}) >= 0;
}

static bool has_port(const char *text, const char *port)
{
    g_autofree char *own = ini_text_get(text, "controller", "port");
    return own && files_are_same(own, port);
}

bool bench_draft_choose_port(BenchDraft *draft, const char *port, const char *known_bench,
                             GError **error)
{
    if (!bench_draft_reload(draft, error))
        return false;
    g_autofree char *known = read_known(known_bench);
    g_autofree char *scale = ini_text_get(known, "bench", "time_scale");
    g_autofree char *handler = ini_text_get(known, "handler", "address");
    bool simulated = is_simulated(known) && has_port(known, port);
    bool was_simulated = is_simulated(draft->text->str) && !has_port(draft->text->str, port);
    BenchSetting settings[] = {
        {"controller", "port", port},
        {"bench", "simulated", simulated ? "true" : NULL},
        {"bench", "time_scale", simulated ? scale : NULL},
        {"handler", simulated && handler ? "address" : NULL, handler},
        {0},
    };
    if (!simulated && !was_simulated)
        settings[1] = (BenchSetting){0};
    return change(draft, settings, false, error);
}

/* A device that is listed under one name is not listed under another. */
static void add_port(GPtrArray *ports, const char *port)
{
    for (guint i = 0; port && i < ports->len; i++)
        if (files_are_same(ports->pdata[i], port))
            return;
    if (port)
        g_ptr_array_add(ports, g_strdup(port));
}

GStrv bench_draft_ports(const BenchDraft *draft, const char *devices, const char *known_bench)
{
    /* A name under by-id stays the same when the cable goes into another socket. */
    static const char *const PATTERNS[] = {"serial/by-id/*Arduino*", "serial/by-id/*", "ttyACM*",
                                           "ttyUSB*"};
    GPtrArray *ports = g_ptr_array_new();
    g_autofree char *known = read_known(known_bench);
    g_autofree char *own = bench_draft_get(draft, "controller", "port");
    g_autofree char *other = ini_text_get(known, "controller", "port");
    add_port(ports, own);
    add_port(ports, other);
    for (size_t i = 0; i < G_N_ELEMENTS(PATTERNS); i++) {
        g_autofree char *pattern = g_build_filename(devices, PATTERNS[i], NULL);
        glob_t found = {0};
        glob(pattern, 0, NULL, &found);
        for (size_t k = 0; k < found.gl_pathc; k++)
            add_port(ports, found.gl_pathv[k]);
        globfree(&found);
    }
    g_ptr_array_add(ports, NULL);
    return (GStrv)g_ptr_array_free(ports, FALSE);
}

char *bench_draft_try_controller(const char *port, bool flash, GError **error)
{
    if (flash)
        return controller_flash(port, error);
    g_autoptr(Controller) controller = controller_open(port, error);
    return controller ? g_strdup(controller_version(controller)) : NULL;
}
