-- For people who query the file themselves. These names and columns are a promise
-- (docs/reference/database.md): a later migration may add a column at the end, and nothing else.

CREATE VIEW qa_lots AS
SELECT this.name AS lot, this.supplier, this.part, this.size, this.date_code, this.procedure,
    this.opened_at,
    (SELECT name FROM named_lots WHERE uuid = this.resubmits) AS resubmits,
    coalesce(
        (SELECT value FROM actions WHERE lot = this.uuid AND kind = 'override'
            ORDER BY tick DESC, uuid DESC LIMIT 1),
        (SELECT decision FROM latest_decisions WHERE lot = this.uuid), 'pending') AS decision,
    (SELECT made_at FROM latest_decisions WHERE lot = this.uuid AND decision != 'pending')
        AS decided_at,
    (SELECT min(made_at) FROM actions WHERE lot = this.uuid AND kind = 'close') AS closed_at,
    (SELECT value FROM actions WHERE lot = this.uuid AND kind = 'disposition'
        ORDER BY tick DESC, uuid DESC LIMIT 1) AS disposition,
    (SELECT count(*) FROM counted_runs WHERE lot = this.uuid) AS inspected,
    (SELECT count(*) FROM counted_runs WHERE lot = this.uuid AND verdict = 'fail') AS failed,
    EXISTS (SELECT 1 FROM counted_runs JOIN setups ON hash = setup
        WHERE lot = this.uuid AND simulated) AS simulated,
    this.level, this.letter, this.every_module,
    major.aql AS major_aql, major.severity AS major_severity,
    major.n AS major_n, major.ac AS major_ac, major.re AS major_re,
    minor.aql AS minor_aql, minor.severity AS minor_severity,
    minor.n AS minor_n, minor.ac AS minor_ac, minor.re AS minor_re,
    coalesce((SELECT decision FROM latest_decisions WHERE lot = this.uuid), 'pending')
        AS plan_decision,
    this.uuid
FROM named_lots AS this
LEFT JOIN lot_plans AS major ON major.lot = this.uuid AND major.class = 'major'
LEFT JOIN lot_plans AS minor ON minor.lot = this.uuid AND minor.class = 'minor';

CREATE VIEW qa_runs AS
SELECT runs.uuid AS run, lots.name AS lot, lots.supplier, setups.part, runs.serial,
    runs.started_at, verdicts.ended_at,
    coalesce(verdicts.verdict, 'interrupted') AS verdict, verdicts.class, verdicts.reason,
    EXISTS (SELECT 1 FROM counted_runs WHERE run = runs.uuid) AS counts,
    (SELECT reason FROM actions WHERE run = runs.uuid AND kind = 'void') AS void_reason,
    runs.operator, setups.station, setups.procedure, setups.software, setups.simulated
FROM runs
JOIN setups ON setups.hash = runs.setup
LEFT JOIN named_lots AS lots ON lots.uuid = runs.lot
LEFT JOIN verdicts ON verdicts.run = runs.uuid;

CREATE VIEW qa_measurements AS
SELECT qa_runs.run, lot, supplier, part, serial, started_at, counts, simulated,
    steps.name AS step, limits.name, value, unit, low, high,
    measurements.verdict, measurements.class, detail,
    min, typical, max, floor, ceiling, condition, origin, uncertainty, marginal
FROM qa_runs
JOIN measurements ON measurements.run = qa_runs.run
JOIN steps ON steps.run = measurements.run AND steps.step = measurements.step
JOIN limits ON limits.hash = measurements."limit";

CREATE VIEW qa_defects AS
SELECT qa_runs.run, lot, supplier, part, serial, started_at, counts, simulated,
    steps.name AS step, kind, x, y, x_mm, y_mm, length_mm, width_mm, rule
FROM qa_runs
JOIN defects ON defects.run = qa_runs.run
JOIN steps ON steps.run = defects.run AND steps.step = defects.step;

CREATE VIEW qa_actions AS
SELECT made_at, user, kind, value, reason, lots.name AS lot,
    coalesce(lots.supplier, actions.supplier) COLLATE NOCASE AS supplier,
    coalesce(lots.part, actions.part) AS part, runs.serial, actions.run, with_pin
FROM actions
LEFT JOIN named_lots AS lots ON lots.uuid = actions.lot
LEFT JOIN runs ON runs.uuid = actions.run;
