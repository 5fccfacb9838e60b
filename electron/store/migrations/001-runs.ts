/** The library of runs, the results of comparisons and studies, and the settings. A BLOB is gzipped JSON. */
export const RUNS = `
  -- Runs of the same scenario share one row, found by the SHA-256 of its JSON.
  CREATE TABLE scenarios (
    hash TEXT PRIMARY KEY,
    body BLOB NOT NULL
  ) STRICT;

  CREATE TABLE runs (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    scenario_name TEXT NOT NULL,
    scenario_hash TEXT NOT NULL REFERENCES scenarios (hash),
    state TEXT NOT NULL,
    name TEXT NOT NULL DEFAULT '',
    notes TEXT NOT NULL DEFAULT '',
    started_at TEXT NOT NULL,
    ended_at TEXT,
    outcome TEXT,
    headline TEXT NOT NULL DEFAULT '',
    product_version TEXT NOT NULL,
    -- While it runs: the lock that its process holds.
    owner TEXT
  ) STRICT;
  CREATE INDEX runs_by_start ON runs (started_at);
  CREATE INDEX runs_in_progress ON runs (owner) WHERE state = 'running';

  CREATE TABLE comparisons (
    run_id TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    options TEXT NOT NULL,
    result BLOB
  ) STRICT;

  CREATE TABLE studies (
    run_id TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    spec TEXT NOT NULL,
    variant_count INTEGER NOT NULL
  ) STRICT;

  CREATE TABLE study_variants (
    run_id TEXT NOT NULL REFERENCES studies (run_id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    result TEXT NOT NULL,
    comparison_id TEXT REFERENCES runs (id) ON DELETE SET NULL,
    PRIMARY KEY (run_id, position)
  ) STRICT;

  CREATE TABLE settings (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;
`;
