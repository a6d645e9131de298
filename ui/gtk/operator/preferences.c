#include "ui/gtk/operator/preferences.h"

#define GROUP "language"

static char *file_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "lcdqa", "operators.ini", NULL);
}

/* A file that is missing or damaged holds no choices. */
static GKeyFile *read_file(void)
{
    g_autofree char *path = file_path();
    GKeyFile *file = g_key_file_new();
    g_key_file_load_from_file(file, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
    return file;
}

/* A name may hold characters that a key may not, and may be typed in either case. */
static char *key_for(const char *operator_name)
{
    g_autofree char *folded = g_utf8_casefold(operator_name, -1);
    return g_uri_escape_string(g_strstrip(folded), NULL, TRUE);
}

char *preferences_language(const char *operator_name)
{
    g_autoptr(GKeyFile) file = read_file();
    g_autofree char *key = key_for(operator_name);
    return g_key_file_get_string(file, GROUP, key, NULL);
}

bool preferences_set_language(const char *operator_name, const char *code, GError **error)
{
    g_autoptr(GKeyFile) file = read_file();
    g_autofree char *key = key_for(operator_name), *path = file_path();
    g_autofree char *folder = g_path_get_dirname(path);
    if (!*key)
        return true;
    g_key_file_set_string(file, GROUP, key, code);
    g_mkdir_with_parents(folder, 0700);
    return g_key_file_save_to_file(file, path, error);
}
