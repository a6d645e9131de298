#include "ui/gtk/operator/nest_tile.h"

struct _LcdqaNestTile {
    GtkButton parent;
    LcdqaMark *mark;
    GtkLabel *word, *subject, *note;
    StatusMark sign, colour;
};

G_DEFINE_FINAL_TYPE(LcdqaNestTile, lcdqa_nest_tile, GTK_TYPE_BUTTON)

/* A tile's texts are cut short, and never change its size. */
static GtkLabel *add_line(GtkBox *box, const char *style)
{
    GtkLabel *label = gui_add_label(box, " ", style);
    g_object_set(label, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                 "hexpand", TRUE, "single-line-mode", TRUE, NULL);
    return label;
}

LcdqaNestTile *lcdqa_nest_tile_new(int number)
{
    LcdqaNestTile *self = g_object_new(LCDQA_TYPE_NEST_TILE, "can-focus", FALSE, NULL);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_button_set_child(GTK_BUTTON(self), row);
    gui_printf(gui_add_label(row, " ", "number"), "%d", number);
    GtkBox *lines = gui_add_box(row, GTK_ORIENTATION_VERTICAL, "");
    GtkBox *headline = gui_add_box(lines, GTK_ORIENTATION_HORIZONTAL, "word");
    self->mark = lcdqa_mark_add(headline, self->sign = MARK_PENDING);
    self->word = add_line(headline, "");
    self->subject = add_line(lines, "subject");
    self->note = add_line(lines, "note");
    return self;
}

static void set_line(GtkLabel *label, const char *text)
{
    g_autofree char *line = text && *text ? g_strndup(text, strcspn(text, "\n")) : g_strdup(" ");
    if (!g_str_equal(gtk_label_get_text(label), line))
        gtk_label_set_text(label, line);
}

static const char *want_text(NestWant want)
{
    static const char *const TEXTS[] = {
        [NEST_WANTS_LOT] = N_("Press to choose a lot"),
        [NEST_WANTS_MODULE] = N_("Next module here"),
        [NEST_WANTS_CHOICE] = N_("Press to use this nest"),
        [NEST_WANTS_ANSWER] = N_("Look at this module"),
        [NEST_WANTS_TURN] = N_("A question is waiting"),
        [NEST_WANTS_CHAMBER_SHUT] = N_("Keep the chamber shut"),
    };
    return TEXTS[want] ? _(TEXTS[want]) : NULL;
}

/* The module, and what there is to say of its lot. The caller frees the result. */
static char *describe(const RunViewState *state, bool works_differ)
{
    const char *module = *state->banner.subject ? state->banner.subject : NULL;
    const char *pieces[] = {state->lot_end, works_differ || !module ? state->work : NULL, module};
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(pieces); i++)
        if (pieces[i])
            g_string_append_printf(text, "%s%s", text->len > 0 ? " · " : "", pieces[i]);
    return g_string_free(text, FALSE);
}

void lcdqa_nest_tile_show(LcdqaNestTile *self, const RunViewState *state, bool works_differ,
                          NestWant want, bool shown)
{
    const BannerSummary *banner = &state->banner;
    if (self->sign != banner->mark)
        lcdqa_mark_set(self->mark, self->sign = banner->mark);
    if (self->colour != banner->colour)
        gui_set_class(self, MARK_CLASSES[self->colour], false);
    gui_set_class(self, MARK_CLASSES[self->colour = banner->colour], true);
    gui_set_class(self, "shown", shown);
    gui_set_class(self, "asking", want == NEST_WANTS_ANSWER);
    gui_set_class(self->note, "next", want == NEST_WANTS_MODULE);
    set_line(self->word, want == NEST_WANTS_ANSWER ? _("Question") : banner->word);
    g_autofree char *subject = describe(state, works_differ);
    set_line(self->subject, subject);
    gui_set_class(self->subject, "heading", state->lot_end || works_differ);
    set_line(self->note, want_text(want) ?: banner->gist);
}

static void lcdqa_nest_tile_class_init(G_GNUC_UNUSED LcdqaNestTileClass *class)
{
}

static void lcdqa_nest_tile_init(LcdqaNestTile *self)
{
    gui_set_class(self, "nest-tile", true);
}
