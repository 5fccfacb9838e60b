import { round } from '../../../shared/numbers.ts';
import type { BandTime, SupplyFigures } from '../../../shared/results/supply.ts';
import type { Feeder } from '../../../shared/scenario/schema.ts';
import { feederLoads } from './line-state.ts';
import { UNSOLVED, type LoadFlow } from './load-flow.ts';
import { MovingRms } from './moving-rms.ts';

const JOULES_PER_KWH = 3.6e6;

/** A train in the load flow. It is motoring when it asks for more than its auxiliaries. */
export interface MeteredTrain {
  id: string;
  stock: { auxiliaryW: number };
}

class SpellCounter {
  readonly time: BandTime = { totalS: 0, longestS: 0 };
  private spellS = 0;

  add(inside: boolean): void {
    this.spellS = inside ? this.spellS + 1 : 0;
    if (inside) this.time.totalS++;
    this.time.longestS = Math.max(this.time.longestS, this.spellS);
  }
}

/** Gathers the supply engineer's figures from one solved load flow a second. The feeding may change on the way. */
export class SupplyMeter {
  /** The lowest voltage in the latest second, and in any that was solved. */
  nowV = Infinity;
  lowestV = Infinity;
  private readonly belowMinimum = new SpellCounter();
  private readonly marginal = new SpellCounter();
  private readonly high = new SpellCounter();
  private readonly trains = new Map<string, { voltSeconds: number; motoringS: number; minV: number; joules: number }>();
  private readonly feeders = new Map<string, { feeder: Feeder; minute: MovingRms; halfHour: MovingRms }>();
  private voltSeconds = 0;
  private trainSeconds = 0;
  private suppliedJ = 0;
  private drawnJ = 0;
  private otherJ = 0;
  private regeneratedJ = 0;

  /** `trains` are those of the flow, in its order. `voltagesV` replace the flow's, with NaN for one that is not known. */
  add(flow: LoadFlow, trains: readonly MeteredTrain[], voltagesV?: readonly number[]): void {
    const { minV, derateBelowV, regenDerateAboveV } = flow.network.limits;
    let lowestV = flow.solved || voltagesV ? Infinity : UNSOLVED;
    let highestV = 0;
    for (let train = 0; train < flow.count; train++) {
      const voltageV = voltagesV ? voltagesV[train] : flow.voltageV(train);
      if (Number.isNaN(voltageV)) continue;
      lowestV = Math.min(lowestV, voltageV);
      highestV = Math.max(highestV, voltageV);
      this.addTrain(trains[train], voltageV, flow.powerW(train), flow.point.demandW[train]);
    }
    this.nowV = lowestV;
    if (Number.isFinite(lowestV)) this.lowestV = Math.min(this.lowestV, lowestV);
    this.belowMinimum.add(lowestV < minV);
    this.marginal.add(lowestV >= minV && lowestV < derateBelowV);
    this.high.add(highestV > regenDerateAboveV);
    this.otherJ += flow.otherPowerW;
    this.addFeeders(flow);
  }

  get infeasibleS(): number {
    return this.belowMinimum.time.totalS;
  }

  figures(): SupplyFigures {
    const meanKv = (voltSeconds: number, seconds: number): number | null =>
      seconds > 0 ? round(voltSeconds / seconds / 1e3, 3) : null;
    const kwh = (joules: number): number => round(joules / JOULES_PER_KWH, 1);
    return {
      voltageBands: {
        belowMinimum: { ...this.belowMinimum.time },
        marginal: { ...this.marginal.time },
        high: { ...this.high.time },
      },
      meanUsefulKv: meanKv(this.voltSeconds, this.trainSeconds),
      trains: Array.from(this.trains, ([id, { voltSeconds, motoringS, minV, joules }]) => ({
        id,
        meanUsefulKv: meanKv(voltSeconds, motoringS),
        minKv: round(minV / 1e3, 3),
        energyKwh: kwh(joules),
      })),
      feeders: Array.from(this.feeders.values(), ({ feeder, minute, halfHour }) => ({
        id: feeder.id,
        ratingMva: feeder.ratingMva ?? null,
        peakRms1MinMva: round(minute.peak / 1e6, 3),
        peakRms30MinMva: round(halfHour.peak / 1e6, 3),
      })),
      energy: {
        suppliedKwh: kwh(this.suppliedJ),
        drawnKwh: kwh(this.drawnJ),
        regeneratedKwh: kwh(this.regeneratedJ),
        lossesKwh: kwh(this.suppliedJ + this.regeneratedJ - this.drawnJ - this.otherJ),
      },
    };
  }

  private addTrain({ id, stock }: MeteredTrain, voltageV: number, powerW: number, demandW: number): void {
    let totals = this.trains.get(id);
    if (!totals) this.trains.set(id, (totals = { voltSeconds: 0, motoringS: 0, minV: Infinity, joules: 0 }));
    if (demandW > stock.auxiliaryW + 1) {
      totals.voltSeconds += voltageV;
      totals.motoringS++;
    }
    totals.minV = Math.min(totals.minV, voltageV);
    totals.joules += powerW;
    this.voltSeconds += voltageV;
    this.trainSeconds++;
    if (powerW > 0) this.drawnJ += powerW;
    else this.regeneratedJ -= powerW;
  }

  private addFeeders(flow: LoadFlow): void {
    const { sources } = flow.network.chain;
    const loads = feederLoads(flow);
    sources.forEach(({ feeder }, source) => {
      this.suppliedJ += loads[source].activeW;
      if (this.feeders.has(feeder.id)) return;
      this.feeders.set(feeder.id, { feeder, minute: new MovingRms(60), halfHour: new MovingRms(1800) });
    });
    for (const { feeder, minute, halfHour } of this.feeders.values()) {
      const source = sources.findIndex((inService) => inService.feeder.id === feeder.id);
      const apparentVa = source < 0 ? 0 : loads[source].apparentVa;
      minute.add(apparentVa);
      halfHour.add(apparentVa);
    }
  }
}
