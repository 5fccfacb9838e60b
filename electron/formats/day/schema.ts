/** The lines of an exported day. Keys that a later release adds within this version are passed over. */
import { z } from 'zod';
import { RUN_OUTCOMES, RUN_STATES, type RunSummary } from '../../../shared/api/runs.ts';
import { DROP_REASONS, type LinkMessage, type MessageKind } from '../../../shared/link/traffic.ts';
import { dayOptionsSchema, OPERATING_POLICIES, timeSchema } from '../../../shared/operation/commands.ts';
import type { DaySummary } from '../../../shared/operation/day.ts';
import { alarmSchema, dayAdvisorySchema, dayEventSchema } from '../../../shared/operation/events.ts';
import type { FramePatch } from '../../../shared/operation/frame-patches.ts';
import { DRIVING_ACTIONS, METER_FAULTS, STATUS_KINDS } from '../../../shared/operation/frame.ts';
import { COMPLIANCES, CRITERION_IDS, CRITERION_UNITS } from '../../../shared/results/criteria.ts';

export const DAY_FORMAT = 'headroom-day/1';
const MAX_FRAMES_A_LINE = 60;

const number = z.number();
const maybe = number.nullable();
const text = z.string().max(2000);
const runId = z.string().regex(/^[\w-]{1,64}$/, 'expected letters and digits');
const mode = z.enum(['simulation', 'live']);
const totals = z.object({
  infeasibleS: number,
  minKv: maybe,
  trainsAdvised: number,
  adviceChanges: number,
  unseenS: number.optional(),
});
const bandTime = z.object({ totalS: number, longestS: number });
const lowPoint = z
  .object({ kv: number, train: text, km: number, atS: number, measured: z.boolean().optional() })
  .nullable();

const run: z.ZodType<RunSummary> = z.object({
  id: runId,
  kind: z.literal('day'),
  scenario: text,
  state: z.enum(RUN_STATES).exclude(['running']),
  name: z.string().max(200),
  notes: z.string().max(20_000),
  startedAt: z.iso.datetime(),
  endedAt: z.iso.datetime().nullable(),
  outcome: z.enum(RUN_OUTCOMES).nullable(),
  compliance: z.enum(COMPLIANCES).nullable().default(null),
  headline: z.string().max(20_000),
});

const criterion = z
  .object({ id: z.enum(CRITERION_IDS), value: maybe, limit: number, unit: z.enum(CRITERION_UNITS), met: z.boolean() })
  .extend(z.object({ atS: number, train: text, km: number, feeder: text }).partial().shape);

const summary: z.ZodType<DaySummary> = totals.extend({
  delayS: maybe,
  criteria: z.array(criterion).optional(),
  logged: totals.pick({ infeasibleS: true, minKv: true, unseenS: true }).optional(),
  feeding: z.string().optional(),
  fitted: z
    .object({
      impedanceFactor: number.positive(),
      sources: z.array(z.object({ feeder: text, factor: number.positive() })),
    })
    .optional(),
  trainDelays: z.array(z.object({ train: text, delayS: number })),
  supply: z
    .object({
      voltageBands: z.object({ belowMinimum: bandTime, marginal: bandTime, high: bandTime }),
      meanUsefulKv: maybe,
      trains: z.array(z.object({ id: text, meanUsefulKv: maybe, minKv: number, energyKwh: number })),
      feeders: z.array(z.object({ id: text, ratingMva: maybe, peakRms1MinMva: number, peakRms30MinMva: number })),
      energy: z.object({ suppliedKwh: number, drawnKwh: number, regeneratedKwh: number, lossesKwh: number }),
    })
    .nullable(),
});

/** The scenario is checked apart, as any scenario file is. */
export const headingLine = z.object({
  format: z.literal(DAY_FORMAT),
  run,
  mode,
  options: dayOptionsSchema,
  whatIfOf: runId.nullable(),
  summary,
  scenario: z.unknown(),
});

const train = z.object({
  id: text,
  label: text,
  track: text,
  direction: z.literal([1, -1]),
  km: number,
  speedKmh: number,
  voltageKv: maybe,
  measuredKv: maybe,
  modelKv: maybe.optional(),
  lastMeasured: z.object({ kv: number, km: number, ageS: number }).optional(),
  meterFault: z.enum(METER_FAULTS).optional(),
  expected: z.boolean().optional(),
  drawLimitKw: number.optional(),
  powerKw: number,
  availableKw: maybe,
  latenessS: maybe,
  reportAgeS: number,
  cab: z
    .object({
      action: z.enum(DRIVING_ACTIONS),
      targetKmh: number,
      limitKw: maybe,
      nextStop: text,
      expectedArrivalS: number,
    })
    .nullable(),
});

const wholePatch = z.object({
  mode,
  timeS: timeSchema,
  feeding: z.object({ id: z.string(), outOfService: z.array(text), bridged: z.array(text) }),
  trains: z.array(train),
  sections: z.array(z.object({ fromKm: number, toKm: number, now: lowPoint, forecast: lowPoint, unadvised: lowPoint })),
  feeders: z.array(
    z.object({
      id: text,
      inService: z.boolean(),
      currentA: number,
      loadMva: number,
      measured: z.boolean().optional(),
      rms1MinMva: number,
      rms30MinMva: number.optional(),
      peakRms1MinMva: number.optional(),
      peakRms30MinMva: number.optional(),
      ratingMva: maybe,
      shortRatingMva: maybe.optional(),
    }),
  ),
  forecast: z.object({
    startS: number,
    stepS: number.positive(),
    minKv: z.array(maybe),
    worstKv: z.array(maybe).optional(),
    unadvisedMinKv: z.array(maybe),
  }),
  policy: z.enum(OPERATING_POLICIES),
  shadow: z.boolean(),
  advisories: z.array(dayAdvisorySchema),
  alarms: z.array(alarmSchema),
  totals,
  status: z
    .object({
      kind: z.enum(STATUS_KINDS),
      text,
      alarm: text.optional(),
      response: text.optional(),
      action: alarmSchema.shape.action.unwrap().nullable(),
    })
    .optional(),
  sight: z.object({ running: number, unheard: number, blind: z.boolean() }).optional(),
  fit: z
    .object({
      toldFeeding: z.string(),
      sections: z.array(
        z.object({ sourceFactor: number, impedanceFactor: number, errorKv: number, residualKv: maybe }),
      ),
    })
    .optional(),
  railway: z.object({ kv: maybe, minKv: maybe, infeasibleS: number }).optional(),
  profileKm: z.array(number),
  profileBends: z.array(z.int32()),
});
const laterPatch: z.ZodType<FramePatch> = wholePatch.partial().required({ timeS: true, profileBends: true });

const message: z.ZodType<LinkMessage> = z.object({
  timeS: number,
  direction: z.enum(['in', 'out']),
  // It goes into the names of files.
  kind: z.string().regex(/^[a-z-]{1,40}$/) as z.ZodType<MessageKind>,
  topic: z.string(),
  train: z.string(),
  dropped: z.object({ reason: z.enum(DROP_REASONS), detail: z.string() }).nullable(),
  xml: z.string(),
});

/** Each line after the heading has one of these keys. `end` counts the lines before it. */
export const bodyLine = z.object({
  events: z.array(dayEventSchema).optional(),
  frames: z
    .tuple([wholePatch], laterPatch)
    .refine(
      (patches) => patches.length <= MAX_FRAMES_A_LINE,
      `more than the limit of ${MAX_FRAMES_A_LINE} frames on a line`,
    )
    .optional(),
  messages: z.array(message).optional(),
  end: z.int().optional(),
});
