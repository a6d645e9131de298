/* The CSV of lcdqa timing --transfers. No cell holds a comma or a user's text, so none is quoted.
 */
#include "ui/cli/timing_output.h"

static void write_address(FILE *stream, int number)
{
    if (number != UNKNOWN)
        fprintf(stream, "%d", number);
    fputc(',', stream);
}

static void write_notes(FILE *stream, const Decoded *decoded)
{
    if (decoded->transfer.flags & TRANSFER_NOISE)
        fputs("noise", stream);
    else if (decoded->transfer.flags & TRANSFER_UNFRAMED)
        fputs("unframed", stream);
    for (ProtocolMistake mistake = 0; decoded->mistakes >> mistake; mistake++)
        if (decoded->mistakes >> mistake & 1)
            fprintf(stream, "%s%s", MISTAKE_NAMES[mistake].name,
                    decoded->mistakes >> mistake > 1 ? " " : "");
}

/* "2", "both" for the first two, or "1+3". */
static ShortText chips_text(unsigned chips)
{
    ShortText out = {""};
    if (chips == 3)
        return (ShortText){"both"};
    for (int chip = 0, length = 0; chip < BUS_MOST_CHIPS; chip++)
        if (chips >> chip & 1)
            length += g_snprintf(out.text + length, 3, "%s%d", length ? "+" : "", chip + 1);
    return out;
}

static void write_row(void *data, const Decoded *decoded)
{
    const TransferList *list = data;
    const Transfer *transfer = &decoded->transfer;
    char time[G_ASCII_DTOSTR_BUF_SIZE];
    fprintf(list->stream, "%s,%s,%s,", g_ascii_formatd(time, sizeof time, "%.9f", decoded->time),
            decoded_kind(decoded, list->missing),
            list->missing & SELECT_LINES ? "" : chips_text(transfer->chips).text);
    if (transfer->kind != TRANSFER_CUT && transfer->kind != TRANSFER_RESET)
        fprintf(list->stream, "0x%s", timing_byte_text(transfer->byte, list->data_lines).text);
    fprintf(list->stream, ",%s,", decoded_meaning(decoded, list->missing).text);
    write_address(list->stream, decoded->page);
    write_address(list->stream, decoded->column);
    write_notes(list->stream, decoded);
    fputc('\n', list->stream);
}

DecoderListener transfer_list_start(TransferList *list)
{
    fputs("time_s,kind,chip,byte,meaning,page,column,notes\n", list->stream);
    return (DecoderListener){write_row, list};
}
