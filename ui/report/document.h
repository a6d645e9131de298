/* A report as headings, tables and charts in order. The PDF and the HTML are both made from this
 * one document, so they cannot differ. All of its text is plain text. */
#pragma once

#include "base/translation.h"
#include "ui/report/charts.h"
#include "ui/report/letterhead.h"

enum {
    DOCUMENT_WIDTH = 511, /* points: the paper less its margins; charts are drawn to this */
    MOST_COLUMNS = 10,
};

typedef enum {
    BLOCK_BANNER,     /* `text` large, and `detail` beside it */
    BLOCK_HEADING,    /* stays with what follows */
    BLOCK_SUBHEADING, /* so does this; `detail` follows `text` on its line */
    BLOCK_NOTE,
    BLOCK_TABLE,
    BLOCK_CHARTS, /* side by side */
    BLOCK_NEW_PAGE,
} BlockKind;

/* A list of columns ends with a `share` of 0. If the first has no title, there is no header. Mark
 * each title with N_(): it is translated when the table is added. */
typedef struct {
    const char *title;
    double share; /* of the width, against the other columns' */
    bool right;
} Column;

typedef struct {
    const char *text;
    Tone tone;
    bool bold;
} Cell;

typedef struct {
    ChartKind kind;
    const void *data; /* what chart_draw() takes for that kind */
    const char *description;
} Chart;

typedef struct {
    BlockKind kind;
    const char *text, *detail;
    Tone tone;

    Column columns[MOST_COLUMNS + 1];
    unsigned count; /* of columns or charts */
    GArray *cells;  /* Cell, row by row */
    double height;  /* of the charts, or the least of a row */
    bool keep;      /* on one page with what follows */

    bool whole; /* a table whose rows stay on one page if they can */

    /* On a web page, the cell in column `linked` of each row links to that row's relative URL. */
    GPtrArray *urls; /* or NULL */
    unsigned linked;

    Chart charts[2];
} Block;

typedef struct {
    const char *text, *url;
} WebLink;

/* Owns its blocks and what document_text() made. It borrows all else, mostly from the Report. */
typedef struct {
    const char *title, *subject; /* shown at the top of each page */
    const char *footer;
    const char *warning; /* on each page, or NULL */
    const char *stamp;   /* one word of the warning, across each page */
    const Letterhead *letterhead;
    const char *form; /* the site's number for this kind of document, or NULL */
    bool one_page;    /* a PDF shrinks until it fits */

    /* For a web page only. */
    WebLink links[2];   /* above the title */
    const char *search; /* the prompt of a field that filters the rows of its tables, or NULL */

    GPtrArray *blocks;
    GStringChunk *texts;
    GPtrArray *kept; /* GPtrArray: what its charts draw, where no other object owns that */
} Document;

/* It has letterhead_plain(). */
Document *document_new(void);
void document_free(Document *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Document, document_free)

/* Text that lasts as long as the document. */
const char *document_text(Document *document, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same for `text`, which it frees. NULL gives NULL. */
const char *document_take(Document *document, char *text);

/* Borrows `letterhead`. Set it before adding times, which are in its zone. */
void document_set_letterhead(Document *document, const Letterhead *letterhead, Form form);

/* Puts each text of `other` beside the same text of `document`, unless the two are equal. The
 * documents must differ only in their language. */
void document_add_language(Document *document, const Document *other);

Block *document_add(Document *document, BlockKind kind, const char *text);
Block *document_add_table(Document *document, const Column *columns);

/* Cells fill the table row by row. NULL is an empty one. */
void block_add(Block *table, const char *text);
void block_add_cell(Block *table, Cell cell);

/* Fills the rest of a row with empty cells. */
void block_end_row(Block *table);

/* The part of the table's width that a column takes, from 0 to 1. */
double block_column_width(const Block *table, unsigned column);

/* The lot report. It is in the thread's language, and both arguments must outlive it. */
Document *document_compose(const Report *report, const Letterhead *letterhead);

GBytes *document_to_pdf(const Document *document, GError **error);
GBytes *document_to_html(const Document *document, GError **error);
