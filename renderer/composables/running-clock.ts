import { onScopeDispose, shallowRef, watch, type Ref } from 'vue';

/** Frames come at least this often at any speed, unless the centre is at work on a plan. */
const USUAL_GAP_MS = 50;
/** The clock goes on for this long after a frame was due. Beyond it the day has fallen behind, and the clock shows that. */
const LONGEST_WAIT_MS = 500;

/**
 * The day's time, which runs on while a re-plan holds up the frames. `speed` is 0 while the day stands still, and the
 * clock then shows the frame's own second.
 */
export function useRunningClock(frameS: () => number, speed: () => number): Readonly<Ref<number>> {
  const clockS = shallowRef(frameS());
  let timer: ReturnType<typeof setInterval> | undefined;

  watch(
    [frameS, speed],
    ([fromS, rate]) => {
      clearInterval(timer);
      clockS.value = rate > 0 ? Math.max(clockS.value, fromS) : fromS;
      if (rate === 0) return;
      const [fromMs, mostMs] = [performance.now(), 1e3 / rate + LONGEST_WAIT_MS];
      timer = setInterval(() => {
        const waitedMs = Math.min(performance.now() - fromMs, mostMs);
        clockS.value = Math.max(clockS.value, fromS + Math.floor((waitedMs * rate) / 1e3));
        if (waitedMs === mostMs) clearInterval(timer);
      }, USUAL_GAP_MS);
    },
    { immediate: true },
  );
  onScopeDispose(() => clearInterval(timer));
  return clockS;
}
