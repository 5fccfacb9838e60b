import type { Alarm } from '../../../shared/operation/events.ts';
import type { Wording } from '../../../shared/operation/wording.ts';
import { formatPercent } from '../../../shared/wording/quantities.ts';
import type { Timeline } from '../planning/timeline.ts';
import { GRID_M, SHORTEST_M } from '../planning/windows.ts';
import { bandOf, type Span } from '../train/limit.ts';

/** The deepest cap on the first of some trains that can still be given it, until a time: what an operator might do. */
export function suggest(
  { problem, traces }: Timeline,
  trains: string[],
  untilS: number,
  words: Wording,
): Alarm['action'] {
  const cap = problem.caps.at(-1);
  for (const id of trains) {
    const trace = traces.find(({ run }) => run.id === id);
    if (!trace || cap === undefined) continue;
    const { start, openM, barred } = trace.run.train;
    const fromM = Math.max(openM, Math.floor(start.atM / GRID_M) * GRID_M);
    const lastM = trace.travelledM(Math.min(trace.lastTick, Math.ceil(untilS / problem.stepS)));
    const toM = Math.min(start.journey.endM, Math.ceil(lastM / SHORTEST_M + 1) * SHORTEST_M);
    const covers = (span: Span): boolean => span.fromM <= fromM && span.toM >= lastM;
    if (fromM >= lastM || barred.some(covers) || start.limits.some((limit) => limit.cap <= cap && covers(limit)))
      continue;
    const command = { kind: 'advise' as const, train: id, cap, ...bandOf(start.journey.train, { fromM, toM }) };
    return { label: `Limit ${words.train(id)} to ${formatPercent(cap)}`, command };
  }
  return undefined;
}
