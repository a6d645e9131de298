-- Each PIN that a QA user was given, by the action that gave it. The latest row of a name stands.
CREATE TABLE pins (
    action TEXT PRIMARY KEY REFERENCES actions,
    name TEXT NOT NULL COLLATE NOCASE,
    hash TEXT -- Argon2id, as libsodium writes it; NULL if the user was removed
) STRICT, WITHOUT ROWID;

CREATE VIEW users AS
SELECT name, hash, made_at AS since FROM (
    SELECT name, hash, made_at,
        row_number() OVER (PARTITION BY name ORDER BY tick DESC, uuid DESC) AS age
    FROM pins JOIN actions ON uuid = action)
WHERE age = 1 AND hash IS NOT NULL;
