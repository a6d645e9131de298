/* The time to publish one new lot with 500 and with 5,000 lots on record, beside that of the first
 * pass, which publishes them all. `bench_publish LOTS` takes one other size. */
#include "tests/support/files.h"
#include "tests/support/populate.h"
#include "tests/support/stopwatch.h"
#include "ui/report/publish.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    SUPPLIERS = 10,
    OLD_LOT_SIZE = 2,    /* small, so that the first pass is short */
    NEW_LOT_SIZE = 1200, /* a sample of 80 */
    TRIES = 3,
};

static void add_lot(Db *db, int number, int size)
{
    g_autofree char *name = g_strdup_printf("L%05d", number);
    g_autofree char *supplier = g_strdup_printf("Supplier %d", number % SUPPLIERS);
    MadeUpLot lot = {
        name, supplier, .size = size, .seed = (guint32)number, .failing = 0.03, .troubled = 0.01};
    lot_record_free(populate_lot(db, &lot));
}

/* It opens the database and reads the ledger afresh, as the command does. */
static void time_pass(const char *what, const char *path, const char *folder, int expected)
{
    g_autoptr(GError) error = NULL;
    double wall = wall_seconds(), cpu = cpu_seconds();
    g_autoptr(Db) db = db_open(path, DB_EXISTING, &error);
    Published published;
    publish_site(db, folder, NULL, &published, &error);
    g_assert_no_error(error);
    g_assert_cmpint(published.updated, ==, expected);
    printf("  %-24s %8.3f s, %8.3f s of CPU, %5d files written\n", what, wall_seconds() - wall,
           cpu_seconds() - cpu, published.written);
    fflush(stdout);
}

static void bench(int lots)
{
    g_autofree char *name = g_strdup_printf("site-%d", lots);
    g_autofree char *folder = scratch_path(name), *path = g_strconcat(folder, ".db", NULL);
    g_autoptr(Db) db = db_open(path, DB_CREATE, NULL);
    for (int i = 0; i < lots; i++)
        add_lot(db, i, OLD_LOT_SIZE);
    printf("Publishing with %d lots on record (target for one new lot: under 1 s)\n", lots);
    time_pass("all lots", path, folder, lots);
    time_pass("nothing new", path, folder, 0);
    for (int i = 0; i < TRIES; i++) {
        add_lot(db, lots + i, NEW_LOT_SIZE);
        time_pass("one new lot of 80 runs", path, folder, 1);
    }
}

int main(int argc, char **argv)
{
    if (argc > 1) {
        bench((int)strtol(argv[1], NULL, 10));
        return 0;
    }
    bench(500);
    bench(5000);
    return 0;
}
