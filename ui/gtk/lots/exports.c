#include "ui/gtk/lots/exports.h"

#include "base/files.h"
#include "station/run/result.h"
#include "ui/gtk/forms/offers.h"
#include "ui/report/save.h"
#include "ui/report/temperature_log.h"

/* The choice that stands for the temperature log. No attachment has a slash in its name. */
#define TEMPERATURE_LOG "/temperatures.csv"

/* The lot is read again, so that the file has what was tested since it was shown. */
static bool export_report(Db *db, Filled *it, GError **error)
{
    g_autoptr(Report) report = report_read(db, it->subject, error);
    const char *path = filled_new_path(it, it->values[2], it->subject, it->values[0]);
    translation_use(it->values[1]);
    return report && report_save(report, path, error);
}

const ActionForm EXPORT_REPORT_FORM = {
    N_("Export Report"),
    N_("PDF is to print and sign, and HTML for a browser. XLSX and CSV are for a spreadsheet, and "
       "JSON for other programs. No file is replaced."),
    .act = export_report,
    .fields = {FORMAT_FIELD("pdf", "html", "xlsx", "csv", "json"), LANGUAGE_FIELD, FOLDER_FIELD},
};

static bool save_capture(Db *db, Filled *it, GError **error)
{
    Uuid run;
    g_strlcpy(run.text, it->subject, sizeof run.text);
    g_autoptr(GBytes) capture = db_run_attachment(db, &run, CAPTURE_ATTACHMENT, error);
    return capture &&
           files_save(filled_new_path(it, it->values[0], it->detail, "sr"), capture, error);
}

const ActionForm SAVE_CAPTURE_FORM = {
    N_("Save Capture"),
    N_("The file is a sigrok session, which PulseView opens."),
    .act = save_capture,
    .fields = {FOLDER_FIELD},
};

static void add_attachment_names(GPtrArray *names, const StoredRun *run)
{
    EACH(StepRecord, step, run->steps)
    EACH(AttachmentRecord, attachment, step->attachments)
    {
        if (!g_str_equal(attachment->name, EXCERPT_ATTACHMENT) &&
            !g_ptr_array_find_with_equal_func(names, attachment->name, g_str_equal, NULL))
            g_ptr_array_add(names, g_strdup(attachment->name));
    }
}

static GStrv offer_files(Db *db, const Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    g_autoptr(History) history = lot ? db_serial_history(db, it->detail, error) : NULL;
    if (!history)
        return NULL;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    EACH(StoredRun, run, history->runs)
    {
        if (g_strcmp0(run->lot, lot->name) == 0)
            add_attachment_names(names, run);
    }
    g_autoptr(GBytes) log = temperature_log_to_csv(db, &lot->uuid, it->detail, NULL);
    if (log)
        g_ptr_array_add(names, g_strdup(TEMPERATURE_LOG));
    if (names->len == 0) {
        fail(error, ERROR_INPUT, "%s", _("This module has no attachment and no temperature log."));
        return NULL;
    }
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_steal(names, NULL);
}

static const char *file_label(const char *name)
{
    return g_str_equal(name, TEMPERATURE_LOG) ? _("Temperature log") : name;
}

static bool save_file(Db *db, Filled *it, GError **error)
{
    g_autoptr(LotRecord) lot = db_find_lot(db, it->subject, error);
    if (!lot)
        return false;
    const char *name = it->values[0];
    bool is_log = g_str_equal(name, TEMPERATURE_LOG);
    g_autoptr(GBytes) data = is_log ? temperature_log_to_csv(db, &lot->uuid, it->detail, error)
                                    : db_find_attachment(db, &lot->uuid, it->detail, name, error);
    g_autofree char *stem = g_strjoin(" ", it->detail, is_log ? name + 1 : name, NULL);
    char *dot = strrchr(stem + strlen(it->detail), '.');
    if (dot)
        *dot = '\0';
    const char *path = filled_new_path(it, it->values[1], stem, dot ? dot + 1 : "dat");
    return data && files_save(path, data, error);
}

const ActionForm SAVE_MODULE_FILE_FORM = {
    N_("Save File"),
    N_("An attachment or a curve comes from the module’s latest run in this lot that has it."),
    .act = save_file,
    .fields = {{N_("File"), FIELD_LIST, .offer = offer_files, .label = file_label}, FOLDER_FIELD},
};
