/** Messages from the ground to a train, written and read. */
import { z } from 'zod';
import { CONNECTED_MODE } from './board-messages.ts';
import {
  type JourneyProfile,
  journeyProfileSchema,
  readJourneyProfile,
  writeJourneyProfile,
} from './journey-profile.ts';
import {
  type Header,
  readAs,
  readHeader,
  requireOwnTrain,
  writeMessage,
  writeZone,
  xmlElement,
  xmlList,
} from './parts.ts';
import { Rejection } from './rejection.ts';
import {
  type SegmentProfile,
  type TrainCharacteristics,
  writeSegmentProfile,
  writeTrainCharacteristics,
} from './static-profiles.ts';
import type { TrainKey } from './topics.ts';
import { element, readXml, textElement } from './xml.ts';

/** Room for the segment profile of the most detailed route that a scenario may hold. */
export const MAX_GROUND_MESSAGE_BYTES = 8 * 2 ** 20;

export const ERROR_CODES = { versionNotSupported: '2', couldNotProcess: '50' } as const;

export type HandshakeRefusal =
  'SFERA version incompatible' | 'Architecture not supported' | 'Connectivity not supported';

/** With nothing in it, a reply says "OK": the train already holds what it asked for. */
export interface Reply {
  kind: 'reply';
  journey?: JourneyProfile | 'unavailable';
  /** The train said that it holds a journey profile already. */
  replacesJourney?: boolean;
  /** An id alone is a segment that does not exist. */
  segments?: (SegmentProfile | string)[];
  characteristics?: TrainCharacteristics[];
  errors?: { code: string; text: string }[];
}

export type GroundBody =
  | { kind: 'handshake-acknowledgement' }
  | { kind: 'handshake-rejection'; reason: HandshakeRefusal }
  | { kind: 'journey-update'; journey: JourneyProfile }
  | Reply;

/** As much of a message as a simulated cab uses. */
export interface GroundMessage {
  header: Header;
  kind: GroundBody['kind'];
  journey?: JourneyProfile | 'unavailable';
  /** Why the handshake was rejected. */
  refusal?: string;
}

function writeReply(
  { journey, replacesJourney, segments = [], characteristics = [], errors = [] }: Reply,
  train: TrainKey,
  zone: string,
): string {
  const profiles = [
    journey ? writeJourneyProfile(journey, replacesJourney ? 'Overwrite' : 'Valid', train, zone) : '',
    ...segments.map((segment) => writeSegmentProfile(segment, zone)),
    ...characteristics.map((stock) => writeTrainCharacteristics(stock, train.company)),
  ].join('');
  const faults = errors.map(({ code, text }) =>
    element('G2B_Error', { errorCode: code }, element('AdditionalInfo', { language: 'en', text })),
  );
  const response = element('G2B_MessageResponse', { result: faults.length > 0 ? 'ERROR' : 'OK' }, faults);
  return element('G2B_ReplyPayload', {}, profiles, profiles && faults.length === 0 ? '' : response);
}

export function writeGroundMessage(header: Header, train: TrainKey, body: GroundBody): string {
  const zone = header.sender;
  const reply = (content: string): string => writeMessage('SFERA_G2B_ReplyMessage', header, content);
  switch (body.kind) {
    case 'handshake-acknowledgement': {
      const mode = { DAS_architecture: CONNECTED_MODE.architecture, DAS_connectivity: CONNECTED_MODE.connectivity };
      const content = [element('DAS_OperatingModeSelected', mode), writeZone(zone)];
      return reply(element('DAS_HandshakeAcknowledgement', { reportingTime: 'PT1S' }, content));
    }
    case 'handshake-rejection':
      return reply(element('DAS_HandshakeReject', {}, textElement('HandshakeRejectReason', body.reason)));
    case 'reply':
      return reply(writeReply(body, train, zone));
    case 'journey-update': {
      const payload = element('G2B_EventPayload', {}, writeJourneyProfile(body.journey, 'Overwrite', train, zone));
      return writeMessage('SFERA_G2B_EventMessage', header, payload);
    }
  }
}

const payloadSchema = xmlElement({ JourneyProfile: xmlList(journeyProfileSchema) });
const eventSchema = z.object({ G2B_EventPayload: payloadSchema });
const replySchema = z.object({
  DAS_HandshakeAcknowledgement: xmlElement({}).optional(),
  DAS_HandshakeReject: xmlElement({ HandshakeRejectReason: xmlList(z.string()) }).optional(),
  G2B_ReplyPayload: payloadSchema.optional(),
});

/** `train` is the one that the topic names. Throws nothing but a `Rejection`. */
export function readGroundMessage(payload: Buffer, train: TrainKey): GroundMessage {
  const { root, tree } = readXml(payload, MAX_GROUND_MESSAGE_BYTES);
  if (root !== 'SFERA_G2B_EventMessage' && root !== 'SFERA_G2B_ReplyMessage') {
    throw new Rejection('unsupported', `${root} is not covered`);
  }
  const header = readHeader(tree);
  if (!header.compatible) throw new Rejection('unsupported', 'it is not in SFERA version 4');
  requireOwnTrain(tree, train);
  if (root === 'SFERA_G2B_EventMessage') {
    const journey = readAs(eventSchema, tree).G2B_EventPayload.JourneyProfile.at(-1);
    if (!journey) throw new Rejection('unsupported', 'the event is not a journey profile');
    return { header, kind: 'journey-update', journey: readJourneyProfile(journey) };
  }
  const reply = readAs(replySchema, tree);
  if (reply.DAS_HandshakeAcknowledgement) return { header, kind: 'handshake-acknowledgement' };
  if (reply.DAS_HandshakeReject) {
    return { header, kind: 'handshake-rejection', refusal: reply.DAS_HandshakeReject.HandshakeRejectReason.join(', ') };
  }
  if (!reply.G2B_ReplyPayload) throw new Rejection('malformed', 'the reply is empty');
  const journey = reply.G2B_ReplyPayload.JourneyProfile.at(-1);
  return { header, kind: 'reply', journey: journey && readJourneyProfile(journey) };
}
