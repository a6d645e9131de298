/* One label as different scanners send it, and the scans that must be refused. */
#include "station/lot/label.h"
#include "tests/support/assert.h"

#include <string.h>

#define GS "\x1d"
#define RS "\x1e"
#define EOT "\x04"
#define HEAD "[)>" RS "06" GS
#define BODY(gs) "1PPG12864A-O" gs "1T0042" gs "9D2341" gs "Q120"

static void test_same_label(void)
{
    static const char *const SCANS[][2] = {
        {HEAD BODY(GS) RS EOT},
        {HEAD BODY(GS) GS RS EOT "\r\n"},
        {"[)>06" GS BODY(GS) "\n"},
        {">[)>06" GS BODY(GS) EOT},
        {"]d1" HEAD BODY(GS) RS},
        {"\x02" HEAD BODY(GS) "\x03"},
        {"[)>{RS}06{GS}" BODY("{GS}") "{RS}{EOT}"},
        {"[)>␞06␝" BODY("␝") "␞␄"},
        {"[)>▲06↔" BODY("↔") "↔▲♦"},
        {"[)" RS "06" GS BODY(GS)},
        {"[)>06|" BODY("|"), "|"},
        {"[)>|06|" BODY("|") "|", "|"},
        {"[)>^06§" BODY("§") "^", "§"},
        {"[)>06]" BODY("]"), "]"},
        {HEAD "Ka|b" GS BODY(GS), "|"},
        {HEAD "Q0000120" GS "10D2341" GS "1T0042" GS "1PPG12864A-O" GS "Q120"},
        {HEAD "PX" GS "30PY" GS "11PZ" GS "13Q1/2" GS "31TA" GS "K" GS "10D2340" GS BODY(GS)},
        {HEAD "K1" RS "05" GS "0112345" RS "06" GS BODY(GS) RS EOT},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(SCANS); i++) {
        g_test_message("scan %zu", i);
        g_assert_true(label_looks_like(SCANS[i][0]));
        g_autoptr(GError) error = NULL;
        g_autoptr(Label) label = label_parse(SCANS[i][0], SCANS[i][1], &error);
        g_assert_no_error(error);
        g_assert_cmpstr(label->part, ==, "PG12864A-O");
        g_assert_cmpstr(label->lot, ==, "0042");
        g_assert_cmpstr(label->date, ==, "2341");
        g_assert_cmpint(label->quantity, ==, 120);
    }
}

static void test_other_formats(void)
{
    static const struct {
        const char *scan, *part, *lot, *order;
    } LABELS[] = {
        {"(02)09501101530003 (37)0048 (10)B7/2 (400)PO9", NULL, "B7/2", "PO9"},
        {"]C1020950110153000311240131310200125010B7" GS "3748\r\n", NULL, "B7", NULL},
        {GS "01095011015300033048" GS "400PO9" GS "10B7", NULL, "B7", "PO9"},
        {"]Q3010950110153000310B7|3748", NULL, "B7", NULL},
        {"{pbn:P1,on:SO7,pc:C9,pm:LCD-1,qty:48,mc:,cc:1}", "LCD-1", NULL, "SO7"},
        {"{\"pm\": \"LCD-1\", \"qty\": 48}", "LCD-1", NULL, NULL},
        {"QTY:48 PN:SHOP-9 PO:77/2 MFR:A B MPN:LCD-1 RoHS https://example.org/9", "LCD-1", NULL,
         "77/2"},
        {"QTY:48 PN:LCD-1", "LCD-1", NULL, NULL},
        {HEAD "KPO9" GS "KPO10" GS "1K5" GS "Q48", NULL, NULL, "PO9"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(LABELS); i++) {
        g_test_message("scan %zu", i);
        g_autoptr(GError) error = NULL;
        g_autoptr(Label) label = label_parse(LABELS[i].scan, "|", &error);
        g_assert_no_error(error);
        g_assert_cmpstr(label->part, ==, LABELS[i].part);
        g_assert_cmpstr(label->lot, ==, LABELS[i].lot);
        g_assert_cmpstr(label->order, ==, LABELS[i].order);
        g_assert_cmpint(label->quantity, ==, 48);
    }
}

static void test_absent_fields(void)
{
    g_autoptr(Label) label = label_parse(HEAD "1P" GS "1TN/T" GS "K7", NULL, NULL);
    g_assert_null(label->part);
    g_assert_null(label->lot);
    g_assert_null(label->date);
    g_assert_cmpint(label->quantity, ==, 0);
    g_assert_true(label_check_part(label, "ANY", NULL));
}

static void test_refusals(void)
{
    g_autofree char *overlong = g_strnfill(LABEL_MAX_BYTES + 1, '1');
    const char *const scans[][2] = {
        {"0012", "not an ISO 15434 label"},
        {"[)>" RS "05" GS "0112345", "not in format 06"},
        {"[)>06", "ends after its header"},
        {"[)>061PX1TYQ5", "drops the GS"},
        {"[)>030060291PX0291TY030004", "types GS as the digits 029"},
        {"[)>0600291PX", "types GS as the digits 029"},
        {"(01)09501101530004(10)A", "wrong check digit"},
        {"010950110153000310A" GS "5", "cannot be read, starting at \"5\""},
        {"{pm:X,qty:many}", "not a number of modules"},
        {"[)>06~" BODY("~"), "group_separator=~"},
        {HEAD "Q0", "not a number of modules"},
        {HEAD "Q-5", "not a number of modules"},
        {HEAD "Q1.000", "not a number of modules"},
        {HEAD "Q4294967297", "not a number of modules"},
        {HEAD "1TA" GS "1TB", "is both \"A\" and \"B\""},
        {HEAD "1pX", "Caps Lock"},
        {HEAD "1TA" GS "0042", "no data identifier"},
        {HEAD "1TA\tB", "control character"},
        {HEAD "1T\xff", "not UTF-8"},
        {HEAD "1P../x.lua", "is a file name"},
        {HEAD BODY(GS) RS EOT HEAD BODY(GS), "two labels"},
        {overlong, "longer than 8192"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(scans); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(label_parse(scans[i][0], "|", &error));
        g_assert_error(error, LCDQA_ERROR, ERROR_INPUT);
        assert_error_says(error, scans[i][1]);
    }
}

static void test_serials_are_no_labels(void)
{
    for (const char *const *text =
             (const char *const[]){"", "]", "]d", ">", "[)", "1P06", "]C0A1", "010950110153000410",
                                   "(1)A", "0109501101530003211234",
                                   "(01)09501101530003(10)B7(21)88",
                                   ("010950110153000310B7" GS "2188"), "PN:X SN:7", NULL};
         *text; text++)
        g_assert_false(label_looks_like(*text));
}

static void test_part(void)
{
    g_assert_true(label_check_part(&(Label){.part = "pg1-o"}, "PG1-O:white", NULL));
    g_assert_true(label_check_part(&(Label){.part = "PG1-O:Wide"}, "PG1-O:white,wide", NULL));
    g_assert_false(label_check_part(&(Label){.part = "PG1"}, "PG1-O", NULL));
    g_assert_false(label_check_part(&(Label){.part = "PG1-O2"}, "PG1-O", NULL));
    g_assert_false(label_check_part(&(Label){.part = "PG1-O:none"}, "PG1-O:white", NULL));
}

/* Any random mix of a label's pieces gives either a label or an error, and never both. */
static void test_jumbles(void)
{
    static const char *const PIECES[] = {GS,  RS,  EOT, "06", "1P", "1T",
                                         "Q", "7", "|", " ",  "§",  ":"};
    static const char *const STARTS[] = {(HEAD), "[)>", "010950110153000310", "(10)A(37)", "{qty:"};
    g_autoptr(GRand) random = g_rand_new_with_seed(15434);
    for (int round = 0; round < 5000; round++) {
        g_autoptr(GString) scan = g_string_new(STARTS[round % 5]);
        for (int count = g_rand_int_range(random, 0, 9); count > 0; count--)
            g_string_append(scan, PIECES[g_rand_int_range(random, 0, G_N_ELEMENTS(PIECES))]);
        g_autoptr(GError) error = NULL;
        g_autoptr(Label) label = label_parse(scan->str, "|", &error);
        g_assert_true(!label != !error);
        if (label)
            g_assert_true(label_check_part(label, "X", NULL) == !label->part);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/label/same-label", test_same_label);
    g_test_add_func("/label/absent-fields", test_absent_fields);
    g_test_add_func("/label/refusals", test_refusals);
    g_test_add_func("/label/serials-are-no-labels", test_serials_are_no_labels);
    g_test_add_func("/label/part", test_part);
    g_test_add_func("/label/jumbles", test_jumbles);
    g_test_add_func("/label/other-formats", test_other_formats);
    return g_test_run();
}
