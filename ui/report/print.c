#include "ui/report/print.h"

#include "base/files.h"

#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

static bool send_to_printer(const char *path, const char *printer, GError **error)
{
    const char *to_default[] = {"lp", path, NULL}, *to_named[] = {"lp", "-d", printer, path, NULL};
    g_autofree char *complaint = NULL;
    g_autoptr(GSubprocess) lp =
        g_subprocess_newv(printer ? to_named : to_default,
                          G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_PIPE, NULL);
    if (!lp)
        return fail(
            error, ERROR_STORAGE,
            N_("there is no printing system: install cups-client, and set a default printer"));
    return g_subprocess_communicate_utf8(lp, NULL, NULL, NULL, &complaint, error) &&
           (g_subprocess_get_successful(lp) ||
            fail(error, ERROR_STORAGE, N_("the printer did not take the document: %s"),
                 g_strstrip(complaint)));
}

bool print_pdf(PdfSaver *save, const void *subject, const char *title, const char *printer,
               GError **error)
{
    g_autofree char *folder = g_dir_make_tmp("lcdqa-XXXXXX", error);
    if (!folder)
        return false;
    g_autofree char *path = files_fresh_path(folder, title, "pdf");
    bool printed = save(subject, path, error) && send_to_printer(path, printer, error);
    g_remove(path);
    g_rmdir(folder);
    return printed;
}
