/** Today's practice: one cap for every train, throughout each feeding section that breaches with no more advice. */
import { bandsAhead } from '../levels.ts';
import type { Policy, Problem } from '../problem.ts';
import { Run } from '../run.ts';
import { Timeline } from '../timeline.ts';
import { outside } from '../windows.ts';

export const staticLimit: Policy = {
  judge: null,
  planner(wholeDay) {
    const breached = new Set<number>();
    const look = (problem: Problem): void => {
      const { minV } = problem.flow.network.limits;
      new Timeline(problem).forEachLow(minV, (_, section) => breached.add(section), minV);
    };
    const day = wholeDay();
    look(day);
    return (problem) => {
      if (problem !== day) look(problem);
      const cap = problem.control.staticCap;
      const sections = problem.flow.network.sections.filter((_, section) => cap < 1 && breached.has(section));
      const plan = problem.free.map((free) => {
        const { start, openM, barred } = free.train;
        const taken = [
          { fromM: -Infinity, toM: openM },
          ...barred,
          ...start.limits.map(({ toM }) => ({ fromM: -Infinity, toM })),
        ];
        const windows = outside(bandsAhead(free.train, sections), taken).map((span) => ({ ...span, cap }));
        // A train that needs its full power to rush a bank is left alone.
        return windows.length > 0 && new Run(free.train, windows, free).stalledAtM === Infinity ? windows : [];
      });
      return { plan };
    };
  },
};
