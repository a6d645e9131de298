/* made_up_lot DB LOT MODULES: adds a made-up lot, written step by step as a station would. */
#include "tests/support/populate.h"

int main(int argc, char **argv)
{
    g_assert_cmpint(argc, ==, 4);
    g_autoptr(GError) error = NULL;
    g_autoptr(Db) db = db_open(argv[1], DB_CREATE, &error);
    g_assert_no_error(error);
    const MadeUpLot lot = {
        .name = argv[2],
        .size = (int)g_ascii_strtoll(argv[3], NULL, 10),
        .every_module = true,
        .seed = g_str_hash(argv[2]),
        .step_by_step = true,
        .failing = 0.05,
    };
    lot_record_free(populate_lot(db, &lot));
    return 0;
}
