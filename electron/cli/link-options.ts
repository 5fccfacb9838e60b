/** The options by which a command is told of a broker. */
import { type Command, InvalidArgumentError } from 'commander';
import { z } from 'zod';
import { InputError } from '../../shared/faults.ts';
import { companyCodeSchema, DEFAULT_LINK_SETTINGS, topicPrefixSchema } from '../../shared/link/settings.ts';
import type { Scenario } from '../../shared/scenario/schema.ts';
import { readPasswordFile, readPemFile } from '../host/link/credential-files.ts';
import type { BrokerAccess } from '../link/broker-access.ts';
import { parseBrokerAddress } from '../link/broker-address.ts';
import type { LinkTarget } from '../link/centre-link.ts';
import type { DayCarrier } from '../link/day-carrier.ts';
import { warn } from './output.ts';

export interface LinkFlags {
  link?: string;
  username?: string;
  passwordFile?: string;
  ca?: string;
  cert?: string;
  key?: string;
  topicPrefix?: string;
  company: string;
}

function matching(schema: z.ZodType<string>): (text: string) => string {
  return (text) => {
    const { error } = schema.safeParse(text);
    if (!error) return text;
    const [{ message }] = error.issues;
    throw new InvalidArgumentError(`${message[0].toUpperCase()}${message.slice(1)}.`);
  };
}

export const companyCode = matching(companyCodeSchema);
export const calendarDate = matching(z.iso.date('expected a date as YYYY-MM-DD'));

/** The command declares `--link` itself. Commander is never left to judge its value, as it would print a password. */
export function addBrokerOptions(command: Command): Command {
  return command
    .option('--username <name>', "the broker's user name")
    .option('--password-file <file>', 'a file whose first line is the password (default: HEADROOM_LINK_PASSWORD)')
    .option('--ca <file>', "the certificate of the private CA that signed the broker's")
    .option('--cert <file>', 'a client certificate')
    .option('--key <file>', "the client certificate's private key")
    .option('--topic-prefix <text>', 'put before 90940 in every topic', matching(topicPrefixSchema))
    .option('--company <code>', "the infrastructure manager's code", companyCode, DEFAULT_LINK_SETTINGS.company);
}

export function brokerAccessOf(flags: LinkFlags): BrokerAccess {
  const address = parseBrokerAddress(flags.link ?? '', '--link');
  const username = flags.username ?? address.username;
  const given = flags.passwordFile ? readPasswordFile(flags.passwordFile) : address.password;
  if (given && !username) throw new InputError({ place: '--username', cause: 'a password needs a user name' });
  const password = username && (given ?? process.env.HEADROOM_LINK_PASSWORD);
  if (password && !address.encrypted && !/^(localhost|127\.[\d.]+|::1)$/.test(address.host)) {
    warn(`${address.shown} is not encrypted, so the password crosses the network as it is.`);
  }
  const [caCertificate, clientCertificate, clientKey] = [flags.ca, flags.cert, flags.key].map(
    (file) => file && readPemFile(file),
  );
  return { address, username, password, caCertificate, clientCertificate, clientKey };
}

/** Port 0 takes any free one. */
export function linkTargetOf(flags: LinkFlags, embeddedPort = 0): LinkTarget {
  const broker = flags.link === 'embedded' ? { embeddedPort } : brokerAccessOf(flags);
  return { broker, topicPrefix: flags.topicPrefix ?? '', company: flags.company };
}

/** For a simulated day, which needs no link. */
export function addLinkOptions(command: Command): Command {
  return addBrokerOptions(command.option('--link <embedded|url>', 'carry every message as SFERA, through this broker'));
}

/** Does the work with the carrier that `--link` asks for, if it asks for one. The connection is made first. */
export async function withCarrier<Result>(
  flags: LinkFlags,
  scenario: Scenario,
  signal: AbortSignal,
  work: (carrier: DayCarrier | undefined) => Promise<Result>,
): Promise<Result> {
  if (flags.link === undefined) return work(undefined);
  // MQTT takes a while to load, and most days do without it.
  const { DayCarrier } = await import('../link/day-carrier.ts');
  const carrier = await DayCarrier.open(scenario, linkTargetOf(flags), signal);
  try {
    return await work(carrier);
  } finally {
    await carrier.close();
  }
}
