import { expect, test } from 'vitest';
import { kmAt, useTimeline } from '../../../renderer/views/compare/timeline.ts';

function timelineOfTwoDips() {
  const minKv = Array.from({ length: 1001 }, (_, second) => ({ 200: 17, 700: 16 })[second] ?? 25);
  const policy = { series: { startS: 0, minKv }, remaining: [{ atS: 700 }, { atS: 200 }] };
  return useTimeline({ policies: [policy], bindingWindow: { fromS: 600, toS: 800 } });
}

test('it opens on the binding window, at the lowest second', () => {
  expect(timelineOfTwoDips()).toMatchObject({
    window: { fromS: 600, toS: 800 },
    cursorS: 700,
    neighbouringDipsS: { previous: 200, next: undefined },
  });
});

test('the window follows the cursor, and never leaves the run', () => {
  const timeline = timelineOfTwoDips();
  timeline.seek(5000);
  expect(timeline).toMatchObject({ window: { fromS: 800, toS: 1000 }, cursorS: 1000 });
  timeline.zoom(1e-6);
  expect(timeline.window).toEqual({ fromS: 980, toS: 1000 });
  timeline.zoom(1e6);
  expect(timeline.window).toEqual({ fromS: 0, toS: 1000 });
});

test("a train is placed between its path's points, the last step being short", () => {
  const path = { startS: 100, endS: 124, stepS: 10, km: [0, 1, 2, 3] };
  expect([99, 100, 115, 122, 124, 125].map((timeS) => kmAt(path, timeS))).toEqual([null, 0, 1.5, 2.5, 3, null]);
});
