/**
 * Newton's method for an operating point near or past the nose. With r = V₀ − Z I(V) − V, each step solves
 *
 *     ((1 + σ) 1 + Z ∂I/∂V) Δ = r
 *
 * in real and imaginary parts. Past the nose the plain step (σ = 0) points back up, against r, towards a solution
 * that no longer exists; σ is then raised until it points down, to where the current limits make a new one.
 * Steps are kept short so as not to pass the highest solution, and shorter still when they swing across a kink.
 */

const RESIDUAL_V = 0.001;
const MOST_STEPS = 60;
const LONGEST_STEP_V = 700;
/** A floor leaves no lower solution to fall into. */
const LONGEST_FLOORED_STEP_V = 4000;

/** The part of an `OperatingPoint` that Newton's method works on. */
interface Equations extends Record<
  'voltageV' | 'demandW' | 'demandVar' | 'gain' | 'gainSlope' | 'impedanceOhm',
  Float64Array
> {
  count: number;
  floorV: number;
  toleranceV: number;
  extraWork: number;
  drawCurrents(): void;
  dropVoltages(target: Float64Array): number;
  findGain(train: number): void;
}

export class NewtonDescent {
  private readonly point: Equations;
  private readonly residualV: Float64Array;
  private readonly stepV: Float64Array;
  private readonly lastStepV: Float64Array;
  private readonly jacobian: Float64Array;

  constructor(point: Equations) {
    const width = point.voltageV.length;
    this.point = point;
    this.residualV = new Float64Array(width);
    this.stepV = new Float64Array(width);
    this.lastStepV = new Float64Array(width);
    this.jacobian = new Float64Array(width * width);
  }

  /** Starts from the point's present voltages. */
  solve(): boolean {
    const { point, residualV, stepV, lastStepV } = this;
    const { voltageV } = point;
    const width = 2 * point.count;
    const longestStepV = point.floorV > 0 ? LONGEST_FLOORED_STEP_V : LONGEST_STEP_V;
    const residualLimitV = Math.max(RESIDUAL_V, point.toleranceV / 10);
    let reachV = longestStepV;
    lastStepV.fill(0);
    for (let step = 0; step < MOST_STEPS; step++) {
      point.drawCurrents();
      if (point.dropVoltages(residualV) < residualLimitV * residualLimitV) return true;
      for (let index = 0; index < width; index++) residualV[index] -= voltageV[index];
      for (let damping = 0; damping < 1e4; damping = damping * 3 + 0.05) {
        this.findStep(damping);
        // An elimination costs about as much as this many plain steps.
        point.extraWork += point.count;
        if (dot(stepV, residualV, width) > 0) break;
      }
      const swung = dot(stepV, lastStepV, width) < 0;
      reachV = swung ? reachV / 2 : Math.min(longestStepV, reachV * 1.3);
      let longestV = 0;
      for (let index = 0; index < width; index++) longestV = Math.max(longestV, Math.abs(stepV[index]));
      const scale = Math.min(1, reachV / longestV);
      for (let index = 0; index < width; index++) {
        lastStepV[index] = stepV[index];
        voltageV[index] += scale * stepV[index];
      }
    }
    return false;
  }

  private findStep(damping: number): void {
    const { jacobian, stepV } = this;
    const { count, voltageV, demandW, demandVar, gain, gainSlope, impedanceOhm } = this.point;
    const width = 2 * count;
    for (let train = 0; train < count; train++) {
      const re = voltageV[2 * train];
      const im = voltageV[2 * train + 1];
      this.point.findGain(train);
      const slopeRe = gainSlope[train] * (demandW[train] * re + demandVar[train] * im);
      const slopeIm = gainSlope[train] * (demandW[train] * im - demandVar[train] * re);
      // How this train's current moves with the real, and with the imaginary, part of its voltage.
      const reByRe = gain[train] * demandW[train] + slopeRe * re;
      const imByRe = -gain[train] * demandVar[train] + slopeIm * re;
      const reByIm = gain[train] * demandVar[train] + slopeRe * im;
      const imByIm = gain[train] * demandW[train] + slopeIm * im;
      for (let row = 0; row < count; row++) {
        const resistance = impedanceOhm[2 * (row * count + train)];
        const reactance = impedanceOhm[2 * (row * count + train) + 1];
        const cell = 2 * row * width + 2 * train;
        jacobian[cell] = resistance * reByRe - reactance * imByRe;
        jacobian[cell + 1] = resistance * reByIm - reactance * imByIm;
        jacobian[cell + width] = resistance * imByRe + reactance * reByRe;
        jacobian[cell + width + 1] = resistance * imByIm + reactance * reByIm;
      }
    }
    for (let index = 0; index < width; index++) {
      jacobian[index * width + index] += 1 + damping;
      stepV[index] = this.residualV[index];
    }
    eliminate(jacobian, stepV, width);
  }
}

function dot(a: Float64Array, b: Float64Array, width: number): number {
  let total = 0;
  for (let index = 0; index < width; index++) total += a[index] * b[index];
  return total;
}

/** Gaussian elimination with row pivoting; the solution replaces `vector`. */
function eliminate(matrix: Float64Array, vector: Float64Array, width: number): void {
  for (let pivot = 0; pivot < width; pivot++) {
    let best = pivot;
    for (let row = pivot + 1; row < width; row++) {
      if (Math.abs(matrix[row * width + pivot]) > Math.abs(matrix[best * width + pivot])) best = row;
    }
    if (best !== pivot) {
      for (let column = pivot; column < width; column++) swap(matrix, best * width + column, pivot * width + column);
      swap(vector, best, pivot);
    }
    const inverse = 1 / matrix[pivot * width + pivot];
    for (let row = pivot + 1; row < width; row++) {
      const factor = matrix[row * width + pivot] * inverse;
      for (let column = pivot + 1; column < width; column++) {
        matrix[row * width + column] -= factor * matrix[pivot * width + column];
      }
      vector[row] -= factor * vector[pivot];
    }
  }
  for (let row = width - 1; row >= 0; row--) {
    let rest = vector[row];
    for (let column = row + 1; column < width; column++) rest -= matrix[row * width + column] * vector[column];
    vector[row] = rest / matrix[row * width + row];
  }
}

function swap(values: Float64Array, a: number, b: number): void {
  const held = values[a];
  values[a] = values[b];
  values[b] = held;
}
