-- Corrective action requests to suppliers. A lot has one request at most, which is the sum of its
-- entries. Stations that are apart may each issue it: the first number then stands.
--
--   kind     number  due  text
--   issue    yes     yes
--   remind           yes  why the supplier must answer again, or has more time
--   reply                 what the supplier answered
--   close                 why QA is content
CREATE TABLE request_entries (
    uuid TEXT PRIMARY KEY,
    lot TEXT NOT NULL REFERENCES lots,
    kind TEXT NOT NULL,
    number TEXT,
    due TEXT, -- a day of the site's calendar, as 2025-03-31
    text TEXT,
    user TEXT NOT NULL,
    made_at TEXT NOT NULL,
    tick INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX request_entries_by_lot ON request_entries (lot, tick);
