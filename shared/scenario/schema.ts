import { z } from 'zod';
import { CLOCK_PATTERN } from '../clock.ts';
import { SCENARIO_LIMITS as LIMITS } from './limits.ts';

export const SCENARIO_FORMAT = 'headroom-scenario/1';

const text = z.string().min(1).max(LIMITS.textLength);
const id = text;
const positive = z.number().positive();
const nonNegative = z.number().nonnegative();
const fraction = z.number().positive().max(1);
const km = nonNegative.max(LIMITS.routeLengthKm);
const clock = z.string().regex(CLOCK_PATTERN, 'expected a time as HH:MM or HH:MM:SS');
const locationCode = z
  .string()
  .regex(/^[A-Z]{2}(?!0+$)\d{1,5}$/, 'expected a country and a TAF/TAP primary code from 1 to 99999, such as GB54311');

const route = z.strictObject({
  lengthKm: positive.max(LIMITS.routeLengthKm),
  tracks: z
    .array(z.strictObject({ id, direction: z.enum(['increasing', 'decreasing', 'both']) }))
    .min(1)
    .max(LIMITS.tracks),
  stations: z
    .array(z.strictObject({ id, name: text.optional(), km, locationCode: locationCode.optional() }))
    .max(LIMITS.stations),
  speedLimits: z
    .array(z.strictObject({ fromKm: km, kmh: positive.max(600) }))
    .min(1)
    .max(LIMITS.profileRows),
  gradients: z
    .array(z.strictObject({ fromKm: km, permille: z.number().min(-200).max(200) }))
    .max(LIMITS.profileRows)
    .default([]),
});

const conductor = z.strictObject({
  id,
  role: z.enum(['contact', 'rail', 'return', 'feeder']),
  track: id,
  xM: z.number(),
  yM: z.number(),
  resistanceOhmPerKm: positive,
  gmrMm: positive,
  leakageSPerKm: nonNegative.optional(),
  capacitanceNfPerKm: nonNegative.optional(),
});

/** Either `loopOhmPerKm` alone, or the three keys of the conductor geometry. */
const line = z.strictObject({
  loopOhmPerKm: z.strictObject({ resistance: nonNegative, reactance: nonNegative }).optional(),
  earthResistivityOhmM: positive.optional(),
  bondEveryKm: positive.optional(),
  conductors: z.array(conductor).max(LIMITS.conductors).optional(),
  impedanceFactor: z.number().min(0.1).max(10).optional(),
});

const feeder = z.strictObject({
  id,
  km,
  noLoadKv: positive.max(100),
  phaseDeg: z.number().optional(),
  resistanceOhm: nonNegative,
  reactanceOhm: nonNegative,
  earthOhm: nonNegative.default(1),
  ratingMva: positive.optional(),
  shortRatingMva: positive.optional(),
});

const supply = z.strictObject({
  frequencyHz: positive.max(400),
  limits: z.strictObject({
    nominalKv: positive,
    minKv: positive,
    maxKv: positive,
    derateBelowKv: positive,
    cutOffKv: positive,
    regenDerateAboveKv: positive,
    lowSpellS: positive.optional(),
    meanUsefulKv: positive.optional(),
  }),
  line,
  feeders: z.array(feeder).min(1).max(LIMITS.equipmentOfOneKind),
  neutralSections: z
    .array(z.strictObject({ id, km, lengthM: nonNegative }))
    .max(LIMITS.equipmentOfOneKind)
    .default([]),
  parallelingPosts: z.array(z.strictObject({ id, km })).max(LIMITS.equipmentOfOneKind).default([]),
  autotransformers: z
    .array(z.strictObject({ id, km, resistanceOhm: nonNegative, reactanceOhm: nonNegative }))
    .max(LIMITS.equipmentOfOneKind)
    .default([]),
  otherLoads: z
    .array(z.strictObject({ id, km, powerKw: nonNegative, powerFactor: fraction }))
    .max(LIMITS.equipmentOfOneKind)
    .optional(),
  feedings: z
    .array(z.strictObject({ id, outOfService: z.array(id).default([]), bridged: z.array(id).default([]) }))
    .min(1)
    .max(LIMITS.feedings),
});

const stock = z.strictObject({
  id,
  massT: positive,
  rotatingMassFactor: z.number().min(1).max(2),
  lengthM: nonNegative,
  maxSpeedKmh: positive.max(600),
  maxTractiveEffortKn: positive,
  powerAtWheelKw: positive,
  tractiveEffortCurve: z
    .array(z.strictObject({ kmh: nonNegative, kn: nonNegative }))
    .max(LIMITS.profileRows)
    .optional(),
  efficiency: fraction,
  auxiliaryKw: nonNegative,
  powerFactor: fraction,
  maxCurrentA: positive,
  regenerativeShare: nonNegative.max(1),
  brakingMs2: positive.max(5),
  davis: z.strictObject({ aN: nonNegative, bNsPerM: nonNegative, cNs2PerM2: nonNegative }),
});

/** How long a stop lasts where its call gives no `dwellS`. */
export const DEFAULT_DWELL_S = 30;

const call = z.strictObject({
  at: id,
  arrive: clock.optional(),
  depart: clock.optional(),
  pass: clock.optional(),
  dwellS: nonNegative.max(86_400).optional(),
  track: id.optional(),
});

const service = z.strictObject({
  id,
  headcode: z.string().max(LIMITS.textLength).optional(),
  stock: id,
  track: id,
  maxSpeedKmh: positive.max(600).optional(),
  calls: z.array(call).min(2).max(LIMITS.callsPerService),
});

/** The longest that some train may be below `derateBelowKv`, where the scenario gives no `lowSpellS`. */
export const DEFAULT_LOW_SPELL_S = 120;
export const ENFORCEABLE = ['lowSpell', 'feederLoad', 'feederPeak'] as const;

const control = z.strictObject({
  feeding: id,
  capLevels: z.array(fraction).min(1).max(LIMITS.capLevels),
  staticCap: fraction,
  marginKv: nonNegative,
  reserveKv: nonNegative,
  maxDelayS: nonNegative,
  advisoryCostS: nonNegative,
  band: z.strictObject({ fromKm: km, toKm: km }).optional(),
  enforce: z.array(z.enum(ENFORCEABLE)).max(ENFORCEABLE.length).optional(),
  driving: z.enum(['fastest', 'timetable']).optional(),
  toleranceS: nonNegative.max(60).optional(),
});

/** The shape of a scenario file. What one key must agree with in another is checked apart from it. */
export const scenarioSchema = z.strictObject({
  format: z.literal(SCENARIO_FORMAT),
  name: text,
  route,
  supply,
  rollingStock: z.array(stock).max(LIMITS.stockTypes),
  timetable: z.array(service).max(LIMITS.services).default([]),
  control,
  timingLoads: z
    .array(z.strictObject({ power: id, load: id.optional(), stock: id, tracks: z.array(id).min(1) }))
    .max(LIMITS.stockTypes)
    .optional(),
});

export type Scenario = z.output<typeof scenarioSchema>;
export type Route = Scenario['route'];
export type Station = Route['stations'][number];
export type Supply = Scenario['supply'];
export type Conductor = z.output<typeof conductor>;
export type Feeder = Supply['feeders'][number];
export type Feeding = Supply['feedings'][number];
export type RollingStock = Scenario['rollingStock'][number];
export type Service = Scenario['timetable'][number];
export type Call = Service['calls'][number];
export type Control = Scenario['control'];
