import { round } from '../../../shared/numbers.ts';
import { OPERATING_POLICIES } from '../../../shared/operation/commands.ts';
import type { PolicyId } from '../../../shared/results/plan.ts';
import { MAX_STUDY_VARIANTS, studySpecSchema, type StudyAxis, type StudySpec } from '../../../shared/results/study.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { formatNumber } from '../../../shared/wording/quantities.ts';

export type NumberAxis = Exclude<StudyAxis, 'feeding'>;

export interface SpecForm {
  axes: Record<NumberAxis, { varied: boolean; text: string }>;
  feedings: string[];
  policies: PolicyId[];
}

/** `scale` turns a value as it is typed into the study's. */
export const NUMBER_AXES: Record<NumberAxis, { unit?: string; hint: string; scale: number; suggested: string }> = {
  headwayS: { unit: 'min', hint: 'Between trains in one direction', scale: 60, suggested: '2 to 10 by 1' },
  offsetS: { unit: 'min', hint: 'Delays trains that run towards lower km', scale: 60, suggested: '-4 to 4 by 2' },
  trains: { hint: 'In all, or “full” to keep the line full', scale: 1, suggested: 'full' },
  heavyShare: { unit: '%', hint: 'Share of the most powerful stock', scale: 0.01, suggested: '0, 25, 50' },
  marginKv: { unit: 'kV', hint: 'For two-pass and genetic', scale: 1, suggested: '0.5 to 2 by 0.5' },
  lateS: { unit: 's', hint: 'Each train starts up to this late', scale: 1, suggested: '0, 60, 120' },
  seed: { hint: 'Each is one draw of the lateness', scale: 1, suggested: '1 to 5' },
};

export const NUMBER_AXIS_NAMES = Object.keys(NUMBER_AXES) as NumberAxis[];

const NUMBER = String.raw`([-+]?(?:\d+\.?\d*|\.\d+))`;
const ITEM = new RegExp(String.raw`^${NUMBER}(?:\s*to\s*${NUMBER}(?:\s*by\s*${NUMBER})?)?$`, 'i');
const DECIMALS = 4;
/** Forgives the rounding of a decimal step, so that 0.1 to 0.3 by 0.1 has three values. */
const STEP_TOLERANCE = 1e-9;
const TOO_MANY = `A study has at most ${formatNumber(MAX_STUDY_VARIANTS)} variants`;

function textOf(given: (number | 'full')[], scale: number): string {
  const values = given.filter((value) => value !== 'full');
  if (values.length < given.length) return [textOf(values, scale), 'full'].filter(Boolean).join(', ');
  const typed = values.map((value) => round(value / scale, DECIMALS));
  const step = round(typed[1] - typed[0], DECIMALS);
  const isRange =
    typed.length > 3 && step > 0 && typed.every((value, index) => value === round(typed[0] + index * step, DECIMALS));
  // A step that had to be rounded would not add up to the same values again.
  const isExact = values.every((value, index) => round(typed[index] * scale, 9) === value);
  return isRange && isExact ? `${typed[0]} to ${typed.at(-1)} by ${step}` : typed.join(', ');
}

export function formOf(spec: StudySpec, scenario: Scenario): SpecForm {
  const axes = NUMBER_AXIS_NAMES.map((axis) => {
    const values = spec[axis];
    const { scale, suggested } = NUMBER_AXES[axis];
    return [axis, { varied: values !== undefined, text: values ? textOf(values, scale) : suggested }];
  });
  return {
    axes: Object.fromEntries(axes) as SpecForm['axes'],
    feedings: spec.feeding ?? [scenario.control.feeding],
    policies: spec.policies ?? [...OPERATING_POLICIES],
  };
}

/** The values of `3, 4, 6 to 12 by 2`, or what is wrong with it. */
function readValues(text: string): number[] | string {
  const values: number[] = [];
  for (const item of text
    .replaceAll('−', '-')
    .split(/[,;]/)
    .map((part) => part.trim())
    .filter(Boolean)) {
    const match = ITEM.exec(item);
    if (!match) return `“${item}” is neither a number nor a range such as 2 to 10 by 2`;
    const [from, to, step] = [match[1], match[2] ?? match[1], match[3] ?? '1'].map(Number);
    if (to < from || step <= 0) return `“${item}” must go upwards`;
    const count = Math.floor((to - from) / step + STEP_TOLERANCE) + 1;
    if (!(values.length + count <= MAX_STUDY_VARIANTS)) return TOO_MANY;
    for (let index = 0; index < count; index++) values.push(from + index * step);
  }
  return values.length > 0 ? values : 'Give at least one value';
}

function readAxis(axis: NumberAxis, text: string): number[] | string {
  const typed = readValues(text);
  if (typeof typed === 'string') return typed;
  const { scale, unit } = NUMBER_AXES[axis];
  // Minutes typed to four places give back the whole seconds that they came from.
  const values = [...new Set(typed.map((value) => round(value * scale, scale > 1 ? 2 : 6)))];
  const issue = studySpecSchema.safeParse({ [axis]: values }).error?.issues[0];
  const bound = (limit: number | bigint): string => `${round(Number(limit) / scale, 2)} ${unit ?? ''}`.trim();
  if (issue?.code === 'too_small') return `The least allowed is ${bound(issue.minimum)}`;
  if (issue?.code === 'too_big') return `The most allowed is ${bound(issue.maximum)}`;
  return issue ? 'Only whole numbers' : values;
}

function readTrains(text: string): (number | 'full')[] | string {
  const others = text.replace(/\bfull\b/gi, '');
  if (others === text) return readAxis('trains', text);
  const counts = /[^\s,;]/.test(others) ? readAxis('trains', others) : [];
  return typeof counts === 'string' ? counts : [...counts, 'full'];
}

export interface FormReading {
  /** Null while anything is wrong. */
  spec: StudySpec | null;
  variants: number;
  errors: Partial<Record<NumberAxis | 'form', string>>;
}

export function readForm({ axes, feedings, policies }: SpecForm): FormReading {
  const spec: StudySpec = { feeding: [...feedings], policies: [...policies] };
  const errors: FormReading['errors'] = {};
  let variants = feedings.length;
  for (const axis of NUMBER_AXIS_NAMES.filter((name) => axes[name].varied)) {
    const values = axis === 'trains' ? readTrains(axes[axis].text) : readAxis(axis, axes[axis].text);
    if (typeof values === 'string') errors[axis] = values;
    else {
      Object.assign(spec, { [axis]: values });
      variants *= values.length;
    }
  }
  if (spec.trains?.includes('full') && !axes.headwayS.varied) errors.trains = 'A full line needs a headway';
  if (variants > MAX_STUDY_VARIANTS) errors.form = TOO_MANY;
  if (feedings.length === 0) errors.form = 'Choose at least one feeding';
  return { spec: Object.keys(errors).length > 0 ? null : spec, variants, errors };
}
