#include "ui/cli/run_output.h"

#include "station/run/plain_words.h"
#include "ui/cli/cosmetic_output.h"
#include "ui/cli/lot_output.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

void run_output_heading(const Nest *nest)
{
    const BenchFile *bench = nest->session->file;
    printf("Lot %s, %s, procedure %s, on %s%s\n", nest->job->lot->name, nest->job->lot->part,
           nest->job->procedure->name, bench_file_name(bench),
           bench_file_simulated(bench) ? " (SIMULATED bench)" : "");
}

void run_output_indented(const char *lines, int depth)
{
    g_auto(GStrv) split = g_strsplit(lines ? lines : "", "\n", -1);
    for (char **line = split; *line; line++)
        printf("%*s%s\n", depth, "", *line);
}

void run_output_measurement(const Measurement *measurement)
{
    double min, max;
    const char *origin;
    measurement_bounds(measurement, &min, &max, &origin);
    printf("    ");
    cli_print_cell(measurement->limit->name, 16);
    cli_print_cell(measurement_value_text(measurement).text, 14);
    Unit unit = measurement->limit->unit;
    ShortText bounds = bounds_text(min, max, unit);
    cli_print_cell(unit == UNIT_NONE && max == 0 ? "none allowed" : bounds.text, 22);
    fputs(measurement->outcome == OUTCOME_FAIL ? "FAIL" : outcome_name(measurement->outcome),
          stdout);
    if (measurement->marginal)
        printf(", marginal (± %s)", quantity_text(measurement->uncertainty, unit).text);
    printf("%s%s\n", measurement->detail ? ": " : "",
           measurement->detail ? measurement->detail : "");
}

void run_output_step(const StepResult *step)
{
    printf("  %s: %s\n", step->name, verdict_name(step->verdict));
    for (guint i = 0; i < step->measurements->len && step->verdict != VERDICT_SKIPPED; i++)
        run_output_measurement(&g_array_index(step->measurements, Measurement, i));
    run_output_indented(step->notes->str, 4);
    fflush(stdout);
}

static RunRole role_of(const Nest *nest, const RunResult *result)
{
    bool decided = result->verdict == VERDICT_PASS || result->verdict == VERDICT_FAIL;
    return standing_role(nest->job->standing, result->serial, &result->uuid, decided);
}

static void print_effect_on_lot(const Nest *nest, const RunResult *result)
{
    static GData *said; /* the decision that was last printed for each lot; none is "pending" */
    const char *lot = nest->job->lot->uuid.text;
    const Standing *standing = nest->job->standing;
    g_autofree char *warning = standing_module_warning(standing, result->serial);
    if (warning)
        printf("    %s Set it aside for QA.\n", warning);
    if (role_of(nest, result) == ROLE_RETEST)
        puts(
            "    A retest: the module's first decided run counts for the lot, unless QA voids it.");
    else if (role_of(nest, result) == ROLE_OUTSIDE_SAMPLE)
        puts("    Outside the sample: on record, but not counted against Ac.");
    else if (standing->decision == DECISION_PENDING && !standing->held)
        printf("    %d left to test\n", standing->left);

    const char *decision =
        standing->decision == DECISION_PENDING ? NULL : DECISION_NAMES[standing->decision];
    if (decision != g_datalist_get_data(&said, lot) || standing->held)
        lot_output_decision(nest->job->lot, standing);
    g_datalist_set_data(&said, lot, (char *)decision);
}

/* A person at a terminal reads the reason in plain words. A script gets it as it is stored, with
 * the names that the part file uses. */
static void print_reason(const RunResult *result)
{
    g_autofree char *plain = isatty(STDOUT_FILENO) ? plain_reason(result) : NULL;
    run_output_indented(plain ? plain : result->reason, 4);
}

void run_output_verdict(const Nest *nest, const RunResult *result)
{
    g_autofree char *verdict = g_ascii_strup(verdict_name(result->verdict), -1);
    cli_print_cell(result->serial, 12);
    if (result->verdict == VERDICT_FAIL)
        printf("%s (%s)\n", verdict, defect_class_name(result->defect_class));
    else if (result->verdict == VERDICT_ERROR && result->procedure_at_fault)
        printf("%s: not judged; call an engineer to look at the procedure\n", verdict);
    else
        printf("%s%s\n", verdict,
               result->verdict == VERDICT_PASS ? "" : ": not judged; test it again");
    print_reason(result);
    g_autofree char *waived = run_result_waived(result);
    if (waived)
        printf("    Waived, as this bench cannot measure them: %s\n", waived);
    g_autofree char *marginals = run_result_marginals(result);
    if (marginals)
        printf("    Marginal, within the instrument's uncertainty of a limit: %s\n", marginals);
    if (!result->reference && nest->job->lot)
        print_effect_on_lot(nest, result);
    else if (result->reference && result->verdict == VERDICT_PASS)
        puts("    The reference check has passed: lots may be tested.");
    else if (result->reference && result->verdict == VERDICT_FAIL)
        puts("    The reference check has failed: no lot can be tested until it passes.");
    fflush(stdout);
}

ExitStatus run_output_status(const RunResult *result)
{
    return result->verdict == VERDICT_PASS   ? EXIT_DONE
           : result->verdict == VERDICT_FAIL ? EXIT_FAIL
                                             : EXIT_UNDECIDED;
}

void run_output_add_measurement(GString *json, const Measurement *measurement, const char *step)
{
    double min, max;
    const char *origin;
    measurement_bounds(measurement, &min, &max, &origin);
    json_open(json, NULL);
    json_text(json, "name", measurement->limit->name);
    json_number(json, "value", measurement->reading.value);
    json_text(json, "unit", unit_symbol(measurement->limit->unit));
    json_number(json, "min", min);
    json_number(json, "max", max);
    json_text(json, "verdict", outcome_name(measurement->outcome));
    json_text(json, "class", defect_class_name(measurement_class(measurement)));
    json_number(json, "low", measurement->reading.low);
    json_number(json, "high", measurement->reading.high);
    json_number(json, "uncertainty", measurement->uncertainty > 0 ? measurement->uncertainty : NAN);
    json_bool(json, "marginal", measurement->marginal);
    json_text(json, "condition", measurement->limit->condition);
    json_text(json, "origin", origin);
    json_text(json, "detail", measurement->detail);
    json_text(json, "step", step);
    json_close(json);
}

static void add_defect(GString *json, const Defect *defect)
{
    json_open(json, NULL);
    cosmetic_output_defect_json(json, defect);
    json_close(json);
}

static void add_steps(GString *json, const GPtrArray *steps)
{
    json_open_list(json, "steps");
    for (guint s = 0; s < steps->len; s++) {
        const StepResult *step = steps->pdata[s];
        json_open(json, NULL);
        json_text(json, "name", step->name);
        json_text(json, "verdict", verdict_name(step->verdict));
        json_integer(json, "attempts", step->attempts);
        json_number(json, "seconds", step->seconds);
        json_text(json, "notes", step->notes->str);
        json_close(json);
    }
    json_close_list(json);

    json_open_list(json, "measurements");
    for (guint s = 0; s < steps->len; s++) {
        const StepResult *step = steps->pdata[s];
        for (guint i = 0; i < step->measurements->len; i++)
            run_output_add_measurement(json, &g_array_index(step->measurements, Measurement, i),
                                       step->name);
    }
    json_close_list(json);

    json_open_list(json, "defects");
    for (guint s = 0; s < steps->len; s++) {
        const StepResult *step = steps->pdata[s];
        for (guint i = 0; i < step->defects->len; i++)
            add_defect(json, &g_array_index(step->defects, Defect, i));
    }
    json_close_list(json);
}

void run_output_json(const Nest *nest, const RunResult *result)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "serial", result->serial);
    json_integer(json, "nest", MAX(nest->number, 1));
    json_text(json, "verdict", verdict_name(result->verdict));
    json_text(json, "class", defect_class_name(result->defect_class));
    json_text(json, "reason", result->reason);
    json_open_list(json, "waived");
    for (guint i = 0; i < result->waived->len; i++)
        json_text(json, NULL, result->waived->pdata[i]);
    json_close_list(json);
    json_bool(json, "reference", result->reference);
    if (!result->reference && nest->job->lot) {
        json_text(json, "lot", nest->job->lot->name);
        json_text(json, "decision", DECISION_NAMES[nest->job->standing->decision]);
        json_integer(json, "left", nest->job->standing->left);
        json_bool(json, "counts", role_of(nest, result) == ROLE_COUNTS);
        json_bool(json, "held", nest->job->standing->held);
        g_autofree char *warning = standing_module_warning(nest->job->standing, result->serial);
        json_text(json, "warning", warning);
    }
    json_text(json, "run", result->uuid.text);
    json_bool(json, "simulated", bench_file_simulated(nest->session->file));
    add_steps(json, result->steps);
    json_close(json);
    cli_print_json(json);
}
