import { z } from 'zod';
import { SCENARIO_LIMITS } from '../scenario/limits.ts';
import { scenarioSchema } from '../scenario/schema.ts';

export const OPERATING_POLICIES = ['uncontrolled', 'static', 'two-pass', 'targeted'] as const;
export type OperatingPolicy = (typeof OPERATING_POLICIES)[number];

export const CONDITIONS = ['ideal', 'typical'] as const;
export type Conditions = (typeof CONDITIONS)[number];
export const usualLateS = (conditions?: Conditions): number => (conditions === 'typical' ? 120 : 0);

export const MAX_SPEED = 120;
export const MAX_SHELVE_S = 4 * 3600;

const id = z.string().min(1).max(SCENARIO_LIMITS.textLength);
const km = z.number().min(0).max(SCENARIO_LIMITS.routeLengthKm);
const durationS = z.int().min(1).max(86_400);
const reason = z.string().trim().min(1, 'give a reason').max(500);
export const timeSchema = z
  .int()
  .min(0)
  .max(2 * SCENARIO_LIMITS.lastHour * 3600);

/** Something that goes wrong on the simulated railway. Of these, the centre is told only of a change of feeding. */
export const disturbanceSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('late-start'), train: id, delayS: durationS }),
  /** At the stop where the train stands, or else at its next. */
  z.strictObject({ kind: z.literal('long-dwell'), train: id, extraS: durationS }),
  /** The driver takes up each limit this long after it begins. */
  z.strictObject({ kind: z.literal('slow-driver'), train: id, reactionS: durationS }),
  z.strictObject({ kind: z.literal('ignore-advice'), train: id }),
  z.strictObject({ kind: z.literal('link-lost'), train: id, durationS }),
  /** The supply is rearranged at once, so that no stretch is left dead. */
  z.strictObject({ kind: z.literal('feeder-trip'), feeder: id }),
  z.strictObject({ kind: z.literal('feeder-return'), feeder: id }),
]);
export type Disturbance = z.output<typeof disturbanceSchema>;

const withdraw = z.strictObject({ kind: z.literal('withdraw'), advisory: id });
/** The two places may be in either order. */
const window = { cap: z.number().positive().max(1), fromKm: km, toKm: km };
const override = z.strictObject({ kind: z.literal('override'), advisory: id, ...window });
const advise = z.strictObject({ kind: z.literal('advise'), train: id, ...window });
const feeding = z.strictObject({ kind: z.literal('feeding'), feeding: id });
const policy = z.strictObject({ kind: z.literal('policy'), policy: z.enum(OPERATING_POLICIES) });
const shadow = z.strictObject({ kind: z.literal('shadow'), shadow: z.boolean() });

/** The centre keeps to such a change: it gives that train no other limit on that stretch. */
export type AdviceChange = z.output<typeof withdraw | typeof override | typeof advise>;
export const previewedChangeSchema = z.discriminatedUnion('kind', [withdraw, override, advise, feeding, policy]);
export type PreviewedChange = z.output<typeof previewedChangeSchema>;
/** What an alarm may suggest. The operator adds the reason. */
export const suggestedCommandSchema = z.discriminatedUnion('kind', [advise, feeding, policy, shadow]);
export type SuggestedCommand = z.output<typeof suggestedCommandSchema>;

/** Those with a `reason` change what trains are told, and are to be confirmed first. */
export const operatorCommandSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('play') }),
  z.strictObject({ kind: z.literal('pause') }),
  z.strictObject({ kind: z.literal('speed'), speed: z.number().min(1).max(MAX_SPEED) }),
  /** Ends the day where it stands. */
  z.strictObject({ kind: z.literal('stop'), reason }),
  policy.extend({ reason }),
  feeding.extend({ reason }),
  shadow.extend({ reason }),
  z.strictObject({ kind: z.literal('disturb'), disturbance: disturbanceSchema, reason }),
  withdraw.extend({ reason }),
  override.extend({ reason }),
  advise.extend({ reason }),
  z.strictObject({ kind: z.literal('acknowledge'), alarms: z.array(id).min(1).max(10_000) }),
  z.strictObject({ kind: z.literal('shelve'), alarm: id, durationS: z.int().min(1).max(MAX_SHELVE_S) }),
  z.strictObject({ kind: z.literal('unshelve'), alarm: id }),
]);
export type OperatorCommand = z.output<typeof operatorCommandSchema>;

export const dayOptionKeys = z.strictObject({
  policy: z.enum(OPERATING_POLICIES).default('targeted'),
  /** This, the margin and the reserve are the scenario's unless given. */
  feeding: id.optional(),
  marginKv: z.number().min(0).max(20).optional(),
  reserveKv: z.number().min(0).max(20).optional(),
  seed: z.int().min(0).default(1),
  /** Each train starts late by a seeded uniform draw from 0 to this: by default 0, or 120 s under typical conditions. */
  lateS: z.number().min(0).max(86_400).optional(),
  /** Ideal unless given. Under typical ones the railway differs from its file, by the seed. */
  conditions: z.enum(CONDITIONS).optional(),
  /** The railway runs on this, and the centre is not told. */
  railway: scenarioSchema.optional(),
  /** Advice is computed, but not sent. */
  shadow: z.boolean().default(false),
  /** What happens during the day, each at its time. */
  script: z
    .array(
      z.union([
        z.strictObject({ atS: timeSchema, disturbance: disturbanceSchema }),
        z.strictObject({ atS: timeSchema, feeding: id }),
      ]),
    )
    .max(10_000)
    .default([]),
});
/** With the scenario, this fixes a simulated day, until an operator acts. */
export const dayOptionsSchema = dayOptionKeys.transform((options) => ({
  ...options,
  lateS: options.lateS ?? usualLateS(options.conditions),
}));
export type DayOptions = z.output<typeof dayOptionsSchema>;

/** What a what-if may change. Lateness and disturbances stay as they were. */
export const whatIfSchema = z.strictObject({
  policy: z.enum(OPERATING_POLICIES).optional(),
  feeding: dayOptionKeys.shape.feeding,
  marginKv: dayOptionKeys.shape.marginKv,
  reserveKv: dayOptionKeys.shape.reserveKv,
  conditions: dayOptionKeys.shape.conditions,
});
export type WhatIfChange = z.output<typeof whatIfSchema>;
