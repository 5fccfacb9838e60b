/**
 * Drives one leg as fast as it may be driven, in the distance domain. Under power, d(v²)/dx = 2 (F − R) / m is
 * integrated by the midpoint rule. Holding a limit and braking are exact, and take one piece each however long.
 */
import type { Stock } from '../corridor.ts';
import { resistanceN, tractiveEffortN } from './forces.ts';
import { ceilingMs, type Leg, type Stretch } from './journey.ts';

/** Steps end on this grid, as advisories do, so that a cap changes nothing before its own start. */
const GRID_M = 100;
/** A step is cut short so that speed changes by about this much. */
const SPEED_STEP_MS = 0.6;
const STALL_MS = 0.05;
const CLOSE = 1e-9;

/** A cap in travelled distance. */
export interface CapSpan {
  fromM: number;
  toM: number;
  cap: number;
}

/** The columns of a piece: a spell of constant acceleration, described at its start. */
export const PIECE = {
  timeS: 0,
  travelledM: 1,
  speedMs: 2,
  accelerationMs2: 3,
  gradient: 4,
  cap: 5,
  width: 6,
} as const;
/** In the cap column where the force is whatever the acceleration takes: holding a speed, or braking. */
export const NOT_POWERING = 0;

export interface LegRun {
  /** Those that touch the leg, in order. */
  spans: CapSpan[];
  /** Rows of PIECE, with time from the leg's start. A last row marks its end. */
  pieces: Float64Array;
  durationS: number;
  /** Where the train could go no further, in travelled distance; the pieces end there. */
  stalledAtM: number | null;
}

/** The offset of the last piece whose value in a rising column is below `value`; the first, if there is none. */
export function lastRowBefore(pieces: Float64Array, column: number, value: number): number {
  let low = 0;
  let high = pieces.length / PIECE.width - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (pieces[middle * PIECE.width + column] < value) low = middle;
    else high = middle;
  }
  return low * PIECE.width;
}

class Driver {
  timeS = 0;
  travelledM = 0;
  speedMs = 0;
  private rows = new Float64Array(4096 * PIECE.width);
  private used = 0;

  begin(travelledM: number, speedMs: number): void {
    this.used = this.timeS = 0;
    this.travelledM = travelledM;
    this.speedMs = speedMs;
  }

  finish(): Float64Array {
    this.record(0, 0, NOT_POWERING);
    return this.rows.slice(0, this.used);
  }

  /** Drives to `toM` within one stretch under one cap. False if the train stalls. */
  drive(stock: Stock, stretch: Stretch, toM: number, cap: number): boolean {
    const { gradient, limitMs, exitMs } = stretch;
    const brakeFromM = stretch.toM - (limitMs * limitMs - exitMs * exitMs) / (2 * stock.brakingMs2);
    while (this.travelledM < toM - CLOSE) {
      const { speedMs, travelledM } = this;
      const accelerationMs2 = poweredMs2(stock, speedMs, gradient, cap);
      const atCeiling = speedMs >= ceilingMs(stretch, travelledM, stock.brakingMs2) - CLOSE;
      if (atCeiling && travelledM >= brakeFromM - CLOSE && accelerationMs2 >= -stock.brakingMs2) {
        this.move(toM, ceilingMs(stretch, toM, stock.brakingMs2), gradient, NOT_POWERING);
      } else if (atCeiling && accelerationMs2 >= 0) {
        this.move(Math.min(toM, brakeFromM), speedMs, gradient, NOT_POWERING);
      } else if (speedMs < STALL_MS && accelerationMs2 <= 0) {
        return false;
      } else {
        this.power(stock, stretch, toM, cap, accelerationMs2);
      }
    }
    return true;
  }

  private power(stock: Stock, stretch: Stretch, toM: number, cap: number, startMs2: number): void {
    const { speedMs, travelledM } = this;
    const { limitMs, exitMs, gradient } = stretch;
    const squared = speedMs * speedMs;
    const changeMs = startMs2 < 0 ? Math.min(SPEED_STEP_MS, speedMs / 4) : SPEED_STEP_MS;
    const gridM = (Math.floor(travelledM / GRID_M + 1e-6) + 1) * GRID_M;
    const endM = Math.min(toM, gridM, travelledM + (changeMs * (speedMs + changeMs / 2)) / Math.abs(startMs2));
    let stepM = endM - travelledM;
    const middleMs2 = poweredMs2(stock, Math.sqrt(Math.max(0, squared + startMs2 * stepM)), gradient, cap);
    // A train that balances below the step's middle speed creeps on, where the midpoint rule would turn it back.
    const meanMs2 = middleMs2 * startMs2 > 0 ? middleMs2 : startMs2 / 2;

    if (meanMs2 > 0) stepM = Math.min(stepM, (limitMs * limitMs - squared) / (2 * meanMs2));
    const closingMs2 = meanMs2 + stock.brakingMs2;
    if (closingMs2 > 0) {
      const spare = exitMs * exitMs + 2 * stock.brakingMs2 * (stretch.toM - travelledM) - squared;
      stepM = Math.min(stepM, spare / (2 * closingMs2));
    }
    const reachedM = Math.min(endM, travelledM + Math.max(stepM, 1e-6));
    const reachedMs = Math.sqrt(Math.max(0, squared + 2 * meanMs2 * (reachedM - travelledM)));
    this.move(reachedM, Math.min(reachedMs, ceilingMs(stretch, reachedM, stock.brakingMs2)), gradient, cap);
  }

  private move(toM: number, toMs: number, gradient: number, cap: number): void {
    const durationS = (2 * (toM - this.travelledM)) / (this.speedMs + toMs);
    if (durationS > 0 && durationS < Infinity) {
      this.record((toMs - this.speedMs) / durationS, gradient, cap);
      this.timeS += durationS;
    }
    this.travelledM = toM;
    this.speedMs = toMs;
  }

  private record(accelerationMs2: number, gradient: number, cap: number): void {
    if (this.used === this.rows.length) {
      const larger = new Float64Array(2 * this.used);
      larger.set(this.rows);
      this.rows = larger;
    }
    const { rows, used } = this;
    rows[used + PIECE.timeS] = this.timeS;
    rows[used + PIECE.travelledM] = this.travelledM;
    rows[used + PIECE.speedMs] = this.speedMs;
    rows[used + PIECE.accelerationMs2] = accelerationMs2;
    rows[used + PIECE.gradient] = gradient;
    rows[used + PIECE.cap] = cap;
    this.used += PIECE.width;
  }
}

/** One scratch table serves every leg; nothing in it outlives a call. */
const driver = new Driver();

export function runLeg(stock: Stock, { stretches, entryMs }: Leg, spans: CapSpan[]): LegRun {
  const [first] = stretches;
  driver.begin(first.fromM, Math.min(entryMs, ceilingMs(first, first.fromM, stock.brakingMs2)));
  const arrived = stretches.every((stretch) => {
    for (const { fromM, toM, cap } of spans) {
      if (!driver.drive(stock, stretch, Math.min(fromM, stretch.toM), 1)) return false;
      if (!driver.drive(stock, stretch, Math.min(toM, stretch.toM), cap)) return false;
    }
    return driver.drive(stock, stretch, stretch.toM, 1);
  });
  return { spans, pieces: driver.finish(), durationS: driver.timeS, stalledAtM: arrived ? null : driver.travelledM };
}

function poweredMs2(stock: Stock, speedMs: number, gradient: number, cap: number): number {
  return (tractiveEffortN(stock, speedMs, cap) - resistanceN(stock, speedMs, gradient)) / stock.inertiaKg;
}
