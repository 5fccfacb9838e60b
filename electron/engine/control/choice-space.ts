/**
 * The paper's choices, laid out for searches that try very many combinations of them.
 *
 * Most seconds are safe whatever is chosen: with every train at the greatest demand that any of its choices has then,
 * the voltage clears the aim by more than their change of position could cost. The rest are cut into short episodes.
 * An episode depends only on the trains whose choices differ during it, so its verdicts are remembered, and trains
 * that share no episode form separate groups that are searched apart.
 */
import type { Band } from '../../../shared/results/plan.ts';
import type { Run } from '../running/run.ts';
import { traceRun, type Trace } from '../running/trace.ts';
import { shortfallPenalty, STRICT_WEIGHTS } from './ledger.ts';
import { LevelRuns } from './levels.ts';
import { delayOfS, type Judge, type Plan, type Problem } from './problem.ts';
import { Traffic } from './traffic.ts';

const MOST_CHOICES = 256;
const EPISODE_S = 24;
/** What the trains' different positions may cost beyond their worst demands: a first guess, and wider ones. */
const SAFETIES_V = [600, 2400, Infinity];

export interface Choice {
  run: Run;
  delayS: number;
  trace?: Trace;
}

export interface Episode {
  seconds: number[];
  trains: number[];
  penalties: Map<string, number>;
}

export interface Group {
  /** In order of their first episode. */
  trains: number[];
  episodes: Episode[];
}

/**
 * `search` fills in each train's choice. Setting seconds aside only drops conditions, so a best plan that turns out to
 * keep the aim in them too is the best of all. If it does not, the search is repeated with fewer set aside.
 */
export function searchChoices(
  problem: Problem,
  bands: readonly Band[],
  judge: Judge,
  aimV: number,
  search: (space: ChoiceSpace, chosen: Int32Array) => void,
): Plan {
  for (let attempt = 0; ; attempt++) {
    const space = new ChoiceSpace(problem, bands, judge, aimV, SAFETIES_V[attempt]);
    const chosen = new Int32Array(problem.free.length);
    search(space, chosen);
    if (space.holdsWhereSetAside(chosen)) return space.plan(chosen);
  }
}

export class ChoiceSpace {
  /** By train, the least delay first; so choice 0 is always the uncapped run. */
  readonly choices: Choice[][];
  readonly groups: Group[];
  /** False if a train had more combinations of levels than are tried. */
  complete = true;
  readonly judge: Judge;
  private readonly problem: Problem;
  private readonly aimV: number;
  private readonly traffic: Traffic;
  private readonly setAsideS: number[] = [];

  constructor(problem: Problem, bands: readonly Band[], judge: Judge, aimV: number, safetyV: number) {
    this.problem = problem;
    this.judge = judge;
    this.aimV = aimV;
    const runs = new LevelRuns(problem, bands);
    this.choices = problem.free.map((_, train) => this.listChoices(runs, train));
    const envelopes = this.choices.map((choices, train) => envelopeOf(problem.free[train], choices));
    this.traffic = new Traffic(envelopes.map(({ trace }) => trace));
    this.groups = groupEpisodes(this.findEpisodes(envelopes, safetyV));
  }

  /** The shortfall in an episode, where `chosen[train]` is the index of each train's choice. */
  penalty(episode: Episode, chosen: Int32Array): number {
    const key = episode.trains.map((train) => chosen[train]).join();
    let penalty = episode.penalties.get(key);
    if (penalty === undefined) {
      const { traffic, judge, aimV } = this;
      const { minV } = this.problem.network.limits;
      for (const train of traffic.near(episode.seconds[0])) this.place(train, 0);
      for (const train of traffic.near(episode.seconds[episode.seconds.length - 1])) this.place(train, 0);
      for (const train of episode.trains) this.place(train, chosen[train]);
      penalty = 0;
      for (const second of episode.seconds) {
        if (traffic.load(judge, second) > 0) penalty += shortfallPenalty(judge.solve(minV), aimV, minV, STRICT_WEIGHTS);
      }
      episode.penalties.set(key, penalty);
    }
    return penalty;
  }

  holdsWhereSetAside(chosen: Int32Array): boolean {
    const { traffic, judge, aimV } = this;
    chosen.forEach((index, train) => this.place(train, index));
    return this.setAsideS.every((second) => traffic.load(judge, second) === 0 || judge.solve(aimV) >= aimV);
  }

  plan(chosen: Int32Array): Plan {
    return this.choices.map((choices, train) => choices[chosen[train]].run.windows);
  }

  private place(train: number, index: number): void {
    const choice = this.choices[train][index];
    this.traffic.traces[train] = choice.trace ??= traceRun(choice.run);
  }

  private listChoices(runs: LevelRuns, train: number): Choice[] {
    let combinations = [runs.bands[train].map(() => 0)];
    runs.bands[train].forEach((_, slot) => {
      const deeper = combinations.flatMap((levels) => this.problem.caps.map((_, cap) => levels.with(slot, cap + 1)));
      combinations = [...combinations, ...deeper.filter((levels) => runs.run(train, levels))];
      if (combinations.length > MOST_CHOICES) this.complete = false;
      combinations = combinations.slice(0, MOST_CHOICES);
    });
    const capped = combinations.slice(1).flatMap((levels) => {
      const run = runs.run(train, levels);
      return run ? [{ run, delayS: delayOfS(this.problem, train, run) }] : [];
    });
    const trace = this.problem.free[train];
    return [{ run: trace.run, delayS: 0, trace }, ...capped.sort((a, b) => a.delayS - b.delayS)];
  }

  private findEpisodes(envelopes: Envelope[], safetyV: number): Episode[] {
    const { traffic, judge, aimV } = this;
    const { network } = this.problem;
    const episodes: Episode[] = [];
    for (let second = traffic.firstS; second <= traffic.lastS; second++) {
      const count = traffic.load(judge, second);
      if (count === 0) continue;
      const varying = traffic.loaded.slice(0, count).filter((train) => {
        const { trace, varies } = envelopes[train];
        return varies[second - trace.firstS];
      });
      if (varying.length === 0) continue;
      // A train that may be on either side of a neutral section is counted on both.
      for (const train of varying) {
        const { trace, rearmostM } = envelopes[train];
        const index = second - trace.firstS;
        const [aheadM, behindM] = [trace.positionM[index], rearmostM[index]];
        if (!network.touchesNeutralSection(Math.min(aheadM, behindM), Math.max(aheadM, behindM))) continue;
        const { track, stock } = trace.run.journey.train;
        judge.add(track, behindM, Math.max(0, trace.demandW[index]), stock);
      }
      if (judge.solve(aimV) > aimV + safetyV) {
        this.setAsideS.push(second);
        continue;
      }
      let episode = episodes.at(-1);
      if (!episode || second - episode.seconds[0] >= EPISODE_S) {
        episodes.push((episode = { seconds: [], trains: [], penalties: new Map() }));
      }
      episode.seconds.push(second);
      for (const train of varying) if (!episode.trains.includes(train)) episode.trains.push(train);
    }
    return episodes;
  }
}

/** At each second, the greatest demand of any of a train's choices, placed where the uncapped run is. */
interface Envelope {
  trace: Trace;
  rearmostM: Float64Array;
  varies: Uint8Array;
}

function envelopeOf(free: Trace, choices: Choice[]): Envelope {
  const { firstS, run } = free;
  const { direction } = run.journey.train;
  const lastS = Math.floor(choices[choices.length - 1].run.endS);
  const length = Math.max(free.positionM.length, lastS - firstS + 1);
  const positionM = new Float64Array(length).fill(direction * run.journey.endM);
  const demandW = new Float64Array(length);
  positionM.set(free.positionM);
  demandW.set(free.demandW);
  const rearmostM = positionM.slice();
  const varies = new Uint8Array(length).fill(1, free.positionM.length);
  for (const choice of choices.slice(1)) {
    const capped = traceRun(choice.run);
    for (let index = 0; index < capped.positionM.length; index++) {
      if (capped.positionM[index] !== free.positionM[index] || capped.demandW[index] !== free.demandW[index])
        varies[index] = 1;
      demandW[index] = Math.max(demandW[index], capped.demandW[index]);
      if (direction * capped.positionM[index] < direction * rearmostM[index])
        rearmostM[index] = capped.positionM[index];
    }
  }
  return { trace: { run, firstS, lastS: firstS + length - 1, positionM, demandW }, rearmostM, varies };
}

function groupEpisodes(episodes: Episode[]): Group[] {
  const lastEpisode = new Map<number, number>();
  episodes.forEach(({ trains }, index) => trains.forEach((train) => lastEpisode.set(train, index)));
  const groups: Group[] = [];
  let openUntil = -1;
  episodes.forEach((episode, index) => {
    if (index > openUntil) groups.push({ trains: [], episodes: [] });
    const group = groups[groups.length - 1];
    group.episodes.push(episode);
    for (const train of episode.trains) {
      if (!group.trains.includes(train)) group.trains.push(train);
      openUntil = Math.max(openUntil, lastEpisode.get(train) ?? index);
    }
  });
  return groups;
}
