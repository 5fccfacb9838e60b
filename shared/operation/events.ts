import { z } from 'zod';
import type { AdvisoryReason } from '../results/plan.ts';
import { disturbanceSchema, operatorCommandSchema, suggestedCommandSchema, timeSchema } from './commands.ts';

const text = z.string().max(2000);

const reasonSchema: z.ZodType<AdvisoryReason> = z.object({
  dip: z.object({
    fromS: z.number(),
    toS: z.number(),
    atS: z.number(),
    minKv: z.number(),
    train: text,
    km: z.number(),
    causes: z.array(z.object({ train: text, share: z.number() })),
  }),
  share: z.number(),
});

/**
 * `planned` is the centre's present intention: it is not yet sent, may still change, and is no event in the log.
 * `shadow` would have been issued, but for shadow mode.
 */
const ADVISORY_STATES = ['planned', 'shadow', 'issued', 'confirmed', 'in-force', 'ended', 'withdrawn'] as const;
export type AdvisoryState = (typeof ADVISORY_STATES)[number];

export const dayAdvisorySchema = z.object({
  id: text,
  train: text,
  cap: z.number(),
  /** The power at the wheel that `cap` stands for. */
  limitKw: z.number(),
  /** What the cab was told, where the link carries amperes. */
  currentA: z.number().nullable(),
  fromKm: z.number(),
  toKm: z.number(),
  /** A policy's id, or `operator` for an override. */
  source: text,
  /** Null where no dip is behind it: a blanket limit, or an override. */
  reason: reasonSchema.nullable(),
  state: z.enum(ADVISORY_STATES),
  /** Each state that it has reached, in order. */
  life: z.array(z.object({ state: z.enum(ADVISORY_STATES), atS: timeSchema })),
  /** When the train was expected to enter and leave the window, as of the advisory's issue. */
  expectedFromS: z.number(),
  expectedToS: z.number(),
});
export type DayAdvisory = z.output<typeof dayAdvisorySchema>;

const ALARM_KINDS = [
  'forecast-breach',
  'breach',
  'overvoltage',
  'feeder-overload',
  'link-lost',
  'advice-not-followed',
  'no-compliant-plan',
  'log-failed',
  'worker-restarted',
  'not-seeing',
  'bad-meter',
  'feeder-trip',
  'feeding-mismatch',
] as const;
export type AlarmKind = (typeof ALARM_KINDS)[number];

/** An alarm stays in the list until it has both cleared and been acknowledged. */
export const alarmSchema = z.object({
  id: text,
  kind: z.enum(ALARM_KINDS),
  priority: z.enum(['high', 'medium', 'low']),
  /** What it is about: a train, a feeder, a feeding section or the workstation. One cause has one alarm, whose kind may escalate. */
  subject: text,
  /** The train to select with it. */
  train: text.nullable(),
  message: text,
  /** What to do about it, and the part of that which the console can do. */
  response: text.optional(),
  action: z.object({ label: text, command: suggestedCommandSchema }).optional(),
  raisedAtS: timeSchema,
  /** When it last became graver. */
  escalatedAtS: timeSchema.optional(),
  clearedAtS: timeSchema.nullable(),
  acknowledgedAtS: timeSchema.nullable(),
  /** Until then it makes no sound, and is listed apart. */
  shelvedUntilS: timeSchema.nullable(),
});
export type Alarm = z.output<typeof alarmSchema>;

/** A spell below the limit is logged when it ends, at the time when it began. */
const dipEvent = z.object({
  toS: timeSchema,
  lowestAtS: timeSchema,
  minKv: z.number(),
  train: text,
  km: z.number(),
  measured: z.boolean().optional(),
});

/** `text` is the line for people. */
const event = z.object({ atS: timeSchema, text });
export const dayEventSchema = z.discriminatedUnion('kind', [
  event.extend({ kind: z.literal('advisory'), advisory: dayAdvisorySchema }),
  event.extend({
    kind: z.literal('alarm'),
    change: z.enum(['raised', 'escalated', 'returned', 'peaked', 'cleared', 'acknowledged', 'shelved', 'unshelved']),
    alarm: alarmSchema,
  }),
  event.extend({ kind: z.literal('action'), command: operatorCommandSchema }),
  /** One from the day's script; one that an operator injects is an `action`. */
  event.extend({ kind: z.literal('disturbance'), disturbance: disturbanceSchema }),
  event.extend({ kind: z.literal('feeding'), feeding: text }),
  event.extend({ kind: z.literal('dip'), dip: dipEvent }),
]);
export type DayEvent = z.output<typeof dayEventSchema>;

/** Each advisory as it last stood, in order of issue. */
export function advisoriesOf(events: readonly DayEvent[]): DayAdvisory[] {
  const advisories = new Map<string, DayAdvisory>();
  for (const event of events) if (event.kind === 'advisory') advisories.set(event.advisory.id, event.advisory);
  return [...advisories.values()];
}
