import type { Dip } from '../../../../shared/results/plan.ts';
import { round } from '../../../../shared/numbers.ts';
import { DIP_GAP_S, dropShares } from '../../control/dips.ts';
import type { LoadFlow } from '../../supply/load-flow.ts';
import type { Traffic } from '../traffic.ts';

/** The voltage is solved every second while it is within this of a level that matters, and less often above. */
const WATCHED_V = 300;
const LONGEST_STRIDE_S = 10;
const V_PER_STRIDE_S = 300;
/** Demand that has moved by this much for each volt to spare calls for a new solution. */
const W_PER_SPARE_V = 150;
/** Beyond this many trains the solver's cost, which grows with their square, is held down by a longer stride. */
const CROWD = 30;
const COLLAPSED_V = 500;

/** Runs a copy of the traffic into the future, with the voltages acting back on the trains as on the railway. */
export class Lookahead {
  readonly traffic: Traffic;
  readonly flow: LoadFlow;
  /** As last solved; Infinity with no trains. */
  lowestV = Infinity;
  /** Whether `flow` holds this second. */
  solved = false;
  /** A deterministic stand-in for the time taken, roughly in microseconds. */
  work = 0;
  private readonly watchedV: number;
  private readonly floorV: number;
  private readonly solvedW: number[] = [];
  private solvedLayout = 0;
  private solvedAtS = -Infinity;

  /** Every second below `levelV` is solved. For `floorV`, see `LoadFlow.solve`. */
  constructor(traffic: Traffic, flow: LoadFlow, levelV: number, floorV = 0) {
    this.traffic = traffic;
    this.flow = flow;
    this.watchedV = Math.max(levelV, flow.network.limits.derateBelowV) + WATCHED_V;
    this.floorV = floorV;
  }

  /** A crowd that has collapsed the voltage is slow to solve, and the rest of the forecast would tell no more. */
  get givenUp(): boolean {
    return this.solvedAtS === Infinity;
  }

  /** Settles the present second. */
  look(): void {
    const { traffic, flow, solvedW } = this;
    traffic.decide();
    const { running, timeS } = traffic;
    const count = running.length;
    let movedW = 0;
    let layout = count;
    for (let index = 0; index < count; index++) {
      const motion = running[index];
      movedW += Math.abs(Math.min(motion.demandW, motion.drawableW) - solvedW[index]);
      layout += (index + 1) * 1024 * flow.network.sectionAt(motion.positionM);
    }
    const spareV = this.lowestV - this.watchedV;
    const sinceS = timeS - this.solvedAtS;
    const due =
      layout !== this.solvedLayout ||
      sinceS >= Math.min(LONGEST_STRIDE_S, spareV / V_PER_STRIDE_S) ||
      movedW > spareV * W_PER_SPARE_V;
    this.solved = due && sinceS >= (count / CROWD) ** 2;
    this.work += 0.1 * count;
    if (!this.solved) return;
    this.lowestV = traffic.solve(flow, this.floorV);
    this.work += (spareV < 0 ? 3 : 1) * (0.5 + 0.05 * count * count);
    this.solvedAtS = count > CROWD && this.lowestV < flow.network.limits.cutOffV + COLLAPSED_V ? Infinity : timeS;
    this.solvedLayout = layout;
    for (let index = 0; index < count; index++) {
      solvedW[index] = Math.min(running[index].demandW, running[index].drawableW);
    }
  }

  advance(): void {
    if (this.traffic.advance(this.solved ? this.flow : undefined)) this.solvedLayout = -1;
  }

  /** Adds the present second to `dips`, if it is below the level. */
  noteDip(dips: Dip[], levelV: number): void {
    if (!this.solved || this.lowestV >= levelV) return;
    const { timeS, running } = this.traffic;
    const last = dips.at(-1);
    const goesOn = last && timeS - last.toS <= DIP_GAP_S;
    const minKv = round(this.lowestV / 1e3, 3);
    if (goesOn) last.toS = timeS;
    if (goesOn && minKv >= last.minKv) return;
    const victim = this.flow.lowestTrain();
    const causes = dropShares(this.flow, victim)
      .map((share, index) => ({ train: running[index].course.train.id, share }))
      .filter(({ share }) => share >= 0.01)
      .sort((a, b) => b.share - a.share);
    const { course, positionM } = running[victim];
    const lowest = { atS: timeS, minKv, train: course.train.id, km: round(positionM / 1e3, 3), causes };
    if (goesOn) Object.assign(last, lowest);
    else dips.push({ fromS: timeS, toS: timeS, ...lowest });
  }
}
