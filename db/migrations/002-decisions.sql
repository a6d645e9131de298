-- What people decided, and why: the audit trail.
CREATE TABLE actions (
    uuid TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    lot TEXT REFERENCES lots,
    run TEXT REFERENCES runs,
    supplier TEXT COLLATE NOCASE, -- with `part`, for what concerns no one lot
    part TEXT,
    value TEXT,
    user TEXT NOT NULL,
    reason TEXT NOT NULL,
    made_at TEXT NOT NULL,
    tick INTEGER NOT NULL,
    with_pin INTEGER NOT NULL DEFAULT 0 -- `user` is a QA user who proved it, not just a typed name
) STRICT, WITHOUT ROWID;
CREATE INDEX actions_by_tick ON actions (tick);
CREATE INDEX actions_by_lot ON actions (lot);
CREATE INDEX actions_by_run ON actions (run);

-- A row is added whenever a lot's decision, or that of one class, changes. Without one it is pending.
CREATE TABLE decisions (
    uuid TEXT PRIMARY KEY,
    lot TEXT NOT NULL REFERENCES lots,
    decision TEXT NOT NULL CHECK (decision IN ('pending', 'accept', 'reject')),
    major TEXT NOT NULL, -- as `decision`, or 'marginal': accepted with a count between Ac and Re
    minor TEXT NOT NULL,
    made_at TEXT NOT NULL,
    tick INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX decisions_by_tick ON decisions (tick);
CREATE INDEX decisions_by_lot ON decisions (lot, tick);

CREATE VIEW next_tick AS
SELECT max(
    CAST((julianday() - julianday('1970-01-01')) * 86400000 AS INTEGER),
    coalesce((SELECT max(tick) FROM lots), 0) + 1,
    coalesce((SELECT max(tick) FROM runs), 0) + 1,
    coalesce((SELECT max(tick) FROM actions), 0) + 1,
    coalesce((SELECT max(tick) FROM decisions), 0) + 1) AS tick;

CREATE VIEW latest_decisions AS
SELECT * FROM decisions AS this
WHERE NOT EXISTS (
    SELECT 1 FROM decisions WHERE lot = this.lot AND (tick, uuid) > (this.tick, this.uuid));

CREATE VIEW decided_runs AS
SELECT uuid AS run, lot, serial, setup, tick, verdict, class, retests, place
FROM runs JOIN verdicts ON verdicts.run = runs.uuid
WHERE verdict IN ('pass', 'fail') AND lot IS NOT NULL
    AND NOT EXISTS (SELECT 1 FROM actions WHERE actions.run = runs.uuid AND kind = 'void');

-- The decided runs that are no retests. A module has several only if stations tested it while apart.
CREATE VIEW first_runs AS
SELECT *, CASE class WHEN 'major' THEN 0 WHEN 'minor' THEN 1 ELSE 2 END AS mildness
FROM decided_runs
WHERE retests IS NULL OR EXISTS (SELECT 1 FROM actions WHERE run = retests AND kind = 'void');

-- The run that counts for each module of a lot: its first that was decided and is not void, or of
-- several firsts the worst.
CREATE VIEW counted_runs AS
SELECT * FROM first_runs AS this
WHERE NOT EXISTS (
    SELECT 1 FROM first_runs WHERE serial = this.serial AND lot = this.lot AND run != this.run
        AND (mildness, tick, run) < (this.mildness, this.tick, this.run));
