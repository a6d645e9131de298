/* Times the history queries on a million runs and on a tenth of that; `bench_history RUNS` takes
 * another size. Each database is built once, and kept beside this program until the schema or
 * populate.c changes. */
#include "station/analysis/history/search.h"
#include "station/analysis/history/trend.h"
#include "tests/support/files.h"
#include "tests/support/populate.h"
#include "tests/support/stopwatch.h"
#include "ui/report/save.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <glob.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    BIG_LOT = 1250, /* the lot "BIG", inspected whole */
    SAMPLE = 200,   /* of each other lot, "L00000" and on */
    SUPPLIERS = 10,
};

typedef struct {
    const char *path;
    Db *db;
    int lots;
    GRand *random;
} Factory;

static char *recipe_hash(void)
{
    g_autofree char *migrations = source_path("db/migrations/*.sql");
    g_autofree char *generator = source_path("tests/support/populate.c");
    g_autoptr(GChecksum) hash = g_checksum_new(G_CHECKSUM_SHA256);
    glob_t files;
    glob(migrations, 0, NULL, &files);
    glob(generator, GLOB_APPEND, NULL, &files);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        g_autofree char *text = NULL;
        g_assert_true(g_file_get_contents(files.gl_pathv[i], &text, NULL, NULL));
        g_checksum_update(hash, (const guchar *)text, -1);
    }
    globfree(&files);
    return g_strndup(g_checksum_get_string(hash), 12);
}

static void build(const char *path, int lots)
{
    g_autoptr(Db) db = db_open(path, DB_CREATE, NULL);
    for (int i = 0; i < lots; i++) {
        g_autofree char *name = g_strdup_printf("L%05d", i);
        g_autofree char *supplier = g_strdup_printf("Supplier %d", i % SUPPLIERS);
        MadeUpLot lot = {
            name, supplier, .size = 5000, .seed = (guint32)i, .failing = 0.012, .troubled = 0.01};
        lot_record_free(populate_lot(db, &lot));
    }
    MadeUpLot big = {"BIG",           "Big",           .size = BIG_LOT, .every_module = true,
                     .failing = 0.03, .troubled = 0.01};
    lot_record_free(populate_lot(db, &big));
}

static char *cached_database(int lots)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL), *hash = recipe_hash();
    char *path = g_strdup_printf("%s-%d-%s.db", program, lots, hash);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return path;

    g_autofree char *pattern = g_strdup_printf("%s-%d-*.db*", program, lots);
    glob_t stale;
    glob(pattern, 0, NULL, &stale);
    for (size_t i = 0; i < stale.gl_pathc; i++)
        g_remove(stale.gl_pathv[i]);
    globfree(&stale);

    g_autofree char *unfinished = g_strconcat(path, ".part", NULL);
    double wall = wall_seconds(), cpu = cpu_seconds();
    build(unfinished, lots);
    g_assert_cmpint(g_rename(unfinished, path), ==, 0);
    printf("Built %s in %.0f s (%.0f s of CPU)\n", path, wall_seconds() - wall,
           cpu_seconds() - cpu);
    return path;
}

static char *any_serial(Factory *it)
{
    int lot = g_rand_int_range(it->random, 0, it->lots);
    return g_strdup_printf("L%05d-%04d", lot, g_rand_int_range(it->random, 0, SAMPLE) + 1);
}

/* The time includes opening the file, as in `lcdqa history`. */
static void look_up(Factory *it)
{
    g_autofree char *serial = any_serial(it);
    g_autoptr(Db) db = db_open(it->path, DB_EXISTING, NULL);
    g_autoptr(History) history = search_serial(db, serial, NULL);
    g_assert_nonnull(history);
}

static void scan(Factory *it)
{
    g_autofree char *serial = any_serial(it);
    g_autofree char *sql =
        g_strdup_printf("SELECT * FROM runs NOT INDEXED WHERE serial = '%s'", serial);
    sqlite3 *db = NULL;
    sqlite3_open(it->path, &db);
    g_assert_cmpint(sqlite3_exec(db, sql, NULL, NULL, NULL), ==, SQLITE_OK);
    sqlite3_close(db);
}

static void list(Factory *it, LotFilter filter)
{
    filter.limit = 50;
    g_autoptr(LotList) lots = search_lots(it->db, &filter, NULL);
    g_assert_nonnull(lots);
}

static void list_newest(Factory *it)
{
    list(it, (LotFilter){0});
}

static void list_filtered(Factory *it)
{
    list(it, (LotFilter){.decision = "accept", .search = "supplier 3"});
}

static void trend(Factory *it)
{
    g_autoptr(GPtrArray) trends = trend_read(it->db, "Supplier 0", NULL, TREND_LOTS, NULL);
    g_assert_nonnull(trends);
}

static void read_big_lot(Factory *it)
{
    g_autoptr(LotRecord) lot = db_find_lot(it->db, "BIG", NULL);
    g_autoptr(History) history = db_lot_history(it->db, &lot->uuid, NULL);
    g_assert_cmpuint(history->runs->len, >=, BIG_LOT);
}

/* As `lcdqa report` does it. The first time, which is the worst, also loads the fonts. */
static void write_pdf(Factory *it)
{
    g_autofree char *path = scratch_path("big.pdf");
    g_autoptr(Db) db = db_open(it->path, DB_EXISTING, NULL);
    g_autoptr(Report) report = report_read(db, "BIG", NULL);
    g_assert_true(report_save(report, path, NULL));
}

/* Drops the file from the page cache. Closing any descriptor of a file also drops this process's
 * locks on it, which is safe because nothing writes here. */
static void evict(const char *path)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    g_assert_cmpint(file, >=, 0);
    fdatasync(file);
    posix_fadvise(file, 0, 0, POSIX_FADV_DONTNEED);
    close(file);
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static const struct {
    const char *what;
    void (*run)(Factory *);
    size_t times;
    bool cold;
} CASES[] = {
    {"serial look-up (target: 10 ms)", look_up, 201, false},
    {"baseline: its runs alone, with no index", scan, 5, false},
    {"lot list, the newest 50", list_newest, 9, false},
    {"lot list, by decision and text", list_filtered, 9, false},
    {"trend of 20 lots", trend, 5, false},
    {"reading a lot of 1,250 whole", read_big_lot, 9, false},
    {"its PDF report (target: 1 s)", write_pdf, 5, false},
    {"serial look-up, file not in memory", look_up, 21, true},
};

static void measure(int runs)
{
    int lots = MAX(runs / SAMPLE, 1);
    g_autofree char *path = cached_database(lots);
    g_autoptr(Db) db = db_open(path, DB_EXISTING, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Factory factory = {path, db, lots, random};
    GStatBuf file;
    g_assert_cmpint(g_stat(path, &file), ==, 0);
    printf("%d modules in %d lots, %.0f MB\n", lots * SAMPLE + BIG_LOT, lots + 1,
           (double)file.st_size / 1e6);

    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        size_t times = CASES[i].times;
        g_autofree double *ms = g_new(double, times);
        double cpu = cpu_seconds();
        for (size_t n = 0; n < times; n++) {
            if (CASES[i].cold)
                evict(path);
            double start = wall_seconds();
            CASES[i].run(&factory);
            ms[n] = (wall_seconds() - start) * 1e3;
        }
        cpu = (cpu_seconds() - cpu) * 1e3 / (double)times;
        qsort(ms, times, sizeof *ms, compare);
        printf("  %-42s median %7.2f ms, worst %7.2f ms, CPU %7.2f ms\n", CASES[i].what,
               ms[times / 2], ms[times - 1], cpu);
        fflush(stdout);
    }
}

int main(int argc, char **argv)
{
    int runs = argc > 1 ? (int)g_ascii_strtoll(argv[1], NULL, 10) : 1000000;
    measure(runs / 10);
    measure(runs);
    return 0;
}
