/**
 * A feeding, reduced to what trains can see of it: the no-load voltage at every contact-to-rail port of the mesh,
 * and the transfer impedance between every two. See docs/model.md.
 *
 * A terminal is a place along the line where ports stand, one for each track: a node, or one side of a node at an
 * open neutral section. A segment runs from its terminal to the next.
 */
import {
  feedingSections,
  findFeeding,
  openNeutralSections,
  type FeedingSection,
} from '../../../shared/scenario/feeding.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { loadRating, type LoadRating, type VoltageLimits } from '../corridor/load.ts';
import { ChainCircuit, inject, voltageAcross, type Port } from './chain.ts';
import { lineConstants, type LineConstants } from './line-constants.ts';

const BUCKET_M = 100;

export class Network {
  readonly feeding: Feeding;
  readonly sections: FeedingSection[];
  readonly hasDeadSection: boolean;
  readonly limits: VoltageLimits;
  /** On the first track. */
  readonly otherLoads: { positionM: number; demandW: number; rating: LoadRating }[];
  readonly line: LineConstants;
  readonly chain: ChainCircuit;
  readonly trackCount: number;
  readonly lengthM: number;
  /** By terminal. Two in a row are equal at an open neutral section. */
  readonly terminalM: Float64Array;
  /** By terminal: its index in `sections`. */
  readonly terminalSection: Int32Array;
  /** By terminal: 1 where a feeder reaches it. */
  readonly terminalLive: Uint8Array;
  /** Port = terminal × trackCount + track. */
  readonly ports: Port[] = [];
  /** Real and imaginary parts in turn: by port, and by port and port. */
  readonly noLoadV: Float64Array;
  readonly transferOhm: Float64Array;
  /** The same for the feeders' windings, in the order of `chain.sources`: by winding, and by winding and port. */
  readonly windingNoLoadV: Float64Array;
  readonly windingTransferOhm: Float64Array;
  /** The two ends of each open neutral section, in turn. */
  private readonly neutralM: Float64Array;
  private readonly bucketTerminal: Int32Array;

  constructor(scenario: Scenario, feeding: Feeding) {
    const { limits } = scenario.supply;
    this.feeding = feeding;
    this.sections = feedingSections(scenario, feeding);
    this.hasDeadSection = this.sections.some(({ feeders }) => feeders.length === 0);
    this.limits = {
      minV: limits.minKv * 1e3,
      maxV: limits.maxKv * 1e3,
      derateBelowV: limits.derateBelowKv * 1e3,
      cutOffV: limits.cutOffKv * 1e3,
      regenDerateAboveV: limits.regenDerateAboveKv * 1e3,
    };
    this.otherLoads = (scenario.supply.otherLoads ?? []).map(({ km, powerKw, powerFactor }) => ({
      positionM: km * 1e3,
      demandW: powerKw * 1e3,
      rating: loadRating(powerFactor),
    }));
    this.line = lineConstants(scenario);
    this.chain = new ChainCircuit(scenario, feeding, this.line);
    this.trackCount = scenario.route.tracks.length;

    const terminals = this.listTerminals();
    this.terminalM = Float64Array.from(terminals, ({ positionM }) => positionM);
    this.terminalSection = Int32Array.from(terminals, ({ section }) => section);
    this.terminalLive = Uint8Array.from(terminals, ({ section }) => Number(this.sections[section].feeders.length > 0));
    this.lengthM = this.terminalM[terminals.length - 1];
    this.neutralM = Float64Array.from(
      openNeutralSections(scenario, feeding).flatMap(({ km, lengthM }) => [
        km * 1e3 - lengthM / 2,
        km * 1e3 + lengthM / 2,
      ]),
    );
    this.bucketTerminal = new Int32Array(Math.floor(this.lengthM / BUCKET_M) + 1);
    for (let bucket = 1; bucket < this.bucketTerminal.length; bucket++) {
      this.bucketTerminal[bucket] = this.advance(this.bucketTerminal[bucket - 1], bucket * BUCKET_M);
    }

    const windings = this.chain.sources.flatMap((source) => source.windings);
    const portCount = this.ports.length;
    const noLoad = this.chain.solve(this.chain.sourceCurrents());
    this.noLoadV = tabulate(new Float64Array(2 * portCount), 0, noLoad, this.ports);
    this.windingNoLoadV = tabulate(new Float64Array(2 * windings.length), 0, noLoad, windings);
    this.transferOhm = this.transfersFrom(this.ports);
    this.windingTransferOhm = this.transfersFrom(windings);
  }

  /** The terminal at which the segment that holds a position starts. The position must be on the route. */
  terminalBefore(positionM: number): number {
    return this.advance(this.bucketTerminal[(positionM / BUCKET_M) | 0], positionM);
  }

  sectionAt(positionM: number): number {
    return this.terminalSection[this.terminalBefore(Math.min(this.lengthM, Math.max(0, positionM)))];
  }

  inNeutralSection(positionM: number): boolean {
    return this.touchesNeutralSection(positionM, positionM);
  }

  touchesNeutralSection(fromM: number, toM: number): boolean {
    const { neutralM } = this;
    for (let end = 0; end < neutralM.length; end += 2) {
      if (toM >= neutralM[end] && fromM <= neutralM[end + 1]) return true;
    }
    return false;
  }

  private advance(from: number, positionM: number): number {
    const { terminalM } = this;
    let terminal = from;
    while (terminal < terminalM.length - 2 && terminalM[terminal + 1] <= positionM) terminal++;
    return terminal;
  }

  private listTerminals(): { positionM: number; section: number }[] {
    let section = 0;
    return this.chain.nodes.flatMap(({ positionM, before, after }, node) =>
      (before === after ? (['before'] as const) : (['before', 'after'] as const)).map((side) => {
        if (side === 'after') section = this.sections.findLastIndex(({ fromKm }) => fromKm * 1e3 < positionM + 0.1);
        for (let track = 0; track < this.trackCount; track++) this.ports.push(this.chain.port(node, side, track));
        return { positionM, section };
      }),
    );
  }

  /** One row for each origin: the voltage at every port for one ampere there, which by reciprocity is also the reverse. */
  private transfersFrom(origins: Port[]): Float64Array {
    const table = new Float64Array(2 * origins.length * this.ports.length);
    origins.forEach((origin, row) => {
      const currents = this.chain.newVector();
      inject(currents, origin, { re: 1, im: 0 });
      tabulate(table, row * this.ports.length, this.chain.solve(currents), this.ports);
    });
    return table;
  }
}

/** The network under a feeding; the scenario's own, unless another is named. */
export function buildNetwork(scenario: Scenario, feedingId?: string): Network {
  return new Network(scenario, findFeeding(scenario, feedingId));
}

const factorised = new WeakMap<Scenario, Map<string, Network>>();

/** Each feeding is factorised once, however often a day returns to it. */
export function networkFor(scenario: Scenario, feeding: Feeding): Network {
  const networks = factorised.get(scenario) ?? new Map<string, Network>();
  const key = JSON.stringify(feeding);
  const network = networks.get(key) ?? new Network(scenario, feeding);
  factorised.set(scenario, networks.set(key, network));
  return network;
}

function tabulate(table: Float64Array, start: number, voltages: Float64Array, ports: Port[]): Float64Array {
  for (let index = 0; index < ports.length; index++) {
    const { re, im } = voltageAcross(voltages, ports[index]);
    table[2 * (start + index)] = re;
    table[2 * (start + index) + 1] = im;
  }
  return table;
}
