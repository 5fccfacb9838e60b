/** What the editor fills in for something new: ordinary values for a 25 kV, 50 Hz railway. */
import type { Conductor, Feeder, Route, Scenario, Service, Supply } from '../scenario/schema.ts';
import { round } from '../numbers.ts';
import { freeId } from './edits.ts';

export const DEFAULT_LOOP_OHM_PER_KM = { resistance: 0.17, reactance: 0.43 };
const TRACK_SPACING_M = 3.5;
const HALF_GAUGE_M = 0.755;

export function newFeeder({ id, km }: Pick<Feeder, 'id' | 'km'>): Feeder {
  return { id, km, noLoadKv: 27.5, resistanceOhm: 0.5, reactanceOhm: 4.5, earthOhm: 1, ratingMva: 18 };
}

/** A contact wire, a catenary and two rails for each track. */
export function newConductorLine(tracks: Route['tracks']): Supply['line'] {
  const conductors = tracks.flatMap(({ id: track }, index): Conductor[] => {
    const xM = (index - (tracks.length - 1) / 2) * TRACK_SPACING_M;
    const overhead = { role: 'contact', track, xM, capacitanceNfPerKm: 6 } as const;
    const rail = { role: 'rail', track, yM: 0.2, resistanceOhmPerKm: 0.135, gmrMm: 12.8, leakageSPerKm: 0.1 } as const;
    return [
      { id: `${track}-contact`, ...overhead, yM: 4.7, resistanceOhmPerKm: 0.17, gmrMm: 4.6 },
      { id: `${track}-catenary`, ...overhead, yM: 5.6, resistanceOhmPerKm: 0.43, gmrMm: 4 },
      { id: `${track}-rail-a`, ...rail, xM: round(xM - HALF_GAUGE_M, 3) },
      { id: `${track}-rail-b`, ...rail, xM: round(xM + HALF_GAUGE_M, 3) },
    ];
  });
  return { earthResistivityOhmM: 100, bondEveryKm: 1, conductors };
}

/** It stops at every station, on the first track that runs its way; undefined if none does. */
export function newService(
  { route, rollingStock, timetable }: Scenario,
  direction: 'increasing' | 'decreasing',
): Service | undefined {
  const track = route.tracks.find((each) => each.direction === direction || each.direction === 'both');
  if (!track) return undefined;
  const sign = direction === 'decreasing' ? -1 : 1;
  const stations = route.stations
    .toSorted((a, b) => sign * (a.km - b.km))
    .filter(({ km }, index, sorted) => km !== sorted[index - 1]?.km);
  return {
    id: freeId('train', timetable),
    stock: rollingStock[0]?.id ?? '',
    track: track.id,
    calls: stations.map(({ id }, index) => (index === 0 ? { at: id, depart: '08:00:00' } : { at: id })),
  };
}

/** The middle of the longest stretch that holds none of these, to a tenth of a km. */
export function roomiestKm(lengthKm: number, items: { km: number }[]): number {
  const marksKm = [0, lengthKm, ...items.map(({ km }) => km)].filter(Number.isFinite).sort((a, b) => a - b);
  const gapsKm = marksKm.slice(1).map((km, index) => km - marksKm[index]);
  const widest = gapsKm.indexOf(Math.max(...gapsKm));
  return widest < 0 ? 0 : round(marksKm[widest] + gapsKm[widest] / 2, 1);
}
