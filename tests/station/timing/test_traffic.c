/* The decoder, on traffic that is spelt out here with the datasheets' codes. */
#include "tests/station/timing/wave.h"

static int now;
static unsigned selects;
static GString *decoded_text;

static void on_transfer(G_GNUC_UNUSED void *data, const Decoded *decoded)
{
    g_string_append_printf(decoded_text, "%s%s;",
                           decoded->transfer.flags & TRANSFER_NOISE ? "noise" : "",
                           decoded_meaning(decoded, 0).text);
}

static void clock_bits(unsigned address, unsigned byte, int bits)
{
    pulse(CS1 | address, now, now + 8 * bits + 8);
    for (int bit = 0; bit < bits; bit++, now += 8) {
        pulse(byte << bit & 0x80 ? SI : 0, now + 2, now + 7);
        pulse(SCL, now + 4, now + 6);
    }
    now += 16;
}

static void draw_transfer(bool read, unsigned address, unsigned byte)
{
    Bus bus = part.setup.display.bus;
    if (bus == BUS_SPI) {
        clock_bits(address, byte, 8);
        return;
    }
    pulse(selects | address | (bus == BUS_6800 && read ? RW : 0), now, now + 16);
    pulse(bus == BUS_6800 ? E : read ? RD : WR, now + 4, now + 12);
    pulse(~byte & DATA, now + 6, now + 14);
    now += 20;
}

/* Each word is a letter and a number in hex. The letters c, w, s and r are a command, a write, a
 * status and a read. `@` selects chips, `x` sends that many bits, `!` resets, `+` waits that many
 * µs, and `^` flips lines late in the last strobe. */
static void send(const char *script)
{
    g_auto(GStrv) words = g_strsplit(script, " ", -1);
    for (char **word = words; *word; word++) {
        char letter = **word;
        unsigned number = (unsigned)g_ascii_strtoull(*word + 1, NULL, 16);
        if (letter == '@')
            selects = number << SIGNAL_CS1;
        else if (letter == 'x')
            clock_bits(0, 0xFF, (int)number);
        else if (letter == '!')
            pulse(RST, now, now + 100);
        else if (letter == '^')
            pulse(number, now - 10, now - 6);
        else if (letter != '+')
            draw_transfer(strchr("sr", letter), strchr("wr", letter) ? RS : 0, number);
        now += letter == '+' ? 100 * (int)number : letter == '!' ? 200 : 0;
    }
}

static void begin(Bus bus, const char *script)
{
    start(bus);
    now = 10;
    selects = CS1;
    send(script);
}

static void decode(int from, uint16_t signals)
{
    g_string_truncate(decoded_text, 0);
    judge_window(from, now, signals);
}

static char *mistakes(void)
{
    GString *names = g_string_new(NULL);
    for (ProtocolMistake mistake = 0; mistake < MISTAKE_COUNT; mistake++)
        for (uint64_t i = 0; i < report->traffic.mistakes[mistake].count; i++)
            g_string_append(names, MISTAKE_NAMES[mistake].name);
    return g_string_free(names, FALSE);
}

static void test_each_mistake_and_what_only_looks_like_it(void)
{
    static const struct {
        Bus bus;
        const char *script, *expected;
    } cases[] = {
        {BUS_6800, "s80 w01", "while_busy"},
        {BUS_6800, "s10 c3F", "while_busy"},
        {BUS_6800, "s80 +3B r00", "while_busy"},
        {BUS_6800, "s80 +3C w01", ""},
        {BUS_6800, "s80 s00 w01", ""},
        {BUS_6800, "s80 @2 w01", ""},
        {BUS_6800, "@2 s80 @3 w01", "while_busy"},
        {BUS_8080, "s80 cAF", "while_busy"},
        {BUS_6800, "w3F ^400", "address_slip"},
        {BUS_8080, "cE3 ^400", "address_slip"},
        {BUS_8080, "w00 ^100", "both_strobes"},
        {BUS_6800, "@3 s00", "both_chips_read"},
        {BUS_6800, "@3 c3F w00", ""},
        {BUS_6800, "cB8 c40 r00 c41", "no_dummy_read"},
        {BUS_6800, "cB8 c40 r00 s00 w00", "no_dummy_read"},
        {BUS_6800, "cB8 c40 r00 s00 r00 c41", ""},
        {BUS_6800, "r00 c41", ""}, /* the dummy read may have come before the capture */
        {BUS_8080, "cB0 c10 c00 r00 c01", "no_dummy_read"},
        {BUS_6800, "cB8 c7F w11 w22 c7F r99 r11 r22", ""},
        {BUS_6800, "cB8 c7F w11 w22 c7F r99 r11 r23", "wrong_read"},
        {BUS_6800, "cB8 c40 w11 @2 cB8 c40 r00 r55", ""},
        {BUS_8080, "! w11 w22 c00 cE0 r00 r11 w33 r00 r22 cEE r00 r33", ""},
        {BUS_8080, "! w11 w22 c00 r00 r11 r11", "wrong_read"},
        {BUS_6800, "c3D", "unknown_instruction"},
        {BUS_6800, "cB7", "unknown_instruction"},
        {BUS_SPI, "c30", "unknown_instruction"},
        {BUS_SPI, "c81 c30 cF8 c03 cAD c01 cAC cCF", ""},
        {BUS_SPI, "c81 w30", "no_operand"},
        {BUS_SPI, "cB9 w00", "outside_ram"},
        {BUS_SPI, "c18 c04 w00", "outside_ram"},
        {BUS_SPI, "cB8 c18 c03 w00 w00", ""},
        {BUS_SPI, "cAF x1 cAF", "cut_byte"},
        {BUS_SPI, "x7", "cut_byte"},
        {BUS_6800, "! c00 ! c3F", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].script);
        begin(cases[i].bus, cases[i].script);
        decode(0, ALL);
        g_autofree char *names = mistakes();
        g_assert_cmpstr(names, ==, cases[i].expected);
    }
}

static void test_instructions_are_named(void)
{
    begin(BUS_6800, "c3E c3F c7F cBD cC1 sA0 s00 r00");
    decode(0, ALL);
    g_assert_cmpstr(decoded_text->str, ==,
                    "display off;display on;set column 63;set page 5;set start line 1;busy and off;"
                    "ready and on;dummy read;");
    for (Bus bus = BUS_8080; bus <= BUS_SPI; bus++) {
        begin(bus, "cA3 cA1 cC8 c25 c81 c20 c2F c7F cB7 c12 c0A cA7 cA5 cE2");
        decode(0, ALL);
        g_assert_cmpstr(decoded_text->str, ==,
                        "bias 1/7;columns reversed;rows reversed;set regulator ratio 5;set volume;"
                        "volume 32;set power circuits 7;set start line 63;set page 7;"
                        "set column high 2;set column low 10;image inverse;all points on;reset;");
    }
}

/* Wherever the chunks end, a cycle is reported only when it is known whether it was noise. */
static void test_noise_is_listed_and_draws_nothing(void)
{
    for (int round = 0; round < 20; round++) {
        begin(BUS_6800, "! cB8 c40 wFF ! c3F +3E8 cB8 c41 w01");
        decode(0, ALL);
        g_assert_cmpstr(decoded_text->str, ==,
                        "noise;noise;noise;noise;;display on;set page 0;set column 1;;");
        g_assert_cmpint(dots_count(&report->traffic.known), ==, 8);
    }
}

static void test_a_random_picture_comes_out(void)
{
    for (Bus bus = 0; BUS_NAMES[bus]; bus++) {
        Dots picture = dots_blank((DotsSize){128, 64});
        begin(bus, bus == BUS_6800 ? "! @3 c3F" : "! cAF");
        for (unsigned page = 0; page < 8; page++) {
            for (unsigned x = 0; x < 128; x++) {
                selects = bus == BUS_6800 && x >= 64 ? CS2 : CS1;
                if (x == 0 || (bus == BUS_6800 && x == 64)) {
                    draw_transfer(false, 0, (bus == BUS_6800 ? 0xB8 : 0xB0) | page);
                    send(bus == BUS_6800 ? "c40" : "c10 c00");
                }
                picture.pages[page][x] = (uint8_t)g_test_rand_int();
                draw_transfer(false, RS, picture.pages[page][x]);
            }
        }
        decode(0, ALL);
        g_assert_cmpmem(&report->traffic.screen, sizeof picture, &picture, sizeof picture);
        g_assert_cmpint(dots_count(&report->traffic.known), ==, 128 * 64);
        g_assert_false(report->traffic.display_off);
    }
}

static void assert_only_dot(int x, int y)
{
    decode(0, ALL);
    g_assert_cmpint(dots_count(&report->traffic.screen), ==, 1);
    g_assert_true(dots_get(&report->traffic.screen, x, y));
}

static void test_where_a_dot_lands(void)
{
    begin(BUS_6800, "@2 cB9 c7F w00 w04");
    assert_only_dot(64, 10);
    send("cCB");
    assert_only_dot(64, 63);

    begin(BUS_SPI, "! cAF cB1 c10 c05 w04");
    assert_only_dot(5, 10);
    send("c42");
    assert_only_dot(5, 8);
    send("cC8");
    assert_only_dot(5, 55);
    send("cA1");
    assert_only_dot(126, 55);
    part.setup.display.glass.reverse_columns = part.setup.display.glass.reverse_rows = true;
    part.setup.display.glass.column_offset = 4;
    assert_only_dot(1, 8);
    send("+3E8 !"); /* the supply falls */
    assert_only_dot(1, 8);
    g_assert_true(report->traffic.display_off);

    begin(BUS_SPI, "cB0 c10 c00 wFE cA7");
    assert_only_dot(0, 0);
    send("cA5");
    decode(0, ALL);
    g_assert_cmpint(dots_count(&report->traffic.screen), ==, 128 * 64);
}

/* The codes are those of LM19264AFW §1.4: with both selects high, no chip listens. */
static void test_coded_selects(void)
{
    static const struct {
        const char *levels;
        int x;
    } CASES[] = {{"@0", 63}, {"@1", 127}, {"@2", 191}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        begin(BUS_6800, "@3 cBF c40 w01");
        part.setup.display.size.width = 192;
        part.setup.display.select_high = false;
        memcpy(part.setup.display.select_codes, "\3\2\1", 3);
        send(CASES[i].levels);
        send("cBF c7F w80");
        assert_only_dot(CASES[i].x, 63);
        g_assert_cmpuint(report->unselected, ==, 3);
    }
}

static void test_third_select_and_start_line(void)
{
    begin(BUS_6800, "@0 cB8 c41 w01");
    part.setup.display.size.width = 192;
    assert_only_dot(129, 0);
    part.setup.display.glass.start_line = 32;
    assert_only_dot(129, 0);
    send("cC0");
    assert_only_dot(129, 32);
}

/* 0xAC is the ST7565's static indicator, and 0xFA the UC1701's advanced control. */
static void test_compatible_chips_differ(void)
{
    static const struct {
        const char *chip, *traffic, *mistakes;
    } CASES[] = {
        {"ST7565P", "! cAC", ""},
        {"ST7567", "! cAC", "unknown_instruction"},
        {"UC1701", "! cFA c90", ""},
        {"ST7565R", "! cFA", "unknown_instruction"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        begin(BUS_SPI, CASES[i].traffic);
        part.setup.display.chip = chip_named(CASES[i].chip);
        decode(0, ALL);
        g_autofree char *names = mistakes();
        g_assert_cmpstr(names, ==, CASES[i].mistakes);
    }
}

static void test_nothing_is_guessed(void)
{
    begin(BUS_6800, "wFF cB8 wFF");
    decode(0, ALL);
    g_assert_cmpint(dots_count(&report->traffic.known), ==, 0);

    /* A select that was not captured counts as active, which must not look like a second chip. */
    begin(BUS_6800, "cB8 c40 wFF s00 r00 c40");
    for (int line = 0; line < SIGNAL_COUNT; line++) {
        if (line == SIGNAL_E || line == SIGNAL_RW || line == SIGNAL_RST)
            continue;
        decode(0, ALL & ~SIGNAL_BIT(line));
        g_autofree char *names = mistakes();
        g_assert_cmpstr(names, ==, "");
        g_assert_cmpuint(report->traffic.missing, ==, SIGNAL_BIT(line));
        g_assert_cmpint(dots_count(&report->traffic.known), ==, 0);
    }
}

/* One selection holds FA 7F, and the capture misses four bits: the rest reads as A7, "inverse". */
static void test_a_capture_that_starts_within_a_byte(void)
{
    begin(BUS_SPI, "+0");
    pulse(CS1, now + 72, now + 80);
    send("cFA c7F cB0 c10 c00 w01");
    decode(10 + 4 * 8, ALL);
    g_autofree char *names = mistakes();
    g_assert_cmpstr(names, ==, "");
    g_assert_cmpuint(report->traffic.unframed, ==, 1);
    g_assert_true(dots_get(&report->traffic.screen, 0, 0));
    g_assert_cmpint(dots_count(&report->traffic.screen), ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    set_limits();
    decoded_text = g_string_new(NULL);
    listener.on_transfer = on_transfer;
    g_test_add_func("/traffic/mistakes", test_each_mistake_and_what_only_looks_like_it);
    g_test_add_func("/traffic/names", test_instructions_are_named);
    g_test_add_func("/traffic/noise", test_noise_is_listed_and_draws_nothing);
    g_test_add_func("/traffic/picture", test_a_random_picture_comes_out);
    g_test_add_func("/traffic/orientation", test_where_a_dot_lands);
    g_test_add_func("/traffic/unknown", test_nothing_is_guessed);
    g_test_add_func("/traffic/unframed", test_a_capture_that_starts_within_a_byte);
    g_test_add_func("/traffic/coded-selects", test_coded_selects);
    g_test_add_func("/traffic/third-select", test_third_select_and_start_line);
    g_test_add_func("/traffic/compatible-chips", test_compatible_chips_differ);
    return g_test_run();
}
