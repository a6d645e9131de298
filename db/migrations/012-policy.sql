-- The site policy (docs/reference/policy.md). An action 'policy' switches it 'on' or 'off'.

-- What QA allows under the policy. A later entry of one kind and name supersedes an earlier one.
--
--   kind      name                                        columns
--   file      incoming.lua, parts/X.lua or lib/Y.lua      content
--   operator  as runs have it                             last_day
--   plan      the part number, without options            procedure to every_module
CREATE TABLE policy_entries (
    action TEXT NOT NULL REFERENCES actions,
    kind TEXT NOT NULL,
    name TEXT NOT NULL, -- the case of A to Z does not matter
    withdrawn INTEGER NOT NULL, -- it allows nothing, and only ends the entry before it
    content TEXT REFERENCES contents,
    last_day TEXT, -- in UTC; NULL if the qualification does not expire
    procedure TEXT,
    scheme TEXT,
    level TEXT,
    major_aql REAL,
    minor_aql REAL,
    every_module INTEGER,
    PRIMARY KEY (action, kind, name)
) STRICT, WITHOUT ROWID;

-- The lots that the station knew as decided when the policy was switched on there. A list is kept,
-- and not a time, because a station that is apart may decide a lot by a clock that is wrong.
CREATE TABLE policy_exemptions (
    action TEXT NOT NULL REFERENCES actions,
    decided_lot TEXT NOT NULL REFERENCES lots,
    PRIMARY KEY (action, decided_lot)
) STRICT, WITHOUT ROWID;

-- The actions on the policy after which this file's lots have been decided again.
CREATE TABLE local_applied_policy (
    action TEXT PRIMARY KEY
) STRICT, WITHOUT ROWID;

-- In these two views, `starts` and `ends` are ticks, and what has not ended has the largest one.
CREATE VIEW policy_spans AS
SELECT action, policy_entries.kind, name COLLATE NOCASE AS name, withdrawn, content, last_day,
    procedure, scheme, level, major_aql, minor_aql, every_module, user, made_at, tick AS starts,
    lead(tick, 1, 9223372036854775807)
        OVER (PARTITION BY policy_entries.kind, name COLLATE NOCASE ORDER BY tick, uuid) AS ends
FROM policy_entries CROSS JOIN actions ON uuid = action;

CREATE VIEW policy_periods AS
SELECT uuid AS action, user, made_at, tick AS starts,
    coalesce((SELECT min(tick) FROM actions
        WHERE kind = 'policy' AND value = 'off' AND tick > this.tick), 9223372036854775807) AS ends
FROM actions AS this WHERE kind = 'policy' AND value = 'on';

-- A station that had not heard of the policy may have taken use-as-is without a PIN.
CREATE VIEW unsigned_dispositions AS
SELECT * FROM actions WHERE kind = 'disposition' AND value = 'use_as_is' AND NOT with_pin
    AND EXISTS (SELECT 1 FROM policy_periods WHERE tick BETWEEN starts AND ends);

-- Of each kind of action on a lot, the latest stands, unless it lacks the PIN that it needed.
DROP VIEW latest_actions;
CREATE VIEW latest_actions AS
SELECT * FROM actions AS this
WHERE NOT EXISTS (SELECT 1 FROM actions
    WHERE lot = this.lot AND kind = this.kind AND (tick, uuid) > (this.tick, this.uuid))
    AND NOT EXISTS (SELECT 1 FROM unsigned_dispositions WHERE uuid = this.uuid);
