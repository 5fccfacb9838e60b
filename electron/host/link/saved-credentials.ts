import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '../../../shared/faults.ts';
import { writeWholeFile } from '../../formats/files.ts';
import type { Host } from '../host.ts';

const FORMAT = 'headroom-link-credentials/1';
const OWNER_ONLY = 0o600;
const SECRETS = { password: 'password', clientKey: 'client key' } as const;
const SECRET_KEYS = Object.keys(SECRETS) as (keyof typeof SECRETS)[];

const secretsSchema = z.object({ password: z.string().optional(), clientKey: z.string().optional() });
const fileSchema = secretsSchema.extend({
  format: z.literal(FORMAT),
  caCertificate: z.string().optional(),
  clientCertificate: z.string().optional(),
  encrypted: secretsSchema.optional(),
});
type Stored = z.output<typeof fileSchema>;
export type Credentials = Omit<Stored, 'format' | 'encrypted'>;

/**
 * The link's password, key and certificates. They are in a file beside the database that only its owner can read, so
 * that no backup or export carries them. On the desktop, the password and the key are encrypted too.
 */
export class SavedCredentials {
  readonly #host: Host;
  readonly #file: string;

  constructor(host: Host) {
    this.#host = host;
    this.#file = `${host.databaseFile.replace(/\.db$/, '')}.link-credentials.json`;
  }

  /** A secret that cannot be decrypted here is left out. */
  read(): Credentials {
    const { format, encrypted, ...credentials } = this.#stored();
    for (const key of SECRET_KEYS) credentials[key] ??= encrypted?.[key] && this.#host.desktop?.decrypt(encrypted[key]);
    return credentials;
  }

  /** The same, for connecting: without a secret, the broker's refusal would hide the cause. */
  readAll(): Credentials {
    const credentials = this.read();
    const { encrypted } = this.#stored();
    const locked = SECRET_KEYS.find((key) => encrypted?.[key] && !credentials[key]);
    if (!locked) return credentials;
    const cause = 'only the desktop application of the user who saved it can read it. Enter it again in Settings';
    throw new InputError({ place: SECRETS[locked], cause, path: [locked] });
  }

  /** An undefined value removes what was saved. What is not named stays, even if it cannot be decrypted here. */
  change(changes: Credentials): void {
    const stored = { ...this.#stored(), ...changes };
    const encrypted = { ...stored.encrypted };
    for (const key of SECRET_KEYS) {
      if (!(key in changes) && !stored[key]) continue;
      encrypted[key] = stored[key] && this.#host.desktop?.encrypt(stored[key]);
      if (encrypted[key]) stored[key] = undefined;
    }
    writeWholeFile(this.#file, JSON.stringify({ ...stored, encrypted }), OWNER_ONLY);
  }

  /** Encrypts what an earlier release, or `headroom serve`, saved as plain text. If that fails, it is still used. */
  encryptPlainSecrets(): void {
    const stored = this.#stored();
    try {
      if (this.#host.desktop && SECRET_KEYS.some((key) => stored[key])) this.change({});
    } catch (error) {
      this.#host.log.error("The link's password could not be encrypted", error);
    }
  }

  /** A file that cannot be read counts as empty: the parser's own error would quote it. */
  #stored(): Stored {
    try {
      return fileSchema.parse(JSON.parse(readFileSync(this.#file, 'utf8')));
    } catch {
      return { format: FORMAT };
    }
  }
}
