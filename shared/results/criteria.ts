export const CRITERION_IDS = [
  'minVoltage',
  'lowSpell',
  'maxVoltage',
  'meanUsefulVoltage',
  'feederLoad',
  'feederPeak',
] as const;
export type CriterionId = (typeof CRITERION_IDS)[number];

export const CRITERION_UNITS = ['kV', 's', 'ratio'] as const;

/** A criterion's worst value in a run, with where and when that was. */
export interface Criterion {
  id: CriterionId;
  /** Null where there is nothing to judge: no train ran, or no feeder has a rating. */
  value: number | null;
  limit: number;
  unit: (typeof CRITERION_UNITS)[number];
  met: boolean;
  /** For a spell, its start; for a feeder, the end of the period. */
  atS?: number;
  train?: string;
  km?: number;
  feeder?: string;
}

/** `partly-judged`: only the minimum voltage was judged, and kept: by an older release, or on a day that was restarted. */
export const COMPLIANCES = ['compliant', 'not-compliant', 'partly-judged'] as const;
export type Compliance = (typeof COMPLIANCES)[number];

/** A plan's score or a day's summary. Release 1.0 stored no criteria. */
export interface Judged {
  infeasibleS: number;
  criteria?: Criterion[];
}

/** Mean useful voltage is a design guide: it is noted, and decides nothing. */
export const isBinding = (id: CriterionId): boolean => id !== 'meanUsefulVoltage';

export const unmetCriteria = ({ criteria = [] }: Pick<Judged, 'criteria'>): Criterion[] =>
  criteria.filter(({ id, met }) => !met && isBinding(id));

export const isCompliant = (judged: Judged): boolean => judged.infeasibleS === 0 && unmetCriteria(judged).length === 0;

export function complianceOf(judged: Judged): Compliance {
  if (!isCompliant(judged)) return 'not-compliant';
  return judged.criteria ? 'compliant' : 'partly-judged';
}

/** Orders results from the best: the fewest infeasible seconds, and then the fewest criteria unmet. */
export const byCompliance = (a: Judged, b: Judged): number =>
  a.infeasibleS - b.infeasibleS || unmetCriteria(a).length - unmetCriteria(b).length;
