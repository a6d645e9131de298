#include "ui/places.h"

#include "base/paths.h"

static Places chosen;
static const char *folders[3];

const GOptionEntry PLACES_OPTIONS[] = {
    {"db", 0, 0, G_OPTION_ARG_FILENAME, &chosen.db, "The database (or LCDQA_DB)", "FILE"},
    {"bench", 0, 0, G_OPTION_ARG_FILENAME, &chosen.bench, "The bench file (or LCDQA_BENCH)",
     "FILE"},
    {"procedures", 0, 0, G_OPTION_ARG_FILENAME, &folders[0],
     "The site's procedures and parts (or LCDQA_PROCEDURES)", "FOLDER"},
    {0},
};

static void fill(const char **path, const char *variable, const char *folder, const char *name)
{
    const char *value = g_getenv(variable);
    if (!*path)
        *path = value && *value ? g_strdup(value) : g_build_filename(folder, "lcdqa", name, NULL);
}

const Places *places(void)
{
    if (!chosen.folders) {
        fill(&chosen.db, "LCDQA_DB", g_get_user_data_dir(), "lcdqa.db");
        chosen.bench_is_named = chosen.bench || *(g_getenv("LCDQA_BENCH") ?: "");
        fill(&chosen.bench, "LCDQA_BENCH", g_get_user_config_dir(), "bench.ini");
        fill(&folders[0], "LCDQA_PROCEDURES", g_get_user_config_dir(), "procedures");
        folders[1] = paths_data("procedures");
        chosen.folders = folders;
    }
    return &chosen;
}
