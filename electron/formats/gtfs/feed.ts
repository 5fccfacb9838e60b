import { InputError } from '../../../shared/faults.ts';
import { quote } from '../../../shared/validation/structure.ts';
import { refuseFile } from '../files.ts';
import { forEachRecord } from '../import/records.ts';
import type { Source } from '../import/source.ts';
import { FILE_LIMITS } from '../limits.ts';

/** The files of a feed by their names in lower case, such as `stops.txt`. */
export type FeedFiles = ReadonlyMap<string, Source>;

/** One row of a file. It is only valid until the next row is read. */
export interface FeedRow<Column extends string> {
  line: number;
  /** Trimmed; '' where it is empty, or the file has no such column. */
  get(column: Column): string;
  /** For a code or a count. Programs that handle feeds as tables write 2 as 2.0. */
  figure(column: Column): string;
  /** Stops the import, saying what the column should hold. */
  refuse(column: Column, expected: string): never;
}

/** Streams the files of a GTFS feed, one row at a time. */
export class Feed {
  readonly #files: FeedFiles;
  readonly #file: string;

  constructor(files: FeedFiles, file: string) {
    this.#files = files;
    this.#file = file;
  }

  has(name: string): boolean {
    return this.#files.has(name);
  }

  refuse(name: string, line: number, cause: string): never {
    throw new InputError({ place: `${name}, line ${line}`, cause }, this.#file);
  }

  /** Refuses a feed that has more of something than the limit. */
  requireAtMost(limit: number, count: number, what: string): void {
    if (count > limit) refuseFile(this.#file, `the feed has more ${what} than the limit of ${limit}`);
  }

  async read<Column extends string>(
    name: string,
    { required, optional = [] }: { required: Column[]; optional?: Column[] },
    onRow: (row: FeedRow<Column>) => void,
    onProgress?: (fraction: number) => void,
  ): Promise<void> {
    const source = this.#files.get(name) ?? refuseFile(this.#file, `the GTFS feed has no ${name}`);
    let positions: Record<string, number> | undefined;
    let fields: string[] = [];
    const row: FeedRow<Column> = {
      line: 0,
      get: (column) => fields[positions?.[column] ?? -1]?.trim() ?? '',
      figure: (column) => row.get(column).replace(/\.0+$/, ''),
      refuse: (column, expected) =>
        this.refuse(name, row.line, `expected ${column} as ${expected}, found ${quote(row.get(column))}`),
    };
    const onRecord = (record: string[], line: number): void => {
      fields = record;
      row.line = line;
      if (positions) return onRow(row);
      const headings = record.map((heading) => heading.trim().toLowerCase());
      const missing = required.find((column) => !headings.includes(column));
      if (missing) this.refuse(name, line, `there is no column ${missing}`);
      const present = [...required, ...optional].filter((column) => headings.includes(column));
      positions = Object.fromEntries(present.map((column) => [column, headings.indexOf(column)]));
    };
    // The standard has commas, but a spreadsheet that saves one of the files may not.
    const separatorOf = (text: string): string | undefined =>
      text.trim() ? (/[,;\t]/.exec(text)?.[0] ?? ',') : undefined;
    try {
      await forEachRecord(source.read(FILE_LIMITS.streamedBytes, onProgress), this.#file, separatorOf, onRecord);
    } catch (error) {
      if (!(error instanceof InputError) || error.faults[0].place) throw error;
      const [{ line, cause }] = error.faults;
      throw new InputError({ place: line ? `${name}, line ${line}` : name, cause }, this.#file);
    }
  }
}
