import { X509Certificate } from 'node:crypto';
import type { LinkChange } from '../../../shared/api/link.ts';
import { InputError } from '../../../shared/faults.ts';
import {
  CREDENTIAL_FILES,
  DEFAULT_LINK_SETTINGS,
  type LinkSettings,
  linkSettingsSchema,
  type LinkSetup,
} from '../../../shared/link/settings.ts';
import { type BrokerAccess, checkAccess } from '../../link/broker-access.ts';
import { parseBrokerAddress } from '../../link/broker-address.ts';
import type { LinkTarget } from '../../link/centre-link.ts';
import { readSetting, writeSetting } from '../../store/settings.ts';
import type { Host } from '../host.ts';
import { readPemFile } from './credential-files.ts';
import { type Credentials, SavedCredentials } from './saved-credentials.ts';

const SETTINGS_KEY = 'link';
const URL_PLACE = 'broker address';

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

/** The console's link settings. They are in the database, and their credentials are not. */
export class SavedLink {
  readonly #host: Host;
  readonly #credentials: SavedCredentials;

  constructor(host: Host) {
    this.#host = host;
    this.#credentials = new SavedCredentials(host);
    this.#credentials.encryptPlainSecrets();
  }

  setup(): LinkSetup {
    const { password, caCertificate, clientCertificate, clientKey } = this.#credentials.read();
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
      broker: broker === 'embedded' ? { embeddedPort } : accessOf(settings, this.#credentials.readAll()),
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
      const changes: Credentials = {};
      // A password is never offered to a broker that it was not typed for.
      if (separated.password !== undefined || settings.url !== before.url) {
        changes.password = separated.password || undefined;
      }
      for (const name of CREDENTIAL_FILES) {
        const fileId = change.files[name];
        if (fileId !== undefined) changes[name] = fileId ? readPemFile(this.#host.files.get(fileId).path) : undefined;
      }
      const credentials = { ...this.#credentials.read(), ...changes };
      if (credentials.password && !settings.username) {
        throw new InputError({ place: 'user name', cause: 'a password needs a user name', path: ['username'] });
      }
      checkAccess(accessOf(settings, credentials));
      this.#credentials.change(changes);
    }
    writeSetting(this.#host.store, SETTINGS_KEY, settings);
  }

  #settings(): LinkSettings {
    return readSetting(this.#host.store, SETTINGS_KEY, linkSettingsSchema) ?? DEFAULT_LINK_SETTINGS;
  }
}
