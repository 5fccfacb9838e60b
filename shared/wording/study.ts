import { standingOf, type Standing, type Study, type StudyAxis, type Variant } from '../results/study.ts';
import { formatCount, formatDuration, formatList, formatNumber, formatPercent } from './quantities.ts';

export type AxisValue = Variant[StudyAxis];

/** In the order in which they are listed everywhere. */
export const AXES: Record<StudyAxis, { name: string; format: (value: number) => string }> = {
  headwayS: { name: 'Headway', format: formatDuration },
  offsetS: { name: 'Offset', format: (offsetS) => (offsetS === 0 ? '0 min' : formatDuration(offsetS)) },
  trains: { name: 'Trains', format: String },
  heavyShare: { name: 'Heavy trains', format: formatPercent },
  feeding: { name: 'Feeding', format: String },
  marginKv: { name: 'Margin', format: (kv) => `${kv} kV` },
  lateS: { name: 'Lateness', format: formatDuration },
  seed: { name: 'Seed', format: String },
};

export function axisText(axis: StudyAxis, value: AxisValue): string {
  if (value === null) return 'As timetabled';
  if (axis === 'trains' && value === 'full') return 'Full line';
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

/** `200 variants: 120 compliant without advice, 70 compliant with advice and 10 not compliant.` */
export function describeStates({ results, variantCount }: Study): string {
  const count = (standing: Standing): string =>
    formatNumber(results.filter((result) => standingOf(result) === standing).length);
  const planned = results.length < variantCount ? ` (of ${formatNumber(variantCount)} planned)` : '';
  const kept = results.every(({ standing }) => standing) ? 'compliant' : 'above the voltage limit';
  const states = [
    `${count('compliant')} ${kept} without advice`,
    `${count('with-advice')} ${kept} with advice`,
    `${count('not-compliant')} not compliant`,
  ];
  return `${formatCount(results.length, 'variant')}${planned}: ${formatList(states)}.`;
}

export const headwaySentences = ({ answers }: Study): string[] =>
  answers.map(({ sentence, caution }) => (caution ? `${sentence} ${caution}` : sentence));
