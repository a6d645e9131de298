/* A report as tables of typed values, for programs and spreadsheets. XLSX, JSON and CSV are all
 * written from these. Values are in V, A, s, °C and mm, and text is borrowed from the Report. */
#pragma once

#include "station/analysis/report/report.h"

typedef enum {
    VALUE_NONE,
    VALUE_TEXT,
    VALUE_NUMBER,
    VALUE_BOOL,
} ValueKind;

typedef struct {
    ValueKind kind;
    union {
        const char *text;
        double number;
        bool yes;
    };
} Value;

typedef struct {
    const char *name;
    GStrv columns;
    unsigned width;
    GArray *values; /* Value, row by row */
} Sheet;

void sheet_free(Sheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sheet, sheet_free)

/* Every Sheet. The first is the lot itself, in one row. */
GPtrArray *sheets_of(const Report *report);

/* One table that stands alone: a row for each measurement with its run and lot, and one for each
 * run that has no measurement. */
Sheet *sheet_flat(const Report *report);

GBytes *report_to_csv(const Report *report, GError **error);

/* The first of `sheets` has one row. */
GBytes *sheets_to_json(const GPtrArray *sheets);
GBytes *sheets_to_xlsx(const GPtrArray *sheets, bool simulated, GError **error);
