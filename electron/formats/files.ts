import { closeSync, existsSync, openSync, readSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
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

/** The file is replaced whole or not at all, so a full disk or a crash never costs the old content. */
export function writeWholeFile(file: string, content: string | Uint8Array): void {
  const target = existsSync(file) ? realpathSync(file) : file;
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, content, { flush: true });
    renameSync(temporary, target);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw fileError(error, file, 'written');
  }
}
