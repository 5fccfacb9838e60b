import { z } from 'zod';
import { clamp, round, sum } from '../../../shared/numbers.ts';
import type { RollingStock } from '../../../shared/scenario/schema.ts';

const GRAVITY_MS2 = 9.80665;
const REFERENCE_SPEED_MS = 100 / 3.6;
const HEAD_WIND_MS = 15 / 3.6;
/** For a unit that gives no tractive effort. */
const ADHESION = 0.2;
const DEFAULT_ROTATING_MASS = { powered: 1.09, hauled: 1.06 };
const DEFAULT_BRAKING_MS2 = { passenger: 0.375, freight: 0.225 };

/** A railtoolkit file says nothing of the electrical side, so these are assumed. */
export const ASSUMED_ELECTRICS = { efficiency: 0.87, auxiliaryKw: 0, powerFactor: 0.96, regenerativeShare: 0 };
/** The assumed current limit lets the train draw full power down to this voltage. */
export const FULL_POWER_DOWN_TO_KV = 19;

const permille = z.number().nonnegative().max(1000).default(0);
const massT = z.number().nonnegative().max(100_000);

export const vehicleSchema = z.object({
  id: z.string(),
  vehicle_type: z.enum(['traction unit', 'multiple unit', 'passenger', 'freight']),
  power_type: z.string().optional(),
  length: z.number().positive().max(10_000),
  mass: massT.min(0.1),
  load_limit: massT.default(0),
  mass_traction: massT.min(0.1).optional(),
  speed_limit: z.number().min(1).max(600).optional(),
  a_braking: z
    .number()
    .refine((value) => Math.abs(value) >= 0.01 && Math.abs(value) <= 5, 'expected a braking rate of 0.01 to 5 m/s²')
    .optional(),
  rotation_mass: z.number().min(1).max(2).optional(),
  base_resistance: permille,
  rolling_resistance: permille,
  air_resistance: permille,
  /** Pairs of km/h and newtons. */
  tractive_effort: z
    .array(z.tuple([z.number().nonnegative().max(600), z.number().nonnegative().max(1e8)]))
    .min(2)
    .max(2000)
    .optional(),
});
export type Vehicle = z.output<typeof vehicleSchema>;
type Davis = RollingStock['davis'];
type Curve = NonNullable<RollingStock['tractiveEffortCurve']>;

export function isPowered({ vehicle_type }: Vehicle): boolean {
  return vehicle_type === 'traction unit' || vehicle_type === 'multiple unit';
}

/** A unit that does not say is taken to be electric. */
export function drawsFromLine(vehicle: Vehicle): boolean {
  return isPowered(vehicle) && !/^(diesel|steam|hydrogen|battery)/i.test(vehicle.power_type ?? '');
}

const loadedMassT = ({ mass, load_limit }: Vehicle): number => mass + load_limit;
const drivenMassT = ({ mass, mass_traction }: Vehicle): number => mass_traction ?? mass;

/** g·[constant + linear·v/v₀ + air·((v + w)/v₀)²] multiplied out, each term being tonnes times ‰. */
function expand(constant: number, linear: number, air: number, windMs: number): Davis {
  const square = (GRAVITY_MS2 * air) / REFERENCE_SPEED_MS ** 2;
  return {
    aN: GRAVITY_MS2 * constant + square * windMs ** 2,
    bNsPerM: (GRAVITY_MS2 * linear) / REFERENCE_SPEED_MS + 2 * square * windMs,
    cNs2PerM2: square,
  };
}

function unitResistance(unit: Vehicle): Davis {
  const constant = unit.base_resistance * drivenMassT(unit) + unit.rolling_resistance * (unit.mass - drivenMassT(unit));
  return expand(constant, 0, unit.air_resistance * unit.mass, HEAD_WIND_MS);
}

/** Each coefficient is the mean over the vehicles, and acts on their loaded mass. */
function hauledResistance(formation: Vehicle[], type: 'passenger' | 'freight'): Davis {
  const vehicles = formation.filter(({ vehicle_type }) => vehicle_type === type);
  const meanMassT = sum(vehicles.map(loadedMassT)) / Math.max(1, vehicles.length);
  const [base, rolling, air] = (['base_resistance', 'rolling_resistance', 'air_resistance'] as const).map(
    (key) => meanMassT * sum(vehicles.map((vehicle) => vehicle[key])),
  );
  return type === 'passenger' ? expand(base, rolling, air, HEAD_WIND_MS) : expand(base, 0, air, 0);
}

function effortKn(unit: Vehicle, kmh: number): number {
  const pairs = unit.tractive_effort;
  if (!pairs) return ADHESION * GRAVITY_MS2 * drivenMassT(unit);
  const next = pairs.findIndex(([speedKmh]) => speedKmh >= kmh);
  if (next <= 0) return pairs[next < 0 ? pairs.length - 1 : 0][1] / 1000;
  const [[fromKmh, fromN], [toKmh, toN]] = [pairs[next - 1], pairs[next]];
  return (fromN + ((toN - fromN) * (kmh - fromKmh)) / (toKmh - fromKmh)) / 1000;
}

/** The units pull together. */
function combinedCurve(units: Vehicle[], maxSpeedKmh: number): Curve {
  const counts = [...Map.groupBy(units, (unit) => unit)];
  const speedsKmh = counts.flatMap(([unit]) => (unit.tractive_effort ?? []).map(([kmh]) => kmh));
  return [...new Set([0, ...speedsKmh.filter((kmh) => kmh < maxSpeedKmh), maxSpeedKmh])]
    .sort((a, b) => a - b)
    .map((kmh) => ({ kmh, kn: round(sum(counts.map(([unit, { length }]) => length * effortKn(unit, kmh))), 6) }));
}

/** Between two rows effort is linear, so power is a parabola, whose top may lie between them. */
function peakPowerKw(curve: Curve): number {
  return curve.slice(1).reduce((peakKw, to, index) => {
    const from = curve[index];
    const slope = (to.kn - from.kn) / (to.kmh - from.kmh);
    const topKmh = slope < 0 ? clamp((from.kmh - from.kn / slope) / 2, from.kmh, to.kmh) : to.kmh;
    return Math.max(peakKw, ((from.kn + slope * (topKmh - from.kmh)) * topKmh) / 3.6);
  }, 0);
}

/** The train as one body. The formation holds at least one vehicle that `pulls`. */
export function deriveStock(id: string, formation: Vehicle[], pulls = isPowered): RollingStock {
  const units = formation.filter(isPowered);
  const parts = [
    ...units.map(unitResistance),
    hauledResistance(formation, 'passenger'),
    hauledResistance(formation, 'freight'),
  ];
  const total = (key: keyof Davis): number => round(sum(parts.map((part) => part[key])), 4);
  const rotatingT = formation.map(
    (vehicle) =>
      vehicle.mass * (vehicle.rotation_mass ?? DEFAULT_ROTATING_MASS[isPowered(vehicle) ? 'powered' : 'hauled']),
  );
  const stated = formation.flatMap(({ speed_limit }) => speed_limit ?? []);
  const curveEnds = formation.flatMap(({ tractive_effort }) => tractive_effort?.at(-1)?.[0] ?? []);
  const maxSpeedKmh = Math.min(...(stated.length > 0 ? stated : curveEnds));
  const tractiveEffortCurve = combinedCurve(units.filter(pulls), maxSpeedKmh);
  const powerAtWheelKw = Math.ceil(peakPowerKw(tractiveEffortCurve));
  const carriesPeople = formation.some(({ vehicle_type }) => ['passenger', 'multiple unit'].includes(vehicle_type));
  const braking = units.flatMap(({ a_braking }) => (a_braking === undefined ? [] : Math.abs(a_braking)));
  const { efficiency, powerFactor } = ASSUMED_ELECTRICS;
  return {
    id,
    massT: round(sum(formation.map(loadedMassT)), 3),
    rotatingMassFactor: round(sum(rotatingT) / sum(formation.map(({ mass }) => mass)), 6),
    lengthM: round(sum(formation.map(({ length }) => length)), 3),
    maxSpeedKmh,
    maxTractiveEffortKn: tractiveEffortCurve.reduce((most, { kn }) => Math.max(most, kn), 0),
    powerAtWheelKw,
    tractiveEffortCurve,
    ...ASSUMED_ELECTRICS,
    maxCurrentA: Math.ceil(powerAtWheelKw / efficiency / powerFactor / FULL_POWER_DOWN_TO_KV),
    brakingMs2:
      braking.length > 0 ? Math.min(...braking) : DEFAULT_BRAKING_MS2[carriesPeople ? 'passenger' : 'freight'],
    davis: { aN: total('aN'), bNsPerM: total('bNsPerM'), cNs2PerM2: total('cNs2PerM2') },
  };
}
