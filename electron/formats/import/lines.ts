import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '../../../shared/faults.ts';
import { wideEncoding } from '../text.ts';

/** This only stops a file without line ends from filling the memory. */
const MAX_LINE_LENGTH = 4096;

/** A stream cannot be judged as a whole, so each line that is not UTF-8 is taken as Windows-1252. */
function decodeLine(latin1: string): string {
  if (!/[\x80-\xff]/.test(latin1)) return latin1;
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
}

/** Calls `onLine` for each line, with its number from 1, holding only one piece of the file at a time. */
export async function forEachLine(
  pieces: AsyncIterable<Buffer>,
  file: string,
  onLine: (text: string, line: number) => void,
  maxLength = MAX_LINE_LENGTH,
): Promise<void> {
  let wide: iconv.DecoderStream | null | undefined;
  let allAscii = true;
  let rest = '';
  let line = 0;
  const emit = (read: string): void => {
    const text = wide || allAscii ? read : decodeLine(read);
    onLine(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text, ++line);
  };
  for await (const piece of pieces) {
    if (wide === undefined) {
      const encoding = wideEncoding(piece);
      wide = encoding ? iconv.getDecoder(encoding) : null;
    }
    allAscii &&= isAscii(piece);
    // A carriage return at the very end waits for the next piece, which may begin with its line feed.
    const lines = (rest + (wide ? wide.write(piece) : piece.toString('latin1'))).split(/\r?\n|\r(?!$)/);
    rest = lines.pop() ?? '';
    lines.forEach(emit);
    if (rest.length > maxLength) {
      const cause = `the line is longer than the limit of ${maxLength} characters`;
      throw new InputError({ place: '', cause, line: line + 1 }, file);
    }
  }
  emit(rest.trimEnd());
}

/** A copy to keep. V8 would otherwise hold on to the whole piece of the file that the text was cut from. */
export const detached = (text: string): string => Buffer.from(text).toString();
