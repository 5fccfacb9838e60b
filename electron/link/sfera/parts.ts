/** What messages in both directions share: the header, the name of a train, and XML Schema's simple types. */
import { z } from 'zod';
import { companyCodeSchema } from '../../../shared/link/settings.ts';
import { Rejection } from './rejection.ts';
import { describeTrain, type TrainKey } from './topics.ts';
import { descendants, element, textElement, type XmlTree } from './xml.ts';

const SFERA_VERSION = '4.00';
const MAX_PROFILE_VERSION = 2 ** 32 - 1;

export interface Header {
  messageId: string;
  /** The request that this answers. */
  correlationId?: string;
  /** Since 1970. Only whole seconds are sent. */
  timestampMs: number;
  /** Company codes. */
  sender: string;
  recipient: string;
  sourceDevice: string;
  destinationDevice?: string;
}

export const xmlNumber = z
  .string()
  .regex(/^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/, 'expected a number')
  .transform(Number)
  .pipe(z.number());
export const xmlVersion = xmlNumber.pipe(z.int().min(0).max(MAX_PROFILE_VERSION));
export const xmlInstant = z.iso.datetime({ offset: true, error: 'expected a UTC time' }).transform(Date.parse);

/** An element with neither attributes nor children is read as empty text. */
export function xmlElement<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  return z.preprocess((value) => (value === '' ? {} : value), z.object(shape));
}

export function xmlList<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.preprocess((value) => [value].flat(), z.array(item)).default([]);
}

/** Throws a `Rejection` that names the first element or attribute at fault. */
export function readAs<Value>(schema: z.ZodType<Value>, tree: unknown): Value {
  const result = schema.safeParse(tree, { error: ({ input }) => (input === undefined ? 'missing' : undefined) });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new Rejection('malformed', `${path.filter((key) => typeof key === 'string').join('/')}: ${message}`);
}

const withText = (value: unknown): unknown => (typeof value === 'object' ? (value as XmlTree)['#text'] : value);

const headerSchema = z.object({
  MessageHeader: xmlElement({
    '@SFERA_version': z.string().regex(/^\d+\.\d+$/, 'expected a version such as 4.00'),
    '@message_ID': z.uuidv4('expected a version 4 UUID'),
    '@correlation_ID': z.uuidv4('expected a version 4 UUID').optional(),
    '@timestamp': xmlInstant,
    '@sourceDevice': z.string().max(128),
    Sender: z.preprocess(withText, companyCodeSchema),
    Recipient: z.preprocess(withText, companyCodeSchema),
  }),
});

/** Versions that share a major number are compatible. */
export function readHeader(tree: XmlTree): Header & { compatible: boolean } {
  const header = readAs(headerSchema, tree).MessageHeader;
  return {
    compatible: parseInt(header['@SFERA_version']) === parseInt(SFERA_VERSION),
    messageId: header['@message_ID'],
    correlationId: header['@correlation_ID'],
    timestampMs: header['@timestamp'],
    sender: header.Sender,
    recipient: header.Recipient,
    sourceDevice: header['@sourceDevice'],
  };
}

const trainSchema = xmlElement({
  teltsi_Company: z.string(),
  teltsi_OperationalTrainNumber: z.string(),
  teltsi_StartDate: z.string(),
});

/** The broker vouches for the topic alone, so no part of a message may speak of any other train. */
export function requireOwnTrain(tree: XmlTree, own: TrainKey): void {
  for (const identifier of descendants(tree, 'OTN_ID')) {
    const train = readAs(trainSchema, identifier);
    const named = describeTrain({
      company: train.teltsi_Company,
      number: train.teltsi_OperationalTrainNumber,
      date: train.teltsi_StartDate.slice(0, 10),
    });
    if (named !== describeTrain(own)) {
      throw new Rejection('wrong-train', `it names ${named}, on the topic of ${describeTrain(own)}`);
    }
  }
}

export function writeInstant(timestampMs: number): string {
  return new Date(timestampMs).toISOString().replace(/\.\d+Z$/, 'Z');
}

export function writeTrain({ company, number, date }: TrainKey): string {
  const parts = [
    textElement('teltsi_Company', company),
    textElement('teltsi_OperationalTrainNumber', number),
    textElement('teltsi_StartDate', date),
  ];
  return element('TrainIdentification', {}, element('OTN_ID', {}, parts));
}

export function writeZone(infrastructureManager: string): string {
  return element('SP_Zone', {}, textElement('IM_ID', infrastructureManager));
}

export function writeMessage(root: string, header: Header, body: string): string {
  const attributes = {
    SFERA_version: SFERA_VERSION,
    message_ID: header.messageId,
    correlation_ID: header.correlationId,
    timestamp: writeInstant(header.timestampMs),
    sourceDevice: header.sourceDevice,
    destinationDevice: header.destinationDevice,
  };
  const parties = [textElement('Sender', header.sender), textElement('Recipient', header.recipient)];
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element(root, {}, element('MessageHeader', attributes, parties), body)}`;
}
