#include "ui/report/sheet_cells.h"

#include "base/translation.h"
#include "station/analysis/report/findings.h"
#include "station/analysis/report/notices.h"

Sheet *sheet_new(const char *name, const char *columns)
{
    Sheet *sheet = g_new(Sheet, 1);
    *sheet =
        (Sheet){name, g_strsplit(columns, " ", -1), 0, g_array_new(FALSE, FALSE, sizeof(Value))};
    sheet->width = g_strv_length(sheet->columns);
    return sheet;
}

void sheet_free(Sheet *sheet)
{
    g_strfreev(sheet->columns);
    g_array_unref(sheet->values);
    g_free(sheet);
}

static Sheet *lot_sheet(const Report *report)
{
    const LotRecord *lot = report->lot;
    const Standing *standing = report->standing;
    Sheet *sheet =
        sheet_new("lot", "lot decision reason simulated part supplier date_code procedure"
                         " size level letter every_module inspected passed failed left"
                         " closed disposition resubmits resubmitted_as opened_at"
                         " first_tested last_tested made_at software uuid plan_decision"
                         " held cancelled released scrapped scheme critical");
    PUT(sheet, text(lot->name), text(DECISION_NAMES[standing->decision]), text(standing->reason),
        flag(report->simulated), text(lot->part), text(lot->supplier), text(lot->date_code),
        text(lot->procedure));
    PUT(sheet, number(lot->size), text(lot->level), text(lot->letter), flag(lot->every_module),
        number(standing->passed + standing->failed), number(standing->passed),
        number(standing->failed), number(standing->left));
    PUT(sheet, flag(standing->closed),
        text(standing->disposition ? standing->disposition->value : NULL), text(lot->resubmits),
        text(report->resubmitted_as), text(lot->opened_at));
    PUT(sheet, text(report->first_tested), text(report->last_tested), text(report->made_at),
        text(LCDQA_VERSION), text(lot->uuid.text), text(DECISION_NAMES[standing->by_plan]));
    PUT(sheet, flag(standing->held), flag(standing->cancelled),
        number(standing->sorted ? (double)standing->sort.released : NAN),
        number(standing->sorted ? (double)standing->sort.scrapped : NAN));
    PUT(sheet, text(lot->scheme), number(standing->critical));
    return sheet;
}

static void put_class(Sheet *sheet, const char *name, const PlanRecord *plan,
                      const ClassStanding *it)
{
    PUT(sheet, text(name), number(plan->aql), text(plan->severity), number(plan->n),
        number(plan->ac), number(plan->re), number(it->inspected), number(it->defective),
        text(DECISION_NAMES[it->decision]));
}

static Sheet *plan_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("plan", "class aql severity n ac re inspected defective decision");
    put_class(sheet, "major", &report->lot->major, &report->standing->major);
    put_class(sheet, "minor", &report->lot->minor, &report->standing->minor);
    return sheet;
}

static Sheet *notice_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("notices", "notice");
    const char *language = translation_use("en");
    g_autoptr(GPtrArray) notices = report_notices(report);
    translation_use(language);
    for (guint i = 0; i < notices->len; i++)
        PUT(sheet, text(g_string_chunk_insert_const(report->history->texts, notices->pdata[i])));
    return sheet;
}

static Sheet *receipt_sheet(const Report *report)
{
    const Receipt *receipt = report->receipt;
    Sheet *sheet = sheet_new("receipt", "kind name value text origin note sha256 user made_at");
    Value none = text(NULL);
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        if (receipt->facts[fact])
            PUT(sheet, text("fact"), text(FACT_NAMES[fact].name), text(receipt->facts[fact]), none,
                none, none, none, none, none);
    const GArray *const lists[] = {receipt->checks, receipt->documents, receipt->positions};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        EACH(ReceiptEntry, it, lists[i])
    PUT(sheet, text(it->kind), text(it->name), text(it->value), text(it->text), text(it->origin),
        text(it->note), text(it->content), text(it->user), text(it->made_at));
    return sheet;
}

static Sheet *chain_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("chains", "chain entry head");
    EACH(ChainHead, it, report->heads)
    PUT(sheet, text(it->last.chain.text), number((double)it->last.number),
        text(g_string_chunk_insert(report->history->texts, hash_text(&it->last.hash).text)));
    return sheet;
}

static Sheet *pareto_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("pareto", "cause modules major minor critical");
    EACH(Cause, it, report->causes)
    PUT(sheet, text(it->name), number(cause_modules(it)), number(it->major), number(it->minor),
        number(it->critical));
    return sheet;
}

static Sheet *statistics_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("statistics", "name step unit min max condition origin"
                                           " pass fail recorded unresolved not_measured"
                                           " n lowest highest mean sigma sigma_within"
                                           " cp cpk pp ppk no_cpk_because lcl ucl out_of_control");
    for (guint i = 0; i < report->series->len; i++) {
        const Series *it = report->series->pdata[i];
        const LimitRecord *limit = it->limit;
        PUT(sheet, text(limit->name), text(it->step), text(limit->unit), number(limit->min),
            number(limit->max), text(limit->condition), text(limit->origin));
        for (size_t outcome = 0; outcome < G_N_ELEMENTS(it->outcomes); outcome++)
            PUT(sheet, number(it->outcomes[outcome]));
        PUT(sheet, number(it->values->len), number(it->summary.min), number(it->summary.max),
            number(it->summary.mean), number(it->summary.sigma), number(it->summary.sigma_within));
        PUT(sheet, number(it->capability.cp), number(it->capability.cpk), number(it->capability.pp),
            number(it->capability.ppk), text(it->capability.why_not), number(it->control.low),
            number(it->control.high), number(it->beyond_control));
    }
    return sheet;
}

#define RUN_KEY "serial role run"
static void put_run_key(Sheet *sheet, const ReportRun *run)
{
    PUT(sheet, text(run->stored->serial), text(RUN_ROLE_NAMES[run->role]),
        text(run->stored->uuid.text));
}

static Sheet *run_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("runs", RUN_KEY " verdict class reason void_reason sample_no operator"
                                             " started_at ended_at setup simulated");
    EACH(ReportRun, run, report->runs)
    {
        const StoredRun *it = run->stored;
        put_run_key(sheet, run);
        PUT(sheet, text(it->verdict), text(it->defect_class), text(it->reason),
            text(it->void_reason), number(run->draw ? (double)run->draw : NAN),
            text(it->operator_name), text(it->started_at), text(it->ended_at), number(run->setup),
            flag(it->setup->simulated));
    }
    return sheet;
}

#define MEASUREMENT_COLUMNS                                                                    \
    "step name value unit min max verdict class low high condition origin detail uncertainty " \
    "marginal withdrawn"
static void put_measurement(Sheet *sheet, const StepRecord *step, const MeasurementRecord *it)
{
    Judged judged = report_judged(it);
    PUT(sheet, text(step->name), text(it->limit.name), number(it->value), text(it->limit.unit),
        number(judged.min), number(judged.max), text(it->verdict), text(it->defect_class),
        number(it->low), number(it->high), text(it->limit.condition), text(judged.origin),
        text(it->detail), number(it->uncertainty > 0 ? it->uncertainty : NAN), flag(it->marginal),
        flag(measurement_is_withdrawn(it)));
}

static Sheet *measurement_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("measurements", RUN_KEY " " MEASUREMENT_COLUMNS);
    EACH(ReportRun, run, report->runs)
    EACH(StepRecord, step, run->stored->steps)
    EACH(MeasurementRecord, it, step->measurements)
    {
        put_run_key(sheet, run);
        put_measurement(sheet, step, it);
    }
    return sheet;
}

static Sheet *defect_sheet(const Report *report)
{
    Sheet *sheet =
        sheet_new("defects", RUN_KEY " kind harmful rule x y x_mm y_mm length_mm width_mm");
    EACH(ReportRun, run, report->runs)
    EACH(StepRecord, step, run->stored->steps)
    EACH(DefectRecord, it, step->defects)
    {
        put_run_key(sheet, run);
        PUT(sheet, text(it->kind), flag(report_defect_is_harmful(step, it)), text(it->rule),
            number(it->x), number(it->y), number(it->x_mm), number(it->y_mm), number(it->length_mm),
            number(it->width_mm));
    }
    return sheet;
}

static Sheet *note_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("notes", "serial run step note");
    EACH(ReportRun, run, report->runs)
    EACH(StepRecord, step, run->stored->steps)
    if (step->notes)
        PUT(sheet, text(run->stored->serial), text(run->stored->uuid.text), text(step->name),
            text(step->notes));
    return sheet;
}

static Sheet *attachment_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("attachments", "serial run step name bytes sha256 text");
    EACH(ReportAttachment, it, report->attachments->files)
    PUT(sheet, text(it->run->serial), text(it->run->uuid.text), text(it->step->name),
        text(it->stored->name), number((double)it->stored->size), text(it->stored->hash),
        text(it->text));
    return sheet;
}

static Sheet *curve_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("curves", "serial run step name point axis x x_unit y y_unit verdict"
                                       " vdd celsius led_current");
    EACH(ReportCurve, it, report->attachments->curves)
    {
        const Curve *curve = it->curve;
        for (unsigned i = 0; i < curve->count; i++) {
            const CurvePoint *point = &curve->points[i];
            PUT(sheet, text(it->run->serial), text(it->run->uuid.text), text(it->step->name),
                text(it->measurement->limit.name), number(i + 1), text(curve->axis),
                number(point->x), text(unit_symbol(curve->x_unit)), number(point->y.value),
                text(unit_symbol(curve->y_unit)), text(outcome_name(point->outcome)),
                number(point->vdd), number(point->celsius), number(point->led_current));
        }
    }
    return sheet;
}

static Sheet *remark_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("remarks", "kind subject detail modules");
    for (guint i = 0; i < report->remarks->len; i++) {
        const Remark *it = report->remarks->pdata[i];
        PUT(sheet, text(REMARK_NAMES[it->kind]), text(it->subject), text(it->detail),
            number(it->serials->len));
    }
    return sheet;
}

static Sheet *coverage_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("coverage", "kind name demand origin state modules how");
    for (guint i = 0; i < report->coverage->len; i++) {
        const Requirement *it = report->coverage->pdata[i];
        PUT(sheet, text(it->kind), text(it->name), text(it->demand), text(it->origin),
            text(COVERAGE_WORDS[it->state].name),
            number(it->modules >= 0 ? (double)it->modules : NAN), text(it->how));
    }
    return sheet;
}

static Sheet *outlier_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("outliers", "serial step name value median unit");
    EACH(Outlier, it, report->outliers)
    PUT(sheet, text(it->serial), text(it->series->step), text(it->series->limit->name),
        number(it->value), number(it->median), text(it->series->limit->unit));
    return sheet;
}

static Sheet *action_sheet(const Report *report)
{
    Sheet *sheet = sheet_new("actions", "made_at user kind value serial run reason");
    EACH(ActionRecord, it, report->standing->actions)
    PUT(sheet, text(it->made_at), text(it->user), text(it->kind), text(it->value), text(it->serial),
        text(it->run), text(it->reason));
    return sheet;
}

static void add_setup_sheets(GPtrArray *sheets, const Report *report)
{
    Sheet *setups = sheet_new("setups", "setup station simulated software part procedure runs");
    Sheet *instruments =
        sheet_new("instruments", "setup role identity serial driver calibrated due accuracy");
    Sheet *files = sheet_new("files", "setup name sha256");
    int count = 0;
    EACH(ReportSetup, setup, report->setups)
    {
        const StoredSetup *it = setup->stored;
        Value key = number(++count);
        PUT(setups, key, text(it->station), flag(it->simulated), text(it->software), text(it->part),
            text(it->procedure), number(setup->runs));
        EACH(InstrumentRecord, used, it->instruments)
        PUT(instruments, key, text(used->role), text(used->identity), text(used->serial),
            text(used->driver), text(used->calibrated), text(used->due), text(used->accuracy));
        EACH(SourceHash, source, it->sources)
        PUT(files, key, text(source->name), text(source->hash));
    }
    g_ptr_array_add(sheets, setups);
    g_ptr_array_add(sheets, instruments);
    g_ptr_array_add(sheets, files);
}

GPtrArray *sheets_of(const Report *report)
{
    static Sheet *(*const makers[])(const Report *) = {
        lot_sheet,         plan_sheet,   notice_sheet, pareto_sheet, statistics_sheet, run_sheet,
        measurement_sheet, defect_sheet, remark_sheet, action_sheet, chain_sheet,
    };
    GPtrArray *sheets = g_ptr_array_new_with_free_func((GDestroyNotify)sheet_free);
    for (size_t i = 0; i < G_N_ELEMENTS(makers); i++)
        g_ptr_array_add(sheets, makers[i](report));
    add_setup_sheets(sheets, report);
    g_ptr_array_add(sheets, receipt_sheet(report));
    g_ptr_array_add(sheets, note_sheet(report));
    g_ptr_array_add(sheets, attachment_sheet(report));
    g_ptr_array_add(sheets, curve_sheet(report));
    g_ptr_array_add(sheets, coverage_sheet(report));
    g_ptr_array_add(sheets, outlier_sheet(report));
    return sheets;
}

static void put_flat_run(Sheet *sheet, const Report *report, const ReportRun *run)
{
    const StoredRun *it = run->stored;
    PUT(sheet, text(report->lot->name), text(report->lot->part), text(report->lot->supplier),
        text(DECISION_NAMES[report->standing->decision]), flag(it->setup->simulated));
    put_run_key(sheet, run);
    PUT(sheet, text(it->verdict), text(it->reason), text(it->operator_name), text(it->started_at));
}

/* Takes `lines`, and gives its text without the last line feed, or no value if it is empty. */
static Value kept(const Report *report, GString *lines)
{
    g_autofree char *all = g_strchomp(g_string_free(lines, FALSE));
    return text(*all ? g_string_chunk_insert(report->history->texts, all) : NULL);
}

static Value flat_curve(const Report *report, const MeasurementRecord *measurement)
{
    GString *lines = g_string_new(NULL);
    EACH(ReportCurve, it, report->attachments->curves)
    {
        if (it->measurement != measurement)
            continue;
        g_autoptr(GBytes) file = curve_pack(it->curve);
        g_string_append_len(lines, g_bytes_get_data(file, NULL), (gssize)g_bytes_get_size(file));
    }
    return kept(report, lines);
}

static Value flat_notes(const Report *report, const StoredRun *run)
{
    GString *lines = g_string_new(NULL);
    EACH(StepRecord, step, run->steps)
    if (step->notes)
        g_string_append_printf(lines, "%s: %s\n", step->name, step->notes);
    return kept(report, lines);
}

static Value flat_attachments(const Report *report, const StoredRun *run)
{
    GString *lines = g_string_new(NULL);
    EACH(ReportAttachment, it, report->attachments->files)
    if (it->run == run)
        g_string_append_printf(lines, "%s: %s (SHA-256 %s)\n", it->step->name, it->stored->name,
                               it->stored->hash);
    return kept(report, lines);
}

Sheet *sheet_flat(const Report *report)
{
    Sheet *sheet =
        sheet_new("flat", "lot part supplier decision simulated " RUN_KEY
                          " run_verdict run_reason operator started_at " MEASUREMENT_COLUMNS
                          " curve run_notes run_attachments");
    EACH(ReportRun, run, report->runs)
    {
        guint before = sheet->values->len;
        EACH(StepRecord, step, run->stored->steps)
        EACH(MeasurementRecord, it, step->measurements)
        {
            put_flat_run(sheet, report, run);
            put_measurement(sheet, step, it);
            PUT(sheet, flat_curve(report, it), text(NULL), text(NULL));
        }
        if (sheet->values->len == before)
            put_flat_run(sheet, report, run);
        while (sheet->values->len % sheet->width)
            PUT(sheet, text(NULL));

        /* Values that belong to the whole run, and may be long, appear only in its first row. */
        Value *end = &g_array_index(sheet->values, Value, before + sheet->width);
        end[-2] = flat_notes(report, run->stored);
        end[-1] = flat_attachments(report, run->stored);
    }
    return sheet;
}
