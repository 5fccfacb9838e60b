import { round } from '../numbers.ts';
import {
  SCENARIO_FORMAT,
  type Feeding,
  type Route,
  type Scenario,
  type Station,
  type Supply,
} from '../scenario/schema.ts';
import { newFeeder } from './defaults.ts';
import { freeId } from './edits.ts';
import { STOCK_LIBRARY } from './stock-library.ts';

/** All that a new corridor needs. */
export interface CorridorOutline {
  name: string;
  lengthKm: number;
  speedKmh: number;
  trackCount: keyof typeof TRACK_LAYOUTS;
  stations: { name: string; km: number }[];
  feedersKm: number[];
  loopOhmPerKm: { resistance: number; reactance: number };
}

const TRACK_LAYOUTS = {
  1: [{ id: 'single', direction: 'both' }],
  2: [
    { id: 'down', direction: 'increasing' },
    { id: 'up', direction: 'decreasing' },
  ],
  4: [
    { id: 'down-slow', direction: 'increasing' },
    { id: 'down-fast', direction: 'increasing' },
    { id: 'up-fast', direction: 'decreasing' },
    { id: 'up-slow', direction: 'decreasing' },
  ],
} satisfies Record<number, Route['tracks']>;

/** A train must not stop in a neutral section. */
const CLEAR_OF_STATIONS_KM = 0.3;

/** The first three letters of the name, with a number if one of the `others` has those. */
export function newStationId(name: string, others: Station[]): string {
  return freeId([...name.toUpperCase().replace(/[^\p{L}\p{N}]/gu, '')].slice(0, 3).join('') || 'STN', others);
}

function nameStations(outlines: CorridorOutline['stations']): Station[] {
  const stations: Station[] = [];
  for (const { name, km } of outlines) stations.push({ id: newStationId(name, stations), name: name.trim(), km });
  return stations;
}

/** One between each two feeders, as near the middle as the stations allow. */
function separate(feedersKm: number[], stations: Station[]): Supply['neutralSections'] {
  const sortedKm = feedersKm.toSorted((a, b) => a - b);
  return sortedKm.slice(1).map((toKm, index) => {
    const fromKm = sortedKm[index];
    const choicesKm = [0.5, 0.48, 0.52, 0.45, 0.55, 0.4, 0.6, 0.3, 0.7].map((share) =>
      round(fromKm + share * (toKm - fromKm), 2),
    );
    const km = choicesKm.find((choiceKm) =>
      stations.every((station) => Math.abs(station.km - choiceKm) >= CLEAR_OF_STATIONS_KM),
    );
    return { id: `NS-${index + 1}`, km: km ?? choicesKm[0], lengthM: 10 };
  });
}

/** A scenario with no trains yet, and a feeding for the loss of each feeder. It keeps the order of the outline's lists. */
export function newCorridor(outline: CorridorOutline): Scenario {
  const { name, lengthKm, speedKmh, feedersKm, loopOhmPerKm } = outline;
  const tracks = TRACK_LAYOUTS[outline.trackCount];
  const stations = nameStations(outline.stations);
  const feeders = feedersKm.map((km, index) => newFeeder({ id: `FS-${index + 1}`, km }));
  const neutralSections = separate(feedersKm, stations);
  const outages = feeders
    .toSorted((a, b) => a.km - b.km)
    .flatMap(({ id }, index): Feeding[] => {
      const neighbour = neutralSections[Math.max(0, index - 1)];
      return neighbour ? [{ id: `${id}-out`, outOfService: [id], bridged: [neighbour.id] }] : [];
    });
  const rollingStock = STOCK_LIBRARY.slice(0, 2).map(({ stock }) => stock);
  const tracksExcept = (kind: string): string[] => tracks.map(({ id }) => id).filter((id) => !id.endsWith(kind));
  return {
    format: SCENARIO_FORMAT,
    name: name.trim(),
    route: {
      lengthKm,
      tracks,
      stations,
      speedLimits: [{ fromKm: 0, kmh: speedKmh }],
      gradients: [{ fromKm: 0, permille: 0 }],
    },
    supply: {
      frequencyHz: 50,
      limits: { nominalKv: 25, minKv: 17.5, maxKv: 29, derateBelowKv: 19, cutOffKv: 12.5, regenDerateAboveKv: 27.5 },
      line: { loopOhmPerKm },
      feeders,
      neutralSections,
      parallelingPosts: [],
      autotransformers: [],
      feedings: [{ id: 'normal', outOfService: [], bridged: [] }, ...outages],
    },
    rollingStock,
    timetable: [],
    control: {
      feeding: 'normal',
      capLevels: [1, 0.85, 0.7, 0.55],
      staticCap: 0.85,
      marginKv: 1.5,
      reserveKv: 0.5,
      maxDelayS: 60,
      advisoryCostS: 2,
      enforce: ['lowSpell'],
    },
    timingLoads: [
      { power: 'E', stock: rollingStock[0].id, tracks: tracksExcept('slow') },
      { power: 'EMU', stock: rollingStock[1].id, tracks: tracksExcept('fast') },
    ],
  };
}
