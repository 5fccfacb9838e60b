/**
 * Branch and bound over the paper's choices, judged by the solver.
 *
 * Trains are decided in order, the least delay first. Once the last train of an episode is decided its shortfall is
 * known, and delay and shortfall only add up, so a branch ends when they reach the best total so far. No monotony is
 * assumed: a deeper cap may make a later dip worse.
 */
import { sum } from '../../../../shared/numbers.ts';
import { searchChoices, type ChoiceSpace, type Episode, type Group } from '../choice-space.ts';
import type { Decision, Policy, Problem } from '../problem.ts';

/** Work is counted, not timed, so that the result is the same on every machine. */
const SNAPSHOT_BUDGET = 1_000_000;
const SNAPSHOTS_PER_BRANCH = 0.1;
/** Between plans of equal delay, the one with fewer advisories wins. */
const TIE_BREAK_S = 1e-6;
/** Makes any shortfall dearer than any delay. */
const SHORTFALL_SCALE = 1e3;

export const optimal: Policy = { judge: 'solver', planner: () => branchAndBound };

function branchAndBound(problem: Problem): Decision {
  let proven = true;
  let leftSnapshots = SNAPSHOT_BUDGET;
  const plan = searchChoices(problem, problem.flow, problem.reserveV, (space, chosen) => {
    proven = space.complete;
    // Small groups go first, and leave what they do not use to the large ones.
    const searches = space.groups
      .map((group) => new GroupSearch(space, group, chosen))
      .filter((search) => search.bestTotal > 0)
      .sort((a, b) => a.size - b.size);
    searches.forEach((search, index) => {
      if (!search.run(leftSnapshots / (searches.length - index))) proven = false;
      leftSnapshots -= search.usedSnapshots;
    });
  });
  return {
    plan,
    proven,
    budget: { snapshots: SNAPSHOT_BUDGET, usedSnapshots: Math.round(SNAPSHOT_BUDGET - leftSnapshots) },
  };
}

class GroupSearch {
  bestTotal: number;
  usedSnapshots = 0;
  private best: number[];
  private budget = 0;
  private stopped = false;
  private readonly space: ChoiceSpace;
  private readonly group: Group;
  private readonly chosen: Int32Array;
  /** By depth: the episodes whose last train is decided there. */
  private readonly closing: Episode[][];

  constructor(space: ChoiceSpace, group: Group, chosen: Int32Array) {
    this.space = space;
    this.group = group;
    this.chosen = chosen;
    const depthOf = new Map(group.trains.map((train, depth) => [train, depth]));
    this.closing = group.trains.map(() => []);
    for (const episode of group.episodes) {
      this.closing[Math.max(...episode.trains.map((train) => depthOf.get(train) ?? 0))].push(episode);
    }
    this.best = group.trains.map(() => 0);
    this.bestTotal = SHORTFALL_SCALE * sum(group.episodes.map((episode) => space.penalty(episode, chosen)));
  }

  get size(): number {
    return this.group.trains.length;
  }

  /** Leaves the best choices in `chosen`. True if they are proven. */
  run(budget: number): boolean {
    this.budget = budget;
    this.descend();
    this.branch(0, 0);
    this.group.trains.forEach((train, depth) => (this.chosen[train] = this.best[depth]));
    return !this.stopped;
  }

  /** A good plan to start from, which also is the answer if the budget ends early: the best single change, repeated. */
  private descend(): void {
    const { group, chosen, space } = this;
    const episodesOf = group.trains.map((train) => group.episodes.filter(({ trains }) => trains.includes(train)));
    const ownTotal = (depth: number): number =>
      this.delayS(group.trains[depth]) + sum(episodesOf[depth].map((episode) => this.shortfall(episode)));
    while (!this.exhausted()) {
      let step = { gain: TIE_BREAK_S / 2, depth: -1, index: 0 };
      group.trains.forEach((train, depth) => {
        const before = ownTotal(depth);
        for (let index = 0; index < space.choices[train].length && before > 0; index++) {
          chosen[train] = index;
          const gain = before - ownTotal(depth);
          if (gain > step.gain) step = { gain, depth, index };
        }
        chosen[train] = this.best[depth];
      });
      if (step.depth < 0) return;
      chosen[group.trains[step.depth]] = this.best[step.depth] = step.index;
      this.bestTotal =
        sum(group.trains.map((train) => this.delayS(train))) +
        sum(group.episodes.map((episode) => this.shortfall(episode)));
    }
  }

  private branch(depth: number, total: number): void {
    const { trains } = this.group;
    if (depth === trains.length) {
      this.bestTotal = total;
      this.best = trains.map((train) => this.chosen[train]);
      return;
    }
    const train = trains[depth];
    for (let index = 0; index < this.space.choices[train].length && !this.exhausted(); index++) {
      this.chosen[train] = index;
      let bound = total + this.delayS(train);
      for (const episode of this.closing[depth]) {
        if (bound < this.bestTotal) bound += this.shortfall(episode);
      }
      if (bound < this.bestTotal) this.branch(depth + 1, bound);
    }
  }

  private delayS(train: number): number {
    const { delayS, run } = this.space.choices[train][this.chosen[train]];
    return delayS + TIE_BREAK_S * run.windows.length;
  }

  /** A remembered verdict counts as one snapshot, so that the budget also bounds a search that solves nothing. */
  private shortfall(episode: Episode): number {
    const { model } = this.space;
    const solvedBefore = model.solveCount;
    const penalty = this.space.penalty(episode, this.chosen);
    this.usedSnapshots += Math.max(1, model.solveCount - solvedBefore);
    return SHORTFALL_SCALE * penalty;
  }

  private exhausted(): boolean {
    this.usedSnapshots += SNAPSHOTS_PER_BRANCH;
    return (this.stopped ||= this.usedSnapshots > this.budget || this.space.problem.outOfTime());
  }
}
