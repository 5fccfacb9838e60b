/** Bounds how far a change in one train's position and demand can lower the lowest voltage, without solving. */
import type { Stock } from '../corridor.ts';
import type { Network } from '../supply/network.ts';

const BUCKET_M = 250;
/** Other trains answer a fall in voltage by drawing more current; near the limit that multiplies it by about three. */
const AMPLIFICATION = 4;
/** Drawing less can lower a voltage too, through its angle, though never by much. */
const EASING_SHARE = 0.05;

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

  voltsPerOhmW({ powerFactor }: Stock): number {
    return AMPLIFICATION / (powerFactor * this.aimV);
  }

  /** 0 for no change, and Infinity where no bound can be given. */
  stressOhmW(fromM: number, fromW: number, toM: number, toW: number): number {
    if (fromM === toM && fromW === toW) return 0;
    const bucket = (toM / BUCKET_M) | 0;
    if (this.section[bucket] !== this.section[(fromM / BUCKET_M) | 0]) return Infinity;
    const moreW = toW > fromW ? toW - fromW : EASING_SHARE * (fromW - toW);
    // The added watts allow for the train as a victim: it may move to a lower voltage while drawing nothing itself.
    return moreW * this.selfOhm[bucket] + Math.abs(toM - fromM) * this.lineOhmPerM * (Math.abs(fromW) + 1e6);
  }
}
