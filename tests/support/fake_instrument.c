#include "tests/support/fake_instrument.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    SEGMENT_GAP_US = 20000
};

typedef struct {
    double volts, amperes;
    bool on;
} FakeOutput;

struct FakeInstrument {
    const char *driver;
    char *conn;
    int listener;
    GThread *thread;

    GMutex lock; /* guards all below */
    const char *command;
    char **answers;
    guint turn;
    FakeOutput outputs[4];
    int selected;
    char function[8];
};

static void say(int fd, const char *text)
{
    for (const char *at = text; *at; at += *at != '\0') {
        size_t length = strcspn(at, "|$");
        send(fd, at, length, MSG_NOSIGNAL);
        at += length;
        if (*at == '$')
            shutdown(fd, SHUT_RDWR);
        if (*at == '|')
            g_usleep(SEGMENT_GAP_US);
    }
}

static char *answer_as_supply(FakeInstrument *fake, const char *line)
{
    FakeOutput *output = &fake->outputs[fake->selected];
    double argument = g_ascii_strtod(line + strcspn(line, " "), NULL);
    if (g_str_has_prefix(line, ":INST:NSEL "))
        fake->selected = CLAMP((int)argument, 1, 3);
    else if (g_str_has_prefix(line, ":SOUR:VOLT ") && argument <= 32)
        output->volts = argument;
    else if (g_str_has_prefix(line, ":SOUR:CURR "))
        output->amperes = argument;
    else if (g_str_has_prefix(line, ":OUTP "))
        output->on = g_str_has_suffix(line, "ON");
    else if (g_str_equal(line, "*IDN?"))
        return g_strdup("RIGOL TECHNOLOGIES,DP832,DP8C1,00.01.14\n");
    else if (g_str_equal(line, ":OUTP?"))
        return g_strdup(output->on ? "ON\n" : "OFF\n");
    else if (g_str_equal(line, ":OUTP:MODE?"))
        return g_strdup("CV\n");
    else if (g_str_equal(line, ":SOUR:CURR?"))
        return g_strdup_printf("%.3f\n", output->amperes);
    else if (g_str_equal(line, ":SOUR:VOLT?") || (g_str_equal(line, ":MEAS:VOLT?") && output->on))
        return g_strdup_printf("%.3f\n", output->volts);
    return g_strdup(strchr(line, '?') ? "0\n" : "");
}

static char *answer_as_meter(FakeInstrument *fake, const char *line)
{
    if (g_str_has_prefix(line, "CONF:"))
        g_strlcpy(fake->function, line + strlen("CONF:"), sizeof "VOLT");
    else if (g_str_equal(line, "*IDN?"))
        return g_strdup("Keysight Technologies,34465A,MY1,A.02.17\n");
    else if (g_str_equal(line, "CONF?"))
        return g_strdup_printf("\"%s +1.00000000E-02,+1.00000000E-08\"\n", fake->function);
    else if (g_str_equal(line, "READ?"))
        return g_strdup("+4.30000000E-03\n");
    return g_strdup(strchr(line, '?') ? "1\n" : "");
}

static void send_samples(int fd)
{
    guint16 samples[FAKE_SAMPLE_PERIOD];
    for (int i = 0; i < FAKE_SAMPLE_PERIOD; i++)
        samples[i] = GUINT16_TO_LE(i);
    const size_t odd = 1001;
    send(fd, samples, odd, MSG_NOSIGNAL);
    g_usleep(SEGMENT_GAP_US);
    send(fd, (char *)samples + odd, sizeof samples - odd, MSG_NOSIGNAL);
}

static char *answer_as_analyser(int fd, const char *line)
{
    if (g_str_equal(line, "get"))
        send_samples(fd);
    if (g_str_equal(line, "get") || g_str_equal(line, "close"))
        return g_strdup("");
    if (g_str_equal(line, "version"))
        return g_strdup("BeagleLogic 1.0\n");
    if (g_str_equal(line, "sampleunit"))
        return g_strdup("0\n");
    return g_strdup(strchr(line, ' ') ? "ok\n" : "100000000\n");
}

static char *answer(FakeInstrument *fake, int fd, const char *line)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&fake->lock);
    if (g_strcmp0(line, fake->command) == 0)
        return g_strdup(fake->answers[fake->turn++ % MAX(g_strv_length(fake->answers), 1)] ?: "");
    if (g_str_equal(fake->driver, "scpi-pps"))
        return answer_as_supply(fake, line);
    if (g_str_equal(fake->driver, "scpi-dmm"))
        return answer_as_meter(fake, line);
    return answer_as_analyser(fd, line);
}

static void *serve(void *data)
{
    FakeInstrument *fake = data;
    const int on = 1;
    for (int fd; (fd = accept4(fake->listener, NULL, NULL, SOCK_CLOEXEC)) >= 0;) {
        setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
        FILE *input = fdopen(fd, "r");
        for (char line[128]; fgets(line, sizeof line, input);) {
            g_autofree char *text = answer(fake, fd, g_strchomp(line));
            say(fd, text);
        }
        fclose(input);
    }
    return NULL;
}

FakeInstrument *fake_instrument_new(const char *driver)
{
    FakeInstrument *fake = g_new(FakeInstrument, 1);
    *fake = (FakeInstrument){.driver = driver, .selected = 1, .function = "RES"};
    g_mutex_init(&fake->lock);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    fake->listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    g_assert_no_errno(bind(fake->listener, (struct sockaddr *)&address, size));
    g_assert_no_errno(listen(fake->listener, 4));
    g_assert_no_errno(getsockname(fake->listener, (struct sockaddr *)&address, &size));
    fake->conn = g_strdup_printf("tcp-raw/127.0.0.1/%d", ntohs(address.sin_port));
    fake->thread = g_thread_new("fake", serve, fake);
    return fake;
}

void fake_instrument_free(FakeInstrument *fake)
{
    shutdown(fake->listener, SHUT_RDWR);
    g_thread_join(fake->thread);
    close(fake->listener);
    g_mutex_clear(&fake->lock);
    g_strfreev(fake->answers);
    g_free(fake->conn);
    g_free(fake);
}

const char *fake_instrument_conn(const FakeInstrument *fake)
{
    return fake->conn;
}

void fake_instrument_override(FakeInstrument *fake, const char *command, const char *answers)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&fake->lock);
    fake->command = command;
    fake->turn = 0;
    g_strfreev(fake->answers);
    fake->answers = g_strsplit(answers ?: "", "&", 0);
}

void fake_supply_restart(FakeInstrument *fake)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&fake->lock);
    for (size_t i = 0; i < G_N_ELEMENTS(fake->outputs); i++)
        fake->outputs[i] = (FakeOutput){0};
    fake->selected = 1;
}

double fake_supply_volts(FakeInstrument *fake, int output)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&fake->lock);
    return fake->outputs[output].on ? fake->outputs[output].volts : 0;
}
