-- What is known of a delivery as a whole. A later entry of one kind and name supersedes an earlier
-- one, except that documents add up, and that a failed check stands until QA withdraws it.
--
--   kind      name                                  value
--   fact      order, delivery, supplier_lot,        as given
--             ordered, counted, packing
--   check     the check's, from the part file       open, pass, fail or withdrawn
--   document  the file's                            its size in bytes
--   position  the module's number in the sample     where in the delivery to take it from
CREATE TABLE receipt_entries (
    uuid TEXT PRIMARY KEY,
    lot TEXT NOT NULL REFERENCES lots,
    kind TEXT NOT NULL CHECK (kind IN ('fact', 'check', 'document', 'position')),
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    text TEXT, -- of a check: what must be true
    origin TEXT, -- of a check: the datasheet's section, or 'house'
    note TEXT, -- of a check: what was found
    content TEXT REFERENCES contents, -- of a document
    user TEXT NOT NULL,
    made_at TEXT NOT NULL,
    tick INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX receipt_entries_by_lot ON receipt_entries (lot, kind, tick);

-- Finds how a serial was first spelt, when it is typed in another letter case.
CREATE INDEX runs_by_folded_serial ON runs (serial COLLATE NOCASE);
