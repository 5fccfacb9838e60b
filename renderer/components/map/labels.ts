import { clamp } from '../../../shared/numbers.ts';
import type { PlacedText } from './types.ts';

const LABEL_PX = 11;
export const LABEL_GAP = 6;

/** Widths in ems, a little above the interface font's, so that layout needs no browser and errs on the safe side. */
const CHARACTER_WIDTHS: [RegExp, number][] = [
  [/[ ijlI.,:;'!|]/, 0.3],
  [/[frt()-]/, 0.46],
  [/[mwMW%@]/, 1],
  [/[a-z]/, 0.61],
  [/\d/, 0.66],
  [/[!-\u052f]/, 0.75],
];

export function textWidth(text: string, fontPx: number = LABEL_PX): number {
  let ems = 0;
  for (const character of text) ems += CHARACTER_WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1.05;
  return Math.ceil(ems * fontPx);
}

export function shorten(text: string, characters: number): string {
  const all = [...text];
  return all.length > characters ? `${all.slice(0, characters - 1).join('')}…` : text;
}

/** Rows of text in which nothing overlaps: what is placed first keeps its place. */
export class LabelRows {
  private readonly placed: PlacedText[] = [];
  private readonly left: number;
  private readonly right: number;
  private readonly shifts: number[];

  /** Labels that `slide` may move sideways to find room, so long as they still cover their place. */
  constructor(left: number, right: number, { slide = false } = {}) {
    this.left = left;
    this.right = right;
    this.shifts = slide ? [0, -0.2, 0.2, -0.4, 0.4] : [0];
  }

  /** Centres the text on `x` in the first of `rows` that has room; null if none has. */
  place(text: string, x: number, rows: number[], fontPx: number = LABEL_PX): PlacedText | null {
    const width = textWidth(text, fontPx);
    if (width > this.right - this.left) return null;
    for (const shift of this.shifts) {
      const middle = clamp(x + shift * width, this.left + width / 2, this.right - width / 2);
      const inTheWay = this.placed.filter(
        (other) => Math.abs(other.x - middle) < (other.width + width) / 2 + LABEL_GAP,
      );
      const row = rows.find((candidate) => inTheWay.every((other) => other.row !== candidate));
      if (row === undefined) continue;
      const label = { text, x: middle, width, row };
      this.placed.push(label);
      return label;
    }
    return null;
  }
}

/** Of labels that may stand at any height, those that overlap none before them, moved to lie within the edges. */
export function keepApart<Label extends { text: string; x: number; y: number }>(
  labels: Label[],
  left: number,
  right: number,
): Label[] {
  const kept: (Label & { width: number })[] = [];
  for (const label of labels) {
    const width = textWidth(label.text);
    const x = clamp(label.x, left + width / 2, right - width / 2);
    const clear = kept.every(
      (other) =>
        Math.abs(other.y - label.y) > LABEL_PX || Math.abs(other.x - x) >= (other.width + width) / 2 + LABEL_GAP,
    );
    if (clear) kept.push({ ...label, x, width });
  }
  return kept;
}

/**
 * The middles of boxes that keep their order and do not overlap, as near as can be to where they want to be.
 * Boxes that touch are pooled, and each pool sits at the mean of its members' wishes.
 */
export function spread(boxes: { x: number; width: number }[], left: number, right: number): number[] {
  const pools: { count: number; width: number; wantedStartSum: number; start: number }[] = [];
  for (const box of boxes) {
    const pool = { count: 1, width: box.width, wantedStartSum: box.x - box.width / 2, start: 0 };
    for (;;) {
      pool.start = clamp(pool.wantedStartSum / pool.count, left, right - pool.width);
      const before = pools.at(-1);
      if (!before || before.start + before.width <= pool.start) break;
      pools.pop();
      pool.wantedStartSum += before.wantedStartSum - pool.count * before.width;
      pool.count += before.count;
      pool.width += before.width;
    }
    pools.push(pool);
  }
  const middles: number[] = [];
  for (const pool of pools) {
    let edge = pool.start;
    for (let member = 0; member < pool.count; member++) {
      const { width } = boxes[middles.length];
      middles.push(edge + width / 2);
      edge += width;
    }
  }
  return middles;
}
