/** How hard a load pulls on the supply, and how far a change in it can lower the lowest voltage, without solving. */
import type { Network } from '../supply/network.ts';

const BUCKET_M = 250;
/** Other trains answer a fall in voltage by drawing more current; near the limit that multiplies it by about three. */
const AMPLIFICATION = 4.2;
/** Drawing less can lower a voltage too, through its angle, though never by much. */
const EASING_SHARE = 0.05;
/** A train that draws nothing itself can still move along the drop that others cause. */
const OTHERS_W = 1e6;

const known = new WeakMap<Network, Sensitivity>();

export class Sensitivity {
  /** Whether the line has an open neutral section. */
  readonly isSectioned: boolean;
  private readonly network: Network;
  private readonly lineOhmPerM: number;
  /** By bucket: the largest impedance that a train sees, and the section, or NaN close to a neutral section. */
  private readonly selfOhm: Float64Array;
  private readonly section: Float64Array;

  static of(network: Network): Sensitivity {
    const sensitivity = known.get(network) ?? new Sensitivity(network);
    known.set(network, sensitivity);
    return sensitivity;
  }

  private constructor(network: Network) {
    const { line, trackCount, transferOhm, ports, lengthM } = network;
    const tracks = Array.from({ length: trackCount }, (_, track) => track);
    const ownOhm = (port: number): number =>
      Math.hypot(transferOhm[2 * port * (ports.length + 1)], transferOhm[2 * port * (ports.length + 1) + 1]);
    const terminalOhm = (terminal: number): number =>
      Math.max(...tracks.map((track) => ownOhm(terminal * trackCount + track)));
    this.network = network;
    this.isSectioned = network.sections.length > 1;
    this.lineOhmPerM = Math.max(
      ...tracks.map((track) => Math.hypot(...Object.values(line.loopOhmPerM.at(track, track)))),
    );
    this.selfOhm = new Float64Array(Math.floor(lengthM / BUCKET_M) + 2);
    this.section = new Float64Array(this.selfOhm.length);
    this.selfOhm.forEach((_, bucket) => {
      const fromM = Math.min(lengthM, bucket * BUCKET_M);
      const terminal = network.terminalBefore(fromM);
      this.selfOhm[bucket] = Math.max(terminalOhm(terminal), terminalOhm(terminal + 1)) + BUCKET_M * this.lineOhmPerM;
      this.section[bucket] = network.touchesNeutralSection(fromM, fromM + BUCKET_M) ? NaN : network.sectionAt(fromM);
    });
  }

  sectionAt(positionM: number): number {
    const section = this.section[(positionM * (1 / BUCKET_M)) | 0];
    return section >= 0 ? section : this.network.sectionAt(positionM);
  }

  /** What a load draws at the minimum voltage, times the impedance that it draws through. */
  stress(positionM: number, demandW: number, currentA: number): number {
    const bucket = (positionM * (1 / BUCKET_M)) | 0;
    if (!(this.section[bucket] >= 0) && this.network.inNeutralSection(positionM)) return 0;
    return this.drawW(demandW, currentA) * (this.selfOhm[bucket] || 0);
  }

  drawW(demandW: number, currentA: number): number {
    return Math.min(demandW, currentA * this.network.limits.minV);
  }

  /** The most that the lowest voltage can fall when one load takes another's place; Infinity where none can say. */
  fallV(beforeM: number, beforeW: number, afterM: number, afterW: number): number {
    const bucket = (afterM * (1 / BUCKET_M)) | 0;
    const moreW = afterW > beforeW ? afterW - beforeW : EASING_SHARE * (beforeW - afterW);
    const movedOhm = Math.abs(afterM - beforeM) * this.lineOhmPerM;
    const stress = moreW * this.selfOhm[bucket] + movedOhm * (Math.abs(beforeW) + OTHERS_W);
    const oneSection = this.section[bucket] === this.section[(beforeM * (1 / BUCKET_M)) | 0];
    return oneSection || stress === 0 ? (AMPLIFICATION * stress) / this.network.limits.minV : Infinity;
  }
}
