/**
 * The chain circuit: everything but the trains, as a block-tridiagonal admittance matrix with blocks D (at a node)
 * and U (to the next node). It is symmetric, and is factorised once:
 *
 *     S₀ = D₀      G_k = S_k⁻¹ U_k      S_{k+1} = D_{k+1} − U_kᵀ G_k
 *
 * A solve is then y_{k+1} = b_{k+1} − G_kᵀ y_k forwards, and x_k = S_k⁻¹ y_k − G_k x_{k+1} back.
 * Vectors hold real and imaginary parts in turn.
 */
import { feedingSections, inService, type FeedingSection } from '../../../shared/scenario/feeding.ts';
import type { Feeder, Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { ComplexMatrix, multiply, polar, reciprocal, type Complex } from './complex.ts';
import { EARTH, nonZeroImpedance, type LineConstants } from './line-constants.ts';
import { buildMesh, nodePositionM, type MeshNode } from './mesh.ts';

/** To earth along a dead section, whose conductors could otherwise float with no defined voltage. */
const STRAY_S = { re: 1e-6, im: 0 };

/** Two of the circuit's voltages, by index; `minus` may be EARTH. */
export interface Port {
  plus: number;
  minus: number;
}

export interface Source {
  feeder: Feeder;
  emfV: Complex;
  admittanceS: Complex;
  /** Contact to rail, and then rail to feeder where the line has feeder conductors. */
  windings: Port[];
}

export class ChainCircuit {
  readonly nodes: MeshNode[];
  /** The index of each node's first voltage; one more entry closes the last. */
  readonly offsets: number[] = [0];
  readonly sources: Source[] = [];
  private readonly line: LineConstants;
  private readonly inverses: ComplexMatrix[] = [];
  private readonly gains: ComplexMatrix[] = [];

  constructor(scenario: Scenario, feeding: Feeding, line: LineConstants) {
    this.line = line;
    this.nodes = buildMesh(scenario, feeding, line.bundles);
    for (const { size } of this.nodes) this.offsets.push(this.offsets[this.offsets.length - 1] + size);
    const diagonals = this.nodes.map(({ size }) => new ComplexMatrix(size));
    const couplings = this.stampSegments(diagonals, feedingSections(scenario, feeding));
    this.stampEquipment(scenario, feeding, diagonals);
    diagonals.forEach((diagonal, node) => {
      if (node > 0) diagonal.subtractTransposedProduct(couplings[node - 1], this.gains[node - 1]);
      this.inverses.push(diagonal.inverse());
      if (node < couplings.length) this.gains.push(this.inverses[node].times(couplings[node]));
    });
  }

  newVector(): Float64Array {
    return new Float64Array(2 * this.offsets[this.nodes.length]);
  }

  /** The currents that the feeders drive into the circuit, as their Norton equivalents. */
  sourceCurrents(): Float64Array {
    const currents = this.newVector();
    for (const { emfV, admittanceS, windings } of this.sources) {
      for (const winding of windings) inject(currents, winding, multiply(emfV, admittanceS));
    }
    return currents;
  }

  /** Where a train on a track meets a node. */
  port(node: number, side: 'before' | 'after', track: number): Port {
    const { contact, rail } = this.line.tracks[track];
    const numbers = this.nodes[node][side];
    const offset = this.offsets[node];
    return { plus: offset + numbers[contact], minus: rail === EARTH ? EARTH : offset + numbers[rail] };
  }

  /** The voltages for the currents injected, which are overwritten. */
  solve(currents: Float64Array): Float64Array {
    const { offsets, gains, inverses } = this;
    const voltages = this.newVector();
    gains.forEach((gain, node) => accumulate(currents, offsets[node + 1], gain, true, -1, currents, offsets[node]));
    for (let node = gains.length; node >= 0; node--) {
      accumulate(voltages, offsets[node], inverses[node], false, 1, currents, offsets[node]);
      if (node < gains.length) accumulate(voltages, offsets[node], gains[node], false, -1, voltages, offsets[node + 1]);
    }
    return voltages;
  }

  /** Each segment is a π section. Returns the blocks that couple each node to the next. */
  private stampSegments(diagonals: ComplexMatrix[], sections: FeedingSection[]): ComplexMatrix[] {
    const { bundles, seriesSM } = this.line;
    return this.nodes.slice(1).map((end, segment) => {
      const start = this.nodes[segment];
      const lengthM = end.positionM - start.positionM;
      const dead = sections.findLast(({ fromKm }) => nodePositionM(fromKm) <= start.positionM)?.feeders.length === 0;
      const coupling = new ComplexMatrix(start.size, end.size);
      bundles.forEach(({ shuntSPerM }, row) => {
        diagonals[segment].add(start.after[row], start.after[row], shuntSPerM, lengthM / 2);
        if (dead) diagonals[segment].add(start.after[row], start.after[row], STRAY_S);
        diagonals[segment + 1].add(end.before[row], end.before[row], shuntSPerM, lengthM / 2);
        for (let column = 0; column < bundles.length; column++) {
          const series = seriesSM.at(row, column);
          diagonals[segment].add(start.after[row], start.after[column], series, 1 / lengthM);
          diagonals[segment + 1].add(end.before[row], end.before[column], series, 1 / lengthM);
          coupling.add(start.after[row], end.before[column], series, -1 / lengthM);
        }
      });
      return coupling;
    });
  }

  private stampEquipment({ supply }: Scenario, feeding: Feeding, diagonals: ComplexMatrix[]): void {
    for (const feeder of inService(supply.feeders, feeding)) {
      const { node, contact, rail, negative } = this.busbarsAt(feeder.km);
      const admittanceS = reciprocal(nonZeroImpedance(feeder.resistanceOhm, feeder.reactanceOhm));
      const windings =
        negative === EARTH
          ? [[contact, rail]]
          : [
              [contact, rail],
              [rail, negative],
            ];
      for (const winding of windings) stamp(diagonals[node], winding, [1, -1], admittanceS);
      stamp(diagonals[node], [rail], [1], reciprocal(nonZeroImpedance(feeder.earthOhm, 0)));
      const indexOf = (number: number): number => (number === EARTH ? EARTH : this.offsets[node] + number);
      this.sources.push({
        feeder,
        admittanceS,
        emfV: polar(feeder.noLoadKv * 1e3, feeder.phaseDeg ?? 0),
        windings: windings.map(([plus, minus]) => ({ plus: indexOf(plus), minus: indexOf(minus) })),
      });
    }
    for (const { km, resistanceOhm, reactanceOhm } of inService(supply.autotransformers, feeding)) {
      const { node, contact, rail, negative } = this.busbarsAt(km);
      if (negative === EARTH) continue;
      const admittanceS = reciprocal(nonZeroImpedance(4 * resistanceOhm, 4 * reactanceOhm));
      stamp(diagonals[node], [contact, rail, negative], [1, -2, 1], admittanceS);
    }
  }

  /** Equipment ties each kind of conductor together, so any bundle of a kind stands for all. EARTH: there is none. */
  private busbarsAt(km: number): { node: number; contact: number; rail: number; negative: number } {
    const node = this.nodes.findIndex(({ positionM }) => positionM === nodePositionM(km));
    const numberOf = (kind: string): number =>
      this.nodes[node].after[this.line.bundles.findIndex(({ role }) => role === kind)] ?? EARTH;
    return { node, contact: numberOf('contact'), rail: numberOf('rail'), negative: numberOf('feeder') };
  }
}

export function inject(currents: Float64Array, { plus, minus }: Port, currentA: Complex, scale = 1): void {
  currents[2 * plus] += scale * currentA.re;
  currents[2 * plus + 1] += scale * currentA.im;
  if (minus === EARTH) return;
  currents[2 * minus] -= scale * currentA.re;
  currents[2 * minus + 1] -= scale * currentA.im;
}

export function voltageAcross(voltages: Float64Array, { plus, minus }: Port): Complex {
  if (minus === EARTH) return { re: voltages[2 * plus], im: voltages[2 * plus + 1] };
  return { re: voltages[2 * plus] - voltages[2 * minus], im: voltages[2 * plus + 1] - voltages[2 * minus + 1] };
}

/** block += y v vᵀ, for weights v on the numbered voltages. */
function stamp(block: ComplexMatrix, numbers: number[], weights: number[], admittanceS: Complex): void {
  numbers.forEach((row, a) =>
    numbers.forEach((column, b) => {
      if (row !== EARTH && column !== EARTH) block.add(row, column, admittanceS, weights[a] * weights[b]);
    }),
  );
}

/** target += sign · matrix · source, on one node's part of each vector. */
function accumulate(
  target: Float64Array,
  targetOffset: number,
  { rows, columns, re, im }: ComplexMatrix,
  transposed: boolean,
  sign: number,
  source: Float64Array,
  sourceOffset: number,
): void {
  const outputs = transposed ? columns : rows;
  const inputs = transposed ? rows : columns;
  const stride = transposed ? columns : 1;
  for (let output = 0; output < outputs; output++) {
    let totalRe = 0;
    let totalIm = 0;
    let cell = transposed ? output : output * columns;
    for (let input = 2 * sourceOffset; input < 2 * (sourceOffset + inputs); input += 2, cell += stride) {
      totalRe += re[cell] * source[input] - im[cell] * source[input + 1];
      totalIm += re[cell] * source[input + 1] + im[cell] * source[input];
    }
    target[2 * (targetOffset + output)] += sign * totalRe;
    target[2 * (targetOffset + output) + 1] += sign * totalIm;
  }
}
