/** The forces on a train, and the power that they ask of the supply. */
import { rowAt, type RouteProfile, type Stock } from '../corridor.ts';

export const GRAVITY_MS2 = 9.80665;

/** The least of adhesion, the capped power, and the stock's own curve where it has one. */
export function tractiveEffortN(stock: Stock, speedMs: number, cap: number): number {
  const powerW = cap * stock.wheelPowerW;
  const effortN = powerW < stock.maxEffortN * speedMs ? powerW / speedMs : stock.maxEffortN;
  return stock.effortCurve.length === 0 ? effortN : Math.min(effortN, curveEffortN(stock, speedMs));
}

/** Davis resistance, and the weight on a gradient that is positive uphill in the direction of travel. */
export function resistanceN(stock: Stock, speedMs: number, gradient: number): number {
  const { aN, bNsPerM, cNs2PerM2 } = stock.davis;
  return aN + speedMs * (bNsPerM + speedMs * cNs2PerM2) + stock.massKg * GRAVITY_MS2 * gradient;
}

/** What the pantograph is asked for at a force at the wheel. Braking, a negative force, regenerates what it can. */
export function demandW(stock: Stock, speedMs: number, wheelForceN: number): number {
  if (wheelForceN >= 0) return (wheelForceN * speedMs) / stock.efficiency + stock.auxiliaryW;
  const electricN = Math.min(-wheelForceN, tractiveEffortN(stock, speedMs, 1));
  return stock.auxiliaryW - electricN * speedMs * stock.efficiency * stock.regenerativeShare;
}

/** At the head, positive uphill in the direction of travel. */
export function gradientAt(route: RouteProfile, headM: number, direction: number): number {
  return direction * route.gradients[rowAt(route.gradients, headM)].value;
}

/** The lowest limit under any part of the train, and its own top speed. */
export function permittedSpeedMs(route: RouteProfile, stock: Stock, headM: number, direction: number): number {
  const rows = route.speedLimitsMs;
  const tailM = headM - direction * stock.lengthM;
  const last = rowAt(rows, Math.max(headM, tailM));
  let speedMs = stock.maxSpeedMs;
  for (let row = rowAt(rows, Math.min(headM, tailM)); row <= last; row++) speedMs = Math.min(speedMs, rows[row].value);
  return speedMs;
}

/** Linear between rows, and level beyond the ends. */
function curveEffortN({ effortCurve }: Stock, speedMs: number): number {
  let low = 0;
  let high = effortCurve.length - 1;
  if (speedMs <= effortCurve[low].speedMs) return effortCurve[low].effortN;
  if (speedMs >= effortCurve[high].speedMs) return effortCurve[high].effortN;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (effortCurve[middle].speedMs <= speedMs) low = middle;
    else high = middle;
  }
  const slower = effortCurve[low];
  const faster = effortCurve[high];
  const share = (speedMs - slower.speedMs) / (faster.speedMs - slower.speedMs);
  return slower.effortN + share * (faster.effortN - slower.effortN);
}
