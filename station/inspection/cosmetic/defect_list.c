#include "station/inspection/cosmetic/defect_list.h"

#include "base/table.h"
#include "station/inspection/cosmetic/judge.h"

#include <math.h>

enum {
    MOST_ROWS = 5000
};

/* The kind, then the numbers in the order of defect_blemish(). */
static const TableColumn COLUMNS[] = {
    {.names = "kind|defect|type"},
    {"length|len", UNIT_MILLIMETRE, false},
    {"width", UNIT_MILLIMETRE, false},
    {"x", UNIT_MILLIMETRE, .optional = true},
    {"y", UNIT_MILLIMETRE, .optional = true},
    {0},
};

static bool read_row(const Part *part, const Table *table, const TableRow *row, Defect *defect,
                     GError **error)
{
    double mm[] = {NAN, NAN, NAN, NAN};
    for (unsigned i = 0; i < G_N_ELEMENTS(mm); i++)
        if (*table_text(table, row, i + 1) && !table_number(table, row, i + 1, &mm[i], error))
            return false;
    *defect = defect_blemish(table_text(table, row, 0), mm[0], mm[1], mm[2], mm[3]);
    if (!*defect->kind)
        return fail_at(error, table->path, row->line, "the kind is missing");
    g_autoptr(GError) cause = NULL;
    return cosmetic_admit(part, defect, &cause) ||
           fail_at(error, table->path, row->line, "%s", cause->message);
}

bool defect_list_read(const Part *part, const char *path, GArray *defects, GArray *lines,
                      GError **error)
{
    g_autoptr(Table) table = table_read(path, COLUMNS, error);
    if (!table)
        return false;
    if (table->rows->len > MOST_ROWS)
        return fail_at(error, path, 0, "one module cannot have more than %d defects", MOST_ROWS);

    /* A defect that was sorted above the header would not be judged. */
    for (guint i = 0; i < table->title->len; i++) {
        const TableRow *row = table->title->pdata[i];
        if (cosmetics_kind(&part->cosmetics, table_text(table, row, 0)))
            return fail_at(error, path, row->line, "this defect is above the header");
    }
    for (guint i = 0; i < table->rows->len; i++) {
        const TableRow *row = table->rows->pdata[i];
        Defect defect;
        if (row->count > table->header->count)
            return fail_at(error, path, row->line,
                           "there are more cells than headings; is a decimal comma unquoted?");
        if (!read_row(part, table, row, &defect, error))
            return false;
        g_array_append_val(defects, defect);
        g_array_append_val(lines, row->line);
    }
    return true;
}

static double number_at(const GMatchInfo *match, int group, double otherwise)
{
    g_autofree char *text = g_match_info_fetch(match, group);
    return text && *text ? g_ascii_strtod(text, NULL) : otherwise;
}

#define NUMBER "([0-9]*\\.?[0-9]+)"

bool defect_list_parse_one(const Part *part, const char *text, Defect *defect, GError **error)
{
    g_autoptr(GRegex) form =
        g_regex_new("^\\s*([a-z][\\w-]*)(?:\\s+" NUMBER "(?:\\s*[x*]\\s*" NUMBER ")?(?:\\s+" NUMBER
                    ",\\s*" NUMBER ")?)?\\s*$",
                    G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(form, text, 0, &match))
        return fail(error, ERROR_INPUT, "write KIND LENGTHxWIDTH X,Y in mm, with decimal points");

    g_autofree char *kind = g_match_info_fetch(match, 1);
    double length = number_at(match, 2, NAN);
    *defect = defect_blemish(kind, length, number_at(match, 3, length), number_at(match, 4, NAN),
                             number_at(match, 5, NAN));
    if (!cosmetic_admit(part, defect, error))
        return false;
    return !isnan(defect->x_mm) || !cosmetics_kind(&part->cosmetics, kind)->needs_place ||
           fail(error, ERROR_INPUT, "%s needs its place, as X,Y in mm", defect->kind);
}
