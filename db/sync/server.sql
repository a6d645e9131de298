-- The central database of lcdqa's stations. Run this as its owner, and again after each upgrade of
-- lcdqa. It changes no record.
BEGIN;
SET LOCAL client_min_messages = warning;
CREATE SCHEMA IF NOT EXISTS lcdqa;
SET LOCAL search_path = lcdqa;

-- Each format of a station's file that the record tables have been brought up to.
CREATE TABLE IF NOT EXISTS formats (format integer PRIMARY KEY);
INSERT INTO formats (format) VALUES (@FORMAT@) ON CONFLICT DO NOTHING;

DO $$
DECLARE
    wanted text;
BEGIN
    IF current_setting('server_encoding') != 'UTF8' THEN
        RAISE 'the database must be made with the encoding UTF8';
    END IF;
    IF (SELECT max(format) FROM formats) > @FORMAT@ THEN
        RAISE 'this server was set up by a newer lcdqa';
    END IF;
    FOREACH wanted IN ARRAY ARRAY['lcdqa_reader', 'lcdqa_station'] LOOP
        IF to_regrole(wanted) IS NULL THEN
            EXECUTE format('CREATE ROLE %I', wanted);
        END IF;
    END LOOP;
END $$;

CREATE TABLE IF NOT EXISTS chains (chain uuid PRIMARY KEY);

-- The evidence, and the only table that stations read. It holds each transaction of each station,
-- as it was hashed. An entry's `id` is higher than that of any entry that it refers to.
CREATE TABLE IF NOT EXISTS entries (
    id bigint GENERATED ALWAYS AS IDENTITY,
    chain uuid NOT NULL,
    number bigint NOT NULL CHECK (number > 0),
    hash bytea NOT NULL CHECK (length(hash) = 32),
    manifest bytea NOT NULL,
    rows bytea NOT NULL,
    sent_by name NOT NULL DEFAULT session_user,
    received_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (chain, number)
);

-- The same rows in tables, for queries.
@TABLES@
-- The only way to add records. For each of `links`, `bytes` has its manifest and then its rows,
-- from the offset `start`. `records` has an array of rows for each table.
CREATE OR REPLACE FUNCTION add_entries(links jsonb, bytes bytea, records jsonb) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = lcdqa, pg_temp AS $add$
DECLARE
    it record;
BEGIN
    FOR it IN SELECT * FROM jsonb_to_recordset(links) AS link (chain uuid, number bigint,
        hash text, previous text, start integer, manifest integer, rows integer)
    LOOP
        IF it.number = 1 THEN
            INSERT INTO chains (chain) VALUES (it.chain) ON CONFLICT DO NOTHING;
        END IF;
        INSERT INTO entries (chain, number, hash, manifest, rows)
        SELECT it.chain, it.number, decode(it.hash, 'hex'), substr(bytes, it.start, it.manifest),
            substr(bytes, it.start + it.manifest, it.rows)
        WHERE it.number = 1 OR decode(it.previous, 'hex') =
            (SELECT hash FROM entries WHERE chain = it.chain AND number = it.number - 1)
        ON CONFLICT DO NOTHING;
        IF NOT FOUND THEN
            PERFORM FROM entries
            WHERE chain = it.chain AND number = it.number AND hash = decode(it.hash, 'hex');
            IF NOT FOUND THEN
                RAISE 'entry % does not follow what the server has of chain %', it.number, it.chain;
            END IF;
        END IF;
    END LOOP;

@INSERTS@END $add$;

REVOKE ALL ON FUNCTION add_entries FROM PUBLIC;
GRANT EXECUTE ON FUNCTION add_entries TO lcdqa_station;
GRANT USAGE ON SCHEMA lcdqa TO lcdqa_reader, lcdqa_station;
GRANT SELECT ON ALL TABLES IN SCHEMA lcdqa TO lcdqa_reader, lcdqa_station;
REVOKE SELECT ON entries, pins FROM lcdqa_reader; -- both hold the hashes of PINs
COMMIT;
