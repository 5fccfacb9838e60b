import { InputError } from '../../shared/faults.ts';

const DEFAULT_PORTS = { mqtt: 1883, mqtts: 8883, ws: 80, wss: 443 };
type Protocol = keyof typeof DEFAULT_PORTS;
const OTHER_SPELLINGS: Record<string, Protocol> = { tcp: 'mqtt', ssl: 'mqtts', tls: 'mqtts' };

export interface BrokerAddress {
  protocol: Protocol;
  host: string;
  port: number;
  /** For a WebSocket. */
  path: string;
  encrypted: boolean;
  /** Safe to show and to store: it has no credentials and no query. */
  shown: string;
  username?: string;
  password?: string;
}

/** The user name and the password, between the scheme and the last @ before the path. */
const CREDENTIALS = /(?<=^[a-z]+:\/\/)([^/?#:]*)(?::([^/?#]*))?@/i;

/** Text that is not valid percent-encoding as a whole is taken as it was typed. */
function unescaped(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    return text;
  }
}

/** The error never repeats the text, which may hold a password. */
export function parseBrokerAddress(text: string, place: string): BrokerAddress {
  // `URL` would encode some characters of a password, and they could not be told from those typed encoded.
  const [, username = '', password = ''] = CREDENTIALS.exec(text.trim()) ?? [];
  const url = URL.parse(text.trim().replace(CREDENTIALS, ''));
  const scheme = url?.protocol.slice(0, -1) ?? '';
  const protocol = Object.hasOwn(OTHER_SPELLINGS, scheme) ? OTHER_SPELLINGS[scheme] : (scheme as Protocol);
  if (!url?.hostname || url.username || url.password || !Object.hasOwn(DEFAULT_PORTS, protocol)) {
    const cause = 'expected a broker address such as mqtts://host:8883 (mqtt, mqtts, ws or wss)';
    throw new InputError({ place, cause, path: ['url'] });
  }
  // Such a character ends the host early, so that part of the password would be taken for the address.
  if (`${url.pathname}${url.search}${url.hash}`.includes('@')) {
    throw new InputError({
      place,
      cause: 'a / ? or # in a user name or password must be percent-encoded',
      path: ['url'],
    });
  }
  const port = Number(url.port || DEFAULT_PORTS[protocol]);
  const webSocket = protocol.startsWith('ws');
  return {
    protocol,
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port,
    path: webSocket ? url.pathname + url.search : '',
    encrypted: protocol === 'mqtts' || protocol === 'wss',
    shown: `${protocol}://${url.hostname}:${port}${webSocket ? url.pathname : ''}`,
    username: unescaped(username),
    password: unescaped(password),
  };
}
