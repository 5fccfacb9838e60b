/**
 * Solves N loads behind a reduced network. The symbols and the steps are those of docs/model.md.
 *
 *     V = V₀ − Z I(V)        I = g(|V|) S* V
 *
 * | Symbol | Here                   | Meaning                                                         |
 * | ------ | ---------------------- | --------------------------------------------------------------- |
 * | V      | `voltageV`             | The voltage at each pantograph                                  |
 * | V₀     | `noLoadV`              | The same with no load                                           |
 * | Z      | `impedanceOhm`         | The transfer impedance between each two loads                   |
 * | I      | `currentA`             | The current that each draws                                     |
 * | S      | `demandW`, `demandVar` | The power that each asks for                                    |
 * | g      | `gain`                 | 1/|V|² for a load that gets S, and less under its current limit |
 * | λ      | `ratio`                | The factor by which the slowest error shrinks in a step         |
 *
 * 1. Start from no load, always, and move downwards, so that the answer is the one with the highest voltages.
 * 2. Iterate the equation as it stands. Its slowest errors shrink by ±λ a step, so after every four steps the
 *    movement over pairs of steps is summed as a geometric series.
 * 3. Near the nose λ approaches 1, and under a falling current limit it passes −1. Newton's method then takes over.
 * 4. Under gross overload, with many trains at the kinks of their limits, that can go round in circles. What is left
 *    is to creep down from no load in very small steps, which is slow and sure.
 *
 * Complex vectors and matrices hold real and imaginary parts in turn.
 */
import { currentShare, type VoltageLimits } from '../corridor/load.ts';
import { NewtonDescent } from './newton.ts';

/** Below the floor many trains swing about their solution, which shorter steps cure for less than Newton's method. */
const MANY_TRAINS = 10;
const RELAXED_SHARE = 0.5;
const BOUND_STEPS = 3;
/** Clear of the nose, all the steps to come add up to less than this many times the last. */
const STILL_TO_FALL = 1.5;
const MOST_SERIES = 8;
const SLOWEST_RATIO = 0.85;
/** Extrapolating further than this could jump over the highest solution. */
const LONGEST_JUMP_V = 1000;
/** The share of a full step that creeping takes, and how many full steps it goes on for. */
const CREEP_SHARES = [0.05, 0.005];
const CREEP_REACH = 300;
const CREEP_TOLERANCE_V = 0.01;
/** Newton's steps cost N³ and creeping's N², so both are bounded: a crowd that overloads the line is left unsolved. */
const MOST_NEWTON_TRAINS = 100;
const MOST_CREEP_PRODUCTS = 5e7;

export class OperatingPoint {
  count = 0;
  /**
   * Below this voltage a train keeps the impedance that it has here. That changes no solution above the floor, and
   * below it the shortfall keeps growing with the overload, where a current limit would hide it.
   */
  floorV = 0;
  /** Iteration ends once the voltages move by less than this. */
  toleranceV = 0.1;
  /** False lets voltages rise past the maximum. That is quicker, and hardly changes a low one. */
  cutsRegeneration = true;
  /** Of the last solution, or attempt: the steps taken, and the square of what the last left unbalanced. */
  steps = 0;
  /** In plain steps: what it cost beyond them. */
  extraWork = 0;
  residualSquared = 0;
  readonly limits: VoltageLimits;
  readonly noLoadV: Float64Array;
  /** `count` × `count`, by rows. */
  readonly impedanceOhm: Float64Array;
  readonly demandW: Float64Array;
  readonly demandVar: Float64Array;
  /** The train's own limit, which falls with the voltage, and one set from outside, which does not. */
  readonly maxCurrentA: Float64Array;
  readonly advisedCurrentA: Float64Array;
  readonly voltageV: Float64Array;
  readonly currentA: Float64Array;
  /** Set by `findGain`: g, and its derivative by |V| over |V|. */
  readonly gain: Float64Array;
  readonly gainSlope: Float64Array;
  /** The least and the greatest |V|² at which a train is sure to get what it asks for, in turn. */
  private readonly undisturbed: Float64Array;
  private readonly seriesStartV: Float64Array;
  private readonly seriesMiddleV: Float64Array;
  private newton?: NewtonDescent;

  constructor(capacity: number, limits: VoltageLimits) {
    this.limits = limits;
    this.noLoadV = new Float64Array(2 * capacity);
    this.impedanceOhm = new Float64Array(2 * capacity * capacity);
    this.demandW = new Float64Array(capacity);
    this.demandVar = new Float64Array(capacity);
    this.maxCurrentA = new Float64Array(capacity);
    this.advisedCurrentA = new Float64Array(capacity);
    this.voltageV = new Float64Array(2 * capacity);
    this.currentA = new Float64Array(2 * capacity);
    this.gain = new Float64Array(capacity);
    this.gainSlope = new Float64Array(capacity);
    this.undisturbed = new Float64Array(2 * capacity);
    this.seriesStartV = new Float64Array(2 * capacity);
    this.seriesMiddleV = new Float64Array(2 * capacity);
  }

  /**
   * A few steps in which regeneration is never cut back, which is what makes a lightly loaded line slow to solve. They
   * leave the voltages roughly right, and return a bound that the lowest is not below, or −Infinity.
   */
  bound(enoughV: number): number {
    const { count, voltageV, undisturbed } = this;
    this.steps = this.extraWork = 0;
    this.findUndisturbed();
    for (let train = 0; train < count; train++) undisturbed[2 * train + 1] = Infinity;
    this.copy(this.noLoadV, voltageV);
    this.step();
    for (let step = 0; step < BOUND_STEPS; step++) {
      this.step();
      let [lowest, highest] = [Infinity, 0];
      for (let part = 0; part < 2 * count; part += 2) {
        const squared = voltageV[part] * voltageV[part] + voltageV[part + 1] * voltageV[part + 1];
        if (squared < lowest) lowest = squared;
        if (squared > highest) highest = squared;
      }
      const cutV = Math.max(0, Math.sqrt(highest) - this.limits.regenDerateAboveV);
      const hopedV = Math.sqrt(lowest) - STILL_TO_FALL * cutV;
      if (!(hopedV > enoughV)) break;
      const boundV = hopedV - STILL_TO_FALL * Math.sqrt(this.residualSquared / Math.max(1, count / 4));
      if (boundV > enoughV) return boundV;
    }
    return -Infinity;
  }

  /** Whether a solution was found. */
  solve(): boolean {
    const { voltageV, seriesStartV, seriesMiddleV } = this;
    this.steps = this.extraWork = 0;
    this.findUndisturbed();
    this.copy(this.noLoadV, voltageV);
    if (this.step()) return true;
    for (let series = 0; series < MOST_SERIES; series++) {
      this.copy(voltageV, seriesStartV);
      if (this.step() || this.step()) return true;
      this.copy(voltageV, seriesMiddleV);
      if (this.step() || this.step()) return true;
      if (!this.extrapolate()) {
        // The last steps may have overshot or begun to swing; the start of the series is still above the solution.
        this.copy(series === 0 ? this.noLoadV : seriesStartV, voltageV);
        break;
      }
    }
    if (this.floorV > 0 && this.count >= MANY_TRAINS && this.relax(RELAXED_SHARE, 3 * this.count, this.toleranceV))
      return true;
    const byNewton = this.count <= MOST_NEWTON_TRAINS && (this.newton ??= new NewtonDescent(this)).solve();
    return byNewton || this.creep();
  }

  /** Sets `currentA` from `voltageV`. */
  drawCurrents(): void {
    const { count, voltageV, currentA, demandW, demandVar, undisturbed } = this;
    for (let train = 0, part = 0; train < count; train++, part += 2) {
      const re = voltageV[part];
      const im = voltageV[part + 1];
      const squaredV = re * re + im * im;
      let gain = 1 / squaredV;
      if (!(squaredV > undisturbed[part] && squaredV <= undisturbed[part + 1])) {
        this.findGain(train);
        gain = this.gain[train];
      }
      currentA[part] = gain * (demandW[train] * re + demandVar[train] * im);
      currentA[part + 1] = gain * (demandW[train] * im - demandVar[train] * re);
    }
  }

  /** Writes V₀ − Z I to `target`, and returns the sum of the squared differences from `voltageV`. */
  dropVoltages(target: Float64Array): number {
    const { voltageV, currentA, impedanceOhm, noLoadV } = this;
    const width = 2 * this.count;
    let total = 0;
    for (let row = 0, cell = 0; row < width; row += 2) {
      let re = noLoadV[row];
      let im = noLoadV[row + 1];
      for (let column = 0; column < width; column += 2, cell += 2) {
        const resistance = impedanceOhm[cell];
        const reactance = impedanceOhm[cell + 1];
        re -= resistance * currentA[column] - reactance * currentA[column + 1];
        im -= resistance * currentA[column + 1] + reactance * currentA[column];
      }
      const moveRe = re - voltageV[row];
      const moveIm = im - voltageV[row + 1];
      total += moveRe * moveRe + moveIm * moveIm;
      target[row] = re;
      target[row + 1] = im;
    }
    this.steps++;
    return (this.residualSquared = total);
  }

  findGain(train: number): void {
    const magnitudeV = Math.sqrt(this.voltageV[2 * train] ** 2 + this.voltageV[2 * train + 1] ** 2);
    const apparentVa = Math.sqrt(this.demandW[train] ** 2 + this.demandVar[train] ** 2);
    if (apparentVa === 0 || magnitudeV < 1) {
      this.gain[train] = this.gainSlope[train] = 0;
      return;
    }
    const { cutOffV, derateBelowV, maxV, regenDerateAboveV } = this.limits;
    const drawing = this.demandW[train] > 0;
    const seenV = Math.max(magnitudeV, this.floorV);
    const rampV = drawing ? derateBelowV - cutOffV : regenDerateAboveV - maxV;
    const factor = drawing || this.cutsRegeneration ? currentShare(this.limits, seenV, drawing) : 1;

    let amperes = this.maxCurrentA[train] * factor;
    let amperesPerV = factor > 0 && factor < 1 ? this.maxCurrentA[train] / rampV : 0;
    if (drawing && this.advisedCurrentA[train] < amperes) {
      amperes = this.advisedCurrentA[train];
      amperesPerV = 0;
    }
    if (apparentVa < amperes * seenV) {
      amperes = apparentVa / seenV;
      amperesPerV = -amperes / seenV;
    }
    const scale = 1 / (apparentVa * seenV);
    this.gain[train] = amperes * scale;
    this.gainSlope[train] = magnitudeV < seenV ? 0 : ((amperesPerV - amperes / seenV) * scale) / seenV;
  }

  private step(): boolean {
    this.drawCurrents();
    return this.dropVoltages(this.voltageV) < this.toleranceV * this.toleranceV;
  }

  private creep(): boolean {
    return CREEP_SHARES.some((share) => {
      this.copy(this.noLoadV, this.voltageV);
      return this.relax(share, Math.min(CREEP_REACH / share, MOST_CREEP_PRODUCTS / this.count ** 2), CREEP_TOLERANCE_V);
    });
  }

  private relax(share: number, steps: number, toleranceV: number): boolean {
    const { voltageV, seriesStartV: targetV } = this;
    for (let step = 0; step < steps; step++) {
      this.drawCurrents();
      if (this.dropVoltages(targetV) < toleranceV * toleranceV) return true;
      for (let index = 0; index < 2 * this.count; index++)
        voltageV[index] += share * (targetV[index] - voltageV[index]);
    }
    return false;
  }

  private findUndisturbed(): void {
    const { count, demandW, demandVar, maxCurrentA, advisedCurrentA, undisturbed } = this;
    const fromV = Math.max(this.limits.derateBelowV, this.floorV);
    const toV = this.limits.regenDerateAboveV;
    for (let train = 0; train < count; train++) {
      const limitA = maxCurrentA[train] < advisedCurrentA[train] ? maxCurrentA[train] : advisedCurrentA[train];
      const neededSquared = (demandW[train] * demandW[train] + demandVar[train] * demandVar[train]) / (limitA * limitA);
      undisturbed[2 * train] = neededSquared > fromV * fromV ? neededSquared : fromV * fromV;
      undisturbed[2 * train + 1] = demandW[train] < 0 && this.cutsRegeneration ? toV * toV : Infinity;
    }
  }

  /** False where the series converges too slowly to be summed. */
  private extrapolate(): boolean {
    const { voltageV, seriesStartV, seriesMiddleV } = this;
    const width = 2 * this.count;
    let earlierSquared = 0;
    let laterSquared = 0;
    let product = 0;
    for (let index = 0; index < width; index++) {
      const earlier = seriesMiddleV[index] - seriesStartV[index];
      const later = voltageV[index] - seriesMiddleV[index];
      earlierSquared += earlier * earlier;
      laterSquared += later * later;
      product += earlier * later;
    }
    if (!(laterSquared < SLOWEST_RATIO * SLOWEST_RATIO * earlierSquared)) return false;
    const ratio = product / earlierSquared;
    const reach = Math.min(ratio / (1 - ratio), LONGEST_JUMP_V / Math.sqrt(laterSquared + 1e-12));
    for (let index = 0; index < width; index++) voltageV[index] += reach * (voltageV[index] - seriesMiddleV[index]);
    return true;
  }

  private copy(source: Float64Array, target: Float64Array): void {
    for (let index = 2 * this.count - 1; index >= 0; index--) target[index] = source[index];
  }
}
