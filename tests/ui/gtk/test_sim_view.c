/* What a newcomer can see of a simulated module, and the tray. */
#include "station/inspection/pattern.h"
#include "station/lot/lot.h"
#include "station/run/operator/handler.h"
#include "station/session/nest.h"
#include "tests/support/files.h"
#include "tests/support/own_display.h"
#include "ui/gtk/operator/prompt/glass.h"
#include "ui/gtk/operator/prompt/sim_view.h"

#define PART "PG12864LRS-ANN-H"

enum {
    WIDTH = 330, /* the picture at its smallest */
    HEIGHT = 132,
};

/* An operator who has nothing but the pixels of the picture. */
typedef struct {
    Operator base;
    Operator *eye;
    Glass glass;
    int shades[DOTS_MAX_HEIGHT][DOTS_MAX_WIDTH];
    int last_contrast;
    bool gone_back;
} Newcomer;

static void look(Newcomer *self)
{
    Sight sight;
    g_assert_true(sight_take(self->eye, &sight, NULL, NULL));
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(image);
    GlassFrame frame = glass_fit(&self->glass, WIDTH, HEIGHT);
    glass_draw(cr, &self->glass, &frame, &sight);
    cairo_surface_flush(image);
    const uint32_t *pixels = (const uint32_t *)cairo_image_surface_get_data(image);
    for (int y = 0; y < self->glass.size.height; y++)
        for (int x = 0; x < self->glass.size.width; x++)
            self->shades[y][x] = (int)(pixels[(int)(frame.top + y * frame.pitch_y) * WIDTH +
                                              (int)(frame.left + x * frame.pitch_x)] >>
                                           8 &
                                       0xFF);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
}

static bool ask(Operator *base, const Question *question, Answer *answer,
                GCancellable *cancellable G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    Newcomer *self = (Newcomer *)base;
    look(self);
    if (question->kind == ASK_CONTRAST && !self->gone_back) {
        /* Down until it gets worse, and one back. */
        int contrast = abs(self->shades[0][0] - self->shades[0][PATTERN_BLOCK]);
        self->gone_back = contrast < self->last_contrast;
        self->last_contrast = contrast;
        answer->steps = self->gone_back ? 1 : -1;
    }
    for (int y = 0; question->kind == ASK_PATTERN && y < self->glass.size.height; y++)
        for (int x = 0; x < self->glass.size.width; x++)
            dots_set(&answer->wrong, x, y,
                     dots_get(question->dots, x, y) != (self->shades[y][x] < 128));
    answer->yes = dots_count(&answer->wrong) == 0;
    return true;
}

static char *handler_address(void)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_assert_true(g_key_file_load_from_file(file, g_getenv("LCDQA_BENCH"), 0, NULL));
    return g_key_file_get_string(file, "handler", "address", NULL);
}

static void test_newcomer(const void *folders)
{
    g_autofree char *path = scratch_path("lots.db");
    g_autofree char *address = handler_address();
    g_autoptr(Db) db = db_open(path, DB_CREATE, NULL);
    LotForm form = {.name = "L", .part = PART, .size = 5};
    g_autoptr(LotRecord) draft = lot_draft(db, folders, &form, NULL);
    g_autoptr(LotRecord) lot = lot_open(db, draft, &form, NULL);
    g_autoptr(Nest) nest = nest_new(db, g_getenv("LCDQA_BENCH"), folders, NULL);
    g_assert_true(lot && nest_take_lot(nest, "L", NULL));

    g_autoptr(Part) part = part_load(folders, PART, NULL);
    g_assert_cmpint(part->backlight.colour, ==, LIGHT_YELLOW_GREEN);
    Newcomer newcomer = {.base = {ask}, .eye = handler_new(address), .glass = glass_of(part)};
    TestRequest request = {"SN1", "newcomer", &newcomer.base, .by_eye = true};
    g_autoptr(RunResult) result = nest_test(nest, &request, NULL);
    handler_free(newcomer.eye);
    g_assert_cmpstr(measurement_value_text(run_result_find(result, "vop")).text, ==, "12.35 V");
    g_assert_cmpstr(run_result_find(result, "patterns")->detail, ==, "missing dot at 101,9");
}

static void picked(GString *serials, const char *serial)
{
    g_string_append(serials, serial);
}

static void test_view(const void *folders)
{
    g_autofree char *address = handler_address();
    g_autoptr(Part) part = part_load(folders, PART, NULL);
    g_autoptr(GString) serials = g_string_new(NULL);
    GtkWidget *widget = lcdqa_sim_view_new();
    GtkWindow *window = g_object_new(GTK_TYPE_WINDOW, "child", widget, NULL);
    LcdqaSimView *view = LCDQA_SIM_VIEW(widget);
    g_signal_connect_swapped(view, "picked", G_CALLBACK(picked), serials);
    lcdqa_sim_view_watch(view, address);
    lcdqa_sim_view_set_lot(view, part, NULL, 4);
    gtk_window_present(window);
    while (!find_label(widget, "Scratch, 3 × 0.08 mm, at 30, 12 mm"))
        g_main_context_iteration(NULL, TRUE);

    g_assert_null(find_label(widget, "SN0004"));
    lcdqa_sim_view_remove(view, "SN0002");
    g_assert_null(find_label(widget, "SN0002"));
    GtkWidget *slot = gtk_widget_get_parent(find_label(widget, "SN0004"));
    g_signal_emit_by_name(slot, "clicked");
    g_assert_cmpstr(serials->str, ==, "SN0004");
    lcdqa_sim_view_set_busy(view, true);
    g_assert_false(gtk_widget_is_sensitive(slot));

    lcdqa_sim_view_set_lot(view, part, (const char *[]){"<b>&", NULL}, 4);
    lcdqa_sim_view_remove(view, "<b>&");
    g_assert_nonnull(find_label(widget, "No module is left."));
    gtk_window_destroy(window);
}

int main(int argc, char **argv)
{
    own_display_init(&argc, &argv,
                     (const char *[]){"lcdqa-sim", "--part", PART, "--set=vop=12.35V",
                                      "--set=dead_dot=101,9", "--set=blemish=scratch,3,0.08,30,12",
                                      "--", NULL});
    g_autofree char *folder = source_path("procedures");
    const char *folders[] = {folder, NULL};
    g_test_add_data_func("/sim-view/newcomer", folders, test_newcomer);
    g_test_add_data_func("/sim-view/view", folders, test_view);
    return g_test_run();
}
