/** Advice as a train meets it, and the one place where a cap becomes power and current. */
import { round } from '../../../shared/numbers.ts';
import type { PowerParameter } from '../../../shared/operation/messages.ts';
import type { Band } from '../../../shared/results/plan.ts';
import type { Stock, Train } from '../corridor/corridor.ts';

/** In travelled distance, so that the train meets `fromM` first. */
export interface Span {
  fromM: number;
  toM: number;
}

/** `cap` is the share of the power at the wheel that may be used while the head is in the span. */
export interface Window extends Span {
  cap: number;
}

/** A window as the cab holds it. Where they overlap, the lowest holds. */
export interface Limit extends Window {
  /** Where this is finite, it is all that the cab was told, and `cap` is only what the centre meant by it. */
  currentA: number;
  untilS: number;
}

export const NO_LIMIT: Limit = { fromM: -Infinity, toM: Infinity, cap: 1, currentA: Infinity, untilS: Infinity };

export const overlaps = (a: Span, b: Span): boolean => a.fromM < b.toM && b.fromM < a.toM;

export function spanOf({ direction }: Train, { fromKm, toKm }: Band): Span {
  const [lowM, highM] = [round(fromKm * 1e3, 3), round(toKm * 1e3, 3)];
  return direction > 0 ? { fromM: lowM, toM: highM } : { fromM: -highM, toM: -lowM };
}

export function bandOf({ direction }: Train, { fromM, toM }: Span): Band {
  const [lowM, highM] = direction > 0 ? [fromM, toM] : [-toM, -fromM];
  return { fromKm: round(lowM / 1e3, 4), toKm: round(highM / 1e3, 4) };
}

/** At the pantograph, auxiliaries included. */
export const drawAtCapW = (stock: Stock, cap: number): number =>
  (cap * stock.wheelPowerW) / stock.efficiency + stock.auxiliaryW;

export const capOfDraw = (stock: Stock, drawW: number): number =>
  Math.max(0, ((drawW - stock.auxiliaryW) * stock.efficiency) / stock.wheelPowerW);

/** The most that a limit lets a train draw. One in amperes gives less as the voltage falls. */
export function allowedDrawW(stock: Stock, { cap, currentA }: Limit, voltageV: number): number {
  return currentA < Infinity ? currentA * voltageV * stock.powerFactor : drawAtCapW(stock, cap);
}

/** The share of its power that the driver asks for. A limit in amperes acts after that, in the train's converter. */
export const driversCap = ({ cap, currentA }: Limit): number => (currentA < Infinity ? 1 : cap);

/** With a `referenceV`, the limit is the current that gives the capped power at that voltage. */
export function limitFor(stock: Stock, { fromM, toM, cap }: Window, referenceV: number | null): Limit {
  const currentA = referenceV && Math.max(1, Math.floor(drawAtCapW(stock, cap) / (referenceV * stock.powerFactor)));
  return { fromM, toM, cap, currentA: currentA ?? Infinity, untilS: Infinity };
}

export function limitsOf(train: Train, { windows, validUntilS }: PowerParameter): Limit[] {
  return windows.map((window) => {
    const { fromM, toM } = spanOf(train, window);
    const [cap, currentA] = 'cap' in window ? [window.cap, Infinity] : [1, window.currentA];
    return { fromM, toM, cap, currentA, untilS: validUntilS };
  });
}

export const isSameLimit = (a: Limit, b: Limit): boolean =>
  a.fromM === b.fromM && a.toM === b.toM && a.cap === b.cap && a.currentA === b.currentA;

export const isLower = (a: Limit, b: Limit): boolean =>
  a.currentA < b.currentA || (a.currentA === b.currentA && a.cap < b.cap);

export function limitAt(limits: readonly Limit[], atM: number, timeS: number): Limit {
  let lowest = NO_LIMIT;
  for (const limit of limits) {
    if (atM >= limit.fromM && atM < limit.toM && timeS < limit.untilS && isLower(limit, lowest)) lowest = limit;
  }
  return lowest;
}
