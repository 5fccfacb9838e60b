import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { InputError, type Fault } from '../../shared/faults.ts';
import { quote } from '../../shared/validation/structure.ts';
import { refuseFile } from './files.ts';
import { MEGABYTE } from './limits.ts';

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SAMPLE_BYTES = 4096;
/** The likeliest first. */
const CODE_PAGES = [1252, 1250, 1251, 1253, 1254, 1257]
  .map((number) => `windows-${number}`)
  .concat('cp850', 'macintosh');

interface DecodedText {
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

interface DecodeHints {
  /** For a file that has no byte-order mark. */
  encoding?: string;
  /** Names that the file is likely to hold, which tell one code page from another. */
  names?: string[];
}

function guessCodePage(bytes: Uint8Array, names: string[]): string {
  const accented = names.filter((name) => /\P{ASCII}/u.test(name)).map((name) => name.toLowerCase());
  const sample = bytes.subarray(0, MEGABYTE);
  const found = CODE_PAGES.map((codePage) => {
    const text = iconv.decode(sample, codePage).toLowerCase();
    return accented.filter((name) => text.includes(name)).length;
  });
  if (Math.max(...found) > 0) return CODE_PAGES[found.indexOf(Math.max(...found))];

  // Latin text has a lone accent here and there, which is too little for detection; other scripts have whole words.
  const words = iconv.decode(sample, 'latin1').match(/[\x80-\xff]{4,}/g) ?? [];
  // The detector takes a few Russian words for Chinese.
  if (words.length > 0 && words.every((word) => /^[\xa8\xc0-\xff][\xb8\xe0-\xff]+$/.test(word))) return 'windows-1251';
  const detected = words.length > 0 && chardet.detect(Buffer.from(words.join(' '), 'latin1'));
  const usable = detected && !/^(utf|ascii|iso-8859-1$)/i.test(detected) && iconv.encodingExists(detected);
  return usable ? detected : CODE_PAGES[0];
}

/** UTF-8 with a stray byte, as when a line is pasted in by another editor: any code page would garble the rest. */
function refuseMixedEncodings(bytes: Uint8Array, file?: string): void {
  const text = iconv.decode(bytes.subarray(0, MEGABYTE), 'utf-8');
  const strays = text.split('\uFFFD').length - 1;
  const sound = (text.match(/\P{ASCII}/gu)?.length ?? 0) - strays;
  if (strays === 0 || sound <= 2 * strays) return;
  const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
  throw new InputError(
    { place: '', cause: 'the file is UTF-8, but a character here is not; type it again', line },
    file,
  );
}

export function decodeText(bytes: Uint8Array, file?: string, { encoding, names = [] }: DecodeHints = {}): DecodedText {
  if (encoding !== undefined && !iconv.encodingExists(encoding)) {
    const cause = `unknown encoding ${quote(encoding)}; examples are utf-8, windows-1252 and windows-1250`;
    throw new InputError({ place: 'encoding', cause });
  }
  const known = wideEncoding(bytes) ?? encoding ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (!known) refuseMixedEncodings(bytes, file);
  const used = known ?? guessCodePage(bytes, names);
  const text = iconv
    .decode(bytes, used)
    .replace(/\r{0,2}\n|\r/g, '\n')
    // Joined files carry a mark at each seam, and DOS tools end a file with Ctrl-Z.
    .replaceAll('\uFEFF', '')
    .replaceAll('\x1a', '')
    .normalize();
  if (text.includes('\0')) refuseFile(file, 'this is not a text file');
  if (known) return { text, warnings: [] };

  const index = text.search(/\P{ASCII}/u);
  const word = quote(
    /[\p{L}\P{ASCII}]*\P{ASCII}[\p{L}\P{ASCII}]*/u.exec(text.slice(Math.max(0, index - 20), index + 20))?.[0] ?? '',
  );
  const cause = `the file is not UTF-8, so it was read as ${used}; if ${word} looks wrong, save it as UTF-8`;
  return { text, warnings: [{ place: '', cause, line: text.slice(0, index).split('\n').length }] };
}
