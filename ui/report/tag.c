#include "ui/report/tag.h"

#include "base/files.h"
#include "station/lot/tag_code.h"
#include "ui/report/compose.h"
#include "ui/report/print.h"

#include <cairo-pdf.h>
#include <math.h>
#include <qrencode.h>

/* A tag is laid out in these units, and then scaled. */
enum {
    WIDTH = 284,
    HEIGHT = 142,
    MARGIN = 8,
    BAND = 28,
    CODE_SIDE = 98, /* with its quiet zone */
    QUIET_CELLS = 4,
    MOST_LINES = 6,
};

static const Palette BLACK_ON_WHITE = {{[TONE_PAPER] = 0xffffff}};

typedef struct {
    const char *word, *name;
    const char *lines[MOST_LINES];
    int count;
    QRcode *code;
} Tag;

struct Tags {
    Letterhead *letterhead;
    Document *texts; /* which only keeps them, with the warning and the footer */
    GArray *tags;
};

static void clear_tag(void *tag)
{
    QRcode_free(((Tag *)tag)->code);
}

static Tags *tags_new(const Report *report, GError **error)
{
    Letterhead *site = letterhead_read(error);
    if (!site)
        return NULL;
    Tags *tags = g_new(Tags, 1);
    *tags = (Tags){site, document_new(), g_array_new(FALSE, FALSE, sizeof(Tag))};
    g_array_set_clear_func(tags->tags, clear_tag);
    document_set_letterhead(tags->texts, site, FORM_TAG);
    if (report->simulated)
        compose_simulated(tags->texts);
    const char *form = site->forms[FORM_TAG];
    tags->texts->footer = document_text(tags->texts, "%s%s%s", site->name ? site->name : "",
                                        site->name && form ? "  ·  " : "", form ? form : "");
    return tags;
}

void tags_free(Tags *tags)
{
    g_array_unref(tags->tags);
    document_free(tags->texts);
    letterhead_free(tags->letterhead);
    g_free(tags);
}

static int tags_count(const Tags *tags)
{
    return (int)tags->tags->len;
}

static Tag *add_tag(Tags *tags, const char *word, const char *name, TagKind kind, const Uuid *key)
{
    g_autofree char *code = tag_code(kind, key);
    Tag tag = {word, document_text(tags->texts, "%s", name),
               .code = QRcode_encodeString(code, 0, QR_ECLEVEL_M, QR_MODE_8, 1)};
    g_assert(tag.code); /* only lack of memory can prevent it */
    g_array_append_val(tags->tags, tag);
    return &g_array_index(tags->tags, Tag, tags->tags->len - 1);
}

G_GNUC_PRINTF(3, 4) static void add_line(Tags *tags, Tag *tag, const char *format, ...)
{
    g_assert(tag->count < MOST_LINES);
    va_list args;
    va_start(args, format);
    tag->lines[tag->count++] = document_take(tags->texts, g_strdup_vprintf(format, args));
    va_end(args);
}

Tags *tags_for_lot(const Report *report, GError **error)
{
    const Standing *standing = report->standing;
    const LotRecord *lot = report->lot;
    if (standing->decision == DECISION_PENDING && !standing->held) {
        fail(error, ERROR_INPUT, "lot %s gets a tag only when it is accepted, held or rejected",
             lot->name);
        return NULL;
    }
    Tags *tags = tags_new(report, error);
    if (!tags)
        return NULL;
    Tag *tag =
        add_tag(tags, word_of_state(report_state(report)).text, lot->name, TAG_LOT, &lot->uuid);
    add_line(tags, tag, _("%s, quantity %d"), lot->part, lot->size);
    if (*lot->supplier)
        add_line(tags, tag, _("Supplier: %s"), lot->supplier);
    if (report->receipt->facts[FACT_ORDER])
        add_line(tags, tag, _("Order: %s"), report->receipt->facts[FACT_ORDER]);
    add_line(tags, tag, _("Modules inspected: %d. Failed: %d."),
             standing->passed + standing->failed, standing->failed);
    if (standing->held)
        add_line(tags, tag, "%s", _("Do not use until QA has decided."));
    else if (standing->disposition)
        add_line(tags, tag, _("Disposition: %s"),
                 word_for(tags->texts, standing->disposition->value));
    add_line(tags, tag, _("Printed %s"), compose_time(tags->texts, report->made_at));
    return tags;
}

/* The names of the classes happen to sort that way: critical, major, minor. */
static int worst_first(const void *one, const void *other)
{
    return g_strcmp0(((const RunFinding *)one)->defect_class,
                     ((const RunFinding *)other)->defect_class);
}

static void add_module(Tags *tags, const Report *report, const StoredRun *run)
{
    Document *texts = tags->texts;
    const char *word = document_text(texts, _("FAILED: %s"), word_for(texts, run->defect_class));
    Tag *tag = add_tag(tags, word, run->serial, TAG_MODULE, &run->uuid);
    g_autoptr(GArray) findings = findings_of_run(run);
    g_array_sort(findings, worst_first);
    for (guint i = 0; i < MIN(findings->len, 2); i++)
        add_line(tags, tag, "%s", finding_sentence(texts, &g_array_index(findings, RunFinding, i)));
    if (findings->len > 2)
        add_line(tags, tag, _("and %d more"), (int)findings->len - 2);
    add_line(tags, tag, _("Lot %s"), report->lot->name);
    add_line(tags, tag, "%s", report->lot->part);
    add_line(tags, tag, "%s  ·  %s", compose_time(texts, run->started_at), run->operator_name);
}

/* Adds the module with this serial, or with NULL all, if they failed. Returns how many that were.
 */
static int add_modules(Tags *tags, const Report *report, const char *serial)
{
    int before = tags_count(tags);
    EACH(ReportRun, run, report->runs)
    if (run->stands && run->failed && (!serial || g_str_equal(serial, run->stored->serial)))
        add_module(tags, report, run->stored);
    return tags_count(tags) - before;
}

Tags *tags_for_modules(const Report *report, const char *const *serials, GError **error)
{
    g_autoptr(Tags) tags = tags_new(report, error);
    if (tags && !serials && add_modules(tags, report, NULL) == 0) {
        fail(error, ERROR_INPUT, "no module of lot %s counts as failed", report->lot->name);
        return NULL;
    }
    for (; tags && serials && *serials; serials++) {
        if (add_modules(tags, report, *serials) == 0) {
            fail(error, ERROR_INPUT, "lot %s has no failed module with the serial \"%s\"",
                 report->lot->name, *serials);
            return NULL;
        }
    }
    return g_steal_pointer(&tags);
}

/* All cells are one path, so that no seam shows between them. */
static void draw_code(const Canvas *canvas, const QRcode *code, double left, double top)
{
    double cell = (double)CODE_SIDE / (code->width + 2 * QUIET_CELLS);
    for (int y = 0; y < code->width; y++)
        for (int x = 0; x < code->width; x++)
            if (code->data[y * code->width + x] & 1)
                cairo_rectangle(canvas->cr, left + (x + QUIET_CELLS) * cell,
                                top + (y + QUIET_CELLS) * cell, cell, cell);
    canvas_colour(canvas, TONE_INK, 1);
    cairo_fill(canvas->cr);
}

/* Wraps the lines, in the largest type with which they fit the box. */
static void draw_lines(const Canvas *canvas, const Tag *tag, Box box)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < tag->count; i++)
        g_string_append_printf(text, "%s%s", i ? "\n" : "", tag->lines[i]);
    g_autoptr(PangoLayout) layout = NULL;
    int height = G_MAXINT;
    for (int halves = 18; halves >= 8 && height > box.height; halves--) {
        g_clear_object(&layout);
        layout = canvas_layout(canvas, text->str, (Type){halves / 2.0, TONE_INK, false});
        canvas_wrap(layout, box.width);
        pango_layout_get_pixel_size(layout, NULL, &height);
    }
    canvas_colour(canvas, TONE_INK, 1);
    cairo_move_to(canvas->cr, box.x, box.y);
    pango_cairo_show_layout(canvas->cr, layout);
    cairo_new_path(canvas->cr);
}

/* Draws one, from 0, at the origin of `cr` and as large as fits in `width` and `height`. */
static void draw_tag(const Tags *tags, int index, cairo_t *cr, double width, double height)
{
    const Tag *tag = &g_array_index(tags->tags, Tag, index);
    g_auto(Canvas) canvas = canvas_begin(cr, &BLACK_ON_WHITE);
    double zoom = fmin(width / WIDTH, height / HEIGHT);
    cairo_scale(cr, zoom, zoom);
    canvas_fill(&canvas, (Box){0, 0, WIDTH, HEIGHT}, TONE_PAPER, 1);

    double inner = WIDTH - 2 * MARGIN, beside = WIDTH - MARGIN - CODE_SIDE - 4;
    const char *stamp = tags->texts->stamp;
    g_autofree char *word = g_strjoin("  ·  ", tag->word, stamp, NULL);
    canvas_fill(&canvas, (Box){MARGIN, MARGIN, inner, BAND}, TONE_INK, 1);
    canvas_fitted_label(&canvas, word, (Type){20, TONE_PAPER, true}, WIDTH / 2.0,
                        MARGIN + BAND / 2.0, 0.5, inner - 8);

    double top = MARGIN + BAND, bottom = HEIGHT - MARGIN - 8;
    canvas_fitted_label(&canvas, tag->name, (Type){15, TONE_INK, true}, MARGIN, top + 12, 0,
                        beside);
    draw_lines(&canvas, tag, (Box){MARGIN, top + 22, beside, bottom - top - 22});
    canvas_fitted_label(&canvas, tags->texts->footer, (Type){6.5, TONE_INK, false}, MARGIN,
                        bottom + 5, 0, beside);
    draw_code(&canvas, tag->code, WIDTH - CODE_SIDE - 2, top + 2);
}

bool tags_save(const Tags *tags, const char *path, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    if (!g_str_has_suffix(lower, ".pdf"))
        return fail_at(error, path, 0, "the name of a file of tags ends in .pdf");
    PaperSize size = tags->letterhead->tag;
    g_autoptr(GString) out = g_string_new(NULL);
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(canvas_append, out, size.width, size.height);
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    for (int i = 0; i < tags_count(tags); i++) {
        draw_tag(tags, i, cr, size.width, size.height);
        cairo_show_page(cr);
    }
    if (!canvas_finish(cr, error))
        return false;
    g_autoptr(GBytes) pdf = g_string_free_to_bytes(g_steal_pointer(&out));
    return files_save(path, pdf, error);
}

static bool save_for_printing(const void *tags, const char *path, GError **error)
{
    return tags_save(tags, path, error);
}

bool tags_print(const Tags *tags, GError **error)
{
    return print_pdf(save_for_printing, tags, g_array_index(tags->tags, Tag, 0).name,
                     tags->letterhead->tag_printer, error);
}
