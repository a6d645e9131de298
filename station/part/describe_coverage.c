#include "station/part/describe.h"

#include <math.h>

static bool can_judge(const Part *part, const char *name)
{
    return part_limit(part, name) || receiving_check(&part->receiving, name);
}

static GStrv read_judges(const Part *part, const Statement *statement)
{
    if (!statement_find(statement, "judged_by")) {
        char *own[] = {can_judge(part, statement->name) ? statement->name : NULL, NULL};
        return g_strdupv(own);
    }
    g_autofree char *text = g_strstrip(g_strdup(statement_text(statement, "judged_by")));
    GStrv names = g_regex_split_simple("\\s+", text, 0, 0);
    for (char **name = names; *name; name++)
        if (!can_judge(part, *name))
            statement_refuse(statement, "judged_by",
                             "the part has no limit and no delivery check \"%s\"", *name);
    return names;
}

static void add_size(Part *part, const Statement *statement)
{
    double width = statement_quantity(statement, "width", UNIT_MILLIMETRE);
    double height = statement_quantity(statement, "height", UNIT_MILLIMETRE);
    Figure figure = {
        .kind = statement->kind,
        .values = {g_strdup(statement->name), UNIT_NONE, NAN, NAN, NAN, NAN, NAN, g_strdup(""),
                   .origin = statement_origin(statement, part->name)},
        .text = g_strdup_printf("%s × %s mm", number_text(width).text, number_text(height).text),
    };
    g_array_append_val(part->figures, figure);
}

void describe_coverage(Part *part, Script *script)
{
    for (guint i = 0; i < part->figures->len; i++) {
        Figure *figure = &g_array_index(part->figures, Figure, i);
        if (!g_str_equal(figure->kind, "figure"))
            continue;
        const Statement *statement = script_find(script, "figure", figure->values.name);
        figure->judged_by = read_judges(part, statement);
        figure->untested = g_strdup(statement_find(statement, "untested"));
    }
    for (guint i = 0; i < script->statements->len; i++) {
        const Statement *statement = script->statements->pdata[i];
        if (g_str_equal(statement->kind, "size"))
            add_size(part, statement);
    }
}
