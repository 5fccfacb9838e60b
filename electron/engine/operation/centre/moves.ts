import { clamp } from '../../../../shared/numbers.ts';
import type { Dip } from '../../../../shared/results/plan.ts';
import { capsBelowOne } from '../../control/problem.ts';
import { SHORTEST_M } from '../../control/targeted/windows.ts';
import type { Random } from '../../random.ts';
import type { Course } from '../course.ts';
import type { Limit, Span } from '../limit.ts';
import type { Change, Trial } from './judge.ts';
import type { Plan, Situation } from './situation.ts';
import { WindowMaker } from './windows.ts';

const CAUSES_TRIED = 4;
/** How long before a dip a window may begin, and how long after it end: a limited train draws for longer. */
const SHAPES_S = [
  { before: 5, after: 5 },
  { before: 5, after: 30 },
  { before: 5, after: 90 },
  { before: 60, after: 10 },
];
const RANDOM_TRIES = 12;

/** The changes that are worth trying. */
export class Moves {
  private readonly situation: Situation;
  private readonly aimV: number;
  private readonly caps: number[];
  private readonly makers = new Map<string, WindowMaker | undefined>();

  /** `spared` is a train that is to be given no window. */
  constructor(situation: Situation, aimV: number, spared?: Course) {
    this.situation = situation;
    this.aimV = aimV;
    this.caps = capsBelowOne(situation.control);
    if (spared) this.makers.set(spared.train.id, undefined);
  }

  /** What can still be issued of an earlier plan. */
  carry(earlier: Plan): Plan {
    const plan = new Map<Course, Limit[]>();
    for (const [course, limits] of earlier) {
      const maker = this.makerFor(course.train.id);
      const kept: Limit[] = [];
      for (const limit of limits) {
        const fitted = maker?.fit(limit, limit.cap);
        if (!maker || !fitted || fitted.fromM < (kept.at(-1)?.toM ?? -Infinity)) continue;
        kept.push(maker.unchanged(limits, fitted));
      }
      if (kept.length > 0) plan.set(course, kept);
    }
    return plan;
  }

  repairs(plan: Plan, dip: Dip, trial: Trial): Change[] {
    const makers = dip.causes.flatMap(({ train }) => this.makerFor(train) ?? []).slice(0, CAUSES_TRIED);
    return makers.flatMap((maker) => {
      const { course, reactionS } = maker.latitude.motion;
      const spans = SHAPES_S.map(({ before, after }) =>
        this.spanBetween(trial, course, dip.fromS - before - reactionS, dip.toS + after),
      );
      // Stretching a window that is planned already costs no further advisory.
      const stretched = (plan.get(course) ?? []).flatMap(({ fromM, toM, cap }) =>
        spans.map((span) =>
          this.adding(plan, maker, { fromM: Math.min(fromM, span.fromM), toM: Math.max(toM, span.toM) }, cap),
        ),
      );
      return distinct([
        ...spans.flatMap((span) => this.caps.map((cap) => this.adding(plan, maker, span, cap))),
        ...stretched,
      ]);
    });
  }

  guesses(plan: Plan, dip: Dip, trial: Trial, random: Random): Change[] {
    const makers = dip.causes.flatMap(({ train }) => this.makerFor(train) ?? []);
    if (makers.length === 0 || this.caps.length === 0) return [];
    return Array.from({ length: RANDOM_TRIES }, () => {
      const maker = random.pick(makers);
      const { course } = maker.latitude.motion;
      const fromS = dip.toS - random.next() ** 2 * (dip.toS - this.situation.traffic.timeS);
      const span = this.spanBetween(trial, course, fromS, fromS + random.between(15, 200));
      // Now and then in place of a window, which frees delay for a train that has used all that it may.
      const dropped = random.next() < 0.3 ? random.pick(plan.get(course) ?? []) : undefined;
      const others = (plan.get(course) ?? []).filter((limit) => limit !== dropped);
      return this.adding(new Map([[course, others]]), maker, span, random.pick(this.caps)) ?? [];
    }).flat();
  }

  private removals(plan: Plan): Change[] {
    return [...plan].flatMap(([course, limits]) =>
      limits.map((_, index) => ({ course, limits: limits.toSpliced(index, 1) })),
    );
  }

  trims(plan: Plan): Change[] {
    const changes = this.removals(plan);
    for (const [course, limits] of plan) {
      const maker = this.makerFor(course.train.id) as WindowMaker;
      limits.forEach(({ fromM, toM, cap }, index) => {
        const others = new Map([[course, limits.toSpliced(index, 1)]]);
        const spareM = toM - fromM - SHORTEST_M;
        const cutsM = spareM > 0 ? [spareM / 2, spareM / 6, 200].map((cutM) => clamp(cutM, 100, spareM)) : [];
        const lighter = this.caps.findLast((level) => level > cap);
        const next = limits.at(index + 1);
        const joined = next && this.adding(others, maker, { fromM, toM: next.toM }, Math.min(cap, next.cap));
        changes.push(
          ...distinct([
            lighter === undefined ? undefined : this.adding(others, maker, { fromM, toM }, lighter),
            ...cutsM.map((cutM) => this.adding(others, maker, { fromM: fromM + cutM, toM }, cap)),
            ...cutsM.map((cutM) => this.adding(others, maker, { fromM, toM: toM - cutM }, cap)),
            joined,
            next && this.adding(others, maker, { fromM, toM: next.toM }, Math.max(cap, next.cap)),
          ]),
        );
      });
    }
    return changes;
  }

  private adding(plan: Plan, maker: WindowMaker, span: Span, cap: number): Change | undefined {
    const { course } = maker.latitude.motion;
    const limit = maker.fit(span, cap);
    return limit && { course, limits: maker.overlay(plan.get(course) ?? [], limit) };
  }

  private spanBetween({ paths }: Trial, course: Course, fromS: number, toS: number): Span {
    const path = paths.get(course) as number[];
    const atM = (timeS: number): number =>
      path[clamp(Math.round(timeS - this.situation.traffic.timeS), 0, path.length - 1)];
    return { fromM: atM(fromS), toM: atM(toS) };
  }

  private makerFor(train: string): WindowMaker | undefined {
    if (!this.makers.has(train)) {
      const latitude = [...this.situation.latitudes.values()].find(({ motion }) => motion.course.train.id === train);
      this.makers.set(train, latitude && new WindowMaker(this.situation, latitude, this.aimV));
    }
    return this.makers.get(train);
  }
}

/** Of changes to one train. */
function distinct(changes: (Change | undefined)[]): Change[] {
  const keyOf = ({ limits }: Change): string => limits.flatMap(({ fromM, toM, cap }) => [fromM, toM, cap]).join();
  return [
    ...new Map(changes.filter((change) => change !== undefined).map((change) => [keyOf(change), change])).values(),
  ];
}
