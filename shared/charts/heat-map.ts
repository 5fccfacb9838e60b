import { byCompliance, isCompliant, unmetCriteria } from '../results/criteria.ts';
import type { PlanFigures, PolicyId } from '../results/plan.ts';
import { standingOf, type Study, type StudyAxis, type VariantResult } from '../results/study.ts';
import { nameCriteria } from '../wording/criteria.ts';
import { formatCount, formatDuration, formatList, formatNumber } from '../wording/quantities.ts';
import { AXES, axisText, describeVariant, variedAxes, type AxisValue } from '../wording/study.ts';

export interface HeatMapLayout {
  across: StudyAxis;
  /** Null gives a single row. */
  down: StudyAxis | null;
  /** Null takes the best of the policies in each variant. */
  policy: PolicyId | null;
}

export const HEAT_MARKS = { compliant: '✓', restored: '', breach: '✕', idle: '' };

export interface HeatCell {
  /** The index of the worst variant in the cell. */
  variant: number;
  level: keyof typeof HEAT_MARKS;
  /** From 0 to 1: its figure against the largest of its level. */
  intensity: number;
  text: string;
  description: string;
}

export interface HeatMap {
  columns: string[];
  /** A cell is null until a variant in it has been computed. */
  rows: { label: string; cells: (HeatCell | null)[] }[];
  /** The key, for the levels that this map can have. */
  meanings: Partial<Record<HeatCell['level'], string>>;
  /** Says which axes are folded into each cell; empty if none is. */
  note: string;
}

type Score = PlanFigures & { result: VariantResult };

const byBadness = (a: PlanFigures, b: PlanFigures): number => byCompliance(a, b) || a.delayS - b.delayS;

export function defaultLayout(study: Study): HeatMapLayout {
  const [across = 'feeding', down = null] = variedAxes(study);
  return { across, down, policy: null };
}

/** The heading over the rows' labels. */
export const cornerOf = ({ across, down }: HeatMapLayout): string =>
  `${AXES[across].name} →${down ? `\n${AXES[down].name} ↓` : ''}`;

function axisValues({ spec, results }: Study, axis: StudyAxis): AxisValue[] {
  const values = [...new Set<AxisValue>(spec[axis] ?? results.map(({ variant }) => variant[axis]))];
  return axis === 'feeding'
    ? values
    : values.sort((a, b) => Number(a === 'full' ? 1e9 : a) - Number(b === 'full' ? 1e9 : b));
}

function levelOf(score: Score): Exclude<HeatCell['level'], 'idle'> {
  if (!isCompliant(score)) return 'breach';
  return standingOf(score.result) === 'compliant' ? 'compliant' : 'restored';
}

const figureOf = (score: Score): number => (isCompliant(score) ? score.delayS : score.infeasibleS);

function worstScores({ results }: Study, { across, down, policy }: HeatMapLayout): Map<string, Score> {
  const worst = new Map<string, Score>();
  const needsAdvice = (score: Score): number => Number(standingOf(score.result) !== 'compliant');
  for (const result of results) {
    const [best] = result.policies.filter(({ id }) => id === (policy ?? id)).sort(byBadness);
    const score = { ...best, result };
    const key = JSON.stringify([result.variant[across], down && result.variant[down]]);
    const held = worst.get(key);
    if (!held || (byBadness(score, held) || needsAdvice(score) - needsAdvice(held)) > 0) worst.set(key, score);
  }
  return worst;
}

export function heatMap(study: Study, layout: HeatMapLayout): HeatMap {
  const { across, down } = layout;
  const varied = variedAxes(study);
  const scores = worstScores(study, layout);
  const largest = { compliant: Infinity, restored: 1, breach: 1 };
  for (const score of scores.values()) largest[levelOf(score)] = Math.max(largest[levelOf(score)], figureOf(score));

  function cell(score: Score): HeatCell {
    const level = levelOf(score);
    const outcome = {
      compliant: 'compliant without advice',
      restored: `compliant with advice, for ${formatDuration(score.delayS)} of delay`,
      breach:
        score.infeasibleS > 0
          ? `${formatDuration(score.infeasibleS)} below the limit`
          : `fails on ${nameCriteria(unmetCriteria(score).map(({ id }) => id))}`,
    }[level];
    const hasFigure = level === 'restored' || score.infeasibleS > 0;
    return {
      variant: score.result.variant.index,
      level,
      intensity: Math.sqrt(Math.max(0, figureOf(score)) / largest[level]),
      text: `${HEAT_MARKS[level]} ${hasFigure ? formatNumber(figureOf(score)) : ''}`.trim(),
      description: `${describeVariant(score.result.variant, varied.length > 0 ? varied : [across])}: ${outcome}`,
    };
  }

  const columns = axisValues(study, across);
  const rows = down ? axisValues(study, down) : [null];
  const folded = varied.filter((axis) => axis !== across && axis !== down).map((axis) => AXES[axis].name.toLowerCase());
  const worst = study.results.length < study.variantCount ? 'the worst so far' : 'the worst';
  const variantsEach = formatCount(study.variantCount / (columns.length * rows.length), 'variant');
  return {
    columns: columns.map((value) => axisText(across, value)),
    rows: rows.map((row) => ({
      label: down ? axisText(down, row) : '',
      cells: columns.map((column) => {
        const score = scores.get(JSON.stringify([column, row]));
        return score ? cell(score) : null;
      }),
    })),
    meanings: {
      compliant: 'Compliant without advice',
      restored: 'Compliant with advice, for this many seconds of delay',
      breach: 'Not compliant, with any seconds below the limit',
    },
    note: folded.length > 0 ? `Each cell is ${worst} of ${variantsEach}, which differ in ${formatList(folded)}.` : '',
  };
}

/** The share of a cell's background that is its level's colour. Text on it stays legible up to the deepest. */
export function heatShade({ level, intensity }: Pick<HeatCell, 'level' | 'intensity'>): string {
  return level === 'compliant' ? '0%' : `${Math.round(14 + 26 * intensity)}%`;
}
