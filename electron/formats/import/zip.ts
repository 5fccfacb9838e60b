import { createReadStream } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import { refuseFile } from '../files.ts';
import { MEGABYTE } from '../limits.ts';

// The records of a zip file, by PKWARE's APPNOTE. Only its index is held in memory, so an entry of any size can stream.
const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
const END_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
const INDEX_ENTRY_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;
const ZIP64_MARK = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const MAX_INDEX_BYTES = MEGABYTE;
const DAMAGED = 'the zip file is damaged or incomplete';

export interface ZipEntry {
  name: string;
  packedBytes: number;
  /** `onRead` is told how many packed bytes have been read. */
  unpack(onRead?: (bytes: number) => void): AsyncGenerator<Buffer>;
}

/** A failure of either stream reaches whoever reads the result. */
export function through(source: Readable, transform: Transform): Readable {
  return pipeline(source, transform, () => {});
}

export async function readAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

export async function listZip(handle: FileHandle, path: string, file: string): Promise<ZipEntry[]> {
  const { size } = await handle.stat();
  const tailBytes = Math.min(size, END_BYTES + MAX_COMMENT_BYTES);
  const tail = await readAt(handle, size - tailBytes, tailBytes);
  const end = tail.lastIndexOf(END_SIGNATURE);
  if (end < 0 || end + END_BYTES > tail.length) refuseFile(file, DAMAGED);
  const indexBytes = tail.readUInt32LE(end + 12);
  if (indexBytes > MAX_INDEX_BYTES) refuseFile(file, 'the index of the zip file is larger than the limit of 1 MB');
  const index = await readAt(handle, tail.readUInt32LE(end + 16), indexBytes);
  if (index.length < indexBytes) refuseFile(file, DAMAGED);

  const entries: ZipEntry[] = [];
  for (let offset = 0; offset + INDEX_ENTRY_BYTES <= index.length;) {
    const record = index.subarray(offset);
    const nameEnd = INDEX_ENTRY_BYTES + record.readUInt16LE(28);
    offset += nameEnd + record.readUInt16LE(30) + record.readUInt16LE(32);
    const header = await readAt(handle, record.readUInt32LE(42), LOCAL_HEADER_BYTES);
    if (header.length < LOCAL_HEADER_BYTES || header.toString('latin1', 0, 2) !== 'PK') refuseFile(file, DAMAGED);
    const start = record.readUInt32LE(42) + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
    // Deflated data marks its own end, so the size that zip64 keeps elsewhere is not needed.
    const packedBytes = record.readUInt32LE(20) === ZIP64_MARK ? Math.max(0, size - start) : record.readUInt32LE(20);
    const method = record.readUInt16LE(10);

    async function* unpack(onRead?: (bytes: number) => void): AsyncGenerator<Buffer> {
      if (record.readUInt16LE(8) & 1) refuseFile(file, 'the zip file has a password; unpack it first');
      if (method !== STORED && method !== DEFLATED)
        refuseFile(file, 'this kind of zip compression is not read; unpack it first');
      if (packedBytes === 0) return;
      const packed = createReadStream(path, { start, end: start + packedBytes - 1 });
      let checksum = 0;
      for await (const piece of method === STORED ? packed : through(packed, createInflateRaw())) {
        checksum = crc32(piece, checksum);
        onRead?.(packed.bytesRead);
        yield piece;
      }
      if (checksum !== record.readUInt32LE(16)) refuseFile(file, DAMAGED);
    }
    entries.push({ name: record.toString('utf8', INDEX_ENTRY_BYTES, nameEnd), packedBytes, unpack });
  }
  return entries.filter(({ name }) => !/\/$|^__MACOSX\/|(^|\/)\.DS_Store$/.test(name));
}
