/** One thing wrong with a user's input. */
export interface Fault {
  /** Where, in the user's terms: `timetable[2] (2D22).calls[1].at`, `row 14`, `--band`. */
  place: string;
  cause: string;
  /** The keys that lead to the value, so that a form can show the fault at its field. */
  path?: (string | number)[];
  /** The line of the file, from 1, where it is known. */
  line?: number;
}

export function describeFault(fault: Fault, file?: string): string {
  const source = file && fault.line ? `${file}:${fault.line}` : (file ?? (fault.line && `line ${fault.line}`));
  return [source, fault.place, fault.cause].filter(Boolean).join(': ');
}

/** The user can mend this: it is shown without a stack trace, and the command line exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly faults: Fault[];
  readonly file?: string;

  constructor(faults: Fault | Fault[], file?: string) {
    const list = [faults].flat();
    super(list.map((fault) => describeFault(fault, file)).join('\n'));
    this.faults = list;
    this.file = file;
  }
}
