/* Which names are one supplier. */
#include "station/lot/supplier.h"
#include "tests/support/files.h"

static void test_spellings(void)
{
    static const char *const LISTED[] = {"Beta", "Müller Optik", "晶宏", "Co", "Betaco"};
    static const char *const NAMES[][2] = {
        {"Beta.", "Beta"},
        {"BETA Co., Ltd.", "Beta"},
        {"B e-t\u200ba S.A.", "Beta"},
        {"Ｂｅｔａ", "Beta"},
        {"muller-optik GmbH & Co. KG", "Müller Optik"},
        {"晶宏有限公司", "晶宏"},
        {"CO.", "Co"},
        {"betaco inc", "Betaco"},
        {"Beta 2", NULL},
        {"Betta", NULL},
        {"Ltd", NULL},
    };
    g_autofree char *path = scratch_path("suppliers.db");
    g_autoptr(Db) db = db_open(path, DB_CREATE, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(LISTED); i++)
        g_assert_true(supplier_add(db, LISTED[i], &(Signature){.user = "qa"}, NULL));
    g_assert_false(supplier_add(db, "beta ltd", &(Signature){.user = "qa"}, NULL));
    g_autoptr(GPtrArray) list = db_supplier_list(db, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        const SupplierRecord *found = supplier_list_find(list, NAMES[i][0]);
        g_assert_cmpstr(found ? found->name : NULL, ==, NAMES[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/suppliers/spellings", test_spellings);
    return g_test_run();
}
