import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { effectScope, ref } from 'vue';
import { useRunningClock } from '../../renderer/composables/running-clock.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function start(rate) {
  const [frameS, speed] = [ref(100), ref(rate)];
  const clockS = effectScope().run(() =>
    useRunningClock(
      () => frameS.value,
      () => speed.value,
    ),
  );
  const after = (ms) => vi.advanceTimersByTimeAsync(ms).then(() => clockS.value);
  return { frameS, speed, after };
}

it('ticks on the second although the frame is late, and stops when none comes', async () => {
  const { after } = start(1);
  expect([await after(950), await after(50), await after(10_000)]).toEqual([100, 101, 101]);
});

it('runs on through a re-plan at speed, and does not go back as the frames catch up', async () => {
  const { frameS, after } = start(60);
  expect(await after(250)).toBe(115);
  frameS.value = 108;
  expect(await after(0)).toBe(115);
  frameS.value = 116;
  expect(await after(0)).toBe(116);
});

it("shows the frame's own second once the day is paused", async () => {
  const { speed, after } = start(60);
  await after(250);
  speed.value = 0;
  expect(await after(1000)).toBe(100);
});
