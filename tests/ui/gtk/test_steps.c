/* A step gets a tick only if something in it was checked. */
#include "tests/support/own_display.h"
#include "ui/gtk/widgets/steps.h"

/* The mark of a step with a measurement for each of `count` outcomes must have this style class. */
static void expect_mark(const char *style, Verdict verdict, const Outcome *outcomes, guint count)
{
    const Limit limit = {.name = "idd", .unit = UNIT_AMPERE, .min = 0.001, .max = 0.004};
    g_autoptr(GArray) measurements = g_array_new(FALSE, FALSE, sizeof(Measurement));
    for (guint i = 0; i < count; i++) {
        Measurement measurement = {
            .limit = &limit, .reading = reading_exact(0.002, UNIT_AMPERE), .outcome = outcomes[i]};
        g_array_append_val(measurements, measurement);
    }
    g_autoptr(GtkWidget) list = g_object_ref_sink(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    GtkBox *row = steps_add_ended(GTK_BOX(list), "Supply current", verdict, measurements);
    GtkWidget *mark = gtk_widget_get_first_child(gtk_widget_get_first_child(GTK_WIDGET(row)));
    g_assert_true(gtk_widget_has_css_class(mark, style));
}

static void test_marks(void)
{
    const Outcome outcomes[] = {OUTCOME_NOT_MEASURED, OUTCOME_PASS};
    expect_mark("is-pass", VERDICT_PASS, outcomes, 0);
    expect_mark("is-skipped", VERDICT_PASS, outcomes, 1);
    expect_mark("is-pass", VERDICT_PASS, outcomes, 2);
    expect_mark("is-error", VERDICT_ERROR, outcomes, 1);
}

int main(int argc, char **argv)
{
    own_display_init(&argc, &argv, NULL);
    g_test_add_func("/window/step-marks", test_marks);
    return g_test_run();
}
