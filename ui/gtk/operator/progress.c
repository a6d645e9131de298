#include "ui/gtk/operator/progress.h"

#include "ui/gtk/widgets/mark.h"

enum {
    ROWS = 3,
    RECENT = 2 * ROWS,
};

typedef struct {
    GtkWidget *box;
    GtkLabel *text, *note;
    GtkProgressBar *bar;
} ClassBar;

struct _LcdqaProgress {
    GtkBox parent;
    ClassBar sample, major, minor;
    GtkGrid *recent;
    struct {
        LcdqaMark *mark;
        GtkLabel *serial;
        Verdict verdict;
    } slots[RECENT]; /* the latest first */
};

G_DEFINE_FINAL_TYPE(LcdqaProgress, lcdqa_progress, GTK_TYPE_BOX)

static void show_class(ClassBar *meter, const PlanRecord *plan, const ClassStanding *standing)
{
    gui_printf(meter->note, _("Ac %d · Re %d"), plan->ac, plan->re);
    gtk_progress_bar_set_fraction(meter->bar, (double)standing->defective / plan->re);
    gui_set_class(meter->box, MARK_CLASSES[MARK_FAIL], standing->decision == DECISION_REJECT);
}

void lcdqa_progress_show(LcdqaProgress *self, const LotRecord *lot, const Standing *standing)
{
    int tested = standing->sample - standing->left;
    gui_printf(self->sample.text, _("%d of %d tested"), tested, standing->sample);
    gtk_progress_bar_set_fraction(self->sample.bar, (double)tested / standing->sample);
    bool accepted = standing->decision == DECISION_ACCEPT;
    bool rejected = standing->decision == DECISION_REJECT;
    if (accepted || rejected)
        gtk_label_set_text(self->sample.note, accepted ? _("Lot accepted") : _("Lot rejected"));
    else if (standing->held)
        gtk_label_set_text(self->sample.note, _("Lot held"));
    else
        gui_printf(self->sample.note, ngettext("%d left", "%d left", (unsigned)standing->left),
                   standing->left);
    gui_set_class(self->sample.box, MARK_CLASSES[MARK_PASS], accepted);
    gui_set_class(self->sample.box, MARK_CLASSES[MARK_FAIL], rejected);

    gui_printf(self->major.text, _("%d major"), standing->major.defective);
    gui_printf(self->minor.text, _("%d minor"), standing->minor.defective);
    show_class(&self->major, &lot->major, &standing->major);
    show_class(&self->minor, &lot->minor, &standing->minor);
}

static void fill_slot(LcdqaProgress *self, int slot, const char *serial, Verdict verdict)
{
    self->slots[slot].verdict = verdict;
    lcdqa_mark_set(self->slots[slot].mark, (StatusMark)verdict);
    gtk_widget_set_visible(GTK_WIDGET(self->slots[slot].mark), *serial != '\0');
    gtk_label_set_text(self->slots[slot].serial, serial);
}

void lcdqa_progress_add(LcdqaProgress *self, const char *serial, Verdict verdict)
{
    for (int i = RECENT - 1; i > 0; i--)
        fill_slot(self, i, gtk_label_get_text(self->slots[i - 1].serial),
                  self->slots[i - 1].verdict);
    fill_slot(self, 0, serial, verdict);
}

void lcdqa_progress_recall(LcdqaProgress *self, const Standing *standing)
{
    const GArray *modules = standing->modules;
    for (int i = 0; i < RECENT; i++) {
        int back = (int)modules->len - 1 - i;
        const ModuleRecord *module = back >= 0 ? &g_array_index(modules, ModuleRecord, back) : NULL;
        fill_slot(self, i, module ? module->serial : "",
                  !module                 ? VERDICT_PASS
                  : *module->defect_class ? VERDICT_FAIL
                  : *module->run.text     ? VERDICT_PASS
                                          : VERDICT_ERROR);
    }
}

static void bind_meter(GtkWidgetClass *class, const char *name, gssize meter)
{
    static const struct {
        const char *suffix;
        gssize offset;
    } PARTS[] = {{"", offsetof(ClassBar, box)},
                 {"_text", offsetof(ClassBar, text)},
                 {"_note", offsetof(ClassBar, note)},
                 {"_bar", offsetof(ClassBar, bar)}};
    for (size_t i = 0; i < G_N_ELEMENTS(PARTS); i++) {
        g_autofree char *id = g_strconcat(name, PARTS[i].suffix, NULL);
        gtk_widget_class_bind_template_child_full(class, id, FALSE, meter + PARTS[i].offset);
    }
}

static void lcdqa_progress_class_init(LcdqaProgressClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/progress.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaProgress, recent);
    bind_meter(widget, "sample", offsetof(LcdqaProgress, sample));
    bind_meter(widget, "major", offsetof(LcdqaProgress, major));
    bind_meter(widget, "minor", offsetof(LcdqaProgress, minor));
}

static void lcdqa_progress_init(LcdqaProgress *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int i = 0; i < RECENT; i++) {
        GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
        self->slots[i].mark = lcdqa_mark_add(box, MARK_PENDING);
        self->slots[i].serial = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_START,
                                             "max-width-chars", 12, NULL);
        gtk_box_append(box, GTK_WIDGET(self->slots[i].serial));
        gtk_grid_attach(self->recent, GTK_WIDGET(box), i / ROWS, i % ROWS, 1, 1);
    }
}
