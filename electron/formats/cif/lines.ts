import iconv from 'iconv-lite';
import { InputError } from '../../../shared/faults.ts';
import { wideEncoding } from '../text.ts';

/** A record has 80 characters; this only stops a file without line ends from filling the memory. */
const MAX_LINE_LENGTH = 4096;
const BYTE_ORDER_MARK = /^(\uFEFF|\xef\xbb\xbf)/;

/** Whether a file that opens with this text holds CIF records. */
export function looksLikeCif(opening: string): boolean {
  return /^(HDTPS\.|HD.{20}\d{10}|BS[NRD][A-Z\d ]\d{11})/m.test(opening.replace(BYTE_ORDER_MARK, ''));
}

/** Calls `onLine` for each line, with its number from 1, holding only one piece of the file at a time. */
export async function forEachLine(
  pieces: AsyncIterable<Buffer>,
  file: string,
  onLine: (text: string, line: number) => void,
): Promise<void> {
  let decode: ((piece: Buffer) => string) | undefined;
  let rest = '';
  let line = 0;
  const emit = (text: string): void => onLine(++line === 1 ? text.replace(BYTE_ORDER_MARK, '') : text, line);
  for await (const piece of pieces) {
    decode ??= decoderFor(piece);
    // A carriage return at the very end waits for the next piece, which may begin with its line feed.
    const lines = (rest + decode(piece)).split(/\r?\n|\r(?!$)/);
    rest = lines.pop() ?? '';
    lines.forEach(emit);
    if (rest.length > MAX_LINE_LENGTH) {
      const cause = `the line is longer than the limit of ${MAX_LINE_LENGTH} characters; a CIF record has 80`;
      throw new InputError({ place: '', cause, line: line + 1 }, file);
    }
  }
  emit(rest.trimEnd());
}

function decoderFor(start: Buffer): (piece: Buffer) => string {
  const encoding = wideEncoding(start);
  if (!encoding) return (piece) => piece.toString('latin1');
  const decoder = iconv.getDecoder(encoding);
  return (piece) => decoder.write(piece);
}
