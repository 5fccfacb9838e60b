import { X509Certificate } from 'node:crypto';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import type { LinkChange } from '../../../shared/api/link.ts';
import { InputError } from '../../../shared/faults.ts';
import {
  CREDENTIAL_FILES,
  DEFAULT_LINK_SETTINGS,
  type LinkSettings,
  linkSettingsSchema,
  type LinkSetup,
} from '../../../shared/link/settings.ts';
import { fileError } from '../../formats/files.ts';
import { type BrokerAccess, checkAccess } from '../../link/broker-access.ts';
import { parseBrokerAddress } from '../../link/broker-address.ts';
import type { LinkTarget } from '../../link/centre-link.ts';
import { readSetting, writeSetting } from '../../store/settings.ts';
import type { Host } from '../host.ts';
import { readPemFile } from './credential-files.ts';

const SETTINGS_KEY = 'link';
const URL_PLACE = 'broker address';
const OWNER_ONLY = 0o600;

const credentialsSchema = z.object({
  format: z.literal('headroom-link-credentials/1'),
  password: z.string().optional(),
  caCertificate: z.string().optional(),
  clientCertificate: z.string().optional(),
  clientKey: z.string().optional(),
});
type Credentials = Omit<z.output<typeof credentialsSchema>, 'format'>;

function describeCertificate(pem: string | undefined): string | undefined {
  if (!pem) return undefined;
  const { subject = '', validToDate } = new X509Certificate(pem);
  return `${/^CN=(.*)$/m.exec(subject)?.[1] ?? 'Certificate'}, valid until ${validToDate.toISOString().slice(0, 10)}`;
}

function accessOf({ url, username }: LinkSettings, credentials: Credentials): BrokerAccess {
  const password = username ? credentials.password : undefined;
  return { ...credentials, address: parseBrokerAddress(url, URL_PLACE), username: username || undefined, password };
}

/** Credentials typed into the address go to their own fields, so that the address can be stored. */
function separateCredentials({ settings, password }: LinkChange): Pick<LinkChange, 'settings' | 'password'> {
  const address = parseBrokerAddress(settings.url, URL_PLACE);
  if (address.path.includes('?')) {
    throw new InputError({ place: URL_PLACE, cause: 'it cannot have a query, which might be secret', path: ['url'] });
  }
  return {
    settings: { ...settings, url: address.shown, username: address.username ?? settings.username },
    password: address.password ?? password,
  };
}

/**
 * The console's link settings. They are in the database; the password, key and certificates are in a file beside it
 * that only its owner can read, so that no backup or export carries them.
 */
export class SavedLink {
  readonly #host: Host;
  readonly #file: string;

  constructor(host: Host) {
    this.#host = host;
    this.#file = `${host.databaseFile.replace(/\.db$/, '')}.link-credentials.json`;
  }

  setup(): LinkSetup {
    const { password, caCertificate, clientCertificate, clientKey } = this.#credentials();
    const files = {
      caCertificate: describeCertificate(caCertificate),
      clientCertificate: describeCertificate(clientCertificate),
      clientKey: clientKey && 'Private key',
    };
    return { settings: this.#settings(), passwordSet: Boolean(password), files };
  }

  target(): LinkTarget {
    const settings = this.#settings();
    const { broker, embeddedPort, topicPrefix, company } = settings;
    return {
      broker: broker === 'embedded' ? { embeddedPort } : accessOf(settings, this.#credentials()),
      topicPrefix,
      company,
    };
  }

  /** Nothing is saved unless all of it is sound. With the embedded broker, the other's details stay as they were. */
  save(change: LinkChange): void {
    const before = this.#settings();
    let settings = { ...change.settings, url: before.url, username: before.username };
    if (change.settings.broker === 'external') {
      const separated = separateCredentials(change);
      settings = separated.settings;
      const credentials = this.#credentials();
      // A password is never offered to a broker that it was not typed for.
      if (separated.password !== undefined || settings.url !== before.url) {
        credentials.password = separated.password || undefined;
      }
      if (credentials.password && !settings.username) {
        throw new InputError({ place: 'user name', cause: 'a password needs a user name', path: ['username'] });
      }
      for (const name of CREDENTIAL_FILES) {
        const fileId = change.files[name];
        if (fileId !== undefined)
          credentials[name] = fileId ? readPemFile(this.#host.files.get(fileId).path) : undefined;
      }
      checkAccess(accessOf(settings, credentials));
      this.#write(credentials);
    }
    writeSetting(this.#host.store, SETTINGS_KEY, settings);
  }

  #settings(): LinkSettings {
    return readSetting(this.#host.store, SETTINGS_KEY, linkSettingsSchema) ?? DEFAULT_LINK_SETTINGS;
  }

  /** A file that cannot be read counts as empty: the parser's own error would quote it. */
  #credentials(): Credentials {
    try {
      const { format, ...credentials } = credentialsSchema.parse(JSON.parse(readFileSync(this.#file, 'utf8')));
      return credentials;
    } catch {
      return {};
    }
  }

  #write(credentials: Credentials): void {
    const temporary = `${this.#file}.tmp`;
    try {
      rmSync(temporary, { force: true });
      const content = JSON.stringify({ format: credentialsSchema.shape.format.value, ...credentials });
      writeFileSync(temporary, content, { mode: OWNER_ONLY, flush: true });
      renameSync(temporary, this.#file);
    } catch (error) {
      throw fileError(error, this.#file, 'written');
    }
  }
}
