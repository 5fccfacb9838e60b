/** Reads the supply's part of a frame from a solved load flow. Figures are rounded here, once, for screen and log. */
import { round } from '../../../shared/numbers.ts';
import type { FeederFrame, Frame, LowPoint } from '../../../shared/operation/frame.ts';
import type { Feeder } from '../../../shared/scenario/schema.ts';
import { availablePowerW } from '../supply/available-power.ts';
import { feederLoads } from '../supply/line-state.ts';
import { toKv, type LoadFlow } from '../supply/load-flow.ts';
import { MovingRms } from '../supply/moving-rms.ts';
import type { Network } from '../supply/network.ts';
import type { Motion } from '../train/motion.ts';

const PROFILE_POINTS = 100;
const AVAILABLE_RESOLUTION_W = 10e3;
/** Available power takes a dozen solutions a train. It is kept this long, unless the voltage is low. */
const AVAILABLE_KEPT_S = 5;
const LOW_ABOVE_DERATING_V = 1500;
/** The trains refreshed in a second, times the square of the number running, stay below this. From 174, none is. */
const AVAILABLE_WORK = 30_000;

export class Instruments {
  private readonly feeders: { feeder: Feeder; minute: MovingRms }[];
  private readonly available = new Map<string, { kw: number; atS: number }>();
  private profiled?: { network: Network; terminals: number[]; km: number[] };

  constructor(feeders: Feeder[]) {
    this.feeders = feeders.map((feeder) => ({ feeder, minute: new MovingRms(60) }));
  }

  /** Once a second. */
  readFeeders(flow: LoadFlow): FeederFrame[] {
    const loads = feederLoads(flow);
    return this.feeders.map(({ feeder, minute }) => {
      const source = flow.network.chain.sources.findIndex((inService) => inService.feeder.id === feeder.id);
      const { currentA, apparentVa } = source < 0 ? { currentA: 0, apparentVa: 0 } : loads[source];
      return {
        id: feeder.id,
        inService: source >= 0,
        currentA: round(currentA, 0),
        loadMva: round(apparentVa / 1e6, 2),
        rms1MinMva: round(minute.add(apparentVa) / 1e6, 2),
        ratingMva: feeder.ratingMva ?? null,
      };
    });
  }

  /** By feeding section. `motions` are the flow's trains. */
  readLows(flow: LoadFlow, motions: readonly Motion[], atS: number): (LowPoint | null)[] {
    const lows = flow.network.sections.map((): LowPoint | null => null);
    motions.forEach(({ voltageV, id, positionM }, index) => {
      const section = flow.sectionOf(index);
      const kv = toKv(voltageV) ?? Infinity;
      if (kv < (lows[section]?.kv ?? Infinity)) lows[section] = { kv, train: id, km: round(positionM / 1e3, 1), atS };
    });
    return lows;
  }

  readProfile({ network, point, port, fraction, loadCount }: LoadFlow): Frame['profile'] {
    if (this.profiled?.network !== network) this.profiled = { network, ...profilePoints(network) };
    const { transferOhm, noLoadV, trackCount, ports, terminalLive } = network;
    const { currentA } = point;
    const voltageKv = this.profiled.terminals.map((terminal) => {
      let lowestSquared = Infinity;
      for (let own = terminal * trackCount; own < (terminal + 1) * trackCount; own++) {
        let re = noLoadV[2 * own];
        let im = noLoadV[2 * own + 1];
        for (let train = 0; train < loadCount; train++) {
          const near = 2 * (port[train] * ports.length + own);
          const far = near + 2 * trackCount * ports.length;
          const resistance = transferOhm[near] + fraction[train] * (transferOhm[far] - transferOhm[near]);
          const reactance = transferOhm[near + 1] + fraction[train] * (transferOhm[far + 1] - transferOhm[near + 1]);
          re -= resistance * currentA[2 * train] - reactance * currentA[2 * train + 1];
          im -= resistance * currentA[2 * train + 1] + reactance * currentA[2 * train];
        }
        lowestSquared = Math.min(lowestSquared, re * re + im * im);
      }
      return terminalLive[terminal] ? Math.round(Math.sqrt(lowestSquared) / 10) / 100 : 0;
    });
    return { km: this.profiled.km, voltageKv };
  }

  /** To be read last: it tries other demands, and then solves the flow again as it was. */
  readAvailableKw(flow: LoadFlow, motions: readonly Motion[], timeS: number): (number | null)[] {
    const { available } = this;
    const ids = motions.map(({ id }) => id);
    const low = motions.some(({ voltageV }) => voltageV < flow.network.limits.derateBelowV + LOW_ABOVE_DERATING_V);
    const readAtS = (index: number): number => available.get(ids[index])?.atS ?? -1e9;
    const due = [...ids.keys()]
      .filter((index) => low || timeS - readAtS(index) >= AVAILABLE_KEPT_S)
      .sort((a, b) => readAtS(a) - readAtS(b))
      .slice(0, Math.floor(AVAILABLE_WORK / ids.length ** 2));
    for (const index of due) {
      available.set(ids[index], {
        kw: round(availablePowerW(flow, index, AVAILABLE_RESOLUTION_W) / 1e4, 0) * 10,
        atS: timeS,
      });
    }
    if (due.length > 0) flow.solve();
    if (available.size > 2 * ids.length) for (const id of available.keys()) if (!ids.includes(id)) available.delete(id);
    return ids.map((id) => available.get(id)?.kw ?? null);
  }
}

/** Evenly spread terminals, with the ends of the line, the feeders, and both sides of every break. */
function profilePoints({ terminalM, lengthM, chain }: Network): { terminals: number[]; km: number[] } {
  const terminals: number[] = [];
  terminalM.forEach((atM, terminal) => {
    const isEnd = terminal === 0 || terminal === terminalM.length - 1;
    const isBreak = atM === terminalM[terminal - 1] || atM === terminalM[terminal + 1];
    const isFeeder = chain.sources.some(({ feeder }) => Math.abs(feeder.km * 1e3 - atM) < 1);
    const isDue = atM - terminalM[terminals[terminals.length - 1]] >= lengthM / PROFILE_POINTS - 1;
    if (isEnd || isBreak || isFeeder || isDue) terminals.push(terminal);
  });
  return { terminals, km: terminals.map((terminal) => round(terminalM[terminal] / 1e3, 3)) };
}
