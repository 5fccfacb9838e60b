import { round } from '../../../shared/numbers.ts';
import { POLICY_IDS, type PolicyId } from '../../../shared/results/plan.ts';
import { MAX_STUDY_VARIANTS, studySpecSchema, type StudyAxis, type StudySpec } from '../../../shared/results/study.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { checkShape } from '../../../shared/validation/shape.ts';
import { formatNumber } from '../../../shared/wording/quantities.ts';

export type RangeAxis = Exclude<StudyAxis, 'feeding'>;

interface Range {
  from?: number;
  to?: number;
  step?: number;
}

interface RangeField extends Range {
  varied: boolean;
  /** Those of the study that the form was filled from. They stand until the range is edited, even if uneven. */
  values?: number[];
}

export interface SpecForm {
  ranges: Record<RangeAxis, RangeField>;
  feedings: string[];
  policies: PolicyId[];
}

/** `scale` turns a value of the study into the one typed. */
export const RANGE_AXES: Record<RangeAxis, { unit: string; hint: string; scale: number; suggested: Range }> = {
  headwayS: {
    unit: 's',
    hint: 'Between trains in one direction',
    scale: 1,
    suggested: { from: 120, to: 600, step: 60 },
  },
  offsetS: {
    unit: 's',
    hint: 'Shifts the trains that run towards lower km',
    scale: 1,
    suggested: { from: -240, to: 240, step: 120 },
  },
  trains: { unit: '', hint: 'In all, repeating the timetable', scale: 1, suggested: { from: 4, to: 10, step: 2 } },
  heavyShare: {
    unit: '%',
    hint: 'Share of the most powerful stock',
    scale: 100,
    suggested: { from: 0, to: 50, step: 25 },
  },
  marginKv: { unit: 'kV', hint: 'For two-pass and genetic', scale: 1, suggested: { from: 0.5, to: 2, step: 0.5 } },
  lateS: { unit: 's', hint: 'Each train starts up to this late', scale: 1, suggested: { from: 0, to: 120, step: 60 } },
  seed: { unit: '', hint: 'Each is one draw of the lateness', scale: 1, suggested: { from: 1, to: 5, step: 1 } },
};

export const RANGE_AXIS_NAMES = Object.keys(RANGE_AXES) as RangeAxis[];

/** Forgives the rounding of a decimal step, so that 0.1 to 0.3 by 0.1 has three values. */
const STEP_TOLERANCE = 1e-9;

function fieldOf(axis: RangeAxis, values: number[] | undefined): RangeField {
  const { scale, suggested } = RANGE_AXES[axis];
  if (!values) return { varied: false, ...suggested };
  const [from, to] = [Math.min(...values), Math.max(...values)].map((value) => round(value * scale, 6));
  const step = to > from ? round((to - from) / (values.length - 1), 6) : suggested.step;
  return { varied: true, from, to, step, values };
}

export function formOf(spec: StudySpec, scenario: Scenario): SpecForm {
  const ranges = Object.fromEntries(RANGE_AXIS_NAMES.map((axis) => [axis, fieldOf(axis, spec[axis])]));
  return {
    ranges: ranges as SpecForm['ranges'],
    feedings: spec.feeding ?? [scenario.control.feeding],
    policies: spec.policies ?? [...POLICY_IDS],
  };
}

/** The axis's values, or what is wrong with its range. */
function valuesOf(axis: RangeAxis, { from, to, step, values }: RangeField): number[] | string {
  if (values) return [...values];
  if (from === undefined || to === undefined || step === undefined) return 'Fill in all three';
  if (to < from) return '“To” must not be less than “from”';
  if (step <= 0) return 'The step must be more than 0';
  const count = Math.floor((to - from) / step + STEP_TOLERANCE) + 1;
  if (count > MAX_STUDY_VARIANTS) return `That is more than ${formatNumber(MAX_STUDY_VARIANTS)} values`;
  const listed = Array.from({ length: count }, (_, index) => round((from + index * step) / RANGE_AXES[axis].scale, 6));
  if (axis === 'heavyShare' && (from < 0 || to > 100)) return 'A share is from 0 to 100 %';
  const [fault] = checkShape(studySpecSchema, { [axis]: listed }).faults;
  return fault ? `Each value: ${fault.cause}` : listed;
}

export interface FormReading {
  /** Null while anything is wrong. */
  spec: StudySpec | null;
  variants: number;
  errors: Partial<Record<RangeAxis | 'variants', string>>;
}

export function readForm({ ranges, feedings, policies }: SpecForm): FormReading {
  const spec: StudySpec = { feeding: [...feedings], policies: [...policies] };
  const errors: FormReading['errors'] = {};
  let variants = feedings.length;
  for (const axis of RANGE_AXIS_NAMES.filter((name) => ranges[name].varied)) {
    const values = valuesOf(axis, ranges[axis]);
    if (typeof values === 'string') errors[axis] = values;
    else [spec[axis], variants] = [values, variants * values.length];
  }
  if (variants > MAX_STUDY_VARIANTS)
    errors.variants = `A study has at most ${formatNumber(MAX_STUDY_VARIANTS)} variants.`;
  return { spec: Object.keys(errors).length > 0 ? null : spec, variants, errors };
}
