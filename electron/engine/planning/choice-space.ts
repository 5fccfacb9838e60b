/**
 * The paper's choices, laid out for searches that try very many combinations of them.
 *
 * Most seconds are safe whatever is chosen: with every train at the greatest demand that any of its choices has then,
 * the voltage clears the aim by more than their change of position could cost. The rest are cut into short episodes.
 * An episode depends only on the trains whose choices differ during it, so its verdicts are remembered, and trains
 * that share no episode form separate groups that are searched apart.
 */
import { locateBands } from './bands.ts';
import { LevelRuns } from './levels.ts';
import { delayOfS, STRICT_WEIGHTS, type Plan, type Problem } from './problem.ts';
import type { Run } from './run.ts';
import { shortfallPenalty } from './scorecard.ts';
import { Timeline, type VoltageModel } from './timeline.ts';
import { LOAD, Trace } from './trace.ts';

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
  ticks: number[];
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
  model: VoltageModel,
  aimV: number,
  search: (space: ChoiceSpace, chosen: Int32Array) => void,
): Plan {
  const runs = new LevelRuns(problem, locateBands(problem));
  for (let attempt = 0; ; attempt++) {
    const space = new ChoiceSpace(problem, runs, model, aimV, SAFETIES_V[attempt]);
    const chosen = new Int32Array(problem.free.length);
    search(space, chosen);
    if (space.holdsWhereSetAside(chosen)) return space.choices.map((own, train) => own[chosen[train]].run.windows);
  }
}

export class ChoiceSpace {
  /** By train, the least delay first; so choice 0 is always the uncapped run. */
  readonly choices: Choice[][];
  readonly groups: Group[];
  /** False if a train had more combinations of levels than are tried. */
  complete = true;
  readonly model: VoltageModel;
  readonly problem: Problem;
  private readonly aimV: number;
  private readonly timeline: Timeline;
  private readonly setAside: number[] = [];

  constructor(problem: Problem, runs: LevelRuns, model: VoltageModel, aimV: number, safetyV: number) {
    this.problem = problem;
    this.model = model;
    this.aimV = aimV;
    this.choices = problem.free.map((_, train) => this.listChoices(runs, train));
    this.timeline = new Timeline(
      problem,
      this.choices.map((own) => own[own.length - 1].run),
    );
    const rearmostM = this.timeline.traces.map((trace, train) => raiseToEnvelope(problem, trace, this.choices[train]));
    this.groups = groupEpisodes(this.findEpisodes(rearmostM, safetyV));
  }

  /** The shortfall in an episode, where `chosen[train]` is the index of each train's choice. */
  penalty(episode: Episode, chosen: Int32Array): number {
    const key = episode.trains.map((train) => chosen[train]).join();
    let penalty = episode.penalties.get(key);
    if (penalty === undefined) {
      const { timeline, model, aimV } = this;
      const { minV } = this.problem.flow.network.limits;
      for (const train of timeline.near(episode.ticks[0])) this.place(train, 0);
      for (const train of timeline.near(episode.ticks[episode.ticks.length - 1])) this.place(train, 0);
      for (const train of episode.trains) this.place(train, chosen[train]);
      penalty = 0;
      for (const tick of episode.ticks) {
        const voltageV = Math.max(0, timeline.solve(model, tick, 'expected', minV));
        penalty += shortfallPenalty(aimV - voltageV, Number(voltageV < minV), STRICT_WEIGHTS);
      }
      episode.penalties.set(key, penalty);
    }
    return penalty;
  }

  holdsWhereSetAside(chosen: Int32Array): boolean {
    const { timeline, model, aimV } = this;
    chosen.forEach((index, train) => this.place(train, index));
    return this.setAside.every((tick) => timeline.solve(model, tick, 'expected', aimV) >= aimV);
  }

  private place(train: number, index: number): void {
    const choice = this.choices[train][index];
    this.timeline.traces[train] = choice.trace ??= new Trace(this.problem, choice.run);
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
    return [{ run: this.problem.free[train], delayS: 0 }, ...capped.sort((a, b) => a.delayS - b.delayS)];
  }

  private findEpisodes(rearmostM: Float32Array[], safetyV: number): Episode[] {
    const { timeline, model, aimV } = this;
    const { flow, stepS } = this.problem;
    const episodes: Episode[] = [];
    for (let tick = timeline.first; tick <= timeline.last; tick++) {
      const behindM = (train: number): number => rearmostM[train][tick - timeline.traces[train].firstTick];
      const varying = timeline.loaded.slice(0, timeline.load(model, tick)).filter((train) => behindM(train) >= 0);
      if (varying.length === 0) continue;
      // A train that may be on either side of a neutral section is counted on both.
      for (const train of varying) {
        const trace = timeline.traces[train];
        const endsM = [Math.abs(trace.travelledM(tick)), behindM(train)];
        if (!flow.network.touchesNeutralSection(Math.min(...endsM), Math.max(...endsM))) continue;
        const { track, stock } = trace.run.train.start;
        model.add(track, behindM(train), Math.max(0, trace.demandAtW(tick)), stock, Infinity);
      }
      if (model.solve(aimV) > aimV + safetyV) {
        this.setAside.push(tick);
        continue;
      }
      let episode = episodes.at(-1);
      if (!episode || (tick - episode.ticks[0]) * stepS >= EPISODE_S) {
        episodes.push((episode = { ticks: [], trains: [], penalties: new Map() }));
      }
      episode.ticks.push(tick);
      for (const train of varying) if (!episode.trains.includes(train)) episode.trains.push(train);
    }
    return episodes;
  }
}

/**
 * Turns the trace of a train's slowest choice into the greatest demand of any, placed where the uncapped run is.
 * Returns where on the route the slowest is at each tick, or NaN while all the choices agree.
 */
function raiseToEnvelope(problem: Problem, slowest: Trace, choices: Choice[]): Float32Array {
  const { rows, firstTick, lastTick } = slowest;
  const slowestRows = rows.slice();
  const rearmostM = new Float32Array(lastTick - firstTick + 1).fill(NaN);
  for (const { run } of choices.slice(0, -1).reverse()) {
    const other = new Trace(problem, run);
    for (let tick = firstTick, row = 0; tick <= lastTick; tick++, row += LOAD.width) {
      const positionM = Math.abs(other.travelledM(tick));
      const agrees = positionM === slowestRows[row] && other.demandAtW(tick) === slowestRows[row + LOAD.demandW];
      if (!agrees) rearmostM[tick - firstTick] = slowestRows[row];
      rows[row + LOAD.positionM] = positionM;
      rows[row + LOAD.demandW] = Math.max(rows[row + LOAD.demandW], other.demandAtW(tick));
    }
  }
  return rearmostM;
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
