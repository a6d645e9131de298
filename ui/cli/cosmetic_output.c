#include "ui/cli/cosmetic_output.h"

#include <math.h>

enum {
    NAME_WIDTH = 24
};

void cosmetic_output_kinds(FILE *to, const Part *part)
{
    const char *heading = "";
    for (guint i = 0; i < part->cosmetics.kinds->len; i++) {
        const DefectKind *kind = &g_array_index(part->cosmetics.kinds, DefectKind, i);
        const char *group = kind->group      ? kind->group
                            : kind->on_glass ? "Blemishes on the glass, with size and place"
                                             : "Blemishes elsewhere, with size";
        if (!g_str_equal(group, heading))
            fprintf(to, "%s%s\n", kind->group ? "Checklist: " : "", group);
        heading = group;
        fprintf(to, "  %-*s %s\n", NAME_WIDTH - 1, kind->name, kind->text);
    }
}

void cosmetic_output_rules(const Part *part)
{
    printf("\n%-*s%-7s%-30sRequirement; size is (L + W) / 2\n", NAME_WIDTH + 2, "Cosmetic rules",
           "Class", "Origin");
    for (guint i = 0; i < part->cosmetics.rules->len; i++) {
        const Rule *rule = &g_array_index(part->cosmetics.rules, Rule, i);
        const char *group = cosmetics_kind(&part->cosmetics, rule->kinds[0])->group;
        g_autofree char *kinds = g_strjoinv(", ", rule->kinds);
        fputs("  ", stdout);
        cli_print_cell(rule->name, NAME_WIDTH);
        cli_print_cell(defect_class_name(rule->defect_class), 7);
        cli_print_cell(rule->origin, 30);
        printf("%s%s: %s%s%s\n", group ? "checklist, " : "", group ? group : kinds, rule->demand,
               rule->active_only ? ", in the active area" : "",
               rule->border_origin ? " [and its border]" : "");
    }
}

static void add_rule(GString *json, const Rule *rule)
{
    json_open(json, NULL);
    json_text(json, "name", rule->name);
    json_open_list(json, "kinds");
    for (char **kind = rule->kinds; *kind; kind++)
        json_text(json, NULL, *kind);
    json_close_list(json);
    json_text(json, "demand", rule->demand);
    json_text(json, "area",
              rule->border_origin ? "active+border"
              : rule->active_only ? "active"
                                  : NULL);
    json_text(json, "class", defect_class_name(rule->defect_class));
    json_text(json, "origin", rule->origin);
    json_close(json);
}

void cosmetic_output_criteria_json(GString *json, const Part *part)
{
    json_open_list(json, "cosmetic_kinds");
    for (guint i = 0; i < part->cosmetics.kinds->len; i++) {
        const DefectKind *kind = &g_array_index(part->cosmetics.kinds, DefectKind, i);
        json_open(json, NULL);
        json_text(json, "name", kind->name);
        json_text(json, "text", kind->text);
        json_text(json, "group", kind->group);
        json_bool(json, "on_glass", kind->on_glass);
        json_bool(json, "needs_length", kind->needs_length);
        json_bool(json, "needs_width", kind->needs_width);
        json_bool(json, "needs_place", kind->needs_place);
        json_close(json);
    }
    json_close_list(json);

    json_open_list(json, "cosmetic_rules");
    for (guint i = 0; i < part->cosmetics.rules->len; i++)
        add_rule(json, &g_array_index(part->cosmetics.rules, Rule, i));
    json_close_list(json);
}

void cosmetic_output_defect_json(GString *json, const Defect *defect)
{
    json_text(json, "kind", defect->kind);
    json_number(json, "x", defect->x == WHOLE_LINE ? NAN : (double)defect->x);
    json_number(json, "y", defect->y == WHOLE_LINE ? NAN : (double)defect->y);
    json_number(json, "x_mm", defect->x_mm);
    json_number(json, "y_mm", defect->y_mm);
    json_number(json, "length_mm", defect->length_mm);
    json_number(json, "width_mm", defect->width_mm);
    json_text(json, "rule", defect->rule);
}

void cosmetic_output_verdict(Outcome outcome, DefectClass defect_class,
                             const CosmeticVerdict *verdict)
{
    if (outcome == OUTCOME_FAIL)
        printf("\nFAIL (%s)\n", defect_class_name(defect_class));
    else
        puts(outcome == OUTCOME_PASS ? "\nPASS" : "\nUNRESOLVED");
    for (guint i = 0; i < verdict->findings->len; i++)
        printf("  %s\n", g_array_index(verdict->findings, Finding, i).reason);
}

ExitStatus cosmetic_output_status(Outcome outcome)
{
    if (outcome == OUTCOME_UNRESOLVED)
        return EXIT_UNDECIDED;
    return outcome == OUTCOME_PASS ? EXIT_DONE : EXIT_FAIL;
}
