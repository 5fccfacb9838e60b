/**
 * Solves N trains behind a reduced network:
 *
 *     V = V₀ − Z I(V)        I = g(|V|) S* V
 *
 * where g = 1/|V|² for a train that gets the power S that it asks for, and less for one held by its current limit.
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
import type { VoltageLimits } from './network.ts';
import { NewtonDescent } from './newton.ts';

const TOLERANCE_V = 0.01;
const MOST_SERIES = 8;
const SLOWEST_RATIO = 0.85;
/** Extrapolating further than this could jump over the highest solution. */
const LONGEST_JUMP_V = 1000;
/** The share of a full step that creeping takes, and how many full steps it goes on for. */
const CREEP_SHARES = [0.05, 0.005];
const CREEP_REACH = 300;

export class OperatingPoint {
  count = 0;
  /**
   * Below this voltage a train keeps the impedance that it has here. That changes no solution above the floor, and
   * below it the shortfall keeps growing with the overload, where a current limit would hide it.
   */
  floorV = 0;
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
  /** g, and its derivative by |V| over |V|. */
  readonly gain: Float64Array;
  readonly gainSlope: Float64Array;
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
    this.seriesStartV = new Float64Array(2 * capacity);
    this.seriesMiddleV = new Float64Array(2 * capacity);
  }

  /** Whether a solution was found. */
  solve(): boolean {
    const { voltageV, seriesStartV, seriesMiddleV } = this;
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
    this.newton ??= new NewtonDescent(this);
    return this.newton.solve() || this.creep();
  }

  /** Sets `gain`, `gainSlope` and `currentA` from `voltageV`. */
  drawCurrents(): void {
    const { count, voltageV, currentA, demandW, demandVar, maxCurrentA, advisedCurrentA, gain, gainSlope } = this;
    const fullFromV = Math.max(this.limits.derateBelowV, this.floorV);
    const fullToV = this.limits.regenDerateAboveV;
    for (let train = 0; train < count; train++) {
      const re = voltageV[2 * train];
      const im = voltageV[2 * train + 1];
      const squaredV = re * re + im * im;
      const activeW = demandW[train];
      const reactiveVar = demandVar[train];
      const squaredVa = activeW * activeW + reactiveVar * reactiveVar;
      const limitA = maxCurrentA[train] < advisedCurrentA[train] ? maxCurrentA[train] : advisedCurrentA[train];
      const undisturbed = squaredV > fullFromV * fullFromV && (activeW >= 0 || squaredV <= fullToV * fullToV);
      if (undisturbed && squaredVa <= limitA * limitA * squaredV) {
        const inverse = 1 / squaredV;
        gain[train] = inverse;
        gainSlope[train] = -2 * inverse * inverse;
      } else {
        this.limitGain(train, Math.sqrt(squaredV), Math.sqrt(squaredVa));
      }
      currentA[2 * train] = gain[train] * (activeW * re + reactiveVar * im);
      currentA[2 * train + 1] = gain[train] * (activeW * im - reactiveVar * re);
    }
  }

  /** Writes V₀ − Z I to `target`, and returns the largest squared difference from `voltageV`. */
  dropVoltages(target: Float64Array): number {
    const { voltageV, currentA, impedanceOhm, noLoadV } = this;
    const width = 2 * this.count;
    let largest = 0;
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
      const squared = moveRe * moveRe + moveIm * moveIm;
      // Written so that a NaN counts as the largest, and is never taken for convergence.
      if (!(squared <= largest)) largest = squared >= 0 ? squared : Infinity;
      target[row] = re;
      target[row + 1] = im;
    }
    return largest;
  }

  private step(): boolean {
    this.drawCurrents();
    return this.dropVoltages(this.voltageV) < TOLERANCE_V * TOLERANCE_V;
  }

  private creep(): boolean {
    const { voltageV, seriesStartV: targetV } = this;
    for (const share of CREEP_SHARES) {
      this.copy(this.noLoadV, voltageV);
      for (let step = 0; step < CREEP_REACH / share; step++) {
        this.drawCurrents();
        if (this.dropVoltages(targetV) < TOLERANCE_V * TOLERANCE_V) return true;
        for (let index = 0; index < 2 * this.count; index++)
          voltageV[index] += share * (targetV[index] - voltageV[index]);
      }
    }
    return false;
  }

  private limitGain(train: number, magnitudeV: number, apparentVa: number): void {
    if (apparentVa === 0 || magnitudeV < 1) {
      this.gain[train] = this.gainSlope[train] = 0;
      return;
    }
    const { cutOffV, derateBelowV, maxV, regenDerateAboveV } = this.limits;
    const drawing = this.demandW[train] > 0;
    const seenV = Math.max(magnitudeV, this.floorV);
    const zeroAtV = drawing ? cutOffV : maxV;
    const rampV = (drawing ? derateBelowV : regenDerateAboveV) - zeroAtV;
    const factor = (seenV - zeroAtV) / rampV;

    let amperes = this.maxCurrentA[train] * (factor >= 1 ? 1 : factor > 0 ? factor : 0);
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
