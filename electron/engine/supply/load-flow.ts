/**
 * The full power flow for one instant: `clear`, `add` each train, `solve`, and read the results by the index that
 * `add` gave. One object serves any number of snapshots without allocating.
 *
 * A train at fraction t of a segment splits its current (1 − t, t) between the segment's ends. Two trains in one
 * segment also share z (min(tᵢ, tⱼ) − tᵢ tⱼ), z being its loop impedance. That is exact for the mesh.
 */
import type { LoadRating } from '../corridor/load.ts';
import type { Network } from './network.ts';
import { OperatingPoint } from './operating-point.ts';

const FIRST_CAPACITY = 16;
/** What `solve` returns where it finds no solution. It is no voltage, and yet is below every limit. */
export const UNSOLVED = -Infinity;

export class LoadFlow {
  readonly network: Network;
  /** The trains. */
  count = 0;
  /** Once solved: the trains, and after them the scenario's other loads. */
  loadCount = 0;
  /** False if the last snapshot found no solution. Its voltages then read NaN, and `failure` gives the figures. */
  solved = true;
  /** Snapshots solved so far: the unit in which searches are budgeted. */
  solveCount = 0;
  /** The solver's working state; replaced when more trains are added than it can hold. */
  point: OperatingPoint;
  /** By train: the port at the start of its segment, and how far along the segment it is. */
  port = new Int32Array(FIRST_CAPACITY);
  fraction = new Float64Array(FIRST_CAPACITY);
  /** By feeding section: factors on the file's source voltage and impedances. They hold from the next `clear`. */
  readonly sourceFactor: Float64Array;
  readonly impedanceFactor: Float64Array;
  private terminal = new Int32Array(FIRST_CAPACITY);
  private reactiveRatio = new Float64Array(FIRST_CAPACITY);
  private connected = new Uint8Array(FIRST_CAPACITY);
  private reduced = false;

  private readonly otherLoads: Network['otherLoads'];

  constructor(network: Network, otherLoads = network.otherLoads) {
    this.network = network;
    this.otherLoads = otherLoads;
    this.sourceFactor = new Float64Array(network.sections.length).fill(1);
    this.impedanceFactor = this.sourceFactor.slice();
    this.point = new OperatingPoint(FIRST_CAPACITY, network.limits);
  }

  clear(): void {
    this.count = 0;
    this.reduced = false;
  }

  /**
   * `demandW` is negative in regeneration. A train in a neutral or dead section neither draws nor returns power.
   * `advisedCurrentA` is a further limit on what it draws, auxiliaries included.
   */
  add(track: number, positionM: number, demandW: number, rating: LoadRating, advisedCurrentA = Infinity): number {
    if (this.count === this.port.length) this.grow();
    const { network, point } = this;
    const train = this.count++;
    const onRouteM = positionM > 0 ? (positionM < network.lengthM ? positionM : network.lengthM) : 0;
    const terminal = network.terminalBefore(onRouteM);
    const startM = network.terminalM[terminal];
    this.terminal[train] = terminal;
    this.port[train] = terminal * network.trackCount + track;
    this.fraction[train] = (onRouteM - startM) / (network.terminalM[terminal + 1] - startM);
    this.connected[train] = network.inNeutralSection(onRouteM) ? 0 : network.terminalLive[terminal];
    this.reactiveRatio[train] = rating.reactiveRatio;
    point.maxCurrentA[train] = rating.maxCurrentA;
    point.advisedCurrentA[train] = advisedCurrentA;
    this.setDemand(train, demandW);
    this.reduced = false;
    return train;
  }

  /** Changes a train's demand where it stands, which spares the next `solve` the reduction. */
  setDemand(train: number, demandW: number): void {
    const activeW = this.connected[train] ? demandW : 0;
    this.point.demandW[train] = activeW;
    this.point.demandVar[train] = activeW * this.reactiveRatio[train];
  }

  /**
   * Returns the lowest pantograph voltage, Infinity with no trains, or UNSOLVED. A caller that only asks whether
   * some level is kept passes it as `floorV`: a result above it is exact, and one below it measures the overload.
   * Where the result is sure to be above `enoughV` it may be only a lower bound, and the trains' figures are rough.
   */
  solve(floorV = 0, enoughV = Infinity): number {
    if (!this.reduced) this.reduce();
    const { point, count } = this;
    this.solveCount++;
    point.count = this.loadCount;
    point.floorV = floorV;
    const boundV = enoughV < Infinity && !this.network.hasDeadSection ? point.bound(enoughV) : UNSOLVED;
    this.solved = boundV > enoughV || point.solve();
    if (boundV > enoughV) return boundV;
    if (!this.solved) {
      point.voltageV.fill(NaN);
      point.currentA.fill(0);
      return UNSOLVED;
    }
    const { voltageV } = point;
    let lowestSquared = Infinity;
    for (let train = 0; train < count; train++) {
      if (!this.network.terminalLive[this.terminal[train]]) voltageV[2 * train] = voltageV[2 * train + 1] = 0;
      const squared = voltageV[2 * train] * voltageV[2 * train] + voltageV[2 * train + 1] * voltageV[2 * train + 1];
      if (squared < lowestSquared) lowestSquared = squared;
    }
    return Math.sqrt(lowestSquared);
  }

  get failure(): string {
    const { steps, residualSquared } = this.point;
    const residualV = Math.round(Math.sqrt(residualSquared));
    return `no solution for ${this.count} trains: after ${steps} steps, ${residualV} V were still unbalanced`;
  }

  voltageV(train: number): number {
    return magnitude(this.point.voltageV, train);
  }

  currentA(train: number): number {
    return magnitude(this.point.currentA, train);
  }

  /** What the train draws, which a current limit may hold below its demand. */
  powerW(train: number): number {
    const { voltageV, currentA } = this.point;
    return voltageV[2 * train] * currentA[2 * train] + voltageV[2 * train + 1] * currentA[2 * train + 1] || 0;
  }

  /** What the other loads draw. */
  get otherPowerW(): number {
    let totalW = 0;
    for (let load = this.count; load < this.loadCount; load++) totalW += this.powerW(load);
    return totalW;
  }

  /** The train with the lowest voltage; −1 with no trains. */
  lowestTrain(): number {
    let lowest = -1;
    for (let train = 0; train < this.count; train++) {
      if (lowest < 0 || this.voltageV(train) < this.voltageV(lowest)) lowest = train;
    }
    return lowest;
  }

  /** The same for each feeding section. */
  lowestBySection(): number[] {
    const lowest = this.network.sections.map(() => -1);
    for (let train = 0; train < this.count; train++) {
      const section = this.sectionOf(train);
      if (lowest[section] < 0 || this.voltageV(train) < this.voltageV(lowest[section])) lowest[section] = train;
    }
    return lowest;
  }

  sectionOf(train: number): number {
    return this.network.terminalSection[this.terminal[train]];
  }

  /** The part of the fall from no load at `victim` that each train's current causes; negative where it helps. */
  dropsV(victim: number): number[] {
    const { noLoadV, voltageV, impedanceOhm, currentA } = this.point;
    // |V₀| − |V| is exactly the projection of V₀ − V on (V₀ + V) / (|V₀| + |V|), and V₀ − V is a sum over trains.
    const scale = 1 / (magnitude(noLoadV, victim) + this.voltageV(victim) || 1);
    const alongRe = (noLoadV[2 * victim] + voltageV[2 * victim]) * scale;
    const alongIm = (noLoadV[2 * victim + 1] + voltageV[2 * victim + 1]) * scale;
    return Array.from({ length: this.count }, (_, train) => {
      const resistance = impedanceOhm[2 * (victim * this.loadCount + train)];
      const reactance = impedanceOhm[2 * (victim * this.loadCount + train) + 1];
      const re = resistance * currentA[2 * train] - reactance * currentA[2 * train + 1];
      const im = resistance * currentA[2 * train + 1] + reactance * currentA[2 * train];
      return re * alongRe + im * alongIm;
    });
  }

  /** Interpolates the network's tables to where the trains are. */
  reduce(): void {
    const trainCount = this.count;
    for (const { positionM, demandW, rating } of this.otherLoads) this.add(0, positionM, demandW, rating);
    const { count, port, fraction, terminal } = this;
    this.loadCount = count;
    this.count = trainCount;
    const { noLoadV, impedanceOhm } = this.point;
    const { transferOhm, noLoadV: portNoLoadV, trackCount, terminalM, ports, line } = this.network;
    const nextColumn = 2 * trackCount;
    const nextRow = nextColumn * ports.length;
    for (let row = 0; row < count; row++) {
      const far = fraction[row];
      const near = 1 - far;
      const own = 2 * port[row];
      const source = this.sourceFactor[this.sectionOf(row)];
      const impedance = this.impedanceFactor[this.sectionOf(row)];
      noLoadV[2 * row] = source * (near * portNoLoadV[own] + far * portNoLoadV[own + nextColumn]);
      noLoadV[2 * row + 1] = source * (near * portNoLoadV[own + 1] + far * portNoLoadV[own + nextColumn + 1]);
      for (let column = 0; column <= row; column++) {
        const otherFar = fraction[column];
        const otherNear = 1 - otherFar;
        const a = own * ports.length + 2 * port[column];
        const b = a + nextRow;
        let re =
          near * (otherNear * transferOhm[a] + otherFar * transferOhm[a + nextColumn]) +
          far * (otherNear * transferOhm[b] + otherFar * transferOhm[b + nextColumn]);
        let im =
          near * (otherNear * transferOhm[a + 1] + otherFar * transferOhm[a + nextColumn + 1]) +
          far * (otherNear * transferOhm[b + 1] + otherFar * transferOhm[b + nextColumn + 1]);
        const start = terminal[row];
        if (start === terminal[column]) {
          const sharedM = (terminalM[start + 1] - terminalM[start]) * (Math.min(far, otherFar) - far * otherFar);
          const pair = (port[row] - start * trackCount) * trackCount + port[column] - start * trackCount;
          re += sharedM * line.loopOhmPerM.re[pair];
          im += sharedM * line.loopOhmPerM.im[pair];
        }
        impedanceOhm[2 * (row * count + column)] = impedanceOhm[2 * (column * count + row)] = impedance * re;
        impedanceOhm[2 * (row * count + column) + 1] = impedanceOhm[2 * (column * count + row) + 1] = impedance * im;
      }
    }
    this.reduced = true;
  }

  private grow(): void {
    const capacity = 2 * this.count;
    const point = new OperatingPoint(capacity, this.network.limits);
    for (const name of ['demandW', 'demandVar', 'maxCurrentA', 'advisedCurrentA'] as const) {
      point[name].set(this.point[name]);
    }
    point.toleranceV = this.point.toleranceV;
    point.cutsRegeneration = this.point.cutsRegeneration;
    this.point = point;
    this.port = refill(new Int32Array(capacity), this.port);
    this.terminal = refill(new Int32Array(capacity), this.terminal);
    this.fraction = refill(new Float64Array(capacity), this.fraction);
    this.reactiveRatio = refill(new Float64Array(capacity), this.reactiveRatio);
    this.connected = refill(new Uint8Array(capacity), this.connected);
  }
}

function magnitude(vector: Float64Array, index: number): number {
  return Math.sqrt(vector[2 * index] * vector[2 * index] + vector[2 * index + 1] * vector[2 * index + 1]);
}

function refill<Values extends Int32Array | Float64Array | Uint8Array>(larger: Values, values: Values): Values {
  larger.set(values);
  return larger;
}

/** Rounded down, so that a voltage just under a limit never prints as the limit. Null with no train or no solution. */
export function toKv(voltageV: number): number | null {
  return Number.isFinite(voltageV) ? Math.floor(voltageV) / 1e3 : null;
}
