import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { InputError } from '../../shared/faults.ts';
import { MEGABYTE } from './limits.ts';

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'the name is too long',
};

/** What Windows answers when a file that is to be replaced is open in another program, or is read-only. */
const REFUSALS = ['EPERM', 'EACCES', 'EBUSY'];
/** A virus scanner or an indexer lets go of a file within moments. */
const RETRY_AFTER_MS = [25, 50, 100, 200, 400];

/** A refusal by the operating system as an error that the user can act on. Any other error is returned as it is. */
export function fileError(error: unknown, file: string, action: 'read' | 'written'): unknown {
  if (!(error instanceof Error) || !('syscall' in error)) return error;
  const cause = SYSTEM_CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? error.message;
  return new InputError({ place: '', cause: `cannot be ${action}: ${cause}` }, file);
}

/** A fault of the file as a whole. */
export function refuseFile(file: string | undefined, cause: string): never {
  throw new InputError({ place: '', cause }, file);
}

export function requireSize(sizeBytes: number, limitBytes: number, file?: string): void {
  if (sizeBytes > limitBytes) refuseFile(file, `the content is larger than the limit of ${limitBytes / MEGABYTE} MB`);
}

/** Reads in pieces, because a pipe does not tell its size. */
export function readBytes(file: string, limitBytes: number): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const piece = Buffer.allocUnsafe(MEGABYTE);
    const pieces: Buffer[] = [];
    let sizeBytes = 0;
    for (let length = readSync(descriptor, piece); length > 0; length = readSync(descriptor, piece)) {
      sizeBytes += length;
      requireSize(sizeBytes, limitBytes, file);
      pieces.push(Buffer.from(piece.subarray(0, length)));
    }
    return Buffer.concat(pieces);
  } catch (error) {
    throw fileError(error, file, 'read');
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Puts a finished draft in the place of the file beside it. */
export function replaceWithDraft(file: string, draft: string): void {
  for (const waitMs of [0, ...RETRY_AFTER_MS]) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    try {
      return renameSync(draft, file);
    } catch (error) {
      if (!REFUSALS.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
  }
  refuseFile(file, `cannot be written: ${whyNotReplaced(file)}`);
}

/** The draft was written, so the folder is not the cause. */
function whyNotReplaced(file: string): string {
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) return SYSTEM_CAUSES.EISDIR;
  try {
    if (existsSync(file)) accessSync(file, constants.W_OK);
    return 'another program, such as Excel, has it open. Close it there, or choose another name';
  } catch {
    return 'it is read-only';
  }
}

/** The file is replaced whole or not at all, so a full disk or a crash never costs the old content. */
export function writeWholeFile(file: string, content: string | Uint8Array, mode?: number): void {
  const target = existsSync(file) ? realpathSync(file) : file;
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, content, { flush: true, mode });
    replaceWithDraft(target, temporary);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw fileError(error, file, 'written');
  }
}
