import { X509Certificate } from 'node:crypto';
import { readBytes } from '../../formats/files.ts';
import { decodeText } from '../../formats/text.ts';

const MAX_CREDENTIAL_BYTES = 2 ** 20;
const DER_SEQUENCE = 0x30;

/** A certificate or key as PEM text. Windows exports a certificate in binary unless it is told otherwise. */
export function readPemFile(file: string): string {
  const bytes = readBytes(file, MAX_CREDENTIAL_BYTES);
  try {
    return bytes[0] === DER_SEQUENCE ? new X509Certificate(bytes).toString() : decodeText(bytes).text;
  } catch {
    // The check of the credentials refuses it, and says which it is.
    return bytes.toString('latin1');
  }
}

/** Its first line. */
export function readPasswordFile(file: string): string {
  return decodeText(readBytes(file, MAX_CREDENTIAL_BYTES), file).text.split('\n')[0];
}
