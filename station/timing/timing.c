#include "station/timing/timing.h"

#include "station/timing/analyser.h"

#include <math.h>

enum {
    ADDRESS = SIGNAL_BIT(SIGNAL_RS),
    ADDRESS_6800 = ADDRESS | SIGNAL_BIT(SIGNAL_RW) | SELECT_LINES,
    RW = SIGNAL_BIT(SIGNAL_RW),
    RD = SIGNAL_BIT(SIGNAL_RD),
    CS = SIGNAL_BIT(SIGNAL_CS),
    SI = SIGNAL_BIT(SIGNAL_SI),
    RST = SIGNAL_BIT(SIGNAL_RST),
};

typedef struct {
    Interval interval;
    const char *names[BUS_SPI + 1]; /* by Bus; NULL where it has no such parameter */
    uint16_t signals[BUS_SPI + 1];  /* the signals that it needs, besides the strobe or clock */
} ParameterNames;

static const ParameterNames PARAMETERS[] = {
    {INTERVAL_CYCLE, {"e_cycle", "cycle", "scl_period"}, {0, RD, 0}},
    {INTERVAL_ACTIVE, {"e_high", "wr_low", "scl_high"}, {0}},
    {INTERVAL_IDLE, {"e_low", "wr_high", "scl_low"}, {0, RD, 0}},
    {INTERVAL_READ_ACTIVE, {NULL, "rd_low", NULL}, {0, RD, 0}},
    {INTERVAL_READ_IDLE, {NULL, "rd_high", NULL}, {0, RD, 0}},
    {INTERVAL_ADDRESS_SETUP,
     {"address_setup", "address_setup", "address_setup"},
     {ADDRESS_6800, ADDRESS, ADDRESS}},
    {INTERVAL_ADDRESS_HOLD,
     {"address_hold", "address_hold", "address_hold"},
     {ADDRESS_6800, ADDRESS, ADDRESS}},
    {INTERVAL_DATA_SETUP, {"data_setup", "data_setup", "data_setup"}, {DATA_LINES, DATA_LINES, SI}},
    {INTERVAL_DATA_HOLD, {"data_hold", "data_hold", "data_hold"}, {DATA_LINES, DATA_LINES, SI}},
    {INTERVAL_SELECT_SETUP, {NULL, NULL, "cs_setup"}, {0, 0, CS}},
    {INTERVAL_SELECT_HOLD, {NULL, NULL, "cs_hold"}, {0, 0, CS}},
    {INTERVAL_READ_DELAY,
     {"read_delay", "read_delay", NULL},
     {DATA_LINES | RW, DATA_LINES | RD, 0}},
    {INTERVAL_INVISIBLE, {"read_hold", "read_hold", NULL}, {0}},
    {INTERVAL_INVISIBLE, {"edge_time", NULL, NULL}, {0}},
    {INTERVAL_RESET, {"reset_pulse", "reset_pulse", "reset_pulse"}, {RST, RST, RST}},
};

bool timing_judges_fixture(const char *name)
{
    return part_is_timing(name) && !g_str_has_prefix(name, "read_");
}

static const Limit *limit_of(const Part *part, const ParameterNames *row)
{
    const char *name = row->names[part->setup.display.bus];
    return name ? part_limit(part, name) : NULL;
}

/* The signals that a parameter concerns on this part, which may not have every select line. */
static uint16_t signals_of(const Part *part, const ParameterNames *row)
{
    const DisplaySetup *display = &part->setup.display;
    unsigned absent = SELECT_LINES & ~(unsigned)select_signals(display_select_lines(display));
    return (uint16_t)(row->signals[display->bus] & ~absent);
}

/* The time with which the fixture drives this interval, in s. It is NAN for a time that the module
 * drives. */
static double fixture_time(const DisplaySetup *display, Interval interval)
{
    Bus bus = display->bus;
    BusSetup setup;
    display_bus_setup(display, &setup);
    const BusTimes times = bus_times_of(&setup), *it = &times;
    const double ns[INTERVAL_COUNT] = {
        [INTERVAL_CYCLE] = it->cycle,
        [INTERVAL_ACTIVE] = bus == BUS_SPI ? it->idle : it->write,
        [INTERVAL_IDLE] = bus == BUS_SPI ? it->write : it->idle,
        [INTERVAL_READ_ACTIVE] = it->read,
        [INTERVAL_READ_IDLE] = it->idle,
        [INTERVAL_ADDRESS_SETUP] = it->address_setup,
        [INTERVAL_ADDRESS_HOLD] = it->address_hold,
        [INTERVAL_DATA_SETUP] = it->data_setup,
        [INTERVAL_DATA_HOLD] = it->data_hold,
        [INTERVAL_SELECT_SETUP] = it->address_setup,
        [INTERVAL_SELECT_HOLD] = it->address_hold,
        [INTERVAL_READ_DELAY] = NAN,
        [INTERVAL_RESET] = it->reset,
    };
    return ns[interval] / 1e9;
}

bool timing_needs(const Part *part, const Limit *limit, TimingNeeds *needs)
{
    static const Signal STROBES[] = {SIGNAL_E, SIGNAL_WR, SIGNAL_SCL};
    Bus bus = part->setup.display.bus;
    for (const ParameterNames *row = PARAMETERS; row < PARAMETERS + G_N_ELEMENTS(PARAMETERS);
         row++) {
        if (row->interval == INTERVAL_INVISIBLE || g_strcmp0(row->names[bus], limit->name) != 0)
            continue;
        double time = fixture_time(&part->setup.display, row->interval);
        needs->signals = signals_of(part, row) | SIGNAL_BIT(STROBES[bus]);
        needs->margin = isnan(time) ? limit->max / 2 : time - limit->min;
        return true;
    }
    return false;
}

static Reading reading_of(int64_t samples, double rate)
{
    double n = (double)samples;
    return (Reading){n / rate, (n - 1) / rate, (n + 1) / rate, UNIT_SECOND};
}

/* The last length that does not certainly fail, going out past `bound` in the direction `outward`.
 * limit_judge() makes the final decision, so that counts and outcomes cannot disagree. */
static int64_t threshold(const Limit *limit, double bound, int outward, double rate)
{
    if (!(fabs(bound * rate) < MOST_SAMPLES))
        return outward * INT64_MAX;
    int64_t length = llround(bound * rate);
    for (int i = 0; i < 2 && limit_judge(limit, reading_of(length + outward, rate)) != OUTCOME_FAIL;
         i++)
        length += outward;
    return length;
}

static Tally empty_tally(const Part *part, double rate)
{
    Tally tally = {0};
    for (Interval interval = 0; interval < INTERVAL_COUNT; interval++)
        tally.lengths[interval] = (Lengths){.shortest = INT64_MAX, .longest = INT64_MIN};
    for (const ParameterNames *row = PARAMETERS; row < PARAMETERS + G_N_ELEMENTS(PARAMETERS);
         row++) {
        const Limit *limit = limit_of(part, row);
        if (!limit || row->interval == INTERVAL_INVISIBLE)
            continue;
        Lengths *lengths = &tally.lengths[row->interval];
        lengths->fails_below = threshold(limit, fmax(limit->min, limit->floor), -1, rate);
        lengths->fails_above = threshold(limit, fmin(limit->max, limit->ceiling), 1, rate);
    }
    return tally;
}

/* The worst interval is the shortest or the longest, whichever has less margin. */
static void find_worst(TimingParameter *parameter, const Lengths *lengths, double rate)
{
    const Limit *limit = parameter->limit;
    double min = fmax(limit->min, limit->floor), max = fmin(limit->max, limit->ceiling);
    double below = (double)lengths->shortest / rate - min;
    double above = max - (double)lengths->longest / rate;
    bool is_max = isnan(below) || above < below;
    int64_t length = is_max ? lengths->longest : lengths->shortest;

    parameter->worst = reading_of(length, rate);
    parameter->from = is_max ? lengths->longest_from : lengths->shortest_from;
    parameter->to = parameter->from + length;
    parameter->bound = is_max ? max : min;
    parameter->bound_is_max = is_max;
    parameter->margin = decimal_round(parameter->worst.value) == decimal_round(parameter->bound)
                            ? 0
                            : decimal_round(is_max ? above : below);
}

/* Returns the sample rate that would resolve this margin, rounded up to two digits. The margin must
 * be two samples: an interval is seen up to one sample wrong, and its span is one sample wider. */
static double settling_rate(double margin)
{
    if (margin == 0)
        return NAN;
    double rate = 2 / fabs(margin), step = pow(10, floor(log10(rate)) - 1);
    return ceil(rate / step - 1e-6) * step; /* the margin itself was rounded */
}

static TimingParameter judge(const Limit *limit, Interval interval, const Tally *tally, double rate)
{
    TimingParameter parameter = {
        .limit = limit,
        .module_driven = !timing_judges_fixture(limit->name),
        .visible = interval != INTERVAL_INVISIBLE,
        .outcome = OUTCOME_NOT_MEASURED,
        .worst = reading_exact(NAN, UNIT_SECOND),
        .first_violation = NAN,
        .bound = NAN,
        .margin = NAN,
        .settling_rate = NAN,
    };
    if (!parameter.visible || tally->lengths[interval].count == 0)
        return parameter;

    const Lengths *lengths = &tally->lengths[interval];
    bool needs_answer = interval == INTERVAL_READ_DELAY && lengths->violations == 0;
    if (needs_answer && !tally->chips_answered)
        return parameter;
    find_worst(&parameter, lengths, rate);
    /* If a chip was read and was never seen to answer, its speed is unknown. */
    if (needs_answer && tally->chips_answered != tally->chips_read)
        parameter.worst.high = INFINITY;
    parameter.outcome = limit_judge(limit, parameter.worst);
    if (parameter.outcome == OUTCOME_UNRESOLVED && isfinite(parameter.worst.high))
        parameter.settling_rate = settling_rate(parameter.margin);
    parameter.violations = lengths->violations;
    if (lengths->violations > 0)
        parameter.first_violation = (double)lengths->first_violation / rate;
    return parameter;
}

static TimingReport *report_on(const Part *part, const EdgeSource *source, const Analyser *analyser,
                               const Tally *inverted)
{
    TimingReport *report = g_new(TimingReport, 1);
    *report = (TimingReport){
        .parameters = g_array_new(FALSE, FALSE, sizeof(TimingParameter)),
        .writes = analyser->tally.writes,
        .reads = analyser->tally.reads,
        .noise_cycles = analyser->noise_cycles,
        .reset_edges = analyser->reset_edges,
        .unselected = analyser->tally.unselected,
    };
    for (const ParameterNames *row = PARAMETERS; row < PARAMETERS + G_N_ELEMENTS(PARAMETERS);
         row++) {
        const Limit *limit = limit_of(part, row);
        if (!limit)
            continue;
        TimingParameter parameter = judge(limit, row->interval, &analyser->tally, source->rate);
        parameter.missing = signals_of(part, row) & (uint16_t)~source->signals;
        parameter.hidden = parameter.visible && parameter.outcome != OUTCOME_FAIL &&
                           inverted->lengths[row->interval].violations > 0;
        g_array_append_val(report->parameters, parameter);
    }
    return report;
}

/* If the part file has the wrong polarity of chip select, the module's cycles look like those of
 * another device. So once such cycles are seen, a second analyser judges the capture with the
 * opposite polarity. */
TimingReport *timing_judge_with_listener(const Part *part, EdgeSource *source,
                                         const DecoderListener *listener, GError **error)
{
    Tally empty = empty_tally(part, source->rate);
    g_autoptr(Decoder) decoder = decoder_new(&part->setup.display, source, listener);
    g_auto(Analyser) analyser = {0};
    g_auto(Analyser) inverted = {0};
    analyser_init(&analyser, &part->setup.display, source, &empty, decoder);

    g_autofree Edge *edges = g_new(Edge, EDGE_CHUNK);
    bool checks_polarity = false;
    int count = 0;
    while ((count = source->read(source, edges, error)) > 0) {
        Analyser before = analyser;
        analyser_feed(&analyser, edges, count);
        if (!checks_polarity && analyser.tally.unselected > 0) {
            analyser_init_inverted(&inverted, &before, &empty);
            checks_polarity = true;
        }
        if (checks_polarity)
            analyser_feed(&inverted, edges, count);
    }
    if (count < 0)
        return NULL;
    analyser_finish(&analyser);
    if (checks_polarity)
        analyser_finish(&inverted);
    TimingReport *report = report_on(part, source, &analyser, &inverted.tally);
    report->traffic = decoder_traffic(decoder);
    return report;
}

TimingReport *timing_judge(const Part *part, EdgeSource *source, GError **error)
{
    return timing_judge_with_listener(part, source, NULL, error);
}

TimingReport *timing_judge_capture(const Part *part, const Capture *capture)
{
    g_autoptr(EdgeSource) source = edge_source_from_capture(capture);
    return timing_judge(part, source, NULL);
}

Outcome timing_report_outcome(const TimingReport *report)
{
    Outcome outcome = report->writes + report->reads > 0 ? OUTCOME_PASS : OUTCOME_UNRESOLVED;
    for (guint i = 0; i < report->parameters->len; i++) {
        Outcome own = g_array_index(report->parameters, TimingParameter, i).outcome;
        if (own == OUTCOME_FAIL)
            return own;
        if (own == OUTCOME_UNRESOLVED)
            outcome = own;
    }
    return outcome;
}

static int outcome_rank(const TimingParameter *parameter, bool module_first)
{
    int outcome = parameter->outcome == OUTCOME_FAIL ? 2 : parameter->outcome == OUTCOME_UNRESOLVED;
    return 2 * outcome + (module_first && parameter->module_driven);
}

double timing_relative_margin(double margin, double bound, double sample)
{
    return margin / fmax(fabs(bound), sample);
}

static double relative_margin(const TimingParameter *it)
{
    return timing_relative_margin(it->margin, it->bound, it->worst.value - it->worst.low);
}

const TimingParameter *timing_report_worst(const TimingReport *report, bool module_first)
{
    const TimingParameter *worst = NULL;
    for (guint i = 0; i < report->parameters->len; i++) {
        const TimingParameter *it = &g_array_index(report->parameters, TimingParameter, i);
        if (isnan(it->margin))
            continue;
        int graver = worst ? outcome_rank(it, module_first) - outcome_rank(worst, module_first) : 1;
        if (graver > 0 || (graver == 0 && relative_margin(it) < relative_margin(worst)))
            worst = it;
    }
    return worst;
}

ShortText timing_byte_text(unsigned byte, unsigned lines)
{
    static const char digits[] = "0123456789ABCDEF";
    ShortText out = {"??"};
    if ((lines & 0xF0) == 0xF0)
        out.text[0] = digits[byte >> 4 & 0xF];
    if ((lines & 0x0F) == 0x0F)
        out.text[1] = digits[byte & 0xF];
    return out;
}

void timing_report_free(TimingReport *report)
{
    if (report)
        g_array_unref(report->parameters);
    g_free(report);
}
