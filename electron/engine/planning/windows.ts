/** Keeps a train's windows legal: on the grid, long enough, within its journey, in order and apart. */
import { spanOf, type Span, type Window } from '../train/limit.ts';
import type { PlannedTrain } from './run.ts';

export const GRID_M = 100;
export const SHORTEST_M = 1000;

/** Where a train's windows may lie. One may hang over the end of a journey, though not of the route. */
export function reachOf({ start: { journey }, openM }: PlannedTrain): Span {
  const route = spanOf(journey.train, { fromKm: 0, toKm: Math.floor(journey.route.lengthM / GRID_M + 1e-6) / 10 });
  const overhangM = SHORTEST_M - GRID_M;
  return {
    fromM: Math.max(route.fromM, openM, Math.floor(journey.startM / GRID_M) * GRID_M - overhangM),
    toM: Math.min(route.toM, Math.ceil(journey.endM / GRID_M) * GRID_M + overhangM),
  };
}

/** A legal window that covers two places. `lead` is the share of any added length that goes before them. */
export function windowOver(reach: Span, aM: number, bM: number, cap: number, lead = 0.5): Window | null {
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
export function overlay(windows: readonly Window[], added: Window): Window[] {
  const laid = { ...added };
  for (const { fromM, toM, cap } of windows) {
    if (cap !== added.cap || toM < added.fromM || fromM > added.toM) continue;
    laid.fromM = Math.min(laid.fromM, fromM);
    laid.toM = Math.max(laid.toM, toM);
  }
  const rest = outside(windows, [laid]).filter(({ fromM, toM }) => toM - fromM >= SHORTEST_M);
  return [...rest, laid].sort((a, b) => a.fromM - b.fromM);
}

/** What is left of some spans once others are cut out of them. */
export function outside<Part extends Span>(spans: readonly Part[], cuts: readonly Span[]): Part[] {
  const around = (span: Part, cut: Span): Part[] =>
    [
      { ...span, toM: Math.min(span.toM, cut.fromM) },
      { ...span, fromM: Math.max(span.fromM, cut.toM) },
    ].filter(({ fromM, toM }) => toM > fromM);
  return cuts.reduce((left, cut) => left.flatMap((span) => around(span, cut)), [...spans]);
}
