import type { LimitUnit, PowerParameter } from '../../../shared/operation/messages.ts';
import { round } from '../../../shared/numbers.ts';
import type { Band } from '../../../shared/results/plan.ts';
import type { Stock, Train } from '../corridor.ts';

/** In travelled distance, so that the train meets `fromM` first. */
export interface Span {
  fromM: number;
  toM: number;
}

/** A power window as a train meets it. Where windows overlap, the lowest limit holds. */
export interface Limit extends Span {
  cap: number;
  /** Where this is finite, it is all that the cab was told, and `cap` is only what the centre meant by it. */
  currentA: number;
  untilS: number;
}

export const overlaps = (a: Span, b: Span): boolean => a.fromM < b.toM && b.fromM < a.toM;

export function spanOf({ direction }: Train, { fromKm, toKm }: Band): Span {
  const [lowM, highM] = [round(fromKm * 1e3, 3), round(toKm * 1e3, 3)];
  return direction > 0 ? { fromM: lowM, toM: highM } : { fromM: -highM, toM: -lowM };
}

export function bandOf({ direction }: Train, { fromM, toM }: Span): Band {
  const [lowM, highM] = direction > 0 ? [fromM, toM] : [-toM, -fromM];
  return { fromKm: round(lowM / 1e3, 3), toKm: round(highM / 1e3, 3) };
}

/** In amperes, the limit gives the capped power at `referenceV`: more above that voltage, and less below. */
export function limitFor(stock: Stock, { fromM, toM }: Span, cap: number, unit: LimitUnit, referenceV: number): Limit {
  const drawnW = (cap * stock.wheelPowerW) / stock.efficiency + stock.auxiliaryW;
  const currentA = unit === 'cap' ? Infinity : Math.max(1, Math.floor(drawnW / (referenceV * stock.powerFactor)));
  return { fromM, toM, cap, currentA, untilS: Infinity };
}

export function limitsOf(train: Train, { windows, validUntilS }: PowerParameter): Limit[] {
  return windows.map((window) => {
    const { fromM, toM } = spanOf(train, window);
    const [cap, currentA] = 'cap' in window ? [window.cap, Infinity] : [1, window.currentA];
    return { fromM, toM, cap, currentA, untilS: validUntilS };
  });
}
