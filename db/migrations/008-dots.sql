-- How many columns and rows of dots a setup's part has. Every earlier run was of 128 × 64 dots.
ALTER TABLE setups ADD COLUMN dot_columns INTEGER NOT NULL DEFAULT 128;
ALTER TABLE setups ADD COLUMN dot_rows INTEGER NOT NULL DEFAULT 64;
