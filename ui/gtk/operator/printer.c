#include "ui/gtk/operator/printer.h"

#include "base/files.h"
#include "base/translation.h"
#include "ui/report/save.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

static bool send_to_printer(const char *path, GError **error)
{
    g_autofree char *complaint = NULL;
    g_autoptr(GSubprocess) lp = g_subprocess_new(
        G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_PIPE, NULL, "lp", path, NULL);
    if (!lp)
        return fail(
            error, ERROR_STORAGE,
            N_("there is no printing system: install cups-client, and set a default printer"));
    return g_subprocess_communicate_utf8(lp, NULL, NULL, NULL, &complaint, error) &&
           (g_subprocess_get_successful(lp) ||
            fail(error, ERROR_STORAGE, N_("the printer did not take the report: %s"),
                 g_strstrip(complaint)));
}

bool printer_print_report(Db *db, const char *lot, GError **error)
{
    g_autoptr(Report) report = report_read(db, lot, error);
    g_autofree char *folder = report ? g_dir_make_tmp("lcdqa-XXXXXX", error) : NULL;
    if (!folder)
        return false;
    g_autofree char *path = files_fresh_path(folder, lot, "pdf");
    bool printed = report_save(report, path, error) && send_to_printer(path, error);
    g_remove(path);
    g_rmdir(folder);
    return printed;
}
