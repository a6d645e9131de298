#include "station/run/coverage.h"

#include "fixtures/instruments/camera_calibration.h"
#include "station/procedure/api.h"
#include "station/run/reference_backlight.h"
#include "station/run/resolution.h"
#include "station/timing/timing.h"

#include <math.h>
#include <string.h>

/* A write strobe that is at least this many times the datasheet's would pass a slow module. */
static const double SLOW_STROBE = 1.25;

typedef struct {
    const Procedure *procedure;
    const Part *part;
    const BenchFile *file; /* or NULL */
    bool camera;
    Db *db; /* or NULL */
    GPtrArray *rows;
} CoveragePlan;

/* What is being found out about one row. */
typedef struct {
    CoverageState state;
    GString *how;
    GStrvBuilder *evidence;
} CoverageDraft;

static CoverageDraft draft_new(void)
{
    return (CoverageDraft){COVERAGE_NONE, g_string_new(NULL), g_strv_builder_new()};
}

/* Adds a sentence, unless it has been said already. */
G_GNUC_PRINTF(2, 3) static void say(CoverageDraft *draft, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sentence = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (!strstr(draft->how->str, sentence))
        g_string_append_printf(draft->how, "%s%s", draft->how->len ? " " : "", sentence);
}

static void add_evidence(CoverageDraft *draft, const char *prefix, const char *name)
{
    g_autofree char *evidence = g_strconcat(prefix, name, NULL);
    g_strv_builder_add(draft->evidence, evidence);
}

/* Takes `demand`, and all that `draft` holds. */
static void add_row(CoveragePlan *plan, const char *kind, const char *name, char *demand,
                    const char *origin, CoverageDraft draft)
{
    Requirement *row = g_new(Requirement, 1);
    *row = (Requirement){
        .kind = g_strdup(kind),
        .name = g_strdup(name),
        .demand = demand,
        .origin = g_strdup(origin),
        .state = draft.state,
        .how = g_string_free(draft.how, FALSE),
        .evidence = g_strv_builder_end(draft.evidence),
        .modules = -1,
    };
    g_strv_builder_unref(draft.evidence);
    g_ptr_array_add(plan->rows, row);
}

static bool has_bounds(const Limit *limit)
{
    return !isnan(limit->min) || !isnan(limit->max);
}

static bool has_house_bounds(const Limit *limit)
{
    return !isnan(limit->floor) || !isnan(limit->ceiling);
}

/* `text` may be NULL. */
static char *demand_of(const Limit *limit, const char *text)
{
    GString *demand = g_string_new(text);
    if (!text && limit->unit == UNIT_NONE && limit->max == 0)
        g_string_append(demand, "none allowed");
    else if (!text && has_bounds(limit))
        g_string_append(demand, bounds_text(limit->min, limit->max, limit->unit).text);
    else if (!text && !isnan(limit->typical))
        g_string_append_printf(demand, "typically %s",
                               quantity_text(limit->typical, limit->unit).text);
    else if (!text)
        g_string_append(demand, bounds_text(limit->floor, limit->ceiling, limit->unit).text);
    if (*limit->condition)
        g_string_append_printf(demand, "%s%s", demand->len ? "; " : "", limit->condition);
    return g_string_free(demand, FALSE);
}

/* Why a camera that is there cannot measure this, or NULL. */
static const char *camera_gap(const CoveragePlan *plan, const char *name)
{
    bool contrast = g_str_equal(name, "dot_contrast");
    bool compared =
        g_str_equal(name, "backlight_brightness") || g_str_equal(name, "backlight_colour_shift");
    if (plan->part->backlight.drive == BACKLIGHT_NONE &&
        (contrast || g_str_has_prefix(name, "backlight_") || g_str_equal(name, "evenness")))
        return "The part has no backlight.";
    const InstrumentSetup *camera =
        plan->file ? bench_file_instrument(plan->file, ROLE_CAMERA) : NULL;
    if (camera && contrast && camera->camera.gamma == 0)
        return "The bench file does not state the camera's gamma.";
    BacklightRecord reference = {0};
    if (camera && compared &&
        !(reference_backlight_find(plan->db, plan->file, plan->part, &reference, NULL) &&
          reference.level > 0))
        return "It needs the backlight of a reference module to be measured at this bench.";
    return NULL;
}

/* Whether the measurement is made of a good module. If not, the draft is told why. */
static bool is_measured(const CoveragePlan *plan, const Limit *limit, CoverageDraft *draft)
{
    const char *name = limit->name;
    if (!procedure_usually_measures(plan->procedure, name, true)) {
        say(draft, "This procedure does not measure %s.", name);
        return false;
    }
    if (!procedure_usually_measures(plan->procedure, name, false)) {
        const char *gap = plan->camera ? camera_gap(plan, name) : "It needs a camera.";
        if (gap)
            say(draft, "%s", gap);
        return !gap;
    }
    if (part_is_timing(name) && !timing_needs(plan->part, limit, &(TimingNeeds){0})) {
        say(draft, "No logic analyser can see this.");
        return false;
    }
    g_autofree char *waiver = plan->file ? resolution_waiver(plan->file, plan->part, limit) : NULL;
    if (waiver)
        say(draft, "The bench file waives %s: %s.", name, waiver);
    return !waiver;
}

static const Limit *write_strobe(const Part *part)
{
    static const char *const NAMES[] = {
        [BUS_6800] = "e_high", [BUS_8080] = "wr_low", [BUS_SPI] = "scl_low"};
    return part_limit(part, NAMES[part->setup.display.bus]);
}

/* How well the fixture's fastest writes stand for the datasheet's. */
static CoverageState judge_speed(const Part *part, CoverageDraft *draft)
{
    BusSetup bus;
    display_bus_setup(&part->setup.display, &bus);
    double strobe = decimal_round(bus_fast_strobe(&bus) * 1e-9), least = write_strobe(part)->min;
    bool near = strobe < SLOW_STROBE * least;
    say(draft, "The fixture's shortest write strobe is %s, against the datasheet's %s%s.",
        quantity_text(strobe, UNIT_SECOND).text, quantity_text(least, UNIT_SECOND).text,
        near ? "" : ", so a module that needs a strobe between the two passes");
    return near ? COVERAGE_JUDGED : COVERAGE_PARTLY;
}

/* The analyser holds the fixture to such a time. Only fast writes try the module near it. */
static CoverageState judge_bus_time(const CoveragePlan *plan, const Limit *limit,
                                    CoverageDraft *draft)
{
    const Part *part = plan->part;
    const char *fast = display_can_read(&part->setup.display) ? "bus_speed" : "glass_instructions";
    if (limit == write_strobe(part) && procedure_usually_measures(plan->procedure, fast, false)) {
        add_evidence(draft, "", fast);
        return judge_speed(part, draft);
    }
    say(draft, "The fixture is shown to keep to it. The module is not tried at the limit itself.");
    return COVERAGE_PARTLY;
}

/* The RAM must work over the whole range of VDD, and its test also stands for that range. */
static CoverageState judge_ram(const CoveragePlan *plan, CoverageDraft *draft)
{
    if (plan->file && bench_file_is_starter(plan->file))
        say(draft, "The starter bench cannot set VDD, so the ends of its range are not tried.");
    else if (!api_rehearsed_at_vdd(plan->procedure, "ram", plan->part->vdd.min) ||
             !api_rehearsed_at_vdd(plan->procedure, "ram", plan->part->vdd.max))
        say(draft, "This procedure does not call display.check_ram at both ends of the VDD range.");
    else
        return COVERAGE_JUDGED;
    return COVERAGE_PARTLY;
}

static CoverageState judge_limit(const CoveragePlan *plan, const Limit *limit, CoverageDraft *draft)
{
    if (!is_measured(plan, limit, draft))
        return COVERAGE_NONE;
    add_evidence(draft, "", limit->name);
    if (timing_judges_fixture(limit->name))
        return judge_bus_time(plan, limit, draft);
    if (g_str_equal(limit->name, "bus_speed"))
        return judge_speed(plan->part, draft);
    if (g_str_equal(limit->name, "ram"))
        return judge_ram(plan, draft);
    if (has_bounds(limit))
        return COVERAGE_JUDGED;
    if (!has_house_bounds(limit))
        return COVERAGE_RECORDED;
    say(draft, "Only a value outside the house's wide bounds fails: %s.",
        bounds_text(limit->floor, limit->ceiling, limit->unit).text);
    return COVERAGE_PARTLY;
}

static CoverageState judge_check(const DeliveryCheck *check, CoverageDraft *draft)
{
    add_evidence(draft, DELIVERY_EVIDENCE, check->name);
    if (check->modules > 0)
        say(draft, "Measured on %d modules of a lot, as a check of the delivery.", check->modules);
    else
        say(draft, "Asked once a lot, as a check of the delivery.");
    return COVERAGE_JUDGED;
}

/* A procedure makes a reliability test in a stage that has its name. */
static CoverageState judge_stress(const CoveragePlan *plan, const Stress *stress,
                                  CoverageDraft *draft)
{
    g_autofree char *stage = g_strconcat(stress->name, ": ", NULL);
    for (char **step = plan->procedure->steps; *step; step++) {
        if (g_str_has_prefix(*step, stage)) {
            add_evidence(draft, STRESS_EVIDENCE, stress->name);
            return COVERAGE_JUDGED;
        }
    }
    say(draft, "It needs the procedure \"reliability\".");
    return COVERAGE_NONE;
}

/* The state of a figure, from those of all that stands for it. */
typedef struct {
    CoverageState best, worst;
} CoverageTally;

static void tally_add(CoverageTally *tally, CoverageState state)
{
    tally->best = MAX(tally->best, state);
    tally->worst = MIN(tally->worst, state);
}

static void tally_name(const CoveragePlan *plan, const char *name, CoverageDraft *draft,
                       CoverageTally *tally)
{
    const Limit *limit = part_limit(plan->part, name);
    CoverageState state = limit ? judge_limit(plan, limit, draft)
                                : judge_check(receiving_check(&plan->part->receiving, name), draft);
    if (limit && state == COVERAGE_JUDGED && limit->unit != UNIT_NONE)
        say(draft, "The limit of %s is %s (%s).", name,
            bounds_text(limit->min, limit->max, limit->unit).text, limit->origin);
    tally_add(tally, state);
}

static void tally_stresses(const CoveragePlan *plan, StressKind kind, CoverageDraft *draft,
                           CoverageTally *tally)
{
    for (guint i = 0; i < plan->part->stresses->len; i++) {
        const Stress *stress = &g_array_index(plan->part->stresses, Stress, i);
        if (stress->kind == kind)
            tally_add(tally, judge_stress(plan, stress, draft));
    }
}

/* Returns a sentence on what is left untested even if all of that is judged, or NULL. */
static const char *tally_range(const CoveragePlan *plan, const char *name, CoverageDraft *draft,
                               CoverageTally *tally)
{
    const Part *part = plan->part;
    if (g_str_equal(name, "vdd")) {
        bool readable = part_limit(part, "ram") != NULL;
        tally_name(plan, readable ? "ram" : "patterns", draft, tally);
        return readable ? NULL
                        : "Nothing can be read back, so the ends of the range are not tried.";
    }
    bool operating = g_str_equal(name, "operating");
    tally_stresses(plan, operating ? STRESS_OPERATION : STRESS_STORAGE, draft, tally);
    for (guint i = 0; operating && i < part->vop.points->len; i++) {
        const Limit *limit = g_array_index(part->vop.points, VopPoint, i).limit;
        if (!g_str_equal(limit->name, "vop"))
            tally_add(tally, judge_limit(plan, limit, draft));
    }
    return "The module is tried only at the temperatures of its other tests.";
}

static void add_figure(CoveragePlan *plan, const Figure *figure)
{
    const char *name = figure->values.name, *untested = figure->untested;
    CoverageDraft draft = draft_new();
    CoverageTally tally = {COVERAGE_NONE, COVERAGE_JUDGED};
    for (char **judge = figure->judged_by; judge && *judge; judge++)
        tally_name(plan, *judge, &draft, &tally);
    if (g_str_equal(figure->kind, "range"))
        untested = tally_range(plan, name, &draft, &tally);
    if (g_str_equal(figure->kind, "rating"))
        say(&draft, "A rating is not tried: the bench stays within it, or within its waiver.");

    draft.state =
        untested || tally.worst < tally.best ? MIN(tally.best, COVERAGE_PARTLY) : tally.best;
    if (untested && (draft.state != COVERAGE_NONE || draft.how->len == 0))
        say(&draft, "%s", untested);
    if (draft.state == COVERAGE_NONE && draft.how->len == 0)
        say(&draft, "The station has no test of it.");
    add_row(plan, figure->kind, name, demand_of(&figure->values, figure->text),
            figure->values.origin, draft);
}

/* A figure that has the name of a limit or a check is the datasheet's own words for it. */
static bool has_figure(const Part *part, const char *name)
{
    for (guint i = 0; i < part->figures->len; i++) {
        const Figure *figure = &g_array_index(part->figures, Figure, i);
        if (figure->judged_by && g_str_equal(figure->values.name, name) &&
            g_strv_contains((const char *const *)figure->judged_by, name))
            return true;
    }
    return false;
}

static void add_limit(CoveragePlan *plan, const Limit *limit)
{
    bool asks_nothing =
        g_str_equal(limit->origin, "house") && !has_bounds(limit) && !has_house_bounds(limit);
    if (asks_nothing || has_figure(plan->part, limit->name))
        return;
    CoverageDraft draft = draft_new();
    draft.state = judge_limit(plan, limit, &draft);
    if (draft.state == COVERAGE_JUDGED && g_str_equal(limit->name, "cosmetic"))
        say(&draft, "By %u cosmetic rules and items of the checklist.",
            plan->part->cosmetics.rules->len);
    add_row(plan, "limit", limit->name, demand_of(limit, NULL), limit->origin, draft);
}

static void add_check(CoveragePlan *plan, const DeliveryCheck *check)
{
    if (has_figure(plan->part, check->name))
        return;
    CoverageDraft draft = draft_new();
    draft.state = judge_check(check, &draft);
    ShortText bounds = bounds_text(check->min, check->max, check->unit);
    add_row(plan, "delivery_check", check->name,
            g_strdup(check->modules > 0 ? bounds.text : check->text), check->origin, draft);
}

static void add_stress(CoveragePlan *plan, const Stress *stress)
{
    CoverageDraft draft = draft_new();
    draft.state = judge_stress(plan, stress, &draft);
    add_row(plan, "stress", stress->name, g_strdup(stress->text), stress->origin, draft);
}

/* The house's own ratings and sizes, and the condition of the timing, ask nothing of a module. */
static bool is_requirement(const Figure *figure)
{
    if (g_str_equal(figure->kind, "range"))
        return !g_str_equal(figure->values.name, "timing_vdd");
    return g_str_equal(figure->kind, "figure") || !g_str_equal(figure->values.origin, "house");
}

GPtrArray *coverage_plan(const Procedure *procedure, const BenchFile *file, bool camera, Db *db)
{
    const Part *part = procedure->part;
    CoveragePlan plan = {
        procedure, part, file,
        camera,    db,   g_ptr_array_new_with_free_func((GDestroyNotify)requirement_free)};
    for (guint i = 0; i < part->limits->len; i++)
        add_limit(&plan, part->limits->pdata[i]);
    for (guint i = 0; i < part->figures->len; i++)
        if (is_requirement(&g_array_index(part->figures, Figure, i)))
            add_figure(&plan, &g_array_index(part->figures, Figure, i));
    for (guint i = 0; i < part->receiving.checks->len; i++)
        add_check(&plan, &g_array_index(part->receiving.checks, DeliveryCheck, i));
    for (guint i = 0; i < part->stresses->len; i++)
        add_stress(&plan, &g_array_index(part->stresses, Stress, i));
    return plan.rows;
}
