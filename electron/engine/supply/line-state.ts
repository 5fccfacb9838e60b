/** What a solved load flow means for the rest of the circuit: the feeders, and the line between the trains. */
import { inject, voltageAcross } from './chain.ts';
import { multiply } from './complex.ts';
import { EARTH } from './line-constants.ts';
import type { LoadFlow } from './load-flow.ts';

export interface FeederLoad {
  /** Of the contact winding. */
  currentA: number;
  /** Of both windings, at the no-load voltage, so that the transformer's own losses count. */
  activeW: number;
  apparentVa: number;
}

/** In the order of `network.chain.sources`: the feeders in service. */
export function feederLoads(flow: LoadFlow): FeederLoad[] {
  const { chain, windingNoLoadV, windingTransferOhm, ports, trackCount } = flow.network;
  const { currentA } = flow.point;
  let row = 0;
  return chain.sources.map(({ feeder, emfV, admittanceS, windings }) => {
    const source = flow.sourceFactor[flow.network.sectionAt(feeder.km * 1e3)];
    let contactA = 0;
    let totalRe = 0;
    let totalIm = 0;
    for (let winding = 0; winding < windings.length; winding++, row++) {
      const dropV = { re: emfV.re - windingNoLoadV[2 * row], im: emfV.im - windingNoLoadV[2 * row + 1] };
      for (let train = 0; train < flow.loadCount; train++) {
        const near = 2 * (row * ports.length + flow.port[train]);
        const far = near + 2 * trackCount;
        const share = flow.fraction[train];
        const resistance = (1 - share) * windingTransferOhm[near] + share * windingTransferOhm[far];
        const reactance = (1 - share) * windingTransferOhm[near + 1] + share * windingTransferOhm[far + 1];
        dropV.re += resistance * currentA[2 * train] - reactance * currentA[2 * train + 1];
        dropV.im += resistance * currentA[2 * train + 1] + reactance * currentA[2 * train];
      }
      const { re, im } = multiply(dropV, admittanceS);
      if (winding === 0) contactA = Math.sqrt(re * re + im * im);
      totalRe += re;
      totalIm += im;
    }
    const activeW = source * (emfV.re * totalRe + emfV.im * totalIm);
    const reactiveVar = source * (emfV.im * totalRe - emfV.re * totalIm);
    return { currentA: contactA, activeW, apparentVa: Math.sqrt(activeW * activeW + reactiveVar * reactiveVar) };
  });
}

/** Every voltage of the chain circuit, at the cost of one substitution. */
export function circuitVoltages(flow: LoadFlow): Float64Array {
  const { chain, ports, trackCount } = flow.network;
  const currents = chain.sourceCurrents();
  for (let train = 0; train < flow.loadCount; train++) {
    const currentA = { re: flow.point.currentA[2 * train], im: flow.point.currentA[2 * train + 1] };
    inject(currents, ports[flow.port[train]], currentA, flow.fraction[train] - 1);
    inject(currents, ports[flow.port[train] + trackCount], currentA, -flow.fraction[train]);
  }
  return chain.solve(currents);
}

/** For each track, one value for each of `network.terminalM`. */
export function lineProfile(flow: LoadFlow): { voltageV: number[]; railPotentialV: number[] }[] {
  const { ports, trackCount, terminalLive } = flow.network;
  const voltages = circuitVoltages(flow);
  return Array.from({ length: trackCount }, (_, track) => {
    const own = ports.filter((_, port) => port % trackCount === track);
    return {
      voltageV: own.map((port, terminal) => {
        const { re, im } = voltageAcross(voltages, port);
        return terminalLive[terminal] ? Math.hypot(re, im) : 0;
      }),
      railPotentialV: own.map(({ minus }) =>
        minus === EARTH ? 0 : Math.hypot(voltages[2 * minus], voltages[2 * minus + 1]),
      ),
    };
  });
}
