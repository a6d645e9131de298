-- The glass that a setup's part has, in mm, so that a report can map defects without the part file.
ALTER TABLE setups ADD COLUMN viewing_width REAL;
ALTER TABLE setups ADD COLUMN viewing_height REAL;
ALTER TABLE setups ADD COLUMN active_width REAL;
ALTER TABLE setups ADD COLUMN active_height REAL;
