#include "base/quantity.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static const char *symbols[UNIT_LAST_DEFINED + 1] = {
    [UNIT_NONE] = "",
    [UNIT_VOLT] = "V",
    [UNIT_AMPERE] = "A",
    [UNIT_SECOND] = "s",
    [UNIT_CELSIUS] = "°C",
    [UNIT_MILLIMETRE] = "mm",
    [UNIT_WATT] = "W",
    [UNIT_HERTZ] = "Hz",
    [UNIT_OHM] = "Ω",
    [UNIT_DEGREE] = "°",
    [UNIT_LUMINANCE] = "cd/m²",
    [UNIT_PERCENT] = "%",
    [UNIT_AMPERE_PER_CELSIUS] = "A/°C",
    [UNIT_GRAM] = "g",
};

/* A unit is worth factor × 10^exponent. */
typedef struct {
    const char *text;
    Unit unit;
    int exponent;
    int factor;
    bool printed;
} Spelling;

static const Spelling SPELLINGS[] = {
    {"", UNIT_NONE, 0, 1, true},
    {"µV", UNIT_VOLT, -6, 1, false},
    {"mV", UNIT_VOLT, -3, 1, true},
    {"V", UNIT_VOLT, 0, 1, true},
    {"kV", UNIT_VOLT, 3, 1, true},
    {"nA", UNIT_AMPERE, -9, 1, true},
    {"µA", UNIT_AMPERE, -6, 1, true},
    {"mA", UNIT_AMPERE, -3, 1, true},
    {"A", UNIT_AMPERE, 0, 1, true},
    {"ps", UNIT_SECOND, -12, 1, false},
    {"ns", UNIT_SECOND, -9, 1, true},
    {"µs", UNIT_SECOND, -6, 1, true},
    {"ms", UNIT_SECOND, -3, 1, true},
    {"s", UNIT_SECOND, 0, 1, true},
    {"min", UNIT_SECOND, 0, 60, true},
    {"h", UNIT_SECOND, 0, 3600, true},
    {"°C", UNIT_CELSIUS, 0, 1, true},
    {"C", UNIT_CELSIUS, 0, 1, false},
    /* Some keyboards have the ordinal sign instead of the degree sign. */
    {"ºC", UNIT_CELSIUS, 0, 1, false},
    {"˚C", UNIT_CELSIUS, 0, 1, false},
    {"° C", UNIT_CELSIUS, 0, 1, false},
    {"degC", UNIT_CELSIUS, 0, 1, false},
    {"nm", UNIT_MILLIMETRE, -6, 1, true},
    {"µm", UNIT_MILLIMETRE, -3, 1, false},
    {"mm", UNIT_MILLIMETRE, 0, 1, true},
    {"cm", UNIT_MILLIMETRE, 1, 1, false},
    {"in", UNIT_MILLIMETRE, -1, 254, false},
    {"mW", UNIT_WATT, -3, 1, true},
    {"W", UNIT_WATT, 0, 1, true},
    {"Hz", UNIT_HERTZ, 0, 1, true},
    {"kHz", UNIT_HERTZ, 3, 1, true},
    {"MHz", UNIT_HERTZ, 6, 1, true},
    {"GHz", UNIT_HERTZ, 9, 1, true},
    {"Ω", UNIT_OHM, 0, 1, true},
    {"ohm", UNIT_OHM, 0, 1, false},
    {"kΩ", UNIT_OHM, 3, 1, true},
    {"kohm", UNIT_OHM, 3, 1, false},
    {"MΩ", UNIT_OHM, 6, 1, true},
    {"Mohm", UNIT_OHM, 6, 1, false},
    {"mΩ", UNIT_OHM, -3, 1, false},
    {"mohm", UNIT_OHM, -3, 1, false},
    {"°", UNIT_DEGREE, 0, 1, true},
    {"deg", UNIT_DEGREE, 0, 1, false},
    {"cd/m²", UNIT_LUMINANCE, 0, 1, true},
    {"%", UNIT_PERCENT, 0, 1, true},
    {"mA/°C", UNIT_AMPERE_PER_CELSIUS, -3, 1, true},
    {"A/°C", UNIT_AMPERE_PER_CELSIUS, 0, 1, true},
    {"mg", UNIT_GRAM, -3, 1, false},
    {"g", UNIT_GRAM, 0, 1, true},
    {"kg", UNIT_GRAM, 3, 1, true},
};

/* The spellings of defined units. Rows and symbols are only ever added, under the lock, and each is
 * complete before the count includes it. So readers need no lock. */
static Spelling defined[1024];
static int defined_count, unit_count = UNIT_FIRST_DEFINED;
G_LOCK_DEFINE_STATIC(definitions);

/* NULL after the last one. */
static const Spelling *spelling_at(size_t index)
{
    if (index < G_N_ELEMENTS(SPELLINGS))
        return &SPELLINGS[index];
    index -= G_N_ELEMENTS(SPELLINGS);
    return index < (size_t)g_atomic_int_get(&defined_count) ? &defined[index] : NULL;
}

const char *unit_symbol(Unit unit)
{
    return symbols[unit];
}

Unit unit_from_symbol(const char *symbol)
{
    if (!symbol)
        return UNIT_NONE;
    G_LOCK(definitions);
    int unit = 0;
    while (unit < unit_count && strcmp(symbol, symbols[unit]) != 0)
        unit++;
    if (unit == unit_count && unit <= UNIT_LAST_DEFINED)
        symbols[unit_count++] = g_intern_string(symbol);
    G_UNLOCK(definitions);
    return unit <= UNIT_LAST_DEFINED ? (Unit)unit : UNIT_NONE;
}

static const Spelling *find_exactly(const char *text)
{
    const Spelling *spelling = NULL;
    for (size_t i = 0; (spelling = spelling_at(i)) && strcmp(text, spelling->text) != 0;)
        i++;
    return spelling;
}

static bool add_spelling(const char *prefix, int exponent, Unit unit, GError **error)
{
    g_autofree char *text = g_strconcat(prefix, symbols[unit], NULL);
    G_LOCK(definitions);
    const Spelling *known = find_exactly(text);
    bool full = defined_count == G_N_ELEMENTS(defined);
    if (!known && !full) {
        defined[defined_count] = (Spelling){g_intern_string(text), unit, exponent, 1, true};
        g_atomic_int_inc(&defined_count);
    }
    G_UNLOCK(definitions);
    if (known)
        return known->unit == unit ||
               fail(error, ERROR_INPUT, "\"%s\" already stands for a value in %s", text,
                    symbols[known->unit]);
    return !full || fail(error, ERROR_INPUT, "there are too many units");
}

bool unit_define(const char *symbol, const char *const *prefixes, GError **error)
{
    static const char *const PREFIXES[] = {"p", "n", "µ", "m", "", "k", "M", "G"};
    if (!*symbol || strlen(symbol) > 16 || strchr("0123456789+-.,", *symbol) ||
        strpbrk(symbol, " \t,\""))
        return fail(error, ERROR_INPUT,
                    "\"%s\" cannot be a unit: a symbol is one short word that does not start like "
                    "a number",
                    symbol);
    const Spelling *known = find_exactly(symbol);
    if (known && (known->unit < UNIT_FIRST_DEFINED || known->exponent != 0))
        return fail(error, ERROR_INPUT, "the station knows \"%s\" already", symbol);
    Unit unit = unit_from_symbol(symbol);
    if (unit == UNIT_NONE)
        return fail(error, ERROR_INPUT, "there are too many units");
    for (; *prefixes; prefixes++) {
        bool micro = g_str_equal(*prefixes, "u") || g_str_equal(*prefixes, "\u03bc");
        size_t i = 0;
        while (i < G_N_ELEMENTS(PREFIXES) && !g_str_equal(micro ? "µ" : *prefixes, PREFIXES[i]))
            i++;
        if (i == G_N_ELEMENTS(PREFIXES))
            return fail(error, ERROR_INPUT, "\"%s\" is not one of the prefixes p n µ m k M G",
                        *prefixes);
        if (!add_spelling(PREFIXES[i], 3 * (int)i - 12, unit, error))
            return false;
    }
    return add_spelling("", 0, unit, error);
}

/* Treats as equal the letter cases, u and the two mus, the two omegas, ℃ and °C, and m² and m2. */
static char *fold(const char *spelling)
{
    g_autofree char *normal = g_utf8_normalize(spelling, -1, G_NORMALIZE_NFKC);
    g_autofree char *folded = g_utf8_casefold(normal, -1);
    return *folded == 'u' ? g_strconcat("\u03bc", folded + 1, NULL) : g_steal_pointer(&folded);
}

/* "MV" and "mHz" are valid symbols of other units, but "mv" and "MHZ" can only be typing
 * mistakes. */
static bool confuses_milli_and_mega(const char *typed, const Spelling *known)
{
    return g_ascii_tolower(*known->text) == 'm' && known->factor == 1 && *typed != *known->text &&
           g_ascii_tolower(*typed) == 'm' && strcmp(typed + 1, known->text + 1) == 0;
}

static const Spelling *find_spelling(const char *text)
{
    const Spelling *found = find_exactly(text);
    if (found)
        return found;

    /* Where both milli and mega exist, only the first letter tells them apart. */
    g_autofree char *typed = fold(text);
    const Spelling *spelling = NULL;
    for (size_t i = 0; (spelling = spelling_at(i)); i++) {
        g_autofree char *known = fold(spelling->text);
        if (strcmp(typed, known) == 0 &&
            (!found || (*text == *spelling->text && *text != *found->text)))
            found = spelling;
    }
    return found;
}

static const char *skip_spaces(const char *text)
{
    while (g_unichar_isspace(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    return text;
}

static char *copy_trimmed(const char *text)
{
    const char *start = skip_spaces(text), *end = start;
    while (*skip_spaces(end))
        end = g_utf8_next_char(skip_spaces(end));
    return g_strndup(start, (size_t)(end - start));
}

bool number_may_be_thousands(const char *text, char mark)
{
    text += strspn(text, "+-");
    size_t before = strspn(text, "0123456789");
    return before >= 1 && before <= 3 && *text != '0' && text[before] == mark &&
           strspn(text + before + 1, "0123456789") == 3;
}

/* Copies a sign and decimal digits to `number`; returns what follows, or NULL if there are none. */
static const char *take_mantissa(const char *text, GString *number)
{
    if (*text == '-' || g_str_has_prefix(text, "−"))
        g_string_append_c(number, '-');
    if (number->len > 0 || *text == '+')
        text = g_utf8_next_char(text);

    bool digits = false, point = false;
    for (; g_ascii_isdigit(*text) || (!point && (*text == '.' || *text == ',')); text++) {
        bool digit = g_ascii_isdigit(*text);
        point |= !digit;
        digits |= digit;
        g_string_append_c(number, digit ? *text : '.');
    }
    return digits ? text : NULL;
}

bool quantity_parse(const char *text, Quantity *quantity, GError **error)
{
    if (!g_utf8_validate(text, -1, NULL))
        return fail(error, ERROR_INPUT, "a quantity is not valid UTF-8");

    g_autoptr(GString) number = g_string_new(NULL);
    const char *rest = take_mantissa(skip_spaces(text), number);
    if (!rest)
        return fail(error, ERROR_INPUT, "\"%s\" does not start with a number", text);
    if (number_may_be_thousands(number->str, '.') && memchr(text, ',', (size_t)(rest - text)))
        return fail(error, ERROR_INPUT,
                    "the comma in \"%s\" may mark thousands: leave it out, or write a point", text);

    gint64 exponent = 0;
    if ((*rest == 'e' || *rest == 'E') && !g_ascii_isspace(rest[1])) {
        char *end;
        exponent = g_ascii_strtoll(rest + 1, &end, 10);
        exponent = CLAMP(exponent, -9999, 9999);
        rest = end == rest + 1 ? rest : end;
    }

    g_autofree char *symbol = copy_trimmed(rest);
    const Spelling *spelling = find_spelling(symbol);
    if (!spelling)
        return fail(error, ERROR_INPUT, "unknown unit \"%s\" in \"%s\"", symbol, text);
    if (confuses_milli_and_mega(symbol, spelling))
        return fail(error, ERROR_INPUT, "in \"%s\", m is milli and M is mega: did you mean \"%s\"?",
                    text, spelling->text);

    g_string_append_printf(number, "e%d", (int)exponent + spelling->exponent);
    double value = g_ascii_strtod(number->str, NULL);
    if (spelling->factor != 1)
        value = decimal_round(value * spelling->factor);
    if (!isfinite(value))
        return fail(error, ERROR_INPUT, "\"%s\" is too large", text);
    *quantity = (Quantity){value, spelling->unit};
    return true;
}

bool quantity_parse_as(const char *text, Unit unit, double *value, GError **error)
{
    Quantity quantity = {0};
    if (!quantity_parse(text, &quantity, error))
        return false;
    if (quantity.unit != unit && unit == UNIT_NONE)
        return fail(error, ERROR_INPUT, "\"%s\" must be a plain number", text);
    if (quantity.unit != unit)
        return fail(error, ERROR_INPUT, "\"%s\" must be in %s", text, unit_symbol(unit));
    *value = quantity.value;
    return true;
}

bool unit_parse(const char *spelling, Quantity *one)
{
    g_autofree char *text = g_strconcat("1 ", spelling, NULL);
    return quantity_parse(text, one, NULL);
}

bool quantity_parse_typed(const char *text, const char *spelling, Quantity *quantity,
                          GError **error)
{
    /* An input method for Chinese types full-width digits, and a gauge may pad after the sign. */
    g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    g_autoptr(GString) typed = g_string_new(plain ? g_strstrip(plain) : "");
    if (*typed->str == '+' || *typed->str == '-')
        g_string_erase(typed, 1, (gssize)strspn(typed->str + 1, " "));

    Quantity asked = {0};
    bool read = unit_parse(spelling, &asked) && quantity_parse(typed->str, quantity, NULL);
    if (read && quantity->unit == UNIT_NONE) {
        g_string_append_printf(typed, " %s", spelling);
        read = quantity_parse(typed->str, quantity, NULL);
    }
    if (read && quantity->unit == asked.unit)
        return true;
    if (number_may_be_thousands(typed->str, ','))
        return fail(error, ERROR_INPUT, _("Write the number with a point, and with no comma."));
    return *spelling ? fail(error, ERROR_INPUT, _("That is not a number in %s."), spelling)
                     : fail(error, ERROR_INPUT, _("That is not a number."));
}

static double scale_of(const Spelling *spelling)
{
    return spelling->factor * pow(10, spelling->exponent);
}

/* Chooses the largest prefix that leaves a number of 1 or more. Lengths stay in mm, because
 * drawings give 0.48 mm and not 480 µm. */
static Spelling best_spelling(double value, Unit unit)
{
    /* Allows for rounding to six digits. */
    double size = value == 0 || !isfinite(value) ? 1 : fabs(value) * (1 + 5e-7);
    if (unit == UNIT_MILLIMETRE && size >= 1e-3)
        size = 1;
    const Spelling *best = NULL, *smallest = NULL, *spelling = NULL;
    for (size_t i = 0; (spelling = spelling_at(i)); i++) {
        if (spelling->unit != unit || !spelling->printed)
            continue;
        if (!smallest || scale_of(spelling) < scale_of(smallest))
            smallest = spelling;
        if (size >= scale_of(spelling) * (spelling->factor > 1 ? 2 : 1) &&
            (!best || scale_of(spelling) > scale_of(best)))
            best = spelling;
    }
    best = best ? best : smallest;
    return best ? *best : (Spelling){symbols[unit], unit, 0, 1, true};
}

ShortText quantity_text(double value, Unit unit)
{
    Spelling spelling = best_spelling(value, unit);
    ShortText out;
    g_ascii_formatd(out.text, sizeof out.text, "%.6g", value / scale_of(&spelling) + 0.0);
    if (unit != UNIT_NONE && unit != UNIT_DEGREE)
        g_strlcat(out.text, " ", sizeof out.text);
    g_strlcat(out.text, spelling.text, sizeof out.text);
    return out;
}

ShortText duration_text(double seconds)
{
    double size = seconds >= 3600 ? 3600 : seconds >= 60 ? 60 : 1;
    ShortText out = number_text(round(seconds / size * 10) / 10);
    g_strlcat(out.text, size == 3600 ? " h" : size == 60 ? " min" : " s", sizeof out.text);
    return out;
}

ShortText number_text(double value)
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    ShortText out;
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_ascii_formatd(out.text, sizeof out.text, formats[i], value);
        if (g_ascii_strtod(out.text, NULL) == value)
            break;
    }
    return out;
}

double decimal_round(double value)
{
    if (value == 0 || !isfinite(value))
        return value;

    /* Powers of ten up to 1e22 are exact, so one division gives the nearest double. */
    int places = 11 - (int)floor(log10(fabs(value)));
    if (places >= 0 && places <= 22) {
        double scale = pow(10, places);
        return round(value * scale) / scale;
    }
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.11e", value), NULL);
}

double decimal_from_float(float value)
{
    static const char *const formats[] = {"%.6g", "%.7g", "%.8g"};
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        double decimal =
            g_ascii_strtod(g_ascii_formatd(text, sizeof text, formats[i], value), NULL);
        if ((float)decimal == value)
            return decimal;
    }
    return value;
}
