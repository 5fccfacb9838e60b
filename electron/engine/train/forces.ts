/** The forces on a train, and the power that they ask of the supply. */
import { rowAt, type RouteProfile, type Stock } from '../corridor/corridor.ts';

/** Standard gravity. */
export const GRAVITY_MPS2 = 9.80665;

/** The least of adhesion, the capped power, and the stock's own curve where it has one. */
export function tractiveEffortN(stock: Stock, speedMps: number, cap: number): number {
  if (cap === 0) return 0;
  const powerW = cap * stock.wheelPowerW;
  const effortN = powerW < stock.maxEffortN * speedMps ? powerW / speedMps : stock.maxEffortN;
  return stock.effortCurve.length === 0 ? effortN : Math.min(effortN, curveEffortN(stock, speedMps));
}

/** Davis resistance, and the weight on a gradient that is positive uphill in the direction of travel. */
export function resistanceN(stock: Stock, speedMps: number, gradient: number): number {
  const { aN, bNsPerM, cNs2PerM2 } = stock.davis;
  return aN + speedMps * (bNsPerM + speedMps * cNs2PerM2) + stock.massKg * GRAVITY_MPS2 * gradient;
}

/**
 * What the pantograph is asked for: all of `effortCap` or, where that is negative, what the acceleration takes.
 * Braking regenerates what it can.
 */
export function demandW(stock: Stock, speedMps: number, effortCap: number, rateMps2: number, gradient: number): number {
  const wheelForceN =
    effortCap >= 0
      ? tractiveEffortN(stock, speedMps, effortCap)
      : stock.inertiaKg * rateMps2 + resistanceN(stock, speedMps, gradient);
  if (wheelForceN >= 0) return (wheelForceN * speedMps) / stock.efficiency + stock.auxiliaryW;
  const electricN = Math.min(-wheelForceN, tractiveEffortN(stock, speedMps, 1));
  return stock.auxiliaryW - electricN * speedMps * stock.efficiency * stock.regenerativeShare;
}

/** At the head, positive uphill in the direction of travel. */
export function gradientAt(route: RouteProfile, headM: number, direction: number): number {
  return direction * route.gradients[rowAt(route.gradients, headM)].value;
}

/** The lowest limit under any part of the train, and its own top speed. */
export function permittedSpeedMps(route: RouteProfile, stock: Stock, headM: number, direction: number): number {
  const rows = route.speedLimitsMps;
  const tailM = headM - direction * stock.lengthM;
  const last = rowAt(rows, Math.max(headM, tailM));
  let speedMps = stock.maxSpeedMps;
  for (let row = rowAt(rows, Math.min(headM, tailM)); row <= last; row++)
    speedMps = Math.min(speedMps, rows[row].value);
  return speedMps;
}

/** Linear between rows, and level beyond the ends. */
function curveEffortN({ effortCurve }: Stock, speedMps: number): number {
  let low = 0;
  let high = effortCurve.length - 1;
  if (speedMps <= effortCurve[low].speedMps) return effortCurve[low].effortN;
  if (speedMps >= effortCurve[high].speedMps) return effortCurve[high].effortN;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (effortCurve[middle].speedMps <= speedMps) low = middle;
    else high = middle;
  }
  const slower = effortCurve[low];
  const faster = effortCurve[high];
  const share = (speedMps - slower.speedMps) / (faster.speedMps - slower.speedMps);
  return slower.effortN + share * (faster.effortN - slower.effortN);
}
