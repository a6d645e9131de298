/* Times `lcdqa timing` on 100 million samples of a busy 1 MHz bus. Each figure is the best of
 * several runs.
 *
 * The whole command is compared with sigrok-cli only reading the file. The analysis alone is
 * compared with a plain read of the same memory. The peak memory is compared with that for ten
 * times the samples. */
#include "fixtures/capture/scanner.h"
#include "fixtures/capture/sr_writer.h"
#include "station/timing/timing.h"
#include "tests/support/files.h"
#include "tests/support/samples.h"
#include "tests/support/stopwatch.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <wchar.h>
#include <zip.h>

#define PART "PG12864A-O:none"

enum {
    RATE = 100000000,
    SAMPLES = 100000000,
    CYCLE = 100, /* samples */
    RUNS = 7,
    LONGER = 10,
};

typedef struct {
    double wall, cpu;
} Cost;

static const Cost NO_RUN = {INFINITY, INFINITY};

static void keep_best(Cost *best, double wall, double cpu)
{
    *best = (Cost){fmin(best->wall, wall), fmin(best->cpu, cpu)};
}

/* Random bytes for either chip without a pause, a quarter of them read: four edges a cycle. */
static Capture *busy_bus(void)
{
    Capture *capture = g_new(Capture, 1);
    *capture = (Capture){RATE, 0x3FFF, SAMPLES, g_new(uint16_t, SAMPLES)};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    uint16_t address = SIGNAL_BIT(SIGNAL_RST), data = 0;
    for (uint16_t *cycle = capture->samples; cycle < capture->samples + SAMPLES; cycle += CYCLE) {
        uint32_t bits = g_rand_int(random);
        for (int i = 0; i < CYCLE; i++) {
            if (i == 10)
                address = SIGNAL_BIT(SIGNAL_RST) | (bits & 0x700 ? SIGNAL_BIT(SIGNAL_RS) : 0) |
                          SIGNAL_BIT(bits & 0x800 ? SIGNAL_CS1 : SIGNAL_CS2) |
                          (bits & 0x3000 ? 0 : SIGNAL_BIT(SIGNAL_RW));
            if (i == 60)
                data = bits & 0xFF;
            cycle[i] = address | data | (i >= 45 && i < 95 ? SIGNAL_BIT(SIGNAL_E) : 0);
        }
    }
    return capture;
}

/* A member of `from` as it is stored. Debian 12's libzip has only the call that 1.10 deprecates. */
static zip_source_t *stored_member(zip_t *to, zip_t *from, zip_uint64_t index)
{
#if LIBZIP_VERSION_MAJOR == 1 && LIBZIP_VERSION_MINOR < 10
    return zip_source_zip(to, from, index, 0, 0, -1);
#else
    return zip_source_zip_file(to, from, index, ZIP_FL_COMPRESSED, 0, -1, NULL);
#endif
}

/* Makes a longer file by repeating the same chunks, without compressing them again. */
static char *save_longer(const char *short_path)
{
    char *path = scratch_path("long.sr");
    zip_t *from = zip_open(short_path, ZIP_RDONLY, NULL), *to = zip_open(path, ZIP_CREATE, NULL);
    char text[1024] = "";
    zip_file_t *file = zip_fopen(from, "metadata", 0);
    zip_fread(file, text, sizeof text - 1);
    zip_fclose(file);
    g_autofree char *metadata = g_strndup(text, strstr(text, "[lcdqa]") - text);
    zip_file_add(to, "version", zip_source_buffer(to, "2", 1, 0), 0);
    zip_file_add(to, "metadata", zip_source_buffer(to, metadata, strlen(metadata), 0), 0);
    zip_int64_t chunks = zip_get_num_entries(from, 0) - 2;
    for (int i = 0; i < LONGER * chunks; i++) {
        g_autofree char *name = g_strdup_printf("logic-1-%d", i + 1);
        zip_file_add(to, name, stored_member(to, from, 2 + i % chunks), 0);
    }
    g_assert_cmpint(zip_close(to), ==, 0);
    zip_discard(from);
    return path;
}

static double children_cpu_seconds(void)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

/* Runs `command`, whose output must contain `proof`, and returns its peak memory in MB. time(1)
 * measures that, because a child of this process would start with this process's peak. */
static double run(const char *command, const char *proof, Cost *best)
{
    g_autofree char *timed = g_strconcat("time -q -f %M ", command, NULL);
    g_autofree char *output = NULL, *kilobytes = NULL;
    double wall = wall_seconds(), cpu = children_cpu_seconds();
    g_assert_true(g_spawn_command_line_sync(timed, &output, &kilobytes, NULL, NULL));
    keep_best(best, wall_seconds() - wall, children_cpu_seconds() - cpu);
    if (!strstr(output, proof) || !g_ascii_isdigit(*kilobytes))
        g_error("%s: %s%s", command, output, kilobytes);
    return g_ascii_strtod(kilobytes, NULL) * 1024 / 1e6;
}

static void time_commands(const char *path, uint64_t writes)
{
    g_autofree char *long_path = save_longer(path);
    g_autofree char *theirs = g_strdup_printf("sigrok-cli -i '%s' -O null", path);
    g_autofree char *ours = g_strdup_printf("lcdqa timing '%s' --json --part " PART, path);
    g_autofree char *longer = g_strdup_printf("lcdqa timing '%s' --json --part " PART, long_path);
    g_autofree char *proof = g_strdup_printf("\"writes\":%" G_GUINT64_FORMAT ",", writes);
    g_autofree char *long_proof =
        g_strdup_printf("\"writes\":%" G_GUINT64_FORMAT ",", LONGER * writes);
    struct {
        const char *name, *command, *proof;
        Cost best;
        double megabytes;
    } rows[] = {
        {"baseline: sigrok-cli -O null", theirs, "", NO_RUN, 0},
        {"lcdqa timing", ours, proof, NO_RUN, 0},
        {"lcdqa timing, 10 times as long", longer, long_proof, NO_RUN, 0},
    };
    for (int i = 0; i < RUNS; i++)
        for (size_t row = 0; row < G_N_ELEMENTS(rows); row++)
            rows[row].megabytes =
                fmax(rows[row].megabytes, run(rows[row].command, rows[row].proof, &rows[row].best));

    puts("target: no slower than the baseline, and under 64 MB at either length");
    for (size_t row = 0; row < G_N_ELEMENTS(rows); row++)
        printf("%-32s %6.3f s in all, %6.3f s of CPU, %5.1f MB\n", rows[row].name,
               rows[row].best.wall, rows[row].best.cpu, rows[row].megabytes);
}

typedef struct {
    const Part *part;
    const Capture *capture;
    uint64_t writes;
} Work;

/* No sample is FFFF, so the C library's fastest loop reads them all. */
static void read_memory(Work *work)
{
    const wchar_t *words = (const wchar_t *)work->capture->samples;
    g_assert_null(wmemchr(words, -1, SAMPLES * sizeof(uint16_t) / sizeof *words));
}

static void scan(const Capture *capture, bool portable)
{
    static Edge edges[EDGE_CHUNK];
    Scanner scanner = {.unit = sizeof *capture->samples, .portable = portable};
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++)
        scanner_wire(&scanner, signal, signal);
    for (size_t at = 0; at < SAMPLES; at += EDGE_CHUNK)
        scanner_scan(&scanner, capture->samples + at, MIN(SAMPLES - at, EDGE_CHUNK), edges);
}

static void scan_as_chosen(Work *work)
{
    scan(work->capture, false);
}

static void scan_portably(Work *work)
{
    scan(work->capture, true);
}

static void analyse(Work *work)
{
    g_autoptr(TimingReport) report = timing_judge_capture(work->part, work->capture);
    g_assert_cmpuint(report->writes + report->reads, ==, SAMPLES / CYCLE);
    work->writes = report->writes;
}

static void time_in_memory(const char *name, void (*job)(Work *), Work *work)
{
    Cost best = NO_RUN;
    for (int i = 0; i < RUNS; i++) {
        double wall = wall_seconds(), cpu = cpu_seconds();
        job(work);
        keep_best(&best, wall_seconds() - wall, cpu_seconds() - cpu);
    }
    printf("%-32s %6.3f s in all, %6.3f s of CPU: %5.2f billion samples, %4.1f GB a second\n", name,
           best.wall, best.cpu, SAMPLES / best.cpu / 1e9, 2.0 * SAMPLES / best.cpu / 1e9);
}

int main(void)
{
    g_autoptr(Part) part = shipped_part(PART);
    g_autoptr(Capture) capture = busy_bus();
    Work work = {part, capture, 0};
    puts("target: the analysis at 1 billion samples a second");
    time_in_memory("baseline: reading the memory", read_memory, &work);
    if (scanner_is_vector(&(Scanner){0}))
        time_in_memory("edge scan, AVX2", scan_as_chosen, &work);
    time_in_memory("edge scan, portable", scan_portably, &work);
    time_in_memory("analysis, with its scan", analyse, &work);

    g_autoptr(GBytes) file = sr_write(capture, BUS_6800);
    g_autofree char *path =
        scratch_bytes("busy.sr", g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    time_commands(path, work.writes);
    return 0;
}
