/* Lays out a Document on the site's paper. Blocks are first cut into strips, which no page break
 * divides. Then the strips are assigned to pages. Drawing comes last, when the number of pages is
 * known. */
#include "ui/report/document.h"

#include "base/text.h"

#include <cairo-pdf.h>
#include <math.h>
#include <string.h>

/* The origin is moved so that LEFT is the left margin on any paper. */
#define LEFT 0.0
#define RIGHT (LEFT + DOCUMENT_WIDTH)
#define TOP 82.0
#define FOOT 50.0
#define LOGO_WIDTH 110.0
#define LOGO_HEIGHT 40.0
#define MOST_KEPT 400.0 /* a taller run of strips may be divided */
#define BODY_SIZE 8.0
#define LEADING 10.0
#define PADDING 2.5
#define GUTTER 4.0
#define GAP 7.0

enum {
    MOST_LINES = 24, /* in a strip: a taller row goes on in the next */

    /* In percent, of a page one that is too long, and of a document that must have one page. */
    LEAST_ZOOM = 80,
    LEAST_FORCED_ZOOM = 20,
    ZOOM_STEP = 4,
};

typedef struct {
    PangoLayout *layout; /* NULL if there is no text */
    Tone tone;
    double x, width;
    bool right;
} Text;

typedef struct Strip {
    const Block *block;
    Text texts[MOST_COLUMNS];
    int first_line, lines;
    double space, height; /* `space` is above it, except at the top of a page */
    bool keep;            /* with the next */
    bool shaded, ruled;
    const struct Strip *header; /* repeated above it at the top of a page */
    int page;
    double y, width;
} Strip;

typedef struct {
    Canvas canvas;
    GPtrArray *strips;
    double width; /* more than the page's, for a page that will be shrunk */
} Setter;

static void free_strip(void *data)
{
    Strip *strip = data;
    for (int i = 0; i < MOST_COLUMNS; i++)
        g_clear_object(&strip->texts[i].layout);
    g_free(strip);
}

static Strip *add_strip(Setter *setter, const Block *block, double space, double height)
{
    Strip *strip = g_new(Strip, 1);
    *strip = (Strip){.block = block,
                     .space = space,
                     .height = height,
                     .keep = block->keep,
                     .width = setter->width};
    g_ptr_array_add(setter->strips, strip);
    return strip;
}

static Text wrap(const Setter *setter, Cell cell, double size, double x, double width)
{
    if (!*cell.text)
        return (Text){0};
    PangoLayout *layout =
        canvas_layout(&setter->canvas, cell.text, (Type){size, cell.tone, cell.bold});
    canvas_wrap(layout, width);
    return (Text){layout, cell.tone, x, width, false};
}

/* Takes over the layouts, and returns the last of the strips that they fill. */
static Strip *add_texts(Setter *setter, const Block *block, Text *texts, unsigned count,
                        const Strip *header)
{
    int lines = 1;
    for (unsigned i = 0; i < count; i++)
        if (texts[i].layout)
            lines = MAX(lines, pango_layout_get_line_count(texts[i].layout));

    Strip *strip = NULL;
    for (int first = 0; !strip || first < lines; first += MOST_LINES) {
        int here = MIN(lines - first, MOST_LINES);
        strip = add_strip(setter, block, 0, here * LEADING + 2 * PADDING);
        strip->first_line = first;
        strip->lines = here;
        strip->header = header;
        for (unsigned i = 0; i < count; i++) {
            strip->texts[i] = texts[i];
            if (texts[i].layout && first > 0)
                g_object_ref(texts[i].layout);
        }
    }
    return strip;
}

static Strip *add_row(Setter *setter, const Block *table, const Cell *cells, unsigned count,
                      const Strip *header)
{
    Text texts[MOST_COLUMNS];
    double x = LEFT;
    for (unsigned i = 0; i < count; i++) {
        double width = block_column_width(table, i) * setter->width;
        texts[i] = wrap(setter, cells[i], BODY_SIZE, x + GUTTER, width - 2 * GUTTER);
        texts[i].right = table->columns[i].right;
        x += width;
    }
    return add_texts(setter, table, texts, count, header);
}

static void add_table(Setter *setter, const Block *table)
{
    Strip *header = NULL;
    if (table->columns[0].title) {
        Cell titles[MOST_COLUMNS];
        for (unsigned i = 0; i < table->count; i++)
            titles[i] = (Cell){table->columns[i].title, TONE_MUTED, true};
        header = add_row(setter, table, titles, table->count, NULL);
        header->shaded = header->keep = true;
    }
    for (guint at = 0; at < table->cells->len; at += table->count) {
        guint left = table->cells->len - at;
        Strip *row = add_row(setter, table, &g_array_index(table->cells, Cell, at),
                             MIN(table->count, left), header);
        row->ruled = true;
        row->height = MAX(row->height, table->height);
        row->keep |= table->whole && left > table->count;
    }
}

static void add_block(Setter *setter, const Block *block)
{
    guint first = setter->strips->len;
    Text text;
    switch (block->kind) {
    case BLOCK_BANNER:
        text = wrap(setter, (Cell){.text = block->detail}, 9, LEFT + 150, setter->width - 160);
        add_texts(setter, block, &text, 1, NULL)->height += 26;
        break;
    case BLOCK_HEADING:
        add_strip(setter, block, 11, 15);
        return;
    case BLOCK_SUBHEADING:
        add_strip(setter, block, 9, 10);
        return;
    case BLOCK_NOTE:
        text = wrap(setter, (Cell){block->text, TONE_MUTED, false}, 7.5, LEFT, setter->width);
        add_texts(setter, block, &text, 1, NULL);
        return;
    case BLOCK_TABLE:
        add_table(setter, block);
        break;
    case BLOCK_CHARTS:
    case BLOCK_NEW_PAGE:
        add_strip(setter, block, 0, block->height);
        break;
    }
    if (first < setter->strips->len)
        ((Strip *)setter->strips->pdata[first])->space = GAP / 2;
}

/* The height of a strip and of those that must stay with it. */
static double kept_height(const GPtrArray *strips, guint first)
{
    double height = 0;
    for (guint i = first; i < strips->len && height < MOST_KEPT; i++) {
        const Strip *strip = strips->pdata[i];
        height += strip->space + strip->height;
        if (!strip->keep)
            break;
    }
    return height;
}

/* Lays out the first `count` blocks again, for this zoom. Returns the height that they will
 * have. */
static double add_first_blocks(Setter *setter, const Document *document, guint count, double zoom)
{
    g_ptr_array_set_size(setter->strips, 0);
    setter->width = DOCUMENT_WIDTH / zoom;
    for (guint i = 0; i < count; i++)
        add_block(setter, document->blocks->pdata[i]);
    double height = 0;
    for (guint i = 0; i < setter->strips->len; i++) {
        const Strip *strip = setter->strips->pdata[i];
        height += strip->space + strip->height;
    }
    return height * zoom;
}

/* Cuts all blocks into strips, and returns the zoom of page one. What comes before the first page
 * break is shrunk to fit that page, unless it would then be too small to read. */
static double add_blocks(Setter *setter, const Document *document, double room)
{
    const GPtrArray *blocks = document->blocks;
    guint first = 0;
    while (first < blocks->len && ((const Block *)blocks->pdata[first])->kind != BLOCK_NEW_PAGE)
        first++;
    int least = document->one_page ? LEAST_FORCED_ZOOM : first < blocks->len ? LEAST_ZOOM : 100;
    int percent = 100;
    while (add_first_blocks(setter, document, first, percent / 100.0) > room && least < 100) {
        percent -= ZOOM_STEP;
        if (percent < least)
            percent = least = 100;
    }
    setter->width = DOCUMENT_WIDTH;
    for (guint i = first; i < blocks->len; i++)
        add_block(setter, blocks->pdata[i]);
    return percent / 100.0;
}

/* Returns the number of pages. */
static int assign_pages(GPtrArray *strips, double room, double first_zoom)
{
    int page = 1;
    double y = TOP;
    for (guint i = 0; i < strips->len; i++) {
        Strip *strip = strips->pdata[i];
        /* The break sets page one apart. If that has run over, it would leave a page nearly empty.
         */
        bool breaks = strip->block->kind == BLOCK_NEW_PAGE && page == 1;
        double bottom = TOP + room / (page == 1 ? first_zoom : 1);
        if (y > TOP && (breaks || y + kept_height(strips, i) > bottom)) {
            page++;
            y = TOP + (strip->header ? strip->header->height : 0);
        } else if (y > TOP) {
            y += strip->space;
        }
        strip->page = page;
        strip->y = y;
        y += strip->height;
    }
    return page;
}

static void draw_texts(const Canvas *canvas, const Strip *strip, double y)
{
    double baseline = y + (strip->height - strip->lines * LEADING) / 2 + 0.78 * LEADING;
    for (const Text *text = strip->texts; text < strip->texts + MOST_COLUMNS; text++) {
        int lines = text->layout ? pango_layout_get_line_count(text->layout) : 0;
        for (int i = 0; i < MIN(strip->lines, lines - strip->first_line); i++) {
            PangoLayoutLine *line =
                pango_layout_get_line_readonly(text->layout, strip->first_line + i);
            double x = text->x;
            if (text->right) {
                PangoRectangle extents;
                pango_layout_line_get_extents(line, NULL, &extents);
                x += text->width - pango_units_to_double(extents.width);
            }
            canvas_colour(canvas, text->tone, 1);
            cairo_move_to(canvas->cr, x, baseline + i * LEADING);
            pango_cairo_show_layout_line(canvas->cr, line);
        }
    }
    cairo_new_path(canvas->cr);
}

static void draw_heading(const Canvas *canvas, const Strip *strip)
{
    canvas_fitted_label(canvas, strip->block->text, (Type){11, TONE_INK, true}, LEFT, strip->y + 6,
                        0, strip->width);
    canvas_line(canvas, LEFT, strip->y + 14.5, LEFT + strip->width, strip->y + 14.5, TONE_INK,
                false);
    g_autofree char *place = g_strdup_printf("page=%d pos=[0 %d]", strip->page, (int)strip->y);
    cairo_pdf_surface_add_outline(cairo_get_target(canvas->cr), CAIRO_PDF_OUTLINE_ROOT,
                                  strip->block->text, place, 0);
}

static void draw_charts(const Canvas *canvas, const Block *block, Box box)
{
    double width = box.width / block->count;
    for (unsigned i = 0; i < block->count; i++) {
        cairo_save(canvas->cr);
        cairo_translate(canvas->cr, box.x + i * width, box.y);
        chart_draw(block->charts[i].kind, block->charts[i].data, canvas->cr, width, block->height,
                   canvas->palette);
        cairo_restore(canvas->cr);
    }
}

static void draw_strip(const Canvas *canvas, const Strip *strip, double y)
{
    const Block *block = strip->block;
    Box box = {LEFT, y, strip->width, strip->height};
    double middle = y + strip->height / 2;
    if (strip->shaded)
        canvas_fill(canvas, box, TONE_SHADE, 1);
    if (strip->ruled)
        canvas_line(canvas, LEFT, y + box.height, LEFT + box.width, y + box.height, TONE_RULE,
                    false);

    if (block->kind == BLOCK_BANNER) {
        canvas_fill(canvas, box, block->tone, 0.09);
        box.width = 138;
        canvas_fill(canvas, box, block->tone, 1);
        canvas_fitted_label(canvas, block->text, (Type){19, TONE_PAPER, true}, LEFT + box.width / 2,
                            middle, 0.5, box.width - 10);
    } else if (block->kind == BLOCK_HEADING) {
        draw_heading(canvas, strip);
    } else if (block->kind == BLOCK_SUBHEADING) {
        double used = GAP + canvas_label(canvas, block->text, (Type){9, block->tone, true}, LEFT,
                                         middle, 0, 0.7 * box.width);
        canvas_fitted_label(canvas, block->detail ? block->detail : "",
                            (Type){7.5, TONE_MUTED, false}, LEFT + used, middle + 0.5, 0,
                            box.width - used);
    } else if (block->kind == BLOCK_CHARTS) {
        draw_charts(canvas, block, box);
    }
    draw_texts(canvas, strip, y);
}

/* The stamp is drawn as outlines, so that it is not included in text that is copied from the
 * page. */
static void draw_stamp(const Canvas *canvas, const char *word, PaperSize paper)
{
    g_autoptr(PangoLayout) layout = canvas_layout(canvas, word, (Type){92, TONE_WARNING, true});
    int width = 0, height = 0;
    pango_layout_get_pixel_size(layout, &width, &height);
    cairo_save(canvas->cr);
    cairo_translate(canvas->cr, DOCUMENT_WIDTH / 2.0, paper.height / 2);
    cairo_rotate(canvas->cr, -G_PI / 4);
    cairo_move_to(canvas->cr, -width / 2.0, -height / 2.0);
    pango_cairo_layout_path(canvas->cr, layout);
    canvas_colour(canvas, TONE_WARNING, 0.06);
    cairo_fill(canvas->cr);
    cairo_restore(canvas->cr);
}

static cairo_status_t read_png(void *bytes, unsigned char *data, unsigned length)
{
    GBytes **rest = bytes;
    g_autoptr(GBytes) all = *rest;
    gsize size = g_bytes_get_size(all), taken = MIN(size, length);
    if (taken > 0)
        memcpy(data, g_bytes_get_data(all, NULL), taken);
    *rest = g_bytes_new_from_bytes(all, taken, size - taken);
    return taken == length ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_READ_ERROR;
}

static cairo_surface_t *surface_of_png(GBytes *png)
{
    g_autoptr(GBytes) rest = g_bytes_ref(png);
    return cairo_image_surface_create_from_png_stream(read_png, &rest);
}

/* Returns the width that it takes at the right of the page's head. */
static double draw_logo(const Canvas *canvas, cairo_surface_t *logo)
{
    double width = cairo_image_surface_get_width(logo);
    double height = cairo_image_surface_get_height(logo);
    double zoom = fmin(LOGO_WIDTH / width, LOGO_HEIGHT / height);
    cairo_save(canvas->cr);
    cairo_translate(canvas->cr, RIGHT - zoom * width, 26 + (LOGO_HEIGHT - zoom * height) / 2);
    cairo_scale(canvas->cr, zoom, zoom);
    cairo_set_source_surface(canvas->cr, logo, 0, 0);
    cairo_paint(canvas->cr);
    cairo_restore(canvas->cr);
    return zoom * width + GAP;
}

static void draw_head(const Canvas *canvas, const Document *document, cairo_surface_t *logo)
{
    const Letterhead *site = document->letterhead;
    double room = DOCUMENT_WIDTH - (logo ? draw_logo(canvas, logo) : 0), used = 0;
    if (site->name)
        used = GAP + canvas_fitted_label(canvas, site->name, (Type){10, TONE_DATA, true}, LEFT, 30,
                                         0, site->address ? 0.6 * room : room);
    if (site->address)
        canvas_fitted_label(canvas, site->address, (Type){7.5, TONE_MUTED, false}, LEFT + used, 31,
                            0, room - used);
    canvas_fitted_label(canvas, document->title, (Type){15, TONE_INK, true}, LEFT, 47, 0, room);
    canvas_fitted_label(canvas, document->subject, (Type){9, TONE_MUTED, false}, LEFT, 63, 0, room);
    canvas_fill(canvas, (Box){LEFT, 72, DOCUMENT_WIDTH, 1.5}, TONE_DATA, 1);
}

static void draw_foot(const Canvas *canvas, const Document *document, int page, int pages)
{
    PaperSize paper = document->letterhead->paper;
    double y = paper.height - FOOT + 6;
    Type small = {7.5, TONE_MUTED, false};
    g_autofree char *number = g_strdup_printf(_("Page %d of %d"), page, pages);
    canvas_line(canvas, LEFT, y, RIGHT, y, TONE_RULE, false);
    canvas_fitted_label(canvas, document->footer, small, LEFT, y + 9, 0, DOCUMENT_WIDTH - 80);
    canvas_label(canvas, number, small, RIGHT, y + 9, 1, 0);
    if (document->form)
        canvas_fitted_label(canvas, document->form, small, RIGHT, y + 20, 1, 0.35 * DOCUMENT_WIDTH);
    if (document->warning) {
        canvas_fitted_label(canvas, document->warning, (Type){9, TONE_WARNING, true}, LEFT, y + 20,
                            0, 0.63 * DOCUMENT_WIDTH);
        draw_stamp(canvas, document->stamp, paper);
    }
}

/* Draws the strips from `next` on that are on this page, and returns the first of the next page. */
static guint draw_body(const Canvas *canvas, const GPtrArray *strips, guint next, int page)
{
    for (guint first = next; next < strips->len; next++) {
        const Strip *strip = strips->pdata[next];
        if (strip->page > page)
            break;
        if (next == first && strip->header)
            draw_strip(canvas, strip->header, TOP);
        draw_strip(canvas, strip, strip->y);
    }
    return next;
}

/* Scales about the body's top left corner. */
static void shrink(cairo_t *cr, double zoom)
{
    cairo_translate(cr, LEFT, TOP);
    cairo_scale(cr, zoom, zoom);
    cairo_translate(cr, -LEFT, -TOP);
}

static void set_document(cairo_t *cr, const Document *document)
{
    g_auto(Canvas) canvas = canvas_begin(cr, &PALETTE_LIGHT);
    g_autoptr(GPtrArray) strips = g_ptr_array_new_with_free_func(free_strip);
    const Letterhead *site = document->letterhead;
    double room = site->paper.height - FOOT - TOP;
    double zoom = add_blocks(&(Setter){canvas, strips, DOCUMENT_WIDTH}, document, room);

    cairo_surface_t *logo = site->logo ? surface_of_png(site->logo) : NULL;

    int pages = assign_pages(strips, room, zoom);
    cairo_translate(cr, (site->paper.width - DOCUMENT_WIDTH) / 2, 0);
    guint next = 0;
    for (int page = 1; page <= pages; page++) {
        draw_head(&canvas, document, logo);
        cairo_save(cr);
        shrink(cr, page == 1 ? zoom : 1);
        next = draw_body(&canvas, strips, next, page);
        cairo_restore(cr);
        draw_foot(&canvas, document, page, pages);
        cairo_show_page(cr);
    }
    cairo_surface_destroy(logo);
}

GBytes *document_to_pdf(const Document *document, GError **error)
{
    g_autoptr(GString) out = g_string_new(NULL);
    PaperSize paper = document->letterhead->paper;
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(canvas_append, out, paper.width, paper.height);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, document->title);
    g_autofree char *subject = text_printable(document->subject);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_SUBJECT, subject);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "lcdqa " LCDQA_VERSION);
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    set_document(cr, document);
    return canvas_finish(cr, error) ? g_string_free_to_bytes(g_steal_pointer(&out)) : NULL;
}
