/* lcdqa history: every run of one module. */
#include "station/analysis/history/search.h"
#include "ui/cli/commands.h"
#include "ui/cli/cosmetic_output.h"
#include "ui/cli/run_output.h"

#include <stdio.h>

static gboolean full;

static const GOptionEntry OPTIONS[] = {
    {"full", 0, 0, G_OPTION_ARG_NONE, &full, "Show what passed too, and the instruments", NULL},
    {0},
};

static void print_defect(const DefectRecord *record)
{
    Defect it = stored_defect(record);
    g_autofree char *text = defects_describe(&it, 1);
    printf("    %s%s%s\n", text, it.rule ? ": " : "", it.rule ? it.rule : "");
}

static void print_step(const StepRecord *step)
{
    bool skipped = g_str_equal(step->outcome, "skipped");
    if (!full && step->defects->len == 0 && (skipped || g_str_equal(step->outcome, "pass")))
        return;
    printf("  %s: %s\n", step->name, step->outcome);
    for (guint i = 0; i < step->measurements->len && !skipped; i++) {
        Limit limit;
        Measurement it =
            stored_measurement(&g_array_index(step->measurements, MeasurementRecord, i), &limit);
        run_output_measurement(&it);
    }
    for (guint i = 0; i < step->defects->len; i++)
        print_defect(&g_array_index(step->defects, DefectRecord, i));
    run_output_indented(step->notes, 4);
}

static void print_setup(const StoredSetup *setup)
{
    for (guint i = 0; i < setup->waivers->len; i++) {
        const WaiverRecord *it = &g_array_index(setup->waivers, WaiverRecord, i);
        printf("  Waived: %s (%s)\n", it->subject, it->reason);
    }
    for (guint i = 0; full && i < setup->instruments->len; i++) {
        const InstrumentRecord *it = &g_array_index(setup->instruments, InstrumentRecord, i);
        printf("  With %s: %s%s%s\n", it->role, it->identity, *it->serial ? ", " : "", it->serial);
    }
}

static void print_run(const StoredRun *run)
{
    g_autofree char *verdict = g_ascii_strup(run->verdict, -1);
    printf("\n%.10s %.8s UTC  %s", run->started_at, run->started_at + 11, verdict);
    if (run->defect_class)
        printf(" (%s)", run->defect_class);
    if (run->lot)
        printf(", %s lot %s%s%s\n", run->counts ? "counts for" : "does not count for", run->lot,
               *run->supplier ? " from " : "", run->supplier);
    else if (run->tray)
        printf(", on tray %s\n", run->tray);
    else
        puts(", a trial");
    if (!g_str_equal(run->serial, run->scanned_as))
        printf("  Scanned as %s; QA amended the serial\n", run->scanned_as);
    printf("  %s, procedure %s, by %s on %s%s\n", run->setup->part, run->setup->procedure,
           run->operator_name, run->setup->station,
           run->setup->simulated ? " (SIMULATED bench)" : "");
    if (run->void_reason)
        printf("  Voided by QA: %s\n", run->void_reason);
    run_output_indented(run->reason, 2);
    print_setup(run->setup);
    for (guint i = 0; i < run->steps->len; i++)
        print_step(&g_array_index(run->steps, StepRecord, i));
}

static void add_step(GString *json, const StepRecord *step)
{
    json_open(json, NULL);
    json_text(json, "name", step->name);
    json_text(json, "verdict", step->outcome);
    json_integer(json, "attempts", step->attempts);
    json_number(json, "seconds", step->seconds);
    json_text(json, "notes", step->notes ? step->notes : "");
    json_open_list(json, "attachments");
    for (guint i = 0; i < step->attachments->len; i++)
        json_text(json, NULL, g_array_index(step->attachments, AttachmentRecord, i).name);
    json_close_list(json);
    json_close(json);
}

static void add_measurements(GString *json, const StepRecord *step)
{
    for (guint i = 0; i < step->measurements->len; i++) {
        Limit limit;
        Measurement it =
            stored_measurement(&g_array_index(step->measurements, MeasurementRecord, i), &limit);
        run_output_add_measurement(json, &it, step->name);
    }
}

static void add_defects(GString *json, const StepRecord *step)
{
    for (guint i = 0; i < step->defects->len; i++) {
        Defect it = stored_defect(&g_array_index(step->defects, DefectRecord, i));
        json_open(json, NULL);
        cosmetic_output_defect_json(json, &it);
        json_close(json);
    }
}

static void add_list(GString *json, const char *key, const GArray *steps,
                     void (*add)(GString *, const StepRecord *))
{
    json_open_list(json, key);
    for (guint i = 0; i < steps->len; i++)
        add(json, &g_array_index(steps, StepRecord, i));
    json_close_list(json);
}

static void add_setup(GString *json, const StoredSetup *setup)
{
    json_text(json, "part", setup->part);
    json_text(json, "procedure", setup->procedure);
    json_text(json, "station", setup->station);
    json_text(json, "software", setup->software);
    json_bool(json, "simulated", setup->simulated);
    json_open_list(json, "instruments");
    for (guint i = 0; i < setup->instruments->len; i++) {
        const InstrumentRecord *it = &g_array_index(setup->instruments, InstrumentRecord, i);
        json_open(json, NULL);
        json_text(json, "role", it->role);
        json_text(json, "identity", it->identity);
        json_text(json, "serial", it->serial);
        json_text(json, "calibrated", it->calibrated);
        json_text(json, "due", it->due);
        json_text(json, "accuracy", it->accuracy);
        json_close(json);
    }
    json_close_list(json);
    json_open_list(json, "waivers");
    for (guint i = 0; i < setup->waivers->len; i++) {
        json_open(json, NULL);
        json_text(json, "subject", g_array_index(setup->waivers, WaiverRecord, i).subject);
        json_text(json, "reason", g_array_index(setup->waivers, WaiverRecord, i).reason);
        json_close(json);
    }
    json_close_list(json);
}

static void print_json(const StoredRun *run)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "serial", run->serial);
    json_text(json, "verdict", run->verdict);
    json_text(json, "class", run->defect_class);
    json_text(json, "reason", run->reason);
    json_text(json, "lot", run->lot);
    json_text(json, "tray", run->tray);
    json_text(json, "supplier", run->supplier);
    json_text(json, "scanned_as", run->scanned_as);
    json_bool(json, "counts", run->counts);
    json_text(json, "void_reason", run->void_reason);
    json_text(json, "run", run->uuid.text);
    json_text(json, "operator", run->operator_name);
    json_text(json, "started_at", run->started_at);
    json_text(json, "ended_at", run->ended_at);
    add_setup(json, run->setup);
    add_list(json, "steps", run->steps, add_step);
    add_list(json, "measurements", run->steps, add_measurements);
    add_list(json, "defects", run->steps, add_defects);
    json_close(json);
    cli_print_json(json);
}

static ExitStatus run_history(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(History) history = db ? search_serial(db, arguments[0], error) : NULL;
    if (!history)
        return EXIT_USAGE;
    const StoredRun *runs = (const StoredRun *)history->runs->data;
    if (!cli.json)
        printf("Module %s: %u run%s\n", runs->serial, history->runs->len,
               history->runs->len == 1 ? "" : "s");
    for (guint i = 0; i < history->runs->len; i++)
        (cli.json ? print_json : print_run)(&runs[i]);
    return EXIT_DONE;
}

const Command command_history = {
    .name = "history",
    .arguments = "SERIAL",
    .summary = "Show every run of a module, in every lot",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = OPTIONS,
    .run = run_history,
};
