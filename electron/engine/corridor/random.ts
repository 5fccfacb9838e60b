import { sum } from '../../../shared/numbers.ts';

export const DEFAULT_SEED = 1;

/** A seeded stream of numbers, so that every result can be repeated. */
export class Random {
  private state: number;

  /** Each `stream` name gives the same seed an unrelated sequence. */
  constructor(seed: number, stream = '') {
    this.state = scramble(seed | 0) ^ scramble(Math.floor(seed / 2 ** 32));
    for (let index = 0; index < stream.length; index++) this.state = scramble(this.state + stream.charCodeAt(index));
  }

  /** Uniform in [0, 1). */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return (scramble(this.state) >>> 0) / 2 ** 32;
  }

  between(lowest: number, highest: number): number {
    return lowest + (highest - lowest) * this.next();
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  /** An index, drawn in proportion to the weights. */
  weighted(weights: readonly number[]): number {
    let left = this.next() * sum(weights);
    return Math.max(
      0,
      weights.findIndex((weight) => (left -= weight) < 0),
    );
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}

/** A train's lateness depends on the seed and its own id alone, so it is the same under every policy. */
export function startDelayS(seed: number, trainId: string, lateS: number): number {
  return new Random(seed, `late ${trainId}`).between(0, lateS);
}

/** An integer hash in which every input bit reaches every output bit. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}
