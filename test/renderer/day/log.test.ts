import { describe, expect, it } from 'vitest';
import { HISTORY_S, joinHistory, NO_HISTORY } from '../../../renderer/components/day/history.ts';
import { mergeLines, searchLines } from '../../../renderer/components/day/log.ts';
import { trendPoints } from '../../../renderer/components/day/trend.ts';

const line = (atS, text, kind = 'action') => ({ atS, text, kind, train: null });
const trend = (startS, minKv) => ({ startS, stepS: 1, minKv });

describe('picking up a day', () => {
  it('counts a line once that was both logged and received, and keeps true repeats', () => {
    const logged = [line(1, 'Pause'), line(1, 'Run'), line(1, 'Pause'), line(5, 'Trip')];
    const received = [line(5, 'Trip'), line(9, 'Pause'), line(3, 'Dip')];
    const merged = mergeLines(logged, received).map(({ atS, text }) => `${atS} ${text}`);
    expect(merged).toEqual(['1 Pause', '1 Run', '1 Pause', '3 Dip', '5 Trip', '9 Pause']);
  });

  it('leaves a gap in the trend for missed seconds, and fills it from the log', () => {
    const heard = joinHistory(trend(10, [25, 24]), trend(14, [21]));
    expect(heard).toEqual(trend(10, [25, 24, null, null, 21]));
    expect(joinHistory(trend(9, [26, 25, 24, 23, 22]), heard)).toEqual(trend(9, [26, 25, 24, 23, 22, 21]));
  });

  it('holds only the last hour', () => {
    let history = NO_HISTORY;
    for (let startS = 0; startS < 3 * HISTORY_S; startS += 600) {
      history = joinHistory(history, trend(startS, Array(600).fill(25)));
    }
    expect(history).toEqual(trend(2 * HISTORY_S, Array(HISTORY_S).fill(25)));
  });
});

it('searches the log by kind and words, newest first', () => {
  const lines = [
    line(1, '1S10 issued', 'advisory'),
    line(2, '1S10 link lost', 'alarm'),
    line(3, '1S10 ended', 'advisory'),
  ];
  expect(searchLines(lines, 'advisory', ' 1s10').map(({ atS }) => atS)).toEqual([3, 1]);
  expect(searchLines(lines, 'all', 'LINK').map(({ atS }) => atS)).toEqual([2]);
});

it('keeps a one-second dip in a trend, and shows nothing after the present', () => {
  const minKv = Array(7200).fill(25).with(1234, 16).with(5000, 12);
  const points = trendPoints(trend(1000, minKv), { fromS: 1000, toS: 4600 });
  expect(points).toContainEqual([2234, 16]);
  expect(Math.max(...points.map(([timeS]) => timeS))).toBeLessThanOrEqual(4600);
});
