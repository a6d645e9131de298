#include "ui/gtk/operator/printer.h"

#include "base/files.h"
#include "base/translation.h"
#include "ui/report/save.h"
#include "ui/report/tag.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

static char *tag_printer;

const GOptionEntry PRINTER_OPTIONS[] = {
    {"tag-printer", 0, 0, G_OPTION_ARG_STRING, &tag_printer,
     N_("The printer for lots’ tags, if it is not the default one"), N_("NAME")},
    {0},
};

/* `printer` is NULL for the default one. */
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

static bool save_tag(const Report *report, const char *path, GError **error)
{
    g_autoptr(Tags) tags = tags_for_lot(report, error);
    return tags && tags_save(tags, path, error);
}

bool printer_print(Db *db, const char *lot, Printout printout, GError **error)
{
    g_autoptr(Report) report = report_read(db, lot, error);
    g_autofree char *folder = report ? g_dir_make_tmp("lcdqa-XXXXXX", error) : NULL;
    if (!folder)
        return false;
    g_autofree char *path = files_fresh_path(folder, lot, "pdf");
    bool is_tag = printout == PRINTOUT_TAG;
    bool printed = (is_tag ? save_tag : report_save)(report, path, error) &&
                   send_to_printer(path, is_tag ? tag_printer : NULL, error);
    g_remove(path);
    g_rmdir(folder);
    return printed;
}
