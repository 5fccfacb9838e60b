import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { InputError, type Fault } from '../../shared/faults.ts';
import { quote } from '../../shared/validation/structure.ts';

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SAMPLE_BYTES = 4096;

export interface DecodedText {
  /** With \n line ends and no byte-order mark. */
  text: string;
  /** Says so where the file does not mark its code page, and one was assumed. */
  warnings: Fault[];
}

/** UTF-16 or UTF-32, by the byte-order mark or by the zero bytes of Latin text. */
export function wideEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return marked[0];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= sample.length / 4 || Math.min(...zeros) > sample.length / 16) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Western text has a lone accent here and there, which is too little for detection; other scripts have whole words. */
function guessCodePage(bytes: Uint8Array): string {
  const words = iconv.decode(bytes, 'latin1').match(/[\x80-\xff]{4,}/g) ?? [];
  const detected = words.length > 0 && chardet.detect(Buffer.from(words.slice(0, 1000).join(' '), 'latin1'));
  return detected && !/^(utf|ascii|iso-8859-1$)/i.test(detected) && iconv.encodingExists(detected)
    ? detected
    : 'windows-1252';
}

export function decodeText(bytes: Uint8Array, file?: string, encoding?: string): DecodedText {
  if (encoding !== undefined && !iconv.encodingExists(encoding)) {
    const cause = `unknown encoding ${quote(encoding)}; examples are utf-8, windows-1252 and windows-1250`;
    throw new InputError({ place: 'encoding', cause });
  }
  const known = wideEncoding(bytes) ?? encoding ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const used = known ?? guessCodePage(bytes);
  const text = iconv
    .decode(bytes, used)
    .replace(/\r{0,2}\n|\r/g, '\n')
    // Joined files carry a mark at each seam, and DOS tools end a file with Ctrl-Z.
    .replaceAll('\uFEFF', '')
    .replaceAll('\x1a', '')
    .normalize();
  if (text.includes('\0')) throw new InputError({ place: '', cause: 'this is not a text file' }, file);
  if (known) return { text, warnings: [] };

  const index = text.search(/\P{ASCII}/u);
  const word = quote(text.slice(Math.max(0, index - 12), index + 12).trim());
  const cause = `the file is not UTF-8, so it was read as ${used}; if ${word} looks wrong, save it as UTF-8`;
  return { text, warnings: [{ place: '', cause, line: text.slice(0, index).split('\n').length }] };
}
