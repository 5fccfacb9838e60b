/** The planner's questions that are runs of their own: when a feeder can be out, and what plant would have to be. */
import { z } from 'zod';
import type { Feeding } from '../scenario/schema.ts';
import type { Criterion, CriterionId } from './criteria.ts';
import { POLICY_IDS, type PlanFigures, type PolicyId } from './plan.ts';

export const DEFAULT_OUTAGE_POLICIES: PolicyId[] = ['uncontrolled', 'targeted'];

export const outageOptionsSchema = z.strictObject({ policies: z.array(z.enum(POLICY_IDS)).min(1).optional() });
export type OutageOptions = z.output<typeof outageOptionsSchema>;

export interface OutageHour {
  /** Null where no train runs. */
  minKv: number | null;
  infeasibleS: number;
  unmet: CriterionId[];
  /** Those whose advice begins in this hour. */
  trainsAdvised: number;
}

/** The whole day on one feeding, under one policy. */
export interface OutageRow extends Pick<PlanFigures, 'infeasibleS' | 'minKv' | 'delayS' | 'trainsAdvised'> {
  feeding: string;
  policy: PolicyId;
  criteria: Criterion[];
  beyondAdvice?: boolean;
  /** The times at which every criterion is met, in whole minutes, as `HH:MM`. */
  windows: { from: string; to: string }[];
  /** From midnight: 24, or more where trains run on after the next. */
  hours: OutageHour[];
}

export interface Outages {
  feedings: Feeding[];
  /** In the order of the feedings, and then of the policies. */
  rows: OutageRow[];
}

export const sizingOptionsSchema = z.strictObject({
  feeding: z.string().min(1).optional(),
  atKm: z.number().nonnegative().optional(),
});
export type SizingOptions = z.output<typeof sizingOptionsSchema>;

/** The least of each kind of plant that alone holds the aim with no advice; null where none can. */
export interface Sizing {
  feeding: string;
  aimKv: number;
  /** With neither plant nor advice: the seconds below the aim, and the lowest voltage. */
  shortS: number;
  minKv: number | null;
  storage: { km: number; powerKw: number; energyKwh: number } | null;
  compensator: { km: number; reactiveKvar: number } | null;
  /** The targeted plan, which is what the plant would replace. */
  advice: Pick<PlanFigures, 'infeasibleS' | 'minKv' | 'delayS' | 'trainsAdvised'> & { targetMet: boolean };
}

export interface Questions {
  outages: { options: OutageOptions; answer: Outages };
  sizing: { options: SizingOptions; answer: Sizing };
}
export type QuestionKind = keyof Questions;
