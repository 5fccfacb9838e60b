import { round } from '../../../shared/numbers.ts';
import type { SupplyFigures } from '../../../shared/results/supply.ts';
import { shortRatingOfMva } from '../../../shared/scenario/feeding.ts';
import type { Feeder } from '../../../shared/scenario/schema.ts';
import { feederLoads, type FeederLoad } from './line-state.ts';
import { UNSOLVED, type LoadFlow } from './load-flow.ts';
import { MovingRms } from './moving-rms.ts';
import { Peak, SpellLog, type Occasion } from './spells.ts';

const JOULES_PER_KWH = 3.6e6;

/** A train in the load flow. It is motoring when it asks for more than its auxiliaries. */
export interface MeteredTrain {
  id: string;
  stock: { auxiliaryW: number };
}

const meanKv = (voltSeconds: number, seconds: number): number | null =>
  seconds > 0 ? round(voltSeconds / seconds / 1e3, 3) : null;

interface MeteredFeeder {
  feeder: Feeder;
  minute: MovingRms;
  halfHour: MovingRms;
  /** The RMS over the periods that end with the latest second. */
  minuteVa: number;
  halfHourVa: number;
}

/** Where a train of the flow is on the route. */
export function positionOfM({ network, port, fraction }: LoadFlow, train: number): number {
  const { terminalM, trackCount } = network;
  const terminal = Math.floor(port[train] / trackCount);
  return terminalM[terminal] + fraction[train] * (terminalM[terminal + 1] - terminalM[terminal]);
}

/** Gathers the supply engineer's figures from one solved load flow a second. The feeding may change on the way. */
export class SupplyMeter {
  /** The lowest voltage in the latest second, and in any that was solved. */
  nowV = Infinity;
  lowestV = Infinity;
  lowestAt?: Occasion;
  readonly belowMinimum = new SpellLog();
  /** Below the voltage at which trains derate. */
  readonly low = new SpellLog();
  readonly highest = new Peak();
  /** The most loaded feeder's RMS over its rating: for half an hour, and for a minute. */
  readonly feederLoad = new Peak();
  readonly feederPeak = new Peak();
  readonly feeders: MeteredFeeder[] = [];
  private readonly marginal = new SpellLog();
  private readonly high = new SpellLog();
  private timeS = -1;
  private readonly trains = new Map<string, { voltSeconds: number; motoringS: number; minV: number; joules: number }>();
  private voltSeconds = 0;
  private trainSeconds = 0;
  private suppliedJ = 0;
  private drawnJ = 0;
  private otherJ = 0;
  private regeneratedJ = 0;

  /** `trains` are those of the flow, in its order. `voltagesV` replace the flow's, with NaN for one that is not known. */
  add(
    flow: LoadFlow,
    trains: readonly MeteredTrain[],
    timeS = this.timeS + 1,
    voltagesV?: readonly number[],
    loads = feederLoads(flow),
  ): void {
    const { minV, maxV, derateBelowV, regenDerateAboveV } = flow.network.limits;
    let lowestV = flow.solved || voltagesV ? Infinity : UNSOLVED;
    let highestV = 0;
    let [lowest, highest] = [-1, -1];
    for (let train = 0; train < flow.count; train++) {
      const voltageV = voltagesV ? voltagesV[train] : flow.voltageV(train);
      if (Number.isNaN(voltageV)) continue;
      if (voltageV < lowestV) [lowestV, lowest] = [voltageV, train];
      if (voltageV > highestV) [highestV, highest] = [voltageV, train];
      this.addTrain(trains[train], voltageV, flow.powerW(train), flow.point.demandW[train]);
    }
    const occasion = (train: number): Occasion => ({
      atS: timeS,
      train: trains[train].id,
      km: round(positionOfM(flow, train) / 1e3, 2),
    });
    this.timeS = timeS;
    this.nowV = lowestV;
    if (lowest >= 0 && lowestV < this.lowestV) [this.lowestV, this.lowestAt] = [lowestV, occasion(lowest)];
    if (lowestV < minV) this.belowMinimum.add(timeS);
    else if (lowestV < derateBelowV) this.marginal.add(timeS);
    if (lowestV < derateBelowV) {
      const spell = this.low.add(timeS);
      if (lowest >= 0 && lowestV < spell.lowestV) Object.assign(spell, { lowestV, lowestAt: occasion(lowest) });
    }
    if (highestV > regenDerateAboveV) this.high.add(timeS);
    if (highest >= 0) this.highest.add(timeS, highestV, maxV, () => occasion(highest));
    this.otherJ += flow.otherPowerW;
    this.addFeeders(flow, loads);
  }

  get infeasibleS(): number {
    return this.belowMinimum.time.totalS;
  }

  /** The train with the lowest mean useful voltage; undefined if none has motored. */
  weakestTrain(): { id: string; meanUsefulKv: number } | undefined {
    let weakest: { id: string; meanUsefulKv: number } | undefined;
    for (const [id, { voltSeconds, motoringS }] of this.trains) {
      const meanUsefulKv = meanKv(voltSeconds, motoringS) ?? Infinity;
      if (meanUsefulKv < (weakest?.meanUsefulKv ?? Infinity)) weakest = { id, meanUsefulKv };
    }
    return weakest;
  }

  figures(): SupplyFigures {
    const kwh = (joules: number): number => round(joules / JOULES_PER_KWH, 1);
    return {
      voltageBands: {
        belowMinimum: this.belowMinimum.time,
        marginal: this.marginal.time,
        high: this.high.time,
      },
      meanUsefulKv: meanKv(this.voltSeconds, this.trainSeconds),
      trains: Array.from(this.trains, ([id, { voltSeconds, motoringS, minV, joules }]) => ({
        id,
        meanUsefulKv: meanKv(voltSeconds, motoringS),
        minKv: round(minV / 1e3, 3),
        energyKwh: kwh(joules),
      })),
      feeders: this.feeders.map(({ feeder, minute, halfHour }) => ({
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

  private addFeeders(flow: LoadFlow, loads: FeederLoad[]): void {
    const { sources } = flow.network.chain;
    sources.forEach(({ feeder }, source) => {
      this.suppliedJ += loads[source].activeW;
      if (this.feeders.some((known) => known.feeder.id === feeder.id)) return;
      this.feeders.push({
        feeder,
        minute: new MovingRms(60),
        halfHour: new MovingRms(1800),
        minuteVa: 0,
        halfHourVa: 0,
      });
    });
    for (const own of this.feeders) {
      const source = sources.findIndex((inService) => inService.feeder.id === own.feeder.id);
      const apparentVa = source < 0 ? 0 : loads[source].apparentVa;
      own.minuteVa = own.minute.add(apparentVa);
      own.halfHourVa = own.halfHour.add(apparentVa);
    }
    this.noteMostLoaded(this.feederLoad, ({ feeder, halfHourVa }) => halfHourVa / (feeder.ratingMva ?? NaN));
    this.noteMostLoaded(this.feederPeak, ({ feeder, minuteVa }) => minuteVa / (shortRatingOfMva(feeder) ?? NaN));
  }

  /** `vaPerMva` is NaN for a feeder with no rating. */
  private noteMostLoaded(peak: Peak, vaPerMva: (own: MeteredFeeder) => number): void {
    let [most, feeder] = [-1, ''];
    for (const own of this.feeders) if (vaPerMva(own) > most) [most, feeder] = [vaPerMva(own), own.feeder.id];
    if (most >= 0) peak.add(this.timeS, most / 1e6, 1, () => ({ atS: this.timeS, feeder }));
  }
}
