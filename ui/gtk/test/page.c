#include "ui/gtk/test/page.h"

#include "ui/gtk/worker.h"

struct _LcdqaTestPage {
    AdwBin parent;
};

G_DEFINE_FINAL_TYPE(LcdqaTestPage, lcdqa_test_page, ADW_TYPE_BIN)

static bool open_bench(G_GNUC_UNUSED Station *station, G_GNUC_UNUSED void *data,
                       G_GNUC_UNUSED GError **error)
{
    return true;
}

static void show_bench(const Station *station, void *self, const GError *error)
{
    adw_bin_set_child(
        self, gtk_label_new(error ? error->message : bench_file_name(station_bench_file(station))));
    gui_trace("start");
}

static void lcdqa_test_page_class_init(G_GNUC_UNUSED LcdqaTestPageClass *class)
{
}

static void lcdqa_test_page_init(LcdqaTestPage *self)
{
    worker_submit(open_bench, show_bench, self);
}
