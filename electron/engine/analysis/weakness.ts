/** Where the line is weak: the lowest voltage at each place, and each feeder's load through the run. */
import { round } from '../../../shared/numbers.ts';
import type { Weakness } from '../../../shared/results/comparison.ts';
import { toKv, type LoadFlow } from '../supply/load-flow.ts';
import { positionOfM, type SupplyMeter } from '../supply/meter.ts';

const STEPS_M = [100, 200, 500, 1000, 2000, 5000];
const MOST_STEPS = 250;
const LOAD_STEP_S = 10;

export class WeaknessLog {
  private readonly startS: number;
  private readonly stepM: number;
  private readonly lowestV: Float64Array;
  /** By feeder: the highest of each step. */
  private readonly loads = new Map<string, { minuteVa: number[]; halfHourVa: number[] }>();

  constructor(lengthM: number, startS: number) {
    this.startS = startS;
    this.stepM = STEPS_M.find((stepM) => lengthM / stepM <= MOST_STEPS) ?? lengthM / MOST_STEPS;
    this.lowestV = new Float64Array(Math.ceil(lengthM / this.stepM)).fill(Infinity);
  }

  /** After the meter has taken the same second. */
  add(flow: LoadFlow, meter: SupplyMeter, timeS: number): void {
    const { lowestV, stepM, loads } = this;
    for (let train = 0; flow.solved && train < flow.count; train++) {
      const place = Math.min(lowestV.length - 1, Math.floor(positionOfM(flow, train) / stepM));
      lowestV[place] = Math.min(lowestV[place], flow.voltageV(train));
    }
    const step = Math.floor((timeS - this.startS) / LOAD_STEP_S);
    for (const { feeder, minuteVa, halfHourVa } of meter.feeders) {
      let own = loads.get(feeder.id);
      if (!own) loads.set(feeder.id, (own = { minuteVa: [], halfHourVa: [] }));
      own.minuteVa[step] = Math.max(own.minuteVa[step] ?? 0, minuteVa);
      own.halfHourVa[step] = Math.max(own.halfHourVa[step] ?? 0, halfHourVa);
    }
  }

  figures(): Weakness {
    const toMva = (valuesVa: number[]): number[] => valuesVa.map((valueVa) => round(valueVa / 1e6, 2));
    return {
      stepKm: this.stepM / 1e3,
      lowestKv: Array.from(this.lowestV, toKv),
      startS: this.startS,
      stepS: LOAD_STEP_S,
      feeders: Array.from(this.loads, ([id, { minuteVa, halfHourVa }]) => ({
        id,
        rms1MinMva: toMva(minuteVa),
        rms30MinMva: toMva(halfHourVa),
      })),
    };
  }
}
