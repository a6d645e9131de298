/* The section of the lot report on the delivery as a whole. */
#include "ui/report/compose.h"

enum {
    PHOTO_HEIGHT = 170
};

static const char *signed_by(Document *document, const ReceiptEntry *entry)
{
    return document_text(document, "%s, %s", entry->user, compose_time(document, entry->made_at));
}

static void add_checks(Document *document, const Receipt *receipt)
{
    static const Column columns[] = {{N_("Check"), 36, false},
                                     {N_("Origin"), 22, false},
                                     {N_("Result"), 20, false},
                                     {N_("By"), 22, false},
                                     {0}};
    Block *table = document_add_table(document, columns);
    EACH(ReceiptEntry, check, receipt->checks)
    {
        bool open = g_str_equal(check->value, CHECK_OPEN);
        Tone tone = g_str_equal(check->value, CHECK_PASSED) ? TONE_GOOD : TONE_BAD;
        block_add(table, word_if_known(document, check->text));
        block_add(table, word_if_known(document, check->origin));
        block_add_cell(
            table, (Cell){document_text(document, "%s%s%s", word_for(document, check->value),
                                        check->note ? ": " : "",
                                        check->note ? word_if_known(document, check->note) : ""),
                          open ? TONE_WARNING : tone, true});
        block_add(table, open ? "–" : signed_by(document, check));
    }
}

static void add_documents(Document *document, const Report *report)
{
    static const Column columns[] = {
        {N_("Attached file"), 30, false}, {N_("SHA-256"), 48, false}, {N_("By"), 22, false}, {0}};
    Block *table = document_add_table(document, columns);
    EACH(ReceiptEntry, it, report->receipt->documents)
    {
        block_add(table, it->name);
        block_add(table, document_text(document, "%.32s\n%s", it->content, it->content + 32));
        block_add(table, signed_by(document, it));
    }
    EACH(DeliveryPhoto, photo, report->photos)
    {
        document_add(document, BLOCK_SUBHEADING, photo->name);
        compose_chart(document,
                      (Chart){CHART_PHOTO, photo->jpeg, _("A photograph of the delivery")},
                      PHOTO_HEIGHT);
    }
}

static void add_positions(Document *document, const Receipt *receipt)
{
    static const Column columns[] = {{.share = 1}, {.share = 1}, {.share = 1}, {0}};
    document_add(document, BLOCK_SUBHEADING, _("Positions drawn for the sample"));
    Block *table = document_add_table(document, columns);
    EACH(ReceiptEntry, it, receipt->positions)
    block_add(table,
              document_text(document, "#%s: %s", it->name, word_translated(document, it->value)));
    block_end_row(table);
}

void compose_delivery(Document *document, const Report *report)
{
    const Receipt *receipt = report->receipt;
    if (receipt->checks->len + receipt->documents->len + receipt->positions->len > 0)
        document_add(document, BLOCK_HEADING, _("The delivery"));
    if (receipt->checks->len > 0)
        add_checks(document, receipt);
    if (receipt->documents->len > 0)
        add_documents(document, report);
    if (receipt->positions->len > 0)
        add_positions(document, receipt);
}
