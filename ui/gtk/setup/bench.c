/* The steps that choose the bench and find its controller. */
#include "ui/gtk/setup/steps.h"
#include "ui/gtk/widgets/mark.h"
#include "ui/gtk/widgets/shell.h"

void setup_add_result(GtkBox *list, bool good, const char *title, const char *message)
{
    GtkBox *row = gui_add_box(list, GTK_ORIENTATION_HORIZONTAL, "card padded spaced");
    lcdqa_mark_add(row, good ? MARK_PASS : MARK_ERROR);
    GtkBox *lines = gui_add_box(row, GTK_ORIENTATION_VERTICAL, "");
    g_autofree char *sentence = message ? gui_sentence(message) : NULL;
    gui_add_label(lines, title, "name");
    gui_add_label(lines, sentence, "");
}

typedef struct {
    LcdqaSetup *setup;
    GtkCheckButton *starter, *standard;
    GtkLabel *name;
    GtkWidget *wiring, *no_volts;
    bool showing, wants_starter;
} BenchStep;

static void show_bench(BenchStep *step)
{
    const BenchDraft *draft = lcdqa_setup_draft(step->setup);
    g_autofree char *name = bench_draft_get(draft, "bench", "name");
    step->showing = true;
    gtk_check_button_set_active(step->starter, name && bench_draft_is_starter(draft));
    gtk_check_button_set_active(step->standard, name && !bench_draft_is_starter(draft));
    step->showing = false;
    gtk_widget_set_visible(step->wiring, bench_draft_is_starter(draft));
    g_autofree char *five_volts = bench_draft_get(draft, "controller", "five_volts");
    gtk_widget_set_visible(step->no_volts, bench_draft_is_starter(draft) && !five_volts);
    gui_printf(step->name, _("The station’s name in its records: %s"), name ?: "–");
}

static bool choose_fixture(G_GNUC_UNUSED Nest *nest, void *data, GError **error)
{
    BenchStep *step = data;
    return bench_draft_choose_fixture(lcdqa_setup_draft(step->setup), step->wants_starter, error);
}

static void fixture_chosen(G_GNUC_UNUSED const Nest *nest, void *data, const GError *error)
{
    if (error)
        gui_alert(((BenchStep *)data)->setup, _("The Bench File Cannot Be Saved"), error);
}

static void fixture_toggled(BenchStep *step, GtkCheckButton *button)
{
    static const SetupWork WORK = {N_("Saving…"), false, choose_fixture, fixture_chosen};
    if (step->showing || !gtk_check_button_get_active(button) || lcdqa_setup_is_busy(step->setup))
        return;
    step->wants_starter = button == step->starter;
    lcdqa_setup_run(step->setup, &WORK, step);
}

static GtkCheckButton *add_fixture(BenchStep *step, GtkBox *box, const char *title,
                                   const char *text)
{
    GtkBox *card = gui_add_box(box, GTK_ORIENTATION_VERTICAL, "card choice");
    GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", title, "use-underline", TRUE,
                                     "group", step->starter, NULL);
    gui_set_class(button, "title-4", true);
    g_signal_connect_swapped(button, "toggled", G_CALLBACK(fixture_toggled), step);
    gtk_box_append(card, button);
    gui_add_label(card, text, "");
    return GTK_CHECK_BUTTON(button);
}

static bool rename_station(G_GNUC_UNUSED Db *db, Filled *it, GError **error)
{
    return bench_draft_change(it->context, (BenchSetting[]){{"bench", "name", it->values[0]}, {0}},
                              error);
}

static char *preset_name(const Filled *it, G_GNUC_UNUSED const FormField *field)
{
    return bench_draft_get(it->context, "bench", "name");
}

static bool describe_starter(G_GNUC_UNUSED Db *db, Filled *it, GError **error)
{
    const BenchSetting settings[] = {
        {"controller", "five_volts", it->values[0]}, {"controller", "adapter", it->values[1]}, {0}};
    return bench_draft_change(it->context, settings, error);
}

static char *preset_controller(const Filled *it, const FormField *field)
{
    return bench_draft_get(it->context, "controller", field->key);
}

static void ask_wiring(BenchStep *step)
{
    static const ActionForm FORM = {
        N_("Describe the Wiring"),
        N_("Measure the Mega’s 5V pin with a handheld meter; without that, no voltage is judged. "
           "The pinout is the adapter number on the part’s page."),
        .act = describe_starter,
        .fields = {{N_("Voltage of the 5V pin"), .key = "five_volts", .optional = true,
                    .example = "5.03 V"},
                   {N_("Pinout"), .key = "adapter", .optional = true, .example = "1"}},
        .preset = preset_controller,
    };
    lcdqa_setup_ask(step->setup, &FORM, NULL, NULL);
}

static void ask_name(BenchStep *step)
{
    static const ActionForm FORM = {N_("Rename Station"), .act = rename_station,
                                    .fields = {{.title = N_("Name")}}, .preset = preset_name};
    lcdqa_setup_ask(step->setup, &FORM, NULL, NULL);
}

void setup_fill_bench(LcdqaSetup *setup, GtkBox *box)
{
    BenchStep *step = setup_new_state(box, sizeof *step);
    step->setup = setup;
    gui_add_label(box, _("Which bench have you built? The manual (F1) has a guide to each."), "");
    step->starter = add_fixture(
        step, box, _("_Starter bench"),
        _("An Arduino Mega, jumper wires and a potentiometer, for 5 V modules that have their own "
          "converter. It protects the module less, and each report names what it cannot measure."));
    step->standard = add_fixture(
        step, box, _("Standard _fixture"),
        _("The relay fixture with a power supply, a meter and a logic analyser. It tests every "
          "part, and measures every limit."));
    step->name = gui_add_label(box, NULL, "");
    step->no_volts = GTK_WIDGET(gui_add_label(
        box, _("No voltage is judged until you enter the measured 5 V under Describe the Wiring."),
        "notice"));
    GtkFlowBox *buttons = buttons_add(box);
    buttons_append(buttons, _("_Rename Station…"), G_CALLBACK(ask_name), step);
    step->wiring =
        buttons_append(buttons, _("Describe the _Wiring…"), G_CALLBACK(ask_wiring), step);
    setup_add_nest_buttons(setup, box);
    g_signal_connect_swapped(setup, "changed", G_CALLBACK(show_bench), step);
}

typedef struct {
    LcdqaSetup *setup;
    GtkWidget *ports;
    GtkBox *results;
    GtkLabel *none;
    char *port, *version; /* while the work is under way */
    bool flash;
} ControllerStep;

static void list_ports(ControllerStep *step)
{
    g_auto(GStrv) ports = bench_draft_ports(lcdqa_setup_draft(step->setup), "/dev",
                                            lcdqa_setup_known_bench(step->setup));
    field_offer(step->ports, ports);
    gtk_widget_set_visible(GTK_WIDGET(step->none), !*ports);
}

static void look_again(ControllerStep *step)
{
    if (!lcdqa_setup_is_busy(step->setup))
        list_ports(step);
}

/* The port is kept only once the firmware has answered on it. */
static bool try_port(G_GNUC_UNUSED Nest *nest, void *data, GError **error)
{
    ControllerStep *step = data;
    step->version = bench_draft_try_controller(step->port, step->flash, error);
    return step->version && bench_draft_choose_port(lcdqa_setup_draft(step->setup), step->port,
                                                    lcdqa_setup_known_bench(step->setup), error);
}

static void port_tried(G_GNUC_UNUSED const Nest *nest, void *data, const GError *error)
{
    ControllerStep *step = data;
    g_autofree char *port = g_steal_pointer(&step->port),
                    *version = g_steal_pointer(&step->version);
    g_autofree char *title = error ? g_strdup(_("This port is not in use"))
                                   : g_strdup_printf(_("Firmware %s answers"), version);
    setup_add_result(step->results, !error, title, error ? error->message : port);
    if (!version && !step->flash)
        gui_add_label(step->results, _("A new board needs its firmware: choose Flash Firmware."),
                      "");
    field_set_value(step->ports, port);
    gui_trace("controller %s", error ? error->message : version);
}

static void begin_trying(ControllerStep *step, const char *port, bool flash)
{
    static const SetupWork WORKS[] = {
        {N_("Waiting for the controller…"), false, try_port, port_tried},
        {N_("Writing the firmware. Do not unplug the board."), false, try_port, port_tried},
    };
    if (lcdqa_setup_is_busy(step->setup))
        return;
    step->port = g_strdup(port);
    step->flash = flash;
    gui_empty(step->results);
    lcdqa_setup_run(step->setup, &WORKS[flash], step);
}

static void use_port(ControllerStep *step)
{
    g_autofree char *port = field_value(step->ports);
    if (*port)
        begin_trying(step, port, false);
    else
        shell_toast(step->setup, _("No serial port was found. Check the USB cable."));
}

static void flash_port(G_GNUC_UNUSED GtkWidget *origin, const Filled *it)
{
    begin_trying(it->context, it->subject, true);
}

static void ask_to_flash(ControllerStep *step)
{
    static const ActionForm FORM = {
        N_("Flash Firmware"),
        N_("This replaces the program of the Arduino Mega 2560 on this port. Take the module out "
           "first."),
        .then = flash_port,
    };
    g_autofree char *port = field_value(step->ports);
    g_autofree char *heading = g_strdup_printf("%s: %s", _(FORM.title), port);
    if (*port)
        form_present(GTK_WIDGET(step->setup), &FORM, (FormTarget){heading, port, NULL, step});
    else
        shell_toast(step->setup, _("No serial port was found. Check the USB cable."));
}

static void offer_typed_port(G_GNUC_UNUSED GtkWidget *origin, const Filled *it)
{
    ControllerStep *step = it->context;
    field_offer(step->ports, (char *[]){it->values[0], NULL});
    begin_trying(step, it->values[0], false);
}

static void ask_port(ControllerStep *step)
{
    static const ActionForm FORM = {N_("Use This Port"),
                                    .fields = {{N_("Port"), .example = "/dev/ttyS0"}},
                                    .then = offer_typed_port};
    form_present(GTK_WIDGET(step->setup), &FORM, (FormTarget){.context = step});
}

/* A port that was typed in stays in the list, so that a new board on it can be flashed. */
static void show_ports(ControllerStep *step)
{
    if (!step->port)
        list_ports(step);
}

void setup_fill_controller(LcdqaSetup *setup, GtkBox *box)
{
    static const FormField PORTS = {N_("Port"), .kind = FIELD_LIST};
    ControllerStep *step = setup_new_state(box, sizeof *step);
    step->setup = setup;
    gui_add_label(box,
                  _("Plug in the Arduino Mega, and choose its serial port. Only the port that you "
                    "choose is opened."),
                  "");
    step->ports = field_new(&PORTS, NULL, NULL);
    gtk_box_append(box, step->ports);
    step->none = gui_add_label(box, _("No serial port was found. Check the USB cable."), "notice");
    GtkFlowBox *buttons = buttons_add(box);
    buttons_append(buttons, _("_Use This Port"), G_CALLBACK(use_port), step);
    buttons_append(buttons, _("_Flash Firmware…"), G_CALLBACK(ask_to_flash), step);
    buttons_append(buttons, _("_Look Again"), G_CALLBACK(look_again), step);
    buttons_append(buttons, _("_Type a Port…"), G_CALLBACK(ask_port), step);
    step->results = gui_add_box(box, GTK_ORIENTATION_VERTICAL, "spaced");
    g_signal_connect_swapped(setup, "changed", G_CALLBACK(show_ports), step);
}
