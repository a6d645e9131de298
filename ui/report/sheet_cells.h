/* Fills sheets. Only the files that make sheets include this, as its names are short. */
#pragma once

#include "ui/report/sheets.h"

#include <math.h>

/* `columns` has spaces between its names. */
Sheet *sheet_new(const char *name, const char *columns);

static inline Value text(const char *value)
{
    return (Value){value ? VALUE_TEXT : VALUE_NONE, .text = value};
}

static inline Value number(double value)
{
    return (Value){isfinite(value) ? VALUE_NUMBER : VALUE_NONE, .number = value};
}

static inline Value flag(bool value)
{
    return (Value){VALUE_BOOL, .yes = value};
}

#define PUT(sheet, ...)                                                   \
    do {                                                                  \
        const Value cells[] = {__VA_ARGS__};                              \
        g_array_append_vals((sheet)->values, cells, G_N_ELEMENTS(cells)); \
    } while (0)

/* A row for each RequestRecord. */
Sheet *sheet_of_requests(const GPtrArray *requests, const char *today);
