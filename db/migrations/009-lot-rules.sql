-- The rules for a lot (docs/reference/sampling.md). The views here are the one place that says
-- which run counts for a module, and what QA has put in place of a lot's own records.
--
-- The names of the classes sort from the worst, and all before 'pass'. The views rely on that.

-- A failure that is known to be the module's, written at once, so that it outlives a crash. It
-- decides a run that has no verdict. `retests` and `place` are as in `verdicts`.
CREATE TABLE failures (
    run TEXT NOT NULL REFERENCES runs,
    position INTEGER NOT NULL,
    step TEXT NOT NULL, -- its name
    name TEXT NOT NULL, -- of the measurement
    class TEXT NOT NULL,
    reason TEXT,
    retests TEXT REFERENCES runs,
    place INTEGER,
    PRIMARY KEY (run, position)
) STRICT, WITHOUT ROWID;

-- A fault of the bench that could have caused the failure came to light later in the run.
CREATE TABLE withdrawn_failures (
    run TEXT NOT NULL,
    position INTEGER NOT NULL,
    PRIMARY KEY (run, position),
    FOREIGN KEY (run, position) REFERENCES failures
) STRICT, WITHOUT ROWID;

CREATE VIEW sound_failures AS
SELECT * FROM failures AS this WHERE NOT EXISTS
    (SELECT 1 FROM withdrawn_failures WHERE run = this.run AND position = this.position);

-- 1 if the module failed, and the run ended before every defect had been looked for. Format 7 has
-- NULL, and says so in `reason`.
ALTER TABLE verdicts ADD COLUMN cut_short INTEGER;

-- The edition of the rules that gave the decision. Format 7 had edition 1.
ALTER TABLE decisions ADD COLUMN rules INTEGER NOT NULL DEFAULT 1;

-- Where a setup tests less than its part's datasheet, or by other limits.
CREATE TABLE setup_notes (
    setup TEXT NOT NULL REFERENCES setups,
    position INTEGER NOT NULL,
    kind TEXT NOT NULL, -- 'not_tested' or 'changed_limit'
    subject TEXT NOT NULL,
    detail TEXT NOT NULL,
    PRIMARY KEY (setup, position)
) STRICT, WITHOUT ROWID;

-- The plan that follows from an action 'amend_size'.
CREATE TABLE amended_plans (
    action TEXT NOT NULL REFERENCES actions,
    class TEXT NOT NULL,
    letter TEXT NOT NULL,
    n INTEGER NOT NULL,
    ac INTEGER NOT NULL,
    re INTEGER NOT NULL,
    PRIMARY KEY (action, class)
) STRICT, WITHOUT ROWID;

-- The whole drawn sample of a lot with a serial list, after an action that changed it.
CREATE TABLE amended_samples (
    action TEXT NOT NULL REFERENCES actions,
    draw INTEGER NOT NULL,
    serial TEXT NOT NULL,
    PRIMARY KEY (action, draw)
) STRICT, WITHOUT ROWID;

-- The quantities of an action 'sorted'.
CREATE TABLE sorts (
    action TEXT PRIMARY KEY REFERENCES actions,
    released INTEGER NOT NULL,
    scrapped INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- A hash of each row of `chains`: db/chain/seal.h.
CREATE TABLE local_chain_seals (
    chain TEXT PRIMARY KEY,
    seal BLOB NOT NULL
) STRICT, WITHOUT ROWID;

CREATE INDEX actions_by_value ON actions (value);
CREATE INDEX lot_serials_by_serial ON lot_serials (serial);
CREATE INDEX resumptions_by_earlier ON resumptions (resumes);

DROP VIEW named_lots;
DROP VIEW decided_runs;
DROP VIEW first_runs;
DROP VIEW counted_runs;
DROP VIEW qa_lots;
DROP VIEW qa_runs;

-- Of each kind of action on a lot, the latest stands.
CREATE VIEW latest_actions AS
SELECT * FROM actions AS this
WHERE NOT EXISTS (SELECT 1 FROM actions
    WHERE lot = this.lot AND kind = this.kind AND (tick, uuid) > (this.tick, this.uuid));

-- The lots, with QA's amendments. Stations that are apart may each open a lot under one name. All
-- but the first get a suffix, so that `name` is unique here.
CREATE VIEW named_lots AS
SELECT uuid, name || iif(
        EXISTS (SELECT 1 FROM lots WHERE name = this.name AND (tick, uuid) < (this.tick, this.uuid)),
        '~' || substr(uuid, -6), '') AS name,
    name AS opened_as, part, part_file, procedure,
    coalesce((SELECT CAST(value AS INTEGER) FROM latest_actions
        WHERE lot = this.uuid AND kind = 'amend_size'), size) AS size,
    coalesce((SELECT value FROM latest_actions
        WHERE lot = this.uuid AND kind = 'amend_supplier'), supplier) COLLATE NOCASE AS supplier,
    date_code, level,
    coalesce((SELECT letter FROM latest_actions CROSS JOIN amended_plans ON action = uuid
        WHERE lot = this.uuid AND kind = 'amend_size'), letter) AS letter,
    every_module, resubmits, opened_at, tick
FROM lots AS this;

CREATE VIEW current_plans AS
SELECT this.lot, this.class, aql, severity, coalesce(amended.n, this.n) AS n,
    coalesce(amended.ac, this.ac) AS ac, coalesce(amended.re, this.re) AS re
FROM lot_plans AS this
LEFT JOIN amended_plans AS amended ON amended.class = this.class AND amended.action =
    (SELECT uuid FROM latest_actions WHERE lot = this.lot AND kind = 'amend_size');

-- The action, if any, whose decision stands in place of the plan's. A cancelled lot has no
-- decision, whatever else was done to it.
CREATE VIEW imposed_decisions AS
SELECT lot, uuid AS action, iif(kind = 'cancel', 'pending', value) AS decision
FROM latest_actions AS this
WHERE kind = 'cancel' OR (kind = 'override'
    AND NOT EXISTS (SELECT 1 FROM actions WHERE lot = this.lot AND kind = 'cancel'));

-- The runs, each under its module's serial as QA has amended it.
CREATE VIEW named_runs AS
SELECT uuid, lot,
    coalesce((SELECT value FROM actions WHERE run = this.uuid AND kind = 'amend_serial'
        ORDER BY tick DESC, uuid DESC LIMIT 1), serial) AS serial,
    serial AS scanned_as, operator, setup, started_at, tick,
    EXISTS (SELECT 1 FROM actions WHERE run = this.uuid AND kind = 'void') AS void
FROM runs AS this;

-- Every serial that a run has had. No index serves named_runs.serial, so a search by serial also
-- says `uuid IN (SELECT run FROM run_serials WHERE serial = ...)`.
CREATE VIEW run_serials AS
SELECT uuid AS run, lot, serial FROM runs
UNION ALL SELECT run, lot, value FROM actions WHERE kind = 'amend_serial';

-- The runs that give a module a place in its lot: those that measured something.
CREATE VIEW measured_runs AS
SELECT uuid AS run, lot, serial, setup, tick, void FROM named_runs AS this
WHERE EXISTS (SELECT 1 FROM verdicts WHERE run = this.uuid AND verdict IN ('pass', 'fail'))
    OR EXISTS (SELECT 1 FROM measurements WHERE run = this.uuid AND verdict != 'not_measured')
    OR EXISTS (SELECT 1 FROM failures WHERE run = this.uuid);

-- For a run that has no verdict: the worst class of failure that it had found, or NULL. Format 7
-- has no `failures`, so for its runs the steps that ended are read.
CREATE VIEW unfinished_failures AS
SELECT uuid AS run,
    iif(EXISTS (SELECT 1 FROM failures WHERE run = this.uuid),
        (SELECT min(class) FROM sound_failures WHERE run = this.uuid),
        (SELECT min(class) FROM steps JOIN measurements USING (run, step)
            WHERE run = this.uuid AND outcome = 'fail')) AS class,
    iif(EXISTS (SELECT 1 FROM failures WHERE run = this.uuid),
        (SELECT retests FROM failures WHERE run = this.uuid AND position = 0),
        (SELECT uuid FROM runs JOIN verdicts ON run = uuid
            WHERE serial = this.serial AND lot = this.lot AND tick < this.tick
            AND verdict IN ('pass', 'fail') ORDER BY tick DESC)) AS retests
FROM runs AS this;

-- The runs of lots that passed or failed, and are not void.
CREATE VIEW decided_runs AS
SELECT uuid AS run, lot, serial, setup, tick, coalesce(verdict, 'fail') AS verdict,
    iif(verdict IS NULL, (SELECT class FROM unfinished_failures WHERE run = uuid), class) AS class,
    iif(verdict IS NULL, (SELECT retests FROM unfinished_failures WHERE run = uuid), retests)
        AS retests,
    verdict IS NULL OR coalesce(cut_short, instr(reason, 'the run ended early: ') > 0, 0)
        AS cut_short
FROM named_runs LEFT JOIN verdicts ON verdicts.run = uuid
WHERE lot IS NOT NULL AND NOT void AND (verdict IN ('pass', 'fail') OR (verdict IS NULL
    AND (SELECT class FROM unfinished_failures WHERE run = uuid) IS NOT NULL));

-- The decided runs that are no retests. A retest is made when a complete run of the module is
-- already known. So a module has several first runs if one was cut short, or if stations tested it
-- while apart. A run that was resumed ranks after the run that repeats its steps.
CREATE VIEW first_runs AS
SELECT *, coalesce(class, 'pass') AS mildness,
    EXISTS (SELECT 1 FROM resumptions WHERE resumes = this.run) AS was_resumed
FROM decided_runs AS this
WHERE retests IS NULL OR NOT EXISTS (
    SELECT 1 FROM decided_runs WHERE run = this.retests AND serial = this.serial AND NOT cut_short);

-- The run that counts for each module of a lot: the worst of its first runs, and of equals the
-- earliest.
CREATE VIEW counted_runs AS
SELECT * FROM first_runs AS this
WHERE NOT EXISTS (
    SELECT 1 FROM first_runs
    WHERE run IN (SELECT run FROM run_serials
        WHERE serial = this.serial AND lot = this.lot AND run != this.run)
    AND serial = this.serial
    AND (mildness, was_resumed, tick, run) < (this.mildness, this.was_resumed, this.tick, this.run));

CREATE VIEW qa_lots AS
SELECT this.name AS lot, this.supplier, this.part, this.size, this.date_code, this.procedure,
    this.opened_at,
    (SELECT name FROM named_lots WHERE uuid = this.resubmits) AS resubmits,
    coalesce((SELECT decision FROM imposed_decisions WHERE lot = this.uuid),
        (SELECT decision FROM latest_decisions WHERE lot = this.uuid), 'pending') AS decision,
    (SELECT made_at FROM latest_decisions WHERE lot = this.uuid AND decision != 'pending')
        AS decided_at,
    (SELECT min(made_at) FROM actions WHERE lot = this.uuid AND kind IN ('close', 'cancel'))
        AS closed_at,
    (SELECT value FROM latest_actions WHERE lot = this.uuid AND kind = 'disposition')
        AS disposition,
    (SELECT count(DISTINCT serial) FROM decided_runs WHERE lot = this.uuid) AS inspected,
    -- The test for 'pass' only saves time.
    (SELECT count(*) FROM runs LEFT JOIN verdicts ON run = uuid
        WHERE lot = this.uuid AND iif(verdict = 'pass', 0,
            EXISTS (SELECT 1 FROM counted_runs WHERE run = runs.uuid AND verdict = 'fail')))
        AS failed,
    EXISTS (SELECT 1 FROM runs CROSS JOIN setups ON hash = setup WHERE lot = this.uuid AND simulated
        AND EXISTS (SELECT 1 FROM decided_runs WHERE run = runs.uuid)) AS simulated,
    this.level, this.letter, this.every_module,
    major.aql AS major_aql, major.severity AS major_severity,
    major.n AS major_n, major.ac AS major_ac, major.re AS major_re,
    minor.aql AS minor_aql, minor.severity AS minor_severity,
    minor.n AS minor_n, minor.ac AS minor_ac, minor.re AS minor_re,
    coalesce((SELECT decision FROM latest_decisions WHERE lot = this.uuid), 'pending')
        AS plan_decision,
    this.uuid,
    (SELECT min(made_at) FROM actions WHERE lot = this.uuid AND kind = 'cancel') AS cancelled_at,
    sorts.released, sorts.scrapped
FROM named_lots AS this
JOIN current_plans AS major ON major.lot = this.uuid AND major.class = 'major'
JOIN current_plans AS minor ON minor.lot = this.uuid AND minor.class = 'minor'
LEFT JOIN sorts
    ON sorts.action = (SELECT uuid FROM latest_actions WHERE lot = this.uuid AND kind = 'sorted');

CREATE VIEW qa_runs AS
SELECT runs.uuid AS run, lots.name AS lot, lots.supplier, setups.part, runs.serial,
    runs.started_at, verdicts.ended_at,
    coalesce(verdicts.verdict, 'interrupted') AS verdict,
    iif(verdicts.verdict IS NULL, (SELECT class FROM unfinished_failures WHERE run = runs.uuid),
        verdicts.class) AS class,
    verdicts.reason,
    EXISTS (SELECT 1 FROM counted_runs WHERE run = runs.uuid) AS counts,
    (SELECT reason FROM actions WHERE run = runs.uuid AND kind = 'void') AS void_reason,
    runs.operator, setups.station, setups.procedure, setups.software, setups.simulated,
    runs.scanned_as
FROM named_runs AS runs
JOIN setups ON setups.hash = runs.setup
LEFT JOIN named_lots AS lots ON lots.uuid = runs.lot
LEFT JOIN verdicts ON verdicts.run = runs.uuid;
