/** Messages from a train to the ground, read and written. */
import { z } from 'zod';
import { round } from '../../../shared/numbers.ts';
import {
  type Header,
  readAs,
  readHeader,
  requireOwnTrain,
  writeMessage,
  writeTrain,
  writeZone,
  xmlElement,
  xmlList,
  xmlNumber,
  xmlVersion,
} from './parts.ts';
import { Rejection } from './rejection.ts';
import type { TrainKey } from './topics.ts';
import { element, readXml, textElement, type XmlTree } from './xml.ts';

const MAX_BOARD_MESSAGE_BYTES = 64 * 1024;
const MAX_PROFILES_REQUESTED = 50;

export interface OperatingMode {
  architecture: string;
  connectivity: string;
  /** The device looks on, and does not advise the driver. */
  isReadOnly?: boolean;
}

/** The cab works out its own driving advice, within limits that it is sent. */
export const CONNECTED_MODE: OperatingMode = { architecture: 'BoardAdviceCalculation', connectivity: 'Connected' };

export interface StatusReport {
  kind: 'status-report';
  position?: { segment: string; zone: string; locationM: number; speedKmh?: number };
  versionInUse?: number;
  measuredV?: number;
  /** Negative when regenerating. */
  measuredA?: number;
}

export interface ProfileRequest {
  kind: 'request';
  journey?: { versionInUse?: number };
  segments: string[];
  characteristics: string[];
  /** Names of the other things asked for, which this ground system does not give. */
  others?: string[];
}

export type BoardBody =
  | { kind: 'handshake-request'; modes: OperatingMode[] }
  | ProfileRequest
  | StatusReport
  | { kind: 'session-termination'; journeyEnded: boolean };

export interface BoardMessage {
  header: Header & { compatible: boolean };
  body: BoardBody;
}

const END_OF_JOURNEY = 'End of Journey reached';
const READ_ONLY = 'Read-Only';
const inUse = xmlElement({ '@JP_Version': xmlVersion }).optional();

const requestSchema = z.object({
  DAS_HandshakeRequest: xmlElement({
    DAS_OperatingModesSupported: xmlList(
      xmlElement({
        '@DAS_drivingMode': z.string().optional(),
        '@DAS_architecture': z.string(),
        '@DAS_connectivity': z.string(),
      }),
    ),
  }).optional(),
  B2G_Request: xmlElement({
    SP_Request: xmlList(xmlElement({ '@SP_ID': z.string().max(32) })),
    TC_Request: xmlList(xmlElement({ '@TC_ID': z.string() })),
    JP_Request: xmlList(xmlElement({ TrainIdentification: xmlElement({}), JP_InUse: inUse })),
  }).optional(),
});

const eventSchema = z.object({
  B2G_EventPayload: xmlElement({
    B2G_StatusReport: xmlList(
      xmlElement({
        PositionSpeed: xmlElement({
          '@SP_ID': z.string().max(32),
          '@location': xmlNumber,
          '@speed': xmlNumber.optional(),
          SP_Zone: xmlElement({ IM_ID: z.string() }),
        }).optional(),
        JP_InUse: inUse,
        EnergyData: xmlElement({
          '@measuredVoltage': xmlNumber.optional(),
          '@measuredCurrent': xmlNumber.optional(),
        }).optional(),
      }),
    ),
    SessionTermination: xmlElement({ '@sessionTerminationReason': z.string().optional() }).optional(),
  }),
});

function readRequest(tree: XmlTree): BoardBody {
  const { DAS_HandshakeRequest: handshake, B2G_Request: request } = readAs(requestSchema, tree);
  if (handshake) {
    const modes = handshake.DAS_OperatingModesSupported.map((mode) => ({
      architecture: mode['@DAS_architecture'],
      connectivity: mode['@DAS_connectivity'],
      isReadOnly: mode['@DAS_drivingMode'] === READ_ONLY,
    }));
    return { kind: 'handshake-request', modes };
  }
  if (!request) throw new Rejection('malformed', 'it holds neither DAS_HandshakeRequest nor B2G_Request');
  const segments = [...new Set(request.SP_Request.map((segment) => segment['@SP_ID']))];
  const characteristics = [...new Set(request.TC_Request.map((stock) => stock['@TC_ID']))];
  if (segments.length + characteristics.length > MAX_PROFILES_REQUESTED) {
    throw new Rejection('oversized', `it asks for more than the limit of ${MAX_PROFILES_REQUESTED} profiles`);
  }
  const [journey] = request.JP_Request;
  return {
    kind: 'request',
    journey: journey && { versionInUse: journey.JP_InUse?.['@JP_Version'] },
    segments,
    characteristics,
    others: Object.keys(tree.B2G_Request as XmlTree).filter((name) => !Object.hasOwn(request, name)),
  };
}

function readEvent(tree: XmlTree): BoardBody {
  const { B2G_StatusReport: reports, SessionTermination: termination } = readAs(eventSchema, tree).B2G_EventPayload;
  if (termination) {
    const reason = termination['@sessionTerminationReason'] ?? END_OF_JOURNEY;
    return { kind: 'session-termination', journeyEnded: reason === END_OF_JOURNEY || reason === 'Last SP left' };
  }
  if (reports.length === 0) throw new Rejection('unsupported', 'it is neither a status report nor a termination');
  // The reports in one message share its timestamp, so each part is taken from the last that has it.
  const {
    PositionSpeed: position,
    JP_InUse: profile,
    EnergyData: energy,
  } = reports.reduce((all, report) => ({ ...all, ...report }));
  return {
    kind: 'status-report',
    position: position && {
      segment: position['@SP_ID'],
      zone: position.SP_Zone.IM_ID,
      locationM: position['@location'],
      speedKmh: position['@speed'],
    },
    versionInUse: profile?.['@JP_Version'],
    measuredV: energy?.['@measuredVoltage'],
    measuredA: energy?.['@measuredCurrent'],
  };
}

/** `train` is the one that the topic names. Throws nothing but a `Rejection`. */
export function readBoardMessage(payload: Buffer, train: TrainKey): BoardMessage {
  const { root, tree } = readXml(payload, MAX_BOARD_MESSAGE_BYTES);
  if (root.startsWith('SFERA_G2B_')) throw new Rejection('not-allowed', `only the ground may send ${root}`);
  if (!root.startsWith('SFERA_B2G_')) throw new Rejection('malformed', `${root} is not a SFERA message`);
  const header = readHeader(tree);
  requireOwnTrain(tree, train);
  if (root === 'SFERA_B2G_RequestMessage') return { header, body: readRequest(tree) };
  if (root === 'SFERA_B2G_EventMessage') return { header, body: readEvent(tree) };
  throw new Rejection('unsupported', `${root} is not covered`);
}

function writeInUse(version: number | undefined): string {
  return version === undefined ? '' : element('JP_InUse', { JP_Version: version });
}

function rounded(value: number | undefined, decimals: number): number | undefined {
  return value === undefined ? undefined : round(value, decimals);
}

function writeReport({ position, versionInUse, measuredV, measuredA }: StatusReport, train: TrainKey): string {
  const where = position && {
    SP_ID: position.segment,
    location: round(position.locationM, 2),
    speed: rounded(position.speedKmh, 2),
  };
  const energy = { measuredVoltage: rounded(measuredV, 0), measuredCurrent: rounded(measuredA, 2) };
  return element('B2G_StatusReport', {}, [
    writeTrain(train),
    position ? element('PositionSpeed', where, writeZone(position.zone)) : '',
    writeInUse(versionInUse),
    measuredV === undefined && measuredA === undefined ? '' : element('EnergyData', energy),
  ]);
}

export function writeBoardMessage(header: Header, train: TrainKey, body: BoardBody): string {
  const request = (content: string): string => writeMessage('SFERA_B2G_RequestMessage', header, content);
  const event = (content: string): string =>
    writeMessage('SFERA_B2G_EventMessage', header, element('B2G_EventPayload', {}, content));
  switch (body.kind) {
    case 'handshake-request': {
      const modes = body.modes.map(({ architecture, connectivity, isReadOnly }) =>
        element('DAS_OperatingModesSupported', {
          DAS_drivingMode: isReadOnly ? READ_ONLY : 'GoA1',
          DAS_architecture: architecture,
          DAS_connectivity: connectivity,
        }),
      );
      return request(element('DAS_HandshakeRequest', { statusReportsEnabled: true }, modes));
    }
    case 'request':
      return request(
        element(
          'B2G_Request',
          {},
          body.segments.map((id) => element('SP_Request', { SP_ID: id }, writeZone(header.recipient))),
          body.characteristics.map((id) =>
            element('TC_Request', { TC_ID: id }, textElement('TC_RU_ID', train.company)),
          ),
          body.journey ? element('JP_Request', {}, writeTrain(train), writeInUse(body.journey.versionInUse)) : '',
        ),
      );
    case 'status-report':
      return event(writeReport(body, train));
    case 'session-termination': {
      const sessionTerminationReason = body.journeyEnded ? END_OF_JOURNEY : 'Cab inactive';
      return event(element('SessionTermination', { sessionTerminationReason }, writeTrain(train)));
    }
  }
}
