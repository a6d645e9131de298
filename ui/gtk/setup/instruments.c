/* The step that adds instruments and tries them, and the step that tests the empty fixture. */
#include "ui/gtk/setup/steps.h"
#include "ui/gtk/widgets/roles.h"

/* The subject of these forms is a section of the bench file, and each field has one of its keys. */
static const ActionForm *form_for(const char *section);

static bool save_instrument(G_GNUC_UNUSED Db *db, Filled *it, GError **error)
{
    const FormField *fields = form_for(it->subject)->fields;
    BenchSetting settings[MOST_FIELDS + 1] = {0};
    for (int i = 0; i < MOST_FIELDS && fields[i].title; i++)
        settings[i] = (BenchSetting){it->subject, fields[i].key, it->values[i]};
    return bench_draft_change(it->context, settings, error);
}

static char *preset_key(const Filled *it, const FormField *field)
{
    if (!bench_draft_has(it->context, it->subject))
        return NULL;
    return bench_draft_get(it->context, it->subject, field->key) ?: g_strdup("");
}

// clang-format off
#define CALIBRATION_FIELDS \
    {N_("Last calibrated"), .key = "calibrated", .optional = true, .example = "2026-03-31"}, \
    {N_("Calibration due"), .key = "due", .optional = true, .example = "2027-03-31"}
#define SCPI_FIELDS \
    {N_("Driver"), .key = "driver", .usual = "scpi"}, \
    {N_("Connection"), .key = "conn", .example = "tcp-raw/192.0.2.10/5025"}, \
    {N_("Serial settings"), .key = "serialcomm", .optional = true, .example = "9600/8n1"}
#define SCPI_EFFECT \
    N_("The connection is tcp-raw/HOST/PORT, vxi/HOST, or a serial port such as /dev/ttyUSB0. " \
       "Nothing is searched for.")

static const ActionForm SUPPLY_FORM = {
    N_("Save Instrument"), SCPI_EFFECT, .act = save_instrument, .preset = preset_key,
    .fields = {SCPI_FIELDS,
               {N_("Output for Vop"), .key = "vop", .optional = true, .usual = "1"},
               {N_("Output for VDD"), .key = "vdd", .optional = true, .usual = "2"},
               {N_("Output for backlight"), .key = "backlight", .optional = true, .usual = "3"},
               CALIBRATION_FIELDS},
};
static const ActionForm FURTHER_SUPPLY_FORM = {
    N_("Save Instrument"), SCPI_EFFECT, .act = save_instrument, .preset = preset_key,
    .fields = {SCPI_FIELDS,
               {N_("Output for Vop"), .key = "vop", .optional = true},
               {N_("Output for VDD"), .key = "vdd", .optional = true},
               {N_("Output for backlight"), .key = "backlight", .optional = true},
               CALIBRATION_FIELDS},
};
static const ActionForm METER_FORM = {
    N_("Save Instrument"), SCPI_EFFECT, .act = save_instrument, .preset = preset_key,
    .fields = {SCPI_FIELDS, CALIBRATION_FIELDS},
};
static const ActionForm ANALYSER_FORM = {
    N_("Save Instrument"),
    N_("The driver is libsigrok’s. Name the signal on each channel, with - for an unused one."),
    .act = save_instrument, .preset = preset_key,
    .fields = {{N_("Driver"), .key = "driver", .usual = "fx2lafw"},
               {N_("Connection"), .key = "conn", .example = "04b4.8613"},
               {N_("Sample rate"), .key = "rate", .example = "24 MHz"},
               {N_("Channels"), .key = "channels",
                .usual = "D0,D1,D2,D3,D4,D5,D6,D7,E,RW,RS,CS1,CS2,RST"},
               {N_("Times to waive"), .key = "waive", .optional = true, .example = "read_delay"},
               CALIBRATION_FIELDS},
};
static const ActionForm CAMERA_FORM = {
    N_("Save Instrument"),
    N_("The source is a GStreamer source. The gamma is 1 for a linear camera, and 2.2 for a "
       "webcam."),
    .act = save_instrument, .preset = preset_key,
    .fields = {{N_("Source"), .key = "source",
                .usual = "v4l2src device=/dev/video0 ! image/jpeg,width=1920,height=1080 ! jpegdec"},
               {N_("Gamma"), .key = "gamma", .optional = true, .example = "2.2"}},
};
static const ActionForm CHAMBER_FORM = {
    N_("Save Instrument"),
    N_("The chamber speaks Modbus. Give either a serial port or an address. Give the "
       "decimals and the scale, or else the registers that hold them."),
    .act = save_instrument, .preset = preset_key,
    .fields = {{N_("Model"), .key = "model", .example = "Watlow F4"},
               {N_("Port"), .key = "port", .optional = true, .example = "/dev/ttyUSB0"},
               {N_("Serial settings"), .key = "serialcomm", .optional = true, .example = "9600/8n1"},
               {N_("Address"), .key = "address", .optional = true, .example = "192.0.2.30:502"},
               {N_("Reading register"), .key = "reading_register", .example = "100"},
               {N_("Set point register"), .key = "set_point_register", .example = "300"},
               {N_("Decimals"), .key = "decimals", .optional = true, .example = "1"},
               {N_("Register of the decimals"), .key = "decimals_register", .optional = true},
               {N_("Scale (C or F)"), .key = "scale", .optional = true, .example = "C"},
               {N_("Register of the scale"), .key = "scale_register", .optional = true}},
};

static const struct {
    const char *section;
    const ActionForm *form;
    const char *after; /* it is offered once the file has this section; or NULL */
} ROLES[] = {
    {"supply",      &SUPPLY_FORM,         NULL},
    {"supply 2",    &FURTHER_SUPPLY_FORM, "supply"},
    {"supply 3",    &FURTHER_SUPPLY_FORM, "supply 2"},
    {"meter",       &METER_FORM,          NULL},
    {"analyser",    &ANALYSER_FORM,       NULL},
    {"camera",      &CAMERA_FORM,         NULL},
    {"thermometer", &METER_FORM,          NULL},
    {"chamber",     &CHAMBER_FORM,        NULL},
};
// clang-format on

static const ActionForm *form_for(const char *section)
{
    size_t i = 0;
    while (!g_str_equal(ROLES[i].section, section))
        i++;
    return ROLES[i].form;
}

static bool remove_instrument(G_GNUC_UNUSED Db *db, Filled *it, GError **error)
{
    return bench_draft_change(it->context, (BenchSetting[]){{.section = it->subject}, {0}}, error);
}

static const ActionForm REMOVE_FORM = {
    N_("Remove Instrument"),
    N_("Its settings are taken out of the bench file."),
    .act = remove_instrument,
};

typedef struct {
    LcdqaSetup *setup;
    const char *section;
    GtkWidget *row, *edit, *remove;
    GtkLabel *detail;
} InstrumentRow;

typedef struct {
    LcdqaSetup *setup;
    GtkBox *results;
    InstrumentRow rows[G_N_ELEMENTS(ROLES)];
} InstrumentsStep;

static void ask_instrument(InstrumentRow *row, GtkWidget *button)
{
    lcdqa_setup_ask(row->setup, button == row->edit ? form_for(row->section) : &REMOVE_FORM,
                    role_title(row->section), row->section);
}

static void show_instruments(InstrumentsStep *step)
{
    const BenchDraft *draft = lcdqa_setup_draft(step->setup);
    gui_empty(step->results);
    for (size_t i = 0; i < G_N_ELEMENTS(ROLES); i++) {
        InstrumentRow *row = &step->rows[i];
        bool has = bench_draft_has(draft, row->section);
        g_autofree char *where =
            bench_draft_get(draft, row->section, "conn")
                ?: bench_draft_get(draft, row->section, ROLES[i].form->fields[0].key);
        gtk_widget_set_visible(row->row,
                               has || !ROLES[i].after || bench_draft_has(draft, ROLES[i].after));
        gui_printf(row->detail, "%s", where ?: "–");
        gtk_button_set_label(GTK_BUTTON(row->edit), has ? _("Change…") : _("Add…"));
        gtk_widget_set_visible(row->remove, has);
    }
}

static GtkWidget *add_button(InstrumentRow *row, const char *label)
{
    GtkWidget *button = gtk_button_new_with_label(label);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(ask_instrument), row);
    gtk_box_append(GTK_BOX(row->row), button);
    return button;
}

static bool examine(Nest *nest, G_GNUC_UNUSED void *data, GError **error)
{
    return bench_session_connect(nest->session, error);
}

static void examined(const Nest *nest, void *data, const GError *error)
{
    InstrumentsStep *step = data;
    gui_empty(step->results);
    g_autoptr(GArray) all = nest && (!error || error_is(error, ERROR_BENCH))
                                ? bench_session_readiness(nest->session)
                                : NULL;
    for (guint i = 0; all && i < all->len; i++) {
        const Readiness *it = &g_array_index(all, Readiness, i);
        setup_add_result(step->results, it->ready, role_title(it->role), it->text);
    }
    if (!all && error)
        setup_add_result(step->results, false, _("The station cannot start"), error->message);
    gui_trace("instruments %s", error ? error->message : "ready");
}

static void try_all(InstrumentsStep *step)
{
    static const SetupWork WORK = {N_("Checking the instruments…"), true, examine, examined};
    lcdqa_setup_run(step->setup, &WORK, step);
}

void setup_fill_instruments(LcdqaSetup *setup, GtkBox *box)
{
    InstrumentsStep *step = setup_new_state(box, sizeof *step);
    step->setup = setup;
    gui_add_label(box,
                  _("The standard fixture needs a power supply, a meter and a logic analyser. The "
                    "starter bench needs no instrument."),
                  "");
    buttons_append(buttons_add(box), _("_Try the Instruments"), G_CALLBACK(try_all), step);
    step->results = gui_add_box(box, GTK_ORIENTATION_VERTICAL, "spaced");
    GtkBox *list = gui_add_box(box, GTK_ORIENTATION_VERTICAL, "card padded spaced");
    for (size_t i = 0; i < G_N_ELEMENTS(ROLES); i++) {
        InstrumentRow *row = &step->rows[i];
        *row = (InstrumentRow){
            setup, ROLES[i].section,
            .row = GTK_WIDGET(gui_add_box(list, GTK_ORIENTATION_HORIZONTAL, "spaced"))};
        gtk_label_set_width_chars(gui_add_label(row->row, role_title(row->section), "name"), 16);
        row->detail = gui_add_label(row->row, "–", "detail");
        g_object_set(row->detail, "hexpand", TRUE, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END,
                     NULL);
        row->remove = add_button(row, _("Remove…"));
        row->edit = add_button(row, _("Add…"));
    }
    g_signal_connect_swapped(setup, "changed", G_CALLBACK(show_instruments), step);
}

typedef struct {
    LcdqaSetup *setup;
    GtkBox *results;
    SelfTest *test;
} SelfTestStep;

static bool test_fixture(Nest *nest, void *data, GError **error)
{
    SelfTestStep *step = data;
    step->test = bench_session_self_test(nest->session, error);
    return step->test != NULL;
}

static void fixture_tested(G_GNUC_UNUSED const Nest *nest, void *data, const GError *error)
{
    SelfTestStep *step = data;
    g_autoptr(SelfTest) test = g_steal_pointer(&step->test);
    bool passed = test && self_test_passed(test);
    gui_empty(step->results);
    setup_add_result(step->results, passed,
                     passed ? _("The self-test has passed")
                     : test ? _("The self-test has failed. Put the first finding right, and test "
                                "again.")
                            : _("The self-test cannot run"),
                     error ? error->message : NULL);
    for (int i = 0; test && i < SELF_CHECKS; i++) {
        const SelfCheck *check = &test->checks[i];
        g_autofree char *title = check->made ? gui_sentence(check->name) : NULL;
        if (check->made && check->findings->len == 0)
            setup_add_result(step->results, true, title, NULL);
        for (guint k = 0; check->made && k < check->findings->len; k++)
            setup_add_result(step->results, false, title, check->findings->pdata[k]);
    }
    gui_trace("self-test %s", error ? error->message : passed ? "pass" : "fail");
}

static void run_self_test(SelfTestStep *step)
{
    static const SetupWork WORK = {N_("Testing the fixture…"), true, test_fixture, fixture_tested};
    lcdqa_setup_run(step->setup, &WORK, step);
}

void setup_fill_self_test(LcdqaSetup *setup, GtkBox *box)
{
    SelfTestStep *step = setup_new_state(box, sizeof *step);
    step->setup = setup;
    gui_add_label(box, _("Take the module out. The self-test then checks the bench’s wiring."), "");
    buttons_append(buttons_add(box), _("_Run the Self-Test"), G_CALLBACK(run_self_test), step);
    step->results = gui_add_box(box, GTK_ORIENTATION_VERTICAL, "spaced");
    g_signal_connect_swapped(setup, "changed", G_CALLBACK(gui_empty), step->results);
}
