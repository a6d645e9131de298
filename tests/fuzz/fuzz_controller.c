/* Fuzzes the host's end of the serial protocol. The input is what the firmware sends. Every failure
 * must have a message, and after a failure of the bench no later call may succeed. */
#include "fixtures/controller/controller.h"
#include "fixtures/controller/link.h"
#include "tests/fuzz/wire.h"

#include <string.h>

struct SerialLink {
    FrameReader reader;
    uint8_t sequence;
    size_t heard;
};

static Span input;

SerialLink *link_open(G_GNUC_UNUSED const char *port, G_GNUC_UNUSED GError **error)
{
    return g_new0(SerialLink, 1);
}

void link_close(SerialLink *link)
{
    g_free(link);
}

bool link_send(SerialLink *link, const uint8_t *message, size_t length,
               G_GNUC_UNUSED gint64 deadline, G_GNUC_UNUSED GError **error)
{
    g_assert_true(length <= FRAME_MAX_MESSAGE && *message != SEQUENCE_BOOT);
    link->sequence = *message;
    return true;
}

static void hear(void *data, uint8_t byte)
{
    SerialLink *link = data;
    if (link->heard == 0)
        link->heard = frame_read(&link->reader, byte);
}

/* The host starts its sequence at random, so a message's first byte of 1 stands for the right
 * one. The end of the input is silence. */
bool link_receive(SerialLink *link, const uint8_t **message, size_t *length,
                  G_GNUC_UNUSED gint64 deadline, G_GNUC_UNUSED GError **error)
{
    for (link->heard = 0; link->heard == 0 && input.length > 0;) {
        bool noise;
        Span piece = take_piece(&input, &noise);
        g_autofree uint8_t *bytes = g_memdup2(piece.bytes, piece.length);
        if (!noise && bytes) {
            *bytes = *bytes == 1 ? link->sequence : *bytes;
            frame_write(bytes, (uint16_t)MIN(piece.length, UINT16_MAX), hear, link);
        }
        for (size_t i = 0; noise && i < piece.length; i++)
            hear(link, bytes[i]);
    }
    *message = link->reader.message;
    *length = link->heard;
    return true;
}

static void check_call(bool worked, GError **error, bool *broken)
{
    g_assert_true(worked == !*error && !(worked && *broken));
    if (!worked) {
        g_assert_true(error_is(*error, ERROR_BENCH) || error_is(*error, ERROR_MODULE));
        g_assert_true(g_utf8_validate((*error)->message, -1, NULL));
        *broken |= error_is(*error, ERROR_BENCH);
    }
    g_clear_error(error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    input = (Span){data, size};
    GError *error = NULL;
    bool broken = false;
    g_autoptr(Controller) controller = controller_open("input", &error);
    check_call(controller != NULL, &error, &broken);
    if (!controller)
        return 0;
    g_assert_true(g_utf8_validate(controller_version(controller), -1, NULL));

    ControllerState state = {0};
    uint8_t read[4];
    BusScript script = {0};
    bus_script_read(&script, OP_READ, 0, sizeof read);
    check_call(controller_state(controller, &state, &error), &error, &broken);
    g_assert_true(state.adapter >= -1 && state.adapter <= 15);
    check_call(controller_run(controller, &script, read, &error), &error, &broken);
    check_call(controller_all_off(controller, &error), &error, &broken);
    return 0;
}
