-- The hash chain (docs/reference/audit.md). It covers every row of every other table, but for tables named
-- local_*: those hold what concerns this file alone, are no records, and may be changed.

-- One for each station whose records are here. This file adds to the last that is its `own`.
CREATE TABLE chains (
    id INTEGER PRIMARY KEY,
    uuid TEXT NOT NULL UNIQUE,
    own INTEGER NOT NULL
) STRICT;

-- One for each transaction, in the order of their arrival.
CREATE TABLE entries (
    chain INTEGER NOT NULL REFERENCES chains,
    number INTEGER NOT NULL, -- from 1
    hash BLOB NOT NULL,
    manifest BLOB NOT NULL, -- which rows it added: db/chain/manifest.h
    fingerprints BLOB NOT NULL, -- the start of each row's digest, to tell which one was edited
    UNIQUE (chain, number)
) STRICT;
