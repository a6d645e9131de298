#include "station/session/catalogue.h"

#include "station/part/part.h"
#include "station/session/check.h"

#include <stdlib.h>

static const char *const SUBFOLDERS[] = {
    [FILE_PROCEDURE] = ".", [FILE_PART] = "parts", [FILE_HELPER] = "lib"};

static void entry_free(void *data)
{
    g_autofree CatalogueEntry *entry = data;
    g_autofree Mistake *mistake = entry->mistake;
    if (mistake) {
        g_free(mistake->cause);
        g_free(mistake->path);
        g_strfreev(mistake->lines);
    }
    g_free(entry->name);
    g_free(entry->path);
    g_strfreev(entry->parts);
    g_strfreev(entry->unsuited);
    g_strfreev(entry->warnings);
}

static GPtrArray *list_files(const char *const *folders)
{
    const char *const *last = folders + g_strv_length((char **)folders) - 1;
    GPtrArray *entries = g_ptr_array_new_with_free_func(entry_free);
    for (FileKind kind = FILE_PROCEDURE; kind <= FILE_HELPER; kind++) {
        g_auto(GStrv) names = source_names(folders, SUBFOLDERS[kind]);
        for (char **name = names; *name; name++) {
            char *path = source_find(folders, SUBFOLDERS[kind], *name);
            if (!path)
                continue; /* an editor has just moved it aside */
            g_autofree char *shipped = source_find(last, SUBFOLDERS[kind], *name);
            CatalogueEntry entry = {kind, g_strdup(*name), path,
                                    .shipped = g_strcmp0(path, shipped) == 0};
            g_ptr_array_add(entries, g_memdup2(&entry, sizeof entry));
        }
    }
    return entries;
}

char *catalogue_fingerprint(const char *const *folders)
{
    g_autoptr(GPtrArray) entries = list_files(folders);
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    for (guint i = 0; i < entries->len; i++) {
        const CatalogueEntry *entry = entries->pdata[i];
        g_autoptr(GError) error = NULL;
        g_autoptr(Source) source = source_read(entry->path, entry->name, &error);
        g_checksum_update(sum, (const guchar *)entry->path, -1);
        g_checksum_update(sum, (const guchar *)(source ? source->text : error->message), -1);
    }
    return g_strdup(g_checksum_get_string(sum));
}

static Mistake *mistake_new(const char *path, int line, const char *cause)
{
    g_autoptr(Source) source = line ? source_read(path, path, NULL) : NULL;
    GStrv lines = source ? g_strsplit(g_strchomp(source->text), "\n", -1) : NULL;
    if (lines && g_strv_length(lines) < (guint)line)
        g_clear_pointer(&lines, g_strfreev);
    return g_memdup2(&(Mistake){g_strdup(cause), g_strdup(path), line, lines}, sizeof(Mistake));
}

/* Finds the file and the line in a message that fail_at() made. */
static Mistake *place_mistake(const GPtrArray *entries, const char *checked, const char *message)
{
    for (guint i = 0; i < entries->len; i++) {
        const char *path = ((const CatalogueEntry *)entries->pdata[i])->path;
        if (!g_str_has_prefix(message, path) || message[strlen(path)] != ':')
            continue;
        char *rest = (char *)message + strlen(path) + 1;
        long line = g_ascii_isdigit(*rest) ? strtol(rest, &rest, 10) : 0;
        return mistake_new(path, (int)line, rest + strspn(rest, ": "));
    }
    return mistake_new(checked, 0, message);
}

static void blame_helper(const GPtrArray *entries, const Mistake *mistake)
{
    for (guint i = 0; i < entries->len; i++) {
        CatalogueEntry *entry = entries->pdata[i];
        if (entry->kind == FILE_HELPER && !entry->mistake &&
            g_str_equal(entry->path, mistake->path))
            entry->mistake = mistake_new(mistake->path, mistake->line, mistake->cause);
    }
}

static GStrv list_parts(const CatalogueEntry *entry, const GPtrArray *parts)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; i < parts->len; i++) {
        const Part *part = parts->pdata[i];
        if (entry->kind == FILE_PART
                ? g_str_equal(((const Source *)part->sources->pdata[0])->path, entry->path)
                : !g_strv_contains((const char *const *)entry->unsuited, part->full_name))
            g_strv_builder_add(names, part->full_name);
    }
    return g_strv_builder_end(names);
}

GPtrArray *catalogue_read(const char *const *folders)
{
    GPtrArray *entries = list_files(folders);
    g_auto(Checker) checker = {.folders = folders};
    for (guint i = 0; i < entries->len; i++) {
        CatalogueEntry *entry = entries->pdata[i];
        if (entry->kind == FILE_HELPER)
            continue;
        CheckReport report;
        g_autoptr(GError) error = NULL;
        bool valid = check_file(&checker, entry->path, &report, &error);
        entry->unsuited = report.unsuited;
        entry->warnings = report.warnings;
        if (valid) {
            entry->parts = list_parts(entry, checker_parts(&checker));
        } else {
            entry->mistake = place_mistake(entries, entry->path, error->message);
            blame_helper(entries, entry->mistake);
        }
    }
    return entries;
}
