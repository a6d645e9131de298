-- Other sampling schemes, and the critical class of defect (docs/reference/sampling.md).

-- Three tables allowed only the classes 'major' and 'minor'. SQLite cannot alter a CHECK, and a
-- large file would be locked for long while its tables were copied. So the CHECKs are widened in
-- the schema's text, which is safe because every stored row still meets them.
PRAGMA writable_schema = ON;
UPDATE sqlite_schema SET sql = replace(replace(sql,
    'CHECK (class IN (''major''', 'CHECK (class IN (''critical'', ''major'''),
    'CHECK (class = ''major''', 'CHECK (class = ''critical'' OR class = ''major''')
WHERE type = 'table' AND name IN ('limits', 'measurements', 'verdicts');
PRAGMA writable_schema = RESET;

-- 'mil105e', 'iso2859' or 'c0'. A lot of the last has no level and no code letter.
ALTER TABLE lots ADD COLUMN scheme TEXT NOT NULL DEFAULT 'mil105e';

-- What each class adds to the switching score of ISO 2859-1: 3, 2, or 0 to reset it. NULL unless
-- the class was accepted on normal inspection in that scheme.
ALTER TABLE decisions ADD COLUMN major_points INTEGER;
ALTER TABLE decisions ADD COLUMN minor_points INTEGER;

DROP VIEW qa_lots;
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
    sorts.released, sorts.scrapped,
    (SELECT scheme FROM lots WHERE uuid = this.uuid) AS scheme,
    (SELECT count(DISTINCT serial) FROM decided_runs WHERE lot = this.uuid AND class = 'critical')
        AS critical
FROM named_lots AS this
JOIN current_plans AS major ON major.lot = this.uuid AND major.class = 'major'
JOIN current_plans AS minor ON minor.lot = this.uuid AND minor.class = 'minor'
LEFT JOIN sorts
    ON sorts.action = (SELECT uuid FROM latest_actions WHERE lot = this.uuid AND kind = 'sorted');
