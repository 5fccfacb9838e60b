/** The log of operated days. TEXT that holds more than a name is JSON. */
export const DAYS = `
  CREATE TABLE days (
    run_id TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    mode TEXT NOT NULL,
    options TEXT NOT NULL,
    -- Not a foreign key: a what-if outlives its original, and may be imported without it.
    what_if_of TEXT,
    summary TEXT
  ) STRICT;

  -- Every second from from_s to to_s: a minute at most. The block that is being filled is replaced as it grows.
  CREATE TABLE day_blocks (
    run_id TEXT NOT NULL REFERENCES days (run_id) ON DELETE CASCADE,
    from_s INTEGER NOT NULL,
    to_s INTEGER NOT NULL,
    -- Digests of the frames, so that the trend and the time-distance graph need not unpack them.
    lowest_kv TEXT NOT NULL,
    paths TEXT NOT NULL,
    -- Frame patches as JSON, compressed with Brotli.
    frames BLOB NOT NULL,
    PRIMARY KEY (run_id, from_s)
  ) STRICT;

  CREATE TABLE day_events (
    run_id TEXT NOT NULL REFERENCES days (run_id) ON DELETE CASCADE,
    sequence INTEGER NOT NULL,
    at_s INTEGER NOT NULL,
    kind TEXT NOT NULL,
    event TEXT NOT NULL,
    PRIMARY KEY (run_id, sequence)
  ) STRICT;
`;
