-- Trays (docs/guides/tray.md). A tray's exposures and inspections are ordinary runs of no lot, so
-- their steps, measurements and temperatures are in the usual tables. station/lot/tray.c works out
-- from these records where a tray stands.

CREATE TABLE trays (
    uuid TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    lot TEXT NOT NULL REFERENCES lots,
    procedure TEXT NOT NULL,
    monitor INTEGER NOT NULL, -- the lot's decision does not wait for it
    user TEXT NOT NULL,
    opened_at TEXT NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX trays_by_lot ON trays (lot);
CREATE INDEX trays_by_name ON trays (name);

-- Stations that are apart may each open a tray under one name. All but the first get a suffix.
CREATE VIEW named_trays AS
SELECT uuid, name || iif(EXISTS (SELECT 1 FROM trays WHERE name = this.name AND uuid < this.uuid),
        '~' || substr(uuid, -6), '') AS name,
    lot, procedure, monitor, user, opened_at
FROM trays AS this;

-- The part file's reliability tests, as they were when the tray was opened. Times are in seconds.
CREATE TABLE tray_tests (
    tray TEXT NOT NULL REFERENCES trays,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    text TEXT NOT NULL,
    origin TEXT NOT NULL,
    low REAL, -- the temperatures of its soaks; NULL for a test that the operator does elsewhere
    high REAL,
    duration REAL NOT NULL, -- of all the soaks at those two
    recovery REAL NOT NULL,
    inspect_within REAL NOT NULL,
    PRIMARY KEY (tray, position)
) STRICT, WITHOUT ROWID;

-- It is stored together with the start of its run.
CREATE TABLE tray_runs (
    run TEXT PRIMARY KEY REFERENCES runs,
    tray TEXT NOT NULL REFERENCES trays,
    test TEXT, -- NULL for a module's first inspection
    modules TEXT, -- those that an exposure is of, one a line; NULL for an inspection
    chamber TEXT, -- that an exposure is in, if any
    time_scale REAL NOT NULL -- of a simulated bench, and otherwise 1
) STRICT, WITHOUT ROWID;
CREATE INDEX tray_runs_by_tray ON tray_runs (tray);
CREATE INDEX tray_runs_by_chamber ON tray_runs (chamber);

-- What an action 'tray_drop', 'tray_take_out' or 'tray_cancel' concerns.
CREATE TABLE tray_actions (
    action TEXT PRIMARY KEY REFERENCES actions,
    tray TEXT NOT NULL REFERENCES trays,
    serial TEXT
) STRICT, WITHOUT ROWID;
CREATE INDEX tray_actions_by_tray ON tray_actions (tray);
