import type { Band } from '../../../../shared/results/plan.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { scanBaseline } from '../../control/baseline.ts';
import { planStatic } from '../../control/policies/static.ts';
import { poseProblem, timetableJourneys } from '../../control/problem.ts';
import type { Course } from '../course.ts';
import { spanOf, type Limit } from '../limit.ts';
import type { Forecast } from './forecast.ts';
import type { Plan, Policy, Proposal, Situation } from './situation.ts';
import { WindowMaker } from './windows.ts';

/**
 * `static`: one cap for every train throughout each feeding section that breaches uncontrolled, by the timetable or,
 * from then on, by any forecast. With a cap of 1 it is `uncontrolled`.
 */
export class BlanketPolicy implements Policy {
  private readonly scenario: Scenario;
  private readonly cap: number;
  private sections?: Set<Band>;

  constructor(scenario: Scenario, cap: number, sections?: Set<Band>) {
    this.scenario = scenario;
    this.cap = cap;
    this.sections = sections;
  }

  aimV(): null {
    return null;
  }

  referenceV(): number {
    return this.scenario.supply.limits.nominalKv * 1e3;
  }

  copy(): Policy {
    return new BlanketPolicy(this.scenario, this.cap, this.sections && new Set(this.sections));
  }

  propose(situation: Situation, earlier: Plan, { unadvised }: { unadvised: Forecast }): Proposal {
    const plan = new Map<Course, readonly Limit[]>();
    if (this.cap === 1) return { plan };
    const { network } = situation.flow;
    if (!this.sections) {
      const problem = poseProblem(network, timetableJourneys(this.scenario), situation.control);
      const windows = planStatic(problem, scanBaseline(problem)).flat();
      this.sections = new Set(windows.map(({ fromM, toM }) => network.sections[network.sectionAt((fromM + toM) / 2)]));
    }
    for (const [section, low] of unadvised.lows.entries()) {
      if (low && low.kv * 1e3 < network.limits.minV) this.sections.add(network.sections[section]);
    }
    for (const [course, latitude] of situation.latitudes) {
      const maker = new WindowMaker(situation, latitude, this.referenceV());
      const limits = [...this.sections]
        .flatMap((section) => maker.free(spanOf(course.train, section), this.cap))
        .sort((a, b) => a.fromM - b.fromM)
        .map((span) => maker.unchanged(earlier.get(course), maker.limit(span, this.cap)));
      if (limits.length > 0) plan.set(course, limits);
    }
    return { plan };
  }
}
