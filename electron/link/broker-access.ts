import { createPrivateKey, X509Certificate } from 'node:crypto';
import { InputError } from '../../shared/faults.ts';
import type { BrokerAddress } from './broker-address.ts';

/** All that it takes to connect. It holds secrets, so it is never logged or stored. Certificates and keys are PEM. */
export interface BrokerAccess {
  address: BrokerAddress;
  username?: string;
  password?: string;
  caCertificate?: string;
  clientCertificate?: string;
  clientKey?: string;
}

function refuse(place: string, key: string, cause: string): never {
  throw new InputError({ place, cause, path: [key] });
}

function readCertificate(pem: string, place: string, key: string): X509Certificate {
  try {
    return new X509Certificate(pem);
  } catch {
    return refuse(place, key, 'it is not a certificate in PEM form (-----BEGIN CERTIFICATE-----)');
  }
}

/** Finds what is wrong with the certificates before the TLS library does, as it explains nothing. */
export function checkAccess({ address, caCertificate, clientCertificate, clientKey }: BrokerAccess): void {
  if (!address.encrypted && (caCertificate || clientCertificate)) {
    refuse(address.shown, 'url', 'a certificate is given, but this address is not encrypted; use mqtts:// or wss://');
  }
  if (caCertificate) readCertificate(caCertificate, 'CA certificate', 'caCertificate');
  if (!clientCertificate && !clientKey) return;
  if (!clientCertificate) refuse('client certificate', 'clientCertificate', 'it must be given with the client key');
  if (!clientKey) refuse('client key', 'clientKey', 'it must be given with the client certificate');
  const certificate = readCertificate(clientCertificate, 'client certificate', 'clientCertificate');
  let matches: boolean;
  try {
    matches = certificate.checkPrivateKey(createPrivateKey({ key: clientKey, passphrase: '' }));
  } catch {
    refuse('client key', 'clientKey', 'it is not a private key in PEM form without a passphrase');
  }
  if (!matches) refuse('client key', 'clientKey', 'it does not belong to the client certificate');
}

const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(GET|VERIFY)|CERT_(UNTRUSTED|SIGNATURE|REJECTED)|INVALID_CA/;

/** In the words of somebody who has to mend it. No error means that the broker closed the connection unasked. */
export function explainFailure(error: (Error & { code?: string | number }) | undefined, access: BrokerAccess): string {
  const { address } = access;
  const code = String(error?.code ?? '');
  if (code === '4' || code === '5') {
    return access.username || access.clientCertificate
      ? 'the broker did not accept the user name and password, or the client certificate (not authorised)'
      : 'the broker wants a user name and password (not authorised)';
  }
  if (UNTRUSTED.test(code)) {
    return access.caCertificate
      ? "the broker's certificate is not trusted: it was not signed by the CA that was given"
      : "the broker's certificate is not trusted; if a private CA signed it, give that CA's certificate";
  }
  if (code === 'CERT_HAS_EXPIRED') return "the broker's certificate has expired";
  if (code === 'CERT_NOT_YET_VALID') return "the broker's certificate is not valid yet; check this machine's clock";
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return `the broker's certificate is not for ${address.host}`;
  if (code.includes('CERTIFICATE_REQUIRED')) return 'the broker wants a client certificate';
  if (/ALERT_.*(CERTIFICATE|UNKNOWN_CA|DECRYPT)/.test(code)) return 'the broker did not accept the client certificate';
  if (code === 'ECONNREFUSED') return 'the connection was refused; is the broker running on that port?';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return `the name ${address.host} was not found`;
  if (code === 'ETIMEDOUT' || /timeout/i.test(error?.message ?? '')) return 'the broker did not answer in time';
  if (error && !/ECONNRESET|EPIPE|EPROTO|ERR_SSL/.test(code)) return error.message || code;
  return address.encrypted
    ? 'the broker closed the connection; check that this port uses TLS, and whether it wants another client certificate'
    : 'the broker closed the connection; if this port uses TLS, begin the address with mqtts://';
}
