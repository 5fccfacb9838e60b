/** A scenario's route, stock and timetable in SI units, with every name resolved. */
import { parseClock } from '../../shared/clock.ts';
import type { Call, RollingStock, Route, Scenario } from '../../shared/scenario/schema.ts';
import { loadRating, type LoadRating } from './supply/load.ts';

const DEFAULT_DWELL_S = 30;
export const KMH_PER_MS = 3.6;

/** A value that holds from `fromM` to the next row's. The first row also holds before its own start. */
export interface ProfileRow {
  fromM: number;
  value: number;
}

export interface RouteProfile {
  lengthM: number;
  speedLimitsMs: ProfileRow[];
  /** Rise over run, positive where the line rises with distance. */
  gradients: ProfileRow[];
}

export interface Stock extends LoadRating {
  id: string;
  massKg: number;
  /** Mass with the rotating parts' share. */
  inertiaKg: number;
  lengthM: number;
  maxSpeedMs: number;
  maxEffortN: number;
  wheelPowerW: number;
  effortCurve: { speedMs: number; effortN: number }[];
  efficiency: number;
  auxiliaryW: number;
  powerFactor: number;
  regenerativeShare: number;
  brakingMs2: number;
  davis: RollingStock['davis'];
}

export interface TimedCall {
  station: string;
  positionM: number;
  /** False for a pass. A first call that stops is a start from rest. */
  stops: boolean;
  dwellS: number;
  /** The train does not leave a stop before this; −Infinity where no time is given. */
  departS: number;
  /** The booked arrival or pass, which only measures lateness. */
  dueS: number | null;
}

export interface Train {
  id: string;
  /** Index into the route's tracks. */
  track: number;
  /** +1 towards higher km. */
  direction: 1 | -1;
  stock: Stock;
  startS: number;
  calls: TimedCall[];
}

export interface Corridor {
  route: RouteProfile;
  /** In timetable order. */
  trains: Train[];
}

/** The scenario must have passed validation. */
export function compileCorridor({ route, rollingStock, timetable }: Scenario): Corridor {
  const stockById = new Map(rollingStock.map((stock) => [stock.id, compileStock(stock)]));
  const stationM = new Map(route.stations.map(({ id, km }) => [id, km * 1e3]));
  const trains = timetable.map((service): Train => {
    const calls = service.calls.map((call) => compileCall(call, lookUp(stationM, call.at)));
    const [first] = service.calls;
    // A train that is given a departure starts from rest, whatever else its first call says.
    calls[0].stops = first.depart !== undefined;
    return {
      id: service.id,
      track: route.tracks.findIndex(({ id }) => id === service.track),
      direction: calls[calls.length - 1].positionM >= calls[0].positionM ? 1 : -1,
      stock: lookUp(stockById, service.stock),
      startS: parseClock(first.depart ?? first.pass ?? ''),
      calls,
    };
  });
  return { route: compileRoute(route), trains };
}

export function compileRoute(route: Pick<Route, 'lengthKm' | 'speedLimits' | 'gradients'>): RouteProfile {
  const gradients = route.gradients.map(({ fromKm, permille }) => ({ fromM: fromKm * 1e3, value: permille / 1e3 }));
  return {
    lengthM: route.lengthKm * 1e3,
    speedLimitsMs: route.speedLimits.map(({ fromKm, kmh }) => ({ fromM: fromKm * 1e3, value: kmh / KMH_PER_MS })),
    gradients: gradients[0]?.fromM === 0 ? gradients : [{ fromM: 0, value: 0 }, ...gradients],
  };
}

export function compileStock(stock: RollingStock): Stock {
  return {
    ...loadRating(stock.powerFactor, stock.maxCurrentA),
    id: stock.id,
    massKg: stock.massT * 1e3,
    inertiaKg: stock.massT * 1e3 * stock.rotatingMassFactor,
    lengthM: stock.lengthM,
    maxSpeedMs: stock.maxSpeedKmh / KMH_PER_MS,
    maxEffortN: stock.maxTractiveEffortKn * 1e3,
    wheelPowerW: stock.powerAtWheelKw * 1e3,
    effortCurve: (stock.tractiveEffortCurve ?? []).map(({ kmh, kn }) => ({
      speedMs: kmh / KMH_PER_MS,
      effortN: kn * 1e3,
    })),
    efficiency: stock.efficiency,
    auxiliaryW: stock.auxiliaryKw * 1e3,
    powerFactor: stock.powerFactor,
    regenerativeShare: stock.regenerativeShare,
    brakingMs2: stock.brakingMs2,
    davis: { aN: stock.davis.aN, bNsPerM: stock.davis.bNsPerM, cNs2PerM2: stock.davis.cNs2PerM2 },
  };
}

/** The index of the row that holds at a position. */
export function rowAt(rows: ProfileRow[], positionM: number): number {
  let low = 0;
  let high = rows.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (rows[middle].fromM <= positionM) low = middle;
    else high = middle - 1;
  }
  return low;
}

function compileCall({ at, arrive, depart, pass, dwellS }: Call, positionM: number): TimedCall {
  const due = pass ?? arrive;
  return {
    station: at,
    positionM,
    stops: pass === undefined,
    dwellS: dwellS ?? DEFAULT_DWELL_S,
    departS: depart === undefined ? -Infinity : parseClock(depart),
    dueS: due === undefined ? null : parseClock(due),
  };
}

function lookUp<Value>(values: Map<string, Value>, id: string): Value {
  const value = values.get(id);
  if (value === undefined) throw new Error(`"${id}" is not in the scenario, which was not validated.`);
  return value;
}
