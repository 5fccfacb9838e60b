/** Whether a status report can be true. Each check throws a `Rejection`. */
import { round } from '../../shared/numbers.ts';
import type { RollingStock } from '../../shared/scenario/schema.ts';
import type { Segment } from './profiles.ts';
import type { StatusReport } from './sfera/board-messages.ts';
import { Rejection } from './sfera/rejection.ts';

const FASTEST_TRAIN_KMH = 400;
const HIGHEST_CURRENT_A = 2000;
const HIGHEST_VOLTAGE_V = 50_000;
/** How far past its rating a train may be measured. */
const OVERSPEED = 1.2;
const OVERCURRENT = 1.5;
/** Odometry drifts, and is put right at a balise. */
const POSITION_ERROR_M = 200;
/** Timestamps are cut to whole seconds. */
const TIME_ERROR_S = 2;

/** Where a train was. */
export interface Fix {
  segment: Segment;
  locationM: number;
  atS: number;
}

function impossible(detail: string): never {
  throw new Rejection('impossible', detail);
}

/** The stock of a train that is not in the timetable is unknown. */
export function topSpeedKmh(stock: RollingStock | undefined): number {
  return stock ? stock.maxSpeedKmh * OVERSPEED : FASTEST_TRAIN_KMH;
}

export function checkReadings(report: StatusReport, stock: RollingStock | undefined): void {
  const { position, measuredV = 0, measuredA = 0 } = report;
  const speedKmh = position?.speedKmh ?? 0;
  if (speedKmh < 0 || speedKmh > topSpeedKmh(stock)) impossible(`this train cannot run at ${speedKmh} km/h`);
  if (measuredV < 0 || measuredV > HIGHEST_VOLTAGE_V) impossible(`the line cannot be at ${measuredV} V`);
  if (Math.abs(measuredA) > (stock ? stock.maxCurrentA * OVERCURRENT : HIGHEST_CURRENT_A)) {
    impossible(`this train cannot carry ${measuredA} A`);
  }
}

export function checkOnSegment({ segment, locationM }: Fix): void {
  if (locationM < 0 || locationM > segment.lengthM + 1) {
    impossible(`${locationM} m is not on ${segment.id}, which is ${segment.lengthM} m long`);
  }
}

/** Why a train cannot have gone from one fix to the other; null if it can. */
export function impossibleMove(from: Fix, to: Fix, stock: RollingStock | undefined): string | null {
  const reversed = from.segment.direction !== to.segment.direction;
  const movedM = (reversed ? to.segment.lengthM - to.locationM : to.locationM) - from.locationM;
  const elapsedS = to.atS - from.atS;
  if (movedM < -POSITION_ERROR_M && !reversed) return `it is ${round(-movedM, 0)} m behind its last report`;
  const reachM = (topSpeedKmh(stock) / 3.6) * (elapsedS + TIME_ERROR_S) + POSITION_ERROR_M;
  return Math.abs(movedM) > reachM ? `it would have moved ${round(Math.abs(movedM), 0)} m in ${elapsedS} s` : null;
}
