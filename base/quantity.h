/* Numbers with units. They are read and written in the same way in every locale. */
#pragma once

#include "base/error.h"

/* The units that the station itself uses have names. Any other comes from unit_define(). */
typedef enum {
    UNIT_NONE, /* a count or a ratio */
    UNIT_VOLT,
    UNIT_AMPERE,
    UNIT_SECOND,
    UNIT_CELSIUS,
    UNIT_MILLIMETRE,
    UNIT_WATT,
    UNIT_HERTZ,
    UNIT_OHM,
    UNIT_DEGREE,
    UNIT_LUMINANCE,
    UNIT_PERCENT,
    UNIT_AMPERE_PER_CELSIUS,
    UNIT_GRAM,
    UNIT_FIRST_DEFINED,
    UNIT_LAST_DEFINED = UNIT_FIRST_DEFINED + 255,
} Unit;

/* `value` has no prefix: it is in V, A, s, °C or mm, for example. */
typedef struct {
    double value;
    Unit unit;
} Quantity;

/* Returns a symbol such as "V" or "°C", or "" for UNIT_NONE. */
const char *unit_symbol(Unit unit);

/* The reverse of unit_symbol(), for a symbol from the records. A symbol that is not defined here
 * also gets a Unit, which can be printed but not typed. */
Unit unit_from_symbol(const char *symbol);

/* Adds a unit for the rest of the program's life, or more prefixes to one that was added before.
 * `prefixes` is a NULL-terminated list such as "m", "k". Any thread may call it. */
bool unit_define(const char *symbol, const char *const *prefixes, GError **error);

/* Gives the unit and the factor of `spelling`, such as "mA". False if it is not a unit. "" is a
 * plain number. */
bool unit_parse(const char *spelling, Quantity *one);

/* Whether `mark` could be a thousands separator in `text`. It could in "1,250" and "12.500", but
 * not in "0,250", "1,25" or "1250,000". */
bool number_may_be_thousands(const char *text, char mark);

/* Reads "4.3 mA", "4,3 mA", "400ns", "-20 °C" or "3". The prefix is applied in decimal, so "4.3 mA"
 * and "0.0043 A" give the same double. The error (ERROR_INPUT) quotes the text, but names no file
 * or line. */
bool quantity_parse(const char *text, Quantity *quantity, GError **error);

/* As quantity_parse(), and the unit must be `unit`. */
bool quantity_parse_as(const char *text, Unit unit, double *value, GError **error);

/* Reads what a person or a gauge has typed in answer to a question whose unit is `spelling`, such
 * as "mm". A bare number is in that unit. Any other unit of the same quantity is converted, so
 * "+093,02", "93.02mm" and "3.662 in" are all accepted. The error is a sentence for the
 * operator. */
bool quantity_parse_typed(const char *text, const char *spelling, Quantity *quantity,
                          GError **error);

/* A short text that is returned by value, so that it can be used in an argument list:
 * quantity_text(v, u).text */
typedef struct {
    char text[48];
} ShortText;

/* Formats a value for people, such as "4.3 mA", with a suitable prefix and up to six significant
 * digits. */
ShortText quantity_text(double value, Unit unit);

/* Formats a long duration for people, with at most one decimal: "96 h", "30 min", "2.5 s". */
ShortText duration_text(double seconds);

/* Formats a value for programs, as the shortest decimal that reads back as exactly `value`. */
ShortText number_text(double value);

/* Rounds to 12 significant digits, which removes the rounding error of binary arithmetic: after it,
 * (0.2 + 0.4) / 2 equals 0.3. */
double decimal_round(double value);

/* The decimal number that a 32-bit float stands for: 4.3f becomes 4.3, not 4.30000019. */
double decimal_from_float(float value);
