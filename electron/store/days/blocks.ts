/** Packs frames for the log. This is the slow part of logging, and needs no database, so a worker does it. */
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import type { DayPath, DaySummary } from '../../../shared/operation/day.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import { lowestKv, toPatches } from '../../../shared/operation/frame-patches.ts';
import type { Frame } from '../../../shared/operation/frame.ts';

export const BLOCK_SECONDS = 60;
/** Among hundreds of trains a block is shorter, so that it stays quick to write again and to seek in. */
const BLOCK_TRAIN_SECONDS = 2000;
const PATH_STEP_S = 10;
/** Higher qualities take several times as long, for a few per cent. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } };

export interface Block {
  fromS: number;
  toS: number;
  lowestKv: string;
  paths: string;
  frames: Uint8Array;
}

/** What is new for the log. It is written whole or not at all. */
export interface Batch {
  blocks: Block[];
  events: DayEvent[];
  summary?: DaySummary;
}

export const EMPTY_BATCH: Batch = { blocks: [], events: [] };

export function packBlock(frames: readonly Frame[]): Block {
  return {
    fromS: frames[0].timeS,
    toS: frames[frames.length - 1].timeS,
    lowestKv: JSON.stringify(frames.map(lowestKv)),
    paths: JSON.stringify(samplePaths(frames)),
    frames: brotliCompressSync(JSON.stringify(toPatches(frames)), BROTLI),
  };
}

/** The frame patches, as JSON. */
export function unpackFrames(packed: Uint8Array): string {
  return brotliDecompressSync(packed).toString();
}

/** Gathers a day's seconds into batches. */
export class Recorder {
  private blocks: Block[] = [];
  private events: DayEvent[] = [];
  private filling: Frame[] = [];
  private trainSeconds = 0;
  private unpacked = false;

  /** A frame for the same second as the last replaces it: a command has changed what that second shows. */
  add(frame: Frame | null, events: readonly DayEvent[]): void {
    this.events.push(...events);
    if (!frame) return;
    const lastS = this.filling.at(-1)?.timeS;
    if (frame.timeS === lastS) this.filling.pop();
    else if (
      frame.timeS - 1 !== lastS ||
      frame.timeS % BLOCK_SECONDS === 0 ||
      this.trainSeconds > BLOCK_TRAIN_SECONDS
    ) {
      this.pack();
      this.filling = [];
      this.trainSeconds = 0;
    }
    this.filling.push(frame);
    this.trainSeconds += frame.trains.length;
    this.unpacked = true;
  }

  take(): Batch {
    this.pack();
    return { blocks: this.blocks.splice(0), events: this.events.splice(0) };
  }

  private pack(): void {
    if (this.unpacked) this.blocks.push(packBlock(this.filling));
    this.unpacked = false;
  }
}

/** Each train's first and last second in the block, and every tenth between. One that was never heard has no path. */
function samplePaths(frames: readonly Frame[]): DayPath[] {
  const paths = new Map<string, DayPath>();
  for (const { timeS, trains } of frames) {
    for (const { id, label, km, voltageKv, expected } of trains) {
      if (expected) continue;
      let path = paths.get(id);
      if (!path) paths.set(id, (path = { train: id, label, timeS: [], km: [], minKv: [] }));
      const last = path.timeS.length - 1;
      const point = last > 0 && path.timeS[last] % PATH_STEP_S !== 0 ? last : last + 1;
      const soFarKv = path.minKv[point] ?? null;
      path.timeS[point] = timeS;
      path.km[point] = km;
      path.minKv[point] =
        soFarKv === null || voltageKv === null ? (soFarKv ?? voltageKv) : Math.min(soFarKv, voltageKv);
    }
  }
  return [...paths.values()];
}
