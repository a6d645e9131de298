/* Fuzzes the firmware's frames, requests, scripts and relays, with a bus and a UART that only check
 * what is done. Whatever arrives, each request must get one reply, and nothing may be done that
 * could harm a module. */
#include "fixtures/firmware/board.h"
#include "tests/fuzz/wire.h"

int firmware_main(void);
#define main firmware_main
#include "fixtures/firmware/main.c" // NOLINT(bugprone-suspicious-include)

uint8_t PINF, PING = 0xff /* no starter strap */, PORTK, PORTL, unwatched_register;

static BusSetup attached;
static bool driving;
static uint8_t chip_status;
static unsigned replies;
static ReplyHeader last_reply;

void sleep_cpu(void)
{
    uint16_t relays = power_relays();
    g_assert_cmpint(__builtin_popcount(relays & RELAYS_METER), <=, 1);
    g_assert_true(power_has_vdd() || !(driving || relays & RELAY_VOP));
    g_assert_false(relays & RELAY_LED_REVERSE && relays & (RELAY_VOP | RELAY_LED));
    TIMER0_COMPA_vect();
}

void bus_init(void)
{
    driving = false;
}

void bus_float(void)
{
    driving = false;
}

void bus_attach(const BusSetup *setup)
{
    attached = *setup;
    driving = true;
}

uint8_t bus_hold(G_GNUC_UNUSED uint8_t lines, uint8_t data)
{
    g_assert_true(power_expects_empty() && power_has_vdd());
    driving = true;
    return data;
}

const BusSetup *bus_setup(void)
{
    return driving ? &attached : NULL;
}

void bus_reset(void)
{
    g_assert_true(driving && power_has_vdd());
}

void bus_select(uint8_t chip)
{
    g_assert_true(driving && power_has_vdd() && chip < BUS_MOST_CHIPS);
}

void bus_deselect(void)
{
    g_assert_true(driving);
}

void bus_write(G_GNUC_UNUSED bool data, uint8_t byte)
{
    chip_status = byte; /* so that the input decides whether the chip is busy */
}

uint8_t bus_write_fast(const uint8_t *bytes, uint8_t count)
{
    uint8_t written = MIN(count, 2);
    chip_status = bytes[written - 1];
    return written;
}

uint8_t bus_read(G_GNUC_UNUSED bool data)
{
    g_assert_cmpint(attached.bus, !=, BUS_SPI);
    return chip_status;
}

uint16_t analog_read(uint8_t input)
{
    return input;
}

void serial_init(void)
{
    replies = 0;
}

bool serial_pending(void)
{
    return false;
}

uint8_t serial_take(void)
{
    g_assert_not_reached();
}

void serial_send_frame(const uint8_t *message, uint16_t length)
{
    g_assert_true(length >= sizeof last_reply && length <= FRAME_MAX_MESSAGE);
    memcpy(&last_reply, message, sizeof last_reply);
    replies++;
}

static void deliver(G_GNUC_UNUSED void *context, uint8_t byte)
{
    receive(byte);
}

static void send_message(Span message)
{
    receive(0x7e); /* ends any frame that noise began */
    replies = 0;
    frame_write(message.bytes, (uint16_t)MIN(message.length, UINT16_MAX), deliver, NULL);
    bool sound = message.length >= sizeof(RequestHeader) && message.length <= FRAME_MAX_MESSAGE &&
                 !(message.bytes[1] & REPLY_FLAG);
    g_assert_cmpuint(replies, ==, sound);
    if (sound)
        g_assert_true(last_reply.sequence == message.bytes[0] &&
                      last_reply.request == (message.bytes[1] | REPLY_FLAG));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    reader = (FrameReader){0};
    attached = (BusSetup){0};
    chip_status = 0;
    PINF = (uint8_t) ~(SWITCH_SEATED | 1);
    script_forget();
    bus_init();
    power_init(0);
    power_restart();
    power_host_heard();

    for (Span input = {data, size}; input.length > 0;) {
        bool noise;
        Span piece = take_piece(&input, &noise);
        if (!noise)
            send_message(piece);
        else if (piece.length == 1) /* the module or the adapter moves */
            PINF = *piece.bytes;
        for (size_t i = 0; noise && i < piece.length; i++)
            receive(piece.bytes[i]);
        sleep_cpu();
        script_repeat();
    }
    return 0;
}
