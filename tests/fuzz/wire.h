/* Turns an input into traffic on the serial link. A fuzzer would seldom find a valid CRC, so the
 * input is a series of pieces. Each starts with a byte that holds its length, and is either a
 * message to be framed or noise. */
#pragma once

#include "fixtures/firmware/frame.h"
#include "tests/fuzz/fuzz.h"

enum {
    PIECE_NOISE = 0x80,
    PIECE_LENGTH = 0x7f, /* all ones: the rest of the input */
};

typedef struct {
    const uint8_t *bytes;
    size_t length;
} Span;

/* `input` is not empty. */
static inline Span take_piece(Span *input, bool *noise)
{
    size_t rest = input->length - 1, length = *input->bytes & PIECE_LENGTH;
    Span piece = {input->bytes + 1, length == PIECE_LENGTH ? rest : MIN(length, rest)};
    *noise = *input->bytes & PIECE_NOISE;
    *input = (Span){piece.bytes + piece.length, rest - piece.length};
    return piece;
}
