/** The journey profile: a train's calls, and the current limits that are Headroom's advice. */
import { z } from 'zod';
import { round } from '../../../shared/numbers.ts';
import {
  writeInstant,
  writeTrain,
  writeZone,
  xmlElement,
  xmlInstant,
  xmlList,
  xmlNumber,
  xmlVersion,
} from './parts.ts';
import { Rejection } from './rejection.ts';
import type { TrainKey } from './topics.ts';
import { element, textElement } from './xml.ts';

const LIMIT_TYPE = 'TractionTotalCurrent';

/** A segment profile or train characteristics. The version changes whenever the content does. */
export interface Reference {
  id: string;
  version: string;
}

export interface TimingPoint {
  id: string;
  stops: boolean;
  arrivalMs?: number;
  departureMs?: number;
  dwellS?: number;
}

export interface CurrentLimit {
  /** From the start of the segment. */
  startM: number;
  endM: number;
  /** All that the train may draw, auxiliaries included. */
  maxCurrentA: number;
  startMs?: number;
  endMs: number;
  reason: string;
}

/** Every journey lies on one segment, which it runs in the nominal direction. */
export interface JourneyProfile {
  version: number;
  segment: Reference;
  characteristics?: Reference;
  timingPoints: TimingPoint[];
  limits: CurrentLimit[];
}

/** The schema allows all of these, and none can be followed. */
function checkLimit(limit: CurrentLimit): CurrentLimit {
  if (!(limit.maxCurrentA >= 0)) throw new Rejection('impossible', `a limit of ${limit.maxCurrentA} A is negative`);
  if (!(limit.startM >= 0 && limit.startM < limit.endM)) {
    throw new Rejection('impossible', `a limit cannot run from ${limit.startM} m to ${limit.endM} m`);
  }
  if (limit.endMs < (limit.startMs ?? 0)) throw new Rejection('impossible', 'a limit ends before it starts');
  return limit;
}

function optionalInstant(timestampMs: number | undefined): string | undefined {
  return timestampMs === undefined ? undefined : writeInstant(timestampMs);
}

function writeTimingPoint({ id, stops, arrivalMs, departureMs, dwellS }: TimingPoint, last: boolean): string {
  const attributes = {
    TP_latestArrivalTime: optionalInstant(arrivalMs),
    TP_StopSkipPass: stops ? 'Stopping_Point' : 'Passing_Point',
    TP_Information: last ? 'End_of_Journey' : 'None',
  };
  const departure = {
    departureTime: optionalInstant(departureMs),
    minimumDwellTime: dwellS === undefined ? undefined : `PT${Math.round(dwellS)}S`,
  };
  return element('TimingPointConstraints', attributes, [
    element('TimingPointReference', {}, element('TP_ID_Reference', { TP_ID: id })),
    departure.departureTime ? element('StoppingPointDepartureDetails', departure) : '',
  ]);
}

function writeLimit(limit: CurrentLimit): string {
  checkLimit(limit);
  const attributes = {
    temporaryConstraintType: LIMIT_TYPE,
    startEndQualifier: 'StartsEnds',
    startLocation: round(limit.startM, 2),
    endLocation: round(limit.endM, 2),
    startTime: optionalInstant(limit.startMs),
    endTime: writeInstant(limit.endMs),
  };
  return element('TemporaryConstraints', attributes, [
    element(LIMIT_TYPE, { maxCurValue: round(limit.maxCurrentA, 2) }),
    limit.reason && element('TemporaryConstraintReason', { language: 'en', text: limit.reason }),
  ]);
}

/** A profile that replaces another is an `Overwrite`. A cab may merge an `Update`, and so keep a limit that was lifted. */
export function writeJourneyProfile(
  profile: JourneyProfile | 'unavailable',
  status: 'Valid' | 'Overwrite',
  train: TrainKey,
  zone: string,
): string {
  if (profile === 'unavailable') return element('JourneyProfile', { JP_Status: 'Unavailable' }, writeTrain(train));
  const { version, segment, characteristics, timingPoints, limits } = profile;
  const stock = {
    TC_ID: characteristics?.id,
    TC_VersionMajor: characteristics?.version,
    TC_VersionMinor: 0,
    location: 0,
  };
  const reference = element(
    'SegmentProfileReference',
    { SP_ID: segment.id, SP_VersionMajor: segment.version, SP_VersionMinor: 0, SP_Direction: 'Nominal' },
    writeZone(zone),
    timingPoints.map((point, index) => writeTimingPoint(point, index === timingPoints.length - 1)),
    limits.map(writeLimit),
    characteristics ? element('TrainCharacteristicsRef', stock, textElement('TC_RU_ID', train.company)) : '',
  );
  return element('JourneyProfile', { JP_Status: status, JP_Version: version }, writeTrain(train), reference);
}

const constraintSchema = xmlElement({
  '@temporaryConstraintType': z.string(),
  '@startLocation': xmlNumber.optional(),
  '@endLocation': xmlNumber.optional(),
  '@startTime': xmlInstant.optional(),
  '@endTime': xmlInstant.optional(),
  [LIMIT_TYPE]: xmlElement({ '@maxCurValue': xmlNumber }).optional(),
  TemporaryConstraintReason: xmlList(xmlElement({ '@text': z.string() })),
});

export const journeyProfileSchema = xmlElement({
  '@JP_Status': z.enum(['Valid', 'Invalid', 'Unavailable', 'Update', 'Overwrite']).optional(),
  '@JP_Version': xmlVersion.optional(),
  TrainIdentification: xmlElement({}),
  SegmentProfileReference: xmlList(
    xmlElement({
      '@SP_ID': z.string(),
      '@SP_VersionMajor': z.string(),
      '@SP_Direction': z.string().optional(),
      TimingPointConstraints: xmlList(
        xmlElement({
          '@TP_latestArrivalTime': xmlInstant.optional(),
          '@TP_StopSkipPass': z.string().optional(),
          TimingPointReference: xmlElement({ TP_ID_Reference: xmlElement({ '@TP_ID': z.string() }) }),
          StoppingPointDepartureDetails: xmlElement({ '@departureTime': xmlInstant }).optional(),
        }),
      ),
      TemporaryConstraints: xmlList(constraintSchema),
      TrainCharacteristicsRef: xmlList(xmlElement({ '@TC_ID': z.string(), '@TC_VersionMajor': z.string() })),
    }),
  ),
});

/** None for a constraint of another kind. */
function readLimits(constraint: z.output<typeof constraintSchema>): CurrentLimit[] {
  const { '@temporaryConstraintType': type, [LIMIT_TYPE]: current } = constraint;
  if ((type === LIMIT_TYPE) !== (current !== undefined)) {
    throw new Rejection('malformed', `a constraint of type ${type} does not match its content`);
  }
  if (!current) return [];
  const { '@startLocation': startM, '@endLocation': endM, '@startTime': startMs, '@endTime': endMs } = constraint;
  if (startM === undefined || endM === undefined || endMs === undefined) {
    throw new Rejection('unsupported', 'a limit needs a startLocation, an endLocation and an endTime');
  }
  const reason = constraint.TemporaryConstraintReason[0]?.['@text'] ?? '';
  return [checkLimit({ startM, endM, maxCurrentA: current['@maxCurValue'], startMs, endMs, reason })];
}

export function readJourneyProfile(profile: z.output<typeof journeyProfileSchema>): JourneyProfile | 'unavailable' {
  const { '@JP_Status': status, '@JP_Version': version, SegmentProfileReference: references } = profile;
  if (status === 'Unavailable' || status === 'Invalid') return 'unavailable';
  if (version === undefined) throw new Rejection('malformed', 'JourneyProfile/@JP_Version: missing');
  const [reference] = references;
  if (references.length !== 1 || reference['@SP_Direction'] === 'Reverse') {
    throw new Rejection('unsupported', 'a journey must lie on one segment, in its nominal direction');
  }
  const [stock] = reference.TrainCharacteristicsRef;
  return {
    version,
    segment: { id: reference['@SP_ID'], version: reference['@SP_VersionMajor'] },
    characteristics: stock && { id: stock['@TC_ID'], version: stock['@TC_VersionMajor'] },
    timingPoints: reference.TimingPointConstraints.map((point) => ({
      id: point.TimingPointReference.TP_ID_Reference['@TP_ID'],
      stops: point['@TP_StopSkipPass'] === 'Stopping_Point',
      arrivalMs: point['@TP_latestArrivalTime'],
      departureMs: point.StoppingPointDepartureDetails?.['@departureTime'],
    })),
    limits: reference.TemporaryConstraints.flatMap(readLimits),
  };
}
