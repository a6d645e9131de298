/* Lays out a Document as one HTML file, with nothing to fetch. It has no script unless it has a
 * search. */
#include "ui/report/document.h"

#include "base/text.h"

#include <cairo-svg.h>
#include <string.h>

static const char *const TONE_NAMES[TONE_COUNT] = {
    "ink", "muted", "good", "bad", "warning", "data", "rule", "shade", "paper",
};

static const char STYLE[] =
    "body{font:14px/1.4 'Liberation Sans',Arial,sans-serif;color:var(--ink);"
    "background:var(--paper);max-width:920px;margin:0 auto;padding:0 20px 30px;"
    "print-color-adjust:exact}\n"
    "header{border-bottom:3px solid var(--data);margin:24px 0 16px}\n"
    "header{overflow:hidden}header img{float:right;max-width:200px;max-height:72px}\n"
    "nav{margin-top:14px}nav a{margin-right:18px}a{color:var(--data)}\n"
    "input{width:100%;box-sizing:border-box;font:inherit;padding:8px}\n"
    "h1{font-size:26px;margin:0}header p{margin:2px 0 8px;font-size:16px}\n"
    "h2{font-size:19px;margin:26px 0 6px;border-bottom:1px solid;break-after:avoid}\n"
    "h3{font-size:15px;margin:18px 0 4px;break-after:avoid}\n"
    "h3 small{font-size:13px;font-weight:normal;margin-left:8px}\n"
    "p,footer{font-size:13px;margin:6px 0}\n"
    "footer{margin-top:24px;padding-top:6px;border-top:1px solid var(--rule)}\n"
    "table{width:100%;border-collapse:collapse;table-layout:fixed;margin:6px 0}\n"
    "th,td{padding:4px 7px;text-align:left;vertical-align:top}\n"
    "td,th,p,h3,.banner span{white-space:pre-wrap;overflow-wrap:anywhere}\n"
    "th{background:var(--shade);color:var(--muted)}td{border-bottom:1px solid var(--rule)}\n"
    "tr,figure{break-inside:avoid}.right{text-align:right}.bold{font-weight:bold}\n"
    ".tall td{height:40px;vertical-align:middle}\n"
    "figure{display:flex;margin:6px 0}figure div{flex:1}svg{width:100%;height:auto}\n"
    ".banner{display:flex;background:var(--shade)}\n"
    ".banner>*{padding:18px;display:flex;align-items:center}\n"
    ".banner strong{flex:0 0 210px;justify-content:center;font-size:32px;color:var(--paper)}\n"
    ".banner span{font-size:16px}\n"
    "aside{position:sticky;top:0;padding:5px;text-align:center;font-weight:bold;"
    "color:var(--paper);background:var(--warning)}\n"
    "@media print{nav,input{display:none}body{zoom:.75;max-width:none}.page{break-before:page}"
    "aside{position:fixed;top:45%;left:0;right:0;transform:rotate(-45deg);font-size:44px;"
    "background:none;color:var(--warning);opacity:.2}}\n";

/* Shows the rows that hold every word of the search, in any letter case. */
static const char SEARCH_SCRIPT[] =
    "<script>\n"
    "const field = document.querySelector('input');\n"
    "const rows = Array.from(document.querySelectorAll('tbody tr'),\n"
    "  row => [row, Array.from(row.cells, cell => cell.textContent).join(' ').toLowerCase()]);\n"
    "function filter() {\n"
    "  const words = field.value.toLowerCase().split(' ');\n"
    "  for (const [row, text] of rows) row.hidden = !words.every(word => text.includes(word));\n"
    "}\n"
    "field.addEventListener('input', filter);\n"
    "field.value = new URLSearchParams(location.search).get('q') || field.value;\n"
    "filter();\n"
    "</script>\n";

static void put_text(GString *out, const char *text)
{
    g_autofree char *printable = text_printable(text);
    g_autofree char *escaped = g_markup_escape_text(printable, -1);
    g_string_append(out, escaped);
}

/* As printf, with every argument escaped. */
G_GNUC_PRINTF(2, 3) static void put(GString *out, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_markup_vprintf_escaped(format, args);
    va_end(args);
    g_autofree char *printable = text_printable(text);
    /* The angle brackets of "<U+FFFF>" are text too. */
    g_autoptr(GString) markup = g_string_new(printable);
    g_string_replace(markup, "<U+", "&lt;U+", 0);
    g_string_append(out, markup->str);
}

/* `url` may be NULL. */
static void put_link(GString *out, const char *text, const char *url)
{
    if (url)
        put(out, "<a href=\"%s\">", url);
    put_text(out, text);
    if (url)
        g_string_append(out, "</a>");
}

/* An index has tens of thousands of cells, so this does without put(). */
static void put_cell(GString *out, const Cell *cell, bool right, const char *url)
{
    g_string_append(out, "<td class=\"");
    g_string_append(out, TONE_NAMES[cell->tone]);
    g_string_append(out, cell->bold ? " bold" : "");
    g_string_append(out, right ? " right\">" : "\">");
    put_link(out, cell->text, url);
    g_string_append(out, "</td>");
}

static void put_table(GString *out, const Block *table)
{
    g_assert(table->count > 0);
    put(out, "<table class=\"%s\"><colgroup>", table->height > 0 ? "tall" : "");
    for (unsigned i = 0; i < table->count; i++)
        put(out, "<col style=\"width:%d%%\"/>", (int)(block_column_width(table, i) * 100 + 0.5));
    g_string_append(out, "</colgroup>");
    if (table->columns[0].title) {
        g_string_append(out, "<thead><tr>");
        for (const Column *column = table->columns; column->share > 0; column++)
            put(out, "<th class=\"%s\">%s</th>", column->right ? "right" : "", column->title);
        g_string_append(out, "</tr></thead>");
    }
    g_string_append(out, "<tbody>\n");
    for (guint i = 0; i < table->cells->len; i++) {
        const Cell *cell = &g_array_index(table->cells, Cell, i);
        unsigned column = i % table->count;
        if (column == 0)
            g_string_append(out, "<tr>");
        bool is_link = table->urls && column == table->linked;
        put_cell(out, cell, table->columns[column].right,
                 is_link ? table->urls->pdata[i / table->count] : NULL);
        if (column + 1 == table->count || i + 1 == table->cells->len)
            g_string_append(out, "</tr>\n");
    }
    g_string_append(out, "</tbody></table>\n");
}

/* Cairo names the glyphs of every drawing alike, and numbers its surfaces through the life of the
 * program. In one page each name must be unique, and the same drawing must give the same bytes. Its
 * SVG holds text only as outlines, so nothing but those names can match. */
static void put_with_own_names(GString *out, const char *svg)
{
    static const char *const starts[] = {" id=\"", "href=\"#", "url(#"};
    g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    size_t chart = out->len;
    while (*svg) {
        size_t skip = 0;
        for (size_t i = 0; i < G_N_ELEMENTS(starts); i++)
            if (*svg == *starts[i] && strncmp(svg, starts[i], strlen(starts[i])) == 0)
                skip = strlen(starts[i]);
        if (skip == 0) {
            g_string_append_c(out, *svg);
            svg++;
            continue;
        }
        size_t length = strcspn(svg + skip, "\")");
        char *name = g_strndup(svg + skip, length);
        guint number = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, name));
        number = number ? number : g_hash_table_size(numbers) + 1;
        g_hash_table_replace(numbers, name, GUINT_TO_POINTER(number));
        g_string_append_printf(out, "%.*sc%zx-%u", (int)skip, svg, chart, number);
        svg += skip + length;
    }
}

static bool put_chart(GString *out, const Chart *chart, double width, double height, GError **error)
{
    g_autoptr(GString) svg = g_string_new(NULL);
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(canvas_append, svg, width, height);
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    chart_draw(chart->kind, chart->data, cr, width, height, &PALETTE_LIGHT);
    if (!canvas_finish(cr, error))
        return false;
    put(out, "<div role=\"img\" aria-label=\"%s\">", chart->description);
    put_with_own_names(out, strstr(svg->str, "<svg"));
    g_string_append(out, "</div>");
    return true;
}

static bool put_block(GString *out, const Block *block, GError **error)
{
    switch (block->kind) {
    case BLOCK_BANNER:
        put(out,
            "<div class=\"banner\"><strong style=\"background:var(--%s)\">%s</strong>"
            "<span>%s</span></div>\n",
            TONE_NAMES[block->tone], block->text, block->detail);
        break;
    case BLOCK_HEADING:
        put(out, "<h2>%s</h2>\n", block->text);
        break;
    case BLOCK_SUBHEADING:
        put(out, "<h3 class=\"%s\">%s <small class=\"muted\">%s</small></h3>\n",
            TONE_NAMES[block->tone], block->text, block->detail ? block->detail : "");
        break;
    case BLOCK_NOTE:
        put(out, "<p class=\"muted\">%s</p>\n", block->text);
        break;
    case BLOCK_TABLE:
        put_table(out, block);
        break;
    case BLOCK_CHARTS:
        g_string_append(out, "<figure>");
        for (unsigned i = 0; i < block->count; i++)
            if (!put_chart(out, &block->charts[i], (double)DOCUMENT_WIDTH / block->count,
                           block->height, error))
                return false;
        g_string_append(out, "</figure>\n");
        break;
    case BLOCK_NEW_PAGE:
        g_string_append(out, "<div class=\"page\"></div>\n");
        break;
    }
    return true;
}

static void put_header(GString *out, const Document *document)
{
    const Letterhead *site = document->letterhead;
    if (document->links[0].text) {
        g_string_append(out, "<nav>");
        for (size_t i = 0; i < G_N_ELEMENTS(document->links) && document->links[i].text; i++)
            put_link(out, document->links[i].text, document->links[i].url);
        g_string_append(out, "</nav>\n");
    }
    g_string_append(out, "<header>");
    if (site->logo) {
        g_autofree char *png =
            g_base64_encode(g_bytes_get_data(site->logo, NULL), g_bytes_get_size(site->logo));
        put(out, "<img alt=\"\" src=\"data:image/png;base64,%s\"/>", png);
    }
    if (site->name || site->address)
        put(out, "<p><strong class=\"data\">%s</strong> <small class=\"muted\">%s</small></p>",
            site->name ? site->name : "", site->address ? site->address : "");
    put(out, "<h1>%s</h1><p class=\"muted\">%s</p></header>\n", document->title, document->subject);
    if (document->search)
        put(out, "<input type=\"search\" autofocus=\"\" placeholder=\"%s\" aria-label=\"%s\"/>\n",
            document->search, document->search);
}

GBytes *document_to_html(const Document *document, GError **error)
{
    g_autoptr(GString) out = g_string_new(NULL);
    g_autofree char *language = g_strdelimit(g_strdup(translation_current()), "_", '-');
    put(out,
        "<!DOCTYPE html>\n<html lang=\"%s\"><head><meta charset=\"utf-8\"/>\n"
        "<meta name=\"viewport\" content=\"width=device-width\"/>\n"
        "<title>%s: %s</title>\n<style>\n",
        language, document->title, document->subject);
    for (int tone = 0; tone < TONE_COUNT; tone++)
        put(out, ":root{--%s:#%06x}.%s{color:var(--%s)}\n", TONE_NAMES[tone],
            PALETTE_LIGHT.rgb[tone], TONE_NAMES[tone], TONE_NAMES[tone]);
    g_string_append(out, STYLE);
    g_string_append(out, "</style></head><body>\n");
    if (document->warning)
        put(out, "<aside>%s</aside>\n", document->warning);
    put_header(out, document);
    for (guint i = 0; i < document->blocks->len; i++)
        if (!put_block(out, document->blocks->pdata[i], error))
            return NULL;
    put(out, "<footer class=\"muted\">%s %s</footer>\n", document->footer,
        document->form ? document->form : "");
    g_string_append(out, document->search ? SEARCH_SCRIPT : "");
    g_string_append(out, "</body></html>\n");
    return g_string_free_to_bytes(g_steal_pointer(&out));
}
