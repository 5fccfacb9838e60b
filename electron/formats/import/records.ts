import { InputError } from '../../../shared/faults.ts';
import { FILE_LIMITS } from '../limits.ts';
import { forEachLine } from './lines.ts';

/** The fields of a row, or undefined if it ends inside quotation marks. A mark within a field is only a character. */
export function splitRecord(text: string, separator: string): string[] | undefined {
  if (!text.includes('"')) return text.split(separator);
  const fields: string[] = [];
  for (let start = 0; start <= text.length;) {
    while (text[start] === ' ') start++;
    let field = '';
    if (text[start] === '"') {
      let close = text.indexOf('"', start + 1);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      if (close < 0) return undefined;
      field = text.slice(start + 1, close).replaceAll('""', '"');
      start = close + 1;
    }
    const end = text.indexOf(separator, start);
    fields.push(field + text.slice(start, end < 0 ? text.length : end));
    start = end < 0 ? Infinity : end + 1;
  }
  return fields;
}

/**
 * Streams a CSV file too large to hold. `separatorOf` is asked about each line until it knows the header, which is the
 * first record given. Blank rows are left out. The rows are split here because csv-parse is too slow for a gigabyte.
 */
export async function forEachRecord(
  pieces: AsyncIterable<Buffer>,
  file: string,
  separatorOf: (text: string) => string | undefined,
  onRecord: (fields: string[], line: number) => void,
): Promise<void> {
  let separator: string | undefined;
  let open: { text: string; line: number } | undefined;
  const refuseOpen = (line: number): never => {
    throw new InputError({ place: '', cause: 'a quotation mark is never closed', line }, file);
  };
  const onLine = (more: string, number: number): void => {
    separator ??= separatorOf(more);
    if (separator === undefined) return;
    const text = open ? `${open.text} ${more}` : more;
    const line = open?.line ?? number;
    const fields = splitRecord(text, separator);
    open = fields ? undefined : { text, line };
    if (!fields && text.length > FILE_LIMITS.recordCharacters) refuseOpen(line);
    if (fields?.some((field) => field.trim() && field !== '\x1a')) onRecord(fields, line);
  };
  await forEachLine(pieces, file, onLine, FILE_LIMITS.recordCharacters);
  if (open) refuseOpen(open.line);
}
