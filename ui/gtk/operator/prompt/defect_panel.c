#include "ui/gtk/operator/prompt/defect_panel.h"

#include "station/run/plain_words.h"
#include "ui/gtk/operator/prompt/blemish.h"
#include "ui/gtk/operator/prompt/key_button.h"
#include "ui/gtk/widgets/words.h"

#include <math.h>

enum {
    COLUMNS = 3, /* of the menu and the keypad */
    GRID_MM = 10,
    SHORT_CHECKLIST = 8, /* items; there is room for so many in larger type */
    MOST_FOUND_NAMED = 4,
};

struct _LcdqaDefectPanel {
    GtkBox parent;
    GtkLabel *heading, *place;
    GtkBox *summary;
    GtkWidget *sheet, *placing, *drawing, *nudges, *overview, *sizing, *menu_page;
    GtkGrid *entries, *keypad;
    LcdqaKeyButton *length, *width, *menu[MENU_PAGE];

    Glass glass;
    DefectForm form;
    Defect found[MOST_DEFECTS]; /* by the camera; their kinds are interned */
    guint found_count;
};

G_DEFINE_FINAL_TYPE(LcdqaDefectPanel, lcdqa_defect_panel, GTK_TYPE_BOX)

static GlassFrame frame_of(LcdqaDefectPanel *self)
{
    return glass_to_scale(&self->glass, gtk_widget_get_width(self->drawing),
                          gtk_widget_get_height(self->drawing));
}

static void draw_grid(cairo_t *cr, const Glass *glass, const GlassFrame *frame)
{
    Point near = glass_pixel_at(glass, frame, (Point){0, 0});
    Point far = glass_pixel_at(glass, frame,
                               (Point){glass->viewing_area.width, glass->viewing_area.height});
    double step = GRID_MM * frame->pitch_x / glass->pitch.width;
    for (int i = 1; near.x + i * step < far.x - 1; i++)
        cairo_rectangle(cr, round(near.x + i * step), near.y, 1, far.y - near.y);
    for (int i = 1; near.y + i * step < far.y - 1; i++)
        cairo_rectangle(cr, near.x, round(near.y + i * step), far.x - near.x, 1);
    cairo_set_source_rgba(cr, glass->negative, glass->negative, glass->negative, 0.2);
    cairo_fill(cr);
}

static void draw(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width G_GNUC_UNUSED,
                 int height G_GNUC_UNUSED, void *data)
{
    LcdqaDefectPanel *self = data;
    const DefectForm *form = &self->form;
    GlassFrame frame = frame_of(self);
    Sight blank = glass_at_best(&(Dots){0});
    glass_draw(cr, &self->glass, &frame, &blank);
    draw_grid(cr, &self->glass, &frame);
    for (guint i = 0; i < self->found_count; i++) {
        const Defect *it = &self->found[i];
        if (it->x != WHOLE_LINE || it->y != WHOLE_LINE) {
            glass_draw_mark(cr, &frame, (Spot){it->x, it->y});
        } else {
            blemish_draw(cr, &self->glass, &frame, it);
            blemish_ring(cr, &self->glass, &frame, it, true);
        }
    }
    guint count = form->answer.defect_count;
    for (guint i = 0; i < count + (form->stage == FORM_BLEMISH); i++) {
        Defect defect = i < count ? form->answer.defects[i] : defect_form_draft(form);
        blemish_draw(cr, &self->glass, &frame, &defect);
        blemish_ring(cr, &self->glass, &frame, &defect, i < count);
    }
}

/* A paragraph that starts with its title. */
static void add_item(LcdqaDefectPanel *self, const char *title, const char *text)
{
    g_autofree char *markup = g_markup_printf_escaped("<b>%s:</b> %s", title, text);
    gtk_label_set_markup(gui_add_label(self->summary, title, "checklist"), markup);
}

static void list_found(LcdqaDefectPanel *self)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (guint i = 0; i < self->found_count; i++)
        g_ptr_array_add(names, plain_defect(&self->found[i]));
    g_autofree char *list = words_list((char **)names->pdata, MOST_FOUND_NAMED);
    add_item(self, _("The camera has found"), list);
}

static void list_checklist(LcdqaDefectPanel *self)
{
    GArray *kinds = self->form.part.cosmetics.kinds;
    g_autoptr(GPtrArray) listed = g_ptr_array_new();
    guint count = 0;
    for (guint i = 0; i < kinds->len; i++)
        count += g_array_index(kinds, DefectKind, i).group != NULL;
    gui_set_class(self->summary, "short-list", count <= SHORT_CHECKLIST);
    add_item(self, _("Blemishes"), _("Spots, scratches, dirt and bubbles"));
    for (guint first = 0; first < kinds->len; first++) {
        const DefectKind *head = &g_array_index(kinds, DefectKind, first);
        if (!head->group || g_ptr_array_find(listed, head->group, NULL))
            continue;
        g_ptr_array_add(listed, head->group);
        g_autoptr(GString) items = g_string_new(NULL);
        for (guint i = first; i < kinds->len; i++) {
            const DefectKind *kind = &g_array_index(kinds, DefectKind, i);
            if (kind->group == head->group)
                g_string_append_printf(items, "%s%s", items->len ? " · " : "", _(kind->text));
        }
        add_item(self, defect_form_group(head), items->str);
    }
}

/* What has been entered, the latest first; what the camera found; and what there is to look for. */
static void show_overview(LcdqaDefectPanel *self)
{
    const Answer *answer = &self->form.answer;
    gui_empty(self->summary);
    gui_scroll_to_top(self->summary);
    for (guint i = answer->defect_count; i-- > 0;) {
        g_autoptr(GString) text = g_string_new("• ");
        blemish_describe(text, self->form.part.cosmetics.kinds, &answer->defects[i]);
        gui_add_label(self->summary, text->str, "heading");
    }
    if (self->found_count > 0)
        list_found(self);
    list_checklist(self);
}

static void show_menu(LcdqaDefectPanel *self)
{
    const DefectForm *form = &self->form;
    bool groups = form->stage == FORM_GROUPS;
    gtk_label_set_text(self->heading, groups ? _("What kind of fault is it?")
                                             : defect_form_group(form->menu->pdata[0]));
    for (int i = 0; i < MENU_PAGE; i++) {
        GtkWidget *button = GTK_WIDGET(self->menu[i]);
        guint entry = form->first + (guint)i;
        gtk_widget_set_visible(button, entry < form->menu->len);
        if (entry >= form->menu->len)
            continue;
        const DefectKind *kind = form->menu->pdata[entry];
        lcdqa_key_button_set_text(LCDQA_KEY_BUTTON(button),
                                  groups ? defect_form_group(kind) : _(kind->text));
        lcdqa_key_button_set_picture(LCDQA_KEY_BUTTON(button), groups ? NULL : kind->name);
    }
}

static void show_blemish(LcdqaDefectPanel *self)
{
    const DefectForm *form = &self->form;
    g_autofree char *heading =
        gui_sentence(form->complaint ? form->complaint->message : form->kind->text);
    gtk_label_set_text(self->heading, heading);
    if (isnan(form->x_mm))
        gtk_label_set_text(self->place, _("Touch where it is"));
    else
        gui_printf(self->place, _("%.1f, %.1f mm"), form->x_mm, form->y_mm);
    g_autofree char *length =
        g_strdup_printf(_("Length\n%s mm"), *form->typed[0] ? form->typed[0] : "–");
    g_autofree char *width =
        g_strdup_printf(_("Width\n%s mm"), *form->typed[1] ? form->typed[1] : "–");
    lcdqa_key_button_set_text(self->length, length);
    lcdqa_key_button_set_text(self->width, width);
    gui_set_class(self->length, "current", form->field == 0);
    gui_set_class(self->width, "current", form->field == 1);
}

static void refresh(LcdqaDefectPanel *self)
{
    const DefectForm *form = &self->form;
    bool overview = form->stage == FORM_OVERVIEW, blemish = form->stage == FORM_BLEMISH;
    (overview ? show_overview : blemish ? show_blemish : show_menu)(self);
    gui_set_class(self->heading, "error", form->complaint != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->heading), !overview);
    gtk_widget_set_visible(self->menu_page, !overview && !blemish);
    gtk_widget_set_visible(self->sheet, overview || blemish);
    gtk_widget_set_visible(self->placing, blemish
                                              ? form->kind->on_glass
                                              : form->answer.defect_count + self->found_count > 0);
    gtk_widget_set_visible(self->overview, overview);
    gtk_widget_set_visible(self->nudges, blemish);
    gtk_widget_set_visible(self->sizing, blemish);
    gtk_widget_set_hexpand(self->sizing, blemish && !form->kind->on_glass);
    gtk_widget_queue_draw(self->drawing);
    g_signal_emit_by_name(self, "changed");
}

static void touched(LcdqaDefectPanel *self, int presses G_GNUC_UNUSED, double x, double y)
{
    if (self->form.stage != FORM_BLEMISH)
        return;
    GlassFrame frame = frame_of(self);
    Point place = glass_mm_at(&self->glass, &frame, (Point){x, y});
    defect_form_place(&self->form, place.x, place.y);
    refresh(self);
}

void lcdqa_defect_panel_show(LcdqaDefectPanel *self, const Part *part, const Defect *found,
                             guint found_count)
{
    self->found_count = MIN(found_count, (guint)MOST_DEFECTS);
    for (guint i = 0; i < self->found_count; i++) {
        self->found[i] = found[i];
        self->found[i].kind = g_intern_string(found[i].kind);
    }
    self->glass = glass_of(part);
    defect_form_start(&self->form, part);
    refresh(self);
}

bool lcdqa_defect_panel_handle_key(LcdqaDefectPanel *self, unsigned keyval, bool shift,
                                   bool considered)
{
    bool handled = defect_form_key(&self->form, keyval, shift, considered);
    refresh(self);
    return handled;
}

const DefectForm *lcdqa_defect_panel_form(LcdqaDefectPanel *self)
{
    return &self->form;
}

static void finalize(GObject *object)
{
    defect_form_clear(&LCDQA_DEFECT_PANEL(object)->form);
    G_OBJECT_CLASS(lcdqa_defect_panel_parent_class)->finalize(object);
}

static void lcdqa_defect_panel_class_init(LcdqaDefectPanelClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", LCDQA_TYPE_DEFECT_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_type_ensure(LCDQA_TYPE_KEY_BUTTON);
    gtk_widget_class_set_template_from_resource(widget,
                                                GUI_RESOURCE("operator/prompt/defect_panel.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, heading);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, summary);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, place);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, sheet);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, placing);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, drawing);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, nudges);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, overview);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, sizing);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, menu_page);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, entries);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, keypad);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, length);
    gtk_widget_class_bind_template_child(widget, LcdqaDefectPanel, width);
    gtk_widget_class_bind_template_callback(widget, touched);
}

static void lcdqa_defect_panel_init(LcdqaDefectPanel *self)
{
    static const char KEYPAD[] = "123456789.0";
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->drawing), draw, self, NULL);
    /* An empty box keeps a short menu's buttons from growing to fill the grid. */
    gtk_grid_attach(self->entries, gtk_box_new(GTK_ORIENTATION_VERTICAL, 0), 0, 0, COLUMNS, 3);
    for (int i = 0; i < MENU_PAGE; i++) {
        LcdqaKeyButton *button = self->menu[i] = g_object_new(LCDQA_TYPE_KEY_BUTTON, NULL);
        lcdqa_key_button_set_key(button, GDK_KEY_a + (unsigned)i);
        gtk_grid_attach(self->entries, GTK_WIDGET(button), i % COLUMNS, i / COLUMNS, 1, 1);
    }
    for (int i = 0; KEYPAD[i]; i++) {
        char text[] = {KEYPAD[i], '\0'};
        LcdqaKeyButton *button =
            g_object_new(LCDQA_TYPE_KEY_BUTTON, "text", text, "compact", TRUE, NULL);
        lcdqa_key_button_set_key(button, (unsigned)KEYPAD[i]);
        gtk_grid_attach(self->keypad, GTK_WIDGET(button), i % COLUMNS, i / COLUMNS,
                        KEYPAD[i + 1] ? 1 : 2, 1);
    }
}
