-- Gauge studies (docs/reference/gauge.md). Their runs are trials, and count for no lot.

CREATE TABLE gauge_studies (
    uuid TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    opened_at TEXT NOT NULL,
    part TEXT, -- these four are NULL in a study that was read from a file
    procedure TEXT,
    modules TEXT, -- one a line, with "=pass" or "=fail" after a known module
    appraisers TEXT, -- one a line
    trials INTEGER NOT NULL
) STRICT;

CREATE TABLE gauge_observations (
    batch TEXT NOT NULL, -- a UUID for those that were stored together
    position INTEGER NOT NULL,
    study TEXT NOT NULL REFERENCES gauge_studies,
    module TEXT NOT NULL,
    appraiser TEXT NOT NULL,
    trial INTEGER NOT NULL,
    measurement TEXT, -- NULL for a verdict on a known module
    unit TEXT NOT NULL,
    value REAL,
    tolerance REAL,
    passed INTEGER NOT NULL,
    known_good INTEGER NOT NULL,
    simulated INTEGER NOT NULL,
    run TEXT REFERENCES runs,
    PRIMARY KEY (batch, position)
) STRICT;
CREATE INDEX gauge_observations_by_study ON gauge_observations (study);
