import { createReadStream } from 'node:fs';
import { open, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { shorten } from '../../../shared/validation/structure.ts';
import { fileError, refuseFile, requireSize } from '../files.ts';
import { listZip, readAt, through, type ZipEntry } from './zip.ts';

/** The content of a file, whether it is plain, gzipped or the one file that matters in a zip. */
export interface Source {
  /** Starts again at each call. `onProgress` is given the fraction that has been read. */
  read(limitBytes: number, onProgress?: (fraction: number) => void): AsyncGenerator<Buffer>;
  /** The parts of the zip, where it is an xlsx workbook; `read` then gives the zip itself. */
  workbookParts?: ZipEntry[];
  /** The files by their names in lower case, where it is a GTFS feed. */
  feedFiles?: ReadonlyMap<string, Source>;
}

const OLD_OFFICE_MAGIC = 'd0cf11e0';
const GZIP_MAGIC = '1f8b';
const ZIP_MAGIC = /^504b0(304|506)/;
const FEED_FILE = /^(agency|stops|routes|trips|stop_times|calendar|calendar_dates|frequencies)\.(txt|csv)$/i;
/** One such name alone may be chance. */
const FEWEST_FEED_FILES = 3;

const withoutFolder = (name: string): string => name.replace(/^.*[/\\]/, '');
const feedName = (name: string): string => name.toLowerCase().replace(/csv$/, 'txt');

/** The feed in this folder, or the one that this file is a part of. */
async function openFeedFolder(path: string, file: string): Promise<Source['feedFiles']> {
  try {
    const isFolder = (await stat(path)).isDirectory();
    if (!isFolder && !(FEED_FILE.test(basename(path)) && /txt$/i.test(path))) return undefined;
    const folder = isFolder ? path : dirname(path);
    const names = (await readdir(folder)).filter((name) => FEED_FILE.test(name));
    if (names.length < FEWEST_FEED_FILES) {
      return isFolder
        ? refuseFile(file, 'it is a folder, and holds no GTFS feed, with files such as stop_times.txt')
        : undefined;
    }
    const open = async (name: string): Promise<[string, Source]> => [
      feedName(name),
      await openFile(join(folder, name), file),
    ];
    return new Map(await Promise.all(names.map(open)));
  } catch (error) {
    throw fileError(error, file, 'read');
  }
}

/** Some publishers zip the folder, and not just its files. */
function feedInZip(entries: ZipEntry[], file: string): Source['feedFiles'] {
  const parts = entries.filter(({ name }) => FEED_FILE.test(withoutFolder(name)));
  if (parts.length < FEWEST_FEED_FILES) return undefined;
  const files = new Map(parts.map((entry) => [feedName(withoutFolder(entry.name)), entrySource(entry, file)]));
  if (files.size < parts.length)
    refuseFile(file, 'the zip file holds several GTFS feeds; unpack it and import one of them');
  return files;
}

const entrySource = (entry: ZipEntry, file: string): Source => ({
  read: (limitBytes, onProgress) =>
    bounded(
      entry.unpack((bytes) => onProgress?.(bytes / entry.packedBytes)),
      limitBytes,
      file,
    ),
});

/** Goes by the content, not by the name. `file` is the name that messages use. */
export async function openSource(path: string, file: string): Promise<Source> {
  const feedFiles = await openFeedFolder(path, file);
  return feedFiles ? { read: () => refuseFile(file, 'it is a folder, not a file'), feedFiles } : openFile(path, file);
}

async function openFile(path: string, file: string): Promise<Source> {
  const { magic, sizeBytes, entries } = await inspect(path, file);
  if (magic === OLD_OFFICE_MAGIC) {
    refuseFile(file, 'this is an old .xls workbook, or has a password; save it as .xlsx or CSV without one');
  }
  const isWorkbook = entries?.some(({ name }) => name === 'xl/workbook.xml');
  const feedFiles = entries && feedInZip(entries, file);
  if (entries && !isWorkbook && !feedFiles) return entrySource(chooseEntry(entries, file), file);

  async function* unpack(onProgress?: (fraction: number) => void): AsyncGenerator<Buffer> {
    const packed = createReadStream(path);
    for await (const piece of magic.startsWith(GZIP_MAGIC) ? through(packed, createGunzip()) : packed) {
      onProgress?.(packed.bytesRead / sizeBytes);
      yield piece;
    }
  }
  return {
    read: (limitBytes, onProgress) => bounded(unpack(onProgress), limitBytes, file),
    workbookParts: isWorkbook ? entries : undefined,
    feedFiles,
  };
}

async function inspect(
  path: string,
  file: string,
): Promise<{ magic: string; sizeBytes: number; entries?: ZipEntry[] }> {
  let handle;
  try {
    handle = await open(path);
    const magic = (await readAt(handle, 0, 4)).toString('hex');
    const entries = ZIP_MAGIC.test(magic) ? await listZip(handle, path, file) : undefined;
    return { magic, sizeBytes: (await handle.stat()).size, entries };
  } catch (error) {
    throw fileError(error, file, 'read');
  } finally {
    await handle?.close();
  }
}

/** The industry's timetable download holds the schedules as .MCA, or .CFA for an update, among other files. */
function chooseEntry(entries: ZipEntry[], file: string): ZipEntry {
  if (entries.some(({ name }) => name === 'content.xml')) {
    refuseFile(file, 'this is an OpenDocument file; save it as .xlsx or CSV');
  }
  const candidates = [/\.(cif|mca|cfa)$/i, /\.(csv|tsv|ya?ml|json)$/i, /^/]
    .map((pattern) => entries.filter(({ name }) => pattern.test(name)))
    .find(({ length }) => length > 0);
  if (!candidates) refuseFile(file, 'the zip file is empty');
  if (candidates.length === 1) return candidates[0];
  const names = candidates.slice(0, 5).map(({ name }) => shorten(name));
  refuseFile(file, `the zip file holds several files (${names.join(', ')}); unpack it and import one of them`);
}

/** Counts what really comes out, since a packed file can claim any size. Parts of one file share a `total`. */
export async function* bounded(
  pieces: AsyncIterable<Buffer>,
  limitBytes: number,
  file: string,
  total = { bytes: 0 },
): AsyncGenerator<Buffer> {
  try {
    for await (const piece of pieces) {
      total.bytes += piece.length;
      requireSize(total.bytes, limitBytes, file);
      yield piece;
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code?.startsWith('Z_')) {
      refuseFile(file, `the compressed file is damaged or incomplete (${(error as Error).message})`);
    }
    throw fileError(error, file, 'read');
  }
}

export async function readWhole(source: Source, limitBytes: number): Promise<Buffer> {
  return buffer(source.read(limitBytes));
}

/** Enough of the start to tell what kind of file it is. */
export async function readStart(source: Source): Promise<Buffer> {
  for await (const piece of source.read(Infinity)) return piece;
  return Buffer.alloc(0);
}
