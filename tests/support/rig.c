#include "tests/support/rig.h"

#include <simavr/avr_ioport.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_elf.h>
#include <string.h>

/* Data addresses, from the ATmega2560's register summary; each PORT follows its DDR. */
enum {
    PINA = 0x20,
    DDRA = 0x21,
    DDRC = 0x27,
    MCUSR = 0x54,
    TIMSK0 = 0x6e,
    DDRK = 0x107,
    DDRL = 0x10a,
};

/* simavr takes 11 bit times for each byte. */
#define BYTE_CYCLES (11 * BOARD_CLOCK_HZ / BOARD_BAUD)

/* simavr has no way to free all that it allocates. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libsimavr";
}

static void never_sleep(avr_t *avr G_GNUC_UNUSED, avr_cycle_count_t cycles G_GNUC_UNUSED)
{
}

static void never_log(avr_t *avr G_GNUC_UNUSED, int level G_GNUC_UNUSED,
                      const char *format G_GNUC_UNUSED, va_list arguments G_GNUC_UNUSED)
{
}

static void on_byte(avr_irq_t *irq G_GNUC_UNUSED, uint32_t byte, void *context)
{
    Rig *rig = context;
    uint16_t length = frame_read(&rig->reader, (uint8_t)byte);
    if (!length)
        return;
    g_assert_cmpuint(length, >=, sizeof rig->reply);
    rig->length = length - sizeof rig->reply;
    memcpy(&rig->reply, rig->reader.message, sizeof rig->reply);
    memcpy(rig->body, rig->reader.message + sizeof rig->reply, rig->length);
    rig->replies++;
}

static uint8_t levels(const Rig *rig, int ddr, uint8_t pulled_up)
{
    const uint8_t *registers = rig->avr->data;
    return (registers[ddr + 1] & registers[ddr]) | (pulled_up & ~registers[ddr]);
}

static void step(Rig *rig)
{
    uint64_t cycle = rig->avr->cycle;
    rig->avr->data[PINA] = cycle - rig->strobe_cycle >= rig->answer_delay ? rig->answer : 0xff;
    g_assert_cmpint(avr_run(rig->avr), <, cpu_Done);

    Pins now = {
        .cycle = cycle,
        .relays = (uint16_t)(levels(rig, DDRK, 0) << 8 | levels(rig, DDRL, 0)),
        .lines = levels(rig, DDRC, LINE_BUS_OFF),
        .data = levels(rig, DDRA, 0xff),
        .driving = rig->avr->data[DDRA] != 0,
    };
    const Pins *was = &rig->pins;
    if (now.relays == was->relays && now.lines == was->lines && now.data == was->data &&
        now.driving == was->driving)
        return;
    if ((now.lines ^ was->lines) & LINE_E)
        rig->strobe_cycle = cycle;
    rig->pins = now;
    g_array_append_val(rig->trace, now);

    /* What must hold at every instant of every test. */
    if (!(now.lines & LINE_BUS_OFF)) {
        g_assert_true(now.relays & (RELAY_VDD | RELAY_SERIES_VDD));
        g_assert_true(!now.driving || now.lines & LINE_DATA_OUT);
    }
    g_assert_true(!(now.relays & RELAY_VOP) || now.relays & (RELAY_VDD | RELAY_SERIES_VDD));
    g_assert_true(!(now.relays & RELAY_LED_REVERSE) || !(now.relays & (RELAY_VOP | RELAY_LED)));
    g_assert_cmpint(__builtin_popcount(now.relays & RELAYS_METER), <=, 1);
}

void rig_run(Rig *rig, uint64_t cycles)
{
    for (uint64_t end = rig->avr->cycle + cycles; rig->avr->cycle < end;)
        step(rig);
}

void rig_set_socket(Rig *rig, uint8_t grounded)
{
    for (int pin = 0; pin < 8; pin++)
        avr_raise_irq(avr_io_getirq(rig->avr, AVR_IOCTL_IOPORT_GETIRQ('F'), pin),
                      !(grounded >> pin & 1));
}

/* The Mega's boot loader clears MCUSR before the firmware can read it. */
static uint8_t read_nothing(avr_t *avr G_GNUC_UNUSED, avr_io_addr_t address G_GNUC_UNUSED,
                            void *context G_GNUC_UNUSED)
{
    return 0;
}

Rig *rig_new(void)
{
    static elf_firmware_t image;
    avr_global_logger_set(never_log);
    if (!image.flash)
        g_assert_cmpint(elf_read_firmware(FIRMWARE_IMAGE, &image), ==, 0);

    Rig *rig = g_new0(Rig, 1);
    rig->trace = g_array_new(FALSE, FALSE, sizeof(Pins));
    rig->avr = avr_make_mcu_by_name("atmega2560");
    avr_init(rig->avr);
    avr_load_firmware(rig->avr, &image);
    rig->avr->frequency = BOARD_CLOCK_HZ;
    rig->avr->sleep = never_sleep;
    avr_register_io_read(rig->avr, MCUSR, read_nothing, NULL);

    uint32_t no_flags = 0;
    avr_ioctl(rig->avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    avr_irq_register_notify(avr_io_getirq(rig->avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT),
                            on_byte, rig);
    rig_set_socket(rig, RIG_SEATED);
    rig_await(rig);
    return rig;
}

Rig *rig_new_powered(uint16_t relays, const BusSetup *bus)
{
    Rig *rig = rig_new();
    g_assert_cmpint(rig_call(rig, REQUEST_HELLO, NULL, 0), ==, RESULT_OK);
    g_assert_cmpint(rig_set_relays(rig, relays), ==, RESULT_OK);
    if (bus)
        g_assert_cmpint(rig_call(rig, REQUEST_ATTACH, bus, sizeof *bus), ==, RESULT_OK);
    return rig;
}

void rig_free(Rig *rig)
{
    avr_terminate(rig->avr);
    g_array_unref(rig->trace);
    g_free(rig);
}

/* While the chip sleeps, simavr skips to its next timer. This timer keeps the bytes at the wire's
 * pace. */
static avr_cycle_count_t wake(avr_t *avr G_GNUC_UNUSED, avr_cycle_count_t when,
                              void *context G_GNUC_UNUSED)
{
    return when + BYTE_CYCLES / 8;
}

static void send_byte(void *context, uint8_t byte)
{
    Rig *rig = context;
    avr_raise_irq(avr_io_getirq(rig->avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT), byte);
    avr_cycle_timer_register(rig->avr, 1, wake, NULL);
    rig_run(rig, BYTE_CYCLES);
    avr_cycle_timer_cancel(rig->avr, wake, NULL);
}

void rig_send_bytes(Rig *rig, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        send_byte(rig, bytes[i]);
}

void rig_send(Rig *rig, uint8_t request, const void *body, size_t length)
{
    uint8_t message[FRAME_MAX_MESSAGE] = {++rig->sequence, request};
    if (length)
        memcpy(message + sizeof(RequestHeader), body, length);
    frame_write(message, (uint16_t)(sizeof(RequestHeader) + length), send_byte, rig);
}

Result rig_await(Rig *rig)
{
    uint64_t deadline = rig->avr->cycle + 1000 * RIG_MS;
    for (int before = rig->replies; rig->replies == before; step(rig))
        g_assert_cmpuint(rig->avr->cycle, <, deadline);
    return rig->reply.result;
}

Result rig_call(Rig *rig, uint8_t request, const void *body, size_t length)
{
    rig_send(rig, request, body, length);
    Result result = rig_await(rig);
    g_assert_cmpint(rig->reply.sequence, ==, rig->sequence);
    g_assert_cmpint(rig->reply.request, ==, request | REPLY_FLAG);
    return result;
}

Result rig_set_relays(Rig *rig, uint16_t relays)
{
    const uint8_t body[] = {(uint8_t)relays, (uint8_t)(relays >> 8)};
    return rig_call(rig, REQUEST_RELAYS, body, sizeof body);
}

void rig_stop_clock(Rig *rig)
{
    rig->avr->data[TIMSK0] = 0;
}

uint64_t rig_now(const Rig *rig)
{
    return rig->avr->cycle;
}
