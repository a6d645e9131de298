-- Many stations (docs/guides/stations.md).

-- Two copies of a file each added to `chain` after its entry `shared`. One copy's `moved` entries
-- became the first of the chain `uuid`.
CREATE TABLE forks (
    uuid TEXT PRIMARY KEY,
    chain TEXT NOT NULL,
    shared INTEGER NOT NULL,
    moved INTEGER NOT NULL,
    made_at TEXT NOT NULL
) STRICT, WITHOUT ROWID;

-- How the last round went. There is one row, and none in a file that was never synced.
CREATE TABLE local_sync (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    tried_at TEXT NOT NULL,
    synced_at TEXT,
    problem TEXT
) STRICT;

-- The last entry of each chain that the server was seen to have.
CREATE TABLE local_server_heads (
    chain TEXT PRIMARY KEY,
    number INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- The last entry here, beside each of those.
CREATE VIEW local_gaps AS
SELECT chain, number AS there, (SELECT coalesce(max(number), 0) FROM entries
    WHERE chain = (SELECT id FROM chains WHERE uuid = head.chain)) AS here
FROM local_server_heads AS head;

-- Lots that gained records from elsewhere, and have not been decided again since.
CREATE TABLE local_unsettled (
    lot TEXT PRIMARY KEY
) STRICT, WITHOUT ROWID;
