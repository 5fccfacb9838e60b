/** Bounds how far a change in one train's position and demand can lower the lowest voltage, without solving. */
import type { Trace } from '../running/trace.ts';
import type { Network } from '../supply/network.ts';

const BUCKET_M = 250;
/** Other trains answer a fall in voltage by drawing more current; near the limit that multiplies it by about three. */
const AMPLIFICATION = 4;
/** Drawing less can lower a voltage too, through its angle, though never by much. */
const EASING_SHARE = 0.05;
/** A train that draws nothing itself can still move along the drop that others cause. */
const OTHERS_W = 1e6;

export class Sensitivity {
  private readonly aimV: number;
  private readonly lineOhmPerM: number;
  /** By bucket: the largest impedance that a train sees, and the section, or NaN close to a neutral section. */
  private readonly selfOhm: Float64Array;
  private readonly section: Float64Array;

  constructor(network: Network, aimV: number) {
    const { line, trackCount, transferOhm, ports, lengthM } = network;
    const tracks = Array.from({ length: trackCount }, (_, track) => track);
    const terminalOhm = Array.from(network.terminalM, (_, terminal) =>
      Math.max(
        ...tracks.map((track) => {
          const cell = 2 * (terminal * trackCount + track) * (ports.length + 1);
          return Math.hypot(transferOhm[cell], transferOhm[cell + 1]);
        }),
      ),
    );
    this.aimV = aimV;
    this.lineOhmPerM = Math.max(
      ...tracks.map((track) => Math.hypot(...Object.values(line.loopOhmPerM.at(track, track)))),
    );
    this.selfOhm = new Float64Array(Math.floor(lengthM / BUCKET_M) + 2);
    this.section = new Float64Array(this.selfOhm.length);
    this.selfOhm.forEach((_, bucket) => {
      const fromM = Math.min(lengthM, bucket * BUCKET_M);
      const terminal = network.terminalBefore(fromM);
      this.selfOhm[bucket] = Math.max(terminalOhm[terminal], terminalOhm[terminal + 1]) + BUCKET_M * this.lineOhmPerM;
      this.section[bucket] = network.touchesNeutralSection(fromM, fromM + BUCKET_M) ? NaN : network.sectionAt(fromM);
    });
  }

  /**
   * For each second from `fromS` to `toS`, the most that the lowest voltage can fall when a train follows one trace
   * instead of the other: 0 where they agree, and Infinity where no bound can be given.
   */
  boundFalls(before: Trace, after: Trace, fromS: number, toS: number, fallV: Float64Array): void {
    const { selfOhm, section, lineOhmPerM } = this;
    const { positionM: beforeM, demandW: beforeW, firstS } = before;
    const { positionM: afterM, demandW: afterW } = after;
    const voltsPerOhmW = AMPLIFICATION / (before.run.journey.train.stock.powerFactor * this.aimV);
    const offset = fromS - firstS;
    const bothRun = Math.max(0, Math.min(toS, before.lastS, after.lastS) - fromS + 1);
    for (let out = 0; out < bothRun; out++) {
      const index = offset + out;
      const bucket = (afterM[index] * (1 / BUCKET_M)) | 0;
      const changeW = afterW[index] - beforeW[index];
      const moreW = changeW > 0 ? changeW : -EASING_SHARE * changeW;
      const movedOhm = Math.abs(afterM[index] - beforeM[index]) * lineOhmPerM;
      const stressOhmW = moreW * selfOhm[bucket] + movedOhm * (Math.abs(beforeW[index]) + OTHERS_W);
      const oneSection = section[bucket] === section[(beforeM[index] * (1 / BUCKET_M)) | 0];
      fallV[out] = oneSection || stressOhmW === 0 ? voltsPerOhmW * stressOhmW : Infinity;
    }
    fallV.fill(Infinity, bothRun, toS - fromS + 1);
  }
}
