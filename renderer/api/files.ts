import type { JobOptions } from '../../shared/api/client.ts';
import { CancelledError } from '../../shared/api/errors.ts';
import { UPLOAD_PIECE_BYTES, type FileChoice, type FileHandle } from '../../shared/api/files.ts';
import { toast } from '../composables/toasts.ts';
import { api, hostAddress, isDesktop } from './index.ts';

/** Asks the user for a file; null if they dismiss the dialog. Call it straight from a click or a key. */
export async function openFile(choice: FileChoice, options?: JobOptions): Promise<FileHandle | null> {
  if (isDesktop) return api.files.choose(choice);
  const file = await chooseInBrowser(choice);
  return file && sendFile(file, options);
}

/** Hands the host a file that was dropped or chosen, a piece at a time, so that neither side holds it whole. */
export async function sendFile(file: File, { onProgress, signal }: JobOptions = {}): Promise<FileHandle> {
  const handle = await api.files.beginUpload({ name: file.name, sizeBytes: file.size });
  for (let offset = 0; offset < file.size; offset += UPLOAD_PIECE_BYTES) {
    if (signal?.aborted) {
      await api.files.release({ fileId: handle.id });
      throw new CancelledError();
    }
    onProgress?.({ fraction: offset / file.size, label: `Reading ${file.name}` });
    const base64 = await toBase64(file.slice(offset, offset + UPLOAD_PIECE_BYTES));
    await api.files.upload({ fileId: handle.id, base64 });
  }
  return handle;
}

/**
 * Saves a file that the host has made: by the native dialog, or as a download, and says so. False if the user
 * dismisses the dialog. Only the desktop can turn an HTML report into a PDF.
 */
export async function saveFile(file: FileHandle, { asPdf = false } = {}): Promise<boolean> {
  const name = isDesktop ? await api.files.save({ fileId: file.id, asPdf }) : download(file);
  if (name) toast(`Saved ${name}`);
  return Boolean(name);
}

function download({ id, name }: FileHandle): string {
  const link = document.createElement('a');
  link.href = hostAddress(`/files/${id}`).href;
  link.download = name;
  link.click();
  return name;
}

function chooseInBrowser({ extensions }: FileChoice): Promise<File | null> {
  const input = document.createElement('input');
  input.type = 'file';
  input.accept = extensions.map((extension) => `.${extension}`).join(',');
  return new Promise((resolve) => {
    input.onchange = () => resolve(input.files?.[0] ?? null);
    input.oncancel = () => resolve(null);
    input.click();
  });
}

function toBase64(piece: Blob): Promise<string> {
  const reader = new FileReader();
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,/, ''));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(piece);
  });
}
