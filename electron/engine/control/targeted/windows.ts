/** Keeps a train's windows legal: on the grid, long enough, within its journey, in order and apart. */
import type { Journey } from '../../running/journey.ts';
import type { CapWindow } from '../../running/run.ts';
import { routeStretch } from '../levels.ts';

export const GRID_M = 100;
export const SHORTEST_M = 1000;

/** The part of the route in which a train's windows may lie. */
export interface Reach {
  fromM: number;
  toM: number;
}

/** A window may hang over the end of a journey, though not of the route, to cap less than its shortest length. */
export function reachOf(journey: Journey, routeLengthM: number): Reach {
  const { fromM, toM } = routeStretch(journey);
  const overhangM = SHORTEST_M - GRID_M;
  return {
    fromM: Math.max(0, Math.floor(fromM / GRID_M) * GRID_M - overhangM),
    toM: Math.min(Math.floor(routeLengthM / GRID_M + 1e-6) * GRID_M, Math.ceil(toM / GRID_M) * GRID_M + overhangM),
  };
}

/** A legal window that covers two positions. `lead` is the share of any added length that goes on the lower side. */
export function windowOver(reach: Reach, aM: number, bM: number, cap: number, lead = 0.5): CapWindow | null {
  let fromM = Math.floor(Math.min(aM, bM) / GRID_M) * GRID_M;
  let toM = Math.ceil(Math.max(aM, bM) / GRID_M) * GRID_M;
  const missingM = SHORTEST_M - (toM - fromM);
  if (missingM > 0) {
    fromM -= Math.round((missingM * lead) / GRID_M) * GRID_M;
    toM = fromM + SHORTEST_M;
  }
  fromM = Math.max(reach.fromM, Math.min(fromM, reach.toM - SHORTEST_M));
  toM = Math.min(reach.toM, Math.max(toM, fromM + SHORTEST_M));
  return toM - fromM >= SHORTEST_M ? { fromM, toM, cap } : null;
}

/** Lays a window over the others. It joins those of its cap that it touches, and cuts the rest back. */
export function overlay(windows: readonly CapWindow[], added: CapWindow): CapWindow[] {
  const laid = { ...added };
  const touching = (window: CapWindow): boolean => window.toM >= added.fromM && window.fromM <= added.toM;
  for (const window of windows) {
    if (window.cap !== added.cap || !touching(window)) continue;
    laid.fromM = Math.min(laid.fromM, window.fromM);
    laid.toM = Math.max(laid.toM, window.toM);
  }
  const rest = windows.flatMap((window) =>
    [
      { ...window, toM: Math.min(window.toM, laid.fromM) },
      { ...window, fromM: Math.max(window.fromM, laid.toM) },
    ].filter(({ fromM, toM }) => toM - fromM >= SHORTEST_M),
  );
  return [...rest, laid].sort((a, b) => a.fromM - b.fromM);
}
