/** A scenario's route, stock and timetable in SI units, with every name resolved. */
import { parseClock } from '../../../shared/clock.ts';
import {
  DEFAULT_DWELL_S,
  type Call,
  type RollingStock,
  type Route,
  type Scenario,
} from '../../../shared/scenario/schema.ts';
import { loadRating, type LoadRating } from './load.ts';

export const KMH_PER_MPS = 3.6;

/** A value that holds from `fromM` to the next row's. The first row also holds before its own start. */
export interface ProfileRow {
  fromM: number;
  value: number;
}

export interface RouteProfile {
  lengthM: number;
  speedLimitsMps: ProfileRow[];
  /** Rise over run, positive where the line rises with distance. */
  gradients: ProfileRow[];
  neutralSections: { id: string; endsM: number[] }[];
}

export interface Stock extends LoadRating {
  id: string;
  massKg: number;
  /** Mass with the rotating parts' share. */
  inertiaKg: number;
  lengthM: number;
  maxSpeedMps: number;
  maxEffortN: number;
  wheelPowerW: number;
  effortCurve: { speedMps: number; effortN: number }[];
  efficiency: number;
  auxiliaryW: number;
  powerFactor: number;
  regenerativeShare: number;
  brakingMps2: number;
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
  /** The booked arrival or pass. */
  dueS: number | null;
  /** When a driver who keeps to the timetable means to get here; null where the train runs as fast as it may. */
  aimS: number | null;
  /** From this call on: an index into the route's tracks. */
  track: number;
}

export interface Train {
  id: string;
  /** +1 towards higher km. */
  direction: 1 | -1;
  stock: Stock;
  startS: number;
  calls: TimedCall[];
  /** False for a train that reports but is not in the timetable. Signals take no notice of it. */
  listed: boolean;
}

export interface Corridor {
  route: RouteProfile;
  /** In timetable order. */
  trains: Train[];
}

/** The scenario must have passed validation. */
export function compileCorridor({ route, rollingStock, timetable, control, supply }: Scenario): Corridor {
  const stockById = new Map(rollingStock.map((stock) => [stock.id, compileStock(stock)]));
  const stationM = new Map(route.stations.map(({ id, km }) => [id, km * 1e3]));
  const trains = timetable.map((service): Train => {
    let trackId = service.track;
    const calls = service.calls.map((call) => {
      trackId = call.track ?? trackId;
      const track = route.tracks.findIndex(({ id }) => id === trackId);
      return compileCall(call, lookUp(stationM, call.at), track, control.driving === 'timetable');
    });
    const stock = lookUp(stockById, service.stock);
    const maxSpeedMps = (service.maxSpeedKmh ?? Infinity) / KMH_PER_MPS;
    const [first] = service.calls;
    // A train that is given a departure starts from rest, whatever else its first call says.
    calls[0].stops = first.depart !== undefined;
    return {
      id: service.id,
      direction: calls[calls.length - 1].positionM >= calls[0].positionM ? 1 : -1,
      stock: maxSpeedMps < stock.maxSpeedMps ? { ...stock, maxSpeedMps } : stock,
      startS: parseClock(first.depart ?? first.pass ?? ''),
      calls,
      listed: true,
    };
  });
  return { route: compileRoute(route, supply.neutralSections), trains };
}

export function compileRoute(
  route: Pick<Route, 'lengthKm' | 'speedLimits' | 'gradients'>,
  neutralSections: Scenario['supply']['neutralSections'] = [],
): RouteProfile {
  const gradients = route.gradients.map(({ fromKm, permille }) => ({ fromM: fromKm * 1e3, value: permille / 1e3 }));
  return {
    lengthM: route.lengthKm * 1e3,
    speedLimitsMps: route.speedLimits.map(({ fromKm, kmh }) => ({ fromM: fromKm * 1e3, value: kmh / KMH_PER_MPS })),
    gradients: gradients[0]?.fromM === 0 ? gradients : [{ fromM: 0, value: 0 }, ...gradients],
    neutralSections: neutralSections.map(({ id, km, lengthM }) => ({
      id,
      endsM: [km * 1e3 - lengthM / 2, km * 1e3 + lengthM / 2],
    })),
  };
}

export function compileStock(stock: RollingStock): Stock {
  return {
    ...loadRating(stock.powerFactor, stock.maxCurrentA),
    id: stock.id,
    massKg: stock.massT * 1e3,
    inertiaKg: stock.massT * 1e3 * stock.rotatingMassFactor,
    lengthM: stock.lengthM,
    maxSpeedMps: stock.maxSpeedKmh / KMH_PER_MPS,
    maxEffortN: stock.maxTractiveEffortKn * 1e3,
    wheelPowerW: stock.powerAtWheelKw * 1e3,
    effortCurve: (stock.tractiveEffortCurve ?? []).map(({ kmh, kn }) => ({
      speedMps: kmh / KMH_PER_MPS,
      effortN: kn * 1e3,
    })),
    efficiency: stock.efficiency,
    auxiliaryW: stock.auxiliaryKw * 1e3,
    powerFactor: stock.powerFactor,
    regenerativeShare: stock.regenerativeShare,
    brakingMps2: stock.brakingMs2,
    davis: { aN: stock.davis.aN, bNsPerM: stock.davis.bNsPerM, cNs2PerM2: stock.davis.cNs2PerM2 },
  };
}

/** The same stock, heavier or lighter and so on by these factors. */
export function scaleStock(stock: Stock, mass: number, resistance: number, auxiliary: number, braking: number): Stock {
  const { aN, bNsPerM, cNs2PerM2 } = stock.davis;
  return {
    ...stock,
    massKg: stock.massKg * mass,
    inertiaKg: stock.inertiaKg * mass,
    auxiliaryW: stock.auxiliaryW * auxiliary,
    brakingMps2: stock.brakingMps2 * braking,
    davis: { aN: aN * resistance, bNsPerM: bNsPerM * resistance, cNs2PerM2: cNs2PerM2 * resistance },
  };
}

/** A train with no timetable, from one position to another. It starts and ends at rest if it `stops`. */
export function unlistedTrain(id: string, stock: Stock, track: number, endsM: number[], stops: boolean): Train {
  const call = { station: '', stops, dwellS: 0, departS: -Infinity, dueS: null, aimS: null, track };
  const calls = endsM.map((positionM) => ({ ...call, positionM }));
  return { id, direction: endsM[1] >= endsM[0] ? 1 : -1, stock, startS: 0, calls, listed: false };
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

function compileCall(call: Call, positionM: number, track: number, paced: boolean): TimedCall {
  const { at, arrive, depart, pass, dwellS = DEFAULT_DWELL_S } = call;
  const due = pass ?? arrive;
  const dueS = due === undefined ? null : parseClock(due);
  const departS = depart === undefined ? -Infinity : parseClock(depart);
  const aimS = paced ? (dueS ?? (depart === undefined ? null : departS - dwellS)) : null;
  return { station: at, positionM, stops: pass === undefined, dwellS, departS, dueS, aimS, track };
}

function lookUp<Value>(values: Map<string, Value>, id: string): Value {
  const value = values.get(id);
  if (value === undefined) throw new Error(`"${id}" is not in the scenario, which was not validated.`);
  return value;
}
