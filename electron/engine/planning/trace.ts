/**
 * A run as the supply sees it: a load at every tick, in two futures.
 *
 * In the expected future the train keeps its times. In the worst it is as early or as late as its spread allows,
 * whichever pulls hardest on the supply at that tick. No mixture of times is as bad at every tick, so a plan that holds in
 * the worst future holds for all of them.
 */
import { demandW } from '../train/forces.ts';
import { drawAtCapW } from '../train/limit.ts';
import type { Problem } from './problem.ts';
import { STEP, type Run } from './run.ts';
import type { Sensitivity } from './sensitivity.ts';

const HOLDING_MPS2 = 0.05;

export type Future = 'expected' | 'worst';

/** A load. Its demand is NaN while the train is not on the line. */
export const LOAD = { positionM: 0, demandW: 1, currentA: 2, track: 3, width: 4 };
/**
 * A row opens with the expected load. With a spread there follow: the heaviest load until the next tick, and how hard
 * that pulls; the ticks by which it may come late; and where in `rows` the worst load is. A train that may be on
 * either side of a neutral section has a worst load on each. −1 is none.
 */
export const ROW = { peak: 4, stress: 8, lateTicks: 9, worst: 10, otherWorst: 11, width: 12 };

export class Trace {
  run: Run;
  firstTick = 0;
  /** Inclusive. `rows` may go on beyond it. */
  lastTick = 0;
  /** How far the worst future reaches before and after the expected one. */
  earlyTicks = 0;
  lateTicks = 0;
  rows = new Float32Array(0);
  readonly width: number;
  private readonly problem: Problem;
  private readonly sensitivity: Sensitivity | null;
  private sampledTick = 0;

  /** Only with a `sensitivity` has it a worst future. There is room for it to end `slackTicks` later. */
  constructor(problem: Problem, run: Run, sensitivity: Sensitivity | null = null, slackTicks = 0) {
    this.problem = problem;
    this.run = run;
    this.sensitivity = sensitivity;
    this.width = sensitivity ? ROW.width : LOAD.width;
    this.follow(run, slackTicks);
    this.fill(this.firstTick, this.lastTick + slackTicks);
  }

  /** Takes up another run. Its rows are stale until they are filled. */
  follow(run: Run, slackTicks = 0): void {
    const { stepS, horizon } = this.problem;
    const { spread, start } = run.train;
    this.run = run;
    this.earlyTicks = this.sensitivity ? Math.ceil(spread.earlyS / stepS) : 0;
    this.lateTicks = this.sensitivity ? Math.ceil(spread.latestS / stepS) : 0;
    this.firstTick = Math.floor(start.timeS / stepS) - this.earlyTicks;
    const endS = Math.min(horizon.toS + stepS, run.legsUntil(horizon.toS).at(-1)?.end.endS ?? 0);
    this.lastTick = Math.max(this.firstTick, Math.ceil(endS / stepS) - 1 + this.lateTicks);
    this.sampledTick = this.firstTick - 1;
    const length = this.rowOf(this.lastTick + slackTicks + this.earlyTicks + 1);
    if (this.rows.length < length) this.rows = new Float32Array(length);
  }

  /** Ticks are to be filled in rising order. */
  fill(fromTick: number, toTick: number): void {
    const lastTick = Math.min(toTick, this.lastTick);
    this.sample(Math.max(this.sampledTick + 1, fromTick - this.lateTicks), lastTick + this.earlyTicks);
    this.sampledTick = Math.max(this.sampledTick, lastTick + this.earlyTicks);
    if (this.sensitivity) this.findWorst(this.sensitivity, fromTick, lastTick);
  }

  rowOf(tick: number): number {
    return (tick - this.firstTick) * this.width;
  }

  /** Where in `rows` its load at a tick is; −1 for none. */
  loadAt(tick: number, future: Future = 'expected'): number {
    if (tick < this.firstTick || tick > this.lastTick) return -1;
    const row = this.rowOf(tick);
    if (future === 'worst' && this.sensitivity) return this.rows[row + ROW.worst];
    return Number.isNaN(this.rows[row + LOAD.demandW]) ? -1 : row;
  }

  /** 0 while the train is not on the line. */
  demandAtW(tick: number, future?: Future): number {
    const load = this.loadAt(tick, future);
    return load < 0 ? 0 : this.rows[load + LOAD.demandW];
  }

  /** Travelled; where the run starts or ends, while the train is not on the line. */
  travelledM(tick: number, future?: Future): number {
    const { atM, timeS, journey } = this.run.train.start;
    const load = this.loadAt(tick, future);
    if (load >= 0) return journey.train.direction * this.rows[load + LOAD.positionM];
    return tick * this.problem.stepS <= timeS ? atM : journey.endM;
  }

  private sample(fromTick: number, toTick: number): void {
    const { rows, width, sensitivity } = this;
    const { stepS } = this.problem;
    for (let row = this.rowOf(fromTick); row <= this.rowOf(toTick); row += width) {
      rows[row + LOAD.demandW] = NaN;
      if (sensitivity) rows[row + ROW.stress] = -Infinity;
    }
    const [fromS, toS] = [fromTick * stepS, (toTick + 1) * stepS];
    for (const { steps, end } of this.run.legsUntil(toS)) {
      if (end.timeS < fromS) continue;
      for (let step = 0; step < steps.length && steps[step] < toS; step += STEP.width) {
        const startS = steps[step];
        const endS = step + STEP.width < steps.length ? steps[step + STEP.width] : end.timeS;
        if (endS <= fromS || endS === startS) continue;
        const lastTick = Math.ceil(endS / stepS) - 1;
        for (let tick = Math.max(fromTick, Math.ceil(startS / stepS)); tick <= lastTick && tick <= toTick; tick++) {
          this.note(this.rowOf(tick), steps, step, tick * stepS - startS, true);
        }
        if (!sensitivity) continue;
        if (startS >= fromS) this.note(this.rowOf(Math.floor(startS / stepS)), steps, step, 0, false);
        if (lastTick <= toTick) this.note(this.rowOf(lastTick), steps, step, endS - startS, false);
      }
    }
  }

  /** One instant of a step: at the tick itself, or later within it. */
  private note(row: number, steps: number[], step: number, elapsedS: number, atTick: boolean): void {
    const { rows, sensitivity } = this;
    const { start, spread } = this.run.train;
    const { stock, journey } = start;
    const { gradient, track, stopsMade } = journey.stretches[steps[step + STEP.stretch]];
    const rateMps2 = steps[step + STEP.rateMps2];
    const speedMps = steps[step + STEP.speedMps] + rateMps2 * elapsedS;
    const atM = steps[step + STEP.atM] + (speedMps - 0.5 * rateMps2 * elapsedS) * elapsedS;
    const positionM = journey.train.direction * atM;
    const loadW = demandW(stock, speedMps, steps[step + STEP.effortCap], rateMps2, gradient);
    const currentA = steps[step + STEP.currentA];
    if (atTick) writeLoad(rows, row, positionM, loadW, currentA, track);
    if (!sensitivity) return;
    const holds = spread.surgeW > 0 && steps[step + STEP.effortCap] < 0 && speedMps > 0 && rateMps2 > -HOLDING_MPS2;
    const peakW = holds ? Math.min(loadW + spread.surgeW, drawAtCapW(stock, 1)) : loadW;
    const stress = sensitivity.stress(positionM, peakW, currentA);
    if (stress <= rows[row + ROW.stress]) return;
    writeLoad(rows, row + ROW.peak, positionM, peakW, currentA, track);
    rows[row + ROW.stress] = stress;
    const lateS = spread.lateS + spread.lateByStopS * (stopsMade - start.stretch.stopsMade);
    rows[row + ROW.lateTicks] = Math.ceil(Math.min(lateS, spread.latestS) / this.problem.stepS);
  }

  private findWorst(sensitivity: Sensitivity, fromTick: number, toTick: number): void {
    const { rows } = this;
    const reach = Math.max(0, this.earlyTicks - 1) * ROW.width;
    const isOver = (row: number, now: number): boolean =>
      rows[row + ROW.stress] === -Infinity || row + rows[row + ROW.lateTicks] * ROW.width < now;
    const sectionOf = (row: number): number => sensitivity.sectionAt(rows[row + ROW.peak + LOAD.positionM]);
    const heaviest = (first: number, last: number, notSection: number): number => {
      let [best, bestStress] = [-1, -Infinity];
      for (let row = first; row <= last; row += ROW.width) {
        if (rows[row + ROW.stress] < bestStress || rows[row + ROW.stress] === -Infinity) continue;
        if (notSection < 0 || sectionOf(row) !== notSection) [best, bestStress] = [row, rows[row + ROW.stress]];
      }
      return best;
    };
    let first = Math.max(0, this.rowOf(fromTick - this.lateTicks));
    let best = -1;
    for (let now = this.rowOf(fromTick); now <= this.rowOf(toTick); now += ROW.width) {
      const last = now + reach;
      while (first < last && isOver(first, now)) first += ROW.width;
      if (best < first) best = heaviest(first, last, -1);
      else if (rows[last + ROW.stress] >= rows[best + ROW.stress]) best = last;
      const straddles = best >= 0 && sensitivity.isSectioned && sectionOf(first) !== sectionOf(last);
      const other = straddles ? heaviest(first, last, sectionOf(best)) : -1;
      rows[now + ROW.worst] = best < 0 ? -1 : best + ROW.peak;
      rows[now + ROW.otherWorst] = other < 0 ? -1 : other + ROW.peak;
    }
  }
}

function writeLoad(
  rows: Float32Array,
  at: number,
  positionM: number,
  loadW: number,
  limitA: number,
  track: number,
): void {
  rows[at + LOAD.positionM] = positionM;
  rows[at + LOAD.demandW] = loadW;
  rows[at + LOAD.currentA] = limitA;
  rows[at + LOAD.track] = track;
}
