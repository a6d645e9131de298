#include "db/backup.h"

#include "base/files.h"
#include "db/sql.h"

bool db_backup(Db *db, const char *path, GError **error)
{
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return fail_at(
            error, path, 0,
            "the file exists, and a backup never overwrites a file: choose another name");
    g_autoptr(Draft) draft = draft_new(path, error);
    if (!draft)
        return false;
    g_autofree char *absolute = g_canonicalize_filename(draft->temporary, NULL);
    sql_run(db, "VACUUM INTO ?", "s", absolute);
    if (db->error)
        g_prefix_error(&db->error, "%s was not made from ", path);
    return sql_check(db, error) && draft_keep(draft, error);
}
