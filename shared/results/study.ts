import { z } from 'zod';
import { POLICY_IDS, type PlanFigures, type PolicyId } from './plan.ts';

export const MAX_STUDY_VARIANTS = 5000;
export const MAX_STUDY_TRAINS = 1000;

const values = <Value extends z.ZodType>(value: Value): z.ZodOptional<z.ZodArray<Value>> =>
  z.array(value).min(1).max(MAX_STUDY_VARIANTS).optional();

/** Every combination of the values given is a variant. What is left out stays as the scenario has it. */
export const studySpecSchema = z.strictObject({
  /** Between the starts of successive trains in one direction. */
  headwayS: values(z.number().min(1).max(86_400)),
  /** Added to the times of every train that runs towards lower km. */
  offsetS: values(z.number().min(-86_400).max(86_400)),
  /** Trains in all, repeating the timetable's pattern. `full` is as many as keep the line full for half an hour. */
  trains: values(z.union([z.int().min(1).max(MAX_STUDY_TRAINS), z.literal('full')])),
  /** The fraction of trains that are of the most powerful stock. */
  heavyShare: values(z.number().min(0).max(1)),
  feeding: values(z.string().min(1)),
  marginKv: values(z.number().min(0).max(20)),
  /** Each train starts late by a uniform draw from 0 to this, from the variant's seed. */
  lateS: values(z.number().min(0).max(86_400)),
  seed: values(z.int().min(0)),
  policies: values(z.enum(POLICY_IDS)),
});
export type StudySpec = z.output<typeof studySpecSchema>;
export type StudyAxis = Exclude<keyof StudySpec, 'policies'>;

/** Null: as in the scenario. */
export interface Variant {
  index: number;
  headwayS: number | null;
  offsetS: number;
  trains: number | 'full' | null;
  heavyShare: number | null;
  feeding: string;
  marginKv: number;
  lateS: number;
  seed: number;
}

/** By the minimum voltage alone. */
export type VariantState = 'compliant' | 'restorable' | 'not-restorable';

export type Standing = 'compliant' | 'with-advice' | 'not-compliant';

export interface VariantResult {
  variant: Variant;
  state: VariantState;
  /** By all the criteria, and the number of trains that ran. Release 1.0 stored neither. */
  standing?: Standing;
  trainCount?: number;
  policies: (PlanFigures & { id: PolicyId; targetMet: boolean; beyondAdvice?: boolean })[];
}

/** The shortest headway from which every longer one studied is compliant, in all its variants. */
export interface HeadwayAnswer {
  feeding: string;
  /** Only on a full line is a headway carried. */
  fullLine: boolean;
  policies: { id: PolicyId; shortestHeadwayS: number | null }[];
  sentence: string;
  caution?: string;
}

export interface Study {
  scenarioName: string;
  spec: StudySpec;
  /** Fewer results than this where the study was cancelled. */
  variantCount: number;
  results: VariantResult[];
  /** One for each feeding; empty unless headway was varied. */
  answers: HeadwayAnswer[];
}

const STANDING_OF_STATE: Record<VariantState, Standing> = {
  compliant: 'compliant',
  restorable: 'with-advice',
  'not-restorable': 'not-compliant',
};

export const standingOf = ({ standing, state }: VariantResult): Standing => standing ?? STANDING_OF_STATE[state];
