/** Takes from a plan whatever it does not need: whole windows, then depth, then length. */
import type { Window } from '../../../train/limit.ts';
import type { Scorecard } from '../../scorecard.ts';
import { GRID_M, overlay, SHORTEST_M } from '../../windows.ts';

/** A change that costs nothing is taken too, so that a free cap does not stay longer or deeper than it matters. */
const NO_WORSE_S = 1e-6;

/** `attempt` gives a train new windows if that adds no more than the ceiling, and says whether it did. */
export function polish(
  card: Scorecard,
  trains: readonly number[],
  attempt: (train: number, windows: readonly Window[], ceiling: number) => boolean,
): void {
  const { caps } = card.problem;
  for (const train of trains) {
    // From the last, so that a window that goes or joins its neighbour does not renumber those still to come.
    for (let index = card.windowsOf(train).length - 1; index >= 0; index--) {
      if (attempt(train, card.windowsOf(train).toSpliced(index, 1), NO_WORSE_S)) continue;
      const reshape = (change: (window: Window) => Partial<Window>): boolean => {
        const windows = card.windowsOf(train);
        if (index >= windows.length) return false;
        const window = { ...windows[index], ...change(windows[index]) };
        if (!window.cap || window.toM - window.fromM < SHORTEST_M) return false;
        return attempt(train, overlay(windows.toSpliced(index, 1), window), NO_WORSE_S);
      };
      while (reshape(({ cap }) => ({ cap: caps[caps.indexOf(cap) - 1] })));
      shrink((byM) => reshape(({ fromM }) => ({ fromM: fromM + byM })));
      shrink((byM) => reshape(({ toM }) => ({ toM: toM - byM })));
    }
  }
}

/** Doubles the step while it succeeds, and then halves it. */
function shrink(trim: (byM: number) => boolean): void {
  let stepM = GRID_M;
  while (trim(stepM)) stepM *= 2;
  for (stepM /= 2; stepM >= GRID_M; stepM /= 2) trim(stepM);
}
