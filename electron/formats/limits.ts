export const MEGABYTE = 1024 * 1024;

/** The most that the readers take. Each is well above real use, and bounds memory or time. */
export const FILE_LIMITS = {
  /** A YAML or JSON file. */
  documentBytes: 16 * MEGABYTE,
  documentDepth: 32,
  /** Words, marks and spaces; memory grows with these rather than with bytes. 10,000 trains take about 3 million. */
  documentTokens: 4_000_000,
  /** Values that aliases may repeat in one document. */
  aliasedValues: 250_000,
  /** A CSV or xlsx file. */
  tableBytes: 32 * MEGABYTE,
  unpackedWorkbookBytes: 128 * MEGABYTE,
  tableRows: 500_000,
  /** Rows times columns of a worksheet, up to its furthest value. */
  sheetCells: 20_000_000,
  /** A CIF extract, a file of a GTFS feed or a record of running, once unpacked. The national CIF is about 600 MB. */
  streamedBytes: 4096 * MEGABYTE,
  /** A row of a CSV file that is streamed. */
  recordCharacters: 65_536,
  /** A feed's calendars, its routes, or its rail trips on the date; or a record's rows on the date. */
  tripsOnDate: 1_000_000,
  /** The rows of those trips at the scenario's stations. */
  callsOnDate: 500_000,
} as const;
