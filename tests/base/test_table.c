/* One table, saved in many ways, and the files that must be refused. */
#include "base/table.h"
#include "tests/support/assert.h"
#include "tests/support/files.h"

#include <string.h>

enum {
    KIND,
    LENGTH,
    X,
    NOTE
};

static const TableColumn COLUMNS[] = {
    [KIND] = {"kind|type", UNIT_NONE, false},
    [LENGTH] = {"length", UNIT_MILLIMETRE, false},
    [X] = {"x", UNIT_MILLIMETRE, false},
    [NOTE] = {"note", UNIT_NONE, true},
    {0},
};

static Table *read_text(const char *text, GError **error)
{
    g_autofree char *path = scratch_file("t.csv", text);
    return table_read(path, COLUMNS, error);
}

static void test_same_table(void)
{
    static const char *const FORMS[] = {
        "kind,length_mm,x_mm\nspot,0.25,-1.125\n",
        "\xef\xbb\xbfKIND;LENGTH_MM;X_MM\r\nspot;0,25;-1,125",
        "Type\tLength (mm)\tX [mm]\nspot\t0,25\t-1,125\n",
        "sep=|\nkind|length|x\nspot|0.25|-1.125\n",
        "\"Lot 7\" defects, by kind, 2026\n\nkind;length in mm;x / mm\n;;\nspot;.25;-1.125\n\n",
        "Kind,,\nx,other,Length (µm),kind\n-1.125,\"a,\"\"b\"\"\",250,spot\n",
        "\"kind\", \"length\" ,\"x\"\n\"spot\",\"0,25\",\"-1,125\"\n",
        "kind,length,x,\n----,---,---\n\u00a0spot\u200b , 250 um ,-1.125 mm,\nkind,length,x\n",
        ",kind,length,x\n0,=\"spot\",2.5E-01,-1.125\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        g_test_message("%s", FORMS[i]);
        g_autoptr(GError) error = NULL;
        g_autoptr(Table) table = read_text(FORMS[i], &error);
        g_assert_no_error(error);
        g_assert_cmpuint(table->rows->len, ==, 1);
        const TableRow *row = table->rows->pdata[0];
        g_assert_cmpstr(table_text(table, row, KIND), ==, "spot");
        g_assert_cmpstr(table_text(table, row, NOTE), ==, "");
        double length = 0, x = 0;
        g_assert_true(table_number(table, row, LENGTH, &length, NULL));
        g_assert_true(table_number(table, row, X, &x, NULL));
        g_assert_cmpfloat(length, ==, 0.25);
        g_assert_cmpfloat(x, ==, -1.125);
    }
}

static void test_lines(void)
{
    g_autoptr(Table) table =
        read_text("sep=,\nTitle\n\nkind,length,x,note\na,1,2,\"say \"\"b\"\",\nc\"\n\nd\n", NULL);
    const TableRow *first = table->rows->pdata[0], *second = table->rows->pdata[1];
    g_assert_cmpint(table->header->line, ==, 4);
    g_assert_cmpint(first->line, ==, 5);
    g_assert_cmpstr(table_text(table, first, NOTE), ==, "say \"b\",\nc");
    g_assert_cmpint(second->line, ==, 8);
    g_assert_cmpstr(table_text(table, second, X), ==, "");
}

static void refused(const char *text, const char *message)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Table) table = read_text(text, &error);
    double value;
    if (table)
        g_assert_false(table_number(table, table->rows->pdata[0], LENGTH, &value, &error));
    g_assert_error(error, LCDQA_ERROR, ERROR_INPUT);
    assert_error_says(error, message);
}

static void test_refusals(void)
{
    refused("", "no header that names the columns: kind, length (mm), x (mm)");
    refused("\nkind;length (inch);x\n", "t.csv:2: the header has no column for: length (mm)");
    refused("kind,type,length,x\n", "t.csv:1: both \"kind\" and \"type\"");
    refused("kind,length,x\na,0,25,3\n", "t.csv:2: this row has 4 cells");
    refused("kind,length,x\na,\"1,2\nb,1,2\n", "t.csv:2: a quote (\") is never closed");
    refused("kind,length,x\na,,2\n", "t.csv:2: length: a number is missing");
    refused("kind,length,x\na,nan,2\n", "does not start with a number");
    refused("kind,length,x\na,3 V,2\n", "must be in mm");
    refused("kind,length,x\na,\"1,250\",2\n", "\"1,250\" may have a thousands separator");
    refused("kind;length;x\na;1.250;2,5\n", "\"1.250\" may have a thousands separator");
    refused("kind;length;x\na;1.250,5;2\n", "may have a thousands separator");
}

static void test_limits(void)
{
    g_autofree char *commas = g_strnfill(TABLE_MAX_COLUMNS, ',');
    g_autofree char *wide = g_strconcat("kind,length,x\na", commas, NULL);
    refused(wide, "t.csv:2: there are more than 256 columns");
    g_autoptr(GString) tall = g_string_new("kind,length,x\n");
    for (int i = 0; i < TABLE_MAX_ROWS; i++)
        g_string_append(tall, "a\n");
    refused(tall->str, "more than 200000 rows");
    g_autoptr(GError) error = NULL;
    g_assert_null(table_read("/dev/zero", COLUMNS, &error));
    assert_error_says(error, "larger than the limit");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/table/same-table", test_same_table);
    g_test_add_func("/table/lines", test_lines);
    g_test_add_func("/table/refusals", test_refusals);
    g_test_add_func("/table/limits", test_limits);
    return g_test_run();
}
