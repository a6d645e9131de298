/* What the procedure recorded besides single values: curves, notes and attachments. */
#include "ui/report/compose.h"

#include "base/translation.h"

enum {
    CURVE_HEIGHT = 170,
    PICTURE_HEIGHT = 90,
    MOST_ROWS = 150,
    MOST_SERIALS = 12,
    MOST_PICTURES = 8,
    MOST_CHARACTERS = 400, /* of an attached text */
};

/* The same note, or the same file, of one step in several runs. */
typedef struct {
    const char *step, *note;
    const ReportAttachment *file; /* or NULL */
    GPtrArray *serials;
} Shared;

static void free_shared(void *shared)
{
    g_ptr_array_unref(((Shared *)shared)->serials);
    g_free(shared);
}

/* Adds `serial` to the row of `list` that has this key, which it takes. `index` finds the rows. */
static void share(GPtrArray *list, GHashTable *index, char *key, Shared first, const char *serial)
{
    Shared *row = g_hash_table_lookup(index, key);
    if (!row) {
        first.serials = g_ptr_array_new();
        g_ptr_array_add(list, row = g_memdup2(&first, sizeof first));
    }
    g_hash_table_insert(index, key, row);
    g_ptr_array_add(row->serials, (char *)serial);
}

static const char *modules_text(Document *document, const Shared *row)
{
    return row->serials->len <= MOST_SERIALS
               ? compose_list(document, row->serials)
               : document_text(document, _("%u modules"), row->serials->len);
}

static void say_what_is_left_out(Document *document, guint rows)
{
    if (rows > MOST_ROWS)
        document_add(
            document, BLOCK_NOTE,
            document_text(document,
                          _("There are %u more. The XLSX, JSON and CSV reports list them all."),
                          rows - MOST_ROWS));
}

void compose_curves(Document *document, const Report *report)
{
    const GArray *families = report->attachments->families;
    if (families->len > 0)
        document_add(document, BLOCK_HEADING, _("Curves"));
    EACH(CurveFamily, family, families)
    {
        const Curve *first = family->curves->pdata[0];
        const char *title = document_text(document, _("%s against %s"),
                                          word_title(document, family->limit->name), first->axis);
        document_add(document, BLOCK_SUBHEADING, title)->detail =
            document_text(document, _("Modules: %u. Limit: %s (%s)."), family->curves->len,
                          compose_bounds(document, family->limit, first->y_unit),
                          word_if_known(document, family->limit->origin));
        compose_chart(document, (Chart){CHART_CURVES, family, title}, CURVE_HEIGHT);
    }
}

static void add_notes(Document *document, const Report *report)
{
    static const Column columns[] = {
        {N_("Step"), 22, false}, {N_("Note"), 54, false}, {N_("Modules"), 24, false}, {0}};
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(free_shared);
    g_autoptr(GHashTable) index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    EACH(ReportRun, run, report->runs)
    EACH(StepRecord, step, run->stored->steps) /* those of a failed step stand with its failure */
    if (run->stands && step->notes && !g_str_equal(step->outcome, "fail"))
        share(rows, index, g_strjoin("\n", step->name, step->notes, NULL),
              (Shared){step->name, .note = step->notes}, run->stored->serial);
    if (rows->len == 0)
        return;
    document_add(document, BLOCK_HEADING, _("Notes"));
    Block *table = document_add_table(document, columns);
    for (guint i = 0; i < MIN(rows->len, MOST_ROWS); i++) {
        const Shared *row = rows->pdata[i];
        block_add(table, word_title(document, row->step));
        block_add(table, word_if_known(document, row->note));
        block_add(table, modules_text(document, row));
    }
    say_what_is_left_out(document, rows->len);
}

static const char *content_text(Document *document, const ReportAttachment *file)
{
    const char *text = file->text ? file->text : "";
    glong length = g_utf8_strlen(text, -1);
    g_autofree char *start = g_strchomp(g_utf8_substring(text, 0, MIN(length, MOST_CHARACTERS)));
    const char *size = document_text(document, _("%.0f bytes, SHA-256 %.16s…"),
                                     (double)file->stored->size, file->stored->hash);
    return document_text(document, "%s%s%s%s", start, length > MOST_CHARACTERS ? "…" : "",
                         *start ? "\n" : "", size);
}

static void add_files(Document *document, const GArray *files)
{
    static const Column columns[] = {
        {N_("Step"), 18, false},
        {N_("File"), 16, false},
        {N_("Content"), 46, false},
        {N_("Modules"), 20, false},
        {0},
    };
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(free_shared);
    g_autoptr(GHashTable) index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    EACH(ReportAttachment, it, files)
    if (it->run->counts && it->stored->data)
        share(rows, index,
              g_strjoin("\n", it->step->name, it->stored->name, it->stored->hash, NULL),
              (Shared){it->step->name, .file = it}, it->run->serial);
    if (rows->len == 0)
        return;
    document_add(document, BLOCK_HEADING, _("Attachments"));
    Block *table = document_add_table(document, columns);
    for (guint i = 0; i < MIN(rows->len, MOST_ROWS); i++) {
        const Shared *row = rows->pdata[i];
        block_add(table, word_title(document, row->step));
        block_add(table, row->file->stored->name);
        block_add(table, content_text(document, row->file));
        block_add(table, modules_text(document, row));
    }
    say_what_is_left_out(document, rows->len);

    for (guint i = 0, pictures = 0; i < rows->len && pictures < MOST_PICTURES; i++) {
        const Shared *row = rows->pdata[i];
        const StoredAttachment *stored = row->file->stored;
        if (!row->file->is_picture)
            continue;
        document_add(document, BLOCK_SUBHEADING, stored->name)->detail =
            modules_text(document, row);
        compose_chart(document, (Chart){CHART_DOTS, stored->data, stored->name}, PICTURE_HEIGHT);
        pictures++;
    }
}

void compose_attachments(Document *document, const Report *report)
{
    add_notes(document, report);
    add_files(document, report->attachments->files);
}
