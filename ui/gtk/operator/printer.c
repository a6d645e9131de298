#include "ui/gtk/operator/printer.h"

#include "base/translation.h"
#include "ui/report/print.h"
#include "ui/report/save.h"
#include "ui/report/tag.h"

static char *tag_printer;

const GOptionEntry PRINTER_OPTIONS[] = {
    {"tag-printer", 0, 0, G_OPTION_ARG_STRING, &tag_printer,
     N_("The printer for lots’ tags, if it is not the default one"), N_("NAME")},
    {0},
};

static bool save_report(const void *report, const char *path, GError **error)
{
    return report_save(report, path, error);
}

bool printer_print(Db *db, const char *lot, Printout printout, GError **error)
{
    g_autoptr(Report) report = report_read(db, lot, error);
    if (!report || printout == PRINTOUT_REPORT)
        return report && print_pdf(save_report, report, lot, NULL, error);
    g_autoptr(Tags) tags = tags_for_lot(report, error);
    return tags && tags_print(tags, tag_printer, error);
}
