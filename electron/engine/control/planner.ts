/** Runs any policy on one problem, sharing the groundwork between them and timing each decision. */
import type { ComparisonOptions, PolicySummary } from '../../../shared/results/comparison.ts';
import type { Band, PolicyId } from '../../../shared/results/plan.ts';
import type { Estimate } from '../supply/estimate.ts';
import { locateBands } from './band.ts';
import { scanBaseline, type Baseline } from './baseline.ts';
import { planGenetic } from './policies/genetic.ts';
import { planOptimal, SNAPSHOT_BUDGET } from './policies/optimal.ts';
import { planStatic } from './policies/static.ts';
import { planTwoPass } from './policies/two-pass.ts';
import { emptyPlan, type OutOfTime, type Plan, type Problem } from './problem.ts';
import { lowestOf, type Score } from './score.ts';
import { planTargeted } from './targeted/search.ts';

export const DEFAULT_SEED = 1;

export interface Decision extends Pick<PolicySummary, 'proven' | 'budget'> {
  plan: Plan;
  /** With the groundwork that the policy needs, even where another policy had already done it. */
  decisionMs: number;
}

/** What a policy aims for, and by whose word. */
export interface Aim {
  voltageV: number;
  by: 'estimate' | 'solver';
}

interface Timed<Value> {
  value: Value;
  tookMs: number;
}

export class Planner {
  private readonly problem: Problem;
  private readonly estimate: Estimate;
  private readonly options: ComparisonOptions;
  private readonly nowMs: () => number;
  private scanned?: Timed<Baseline>;
  private located?: Timed<Band[]>;

  constructor(problem: Problem, estimate: Estimate, options: ComparisonOptions, nowMs: () => number) {
    this.problem = problem;
    this.estimate = estimate;
    this.options = options;
    this.nowMs = nowMs;
  }

  get bands(): Band[] {
    return this.timedBands().value;
  }

  decide(id: PolicyId): Decision {
    const { problem, estimate, options } = this;
    switch (id) {
      case 'uncontrolled':
        return { plan: emptyPlan(problem), decisionMs: 0 };
      case 'static':
        return this.after(this.timedBaseline(), (baseline) => ({ plan: planStatic(problem, baseline) }));
      case 'two-pass':
        return this.after(this.timedBands(), (bands) => ({ plan: planTwoPass(problem, bands, estimate) }));
      case 'genetic':
        return this.after(this.timedBands(), (bands) => ({
          plan: planGenetic(problem, bands, estimate, options.seed ?? DEFAULT_SEED),
        }));
      case 'optimal':
        return this.after(this.timedBands(), (bands, outOfTime) => {
          const { plan, proven, usedSnapshots } = planOptimal(problem, bands, outOfTime);
          return { plan, proven, budget: { snapshots: SNAPSHOT_BUDGET, usedSnapshots } };
        });
      case 'targeted':
        return this.after(this.timedBaseline(), (baseline, outOfTime) => ({
          plan: planTargeted(problem, baseline, outOfTime),
        }));
    }
  }

  aimOf(id: PolicyId): Aim | null {
    if (id === 'two-pass' || id === 'genetic') return { voltageV: this.problem.screeningV, by: 'estimate' };
    return id === 'optimal' || id === 'targeted' ? { voltageV: this.problem.reserveV, by: 'solver' } : null;
  }

  /** A plan with an infeasible second has never met its aim, whatever the estimate says. */
  meetsAim(id: PolicyId, { figures, lowestV, estimatedV }: Score): boolean {
    const aim = this.aimOf(id);
    if (figures.infeasibleS > 0) return false;
    return aim === null || lowestOf(aim.by === 'solver' ? lowestV : estimatedV) >= aim.voltageV;
  }

  private after<Ground>(
    groundwork: Timed<Ground>,
    form: (ground: Ground, outOfTime: OutOfTime) => Omit<Decision, 'decisionMs'>,
  ): Decision {
    const { budgetMs } = this.options;
    const startMs = this.nowMs() - groundwork.tookMs;
    const decision = form(groundwork.value, () => budgetMs !== undefined && this.nowMs() - startMs > budgetMs);
    return { ...decision, decisionMs: Math.round((this.nowMs() - startMs) * 10) / 10 };
  }

  private timedBaseline(): Timed<Baseline> {
    return (this.scanned ??= this.timed(() => scanBaseline(this.problem), 0));
  }

  private timedBands(): Timed<Band[]> {
    const fixed = this.options.band ?? this.problem.control.band;
    if (fixed) return { value: [fixed], tookMs: 0 };
    const baseline = this.timedBaseline();
    return (this.located ??= this.timed(() => locateBands(this.problem, baseline.value), baseline.tookMs));
  }

  private timed<Value>(work: () => Value, earlierMs: number): Timed<Value> {
    const startMs = this.nowMs();
    const value = work();
    return { value, tookMs: earlierMs + this.nowMs() - startMs };
  }
}
