-- Rows are only ever added: db.c puts triggers on every table that refuse the rest.
-- Times are UTC, in ISO 8601. Values are in V, A, s, °C and mm.
-- A `tick` puts records in order: it follows the clock, in ms, but never runs backwards.

-- Procedure texts, part texts and captures, each stored once under its SHA-256.
CREATE TABLE contents (
    hash TEXT PRIMARY KEY,
    data BLOB NOT NULL
) STRICT;

CREATE TABLE lots (
    uuid TEXT PRIMARY KEY,
    name TEXT NOT NULL, -- as opened: see named_lots
    part TEXT NOT NULL,
    part_file TEXT NOT NULL, -- as `part`, unless the part file was given by its path
    procedure TEXT NOT NULL,
    size INTEGER NOT NULL,
    supplier TEXT NOT NULL COLLATE NOCASE,
    date_code TEXT, -- from the label
    level TEXT NOT NULL,
    letter TEXT NOT NULL,
    every_module INTEGER NOT NULL, -- 100% inspection was asked for
    resubmits TEXT REFERENCES lots,
    opened_at TEXT NOT NULL,
    tick INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX lots_by_tick ON lots (tick);
CREATE INDEX lots_by_supplier ON lots (supplier, part, tick);
CREATE INDEX lots_by_name ON lots (name, tick);

-- Stations that are apart may each open a lot under one name. All but the first get a suffix, so
-- that `name` is unique here.
CREATE VIEW named_lots AS
SELECT uuid, name || iif(
        EXISTS (SELECT 1 FROM lots WHERE name = this.name AND (tick, uuid) < (this.tick, this.uuid)),
        '~' || substr(uuid, -6), '') AS name,
    name AS opened_as, part, part_file, procedure, size, supplier, date_code, level, letter,
    every_module, resubmits, opened_at, tick
FROM lots AS this;

-- Told that lots are few, SQLite finds a name's runs by way of them, and does not read every run.
ANALYZE sqlite_schema;
INSERT INTO sqlite_stat1 VALUES ('lots', 'lots', '5000 1');

CREATE TABLE lot_plans (
    lot TEXT NOT NULL REFERENCES lots,
    class TEXT NOT NULL CHECK (class IN ('major', 'minor')),
    aql REAL NOT NULL,
    severity TEXT NOT NULL CHECK (severity IN ('reduced', 'normal', 'tightened')),
    n INTEGER NOT NULL,
    ac INTEGER NOT NULL,
    re INTEGER NOT NULL,
    PRIMARY KEY (lot, class)
) STRICT, WITHOUT ROWID;

CREATE TABLE lot_serials (
    lot TEXT NOT NULL REFERENCES lots,
    serial TEXT NOT NULL,
    position INTEGER NOT NULL,
    draw INTEGER, -- its place in the random sample, from 1
    PRIMARY KEY (lot, serial)
) STRICT, WITHOUT ROWID;

-- What a run was made with. Many runs share one, so it is keyed by a hash of all that it holds.
CREATE TABLE setups (
    hash TEXT PRIMARY KEY,
    station TEXT NOT NULL,
    simulated INTEGER NOT NULL,
    software TEXT NOT NULL,
    part TEXT NOT NULL,
    procedure TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE setup_sources (
    setup TEXT NOT NULL REFERENCES setups,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    content TEXT NOT NULL REFERENCES contents,
    PRIMARY KEY (setup, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE setup_instruments (
    setup TEXT NOT NULL REFERENCES setups,
    role TEXT NOT NULL,
    driver TEXT NOT NULL,
    identity TEXT NOT NULL,
    serial TEXT NOT NULL,
    calibrated TEXT, -- these three as the bench file gave them, if it did
    due TEXT,
    accuracy TEXT,
    PRIMARY KEY (setup, role)
) STRICT, WITHOUT ROWID;

CREATE TABLE setup_waivers (
    setup TEXT NOT NULL REFERENCES setups,
    position INTEGER NOT NULL,
    subject TEXT NOT NULL,
    reason TEXT NOT NULL,
    PRIMARY KEY (setup, position)
) STRICT, WITHOUT ROWID;

-- Written before the module is powered. A run with no row in `verdicts` has not ended.
CREATE TABLE runs (
    uuid TEXT PRIMARY KEY,
    lot TEXT REFERENCES lots, -- NULL for a trial
    serial TEXT NOT NULL,
    operator TEXT NOT NULL,
    setup TEXT NOT NULL REFERENCES setups,
    started_at TEXT NOT NULL,
    tick INTEGER NOT NULL
) STRICT;
CREATE INDEX runs_by_tick ON runs (tick);
CREATE INDEX runs_by_lot ON runs (lot);
CREATE INDEX runs_by_serial ON runs (serial, lot);

CREATE TABLE steps (
    run TEXT NOT NULL REFERENCES runs,
    step INTEGER NOT NULL,
    name TEXT NOT NULL,
    outcome TEXT NOT NULL CHECK (outcome IN ('pass', 'fail', 'error', 'aborted', 'skipped')),
    attempts INTEGER NOT NULL,
    seconds REAL NOT NULL,
    notes TEXT,
    PRIMARY KEY (run, step)
) STRICT, WITHOUT ROWID;

-- Each limit once, keyed by a hash of its columns.
CREATE TABLE limits (
    hash TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    unit TEXT NOT NULL,
    min REAL,
    typical REAL,
    max REAL,
    floor REAL,
    ceiling REAL,
    condition TEXT NOT NULL,
    origin TEXT NOT NULL,
    class TEXT NOT NULL CHECK (class IN ('major', 'minor'))
) STRICT, WITHOUT ROWID;

CREATE TABLE measurements (
    run TEXT NOT NULL,
    step INTEGER NOT NULL,
    position INTEGER NOT NULL,
    "limit" TEXT NOT NULL REFERENCES limits,
    value REAL,
    low REAL, -- low and high only where the instrument gives a span
    high REAL,
    verdict TEXT NOT NULL
        CHECK (verdict = 'pass' OR verdict = 'fail' OR verdict = 'recorded'
            OR verdict = 'unresolved' OR verdict = 'not_measured'),
    detail TEXT,
    class TEXT CHECK (class = 'major' OR class = 'minor'), -- of a failure: that of the rule it broke
    uncertainty REAL, -- of the instrument at this value, where its accuracy is on record
    marginal INTEGER NOT NULL DEFAULT 0, -- a limit lies within that
    PRIMARY KEY (run, step, position),
    FOREIGN KEY (run, step) REFERENCES steps
) STRICT, WITHOUT ROWID;

-- Wrong dots and blemishes, harmless ones too. What is not known or does not apply is NULL.
CREATE TABLE defects (
    run TEXT NOT NULL,
    step INTEGER NOT NULL,
    position INTEGER NOT NULL,
    kind TEXT NOT NULL,
    x INTEGER, -- in dots, from 0 at the top left
    y INTEGER,
    x_mm REAL, -- of its centre, from the top left of the viewing area
    y_mm REAL,
    length_mm REAL,
    width_mm REAL,
    rule TEXT, -- the rule that it helped to break; NULL if it is harmless
    PRIMARY KEY (run, step, position),
    FOREIGN KEY (run, step) REFERENCES steps
) STRICT, WITHOUT ROWID;

CREATE TABLE attachments (
    run TEXT NOT NULL,
    step INTEGER NOT NULL,
    name TEXT NOT NULL,
    content TEXT NOT NULL REFERENCES contents,
    PRIMARY KEY (run, step, name),
    FOREIGN KEY (run, step) REFERENCES steps
) STRICT, WITHOUT ROWID;

CREATE TABLE verdicts (
    run TEXT PRIMARY KEY REFERENCES runs,
    verdict TEXT NOT NULL CHECK (verdict IN ('pass', 'fail', 'error', 'aborted')),
    class TEXT CHECK (class IN ('major', 'minor')),
    reason TEXT,
    ended_at TEXT NOT NULL,
    -- What the station knew of the lot, so that runs made elsewhere cannot displace a failure.
    retests TEXT REFERENCES runs, -- the module's latest decided run that was not void
    place INTEGER -- of a failure: 1 + the other modules that counted
) STRICT, WITHOUT ROWID;

-- The temperature log, written as the run goes, so a row's step may never have ended.
CREATE TABLE temperatures (
    run TEXT NOT NULL REFERENCES runs,
    position INTEGER NOT NULL,
    taken_at TEXT NOT NULL,
    step INTEGER, -- NULL on the way back to room temperature
    phase TEXT NOT NULL CHECK (phase IN ('ramp', 'soak', 'check', 'return', 'resume')),
    set_point REAL,
    chamber REAL, -- NULL if the operator sets it
    module REAL,
    soak INTEGER NOT NULL, -- which of the step's soaks, from 0
    soaked REAL NOT NULL, -- how much of that one has been seen at temperature
    PRIMARY KEY (run, position)
) STRICT, WITHOUT ROWID;

-- A run that takes up an unfinished one. Its steps before `step` are copies of that run's.
CREATE TABLE resumptions (
    run TEXT PRIMARY KEY REFERENCES runs,
    resumes TEXT NOT NULL REFERENCES runs,
    step INTEGER NOT NULL,
    unwatched_since TEXT NOT NULL
) STRICT, WITHOUT ROWID;
