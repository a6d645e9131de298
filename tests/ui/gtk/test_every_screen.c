/* Uses every form of the window, and holds every form, page and menu within 1024 × 600 in every
 * language. The pages are found in the window itself, and the forms are counted in the source, so
 * a new one cannot be missed. test_fit.sh has the states of the Test page. */
/* Optimised: it opens some 250 dialogs, and reads every part file many times. */
#include "base/ini_text.h"
#include "tests/support/files.h"
#include "tests/support/own_display.h"
#include "tests/support/populate.h"
#include "tests/support/screen.h"
#include "tests/support/screen_tour.h"
#include "ui/gtk/operator/stop_question.h"
#include "ui/gtk/widgets/retranslate.h"
#include "ui/gtk/widgets/row_list.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/places.h"

#include <glib/gstdio.h>

#define PART "PG12864A-O:white"
#define PIN "246810"
#define SIGNED "Who signs", "Quinn", "Why", "It is a test"
#define WITH_PIN SIGNED, "PIN", PIN

static const char CURVE_PROCEDURE[] = "require('electrical').power_up()\n"
                                      "step('Current', { measures = { 'idd' } }, function()\n"
                                      "    local idd = curve('VDD')\n"
                                      "    for _, vdd in ipairs({ '4.8 V', '5 V' }) do\n"
                                      "        power.on(quantity(vdd))\n"
                                      "        display.start()\n"
                                      "        idd:add(quantity(vdd), meter.supply_current())\n"
                                      "    end\n"
                                      "    measure('idd', idd)\n"
                                      "    power.off()\n"
                                      "    chamber.soak('30 °C', '1 min')\n"
                                      "end)\n";

/* Its exposure never completes. test_trays_page.sh has one that does. */
static const char TRAY_PROCEDURE[] = "step('Current', { measures = { 'idd' } }, function()\n"
                                     "    power.on(part.vdd.nominal)\n"
                                     "    measure('idd', meter.supply_current())\n"
                                     "end)\n"
                                     "stage('cycling')\n"
                                     "step('Stress', { tray = 'exposure' }, function()\n"
                                     "    chamber.soak('30 °C', '1 min')\n"
                                     "end)\n";

static GtkWidget *window;

/* Runs a shell command in the scratch folder, and returns what it prints. */
static char *output_of(const char *command)
{
    const char *words[] = {"sh", "-c", command, NULL};
    char *output = NULL;
    g_assert_true(g_spawn_sync(NULL, (char **)words, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output,
                               NULL, NULL, NULL));
    return g_strchomp(output);
}

#define assert_prints(command, expected)               \
    do {                                               \
        g_autofree char *printed = output_of(command); \
        g_assert_cmpstr(printed, ==, expected);        \
    } while (0)

#define FIELDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define use(label, ...) tour_use_form(screen_find_button(label), FIELDS(__VA_ARGS__))

/* The last button in the row of the instrument with this title is Add or Change. */
static GtkWidget *instrument_button(const char *title)
{
    return gtk_widget_get_last_child(gtk_widget_get_parent(screen_find(title)));
}

/* Types in what the simulator's own bench file says. `keys` has titles and keys in turn. */
static void add_instrument(const char *title, const char *section, const char *const *keys)
{
    g_autofree char *known = NULL;
    g_assert_true(g_file_get_contents(g_getenv("LCDQA_BENCH"), &known, NULL, NULL));
    g_auto(GStrv) fields = g_strdupv((GStrv)keys);
    for (char **field = fields; *field; field += 2) {
        g_autofree char *key = field[1];
        field[1] = ini_text_get(known, section, key);
    }
    tour_use_form(instrument_button(title), (const char *const *)fields);
}

static void set_up_the_bench(void)
{
    screen_press("Set Up a Bench");
    screen_press("Starter bench");
    use("Describe the Wiring…", "Voltage of the 5V pin", "5.03 V");
    g_assert_null(screen_find("No voltage is judged until*"));
    use("Describe the Wiring…", "Voltage of the 5V pin", "");
    assert_shown("No voltage is judged until*");
    screen_press("Standard fixture");
    use("Rename Station…", "Name", "Line 4");
    screen_press("Fixture Controller");
    use("Flash Firmware…", NULL);
    screen_await("controller 0.*");
    g_autofree char *port = output_of("sed -n s/^port=//p \"$LCDQA_BENCH\"");
    use("Type a Port…", "Port", port);
    screen_await("controller 0.*");

    screen_press("Instruments");
    const char *const *scpi = FIELDS("Driver", "driver", "Connection", "conn");
    add_instrument("Power supply", "supply", scpi);
    add_instrument("Meter", "meter", scpi);
    add_instrument("Logic analyser", "analyser",
                   FIELDS("Driver", "driver", "Connection", "conn", "Sample rate", "rate"));
    add_instrument("Camera", "camera", FIELDS("Source", "source", "Gamma", "gamma"));
    add_instrument("Thermometer", "thermometer", scpi);
    add_instrument("Chamber", "chamber",
                   FIELDS("Model", "model", "Address", "address", "Reading register",
                          "reading_register", "Set point register", "set_point_register",
                          "Register of the decimals", "decimals_register", "Register of the scale",
                          "scale_register"));
    screen_press("Try the Instruments");
    screen_await("instruments ready");
    screen_look("instruments");

    /* A second supply takes over an output, and goes when it loses that again. */
    g_autofree char *unplugged = scratch_path("ttyUSB0");
    tour_use_form(instrument_button("Power supply 2"),
                  FIELDS("Connection", unplugged, "Output for backlight", "1"));
    assert_prints("grep -c ^backlight= bench.ini", "1");
    tour_use_form(instrument_button("Power supply"), FIELDS("Output for backlight", "3"));
    tour_use_form(gtk_widget_get_prev_sibling(instrument_button("Thermometer")), FIELDS(NULL));
    assert_prints("grep -E '^(.supply|.thermometer|name|simulated)' bench.ini | xargs",
                  "name=Line 4 simulated=true [supply]");
}

static void manage_users(void)
{
    screen_turn_to("quality");
    screen_press("QA Users");
    use("Add the First QA User…", "Name", "Quinn", "New PIN", PIN, "New PIN again", PIN);
    use("Add QA User…", "Name", "Ann", "New PIN", "1111", "New PIN again", "1111", "Who signs",
        "Quinn", "PIN", PIN);
    use("Change PIN…", "QA user", "Ann", "New PIN", "2222", "New PIN again", "2222", "Who signs",
        "Ann", "PIN", "1111");
    use("Remove QA User…", "QA user", "Ann", "Who signs", "Ann", "PIN", "2222");
    assert_prints("lcdqa user list --json | jq -r .user", "Quinn");
}

static void receive_a_delivery(void)
{
    screen_press("Deliveries");
    use("Open a Lot…", "Lot", "NEW", "Supplier", "Acme Ltd", "Part", PART, "Lot size", "40",
        "AQL, major", "2.5");
    assert_prints("lcdqa lot show NEW --json | jq -c '[.size, .major.aql]'", "[40,2.5]");
    use("Add Numbers…", "Purchase order", "PO7", "Who signs", "Ann");
    use("Attach File…", "File", "curve.lua", "Who signs", "Ann");
    use("Save Files…", "Folder", "saved");
    assert_prints("cmp curve.lua saved/curve.lua && echo same", "same");
    use("Begin Checks…", "Who signs", "Ann");
    use("Enter Readings…", "Readings", "93.1 93.0 92.9", "Who signs", "Ann");
    assert_shown("Met: 93.1*");
    use("Answer Check…", "Result", "fail", "What was found", "Another part", "Who signs", "Ann");
    assert_prints("lcdqa lot show NEW --json | jq -r '.decision, .receipt.order'", "reject\nPO7");
    use("Open Check Again…", WITH_PIN);
    assert_prints("lcdqa lot show NEW --json | jq -r .decision", "pending");
}

static void deal_with_suppliers(void)
{
    screen_press("Suppliers");
    use("Add Supplier…", "Supplier", "Gamma", "Who signs", "Quinn");
    use("Set Serial Pattern…", "Supplier", "Gamma", "Serial pattern", "SN##", WITH_PIN);
    assert_shown("SN##");
    use("Merge Suppliers…", "Name that goes", "Gamma", "Name that stays", "Beta", WITH_PIN);
    assert_prints("lcdqa supplier list --json | jq -c '[.suppliers[].name]'",
                  "[\"Acme\",\"Beta\"]");

    screen_press("Switching");
    use("Approve Reduced Inspection…", WITH_PIN);
    assert_shown("reduced");
    screen_fill("Supplier", "Beta");
    use("Resume Inspection…", WITH_PIN);
    assert_shown("tightened");

    screen_press("Trend");
    assert_shown("Acceptance 100.0 %: 10 accepted*");
    assert_shown("It rises by *A a lot.*");
    use("Save Page…", "Format", "html", "Folder", "saved");
    assert_prints("grep -c 'It rises by' saved/Trend.html | grep -v ^0 | wc -l", "1");

    screen_press("Scorecard");
    use("Save Scorecard…", "Format", "json");
    assert_prints("grep -o Beta saved/Scorecard.json | uniq", "Beta");

    screen_press("Notices and Tags");
    screen_fill("Lot", "B7");
    use("Save Notice…", "Language", "de", "Who signs", "Quinn");
    use("Save Tags…", "Tags for", "modules");
    assert_prints("head -qc4 'saved/B7 notice.pdf' 'saved/B7 tags.pdf'", "%PDF%PDF");
    use("Print Tags…", NULL);
    assert_prints("head -c4 printed.pdf", "%PDF");
    use("Set New Day…", "Reply by", "2099-03-31", SIGNED);
    use("Record Reply…", "The supplier’s reply", "Sorry", "Who signs", "Quinn");
    use("Close Request…", SIGNED);
    assert_prints("lcdqa request show B7 --json | jq -r .state", "closed");
}

static void show_lot(const char *sought)
{
    g_autoptr(GPtrArray) fields = screen_list(window, GTK_TYPE_SEARCH_ENTRY);
    gtk_editable_set_text(fields->pdata[0], sought);
    screen_settle();
}

static void correct_lots(void)
{
    screen_turn_to("lots");
    show_lot("B7");
    use("Export…", "Format", "html", "Language", "es");
    assert_prints("grep -o 'Plan de muestreo' saved/B7.html | uniq", "Plan de muestreo");
    use("Dispose…", "Disposition", "sort", SIGNED);
    use("End the Sort…", "Modules released", "0", "Modules scrapped", "2", WITH_PIN);
    assert_shown("The sort ended with 0 released and 2 scrapped.");
    use("Resubmit…", "Name of the new lot", "AGAIN", "Inspection level", "100%", SIGNED);
    assert_prints("lcdqa lot show AGAIN --json | jq -r .resubmits", "B7");
    use("Override…", WITH_PIN);
    assert_shown("Accepted by override: *");
    use("Override…", WITH_PIN);
    assert_shown("Rejected by override: *");

    show_lot("REAL");
    assert_shown("Curves");
    use("Amend the Size…", "Modules in the lot", "4", WITH_PIN);

    use("Amend the Supplier…", "Who sent the lot", "Beta", WITH_PIN);
    assert_prints("lcdqa lot show REAL --json | jq -r '.size, .supplier'", "4\nBeta");
    use("Amend a Serial…", "The mistyped serial", "SN1", "The right serial", "SN9", WITH_PIN);
    show_lot("SN9");
    use("Save File…", "File", "idd.curve.csv");
    use("Save File…", "File", "/temperatures.csv");
    assert_prints("lcdqa attachment REAL SN9 idd.curve.csv -o curve.csv >&2 &&"
                  "cmp curve.csv 'saved/SN9 idd.curve.csv' &&"
                  "lcdqa temperatures REAL SN9 | cmp - 'saved/SN9 temperatures.csv' && echo same",
                  "same");
    use("Void Run…", WITH_PIN);
    assert_shown("Voided by QA: It is a test");
    show_lot("SLOW1");
    use("Save Capture…", NULL);
    assert_prints("head -c2 saved/SLOW1.sr", "PK");
    use("Void a Module…", "Serial", "SLOW1", WITH_PIN);
    use("Close…", SIGNED);
    assert_prints("lcdqa lot show SLOW --json | jq -c '[.failed, .closed]'", "[0,true]");
    show_lot("AGAIN");
    use("Cancel the Lot…", WITH_PIN);
    assert_prints("lcdqa lot list --decision cancelled --json | jq -r .lot", "AGAIN");
}

static void read_a_summary(void)
{
    show_lot("A10");
    screen_press("Summary");
    GtkWidget *summary =
        gtk_widget_get_ancestor(screen_find("Supply current"), GTK_TYPE_SCROLLED_WINDOW);
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(summary));

    /* A touch at either end of a control chart names the first or the last module. */
    g_autoptr(GPtrArray) charts = screen_list(summary, GTK_TYPE_DRAWING_AREA);
    GtkWidget *chart = charts->pdata[1];
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(chart);
    g_autoptr(GtkGesture) touch = g_list_model_get_item(controllers, 0);
    g_signal_emit_by_name(touch, "released", 1, 0.0, 0.0);
    screen_await("toast A10-0001: *");
    g_signal_emit_by_name(touch, "released", 1, (double)gtk_widget_get_width(chart), 0.0);
    screen_await("toast A10-0005: *");

    /* It keeps its place when the same lot is read again, and not for another lot. */
    gtk_adjustment_set_value(scroll, 300);
    gtk_widget_activate_action(summary, "lots.refresh", NULL);
    screen_settle();
    g_assert_cmpfloat(gtk_adjustment_get_value(scroll), ==, 300);
    show_lot("A9");
    g_assert_cmpfloat(gtk_adjustment_get_value(scroll), ==, 0);
}

static void study_gauges(void)
{
    screen_turn_to("quality");
    screen_press("Gauge Studies");
    use("Plan Study…", "Name", "S1", "Part", PART, "Modules", "A, B", "Appraisers", "Ann");
    use("Make Tests…", NULL);
    screen_await("question *");
    screen_look("gauge tests");
    screen_press("Stop (Esc)");
    g_free(scratch_file("study.csv", "part,appraiser,trial,value\n1,A,1,1.0\n1,A,2,1.1\n"
                                     "2,A,1,2.0\n2,A,2,2.1\n"));
    use("Read Study from Table…", "Name", "S2", "File", "study.csv");
    assert_prints("lcdqa gauge list | grep -c ^S[12]", "2");
}

static void interrupt_a_tray(void)
{
    g_free(scratch_file("warm.lua", TRAY_PROCEDURE));
    assert_prints("grep -q '^.chamber' bench.ini ||"
                  " sed -n '/^.chamber/,$p' \"$LCDQA_BENCH\" >>bench.ini",
                  "");
    assert_prints("lcdqa lot open WARM --part " PART " --size 3 >log", "");
    screen_turn_to("trays");
    use("New Tray…", "Tray", "T1", "Lot", "WARM", "Procedure", "warm", "Who signs", "Ann");
    use("Inspect Modules…", "Operator", "Ann");
    screen_await("tray ready");
    screen_press("No Serial (F4)");
    screen_await("verdict pass T1#1");
    screen_look("tray inspection");
    screen_press("Back (Esc)");
    for (const char *const *form = FIELDS("Start Exposure…", "Resume Exposure…"); *form; form++) {
        use(*form, NULL);
        screen_await("tray ended the procedure soaked the tray for 0 s*");
        screen_settle();
    }
    use("Take Tray Out…", NULL);
    screen_await("tray ended well");
    screen_settle();
    use("Save Report…", "Folder", "saved", "Format", "JSON");
    assert_prints("jq -c '[.phase, .in_chamber]' saved/T1.json", "[\"interrupted\",false]");
    use("Drop Module…", SIGNED);
    use("Cancel Tray…", WITH_PIN);
    assert_shown("CANCELLED");

    /* An open tray puts one more button in the header. */
    use("New Tray…", "Tray", "T2", "Lot", "WARM", "Who signs", "Ann");
    screen_turn_to("quality");
}

static void set_the_policy(void)
{
    screen_press("Approvals");
    screen_fill("Part", "PG12864A-O");
    use("Approve…", WITH_PIN);
    assert_shown("These files are approved as they are.");
    screen_press("Site Policy");
    use("Lock Plan…", "Part", "PG12864A-O", "Scheme", "c0", WITH_PIN);
    use("Qualify Operator…", "Operator", "Ann", WITH_PIN);
    use("Qualify Operator…", "Operator", "Bo", WITH_PIN);
    use("Withdraw Entry…", "Entry", "operator Bo", WITH_PIN);
    use("Switch On…", WITH_PIN);
    assert_shown("The site policy is on.*");
    screen_press("Deliveries");
    use("Open a Lot…", "Lot", "SORT", "Part", "PG12864A-O:white", "Lot size", "9", "Scheme",
        "iso2859", "Locked plan", "off-plan");
    assert_prints("lcdqa lot show SORT --json | jq .size", "9");
    screen_press("Site Policy");
    use("Switch Off…", WITH_PIN);
    assert_prints("lcdqa policy --json | jq -c '[.plans[0].scheme, .operators[].name]'",
                  "[\"c0\",\"Ann\"]");
}

static void keep_the_records(void)
{
    screen_press("Module History");
    screen_fill("Serial", "SLOW1");
    assert_shown("Read*delay*");
    screen_press("Sampling Plans");
    assert_shown("*code letter H"); /* MIL-STD-105E, Table I: 281 to 500 at level II */
    screen_press("Audit Trail");
    assert_shown("Amended a serial: SN1 → SN9");
    g_assert_null(screen_find("*_*"));

    screen_press("Scorecard");
    use("Publish…", "Folder", "site");
    assert_prints("ls site/index.html", "site/index.html");
    screen_press("Records");
    use("Back Up…", "Folder", "saved");
    assert_prints("lcdqa user list --json --db saved/lcdqa*.db | jq -r .user", "Quinn");
    use("Check the Records…", NULL);
    screen_press("Check the Records…");
    tour_submit_form(FIELDS("Record fingerprint", "0123456789abcdef"));
    assert_shown("The records are NOT as they were written.*");
    screen_press("Cancel");

    /* No server has its socket in the scratch folder. */
    tour_open_form(screen_find_button("Sync Now…"));
    tour_submit_form(FIELDS(NULL));
    screen_await("refused *server*");
    screen_press("Cancel");
    assert_prints("lcdqa sync --status --json | jq -r .state", "failing");
}

static void look_at_the_start(void)
{
    tour_page("start");
    g_autoptr(GPtrArray) toggles = screen_list(window, GTK_TYPE_TOGGLE_BUTTON);
    for (guint i = 0; i < toggles->len; i++) {
        if (!g_str_has_suffix(gtk_button_get_label(toggles->pdata[i]) ?: "", "…"))
            continue;
        screen_press_at(toggles->pdata[i]);
        tour_page("start, unfolded");
        screen_press_at(toggles->pdata[i]);
    }
    g_autoptr(GPtrArray) fields = screen_list(window, GTK_TYPE_ENTRY);
    g_signal_emit_by_name(fields->pdata[0], "icon-release", GTK_ENTRY_ICON_SECONDARY);
    tour_page("keypad");
    screen_press(_("Enter"));
}

/* It is tallest with a hot module in each of four nests. */
static void look_at_stop_question(void)
{
    g_autoptr(GCancellable) stop = g_cancellable_new();
    const Attempt hot = {.serial = "SN24W0001", .stop = stop, .is_long = true, .celsius = 70};
    StopQuestion question = {0};
    stop_question_ask(&question, window, (const Attempt *[]){&hot, &hot, &hot, &hot}, 4, true);
    tour_dialog("stop question");
    stop_question_clear(&question);
}

static void look_at_every_page(void)
{
    look_at_the_start();
    tour_all_pages(window);
    screen_turn_to("procedures");
    g_autoptr(GPtrArray) lists = screen_list(window, LCDQA_TYPE_ROW_LIST);
    lcdqa_row_list_choose(lists->pdata[0], "Part PG12864A-O");
    g_signal_emit_by_name(lists->pdata[0], "chosen");
    for (const char *const *view = FIELDS("Limits", "Pinout", "Coverage"); *view; view++) {
        screen_settle();
        screen_fill(_("Show"), *view);
        tour_page(*view);
    }
    lcdqa_row_list_choose(lists->pdata[0], "Procedure incoming");
    g_signal_emit_by_name(lists->pdata[0], "chosen");

    /* The header is widest with its Back and Stop buttons. */
    shell_set_testing(window, true);
    screen_turn_to("keys");
    tour_page("header");
    shell_set_testing(window, false);

    screen_turn_to("lots");
    tour_menus();
    gtk_widget_activate_action(window, "window.about", NULL);
    tour_dialog("about");
    g_autofree char *endless = g_strnfill(2000, 'x');
    gui_alert(window, _("The Trial Cannot Start"), &(GError){.message = endless});
    tour_dialog("alert");
    look_at_stop_question();
}

static void assert_nothing_was_missed(void)
{
    g_autofree char *folder = source_path("ui/gtk");
    g_setenv("GTK_SOURCE", folder, TRUE);
    g_autofree char *count = g_strdup_printf("%u", tour_count_used_forms());
    assert_prints("grep -rE 'ActionForm \\w+(\\[.*\\])? =' \"$GTK_SOURCE\" | wc -l", count);

    /* A new kind of window needs a look of its own. */
    assert_prints("grep -rlE 'dialog_new|window_new\\(|adw_show_|_TYPE_(WINDOW|DIALOG)\\)|"
                  "parent=\"\\w+(Window|Dialog)\"' \"$GTK_SOURCE\" | sed 's|.*/||' | sort | xargs",
                  "form.c form.ui gui.c help.c stop_question.c window.c window.ui");

    /* The check itself can fail. */
    gtk_widget_set_size_request(gtk_widget_get_first_child(window), -1, 601);
    g_assert_false(screen_fits());
}

/* Acme has earned reduced inspection while its current drifts, and Beta's is discontinued. */
static void write_records(void)
{
    g_autoptr(Db) db = db_open(places()->db, DB_CREATE, NULL);
    for (guint32 i = 1; i <= 17; i++) {
        bool good = i <= 10;
        g_autofree char *name = g_strdup_printf(good ? "A%u" : "B%u", good ? i : i - 10);
        const MadeUpLot lot = {
            name,      good ? "Acme" : "Beta", .size = 5,
            .seed = i, .failing = !good,       .idd_shift = good * (i * 1e-4 - 1e-3)};
        lot_record_free(populate_lot(db, &lot));
    }
    g_free(scratch_file("curve.lua", CURVE_PROCEDURE));
    assert_prints("lcdqa lot open REAL --part " PART " --size 3 --procedure curve.lua >log &&"
                  "lcdqa lot open SLOW --part " PART " --size 3 --procedure electrical >log &&"
                  "lcdqa test REAL SN1 --json | jq -r .verdict &&"
                  "lcdqa test SLOW SLOW1 --json | jq -r .verdict",
                  "pass\nfail");
}

/* Nothing is read or written outside the scratch folder. avrdude and lp are stand-ins. */
static void move_to_scratch(void)
{
    g_autofree char *folder = scratch_path(""), *db = scratch_path("test.db");
    g_autofree char *avrdude = scratch_file("avrdude", "#!/bin/sh\n");
    g_autofree char *lp = scratch_file("lp", "#!/bin/sh\ncp \"$1\" printed.pdf\n");
    g_autofree char *path = g_strjoin(":", folder, g_getenv("PATH"), NULL);
    g_assert_true(g_chdir(folder) == 0 && g_chmod(avrdude, 0700) == 0 && g_chmod(lp, 0700) == 0 &&
                  g_mkdir("saved", 0700) == 0);
    for (const char *const *name = FIELDS("HOME", "XDG_CONFIG_HOME", "LCDQA_PROCEDURES", "PGHOST");
         *name; name++)
        g_setenv(*name, folder, TRUE);
    g_unsetenv("PGHOSTADDR");
    g_unsetenv("PGSERVICE");
    g_setenv("LCDQA_DB", db, TRUE);
    g_setenv("PATH", path, TRUE);
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_add_main_entries(context, PLACES_OPTIONS, NULL);
    g_auto(GStrv) words = g_strsplit("lcdqa-gui --bench bench.ini", " ", 0);
    g_assert_true(g_option_context_parse_strv(context, &words, NULL));
}

static void test_every_screen(void)
{
    write_records();
    translation_use("en");
    window = screen_open();
    set_up_the_bench();
    manage_users();
    receive_a_delivery();
    deal_with_suppliers();
    correct_lots();
    read_a_summary();
    show_lot("B6");
    interrupt_a_tray();
    study_gauges();
    set_the_policy();
    keep_the_records();
    for (const UserLanguage *it = USER_LANGUAGES; it->code; it++) {
        screen_turn_to("test");
        retranslate(window, it->code);
        look_at_every_page();
    }
    assert_nothing_was_missed();
    screen_close();
}

int main(int argc, char **argv)
{
    if (g_getenv("LCDQA_OWN_DISPLAY")) /* the environment must be set before GTK starts threads */
        move_to_scratch();
    own_display_init(
        &argc, &argv,
        FIELDS("lcdqa-sim", "--part", PART, "--with", "camera", "--set", "read_delay=400ns", "--"));
    g_test_add_func("/window/every-screen", test_every_screen);
    return g_test_run();
}
