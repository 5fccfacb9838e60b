import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { MAX_UPLOAD_BYTES, type FileHandle } from '../../shared/api/files.ts';
import { InputError } from '../../shared/faults.ts';

/** Beyond this many, the file that was used longest ago is let go, so that a long shift does not fill the disk. */
const MAX_HELD_FILES = 64;
const MAX_NAME_BYTES = 200;

export interface HeldFile extends FileHandle {
  path: string;
}

interface Entry {
  file: HeldFile;
  isCopy: boolean;
  missingBytes: number;
}

/** The only files that a page can refer to: those the user chose or sent, and those the host made for them. */
export class FileShelf {
  readonly #entries = new Map<string, Entry>();
  #folder: string | undefined;

  /** A file that the user chose in a native dialog. It is read where it is. */
  adopt(file: string): FileHandle {
    return this.#hold(
      { id: randomUUID(), name: path.basename(file), sizeBytes: statSync(file).size, path: file },
      false,
    );
  }

  /** Makes a file for the user to save. `name` may hold their own text. */
  async offer(name: string, write: (path: string) => unknown): Promise<FileHandle> {
    const file = this.#allot(name);
    try {
      await write(file.path);
    } catch (error) {
      removeCopy(file);
      throw error;
    }
    return this.#hold({ ...file, sizeBytes: statSync(file.path).size }, true);
  }

  beginUpload(name: string, sizeBytes: number): FileHandle {
    if (sizeBytes > MAX_UPLOAD_BYTES) {
      throw new InputError(
        { place: '', cause: `it is over the limit of ${MAX_UPLOAD_BYTES / 2 ** 30} GB for a file` },
        name,
      );
    }
    const file = this.#allot(name);
    writeFileSync(file.path, '');
    return this.#hold({ ...file, sizeBytes }, true, sizeBytes);
  }

  async upload(id: string, piece: Buffer): Promise<void> {
    const entry = this.#entry(id);
    if (!entry.isCopy || piece.length > entry.missingBytes) {
      throw new InputError({ place: '', cause: 'more was sent than the file holds' }, entry.file.name);
    }
    entry.missingBytes -= piece.length;
    try {
      await appendFile(entry.file.path, piece);
    } catch (error) {
      this.release(id);
      throw error;
    }
  }

  get(id: string): HeldFile {
    const { file, missingBytes } = this.#entry(id);
    if (missingBytes > 0) throw new InputError({ place: '', cause: 'only part of it has arrived' }, file.name);
    return file;
  }

  release(id: string): void {
    const entry = this.#entries.get(id);
    this.#entries.delete(id);
    if (entry?.isCopy) removeCopy(entry.file);
  }

  close(): void {
    this.#entries.clear();
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
  }

  #entry(id: string): Entry {
    const entry = this.#entries.get(id);
    if (!entry) throw new InputError({ place: 'file', cause: 'Headroom no longer holds it; open it again' });
    // A map keeps the order of insertion, which this makes the order of use.
    this.#entries.delete(id);
    this.#entries.set(id, entry);
    return entry;
  }

  /** A folder each, so that a copy keeps its name: readers go by the extension, and quote the name in errors. */
  #allot(wantedName: string): Omit<HeldFile, 'sizeBytes'> {
    this.#folder ??= mkdtempSync(path.join(tmpdir(), 'headroom-'));
    const id = randomUUID();
    const name = safeFileName(wantedName);
    mkdirSync(path.join(this.#folder, id), { recursive: true, mode: 0o700 });
    return { id, name, path: path.join(this.#folder, id, name) };
  }

  #hold(file: HeldFile, isCopy: boolean, missingBytes = 0): FileHandle {
    this.#entries.set(file.id, { file, isCopy, missingBytes });
    for (const id of [...this.#entries.keys()].slice(0, -MAX_HELD_FILES)) this.release(id);
    return { id: file.id, name: file.name, sizeBytes: file.sizeBytes };
  }
}

function removeCopy(file: { path: string }): void {
  rmSync(path.dirname(file.path), { recursive: true, force: true });
}

/** A name that Windows accepts and that leads to no other folder. */
function safeFileName(wanted: string): string {
  const name = wanted
    .toWellFormed()
    .replace(/[\p{Cc}<>:"/\\|?*]/gu, '-')
    .replace(/^[. ]+|[. ]+$/g, '')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$1-');
  const extension = path.extname(name).slice(0, 20);
  const stem = [...name.slice(0, name.length - path.extname(name).length)];
  while (Buffer.byteLength(stem.join('') + extension) > MAX_NAME_BYTES) stem.pop();
  return stem.join('') + extension || 'file';
}
