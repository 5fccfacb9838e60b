/** The SFERA link: every message of a run, and what each train was last told. A BLOB is gzipped JSON. */
export const MESSAGES = `
  -- Messages are so alike that a block of them packs to about a twentieth.
  CREATE TABLE message_blocks (
    run_id TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    first_sequence INTEGER NOT NULL,
    message_count INTEGER NOT NULL,
    -- Status reports that were accepted, and messages that were not: a search skips the blocks that it cannot want.
    report_count INTEGER NOT NULL,
    dropped_count INTEGER NOT NULL,
    messages BLOB NOT NULL,
    PRIMARY KEY (run_id, first_sequence)
  ) STRICT;

  -- It belongs to no run, because it is the next run that needs it.
  CREATE TABLE issued_profiles (
    service_date TEXT NOT NULL,
    train TEXT NOT NULL,
    version INTEGER NOT NULL,
    -- The scenario and the clock that the parameter was meant for.
    context TEXT NOT NULL,
    parameter TEXT NOT NULL,
    PRIMARY KEY (service_date, train)
  ) STRICT;
`;
