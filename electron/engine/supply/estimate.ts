/**
 * The paper's shared-path estimate of the pantograph voltages, within each feeding section:
 *
 *     Vᵢ = Vs − Σₖ Mᵢₖ (Sₖ / Vₖ)*      Mᵢₖ = γ(|dᵢ − dₖ|) Z(min(dᵢ, dₖ))
 *     Z(d) = Z₀ + β(d) z d             γ(Δ) = γ∞ + (1 − γ∞) e^(−Δ/L)
 *
 * with d the distance from the feeder. It is solved by a damped fixed point, and knows no current limit.
 * Trains on opposite sides of a feeder, or nearest to different ones, share Z(0) alone.
 */
import { largestDemandW } from './available-power.ts';
import type { Complex } from './complex.ts';
import type { LoadRating } from '../corridor/load.ts';
import { UNSOLVED } from './load-flow.ts';
import type { Network } from './network.ts';

const RELAXATION = 0.9;
const TOLERANCE_V = 1;
const MOST_STEPS = 500;
/** Clear of the nose, all the steps to come add up to less than this many times the last. */
const STILL_TO_FALL = 3;
/** An iterate this far below the source is past the nose, and will not come back. */
const COLLAPSED_SHARE = 0.25;

export interface EstimateParameters {
  /** By terminal: Z(d), the nearest feeder's terminal, and Vs, the no-load voltage (0 in a dead section). */
  pathOhm: Complex[];
  feederTerminal: number[];
  sourceV: number[];
  /** By feeding section: γ∞ and L. */
  coupling: { floor: number; lengthM: number }[];
}

interface Load {
  positionM: number;
  section: number;
  feederTerminal: number;
  /** Signed distance from the feeder. */
  offsetM: number;
  connected: boolean;
  sourceV: number;
  pathRe: number;
  pathIm: number;
  demandW: number;
  reactiveRatio: number;
}

/** Used like a LoadFlow: `clear`, `add` each train, `solve`. */
export class Estimate {
  readonly network: Network;
  readonly parameters: EstimateParameters;
  count = 0;
  solveCount = 0;
  private readonly loads: Load[] = [];
  private mutualOhm = new Float64Array(0);
  private voltagesV = new Float64Array(0);
  private currentsA = new Float64Array(0);

  private readonly otherLoads: Network['otherLoads'];

  constructor(network: Network, parameters: EstimateParameters, otherLoads = network.otherLoads) {
    this.otherLoads = otherLoads;
    this.network = network;
    this.parameters = parameters;
  }

  clear(): void {
    this.count = 0;
  }

  /** The estimate does not tell tracks apart, and takes an advised current as the power that it gives at the minimum. */
  add(
    _track: number,
    positionM: number,
    demandW: number,
    { reactiveRatio }: LoadRating,
    advisedCurrentA = Infinity,
  ): number {
    const { network } = this;
    const { pathOhm, feederTerminal, sourceV } = this.parameters;
    const onRouteM = Math.min(network.lengthM, Math.max(0, positionM));
    const terminal = network.terminalBefore(onRouteM);
    const startM = network.terminalM[terminal];
    const far = (onRouteM - startM) / (network.terminalM[terminal + 1] - startM);
    const load = (this.loads[this.count] ??= {} as Load);
    load.positionM = onRouteM;
    load.section = network.terminalSection[terminal];
    load.feederTerminal = feederTerminal[terminal];
    load.offsetM = onRouteM - network.terminalM[load.feederTerminal];
    load.connected = sourceV[terminal] > 0 && !network.inNeutralSection(onRouteM);
    load.sourceV = sourceV[terminal];
    load.pathRe = (1 - far) * pathOhm[terminal].re + far * pathOhm[terminal + 1].re;
    load.pathIm = (1 - far) * pathOhm[terminal].im + far * pathOhm[terminal + 1].im;
    load.demandW = load.connected ? Math.min(demandW, advisedCurrentA * network.limits.minV) : 0;
    load.reactiveRatio = reactiveRatio;
    return this.count++;
  }

  /**
   * The lowest voltage; Infinity with no trains, and UNSOLVED where there is none. `floorV` is as in LoadFlow.
   * Once the result is sure to be above `enoughV`, a lower bound on it is returned instead.
   */
  solve(floorV = 0, enoughV = Infinity): number {
    const trainCount = this.count;
    this.solveCount++;
    for (const { positionM, demandW, rating } of this.otherLoads) this.add(0, positionM, demandW, rating);
    const lowestV = this.settle(trainCount, floorV, enoughV);
    this.count = trainCount;
    return lowestV;
  }

  private settle(trainCount: number, floorV: number, enoughV: number): number {
    this.couple();
    const { count, loads, voltagesV } = this;
    for (let train = 0; train < count; train++) {
      voltagesV[2 * train] = loads[train].sourceV;
      voltagesV[2 * train + 1] = 0;
    }
    for (let step = 0; step < MOST_STEPS; step++) {
      if (!this.drawCurrents(floorV)) return UNSOLVED;
      const residualV = Math.sqrt(this.relax());
      let lowestSquared = Infinity;
      for (let part = 0; part < 2 * trainCount; part += 2) {
        lowestSquared = Math.min(
          lowestSquared,
          voltagesV[part] * voltagesV[part] + voltagesV[part + 1] * voltagesV[part + 1],
        );
      }
      const lowestV = Math.sqrt(lowestSquared);
      if (residualV < TOLERANCE_V) return lowestV;
      if (lowestV - STILL_TO_FALL * residualV > enoughV) return lowestV - STILL_TO_FALL * residualV;
    }
    return UNSOLVED;
  }

  /** As `availablePowerW` for the full solver. */
  availableW(train: number, resolutionW = 500): number {
    const load = this.loads[train];
    const { demandW } = load;
    const { minV } = this.network.limits;
    const marginV = (trialW: number): number => {
      load.demandW = trialW;
      return this.solve(minV) - minV;
    };
    const availableW = load.connected ? largestDemandW(marginV, resolutionW) : 0;
    load.demandW = demandW;
    return availableW;
  }

  private couple(): void {
    const { count, loads } = this;
    if (this.voltagesV.length < 2 * count) {
      this.mutualOhm = new Float64Array(8 * count * count);
      this.voltagesV = new Float64Array(4 * count);
      this.currentsA = new Float64Array(4 * count);
    }
    const { mutualOhm } = this;
    const { pathOhm, coupling } = this.parameters;
    for (let row = 0; row < count; row++) {
      const a = loads[row];
      const { floor, lengthM } = coupling[a.section];
      for (let column = 0; column <= row; column++) {
        const b = loads[column];
        const nearer = Math.abs(a.offsetM) < Math.abs(b.offsetM) ? a : b;
        const onePath = a.feederTerminal === b.feederTerminal && a.offsetM * b.offsetM >= 0;
        let share = a.section === b.section ? 1 : 0;
        if (share > 0 && a !== b)
          share = floor + (1 - floor) * Math.exp(-Math.abs(a.positionM - b.positionM) / lengthM);
        const re = share * (onePath ? nearer.pathRe : pathOhm[nearer.feederTerminal].re);
        const im = share * (onePath ? nearer.pathIm : pathOhm[nearer.feederTerminal].im);
        mutualOhm[2 * (row * count + column)] = mutualOhm[2 * (column * count + row)] = re;
        mutualOhm[2 * (row * count + column) + 1] = mutualOhm[2 * (column * count + row) + 1] = im;
      }
    }
  }

  /** False once the voltage has collapsed, or begun to swing without bound. */
  private drawCurrents(floorV: number): boolean {
    const { count, loads, voltagesV, currentsA } = this;
    for (let train = 0; train < count; train++) {
      const { demandW, reactiveRatio, sourceV } = loads[train];
      const re = voltagesV[2 * train];
      const im = voltagesV[2 * train + 1];
      const squared = re * re + im * im;
      const lowestV = COLLAPSED_SHARE * sourceV;
      if (squared < lowestV * lowestV || squared > 4 * sourceV * sourceV) return false;
      const gain = demandW === 0 ? 0 : demandW / Math.max(squared, floorV * floorV);
      currentsA[2 * train] = gain * (re + reactiveRatio * im);
      currentsA[2 * train + 1] = gain * (im - reactiveRatio * re);
    }
    return true;
  }

  /** One damped step. Returns the largest squared residual. */
  private relax(): number {
    const { count, loads, voltagesV, currentsA, mutualOhm } = this;
    let largest = 0;
    for (let row = 0, cell = 0; row < count; row++) {
      let re = loads[row].sourceV - voltagesV[2 * row];
      let im = -voltagesV[2 * row + 1];
      for (let column = 0; column < 2 * count; column += 2, cell += 2) {
        re -= mutualOhm[cell] * currentsA[column] - mutualOhm[cell + 1] * currentsA[column + 1];
        im -= mutualOhm[cell] * currentsA[column + 1] + mutualOhm[cell + 1] * currentsA[column];
      }
      voltagesV[2 * row] += RELAXATION * re;
      voltagesV[2 * row + 1] += RELAXATION * im;
      if (re * re + im * im > largest) largest = re * re + im * im;
    }
    return largest;
  }
}
