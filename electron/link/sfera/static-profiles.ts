/** Segment profiles and train characteristics: what a cab needs to know of the line and of its own train. */
import { round } from '../../../shared/numbers.ts';
import type { RollingStock } from '../../../shared/scenario/schema.ts';
import type { Reference } from './journey-profile.ts';
import { writeZone } from './parts.ts';
import { element, textElement } from './xml.ts';

const MAX_UNSIGNED_SHORT = 65_535;

interface Place {
  id: string;
  name?: string;
  locationM: number;
  /** TAF/TAP: two letters for the country, and then the primary code. */
  locationCode?: string;
}

/** Locations count from the segment's start. A speed or a gradient holds until the next; the first is at 0. */
export interface SegmentProfile extends Reference {
  name: string;
  lengthM: number;
  timingPoints: Place[];
  speeds: { locationM: number; kmh: number }[];
  /** Positive uphill. */
  gradients: { locationM: number; permille: number }[];
  ratedV: number;
  frequencyHz: number;
}

export interface TrainCharacteristics extends Reference {
  stock: RollingStock;
}

function unsignedShort(value: number): number {
  return Math.min(MAX_UNSIGNED_SHORT, Math.round(value));
}

/** SFERA writes a quantity along a segment as its start, and then each change. */
function writeSteps<Step extends { locationM: number }>(
  name: string,
  steps: Step[],
  attributesOf: (step: Step) => Record<string, string | number | boolean>,
): string {
  const [start, ...changes] = steps;
  return element(
    name,
    {},
    element(`${name}Start`, attributesOf(start)),
    changes.map((step) => element(`${name}Change`, { location: round(step.locationM, 2), ...attributesOf(step) })),
  );
}

function writeLocationCode(code: string): string[] {
  return [
    textElement('teltsi_CountryCodeISO', code.slice(0, 2)),
    textElement('teltsi_LocationPrimaryCode', String(Number(code.slice(2)))),
  ];
}

function writeTimingPoint({ id, name, locationM, locationCode }: Place): string {
  return element('TimingPoint', { TP_ID: id, location: round(locationM, 2) }, [
    locationCode ? element('TAF_TAP_LocationReference', {}, writeLocationCode(locationCode)) : '',
    name ? element('TP_Name', { name }) : '',
  ]);
}

/** What a timing point's location code refers to. None for a place that has no code. */
function writeLocations({ id, name = id, locationM, locationCode }: Place): string[] {
  if (!locationCode) return [];
  const location = round(locationM, 2);
  const area = { startEndQualifier: 'StartsEnds', startLocation: location, endLocation: location };
  const identity = [...writeLocationCode(locationCode), textElement('teltsi_PrimaryLocationName', name)];
  const attributes = { ...area, TAF_TAP_location_abbreviation: id };
  return [element('TAF_TAP_Location', attributes, element('TAF_TAP_LocationIdent', {}, identity))];
}

/** Given only an id, it says that there is no such segment. */
export function writeSegmentProfile(segment: SegmentProfile | string, zone: string): string {
  if (typeof segment === 'string') {
    const unknown = { SP_ID: segment, SP_VersionMajor: 0, SP_VersionMinor: 0, SP_Length: 0, SP_Status: 'Invalid' };
    return element('SegmentProfile', unknown, writeZone(zone));
  }
  const attributes = {
    SP_ID: segment.id,
    SP_VersionMajor: segment.version,
    SP_VersionMinor: 0,
    SP_Length: round(segment.lengthM, 2),
    SP_Name: segment.name,
    SP_Status: 'Valid',
  };
  const locations = segment.timingPoints.flatMap(writeLocations);
  const voltage = { voltageValue: unsignedShort(segment.ratedV), frequency: round(segment.frequencyHz, 2) };
  const characteristics = [
    writeSteps('StaticSpeedProfile', segment.speeds, ({ kmh }) => ({ SSP_Speed: round(kmh, 2), SSP_Front: false })),
    writeSteps('Gradient', segment.gradients, ({ permille }) => ({
      gradientValue: round(Math.abs(permille), 3),
      gradientDirection: permille < 0 ? 'Downhill' : 'Uphill',
    })),
    element('RatedVoltage', {}, element('RatedVoltageStart', voltage)),
  ];
  return element('SegmentProfile', attributes, [
    writeZone(zone),
    element('SP_Points', {}, segment.timingPoints.map(writeTimingPoint)),
    locations.length > 0 ? element('SP_Areas', {}, locations) : '',
    element('SP_Characteristics', {}, characteristics),
  ]);
}

export function writeTrainCharacteristics({ id, version, stock }: TrainCharacteristics, company: string): string {
  const features = {
    trainLength: unsignedShort(stock.lengthM),
    trainMaxSpeed: unsignedShort(stock.maxSpeedKmh),
    trainWeight: unsignedShort(stock.massT),
    comfortableBraking: stock.brakingMs2,
    rolloutCoefficientA: stock.davis.aN,
    rolloutCoefficientB: stock.davis.bNsPerM,
    rolloutCoefficientC: stock.davis.cNs2PerM2,
    rotatingMassFactor: stock.rotatingMassFactor,
  };
  return element('TrainCharacteristics', { TC_ID: id, TC_VersionMajor: version, TC_VersionMinor: 0 }, [
    textElement('TC_RU_ID', company),
    element('TC_Features', features),
  ]);
}
