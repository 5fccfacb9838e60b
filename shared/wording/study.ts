import type { Study, StudyAxis, Variant, VariantState } from '../results/study.ts';
import { formatCount, formatDuration, formatList, formatNumber, formatPercent } from './quantities.ts';

export type AxisValue = Variant[StudyAxis];

/** In the order in which they are listed everywhere. */
export const AXES: Record<StudyAxis, { name: string; format: (value: number) => string }> = {
  headwayS: { name: 'Headway', format: formatDuration },
  offsetS: { name: 'Offset', format: formatDuration },
  trains: { name: 'Trains', format: String },
  heavyShare: { name: 'Heavy trains', format: formatPercent },
  feeding: { name: 'Feeding', format: String },
  marginKv: { name: 'Margin', format: (kv) => `${kv} kV` },
  lateS: { name: 'Lateness', format: formatDuration },
  seed: { name: 'Seed', format: String },
};

export const STATE_NAMES: Record<VariantState, string> = {
  compliant: 'Compliant as it stands',
  restorable: 'Restorable',
  'not-restorable': 'Not restorable',
};

export function axisText(axis: StudyAxis, value: AxisValue): string {
  if (value === null) return 'As timetabled';
  return typeof value === 'string' ? value : AXES[axis].format(value);
}

/** The axes that take more than one value. */
export function variedAxes({ spec }: Study): StudyAxis[] {
  return (Object.keys(AXES) as StudyAxis[]).filter((axis) => new Set<AxisValue>(spec[axis]).size > 1);
}

/** `Headway 4 min, Offset −2 min` */
export function describeVariant(variant: Variant, axes: StudyAxis[]): string {
  return axes.map((axis) => `${AXES[axis].name} ${axisText(axis, variant[axis])}`).join(', ');
}

/** `200 variants: 120 compliant without advice, 70 restorable and 10 not restorable.` */
export function describeStates({ results, variantCount }: Study): string {
  const count = (state: VariantState): string =>
    formatNumber(results.filter((result) => result.state === state).length);
  const planned = results.length < variantCount ? ` (of ${formatNumber(variantCount)} planned)` : '';
  const states = [
    `${count('compliant')} compliant without advice`,
    `${count('restorable')} restorable`,
    `${count('not-restorable')} not restorable`,
  ];
  return `${formatCount(results.length, 'variant')}${planned}: ${formatList(states)}.`;
}
