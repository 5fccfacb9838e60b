/** Storage or a compensator on the first track, as an injection that the solver takes with the trains of a day. */
import { loadRating } from '../corridor/load.ts';
import type { Timeline } from '../planning/timeline.ts';
import { LoadFlow } from '../supply/load-flow.ts';

export type PlantKind = 'storage' | 'compensator';

/** Outputs are in W for storage, and in var for a compensator. */
const FIRST_OUTPUT = 250e3;
const MOST_OUTPUT = 64e6;
const RESOLUTION = 500;
/** More output raises the voltage only up to a point, so the search for enough goes up in small steps. */
const GROWTH = 1.4;

export class Plant {
  private readonly kind: PlantKind;
  private readonly timeline: Timeline;
  private readonly aimV: number;
  private readonly flow: LoadFlow;

  constructor(kind: PlantKind, positionM: number, timeline: Timeline, aimV: number) {
    const { network } = timeline.problem.flow;
    this.kind = kind;
    this.timeline = timeline;
    this.aimV = aimV;
    // A finite current lets storage ease off smoothly as the voltage nears its maximum, which the solver needs.
    const rating = loadRating(1, MOST_OUTPUT / aimV);
    this.flow = new LoadFlow(network, [...network.otherLoads, { positionM, demandW: 0, rating }]);
  }

  /** The least output that holds the aim at a tick; Infinity if none up to `most` does. `enough` if that holds it. */
  leastOutput(tick: number, enough = 0, most = MOST_OUTPUT): number {
    this.load(tick);
    if (this.holds(enough)) return enough;
    let [tooLittle, output] = [0, Math.min(most, FIRST_OUTPUT)];
    while (!this.holds(output)) {
      if (output >= Math.min(most, MOST_OUTPUT)) return Infinity;
      [tooLittle, output] = [output, Math.min(most, GROWTH * output)];
    }
    return this.boundary(tooLittle, output);
  }

  /** The most that storage can draw at a tick, up to its rating, and leave the aim held. */
  mostChargeW(tick: number, ratingW: number): number {
    this.load(tick);
    return this.holds(-ratingW) ? ratingW : -this.boundary(-ratingW, 0);
  }

  private boundary(failing: number, holding: number): number {
    while (holding - failing > RESOLUTION) {
      const middle = (failing + holding) / 2;
      if (this.holds(middle)) holding = middle;
      else failing = middle;
    }
    return holding;
  }

  private load(tick: number): void {
    this.timeline.load(this.flow, tick);
    this.flow.reduce();
  }

  private holds(output: number): boolean {
    const { flow, aimV } = this;
    flow.point[this.kind === 'storage' ? 'demandW' : 'demandVar'][flow.loadCount - 1] = -output;
    return flow.solve(aimV) >= aimV;
  }
}
