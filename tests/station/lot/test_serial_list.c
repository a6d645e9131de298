/* Serial lists as people save them, and the ones that must be refused. */
#include "station/lot/serial_list.h"
#include "tests/support/assert.h"
#include "tests/support/files.h"

#include <string.h>

/* The serials between "|", or the error from the file's name on. */
static char *outcome(const char *text)
{
    g_autofree char *path = scratch_file("s.csv", text);
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) serials = serial_list_read(path, &error);
    if (serials)
        return g_strjoinv("|", serials);
    g_assert_error(error, LCDQA_ERROR, ERROR_INPUT);
    return g_strdup(strstr(error->message, "s.csv"));
}

static void reads(const char *text, const char *expected)
{
    g_autofree char *serials = outcome(text);
    g_assert_cmpstr(serials, ==, expected);
}

static void refused(const char *text, const char *start)
{
    g_autofree char *message = outcome(text);
    if (!g_str_has_prefix(message, start))
        g_error("\"%s\" does not start with \"%s\"", message, start);
}

static void test_same_list(void)
{
    static const char *const FORMS[] = {
        "0012\n0003\n12",
        "\xef\xbb\xbf 0012 \r\n\r\n\"0003\"\r\n=\"12\"\r\n",
        "0012;;\n;;\n0003;;\n12;;\n",
        "```csv\n0012\n0003\n12\n```\n",
        "0012,\n0003,\n12,\n",
        "Delivery 7, line 2\n\nS/N\n0012\n0003\n12\n",
        "Serial numbers\nPos;Serial-No.;Mass\n1;0012;1,5\n2;0003;1,5\n3;12;1,5\nTotal;;4,5\n",
        "Order:,4711\nItem,SERIAL_NUMBER\n\"LCD, white\",0012\nx,0003\nx,12\n",
        "Seriennummer\tText\n0012\ta,b;c\nSeriennummer\tText\n0003\n12\n",
        "sep=;\nsn\n-----\n0012\n0003\n12\n\n(3 rows affected)\n",
        "0012\n0003\n12\nTotal: 3\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(FORMS); i++)
        reads(FORMS[i], "0012|0003|12");
}

static void test_odd_serials(void)
{
    reads("231005000000001\n23E014\n2310.0012\na1\nA1\n", "231005000000001|23E014|2310.0012|a1|A1");
    reads("A 1\nA 2\n", "A 1|A 2");
    reads("serial\nABCD\n12CD\n", "ABCD|12CD");
    reads("serial,x\n\"A,1\",y\n", "A,1");
    reads("SUM1\nSUM2\n", "SUM1|SUM2");
    reads("maker,serial,x\nTotal Optics,0001,\nTotal Optics,0002,\n", "0001|0002");
    reads("maker,serial\nTotal Optics,0001\n", "0001");
}

static void test_several_in_a_cell(void)
{
    reads("Box,S/N,Qty\n1,K098-K100,3\n2,K101 ~ K102,2\nTotal,,5\n", "K098|K099|K100|K101|K102");
    reads("L-8B-L-10B\nL-11B to L-12B\n", "L-8B|L-9B|L-10B|L-11B|L-12B");
    reads("Item,Serials\nx,\"B1, B2;B7-B8\nB9\"\n", "B1|B2|B7|B8|B9");
    reads("First serial;Last serial\n0099;0101\n7;7\n", "0099|0100|0101|7");

    /* Each of these could be one serial, so only a quantity makes it several. */
    reads("serial\n2310-2312\nK0109-11\n11 12\n13 14\n", "2310-2312|K0109-11|11 12|13 14");
    reads("serial,pcs\n2310-2312,3\nK0109-11,3\n11 12,2\n",
          "2310|2311|2312|K0109|K0110|K0111|11|12");
    reads("serial,qty\n2310-2312,1\nA7,1 pc\nA8,\n", "2310-2312|A7|A8");
    reads("serial,qty\nA1,2\nA2,2\n", "A1|A2");

    refused("serial,qty\nK01-K05,4\n",
            "s.csv:2: \"K01-K05\" stands for 5 serials, but the quantity");
    refused("serial,qty\nK01,50\nK51,50\n", "s.csv:2: \"K01\" is one serial, but the quantity");
    refused("serial\nK1-K3\nK3-K4\n", "s.csv:3: duplicate serial \"K3\", also on line 2");
    refused("serial\nK1-K999999999\n", "s.csv:2: \"K1-K999999999\" stands for more than");
    refused("sn from,sn to\nK9,K1\n", "s.csv:2: \"K9 to K1\" is not an ascending range");
    refused("serial\nK1\nK\u200b1\n", "s.csv:3: duplicate serial \"K1\"");
}

static void test_spreadsheet_damage(void)
{
    refused("1\n2.31005E+14\n2.31005E+14\n", "s.csv:2: \"2.31005E+14\" has lost digits");
    refused("2,31005E+14\n", "s.csv:1: \"2,31005E+14\" has lost digits");
    refused("serial\n2,31005e+14\n", "s.csv:2: \"2,31005e+14\" has lost digits");
    refused("x;serial\na;2E+14\n", "s.csv:2: \"2E+14\" has lost digits");
    refused("12.0\n", "s.csv:1: \"12.0\" was saved as a number");
    refused("x,sn\na,\"231,005\"\n", "s.csv:2: \"231,005\" was saved as a number");
    refused("1\n#N/A\n", "s.csv:2: \"#N/A\" is a spreadsheet's error");
    refused("'0012\n", "s.csv:1: \"'0012\" starts with a spreadsheet's quote");
}

static void test_duplicates(void)
{
    g_autofree char *message = outcome("serial\nA\nB\n\nA\n B\n");
    assert_text_holds(message, "s.csv:5: duplicate serial \"A\", also on line 2\n");
    g_assert_true(g_str_has_suffix(message, "s.csv:6: duplicate serial \"B\", also on line 3"));
    g_autofree char *many = outcome("1\n1\n1\n1\n1\n1\n1\n1\n1\n1\n1\n1\n1\n");
    g_assert_true(g_str_has_suffix(many, "\nand 2 more"));
}

static void test_ambiguity(void)
{
    refused("\n\n", "s.csv: the file lists no serials");
    refused("serial\n", "s.csv: the file lists no serials");
    refused("1,0012\n2,0013\n", "s.csv:1: there are several values");
    refused("item\tcode\nx\t0012\n", "s.csv:1: there are several values");
    refused("\"1\",\"0012\"\n", "s.csv:1: there are several values");
    refused("serial\n0012\n0013;0014\n", "s.csv:3: ");
    refused("serial,S/N\n1,2\n", "s.csv:1: both \"serial\" and \"S/N\"");
    refused("x,serial\na,1\nb,\nc,3\n", "s.csv:3: the serial is empty");
    refused("Barcode\n0012\n0013\n", "s.csv:1: \"Barcode\" may be a title");
    refused("Lot 7\n0012\n", "s.csv:1: \"Lot 7\" may be a title");
    refused("Lot 7\nBarcode\n0012\n", "s.csv:1: \"Lot 7\" may be a title");
    refused("sn\n0012\nPage 1 of 1\n", "s.csv:3: \"Page 1 of 1\" does not look like");
    refused("Lot 7\n0012\nPage 1\n", "s.csv:1: \"Lot 7\" may be a title");
    refused("0012\n0013\nEND\n", "s.csv:3: \"END\" may be a remark");
    refused("0011\nserial\n0012\n", "s.csv:1: \"0011\" looks like a serial");
    refused("x,serial\na,\"A\nB\"\n", "s.csv:2: the serial holds a control character");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/serial-list/same-list", test_same_list);
    g_test_add_func("/serial-list/odd-serials", test_odd_serials);
    g_test_add_func("/serial-list/spreadsheet-damage", test_spreadsheet_damage);
    g_test_add_func("/serial-list/duplicates", test_duplicates);
    g_test_add_func("/serial-list/ambiguity", test_ambiguity);
    g_test_add_func("/serial-list/several-in-a-cell", test_several_in_a_cell);
    return g_test_run();
}
