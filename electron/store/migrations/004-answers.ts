/** Each run's verdict by all the criteria, and the answers to the planner's questions. */
export const ANSWERS = `
  -- Null for a run that was stored before this, or has no verdict.
  ALTER TABLE runs ADD COLUMN compliance TEXT;

  CREATE TABLE answers (
    run_id TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    options TEXT NOT NULL,
    result BLOB
  ) STRICT;
`;
